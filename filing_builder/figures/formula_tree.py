"""The formula tree. Its three levels refer to one another, and so they share this module.

- An `Expression` is arithmetic on whole columns, which line up by the names of their axes.
- A `Block` is an expression with a name: one line or column of an exhibit.
- A `Term` is the formula of a single cell of a block.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from filing_builder.figures import functions
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_words import Words, call_words, number_words
from filing_builder.figures.functions import Function
from filing_builder.figures.units import Unit
from filing_builder.problems import Place
from filing_builder.values.axis import Array, Axes, Axis, Index, aligned, shape_of, united

Position: TypeAlias = dict[str, int]  # by the name of the axis
Naming: TypeAlias = "Callable[[Block], str]"


class Evaluator(Protocol):
    """Gives an expression the values of the blocks that it reads."""

    def values(self, block: Block) -> Array: ...

    def supposing(self, values: dict[Block, Array]) -> Evaluator: ...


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
    def evaluate(self, evaluation: Evaluator) -> Array:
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

    def over(self, evaluation: Evaluator, axes: Axes) -> Array:
        """The values spread over `axes`, which include all of this expression's own."""
        values, shape = aligned(self.evaluate(evaluation), self.axes, axes), shape_of(axes)
        return values if values.shape == shape else np.broadcast_to(values, shape)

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

    def evaluate(self, evaluation: Evaluator) -> Array:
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
        self._series: dict[int, list[Term]] = {}  # those that are the same for every cell

    def evaluate(self, evaluation: Evaluator) -> Array:
        arguments = []
        for part in self.parts:
            series = (self.along,) if self.along is not None and self.along in part.axes else ()
            arguments.append(aligned(part.evaluate(evaluation), part.axes, self.axes + series))
        return self.function(*arguments)

    def term(self, at: Position) -> Term:
        if self.function is functions.IF and type(self.parts[0]) is Constant:
            return self.parts[1 if self.parts[0].term(at) else 2].term(at)

        def argument(part: Expression) -> Term | list[Term]:
            if self.along is None or self.along not in part.axes:
                return part.term(at)
            if (series := self._series.get(id(part))) is None:
                series = [part.term(at | {self.along.name: row}) for row in range(len(self.along))]
                if len(part.axes) == 1:
                    self._series[id(part)] = series
            return series

        return Call(self.function, tuple(map(argument, self.parts)))

    def describe(self, naming: Naming) -> Words:
        return call_words(self.function, [part.describe(naming) for part in self.parts])


class Cell(NamedTuple):
    """One figure."""

    block: Block
    at: Index

    @property
    def name(self) -> str:
        return self.block.name_at(self.at)

    @property
    def term(self) -> Term:
        """This figure's own formula; a typed input gives its number."""
        return self.block.term_at(self.at)


@dataclass(frozen=True)
class Call:
    """A function and its arguments. A list is a series: a range in a spreadsheet."""

    function: Function
    arguments: tuple[Term | list[Term], ...]


@dataclass(frozen=True)
class Solved:
    """A value found by search, which no formula gives: the one that brings `goal` to zero."""

    search: Expression
    at: dict[str, int]
    goal: Cell
    supposing: tuple[tuple[Cell, Term], ...] = ()  # figures that were given other values for it
    status: str = "Solved"  # what the workbook's check says while the value still holds
    words: str = ""  # how `explain` describes it, if it was not found by search


Term: TypeAlias = float | Cell | Call | Solved


class Stretch(list[Term]):
    """Some neighboring rows of a series, which a workbook can give as a part of its range."""

    def __init__(self, whole: list[Term], start: int, end: int) -> None:
        super().__init__(whole[start:end])
        self.whole, self.start = whole, start


@dataclass(frozen=True)
class Override:
    """A figure replaced: by judgment, to reproduce a filed error, or by `--set`."""

    kind: Literal["selection", "erratum", "setting"]
    value: Expression
    reason: str
    place: Place


