"""The kind of year that an exhibit is by, and a warning where two exhibits differ in it."""

import re
from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.handoff import Handoff
from filing_builder.drafting.referents import (
    names_in,
    once_stated,
    stated_sources,
)
from filing_builder.problems import Place
from filing_builder.problems.catalog.indication import KIND_OF_YEAR
from filing_builder.spec.document import Node

_BASES = {
    "policy": r"(policy|manual|underwriting)[ _-]?(year|yr)|^py$",
    "accident": r"(accident|injury|acc)[ _-]?(year|yr)|^c?ay$",
    "report": r"report[ _-]?(year|yr)|^ry$",
}


@dataclass(frozen=True)
class ByYear(Handoff):
    """`basis` is policy, accident, calendar or report. It is empty where nothing says which."""

    basis: str


def basis_in(words: str) -> str:
    """The kind of year that a head or a title names, if it names just one."""
    named = [basis for basis, heads in _BASES.items() if re.search(heads, words.lower())]
    return named[0] if len(named) == 1 else ""


def filing_basis(exhibit: Exhibit) -> str:
    return "accident" if exhibit.draft.spec.accident_years else "policy"


def year_head(basis: str) -> str:
    return f"{basis} year".strip().title()


def filing_year_head(exhibit: Exhibit) -> str:
    return year_head(filing_basis(exhibit))


def basis_of(exhibit: Exhibit, *sources: Node | None) -> str:
    """The kind of year of the first exhibit that these inputs refer to and that has one."""
    names = stated_sources(exhibit, *sources)
    given = (exhibit.draft.handoffs[name.partition(".")[0]] for name in names)
    return next((each.basis for each in given if isinstance(each, ByYear) and each.basis), "")


def check_basis(exhibit: Exhibit, basis: str, *sources: Node | None) -> None:
    """Figures by policy year do not go with those by accident year. Premium by calendar year
    goes with losses by accident year."""

    def check() -> None:
        for name in (name for source in sources for name in names_in(exhibit, source)):
            given = exhibit.draft.handoffs.get(other := name.partition(".")[0])
            if isinstance(given, ByYear):
                warn_of_basis(exhibit, basis, given.basis, other, name.place)

    once_stated(exhibit, check)


def warn_of_basis(exhibit: Exhibit, basis: str, given: str, source: str, place: Place) -> None:
    if basis and given and basis != given and {basis, given} != {"calendar", "accident"}:
        exhibit.draft.problems.warn(
            KIND_OF_YEAR,
            source,
            place,
            f"{source} is by {given} year, but {exhibit.name} is by {basis} year.",
            f"Its figures were used as if they were by {basis} year.",
            "Use one kind of year. An indication by accident year has `accident_years:` in "
            "place of `policy_years:`.",
        )
