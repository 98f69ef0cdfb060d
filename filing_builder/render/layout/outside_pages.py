"""An outside PDF as a form: each page set on US Letter, inside the bands kept for stamps."""

from io import BytesIO

import pikepdf
from pikepdf import Dictionary, Matrix, Object, Rectangle

from filing_builder.pdf_pages.printing import Area, as_printed
from filing_builder.problems import Place, refuse
from filing_builder.record.paper import FOOT, HEAD, sheet_for
from filing_builder.render.layout.form import POINTS_PER_PIXEL, Form, FormPage

SHEET_LINK = "sheet:"  # starts a link to a page of the same outside PDF, counted from 0


def extent_of(picture: Object, then: Matrix) -> Rectangle:
    """The area that a page covers, once it has been made a picture and then moved."""
    own = Matrix(picture.get("/Matrix", Matrix()))
    area = (own @ then).transform(Rectangle(*map(float, picture.BBox.as_list())))
    assert isinstance(area, Rectangle)
    return area


def outside_form(content: bytes, place: Place) -> Form:
    try:
        printed = as_printed(content)
        with pikepdf.open(BytesIO(printed.pdf)) as source, pikepdf.new() as packet:
            pages = [
                _placed(packet, page, [link[1:] for link in printed.links if link[0] == position])
                for position, page in enumerate(source.pages)
            ]
            packet.save(saved := BytesIO(), deterministic_id=True)
    except pikepdf.PikepdfError as error:
        raise refuse(
            place, f"The PDF cannot be copied ({error}).", "Print it to a new PDF."
        ) from None
    return Form(saved.getvalue(), pages, bookmarks=list(printed.bookmarks))


def _placed(
    packet: pikepdf.Pdf, page: pikepdf.Page, links: list[tuple[str | int, Area]]
) -> FormPage:
    """Adds a sheet with the page in its middle. The picture's own matrix has the page's rotation
    and UserUnit."""
    picture = packet.copy_foreign(page.as_form_xobject())
    extent = extent_of(picture, Matrix())
    (width, height), scale = sheet_for(extent.width, extent.height)
    packet.add_blank_page(page_size=(width, height)).Resources = Dictionary(
        XObject=Dictionary(Outside=picture)
    )
    left = width / 2 - scale * (extent.llx + extent.urx) / 2
    bottom = (FOOT + height - HEAD) / 2 - scale * (extent.lly + extent.ury) / 2
    drawing = f"q\n{scale:.6f} 0 0 {scale:.6f} {left:.4f} {bottom:.4f} cm\n/Outside Do\nQ\n"
    sheet = FormPage(width, height, [drawing])
    moved = Matrix(picture.get("/Matrix", Matrix())) @ Matrix(scale, 0, 0, scale, left, bottom)
    for target, area in links:
        address = f"{SHEET_LINK}{target}" if isinstance(target, int) else target
        spot = moved.transform(Rectangle(*area))
        edges = (spot.llx, height - spot.ury, spot.urx, height - spot.lly)
        sheet.links.append((address, [edge / POINTS_PER_PIXEL for edge in edges]))
    return sheet
