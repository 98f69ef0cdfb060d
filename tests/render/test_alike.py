"""Pages that look alike are laid out once, and still print their own words, figures and charts."""

import pdfplumber
import pytest
from PIL import ImageChops

import filing_builder
from filing_builder.render.layout import scheduler
from tests.support import Folder, page_text, page_words
from tools.samples.group import make_rate_pages

LONG = "A Title of Very Many Words " * 4


@pytest.fixture
def layouts(monkeypatch):
    """The HTML of each layout that is made."""
    made, lay_out = [], scheduler.lay_out
    monkeypatch.setattr(scheduler, "lay_out", lambda job: made.append(job.html) or lay_out(job))
    return made


def twins(filing, title, top=""):
    page = (
        "{name}: {{kind: lines, title: {title}, notes: ['It is {{{{ {name}.rate }}}}, or so.'],"
        " lines: {{rate: {{label: {label}, value: {value}}}}}}}"
    )
    pages = [
        page.format(name="one", title="Fire & Theft", label="Rate", value="1.25"),
        page.format(name="two", title=title, label="Much Higher Rate", value="3.75"),
    ]
    return filing("\n".join(pages), top)


def test_titles_labels_and_figures_in_sentences_are_filled_in(filing, layouts):
    pdf = twins(filing, "Workers' Compensation Losses").build().pdf
    assert sum('class="lines' in html for html in layouts) == 1
    assert "Fire & Theft\n(1) Rate 1.25\nIt is 1.25, or so." in page_text(pdf, 3)
    assert "Compensation Losses\n(1) Much Higher Rate 3.75\nIt is 3.75, or so." in page_text(pdf, 4)
    edges = {word["text"]: (word["x0"], word["x1"]) for word in page_words(pdf, 3)}
    assert (edges["Fire"][0] + edges["Theft"][1]) / 2 == pytest.approx(612 / 2, abs=0.1)
    assert filing_builder.verify(pdf, jobs=1).ok


def test_a_title_that_wraps_gets_a_layout_of_its_own(filing):
    pdf = twins(filing, LONG).build().pdf
    assert LONG in " ".join(page_text(pdf, 4).split())
    assert "Fire & Theft\n(1) Rate 1.25" in page_text(pdf, 3)
    assert filing_builder.verify(pdf, jobs=1).ok


def test_a_filings_own_style_still_reaches_a_title(filing):
    folder = twins(filing, "Losses", "look: {css: own.css}\n")
    pdf = folder.write("own.css", "h1 { text-transform: uppercase }").build().pdf
    assert "FIRE & THEFT" in page_text(pdf, 3)
    assert "LOSSES" in page_text(pdf, 4)


def test_a_title_that_a_style_copies_is_each_pages_own(filing):
    css = "h1 { string-set: top content() } @page { @top-center { content: 'Re: ' string(top) } }"
    pdf = twins(filing, "Losses", "look: {css: own.css}\n").write("own.css", css).build().pdf
    assert "Re: Fire & Theft" in page_text(pdf, 3)
    assert "Re: Losses" in page_text(pdf, 4)


def test_more_companies_take_no_more_layouts_of_their_rates(tmp_path, layouts):
    pdf = Folder(make_rate_pages(tmp_path, companies=3, classes=12)).build().pdf
    assert sum("in-columns" in html and 'class="rate_pages' in html for html in layouts) == 1
    assert filing_builder.verify(pdf, jobs=1).ok


def test_a_chart_that_is_filled_in_looks_as_weasyprint_draws_it(copy, layouts):
    def pictures():
        with pdfplumber.open(folder.build(only=["rate_level", "medical_trend"]).pdf) as pdf:
            return [
                page.to_image(100, antialias=True).original.convert("L") for page in pdf.pages[2:4]
            ]

    folder = copy("small-2026")
    filled = pictures()
    assert not any("<polygon" in html or "<circle" in html for html in layouts)
    folder.append("look: {css: own.css}\n").write("own.css", "/* Nothing is changed. */")
    drawn = pictures()
    assert any("<polygon" in html for html in layouts)
    assert any("<circle" in html for html in layouts)
    for ours, its in zip(filled, drawn, strict=True):
        assert (
            ImageChops.difference(ours, its).getextrema()[1] < 128
        )  # A glyph's edge may be grayer.


def test_a_word_in_a_column_of_figures_moves_none_of_them(filing):
    rates = "class,loss_cost\n" + "".join(f"200{n},{'A' if n == 1 else n}\n" for n in range(1, 7))
    folder = filing("""
        loss_costs: {proposed: costs.csv}
        loss_cost_multiplier: {selected: 1.000}
        rate_pages: {rate_places: 2, expense_constant: $200, minimum_premium_multiple: 100}
    """).write("costs.csv", rates)
    words = page_words(folder.build(only=["rate_pages"]).pdf, 3)
    rights = {
        text: [w["x1"] for w in words if w["text"] == text] for text in ("(a)", "2.00", "400")
    }
    assert rights["(a)"][:2] == pytest.approx([*rights["2.00"], *rights["400"]], abs=0.05)
