"""Two PDFs from another program are never called the same when they are not."""

import textwrap

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from PIL import Image
from reportlab.lib.utils import ImageReader

from filing_builder import diff
from tests.compare.outside_pdfs import changes, compared, drawn, reworded
from tests.support import run, with_pages

PARAGRAPH = (
    "The indication rests on four policy years of experience, each brought to the current level "
    "of benefits and trended to the middle of the period in which the new rates will apply. "
    "Large claims are capped and a provision for the excess is added back."
)


def test_form_values_are_compared(tmp_path):
    def draw(sheet, value):
        sheet.rows(700, ["Expense provision", "25.0%"], [""], ["Selected multiplier"])
        sheet.acroForm.textfield(name="m", value=value, x=350, y=664, width=60, height=18)

    result = compared(tmp_path, draw, "1.350", "1.475")
    assert changes(result) == {"Selected multiplier": ("1.350", "1.475")}


def test_a_field_that_does_not_print_is_warned_of(tmp_path):
    def draw(sheet, value):
        sheet.row(700, "Expense provision", "25.0%")
        sheet.acroForm.textfield(name="m", value=value, x=350, y=664, annotationFlags="")

    result = compared(tmp_path, draw, "1.350", "1.475")
    assert not result.same
    assert "1.475" in result.warnings[-1]


def test_a_repeated_line_is_compared_in_its_place(tmp_path):
    def draw(sheet, sources):
        for n, group in enumerate(("Manufacturing", "Contracting", "Other")):
            sheet.row(700, f"Premium for {group}", f"{n + 1},250")
            sheet.row(670, f"From Trend Exhibit - {sources[n]}")
            sheet.showPage()

    assert reworded(compared(tmp_path, draw, "112", "122")) == [
        ("From Trend Exhibit - 1", "From Trend Exhibit - 2", "page 2")
    ]
    assert len(compared(tmp_path, draw, "112", "121").wording) == 2


def with_chart(sheet, trend_and_color):
    trend, color = trend_and_color
    sheet.row(700, "Premium", "1,250")
    sheet.showPage()
    sheet.rows(
        720,
        ["The chart below shows claim severity by policy year."],
        [f"We select an annual trend of {trend} on that basis."],
    )
    sheet.drawImage(ImageReader(Image.new("RGB", (8, 8), color)), 72, 300, 468, 360)


def test_the_text_beside_a_chart_is_compared(tmp_path):
    result = compared(tmp_path, with_chart, ("4.5%", "blue"), ("9.5%", "blue"))
    [(old, new, page)] = reworded(result)
    assert ("4.5%" in old, "9.5%" in new, page) == (True, True, "page 2")
    assert (result.warnings, result.look_different) == ([], [])


@pytest.mark.parametrize(
    ("color", "said"),
    [("red", "Page 2 still looks different"), ("blue", "No page looks different")],
)
def test_whether_any_page_looks_different_is_said(color, said, tmp_path):
    old = drawn(tmp_path / "old.pdf", with_chart, ("4.5%", "blue"))
    new = drawn(tmp_path / "new.pdf", with_chart, ("4.5%", color))
    assert said in " ".join(run("diff", old, new).stdout.split())


def test_a_figure_that_was_painted_over_looks_different(tmp_path):
    def draw(sheet, is_covered):
        sheet.row(700, "Premium", "1,250")
        sheet.setFillGray(1)
        sheet.rect(370, 695, 8, 15, stroke=0, fill=is_covered)

    assert compared(tmp_path, draw, False, True).look_different == [(1, 1)]


def test_a_rewrapped_paragraph_is_no_difference(tmp_path):
    def draw(sheet, width):
        sheet.row(720, "Premium", "1,250")
        sheet.rows(690, *([line] for line in textwrap.wrap(PARAGRAPH, width)))

    result = compared(tmp_path, draw, 90, 70)
    assert (result.same, result.look_different) == (True, [(1, 1)])


def test_a_paragraph_may_run_on_to_the_next_page(tmp_path):
    def draw(sheet, on_first):
        lines = [[line] for line in textwrap.wrap(PARAGRAPH, 60)]
        sheet.rows(200, ["Premium", "1,250"], [""], *lines[:on_first])
        sheet.showPage()
        sheet.rows(720, *lines[on_first:], [""], ["Losses", "875"])

    assert compared(tmp_path, draw, 2, 3).same


