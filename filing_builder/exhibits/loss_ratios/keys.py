"""The keys of the loss ratio exhibit, and what `roll` and `--why` do with them."""

from typing import Literal

from pydantic import Field

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import A_RATIO, ANY_SIGN, NOT_NEGATIVE, usually
from filing_builder.figures import units
from filing_builder.spec.fields import TableSource, Text, Texts, Value, Values
from filing_builder.spec.model import ExhibitSpec


class ColumnsByYear(ExhibitSpec):
    table: TableSource | None = None
    """A table by year. Any amount or factor below may then be given as the head of its column."""
    years: Texts | None = None
    """The years. By default, those of the table, or else those of the premium."""


class LossRatios(ColumnsByYear):
    premium: Values
    """Each year's premium, at ultimate."""
    premium_factors: Values | None = None
    """The factor that brings premium on level, or several, each under its label."""
    historical_mod: Values | None = None
    """Each year's average experience modification, by which its premium is divided."""
    expected_mod: Values | None = None
    """The modification that is expected under the new rates, by which premium is multiplied."""
    losses: dict[Text, Values]
    """Ultimate losses, under a name for each part, such as `indemnity` and `medical`."""
    loss_factors: dict[Text, Values] = {}
    """For each part, the factor that brings it on level, or several, each under its label."""
    alae: Values | None = None
    """Ultimate allocated loss adjustment expense, which is divided by the on-level losses."""
    alae_ratio: Value | None = None
    """The selected ratio of ALAE to losses. By default, that of all years together."""
    ulae: TableSource | None = None
    """Unallocated loss adjustment expense by calendar year. Columns: year, paid_losses,
    paid_ulae."""
    ulae_ratio: Value | None = None
    """The selected ratio of ULAE to losses. By default, that of all years together."""
    lae_on: Literal["ratios", "losses"] = "ratios"
    """What is loaded for LAE: the loss ratios, or the losses before they are divided by premium."""
    claims: Values | None = None
    """Ultimate claim counts, which give the frequency for each million of on-level premium."""
    places: int = Field(4, ge=2, le=6)
    """The decimal places of the ratios."""


_EXPERIENCE = ("table", "years", "premium", "historical_mod", "losses", "alae", "ulae", "claims")

LOSS_RATIOS = Kind(
    "loss_ratios",
    "Loss and Loss Adjustment Expense Ratios",
    LossRatios,
    topic="on-level",
    topics=dict.fromkeys(_EXPERIENCE, "experience")
    | dict.fromkeys(("alae_ratio", "ulae_ratio", "lae_on"), "expenses"),
    next_year=NextYear(years=("table", "ulae")),
    ranges={
        "*_mod": usually(0.6, 1, 1.4),
        "premium_factor*": usually(0.3, 1, 3),
        "loss_factor*": usually(0.3, 1, 3),
        "loss_ratio": usually(0.1, 0.65, 2, units.RATIO),
        "loss_ratio.*": usually(0.01, 0.35, 2, units.RATIO),
        "loss_and_lae*": A_RATIO,
        "?lae_ratio*": usually(0.005, 0.1, 0.4, units.FRACTION),
        "lae_factor": usually(1, 1.2, 1.8, units.FACTOR),
        "paid_*": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)
