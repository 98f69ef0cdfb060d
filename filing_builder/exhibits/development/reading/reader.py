"""From the `triangle` key to a triangle. What cannot be proved gets a warning or an error."""

import re
from itertools import pairwise

from filing_builder.drafting.year_basis import basis_in
from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading import shape
from filing_builder.exhibits.development.reading.contents import what_it_holds
from filing_builder.exhibits.development.reading.found import Found
from filing_builder.exhibits.development.reading.heads import read_age
from filing_builder.exhibits.development.reading.long import is_long, keep_chosen_rows, read_long
from filing_builder.exhibits.development.reading.sheet import Sheet, open_sheet
from filing_builder.exhibits.development.reading.slips import check_values
from filing_builder.exhibits.development.reading.wide import read_wide
from filing_builder.exhibits.development.triangle import At, Entries, Triangle
from filing_builder.problems import Problems, refuse
from filing_builder.problems.catalog.values import UNLIKELY_YEARS
from filing_builder.values.periods import MONTHS_IN_A_YEAR
from filing_builder.values.years import parse_year

MOST_CELLS = 10_000
HOLDS = {
    "cumulative": "cumulative amounts",
    "incremental": "incremental amounts",
    "pairs": "matched pairs of amounts",
    "link_ratios": "link ratios",
}
_SCALE = re.compile(r"thousands|millions|(?<![\d,.])000'?s?(?![\d,.])", re.IGNORECASE)


def read_triangle(spec: Development, exhibit: str, problems: Problems) -> Triangle:
    sheet = open_sheet(spec.triangle, exhibit, problems)
    found = cells_in(sheet, spec)
    less = shape.numbers_in(sheet, found.less)
    entries = _through(sheet, spec, found, _amounts(sheet, found, less))
    earlier = _through(sheet, spec, found, shape.numbers_in(sheet, found.earlier))
    if not any(entry.value for entry in entries.values()):
        raise refuse(sheet.place, "The triangle has no values.", "Fill it in.")
    diagonal = shape.latest_diagonal(entries | earlier, found)
    entries, earlier = (
        shape.without_empty_half(sheet, each, found, diagonal) for each in (entries, earlier)
    )
    if spec.values != "incremental" and not earlier:
        entries = shape.without_unkept_cells(sheet, entries, found, diagonal)
    holds = what_it_holds(sheet, entries, found, spec)
    if holds == "link_ratios":
        entries = {at: entry for at, entry in entries.items() if entry.value}
    ages = _ages(sheet, entries | earlier, found, holds)
    if found.ends and holds != "link_ratios":  # An amount is known by the age at which it ends.
        entries = {At(year, found.ends[age]): entry for (year, age), entry in entries.items()}
        less = {At(year, found.ends[age]): entry for (year, age), entry in less.items()}
        diagonal = shape.latest_diagonal(entries, found)
    basis = spec.basis or basis_in(found.year_head) or basis_in(sheet.title)
    scale = _SCALE.search(f"{sheet.title} {found.year_head} {found.label}")
    unit = "" if not scale else "millions" if scale[0].lower() == "millions" else "thousands"
    triangle = Triangle(sheet.place, holds, basis, unit, ages, entries, earlier or entries, less)
    shape.check_shape(sheet, triangle, found, diagonal)
    excluded = {(parse_year(each.year), read_age(each.age)) for each in spec.exclude}
    check_values(sheet, triangle, {At(y, age.number) for y, age in excluded if y and age})
    years = triangle.years.keys
    summary = (
        f"It was read as {HOLDS[holds]} for {years[0]} to {years[-1]}, at ages {ages[0]} to "
        f"{ages[-1]}{', counted in months up to each valuation' * found.by_valuation}."
    )
    problems.account(sheet.place, [summary, *sheet.account])
    return triangle


def cells_in(sheet: Sheet, spec: Development) -> Found:
    keep_chosen_rows(sheet, spec)
    if is_long(sheet):
        found = read_long(sheet, spec)
    elif misplaced := spec.less or (spec.latest is None and spec.column):
        seen = f"{sheet.name} has a column for each age, so there is no column to choose."
        raise refuse(misplaced.place, seen, "Remove this key.")
    else:
        found = read_wide(sheet, spec)
    if len(found.cells) > MOST_CELLS:
        seen = f"The triangle has {len(found.cells):,} cells, and the limit is {MOST_CELLS:,}."
        raise refuse(sheet.place, seen, "Keep only the years and ages that the filing needs.")
    return found


def _amounts(sheet: Sheet, found: Found, less: Entries) -> Entries:
    entries = shape.numbers_in(sheet, found.cells)
    for at, entry in entries.items() if found.less else ():
        if at not in less:
            remedy = "Fill it in, with 0 where there is nothing to subtract."
            raise refuse(found.less[at].place, "The amount to subtract is empty.", remedy)
        places = max(entry.places, less[at].places)
        entries[at] = entry._replace(value=entry.value - less[at].value, places=places)
    return entries


def _through(sheet: Sheet, spec: Development, found: Found, entries: Entries) -> Entries:
    """Leaves out the cells that are valued after `valued_through`."""
    if spec.valued_through is None or not entries:
        return entries
    if (last := parse_year(spec.valued_through)) is None:
        seen = f"`{spec.valued_through}` is not a year."
        raise refuse(spec.valued_through.place, seen, "Give one year, with all four digits.")
    ages = sorted({at.age for at in entries})
    in_months = found.by_valuation or all(b - a >= 3 for a, b in pairwise(ages))

    def valued_in(at: At) -> int:
        age = found.ends.get(at.age, at.age)
        return at.year + ((age - 1) // MONTHS_IN_A_YEAR if in_months else age - min(ages[0], 1))

    if (reached := max(map(valued_in, entries))) < last:
        seen = f"The triangle is valued only through {reached}, and not through {last}."
        sentences = (seen, "All of it was used.", "Add the later valuations, or correct the year.")
        sheet.warn(UNLIKELY_YEARS, "", spec.valued_through.place, *sentences)
    if min(map(valued_in, entries)) > last:
        seen = f"The triangle has no valuation as early as {last}."
        raise refuse(spec.valued_through.place, seen, "Correct the year.")
    found.cells = {at: cell for at, cell in found.cells.items() if at.year <= last}
    found.totals = {}
    return {at: entry for at, entry in entries.items() if valued_in(at) <= last}


def _ages(sheet: Sheet, entries: Entries, found: Found, holds: str) -> tuple[int, ...]:
    ages = sorted({at.age for at in entries})
    if found.ends:
        for age, after in pairwise(ages):
            if found.ends[age] != after:
                seen = f"The ages {age}-{found.ends[age]} are followed by ages from {after} on."
                raise refuse(sheet.place, seen, "Add the missing ages, or correct the heads.")
        return (*ages[holds != "link_ratios" :], found.ends[ages[-1]])
    if len(ages) < 2:
        raise refuse(sheet.place, "The triangle has only one age.", "Give it at least two.")
    if holds != "link_ratios":
        return tuple(ages)
    if found.by_valuation or ages[0] >= 2 * (ages[1] - ages[0]):
        seen = "Each head could be the age at which its link starts, or the one at which it ends."
        raise refuse(sheet.place, seen, "Head each column with both ages, as in 12-24.")
    return (*ages, 2 * ages[-1] - ages[-2])
