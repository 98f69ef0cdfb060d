"""What the filer says of a table, a triangle or a book. All figures are invented."""

import pytest

from filing_builder import check
from tests.carrier.conftest import new_starter, starter  # noqa: F401
from tests.spec.tables.outcomes import CLAIMS, RATIO, outcome, workbook

EXPORT = (
    "Company,State,AccYr,Net Losses,Claims|"
    "A,DE,2019,1130,3|A,DE,2020,2470,4|A,PA,2019,9000,9|"
    "B,DE,2019,205.5,1|B,DE,2020,77,2|B,DE,2021,40,1|C,DE,2019,7000,8"
)


@pytest.fixture
def export(read):
    def made(keys, content=EXPORT, columns=CLAIMS):
        heads = "columns: {year: AccYr, losses: net losses}"
        return read(content, columns=columns, table=f"{{file: t.csv, {heads}, {keys}}}")

    return made


def test_one_company_of_an_export(export):
    got = export("where: {company: a, State: DE}")
    assert (got.column(), got.said) == ({"2019": 1130, "2020": 2470, "total": 3600}, "")
    assert "Left out, lines 4 to 8: not chosen by `where`." in got.result.accounts[0].lines


def test_two_companies_are_added_together(export):
    got = export("where: {Company: [A, B], State: DE}")
    assert got.column() == {"2019": 1335.5, "2020": 2547, "2021": 40, "total": 3922.5}
    assert (got.figures["claims.total"], got.said) == (11, "")


def test_premium_that_an_export_repeats_at_each_age(export):
    content = "AccYr,Valued,Lag,Net Losses,Claims|2019,2019,1,50,3|2019,2020,2,50,3|"
    content += "2019,2021,3,50,3|2020,2020,1,70,4|2020,2021,2,70,4|2021,2021,1,90,5"
    assert "`where: {Lag: 1}`" in export("leave_out: {}", content).said
    assert export("where: {Lag: 1}", content).figures["losses.total"] == 210


def test_a_total_that_counts_a_row_which_is_left_out(export):
    content = "AccYr,Net Losses,Claims|Prior,500,9|2019,50,3|2020,70,4|Total,620,16"
    assert "name the Total too" in export("leave_out: [Prior]", content).said
    assert export("leave_out: [Prior, Total]", content).figures["losses.total"] == 120


def test_several_years_are_chosen_and_not_added(export):
    got = export("where: {Company: B, AccYr: [2020, 2021]}")
    assert got.column() == {"2020": 77, "2021": 40, "total": 117}


def test_each_company_may_have_its_own_total(export):
    content = EXPORT.replace("A,PA,2019,9000,9", "A,DE,Total,3600,7")
    assert export("where: {Company: [A, C]}", content).figures["losses.total"] == 10600
    wrong = export("where: {Company: [A, C]}", content.replace("3600", "3700"))
    assert "but the rows add to 3,600" in wrong.said


@pytest.mark.parametrize(
    ("table", "total"),
    [
        ("Co;Year;Losses|A;2019;1.000,25|B;2019;2,5", 1002.75),
        ("Co,Item,2019,2020|A,Losses,100,200|B,Losses,10,20|C,Losses,1,2", 330),
    ],
)
def test_companies_are_added_in_any_layout(table, total, read):
    columns = 'losses: {label: Losses, total: sum, format: "0.00"}'
    got = read(table, columns=columns, table="{file: t.csv, where: {Co: [A, B]}}")
    assert (got.figures["losses.total"], got.said) == (total, "")


def test_ratios_are_not_added(read):
    source = "{file: t.csv, where: {Co: [A, B]}}"
    said = read("Co,Year,Ratio|A,2019,0.6|B,2019,0.7", columns=RATIO, table=source).said
    assert said.startswith("t.csv:3 (column ratio): ratio differs between the rows")
    same = read("Co,Year,Ratio|A,2019,0.6|B,2019,0.6", columns=RATIO, table=source)
    assert same.figures["ratio.2019"] == 0.6


