"""A printed figure: the rounding that it may hide, and how a finding speaks of it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from filing_builder.figures.formats import Format
from filing_builder.pdf_pages.reading.content import Cell, Column, Page, Passage, Row, Table
from filing_builder.pdf_pages.reading.printed_figures import plain_value
from filing_builder.values.axis import Array

NOISE = 1e-9  # of a value: what arithmetic in binary may add
_FRACTION = re.compile(r"\.(\d+)")
_TOTAL = re.compile(
    r"^(grand )?(sub-?)?totals?\b|(?<! of)(?<! to)\W(sub-?)?totals?\W*$"
    r"|^(all|sum|overall|combined|statewide|countrywide)( (?!other)\S+)?$",
    re.IGNORECASE,
)
_LABELED = re.compile(r"([A-Za-z][\w -]{2,40}?)(?:, [^:]*)?(?::| =) (\S+)")


@lru_cache(maxsize=20_000)
def places(text: str) -> int:
    """Those of its value, so that 5.5% has 3."""
    fraction = _FRACTION.search(text)
    return (len(fraction[1]) if fraction else 0) + 2 * ("%" in text)


def hidden(cell: Cell) -> float:
    """How far its unrounded value may be from the printed one. A dash hides nothing."""
    return 0.5 * 10.0 ** -places(cell.text) if cell.value or "0" in cell.text else 0.0


def hidden_at_most(cells: Iterable[Cell]) -> float:
    """The same, if zeros at the end of every figure mean that they were rounded more coarsely.

    Such zeros are real: a textbook prints 82.57% as 83.0%, among other whole percentages.
    """
    return min((_coarsest(cell) for cell in cells if cell.value), default=0.0)


def _coarsest(cell: Cell) -> float:
    digits = re.sub(r"\D", "", cell.text).lstrip("0")
    return float(hidden(cell) * 10 ** min(len(digits) - len(digits.rstrip("0")), len(digits[2:])))


def is_judgment(cell: Cell) -> bool:
    """A mark beside a figure says that a footnote explains it. E1 marks a known error."""
    return bool(cell.mark) and not re.fullmatch(r"E\d+", cell.mark)


def is_total(words: str) -> bool:
    return bool(_TOTAL.search(words))


def like(cell: Cell, value: float) -> str:
    """A value, printed as the cell is."""
    percent = "%" in cell.text
    shown = Format(places(cell.text) - 2 * percent, percent, "$" in cell.text).text(value)
    return shown.replace(",", "") if re.search(r"\d{4}", cell.text.partition(".")[0]) else shown


def one_slip_from(cell: Cell) -> Iterator[tuple[float, float]]:
    """The values that it would have with one other digit, or two digits exchanged. Each comes
    with the value of the lowest place that differs."""
    digits, unit = re.sub(r"\D", "", cell.text), 10.0 ** -places(cell.text)
    scale = -unit if (cell.value or 0) < 0 else unit
    for at, digit in enumerate(digits):
        before, after = digits[:at], digits[at + 1 :]
        for other in "0123456789".replace(digit, ""):
            yield int(before + other + after) * scale, unit * 10 ** len(after)
        if after and after[0] != digit:
            yield int(before + after[0] + digit + after[1:]) * scale, unit * 10 ** len(after[1:])


def name_of(row: Row, column: Column) -> str:
    """Such as “(4) Premium” for “2024”."""
    head = " ".join(filter(None, (column.number, column.head)))
    label = " ".join(filter(None, (row.number and f"line {row.number}", row.label)))
    label = label if len(label) <= 90 else f"{label[:87]}..."
    if head and label:
        return f"“{head}” for “{label}”"
    return f"“{head or label}”" if head or label else "a figure"


def figure_within(passage: Passage, text: str) -> Cell:
    return Cell(text, plain_value(text), "", passage.page, passage.box, Column(0, 0))


def labeled_figures(page: Page) -> Iterator[tuple[str, Cell]]:
    """Those that stand alone on a line, as in `Off-balance factor: 1.034`."""
    for row in page.rows:
        if len(row.figures) == 1 and len(row.label) > 2:
            yield row.label.rstrip(" :="), row.figures[0]
    for line in page.lines:
        if (found := _LABELED.fullmatch(line.text)) and not any(
            row.box[1] < (line.box[1] + line.box[3]) / 2 < row.box[3] for row in page.rows
        ):
            yield found[1], figure_within(line, found[2])


class Grid:
    """A table's figures as arrays, with NaN where a cell is blank or is no number."""

    def __init__(self, table: Table) -> None:
        doubted = {id(doubt.row) for doubt in table.doubts}
        self.table, self.rows = table, table.rows
        self.columns = table.figure_columns
        self.is_doubted = np.array([id(row) in doubted for row in self.rows])
        self.is_total = np.array([is_total(row.label) for row in self.rows])
        at = {id(column): n for n, column in enumerate(self.columns)}
        self.cells: list[list[Cell | None]] = [[None] * len(at) for _ in self.rows]
        for cells, row in zip(self.cells, self.rows, strict=True):
            for cell in row.cells:
                if cell.value is not None and (n := at.get(id(cell.column))) is not None:
                    cells[n] = cell
        shape = len(self.rows), len(at)
        flat = [cell for cells in self.cells for cell in cells]
        self.values: Array = np.array([c.value if c else np.nan for c in flat], float).reshape(
            shape
        )
        self.hidden: Array = np.array([hidden(c) if c else 0.0 for c in flat]).reshape(shape)

    def cell(self, row: int, column: int) -> Cell:
        cell = self.cells[row][column]
        assert cell is not None
        return cell

    def among(self, rows: Iterable[int], columns: Sequence[int]) -> list[Cell]:
        return [cell for row in rows for n in columns if (cell := self.cells[row][n])]

    def name(self, row: int, column: int) -> str:
        return name_of(self.rows[row], self.columns[column])

    def may_be_judged(self, row: int, column: int) -> bool:
        return not (self.is_doubted[row] or is_judgment(self.cell(row, column)))
