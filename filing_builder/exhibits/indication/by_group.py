"""Lines (10) to (17) of the indicated change: manual premium level by industry group."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.figures import units
from filing_builder.figures.block import Block
from filing_builder.figures.formats import CHANGE
from filing_builder.figures.formulas import weighted_average
from filing_builder.spec.fields import Entries, Value, Values

WEIGHT = units.Unit("a weight", units.AMOUNT.format, low=0)


class ByGroup(Entries):
    current_collectible_ratio: Values
    """(10) The current collectible premium ratio of each industry group."""
    proposed_collectible_ratio: Values
    """(11) The proposed ratios."""
    premium_weight: Values | None = None
    """(12) Each group's premium, or its share, to weight the Total."""
    collectible_change_total: Value | None = None
    """(12) Or the Total itself."""
    current_offset: Value
    """(15) The current offset for the residual market surcharge."""
    proposed_offset: Value
    """(16) The proposed offset."""


def state_by_group(exhibit: Exhibit, spec: ByGroup, rates: Block, loss_costs: Block) -> None:
    groups = exhibit.draft.groups()

    def factor(key: str, label: str, line: str, by_group: bool = False) -> Block:
        axes = [groups] if by_group else []
        return exhibit.input(key, label, getattr(spec, key), units.FACTOR, *axes, line=line)

    current = factor("current_collectible_ratio", "Current Collectible Premium Ratio", "10", True)
    proposed = factor(
        "proposed_collectible_ratio", "Proposed Collectible Premium Ratio", "11", True
    )
    label = "Change in Collectible Premium Ratio"
    by_group = exhibit.line("collectible_change", label, proposed / current, line="12")
    key, source = spec.one_of("premium_weight", "collectible_change_total")
    if key == "premium_weight":
        weights = exhibit.input(key, "Premium Weight", source, WEIGHT, groups)
        average = weighted_average(by_group, weights, groups)
        overall = exhibit.line("collectible_change.total", label, average, line="12")
    else:
        overall = exhibit.input("collectible_change.total", label, source, units.FACTOR, line="12")
    current = factor("current_offset", "Current Offset for Residual Market Surcharge", "15")
    proposed = factor("proposed_offset", "Proposed Offset for Residual Market Surcharge", "16")

    for part, collectible in (("", by_group), (".total", overall)):
        label = "Change in Residual Market Manual Rate Level"
        exhibit.line(f"manual_rate_change{part}", label, rates * collectible, line="13")
        label = "Change in Voluntary Market Manual Loss Cost Level"
        manual = exhibit.line(
            f"manual_loss_cost_change{part}", label, loss_costs * collectible, line="14"
        )
        label = f"Adjusted {label}"
        adjusted = exhibit.line(
            f"adjusted_loss_cost_change{part}", label, manual * proposed / current, line="17"
        )
    exhibit.restated("adjusted_loss_cost_change_percent", adjusted, adjusted - 1, CHANGE)
    exhibit.headline(label, "adjusted_loss_cost_change.total", "adjusted_loss_cost_change_percent")
