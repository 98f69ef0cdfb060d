"""Markdown with live figures: `{{ indication.change }}` prints that figure as its exhibit does."""

import re
from dataclasses import dataclass, field, replace

from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import Place

LIVE = re.compile(r"\{\{\s*([^{}]*?)\s*\}\}")


@dataclass
class Prose:
    """Once it is bound, `markdown` has only the words that its figures chose, and `words` and
    `cells` have what stands for each pair of braces that is left."""

    markdown: str
    place: Place
    words: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    file: str = ""  # as the filing names it, if the text has a file of its own
    as_typed: str = field(init=False)

    def __post_init__(self) -> None:
        self.as_typed = self.markdown

    def place_of(self, position: int) -> Place:
        line = (self.place.line or 1) + self.as_typed.count("\n", 0, position)
        return replace(self.place, line=line)

    def plain(self, figures: Figures) -> str:
        """The text with its live parts written in, for a place that takes no Markdown."""
        texts = self.words | {name: figures.text(cell) for name, cell in self.cells.items()}
        return LIVE.sub(lambda live: texts[live[1]], self.markdown)
