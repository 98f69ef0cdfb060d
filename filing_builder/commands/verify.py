"""Prove that a packet prints what its record says."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from filing_builder.readback.characters import in_runs
from filing_builder.readback.packet import record_of
from filing_builder.readback.page_matching import Finding, match_pages
from filing_builder.readback.pdf_file import open_pdf
from filing_builder.readback.proof import Claim, prove, types_digits
from filing_builder.system.progress import Progress, quietly
from filing_builder.system.workers import in_parallel


@dataclass(frozen=True)
class VerifyResult:
    pages: int
    figures: int  # a figure that is printed twice counts twice
    version: str  # of the Filing Builder that built the packet
    inputs: str  # their SHA-256
    findings: tuple[Finding, ...]

    @property
    def ok(self) -> bool:
        return not self.findings


def verify(
    packet: str | PathLike[str], *, jobs: int | None = None, progress: Progress = quietly
) -> VerifyResult:
    """Read and draw every page, and check each figure's text and ink, the index and the layout."""
    file = open_pdf(Path(packet))
    record = record_of(file)
    matching = match_pages(file, record)
    # A piece of a packet may start after page 1.
    positions, first = sorted(matching.entries), record.pages[0]["number"]
    starts = {matching.entries[n]["key"]: first + n for n in reversed(positions)}
    typed = {entry["key"] for entry in record.pages if types_digits(entry)}
    claims = {
        n: Claim(n, entry, n in matching.edited, entry["key"] in typed)
        for n, entry in matching.entries.items()
    }
    tasks = [(file.path, [claims[n] for n in run], starts) for run in in_runs(positions)]
    findings = [Finding(1, "the whole file", found) for found in file.additions]
    for done, found in enumerate(in_parallel(prove, tasks, jobs), 1):
        progress("Verifying", done, len(tasks))
        findings += found
    figures = sum(len(entry["names"]) for entry in matching.entries.values())
    heading = record.heading
    return VerifyResult(
        len(file.drawings),
        figures,
        heading["version"],
        heading["inputs"],
        (*matching.findings, *findings),
    )
