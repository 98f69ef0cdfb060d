"""Tells from its numbers whether a row is the total or the average of other rows."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems.catalog.tables import SUMMARY_ROW
from filing_builder.spec.tables.table import Table
from filing_builder.values.axis import Array
from filing_builder.values.numbers import Number

Ints = NDArray[np.int_]
Flags = NDArray[np.bool_]
_MISS = 1  # A sum of rounded rows may be off by this much in its last place.
_MOST_ROWS_AVERAGED = 100


class Amounts:
    """Some columns of a table as numbers, with a row for each of its rows."""

    def __init__(self, table: Table, columns: Sequence[str], *, has_symbols: bool = False) -> None:
        """With `has_symbols`, a cell such as n/a stands for no figure, and so adds nothing."""
        read = [table.numbers_and_faults(column, allow_empty=True)[0] for column in columns]
        shape = len(columns), len(table)
        self.columns = list(columns)
        self.values: Array = np.array([each.values for each in read], float).reshape(shape).T
        self.places: Ints = np.array([each.places for each in read], int).reshape(shape).T
        self.percent: Flags = np.array([each.percent for each in read], bool).reshape(shape).T
        empty = np.array([each.empty for each in read], bool).reshape(shape).T
        if has_symbols:
            for row, at in np.argwhere(np.isnan(self.values) & ~empty).tolist():
                empty[row, at] = not re.search(r"^[=#]|\d", table.text(columns[at])[row])
        self.unknown: Flags = np.isnan(self.values) & ~empty  # a formula or a word

    def compared(self, row: int, run: Ints) -> tuple[Array, Array, Flags]:
        """The running sums of a run, the room that rounding leaves them, and where they surely
        differ from the row. Each cell may have been rounded by up to half of its last place."""
        parts, places = np.nan_to_num(self.values[run]), self.places[row]
        finest = np.maximum(self.places[run].max(axis=0, initial=0), places)
        slack = ((parts != 0).cumsum(axis=0) * 10.0**-finest + 10.0**-places) / 2
        sums, slack = parts.cumsum(axis=0), slack + 1e-12 * abs(parts).cumsum(axis=0)
        is_known = ~self.unknown[run].any(axis=0) & ~np.isnan(self.values[run]).all(axis=0)
        return sums, slack, (abs(sums - self.values[row]) > slack) & is_known

    def sum_to(self, row: int, run: Ints, summed: list[int], is_sure: bool = True) -> Flags:
        """For each row of a run, whether those up to it add to the given row. Unless that `is_sure`
        to be a total, it is not enough that small numbers leave much room for rounding."""
        (sums, slack, differs), given = self.compared(row, run), self.values[row]
        agrees = abs(sums - given) <= slack
        if not (is_sure and summed):
            agrees &= (given != 0) & (np.isclose(sums, given, 1e-12, 0) | (slack < abs(given) / 50))
        return np.asarray(agrees[:, summed or slice(None)].any(1) & ~differs[:, summed].any(1))

    def average_to(self, row: int, run: Ints) -> bool:
        """Whether the row has the run's mean, median or weighted mean, in at least half of its
        columns. Zeros may have been left out of a mean, since a dash often stands for no figure."""
        parts, given = self.values[run], self.values[row]
        slack = (10.0 ** -self.places[run].max(axis=0) + 10.0 ** -self.places[row]) / 2
        known, present, beside = np.nan_to_num(parts), ~np.isnan(parts), 1 - np.eye(len(given))
        weights = [np.outer(known[:, n], beside[n]) * present for n in range(len(given))]
        with np.errstate(all="ignore"):
            means = [(known * w).sum(0) / w.sum(0) for w in (present, known != 0, *weights)]
        medians = [np.median(c[~np.isnan(c)]) if not np.isnan(c).all() else np.nan for c in parts.T]
        agrees = (abs(np.array([*means, medians]) - given) <= slack + 1e-12 * abs(given)).any(0)
        return len(run) > 1 and 0 < 2 * int(agrees.sum()) >= int((~np.isnan(given)).sum())


def sums_up(given: Number, parts: Sequence[Number]) -> bool:
    """Whether a number is the sum, or a plain average, of all of the parts or of the last few.

    >>> parts = [Number(value, 0, False) for value in (100, 250, 410)]
    >>> [sums_up(Number(value, 0, False), parts) for value in (760, 330, 500)]
    [True, True, False]
    """
    values = np.array([part.value for part in reversed(parts)])
    half = 10.0 ** -max((part.places for part in parts), default=0) / 2
    slack, counts = 10.0**-given.places / 2 + 1e-12 * abs(given.value), np.arange(len(values)) + 1
    if (np.abs(values.cumsum() - given.value) <= slack + half * counts).any():
        return True
    runs = [np.sort(values[:count]) for count in counts[:_MOST_ROWS_AVERAGED]]
    averages = [each for run in runs for each in (run.mean(), np.median(run))]
    averages += [run[1:-1].mean() for run in runs[2:]]
    return any(abs(average - given.value) <= slack + half for average in averages)


def sums_of_others(amounts: Amounts) -> list[int]:
    """The rows that are, in every column, the sum of all the other rows, or of those above them
    back to the top or to the last such row."""
    units = np.rint(np.nan_to_num(amounts.values) * 10.0 ** amounts.places.max(axis=0, initial=0))
    running = np.vstack([np.zeros((1, units.shape[1])), units.cumsum(axis=0)])
    rest = running[-1] - units
    found, start = np.flatnonzero((abs(rest - units) <= _MISS).all(axis=1)).tolist(), 0
    found = [row for row in found if len(units) > 2 and is_telling(units[row].tolist())]
    while start < len(units):
        agree = (abs(running[start:-1] - running[start] - units[start:]) <= _MISS).all(axis=1)
        rows = (start + 2 + row for row in np.flatnonzero(agree[2:]).tolist())
        if (row := next((r for r in rows if is_telling(units[r].tolist())), None)) is None:
            break
        found, start = [*found, row], row + 1
    return sorted(set(found))


def is_telling(sums: Sequence[float]) -> bool:
    """Small or round numbers easily add up by chance.

    >>> is_telling([3470]), is_telling([300_000])
    (True, False)
    """
    return any(len(f"{n:.0f}".strip("-0")) >= SUMMARY_ROW["digits"] for n in sums)
