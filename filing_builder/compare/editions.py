"""One side of a comparison: what a packet prints, or what a filing's folder would."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import filterfalse
from typing import NamedTuple

from filing_builder.compare.passages import Passage
from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import CONTINUED
from filing_builder.record.entries import Box, Heading, PageEntry
from filing_builder.render.html.composition import compose
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.html.wording import more_wording, not_figures, shape, wording
from filing_builder.render.pdf.record_writing import heading


class Spot(NamedTuple):
    """Where a figure is printed. Pages are counted from 1."""

    page: int
    box: Box


@dataclass
class Edition:
    heading: Heading
    figures: dict[str, str] = field(default_factory=dict)
    passages: dict[str, Passage] = field(default_factory=dict)
    # What was done to a packet since it was built, with the digest of the page as it is now.
    edits: dict[str, str] = field(default_factory=dict)
    edited: set[int] = field(default_factory=set)  # the positions of those pages
    unseen: list[str] = field(default_factory=list)  # of pages with figures that cannot be seen
    pages: dict[int, PageEntry] = field(default_factory=dict)  # of a packet, by position from 0

    @property
    def is_detailed(self) -> bool:
        """The first packets recorded no labels, numerals, charts, pictures or reading order."""
        return "lines" in self.heading

    @property
    def release(self) -> tuple[str, bool]:
        return self.heading["version"], self.is_detailed

    def passage(self, key: str, exhibit: str, title: str) -> Passage:
        return self.passages.setdefault(key.partition(CONTINUED)[0], Passage(exhibit, title))

    @cached_property
    def spots(self) -> dict[str, Spot]:
        """A figure that is printed several times is found where its own exhibit first has it."""
        elsewhere: dict[str, Spot] = {}
        at_home: dict[str, Spot] = {}
        for position, page in reversed(self.pages.items()):
            own = f"{page['exhibit']}."
            for name, box in zip(page["names"][::-1], page["boxes"][::-1], strict=True):
                (at_home if name.startswith(own) else elsewhere)[name] = Spot(position + 1, box)
        return elsewhere | at_home

    def of_exhibits(self, names: set[str]) -> "Edition":
        heading = self.heading.copy()
        heading["exhibits"] = [entry for entry in heading["exhibits"] if entry["name"] in names]
        figures = {
            name: text for name, text in self.figures.items() if name.partition(".")[0] in names
        }
        passages = {key: each for key, each in self.passages.items() if each.exhibit in names}
        return replace(self, heading=heading, figures=figures, passages=passages)


def of_filing(filing: Filing) -> Edition:
    composition = compose(filing)
    edition = Edition(heading(composition, 0))
    for part in composition.parts:
        found, words = shape(part.html), not_figures(part)
        exhibit = part.exhibit.name if part.exhibit else ""
        passage = edition.passage(part.page.key, exhibit, part.page.title)
        passage.add(wording(part), more_wording(part, words), (found.layout, found.charts))
        printed = [*filterfalse(words.__contains__, filter(len(part.texts).__gt__, found.order))]
        names = list(map(list(part.names).__getitem__, printed))
        edition.figures.update(zip(names, map(part.texts.__getitem__, printed), strict=True))
        passage.names += names
    numbers = {PAGE_NUMBER + part.page.key for part in composition.parts} & edition.figures.keys()
    for name in numbers:
        del edition.figures[name]
    for passage in edition.passages.values():
        if not numbers.isdisjoint(passage.names):
            passage.names = [name for name in passage.names if name not in numbers]
    return edition
