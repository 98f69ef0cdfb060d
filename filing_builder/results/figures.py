"""Figures as the public API hands them out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Cell
from filing_builder.results.frames import figures_frame

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Figure:
    """`value` is what later lines use: 0.0551 for 5.51%, and a spreadsheet's number for a date.

    It is None for a blank figure.
    """

    name: str
    label: str
    value: float | None
    printed: str


def figure_at(figures: Figures, cell: Cell) -> Figure:
    value = None if figures.is_blank(cell) else figures.value(cell)
    return Figure(cell.name, str(cell.block.label), value, figures.text(cell))


@dataclass(frozen=True)
class Headline:
    label: str
    figures: tuple[Figure, ...]

    def __str__(self) -> str:
        first, *others = (figure.printed for figure in self.figures)
        return f"{self.label}: {first}" + "".join(f" ({other})" for other in others)


class FigureMap(Mapping[str, Figure]):
    """Every figure of a filing, by name."""

    def __init__(self, filing: Filing) -> None:
        self._figures = filing.figures

    def __getitem__(self, name: str) -> Figure:
        match = self._figures.catalog.find(name)
        if match is None or match.free:
            raise KeyError(name)
        return figure_at(self._figures, match.cell())

    def __iter__(self) -> Iterator[str]:
        return (name for block in self._figures.catalog.blocks for name in block.names())

    def __len__(self) -> int:
        return sum(self._figures.evaluation.values(b).size for b in self._figures.catalog.blocks)

    def frame(self, names: Sequence[str]) -> "pandas.DataFrame":
        return figures_frame(self._figures, names)


class WithTables:
    """A result whose figures can be had as DataFrames."""

    figures: Mapping[str, Figure]

    def table(self, name: str, *others: str) -> "pandas.DataFrame":
        """Each name is an exhibit's or a column's, or has `*` for each word that varies."""
        assert isinstance(self.figures, FigureMap)
        return self.figures.frame([name, *others])


def headlines(figures: FigureMap, exhibits: Sequence[Exhibit]) -> tuple[Headline, ...]:
    stated = (headline for exhibit in exhibits for headline in exhibit.headlines)
    return tuple(Headline(label, tuple(figures[name] for name in names)) for label, names in stated)
