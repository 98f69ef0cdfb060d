"""The keys of the loss costs, and what `roll` and `--why` do with them."""

from typing import ClassVar

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_CHANGE,
    Range,
    usually,
)
from filing_builder.exhibits.carrier import units
from filing_builder.spec.fields import TableSource, Text, Value, Values
from filing_builder.spec.model import ExhibitSpec


class ClassTables(ExhibitSpec):
    # The heads that a column of proposed values, and one of current values, may have.
    PROPOSED: ClassVar[tuple[str, ...]] = ("base_rate",)
    CURRENT: ClassVar[tuple[str, ...]] = ("current_base_rate",)

    proposed: TableSource
    """The insurer's own rates. Columns: class, base_rate and, if you like, name and
    current_base_rate."""
    current: TableSource | None = None
    """The current ones, in the same form. By default, they are a column of the proposed table."""
    classes: TableSource | None = None
    """What is special about some classes. Columns: class and any of name, group, basis (payroll,
    per capita or supplemental), companion, mark and replaced_by. The proposed table may have these
    columns instead."""
    footnotes: dict[Text, Text] = {}
    """What each footnote mark means."""
    pad_codes: bool = False
    """Turn on to give every class code four digits, so that 5 becomes 0005."""
    source: Text | None = None
    """The filing or circular that has the proposed values."""


class LossCosts(ClassTables):
    PROPOSED = ("loss_cost", "proposed_rate")
    CURRENT = ("current_loss_cost", "current_rate")

    proposed: TableSource
    """The loss costs that are adopted. Columns: class, loss_cost and, if you like, name and
    current_loss_cost. Or the CSV file of rates that a bureau's filing writes."""
    proposed_ratio: Value | None = None
    """Where the proposed table has rates, the share of a rate that is its loss cost."""
    current_ratio: Value | None = None
    """Where the current table has rates, the share of a rate that is its loss cost."""
    loss_cost_places: Values | None = None
    """The decimals of a loss cost that is a share of a rate. Give one number, or `current` and
    `proposed`. By default, 2."""


BASE_RATES = Kind(
    "base_rates",
    "Base Rates",
    ClassTables,
    topic="base rates",
    ranges={"change": A_CHANGE, "*": Range(units.LOSS_COST)},
)
LOSS_COSTS = Kind(
    "loss_costs",
    "Loss Costs",
    LossCosts,
    topic="loss costs",
    next_year=NextYear(renewed=("proposed",)),
    ranges={
        "change": A_CHANGE,
        "*_ratio": usually(0.5, 0.7, 1),
        "*": Range(units.LOSS_COST),
    },
)
