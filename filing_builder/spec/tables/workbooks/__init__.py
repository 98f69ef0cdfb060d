"""A workbook's sheets as grids, whichever program saved it."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from filing_builder.problems import InputError, Place, refuse
from filing_builder.spec.tables.workbooks.book import Book
from filing_builder.values import limits

XLSX, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how the files start; .xlsb and .ods start as .xlsx

__all__ = ["XLS", "XLSX", "Book", "opened"]


@contextmanager
def opened(content: bytes, file: str) -> Iterator[Book]:
    """Sheets are read within the body, so that damage in any of them gets a message."""
    from filing_builder.spec.tables.workbooks.xls import XlsBook

    try:
        yield XlsBook(content, file) if content.startswith(XLS) else _zipped(content, file)
    except InputError:
        raise
    except MemoryError:
        found = "The workbook is too large for this computer's memory."
        raise refuse(Place(file), found, "Save the table alone, as CSV.") from None
    except Exception as error:  # Each library has errors of its own for a damaged file.
        found = f"The workbook cannot be read ({str(error)[:100]}); it may have a password."
        raise refuse(Place(file), found, "Save it again as .xlsx, without one.") from None


def _zipped(content: bytes, file: str) -> Book:
    # Imported here, since most filings have only text files.
    from filing_builder.spec.tables.workbooks.ods import OdsBook
    from filing_builder.spec.tables.workbooks.xlsb import XlsbBook
    from filing_builder.spec.tables.workbooks.xlsx import XlsxBook

    archive = zipfile.ZipFile(io.BytesIO(content))
    if (size := sum(entry.file_size for entry in archive.infolist())) > limits.WORKBOOK_BYTES:
        found = f"Unpacked it has {size:,} bytes, and the limit is {limits.WORKBOOK_BYTES:,}."
        raise refuse(Place(file), found, "Keep only what the filing needs in it.")
    parts = archive.namelist()
    if "xl/workbook.xml" in parts:
        return XlsxBook(content, file)
    if "xl/workbook.bin" in parts:
        return XlsbBook(content, file)
    if "content.xml" in parts:
        return OdsBook(archive, file)
    found = "This is a compressed file, but not a workbook."
    raise refuse(Place(file), found, "Save the table as .xlsx or CSV.")
