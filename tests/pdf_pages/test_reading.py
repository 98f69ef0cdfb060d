"""The model of a table, from layouts that real filings have. All the figures are invented."""

import pytest

from filing_builder.pdf_pages.reading import files
from filing_builder.pdf_pages.reading.files import read_pdf
from tests.compare.outside_pdfs import changes, compared, drawn, reworded
from tests.render.test_outside_pages import with_drawing
from tests.support import refusal

BOLD = "Helvetica-Bold"


def put(sheet, *lines, top=720, **options):
    sheet.rows(top, *(line.split("|") for line in lines), **{"right": 250, "step": 75} | options)


@pytest.fixture
def tables(tmp_path):
    def read(*lines):
        draw = lines[0] if callable(lines[0]) else lambda sheet: put(sheet, *lines)
        pages = read_pdf(drawn(tmp_path / "a.pdf", draw))
        return [table for page in pages for table in page.tables]

    return read


def labels(table):
    return [row.label for row in table.rows]


def heads(table):
    return [column.heads for column in table.figure_columns]


def texts(table):
    return [[cell.text for cell in row.figures] for row in table.rows]


def test_an_exhibit_has_its_titles_heads_numbers_sections_and_notes(tables):
    def draw(sheet):
        sheet.row(750, "Indicated Losses", font=BOLD)
        sheet.drawCentredString(270, 733, "Claims at 12/31/25")
        sheet.line(215, 730, 325, 730)
        put(sheet, "Year|Reported|Paid|Trend at 4.5%", "|(1)|(2)|(3) = (1) x 2", "MEDICAL")
        put(sheet, "2024|1,250|(310)|5.5%", "Total|1,250|-|", top=675)
        put(sheet, "(1) is from Exhibit 2. (2) = (1) - 1,560.", "* Estimated", top=630)

    [table] = tables(draw)
    upper = "Claims at 12/31/25"
    assert heads(table) == [[upper, "Reported"], [upper, "Paid"], ["Trend at 4.5%"]]
    assert [(c.number, c.formula) for c in table.figure_columns][1:] == [
        ("(2)", ""),
        ("(3)", "(1) x 2"),
    ]
    assert [(row.sections, row.label) for row in table.rows] == [
        (("MEDICAL",), "2024"),
        (("MEDICAL",), "Total"),
    ]
    assert [cell.value for row in table.rows for cell in row.figures] == [
        1250,
        -310,
        0.055,
        1250,
        0,
    ]
    assert [(note.marker, note.text) for note in table.notes] == [
        ("(1)", "(1) is from Exhibit 2."),
        ("(2)", "(2) = (1) - 1,560."),
        ("*", "* Estimated"),
    ]
    first = table.rows[0].figures[0]
    assert (table.heading, first.page, table.doubts) == ("Indicated Losses", 1, [])
    assert first.box == pytest.approx((225, 109, 250, 119), abs=0.1)


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        (
            [
                "State|Class|Date|Rate",
                "ZZ|1001|2/1/2031|1.15",
                "ZZ|2001|2/1/2031|2.31",
                "ZZ|2002|2/1/2031|0.77",
            ],
            ["1001", "2001", "2002"],
        ),
        (
            ["Rate|Minimum|Class", "1.15|415|1001", "0.31|1031|2001", "2.77|377|2002"],
            ["1001", "2001", "2002"],
        ),
        (["Name|Code|Rate", "Farms|1001|1.15", "Mills|2001|2.31"], ["Farms 1001", "Mills 2001"]),
        (["Name|Minimum|Rate", "Farms|1001|1.15", "Mills|2001|2.31"], ["Farms", "Mills"]),
        (
            ["Code|Name|Group|Rate", "1001|Farms|Other|1.15", "2001|Mills|Goods|2.31"],
            ["1001 Farms", "2001 Mills"],
        ),
        (
            ["Tier|Group|Factor", "Best|A|0.9", "|B|0.8", "Base|A|1.1", "|B|1.2"],
            ["Best A", "Best B", "Base A", "Base B"],
        ),
        (
            ["From|To|Ratio", "0|999|0.31", "1,000|4,999|0.30", "5,000|9,999|0.29"],
            ["0 - 999", "1,000 - 4,999", "5,000 - 9,999"],
        ),
        (["Premium|Losses", "1,204|700", "988|650", "1,391|800", "1,007|720"], [""] * 4),
    ],
)
def test_the_naming_columns_are_found_from_the_data(lines, named, tables):
    [table] = tables(*lines)
    assert labels(table) == named


@pytest.mark.parametrize(
    "line",
    [
        "Limit|$500|$1,000|$2,500",
        "Limit|12|24|36",
        "Limit|2029|2030|2029 to 2030",
        "Limit|Tax 1|Tax 2|Fees",
    ],
)
def test_numbers_may_head_columns(line, tables):
    [table] = tables(line, "$25,000|0.41|0.52|0.63", "$50,000|0.36|0.47|0.58")
    assert [column.head for column in table.columns] == line.split("|")


