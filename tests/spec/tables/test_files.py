"""One small table, saved in many ways. Each must give the same figures, or a located error."""

import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from filing_builder.values import limits

CLEAN = "region,losses,share\nCafé,1250000,5.51%\nNorth,-77555,0.75%\nSouth,0,12.00%\n"
EXPECTED = {"café": (1250000, 0.0551), "north": (-77555, 0.0075), "south": (0, 0.12)}
ROWS = [["Region", "Losses", "Share"], *([key.title(), *row] for key, row in EXPECTED.items())]


@pytest.fixture
def folder(filing):
    return filing("""
        own:
          kind: table
          rows: Region
          table: data.csv
          columns:
            losses: {label: Losses, total: sum}
            share: {label: Share, format: 0.00%}
    """)


def assert_read(folder):
    values = folder.values()
    read = {key: (values[f"own.losses.{key}"], values[f"own.share.{key}"]) for key in EXPECTED}
    assert read == EXPECTED
    assert values["own.losses.total"] == 1172445


SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Unicode text from a spreadsheet": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows code page": CLEAN.encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("1250000", "1.250.000"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title rows": f"Losses by region,,\n\nAs of 12/31/2025\n{CLEAN}",
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "empty columns": "".join(f",{line.replace(',', ',,')},\n" for line in CLEAN.splitlines()),
    "heads in another case": CLEAN.replace("region,losses,share", " REGION , Losses ,Share "),
    "columns in another order": "\n".join(",".join(x.split(",")[::-1]) for x in CLEAN.split()),
    "rows in another order": "\n".join([CLEAN.split()[0], *CLEAN.split()[:0:-1]]),
    "another column": CLEAN.replace("\n", ",remark\n"),
    "a Total row": f"{CLEAN}Total,1172445,\n",
    "a footnote": f"{CLEAN}\nSource: the bureau\n",
    "accounting style": CLEAN.replace("1250000", '" $1,250,000 "')
    .replace("-77555", '"(77,555)"')
    .replace(",0,", ", - ,"),
    "percent in the head": CLEAN.replace("%", "").replace("share", "Share (%)"),
    "fractions": CLEAN.replace("5.51%", ".0551").replace("0.75%", ".0075").replace("12.00%", ".12"),
}


@pytest.mark.parametrize("way", SAVED)
def test_an_ordinary_file_reads_as_a_clean_one(way, folder):
    assert_read(folder.write("data.csv", SAVED[way]))


SLIPS = {
    "empty cell": (CLEAN.replace("-77555", ""), "data.csv:3 (column losses): losses is empty"),
    "error": (CLEAN.replace("-77555", "#REF!"), "data.csv:3 (column losses): `#REF!`"),
    "wrong total": (f"{CLEAN}Total,1172000,\n", "data.csv:5 (column losses): The Total is 1172000"),
    "total amid": (CLEAN.replace("North", "Total"), "data.csv:3 (column losses): The Total is"),
    "repeated row": (f"{CLEAN}North,1,1%\n", "data.csv:5: The row for region North repeats line 3"),
    "no key": (CLEAN.replace("North", ""), "data.csv:3 (column region): The row has no region"),
    "bare commas": (CLEAN.replace("1250000", "1,250,000"), "data.csv:2: This row has 5 cells"),
    "open quote": (CLEAN.replace("Café", '"Café'), "data.csv:2: A quotation mark is not closed"),
    "misspelled head": (
        CLEAN.replace("losses", "loses"),
        "data.csv:1: There is no column losses. Did",
    ),
    "head twice": (CLEAN.replace("share", "share,Losses"), "data.csv:1: Two columns are headed"),
    "lost % sign": (
        CLEAN.replace("5.51%", "5.51"),
        "data.csv:2 (column share): share is 5.51 with",
    ),
    "small lost % sign": (
        CLEAN.replace("0.75%", "0.75"),
        "data.csv:3 (column share): share has no",
    ),
    "ambiguous": ("region;losses;share\nA;1.250;5%\n", "could have decimals or thousands"),
    "other code page": (
        CLEAN.replace("Café", "Север").encode("cp1251"),
        "data.csv:2: The code page",
    ),
    "no rows": (CLEAN.split()[0], "data.csv has no rows"),
    "empty file": ("", "data.csv:1: No row has the column heads"),
    "binary": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 200)), "not a text file"),
    "broken workbook": (b"PK\x03\x04 and no more", "The workbook cannot be read"),
}


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_located(slip, folder):
    content, said = SLIPS[slip]
    assert said in folder.write("data.csv", content).problems()


