"""From a book's file to its cells. pandas reads a regular text file, a piece at a time."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import Any

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import Cells, Column, lines_named, spoken_of
from filing_builder.exhibits.carrier.impact.book.heads import BookColumns
from filing_builder.exhibits.carrier.impact.book.rows import chosen_rows
from filing_builder.problems import Place, Problems, refuse
from filing_builder.spec.tables import column_key
from filing_builder.spec.tables.body import QUOTES_REMEDY
from filing_builder.spec.tables.declared import Declared, column_headed
from filing_builder.spec.tables.decoding import decode
from filing_builder.spec.tables.finding import PDF, Source
from filing_builder.spec.tables.grid import Grid
from filing_builder.spec.tables.head_rows import head_rows
from filing_builder.spec.tables.heads import TITLE_ROWS
from filing_builder.spec.tables.reading import raw_grid
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.text_files import split, text_grid, with_plain_line_ends
from filing_builder.spec.tables.workbooks import XLS, XLSX
from filing_builder.system.progress import Progress
from filing_builder.values import limits

STAGE = "Reading the book's rows"
PIECE_CHARACTERS, _TOP_CHARACTERS = 5_000_000, 100_000
# The other columns have few different texts, which pandas finds as it reads.
_MOSTLY_DIFFERENT: dict[str, Callable[[Any], Column]] = {
    "policy": Column.of,
    "payroll": Column.row_by_row,
}


def book_cells(source: Source, known: BookColumns, problems: Problems, progress: Progress) -> Cells:
    """The rows that `where` and `leave_out` choose."""
    asked = Request((), known.wanted.required, known.wanted.optional)
    source.folder.requests.setdefault(source.identity, []).append(asked)
    known = replace(known, wanted=known.wanted.as_declared(Declared(source.declared.columns)))
    return chosen_rows(_all_cells(source, known, problems, progress), source.name, problems)


def _all_cells(source: Source, known: BookColumns, problems: Problems, progress: Progress) -> Cells:
    content = source.folder.read(source.name, source.named_at, limits.BOOK_BYTES)
    if content.startswith((XLSX, XLS, PDF)) or source.sheet or source.range or source.pages:
        grid = raw_grid(source, problems, known.wanted.likeness, confidential=True)
        return _from_grid(grid, known, source.declared)
    file = source.folder.shown(source.name)
    text = with_plain_line_ends(decode(content, Place(file), source.encoding))
    whole = text if text.endswith("\n") else f"{text}\n"
    return _TextFile(file, whole, known, source.declared, progress).cells()


def _headed(grid: Grid, known: BookColumns, declared: Declared) -> tuple[Grid, int, dict[str, int]]:
    """The grid with its heads on one row, that row, and the position of each column to read."""
    heads = head_rows(grid, known.wanted)
    row = heads.main
    if heads.is_complete and not known.wanted.found_in(grid):
        whole = [heads.head(at) for at in range(len(heads.stacks))]
        for match in heads.assigned.values():
            whole[match.position] = match.head
        grid = replace(grid, rows=[*grid.rows[:row], whole, *grid.rows[row + 1 :]])
    positions = known.positions(grid, row)
    for head in declared.heads:
        at = positions.get(column_key(head))
        positions[spoken_of(head)] = column_headed(head, grid.rows[row]) if at is None else at
    return grid, row, positions


def _from_grid(grid: Grid, known: BookColumns, declared: Declared) -> Cells:
    grid, head, positions = _headed(grid, known, declared)
    rows = grid.rows[head + 1 :]
    columns = {
        name: Column.of([row[at] if at < len(row) else "" for row in rows])
        for name, at in positions.items()
    }
    by_line = dict(zip(grid.lines, grid.rows, strict=True))
    lines = np.array(grid.lines[head + 1 :], dtype=np.int64)
    return Cells(
        grid, grid.rows[head], positions, columns, lines, lambda n: ",".join(by_line[n]), declared
    )


class _TextFile:
    def __init__(
        self, file: str, text: str, known: BookColumns, declared: Declared, progress: Progress
    ) -> None:
        self.file, self.text, self.declared, self.progress = file, text, declared, progress
        self.size = text.count("\n")
        if self.size > limits.BOOK_ROWS:
            found = f"The book has {self.size:,} rows, and the limit is {limits.BOOK_ROWS:,}."
            raise refuse(Place(file), found, "Give each policy one row for each class.")
        top = text_grid(text[:_TOP_CHARACTERS], file, known.wanted.likeness, TITLE_ROWS + 1)
        self.grid, head, self.positions = _headed(top, known, declared)
        self.heads = self.grid.rows[head]
        self.first_line = (
            self.grid.lines[head + 1] if self.grid.lines[head + 1 :] else self.size + 1
        )
        line_ends = islice(re.finditer("\n", text), self.first_line - 2, None)
        self.start = next(line_ends).end()

    def cells(self) -> Cells:
        lines, columns = self._regular() or self._row_by_row()
        every_line = cache(lambda: self.text.split("\n"))
        return Cells(
            self.grid,
            self.heads,
            self.positions,
            columns,
            np.asarray(lines, dtype=np.int64),
            lambda line: every_line()[line - 1],
            self.declared,
        )

    def _pieces(self) -> Iterator[str]:
        start = self.start
        while start < len(self.text):
            self.progress(STAGE, self.size * (start - self.start) // len(self.text), self.size)
            end = self.text.find("\n", start + PIECE_CHARACTERS) + 1 or len(self.text)
            yield self.text[start:end]
            start = end

    def _regular(self) -> tuple[Any, dict[str, Column]] | None:
        """Reads the file with pandas. It gives None unless each row is one line, and has no more
        cells than there are heads."""
        import pandas

        delimiter, width = self.grid.delimiter, len(self.heads)
        different = {self.positions[name]: make for name, make in _MOSTLY_DIFFERENT.items()}
        repeating = set(self.positions.values()) - different.keys()
        kinds: dict[Any, Any] = {
            at: "category" if at in repeating else object for at in range(width)
        }

        def read(piece: str) -> dict[int, Any]:
            # A first row of the right width makes pandas refuse any row that is wider.
            content = f"{delimiter.join('x' * width)}\n{piece}".encode()
            frame = pandas.read_csv(
                io.BytesIO(content),
                sep=delimiter,
                header=None,
                dtype=kinds,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=False,
            )
            if frame.shape != (content.count(b"\n"), width):
                raise pandas.errors.ParserError
            return {
                at: (frame[at].array if at in repeating else frame[at].to_numpy().copy())[1:]
                for at in parts
            }

        parts: dict[int, list[Any]] = {at: [] for at in self.positions.values()}
        pieces = self._pieces()
        try:
            with ThreadPoolExecutor(2) as threads:  # pandas does much of this outside Python.
                while pair := list(islice(pieces, 2)):
                    for cells in threads.map(read, pair):
                        for at, each in cells.items():
                            parts[at].append(each)
        except pandas.errors.ParserError:
            return None
        columns = {
            at: different[at](np.concatenate([np.empty(0, object), *cells]))
            if at in different
            else Column.of_categories(cells)
            for at, cells in parts.items()
        }
        named = {name: columns[at] for name, at in self.positions.items()}
        return np.arange(self.first_line, self.size + 1), named

    def _row_by_row(self) -> tuple[Any, dict[str, Column]]:
        """This way is slower. It follows a cell over several lines, and can say what is wrong."""
        delimiter, width = self.grid.delimiter, len(self.heads)
        text_lines = (line for piece in self._pieces() for line in io.StringIO(piece))
        reader = split(text_lines, delimiter)
        cells: dict[str, list[str]] = {name: [] for name in self.positions}
        lines, widths, spilled, line = list[int](), list[int](), set[int](), self.first_line
        try:
            for row in reader:
                following = self.first_line + reader.line_num
                if any("\n" in cell and _swallows(cell, delimiter, width) for cell in row[:width]):
                    raise csv.Error
                if "".join(row[width:]).strip():
                    spilled.add(line)
                for name, at in self.positions.items():
                    cells[name].append(row[at] if at < len(row) else "")
                lines.append(line)
                widths.append(len(row))
                line = following
        except csv.Error:
            found = "A quotation mark is not closed on this line."
            raise refuse(Place(self.file, line), found, "Close or remove it.") from None
        [(usual, _)] = Counter(widths).most_common(1)
        if wide := [
            line
            for line, count in zip(lines, widths, strict=True)
            if line in spilled or count > max(width, usual)
        ]:
            found = f"There are more cells than the {width} heads on {lines_named(wide)}."
            raise refuse(Place(self.file, wide[0]), found, QUOTES_REMEDY)
        return lines, {name: Column.of(texts) for name, texts in cells.items()}


def _swallows(cell: str, delimiter: str, width: int) -> bool:
    """Whether a quoted cell has taken in the rest of its row, and perhaps the rows after it."""
    return cell.count(delimiter) >= width - 1