def test_a_company_that_is_named_only_on_its_first_row(read):
    rows, source = [["Co", "Year", "Losses"], ["A", 2019, 5], [None, 2020, 7]], "where: {Co: A}"
    got = read(workbook(Data=rows), table=f"{{file: t.xlsx, {source}}}")
    assert (got.figures["losses.total"], got.warnings) == (5, ["row-left-out"])
    merged = workbook(lambda _, sheet: sheet.merge_range("A2:A3", "A"), Data=rows)
    got = read(merged, table=f"{{file: t.xlsx, {source}}}")
    assert (got.figures["losses.total"], got.warnings) == (12, [])


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("where: {Company: [A, Z]}", "No row has the Company Z. Use one of: A, B, C."),
        ("where: {Compny: A}", "The file has no column Compny. Did you mean Company?"),
        ("where: {Company: C, State: PA}", "No row has what `where` asks of Company and State"),
        ("where: {Company: []}", "The list is empty."),
        ("where: {State: DE}", "choose with `where: {Company: A}`"),
        ("where: {Company: B}, leave_out: [2018]", "No row has the label 2018."),
        ("where: {Company: B}, leave_out: {State: {a: b}}", "This is a section."),
        ("where: {Company: B}, control_totals: {losses: lots}", "`lots` is not a number"),
        ("where: {Company: B}, control_totals: {losses: 322.4}", "what was read comes to 322.5."),
        ("where: {Company: B}, control_totals: {rows: 4}", "what was read comes to 3."),
        ("pages: 2", "t.csv is not a PDF."),
    ],
)
def test_what_does_not_fit_the_file_is_refused(keys, said, export):
    assert said in export(keys).said


def test_a_column_that_is_not_read_cannot_be_named(read):
    said = read("Year,Paid|2019,1", table="{file: t.csv, columns: {loses: Paid}}").said
    assert "loses is not a column that is read from this table. Did you mean losses?" in said


def test_a_declared_head_wins_over_the_columns_own_name(read):
    got = read("Year,Losses,Net|2019,9,4", table="{file: t.csv, columns: {losses: Net}}")
    assert (got.figures["losses.total"], got.said) == (4, "")


@pytest.mark.parametrize("named", ["[Statewide, '# 4']", "{Group: [statewide, '# 4']}"])
def test_rows_that_are_left_out_are_not_doubted(named, read):
    table = "Group,Losses|North,1130|South,2470|# 4,9|Statewide,3500"
    got = read(table, "Group", table=f"{{file: t.csv, leave_out: {named}}}")
    assert (got.figures["losses.total"], got.said) == (3600, "")


def test_control_totals_settle_a_doubt(read):
    table, source = "Group,Losses|A,1130|B,2470|C,3600|D,12", "{{file: t.csv, control_totals: {}}}"
    table = table.replace("2470", "2471").replace("3600", "3601")
    assert read(table, "Group").warnings == ["summary-row"]
    assert read(table, "Group", table=source.format("{Losses: '7,214', rows: 4}")).said == ""
    assert "comes to 7,214" in read(table, "Group", table=source.format("{losses: 7213}")).said


LONG = """Co,Orig,Mths,Pd,Count
A,2023,12,1000,5
A,2023,24,1500,6
A,2024,12,1200,5
B,2023,12,100,1
B,2023,24,260,1
B,2024,12,300,2
C,2024,12,9,1
"""
WIDE = """Co,Year,12,24,Premium
A,All Prior,9000,9500,1
A,2023,1000,1500,4000
A,2024,1200,,4100
B,2023,100,260,500
B,2024,300,,600
"""
AS_LONG = "columns: {year: Orig, age: Mths, amount: Pd}"
AS_WIDE = "leave_out: [All Prior, Premium]"


