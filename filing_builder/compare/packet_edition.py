"""Reads a packet as one side of a comparison: its record, checked against its pages."""

from filing_builder.compare.editions import Edition
from filing_builder.readback.characters import in_runs
from filing_builder.readback.matching import edited, match_pages
from filing_builder.readback.misprints import misprinted
from filing_builder.readback.pdf_file import PdfFile
from filing_builder.readback.proof import Claim
from filing_builder.readback.record_reading import Record
from filing_builder.system.progress import Progress
from filing_builder.system.workers import in_parallel

WORTH_PROCESSES = 150  # pages


def of_packet(file: PdfFile, record: Record, jobs: int | None, progress: Progress) -> Edition:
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
