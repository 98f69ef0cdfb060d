"""PDFium crashes if two threads call it at once, even on different files."""

import threading

# Hold this from opening a document until the document and all of its pages are closed.
PDFIUM_LOCK = threading.RLock()
