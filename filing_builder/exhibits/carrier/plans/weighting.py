"""Finds the bands of a table of weights, whose ends no formula gives."""

from collections.abc import Callable
from typing import cast

import numpy as np

from filing_builder.figures.formula_tree import Constant, Evaluator, Expression
from filing_builder.figures.roots import NoAnswerError
from filing_builder.figures.solving import Solve
from filing_builder.values.axis import Array, Axis
from filing_builder.values.rounding import round_half_up

# Expected losses in units of G, in steps so fine that a weight cannot move by 0.01 within one.
SIZES = np.geomspace(1e-3, 1e10, 10_000)
HALVINGS = 50


class BandEnds(Solve):
    """The size at which each band's weight gives way to the next. Weights need not always rise."""

    def __init__(self, weight_at: Callable[[Expression], Expression]) -> None:
        """`weight_at` gives the unrounded weight from the constants as they were typed."""
        scan = weight_at(Constant(SIZES, Axis.of("size", range(len(SIZES)))))
        weights = round_half_up(scan.evaluate(cast(Evaluator, None)), 2)
        last = np.flatnonzero(np.diff(weights))
        self.weights = np.append(weights[last], weights[-1])
        self.between = SIZES[last], SIZES[last + 1]
        remedy = "Change the plan's constants in filing.yaml, so that the bands are found again."
        super().__init__(Axis.of("band", range(1, len(last) + 1)), low=0, high=0, remedy=remedy)

    def evaluate(self, evaluation: Evaluator) -> Array:
        def goal(sizes: Array) -> Array:
            return self.goal.evaluate(evaluation.supposing({self.unknown: sizes}))

        low, high = self.between
        at_low = goal(low)
        if (at_low * goal(high) > 0).any():
            raise NoAnswerError("The table of weights has other bands now.", self.remedy)
        for _ in range(HALVINGS):
            middle = (low + high) / 2
            is_short = goal(middle) * at_low > 0
            low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
        return high
