"""What a workbook holds besides its values. All figures are invented."""

import io
import re
import zipfile
from pathlib import Path

import pytest
import xlwt

from filing_builder.values import limits
from tests.spec.tables.outcomes import RATIO, outcome, workbook

SAVED = Path(__file__).parent / "workbooks"
ROWS = [["Year", "Losses"], [2019, 1130], [2020, 2470]]
READ = {"2019": 1130, "2020": 2470, "total": 3600}
PAID = "paid_losses: {label: Paid, total: sum}, loss_ratio: {label: Ratio}"


def rewritten(book, change):
    with (
        zipfile.ZipFile(io.BytesIO(book)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for part in old.namelist():
            new.writestr(part, change(part, old.read(part)))
    return file.getvalue()


@pytest.mark.parametrize("ending", ["xlsm", "xlsb", "xls", "ods"])
def test_each_kind_of_workbook(ending, read):
    content, name = (SAVED / f"losses.{ending}").read_bytes(), f"t.{ending}"
    for cells in ("LossData", "\"'Loss Data'!B3:E7\""):
        got = read(content, "Class", PAID, f"{{file: {name}, range: {cells}}}")
        assert got.column("paid_losses") == {
            "0175": 1130,
            "0512": 2470,
            "8810": 1905,
            "total": 5505,
        }
        assert got.column("loss_ratio") == {"0175": 0.65, "0512": 1.04, "8810": 0.7}
        assert got.warnings == ["hidden-row"]
    assert "Only the hidden sheet Old" in read(content, "Class", PAID, name).said
    said = read(content, "Group", table=f"{{file: {name}, sheet: Broken}}").said
    assert said.startswith(f"{name}:2 (Broken!B2): `#DIV/0!`")


def test_cells_that_would_be_lost_are_refused(read):
    said = read((SAVED / "short-cells.xlsb").read_bytes(), "Class", PAID, "t.xlsb").said
    assert "Save it again as .xlsx" in said


def test_percent_formats_under_a_head_that_says_percent(read):
    book = workbook(Data=[["Year", "Ratio (%)"], [2019, (0.65, "0%")], [2020, (1.0412, "0%")]])
    got = read(book, columns=RATIO, table="t.xlsx")
    assert (got.figures["ratio.2019"], got.figures["ratio.2020"], got.said) == (0.65, 1.0412, "")


def test_a_percent_format_does_not_change_a_value(read):
    book = workbook(Data=[["Year", "Ratio"], [2019, (1.04, "0%")]])
    got = read(book, columns='ratio: {label: Ratio, format: "0.000"}', table="t.xlsx")
    assert (got.figures["ratio.2019"], got.said) == (1.04, "")


def test_a_code_has_the_zeros_that_it_shows_and_keeps_its_other_name(read):
    got = read(workbook(Data=[["Class", "Losses"], [(175, "0000"), 10]]), "Class", table="t.xlsx")
    assert got.column() == {"0175": 10, "total": 10}
    assert got.result.figures["t.losses.175"].value == 10


def test_a_format_that_only_adds_a_percent_sign(read):
    got = read(workbook(Data=[["Year", "Losses"], [2019, (65000, '0"%"')]]), table="t.xlsx")
    assert (got.figures["losses.2019"], got.warnings) == (65000, ["percent"])


@pytest.mark.parametrize(("label", "warnings"), [("Losses", []), ("Losses ($000)", ["units"])])
def test_a_format_in_thousands_matters_only_where_thousands_are_expected(label, warnings, read):
    book = workbook(Data=[["Year", "Losses"], [2019, (65000, "#,##0,")]])
    got = read(book, columns=f"losses: {{label: {label}}}", table="t.xlsx")
    assert (got.figures["losses.2019"], got.warnings) == (65000, warnings)


def test_hidden_cells_count_and_a_hidden_row_is_named(read):
    def hide(book, sheet):
        sheet.set_row(2, options={"hidden": True})
        sheet.set_column("B:C", options={"hidden": True})

    got = read(workbook(hide, Data=ROWS), table="t.xlsx")
    assert got.column() == READ
    assert "Row 3 is hidden" in got.said
    assert got.warnings == ["hidden-row"]


def test_a_row_that_is_too_low_to_see(read):
    def mark(book, sheet):
        sheet.set_row(2, 0.75)

    old = xlwt.Workbook()
    sheet = old.add_sheet("Data")
    for line, row in enumerate(ROWS):
        for at, cell in enumerate(row):
            sheet.write(line, at, cell)
    sheet.row(2).height = 15
    old.save(file := io.BytesIO())
    for name, content in (("t.xlsx", workbook(mark, Data=ROWS)), ("t.xls", file.getvalue())):
        got = read(content, table=name)
        assert (got.column(), got.warnings) == (READ, ["hidden-row"])


def test_an_ods_formula_gives_its_value_and_true_is_no_number(read):
    content = (SAVED / "marked.ods").read_bytes()
    got = read(content, "Group", table="{file: t.ods, sheet: Marked}")
    assert got.figures["losses.total"] == 590
    assert "has words, such as `TRUE`" in read(content, table="{file: t.ods, sheet: Truth}").said


def test_a_unit_outside_the_range(read):
    book = workbook(Data=[["In thousands"], [], *ROWS, [], *ROWS])
    assert read(book, table="{file: t.xlsx, range: A3:B5}").warnings == ["units"]
    assert read(book, table="{file: t.xlsx, range: A7:B9}").said == ""
    assert read(workbook(**{"Losses ($000)": ROWS}), table="t.xlsx").warnings == ["units"]


def test_a_range_without_its_heads(read):
    said = read(workbook(Data=ROWS), table="{file: t.xlsx, range: A2:B3}").said
    assert "Make the range take in the heads." in said


def test_a_hidden_sheet_is_read_only_for_want_of_another(read):
    def hide(book, first, old):
        old.hide()

    old = [["Year", "Losses"], [2019, 100]]
    got = read(workbook(hide, New=ROWS, Old=old), table="t.xlsx")
    assert (got.column(), got.said) == (READ, "")
    book = workbook(hide, New=[["Year", "Loses"], [2019, 5]], Old=old)
    assert read(book, table="t.xlsx").warnings == ["hidden-sheet"]
    assert read(book, table="{file: t.xlsx, sheet: Old}").said == ""


def test_a_long_sheet_matters_only_if_it_is_the_table(read):
    def lengthen(book, first, claims):
        claims.write(limits.TABLE_ROWS, 0, 1)

    assert read(workbook(lengthen, Data=ROWS, Claims=[["No."]]), table="t.xlsx").column() == READ
    said = read(workbook(lengthen, Notes=[["No."]], Claims=ROWS), table="t.xlsx").said
    assert "The sheet Claims has 200,001 rows" in said


@pytest.mark.parametrize("cells", ["LossData", "lossdata", "Losses2", "New!A1:B3", "New!$A$1:$B$3"])
def test_names_for_a_range(cells, read):
    def name(book, old, new):
        book.define_name("LossData", "=New!$A$1:$B$3")
        heads = [{"header": head} for head in ROWS[0]]
        new.add_table("A1:B3", {"name": "Losses2", "columns": heads})

    book = workbook(name, Old=[ROWS[0], [2019, 5]], New=[*ROWS, [], [2021, 9]])
    got = read(book, table=f"{{file: t.xlsx, range: {cells}}}")
    assert (got.column(), got.said) == (READ, "")
    assert "Did you mean LossData" in read(book, table="{file: t.xlsx, range: LosData}").said


@pytest.mark.parametrize(
    ("formula", "others", "said"),
    [
        ("=5*2", 0, "t.xlsx:2 (Data!B2): This formula has no stored value."),
        ("=5*2", 2470, "t.xlsx:2 (Data!B2): This formula has no stored value."),
        (
            "=MAX(5,2)",
            2470,
            "t.xlsx:2 (Data!B2): warning: This formula has no stored value, unless",
        ),
    ],
)
def test_a_zero_that_stands_in_for_a_formulas_value(formula, others, said, read):
    def calculate(book, sheet):
        sheet.write_formula("B2", formula)
        sheet.write_formula("B3", "=2000+470", value=others)

    got = read(workbook(calculate, Data=ROWS), table="t.xlsx")
    assert got.said.startswith(said)


def test_a_workbook_that_never_recalculates(read):
    def freeze(book, sheet):
        book.set_calc_mode("manual")
        sheet.write_formula("B3", "=2000+500", value=2470)

    got = read(workbook(freeze, Data=ROWS), table="t.xlsx")
    assert (got.column(), got.warnings) == (READ, ["stored-value"])


def test_class_codes_match_whether_or_not_a_workbook_pads_them(copy):
    folder = copy("de-2003")
    plain = outcome(folder)
    for name in ("classes", "rate_selections"):
        rows = folder.rows(f"{name}.csv")
        cells = [
            [
                (int(cell), "0000")
                if head in ("class", "of") and re.fullmatch(r"[1-9]\d*", cell)
                else cell
                for head, cell in row.items()
            ]
            for row in rows
        ]
        folder.write(f"{name}.xlsx", workbook(Data=[list(rows[0]), *cells]))
        got = outcome(folder.edit(f" {name}.csv", f" {name}.xlsx"))
        assert got.said == ""
        assert [
            n
            for n in plain.result.figures
            if got.result.figures[n].value != plain.result.figures[n].value
        ] == []


def test_a_sheet_whose_cells_leave_out_their_addresses(read):
    book = workbook(Data=[["Year", "Ratio (%)"], [2019, (1.04, "0%")]])
    book = rewritten(book, lambda _, content: re.sub(rb' r="[A-Z]*\d+"', b"", content))
    assert read(book, columns=RATIO, table="t.xlsx").figures["ratio.2019"] == 1.04


def test_a_date_typed_as_a_number_in_a_workbook_that_counts_from_1904(filing):
    def factors(day, setting):
        book = workbook(Data=[["date", "change"], [day, 0.05]])
        book = rewritten(book, lambda _, xml: xml.replace(b"<workbookPr", b"<workbookPr" + setting))
        exhibit = "t: {kind: on_level, changes: t.xlsx, basis: calendar, years: [2022, 2023, 2024]}"
        return outcome(filing(exhibit).write("t.xlsx", book)).figures

    typed = factors("7/1/2023", b"")
    assert typed["factor.2022"] == 1.05
    assert factors(43646, b' date1904="1"') == factors(45108, b"") == typed


def test_a_merge_of_the_whole_sheet(read):
    merge = b'</sheetData><mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>'
    book = rewritten(workbook(Data=ROWS), lambda _, xml: xml.replace(b"</sheetData>", merge))
    assert read(book, table="t.xlsx").column() == READ


@pytest.mark.parametrize("addresses", [rb"^$", rb' r="\w+"'])
def test_a_sheet_of_too_many_cells_is_refused_by_counting(addresses, read, monkeypatch):
    book = rewritten(workbook(Data=ROWS), lambda _, xml: re.sub(addresses, b"", xml))
    monkeypatch.setattr(limits, "TABLE_CELLS", 6)
    assert read(book, table="t.xlsx").column() == READ
    monkeypatch.setattr(limits, "TABLE_CELLS", 5)
    assert "The sheet Data has 3 rows of 2 columns" in read(book, table="t.xlsx").said


def test_an_xlsb_name_that_points_to_another_workbook(read):
    def linked(part, data):
        """The record for this workbook becomes one for another."""
        assert part != "xl/workbook.bin" or data.count(b"\xe5\x02\x00") == 1
        return data.replace(b"\xe5\x02\x00", b"\xe3\x02\x00") if "workbook.bin" in part else data

    book = rewritten((SAVED / "losses.xlsb").read_bytes(), linked)
    said = read(book, "Class", PAID, "{file: t.xlsb, range: LossData}").said
    assert "does not stand for one rectangle of cells" in said


@pytest.mark.parametrize(("shown", "warnings"), [("1.234.567", []), ("1.235", ["units"])])
def test_an_ods_amount_with_points_between_its_thousands(shown, warnings, read):
    def changed(_, xml):
        return re.sub(
            rb'value="1130"(.*?<text:p>)[^<]*', rb'value="1234567"\g<1>' + shown.encode(), xml
        )

    book = rewritten((SAVED / "losses.ods").read_bytes(), changed)
    columns, source = (
        "paid_losses: {label: Paid ($000)}",
        "{file: t.ods, range: \"'Loss Data'!B3:E5\"}",
    )
    got = read(book, "Class", columns, source)
    assert (got.figures["paid_losses.0175"], got.warnings) == (1234567, warnings)
