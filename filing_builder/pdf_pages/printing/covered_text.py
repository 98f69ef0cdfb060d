"""Finds text that a comment was drawn over, as when a black box stands for a redaction."""

from collections.abc import Iterator
from typing import Any

from pikepdf import Page

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing.annotations import is_printed
from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.losses import Loss, on_pages
from filing_builder.pdf_pages.printing.objects import Area, annotations_on, area, entry
from filing_builder.problems.catalog.outside_pdfs import PDF_COVERED

_LONGEST_SIDE = 2_000  # pixels
_FLAT = 12  # shades of gray, of 255, within which nothing can be read


def comment_places(page: Page, layers: Layers) -> list[Area]:
    return [
        place
        for note in annotations_on(page)
        if is_printed(note, layers)
        and str(entry(note, "/Subtype")) not in ("/Link", "/Widget", "/Redact")
        and (place := area(entry(note, "/Rect")))
    ]


def covered_text(printed: bytes, places: list[list[Area]]) -> Iterator[Loss]:
    """`places` has those of each page's comments, which are drawn into the `printed` pages."""
    if not any(places):
        return
    with open_pdfium(printed) as document:
        pages = [n + 1 for n, own in enumerate(places) if own and _hides_text(document[n], own)]
    if pages:
        yield Loss(
            PDF_COVERED,
            f"has a box, stamp or comment that covers text {on_pages(pages)}.",
            "That text does not print, but anyone can copy it from the packet.",
            "If it must not be filed, remove it with your PDF editor's redaction tool.",
        )


def _hides_text(page: Any, places: list[Area]) -> bool:
    """Whether the picture is of one shade where a letter or a digit stands."""
    page.set_rotation(0)
    left, _, _, top = page.get_mediabox()
    scale = min(3, _LONGEST_SIDE / max(page.get_size()))
    picture, text = page.render(scale=scale, grayscale=True).to_pil(), page.get_textpage()
    for n in range(text.count_chars()):
        _, low, _, high = text.get_charbox(n)
        start, _, end, _ = text.get_charbox(n, loose=True)
        x, y = (start + end) / 2, (low + high) / 2
        if any(p[0] < x < p[2] and p[1] < y < p[3] for p in places) and (
            text.get_text_range(n, 1).isalnum()
        ):
            pixels = [round(e * scale) for e in (start - left, top - high, end - left, top - low)]
            if min(pixels[2] - pixels[0], pixels[3] - pixels[1]) > 2:
                darkest, lightest = picture.crop(pixels).convert("L").getextrema()
                if lightest - darkest < _FLAT:
                    return True
    return False
