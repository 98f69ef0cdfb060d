"""Selections, errata and `--set`: figures that are replaced, with the computed value kept."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from filing_builder.drafting.inputs import typed_number
from filing_builder.drafting.ranges import Range, range_of
from filing_builder.drafting.references import References
from filing_builder.figures import units
from filing_builder.figures.formula_tree import Block, Cell, Constant, Expression, Override
from filing_builder.figures.shaping import Pick
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed

ReplacementKind = Literal["selection", "erratum", "setting"]
LETTERS = {"selection": "S", "erratum": "E", "setting": "W"}


@dataclass(frozen=True)
class Replacement:
    """`mark` is printed beside the figure. `computed` is what the figure would have been."""

    kind: ReplacementKind
    mark: str
    cell: Cell
    computed: Cell
    reason: str


class Replacements:
    def __init__(self, references: References, ranges: Mapping[str, Mapping[str, Range]]) -> None:
        """`ranges` has those of each exhibit, by its name."""
        self.references, self.ranges = references, ranges
        self.made: dict[Cell, Replacement] = {}

    def add(self, kind: ReplacementKind, figure: Typed, value: Typed, reason: str) -> None:
        cell = self.references.cell(figure, "", figure.place)
        block, earlier = cell.block, self.made.get(cell)
        if earlier and kind != "setting":
            found = f"{cell.name} is already replaced at {block.overrides[cell.at].place}."
            raise refuse(figure.place, found, "Keep one of them.")
        if block.restates and kind != "erratum":
            source = block.restates.name_at(cell.at)
            found = f"{cell.name} only restates {source}, which is what later lines use."
            raise refuse(figure.place, found, f"Select {source} instead.")
        computed = earlier.computed if earlier else Cell(self._computed(cell), ())
        new = self._value(cell, value)
        block.overrides[cell.at] = Override(kind, new, reason, value.place)
        number = 1 + sum(made.kind == kind for made in self.made.values())
        self.made[cell] = Replacement(kind, f"{LETTERS[kind]}{number}", cell, computed, str(reason))

    def _computed(self, cell: Cell) -> Block:
        block, at = cell
        formula: Expression = block.references.get(at, block.whole)
        for axis in formula.axes:
            formula = Pick(formula, axis, block.position(at)[axis.name])
        label, format = f"{block.label}, before it was replaced", block.format_at(at)
        place = block.place_at(at)
        computed = Block(f"{cell.name}.computed", label, formula, format, place, rounded=False)
        if block.unit and at not in block.references:
            computed.unit = block.unit
        return self.references.catalog.add(computed)

    def _value(self, cell: Cell, value: Typed) -> Expression:
        block, at = cell
        block.formats.pop(at, None)
        if value.startswith("="):
            keys = [axis.keys[row] for axis, row in zip(block.axes, at, strict=True)]
            return self.references.for_cell(value, block, value.place, keys)
        number = typed_number(value, block.unit or self._unit(block, value), cell.name)
        if number.percent and not (block.unit or block.format.percent):
            found = f"{cell.name} is not printed as a percentage, so {value} could be misread."
            raise refuse(value.place, found, "Write it as it is printed: a rise of 2% is 1.0200.")
        block.widen(at, number.places)
        return Constant(number.value)

    def _unit(self, block: Block, value: Typed) -> units.Unit:
        """What may be typed in place of a computed figure."""
        unit = range_of(block, self.ranges.get(block.exhibit, {})).unit or units.NUMBER
        if "%" in value and not block.format.percent:
            unit = units.NUMBER  # This is refused for its % sign, whatever its size.
        bare_up_to = units.RETURN.bare_up_to if block.format.percent else np.inf
        return replace(unit.printed_as(block.format), bare_up_to=bare_up_to)
