"""The keys of the rate pages, and what `roll` and `--why` do with them."""

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_CHANGE,
    ANY_SIGN,
    NOT_NEGATIVE,
    usually,
)
from filing_builder.spec.fields import TableSource, Text, Value, Values
from filing_builder.spec.model import ExhibitSpec


class RatePages(ExhibitSpec):
    rate_places: Values | None = None
    """The decimals of a rate. By default, 2. This and each value down to class_values may be given
    once, or as `current` and `proposed`."""
    per_capita_places: Values | None = None
    """The decimals that a per capita rate is rounded to, if they are fewer."""
    expense_constant: Values
    """The charge on each policy."""
    loss_constant: Values | None = None
    """The loss constant of every class that has no other. It goes into the minimum premium."""
    minimum_premium_multiple: Values
    """How many times its rate a class's minimum premium is, before the constants."""
    per_capita_multiple: Values | None = None
    """That multiple for a per capita class. By default, 1."""
    least_minimum_premium: Values | None = None
    """The least that a minimum premium may be."""
    maximum_minimum_premium: Values | None = None
    """The most that a minimum premium may be."""
    deviation: Values | None = None
    """A factor on the rates, for each company or for all."""
    tier_factors: Values | None = None
    """A factor on the rates of each tier."""
    class_values: TableSource | None = None
    """Exceptions for listed classes. Columns: class and any of loss_constant, minimum_premium (an
    amount, A or none), deviation, and deviation_ followed by a company's key."""
    minimum_before_rounding: bool = False
    """Turn on to make each minimum premium from its rate before that is rounded or selected."""
    companies: dict[Text, Text] | None = None
    """The companies' keys and names, where the multiplier does not list them."""
    tiers: dict[Text, Text] | None = None
    """The tiers' keys and names, where the multiplier does not list them."""
    expected_loss_rates: TableSource | None = None
    """The bureau's values to print beside the rates. Columns: class, elr, d_ratio."""
    rating_values: dict[Text, Value] = {}
    """Other values to print, each under its label. They are not used in rating the book."""
    base_rates: Text | None = None
    """The name of the base_rates exhibit, where there are several, or loss costs too."""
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
    topics=dict.fromkeys(("deviation", "tier_factors"), "deviations"),
    next_year=NextYear(renewed=("expected_loss_rates",)),
    ranges={
        "*deviation*": usually(0.4, 1, 2.5),
        "tier_factors": usually(0.4, 1, 2.5),
        "expense_constant": usually(0, 200, 1_000),
        "minimum_premium_multiple": usually(0, 150, 500),
        "maximum_minimum_premium": usually(100, 1_000, 10_000),
        "change": A_CHANGE,
        "value.*": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)
