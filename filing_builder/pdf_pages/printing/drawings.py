"""Makes a page's own drawing safe to put inside another."""

import zlib
from collections.abc import Iterator

from pikepdf import Page, parse_content_stream

from filing_builder.pdf_pages.printing.losses import Loss
from filing_builder.pdf_pages.printing.objects import entry, listed
from filing_builder.problems.catalog.outside_pdfs import PDF_DAMAGED


def enclose(page: Page) -> None:
    """Afterward the drawing restores only what it saved, and undoes all that it sets."""
    depth = lowest = 0
    for step in parse_content_stream(page, "q Q"):
        depth += 1 if str(step.operator) == "q" else -1
        lowest = min(lowest, depth)
    page.contents_add(b"q\n" * (1 - lowest), prepend=True)
    page.contents_add(b"\nQ\n" * (1 - lowest + depth))


def cut_short(page: Page, number: int) -> Iterator[Loss]:
    """Viewers draw as much of a broken drawing as there is, and say nothing."""
    for stream in listed(entry(page.obj, "/Contents")):
        if listed(entry(stream, "/Filter")) == ["/FlateDecode"] and (
            packed := stream.read_raw_bytes().lstrip()
        ):
            unpacker = zlib.decompressobj(-zlib.MAX_WBITS)  # Some programs write no checksum.
            unpacker.decompress(packed[2:])
            if not unpacker.eof and not packed.rstrip(b"\r\n").endswith(b"\0\0\xff\xff"):
                found = f"has a drawing that breaks off on page {number}."
                assumed = "What there is of it is used, and part of the page may be missing."
                yield Loss(PDF_DAMAGED, found, assumed, "Get a whole copy.", f"page-{number}")
