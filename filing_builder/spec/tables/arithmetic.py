"""Tells from its numbers whether a row is the total or the average of other rows."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems.catalog.tables import SUMMARY_ROW
from filing_builder.spec.tables.table import Table
from filing_builder.values.axis import Array
from filing_builder.values.numbers import Number

Ints = NDArray[np.int_]
Flags = NDArray[np.bool_]
Span = tuple[int, int]  # a run of a pool's rows, without its end
_MISS = 1  # A sum of rounded rows may be off by this much in its last place.
_MOST_ROWS_WEIGHTED, _MOST_ROWS_AVERAGED = 2000, 100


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


class Comparison(NamedTuple):
    """Each array has a row for each span and a column for each of the table's columns. A cell
    that could not be checked neither agrees nor differs."""

    sums: Array
    counts: Array  # of the cells that are not zero
    agrees: Flags
    closely: Flags  # They agree, and not merely because small numbers leave much room for rounding.
    differs: Flags


class Pool:
    """The rows that a total may cover, in their order."""

    def __init__(self, amounts: Amounts, rows: Ints) -> None:
        self.amounts, self.rows = amounts, rows
        self.values = amounts.values[rows]
        self.places = amounts.places[rows].max(axis=0, initial=0)

    @cached_property
    def _running(self) -> Array:
        known = np.nan_to_num(self.values)
        layers = np.array([known, np.abs(known), known != 0, self.amounts.unknown[self.rows]])
        return np.concatenate([np.zeros((4, 1, known.shape[1])), layers.cumsum(axis=1)], axis=1)

    def compared(self, row: int, spans: Sequence[Span]) -> Comparison:
        """Each row may have been rounded for display, by up to half of its last place."""
        starts, stops = np.array(spans).T
        sums, _, counts, unknown = self._running[:, stops] - self._running[:, starts]
        given, places = self.amounts.values[row], self.amounts.places[row]
        slack = (counts * 10.0 ** -np.maximum(self.places, places) + 10.0**-places) / 2
        gap = np.abs(sums - given) - 1e-12 * self._running[1, stops]
        agrees = gap <= slack
        closely = agrees & (given != 0) & ((gap <= 0) | (slack < np.abs(given) / 50))
        has_numbers = ~np.isnan(self.values).all(axis=0) if len(spans) == 1 else True
        return Comparison(
            sums, counts, agrees, closely, (gap > slack) & (unknown == 0) & has_numbers
        )

    def averages(self, row: int, span: Span) -> Flags:
        """For each column, whether the row has the span's mean, median or weighted mean. Zeros
        may have been left out of a mean, since a dash often stands for no figure."""
        parts, given = self.values[slice(*span)], self.amounts.values[row]
        slack = (10.0**-self.places + 10.0 ** -self.amounts.places[row]) / 2
        known, present = np.nan_to_num(parts), ~np.isnan(parts)
        weights = [present, known != 0]
        if len(parts) <= _MOST_ROWS_WEIGHTED:
            beside = ~np.eye(parts.shape[1], dtype=bool)
            weights += [np.outer(known[:, n], beside[n]) * present for n in range(len(beside))]
        with np.errstate(all="ignore"):
            means = [(known * weight).sum(axis=0) / weight.sum(axis=0) for weight in weights]
        in_order, counts = np.sort(parts, axis=0), present.sum(axis=0)
        middle = np.take_along_axis(in_order, np.array([(counts - 1) // 2, counts // 2]), axis=0)
        gaps = np.abs(np.array([*means, middle.mean(axis=0)]) - given)
        return np.asarray((gaps <= slack + 1e-12 * np.abs(given)).any(axis=0))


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
