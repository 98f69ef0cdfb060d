"""The standards for full credibility, and the credibility tables by expected losses and payroll."""

from filing_builder.exhibits.classification.injuries import (
    CATEGORIES,
    INJURIES,
    WITH_INDEMNITY,
    serious_and_not,
)
from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind
from filing_builder.figures import functions, units
from filing_builder.figures.axis import Axis
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Apply, Constant, Expression
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formulas import pick, ratio_or_zero, when
from filing_builder.figures.shaping import Stack
from filing_builder.problems import refuse
from filing_builder.spec.fields import Text, Value, Values
from filing_builder.spec.model import ExhibitSpec

LEVELS = Axis.labelled("level", {f"z{n:03}": f"{n / 100:.2f}" for n in range(101)})
HALF_A_STEP = 0.005  # a class has the credibility to which its own rounds
EXPONENT = units.Unit("an exponent", Format(4), low=0.1, high=2)


class Credibility(ExhibitSpec):
    serious_multiple: Value
    """How many average serious cases give full credibility."""
    non_serious_multiple: Value
    """How many average non-serious cases do."""
    medical_share: Value
    """The medical standard, as a share of the non-serious one."""
    exponent: Value
    """Credibility is (expected losses / standard) to this power."""
    selected_cost: Values | None = None
    """`serious` and `non_serious` average costs, in place of Table V's."""
    payroll_hundreds: Value | None = None
    """A) The payroll of all years, in hundreds. By default, the class book's."""
    expected_losses: Values | None = None
    """B) `serious`, `non_serious` and `medical` expected losses. By default, the class book's."""
    table_v: Text | None = None
    """The name of the table_v exhibit, where there are several."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""


def state(exhibit: Exhibit, spec: Credibility) -> None:
    given, line = exhibit.input, exhibit.line
    cost = _average_costs(exhibit, exhibit.draft.named("table_v", spec.table_v, exhibit.place))
    if spec.selected_cost is not None:
        cost = given(
            "selected_cost",
            "Selected Average Cost",
            spec.selected_cost,
            units.AMOUNT,
            WITH_INDEMNITY,
        )
    exponent = given("exponent", "Credibility Exponent", spec.exponent, EXPONENT)
    share = given("medical_share", "Medical Share", spec.medical_share, units.SHARE.to(0))
    level = line(
        "level",
        "Credibility",
        Constant([n / 100 for n in range(101)], LEVELS),
        Format(2),
        rounded=False,
    )

    thresholds, criteria = [], "Criteria for 100% Credibility"
    for category, label in WITH_INDEMNITY.rows():
        key = f"{category}_multiple"
        multiple = given(key, f"{label} Multiple", getattr(spec, key), units.MULTIPLE)
        standard = line(
            f"standard.{category}", criteria, multiple * pick(cost, category=category), WHOLE
        )
        needed = Apply(functions.ROUNDUP, standard * (level - HALF_A_STEP) ** (1 / exponent), 0)
        thresholds.append(
            line(
                f"expected_threshold.{category}",
                f"{label} Expected Losses",
                when(level > 0, needed, 0),
                WHOLE,
            )
        )
    line("standard.medical", criteria, standard * share, WHOLE)
    thresholds.append(
        line("expected_threshold.medical", "Medical Expected Losses", thresholds[-1] * share, WHOLE)
    )

    by_payroll = Stack(CATEGORIES, thresholds) * _conversion(exhibit, spec)
    line("payroll_threshold.{category}", "Payroll in Hundreds", by_payroll, WHOLE)

    exhibit.page("standards", "Credibility: 100% Expected Loss Standard")
    exhibit.page(
        "table", "Expected Loss Credibility Table", key="expected", thresholds="expected_threshold"
    )
    exhibit.page("conversion", "Payroll Conversion Factors")
    exhibit.page(
        "table",
        "Payroll Credibility Table (in 00's)",
        key="payroll",
        thresholds="payroll_threshold",
    )


def _average_costs(exhibit: Exhibit, table_v: str) -> Block:
    """From section B of Table V, for all industries and years."""

    def section_b(experience: str, column: str) -> Expression:
        return exhibit.refer(f"{table_v}.all.{experience}.b.{column}.total", INJURIES)

    def columns(
        part: str, cases: Expression, indemnity: Expression, medical: Expression
    ) -> list[Block]:
        stated = [
            exhibit.line(f"{part}cases", "No. of Cases", cases, WHOLE, "1"),
            exhibit.line(f"{part}indemnity", "Indemnity Amount", indemnity, WHOLE, "2"),
            exhibit.line(f"{part}medical", "Medical Amount", medical, WHOLE, "3"),
        ]
        amount = exhibit.line(f"{part}amount", "Total Amount", stated[1] + stated[2], WHOLE, "4")
        cost = ratio_or_zero(amount, stated[0]) if part else amount / stated[0]
        return [*stated, exhibit.line(f"{part}average_cost", "Average Cost", cost, WHOLE, "5")]

    by_injury = columns(
        "by_injury.",
        section_b("total", "cases"),
        100 * section_b("total", "amount"),
        100 * section_b("medical", "amount"),
    )
    return columns("", *map(serious_and_not, by_injury[:3]))[-1]


def _conversion(exhibit: Exhibit, spec: Credibility) -> Block:
    if spec.payroll_hundreds is None and spec.expected_losses is None:
        book = exhibit.draft.named("class_book", spec.class_book, exhibit.place)
        payroll = exhibit.line(
            "payroll_hundreds",
            "Payroll (00's)",
            10 * exhibit.refer(f"{book}.all_payroll"),
            WHOLE,
            "A",
        )
        expected = exhibit.line(
            "expected_losses",
            "Expected Losses",
            exhibit.refer(f"{book}.all_expected_losses", CATEGORIES),
            WHOLE,
            "B",
        )
    elif spec.payroll_hundreds is None or spec.expected_losses is None:
        found = "Only one of payroll_hundreds and expected_losses is given."
        raise refuse(spec.place, found, "Give both, or neither to take them from the class book.")
    else:
        payroll = exhibit.input(
            "payroll_hundreds", "Payroll (00's)", spec.payroll_hundreds, units.AMOUNT, line="A"
        )
        expected = exhibit.input(
            "expected_losses",
            "Expected Losses",
            spec.expected_losses,
            units.AMOUNT,
            CATEGORIES,
            line="B",
        )
    return exhibit.line(
        "conversion", "Ratio of Payroll to Expected Losses", payroll / expected, line="C"
    )


KIND = Kind(
    "credibility",
    "Credibility",
    Credibility,
    state,
    topic="credibility",
    topics=dict.fromkeys(("payroll_hundreds", "expected_losses"), "experience"),
)
