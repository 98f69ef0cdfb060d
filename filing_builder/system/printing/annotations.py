"""Draws a page's printable annotations and form fields into the page itself."""

from typing import Any

from pikepdf import Dictionary, Matrix, Name, Page, Pdf, Rectangle, Stream, parse_content_stream

from filing_builder.system.printing.layers import Layers
from filing_builder.system.printing.losses import MEDIA, Loss
from filing_builder.system.printing.objects import (
    Area,
    annotations_on,
    area,
    entries,
    entry,
    flags,
    numbers,
)

HIDDEN, PRINT, NO_ROTATE, NO_VIEW = 2, 4, 16, 32  # an annotation's flags
# With no appearance these print nothing, or are reported elsewhere.
_NEED_NO_APPEARANCE = ("/Link", "/Widget", "/Redact", "/FileAttachment", *MEDIA)


def is_printed(note: Any, layers: Layers) -> bool:
    return (
        flags(entry(note, "/F")) & (HIDDEN | PRINT) == PRINT
        and entry(note, "/Subtype") != "/Popup"
        and layers.prints(entry(note, "/OC"))
    )


def web_links(pdf: Pdf, layers: Layers) -> list[tuple[int, str, Area]]:
    return [
        (position, bytes(address).decode("latin-1"), place)
        for position, page in enumerate(pdf.pages)
        for note in annotations_on(page)
        if entry(note, "/Subtype") == "/Link"
        and (address := entry(note, "/A", "/URI")) is not None
        and (place := area(entry(note, "/Rect")))
        and not flags(entry(note, "/F")) & HIDDEN
        and layers.prints(entry(note, "/OC"))
    ]


def draw_annotations(pdf: Pdf, page: Page, number: int, layers: Layers) -> list[Loss]:
    """Afterward the page has no annotations."""
    drawing, pictures, losses = b"", dict[str, Stream](), []
    for note in annotations_on(page):
        if not is_printed(note, layers) or not (place := area(entry(note, "/Rect"))):
            continue
        picture, kind = entry(note, "/AP", "/N"), str(entry(note, "/Subtype"))
        if picture is None and kind not in _NEED_NO_APPEARANCE:
            found = f"has a {kind[1:]} annotation on page {number} that does not say how it looks."
            about = f"page-{number}-{kind[1:]}"
            losses.append(Loss("pdf-annotation", found, "It is left out.", about=about))
        if isinstance(picture, Dictionary):  # one picture for each state, such as checked
            picture = entry(picture, str(entry(note, "/AS") or "/Off"))
        if isinstance(picture, Stream) and area(entry(picture, "/BBox")):
            picture.Type, picture.Subtype = Name.XObject, Name.Form
            _lend_fonts(pdf, picture)
            name = f"/FilingAnnotation{len(pictures)}"
            pictures[name] = picture
            turn = flags(entry(page.obj, "/Rotate")) if flags(entry(note, "/F")) & NO_ROTATE else 0
            drawing += b"q %b cm %b Do Q\n" % (
                _fitted(picture, place, turn).encode(),
                name.encode(),
            )
    if "/Annots" in page.obj:
        del page.obj["/Annots"]
    if pictures:
        resources = entries(entry(page.obj, "/Resources"))  # a copy, since pages may share them
        resources["/XObject"] = Dictionary(entries(resources.get("/XObject")) | pictures)
        page.obj.Resources = Dictionary(resources)
        saves, restores = _enclosing(page)
        page.contents_add(b"q\n" * saves, prepend=True)
        page.contents_add(b"\nQ\n" * restores + drawing)
    return losses


def _enclosing(page: Page) -> tuple[int, int]:
    """How many saves before the page's drawing, and restores after it, undo all that it sets."""
    depth = lowest = 0
    for step in parse_content_stream(page, "q Q"):
        depth += 1 if str(step.operator) == "q" else -1
        lowest = min(lowest, depth)
    return 1 - lowest, 1 - lowest + depth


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
