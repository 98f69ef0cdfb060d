"""The premium credit for each deductible, by hazard group.

The loss elimination ratio is that of Werner and Modlin's Basic Ratemaking. States' rules for the
credit differ, and the page prints the one that is used.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.inputs import typed_number
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.manual_pages import manual_page, other_values
from filing_builder.exhibits.carrier.plans.hazard_tables import (
    amounts_axis,
    by_hazard_group,
    long_rows,
)
from filing_builder.exhibits.carrier.plans.keys import DEDUCTIBLE_CREDITS, DeductibleCredits
from filing_builder.figures.formats import WHOLE
from filing_builder.figures.formula_tree import Block, Constant
from filing_builder.figures.formulas import sum_by, total
from filing_builder.figures.units import AMOUNT, DOLLARS, Unit
from filing_builder.problems import listed, refuse
from filing_builder.spec.document import Node, Typed
from filing_builder.spec.sources import open_table
from filing_builder.values.axis import Array

SHARE = Unit("a share", units.TENTHS, low=0, high=1)
RATIO_NAME, RATIO_LABEL = "loss_elimination_ratio", "Loss Elimination Ratio"


def state(exhibit: Exhibit, spec: DeductibleCredits) -> None:
    key, source = spec.one_of("loss_elimination_ratios", "claims_by_size", "credits")
    _every_key_is_used(spec, key)
    if key == "credits":
        credit = by_hazard_group(exhibit, "credit", "Credit", source, "deductible", SHARE)
    elif key == "claims_by_size":
        credit = _credit(exhibit, spec, _ratio_from_claims(exhibit, source, spec.deductibles))
    else:
        ratio = by_hazard_group(exhibit, RATIO_NAME, RATIO_LABEL, source, "deductible", SHARE)
        credit = _credit(exhibit, spec, ratio)

    amounts, groups = (axis.rows() for axis in credit.axes)
    page, others = manual_page(exhibit, spec, "D"), other_values(exhibit, spec.values)
    exhibit.page("page", manual=page, amounts=amounts, hazard_groups=groups, other_values=others)
    if key != "credits":
        title = f"Basis of the {exhibit.title}"
        sizes = exhibit.block("claims").axes[0].rows() if key == "claims_by_size" else []
        exhibit.page("basis", title, amounts=amounts, hazard_groups=groups, sizes=sizes)


def _credit(exhibit: Exhibit, spec: DeductibleCredits, ratio: Block) -> Block:
    """The losses that are saved, with the expenses that are saved on their premium."""
    if spec.expected_loss_ratio is None or spec.variable_expenses is None:
        found = "A credit is computed from expected_loss_ratio and variable_expenses."
        raise refuse(spec.place, found, "Give both, or give the `credits:` themselves.")
    typed = spec.safety_factor or Typed("1", spec.place)
    safety = exhibit.input("safety_factor", "Safety Factor", typed, units.PART)
    losses = exhibit.input(
        "expected_loss_ratio", "Expected Loss Ratio", spec.expected_loss_ratio, units.PART
    )
    expenses = exhibit.input(
        "variable_expenses", "Variable Expenses", spec.variable_expenses, units.EXPENSES
    )
    return exhibit.computed(
        "credit", "Credit", ratio * safety * losses / (1 - expenses), units.TENTHS
    )


def _ratio_from_claims(exhibit: Exhibit, source: Node, chosen: list[Typed] | None) -> Block:
    """A deductible takes the whole of each smaller claim, and its own amount from each other."""
    table = open_table(
        source, exhibit.draft.problems, ["hazard_group", "from"], ["claims", "losses"]
    )
    rows = long_rows(table, "from", "size")
    sizes = rows.axes[0]
    starts = list(map(int, sizes.keys))
    claims = exhibit.read("claims", "Claims", rows, "claims", AMOUNT)
    losses = exhibit.read("losses", "Losses", rows, "losses", AMOUNT)
    if starts[0] != 0 or len(starts) == 1:
        found = f"The bands of claims start at {listed(sizes.labels)}."
        raise refuse(table.place(0, "from"), found, "Start one at 0, and one at each deductible.")
    _losses_fit_their_band(exhibit, starts, claims, losses)

    amounts = sorted({_deductible(each, starts[1:]) for each in chosen or ()}) or starts[1:]
    deductibles, cuts = amounts_axis("deductible", amounts), list(map(starts.index, amounts))
    below = sum_by(losses, sizes, deductibles, (sizes.keys[:cut] for cut in cuts))
    others = sum_by(claims, sizes, deductibles, (sizes.keys[cut:] for cut in cuts))
    eliminated = exhibit.computed(
        "eliminated", "Losses Eliminated", below + Constant(amounts, deductibles) * others, WHOLE
    )
    every = exhibit.computed("losses.total", "All Losses", total(losses, sizes), WHOLE)
    return exhibit.computed(RATIO_NAME, RATIO_LABEL, eliminated / every, units.TENTHS)


def _deductible(typed: Typed, starts: list[int]) -> int:
    if (amount := int(typed_number(typed, DOLLARS, "deductibles").value)) not in starts:
        found = f"No band of claims starts at the deductible of {amount:,}."
        raise refuse(typed.place, found, "Split a band there, or remove the deductible.")
    return amount


def _losses_fit_their_band(
    exhibit: Exhibit, starts: list[int], claims: Block, losses: Block
) -> None:
    """This catches a column of upper limits under the head `from`, and losses in thousands."""

    def check(counts: Array, amounts: Array) -> None:
        for at in (cell.at for cell in claims.cells()):
            count, (start, *later) = counts[at], starts[at[0] :]
            if amounts[at] < count * start or (later and amounts[at] > count * later[0]):
                found = f"{count:,.0f} claims of this size cannot cost {amounts[at]:,.0f} in all."
                remedy = "Give each band's lower end under from, and its whole losses in dollars."
                raise refuse(losses.place_at(at), found, remedy)

    exhibit.require(claims, check, losses)


def _every_key_is_used(spec: DeductibleCredits, key: str) -> None:
    unused = [] if key == "claims_by_size" else ["deductibles"]
    if key == "credits":
        unused += ["safety_factor", "expected_loss_ratio", "variable_expenses"]
    if given := [name for name in unused if getattr(spec, name)]:
        raise refuse(spec.place, f"With {key}, {given[0]} would not be used.", "Remove it.")


METHOD = Method(DEDUCTIBLE_CREDITS, state)
