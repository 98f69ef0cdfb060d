"""The keys of the on-level and benefit change exhibits, with their ranges and topics."""

from typing import Literal

from pydantic import Field

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_CHANGE,
    A_FACTOR,
    A_FRACTION,
    ANY_SIGN,
    NOT_NEGATIVE,
    Range,
    usually,
)
from filing_builder.figures.formats import FOUR_PLACES, Format
from filing_builder.figures.units import Unit
from filing_builder.spec.fields import TableSource, Text, Texts, Value, Values
from filing_builder.spec.model import ExhibitSpec
from filing_builder.values.axis import Axis

LEVEL_CHANGE = Unit("a change", Format(1, percent=True, plus=True), -0.95, 5, bare_up_to=0.3)
LEVEL = Unit("a level", FOUR_PLACES, low=0.001, high=1000)
LAWS = Axis.labeled("law", {"current": "Current", "proposed": "Proposed"})


class OnLevel(ExhibitSpec):
    changes: TableSource
    """The history. Columns: date, change and optionally applies_to; or year and change, if the
    method is chained."""
    levels: Literal["rate", "benefit", "wage"] = "rate"
    """What changes. It names the page, and sets the default of `applies_to`."""
    method: Literal["parallelogram", "chained"] = "parallelogram"
    """The parallelogram method follows dated changes, and a chain has one change for each year."""
    years: Texts | None = None
    """The years, or quarters such as 2024 Q3, that need a factor. By default, the filing's years,
    or for a chain all those of its table."""
    basis: Literal["calendar", "accident", "policy"] | None = None
    """The kind of year. The parallelogram method needs it."""
    term: int = Field(12, ge=1, le=36)
    """The term of a policy, in months."""
    applies_to: Text | None = None
    """`new and renewal` policies or `all policies` in force, where the table does not say. By
    default, rate changes apply to the first, and benefit and wage changes to the second."""
    columns: Texts = []
    """The columns that have the changes, in place of `change`. A chain compounds several."""
    share: Text | None = None
    """For a chain of two `columns`, the column with the first one's weight."""
    projected_change: Value | None = None
    """One more change, from the latest level to that of the new rates."""
    future_trend: Value | None = None
    """An annual change that is applied to every factor for `future_years`."""
    future_years: Value | None = None
    """The number of years for which `future_trend` runs."""
    places: int = Field(4, ge=2, le=6)
    """The decimal places of the levels and the factors."""
    rounding: Literal["all", "none"] = "all"
    """With `none`, nothing is rounded before the factor."""
    stepwise: bool = False
    """Turn on to take each cumulative level from the one before it as it is printed."""


ON_LEVEL = Kind(
    "on_level",
    "",
    OnLevel,
    topic="on-level",
    topics={"years": "experience", "basis": "on-level", "changes": "on-level"},
    ranges={
        "change*": usually(-0.5, 0, 0.5, A_CHANGE.unit),
        "part.*": usually(-0.5, 0, 0.5),
        "projected_change": usually(-0.3, 0, 0.3),
        "future_trend": usually(-0.15, 0, 0.15),
        "future_years": usually(0, 2, 6),
        "*level": Range(LEVEL),
        "*factor": Range(LEVEL),
        "to_latest": Range(LEVEL),
        "weight": A_FRACTION,
        "*": ANY_SIGN,
    },
)


class BenefitChange(ExhibitSpec):
    wages: TableSource
    """The wage distribution. Columns: band, workers, and the band's total weekly wages."""
    compensation_rate: Values
    """The share of the wage that is paid: one value, or the `current` and the `proposed`."""
    minimum: Values | None = None
    """The minimum weekly benefit: one value, or the `current` and the `proposed`."""
    maximum: Values
    """The maximum weekly benefit: one value, or the `current` and the `proposed`."""
    share_of_losses: Value | None = None
    """The share of all losses that these benefits make up. By default, the factor is for them
    alone."""


BENEFIT_CHANGE = Kind(
    "benefit_change",
    "Effect of the Benefit Change",
    BenefitChange,
    topic="benefit change",
    next_year=NextYear(
        current={
            f"{key}.current": f"{key}.proposed"
            for key in ("compensation_rate", "minimum", "maximum")
        }
    ),
    ranges={
        "compensation_rate": usually(0.5, 0.667, 1),
        "*effect": A_CHANGE,
        "factor": A_FACTOR,
        "*": NOT_NEGATIVE,
    },
)
