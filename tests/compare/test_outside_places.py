"""A change's box is where a viewer shows the figure, however the page is turned, cut or scaled."""

import json

import pikepdf
import pytest

from filing_builder import diff
from filing_builder.pdf_pages.pdfium import open_pdfium
from tests.compare.outside_pdfs import compared, drawn
from tests.support import page_text, run, with_pages


def table(sheet, rate, turn=0, unit=1):
    """Only the rate that changes is red."""
    sheet.scale(1 / unit, 1 / unit)
    sheet.translate(306, 396)
    sheet.rotate(turn)
    sheet.rows(60, ["", "Rate"], ["Clerical", "0.12"], ["Roofing"], left=-100, right=100)
    sheet.setFillColorRGB(1, 0, 0)
    sheet.drawRightString(100, 30, rate)


def red_ink(path, unit):
    """Its box on the rendered page. PDFium leaves UserUnit to its caller."""
    with open_pdfium(path) as document:
        bitmap = document[0].render(scale=unit, rev_byteorder=True)
        colors = bitmap.to_numpy().astype(int)
        bitmap.close()
    ys, xs = (colors[..., 0] - colors[..., 1] > 60).nonzero()
    return xs.min(), ys.min(), xs.max() + 1, ys.max() + 1


@pytest.mark.parametrize(
    ("turn", "rotate", "unit", "crop"),
    [
        (0, 0, 1, None),
        (90, 0, 1, None),
        (90, 90, 1, (50, 80, 500, 700)),
        (0, 90, 1, None),
        (0, 180, 1, (50, 80, 500, 700)),
        (0, 0, 10, None),
        (0, 270, 2, (50, 80, 500, 700)),
    ],
)
def test_the_box_holds_the_figures_ink(turn, rotate, unit, crop, tmp_path):
    def set_up(pdf):
        page = pdf.pages[0]
        page.Rotate, page.UserUnit, page.MediaBox = rotate, unit, [0, 0, 612 / unit, 792 / unit]
        if crop:
            page.CropBox = [edge / unit for edge in crop]

    old = drawn(tmp_path / "old.pdf", table, "4.30")
    plain = drawn(tmp_path / "plain.pdf", table, "4.90", turn, unit)
    new = with_pages(plain, tmp_path / "new.pdf", set_up)
    [change] = diff(old, new).changes
    assert change.name == "Roofing | Rate"
    assert change.new_spot.box == pytest.approx(red_ink(new, unit), abs=3)
    assert change.old_spot.box == pytest.approx(red_ink(old, 1), abs=3)


def test_the_json_gives_each_change_its_page_and_box(tmp_path):
    old, new = drawn(tmp_path / "a.pdf", table, "4.30"), drawn(tmp_path / "b.pdf", table, "4.90")
    [change] = json.loads(run("diff", old, new, "--json").stdout)["changes"]
    assert (change["name"], change["page"], change["old_page"]) == ("Roofing | Rate", 1, 1)
    assert change["box"] == pytest.approx(red_ink(new, 1), abs=3)


def test_the_redline_shows_a_page_that_only_the_old_side_has(tmp_path):
    def draw(sheet, titles):
        for n, title in enumerate(titles):
            sheet.rows(720, [title], *([f"{title} {kind}", f"{n}.5"] for kind in "WXYZ"))
            sheet.showPage()

    redline = tmp_path / "redline.pdf"
    result = compared(tmp_path, draw, ["Losses", "Aircraft"], ["Losses"], redline=redline)
    assert [(item.name, item.page) for item in result.went] == [("2 (Aircraft)", 2)]
    assert "OLD, page 2: Aircraft" in page_text(redline, 0)


def test_a_larger_user_unit_alone_is_no_difference(tmp_path):
    old = drawn(tmp_path / "old.pdf", table, "4.30")
    with pikepdf.open(drawn(tmp_path / "half.pdf", table, "4.30", 0, 2)) as pdf:
        pdf.pages[0].UserUnit, pdf.pages[0].MediaBox = 2, [0, 0, 306, 396]
        pdf.save(tmp_path / "new.pdf")
    result = diff(old, tmp_path / "new.pdf")
    assert (result.same, result.look_different) == (True, [])
