"""`roll` moves the years on in every shape of table that is read. All figures are invented."""

import pytest

import filing_builder
from tests.spec.tables.outcomes import workbook
from tests.support import Folder


@pytest.fixture
def rolled(filing):
    def made(content, name="t.csv"):
        top = "policy_years: [2027, 2028]\n"
        old = filing(f"frequency_trend: {{frequency: {name}, points: 3}}", top)
        old.write(name, content.replace("|", "\n") if isinstance(content, str) else content)
        new = Folder(filing_builder.roll(old, old.path.with_name("next")).folder)
        [file] = new.path.glob("*.csv")
        assert "2029" in new.problems()
        return new.text(file.name).strip().replace("\n", "|")

    return made


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (
            "AY,Frequency|AY 2028*,9|AY 2027,9.5|AY 2026,10|3-Year Average,9.5|* Preliminary",
            "AY,Frequency|AY 2029,|AY 2028*,9|AY 2027,9.5|* Preliminary",
        ),
        (
            "A title|Policy,Claim|Year,Frequency|(1),(2)|2026,10|2027,9.5|2028,9",
            "A title|Policy,Claim|Year,Frequency|2027,9.5|2028,9|2029,",
        ),
        (
            "Year,2026,2027,2028,Average|Frequency,10,9.5,9,9.5|Claims,5,6,7,6",
            "Year,2027,2028,2029|Frequency,9.5,9,|Claims,6,7,",
        ),
        (
            ";PY 2028;PY 2027;PY 2026|Frequency;9;9,5;10",
            ";PY 2029;PY 2028;PY 2027|Frequency;;9;9,5",
        ),
    ],
)
def test_the_layout_stays(old, new, rolled):
    assert rolled(old) == new


def test_merged_heads_and_formats(rolled):
    def merge(book, sheet):
        sheet.merge_range("A1:A2", "Year")
        sheet.merge_range("B1:C1", "Claims")

    rows = [[], [None, "Frequency", "Open"], *([2026 + n, 10 - n, (0.25, "0%")] for n in range(3))]
    text = rolled(workbook(merge, Data=rows), "t.xlsx")
    assert text == "Year,Claims,Claims|,Frequency,Open|2027,9,25%|2028,8,25%|2029,,"


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("{PY 2027: 5, PY 2028*: 7}", 'table: {PY 2028*: 7, PY 2029: ""}  # REVIEW'),
        ("{Prior: 5, 2028: 7}", "table: {Prior: 5, 2028: 7}  # REVIEW"),
        ("t.csv", "table: t.csv  # REVIEW"),
    ],
)
def test_typed_years_and_years_that_take_judgment(table, expected, filing):
    rows = "Year,Losses\nPrior,5\n2028,7\n"
    old = filing(
        f"t:\n  kind: table\n  rows: Year\n  columns: {{losses: {{label: L}}}}\n  table: {table}"
    )
    new = Folder(filing_builder.roll(old.write("t.csv", rows), old.path.with_name("next")).folder)
    assert expected in new.text()
    assert table != "t.csv" or new.text("t.csv") == rows


def test_an_export_keeps_every_companys_rows_and_is_marked(filing):
    rows, source = "Co,Year,Losses\nA,2028,5\nB,2028,7\n", "table: {file: t.csv, where: {Co: A}}"
    old = filing(
        f"t:\n  kind: table\n  rows: Year\n  columns: {{losses: {{label: L}}}}\n  {source}"
    )
    new = Folder(filing_builder.roll(old.write("t.csv", rows), old.path.with_name("next")).folder)
    assert (f"{source}  # REVIEW" in new.text(), new.text("t.csv")) == (True, rows)


def test_a_table_from_a_workbook_does_not_take_the_file_of_another(filing):
    own = "{}:\n  kind: table\n  rows: Year\n  columns: {{losses: {{label: L}}}}\n  table: {}\n"
    old = filing(own.format("paid", "t.xlsx") + own.format("limited", "paid-table.csv"))
    old.write("t.xlsx", workbook(Data=[["Year", "Losses"], [2027, 5], [2028, 7]]))
    old.write("paid-table.csv", "Year,Losses\n2027,3\n2028,4\n")
    new = Folder(filing_builder.roll(old, old.path.with_name("next")).folder)
    assert new.text("paid-table.csv").split() == ["Year,Losses", "2028,4", "2029,"]
    assert "table: paid-table-rolled.csv" in new.text()
    assert new.text("paid-table-rolled.csv").split() == ["Year,Losses", "2028,7", "2029,"]
