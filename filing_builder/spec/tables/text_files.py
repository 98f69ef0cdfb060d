"""CSV and TSV files as a grid."""

import csv
import io
import re
from collections.abc import Callable
from itertools import islice

from filing_builder.problems import Place, refuse
from filing_builder.spec.tables.grid import TITLE_ROWS, Grid, check_size

DELIMITERS = ",;\t|"


def text_grid(text: str, file: str, likeness: Callable[[list[str]], int]) -> Grid:
    """The delimiter is the one that gives a row most like the heads that are wanted."""
    text = re.sub("\r+\n?", "\n", text) if "\r\r\n" in text else re.sub("\r\n?", "\n", text)
    check_size(file, text.count("\n"), 1)

    lines_at_top = [line[:20_000] for line in islice(io.StringIO(text), TITLE_ROWS)]

    def best_row(delimiter: str) -> int:
        rows = (next(csv.reader([line], delimiter=delimiter), []) for line in lines_at_top)
        return max(map(likeness, rows), default=0)

    used = [each for each in DELIMITERS if each == "," or any(each in x for x in lines_at_top)]
    delimiter = max(used, key=best_row) if used[1:] else ","
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, lines, line = [], [], 1
    try:
        for row in reader:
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
