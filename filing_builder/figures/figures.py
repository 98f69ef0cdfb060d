"""A whole filing's figures, with their values."""

from dataclasses import dataclass, field

import numpy as np

from filing_builder.figures.catalog import Catalog
from filing_builder.figures.evaluation import Dependencies, Evaluation
from filing_builder.figures.failures import check_values, compute_block
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.problems import Problems


@dataclass
class Figures:
    """A filing's figures with their values."""

    catalog: Catalog
    evaluation: Evaluation
    _texts: dict[Block, list[str]] = field(default_factory=dict)

    def value(self, cell: Cell) -> float:
        return self.evaluation.value(cell)

    def text(self, cell: Cell) -> str:
        return self.texts(cell.block)[cell.block.offset(cell.at)]

    def texts(self, block: Block) -> list[str]:
        """A block's figures as printed, in row order."""
        if block not in self._texts:
            values = self.evaluation.values(block)
            texts = self._texts[block] = block.format.texts(values)
            for at, format in block.formats.items():
                texts[block.offset(at)] = format.text(values[at])
        return self._texts[block]


def compute(catalog: Catalog, problems: Problems) -> Figures:
    evaluation = Evaluation(Dependencies(catalog.blocks))
    order = evaluation.dependencies.in_order()
    with np.errstate(all="ignore"):
        for block in order:
            compute_block(block, evaluation, problems)
        for block in order:
            check_values(block, evaluation, problems)
        if not problems:
            for block in order:
                if not np.isfinite(evaluation.values(block)).all():
                    problems.add(block.place, f"{block.name} has no value.", "Check its inputs.")
                    break
    return Figures(catalog, evaluation)
