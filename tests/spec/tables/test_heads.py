"""Which column is which, and in what unit. All figures are invented."""

import pytest

from filing_builder.values.periods import Period, parse_period
from tests.spec.tables.outcomes import CLAIMS, RATIO, outcome, workbook
from tests.support import run

BOTH = "paid_losses: {label: Paid}, incurred_losses: {label: Incurred}"


@pytest.mark.parametrize(
    "heads",
    [
        "Policy,Paid,Incurred|Year,Losses,Losses",
        "Year,Losses,|,Paid,Incurred",
        ",Losses,|Year,Paid,Incurred",
        "Year,Paid Losses,Incurred Losses|,(USD),-",
        "(1),(2),(3)|Year,Paid Losses,Incurred Losses",
        'Year,(1) Paid Losses,"Incurred\nLosses (a)"',
    ],
)
def test_heads_on_two_rows(heads, read):
    got = read(f"Losses by year|{heads}|2019,100,150", columns=BOTH)
    assert (got.column("paid_losses"), got.column("incurred_losses")) == (
        {"2019": 100},
        {"2019": 150},
    )
    assert got.said == ""


def test_merged_heads(read):
    def merge(book, sheet):
        sheet.merge_range("A1:A2", "Year")
        sheet.merge_range("B1:C1", "Losses")

    book = workbook(merge, Data=[[], [None, "Indemnity", "Medical"], [2019, 1, 2]])
    got = read(book, columns="indemnity: {label: I}, medical: {label: M}", table="t.xlsx")
    assert (got.figures["indemnity.2019"], got.figures["medical.2019"], got.said) == (1, 2, "")


def test_heads_that_are_numbers(read):
    columns = "m12: {label: 12-24}, m24: {label: 24-36}"
    got = read("Accident Year,12-24,24-36|2013,1.448,1.158", "Accident Year", columns)
    assert (got.figures["m12.2013"], got.figures["m24.2013"]) == (1.448, 1.158)


@pytest.mark.parametrize(
    "table",
    [
        "Year,2019,2020|Losses,1130,2470|Claims,3,4",
        "A title|,PY 2020,PY 2019,Total|Claims,4,3,7|Premium,8,9,17|Losses,2470,1130,3600",
    ],
)
def test_years_across_the_top(table, read):
    got = read(table, columns=CLAIMS)
    assert got.column() == {"2019": 1130, "2020": 2470, "total": 3600}
    assert (got.column("claims")["2020"], got.said) == (4, "")


def test_a_slip_under_years_across_the_top_is_located(read):
    assert read("Year,2019,2020|Losses,1,x").said.startswith("t.csv:2 (column 3): `x` is not")
    assert "The Total is 9, but" in read("Year,2019,2020,Total|Losses,1,2,9").said
    assert "numbers under `Prior`" in read("Year,Prior,2019,2020|Losses,5,1,2").said


@pytest.mark.parametrize("head", ["Capital Gains Share", "Gains", "% Cap. Gain"])
def test_an_unread_column_that_is_like_a_missing_one(head, filing):
    folder = filing("""
        investment_returns:
          {assets: t.csv, income_tax_rate: 20%, proration: 25%, investment_expense: 0%}
    """)
    table = "asset,value,pre_tax_return,taxable_share,{}\nStock,100,10%,30%,60%\n"
    assert "Did you mean gains_share?" in outcome(folder.write("t.csv", table.format(head))).said
    assert outcome(folder.write("t.csv", table.format("Rating"))).said == ""
    # Gains and 30% of the rest are taxed in full, and a quarter of what is left is prorated.
    taxed = 0.6 + 0.4 * 0.3 + 0.4 * 0.7 * 0.25
    got = outcome(folder.write("t.csv", table.format("Gains Share")))
    assert got.figures["post_tax_yield"] == pytest.approx(0.1 * (1 - 0.2 * taxed))


