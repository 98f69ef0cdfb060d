"""Finds the rows that hold a table's heads. A head may be merged, or run over up to three rows."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from filing_builder.problems import refuse
from filing_builder.spec.tables.grid import TITLE_ROWS, Grid, cell_in
from filing_builder.spec.tables.head_wording import COLUMN_NUMBER, bare, scale_in
from filing_builder.spec.tables.heads import Fit, Match, Wanted
from filing_builder.values.ages import read_age
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year

MOST_ROWS = 3
_MOST_COLUMNS_STACKED = 500


@dataclass(frozen=True)
class HeadRows:
    """`main` is the row that has most of the names. All three are positions in `grid.rows`."""

    grid: Grid
    wanted: Wanted
    top: int
    main: int
    bottom: int

    @cached_property
    def stacks(self) -> list[tuple[str, ...]]:
        """Each column's words from top to bottom. Words that span columns are in each of them."""
        rows = self.grid.rows[max(self.top, 0) : self.bottom + 1]
        width = max(map(len, rows), default=0)
        cells = [[" ".join(cell_in(row, at).split()) for at in range(width)] for row in rows]
        for n in reversed(range(len(cells) - 1)):
            cells[n] = self._spread(cells[n], cells[n + 1], self.grid.lines[self.top + n])
        return list(zip(*cells, strict=True))

    def _spread(self, upper: list[str], lower: list[str], line: int) -> list[str]:
        spread, edge = list(upper), self.grid.first_column
        merged = [area for area in self.grid.merged if area.top == line and area.right > area.left]
        for area in merged:
            for at in range(area.left - edge + 1, min(area.right - edge + 1, len(upper))):
                if area.left >= edge and lower[at]:
                    spread[at] = upper[area.left - edge]
        # Without merges, words reach to the right. That would be wrong if they were centered over
        # their columns, and then a lower head to the left of them all is found again further on.
        first = next((at for at, words in enumerate(upper) if words), 0)
        if not merged and not set(filter(None, lower[:first])) & set(lower[first:]):
            for at in range(1, len(upper)):
                if not upper[at] and lower[at] and lower[at - 1]:
                    spread[at] = spread[at - 1]
        return spread

    @cached_property
    def readings(self) -> list[list[str]]:
        """The ways to read each column's head, with the fullest first."""
        if self.top == self.bottom:
            return [list(stack) for stack in self.stacks]
        readings = []
        for stack in self.stacks:
            parts = [words for words in stack if words and not COLUMN_NUMBER.fullmatch(words)]
            whole, main = " ".join(parts), stack[self.main - self.top]
            pairs = [" ".join(pair) for pair in pairwise(parts)]
            readings.append([whole, main, " ".join(parts[::-1]), *pairs[::-1], *parts[::-1]])
        return readings

    @cached_property
    def assigned(self) -> dict[str, Match]:
        return self.wanted.assigned(self.readings)[0]

    @property
    def required_found(self) -> int:
        return len(self.assigned.keys() & set(self.wanted.required))

    @property
    def is_complete(self) -> bool:
        return self.required_found == len(set(self.wanted.required))

    def head(self, position: int) -> str:
        return self.readings[position][0]

    def own_words(self, found: Match) -> str:
        """A column's head, without the words above it that played no part in naming it."""
        below = " ".join(filter(None, self.stacks[found.position][self.main - self.top :]))
        return below if found.head in below else " ".join(filter(None, self.stacks[found.position]))

    def columns(self) -> dict[str, Match]:
        found = self.wanted.checked(self.grid, self.main, self.readings)
        return found | self._others(found) if self.wanted.others else found

    def _others(self, named: dict[str, Match]) -> dict[str, Match]:
        """The other columns. Each is named by the lowest words of its head, or by all of them where
        those are not enough."""
        taken = {found.position for found in named.values()}
        lowest = {
            at: next((words for words in reversed(stack) if bare(words)), self.head(at))
            for at, stack in enumerate(self.stacks)
            if at not in taken and self.head(at)
        }
        if len(set(lowest.values())) < len(lowest):
            lowest = {at: self.head(at) for at in lowest}
        others: dict[str, Match] = {}
        for at, head in lowest.items():
            if head in others or head in named:
                place = self.grid.place(self.grid.lines[self.main])
                raise refuse(place, f"Two columns are headed {head}.", "Remove or rename one.")
            others[head] = Match(at, head, Fit.ALSO_CALLED)
        return others

    def key_cells(self, row: int) -> list[tuple[str, Match]]:
        keys = (self.assigned[key] for key in self.wanted.keys if key in self.assigned)
        return [(cell_in(self.grid.rows[row], found.position), found) for found in keys]


