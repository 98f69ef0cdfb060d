"""Finds the figures that a template asks for by name and keys, once for all its pages."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from filing_builder.drafting.overrides import Replacement
from filing_builder.figures.catalog import Match
from filing_builder.problems import Place, refuse, suggest
from filing_builder.render.html.figure_names import BlockNames
from filing_builder.values.axis import Axis


@dataclass
class Column:
    """A name, resolved once for all the pages that print from it."""

    match: Match
    names: BlockNames
    texts: list[str]
    replaced: dict[int, Replacement]
    first: int = field(init=False)
    steps: list[tuple[Axis, int]] = field(init=False)
    _rest: dict[int, list[int]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        block = self.match.block
        self.first = block.offset(self.match.cell().at)
        self.steps = [
            (axis, block.offset(tuple(int(other == axis) for other in block.axes)))
            for axis in self.match.free
        ]

    def offsets(self, keys: Sequence[Any]) -> list[int]:
        """The figures with these first keys, in row order."""
        if len(keys) > len(self.steps):
            raise refuse(Place(""), f"{self.match.block.name} takes fewer keys.", "Remove one.")
        first = self.first
        for key, (axis, step) in zip(keys, self.steps, strict=False):
            if (row := axis.named.get(str(key))) is None:
                found = f"{self.match.block.name} has no {axis.name} {key}."
                raise refuse(Place(""), found, suggest(str(key), axis.keys))
            first += row * step
        if len(keys) == len(self.steps):
            return [first]
        if len(keys) not in self._rest:
            ranges = (range(0, len(axis) * step, step) for axis, step in self.steps[len(keys) :])
            self._rest[len(keys)] = [sum(parts) for parts in product(*ranges)]
        return [first + offset for offset in self._rest[len(keys)]]


class RowPlan:
    """A row of cells that pages print again and again, each with its own first key."""

    def __init__(self, columns: list[Column], keys: Sequence[Any], serves: dict[str, str]) -> None:
        # The first keys for which the row has these very columns, each as the names spell it.
        self.serves = serves
        self.patterns: list[str] = []
        self._cells: list[tuple[list[str], dict[str, int], int, int]] = []
        for column in columns:
            axis, step = column.steps[0]
            for offset in column.offsets(keys):
                self.patterns.append(column.names.patterns[offset % step])
                self._cells.append((column.texts, axis.positions, step, offset % step))

    def texts(self, key: str) -> list[str]:
        return [texts[rows[key] * step + offset] for texts, rows, step, offset in self._cells]

    @staticmethod
    def suits(columns: list[Column], key: str) -> bool:
        """Whether the key picks a row of each block's first axis, and no figure has a mark."""
        return bool(columns) and all(
            each.steps
            and each.steps[0][0] is each.match.block.axes[0]
            and key in each.steps[0][0].positions
            and not each.replaced
            for each in columns
        )
