"""A whole filing's figures, with their values."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from filing_builder.figures.blanks import has_failed, is_blank
from filing_builder.figures.catalog import Catalog
from filing_builder.figures.default_formats import settle_format
from filing_builder.figures.evaluation import Dependencies, Evaluation
from filing_builder.figures.failures import check_values, compute_block
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.figures.formula_warnings import warn_of_formulas
from filing_builder.figures.terms import cells_in
from filing_builder.problems import Problems


@dataclass
class Figures:
    """A filing's figures with their values."""

    catalog: Catalog
    evaluation: Evaluation
    _texts: dict[Block, list[str]] = field(default_factory=dict)

    def value(self, cell: Cell) -> float:
        return self.evaluation.value(cell)

    def is_blank(self, cell: Cell) -> bool:
        return bool(is_blank(self.value(cell)))

    def text(self, cell: Cell) -> str:
        return self.texts(cell.block)[cell.block.offset(cell.at)]

    def texts(self, block: Block) -> list[str]:
        """A block's figures as printed, in row order. A blank prints its symbol, if it has one."""
        if block not in self._texts:
            values = self.evaluation.values(block)
            texts = self._texts[block] = block.format.texts(values)
            wider: dict[Format, list[int]] = defaultdict(list)
            for at, format in block.formats.items():
                wider[format].append(block.offset(at))
            for format, offsets in wider.items():
                for offset, text in zip(offsets, format.texts(values.flat[offsets]), strict=True):
                    texts[offset] = text
            if "" in texts and any(each.symbols for each in self.catalog.blocks):
                for at in map(tuple, np.argwhere(is_blank(values)).tolist()):
                    texts[block.offset(at)] = self._symbol(Cell(block, at))
            for at in (block.symbols.keys() & block.dashes) - block.overrides.keys():
                texts[block.offset(at)] = block.symbols[at]
        return self._texts[block]

    def texts_by_name(self) -> dict[str, str]:
        return {
            name: text
            for block in self.catalog.blocks
            for name, text in zip(block.names(), self.texts(block), strict=True)
        }

    def _symbol(self, cell: Cell) -> str:
        """A figure that is blank because an input of its row is, prints that input's symbol."""
        keys, seen = _keys(cell), set()
        while cell.at not in cell.block.symbols:
            seen.add(cell)
            sources = (each for each in cells_in(cell.term) if _keys(each) == keys)
            if (source := next(filter(self.is_blank, sources), None)) is None or source in seen:
                return ""
            cell = source
        return cell.block.symbols[cell.at]


def _keys(cell: Cell) -> list[str]:
    return [axis.keys[row] for axis, row in zip(cell.block.axes, cell.at, strict=True)]


def compute(catalog: Catalog, problems: Problems) -> Figures:
    evaluation = Evaluation(Dependencies(catalog.blocks))
    order = evaluation.dependencies.in_order()
    with np.errstate(all="ignore"):
        for block in order:
            compute_block(block, evaluation, problems)
        for block in order:
            settle_format(block, evaluation)
            check_values(block, evaluation, problems)
        if not problems:
            for block in order:
                if has_failed(evaluation.values(block)).any():
                    problems.add(block.place, f"{block.name} has no value.", "Check its inputs.")
                    break
        if not problems:
            warn_of_formulas(catalog.blocks, evaluation, problems)
    return Figures(catalog, evaluation)
