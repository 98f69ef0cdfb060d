"""The ways to state a line or column: typed in, read from a table, computed, or restated."""

from collections.abc import Sequence

from filing_builder.drafting.draft import Draft
from filing_builder.drafting.inputs import Input
from filing_builder.drafting.rows import Rows
from filing_builder.figures.formats import FOUR_PLACES, Format
from filing_builder.figures.formula_tree import Block, Expression, Operand, expression
from filing_builder.figures.units import Unit
from filing_builder.problems import Place
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.values.axis import Axes, Axis


class Statements:
    """Adds blocks to an exhibit. They all get the line number `number`, which may be empty."""

    def __init__(
        self, draft: Draft, name: str, place: Place, blocks: list[Block], number: str = ""
    ) -> None:
        self.draft, self.name, self.place = draft, name, place
        self.blocks, self.number = blocks, number

    def input(self, name: str, label: str, source: Node, unit: Unit, *axes: Axis) -> Block:
        """An input typed in the specification, as sections nested in the order of `axes`."""
        return self._input(name, label, unit, axes).from_typed(source)

    def numbered_inputs(
        self, name: str, label: str, values: Sequence[Typed], unit: Unit, axis_name: str
    ) -> Block:
        """An input typed as a list. Its rows have the keys 1, 2, 3 and so on."""
        axis = Axis.of(axis_name, range(1, len(values) + 1))
        keys = (Typed(key, self.place) for key in axis.keys)
        section = Section(zip(keys, values, strict=True))
        section.place = self.place
        return self.input(name, label, section, unit, axis)

    def read(
        self,
        name: str,
        label: str,
        rows: Rows,
        columns: str | Sequence[str],
        unit: Unit,
        across: Axis | None = None,
        empty: float | None = None,
    ) -> Block:
        """An input read from one column of a table, or from a column for each key of `across`."""
        axes = rows.axes if across is None else (*rows.axes, across)
        heads = [columns] if isinstance(columns, str) else columns
        return self._input(name, label, unit, axes).from_table(rows, heads, empty)

    def computed(
        self,
        name: str,
        label: str,
        formula: Operand,
        format: Format = FOUR_PLACES,
        rounded: bool = True,
    ) -> Block:
        """A computed line or column. Later lines use it as printed, unless `rounded` is off."""
        pattern = f"{self.name}.{name}"
        block = Block(pattern, label, expression(formula), format, self.place, self.number, rounded)
        self.blocks.append(block)
        return block

    def restated(
        self, name: str, of: Block, formula: Expression, format: Format, label: str = ""
    ) -> Block:
        """A line shown in another way, such as a factor as a percentage. No other line uses it,
        so it cannot be selected."""
        block = self.computed(name, label or of.label, formula, format)
        block.restates = of
        return block

    def _input(self, name: str, label: str, unit: Unit, axes: Axes) -> Input:
        pattern = f"{self.name}.{name}"
        given = Input(self.draft.references, pattern, label, unit, axes, self.place, self.number)
        self.blocks.append(given.block)
        return given
