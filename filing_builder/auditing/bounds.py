"""The least and the most that a printed formula can give, whatever its figures' rounding hides."""

from typing import NamedTuple

import numpy as np

from filing_builder.auditing.formula_text import PrintedFormula
from filing_builder.auditing.printed import NOISE, places
from filing_builder.figures.formula_tree import Constant
from filing_builder.figures.parser import parse_formula
from filing_builder.problems import Place
from filing_builder.values.axis import Array, Axis
from filing_builder.values.numbers import parse_number


class Bounds(NamedTuple):
    """Each has one value for each case, which is NaN where the formula has no result."""

    as_printed: Array
    least: Array
    most: Array

    def allow(self, values: Array, hidden: Array) -> np.ndarray:
        room = hidden + NOISE * np.abs(values)
        return np.asarray((self.least - room <= values) & (values <= self.most + room))

    def times(self, scale: float, plus: float = 0) -> "Bounds":
        return Bounds(*(each * scale + plus for each in self))


def bounds(formula: PrintedFormula, values: Array, hidden: Array) -> Bounds:
    """`values` and `hidden` have a row for each of the formula's numbers, and a column for each
    case. Each figure is moved by itself first, to learn which way it moves the result."""
    names = [*formula.numbers, *(f"c{n}" for n in range(len(formula.constants)))]
    for text in formula.constants:
        values = np.vstack([values, np.full(values.shape[1], parse_number(text).value)])
        hidden = np.vstack([hidden, np.full(values.shape[1], 0.5 * 10.0 ** -places(text))])

    def results(trials: Array) -> Array:
        axes = Axis.of("trial", range(len(trials))), Axis.of("case", range(values.shape[1]))
        columns = {f"[{name}]": Constant(trials[:, n], *axes) for n, name in enumerate(names)}
        with np.errstate(all="ignore"):
            return parse_formula(formula.ours, Place(""), columns.__getitem__).over(None, axes)  # type: ignore[arg-type]

    steps = np.eye(len(names))[:, :, None] * hidden
    singly = results(np.concatenate([values[None], values + steps, values - steps]))
    upward = np.sign(np.nan_to_num(singly[1 : len(names) + 1] - singly[len(names) + 1 :])) * hidden
    together = results(values + np.stack([upward, -upward, hidden, -hidden]))
    every = np.concatenate([singly, together])
    return Bounds(singly[0], every.min(0), every.max(0))
