"""Inputs that are given once, or as `current` and `proposed`."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.rate_sets import spread
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse, suggest
from filing_builder.spec.document import Node, Section
from filing_builder.spec.fields import described
from filing_builder.values.axis import Axis

EDITIONS = Axis.labeled("edition", {"current": "Current", "proposed": "Proposed"})
PLACES = ("0", "1", "2", "3", "4")


def editions_of(has_current: bool) -> Axis:
    return EDITIONS if has_current else EDITIONS.only(["proposed"])


def edition_input(
    exhibit: Exhibit, name: str, label: str, source: Node, unit: Unit, editions: Axis, *axes: Axis
) -> Block:
    """A current value is kept even where the filing has no current rates."""
    if isinstance(source, Section) and "current" in source:
        editions = EDITIONS
    return exhibit.input(name, label, spread(source, (editions, *axes)), unit, editions, *axes)


def by_edition(source: Node | None) -> dict[str, Node]:
    """What is given for each edition. What is given once is for both."""
    if not isinstance(source, Section) or set(source).isdisjoint(EDITIONS.keys):
        return {} if source is None else dict.fromkeys(EDITIONS.keys, source)
    for key in source:
        if key not in EDITIONS.keys:
            raise refuse(key.place, f"{key} is not a key here.", suggest(key, EDITIONS.keys))
    return {str(key): node for key, node in source.items()}


def places_in(source: Node | None, edition: str, otherwise: int) -> int:
    """The count of decimal places that is given for an edition."""
    if (typed := by_edition(source).get(edition)) is None:
        return otherwise
    if typed not in PLACES:
        found = f"The number of places is {described(typed)}."
        raise refuse(typed.place, found, f"Give a whole number from 0 to {PLACES[-1]}.")
    return PLACES.index(str(typed))
