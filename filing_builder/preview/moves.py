"""Which figures moved since an earlier build."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.render.pdf.paging import Pages

NOT_THERE = "not there"  # what a new figure was


class Printed(NamedTuple):
    """All that is kept of an earlier build. It holds nothing older, so memory stays flat."""

    figures: Figures
    texts: dict[str, list[list[str]]]  # by the key of each page

    @classmethod
    def of(cls, figures: Figures, pages: Pages) -> "Printed":
        texts = defaultdict(list)
        for sheet in pages.sheets:
            if sheet.in_form == 0:
                texts[sheet.part.page.key].append(sheet.part.texts)
        return cls(figures, dict(texts))

    def was(self, name: str, text: str) -> str:
        """What a figure was in this build, or nothing if it had the same text."""
        cell = cell_named(self.figures, name)
        if cell is None:
            return "" if name.endswith(".computed") or not text else NOT_THERE
        earlier = self.figures.text(cell)
        return "" if earlier == text else earlier or "blank"

    def count_moved(self, now: Figures) -> int:
        earlier = {_identity(block): block for block in self.figures.catalog.blocks}
        return sum(
            self._count_in(block, earlier.get(_identity(block)), now)
            for block in now.catalog.blocks
        )

    def _count_in(self, block: Block, old: Block | None, now: Figures) -> int:
        then = self.figures
        if old is None:
            return sum(map(bool, map(self.was, block.names(), now.texts(block))))
        if block.axes != old.axes:
            texts = dict(zip(old.names(), then.texts(old), strict=True))
            pairs = zip(block.names(), now.texts(block), strict=True)
            return sum(texts.get(name, "") != text for name, text in pairs)
        values = now.evaluation.values(block), then.evaluation.values(old)
        if (block.format, block.formats) == (old.format, old.formats) and np.array_equal(
            *values, equal_nan=True
        ):
            return 0
        return sum(a != b for a, b in zip(now.texts(block), then.texts(old), strict=True))


def cell_named(figures: Figures, name: str) -> Cell | None:
    match = figures.catalog.find(name)
    return match.cell() if match and not match.free else None


def _identity(block: Block) -> tuple[object, ...]:
    """Two blocks may share a name if they have different rows, as an input and a sum do."""
    return tuple(block.words), block.unit is None, block.line
