"""Opens a PDF, and reads the record that a packet of ours carries."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pikepdf

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.problems import InputError, Place, refuse
from filing_builder.readback.page_digests import page_digests
from filing_builder.readback.record_reading import Record, read_record
from filing_builder.readback.whole_file import additions
from filing_builder.record.entries import RECORD_FILE
from filing_builder.system.paths import too_long


@dataclass(frozen=True)
class PdfFile:
    path: Path
    record: Record | None  # None for a PDF from another program
    drawings: list[str]  # each page's digest, as the page is now
    additions: tuple[str, ...] = ()  # to a packet as a whole, as sentences


def unreadable(path: Path, cause: object) -> InputError:
    found = f"This PDF is damaged, or is not a PDF ({str(cause).replace(f'{path}: ', '')[:120]})."
    return refuse(Place(str(path)), found, "Get a whole copy of it.")


def open_pdf(path: Path) -> PdfFile:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise refuse(
                place, "There is no such file.", too_long(path) or "Give the name of a PDF."
            )
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            record = read_record(pdf, place) if RECORD_FILE in pdf.attachments else None
            if not pdf.pages:
                raise unreadable(path, "it has no pages")
            drawings = page_digests(pdf, record) if record else [""] * len(pdf.pages)
            return PdfFile(path, record, drawings, tuple(additions(pdf)) if record else ())
    except pikepdf.PasswordError:
        raise refuse(place, "This PDF is encrypted.", "Save a copy without the password.") from None
    except OSError as error:
        remedy = "Close it in other programs and check its permissions."
        raise refuse(place, f"It cannot be read ({error.strerror}).", remedy) from None
    except (pikepdf.PikepdfError, RuntimeError, ValueError, TypeError, AttributeError) as error:
        raise unreadable(path, error) from None


@contextmanager
def open_with_pdfium(path: Path) -> Iterator[Any]:
    from pypdfium2 import PdfiumError

    try:
        with open_pdfium(path) as document:
            yield document
    except PdfiumError as error:
        raise unreadable(path, error) from None
