"""A triangle's cells as figures: one column for each age, with the years that have reached it."""

from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import is_formula, years_referred_to
from filing_builder.drafting.rows import rows_by_year
from filing_builder.exhibits.development.keys import LINK, Development
from filing_builder.exhibits.development.triangle import Entries, Triangle
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import only
from filing_builder.figures.units import Unit
from filing_builder.problems import listed, refuse
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import column_key
from filing_builder.values.axis import Axis

Columns = dict[int, Block]  # by age


@dataclass(frozen=True)
class Links:
    """Each link ratio is a later amount over an earlier one. There may be no amounts."""

    ratios: Columns
    earlier: Columns
    later: Columns


def amount_unit(entries: Entries) -> Unit:
    """Amounts keep the places that they were given with: at most 2, or 4 if they are small."""
    is_small = median(abs(entry.value) for entry in entries.values()) < 1000
    places = min(max(entry.places for entry in entries.values()), 4 if is_small else 2)
    has_fractions = any(entry.value % 1 for entry in entries.values())
    return Unit("an amount", Format(places * has_fractions), amount=True)


def link_unit(spec: Development) -> Unit:
    return replace(LINK.to(spec.places), low=0, amount=spec.rounding == "all")


def columns(exhibit: Exhibit, name: str, label: str, entries: Entries, unit: Unit) -> Columns:
    """The figures are named `name.year.age`."""
    by_age: dict[int, Section] = {}
    for (year, age), (value, places, place) in sorted(entries.items()):
        cells = by_age.setdefault(age, Section())
        cells[Typed(str(year), place)], cells.place = Typed(f"{value:.{places}f}", place), place
    return {
        age: exhibit.input(
            f"{name}.{{year}}.{age}", f"{label} at Age {age}", cells, unit, Axis.of("year", cells)
        )
        for age, cells in sorted(by_age.items())
    }


def latest_from_table(exhibit: Exhibit, spec: Development) -> Block:
    """The amounts to which a triangle of link ratios is applied."""
    source, label, problems = spec.latest, "Latest Amount", exhibit.draft.problems
    unit = Unit("an amount", Format(0), amount=True)
    assert source is not None
    if isinstance(source, Typed) and is_formula(source):
        return exhibit.input("latest", label, source, unit, years_referred_to(exhibit, source))
    if spec.column or (isinstance(source, Section) and "file" not in source):
        column = column_key(spec.column or "amount")
        table = open_table(source, problems, ["year"], [column])
    else:
        table = open_table(source, problems, ["year"], others=True)
        if len(table.others) != 1:
            found = f"The columns beside the year are: {listed(table.others, most=50) or 'none'}."
            raise refuse(source.place, found, "Name the one with the amounts under `column`.")
        column = table.others[0]
    places = min(int(table.numbers(column).places.max()), 2)
    return exhibit.read("latest", label, rows_by_year(table), column, unit.to(places))


def ages_of_latest(triangle: Triangle, latest: Block) -> dict[int, int]:
    """A year has reached the end of its last link. The newest year has no link yet."""
    ages = {year: triangle.after(age) for year, age in triangle.latest_ages.items()}
    if ages[max(ages)] == triangle.ages[1]:
        ages[max(ages) + 1] = triangle.ages[0]
    years = list(map(int, latest.axes[0].keys))
    if unknown := [year for year in years if year not in ages]:
        raise refuse(
            latest.place_at((years.index(unknown[0]),)),
            f"The link ratios do not show what age {listed(unknown)} has reached.",
            f"Give latest amounts only for years from {min(ages)} to {max(ages)}.",
        )
    return {year: ages[year] for year in years}


def amounts_to_date(exhibit: Exhibit, triangle: Triangle) -> Columns:
    """The page's first table. Any `less` column is subtracted, and increments are added up."""
    entries, unit = triangle.entries, amount_unit(triangle.entries)
    is_incremental = triangle.holds == "incremental"
    name, label = ("increment", "Increment") if is_incremental else ("amount", "Amount")
    if triangle.subtracted:
        less = {at: triangle.subtracted[at] for at in entries}
        gross = {
            at: each._replace(value=each.value + less[at].value) for at, each in entries.items()
        }
        before = columns(exhibit, "gross", "Gross Amount", gross, unit)
        taken = columns(exhibit, "less", "Amount Subtracted", less, unit)
        given = {
            age: exhibit.computed(
                f"{name}.{{year}}.{age}", f"{label} at Age {age}", each - taken[age], unit.format
            )
            for age, each in before.items()
        }
    else:
        given = columns(exhibit, name, label, entries, unit)
    if not is_incremental:
        return given

    amounts: Columns = {}
    for before_age, age in pairwise((-1, *triangle.ages)):
        added = given[age]
        to_date = only(amounts[before_age], added.axes[0]) + added if amounts else added
        amounts[age] = exhibit.computed(
            f"amount.{{year}}.{age}", f"Amount at Age {age}", to_date, unit.format
        )
    return amounts
