"""A file's cells as text, before anything is known of its heads."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Literal, NamedTuple

from filing_builder.problems import Place, refuse
from filing_builder.spec.tables.vocabulary import ERROR
from filing_builder.values import limits
from filing_builder.values.dates import DAYS_TO_1904, from_serial, is_serial

TITLE_ROWS = 60  # The heads are looked for this far down.
NOT_STORED = "#NOT-STORED"  # the text of a workbook's formula that has no stored value
NO_STORED_VALUE = (
    "This formula has no stored value.",
    "Open the workbook, recalculate it and save it.",
)
LAST_LINE = 10**7

Row = tuple[list[str], int]  # the cells and the line
Spot = tuple[int, int]  # a cell's line, counted from 1, and its column, counted from 0
# What a workbook's cell may hide: a % sign that is only decoration, an amount that is shown in
# thousands or millions, a zero that may stand in for a formula's value, or a stale value.
Quirk = Literal["percent sign", "scaled", "unsure zero", "stale"]


class Area(NamedTuple):
    """A rectangle of cells, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parsed(cls, text: str) -> "Area | None":
        """Reads a range such as B4:F30, $B$4:$F$30, B:F or 4:30."""
        corner = r"\$?([A-Z]{0,3})\$?([0-9]{0,7})"
        found = re.fullmatch(f"{corner} ?: ?{corner}", text.strip().upper())
        if not found or bool(found[1]) != bool(found[3]) or not (found[1] or found[2]):
            return None
        left, right = sorted(map(column_number, (found[1] or "A", found[3] or "XFD")))
        top, bottom = sorted((int(found[2] or 1), int(found[4] or LAST_LINE)))
        return cls(top, left, bottom, right)

    def __str__(self) -> str:
        left, right = column_letters(self.left), column_letters(self.right)
        if self.bottom == LAST_LINE:
            return f"{left}{self.top if self.top > 1 else ''}:{right}"
        return f"{left}{self.top}:{right}{self.bottom}"


@dataclass(frozen=True)
class Grid:
    file: str
    rows: list[list[str]]
    lines: list[int]  # each row's line in the file, or its number in the sheet
    delimiter: str = ""  # of a text file
    sheet: str = ""  # of a workbook
    first_column: int = 0

    # What a workbook knows besides its values. Columns count from the sheet's edge.
    hidden: bool = False
    hidden_lines: frozenset[int] = frozenset()
    merged: Sequence[Area] = ()
    held: Mapping[Spot, str] = field(default_factory=dict)  # 175, where the cell shows 0175
    quirks: Mapping[Spot, Quirk] = field(default_factory=dict)
    oversize: tuple[int, int] | None = None  # of a sheet so large that only its top was read
    counts_from_1904: bool = False  # Its number for a date is then four years and a day less.
    on_pages: Mapping[int, tuple[int, int]] = field(default_factory=dict)  # a PDF's page and row

    area: Area | None = None  # the range that the grid was cut to
    titles_above: Sequence[Row] = ()  # the rows of one cell that are just above that range
    # Where the cells stand in the file, if the grid has been turned to put its years in rows.
    origins: Mapping[Spot, Spot] = field(default_factory=dict)

    def spot(self, line: int, column: int) -> Spot:
        """Where one of the grid's cells stands in the file."""
        return self.origins.get((line, column)) or (line, self.first_column + column)

    def place(self, line: int, column: int | None = None, head: str = "") -> Place:
        if self.on_pages:
            line, _ = self.spot(line, column or 0)
            where = "page {}, row {}".format(*self.on_pages[line]) if line in self.on_pages else ""
            return Place(self.file, line, f"{where}, column {head}" if head else where)
        if self.origins:
            line, at = self.spot(line, column or 0)
            cell = f"{self.sheet}!{column_letters(at)}{line}" if self.sheet else f"column {at + 1}"
            return Place(self.file, line, cell)
        if not self.sheet:
            return Place(self.file, line, f"column {head}" if head else "")
        letters = "" if column is None else column_letters(self.first_column + column)
        return Place(self.file, line, f"{self.sheet}!{letters}{line}" if letters else self.sheet)

    def as_date(self, cell: str) -> str:
        """A cell that should be a date, with a spreadsheet's number for one written out."""
        if not is_serial(cell):
            return cell
        return from_serial(float(cell) + DAYS_TO_1904 * self.counts_from_1904).isoformat()

    def refuse_errors(self, rows: slice) -> None:
        """Where heads cannot be found, cells such as #VALUE! in their place are the cause."""
        cells = [
            (self.place(line, at), cell.strip())
            for row, line in zip(self.rows[rows], self.lines[rows], strict=True)
            for at, cell in enumerate(row)
            if ERROR.fullmatch(cell.strip()) or cell == NOT_STORED
        ]
        if cells:
            (place, error), *rest = cells
            found = NO_STORED_VALUE[0] if error == NOT_STORED else f"This cell holds {error}."
            found += f" {len(rest):,} more cells have no value either." if rest else ""
            raise refuse(place, found, "Fix the formulas, recalculate the workbook and save it.")

    def within(self, area: Area) -> "Grid":
        top, left, bottom, right = area
        kept = [n for n, line in enumerate(self.lines) if top <= line <= bottom]
        above = list(zip(self.rows, self.lines, strict=True))[: min(kept, default=0)][:-6:-1]
        return replace(
            self,
            titles_above=list(takewhile(lambda row: sum(map(bool, row[0])) < 2, above)),
            rows=[self.rows[n][left : right + 1] for n in kept],
            lines=[self.lines[n] for n in kept],
            first_column=left,
            area=area,
            oversize=self.oversize if bottom > TITLE_ROWS else None,
        )


def cell_in(row: Sequence[str], column: int) -> str:
    """A row may be shorter than the others."""
    return row[column].strip() if column < len(row) else ""


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(letters: str) -> int:
    return (26 * (column_number(letters[:-1]) + 1) if letters[1:] else 0) + ord(letters[-1]) - 65


def is_too_large(rows: int, columns: int) -> bool:
    return rows > limits.TABLE_ROWS or rows * columns > limits.TABLE_CELLS


def check_size(file: str, rows: int, columns: int, sheet: str = "") -> None:
    if is_too_large(rows, columns):
        raise refuse(
            Place(file),
            f"The {f'sheet {sheet}' if sheet else 'table'} has {rows:,} rows of {columns:,} "
            f"columns; the limits are {limits.TABLE_ROWS:,} rows and {limits.TABLE_CELLS:,} cells.",
            "Keep only what the filing needs in it"
            + (", or name another sheet with `sheet`." if sheet else "."),
        )
