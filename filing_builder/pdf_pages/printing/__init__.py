"""A PDF from another program, as a viewer would print it."""

import zlib
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO

import pikepdf

from filing_builder.pdf_pages.printing.annotations import Link, draw_annotations, links_of
from filing_builder.pdf_pages.printing.appearances import with_appearances
from filing_builder.pdf_pages.printing.bookmarks import Bookmark, bookmarks_of
from filing_builder.pdf_pages.printing.check_marks import Check, checks_on
from filing_builder.pdf_pages.printing.covered_text import comment_places, covered_text
from filing_builder.pdf_pages.printing.drawings import cut_short, enclose
from filing_builder.pdf_pages.printing.field_values import (
    filled_fields,
    unprinted_checks,
    unprinted_values,
)
from filing_builder.pdf_pages.printing.hidden_content import HiddenContent
from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.losses import Loss, losses_of
from filing_builder.pdf_pages.printing.objects import Area, area, entries, numbers

__all__ = ["Area", "Loss", "PrintedCopy", "as_printed"]


@dataclass(frozen=True)
class PrintedCopy:
    pdf: bytes
    bookmarks: tuple[Bookmark, ...]
    links: tuple[Link, ...]
    losses: tuple[Loss, ...]
    checks: tuple[Check, ...]


@lru_cache(maxsize=8)
def as_printed(content: bytes) -> PrintedCopy:
    """The same pages, with form values and printable annotations drawn into them, layers that
    do not print cut out of them, and no box but the one that a viewer shows.

    Rotation and UserUnit stay as they were. A damaged file raises one of pikepdf's errors.
    """
    try:
        return _printed(content)
    except (
        TypeError,
        ValueError,
        AttributeError,
        LookupError,
        RecursionError,
        zlib.error,
    ) as error:
        raise pikepdf.PdfError(f"an object in it is malformed: {error}") from None


def _printed(content: bytes) -> PrintedCopy:
    with pikepdf.open(BytesIO(content)) as source:
        layers = Layers(source)
        losses, bookmarks = [*losses_of(source), *layers.losses()], bookmarks_of(source)
        links, fields = links_of(source, layers), filled_fields(source, layers)
        losses += unprinted_checks(source, layers)
        for number, page in enumerate(source.pages, 1):
            losses += cut_short(page, number)
        comments = [comment_places(page, layers) for page in source.pages]
        completed = with_appearances(source, layers)
    with pikepdf.open(BytesIO(completed or content)) as pdf:
        layers = Layers(pdf)
        hidden = HiddenContent(pdf, layers)
        checks = tuple(
            (n, at) for n, page in enumerate(pdf.pages) for at in checks_on(page, layers)
        )
        for number, page in enumerate(pdf.pages, 1):
            _keep_only_the_visible_box(page)
            enclose(page)
            losses += draw_annotations(pdf, page, number, layers)
            losses += hidden.cut_from(page, number)
        for key in set(entries(pdf.Root)) - {"/Type", "/Pages"}:
            del pdf.Root[key]
        pdf.save(saved := BytesIO(), deterministic_id=True)
    printed = saved.getvalue()
    losses += unprinted_values(printed, fields)
    losses += covered_text(printed, comments)
    return PrintedCopy(
        printed, tuple(bookmarks), tuple(links), tuple(dict.fromkeys(losses)), checks
    )


def _keep_only_the_visible_box(page: pikepdf.Page) -> None:
    """A viewer shows the part of the CropBox that lies on the paper."""
    paper = area(page.obj.get("/MediaBox")) or (0, 0, 612, 792)
    crop = area(page.obj.get("/CropBox")) or paper
    left, bottom = max(paper[0], crop[0]), max(paper[1], crop[1])
    right, top = min(paper[2], crop[2]), min(paper[3], crop[3])
    page.obj.MediaBox = [left, bottom, right, top] if left < right and bottom < top else [*paper]
    if "/Rotate" in page.obj:
        page.obj.Rotate = int(page.obj.Rotate) % 360
    if "/UserUnit" in page.obj and not any(unit > 0 for unit in numbers(page.obj.UserUnit)):
        del page.obj["/UserUnit"]
    for key in ("/CropBox", "/TrimBox", "/BleedBox", "/ArtBox", "/PieceInfo", "/Thumb", "/AA"):
        if key in page.obj:
            del page.obj[key]
