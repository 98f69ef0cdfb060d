"""Finds the input that is most likely at fault for a strange result.

Each input that looks odd is given an ordinary value in turn. The one to blame is the one whose
correction brings the result closest to what was expected.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from filing_builder.drafting.overrides import Replacement
from filing_builder.drafting.ranges import Range
from filing_builder.figures.evaluation import Evaluation
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.figures.roots import NoAnswerError
from filing_builder.values.axis import Array

MOST_TRIED = 16  # Each trial computes much of the filing again.
FEW_FIGURES = 3
# Real amounts differ from year to year, so one must be 4 times the usual, or a quarter.
ODD_FOR_AN_AMOUNT = 0.6


class Suspect(NamedTuple):
    oddness: float
    cell: Cell
    values: Array  # its whole block, with an ordinary value in its place


def upstream(block: Block, figures: Figures) -> list[Block]:
    """The blocks that this one is computed from, nearest first, starting with itself."""
    found, sources = {block: None}, figures.evaluation.dependencies.sources
    waiting = [block]
    for each in waiting:
        new = [source for source in sources[each] if source not in found]
        found.update(dict.fromkeys(new))
        waiting += new
    return list(found)


def likeliest_cause(
    result: Cell,
    expected: float,
    figures: Figures,
    range_of: Callable[[Block], Range],
    replacements: dict[Cell, Replacement],
) -> Cell | None:
    suspects = [
        suspect
        for block in upstream(result.block, figures)
        for suspect in _suspects(block, range_of(block), figures, replacements)
    ]
    suspects.sort(key=lambda suspect: -suspect.oddness)
    suspects = [*suspects[:MOST_TRIED], *_rescaled_amounts(result.block, figures)]

    line = figures.evaluation.values(result.block)
    is_short_line = 1 < line.size <= FEW_FIGURES and (line * expected > 0).all()

    def gap(evaluation: Evaluation) -> float:
        """How far the result is from what was expected. A line with only a few figures is measured
        as a whole, since correcting the right input brings them all back."""
        if is_short_line:
            return float(np.abs(np.log(evaluation.values(result.block) / expected)).sum())
        return abs(evaluation.value(result) - expected)

    blamed, least_gap = None, 0.9 * gap(figures.evaluation)
    for _, cell, values in suspects:
        with suppress(NoAnswerError):
            if (
                left := gap(figures.evaluation.supposing({cell.block: values}))
            ) < 0.999 * least_gap:
                blamed, least_gap = cell, left
    return blamed


def _rescaled_amounts(result: Block, figures: Figures) -> Iterator[Suspect]:
    """A single amount has no ordinary value, but it may have been typed in the wrong unit."""
    for block in figures.evaluation.dependencies.sources[result]:
        if block.unit and block.unit.amount and not (block.axes or _only_repeats(block)):
            for scale in (100, 1_000, 0.01, 0.001):
                yield Suspect(1, Cell(block, ()), figures.evaluation.values(block) * scale)


def _suspects(
    block: Block, within: Range, figures: Figures, replacements: dict[Cell, Replacement]
) -> Iterator[Suspect]:
    values = figures.evaluation.values(block)

    def with_value(at: tuple[int, ...], ordinary: float) -> Suspect:
        changed = values.copy()
        changed[at] = ordinary
        return Suspect(float(_oddness(values[at], np.array(ordinary))), Cell(block, at), changed)

    for at in block.overrides:
        yield with_value(at, figures.value(replacements[Cell(block, at)].computed))
    if not block.unit or block.format.date or not values.size or _only_repeats(block):
        return
    typical = block.unit.typical if within.typical is None else within.typical
    if typical is not None:
        at = _oddest(values, np.array(typical))
        yield with_value(at, typical)
        if values.size > 1:  # A whole column may be in the wrong unit.
            yield with_value(at, typical)._replace(values=np.full(block.shape, typical))
    if block.axes and block.shape[along := _comparable_axis(block)] > 2:
        usual = np.broadcast_to(np.median(values, along, keepdims=True), block.shape)
        at = _oddest(values, usual)
        suspect = with_value(at, float(usual[at]))
        if suspect.oddness >= ODD_FOR_AN_AMOUNT or not block.unit.amount:
            yield suspect


def _only_repeats(block: Block) -> bool:
    """An input that refers to other figures passes the blame on to them."""
    cells = list(block.references.values())
    return len(cells) == np.prod(block.shape) and all(any(cell.reads()) for cell in cells)


def _comparable_axis(block: Block) -> int:
    names = [axis.name for axis in block.axes]
    return names.index("year") if "year" in names else 0


def _oddness(values: Array, ordinary: Array) -> Array:
    """It runs from 0 for equal values to 1 for opposite signs."""
    gap = np.abs(values - ordinary) / (np.abs(values) + np.abs(ordinary) + 0.01)
    return np.asarray(np.nan_to_num(gap))


def _oddest(values: Array, ordinary: Array) -> tuple[int, ...]:
    oddness = np.where((values == 0) | (ordinary == 0), 1e-6, 1) * _oddness(values, ordinary)
    return tuple(map(int, np.unravel_index(oddness.argmax(), values.shape)))