@pytest.mark.parametrize(
    ("old", "new"), [("0.0%", "-0.0%"), ("-", "0"), ("5%", "0.05"), ("4.30", "4.30*"), ("$5", "5")]
)
def test_a_figure_that_keeps_its_value_but_loses_a_sign_is_reported(old, new, tmp_path):
    def draw(sheet, text):
        sheet.rows(720, ["", "Change"], ["Clerical", "1.5"], ["Roofing", text])

    assert reworded(compared(tmp_path, draw, old, new)) == [
        (f"Roofing | Change: {old}", f"Roofing | Change: {new}", "page 1")
    ]


def test_a_figure_that_moved_to_another_column_is_reported(tmp_path):
    def draw(sheet, cells):
        sheet.rows(720, ["Clerical", "1.50", "2.50"], ["Roofing", *cells])

    assert not compared(tmp_path, draw, ["7.10", "8.20"], ["7.10", "", "8.20"]).same


def test_a_remark_that_changed_places_with_a_figure_is_reported(tmp_path):
    def draw(sheet, cells):
        sheet.row(720, "Roofing", "1.50", *cells)

    assert not compared(tmp_path, draw, ["7.10", "Selected"], ["Selected", "7.10"]).same


def test_page_numbers_that_changed_places_are_reported(tmp_path):
    def draw(sheet, numbers):
        sheet.row(760, "", f"Page {numbers[0]} of 9")
        sheet.row(700, "Premium", "1,250")
        sheet.row(30, "", f"{numbers[1]} of 9")

    assert not compared(tmp_path, draw, (3, 7), (7, 3)).same


def test_what_is_cropped_away_is_not_on_the_page(tmp_path):
    def crop(pdf):
        pdf.pages[0].CropBox = [0, 0, 420, 792]

    rows = ["", "Rate", "Minimum"], ["Clerical", "0.12", "250"]
    whole = drawn(tmp_path / "whole.pdf", lambda sheet: sheet.rows(720, *rows))
    result = diff(whole, with_pages(whole, tmp_path / "cropped.pdf", crop))
    assert [item.figures for item in result.went] == [{"Clerical | Minimum": "250"}]


EXHIBIT = [
    ["Indicated Change for Policy Year 2024"],
    ["", "Indemnity", "Medical", "Total"],
    ["", "(1)", "(2)", "(3)"],
    ["VOLUNTARY"],
    ["(1) Losses at 12/31/2024", "1,250", "3,400", "4,650"],
    ["(2) Annual Trend", "-1.2%", "0.5%", ""],
    ["(3) Excess Factor at $500,000", "", "", "0.070*"],
    ["RESIDUAL"],
    ["(4) Losses at 12/31/2024", "1,250", "(310)", "940"],
    ["2023", "0", "N/A", "0.8163"],
    ["", "", "", "-18.37%"],
    ["See Exhibit 2"],
    *([line] for line in textwrap.wrap(PARAGRAPH, 90)),
    ["See Exhibit 2"],
]
CELLS = [(n, k) for n, row in enumerate(EXHIBIT) for k, text in enumerate(row) if text]


@st.composite
def edited(draw):
    """The exhibit with one character, word, cell or line changed, dropped or moved."""
    rows = [list(row) for row in EXHIBIT]
    n, k = draw(st.sampled_from(CELLS))
    text, how = rows[n][k], draw(st.sampled_from(["type", "sign", "words", "cells", "lines"]))
    if how == "type":
        at = draw(st.sampled_from([at for at, c in enumerate(text) if c.isalnum()]))
        rows[n][k] = text[:at] + draw(st.sampled_from(["", *"1379q"])) + text[at + 1 :]
    elif how == "sign":
        rows[n][k] = text.strip("-()") if text[0] in "-(" else f"-{text}"
    elif how == "words":
        rows[n][k] = " ".join(draw(st.permutations(text.split())))
    elif how == "cells":
        m, j = draw(
            st.sampled_from([(m, j) for m, row in enumerate(rows) for j in range(len(row))])
        )
        rows[n][k], rows[m][j] = rows[m][j], text
    else:
        row = rows.pop(n)
        for _ in range(draw(st.integers(0, 2))):
            rows.insert(draw(st.integers(0, len(rows))), row)
    assume(rows != EXHIBIT)
    return rows


def exhibit(sheet, rows):
    sheet.rows(720, *rows)


@settings(max_examples=60)
@given(edited())
def test_any_one_edit_is_reported(tmp_path, rows):
    assert not compared(tmp_path, exhibit, EXHIBIT, rows).same


def test_the_unedited_exhibit_is_the_same(tmp_path):
    result = compared(tmp_path, exhibit, EXHIBIT, EXHIBIT)
    assert (result.same, result.compared, result.look_different) == (True, 13, [])
