"""Opens a PDF, and reads the record that a packet of ours carries."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from filing_builder.pdf_pages.opening import opened, unreadable
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.problems import Place
from filing_builder.readback.page_digests import page_digests
from filing_builder.readback.record_reading import Record, read_record
from filing_builder.readback.whole_file import additions
from filing_builder.record.entries import RECORD_FILE


@dataclass(frozen=True)
class PdfFile:
    path: Path
    record: Record | None  # None for a PDF from another program
    drawings: list[str]  # each page's digest, as the page is now
    additions: tuple[str, ...] = ()  # to a packet as a whole, as sentences


def open_pdf(path: Path) -> PdfFile:
    with opened(path) as pdf:
        record = read_record(pdf, Place(str(path))) if RECORD_FILE in pdf.attachments else None
        drawings = page_digests(pdf, record) if record else [""] * len(pdf.pages)
        return PdfFile(path, record, drawings, tuple(additions(pdf)) if record else ())


@contextmanager
def open_with_pdfium(path: Path) -> Iterator[Any]:
    from pypdfium2 import PdfiumError

    try:
        with open_pdfium(path) as document:
            yield document
    except PdfiumError as error:
        raise unreadable(path, error) from None
