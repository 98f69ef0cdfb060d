"""Works figures out in the order that their formulas ask for, and names a cycle."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from filing_builder.figures.formula_tree import Block, Cell, Solved
from filing_builder.figures.terms import value_of
from filing_builder.values.axis import Array


class CycleError(Exception):
    def __init__(self, cells: list[Cell]) -> None:
        super().__init__()
        self.cells = cells


class _UnfinishedError(Exception):
    """A block was asked for while it was being computed."""


class Dependencies:
    """Which blocks read which."""

    def __init__(self, blocks: Iterable[Block]) -> None:
        self.sources = {block: block.sources() for block in blocks}
        self._readers: dict[Block, list[Block]] = defaultdict(list)
        for block, sources in self.sources.items():
            for source in sources:
                self._readers[source].append(block)

    def downstream(self, blocks: Iterable[Block]) -> set[Block]:
        found, waiting = set(), list(blocks)
        while waiting:
            if (block := waiting.pop()) not in found:
                found.add(block)
                waiting += self._readers[block]
        return found

    def in_order(self) -> list[Block]:
        """The blocks, each after those that it reads, except where they read one another."""
        order: list[Block] = []
        seen: set[Block] = set()
        waiting = [(block, False) for block in reversed(self.sources)]
        while waiting:
            block, ready = waiting.pop()
            if ready:
                order.append(block)
            elif block not in seen:
                seen.add(block)
                waiting += [(block, True), *((source, False) for source in self.sources[block])]
        return order


class Evaluation:
    """The values of all blocks, each computed once and as a whole.

    Where a block reads itself (a row that uses the row before, one class's rate from another's)
    it is computed cell by cell instead. Only a cell that reads itself is a cycle.
    """

    def __init__(self, dependencies: Dependencies) -> None:
        self.dependencies = dependencies
        self._values: dict[Block, Array] = {}
        self._cells: dict[Cell, float] = {}
        self._open_blocks: set[Block] = set()
        self._open_cells: dict[Cell, None] = {}
        self._knotted: set[Block] = set()

    def values(self, block: Block) -> Array:
        if block in self._values:
            return self._values[block]
        if block in self._open_blocks:
            raise _UnfinishedError(block)
        self._open_blocks.add(block)
        try:
            try:
                values = self._whole(block)
            except _UnfinishedError as unfinished:
                self._knotted.add(block)
                if unfinished.args[0] is not block:
                    raise
                values = self._cell_by_cell(block)
        finally:
            self._open_blocks.remove(block)
        self._values[block] = values
        return values

    def value(self, cell: Cell) -> float:
        return float(self.values(cell.block)[cell.at])

    def give_up(self, blocks: Iterable[Block]) -> None:
        """Leave blocks without values, so that the rest can still be checked."""
        self._values.update({block: np.full(block.shape, np.nan) for block in blocks})

    def supposing(self, values: dict[Block, Array]) -> Evaluation:
        """The filing as it would be if some blocks had other values."""
        return _Supposition(self, values)

    def _whole(self, block: Block) -> Array:
        values = np.array(block.whole.over(self, block.axes))
        for at, reference in block.references.items():
            values[at] = reference.evaluate(self)
        for at, override in block.overrides.items():
            values[at] = override.value.evaluate(self)
        return values

    def _cell_by_cell(self, block: Block) -> Array:
        cells = list(block.cells())
        try:
            values = [self._cell(cell) for cell in cells]
        except RecursionError:  # Each row may read the next one, so start from the last.
            values = [self._cell(cell) for cell in reversed(cells)][::-1]
        return np.reshape(values, block.shape)

    def _cell(self, cell: Cell) -> float:
        if cell not in self._cells:
            if cell in self._open_cells:
                path = list(self._open_cells)
                raise CycleError(path[path.index(cell) :])
            self._open_cells[cell] = None
            try:
                self._cells[cell] = value_of(cell.term, self.read)
            finally:
                del self._open_cells[cell]
        return self._cells[cell]

    def read(self, term: Cell | Solved) -> float:
        """One value in a single cell's formula."""
        if isinstance(term, Solved):
            try:
                found = term.search.evaluate(self)
            except _UnfinishedError:
                raise CycleError([*self._open_cells, term.goal]) from None
            return float(found[tuple(term.at[axis.name] for axis in term.search.axes)])
        if term.block in self._values or term.block not in self._knotted:
            try:
                return self.value(term)
            except _UnfinishedError:
                pass
        return self._cell(term)


class _Supposition(Evaluation):
    def __init__(self, actual: Evaluation, values: dict[Block, Array]) -> None:
        super().__init__(actual.dependencies)
        self._actual = actual
        self._affected = self.dependencies.downstream(values)
        self._values.update(values)

    def values(self, block: Block) -> Array:
        return super().values(block) if block in self._affected else self._actual.values(block)
