"""The keys of the estimates of ultimate, and what `roll` and `--why` do with them."""

from typing import Literal

from pydantic import Field

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import A_FACTOR, ANY_SIGN, Range, usually
from filing_builder.exhibits.loss_ratios.keys import ColumnsByYear
from filing_builder.figures.formats import Format
from filing_builder.figures.units import RATIO, SHARE, Unit
from filing_builder.spec.fields import Entries, TableSource, Text, Texts, Value, Values
from filing_builder.spec.model import ExhibitSpec

LINK = Unit("a development factor", Format(3), low=0.1, high=1000)
TAIL = Unit("a tail factor", Format(3), low=0.5, high=10)


class Exclusion(Entries):
    year: Text
    """The year whose link ratio is left out."""
    age: Text
    """The age at which the link starts, such as 12, or both of its ages, such as 12-24."""
    reason: Text | None = None
    """Why. It is printed in a footnote."""


class TailFit(Entries):
    from_age: Text | None = None
    """The age at which the first fitted link starts. By default, the first age."""
    periods: int = Field(100, ge=1, le=200)
    """For how many periods after the last age the curve is followed."""


class Development(ExhibitSpec):
    triangle: TableSource
    """The triangle, with a row for each year or a row for each year and age."""
    values: Literal["cumulative", "incremental", "link_ratios"] | None = None
    """What the triangle holds. It is needed only where the triangle does not show it."""
    column: Text | None = None
    """The column that has the amounts, in a long triangle or in `latest`, if there are several."""
    less: Text | None = None
    """A column of a long triangle that is subtracted, such as bulk reserves."""
    where: dict[Text, Texts] = {}
    """Keeps the rows of a long triangle that have these cells, such as `{Company: 86}`. Several
    values, such as `[86, 337]`, are added together."""
    valued_through: Text | None = None
    """A year. Cells that are valued after its end are left out."""
    latest: TableSource | None = None
    """For a triangle of link ratios, each year's latest amount. Columns: year, and the amount."""
    basis: Literal["policy", "accident", "report"] | None = None
    """The kind of year. By default, what the head of the years says."""
    select: Text | None = None
    """The average that is selected, such as `weighted`, `simple latest 3`, `geometric` or
    `excluding high and low`. By default, all years are weighted, or averaged simply if only link
    ratios are given."""
    select_by_age: dict[Text, Value] = {}
    """Exceptions to `select`, each a factor or another average: `{12: 1.850, 24: simple}`."""
    averages: Texts | None = None
    """The averages that are printed beside the selected ones. By default, they are weighted,
    weighted latest 3, simple, and excluding high and low. Link ratios alone cannot be weighted."""
    exclude: list[Exclusion] = []
    """Link ratios that are left out of every average, and printed struck out."""
    tail: Value | None = None
    """The factor from the last age to ultimate, or `fitted`. By default there is no tail."""
    tail_fit: TailFit | None = None
    """How the tail is fitted. With a typed `tail`, the fit is printed beside it."""
    places: int = Field(3, ge=1, le=6)
    """The decimal places to which factors are printed."""
    rounding: Literal["none", "factors", "all"] = "none"
    """`factors` uses the averages and cumulative factors as printed, and `all` the links too."""
    stepwise: bool = False
    """Turn on to take each cumulative factor from the next one as it is printed."""
    standard_error: bool = False
    """Turn on for Mack's standard error of the ultimates. It needs the weighted average of all
    years, and no tail."""


DEVELOPMENT = Kind(
    "development",
    "",
    Development,
    topic="development",
    topics=dict.fromkeys(
        ("triangle", "values", "column", "less", "where", "valued_through", "latest", "basis"),
        "experience",
    ),
    ranges={
        "tail": usually(0.9, 1, 2, TAIL),
        "selected": Range(LINK),
        "average.*": Range(LINK),
        "cumulative": Range(LINK),
        "to_ultimate": Range(LINK),
        "*": ANY_SIGN,
    },
)


class LossesToDate(ColumnsByYear):
    development: Text | None = None
    """The name of the development exhibit whose latest amounts and factors are used."""
    losses: Values | None = None
    """Or each year's paid or reported losses to date."""
    to_ultimate: Values | None = None
    """With `losses`, each year's cumulative development factor."""


class BornhuetterFerguson(LossesToDate):
    premium: Values | None = None
    """Each year's premium, at its own rate level."""
    expected_loss_ratio: Values | None = None
    """The loss ratio that is expected on that premium, for all years or by year."""
    expected_losses: Values | None = None
    """Or each year's expected losses, in place of the premium and the ratio."""


class CapeCod(LossesToDate):
    premium: Values
    """Each year's premium, at its own rate level."""
    premium_factors: Values | None = None
    """The factor that brings premium on level, or several, each under its label."""
    on_level_premium: Values | None = None
    """Or the premium once it is on level."""
    loss_factors: Values | None = None
    """The factor that brings losses on level, or several, each under its label."""
    loss_trend: Value | None = None
    """An annual change, by which each year's losses are brought to the latest year."""


_EXPERIENCE = dict.fromkeys(("table", "years", "premium", "losses"), "experience")

BORNHUETTER_FERGUSON = Kind(
    "bornhuetter_ferguson",
    "Bornhuetter-Ferguson Ultimates",
    BornhuetterFerguson,
    topic="development",
    topics=_EXPERIENCE,
    next_year=NextYear(years=("table",)),
    ranges={"expected_loss_ratio": usually(0.1, 0.65, 2, RATIO), "*": ANY_SIGN},
)
CAPE_COD = Kind(
    "cape_cod",
    "Cape Cod Ultimates",
    CapeCod,
    topic="development",
    topics=_EXPERIENCE
    | dict.fromkeys(("premium_factors", "on_level_premium", "loss_factors"), "on-level")
    | {"loss_trend": "trend"},
    next_year=NextYear(years=("table",)),
    ranges={
        "adjusted_ratio.total": usually(0.01, 0.65, 2, RATIO),
        "*_factor*": usually(0.3, 1, 3, A_FACTOR.unit),
        "loss_trend": usually(-0.2, 0, 0.2),
        "*": ANY_SIGN,
    },
)


class Blend(ExhibitSpec):
    weights: dict[Text, Values]
    """The weight of each development, bornhuetter_ferguson or cape_cod exhibit: `{paid: 50%, ...}`.
    It may be given by year, and a year that is left out then has none."""


BLEND = Kind(
    "blend",
    "",
    Blend,
    topic="development",
    ranges={"weight.*": Range(SHARE), "*": ANY_SIGN},
)
