"""A minimum that is above its maximum."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import Grid, places
from filing_builder.pdf_pages.reading.content import Cell

CHECK = "minimum"
_END = re.compile(r"\b(min|max)(?:imum)?\b\.?")


def check_extremes(grid: Grid, ledger: Ledger) -> None:
    for low, high in _pairs(column.head for column in grid.columns):
        _judge(grid, [((n, low), (n, high)) for n in range(len(grid.rows))], ledger)
    for low, high in _pairs(" ".join((*row.sections, row.label)) for row in grid.rows):
        _judge(grid, [((low, n), (high, n)) for n in range(len(grid.columns))], ledger)


def _pairs(names: Iterable[str]) -> Iterator[tuple[int, int]]:
    """The places of two names that differ only in being a minimum and a maximum.

    >>> list(_pairs(["Max. Payroll", "Minimum Premium", "Maximum Minimum Premium", "Min. Payroll"]))
    [(3, 0)]
    """
    found = defaultdict[str, list[tuple[str, int]]](list)
    for n, name in enumerate(map(str.lower, names)):
        if end := _END.search(name):
            found[_END.sub("", name, count=1)].append((end[1], n))
    for ends in found.values():
        if len(ends) == len(at := dict(ends)) == 2:
            yield at["min"], at["max"]


def _judge(
    grid: Grid, spots: list[tuple[tuple[int, int], tuple[int, int]]], ledger: Ledger
) -> None:
    for (row, column), (other_row, other_column) in spots:
        low, high = grid.cells[row][column], grid.cells[other_row][other_column]
        # A maximum of zero is none, and the larger of two credits may be called the maximum.
        if not (low and high and high.value and _units(low) == _units(high)):
            continue
        if (low.value or 0) <= max(high.value, 0):
            ledger.holds(CHECK)
        elif grid.may_be_judged(row, column) and grid.may_be_judged(other_row, other_column):
            message = (
                f"{grid.name(row, column)} is printed as {low.text}, which is above the maximum "
                f"of {high.text}."
            )
            ledger.fails(CHECK, low, f"at most {high.text}", message, [high])


def _units(cell: Cell) -> tuple[bool, bool, int]:
    return "$" in cell.text, "%" in cell.text, places(cell.text)
