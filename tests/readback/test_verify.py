import json

import pikepdf
import pytest
from pikepdf import Dictionary, Name

import filing_builder
from filing_builder import Packet
from filing_builder.readback.page_matching import match_pages
from filing_builder.readback.pdf_file import open_pdf
from filing_builder.record.entries import RECORD_FILE
from tests.support import DELAWARE, ROOT, page_text, refusal, retyped, run, with_pages

STORED = ROOT / "tests" / "stored" / "format-1" / "packet.pdf"


def findings(pdf):
    return "\n".join(map(str, filing_builder.verify(pdf).findings))


def record(document):
    lines = document.attachments[RECORD_FILE].get_file().read_bytes().splitlines()
    return list(map(json.loads, lines))


def drawn_on(content):
    return lambda document: document.pages[2].contents_add(content)


@pytest.mark.parametrize("name", DELAWARE)
def test_shipped_filings_verify(name, packet):
    result = run("verify", packet(name), "--jobs", 1)
    assert (result.exit_code, "verified" in result.stdout) == (0, True)


@pytest.mark.parametrize("typed", ["0.8164", "0.81634", "0.816"])
def test_an_altered_digit_is_named(typed, packet, tmp_path):
    result = run("verify", retyped(packet("de-2021"), tmp_path / "a.pdf", 3, "0.8163", typed))
    assert result.exit_code == 1
    assert (
        "page 3 (Exhibit 12, page 1 of 4): "
        f"indication.rate_change should be 0.8163, but the page has {typed}."
    ) in result.stdout


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda pdf: pdf.pages.remove(p=4), "page 2 of 4): The page “Determination of Trend: Ind"),
        (lambda pdf: pdf.pages.remove(p=4), "The index gives page 5 for medical_trend.page"),
        (lambda pdf: pdf.pages.remove(p=6), "Claim Frequency” is missing"),
        (lambda pdf: pdf.add_blank_page(), "page 7: This page was added"),
        (lambda pdf: pdf.pages.reverse(), "was moved or repeated"),
        (drawn_on(b"1 g 500 400 80 80 re f"), "The page was edited after it was built"),
        (drawn_on(b"BT /Filing0 9 Tf 608 300 Td <00310032>Tj ET"), "runs off the page"),
        (drawn_on(b"BT /Filing0 9 Tf 9 9 Td <0031>Tj 0 0 Td <0032>Tj ET"), "is overprinted"),
    ],
)
def test_other_tampering(change, said, packet, tmp_path):
    assert said in findings(with_pages(packet("de-2021"), tmp_path / "a.pdf", change))


def with_swapped_glyphs(pdf):
    """Each 1 of a figure now looks like a 7, although programs still read a 1."""
    numbering = pdf.pages[2].Resources.Font.Filing0.DescendantFonts[0].CIDToGIDMap
    table = bytearray(numbering.read_bytes())
    table[2 * ord("1") : 2 * ord("2")] = table[2 * ord("7") : 2 * ord("8")]
    numbering.write(bytes(table))


def with_other_meaning(pdf):
    meanings = pdf.pages[2].Resources.Font.Filing0.ToUnicode
    meanings.write(meanings.read_bytes().replace(b"<0065> <0065>", b"<0065> <0066>"))


def with_other_font(pdf):
    fonts = pdf.pages[2].Resources.Font
    name = next(name for name, _ in sorted(fonts.items()) if not name.startswith("/Filing"))
    fonts[name] = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Symbol)


def with_state(**settings):
    def change(pdf):
        for _, state in pdf.pages[2].Resources.ExtGState.items():
            for key, value in settings.items():
                state[f"/{key}"] = value

    return change


def with_link_that_shows(pdf):
    cover = pdf.make_stream(b"1 g 0 0 9 9 re f", Subtype=Name.Form, BBox=[0, 0, 9, 9])
    link = Dictionary(Subtype=Name.Link, Rect=[9, 9, 99, 99], Border=[0, 0, 0], F=4)
    link.AP = Dictionary(N=cover)
    pdf.pages[2].Annots = [link]


def with_entry(key, value):
    return lambda pdf: setattr(pdf.pages[2], key, value)


EDITS = {
    "glyphs": with_swapped_glyphs,
    "meanings": with_other_meaning,
    "font": with_other_font,
    "no state": lambda pdf: setattr(pdf.pages[2].Resources, "ExtGState", Dictionary()),
    "alpha": with_state(ca=0.7),
    "blending": with_state(BM=Name.Difference),
    "link": with_link_that_shows,
    "border": with_entry("Annots", [Dictionary(Subtype=Name.Link, Rect=[9, 9, 99, 99])]),
    "border style": with_entry(
        "Annots", [Dictionary(Subtype=Name.Link, Border=[0, 0, 0], BS=Dictionary(S=Name.U))]
    ),
    "rotation": with_entry("Rotate", 180),
    "unit": with_entry("UserUnit", 0.1),
}


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("release", ["this", "earlier"])
def test_an_edit_that_leaves_the_drawing_alone_is_found(edit, release, packet, tmp_path):
    source = packet("de-2021") if release == "this" else STORED
    file = open_pdf(with_pages(source, tmp_path / "a.pdf", EDITS[edit]))
    assert ("resources" in file.record.heading) == (release == "this")
    assert 2 in match_pages(file, file.record).edited