@pytest.fixture
def triangle(filing):
    def made(content, keys):
        exhibit = f"t: {{kind: development, tail: 1, triangle: {{file: t.csv, {keys}}}}}"
        return outcome(filing(exhibit).write("t.csv", content))

    return made


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("{column: Pd}", "Give the file under `triangle`, and put `column` beside `triangle`."),
        ("{file: t.csv, column: Pd}", "column is a key of the exhibit, not of its triangle."),
        ("{file: t.csv, less: Pd}", "less is a key of the exhibit"),
        ("{sheet: Paid}", "Name the `file`, or write each year"),
        ("{file: t.csv, colums: Pd}", "colums is not a key here."),
        ("{file: t.csv, columns: Pd}", "columns is `Pd`, but it should be a section"),
    ],
)
def test_a_key_in_the_wrong_place_has_one_error(source, said, filing):
    folder = filing(f"t: {{kind: development, triangle: {source}}}").write("t.csv", LONG)
    [error] = folder.problems().splitlines()
    assert said in error


@pytest.mark.parametrize(("content", "keys"), [(LONG, AS_LONG), (WIDE, AS_WIDE)])
def test_the_triangles_of_two_companies_are_added_together(content, keys, triangle):
    keys += ", where: {Co: [A, B]}, control_totals: {latest: 3260}"
    got = triangle(content, keys)
    assert (got.figures["ultimate.2024"], got.said) == (pytest.approx(1500 * 1760 / 1100), "")
    assert "comes to 3,260" in triangle(content, keys.replace("3260", "3261")).said
    lacking = content.replace("B,2023,24,260,1\n", "").replace("100,260", "100,")
    assert "has no value for 2023 at age 24" in triangle(lacking, keys).said


def test_a_triangles_control_total_may_be_of_a_column(triangle):
    keys = f"{AS_LONG}, where: {{Co: A}}, control_totals: {{Pd: 3700, Count: 16, rows: 3}}"
    assert triangle(LONG, keys).said == ""
    assert "comes to 16" in triangle(LONG, keys.replace("16", "17")).said


def test_what_a_triangle_leaves_out_unasked_is_told(triangle):
    assert triangle(WIDE, "where: {Co: A}").warnings == ["column-left-out", "row-left-out"]


def test_link_ratios_are_not_added(triangle):
    links = "Co,Year,12-24\nA,2023,1.5\nB,2023,1.6\n"
    assert "Link ratios cannot be added" in triangle(links, "where: {Co: [A, B]}").said


@pytest.fixture
def book(starter):  # noqa: F811
    """The starter's book, and two rows that do not belong in it."""
    rows = [{"State": "NC", "Status": "Unexpired"} | row for row in starter.rows("book.csv")]
    rows += [rows[0] | {"policy": "X-1", "State": "SC"}]
    rows += [rows[0] | {"policy": "X-2", "Status": "Canceled"}]
    starter.write_rows("book.csv", rows).edit("payroll", "Audited", "book.csv")
    heads = "columns: {payroll: Audited}"
    return lambda keys: starter.edit("book: book.csv", f"book: {{file: book.csv, {heads}, {keys}}}")


@pytest.mark.parametrize(
    "keys",
    [
        "where: {State: NC, Status: Unexpired}",
        "where: {State: [NC, SC]}, leave_out: [X-1, x-2]",
        "leave_out: {State: SC, Status: Canceled}",
    ],
)
def test_the_rows_of_a_book(keys, book, new_starter):  # noqa: F811
    result = check(book(f"{keys}, control_totals: {{payroll: 10880002, rows: 17}}"))
    name = "impact.proposed.standard"
    assert (result.figures[name].value, result.warnings) == (
        check(new_starter).figures[name].value,
        (),
    )


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("control_totals: {Audited: 10880002}", "what was read comes to 11,700,002."),
        ("where: {State: GA}", "No row has the State GA. Use one of: NC, SC."),
        ("leave_out: {policy: WC-1}", "No row has the policy WC-1. Write it as the file does"),
    ],
)
def test_what_does_not_fit_a_book_is_refused(keys, said, book):
    assert said in book(keys).problems()


def test_a_policy_that_where_cannot_place(book):
    folder = book("where: {State: NC, Status: Unexpired}").edit("SC,", ",", "book.csv")
    assert [each.name for each in check(folder).warnings] == ["row-left-out/book.csv/state"]
