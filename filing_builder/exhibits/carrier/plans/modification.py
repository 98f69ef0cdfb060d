"""One risk's experience modification, worked out as an example of the plan."""

from collections.abc import Callable, Mapping
from functools import partial, reduce
from itertools import pairwise
from operator import add

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows, named_rows
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.classes import Basis
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.plans.keys import ExperienceRating
from filing_builder.figures.formats import CENTS, WHOLE, Format
from filing_builder.figures.formula_tree import Block, Constant, Expression
from filing_builder.figures.formulas import least, look_up, total
from filing_builder.figures.units import AMOUNT, Unit
from filing_builder.problems import refuse
from filing_builder.spec.document import Node, Typed
from filing_builder.spec.sources import open_table
from filing_builder.values.axis import Array

SHARE = Unit("a share", Format(0, percent=True), low=0, high=1)
PAYROLL_UNIT = 100  # An expected loss rate is for each $100 of payroll.
PlanValues = Callable[[Expression], tuple[Expression, Expression, Expression]]


def limits_are_in_order(exhibit: Exhibit, limits: list[Block]) -> None:
    def check(lower: Block, higher: Block, low: Array, high: Array) -> None:
        if high < low:
            found = f"The {higher.label.lower()} is below the {lower.label.lower()}."
            raise refuse(higher.place_at(()), found, "Correct one of the two.")

    for lower, higher in pairwise(limits):
        exhibit.require(lower, partial(check, lower, higher), higher)


def state_example(
    exhibit: Exhibit, spec: ExperienceRating, limits: Mapping[str, Block], values_at: PlanValues
) -> None:
    """States the share of a medical-only claim, and the example if there is one."""
    example, share = spec.example, None
    if spec.medical_only_share or (example and example.medical_only_claims):
        typed = spec.medical_only_share or Typed("30%", spec.place)
        label = "Share of a Medical-Only Claim That Counts"
        share = exhibit.input("medical_only_share", label, typed, SHARE)
    if example is None:
        return
    if "split_point" not in limits:
        raise refuse(example.place, "The example needs a split point.", "Add `split_point:`.")
    by_class, primary_by_class = _expected(exhibit, example.payroll, spec.rate_pages)
    claims = [
        _claims(exhibit, name, amounts, limits, part)
        for name, amounts, part in (
            ("claim", example.claims, None),
            ("medical_only", example.medical_only_claims, share),
        )
        if amounts
    ]

    def line(number: int, name: str, label: str, formula: Expression, format: Format) -> Block:
        return exhibit.line(str(number)).computed(f"example.{name}", label, formula, format)

    def added(columns: list[Block]) -> Expression:
        return reduce(add, [total(each, each.axes[0]) for each in columns] or [Constant(0)])

    expected = line(1, "expected", "Expected Losses", added([by_class]), WHOLE)
    primary = line(
        2, "expected_primary", "Expected Primary Losses", added([primary_by_class]), WHOLE
    )
    excess = line(3, "expected_excess", "Expected Excess Losses", expected - primary, WHOLE)
    own_primary = line(
        4, "actual_primary", "Actual Primary Losses", added([c[0] for c in claims]), WHOLE
    )
    own_excess = line(
        5, "actual_excess", "Actual Excess Losses", added([c[1] for c in claims]), WHOLE
    )
    tabled_weight, tabled_ballast, largest = values_at(expected)
    weight = line(6, "weight", "Weighting Value", tabled_weight, CENTS)
    ballast = line(7, "ballast", "Ballast Value", tabled_ballast, WHOLE)
    formula = (own_primary + weight * own_excess + (1 - weight) * excess + ballast) / (
        expected + ballast
    )
    uncapped = line(8, "before_cap", "Modification before the Cap", formula, CENTS)
    cap = line(9, "cap", "Cap on the Modification", largest, CENTS)
    line(10, "modification", "Experience Modification", least(uncapped, cap), CENTS)


def _expected(exhibit: Exhibit, source: Node, rate_pages: Typed | None) -> tuple[Block, Block]:
    """Each class's expected losses, and their primary part."""
    own = ["elr", "d_ratio"]
    table = open_table(source, exhibit.draft.problems, ["class"], ["payroll"], own, own)
    rows = named_rows(table, "class", "class")
    payroll = exhibit.read("example.class.payroll", "Payroll", rows, "payroll", AMOUNT)
    if table.has("elr") != table.has("d_ratio"):
        raise refuse(table.place(0), "The columns elr and d_ratio go together.", "Give both.")
    if table.has("elr"):
        elr = exhibit.read(
            "example.class.elr", "Expected Loss Rate", rows, "elr", units.EXPECTED_LOSS_RATE
        )
        d_ratio = exhibit.read("example.class.d_ratio", "D-Ratio", rows, "d_ratio", units.D_RATIO)
    else:
        elr, d_ratio = _from_the_rate_pages(exhibit, rows, exhibit.built_on(Manual, rate_pages))
    expected = exhibit.computed(
        "example.class.expected", "Expected Losses", payroll / PAYROLL_UNIT * elr, WHOLE
    )
    return expected, exhibit.computed(
        "example.class.primary", "Expected Primary Losses", expected * d_ratio, WHOLE
    )


def _from_the_rate_pages(exhibit: Exhibit, rows: Rows, manual: Manual) -> list[Block]:
    columns, keys = manual.expected_loss_rates or (), []
    for row, code in enumerate(rows.table.text("class")):
        each = manual.classes.find(code)
        if not (columns and each and each.key in columns[0].axes[0].positions):
            found = f"The rate pages have no expected loss rate for class {code}."
            remedy = "Give them `expected_loss_rates:`, or give elr and d_ratio here."
            raise refuse(rows.table.place(row, "class"), found, remedy)
        if each.basis is Basis.PER_CAPITA:
            found = f"Class {code} is per capita, and the example is on payroll."
            raise refuse(rows.table.place(row, "class"), found, "Use another class.")
        keys.append(each.key)
    return [
        exhibit.computed(
            f"example.class.{column.name_in_exhibit}",
            column.label,
            look_up(column, column.axes[0], rows.axes[0], keys),
            max((column.format, *column.formats.values()), key=lambda format: format.places),
        )
        for column in columns
    ]


def _claims(
    exhibit: Exhibit,
    kind: str,
    typed: list[Typed],
    limits: Mapping[str, Block],
    share: Block | None,
) -> tuple[Block, Block]:
    """A claim is limited and then split. Of a medical-only one, a share of each part counts."""
    amount = exhibit.numbered_inputs(f"example.{kind}.amount", "Amount", typed, AMOUNT, "claim")
    limit, split = limits.get("per_claim_limit"), limits["split_point"]
    limited = least(amount, limit) if limit else amount
    primary = least(amount, split)

    def counted(name: str, part: Expression) -> Block:
        return exhibit.computed(
            f"example.{kind}.{name}", name.title(), part * share if share else part, WHOLE
        )

    return counted("primary", primary), counted("excess", limited - primary)
