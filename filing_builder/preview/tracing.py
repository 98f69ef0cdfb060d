"""Finds the figures whose formulas use a given figure."""

from collections.abc import Iterable, Iterator

import numpy as np

from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.figures.roots import NoAnswerError
from filing_builder.figures.terms import cells_in

MOST_READ = 400  # Of a longer block, only the likely cells' formulas are read.


def uses_of(cell: Cell, figures: Figures) -> Iterator[Cell]:
    for block, sources in figures.evaluation.dependencies.sources.items():
        if cell.block in sources:
            for other in _likely_uses(cell, block, figures):
                if cell in cells_in(other.term):
                    yield other


def _likely_uses(cell: Cell, block: Block, figures: Figures) -> Iterable[Cell]:
    """They are the cells that lose their values if this one has none."""
    if np.prod(block.shape) <= MOST_READ or block is cell.block:
        return block.cells()
    evaluation = figures.evaluation
    sources = evaluation.dependencies.sources[block]
    supposed = {source: evaluation.values(source) for source in sources if source is not block}
    supposed[cell.block] = supposed[cell.block].copy()
    supposed[cell.block][cell.at] = np.nan
    try:
        with np.errstate(all="ignore"):
            values = evaluation.supposing(supposed).values(block)
    except NoAnswerError:
        return block.cells()
    lost = np.isnan(values) | (values != evaluation.values(block))
    return (Cell(block, tuple(at)) for at in np.argwhere(lost).tolist())
