"""The keys of the rate pages, and what `roll` and `--why` do with them."""

from filing_builder.drafting.kind import Kind
from filing_builder.drafting.ranges import (
    A_CHANGE,
    ANY_SIGN,
    NOT_NEGATIVE,
    usually,
)
from filing_builder.spec.fields import Text, Value, Values
from filing_builder.spec.model import ExhibitSpec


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
