"""The keys of the premium algorithm, and what `roll` and `--why` do with them."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from filing_builder.drafting.kind import Kind
from filing_builder.drafting.ranges import NOT_NEGATIVE
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.fields import Entries, Text, Texts, Value, Values
from filing_builder.spec.model import ExhibitSpec


class OrderEntry(Entries):
    name: Text
    """The step's name on the page. The manual's own steps are `standard premium`,
    `premium discount`, `loss constant`, `expense constant` and `minimum premium`, and each may be
    given as its name alone. Any other step has one of the next five keys."""
    factor: Text | None = None
    """The book's column with each policy's modification factor."""
    charge: Values | None = None
    """A percentage of premium that is added."""
    credit: Values | None = None
    """A percentage of premium that is taken off."""
    flat_charge: Values | None = None
    """Dollars that are added."""
    payroll_charge: Values | None = None
    """Dollars that are added for each $100 of the policy's payroll."""
    column: Texts | None = None
    """The book's column that says which policies have this charge or credit, or which option of
    it. A table of options may need several. Without one, every policy has it."""
    of: Literal["manual premium", "standard premium"] | None = None
    """What a `charge` or `credit` is a percentage of. By default, it is the premium so far."""
    at_least: Values | None = None
    """The least that a `charge` or `payroll_charge` adds, in dollars."""
    up_to: Value | None = None
    """The premium beyond which the loss constant does not raise a policy."""


def _named(node: Any) -> Any:
    """A name alone stands for a section that has only that name."""
    if not isinstance(node, Typed):
        return node
    section = Section({Typed("name", node.place): node})
    section.place = node.place
    return section


class PremiumAlgorithm(ExhibitSpec):
    order: list[
        Annotated[OrderEntry, BeforeValidator(_named, json_schema_input_type=OrderEntry | str)]
    ]
    """The steps from manual premium to the policy's premium, in order. A charge or credit is one
    value, a value for each company, tier or option, or those under `current` and `proposed`."""
    rate_pages: Text | None = None
    """The name of the rate_pages exhibit, where there are several."""


PREMIUM_ALGORITHM = Kind(
    "premium_algorithm",
    "Premium Algorithm",
    PremiumAlgorithm,
    topic="rating values",
    ranges={"*": NOT_NEGATIVE},
)
