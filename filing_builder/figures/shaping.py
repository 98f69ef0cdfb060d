"""Expressions that move cells about: picking rows, stacking columns, and summing by group."""

from collections.abc import Callable, Sequence
from itertools import chain

import numpy as np

from filing_builder.figures import functions
from filing_builder.figures.blanks import BLANK, is_blank
from filing_builder.figures.formula_tree import (
    Call,
    Constant,
    Evaluator,
    Expression,
    Naming,
    Operand,
    Position,
    Term,
    expression,
)
from filing_builder.figures.formula_words import Words
from filing_builder.figures.functions import Function
from filing_builder.values.axis import Array, Axis, united


class Unchanged(Expression):
    """Its one part's values and formula, over axes that may be more than the part's own."""

    def evaluate(self, evaluation: Evaluator) -> Array:
        return self.parts[0].over(evaluation, self.axes)

    def term(self, at: Position) -> Term:
        return self.parts[0].term(at)

    def describe(self, naming: Naming) -> Words:
        return self.parts[0].describe(naming)


def inside(formula: Expression) -> Expression:
    while isinstance(formula, Unchanged):
        formula = formula.parts[0]
    return formula


class Called(Unchanged):
    """A formula that a label gives by a shorter name."""

    def __init__(self, name: str, arguments: Sequence[Expression], formula: Expression) -> None:
        self.name, self.arguments, self.parts, self.axes = name, arguments, [formula], formula.axes

    def describe(self, naming: Naming) -> Words:
        arguments = ", ".join(argument.describe(naming).text for argument in self.arguments)
        return Words(f"{self.name}({arguments})")


class Later(Unchanged):
    """An expression that is looked up only when every exhibit has been stated."""

    def __init__(self, find: Callable[[], Expression], *axes: Axis) -> None:
        self.find, self.axes = find, axes
        self.parts = [Constant(np.nan)]  # what a reference that fails is left with

    def bind(self) -> None:
        self.parts = [self.find()]


class Pick(Expression):
    """One row of `source`, which takes that axis away."""

    def __init__(self, source: Expression, axis: Axis, row: int) -> None:
        self.parts, self.along, self.row = [source], axis, row
        self.axes = tuple(other for other in source.axes if other != axis)

    def evaluate(self, evaluation: Evaluator) -> Array:
        source = self.parts[0]
        return np.asarray(source.evaluate(evaluation).take(self.row, source.axes.index(self.along)))

    def term(self, at: Position) -> Term:
        return self.parts[0].term(at | {self.along.name: self.row})

    def describe(self, naming: Naming) -> Words:
        source = self.parts[0].describe(naming)
        return Words(f"{source.text} [{self.along.label(self.along.keys[self.row])}]")


class Repeat(Unchanged):
    """`source` in every row of a new axis."""

    def __init__(self, source: Expression, axis: Axis) -> None:
        self.parts, self.axes = [source], (*source.axes, axis)


class Regroup(Expression):
    """For each row of the new axis, the sum (or product) of some rows of the old one.

    A group of one row moves that row, and a group of none gives `otherwise`. So this also
    states a lag, a subset, and a class's look-up of its industry group's factor.
    """

    def __init__(
        self,
        source: Expression,
        old: Axis,
        new: Axis,
        groups: Sequence[Sequence[int]],
        function: Function = functions.SUM,
        called: str = "",
        otherwise: float = 0.0,
    ) -> None:
        self.parts, self.old, self.new, self.otherwise = [source], old, new, otherwise
        self.groups, self.function, self.called = groups, function, called
        self.axes = tuple(new if axis == old else axis for axis in source.axes)
        sizes = np.array([len(group) for group in groups], dtype=int)
        self._rows = np.fromiter(chain.from_iterable(groups), dtype=int)
        self._filled = sizes > 0
        self._starts = (sizes.cumsum() - sizes)[self._filled]

    def evaluate(self, evaluation: Evaluator) -> Array:
        dimension = self.parts[0].axes.index(self.old)
        source = self.parts[0].evaluate(evaluation).swapaxes(0, dimension)
        result = np.zeros((len(self.new), *source.shape[1:]))
        combine = np.multiply if self.function is functions.PRODUCT else np.add
        if len(self._rows):
            taken = source[self._rows]
            blank = is_blank(taken)
            combined = combine.reduceat(np.where(blank, combine.identity, taken), self._starts)
            all_blank = np.logical_and.reduceat(blank, self._starts)
            result[self._filled] = np.where(all_blank, BLANK, combined)
        result[~self._filled] = self.otherwise
        return result.swapaxes(0, dimension)

    def term(self, at: Position) -> Term:
        rows = self.groups[at[self.new.name]]
        terms = [self.parts[0].term(at | {self.old.name: row}) for row in rows]
        if len(terms) > 1:
            return Call(self.function, (terms,))
        return terms[0] if terms else self.otherwise

    def describe(self, naming: Naming) -> Words:
        source = self.parts[0].describe(naming)
        return Words(f"{self.called}({source.text})") if self.called else source


class Stack(Expression):
    """One expression for each row of a new axis."""

    def __init__(self, axis: Axis, parts: Sequence[Operand], listed: bool = False) -> None:
        self.parts = [expression(part) for part in parts]
        self.along, self.listed = axis, listed
        self.axes = (*united(part.axes for part in self.parts), axis)

    def evaluate(self, evaluation: Evaluator) -> Array:
        return np.stack([part.over(evaluation, self.axes[:-1]) for part in self.parts], axis=-1)

    def term(self, at: Position) -> Term:
        return self.parts[at[self.along.name]].term(at)

    def describe(self, naming: Naming) -> Words:
        words = [part.describe(naming) for part in self.parts]
        if self.listed:
            return Words(", ".join(each.text for each in words))
        distinct = list(dict.fromkeys(words))
        return distinct[0] if len(distinct) == 1 else Words("; ".join(w.text for w in distinct), 0)


class Join(Expression):
    """A column put together from parts that each have some of its rows. Later parts win.

    A part has an axis of the same name, or is a single row, given under its key.
    """

    def __init__(
        self, axis: Axis, columns: Sequence[Expression], rows: dict[str, Expression] | None = None
    ) -> None:
        rows = rows or {}
        self.along, self.parts = axis, [*columns, *rows.values()]
        self._own = [column.axis(axis.name) for column in columns]
        self._own += [Axis(axis.name, (key,)) for key in rows]
        others = (tuple(a for a in part.axes if a.name != axis.name) for part in self.parts)
        self.axes = (axis, *united(others))
        pooled = [
            (n, row, key) for n, own in enumerate(self._own) for row, key in enumerate(own.keys)
        ]
        in_pool = {key: position for position, (_, _, key) in enumerate(pooled)}
        taken = [in_pool[key] for key in axis.keys]
        self._taken = np.array(taken, dtype=int)
        self._sources = [pooled[position][:2] for position in taken]

    def evaluate(self, evaluation: Evaluator) -> Array:
        parts = zip(self.parts, self._own, strict=True)
        pool = np.concatenate([part.over(evaluation, (own, *self.axes[1:])) for part, own in parts])
        return np.take(pool, self._taken, axis=0)

    def term(self, at: Position) -> Term:
        part, row = self._sources[at[self.along.name]]
        return self.parts[part].term(at | {self.along.name: row})

    def describe(self, naming: Naming) -> Words:
        return self.parts[0].describe(naming)
