"""The keys of the multiplier and its parts, and what `roll` and `--why` do with them."""

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_CHANGE,
    A_FRACTION,
    ANY_SIGN,
    NOT_NEGATIVE,
    Range,
    usually,
)
from filing_builder.exhibits.carrier import units
from filing_builder.figures.units import NUMBER, PROVISION, RATIO
from filing_builder.spec.fields import Entries, TableSource, Text, Value, Values
from filing_builder.spec.model import ExhibitSpec


class SelectedProvisions(Entries):
    commission: Value | None = None
    """Commission and brokerage."""
    other_acquisition: Value | None = None
    """Other acquisition expense."""
    general: Value | None = None
    """General expense."""
    taxes: Value | None = None
    """Taxes, licenses and fees."""
    other: Value | None = None
    """Any other expense."""


class ExpenseProvisions(ExhibitSpec):
    history: TableSource | None = None
    """Amounts by year. Columns: year, written_premium, commission, other_acquisition, general,
    taxes and, if you have them, earned_premium and other. Add countrywide_premium if other
    acquisition and general expense are countrywide amounts."""
    selected: SelectedProvisions | None = None
    """The provisions, as percentages of premium. One that is left out is the history's average."""
    profit: Value
    """Profit and contingencies, net of investment income, such as `=rate_of_return.profit`."""
    fixed: dict[Text, Value] = {}
    """For an indication, the share of each expense that does not vary with premium, such as
    `{general: 75%, other_acquisition: 50%}`. The multiplier does not use it."""


EXPENSE_PROVISIONS = Kind(
    "expense_provisions",
    "Expense Provisions",
    ExpenseProvisions,
    topic="expenses",
    next_year=NextYear(years=("history",), renewed=("history",)),
    ranges={
        "selected.*": usually(0, 0.05, 0.25, PROVISION),
        "profit": usually(-0.15, 0.025, 0.2),
        "expenses": usually(0.05, 0.25, 0.5, units.EXPENSES),
        "total": Range(units.EXPENSES),
        "ratio.*": usually(-0.05, 0.05, 0.35, NUMBER),
        "*": ANY_SIGN,
    },
)


class PremiumDiscount(ExhibitSpec):
    layers: TableSource
    """The layers of standard premium. Columns: from, and either discount or the expenses
    production and general. For the average discount, add premium_in_layer, or else the policies
    and premium of that size. Without those, the average comes from the book of policies."""
    taxes: Value | None = None
    """The provision for taxes, where the discounts are computed from expenses."""
    profit: Value | None = None
    """The provision for profit, where the discounts are computed from expenses."""
    current: TableSource | None = None
    """The discounts in the current rates. Columns: from, discount. Typed discounts are taken to be
    unchanged if this is left out."""
    example: Value | None = None
    """A standard premium whose discount is worked out on the page."""
    premium_impact: Text | None = None
    """The name of the premium_impact exhibit, where there are several."""


PREMIUM_DISCOUNT = Kind(
    "premium_discount",
    "Premium Discount",
    PremiumDiscount,
    topic="premium adjustments",
    next_year=NextYear(settled=("layers",)),
    ranges={
        "discount": usually(0, 0.1, 0.3, units.DISCOUNT),
        "average": Range(units.AVERAGE_DISCOUNT),
        "saving": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)


class LossCostMultiplier(ExhibitSpec):
    companies: dict[Text, Text] | None = None
    """For a multiplier for each company, their keys and names."""
    tiers: dict[Text, Text] | None = None
    """For a multiplier for each tier, their keys and names."""
    class_groups: dict[Text, Text] | None = None
    """For a multiplier for each group of classes, their keys and names. The three combine."""
    modification: Values | None = None
    """(1) The loss cost modification, as a factor, or 1.000 for none. Leave it out, with the rest
    of the formula, for a multiplier that is only continued or selected."""
    expenses: Values | None = None
    """(2) Expenses and profit. By default, the total of the expense_provisions exhibit."""
    average_discount: Values | None = None
    """(3) The average premium discount. By default, that of the premium_discount exhibit."""
    expense_constant_effect: Values | None = None
    """(6) The percentage that expense constants and minimum premiums add to premium."""
    loading: Values | None = None
    """(6a) A factor for what the loss costs leave out, such as adjustment expense."""
    round_once: bool = False
    """Turn on to apply the modification before rounding, which leaves line (7) out."""
    selected: Values | None = None
    """(9) The multiplier that is filed, where it is not the formula's."""
    current: Values | None = None
    """(10) The multiplier in the current rates. A first filing has none."""
    loss_cost_change: Values | None = None
    """(12) The overall change in the loss costs, as a percentage."""
    other_changes: Values | None = None
    """(12a) The effect of any other changes on the rate level, as a percentage."""
    expense_provisions: Text | None = None
    """The name of the expense_provisions exhibit, where there are several."""
    premium_discount: Text | None = None
    """The name of the premium_discount exhibit, where there are several."""


LOSS_COST_MULTIPLIER = Kind(
    "loss_cost_multiplier",
    "Loss Cost Multiplier",
    LossCostMultiplier,
    topic="multiplier",
    topics={
        "expenses": "expenses",
        "loss_cost_change": "loss costs",
        **dict.fromkeys(("average_discount", "expense_constant_effect"), "premium adjustments"),
    },
    ranges={
        "modification": usually(0.5, 1, 2),
        "expenses": usually(0.05, 0.3, 0.55, units.EXPENSES),
        "average_discount": usually(0, 0.05, 0.2, units.AVERAGE_DISCOUNT),
        "discount_factor": A_FRACTION,
        "expected_loss_ratio": Range(RATIO),
        "expense_constant_effect": usually(0, 0.01, 0.15),
        "loading": usually(0.9, 1, 1.5),
        "*change*": A_CHANGE,
        "*": usually(0.6, 1.4, 3.5, units.MULTIPLIER),
    },
)
