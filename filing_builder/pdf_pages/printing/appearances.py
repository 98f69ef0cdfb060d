"""Gives an appearance to each field and annotation that leaves its drawing to the viewer.

PDFium, the viewer in Chrome and Edge, draws them and stores what it drew.
"""

from io import BytesIO
from typing import Any

from pikepdf import Array, Dictionary, Name, Pdf, PdfError

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing.annotations import is_printed
from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.objects import (
    annotations_on,
    entries,
    entry,
    flags,
    inherited,
    listed,
    numbers,
    typed_text,
)

_MULTILINE, _RADIO = 1 << 12, 1 << 15  # a field's flags
_INHERITED = ("/FT", "/Ff", "/V", "/DA", "/Q", "/Opt", "/MaxLen", "/I", "/TI")


def is_redrawn(pdf: Pdf, field: Any) -> bool:
    """Whether a viewer draws a field from its value, and not from a stored appearance."""
    is_asked = entry(pdf.Root, "/AcroForm", "/NeedAppearances") is True
    return entry(field, "/AP", "/N") is None or (is_asked and inherited(field, "/FT") != "/Sig")


def with_appearances(pdf: Pdf, layers: Layers) -> bytes | None:
    """A completed copy, or None if nothing was lacking. This changes `pdf`."""
    lacking: set[int] = set()
    for position, page in enumerate(pdf.pages):
        for note in annotations_on(page):
            if is_printed(note, layers) and _prepare(note, is_redrawn(pdf, note)):
                lacking.add(position)
    if not lacking:
        return None
    form = entries(entry(pdf.Root, "/AcroForm"))
    form.pop("/XFA", None)
    pdf.Root.AcroForm = Dictionary(form | {"/Fields": _all_fields(pdf), "/NeedAppearances": False})
    pdf.save(prepared := BytesIO(), deterministic_id=True)
    return _drawn_by_pdfium(prepared.getvalue(), lacking)


def _all_fields(pdf: Pdf) -> Array:
    """Makes each place a field of its own. In merged PDFs, fields are often missing from the
    form's list, or share a name; PDFium would give all of one name the value of the first."""
    fields: list[Any] = []
    for page in pdf.pages:
        page.obj.Annots = Array([pdf.make_indirect(note) for note in annotations_on(page)])
        fields += [note for note in annotations_on(page) if entry(note, "/Subtype") == "/Widget"]
    for position, field in enumerate(fields):
        for key in _INHERITED:
            if (value := inherited(field, key)) is not None:
                field[key] = value
        if "/Parent" in field:
            del field["/Parent"]
        field.T = f"field {position}"
        if entry(field, "/FT") == "/Tx":
            field.V = text = typed_text(entry(field, "/V"))
            if 0 < flags(entry(field, "/MaxLen")) < len(text):
                field.MaxLen = len(text)
    return Array(fields)


def _drawn_by_pdfium(content: bytes, positions: set[int]) -> bytes:
    try:
        with open_pdfium(content) as document:
            document.init_forms()
            for position in sorted(positions):
                page = document[position]
                page.render(scale=8 / max(page.get_size())).close()
                page.close()
            document.save(saved := BytesIO())
    except RuntimeError as error:  # PDFium's errors are of this kind.
        raise PdfError(f"its fields cannot be drawn: {error}") from None
    return saved.getvalue()


def _prepare(note: Any, redraw: bool) -> bool:
    """Makes an annotation ready for PDFium, and says whether there is anything to do for it."""
    kind, drawn = entry(note, "/Subtype"), entry(note, "/AP", "/N") is not None
    if kind == "/Widget" and inherited(note, "/FT") == "/Btn":
        return _prepare_button(note, redraw)
    if kind == "/Widget" and redraw:
        if "/AP" in note:
            del note["/AP"]
        return True
    if drawn:
        return False
    if kind == "/FreeText":
        _as_text_field(note)
    elif kind in ("/Line", "/PolyLine", "/Polygon"):
        _as_ink(note)
    elif kind == "/Link":
        widths = numbers(entry(note, "/BS", "/W")) or numbers(entry(note, "/Border"))[2:] or [1]
        if not widths[0] or "/C" not in note:
            return False
        note.Subtype = Name.Square
    return True


def _prepare_button(button: Any, redraw: bool) -> bool:
    """A check box or radio button that names no state, or is to be redrawn, shows its value."""
    pictures = entry(button, "/AP", "/N")
    value = f"/{str(inherited(button, '/V') or 'Off').removeprefix('/')}"
    if isinstance(pictures, Dictionary) and (redraw or "/AS" not in button):
        button.AS = Name(value if value in pictures else "/Off")
        return True
    if pictures is not None:
        return False
    is_radio = flags(inherited(button, "/Ff")) & _RADIO
    state = str(entry(button, "/AS") or "/Off") if is_radio or value == "/Off" else value
    button.AS = Name.Off if state == "/Off" else Name.Yes  # PDFium draws only these two states.
    if "/AP" in button:
        del button["/AP"]
    return True


def _as_text_field(note: Any) -> None:
    """PDFium does not draw a text box, but it draws a field of several lines in the same way."""
    note.Subtype, note.FT, note.Ff = Name.Widget, Name.Tx, _MULTILINE
    note.V = entry(note, "/Contents") or ""
    note.DA = entry(note, "/DA") if " Tf" in str(entry(note, "/DA")) else "/Helv 10 Tf 0 g"
    note.MK = Dictionary(BG=numbers(entry(note, "/C")), BC=[0])


def _as_ink(note: Any) -> None:
    """PDFium draws freehand lines, which can stand for plain lines but not for filled shapes."""
    points = numbers(entry(note, "/L")) or numbers(entry(note, "/Vertices"))
    has_arrows = any(ending != "/None" for ending in listed(entry(note, "/LE")))
    is_closed = note.Subtype == "/Polygon"
    if points and not has_arrows and not (is_closed and numbers(entry(note, "/IC"))):
        note.Subtype, note.InkList = Name.Ink, [points + points[:2] * is_closed]
