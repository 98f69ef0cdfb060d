"""A file's cells as text, before anything is known of its heads."""

import re
from dataclasses import dataclass, replace

from filing_builder.problems import Place, refuse
from filing_builder.values import limits


@dataclass(frozen=True)
class Grid:
    file: str
    rows: list[list[str]]
    lines: list[int]  # each row's line in the file, or its number in the sheet
    delimiter: str = ""  # of a text file
    sheet: str = ""  # of a workbook
    first_column: int = 0

    def place(self, line: int, column: int | None = None, head: str = "") -> Place:
        if not self.sheet:
            return Place(self.file, line, f"column {head}" if head else "")
        letters = "" if column is None else column_letters(self.first_column + column)
        return Place(self.file, line, f"{self.sheet}!{letters}{line}" if letters else self.sheet)

    def within(self, cell_range: str, named_at: Place) -> "Grid":
        corner = r"\$?([A-Z]{1,3})\$?([0-9]{0,7})"
        if not (found := re.fullmatch(f"{corner} ?: ?{corner}", cell_range.upper())):
            raise refuse(named_at, f"`{cell_range}` is not a range.", "Write it as B4:F30.")
        left, right = sorted(map(column_number, (found[1], found[3])))
        top, bottom = sorted((int(found[2] or 1), int(found[4] or 10**7)))
        kept = [n for n, line in enumerate(self.lines) if top <= line <= bottom]
        rows = [self.rows[n][left : right + 1] for n in kept]
        return replace(self, rows=rows, lines=[self.lines[n] for n in kept], first_column=left)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(letters: str) -> int:
    return (26 * (column_number(letters[:-1]) + 1) if letters[1:] else 0) + ord(letters[-1]) - 65


def check_size(file: str, rows: int, columns: int) -> None:
    if rows > limits.TABLE_ROWS or rows * columns > limits.TABLE_CELLS:
        raise refuse(
            Place(file),
            f"The table has {rows:,} rows of {columns:,} columns; the limits are "
            f"{limits.TABLE_ROWS:,} rows and {limits.TABLE_CELLS:,} cells.",
            "Keep only what the filing needs in it.",
        )
