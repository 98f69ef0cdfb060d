"""Lines (10) to (17) of the Delaware bureau's indicated change.

They turn the overall changes into changes in manual premium level for each industry group. A filing
without industry groups has only their Total column.
"""

from collections.abc import Callable

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.statements import Statements
from filing_builder.exhibits.indication import checks
from filing_builder.exhibits.indication.keys import ByGroup
from filing_builder.exhibits.indication.numbering import Numbering
from filing_builder.figures import units
from filing_builder.figures.formats import CHANGE
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import weighted_average

WEIGHT = units.Unit("a weight", units.AMOUNT.format, low=0)
Columns = dict[str, Block]  # by the ending of the name: nothing for the groups, or .total


def changes_by_group(
    exhibit: Exhibit, spec: ByGroup, line: Numbering, rates: Block, loss_costs: Block | None
) -> None:
    """Lines (13) to (17). `rates` is line (8) or (8b), and `loss_costs` is line (9) or (9b)."""
    manual: Columns = {".total": loss_costs} if loss_costs else {}
    if collectible := _collectible_change(exhibit, spec, line):
        label = f"Change in {'Residual Market ' if loss_costs else ''}Manual Rate Level"
        _across(line("13"), "manual_rate_change", label, collectible, lambda ratio: rates * ratio)
        if loss_costs:
            manual = _across(
                line("14"),
                "manual_loss_cost_change",
                "Change in Voluntary Market Manual Loss Cost Level",
                collectible,
                lambda ratio: loss_costs * ratio,
            )
    if spec.current_offset is None or spec.proposed_offset is None:
        return

    label = "Offset for Residual Market Surcharge"
    current = line("15").input(
        "current_offset", f"Current {label}", spec.current_offset, units.FACTOR
    )
    proposed = line("16").input(
        "proposed_offset", f"Proposed {label}", spec.proposed_offset, units.FACTOR
    )
    label = "Adjusted Change in Voluntary Market Manual Loss Cost Level"
    adjusted = _across(
        line("17"),
        "adjusted_loss_cost_change",
        label,
        manual,
        lambda change: change * proposed / current,
    )[".total"]
    exhibit.restated("adjusted_loss_cost_change_percent", adjusted, adjusted - 1, CHANGE)
    exhibit.headline(label, "adjusted_loss_cost_change.total", "adjusted_loss_cost_change_percent")


def _collectible_change(exhibit: Exhibit, spec: ByGroup, line: Numbering) -> Columns:
    """Lines (10) to (12). Line (12) is returned, or nothing if the filing leaves them out."""
    if spec.current_collectible_ratio is None or spec.proposed_collectible_ratio is None:
        return {}
    groups = [exhibit.draft.groups()] if exhibit.draft.spec.industry_groups else []
    current = line("10").input(
        "current_collectible_ratio",
        "Current Collectible Premium Ratio",
        spec.current_collectible_ratio,
        units.FACTOR,
        *groups,
    )
    proposed = line("11").input(
        "proposed_collectible_ratio",
        "Proposed Collectible Premium Ratio",
        spec.proposed_collectible_ratio,
        units.FACTOR,
        *groups,
    )

    label = "Change in Collectible Premium Ratio"
    if not groups:
        checks.has_no_total_of_groups(spec)
        return {
            ".total": line("12").computed("collectible_change.total", label, proposed / current)
        }
    collectible = line("12").computed("collectible_change", label, proposed / current)
    key, source = spec.one_of("premium_weight", "collectible_change_total")
    if key == "premium_weight":
        premium = exhibit.input(key, "Premium Weight", source, WEIGHT, *groups)
        overall = line("12").computed(
            "collectible_change.total", label, weighted_average(collectible, premium, *groups)
        )
    else:
        overall = line("12").input("collectible_change.total", label, source, units.FACTOR)
    return {"": collectible, ".total": overall}


def _across(
    line: Statements, name: str, label: str, of: Columns, formula: Callable[[Block], Expression]
) -> Columns:
    """States a line by one formula, both in the groups' columns and in the Total column."""
    return {end: line.computed(name + end, label, formula(column)) for end, column in of.items()}
