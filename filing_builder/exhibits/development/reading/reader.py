"""From the `triangle` key to a triangle. What cannot be proved gets a warning or an error."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import fsum

from filing_builder.drafting.year_basis import basis_in
from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading import shape
from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.chosen import (
    added_together,
    parts_of,
    without_named,
)
from filing_builder.exhibits.development.reading.contents import what_it_holds
from filing_builder.exhibits.development.reading.left_out import refuse_parts_of_years
from filing_builder.exhibits.development.reading.long import is_long, read_long
from filing_builder.exhibits.development.reading.sheet import Sheet, open_sheet
from filing_builder.exhibits.development.reading.unusual_values import check_values
from filing_builder.exhibits.development.reading.wide import read_wide
from filing_builder.exhibits.development.triangle import At, Entries, Triangle
from filing_builder.problems import Problems, refuse
from filing_builder.problems.catalog.values import UNLIKELY_YEARS
from filing_builder.spec.sources import values_by_head
from filing_builder.spec.tables.declared import Said
from filing_builder.spec.tables.head_wording import SCALE_NAMES, THOUSANDS, scale_in
from filing_builder.values.ages import read_age
from filing_builder.values.periods import MONTHS_IN_A_YEAR
from filing_builder.values.years import parse_year

MOST_CELLS = 10_000
HOLDS = {
    "cumulative": "cumulative amounts",
    "incremental": "incremental amounts",
    "pairs": "matched pairs of amounts",
    "link_ratios": "link ratios",
}


def read_triangle(spec: Development, exhibit: str, problems: Problems) -> Triangle:
    sheet = chosen_sheet(spec, exhibit, problems)
    parts = parts_of(sheet)
    found = added_together(sheet, [_cells_in(part, spec) for part in parts])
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
    elif not (earlier or less or found.ends):
        entries = shape.with_omitted_rows(sheet, entries, found, diagonal)
    holds = what_it_holds(sheet, entries, found, spec)
    if holds == "link_ratios" and parts[1:]:
        seen = "Link ratios cannot be added together."
        raise refuse(spec.triangle.place, seen, "Give amounts, or one value under `where`.")
    if holds == "link_ratios":
        entries = {at: entry for at, entry in entries.items() if entry.value}
    ages = _ages(sheet, entries | earlier, found, holds)
    if found.ends and holds != "link_ratios":  # An amount is known by the age at which it ends.
        entries = {At(year, found.ends[age]): entry for (year, age), entry in entries.items()}
        less = {At(year, found.ends[age]): entry for (year, age), entry in less.items()}
        diagonal = shape.latest_diagonal(entries, found)
    basis = spec.basis or basis_in(found.year_head) or basis_in(sheet.title)
    scale = scale_in(f"{sheet.title} {found.year_head} {found.label}") or 0
    unit = SCALE_NAMES[scale] if scale >= THOUSANDS else ""
    triangle = Triangle(sheet.place, holds, basis, unit, ages, entries, earlier or entries, less)
    shape.check_shape(sheet, triangle, found, diagonal)
    excluded = {(parse_year(each.year), read_age(each.age)) for each in spec.exclude}
    check_values(sheet, triangle, {At(y, age.number) for y, age in excluded if y and age})
    years = triangle.years.keys
    summary = (
        f"It was read as {HOLDS[holds]} for {years[0]} to {years[-1]}, at ages {ages[0]} to "
        f"{ages[-1]}{', counted in months up to each valuation' * found.by_valuation}."
    )
    rows, sum_of = sum(len(part.rows) for part in parts), partial(_sum_of, triangle, parts)
    sheet.account.say(summary)
    sheet.account.say(sheet.declared.check_totals(rows, sum_of, problems))
    sheet.account.close(sheet.place)
    return triangle


def chosen_sheet(spec: Development, exhibit: str, problems: Problems) -> Sheet:
    """`where` may stand beside `triangle` as well as within it."""
    sheet = open_sheet(spec.triangle, exhibit, problems)
    where = {**sheet.declared.where, **values_by_head(spec.where)}
    return without_named(replace(sheet, declared=replace(sheet.declared, where=where)))


def _sum_of(triangle: Triangle, parts: list[Sheet], head: Said) -> float:
    """The latest diagonal, or else a column of the file, over the rows that have a year."""
    if head == "latest":
        latest = map(At._make, triangle.latest_ages.items())
        return fsum(triangle.to_date[at].value for at in latest)
    cells = (row[part.column(head)] for part in parts for row in part.rows)
    return fsum(number.value for number in parts[0].numbers(cells))


def _cells_in(sheet: Sheet, spec: Development) -> Cells:
    refuse_parts_of_years(sheet)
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


def _amounts(sheet: Sheet, found: Cells, less: Entries) -> Entries:
    entries = shape.numbers_in(sheet, found.cells)
    for at, entry in entries.items() if found.less else ():
        if at not in less:
            remedy = "Fill it in, with 0 where there is nothing to subtract."
            raise refuse(found.less[at].place, "The amount to subtract is empty.", remedy)
        places = max(entry.places, less[at].places)
        entries[at] = entry._replace(value=entry.value - less[at].value, places=places)
    return entries


def _through(sheet: Sheet, spec: Development, found: Cells, entries: Entries) -> Entries:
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
    return {at: entry for at, entry in entries.items() if valued_in(at) <= last}


def _ages(sheet: Sheet, entries: Entries, found: Cells, holds: str) -> tuple[int, ...]:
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
