"""Markdown with live figures: `{{ indication.change }}` prints that figure as its exhibit does."""

import re
from dataclasses import dataclass, field, replace

from filing_builder.drafting.references import References
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import Place

LIVE = re.compile(r"\{\{\s*([^{}]*?)\s*\}\}")


@dataclass
class Prose:
    markdown: str
    place: Place
    words: dict[str, str] = field(default_factory=dict)  # live text besides the filing's own
    cells: dict[str, Cell] = field(default_factory=dict)

    def bind(self, references: References, exhibit: str, live_text: set[str]) -> None:
        for live in LIVE.finditer(self.markdown):
            if live[1] not in self.words and live[1] not in live_text:
                line = (self.place.line or 1) + self.markdown.count("\n", 0, live.start())
                with references.problems.collecting():
                    place = replace(self.place, line=line)
                    self.cells[live[1]] = references.cell(live[1], exhibit, place)
