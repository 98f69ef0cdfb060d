"""The keys of the indication and trend exhibits, and what `roll` and `--why` do with them."""

from dataclasses import replace
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_CHANGE,
    A_FACTOR,
    A_FRACTION,
    A_RATIO,
    ANY_SIGN,
    NOT_NEGATIVE,
    Range,
    usually,
)
from filing_builder.figures import units
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.fields import Entries, TableSource, Text, Value, Values
from filing_builder.spec.model import ExhibitSpec


class ByGroup(Entries):
    current_collectible_ratio: Values | None = None
    """(10) The current collectible premium ratio of each industry group."""
    proposed_collectible_ratio: Values | None = None
    """(11) The proposed ratios."""
    premium_weight: Values | None = None
    """(12) Each group's premium, or its share, to weight the Total."""
    collectible_change_total: Value | None = None
    """(12) Or the Total itself."""
    current_offset: Value | None = None
    """(15) The current offset for the residual market surcharge."""
    proposed_offset: Value | None = None
    """(16) The proposed offset."""


class IndicatedChange(ByGroup, ExhibitSpec):
    loss_ratio: Values
    """(1) Loss and LAE ratios: `indemnity` and `medical`, or else `combined`, each by year."""
    trended_loss_ratio: Values | None = None
    """(2) The same, trended: usually a reference to each severity_trend exhibit."""
    annual_trend_factor: Values | None = None
    """(2) Or an annual factor for `indemnity` and `medical`, where there are no trend pages."""
    weights: Values | None = None
    """(1, 2) How the years are averaged: `premium`, `equal`, or a weight for each year. By default
    they count equally."""
    excess_limit: Value | None = None
    """(3a) The loss limit in dollars. Without it, lines (3) and (4) are left out."""
    excess_basis: Text | None = None
    """(3a) A few words printed after the limit."""
    excess_loss_factor: Value | None = None
    """(3a) The part of all losses that lies above the limit."""
    excess_indemnity: Value | None = None
    """(3b) How much of the excess provision is indemnity."""
    excess_indemnity_share: Value | None = None
    """(3b) Or indemnity's share of the excess provision."""
    permissible_loss_ratio: Value
    """(5) The permissible loss and loss adjustment ratio."""
    benefit_change_date: Value | None = None
    """(7) When the benefit change takes effect."""
    benefit_change: Value | None = None
    """(7) The benefit change's effect, as a factor. Without it, lines (6) and (7) are left out."""
    change_in: Text | None = None
    """(8) What changes, in the words of the line, such as Loss Cost Level."""
    rate_compromise: Value | None = None
    """(8a) A factor for a compromise with the insurance department."""
    loss_cost_ratio: Values | None = None
    """(9) The `current` and `proposed` ratios of loss cost to rate, for a second market."""
    loss_cost_multiplier: Values | None = None
    """(9) Or the `current` and `proposed` average loss cost multipliers."""
    loss_cost_compromise: Value | None = None
    """(9a) A factor for a compromise on loss costs."""


INDICATED_CHANGE = Kind(
    "indicated_change",
    "Indicated Change in Rate Level",
    IndicatedChange,
    topic="premium adjustments",
    topics={
        "loss_ratio": "experience",
        "trended_loss_ratio": "trend",
        "annual_trend_factor": "trend",
        "weights": "weights",
        "excess_limit": "excess losses",
        "excess_loss_factor": "excess losses",
        "excess_indemnity": "excess losses",
        "excess_indemnity_share": "excess losses",
        "permissible_loss_ratio": "expenses",
        "loss_cost_ratio": "expenses",
        "loss_cost_multiplier": "expenses",
        "benefit_change_date": "benefit change",
        "benefit_change": "benefit change",
        "rate_compromise": "compromise",
        "loss_cost_compromise": "compromise",
    },
    next_year=NextYear(
        years=("loss_ratio", "trended_loss_ratio"),
        dates=("benefit_change_date",),
        current={
            "current_collectible_ratio": "proposed_collectible_ratio",
            "current_offset": "proposed_offset",
            "loss_cost_ratio.current": "loss_cost_ratio.proposed",
            "loss_cost_multiplier.current": "loss_cost_multiplier.proposed",
        },
    ),
    ranges={
        "benefit_change": usually(0.8, 1, 1.2),
        "excess_limit": usually(50_000, 1_000_000, 50_000_000),
        "loss_cost_multiplier": Range(units.FACTOR, typical=1.4),
        "loss_cost_ratio": Range(units.RATIO, typical=0.73),
        "excess_loss_factor": usually(0, 0.07, 0.35),
        "permissible_loss_ratio": usually(0.4, 0.7, 1.05),
        "annual_trend_factor": usually(0.8, 1, 1.2),
        "*_compromise": usually(0.7, 1, 1.3),
        "*_offset": usually(0.8, 1, 1.2),
        "*_collectible_ratio": usually(0.6, 1, 1.5),
        "*_change*": A_FACTOR,
        "change_before_benefits": A_FACTOR,
        "share_of_total": A_FRACTION,
        "*_ratio*": A_RATIO,
        "excess_provision*": A_RATIO,
        "*": ANY_SIGN,
    },
)

