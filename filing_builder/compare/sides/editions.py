"""One side of a comparison: what a packet prints, or what a filing's folder would."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import filterfalse
from typing import TYPE_CHECKING, NamedTuple

from filing_builder.compare.sides.passages import Passage
from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import CONTINUED
from filing_builder.record.entries import Box, Heading, PageEntry
from filing_builder.render.html.composition import compose
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.html.wording import more_wording, not_figures, shape, wording
from filing_builder.render.pdf.record_writing import heading
from filing_builder.system.progress import Progress
from filing_builder.system.workers import in_parallel

if TYPE_CHECKING:  # The PDF libraries are slow to load, and a folder is read without them.
    from filing_builder.readback.pdf_file import PdfFile
    from filing_builder.readback.record_reading import Record

WORTH_PROCESSES = 150  # pages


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
        printed = [*filterfalse(words.__contains__, filter(len(part.texts).__gt__, found.printed))]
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


def of_packet(file: "PdfFile", record: "Record", jobs: int | None, progress: Progress) -> Edition:
    from filing_builder.readback.characters import in_runs
    from filing_builder.readback.misprints import misprinted
    from filing_builder.readback.page_matching import edited, match_pages
    from filing_builder.readback.proof import Claim

    matching = match_pages(file, record)
    edition = Edition(record.heading, pages=dict(sorted(matching.entries.items())))
    for position, entry in edition.pages.items():
        edition.figures.update(zip(entry["names"], entry["texts"], strict=True))
        passage = edition.passage(entry["key"], entry["exhibit"], entry["title"])
        if entry["wording"] or "look" in entry:
            passage.add(
                entry["wording"], entry.get("more_wording", []), entry.get("look", ("", ""))
            )
        passage.names += entry["names"]
        passage.sheets.append(position)
    edition.edits = {str(finding): "" for finding in matching.findings}

    positions = sorted(matching.entries)
    tasks = [
        (file.path, [Claim(n, matching.entries[n], n in matching.edited) for n in run])
        for run in in_runs(positions)
    ]
    altered = edition.edited = set(matching.edited)
    jobs = jobs or (None if len(positions) > WORTH_PROCESSES else 1)
    for done, found in enumerate(in_parallel(misprinted, tasks, jobs), 1):
        progress(f"Reading {file.path.name}", done, len(tasks))
        for position, texts in found.items():
            entry = matching.entries[position]
            read = zip(entry["names"], texts, entry["texts"], strict=True)
            edition.figures.update(
                {name: text or "(nothing)" for name, text, recorded in read if text != recorded}
            )
            altered.add(position)
            if "" in texts:
                edition.unseen.append(f"page {position + 1}: Not every figure can be seen.")
    edition.edits |= {
        str(edited(n, matching.entries[n])): file.drawings[n] for n in sorted(altered)
    }
    return edition
