"""A block: one line or column of an exhibit, whose figures share a name and a formula."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Literal

from filing_builder.figures import functions
from filing_builder.figures.axis import Array, Axes, Index, shape_of
from filing_builder.figures.expressions import Apply, Expression, Naming, Position
from filing_builder.figures.formats import Format
from filing_builder.figures.terms import Cell, Term, Words
from filing_builder.problems import Place

if TYPE_CHECKING:
    from filing_builder.figures.evaluation import Evaluation
    from filing_builder.figures.units import Unit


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
        self._pattern = ".".join("{}" if word.startswith("{") else word for word in self.words)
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

    def stated_at(self, place: Place) -> None:
        """For a formula of the user's own: where it stands."""
        self.place, self.place_at = place, lambda at: place

    def as_printed(self, formula: Expression) -> Expression:
        """The formula rounded to this line's printed places, if the line is carried rounded."""
        if not self.rounded:
            return formula
        return Apply(functions.ROUND, formula, self.format.value_places)

    def evaluate(self, evaluation: Evaluation) -> Array:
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
        return self._pattern.format(*(a.keys[row] for a, row in zip(self.axes, at, strict=True)))

    def names(self) -> list[str]:
        """Every figure's name, in row order."""
        return [self._pattern.format(*keys) for keys in product(*(a.keys for a in self.axes))]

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
