"""The keys of an insurer's own indication, and what `roll` and `--why` do with them."""

from pydantic import Field

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import A_CHANGE, A_FRACTION, ANY_SIGN, NOT_NEGATIVE, usually
from filing_builder.exhibits.loss_ratios.keys import ColumnsByYear
from filing_builder.figures import units
from filing_builder.problems.catalog.values import LARGE_CHANGE
from filing_builder.spec.fields import TableSource, Text, Texts, Value, Values
from filing_builder.spec.model import ExhibitSpec

_SHOWN = ("companies", "places")
_A_TREND = usually(-0.2, 0, 0.2, A_CHANGE.unit)
_A_RATE_CHANGE = usually(LARGE_CHANGE["least"], 0, LARGE_CHANGE["most"], A_CHANGE.unit)


class LossTrend(ExhibitSpec):
    years: Texts | None = None
    """The years that need a factor. By default, the filing's."""
    current_trend: Value
    """The annual change from each year's average accident date to `latest_date`."""
    latest_date: Value | None = None
    """The average accident date of the latest trend data. By default, that of the latest year."""
    projected_trend: Value
    """The annual change from there to the filing's `trend_to`."""


LOSS_TREND = Kind(
    "loss_trend",
    "Loss Trend",
    LossTrend,
    topic="trend",
    topics=dict.fromkeys(("years", "latest_date"), "experience"),
    next_year=NextYear(dates=("latest_date",)),
    ranges={"*_trend": _A_TREND, "*factor": usually(0.25, 1, 4, units.FACTOR), "*": ANY_SIGN},
)


class PremiumTrend(ColumnsByYear):
    premium: Values
    """Each year's earned premium."""
    premium_factors: Values | None = None
    """The factor that brings it to the current rate level, or several, each under its label."""
    exposure: Values
    """Each year's earned exposure."""
    latest_average: Value
    """The latest average written premium, at the current rate level, for one unit of exposure."""
    latest_date: Value
    """Its average written date, such as July 1 for the year that ends on December 31."""
    projected_trend: Value
    """The annual change from there to `trend_to`."""
    trend_to: Value | None = None
    """The average written date of the new rates. By default, six months after they take effect."""
    places: int = Field(2, ge=0, le=6)
    """The decimal places of the average premium."""


PREMIUM_TREND = Kind(
    "premium_trend",
    "Premium Trend",
    PremiumTrend,
    topic="experience",
    topics={"premium_factors": "on-level", "projected_trend": "trend", "trend_to": "trend period"},
    next_year=NextYear(years=("table",), dates=("latest_date", "trend_to")),
    ranges={
        "projected_trend": _A_TREND,
        "premium_factor*": usually(0.3, 1, 3),
        "*factor": usually(0.5, 1, 2, units.FACTOR),
        "*": NOT_NEGATIVE,
    },
)


class ByCompany(ExhibitSpec):
    companies: dict[Text, Text] = {}
    """The companies' keys and names. Each value may then be given by company."""
    places: int = Field(4, ge=2, le=6)
    """The decimal places of the ratios and changes. With 3, a change prints as +6.2%."""


