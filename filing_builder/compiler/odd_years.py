"""Finds the one year of an input that is far out of line, as after a slipped decimal point."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.problems.catalog.values import ODD_YEAR
from filing_builder.values.axis import Array

STEADY = 1.5  # Steady years are each within this many times of the next.


class OddYear(NamedTuple):
    cell: Cell
    beside: list[Cell]


def odd_years(block: Block, values: Array, is_built_in: bool) -> Iterator[OddYear]:
    """The experience of one class, or of one type of injury, is too thin to judge."""
    names = [axis.name for axis in block.axes]
    if not block.unit or block.format.date or "year" not in names or {"class", "injury"} & {*names}:
        return
    along = names.index("year")
    is_amount = block.unit.amount or not block.format.value_places
    times = ODD_YEAR["times_for_a_ratio" if is_built_in and not is_amount else "times"]
    by_year = np.moveaxis(values, along, -1)
    for others in np.ndindex(by_year.shape[:-1]):
        rows = np.flatnonzero(np.isfinite(by_year[others]))
        series = by_year[others][rows]
        if len(series) < ODD_YEAR["years"] or (series <= 0).any():
            continue
        if np.median(series) < ODD_YEAR["smallest_amount" if is_amount else "smallest"]:
            continue
        if (odd := _odd_one(np.log(series), np.log(times))) is not None:
            cells = [Cell(block, (*others[:along], row, *others[along:])) for row in rows.tolist()]
            if cells[odd].at not in (*block.references, *block.overrides):
                yield OddYear(cells[odd], [*cells[:odd][-1:], *cells[odd + 1 :][:1]])


def _odd_one(logs: Array, least_jump: float) -> int | None:
    """The year that jumps away from its neighbors, if any does.

    Its jump must be over three times the largest step among the other years. If those years are not
    steady, it must be at least seven times that step.
    """
    steps = np.abs(np.diff(logs))
    for row in (largest := int(steps.argmax()), largest + 1):
        jump = steps[max(row - 1, 0) : row + 1].min()
        usual = np.abs(np.diff(np.delete(logs, row))).max()
        if usual <= max(np.log(STEADY), jump / 7) and jump > max(least_jump, 3 * usual):
            return row
    return None
