"""Tells a triangle's data from its empty half, and finds holes and rows that stop short."""

from dataclasses import dataclass
from itertools import pairwise

from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.sheet import TO_BE_FILLED, Sheet, Written
from filing_builder.exhibits.development.triangle import (
    At,
    Entries,
    Entry,
    Triangle,
    ages_in_a_year,
)
from filing_builder.problems import InputError, Problems, listed, refuse
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT
from filing_builder.problems.catalog.triangles import (
    NO_EMPTY_HALF,
    RAGGED_DIAGONAL,
    TRIANGLE_HOLE,
    UNEVEN_AGES,
)
from filing_builder.values.periods import MONTHS_IN_A_YEAR, month_end


@dataclass(frozen=True)
class Diagonal:
    """The latest valuation, counted in the triangle's own ages from the year 0."""

    ages_in_a_year: int
    time: int

    def age_of(self, year: int) -> int:
        return self.time - self.ages_in_a_year * year


def cell_names(cells: list[At]) -> str:
    return listed(f"{year} at age {age}" for year, age in sorted(cells))


def numbers_in(sheet: Sheet, cells: dict[At, Written]) -> Entries:
    """Empty cells are left out. A dash is still a zero here."""
    if waiting := [at for at, cell in cells.items() if cell.text == TO_BE_FILLED]:
        found = f"The new valuation is not filled in for {cell_names(waiting)}."
        raise refuse(cells[waiting[0]].place, found, f"Replace each {TO_BE_FILLED} with its value.")
    entries, problems = {}, Problems()
    for at, cell in cells.items():
        with problems.collecting():
            if not cell.is_empty:
                entries[at] = sheet.entry(cell)
    if problems:
        raise InputError(*{problem.found: problem for problem in reversed(list(problems))}.values())
    return entries


def latest_diagonal(entries: Entries, found: Cells) -> Diagonal:
    """No later valuation has anything but zeros."""
    filled = sorted(at for at, entry in entries.items() if entry.value)
    ages = tuple(sorted({at.age for at in filled} | set(found.ends.values())))
    latest_ages = {at.year: at.age for at in filled}
    in_a_year = 12 if found.by_valuation or len(ages) == 1 else ages_in_a_year(ages, latest_ages)
    return Diagonal(in_a_year, max(in_a_year * at.year + at.age for at in filled))


def without_empty_half(sheet: Sheet, entries: Entries, found: Cells, diagonal: Diagonal) -> Entries:
    """Zeros and dashes after the latest valuation, or before the year began, are empty cells."""
    early = [at for at in entries if found.by_valuation and at.age <= 0]
    if wrong := [at for at in early if entries[at].value]:
        raise refuse(
            entries[wrong[0]].place,
            f"The year {wrong[0].year} has an amount at a valuation before it began.",
            "Check the year and the valuation. If the columns are ages, head them as in 12, 24.",
        )
    late = [at for at in entries if at.age > diagonal.age_of(at.year)]
    if fillers := {*early, *late}:
        outside = f"{len(fillers):,} zeros or dashes outside the valuations were read as empty."
        sheet.account.say(outside)
    return {at: entry for at, entry in entries.items() if at not in fillers}


def without_unkept_cells(
    sheet: Sheet, entries: Entries, found: Cells, diagonal: Diagonal
) -> Entries:
    """Leaves out the zeros and dashes that stand where no data was kept.

    They are at the valuations before the first one with data. Under heads that are valuations, they
    may also be at the ages outside those with data. A single zero stays, since it is more likely a
    slip.
    """
    filled, step = [at for at, entry in entries.items() if entry.value], diagonal.ages_in_a_year
    first_time, ages = min(step * at.year + at.age for at in filled), {at.age for at in filled}
    fillers = {
        at
        for at in entries
        if step * at.year + at.age < first_time
        or (found.by_valuation and not min(ages) <= at.age <= max(ages))
    }
    if len(fillers) < 2:
        return entries
    sheet.account.say(f"{len(fillers):,} zeros or dashes beside the data were read as empty.")
    return {at: entry for at, entry in entries.items() if at not in fillers}


def with_omitted_rows(sheet: Sheet, entries: Entries, found: Cells, diagonal: Diagonal) -> Entries:
    """A database gives no row for an age at which nothing was added. Gaps within a year show that
    a file is like that, and then a year that stops short has had nothing since."""
    step, ages = diagonal.ages_in_a_year, {at.age for at in entries}
    earliest, latest = min(step * year + age for year, age in entries), dict(sorted(entries))
    due = (
        At(y, age) for y in latest for age in ages if earliest <= step * y + age <= diagonal.time
    )
    omitted = [at for at in due if at not in entries]
    if not any(at.age < latest[at.year] and at not in found.cells for at in omitted):
        return entries
    seen = f"There is no amount for {cell_names(omitted)}."
    sentences = (seen, "Nothing was taken to be added there.", "Add any row that is missing.")
    sheet.doubt(TRIANGLE_HOLE, "", sheet.place, *sentences)
    return dict(sorted((entries | dict.fromkeys(omitted, Entry(0.0, 0, sheet.place))).items()))


def check_shape(sheet: Sheet, triangle: Triangle, found: Cells, diagonal: Diagonal) -> None:
    _check_years(sheet, triangle, found)
    _check_valuations(sheet, triangle, found)
    _check_ages(sheet, triangle)
    _check_holes(sheet, triangle, found, diagonal)
    _check_last_columns(sheet, triangle, found, diagonal)
    _check_latest_ages(sheet, triangle, diagonal)


