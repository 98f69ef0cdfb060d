"""Credibility, as the Delaware Compensation Rating Bureau files it.

The standard for full credibility is a multiple of the average cost of a case. One table gives the
expected losses that each lower credibility needs, and another gives the same in payroll.
"""

from typing import NamedTuple

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.classification import checks
from filing_builder.exhibits.classification.handoffs import Book, CredibilityTable, TableVTotals
from filing_builder.exhibits.classification.injuries import (
    CATEGORIES,
    INJURIES,
    WITH_INDEMNITY,
    serious_and_not,
)
from filing_builder.exhibits.classification.keys import CREDIBILITY, Credibility
from filing_builder.exhibits.classification.payroll import (
    DOLLARS_IN_A_HUNDRED,
    HUNDREDS_IN_A_THOUSAND,
)
from filing_builder.figures import functions, units
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formula_tree import Apply, Block, Constant, Expression
from filing_builder.figures.formulas import pick, ratio_or_zero, when
from filing_builder.figures.shaping import Stack
from filing_builder.values.axis import Axis

CREDIBILITIES = [percent / 100 for percent in range(101)]
LEVELS = Axis.labeled("level", {f"z{n:03}": f"{z:.2f}" for n, z in enumerate(CREDIBILITIES)})
HALF_A_STEP = 0.005  # A class has the credibility to which its own rounds.
EXPONENT = units.Unit("an exponent", Format(4), low=0.1, high=2, is_plain=True)


class Standards(NamedTuple):
    """The expected losses that give full credibility. Medical is a share of non-serious."""

    serious: Block
    non_serious: Block
    medical_share: Block


def state(exhibit: Exhibit, spec: Credibility) -> CredibilityTable:
    standards = _standards(exhibit, spec, _average_costs(exhibit, spec))
    exhibit.page("standards", "Credibility: 100% Expected Loss Standard")

    levels = exhibit.computed(
        "level", "Credibility", Constant(CREDIBILITIES, LEVELS), Format(2), rounded=False
    )
    expected_losses = _expected_losses_needed(exhibit, spec, standards, levels)
    exhibit.page(
        "table", "Expected Loss Credibility Table", key="expected", thresholds="expected_threshold"
    )

    conversion = _payroll_conversion(exhibit, spec)
    exhibit.page("conversion", "Payroll Conversion Factors")

    payroll_hundreds = exhibit.computed(
        "payroll_threshold.{category}", "Payroll in Hundreds", expected_losses * conversion, WHOLE
    )
    exhibit.page(
        "table",
        "Payroll Credibility Table (in 00's)",
        key="payroll",
        thresholds="payroll_threshold",
    )
    return CredibilityTable(levels, payroll_hundreds)


def _average_costs(exhibit: Exhibit, spec: Credibility) -> Block:
    """The cases and amounts come from section B of Table V, for all industries and years."""
    column, table_v = exhibit.line, exhibit.link(TableVTotals, spec.table_v)

    def section_b(totals: Block, page: str) -> Expression:
        return pick(totals, group="all", experience=page, section="b")

    cases = table_v.figures(lambda table: section_b(table.cases, "total"), INJURIES)
    indemnity_hundreds = table_v.figures(
        lambda table: section_b(table.compensation_hundreds, "total"), INJURIES
    )
    medical_hundreds = table_v.figures(
        lambda table: section_b(table.compensation_hundreds, "medical"), INJURIES
    )

    # There is a row for each type of injury.
    cases = column("1").computed("by_injury.cases", "No. of Cases", cases, WHOLE)
    indemnity = column("2").computed(
        "by_injury.indemnity", "Indemnity Amount", DOLLARS_IN_A_HUNDRED * indemnity_hundreds, WHOLE
    )
    medical = column("3").computed(
        "by_injury.medical", "Medical Amount", DOLLARS_IN_A_HUNDRED * medical_hundreds, WHOLE
    )
    amount = column("4").computed("by_injury.amount", "Total Amount", indemnity + medical, WHOLE)
    column("5").computed(
        "by_injury.average_cost", "Average Cost", ratio_or_zero(amount, cases), WHOLE
    )

    # These are the rows Total Serious and Total Non-Serious.
    cases = column("1").computed("cases", "No. of Cases", serious_and_not(cases), WHOLE)
    indemnity = column("2").computed(
        "indemnity", "Indemnity Amount", serious_and_not(indemnity), WHOLE
    )
    medical = column("3").computed("medical", "Medical Amount", serious_and_not(medical), WHOLE)
    amount = column("4").computed("amount", "Total Amount", indemnity + medical, WHOLE)
    return column("5").computed("average_cost", "Average Cost", amount / cases, WHOLE)


