"""A table that has been read: its cells as text and as numbers, each knowing where it stands."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems import Place, Problems
from filing_builder.spec.tables.faults import report_together
from filing_builder.values.dates import parse_date, serial
from filing_builder.values.numbers import Number, UnreadableValue, parse_number

NOT_STORED = "#NOT-STORED"  # the text of a workbook's formula that has no stored value
_WHOLE_NUMBERS = re.compile(r"[-0-9\n]+")


class NumberColumn(NamedTuple):
    """A cell that is empty, unreadable or a formula has the value NaN."""

    values: NDArray[np.float64]
    places: NDArray[np.int_]
    percent: NDArray[np.bool_]
    empty: NDArray[np.bool_]
    formulas: dict[int, str]
    stored: bool  # in a workbook, which holds 5.51% as 0.0551


@dataclass(frozen=True)
class Table:
    columns: dict[str, list[str]]
    rows: Sequence[int]  # as `locate` knows them
    locate: Callable[[int, str | None], Place]
    problems: Problems
    parse: Callable[[str], Number] = parse_number
    in_percent: frozenset[str] = frozenset()  # columns whose head says (%)
    stored: bool = False
    unfilled: frozenset[int] = frozenset()  # of `rows`: empty, and already reported
    others: tuple[str, ...] = ()  # the columns that were not asked for by name, in their order

    def __len__(self) -> int:
        return len(self.rows)

    def has(self, column: str) -> bool:
        return column in self.columns

    def place(self, row: int, column: str | None = None) -> Place:
        return self.locate(self.rows[row], column)

    def text(self, column: str) -> list[str]:
        return self.columns.get(column) or [""] * len(self)

    def report(self, column: str | None, faults: Iterable[tuple[int, str, str]]) -> None:
        """Each fault is a row, what was found and what to do. Faults with one cause make one
        problem between them."""
        report_together(
            self.problems,
            ((self.place(row, column), found, remedy) for row, found, remedy in faults),
        )

    def select(self, rows: Sequence[int]) -> "Table":
        columns = {name: [cells[row] for row in rows] for name, cells in self.columns.items()}
        return replace(self, columns=columns, rows=[self.rows[row] for row in rows])

    def numbers(self, column: str, *, allow_empty: bool = False) -> NumberColumn:
        texts, size = self.text(column), len(self)
        places, percent, empty = np.zeros(size, int), np.zeros(size, bool), np.zeros(size, bool)
        read = NumberColumn(np.full(size, np.nan), places, percent, empty, {}, self.stored)
        if (
            self.parse is not _days
            and column not in self.in_percent
            and _all_whole(texts, read.values)
        ):
            return read
        for row, text in enumerate(texts):
            try:
                if text.startswith("="):
                    read.formulas[row] = text
                elif text or not allow_empty:
                    read.values[row], places[row], percent[row] = self.number(text, column)
                else:
                    empty[row] = True
            except UnreadableValue as error:
                found = error.found if text else f"{column} is empty."
                if self.rows[row] not in self.unfilled:
                    self.problems.add(self.place(row, column), found, error.remedy)
        return read

    def dates(self, column: str, *, allow_empty: bool = False) -> NumberColumn:
        """Each date as a count of days, which is how a figure holds one."""
        as_days = replace(self, parse=_days, in_percent=frozenset())
        return as_days.numbers(column, allow_empty=allow_empty)

    def number(self, text: str, column: str) -> Number:
        if text == NOT_STORED:
            remedy = "Open the workbook, recalculate it and save it."
            raise UnreadableValue("This formula has no stored value.", remedy)
        number = self.parse(text)
        if column not in self.in_percent or number.percent:
            return number
        if self.stored and 0 < abs(number.value) <= 1 and self._all_small(column):
            found = f"Under a head with (%), {text} could be {text}% or {number.value * 100:g}%."
            raise UnreadableValue(found, "Take the (%) from the head, and format the cells as %.")
        return Number(number.value / 100, number.places + 2, True)

    def _all_small(self, column: str) -> bool:
        return all(re.fullmatch(r"-?(0(\.\d+)?|1|[\d.]+e-\d+)?", t) for t in self.columns[column])


def _days(text: str) -> Number:
    return Number(serial(parse_date(text)), 0, False)


def _all_whole(texts: list[str], values: NDArray[np.float64]) -> bool:
    """The quick way, for the long columns of a class book."""
    if not _WHOLE_NUMBERS.fullmatch("\n".join(texts)):
        return False
    try:
        values[:] = np.array(texts, dtype=float) + 0.0
    except ValueError:
        return False
    return True
