"""Next year's copy of a table in a file."""

import csv
import io
from collections.abc import Mapping, Sequence

from filing_builder.problems import Problems
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.reading import Source, find_grid, table_in
from filing_builder.values.axis import key_of
from filing_builder.values.numbers import UnreadableValue

ROW_KEYS = ("class", "group", "experience", "section")  # what tells the rows of one year apart


class NextTable:
    """Titles, heads and other columns stay. A Total row goes, since it would no longer add up."""

    def __init__(self, source: Source, key: str, columns: Sequence[str]) -> None:
        wanted = Wanted(
            [key], [name for name in (*columns, *ROW_KEYS) if name != key], lenient=True
        )
        self.grid = grid = find_grid(source, wanted)
        self.table = table_in(grid, wanted, [key], Problems())
        head = wanted.likeliest_row(grid)
        self.positions, self.width = wanted.columns(grid, head), len(grid.rows[head])
        by_line = dict(zip(grid.lines, grid.rows, strict=True))
        self.top = grid.rows[: head + 1]
        self.rows = [
            by_line[line] + [""] * (self.width - len(by_line[line])) for line in self.table.rows
        ]

    def advance_years(self) -> None:
        """The oldest year's rows go, and empty ones for a new year come."""
        years, column = self.table.text("year"), self.positions["year"]
        kept = {self.positions[key] for key in ROW_KEYS if key in self.positions}
        oldest, newest = min(years), max(years)
        added = [
            [
                str(int(newest) + 1) if n == column else cell * (n in kept)
                for n, cell in enumerate(row)
            ]
            for row, year in zip(self.rows, years, strict=True)
            if year == newest
        ]
        self.rows = [
            row for row, year in zip(self.rows, years, strict=True) if year != oldest
        ] + added

    def put(self, column: str, by_class: Mapping[str, str]) -> None:
        """A cell that was empty stays empty."""
        for row, code in zip(self.rows, self.table.text("class"), strict=True):
            if (
                column in self.positions
                and row[self.positions[column]].strip()
                and key_of(code) in by_class
            ):
                text = by_class[key_of(code)]
                row[self.positions[column]] = (
                    text.replace(".", ",") if self._decimal_comma else text
                )

    @property
    def _decimal_comma(self) -> bool:
        try:
            return self.table.parse("0,5").value > 0
        except UnreadableValue:
            return False

    def content(self) -> bytes:
        csv.writer(
            file := io.StringIO(), delimiter=self.grid.delimiter or ",", lineterminator="\n"
        ).writerows(self.top + self.rows)
        return file.getvalue().encode("utf-8" if file.getvalue().isascii() else "utf-8-sig")
