"""Warns where a reference names the wrong figure of an exhibit, though its value looks right.

Only a plain reference is judged. A calculation is taken to be meant as it is written.
"""

from collections.abc import Iterator
from typing import NamedTuple

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import is_formula
from filing_builder.figures.catalog import Match
from filing_builder.problems.catalog.indication import WRONG_FIGURE
from filing_builder.spec.document import Node, Section, Typed


class Reference(NamedTuple):
    name: Typed
    kind: str  # that of the exhibit which it names
    match: Match

    @property
    def exhibit(self) -> str:
        return self.match.block.exhibit

    @property
    def figure(self) -> str:
        """The first word after the exhibit's name, such as `ultimate`."""
        return self.name.split(".")[1]


def references(exhibit: Exhibit, source: Node | None) -> Iterator[Reference]:
    """They can be found once every exhibit has been stated."""
    if isinstance(source, Section):
        for part in source.values():
            yield from references(exhibit, part)
    elif isinstance(source, Typed) and is_formula(source):
        name = Typed(source[1:].strip().lower(), source.place)
        match = exhibit.draft.catalog.find(name)
        if match and match.block.exhibit in exhibit.draft.spec.exhibits:
            yield Reference(name, exhibit.draft.kind_of(match.block.exhibit), match)


def warn_of(exhibit: Exhibit, reference: Reference, found: str, remedy: str) -> None:
    name = reference.name
    about, assumed = f"{exhibit.name}/{name}", "It was used as it is."
    exhibit.draft.problems.warn(WRONG_FIGURE, about, name.place, f"{name} {found}", assumed, remedy)


def warn_if_one_for_all_years(exhibit: Exhibit, source: Node | None) -> None:
    """One row of a column by year, or its Total, is given where the whole column belongs."""
    for each in references(exhibit, source) if isinstance(source, Typed) else ():
        column, _, row = each.name.rpartition(".")
        whole = exhibit.draft.catalog.find(column)
        by_year = whole and [axis.name for axis in whole.free] == ["year"]
        if by_year and (row == "total" or row.isdigit()):
            found = f"is one figure, but {exhibit.name} uses it for every year."
            warn_of(exhibit, each, found, f"Refer to the whole column, ={column}.")


def key_of_exhibit(exhibit: Exhibit, other: str, key: str) -> Node | None:
    """A key of another exhibit, as it is written."""
    section = exhibit.draft.spec.exhibits[Typed(other, exhibit.place)]
    return section.get(Typed(key, exhibit.place)) if isinstance(section, Section) else None


def keys_under(exhibit: Exhibit, other: str, key: str) -> list[str]:
    section = key_of_exhibit(exhibit, other, key)
    return list(map(str, section)) if isinstance(section, Section) else []
