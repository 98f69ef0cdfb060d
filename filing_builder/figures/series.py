"""Expressions in which each row reads a stretch of its column: running figures, and the latest."""

from dataclasses import replace

import numpy as np

from filing_builder.figures import functions
from filing_builder.figures.blanks import BLANK, has_failed, is_blank
from filing_builder.figures.formula_tree import (
    Call,
    Evaluator,
    Expression,
    Naming,
    Position,
    Stretch,
    Term,
)
from filing_builder.figures.formula_words import Words
from filing_builder.figures.functions import Function
from filing_builder.values.axis import Array, Axis


class _Along(Expression):
    def __init__(self, source: Expression, axis: Axis) -> None:
        self.parts, self.along, self.axes = [source], axis, source.axes
        self.dimension = source.axes.index(axis)
        self._columns: dict[tuple[int, ...], list[Term]] = {}

    def column(self, at: Position) -> list[Term]:
        """The terms of the whole column that a cell is in."""
        others = tuple(at[axis.name] for axis in self.axes if axis != self.along)
        if others not in self._columns:
            rows = range(len(self.along))
            self._columns[others] = [self.parts[0].term(at | {self.along.name: n}) for n in rows]
        return self._columns[others]


class Running(_Along):
    """The sum or product of the rows so far. A blank row adds nothing, and stays blank."""

    def __init__(self, source: Expression, axis: Axis, function: Function) -> None:
        super().__init__(source, axis)
        self.combine = np.multiply if function is functions.PRODUCT else np.add
        self.function = replace(function, needs=(-1,))

    def evaluate(self, evaluation: Evaluator) -> Array:
        values = self.parts[0].evaluate(evaluation)
        blank = is_blank(values)
        filled = np.where(blank, self.combine.identity, values)
        return np.where(blank, BLANK, self.combine.accumulate(filled, self.dimension))

    def term(self, at: Position) -> Term:
        column, row = self.column(at), at[self.along.name]
        return Call(self.function, (Stretch(column, 0, row + 1),)) if row else column[0]

    def describe(self, naming: Naming) -> Words:
        return Words(f"RUNNING_{self.function.name}({self.parts[0].describe(naming).text})")


class Latest(_Along):
    """A column with only its last `count` figures left in it. Its other rows are blank."""

    def __init__(self, source: Expression, axis: Axis, count: int) -> None:
        super().__init__(source, axis)
        self.count = count

    def evaluate(self, evaluation: Evaluator) -> Array:
        values = np.flip(self.parts[0].evaluate(evaluation), self.dimension)
        kept = np.where(np.isfinite(values).cumsum(self.dimension) <= self.count, values, BLANK)
        failed = np.logical_or.accumulate(has_failed(values), self.dimension)
        return np.flip(np.where(failed, np.nan, kept), self.dimension)

    def term(self, at: Position) -> Term:
        column, row = self.column(at), at[self.along.name]
        if len(column) - row <= self.count:
            return column[row]
        return Call(functions.LATEST, (Stretch(column, row, len(column)), float(self.count)))

    def describe(self, naming: Naming) -> Words:
        return Words(f"LATEST({self.parts[0].describe(naming).text}, {self.count})")
