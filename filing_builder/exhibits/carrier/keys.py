"""The keys of a carrier's exhibits, and what `roll` and `--why` do with them."""

from typing import Literal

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
from filing_builder.spec.fields import Entries, TableSource, Text, Texts, Value, Values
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
    taxes and, if you have them, earned_premium and other."""
    selected: SelectedProvisions | None = None
    """The provisions, as percentages of premium. One that is left out is the history's average."""
    profit: Value
    """Profit and contingencies, net of investment income, such as `=rate_of_return.profit`."""


EXPENSE_PROVISIONS = Kind(
    "expense_provisions",
    "Expense Provisions",
    ExpenseProvisions,
    topic="expenses",
    next_year=NextYear(years=("history",)),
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
    """Or, for a multiplier for each tier, their keys and names."""
    class_groups: dict[Text, Text] | None = None
    """Or, for a multiplier for each group of classes, their keys and names."""
    modification: Values
    """(1) The loss cost modification, as a factor. It is 1.000 if there is none."""
    expenses: Values | None = None
    """(2) Expenses and profit. By default, the total of the expense_provisions exhibit."""
    average_discount: Values | None = None
    """(3) The average premium discount. By default, that of the premium_discount exhibit."""
    expense_constant_effect: Values | None = None
    """(6) The percentage that expense constants and minimum premiums add to premium."""
    round_once: bool = False
    """Turn on to apply the modification before rounding, which leaves line (7) out."""
    selected: Values | None = None
    """(9) The multiplier that is filed, where it is not the formula's."""
    current: Values | None = None
    """(10) The multiplier in the current rates. A first filing has none."""
    loss_cost_change: Values | None = None
    """(12) The overall change in the loss costs, as a percentage."""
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
        "*change": A_CHANGE,
        "*": usually(0.6, 1.4, 3.5, units.MULTIPLIER),
    },
)


class RatePages(ExhibitSpec):
    expense_constant: Values
    """The charge on each policy. Give one amount, or `current` and `proposed`."""
    minimum_premium_multiple: Values
    """How many times its rate a class's minimum premium is, before the expense constant. Give one
    number, or `current` and `proposed`."""
    maximum_minimum_premium: Values | None = None
    """The most that a minimum premium may be. Give one amount, or `current` and `proposed`."""
    rating_values: dict[Text, Value] = {}
    """Other values to print, each under its label. They are not used in rating the book."""
    loss_costs: Text | None = None
    """The name of the loss_costs exhibit, where there are several."""
    loss_cost_multiplier: Text | None = None
    """The name of the loss_cost_multiplier exhibit, where there are several."""
    premium_discount: Text | None = None
    """The name of the premium_discount exhibit, where there are several."""


RATE_PAGES = Kind(
    "rate_pages",
    "Rates and Minimum Premiums",
    RatePages,
    topic="rating values",
    ranges={
        "expense_constant": usually(0, 200, 1_000),
        "minimum_premium_multiple": usually(0, 150, 500),
        "maximum_minimum_premium": usually(100, 1_000, 10_000),
        "change": A_CHANGE,
        "value.*": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)


class PremiumImpact(ExhibitSpec):
    book: TableSource
    """The file of policies in force, with a row for each policy and class. Columns: policy, class,
    payroll, any modifications and, as they are needed, tier, company, persons and a_rate."""
    columns: dict[Text, Text] = {}
    """The book's own head for any of those columns, as in `{policy: POL_NBR}`."""
    payroll_in: Literal["dollars", "hundreds", "thousands", "millions"] = "dollars"
    """The unit of the book's payroll."""
    modifications: Texts | None = None
    """The book's columns of modification factors, in the order in which they apply. By default,
    those that it has of experience_mod, schedule_mod and other_mod."""
    written_as: dict[Text, Text] = {}
    """How a column of modifications writes a credit of 15%, if not as the factor 0.85. It is one of
    85, 85%, -0.15, -15, -15%, 0.15, 15 and 15%."""
    largest_increase: Value | None = None
    """How far a policy's premium may rise, such as 15%."""
    largest_decrease: Value | None = None
    """How far a policy's premium may fall."""
    indicated_change: Value | None = None
    """The indicated change, as a percentage, to print beside the overall rate impact."""
    bands: Texts | None = None
    """The edges of the histogram's bands, as percentages. By default, every 5% from -20% to 20%."""
    sizes: Texts | None = None
    """The premiums that divide the policies by size. By default, they are $1,000, $5,000,
    $10,000, $25,000, $100,000 and $250,000."""
    fewest_policies: Text | None = None
    """A class with fewer policies than this is combined with others, so that no employer's payroll
    can be read off the page. By default, it is 3. With 1, every class is shown."""
    rate_pages: Text | None = None
    """The name of the rate_pages exhibit, where there are several."""


PREMIUM_IMPACT = Kind(
    "premium_impact",
    "Premium Impact",
    PremiumImpact,
    topic="book of policies",
    topics=dict.fromkeys(("largest_increase", "largest_decrease"), "caps"),
    ranges={
        **dict.fromkeys(("premium_change", "part.*", "effect.*"), ANY_SIGN),
        **dict.fromkeys(("*.modifications", "*.minimums"), ANY_SIGN),
        "*.constant_effect": usually(-0.01, 0.01, 0.5, NUMBER),
        "*change*": A_CHANGE,
        "*": NOT_NEGATIVE,
    },
)
