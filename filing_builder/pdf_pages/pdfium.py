"""PDFium crashes if two threads call it at once, even on different files."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

# Hold this from opening a document until the document and all of its pages are closed.
PDFIUM_LOCK = threading.RLock()


@contextmanager
def open_pdfium(source: Path | bytes) -> Iterator[Any]:
    """Holds the lock, and closes the document with its pages before it lets go.

    A bitmap does not belong to its document, so close each one within the `with` statement.
    """
    with PDFIUM_LOCK:
        import pypdfium2

        document = pypdfium2.PdfDocument(source)
        try:
            yield document
        finally:
            document.close()
