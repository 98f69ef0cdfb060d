"""One side of a comparison: what a packet prints, or what a filing's folder would."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import CONTINUED
from filing_builder.readback.characters import in_runs
from filing_builder.readback.matching import edited, match_pages
from filing_builder.readback.misprints import misprinted
from filing_builder.readback.pdf_file import PdfFile
from filing_builder.readback.proof import Claim
from filing_builder.readback.record_reading import Record
from filing_builder.record.entries import Box, Heading
from filing_builder.render.html.composition import compose
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.html.wording import wording
from filing_builder.render.pdf.record_writing import heading
from filing_builder.system.progress import Progress
from filing_builder.system.workers import in_parallel

WORTH_PROCESSES = 150  # pages


@dataclass
class Passage:
    """The wording of one page, or of the pages of one long table."""

    exhibit: str
    title: str
    lines: list[str] = field(default_factory=list)


@dataclass
class Edition:
    heading: Heading
    figures: dict[str, str] = field(default_factory=dict)
    passages: dict[str, Passage] = field(default_factory=dict)
    # What was done to a packet since it was built, with the digest of the page as it is now.
    edits: dict[str, str] = field(default_factory=dict)
    # By a packet's page, from 0: its title, and its figures' names and boxes.
    places: dict[int, tuple[str, Sequence[str], Sequence[Box]]] = field(default_factory=dict)

    def add_wording(self, key: str, exhibit: str, title: str, lines: Iterable[str]) -> None:
        self.passages.setdefault(
            key.partition(CONTINUED)[0], Passage(exhibit, title)
        ).lines += lines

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
        edition.figures.update(zip(part.names, part.texts, strict=True))
        edition.add_wording(
            part.page.key, part.exhibit.name if part.exhibit else "", part.page.title, wording(part)
        )
    for name in ("", *(PAGE_NUMBER + part.page.key for part in composition.parts)):
        edition.figures.pop(name, None)
    return edition


def of_packet(file: PdfFile, record: Record, jobs: int | None, progress: Progress) -> Edition:
    matching, edition = match_pages(file, record), Edition(record.heading)
    for position, entry in matching.entries.items():
        edition.figures.update(zip(entry["names"], entry["texts"], strict=True))
        edition.add_wording(entry["key"], entry["exhibit"], entry["title"], entry["wording"])
        edition.places[position] = (entry["title"], entry["names"], entry["boxes"])
    edition.edits = {str(finding): "" for finding in matching.findings}

    positions = sorted(matching.entries)
    tasks = [
        (file.path, [Claim(n, matching.entries[n], n in matching.edited) for n in run])
        for run in in_runs(positions)
    ]
    altered = set(matching.edited)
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
    edition.edits |= {
        str(edited(n, matching.entries[n])): file.drawings[n] for n in sorted(altered)
    }
    return edition
