"""Figures by year that pass from one exhibit to the next, and the kind of year that they are by."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.handoff import Handoff
from filing_builder.drafting.rows import Rows, year_axis
from filing_builder.problems import InputError, Place, listed, refuse
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.values.axis import Array, Axis
from filing_builder.values.dates import from_serial, long_date
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year

_BASES = {
    "policy": r"(policy|manual|underwriting)[ _-]?(year|yr)|^py$",
    "accident": r"(accident|injury|acc)[ _-]?(year|yr)|^c?ay$",
    "report": r"report[ _-]?(year|yr)|^ry$",
}
_NAME = re.compile(r"(?<![\w.])[a-z]\w*(?:\.\w+)+", re.IGNORECASE)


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


def typed_years(exhibit: Exhibit, years: Sequence[Typed]) -> Axis:
    plain = [str(parse_year(year) or year) for year in years]
    for position, year in enumerate(years):
        if plain[position] in plain[:position]:
            raise refuse(year.place, f"{year} is listed twice.", "Correct the years.")
    return year_axis(plain, [year.place for year in years], exhibit.draft.problems)


def in_years(rows: Rows, years: Axis) -> Rows:
    """A table's rows for these years, all of which it must have."""
    if missing := [year for year in years.keys if year not in rows.axes[0].positions]:
        remedy = "Add the row, or correct `years`."
        raise refuse(rows.table.place(0), f"There is no row for {listed(missing)}.", remedy)
    return rows.only(years.keys)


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


def _stated_sources(exhibit: Exhibit, *sources: Node | None) -> Iterator[Typed]:
    """The names in these inputs, less those of exhibits that cannot be stated before this one."""
    for name in (name for source in sources for name in names_in(exhibit, source)):
        with exhibit.draft.problems.collecting():
            exhibit.draft.state_exhibit(name.partition(".")[0])
        if name.partition(".")[0] in exhibit.draft.handoffs:
            yield name


def places_referred_to(exhibit: Exhibit, source: Typed) -> int:
    """The most decimal places that any figure named in a formula is printed with."""
    found = (exhibit.draft.catalog.find(name) for name in _stated_sources(exhibit, source))
    return max((match.block.format.value_places for match in found if match), default=4)


def basis_of(exhibit: Exhibit, *sources: Node | None) -> str:
    """The kind of year of the first exhibit that these inputs refer to and that has one."""
    names = _stated_sources(exhibit, *sources)
    given = (exhibit.draft.handoffs[name.partition(".")[0]] for name in names)
    return next((each.basis for each in given if isinstance(each, ByYear) and each.basis), "")


def once_stated(exhibit: Exhibit, check: Callable[[], None]) -> None:
    """Runs a check that needs every exhibit to have been stated."""
    exhibit.require(exhibit.draft.effective, lambda _: check())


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
            "kind-of-year",
            source,
            place,
            f"{source} is by {given} year, but {exhibit.name} is by {basis} year.",
            f"Its figures were used as if they were by {basis} year.",
            "Use one kind of year. An indication by accident year has `accident_years:` in "
            "place of `policy_years:`.",
        )


def years_have_begun(exhibit: Exhibit, years: Axis, place: Place, ahead: int = 0) -> None:
    """Experience cannot come from after the effective date. It may be old, as in a study."""

    def check(effective: Array) -> None:
        day, latest = from_serial(float(effective)), int(years.keys[-1][:4])
        if latest > day.year + ahead:
            exhibit.draft.problems.warn(
                "unlikely-years",
                exhibit.name,
                place,
                f"{exhibit.name} runs to {latest}, but the rates take effect on {long_date(day)}.",
                "The years were used as they are.",
                "Check the years and the effective date.",
            )

    exhibit.require(exhibit.draft.effective, check)
