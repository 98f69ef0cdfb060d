"""Reads a PDF page by page, and refuses one that cannot be read."""

import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path

import pikepdf
from pypdfium2 import PdfiumError

from filing_builder.pdf_pages.opening import opened, unreadable
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing import as_printed
from filing_builder.pdf_pages.printing.drawings import cut_short
from filing_builder.pdf_pages.printing.objects import entry, listed, numbers
from filing_builder.pdf_pages.reading.content import Page
from filing_builder.pdf_pages.reading.continuation import joined
from filing_builder.pdf_pages.reading.drawing import drawing_of
from filing_builder.pdf_pages.reading.pages import read_page
from filing_builder.problems import Place, refuse
from filing_builder.record.entries import RECORD_FILE
from filing_builder.system.progress import Progress, quietly

MOST_PAGES = 5000
MOST_MEGABYTES = 200
AT_ONCE = 40  # pages. PDFium keeps what it has parsed until the file is closed.


def read_pdf(
    path: Path,
    pages: Sequence[int] | None = None,
    progress: Progress = quietly,
    *,
    name: str = "",
    content: bytes | None = None,
    is_ours: bool = False,
) -> Iterator[Page]:
    """The pages, counted from 1, as a viewer would print them.

    `name` is the file's name in messages. If its `content` is given, the file is not opened.
    `is_ours` says that it is a copy of a packet, which has lost its record.
    """
    name = name or str(path)
    with opened(path, name, content) as pdf:
        size = path.stat().st_size if content is None else len(content)
        pages = _chosen(pages, len(pdf.pages), size, Place(name))
        sheets = list(pdf.pages)
        units = {n: _unit(sheets[n - 1], n, name) for n in pages}
        is_ours |= RECORD_FILE in pdf.attachments
        if (
            listed(entry(pdf.Root, "/AcroForm", "/Fields"))
            or "/OCProperties" in pdf.Root
            or entry(pdf.Root, "/NeedsRendering")
        ):
            printed = as_printed(content or path.read_bytes())
            for loss in (loss for loss in printed.losses if loss.is_total):
                raise refuse(Place(name), f"This PDF {loss.found}", loss.remedy)
            content = printed.pdf
    has_text = False
    for done, page in enumerate(joined(_pages(content or path, name, units, is_ours)), 1):
        has_text |= page.legible
        progress(f"Reading {path.name}", done, len(pages))
        yield page
    if not has_text:
        raise refuse(
            Place(name),
            "This PDF has no text that can be read: it is probably a scan.",
            "Print the original to PDF, or have its text recognized (OCR).",
        )


def _chosen(pages: Sequence[int] | None, count: int, size: int, place: Place) -> Sequence[int]:
    if size > MOST_MEGABYTES * 10**6:
        found = f"This PDF has {size / 10**6:,.0f} MB, and the limit is {MOST_MEGABYTES} MB."
        raise refuse(place, found, "Divide it into smaller files.")
    pages = range(1, count + 1) if pages is None else pages
    if len(pages) > MOST_PAGES:
        found = f"This PDF has {count:,} pages, and the limit is {MOST_PAGES:,}."
        raise refuse(place, found, "Divide it into smaller files.")
    if beyond := [n for n in pages if not 1 <= n <= count]:
        raise refuse(place, f"It has no page {beyond[0]}.", f"Give pages from 1 to {count}.")
    return pages


def _unit(page: pikepdf.Page, number: int, name: str) -> float:
    """The page's UserUnit. PDFium would read as much of a broken page as there is."""
    try:
        if any(cut_short(page, number)):
            raise unreadable(name, f"page {number} breaks off")
    except zlib.error:
        raise unreadable(name, f"page {number} cannot be unpacked") from None
    return next((unit for unit in numbers(entry(page.obj, "/UserUnit")) if unit > 0), 1)


def _pages(
    source: Path | bytes, name: str, units: dict[int, float], is_ours: bool
) -> Iterator[Page]:
    wanted = list(units)
    for start in range(0, len(wanted), AT_ONCE):
        drawings = {}
        try:
            with open_pdfium(source) as document:
                for number in wanted[start : start + AT_ONCE]:
                    sheet = document[number - 1]
                    drawings[number] = drawing_of(sheet, units[number])
                    sheet.close()
        except PdfiumError as error:
            raise unreadable(name, error) from None
        yield from (read_page(number, each, is_ours) for number, each in drawings.items())
