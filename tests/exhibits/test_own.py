"""Exhibits that the filer declares: lines, tables, narrative and outside PDFs."""

import pikepdf
import pytest
from reportlab.pdfgen.canvas import Canvas

import filing_builder
from filing_builder import Packet
from tests.support import page_text, page_words

CLAIMS = """
claims:
  kind: table
  label: 2
  rows: Year
  table: claims.csv
  columns:
    count: {label: Claims, total: sum}
    losses: {label: Losses, format: "$1,000", total: sum}
    cost: {label: Cost, value: =losses / count, format: $1, total: =losses.total / count.total}
"""


def test_lines_print_with_their_formulas(simple):
    result = simple.build()
    assert "(3) Loss Ratio 1 - (1) - (2) 0.7250" in page_text(result.pdf, 3)
    assert str(result.headlines[0]) == "Loss Ratio: 0.7250"
    assert filing_builder.verify(result.pdf).ok


def test_each_line_is_used_as_printed(filing):
    folder = filing("""
        own:
          kind: lines
          lines:
            third: {label: A Third, value: =1 / 3, format: "0.00"}
            whole: {label: Three of Them, value: "=[1] * 3"}
    """)
    assert folder.printed()["own.whole"] == "0.9900"


def test_a_table_with_a_computed_column_and_totals(filing):
    folder = filing(CLAIMS).write("claims.csv", "year,count,losses\n2025,4,1000\n2024,3,2000\n")
    text = page_text(folder.build().pdf, 3)
    assert "(3) = (2) / (1)" in text
    assert "2024 3 $2,000 $667\n2025 4 $1,000 $250\nTotal 7 $3,000 $429" in text


def test_a_column_of_words_must_say_so(filing):
    folder = filing(CLAIMS).write("claims.csv", "year,count,losses\n2025,Audited,1000\n")
    assert "Give it `format: text`" in folder.problems()


def test_exhibits_with_one_label_stand_together(simple):
    simple.append("  a: {kind: narrative, text: A}\n  b: {kind: narrative, label: 1, text: B}\n")
    assert "loading has the label 1 too" in simple.problems()


def test_a_long_table_repeats_its_heads(filing):
    rows = "".join(f"{1900 + n},{n + 1},{1000 * n}\n" for n in range(120))
    result = filing(CLAIMS).write("claims.csv", f"year,count,losses\n{rows}").build()
    assert result.pages > 3
    for page in range(3, result.pages + 1):
        assert "Year Claims Losses Cost" in page_text(result.pdf, page)
    assert filing_builder.verify(result.pdf).ok


def test_narrative_prints_live_figures(simple):
    simple.append("  memo: {kind: narrative, file: memo.md, details: {Actuary: The Actuary}}\n")
    simple.write("memo.md", "{{ actuary }} finds **{{ loading.ratio }}** in {{ exhibit.loading }}.")
    assert "The Actuary finds 0.7250 in Exhibit 1." in page_text(simple.build().pdf, 4)
    simple.edit("2.50%", "5.00%")
    assert "finds 0.7000 in" in page_text(simple.build().pdf, 4)


def test_an_unknown_live_figure_is_located(simple):
    simple.append("  memo: {kind: narrative, file: memo.md}\n")
    said = simple.write("memo.md", "Dear Commissioner,\n\n{{ loading.ratoi }}").problems()
    assert said.startswith(
        "memo.md:3: No figure is named loading.ratoi. Did you mean loading.ratio"
    )


@pytest.fixture
def with_pdf(simple):
    canvas = Canvas(str(simple.path / "study.pdf"), pagesize=(595, 842))
    canvas.drawString(20, 820, "A study in the very corner")
    canvas.showPage()
    canvas.setPageSize((1008, 612))
    canvas.drawString(100, 300, "A wide page")
    canvas.save()
    return simple.append("  study: {kind: pdf, label: 17a, title: A Study, file: study.pdf}\n")


def test_an_outside_pdf_is_indexed_bookmarked_and_stamped(with_pdf):
    pdf = with_pdf.build().pdf
    assert "17a A Study 4" in page_text(pdf, 2)
    assert "Exhibit 17a\nPage 2 of 2\nA wide page" in page_text(pdf, 5)
    assert next(word for word in page_words(pdf, 4) if word["text"] == "corner")["top"] > 48
    with pikepdf.open(pdf) as document, document.open_outline() as outline:
        assert outline.root[-1].title == "Exhibit 17a: A Study"
        assert [list(page.mediabox)[2:] for page in document.pages[3:]] == [[612, 792], [792, 612]]
    assert filing_builder.verify(pdf).ok
    Packet(pdf).assert_figures({"loading.ratio": 0.725})


def test_an_outside_pdf_that_is_none(with_pdf):
    assert "study.pdf is damaged, or not a PDF" in with_pdf.write("study.pdf", "words").problems()


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("value: 2.50%", "value: =ratio", "cycle: loading."),
        ("- profit", "- [9]", "not valid YAML"),
        ("- profit", "- prophit", "Did you mean loading.profit"),
        ("value: 2.50%", "value: 2.50%, line: 1", "Two lines are numbered (1)"),
        ("profit: {", "Net Profit: {", "cannot be part of a figure's name"),
    ],
)
def test_slips_in_lines(old, new, said, simple):
    assert said in simple.edit(old, new).problems()
