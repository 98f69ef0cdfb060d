"""The keys of the loss costs, and what `roll` and `--why` do with them."""

from filing_builder.drafting.kind import Kind
from filing_builder.drafting.ranges import (
    A_CHANGE,
    Range,
    usually,
)
from filing_builder.exhibits.carrier import units
from filing_builder.spec.fields import TableSource, Text, Value
from filing_builder.spec.model import ExhibitSpec


class LossCosts(ExhibitSpec):
    proposed: TableSource
    """The loss costs that are adopted. Columns: class, loss_cost and, if you like, name and
    current_loss_cost. Or the CSV file of rates that a bureau's filing writes."""
    current: TableSource | None = None
    """The loss costs behind the current rates, in the same form. By default, they are the column
    current_loss_cost or current_rate of the proposed table."""
    proposed_ratio: Value | None = None
    """Where the proposed table has rates, the share of a rate that is its loss cost."""
    current_ratio: Value | None = None
    """Where the current table has rates, the share of a rate that is its loss cost."""
    classes: TableSource | None = None
    """What is special about some classes. Columns: class and any of name, group, basis (payroll,
    per capita or supplemental), companion, mark and replaced_by. The proposed table may have these
    columns instead."""
    footnotes: dict[Text, Text] = {}
    """What each footnote mark means."""
    source: Text | None = None
    """The bureau's filing or circular that has the proposed loss costs."""


LOSS_COSTS = Kind(
    "loss_costs",
    "Loss Costs",
    LossCosts,
    topic="loss costs",
    ranges={
        "change": A_CHANGE,
        "*_ratio": usually(0.5, 0.7, 1),
        "*": Range(units.LOSS_COST),
    },
)