def test_a_code_page_can_be_named(folder):
    folder.write("data.csv", CLEAN.replace("Café", "Север").encode("cp1251"))
    folder.edit("data.csv", "{file: data.csv, encoding: cp1251}")
    assert folder.values()["own.losses.север"] == 1250000


def test_a_missing_file_gets_a_suggestion(folder):
    folder.write("date.csv", CLEAN)
    assert "There is no file data.csv. Did you mean date.csv?" in folder.problems()


def save_xlsx(folder, source="data.xlsx", **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder.path / "data.xlsx")
    return folder.edit("data.csv", source)


def test_the_one_sheet_that_has_the_heads(folder):
    assert_read(save_xlsx(folder, Notes=[["Read me"]], Data=[["A title"], [], *ROWS]))


def test_a_named_sheet_and_range(folder):
    rows = [[], *([None, *row, "Losses", 5] for row in ROWS), [None, "Other", 1, 1]]
    assert_read(
        save_xlsx(folder, "{file: data.xlsx, sheet: new, range: B2:D5}", Old=ROWS, New=rows)
    )


def test_two_sheets_that_fit(folder):
    assert "The sheets Old, New of data.xlsx" in save_xlsx(folder, Old=ROWS, New=ROWS).problems()


@pytest.mark.parametrize(
    ("cell", "said"), [("=1+1", "This formula has no stored value"), ("#N/A", "`#N/A` is a spread")]
)
def test_a_workbook_cell_without_a_number(cell, said, folder):
    problems = save_xlsx(folder, Data=[*ROWS, ["West", cell, 0]]).problems()
    assert f"data.xlsx:5 (Data!B5): {said}" in problems


@pytest.mark.parametrize("stored", [-77555, 0])
def test_a_formula_counts_only_with_a_real_stored_value(stored, folder):
    with xlsxwriter.Workbook(folder.path / "data.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row)
        sheet.write_formula("B3", "=-77555", value=stored)
    folder.edit("data.csv", "data.xlsx")
    if stored:
        assert_read(folder)
    else:
        assert "no stored value" in folder.problems()


def test_an_old_workbook(folder):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for number, row in enumerate(ROWS):
        for column, cell in enumerate(row):
            sheet.write(number + 2, column + 1, cell)
    book.save(folder.path / "data.xls")
    assert_read(folder.edit("data.csv", "data.xls"))


def test_a_formula_in_an_old_workbook_that_was_never_calculated(folder):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for number, row in enumerate([*ROWS, ["West", xlwt.Formula("1+1"), 0]]):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    book.save(folder.path / "data.xls")
    assert "data.xls:5 (Data!B5): losses is empty" in folder.edit("data.csv", "data.xls").problems()


def test_too_many_rows(folder):
    folder.write("data.csv", CLEAN + "x,1,1%\n" * limits.TABLE_ROWS)
    assert "the limits are 200,000 rows" in folder.problems()


def test_too_large_a_file(folder):
    with (folder.path / "data.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert "the limit is 100,000,000" in folder.problems()


def test_a_cell_far_out_in_a_sheet(folder):
    book = openpyxl.Workbook()
    book.active["XFD1000000"] = 1
    book.save(folder.path / "data.xlsx")
    assert "1,000,000 rows of 16,384 columns" in folder.edit("data.csv", "data.xlsx").problems()


def test_a_workbook_that_unpacks_too_large(folder, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 100_000)
    save_xlsx(folder, Data=ROWS)
    with zipfile.ZipFile(folder.path / "data.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/large.bin", bytes(100_000))
    assert "Unpacked it has" in folder.problems()


def test_curly_quotes_are_named(folder, filing):
    folder.write("data.csv", CLEAN.replace("1250000", "“$125”"))
    assert "data.csv:2 (column losses): `“$125”` is in curly quotes" in folder.problems()
    typed = filing("a:\n  kind: lines\n  lines:\n    b:\n      label: B\n      value: “$1,000”")
    assert "`“$1,000”` is in curly quotes" in typed.problems()