@pytest.mark.parametrize(
    "table",
    [
        "(000's omitted)|Year,Losses|2019,1130",
        "Amounts in $M|Year,Losses|2019,1130",
        "Year,Losses ($000)|2019,1130",
        "Year,Losses|,($000)|2019,1130",
        "Year,Losses|2019,1130|Note: amounts are in thousands",
    ],
)
def test_a_unit_that_the_exhibit_does_not_print(table, read):
    got = read(table)
    assert (got.figures["losses.2019"], got.warnings) == (1130, ["units"])


def test_a_unit_that_agrees_or_is_none(read):
    printed = "losses: {label: Losses ($000)}"
    assert read("In thousands|Year,Losses|2019,1130", columns=printed).said == ""
    assert read("Losses over $250,000|Year,Losses|2019,1130").said == ""
    assert "prints losses as thousands" in read("Year,Losses ($)|2019,11", columns=printed).said


def test_a_unit_that_contradicts_a_built_in_exhibit(copy):
    folder = copy("de-2013").edit("year,", "In millions\nyear,", "reserves.csv")
    assert "says millions, but unpaid_losses, unpaid_lae" in outcome(folder).said
    folder.edit("In millions", "($000)", "reserves.csv")
    assert outcome(folder).said == ""
    got = outcome(folder.edit("surplus", "Surplus (in millions)", "reserves.csv"))
    assert got.figures == {}
    assert "says millions, but surplus should be in thousands" in got.said


def test_fractions_under_a_head_that_says_percent(read):
    assert read("Year,Ratio (%)|2019,0.65|2020,1.04", columns=RATIO).warnings == ["percent"]
    got = read("Year,Ratio|,(%)|2019,65|2020,0.75", columns=RATIO)
    assert (got.figures["ratio.2019"], got.figures["ratio.2020"], got.said) == (0.65, 0.0075, "")


def test_missing_columns_make_one_message_with_every_choice(read):
    others = [f"c{letter}" for letter in "abcdefghijkl"]
    [message] = read(f"Year,{','.join(others)}|2019", columns=CLAIMS).said.splitlines()
    assert "There is no column losses, and no column claims" in message
    assert ", ".join(others) in message


def test_the_account_of_a_table(read, tmp_path):
    rows = [["In thousands"], ["Policy Year", "Losses", "Remark"], ["(1)", "(2)"]]
    rows += [[2019, 1130, "ok"], [2020, 2470], ["All Years", 3600], ["Source: the bureau"]]
    read(workbook(Data=rows), "Year", "losses: {label: L ($000)}", "{file: t.xlsx, range: A1:C9}")
    assert "Left out" not in run("check", tmp_path / "own").stdout
    shown = run("check", tmp_path / "own", "--verbose").stdout
    for sentence in (
        "The sheet Data was read, in the range A1:C9.",
        "The heads are on line 2.",
        "Columns read: year (`Policy Year`), losses.",
        "Columns left out, since the exhibit does not use them: `Remark`.",
        "Taken to be in thousands: losses.",
        "Left out, line 1: above the heads.",
        "Left out, line 3: the columns' numbers.",
        "Left out, line 7: a note.",
    ):
        assert sentence in shown


def test_a_title_that_contradicts_the_unit_in_a_columns_name(read):
    columns = "payroll_thousands: {label: Payroll}"
    table = "Payroll in {}|year,payroll_thousands|2019,1130"
    assert read(table.format("hundreds"), columns=columns).warnings == ["units"]
    assert read(table.format("thousands"), columns=columns).said == ""


def test_a_first_column_of_years_needs_no_head(read):
    assert read(",Losses,IBNR|2022,500,10|2023,400,90").column()["2023"] == 400
    assert "There is no column year" in read(",Losses,IBNR|1,500,10|2,400,90").said


def test_errors_in_place_of_heads_are_named(read):
    assert read("Year,#REF!|2022,500").said.startswith("t.csv:1: This cell holds #REF!.")


def test_a_quarter_with_spaces_around_its_dash():
    assert parse_period("2021 - 3") == Period(2021, 3)