TREND_RANGES = {
    "*annual_factor": usually(0.75, 1, 1.25, replace(units.FACTOR, low=0.5, high=1.5)),
    "*factor": A_FACTOR,
    "*period": ANY_SIGN,
    "*fit.x": ANY_SIGN,
    "*": NOT_NEGATIVE,
}


class Trend(Entries):
    points: int | None = Field(None, ge=2)
    """How many of the latest years the exponential curve is fitted to. Give this, or
    `selected_trend`."""
    first_x: int = Field(1, ge=-100, le=3000)
    """The x of the first fitted point. It changes the printed intercept and nothing else."""
    selected_trend: Value | None = None
    """An annual change, such as -2.5%, that is used in place of the fit."""


class AfterBreak(Trend):
    date: Value
    """The date from which this trend takes over."""


class TrendSpec(Trend, ExhibitSpec):
    after_break: AfterBreak | None = None
    """A second trend, from a break date on."""


class FrequencyTrend(TrendSpec):
    frequency: TableSource
    """Claim frequency by year: a reference, or a table with the columns year and frequency."""
    basis: Text | None = None
    """What the frequency is measured against, for the heading."""


FREQUENCY_TREND = Kind(
    "frequency_trend",
    "Determination of Trend",
    FrequencyTrend,
    topic="trend",
    topics={"frequency": "experience"},
    next_year=NextYear(years=("frequency",)),
    ranges=TREND_RANGES,
)


class SeverityTrend(TrendSpec):
    losses: Text
    """Which losses these are, such as Indemnity or Medical. It is also a table's column."""
    loss_ratio: TableSource
    """Loss ratios by year: a reference, or a table with year and the column that `losses` names."""
    frequency_trend: Text | None = None
    """The name of the frequency_trend exhibit, where there are several."""


SEVERITY_TREND = Kind(
    "severity_trend",
    "Determination of Trend",
    SeverityTrend,
    topic="trend",
    topics={"loss_ratio": "experience"},
    next_year=NextYear(years=("loss_ratio",)),
    ranges=TREND_RANGES,
)


class FittedSeries(Entries):
    of: Text
    """The head of a column of the table, or a reference to a column by year."""
    per: Text | None = None
    """What it is divided by, such as exposure, given in the same way."""
    places: int | None = Field(None, ge=0, le=6)
    """The decimal places to which that ratio is rounded before it is fitted. By default, 4."""
    label: Text | None = None
    """Its heading. By default, its name."""


def _as_series(given: Any) -> Any:
    if not isinstance(given, Typed):
        return given
    section = Section({Typed("of", given.place): given})
    section.place = given.place
    return section


_SHORT_FORM = BeforeValidator(_as_series, json_schema_input_type=FittedSeries | Text)


class TrendFits(ExhibitSpec):
    table: TableSource | None = None
    """A row for each year or each quarter. Columns: year or quarter, and those of the series."""
    series: dict[Text, Annotated[FittedSeries, _SHORT_FORM]]
    """What is fitted, each under its name. A head or a reference alone stands for `of`."""
    points: list[int] = []
    """The numbers of latest points that are fitted, such as [7, 5, 3]. By default, all of them and
    the latest 10, 7, 5 and 3 years, or the latest 20, 16, 12, 8, 6 and 4 quarters."""


TREND_FITS = Kind(
    "trend_fits",
    "Comparison of Trend Fits",
    TrendFits,
    topic="trend",
    topics={"table": "experience"},
    ranges={
        "*.annual_change": A_CHANGE,
        "*.r_squared": A_FRACTION,
        "*.actual": NOT_NEGATIVE,
        "*": ANY_SIGN,
    },
)
