"""Draws a page's printable annotations and form fields into the page itself."""

from typing import Any

from pikepdf import Dictionary, Matrix, Name, Page, Pdf, Rectangle, Stream, String

from filing_builder.pdf_pages.printing.bookmarks import Destinations
from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.losses import MEDIA, Loss
from filing_builder.pdf_pages.printing.objects import (
    Area,
    annotations_on,
    area,
    entries,
    entry,
    flags,
    numbers,
)
from filing_builder.problems.catalog.outside_pdfs import PDF_ANNOTATION

Link = tuple[int, str | int, Area]  # its page, a web address or a page, and its place
HIDDEN, PRINT, NO_ROTATE, NO_VIEW = 2, 4, 16, 32  # an annotation's flags
_HIGHLIGHT = "/FilingHighlight"  # a graphics state that lets the text show through
# With no appearance these print nothing, or are reported elsewhere.
_NEED_NO_APPEARANCE = ("/Link", "/Widget", "/Redact", "/FileAttachment", *MEDIA)


def is_printed(note: Any, layers: Layers) -> bool:
    return (
        flags(entry(note, "/F")) & (HIDDEN | PRINT) == PRINT
        and entry(note, "/Subtype") != "/Popup"
        and layers.prints(entry(note, "/OC"))
    )


def links_of(pdf: Pdf, layers: Layers) -> list[Link]:
    """The links that lead to the web, or to a page of the same file."""
    pages = Destinations(pdf)
    return [
        (position, target, place)
        for position, page in enumerate(pdf.pages)
        for note in annotations_on(page)
        if entry(note, "/Subtype") == "/Link"
        and (place := area(entry(note, "/Rect")))
        and not flags(entry(note, "/F")) & HIDDEN
        and layers.prints(entry(note, "/OC"))
        and (target := _web_address(note) or pages.page_of(note)) is not None
    ]


def _web_address(link: Any) -> str:
    address = entry(link, "/A", "/URI")
    return bytes(address).decode("latin-1") if isinstance(address, String) else ""


def draw_annotations(pdf: Pdf, page: Page, number: int, layers: Layers) -> list[Loss]:
    """The page's drawing must be enclosed. Afterward the page has no annotations."""
    drawing, pictures, losses = "", dict[str, Stream](), []
    for note in annotations_on(page):
        if not is_printed(note, layers) or not (place := area(entry(note, "/Rect"))):
            continue
        picture, kind = entry(note, "/AP", "/N"), str(entry(note, "/Subtype"))
        has_no_size = isinstance(picture, Stream) and "/BBox" not in picture
        if (picture is None or has_no_size) and kind not in _NEED_NO_APPEARANCE:
            found = f"has a {kind[1:]} annotation on page {number} that does not say how it looks."
            about = f"page-{number}-{kind[1:]}"
            losses.append(Loss(PDF_ANNOTATION, found, "It is left out.", about=about))
        if isinstance(picture, Dictionary):
            picture = _in_state(picture, note)
        if isinstance(picture, Stream) and area(entry(picture, "/BBox")):
            picture.Type, picture.Subtype = Name.XObject, Name.Form
            _lend_fonts(pdf, picture)
            name = f"/FilingAnnotation{len(pictures)}"
            pictures[name] = picture
            turn = flags(entry(page.obj, "/Rotate")) if flags(entry(note, "/F")) & NO_ROTATE else 0
            fitted = _fitted(picture, place, turn).encode().decode()
            blend = f"{_HIGHLIGHT} gs " if kind == "/Highlight" else ""
            drawing += f"q {blend}{fitted} cm {name} Do Q\n"
    if "/Annots" in page.obj:
        del page.obj["/Annots"]
    if pictures:
        # This is a copy, since pages may share them.
        resources = entries(entry(page.obj, "/Resources"))
        resources["/XObject"] = Dictionary(entries(resources.get("/XObject")) | pictures)
        if _HIGHLIGHT in drawing:
            states = entries(resources.get("/ExtGState"))
            resources["/ExtGState"] = Dictionary(states | {_HIGHLIGHT: {"/BM": Name.Multiply}})
        page.obj.Resources = Dictionary(resources)
        page.contents_add(drawing.encode())
    return losses


def _in_state(pictures: Any, note: Any) -> Any:
    """An annotation may have one picture for each state, such as checked."""
    states = entries(pictures)
    if "/AS" not in note and len(states) == 1 and entry(note, "/Subtype") != "/Widget":
        return next(iter(states.values()))
    return states.get(str(entry(note, "/AS") or "/Off"))


def _lend_fonts(pdf: Pdf, picture: Any) -> None:
    """A field's appearance may rely on the fonts of the form as a whole."""
    fonts = entry(pdf.Root, "/AcroForm", "/DR", "/Font")
    if fonts is not None and entry(picture, "/Resources", "/Font") is None:
        picture.Resources = Dictionary(entries(entry(picture, "/Resources")) | {"/Font": fonts})


def _fitted(picture: Any, place: Area, turn: int) -> Matrix:
    """Stretches an appearance over its annotation's rectangle, and turns it about the top left."""
    own = Matrix(*terms) if len(terms := numbers(entry(picture, "/Matrix"))) == 6 else Matrix()
    extent = own.transform(Rectangle(*area(picture.BBox) or place))
    left, bottom, right, top = place
    across, down = (right - left) / (extent.width or 1), (top - bottom) / (extent.height or 1)
    to_corner = Matrix(1, 0, 0, 1, -extent.llx, -extent.ury) @ Matrix(across, 0, 0, down, 0, 0)
    return to_corner @ Matrix().rotated(turn) @ Matrix(1, 0, 0, 1, left, top)