def test_a_first_row_that_rises_is_not_taken_for_heads(tables):
    [table] = tables("Item|Low|Middle|High", "Premium|500|1,000|2,500", "Factor|0.41|0.52|0.63")
    assert labels(table) == ["Premium", "Factor"]


def test_a_class_without_a_rate_is_a_row(tables):
    [table] = tables("Code|Rate|Minimum", "5022|6.10|810", "5038|A|A", "5040", "5057|3.10|610")
    assert texts(table) == [["6.10", "810"], ["A", "A"], [], ["3.10", "610"]]


def test_dashes_join_the_ends_of_ranges_and_otherwise_are_zeros(tables):
    [bands] = tables("|Losses||Weight", "1|-|999|0.04", "1,000|-|4,999|0.05", "5,000|-|& over|0.06")
    assert labels(bands) == ["1 - 999", "1,000 - 4,999", "5,000 - & over"]
    [table] = tables("Year|Paid|Case|Total", "2023|5|-|50", "2024|70|-|90", "2025|8|-|80")
    assert [row.figures[1].value for row in table.rows] == [0, 0, 0]


def test_numbered_lines_under_a_table_are_not_under_its_heads(tables):
    lines = "Year|Premium|Ratio", "2024|1,250|61.0%", "(3) Selected||60.0%", "(4) Credibility||0.85"
    table, numbered = tables(*lines)
    assert (labels(table), [row.number for row in numbered.rows]) == (["2024"], ["(3)", "(4)"])
    assert not numbered.is_headed


def test_centered_sections_are_not_nested(tables):
    def draw(sheet):
        put(sheet, "Year|Premium|Loss", "", "2029|9,100|5,100", "", "2029|9,617|5,411")
        sheet.drawCentredString(200, 705, "UNINSURED MOTORIST")
        sheet.drawCentredString(200, 675, "COLLISION")

    [table] = tables(draw)
    assert [row.sections for row in table.rows] == [("UNINSURED MOTORIST",), ("COLLISION",)]


def rate_page(sheet, codes, title="Rates"):
    """Three panels of three rows. The last ones may be short, or empty."""
    sheet.row(750, title, font=BOLD)
    for n in range(3):
        rows = [f"{code}|{code / 1000:.2f}|{code // 10}" for code in codes[3 * n : 3 * n + 3]]
        lines = ["Class||Minimum", "Code|Rate|Premium", *rows]
        put(sheet, *lines, left=40 + 190 * n, right=120 + 190 * n, step=60)
    sheet.showPage()


CODES = list(range(1110, 2600, 110))


def test_panels_and_pages_are_joined(tables):
    [table] = tables(
        lambda sheet: [
            rate_page(sheet, CODES[:9]),
            rate_page(sheet, CODES[9:], "Rates (continued)"),
        ]
    )
    assert (labels(table), heads(table)) == (list(map(str, CODES)), [["Rate"], ["Minimum Premium"]])
    assert [row.figures[0].page for row in table.rows] == [1] * 9 + [2] * 5


def test_heads_that_repeat_beside_a_stub_are_not_panels(tables):
    lines = (
        "|Now|Now|New|New",
        "|Cases|Rate|Cases|Rate",
        "8810|12|0.25|11|0.24",
        "8742|22|0.35|21|0.34",
    )
    [table] = tables(*lines)
    assert texts(table) == [["12", "0.25", "11", "0.24"], ["22", "0.35", "21", "0.34"]]


def test_a_running_head_and_foot_do_not_interrupt_a_table(tables):
    def draw(sheet):
        for lines in (["Rates", "", "Code|Rate|Minimum", "1001|1.10|410"], ["2001|2.20|520"]):
            put(sheet, "Example Mutual||Michigan", "", *lines, top=750)
            sheet.row(40, "Edition", "1.24")
            sheet.showPage()

    table, *_ = tables(draw)
    assert (labels(table), heads(table)) == (["1001", "2001"], [["Rate"], ["Minimum"]])


@pytest.mark.parametrize(("codes", "title"), [(CODES[:9], "Rates"), (CODES[9:], "Federal Rates")])
def test_the_same_classes_again_or_a_new_title_start_a_new_table(codes, title, tables):
    found = tables(lambda sheet: [rate_page(sheet, CODES[:9]), rate_page(sheet, codes, title)])
    assert [len(table.rows) for table in found] == [9, len(codes)]


