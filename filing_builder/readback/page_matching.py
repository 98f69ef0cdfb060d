"""Which page of a file is which page of its record, after any edits."""

from dataclasses import dataclass
from difflib import SequenceMatcher

from filing_builder.readback.pdf_file import PdfFile
from filing_builder.readback.record_reading import Record
from filing_builder.record.entries import PageEntry


@dataclass(frozen=True)
class Finding:
    """Something that is not as the record says. `page` counts from 1 in the file."""

    page: int
    where: str
    found: str
    figure: str = ""

    def __str__(self) -> str:
        return f"page {self.page}{f' ({self.where})' if self.where else ''}: {self.found}"


@dataclass(frozen=True)
class Matching:
    entries: dict[int, PageEntry]  # by position in the file, from 0
    edited: set[int]
    findings: list[Finding]  # of pages that were removed, added or moved


def match_pages(file: PdfFile, record: Record) -> Matching:
    recorded = [entry["drawing"] for entry in record.pages]
    by_digest, present = dict(zip(recorded, record.pages, strict=True)), set(file.drawings)
    matching = Matching({}, set(), [])
    runs = SequenceMatcher(None, recorded, file.drawings, autojunk=False).get_opcodes()
    for kind, first, last, start, end in runs:
        if kind == "equal":
            matching.entries.update(zip(range(start, end), record.pages[first:last], strict=True))
            continue
        lost = [entry for entry in record.pages[first:last] if entry["drawing"] not in present]
        for position in range(start, end):
            if entry := by_digest.get(file.drawings[position]):
                matching.entries[position] = entry
                found = f"This page was built as page {entry['number']}, and was moved or repeated."
                matching.findings.append(Finding(position + 1, entry["stamp"], found))
            elif lost:
                matching.entries[position] = lost.pop(0)
                matching.edited.add(position)
            else:
                matching.findings.append(Finding(position + 1, "", "This page was added."))
        for entry in lost:
            found = f"The page “{entry['title']}” is missing."
            matching.findings.append(Finding(entry["number"], entry["stamp"], found))
    return matching


def edited(position: int, entry: PageEntry) -> Finding:
    return Finding(position + 1, entry["stamp"], "The page was edited after it was built.")
