"""What an exhibit's module works with, to state its inputs, lines and pages."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from filing_builder.exhibits.inputs import Input
from filing_builder.exhibits.kinds import Kind
from filing_builder.exhibits.prose import Prose
from filing_builder.exhibits.rows import Rows
from filing_builder.figures.axis import Axis
from filing_builder.figures.block import Block
from filing_builder.figures.computing import Figures
from filing_builder.figures.expressions import Expression, Later, Operand, expression
from filing_builder.figures.formats import FOUR_PLACES, Format
from filing_builder.figures.formulas import only
from filing_builder.figures.units import Unit
from filing_builder.problems import Place, listed, refuse
from filing_builder.spec.document import Node
from filing_builder.spec.model import ExhibitSpec

if TYPE_CHECKING:
    from filing_builder.exhibits.draft import Draft

CONTINUED = "~"  # in a page's key, before the number of a further page of one long table


@dataclass(frozen=True)
class Page:
    """One template filled once. It may run to more than one sheet of paper."""

    key: str  # names the page from year to year
    template: str
    title: str
    landscape: bool
    context: dict[str, Any]
    indexed: bool = True  # in the index as well as the bookmarks
    pdf: bytes | None = None  # an outside PDF, in place of a template


@dataclass
class Exhibit:
    draft: Draft
    name: str
    kind: Kind
    spec: ExhibitSpec
    blocks: list[Block] = field(default_factory=list)
    pages: list[Page] = field(default_factory=list)
    notes: list[Prose] = field(default_factory=list)
    headlines: list[tuple[str, list[str]]] = field(default_factory=list)
    shared: Any = None  # what exhibits that are built on this one need to know of it
    # CSV files besides the one of every figure, by the ending of their names
    tables: dict[str, Callable[[Figures], bytes]] = field(default_factory=dict)
    requirements: list[tuple[list[Expression], Callable[..., None]]] = field(default_factory=list)

    @property
    def label(self) -> str:
        return str(self.spec.label or "")

    @property
    def title(self) -> str:
        return str(self.spec.title or self.kind.title or self.name.replace("_", " ").title())

    @property
    def place(self) -> Place:
        return self.spec.place

    def input(
        self,
        name: str,
        label: str,
        source: Node,
        unit: Unit,
        *axes: Axis,
        line: str = "",
        rounded: bool = True,
    ) -> Block:
        """An input typed in the specification, as sections nested in the order of `axes`."""
        return self._input(name, label, unit, axes, line, rounded).from_typed(source)

    def column(
        self,
        name: str,
        label: str,
        rows: Rows,
        columns: str | Sequence[str],
        unit: Unit,
        across: Axis | None = None,
        line: str = "",
        empty: float | None = None,
    ) -> Block:
        """An input read from one column of a table, or from a column for each key of `across`."""
        axes = rows.axes if across is None else (*rows.axes, across)
        heads = [columns] if isinstance(columns, str) else columns
        return self._input(name, label, unit, axes, line, True).from_table(rows, heads, empty)

    def _input(
        self, name: str, label: str, unit: Unit, axes: tuple[Axis, ...], line: str, rounded: bool
    ) -> Input:
        pattern = f"{self.name}.{name}"
        given = Input(self.draft.references, pattern, label, unit, axes, self.place, line, rounded)
        self.blocks.append(given.block)
        return given

    def line(
        self,
        name: str,
        label: str,
        formula: Operand,
        format: Format = FOUR_PLACES,
        line: str = "",
        rounded: bool = True,
    ) -> Block:
        """A computed line or column. Later lines use it as printed, unless `rounded` is off."""
        pattern = f"{self.name}.{name}"
        block = Block(pattern, label, expression(formula), format, self.place, line, rounded)
        self.blocks.append(block)
        return block

    def restated(
        self,
        name: str,
        of: Block,
        formula: Expression,
        format: Format,
        line: str = "",
        label: str = "",
    ) -> Block:
        """A line shown in another way, such as a factor as a percentage. Nothing uses it, so it
        cannot be selected."""
        block = self.line(name, label or of.label, formula, format, line)
        block.restates = of
        return block

    def refer(self, name: str, *axes: Axis) -> Expression:
        """Another exhibit's figures, which may be stated before or after this one."""
        place = self.place

        def find() -> Expression:
            found = self.draft.references.match(name, "", place).expression()
            for axis in axes:
                if missing := set(axis.keys) - set(found.axis(axis.name).keys):
                    raise refuse(
                        place,
                        f"{name} has no figure for {axis.name} {listed(sorted(missing))}.",
                        "Give both exhibits the same rows.",
                    )
                found = only(found, axis)
            return found

        return self.draft.references.later(Later(find, *axes))

    def block(self, name: str) -> Block:
        return next(block for block in self.blocks if block.name == f"{self.name}.{name}")

    def prose(self) -> list[Prose]:
        """The notes, and any narrative that a page is given."""
        given = (value for page in self.pages for value in page.context.values())
        return [*self.notes, *(value for value in given if isinstance(value, Prose))]

    def require(self, figures: Expression, check: Callable[..., None], *more: Expression) -> None:
        """Have computed values checked. `check` raises an InputError if they will not do."""
        self.requirements.append(([figures, *more], check))

    def headline(self, label: str, *names: str) -> None:
        """A result for the cover, the terminal and the top of a diff: one or two figures."""
        self.headlines.append((label, [f"{self.name}.{name}" for name in names]))

    def page(
        self,
        template: str,
        title: str = "",
        *,
        key: str = "",
        landscape: bool = False,
        indexed: bool = True,
        **context: Any,
    ) -> None:
        """`template` is a file in the kind's folder of templates, without `.html`."""
        if self.spec.orientation:
            landscape = self.spec.orientation == "landscape"
        path = f"{self.kind.name}/{template}.html"
        key = f"{self.name}.{key or template}"
        self.pages.append(Page(key, path, title or self.title, landscape, context, indexed))