@pytest.mark.parametrize("evidence", ["rules", "fills", "order"])
def test_a_label_hangs_from_its_figures(evidence, tables):
    names = [["Acme Casualty", "Company"], ["Acme Insurance", "Company Of", "Ohio"], ["Acme Fire"]]

    def draw(sheet):
        put(sheet, "Company:|Impact:|Holders:", font=BOLD)
        y, figures = 708, []
        for n, lines in enumerate(names):
            if evidence != "order":
                sheet.setFillGray(0.9)
                is_filled = evidence == "fills" and n != 1
                sheet.rect(70, y + 9, 260, -12 * len(lines), evidence == "rules", is_filled)
                sheet.setFillGray(0)
            figures.append((y, "", f"-4.{n}%", f"1,{n}24"))
            for line in lines:
                sheet.row(y, line)
                y -= 12
            if evidence == "order":
                sheet.row(*figures.pop(), right=250, step=75)
        for each in figures:
            sheet.row(*each, right=250, step=75)

    [table] = tables(draw)
    assert labels(table) == [" ".join(lines) for lines in names]


def test_a_page_may_break_within_a_label(tables):
    def draw(sheet):
        put(sheet, "Company|Impact|Holders", "Acme Casualty|-4.2%|1,124", "Acme Fire and|-4.1%|80")
        sheet.showPage()
        put(sheet, "Marine", "Acme Insurance of|-4.0%|2,659", "Ohio")

    [table] = tables(draw)
    assert labels(table) == ["Acme Casualty", "Acme Fire and Marine", "Acme Insurance of Ohio"]


def test_text_that_its_cell_clips_away_is_not_read(tables):
    def draw(sheet):
        put(sheet, "Class|Rate|Minimum", "|7.45|945", "8810 Clerical|0.12|212")
        window = sheet.beginPath()
        window.rect(70, 700, 74, 15)
        sheet.clipPath(window, stroke=0)
        sheet.drawString(72, 705, "5403 Carpentry, construction of dwellings, and drivers")

    [table] = tables(draw)
    assert (labels(table)[0], texts(table)[0]) == ("5403 Carpentry,", ["7.45", "945"])


def test_a_misplaced_comma_leaves_a_figure_without_a_value(tables):
    [table] = tables("Year|Premium", "2023|1,250,000", "2024|12,50,000")
    assert [(c.text, c.value) for c in table.rows[1].figures] == [("12,50,000", None)]


def with_lost_minus(sheet, is_lost):
    put(sheet, "Class|Change", "Alpha|0.40", "Beta")
    lost = r"\001" * is_lost  # a code that the font gives no name
    sheet._code.append(f"BT 230 690 Td ({lost}0.25) Tj ET")


def test_a_character_that_cannot_be_read_is_a_doubt_and_a_warning(tables, tmp_path):
    [table] = tables(lambda sheet: with_lost_minus(sheet, True))
    assert [(row.label, "cannot be read" in found) for row, found in table.doubts] == [
        ("Beta", True)
    ]
    assert (
        "a character on page 1 cannot be read"
        in compared(tmp_path, with_lost_minus, False, True).warnings[0]
    )


def test_one_odd_limit_does_not_unpair_its_table(tmp_path):
    def draw(sheet, odd):
        limits = "25,000", "50,000", odd, "200,000", "300,000"
        put(sheet, "Limit|A|B|C", *(f"${x}|0.{n}1|0.{n}2|0.{n}3" for n, x in enumerate(limits)))

    result = compared(tmp_path, draw, "150,000", "250,000")
    assert (result.compared, result.changes) == (15, [])
    assert reworded(result) == [("$150,000", "$250,000", "page 1")]


def test_the_ends_of_bands_are_compared(tmp_path):
    def draw(sheet, end):
        put(sheet, "From|To|Weight", "1|999|0.04", f"1,000|{end}|0.05", f"{end + 1}|9999|0.06")

    result = compared(tmp_path, draw, 4999, 5200)
    assert changes(result) == {
        "1,000 - 5200 | To": ("4999", "5200"),
        "5201 - 9999 | From": ("5000", "5201"),
    }
    assert (result.wording, result.unmatched) == ([], (0, 0))


def test_a_class_that_is_listed_twice_does_not_rename_the_others(tmp_path):
    def draw(sheet, rate):
        put(sheet, "Rates", "", "Code|Rate", f"1001|{rate}", "2002|2.10", "2002|3.10")

    assert list(changes(compared(tmp_path, draw, "1.10", "1.20"))) == ["1001 | Rate"]


@pytest.mark.parametrize(
    ("limit", "most", "said"),
    [
        ("MOST_PAGES", 1, "has 2 pages, and the limit is 1"),
        ("MOST_MEGABYTES", 0, "the limit is 0 MB"),
    ],
)
def test_a_file_past_a_limit_is_refused(limit, most, said, tmp_path, monkeypatch):
    path = drawn(tmp_path / "a.pdf", lambda sheet: [rate_page(sheet, CODES) for _ in range(2)])
    monkeypatch.setattr(files, limit, most + 1)
    assert len(list(read_pdf(path))) == 2
    monkeypatch.setattr(files, limit, most)
    assert said in refusal(list, read_pdf(path))


def test_a_page_that_breaks_off_is_refused(tmp_path):
    (path := tmp_path / "a.pdf").write_bytes(with_drawing(lambda packed: packed[:90]))
    assert "page 1 breaks off" in refusal(list, read_pdf(path))