SCRIPT = Dictionary(S=Name.JavaScript, JS="this.addWatermarkFromText('1.25')")


@pytest.mark.parametrize(
    ("whole", "page", "said"),
    [
        ({"AcroForm": Dictionary(XFA=["template"])}, {}, "An XFA form"),
        ({"Collection": Dictionary()}, {}, "a portfolio"),
        ({"OCProperties": Dictionary(OCGs=[Dictionary(Name="Draft")])}, {}, "Layers"),
        ({"OpenAction": SCRIPT}, {}, "A script"),
        ({"AA": Dictionary(WP=SCRIPT)}, {}, "A script"),
        ({}, {"AA": Dictionary(O=SCRIPT)}, "A script"),
        (
            {"ViewerPreferences": Dictionary(PrintClip=Name.ArtBox)},
            {"ArtBox": [0, 0, 9, 9]},
            "part",
        ),
        ({"OpenAction": [0, Name.Fit], "AcroForm": Dictionary(Fields=[])}, {}, ""),
    ],
)
def test_an_addition_to_the_whole_file_is_found(whole, page, said, tmp_path):
    def add(pdf):
        for holder, added in ((pdf.Root, whole), (pdf.pages[0].obj, page)):
            for key, value in added.items():
                holder[f"/{key}"] = pikepdf.Object.parse(pikepdf.Array([value]).unparse())[0]

    found = findings(with_pages(STORED, tmp_path / "a.pdf", add))
    assert said in found and bool(found) == bool(said)


def test_a_figure_that_was_painted_over_is_named_by_verify_and_diff(tmp_path):
    figure = Packet(STORED).figure(Packet(STORED).names[-1])
    left, top, right, bottom = figure.box
    paint = f"1 g {left} {792 - bottom} {right - left} {bottom - top} re f".encode()
    pdf = with_pages(
        STORED, tmp_path / "a.pdf", lambda pdf: pdf.pages[figure.page - 1].contents_add(paint)
    )
    assert f"{figure.name} ({figure.printed}) cannot be seen" in findings(pdf)
    assert figure.name in [change.name for change in filing_builder.diff(STORED, pdf).changes]


def test_a_packet_that_was_only_saved_again_verifies(packet, tmp_path):
    with pikepdf.open(packet("de-2021")) as document:
        document.save(tmp_path / "a.pdf", linearize=True, recompress_flate=True)
    assert findings(tmp_path / "a.pdf") == ""


def test_the_record_holds_only_what_is_printed(simple):
    simple.append("  private: {kind: lines, lines: {pay: {label: Pay, value: 987654}}}\n")
    result = simple.edit("2.50%", "=private.pay * 0").build(only=["loading"])
    with pikepdf.open(result.pdf) as document:
        heading, *pages = record(document)
    assert (heading["format"], heading["version"]) == (1, filing_builder.__version__)
    for page in pages:
        text = page_text(result.pdf, page["number"])
        assert all(figure in text for figure in page["texts"])
    whole = json.dumps([heading, pages])
    assert [word for word in ("987,654", "987654", str(simple.path)) if word in whole] == []


def test_the_digest_follows_the_inputs(simple):
    def digest(**options):
        return filing_builder.verify(simple.build(**options).pdf).inputs

    plain, with_setting = digest(), digest(settings={"loading.profit": "3%"})
    simple.edit("2.50%", "2.60%")
    assert len({plain, with_setting, digest()}) == 3


@pytest.mark.parametrize(
    ("content", "said"),
    [(b'{"format": 2}', "has format 2"), (b"{", "is damaged"), (b'{"format": 1}', "is damaged")],
)
def test_a_record_that_cannot_be_read(content, said, packet, tmp_path):
    def spoil(document):
        document.attachments[RECORD_FILE] = content

    pdf = with_pages(packet("de-2007"), tmp_path / "a.pdf", spoil)
    assert said in refusal(filing_builder.verify, pdf)


def test_a_figure_and_a_table_from_the_page(packet):
    printed = Packet(packet("de-2021"))
    figure = printed.figure("indication.rate_change_percent")
    assert (figure.printed, figure.value, figure.page) == ("-18.37%", -0.1837, 3)
    table = printed.table("indication.loss_ratio.*.*")
    assert table.shape == (3, 4)
    assert table.loc["medical"].tolist() == [0.3778, 0.3415, 0.2927, 0.3065]
    with pytest.raises(KeyError, match=r"Did you mean indication\.rate_change"):
        printed.figure("indication.rate_chnage")


def test_expected_values_are_compared_with_the_page_and_not_the_record(packet, tmp_path):
    expected = {"indication.rate_change": "0.8163", "indication.gone": 1}
    altered = Packet(retyped(packet("de-2021"), tmp_path / "a.pdf", 3, "0.8163", "0.8168"))
    with pytest.raises(
        AssertionError, match=r"(?s)page 3 has 0\.8168.*gone: expected 1, but it is"
    ):
        altered.assert_figures(expected)
    altered.assert_figures({"indication.rate_change": 0.8163}, tolerance=0.0005)
