"""Reads one side of a comparison."""

from dataclasses import dataclass
from pathlib import Path

import pikepdf

from filing_builder.pdf_pages.opening import unreadable
from filing_builder.pdf_pages.printing import as_printed
from filing_builder.pdf_pages.printing.check_marks import with_checks_as_text
from filing_builder.pdf_pages.reading.content import UNREADABLE, WHOLE_PAGE, Page, Table
from filing_builder.pdf_pages.reading.files import read_pdf
from filing_builder.problems import Place, chosen_names, listed, refuse
from filing_builder.problems.catalog.outside_pdfs import (
    PDF_ATTACHMENT,
    PDF_MEDIA,
    PDF_REDACTION,
    PDF_SIGNATURE,
)
from filing_builder.readback.page_matching import match_pages
from filing_builder.readback.pdf_file import PdfFile
from filing_builder.system.progress import Progress

FEWEST_RECOGNIZED_WORDS = 30
_NOT_PRINTED = (PDF_SIGNATURE, PDF_REDACTION, PDF_ATTACHMENT, PDF_MEDIA)


@dataclass(frozen=True)
class Document:
    printed: Path  # the PDF as a viewer would print it
    pages: list[Page]  # those that can be compared, blank ones included
    warnings: list[str]  # each is the rest of a sentence that starts with the file's name


def read_document(file: PdfFile, copy: Path, only: list[str], progress: Progress) -> Document:
    """`copy` is a place for the file as it would print, with its form values drawn in."""
    positions, front = _positions(file, only)
    warnings = _print_copy(file.path, copy)
    numbers, is_ours = [n + 1 for n in positions], file.record is not None
    pages = list(read_pdf(file.path, numbers, progress, content=copy.read_bytes(), is_ours=is_ours))
    for page in pages:
        page.repeats_exhibits = page.number - 1 in front
        for table in page.tables:
            _compare_range_ends(table)
    if unread := [page.number for page in pages if not page.legible and not page.blank]:
        warnings.append(f"no text can be read on page {listed(unread)}, which was not compared.")
    if coded := [
        p.number for p in pages if p.legible and any(UNREADABLE in x.text for x in p.lines)
    ]:
        warnings.append(
            f"a character on page {listed(coded)} cannot be read, and may have changed."
        )
    if scans := [page.number for page in pages if _is_captioned_scan(page)]:
        warnings.append(
            f"page {listed(scans)} is a picture with a few words, and only those were compared."
        )
    pages = [page for page in pages if page.legible or page.blank]
    return Document(copy, pages, warnings)


def _compare_range_ends(table: Table) -> None:
    """The ends of a band name its row, but they are also what is revised from year to year."""
    for column in table.range_columns:
        column.has_figures = True
    for row in table.rows if table.range_columns else ():
        row.figures = [cell for cell in row.cells if cell.column.has_figures]


def _positions(file: PdfFile, only: list[str]) -> tuple[list[int], set[int]]:
    """The pages to read, and those of them that are a packet's cover and index."""
    positions = list(range(len(file.drawings)))
    if not file.record:
        return positions, set()
    exhibits = [(e["name"], e["label"]) for e in file.record.heading["exhibits"]]
    chosen, entries = chosen_names(only, exhibits), match_pages(file, file.record).entries
    front = set() if only else {n for n, entry in entries.items() if not entry["exhibit"]}
    wanted = [
        n for n in positions if n not in entries or n in front or entries[n]["exhibit"] in chosen
    ]
    return wanted, front


def _print_copy(path: Path, copy: Path) -> list[str]:
    """Write the copy, and say what of the file's pages it lacks."""
    try:
        printed = as_printed(path.read_bytes())
    except (pikepdf.PikepdfError, OSError) as error:
        raise unreadable(path, error) from None
    for loss in printed.losses:
        if loss.is_total:
            raise refuse(Place(str(path)), f"This PDF {loss.found}", loss.remedy)
    copy.write_bytes(with_checks_as_text(printed.pdf, printed.checks))
    return [
        f"this PDF {loss.found} It was compared as it would print."
        for loss in printed.losses
        if loss.kind not in _NOT_PRINTED
    ]


def _is_captioned_scan(page: Page) -> bool:
    words = sum(len(line.text.split()) for line in page.lines)
    is_sparse = not page.rows and words < FEWEST_RECOGNIZED_WORDS
    return page.legible and page.pictured > WHOLE_PAGE and is_sparse
