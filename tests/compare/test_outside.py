"""Last year's PDF is a table that another library wrote."""

import pikepdf
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from filing_builder import diff
from tests.support import page_text, run, with_pages

HEADS = ("Region", "Payroll", "Change")
ROWS = [
    ("Harbor", "1,250,000", "-77,555"),
    ("Highlands", "980,400", "12,300"),
    ("Lakes", "2,004,118", "-1,020"),
    ("Plains", "45,000", "310"),
    ("Valley", "731,902", "8,841"),
]
LATER = [*ROWS[:2], ("Islands", "5,500", "40"), ROWS[2], ("Plains", "45,900", "310"), ROWS[4]]


def table_pdf(path, *pages, negative="-{}", turned=False, watermark=False):
    canvas = Canvas(str(path), pagesize=(612, 792))
    for rows in pages:
        if watermark:
            canvas.saveState()
            canvas.rotate(45)
            canvas.setFont("Helvetica", 60)
            canvas.drawString(400, 250, "AMENDED 2026")
            canvas.restoreState()
        if turned:
            canvas.transform(0, 1, -1, 0, 612, 0)
        canvas.drawString(200, 580, "Regions")
        for number, (label, *figures) in enumerate([HEADS, *rows]):
            canvas.drawString(60, 550 - 16 * number, label)
            for right, text in zip((300, 400), figures, strict=True):
                text = negative.format(text[1:]) if text[0] == "-" else text
                canvas.drawRightString(right, 550 - 16 * number, text)
        canvas.showPage()
    canvas.save()
    return path


def assert_one_change_and_one_row(result):
    assert [change[:1] + change[2:4] for change in result.changes] == [
        ("Plains | Payroll", "45,000", "45,900")
    ]
    assert [(item.kind, item.name) for item in result.came] == [("row", "Islands")]
    assert (result.went, result.warnings, result.unmatched) == ([], [], (0, 2))


@pytest.mark.parametrize(
    "style",
    [{}, {"negative": "({})"}, {"negative": "−{}"}, {"turned": True}, {"watermark": True}],
    ids=str,
)
def test_one_changed_figure_and_one_inserted_row(style, tmp_path):
    old, new = table_pdf(tmp_path / "a.pdf", ROWS), table_pdf(tmp_path / "b.pdf", LATER, **style)
    result = diff(old, new)
    assert_one_change_and_one_row(result)
    assert result.wording == []


def test_against_our_own_packet(filing, tmp_path):
    folder = filing("""
        regions:
          kind: table
          rows: Region
          table: regions.tsv
          columns: {payroll: {label: Payroll}, change: {label: Change}}
    """).write("regions.tsv", "\n".join(map("\t".join, [HEADS, *LATER])))
    old, redline = table_pdf(tmp_path / "a.pdf", ROWS, negative="({})"), tmp_path / "redline.pdf"
    assert_one_change_and_one_row(diff(old, folder.build().pdf, redline=redline))
    assert "45,000" in page_text(redline, 0)


def test_moved_and_rotated_pages_are_no_difference(tmp_path):
    old = table_pdf(tmp_path / "a.pdf", ROWS[:2], ROWS[2:])
    moved = table_pdf(tmp_path / "b.pdf", ROWS[2:], ROWS[:2])
    new = with_pages(moved, tmp_path / "c.pdf", lambda pdf: pdf.pages[0].rotate(90, relative=True))
    result = diff(old, new)
    assert (result.same, result.compared) == (True, 10)


def test_a_changed_sign_is_a_change(tmp_path):
    old = table_pdf(tmp_path / "a.pdf", ROWS, negative="({})")
    assert len(diff(old, table_pdf(tmp_path / "b.pdf", ROWS, negative="{}")).changes) == 2


def test_how_much_could_not_be_matched_is_said(tmp_path):
    result = run("diff", table_pdf(tmp_path / "a.pdf", ROWS), table_pdf(tmp_path / "b.pdf", LATER))
    assert "1 of 10 figures changed. Not matched: 0 old figures and 2 new ones." in result.stdout


def scan(path, table):
    Image.new("L", (850, 1100), "white").save(path, resolution=100)


def encrypted(path, table):
    with pikepdf.open(table) as document:
        document.save(path, encryption=pikepdf.Encryption(user="word", owner="word"))


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (scan, "probably a scan"),
        (encrypted, "is encrypted"),
        (lambda path, table: path.write_bytes(table.read_bytes()[:700]), "is damaged"),
        (lambda path, table: path.write_text("year,rate"), "is not a PDF"),
        (lambda path, table: None, "no such file"),
    ],
)
def test_an_unreadable_pdf_is_never_no_differences(make, said, tmp_path):
    make(bad := tmp_path / "bad.pdf", table_pdf(tmp_path / "a.pdf", ROWS))
    result = run("diff", bad, bad)
    assert (result.exit_code, said in result.stderr) == (2, True)


def test_a_scanned_page_among_others_is_warned_of(tmp_path):
    scan(tmp_path / "scan.pdf", None)
    with pikepdf.open(tmp_path / "scan.pdf") as picture:
        table = table_pdf(tmp_path / "a.pdf", ROWS)
        mixed = with_pages(table, tmp_path / "b.pdf", lambda pdf: pdf.pages.extend(picture.pages))
    result = diff(mixed, mixed)
    assert not result.same
    assert "no text can be read on page 2" in result.warnings[0]
