"""Lets a check in a form be read as text. It is usually drawn with strokes, or in a symbol font."""

from collections.abc import Sequence
from io import BytesIO

import pikepdf
from pikepdf import Dictionary, Matrix, Name, Page

from filing_builder.pdf_pages.printing.annotations import is_printed
from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.objects import (
    Area,
    annotations_on,
    area,
    entry,
    flags,
    inherited,
)

Check = tuple[int, Area]  # its page, from 0, and its place


def checks_on(page: Page, layers: Layers) -> list[Area]:
    """The check boxes and radio buttons that print as on."""
    return [
        place
        for button in annotations_on(page)
        if inherited(button, "/FT") == "/Btn" and is_printed(button, layers)
        if (state := entry(button, "/AS")) not in (None, "/Off")
        and entry(button, "/AP", "/N", str(state)) is not None
        and (place := area(entry(button, "/Rect")))
    ]


def with_checks_as_text(printed: bytes, checks: Sequence[Check]) -> bytes:
    """The PDF with an invisible [X] in the middle of each box, so that it looks as it did."""
    if not checks:
        return printed
    with pikepdf.open(BytesIO(printed)) as pdf:
        font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
        for position, (left, bottom, right, top) in checks:
            page = pdf.pages[position]
            name = page.add_resource(font, Name.Font, Name.FilingCheck)
            middle = Matrix(1, 0, 0, 1, (left + right) / 2, (bottom + top) / 2)
            upright = Matrix().rotated(flags(entry(page.obj, "/Rotate"))) @ middle
            text = f"BT {name} 10 Tf 3 Tr 60 Tz -3.7 -3.5 Td ([X]) Tj ET"
            page.contents_add(f"q {upright.encode().decode()} cm {text} Q\n".encode())
        pdf.save(saved := BytesIO())
    return saved.getvalue()
