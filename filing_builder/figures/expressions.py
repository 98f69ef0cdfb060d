"""Arithmetic on whole columns. Columns line up by the names of their axes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from filing_builder.figures import functions
from filing_builder.figures.axis import Array, Axes, Axis, aligned, shape_of, united
from filing_builder.figures.functions import Function
from filing_builder.figures.terms import Call, Term, Words, call_words, number_words

if TYPE_CHECKING:
    from filing_builder.figures.block import Block
    from filing_builder.figures.evaluation import Evaluation

Position: TypeAlias = dict[str, int]  # by the name of the axis
Naming: TypeAlias = "Callable[[Block], str]"


def _operator(
    function: Function, flipped: bool = False
) -> Callable[[Expression, Operand], Expression]:
    def method(self: Expression, other: Operand) -> Expression:
        return Apply(function, other, self) if flipped else Apply(function, self, other)

    return method


class Expression(ABC):
    axes: Axes = ()
    parts: Sequence[Expression] = ()

    @abstractmethod
    def evaluate(self, evaluation: Evaluation) -> Array:
        """Every value, with one dimension for each axis."""

    @abstractmethod
    def term(self, at: Position) -> Term:
        """The formula of one cell."""

    @abstractmethod
    def describe(self, naming: Naming) -> Words:
        """The formula of the whole column, for its label."""

    def reads(self) -> Iterator[Block]:
        for part in self.parts:
            yield from part.reads()

    def over(self, evaluation: Evaluation, axes: Axes) -> Array:
        """The values spread over `axes`, which include all of this expression's own."""
        return np.broadcast_to(aligned(self.evaluate(evaluation), self.axes, axes), shape_of(axes))

    def axis(self, name: str) -> Axis:
        return next(axis for axis in self.axes if axis.name == name)

    __add__, __radd__ = _operator(functions.ADD), _operator(functions.ADD, True)
    __sub__, __rsub__ = _operator(functions.SUBTRACT), _operator(functions.SUBTRACT, True)
    __mul__, __rmul__ = _operator(functions.MULTIPLY), _operator(functions.MULTIPLY, True)
    __truediv__, __rtruediv__ = _operator(functions.DIVIDE), _operator(functions.DIVIDE, True)
    __pow__, __rpow__ = _operator(functions.POWER), _operator(functions.POWER, True)
    __gt__, __lt__ = _operator(functions.COMPARISONS[">"]), _operator(functions.COMPARISONS["<"])

    def __neg__(self) -> Expression:
        return Apply(functions.NEGATE, self)


Operand: TypeAlias = Expression | float


class Constant(Expression):
    """Numbers that belong to the method or the layout, such as each period's length."""

    def __init__(self, values: ArrayLike, *axes: Axis, called: str = "") -> None:
        self.values = np.asarray(values, dtype=float)
        self.axes, self.called = axes, called

    def evaluate(self, evaluation: Evaluation) -> Array:
        return self.values

    def term(self, at: Position) -> Term:
        return float(self.values[tuple(at[axis.name] for axis in self.axes)])

    def describe(self, naming: Naming) -> Words:
        if self.called or self.axes:
            return Words(self.called or self.axes[0].name)
        return number_words(float(self.values))


def expression(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else Constant(operand)


class Apply(Expression):
    """A function of its arguments, cell by cell, or of their series `along` one axis."""

    def __init__(self, function: Function, *arguments: Operand, along: Axis | None = None) -> None:
        self.function, self.along = function, along
        self.parts = [expression(argument) for argument in arguments]
        self.axes = tuple(a for a in united(part.axes for part in self.parts) if a != along)

    def evaluate(self, evaluation: Evaluation) -> Array:
        def argument(part: Expression) -> Array:
            series = (self.along,) if self.along is not None and self.along in part.axes else ()
            return aligned(part.evaluate(evaluation), part.axes, (*self.axes, *series))

        result = np.asarray(self.function.compute(*map(argument, self.parts)), dtype=float)
        return np.where(np.isinf(result), np.nan, result)

    def term(self, at: Position) -> Term:
        if self.function is functions.IF and isinstance(self.parts[0], Constant):
            return self.parts[1 if self.parts[0].term(at) else 2].term(at)

        def argument(part: Expression) -> Term | list[Term]:
            if self.along is None or self.along not in part.axes:
                return part.term(at)
            return [part.term(at | {self.along.name: row}) for row in range(len(self.along))]

        return Call(self.function, tuple(map(argument, self.parts)))

    def describe(self, naming: Naming) -> Words:
        return call_words(self.function, [part.describe(naming) for part in self.parts])


class Unchanged(Expression):
    """Its one part's values and formula, over axes that may be more than the part's own."""

    def evaluate(self, evaluation: Evaluation) -> Array:
        return self.parts[0].over(evaluation, self.axes)

    def term(self, at: Position) -> Term:
        return self.parts[0].term(at)

    def describe(self, naming: Naming) -> Words:
        return self.parts[0].describe(naming)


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
