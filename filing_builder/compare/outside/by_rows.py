"""Compares two PDFs of which at least one is not ours, row by row."""

from pathlib import Path
from tempfile import TemporaryDirectory

from filing_builder.compare.differences import DiffResult
from filing_builder.compare.outside.appearance import report_looks
from filing_builder.compare.outside.figure_changes import report_figures
from filing_builder.compare.outside.findings import Findings, RowMarks
from filing_builder.compare.outside.page_pairs import completed, in_new_order, pair_pages
from filing_builder.compare.outside.reading import read_document
from filing_builder.compare.outside.reconciliation import reconcile
from filing_builder.compare.outside.row_pairs import pair_rows
from filing_builder.compare.outside.text_changes import report_wording
from filing_builder.pdf_pages.reading.content import Page, Row
from filing_builder.readback.pdf_file import PdfFile
from filing_builder.system.progress import Progress


def compare_outside(
    result: DiffResult,
    old: PdfFile,
    new: PdfFile,
    only: list[str],
    progress: Progress,
) -> RowMarks:
    """Fills in the result, and gives what to mark in the redline."""
    result.by_rows = True
    with TemporaryDirectory() as scratch:
        before, after = (
            read_document(file, Path(scratch) / f"{n}.pdf", only, progress)
            for n, file in enumerate((old, new))
        )
        for name, document in ((result.old, before), (result.new, after)):
            result.warnings += [f"{name}: {warning}" for warning in document.warnings]
        findings, pages = _compare_text(result, before.pages, after.pages)
        report_looks(findings, before, after, pages, progress)
    return findings.marks


def _compare_text(
    result: DiffResult, old: list[Page], new: list[Page]
) -> tuple[Findings, dict[Page, Page]]:
    pages = pair_pages(old, new)
    rows = pair_rows(old, new, pages)
    pages = completed(old, new, pages, rows)
    # A packet's cover and index repeat its exhibits, so the other side need not have them.
    matched = {page for now, was in pages.items() if _share_rows(now, rows) for page in (now, was)}
    unneeded = {page for page in (*old, *new) if page.repeats_exhibits and page not in matched}
    pages = {now: was for now, was in pages.items() if unneeded.isdisjoint((now, was))}
    old, new = ([page for page in side if page not in unneeded] for side in (old, new))

    findings = Findings(result, old, new, pages)
    whole = report_figures(findings, old, new, rows)
    was, now = (
        [p for p in side if p not in whole] for side in (in_new_order(old, new, pages), new)
    )
    kept = {page: partner for page, partner in pages.items() if whole.isdisjoint((page, partner))}
    report_wording(findings, was, now, kept, rows)
    findings.close_wording()
    # Changed figures may yet prove to be below a threshold, so they do not excuse the last check.
    if not (result.came or result.went or result.wording):
        reconcile(findings, old, new, pages)
        findings.close_wording()
    return findings, pages


def _share_rows(page: Page, rows: dict[Row, Row]) -> bool:
    return any(row in rows for row in page.rows)