def _check_years(sheet: Sheet, triangle: Triangle, found: Cells) -> None:
    years = list(map(int, triangle.years.keys))
    if gaps := sorted(set(range(years[0], years[-1])) - set(years)):
        raise refuse(
            next(entry.place for at, entry in triangle.entries.items() if at.year > gaps[0]),
            f"The years run from {years[0]} to {years[-1]}, but {listed(gaps)} has no data.",
            "Add each missing year, or correct a mistyped one.",
        )
    empty = {at.year: cell for at, cell in found.cells.items() if at.year not in years}
    if empty and triangle.holds != "link_ratios":
        sheet.warn(
            ROW_LEFT_OUT,
            str(min(empty)),
            empty[min(empty)].place,
            f"There are no amounts for {listed(sorted(empty))}.",
            "There is no ultimate for such a year.",
            "Fill in the row, or remove it.",
        )


def _check_valuations(sheet: Sheet, triangle: Triangle, found: Cells) -> None:
    """One valuation at another time of year would give ages that no other valuation has."""
    times = (
        sorted({MONTHS_IN_A_YEAR * at.year + at.age for at in triangle.entries})
        if found.by_valuation
        else []
    )
    steps = [later - earlier for earlier, later in pairwise(times)]
    if len(set(steps)) > 1 and steps[-1] % MONTHS_IN_A_YEAR and steps[-1] < min(steps[:-1]):
        seen = (
            f"The valuation of {month_end(times[-1])} is closer to the one before than the others."
        )
        raise refuse(sheet.place, seen, "Value every column at the same time of year.")


def _check_ages(sheet: Sheet, triangle: Triangle) -> None:
    """Steps may lengthen, as from quarters to years. One long step among short ones is a gap."""
    steps = [b - a for a, b in pairwise(triangle.ages)]
    for number, step in enumerate(steps):
        later = steps[number + 1 :] or steps[-2:-1]
        if later and step > min(later):
            start, end = triangle.ages[number : number + 2]
            sheet.warn(
                UNEVEN_AGES,
                "",
                sheet.place,
                f"The ages jump from {start} to {end}, although other steps are shorter.",
                f"One link was taken from {start} to {end}.",
                "Add the missing age, or correct a mistyped one.",
            )


def _check_holes(sheet: Sheet, triangle: Triangle, found: Cells, diagonal: Diagonal) -> None:
    """Old years may start late, if they all start at one valuation before which no data was kept.
    A single missing cell in the corner is more likely a slip."""
    entries, step = triangle.entries, diagonal.ages_in_a_year
    first_year = min(at.year for at, entry in entries.items() if entry.value)
    earliest = min(step * at.year + at.age for at in entries)
    empty = [
        At(year, age)
        for year, last in triangle.latest_ages.items()
        for age in triangle.ages
        if age < last and At(year, age) not in entries and year >= first_year
    ]
    holes = [at for at in empty if step * at.year + at.age >= earliest]
    if triangle.holds == "incremental" or len(empty) == 1:
        holes = empty
    if triangle.holds == "pairs":
        starts = (at for at in triangle.earlier if at.age < triangle.latest_ages[at.year])
        holes = [At(at.year, triangle.after(at.age)) for at in starts]
        holes = [at for at in holes if at not in entries]
    if not holes:
        return
    place = found.cells[holes[0]].place if holes[0] in found.cells else sheet.place
    seen = f"The triangle has no value for {cell_names(holes)}, but it has later ones."
    if triangle.holds == "incremental":
        raise refuse(place, seen, "Fill it in, with 0 where nothing was added.")
    assumed = "The links that need it were left out of the averages."
    sheet.doubt(TRIANGLE_HOLE, "", place, seen, assumed, "Fill it in.")


def _check_last_columns(sheet: Sheet, triangle: Triangle, found: Cells, diagonal: Diagonal) -> None:
    """Development stops at the last age that has a value, even if later ages have a head."""
    if found.by_valuation or (found.ends and triangle.holds != "link_ratios"):
        return
    last = max(triangle.latest_ages.values())
    if due := [at for at in found.cells if last < at.age <= diagonal.age_of(at.year)]:
        sheet.doubt(
            TRIANGLE_HOLE,
            "last-ages",
            found.cells[due[0]].place,
            f"No year has a value after age {last}, although {due[0].year} is older than that.",
            "Development was taken to end there.",
            "Fill in the later ages, or remove them.",
        )


def _check_latest_ages(sheet: Sheet, triangle: Triangle, diagonal: Diagonal) -> None:
    latest, entries = triangle.latest_ages, triangle.entries | triangle.earlier
    if len(latest) > 1 and latest[max(latest)] == max(latest.values()) > triangle.ages[0]:
        sheet.warn(
            NO_EMPTY_HALF,
            "",
            entries[At(max(latest), latest[max(latest)])].place,
            f"The latest year, {max(latest)}, has as many ages as the oldest.",
            "Every cell was taken as an actual value, and none as a projection.",
            "Empty the cells that are not actual, or give the last valuation as `valued_through`.",
        )
        return
    ages = triangle.ages[:-1] if triangle.holds == "link_ratios" else triangle.ages
    due = {y: max((a for a in ages if a <= diagonal.age_of(y)), default=0) for y in latest}
    short = [At(year, age) for year, age in latest.items() if age < due[year]]
    if not short:
        return
    ahead = [At(year, age) for year, age in latest.items() if age == diagonal.age_of(year)]
    odd, verb = (ahead, "runs past") if len(ahead) < len(short) else (short, "stops short of")
    sheet.doubt(
        RAGGED_DIAGONAL,
        "",
        entries[odd[0]].place,
        f"The last value of {cell_names(odd)} {verb} the valuation that the other years have.",
        "Each year was developed from its own last value.",
        "Check that no value is missing, left over or in the wrong column.",
    )
