"""CSV and TSV files as a grid."""

import csv
import io
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from filing_builder.problems import Place, refuse
from filing_builder.spec.tables.grid import TITLE_ROWS, Grid, check_size

DELIMITERS = ",;\t|"


def with_plain_line_ends(text: str) -> str:
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def split(lines: Iterable[str], delimiter: str) -> Any:
    """A reader of rows. Heads and rows, of tables and of books, are all split in this one way."""
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def text_grid(
    text: str, file: str, likeness: Callable[[list[str]], int], most_rows: int | None = None
) -> Grid:
    """The delimiter is the one that gives a row most like the heads that are wanted."""
    text = with_plain_line_ends(text)
    check_size(file, most_rows or text.count("\n"), 1)

    lines_at_top = [line[:20_000] for line in islice(io.StringIO(text), TITLE_ROWS)]

    def best_row(delimiter: str) -> int:
        scores = (likeness(row) for line in lines_at_top for row in split([line], delimiter))
        return max(scores, default=0)

    used = [each for each in DELIMITERS if each == "," or any(each in x for x in lines_at_top)]
    delimiter = max(used, key=best_row) if used[1:] else ","
    reader = split(io.StringIO(text), delimiter)
    rows, lines, line = list[list[str]](), list[int](), 1
    try:
        for row in islice(reader, most_rows):
            if reader.line_num > line and any(cell.count(delimiter) >= len(row) for cell in row):
                raise csv.Error("it swallows the lines after it")
            rows.append(row)
            lines.append(line)
            line = reader.line_num + 1
    except csv.Error as error:
        found = f"A quotation mark is not closed on this line ({error})."
        raise refuse(Place(file, line), found, "Close or remove it.") from None
    check_size(file, len(rows), max(map(len, rows), default=0))
    return Grid(file, rows, lines, delimiter)
