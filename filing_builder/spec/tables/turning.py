"""A table whose years run across the top, turned so that each year is a row."""

from dataclasses import dataclass, replace
from functools import cached_property

from filing_builder.spec.tables.grid import TITLE_ROWS, Grid, Spot, cell_in
from filing_builder.spec.tables.head_rows import HeadRows, head_rows
from filing_builder.spec.tables.head_wording import bare
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.vocabulary import summary_name
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year

_MOST_YEARS = 100


@dataclass(frozen=True)
class YearsAcross:
    """`row` is the row of `grid` that has the years, and `years` has each one's column."""

    grid: Grid
    wanted: Wanted
    row: int
    years: dict[int, int]

    @cached_property
    def body(self) -> list[tuple[list[str], int]]:
        """The rows below the years, with their lines."""
        rows = list(zip(self.grid.rows, self.grid.lines, strict=True))[self.row + 1 :]
        heads = self.grid.rows[self.row]
        return [(row, line) for row, line in rows if "".join(row).strip() and row != heads]

    @cached_property
    def summaries(self) -> list[int]:
        """The columns for totals and averages."""
        heads = enumerate(self.grid.rows[self.row])
        return [
            at
            for at, head in heads
            if summary_name(head.strip(), "year", self.years.values()) and self._has_numbers(at)
        ]

    @cached_property
    def other_keys(self) -> dict[str, int]:
        heads = self.grid.rows[self.row][: min(self.years)]
        named = {self.wanted.name_of(head): at for at, head in enumerate(heads)}
        return {k: named[k] for k in self.wanted.names if k in named and k != self.wanted.year_key}

    @cached_property
    def label_column(self) -> int | None:
        """The column that says what each row holds."""
        used = {*self.other_keys.values(), *self.summaries}
        labels = {
            at: list({cell_in(row, at) for row, _ in self.body} - {""})
            for at in range(min(self.years))
            if at not in used
        }
        filled = [at for at in labels if not all(map(is_number, labels[at]))]
        return max(filled, key=lambda at: self.wanted.likeness(labels[at]), default=None)

    @cached_property
    def strays(self) -> list[int]:
        """The columns that have a head and numbers, but are neither years nor summaries."""
        used = {*self.years, *self.summaries, *self.other_keys.values(), self.label_column}
        heads = enumerate(self.grid.rows[self.row])
        return [
            at
            for at, head in heads
            if at not in used and (head.strip() or at > min(self.years)) and self._has_numbers(at)
        ]

    def _has_numbers(self, column: int) -> bool:
        return any(is_number(cell_in(row, column)) for row, _ in self.body)

    def _label(self, row: list[str]) -> str:
        """The row's label, with any unit that stands beside it. If the rows have no labels, they
        hold the only column."""
        if self.label_column is None:
            columns = [name for name in self.wanted.required if name not in self.wanted.keys]
            return columns[0] if len(columns) == 1 else ""
        beside = (cell_in(row, at) for at in range(self.label_column + 1, min(self.years)))
        return " ".join(
            [cell_in(row, self.label_column), *(c for c in beside if c and not bare(c))]
        )

    @cached_property
    def heads(self) -> HeadRows:
        """The heads of the turned grid. Its titles are the titles and notes of the file."""
        grid, edge, years_line = self.grid, self.grid.first_column, self.grid.lines[self.row]
        titles = grid.rows[: self.row]
        columns: dict[tuple[str, int], int] = {}  # each label's first line; a label may repeat
        groups: dict[tuple[str, ...], dict[tuple[str, int], tuple[list[str], int]]] = {}
        for row, line in self.body:
            if sum(bool(cell.strip()) for cell in row) == 1 and not any(map(is_number, row)):
                titles.append(row)
                continue
            group = groups.setdefault(tuple(cell_in(row, n) for n in self.other_keys.values()), {})
            label = self._label(row)
            column = (label, sum(label == other for other, _ in group))
            group[column] = row, line
            columns.setdefault(column, line)
        rows = [*titles, [*self.other_keys, self.wanted.year_key or "", *(c for c, _ in columns)]]
        spots = [(years_line, at) for at in (*self.other_keys.values(), min(self.years))]
        spots += [(line, self.label_column or 0) for line in columns.values()]
        origins: dict[Spot, Spot] = {}

        def came_from(spots: list[Spot]) -> None:
            origins.update({(len(rows), n): (s[0], edge + s[1]) for n, s in enumerate(spots)})

        came_from(spots)
        for keys, group in groups.items():
            first_line = min(line for _, line in group.values())
            for at in sorted({*self.years, *self.summaries}):
                cells = [group.get(column, ([], first_line)) for column in columns]
                year = cell_in(grid.rows[self.row], at)
                rows.append([*keys, year, *(cell_in(row, at) for row, _ in cells)])
                spots = [(first_line, key_at) for key_at in self.other_keys.values()]
                came_from([*spots, (years_line, at), *((line, at) for _, line in cells)])
        turned = replace(
            grid, rows=rows, lines=list(range(1, len(rows) + 1)), merged=(), origins=origins
        )
        return HeadRows(turned, self.wanted, len(titles), len(titles), len(titles))


def _are_a_row_of_years(years: list[int]) -> bool:
    """Amounts near 2,000 are seldom in order, and seldom leave no gap."""
    in_order, span = sorted(years), max(years) - min(years)
    return span < len(years) or (years in (in_order, in_order[::-1]) and span < _MOST_YEARS)


def laid_out(grid: Grid, wanted: Wanted) -> tuple[HeadRows, YearsAcross | None]:
    """The table's heads, and how it was turned if its years run across the top."""
    heads = head_rows(grid, wanted)
    only_keys = set(wanted.required) <= set(wanted.keys)
    if not wanted.year_key or (only_keys and wanted.others):
        return heads, None
    if heads.is_complete:
        below = range(heads.bottom + 1, min(heads.bottom + 5, len(grid.rows)))
        if not only_keys or any(parse_year(c) for row in below for c, _ in heads.key_cells(row)):
            return heads, None
    for row, cells in enumerate(grid.rows[:TITLE_ROWS]):
        years = {at: year for at, cell in enumerate(cells) if (year := parse_year(cell))}
        order = list(years.values())
        if len(order) > 1 and _are_a_row_of_years(order):
            across = YearsAcross(grid, wanted, row, years)
            # The turned grid is given its year's head, so another must be found in it as well.
            if across.heads.is_complete or across.heads.required_found > max(
                heads.required_found, 1
            ):
                return across.heads, across
            break
    return heads, None
