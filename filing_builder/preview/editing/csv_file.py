"""Changes one cell of a CSV or TSV file."""

import re
from itertools import islice

from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.text_file import Span
from filing_builder.problems import Place, refuse
from filing_builder.spec.tables.grid import TITLE_ROWS, Grid
from filing_builder.spec.tables.text_files import text_grid

TEXT_TABLES = (".csv", ".tsv", ".txt")


class CsvFile:
    """Lines count from 1, and columns from 0."""

    def __init__(self, proposal: Proposal, name: str, encoding: str | None = None) -> None:
        self._proposal, self._name = proposal, name
        self.file = proposal.text_file(name, encoding)
        self._grid = self._read(self.file.text)

    def _read(self, text: str) -> Grid:
        return text_grid(text, self.file.place.file, cells_in)

    @property
    def heads(self) -> list[str]:
        """The first row that is about as full as any. A triangle's corner may be empty."""
        rows = self._grid.rows[:TITLE_ROWS]
        filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
        enough = max(max(filled, default=0) - 1, 2)
        return next((row for row, count in zip(rows, filled, strict=True) if count >= enough), [])

    @property
    def has_decimal_commas(self) -> bool:
        cells = (cell for row in self._grid.rows for cell in row)
        return self._grid.delimiter != "," and any(
            re.fullmatch(r"[-+(]?[\d.]+,(\d\d?|\d{4,})[ %)]*|-?0,\d+", cell) for cell in cells
        )

    def row(self, line: int) -> list[str]:
        grid = self._grid
        return [c.strip() for c in grid.rows[grid.lines.index(line)]] if line in grid.lines else []

    def put(self, line: int, column: int, value: str) -> None:
        """It is read back, and stands only if that cell alone has changed."""
        delimiter, place = self._grid.delimiter, Place(self.file.place.file, line)
        if not 0 <= column < len(self.row(line)):
            raise refuse(place, f"The line has no column {column + 1}.", "Look at it again.")
        start, end = self._span(line, column)
        needs_quotes = delimiter in value or '"' in value or self.file.text.startswith('"', start)
        file = self.file.replaced(
            (start, end), '"' + value.replace('"', '""') + '"' if needs_quotes else value
        )
        wanted = [[cell.strip() for cell in row] for row in self._grid.rows]
        wanted[self._grid.lines.index(line)][column] = value
        grid = self._read(file.text)
        if [[cell.strip() for cell in row] for row in grid.rows] != wanted:
            found = "This cell cannot be changed by itself."
            raise refuse(place, found, "Change it in the file.")
        self._proposal.write(self._name, file.content)
        self.file, self._grid = file, grid

    def _span(self, line: int, column: int) -> Span:
        """Without the spaces around the cell."""
        delimiter, start = re.escape(self._grid.delimiter), self.file.line_span(line)[0]
        cell = re.compile(rf' *((?:"(?:[^"]|"")*")?[^{delimiter}\n]*?) *(?:{delimiter}|\n|\Z)')
        return next(islice(cell.finditer(self.file.text, start), column, None)).span(1)


def cells_in(row: list[str]) -> int:
    """A row that was split at the wrong delimiter still has the right one in it."""
    return 0 if re.search(r"[;\t|]", "".join(row)) else len(row)
