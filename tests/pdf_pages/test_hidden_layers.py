"""What is cut out of a page with its hidden layer."""

from io import BytesIO

import pikepdf
import pytest
from pikepdf import Dictionary, Name

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing import as_printed
from tests.render.test_outside_pages import add_page, marked, picture, saved, text


def with_hidden_layer(drawing):
    pdf = pikepdf.new()
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Draft"))
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer]))
    add_page(pdf, drawing).Resources.Properties = Dictionary(Off=layer)
    return pdf


def test_a_hidden_picture_goes_although_a_font_has_its_name():
    pdf = with_hidden_layer(text("Filed", 100) + marked("Off", "/F1 Do"))
    pdf.pages[0].Resources.XObject = Dictionary(F1=picture(pdf, text("SECRET", 50)))
    with pikepdf.open(BytesIO(as_printed(saved(pdf)).pdf)) as copy:
        resources = copy.pages[0].Resources
        assert (list(resources.XObject.keys()), list(resources.Font.keys())) == ([], ["/F1"])


@pytest.mark.parametrize(("hidden", "shown"), [(50, 100), (100, 200), (50, 50)])
def test_text_stays_in_place_after_hidden_text_that_is_stretched(hidden, shown):
    """A digit of Helvetica is 0.556 of its size wide."""
    line = f"BT /F1 10 Tf 40 99 Td {hidden} Tz {marked('Off', '(0000) Tj')} {shown} Tz (1) Tj ET"
    with open_pdfium(as_printed(saved(with_hidden_layer(line))).pdf) as document:
        left, *_ = document[0].get_textpage().get_charbox(0, loose=True)
    assert left == pytest.approx(40 + 4 * 5.56 * hidden / 100, abs=0.05)