def head_rows(grid: Grid, wanted: Wanted) -> HeadRows:
    """Where no rows have all of the heads, the result is the rows that come nearest."""
    row = wanted.likeliest_row(grid)
    best = HeadRows(grid, wanted, row, row, row)
    if row < 0:
        return best
    rows = grid.rows[:TITLE_ROWS]
    if not best.is_complete and max(map(len, rows)) <= _MOST_COLUMNS_STACKED:
        for height in range(1, MOST_ROWS):
            for top in range(len(rows) - height):
                if any(rows[top]) and not best.is_complete:
                    stacked = HeadRows(grid, wanted, top, top + height, top + height)
                    if stacked.required_found > best.required_found and _ends_in_heads(stacked):
                        best = stacked
    top, bottom = best.top, best.bottom
    while bottom - top < MOST_ROWS - 1 and _goes_on(best, bottom + 1):
        bottom += 1
    while (
        bottom - top < MOST_ROWS - 1 and top and _spans_columns(grid.rows[top - 1], grid.rows[top])
    ):
        top -= 1
    return _with_years_headed(HeadRows(grid, wanted, top, best.main, bottom))


def _with_years_headed(heads: HeadRows) -> HeadRows:
    """A first column of years needs no head."""
    grid, year = heads.grid, heads.wanted.year_key
    if heads.is_complete or not year or year in heads.assigned or not heads.assigned:
        return heads
    below = grid.rows[heads.bottom + 1 : heads.bottom + 3]
    for at in range(min(match.position for match in heads.assigned.values())):
        if not heads.head(at) and below and all(parse_year(cell_in(row, at)) for row in below):
            rows = list(grid.rows)
            rows[heads.main] = [year if n == at else c for n, c in enumerate(rows[heads.main])]
            return replace(heads, grid=replace(grid, rows=rows))
    return heads


def _ends_in_heads(heads: HeadRows) -> bool:
    """A row of data has its key in a key's column, and a row of heads has part of its name."""
    return all(
        cell in found.head or not bare(cell) for cell, found in heads.key_cells(heads.bottom)
    )


def _goes_on(heads: HeadRows, row: int) -> bool:
    """A further row of heads has no key. It has words above numbers, or a triangle's ages."""
    rows = heads.grid.rows
    if row + 1 >= len(rows) or not heads.wanted.keys or any(c for c, _ in heads.key_cells(row)):
        return False
    filled = {at: cell.strip() for at, cell in enumerate(rows[row]) if cell.strip("-=_ ")}
    if not any(is_number(cell) and not scale_in(cell) for cell in filled.values()):
        below = (cell_in(data, at) for data in rows[row + 1 : row + 4] for at in filled)
        return any(map(is_number, below)) and not any(c[0] in "#=" for c in filled.values())
    ages = [age.number for cell in filled.values() if (age := read_age(cell))]
    spanned = any(not cell_in(rows[row - 1], at) for at in filled)
    return spanned and len(ages) > max(len(filled) - 2, 1) and ages == sorted(set(ages))


def _spans_columns(upper: list[str], lower: list[str]) -> bool:
    """A title stands alone in the first column, and is no part of any head. In a text file,
    a comma may cut it at an amount's thousands."""
    edge = next((at for at, cell in enumerate(lower) if cell.strip()), 0)
    return any(cell.strip() and not re.match(r"\d{3}\b", cell) for cell in upper[edge + 1 :])
