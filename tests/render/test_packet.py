"""The packet as a document: its front, stamps, links and legibility."""

import json
import subprocess
import sys

import pikepdf
import pytest
from PIL import Image

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose
from filing_builder.render.pdf.record_writing import page_line
from tests.support import FILINGS, page_text, page_words


def test_the_index_gives_true_pages_with_links(packet):
    pdf = packet("de-2013")
    assert "Cost of Capital 14" in page_text(pdf, 2)
    assert "Cost of Capital" in page_text(pdf, 14).splitlines()[2]
    with pikepdf.open(pdf) as document:
        targets = [document.pages.index(pikepdf.Page(a.Dest[0])) for a in document.pages[1].Annots]
    assert [target + 1 for target in targets] == [*range(3, 12), 13, 14, 15, 16]


def test_bookmarks_stamps_and_paper(packet):
    pdf = packet("de-2003")
    assert "Exhibit 5\nPage 2 of 8" in page_text(pdf, 11)
    assert page_text(pdf, 11).endswith("11 of 25")
    with pikepdf.open(pdf) as document, document.open_outline() as outline:
        titles = {item.title: len(item.children) for item in outline.root}
        sizes = [list(document.pages[n].mediabox)[2:] for n in (2, 10)]
    assert titles["Exhibit 5: Table V"] == 8
    assert sizes == [[612, 792], [792, 612]]


def test_numbers_line_up_on_the_decimal_point(simple):
    pdf = simple.edit("25.00%", "25.125%").build().pdf
    found = {word["text"]: word for word in page_words(pdf, 3)}
    digit = (found["0.7238"]["x1"] - found["0.7238"]["x0"]) / 5.5  # a point is half as wide
    points = [
        found[text]["x0"] + digit * text.index(".") for text in ("25.125%", "2.50%", "0.7238")
    ]
    assert max(points) - min(points) < 0.1


def test_a_watermark_is_on_every_page_and_spoils_no_figure(simple):
    result = simple.append("watermark: DRAFT\n").build()
    assert all("DRAFT" in page_text(result.pdf, page) for page in (1, 2, 3))
    assert filing_builder.verify(result.pdf).ok


def test_the_same_inputs_give_the_same_bytes_in_another_process_and_folder(packet, copy):
    folder = copy("de-2021")
    folder.write("filed.csv", (FILINGS / "de-2021" / "filed.csv").read_bytes())
    command = [sys.executable, "-m", "filing_builder", "build", folder, "--out", folder.out]
    subprocess.run([*command, "--jobs", "2"], check=True, capture_output=True)
    for name in ("de-2021.pdf", "de-2021.csv"):
        assert (folder.out / name).read_bytes() == packet("de-2021").with_name(name).read_bytes()


def styled(folder, css):
    return folder.append("look: {css: own.css}\n").write("own.css", css)


@pytest.mark.parametrize(
    ("css", "said"),
    [
        ("table { width: 900pt }", "loading.expenses (25.00%) on the page “Loading” runs off"),
        ("table { table-layout: fixed } td.n { width: 2pt }", "(25.00%) on the page “Loading”"),
        ("td.n data { display: block; width: 9pt; overflow: hidden }", "is clipped"),
        ("h1 { position: relative; top: 29pt; text-align: right }", "is printed over"),
        ("h1 { colour: red }", "own.css:1: The page cannot be drawn"),
    ],
)
def test_an_illegible_figure_fails_the_build_and_is_named(css, said, simple):
    assert said in styled(simple, css).build_problems()
    assert not list(simple.out.glob("*.pdf"))


def test_a_missing_glyph_fails_the_build(simple):
    said = simple.edit("label: Profit", "label: 利益").build_problems()
    assert "(U+5229), for which the font has no glyph" in said


def test_a_logo_and_a_style_sheet(simple):
    Image.new("RGB", (60, 20), "navy").save(simple.path / "our logo.png")
    simple.append("look: {logo: our logo.png, css: own.css}\n")
    pdf = simple.write("own.css", "td.n { letter-spacing: 0.2pt; font-size: 14pt }").build().pdf
    with pikepdf.open(pdf) as document:
        assert [image.Width for image in document.pages[0].get_images().values()] == [60]
    figure = next(word for word in page_words(pdf, 3) if word["text"] == "0.7250")
    assert figure["bottom"] - figure["top"] == pytest.approx(14, abs=0.1)
    assert filing_builder.verify(pdf).ok


def test_a_template_of_the_filing_extends_ours(simple):
    simple.write(
        "templates/lines/page.html",
        '{% extends "builtin/lines/page.html" %}\n'
        '{% block notes %}<p>We expect {{ figure("ratio") }}.</p>{% endblock %}',
    )
    pdf = simple.build().pdf
    assert "Profit 2.50%" in page_text(pdf, 3)
    assert "We expect 0.7250." in page_text(pdf, 3)
    assert filing_builder.verify(pdf).figures == 5


def test_a_template_that_extends_itself(simple):
    simple.write("templates/lines/page.html", '{% extends "lines/page.html" %}')
    assert "name it builtin/lines/page.html" in simple.build_problems()


def test_a_template_error_has_its_file_and_line(simple):
    simple.write("templates/lines/page.html", '<p>\n{{ figure("ratios") }}')
    assert simple.build_problems().startswith("templates/lines/page.html:2: No figure is named")


def test_the_index_lists_a_long_class_book_as_a_whole(packet, source):
    codes = filing_builder.check(source("small-2026")).table("class_book.*.adjusted_rate")
    index = "".join(page_text(packet("small-2026"), number) for number in (2, 3))
    assert f"Class Book: Pages for {len(codes)} Classes" in index
    assert "Class Book: Method" not in index


def test_a_row_printed_again_for_another_key_has_that_keys_figures(source):
    filing = load(source("small-2026"))
    for part in compose(filing).parts:
        if part.page.template.startswith(("class_book/", "table_v/")):
            printed = [pair for pair in zip(part.names, part.texts, strict=True) if pair[0]]
            assert all(filing.figures.text(filing.cell(name)) == text for name, text in printed)
            if code := part.page.context.get("class_key"):
                assert sum(f".{code}." in f"{name}." for name, _ in printed) > len(printed) - 5


@pytest.mark.parametrize("text", ["plain", 'a "quote" \\ and\ta tab', "Año – 1", "\ud800"])
def test_a_page_of_the_record_is_written_as_json_writes_it(text):
    entry = {"texts": [text], "boxes": [(0.1, 12.0, 571.3, 700)], "look": ("", ""), "number": 3}
    assert page_line(entry) == json.dumps(entry, separators=(",", ":")).encode() + b"\n"
