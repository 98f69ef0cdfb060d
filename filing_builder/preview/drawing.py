"""Draws one page of the real PDF as a picture."""

from io import BytesIO

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.render.pdf.binding import bind_for_drawing
from filing_builder.render.pdf.paging import Pages

NARROWEST, WIDEST = 200, 4_000  # pixels


def page_picture(pages: Pages, number: int, width: int) -> bytes:
    sheet = pages.sheets[number - 1]
    scale = min(max(width, NARROWEST), WIDEST) / sheet.page.width
    pdf = bind_for_drawing(pages, sheet)
    with open_pdfium(pdf) as document:
        bitmap = document[0].render(scale=scale, rev_byteorder=True)
        picture = bitmap.to_pil().convert("RGB")  # This is a copy, so the bitmap can be closed.
        bitmap.close()
    picture.save(png := BytesIO(), "PNG", compress_level=1)
    return png.getvalue()
