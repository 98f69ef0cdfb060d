"""A table that has been read: its cells as text and as numbers, each knowing where it stands."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems import Place, Problems
from filing_builder.spec.tables.faults import report_together
from filing_builder.spec.tables.grid import NO_STORED_VALUE, NOT_STORED
from filing_builder.spec.tables.vocabulary import is_empty
from filing_builder.values.dates import parse_date, serial
from filing_builder.values.numbers import Number, UnreadableValue, parse_number

_WHOLE_NUMBERS = re.compile(r"[-0-9\n]+")
_PLAIN_NUMBERS = re.compile(r"[-.0-9\n]+")
_SMALL = re.compile(r"-?(0(\.\d+)?|1|[\d.]+e-\d+)?|.*%")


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
    heads: Mapping[str, str] = field(default_factory=dict)
    # These two are by column and then by key: PY 2019 for 2019, and 175 for a cell that shows 0175.
    written: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    held: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    name: str = ""  # for the names of warnings
    as_date: Callable[[str], str] = str  # It writes out a spreadsheet's number for a date.
    # For each column of a file that was not read, by its head: a table of that column alone.
    unread: Mapping[str, Callable[[], "Table"]] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.rows)

    def has(self, column: str) -> bool:
        return column in self.columns

    def head(self, column: str) -> str:
        """As the table has it, such as Accident Year for the column `year`."""
        return self.heads.get(column, column)

    def place(self, row: int, column: str | None = None) -> Place:
        return self.locate(self.rows[row], column)

    def text(self, column: str) -> list[str]:
        return self.columns.get(column) or [""] * len(self)

    def is_in_percent(self, column: str) -> bool:
        return column in self.in_percent or next(filter(None, self.text(column)), "").endswith("%")

    def report(self, column: str | None, faults: Iterable[tuple[int, str, str]]) -> None:
        """Each fault is a row, what was found and what to do. Faults with one cause make one
        problem between them."""
        placed = ((self.place(row, column), found, remedy) for row, found, remedy in faults)
        report_together(self.problems, placed)

    def select(self, rows: Sequence[int]) -> "Table":
        columns = {name: [cells[row] for row in rows] for name, cells in self.columns.items()}
        return replace(self, columns=columns, rows=[self.rows[row] for row in rows])

    def numbers(self, column: str, *, allow_empty: bool = False) -> NumberColumn:
        read, faults = self.numbers_and_faults(column, allow_empty)
        self.report(column, (fault for fault in faults if self.rows[fault[0]] not in self.unfilled))
        return read

    def numbers_and_faults(
        self, column: str, allow_empty: bool
    ) -> tuple[NumberColumn, list[tuple[int, str, str]]]:
        texts, size = self.text(column), len(self)
        places, percent, empty = np.zeros(size, int), np.zeros(size, bool), np.zeros(size, bool)
        read = NumberColumn(np.full(size, np.nan), places, percent, empty, {}, self.stored)
        faults: list[tuple[int, str, str]] = []
        plain = _PLAIN_NUMBERS if self.parse is parse_number else _WHOLE_NUMBERS
        if (
            self.parse is not _days
            and column not in self.in_percent
            and _quickly(texts, plain, read)
        ):
            return read, faults
        known: dict[str, Number] = {}
        for row, text in enumerate(texts):
            try:
                if text.startswith("="):
                    read.formulas[row] = text
                elif not (allow_empty and is_empty(text)):
                    number = known.get(text) or known.setdefault(text, self.number(text, column))
                    read.values[row], places[row], percent[row] = number
                else:
                    empty[row] = True
            except UnreadableValue as error:
                faults.append((row, error.found if text else f"{column} is empty.", error.remedy))
        return read, faults

    def dates(self, column: str, *, allow_empty: bool = False) -> NumberColumn:
        """Each date as a count of days, which is how a figure holds one."""
        written = {column: list(map(self.as_date, self.text(column)))}
        as_days = replace(self, columns=written, parse=_days, in_percent=frozenset())
        return as_days.numbers(column, allow_empty=allow_empty)

    def number(self, text: str, column: str) -> Number:
        if text == NOT_STORED:
            raise UnreadableValue(*NO_STORED_VALUE)
        number = self.parse(text)
        if column not in self.in_percent or number.percent:
            return number
        if self.stored and 0 < abs(number.value) <= 1 and column in self._all_small:
            found = f"Under a head with (%), {text} could be {text}% or {number.value * 100:g}%."
            raise UnreadableValue(found, "Format the cells as percentages.")
        return Number(number.value / 100, number.places + 2, True)

    @cached_property
    def _all_small(self) -> set[str]:
        """The columns in percent whose bare numbers could all be fractions."""
        return {name for name in self.in_percent if all(map(_SMALL.fullmatch, self.text(name)))}


def _days(text: str) -> Number:
    return Number(serial(parse_date(text)), 0, False)


def _quickly(texts: list[str], plain: re.Pattern[str], read: NumberColumn) -> bool:
    """The quick way, for long columns of plain numbers."""
    if not plain.fullmatch(whole := "\n".join(texts)):
        return False
    try:
        values = np.array(texts, dtype=float) + 0.0
    except ValueError:
        return False
    if np.abs(values).max() >= 1e15:
        return False
    read.values[:] = values
    if "." in whole:
        read.places[:] = [len(text.partition(".")[2]) for text in texts]
    return True
