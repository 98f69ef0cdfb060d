"""An outside PDF as a form: each page set on US Letter, inside the bands kept for stamps."""

from io import BytesIO

import pikepdf
from pikepdf import Dictionary, Matrix, Name, Object, Rectangle

from filing_builder.problems import Place, refuse
from filing_builder.record.paper import FOOT, HEAD, LETTER
from filing_builder.render.layout.form import Form, FormPage


def extent_of(picture: Object, then: Matrix) -> Rectangle:
    """The area that a page covers, once it has been made a picture and then moved."""
    own = Matrix(picture.get("/Matrix", Matrix()))
    area = (own @ then).transform(Rectangle(*map(float, picture.BBox.as_list())))
    assert isinstance(area, Rectangle)
    return area


def outside_form(content: bytes, place: Place) -> Form:
    packet, pages = pikepdf.new(), []
    try:
        with pikepdf.open(BytesIO(content)) as source:
            source.flatten_annotations()
            for page in source.pages:
                picture = packet.copy_foreign(page.as_form_xobject())
                extent = extent_of(picture, Matrix())
                width, height = LETTER[::-1] if extent.width > extent.height else LETTER
                sheet = packet.add_blank_page(page_size=(width, height))
                sheet.Resources = Dictionary(XObject=Dictionary(Outside=picture))
                drawing = sheet.calc_form_xobject_placement(
                    picture,
                    Name.Outside,
                    Rectangle(18, FOOT, width - 18, height - HEAD),
                    allow_expand=False,
                )
                pages.append(FormPage(width, height, [drawing.decode("latin-1")]))
            packet.save(saved := BytesIO(), deterministic_id=True)
    except pikepdf.PikepdfError as error:
        raise refuse(
            place, f"The PDF cannot be copied ({error}).", "Print it to a new PDF."
        ) from None
    return Form(saved.getvalue(), pages)
