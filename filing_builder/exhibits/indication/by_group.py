"""Lines (10) to (17) of the Delaware bureau's indicated change.

They turn the overall changes into changes in manual premium level for each industry group.
"""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.indication.keys import ByGroup
from filing_builder.figures import units
from filing_builder.figures.formats import CHANGE
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import weighted_average

WEIGHT = units.Unit("a weight", units.AMOUNT.format, low=0)


def changes_by_group(exhibit: Exhibit, spec: ByGroup, rates: Block, loss_costs: Block) -> None:
    line, groups = exhibit.line, exhibit.draft.groups()
    current = line("10").input(
        "current_collectible_ratio",
        "Current Collectible Premium Ratio",
        spec.current_collectible_ratio,
        units.FACTOR,
        groups,
    )
    proposed = line("11").input(
        "proposed_collectible_ratio",
        "Proposed Collectible Premium Ratio",
        spec.proposed_collectible_ratio,
        units.FACTOR,
        groups,
    )

    label = "Change in Collectible Premium Ratio"
    collectible = line("12").computed("collectible_change", label, proposed / current)
    key, source = spec.one_of("premium_weight", "collectible_change_total")
    if key == "premium_weight":
        premium = exhibit.input(key, "Premium Weight", source, WEIGHT, groups)
        overall = line("12").computed(
            "collectible_change.total", label, weighted_average(collectible, premium, groups)
        )
    else:
        overall = line("12").input("collectible_change.total", label, source, units.FACTOR)

    label = "Change in Residual Market Manual Rate Level"
    line("13").computed("manual_rate_change", label, rates * collectible)
    line("13").computed("manual_rate_change.total", label, rates * overall)

    label = "Change in Voluntary Market Manual Loss Cost Level"
    manual = line("14").computed("manual_loss_cost_change", label, loss_costs * collectible)
    manual_total = line("14").computed("manual_loss_cost_change.total", label, loss_costs * overall)

    current_offset = line("15").input(
        "current_offset",
        "Current Offset for Residual Market Surcharge",
        spec.current_offset,
        units.FACTOR,
    )
    proposed_offset = line("16").input(
        "proposed_offset",
        "Proposed Offset for Residual Market Surcharge",
        spec.proposed_offset,
        units.FACTOR,
    )

    label = "Adjusted Change in Voluntary Market Manual Loss Cost Level"
    line("17").computed(
        "adjusted_loss_cost_change", label, manual * proposed_offset / current_offset
    )
    adjusted = line("17").computed(
        "adjusted_loss_cost_change.total", label, manual_total * proposed_offset / current_offset
    )
    exhibit.restated("adjusted_loss_cost_change_percent", adjusted, adjusted - 1, CHANGE)
    exhibit.headline(label, "adjusted_loss_cost_change.total", "adjusted_loss_cost_change_percent")
