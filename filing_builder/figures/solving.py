"""Figures that no formula gives: they are searched for, by recomputing the filing's own lines."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from filing_builder.figures.formula_tree import (
    Block,
    Cell,
    Evaluator,
    Expression,
    Naming,
    Position,
    Solved,
    Term,
)
from filing_builder.figures.formula_words import Words
from filing_builder.figures.roots import NoAnswerError, roots
from filing_builder.values.axis import Array, Axis, Index, shape_of, united


class Solve(Expression):
    """The value of `unknown`, from `low` to `high`, that brings `goal` to zero.

    Both are stated after the search itself, since they are computed from it: name them with
    `seek`. With an axis, each row is solved in turn until none moves.
    """

    unknown: Block
    goal: Expression

    def __init__(
        self, *axes: Axis, low: float, high: float, remedy: str, within: float = 1e-13
    ) -> None:
        self.axes, self.low, self.high, self.remedy, self.within = axes, low, high, remedy, within

    def seek(self, unknown: Block, goal: Expression) -> None:
        self.unknown, self.goal, self.parts = unknown, goal, [goal]

    def evaluate(self, evaluation: Evaluator) -> Array:
        values = np.full(shape_of(self.axes), (self.low + self.high) / 2)
        goals: dict[bytes, Array] = {}  # The last round repeats many trials of the one before.

        def goal(tried: Array) -> Array:
            if (key := tried.tobytes()) not in goals:
                goals[key] = self.goal.over(evaluation.supposing({self.unknown: tried}), self.axes)
            return goals[key]

        for _ in range(8 if values.size > 1 else 1):
            before = values.copy()
            for at in np.ndindex(values.shape):
                values[at] = self._row(goal, values, at)
            if not (np.abs(values - before) > 10 * self.within).any():
                break
        return values

    def _row(self, goal: Callable[[Array], Array], values: Array, at: Index) -> float:
        def goal_at(trial: float) -> float:
            tried = values.copy()
            tried[at] = trial
            return float(goal(tried)[at])

        found = roots(goal_at, self.low, self.high, steps=2, within=self.within)
        if len(found) == 1:
            return found[0]
        if np.isnan(goal_at(self.high)):
            return np.nan
        text = self.unknown.format.text
        raise NoAnswerError(
            f"{'More than one' if found else 'No'} value of {self.unknown.name_at(at)} "
            f"from {text(self.low)} to {text(self.high)} meets the target.",
            self.remedy,
        )

    def term(self, at: Position) -> Term:
        goal = self.goal.term(at)
        return Solved(self, at, goal) if isinstance(goal, Cell) else np.nan

    def describe(self, naming: Naming) -> Words:
        return Words("solved")


class SolveSupposing(Expression):
    """A search repeated for each cell of a grid, with some single figures given other values."""

    def __init__(self, search: Solve, supposed: dict[Block, Expression]) -> None:
        self.search, self.supposed = search, supposed
        self.axes = united(value.axes for value in supposed.values())

    def reads(self) -> Iterator[Block]:
        for part in (self.search, *self.supposed.values()):
            yield from part.reads()

    def evaluate(self, evaluation: Evaluator) -> Array:
        grids = {block: value.over(evaluation, self.axes) for block, value in self.supposed.items()}
        values = np.empty(shape_of(self.axes))
        for at in np.ndindex(values.shape):
            supposed = {block: np.array(grid[at]) for block, grid in grids.items()}
            values[at] = self.search.evaluate(evaluation.supposing(supposed))
        return values

    def term(self, at: Position) -> Term:
        plain = self.search.term(at)
        if not isinstance(plain, Solved):
            return plain
        supposing = tuple((Cell(block, ()), v.term(at)) for block, v in self.supposed.items())
        return replace(plain, search=self, supposing=supposing)

    def describe(self, naming: Naming) -> Words:
        return self.search.describe(naming)