class LossRatioMethod(ByCompany):
    loss_ratio: Values
    """The loss and LAE ratio, developed, on level and trended to the new rates."""
    large_loss_load: Values | None = None
    """The percentage that is added for large losses, where the loss ratio leaves them out."""
    large_losses: TableSource | None = None
    """Or their history. Columns: year, losses, and excess, the part of them that is left out."""
    fixed_expenses: Values | None = None
    """Expenses that do not vary with premium. By default, those of the expense exhibit."""
    variable_expenses: Values | None = None
    """Expenses that do. By default, those of the expense exhibit."""
    profit: Values | None = None
    """Profit and contingencies. By default, that of the expense exhibit."""
    expense_provisions: Text | None = None
    """The name of the expense_provisions exhibit, where there are several."""
    claims: Values | None = None
    """The number of claims in the experience, for its credibility. Without it, or `exposures`,
    the experience is fully credible."""
    exposures: Values | None = None
    """Or the number of exposures."""
    frequency: Values | None = None
    """With `exposures`, the claims that are expected from one of them."""
    full_credibility: Values | None = None
    """The number of claims that is fully credible, such as 1,082."""
    z_score: Values | None = None
    """Or the normal deviate from which that standard is computed, such as 1.645 for 90%."""
    tolerance: Values | None = None
    """With `z_score`, how far the experience may be from its expected value, such as 5%."""
    last_indicated: Values | None = None
    """For a complement of trended present rates, the change that the last review indicated."""
    last_filed: Values | None = None
    """The change that was then made."""
    loss_trend: Values | None = None
    """The annual trend in losses since."""
    premium_trend: Values | None = None
    """The annual trend in premium since. By default there is none."""
    trend_years: Values | None = None
    """The years from the last review's effective date to this one's."""
    bureau_change: Values | None = None
    """Or, as the complement, the bureau's change."""
    complement: Values | None = None
    """Or a change of your own. Say what it is under `notes`."""
    current_multiplier: Values | None = None
    """For the indicated loss cost modification, the multiplier in the current rates."""
    loss_cost_change: Values | None = None
    """The change in the loss costs that are being adopted."""
    unmodified_multiplier: Values | None = None
    """The new multiplier before any modification, such as `=multiplier.unmodified`."""


LOSS_RATIO_METHOD = Kind(
    "loss_ratio_method",
    "Indicated Rate Change by the Loss Ratio Method",
    LossRatioMethod,
    topic="credibility",
    topics={
        **dict.fromkeys(("companies", "loss_ratio", "claims", "exposures"), "experience"),
        **dict.fromkeys(("large_loss_load", "large_losses"), "excess losses"),
        **dict.fromkeys(
            ("fixed_expenses", "variable_expenses", "profit", "expense_provisions"), "expenses"
        ),
        **dict.fromkeys(("loss_trend", "premium_trend"), "trend"),
        **dict.fromkeys(("current_multiplier", "unmodified_multiplier"), "multiplier"),
        "loss_cost_change": "loss costs",
    },
    next_year=NextYear(
        years=("large_losses",), current={"last_indicated": "indicated_change"}, settled=_SHOWN
    ),
    ranges={
        "loss_ratio": usually(0.1, 0.65, 2, units.RATIO),
        "large_loss_load": usually(0, 0.05, 0.5, NOT_NEGATIVE.unit),
        "*_expenses": usually(0, 0.15, 0.5, units.PROVISION),
        "profit": usually(-0.15, 0.025, 0.2, units.NUMBER),
        "credibility": A_FRACTION,
        "*_trend": _A_TREND,
        "*_change": _A_RATE_CHANGE,
        "last_*": _A_RATE_CHANGE,
        "complement": _A_RATE_CHANGE,
        "*_multiplier": usually(0.6, 1.4, 3.5, units.FACTOR),
        "modification": usually(0.5, 1, 2, units.FACTOR),
        "*": ANY_SIGN,
    },
)


class IndicatedAndSelected(ByCompany):
    premium: Values | None = None
    """Each company's premium at current rates, by which the total is weighted."""
    indicated: Values
    """The indicated change, as a percentage, such as `=indication.indicated_change`."""
    selected: Values
    """The change that is being filed."""
    reason: Values | None = None
    """Why it was selected, in Markdown with live figures: one reason, or one for each company."""
    history: TableSource | None = None
    """Earlier filings. Columns: date, indicated and filed; and for a company whose key is
    `mutual`, if you have them, mutual_indicated and mutual_filed."""


INDICATED_AND_SELECTED = Kind(
    "indicated_and_selected",
    "Indicated and Selected Changes",
    IndicatedAndSelected,
    topic="selections",
    topics=dict.fromkeys(("companies", "premium", "indicated", "history"), "experience"),
    next_year=NextYear(settled=_SHOWN),
    ranges={"indicated": _A_RATE_CHANGE, "selected": _A_RATE_CHANGE, "*": ANY_SIGN},
)