class Block(Expression):
    """`pattern` is the name, with `{axis}` where each key goes: `trend.{year}.total`.

    Axes that the pattern does not mention follow it in order.
    """

    def __init__(
        self,
        pattern: str,
        label: str,
        formula: Expression,
        format: Format,
        place: Place,
        line: str = "",
        rounded: bool = True,
        axes: Axes | None = None,
    ) -> None:
        axes = formula.axes if axes is None else axes
        pattern += "".join(f".{{{a.name}}}" for a in axes if f"{{{a.name}}}" not in pattern)
        self.axes = tuple(sorted(axes, key=lambda axis: pattern.index(f"{{{axis.name}}}")))
        self.shape = shape_of(self.axes)
        self.words = pattern.split(".")
        self.exhibit = self.words[0]
        self.name = ".".join(word for word in self.words if not word.startswith("{"))
        self.name_in_exhibit = self.name.partition(".")[2]
        self._pattern = ".".join("{}" if word.startswith("{") else word for word in self.words)
        self.name_keys = tuple(axis.keys for axis in self.axes)  # each key as names spell it
        self.label, self.line, self.format, self.place = label, line, format, place
        self.row_lines: dict[str, str] = {}  # by key, where each row has its own line number
        self.formula, self.rounded = formula, rounded
        self.whole = self.as_printed(formula)
        self.references: dict[Index, Expression] = {}  # input cells that hold a formula
        self.overrides: dict[Index, Override] = {}
        self.formats: dict[Index, Format] = {}  # cells printed with more places than the rest
        self.printed_like: tuple[Block, ...] = ()  # single figures whose extra places it takes
        self.restates: Block | None = None  # the line that this one only shows in another way
        self.unit: Unit | None = None  # set on inputs alone
        self.place_at: Callable[[Index], Place] = lambda at: place
        self.allows_blanks = False  # An input may be blank only if this is set.
        self.symbols: dict[Index, str] = {}  # what blank inputs or dashes print, such as n/a
        self.dashes: list[Index] = []  # inputs that were typed as a dash and read as zero
        self.takes_symbols = False  # It is a column of the filer's own table.
        self.corner: list[Index] = []  # dashes and zeros where a triangle has no figures
        self.is_own = False  # The filer wrote its formula.
        self.has_given_format = False  # The filer chose its places.
        self.has_columns_format = False  # It is a Total, rounded to the places of its column.
        self.may_be_year = False  # If its figures look like years, they get no commas.

    def stated_at(self, place: Place) -> None:
        """Marks the formula as the user's own, and notes where it was written."""
        self.place, self.place_at, self.is_own = place, lambda at: place, True

    def as_printed(self, formula: Expression) -> Expression:
        """The formula rounded to this line's printed places, if the line is carried rounded."""
        if not self.rounded:
            return formula
        return Apply(functions.ROUND, formula, self.format.value_places)

    def evaluate(self, evaluation: Evaluator) -> Array:
        return evaluation.values(self)

    def term(self, at: Position) -> Term:
        return Cell(self, tuple(at[axis.name] for axis in self.axes))

    def describe(self, naming: Naming) -> Words:
        return Words(naming(self))

    def reads(self) -> Iterator[Block]:
        yield self

    def sources(self) -> list[Block]:
        """The blocks that this one's figures are computed from."""
        formulas = [self.whole, *self.references.values()]
        formulas += [override.value for override in self.overrides.values()]
        return list(dict.fromkeys(block for formula in formulas for block in formula.reads()))

    def position(self, at: Index) -> Position:
        return {axis.name: row for axis, row in zip(self.axes, at, strict=True)}

    def term_at(self, at: Index) -> Term:
        if at in self.overrides:
            return self.overrides[at].value.term({})
        return self.references.get(at, self.whole).term(self.position(at))

    def line_at(self, at: Index) -> str:
        keys = (axis.keys[row] for axis, row in zip(self.axes, at, strict=True))
        return next((self.row_lines[key] for key in keys if key in self.row_lines), self.line)

    def format_at(self, at: Index) -> Format:
        return self.formats.get(at, self.format)

    def name_at(self, at: Index) -> str:
        return self._pattern.format(*(keys[n] for keys, n in zip(self.name_keys, at, strict=True)))

    def names(self) -> list[str]:
        """Every figure's name, in row order."""
        start, *afters = self._pattern.split("{}")
        names = [start]
        for keys, after in zip(self.name_keys, afters, strict=True):
            ends = [f"{key}{after}" for key in keys]
            names = [name + end for name in names for end in ends]
        return names

    def cells(self) -> Iterator[Cell]:
        return (Cell(self, at) for at in product(*map(range, self.shape)))

    def offset(self, at: Index) -> int:
        """A cell's place in row order."""
        offset = 0
        for size, row in zip(self.shape, at, strict=True):
            offset = offset * size + row
        return offset

    def widen(self, at: Index, value_places: int) -> None:
        """Print a cell with all the places that it is carried to."""
        if value_places > self.format_at(at).value_places and not self.format.date:
            self.formats[at] = self.format.to_value_places(value_places)