def _standards(exhibit: Exhibit, spec: Credibility, cost: Block) -> Standards:
    label = "Criteria for 100% Credibility"
    if spec.selected_cost is not None:
        cost = exhibit.input(
            "selected_cost",
            "Selected Average Cost",
            spec.selected_cost,
            units.AMOUNT,
            WITH_INDEMNITY,
        )
    multiple = exhibit.input(
        "serious_multiple", "Serious Multiple", spec.serious_multiple, units.MULTIPLE
    )
    serious = exhibit.computed(
        "standard.serious", label, multiple * pick(cost, category="serious"), WHOLE
    )
    multiple = exhibit.input(
        "non_serious_multiple", "Non-Serious Multiple", spec.non_serious_multiple, units.MULTIPLE
    )
    non_serious = exhibit.computed(
        "standard.non_serious", label, multiple * pick(cost, category="non_serious"), WHOLE
    )
    share = exhibit.input("medical_share", "Medical Share", spec.medical_share, units.SHARE.to(0))
    exhibit.computed("standard.medical", label, non_serious * share, WHOLE)
    return Standards(serious, non_serious, share)


def _expected_losses_needed(
    exhibit: Exhibit, spec: Credibility, standards: Standards, level: Block
) -> Expression:
    """Credibility is (expected losses / standard) ^ exponent, and the table turns that around."""
    exponent = exhibit.input("exponent", "Credibility Exponent", spec.exponent, EXPONENT)

    def needed(standard: Block) -> Expression:
        exactly = standard * (level - HALF_A_STEP) ** (1 / exponent)
        return when(level > 0, Apply(functions.ROUNDUP, exactly, 0), 0)

    column = exhibit.computed
    serious = column(
        "expected_threshold.serious", "Serious Expected Losses", needed(standards.serious), WHOLE
    )
    non_serious = column(
        "expected_threshold.non_serious",
        "Non-Serious Expected Losses",
        needed(standards.non_serious),
        WHOLE,
    )
    medical = column(
        "expected_threshold.medical",
        "Medical Expected Losses",
        non_serious * standards.medical_share,
        WHOLE,
    )
    return Stack(CATEGORIES, [serious, non_serious, medical])


def _payroll_conversion(exhibit: Exhibit, spec: Credibility) -> Block:
    """Lines (A) and (B) are typed in, or else taken from the class book."""
    line = exhibit.line
    checks.both_or_neither(spec)
    if spec.payroll_hundreds is not None and spec.expected_losses is not None:
        payroll_hundreds = line("A").input(
            "payroll_hundreds", "Payroll (00's)", spec.payroll_hundreds, units.AMOUNT
        )
        expected = line("B").input(
            "expected_losses", "Expected Losses", spec.expected_losses, units.AMOUNT, CATEGORIES
        )
    else:
        book = exhibit.link(Book, spec.class_book)
        payroll_thousands = book.figures(lambda book: book.all_payroll_thousands)
        booked = book.figures(lambda book: book.all_expected_losses, CATEGORIES)
        payroll_hundreds = line("A").computed(
            "payroll_hundreds", "Payroll (00's)", HUNDREDS_IN_A_THOUSAND * payroll_thousands, WHOLE
        )
        expected = line("B").computed("expected_losses", "Expected Losses", booked, WHOLE)
    return line("C").computed(
        "conversion", "Ratio of Payroll to Expected Losses", payroll_hundreds / expected
    )


METHOD = Method(CREDIBILITY, state)
