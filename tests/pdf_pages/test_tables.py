"""A PDF's tables, written as CSV files and used as a filing's input. All are invented."""

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from filing_builder.commands.tables import tables
from tests.compare.outside_pdfs import drawn
from tests.pdf_pages.test_reading import CODES, put, rate_page, with_lost_minus
from tests.support import refusal, run


def circular(sheet):
    put(sheet, "Circular 25-01")
    sheet.showPage()
    rate_page(sheet, CODES[:9])
    rate_page(sheet, CODES[9:])
    put(sheet, "Factors", "", "|Hazard Group", "Limit|A|B", "$500|-0.41|0.52", "$1,000|0.36|")


def test_each_table_is_one_file(tmp_path):
    pdf = drawn(tmp_path / "circular.pdf", circular)
    rates, factors = tables(pdf, tmp_path / "out").tables
    assert (rates.file.name, rates.pages, rates.rows) == ("circular-page-2-table-1.csv", "2-3", 14)
    assert rates.file.read_text().splitlines() == [
        "Class Code,Rate,Minimum Premium",
        *(f"{code},{code / 1000:.2f},{code // 10}" for code in CODES),
    ]
    assert factors.file.read_text().splitlines() == [
        "Limit,Hazard Group A,Hazard Group B",
        "$500,-0.41,0.52",
        '"$1,000",0.36,',
    ]


def test_a_file_that_was_corrected_is_not_written_over(tmp_path):
    pdf = drawn(tmp_path / "circular.pdf", circular)
    file = tables(pdf, tmp_path).tables[0].file
    assert tables(pdf, tmp_path).tables[0].file == file
    file.write_text("corrected")
    assert "may be your corrections" in refusal(tables, pdf, tmp_path)
    assert file.read_text() == "corrected"


def test_sections_are_a_column_and_words_are_never_formulas(tmp_path):
    lines = "||", "MEDICAL", "Paid|1|2", "@Case|7|4", "INDEMNITY", "Paid|9|6"
    [table] = tables(drawn(tmp_path / "a.pdf", lambda sheet: put(sheet, *lines)), tmp_path).tables
    assert table.file.read_text().splitlines() == [
        "Section,Column 1,Column 2,Column 3",
        "MEDICAL,Paid,1,2",
        "MEDICAL,'@Case,7,4",
        "INDEMNITY,Paid,9,6",
    ]


def test_a_table_with_more_than_ascii_is_marked_for_excel(tmp_path):
    lines = "Kind|Paid|Case", "Workers’ Pool|1|2", "Other|7|4"
    [table] = tables(drawn(tmp_path / "a.pdf", lambda sheet: put(sheet, *lines)), tmp_path).tables
    assert table.file.read_bytes().startswith("Kind,Paid,Case\nWorkers’ Pool".encode("utf-8-sig"))


def test_the_command_says_what_it_wrote_and_what_to_check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run("tables", drawn(tmp_path / "a.pdf", with_lost_minus, True), "--pages", "1")
    assert "2 rows from page 1" in result.stdout
    assert "check page 1, row 2: A character" in result.stdout
    assert (tmp_path / "a-tables" / "a-page-1-table-1.csv").is_file()


@pytest.mark.parametrize(
    ("pages", "said"),
    [("1", "No table was found on page 1"), ("4-5", "no page 5"), ("3-2", "not a range of pages")],
)
def test_pages_without_a_table_are_refused(pages, said, tmp_path):
    assert said in refusal(tables, drawn(tmp_path / "a.pdf", circular), tmp_path, pages=pages)


@pytest.fixture
def using(filing):
    def made(draw, keys="", rows="Class Code", head="Rate"):
        folder = filing(f"""
            rates:
              kind: table
              rows: {rows}
              table: {{file: circular.pdf{keys}}}
              columns: {{{head.lower().replace(" ", "_")}: {{label: {head}}}}}
        """)
        drawn(folder.path / "circular.pdf", draw)
        return folder

    return made


def test_a_pdf_is_a_table_like_any_other(using):
    values = using(circular, ", pages: 2-3").values()
    assert [values[f"rates.rate.{code}"] for code in CODES] == [code / 1000 for code in CODES]


def test_a_column_may_be_named_with_its_upper_head(using):
    def draw(sheet):
        sheet.drawCentredString(277, 735, "Current")
        sheet.drawCentredString(427, 735, "Proposed")
        put(sheet, "Class|Rate|Minimum|Rate|Minimum", "1001|1.10|410|1.15|415", "2001|2.2|5|2.3|6")

    assert (
        using(draw, rows="Class", head="Proposed Rate").values()["rates.proposed_rate.1001"] == 1.15
    )


def twice(sheet):
    put(sheet, "Class Code|Rate", "1001|1.15", "2001|2.31")
    put(sheet, "Class Code|Rate", "1001|1.25", "2001|2.41", top=600)


def test_one_of_two_tables_is_chosen_by_its_number(using):
    assert using(twice, ", sheet: 2").values()["rates.rate.2001"] == 2.41


def misprinted(sheet):
    rate_page(sheet, CODES[:9])
    put(sheet, "Class||Minimum", "Code|Rate|Premium", "7001|1.15|300", "7002|2,31|400", right=150)


def recognized(sheet):
    sheet.drawImage(ImageReader(Image.new("L", (8, 8), "white")), 0, 0, 612, 792)
    rate_page(sheet, CODES[:9])


def broken(sheet):
    put(sheet, "Class Code|Rate|Minimum", "1001|1.15|300", "2001|2.31|400", "", "3001|3.10|500")
    sheet.drawString(72, 675, "2501 is rated at 2.75, or $450 if that is more")


def interrupted(sheet):
    put(sheet, "Class Code|Rate|Minimum", "1001|1.15|300", "2001|2.31|400")
    put(sheet, "3001|3.10|500", "4001|4.10|600", top=500)


def unlike_panels(sheet):
    put(sheet, "Class Code|Rate", "1001|1.15", "2001|2.31")
    put(sheet, "Class Code|Rates", "3001|1.25", "4001|2.41", top=600)


@pytest.mark.parametrize(
    ("draw", "keys", "said"),
    [
        (circular, "", "circular.pdf has 4 pages"),
        (circular, ", pages: 2-4", "is not on page 4"),
        (circular, ", pages: 1", "has no table on page 1"),
        (twice, "", "The tables 1 (page 1), 2 (page 1)"),
        (twice, ", sheet: 3", "Give a number from 1 to 2"),
        (misprinted, ", pages: 1-2", "page 2, row 2"),
        (unlike_panels, "", "are alike"),
        (recognized, "", "The page is a scan"),
        (broken, "", "has figures, and is in no row"),
        (interrupted, "", "may be more of this table"),
    ],
)
def test_a_table_that_cannot_be_read_surely_is_refused(draw, keys, said, using):
    assert said in using(draw, keys).problems()
