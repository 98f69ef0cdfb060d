"""Finds out what an input's formula refers to, before any figure has been computed."""

import re
from collections.abc import Callable, Iterator

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import year_axis
from filing_builder.problems import InputError, refuse
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.values.axis import Axis
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year

_NAME = re.compile(r"(?<![\w.])[a-z]\w*(?:\.\w+)+", re.IGNORECASE)


def is_formula(source: Node | None) -> bool:
    return isinstance(source, Typed) and source.startswith("=")


def is_head(source: Typed) -> bool:
    """Words that are neither a formula nor a number name a column."""
    return not is_formula(source) and not is_number(source) and any(map(str.isalpha, source))


def names_in(exhibit: Exhibit, source: Node | None) -> Iterator[Typed]:
    """The figures of other exhibits that an input's formulas name."""
    if isinstance(source, Section | Items):
        for part in source.values() if isinstance(source, Section) else source:
            yield from names_in(exhibit, part)
    elif source is not None and is_formula(source):
        for name in _NAME.findall(source.lower()):
            if (other := name.partition(".")[0]) in exhibit.draft.spec.exhibits:
                yield from [Typed(name, source.place)] * (other != exhibit.name)


def years_referred_to(exhibit: Exhibit, source: Typed) -> Axis:
    """The years of the first column by year that a formula names. Its exhibit is stated first."""
    draft = exhibit.draft
    for name in names_in(exhibit, source):
        try:
            draft.state_exhibit(name.partition(".")[0])
        except InputError as error:
            if error.problems or draft.problems:
                raise
            found = f"{name} cannot give its years, since it takes its own from this exhibit."
            raise refuse(source.place, found, "Give one of the two a table.") from None
        free = draft.references.match(name, exhibit.name, source.place).free
        if len(free) == 1 and all(map(parse_year, free[0].keys)):
            return year_axis(free[0].keys, [source.place] * len(free[0]), draft.problems)
    raise refuse(
        source.place,
        f"`{source}` does not name a column that has one figure for each year.",
        "Name one, such as =loss_ratios.loss_and_lae.indemnity, or give a table.",
    )


def stated_sources(exhibit: Exhibit, *sources: Node | None) -> Iterator[Typed]:
    """The names in these inputs, less those of exhibits that cannot be stated before this one."""
    for name in (name for source in sources for name in names_in(exhibit, source)):
        with exhibit.draft.problems.collecting():
            exhibit.draft.state_exhibit(name.partition(".")[0])
        if name.partition(".")[0] in exhibit.draft.handoffs:
            yield name


def places_referred_to(exhibit: Exhibit, source: Typed) -> int:
    """The most decimal places that any figure named in a formula is printed with."""
    found = (exhibit.draft.catalog.find(name) for name in stated_sources(exhibit, source))
    return max((match.block.format.value_places for match in found if match), default=4)


def once_stated(exhibit: Exhibit, check: Callable[[], None]) -> None:
    """Runs a check that needs every exhibit to have been stated."""
    exhibit.require(exhibit.draft.effective, lambda _: check())
