"""Triangles in the shapes of real files. All figures are invented."""

from datetime import date

import pytest

from tests.spec.tables.outcomes import outcome, workbook

HEADS = "Accident Year,12,24,36"
YEARS = "|2022,1000,2000,2400|2023,1100,2310,|2024,1300,,"
ULTIMATE = round(2400 + 2310 * 1.2 + 1300 * 4310 / 2100 * 1.2)
CELLS = [(2022, 2022, 1000), (2022, 2023, 2000), (2022, 2024, 2400)]
CELLS += [(2023, 2023, 1100), (2023, 2024, 2310), (2024, 2024, 1300)]


@pytest.fixture
def triangle(filing):
    def made(content, keys=""):
        is_text = isinstance(content, str)
        name = "t.csv" if is_text else "t.xlsx"
        folder = filing(f"t: {{kind: development, triangle: {name}, tail: 1{keys}}}")
        return outcome(folder.write(name, content.replace("|", "\n") if is_text else content))

    return made


@pytest.mark.parametrize(
    "content",
    [
        HEADS + YEARS + "|Total,3400,4310,2400|Average,1133,2155,2400",
        HEADS + YEARS + "|Weighted,2.052,1.200|Simple,,2.050,1.200|Source: ours",
        "Accident,,,|Year,12,24,36|(1),(2),(3),(4)" + YEARS,
        HEADS + ",Latest|2022,1000,2000,2400,2400|2023,1100,2310,,2310|2024,1300,NULL,XXX,1300",
        HEADS + "|2022-23,1000,2000,2400|2023-24,1100,2310|2024/2025,1300",
        HEADS + "|2021,0,0,0" + YEARS,
        "origin,development,Paid" + "".join(f"|{y}-01,{v}-12,{n}" for y, v, n in CELLS),
        "Accident,Valuation,|Year,Date,Paid"
        + "".join(f"|{y},{(date(v, 12, 31) - date(1899, 12, 30)).days},{n}" for y, v, n in CELLS),
    ],
)
def test_what_is_read_without_a_word(content, triangle):
    got = triangle(content)
    assert (got.figures["ultimate.total"], got.said) == (ULTIMATE, "")


@pytest.mark.parametrize(
    "row", ["All Prior,9000,9500,9700", "Average,1250,2155,2400", "Weighted,2.060,1.200"]
)
def test_a_row_that_arithmetic_does_not_explain(row, triangle):
    got = triangle(f"{HEADS}{YEARS}|{row}")
    assert (got.figures["ultimate.total"], got.warnings) == (ULTIMATE, ["row-left-out"])


def test_link_ratios_below_the_amounts(triangle, filing):
    content = f"Paid Losses||{HEADS}{YEARS}||Year,12-24,24-36|2022,2.000,1.200|2023,2.100"
    assert "`range: A3:D6`" in triangle(content).said
    folder = filing("t: {kind: development, triangle: {file: t.csv, range: A3:D6}, tail: 1}")
    got = outcome(folder.write("t.csv", content.replace("|", "\n")))
    assert (got.figures["ultimate.total"], got.said) == (ULTIMATE, "")


def test_every_row_of_selections_is_named_at_once(filing):
    content = f"{HEADS}{YEARS}|Selected,2.100,1.250|CDF,2.625,1.250".replace("|", "\n")
    got = outcome(filing("t: {kind: development, triangle: t.csv}").write("t.csv", content))
    assert "`Selected`, `CDF` may be" in got.said


def test_an_export_of_increments_that_has_no_row_for_nothing(triangle):
    rows = "Year,Age,Paid|2021,12,100|2021,24,50|2021,48,15|2022,12,200|2022,24,100|2022,36,45"
    got = triangle(f"{rows}|2023,12,300|2024,12,80", ", values: incremental")
    # The links are 750 / 600, 495 / 450 and 165 / 150, and 2023 is already at age 24.
    assert got.figures["ultimate.2023"] == pytest.approx(363)
    assert got.figures["selected.12"] == 1.25
    assert "no amount for 2021 at age 36, 2023 at age 24" in got.said
    empty = triangle(f"{rows}|2021,36,|2023,12,300|2024,12,80", ", values: incremental")
    assert "with 0 where nothing was added" in empty.said


def test_half_years_are_refused_as_such(triangle):
    got = triangle(
        "Accident Half-Year,Calendar Half-Year,Paid|2023-07,2023-07,9|2023-07,2024-01,20"
    )
    assert "shorter than a year" in got.said


def test_heads_of_links_on_three_rows(triangle):
    got = triangle(",12,24|Accident,to,to|Year,24,36|2022,1.4,1.2|2023,1.5")
    assert (got.figures["selected.12"], got.figures["selected.24"]) == (pytest.approx(1.45), 1.2)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("Year,12,24,#REF!" + YEARS, "t.csv:1 (column #REF!): The head of this column holds #REF!"),
        ("Year,,24,36" + YEARS, "The column before the first age has amounts, but no head."),
        ("Year,#VALUE!,#VALUE!|#VALUE!,1,2", "This cell holds #VALUE!. 2 more cells"),
        ("Year,12,24,,Line|2022,1,2|,,,9,WC|2023,1", "t.csv:3 (column Line): `WC` is not a year"),
    ],
)
def test_the_cell_at_fault_is_named(content, said, triangle):
    assert said in triangle(content).said


@pytest.mark.parametrize(
    "content",
    [
        "Origin,6,12|2023 H2,5,9|2024 H1,6,8|2024 H2,7",
        "Year,3,6|2024Q1,5,9|2024Q2,6",
        ",3,6|1/1/2024,5,9|4/1/2024,6",
        "Origin,Age,Paid|202401,3,5|202401,6,9|202404,3,6",
        "Accident Quarter,3,6|2023Q4,5,9|2024Q1,6",
        "Accident Year,Accident Half,Age,Paid|2024,1,6,5|2024,1,12,9|2024,2,6,6",
    ],
)
def test_origins_shorter_than_a_year_are_refused_for_that_reason(content, triangle):
    assert "the periods of origin are shorter than a year" in triangle(content).said


@pytest.mark.parametrize(("title", "warnings"), [("Paid", []), ("In thousands", ["units"])])
def test_a_format_in_thousands_matters_only_under_such_a_title(title, warnings, triangle):
    rows = [[2023, (100_000, "#,##0,"), (200_000, "#,##0,")], [2024, (110_000, "#,##0,")]]
    got = triangle(workbook(Data=[[title], ["Year", 12, 24], *rows]))
    assert (got.figures["ultimate.2024"], got.warnings) == (220_000, warnings)
