"""Each function of a formula at its edges. Every result is found both for the whole column and
cell by cell, as `explain` and the workbook have it."""

import math
import statistics
from datetime import date

import numpy as np
import pytest

from filing_builder import Place
from filing_builder.figures.blanks import BLANK, is_blank
from filing_builder.figures.evaluation import Dependencies, Evaluation
from filing_builder.figures.formats import CHANGE, FOUR_PLACES, PERCENTAGE, Format
from filing_builder.figures.formula_tree import Block, Constant
from filing_builder.figures.formulas import running
from filing_builder.figures.matching import Matcher
from filing_builder.figures.parser import parse_formula
from filing_builder.figures.terms import value_of, written
from filing_builder.figures.text_columns import Text
from filing_builder.values.axis import Axis
from tests.support import refusal

HERE, FAILS = Place("filing.yaml", 1), "fails"
ROWS, SIDES = Axis.of("row", "abcd"), Axis.of("side", "lr")
YEARS = Axis.of("year", (2021, 2022, 2024))
TIERS = Axis.labeled("tier", {"first": "Preferred", "second": "Standard"})


def block(name, values, *axes):
    return Block(name, name, Constant(values, *axes), FOUR_PLACES, HERE, rounded=False)


def counting(name, rows):
    return block(name, range(1, rows + 1), Axis.of(name, range(rows)))


NAMED = {
    "y": block("y", [2, 3, 7, 9], ROWS),
    "gap": block("gap", [5, BLANK, 1, 4], ROWS),
    "grid": block("grid", [[1, 2], [3, BLANK], [5, 6], [7, 11]], ROWS, SIDES),
    "side": block("side", [10, 100], SIDES),
    "twin": block("twin", [4, 3], Axis.of("twin", "rl")),
    "other": block("other", [1, 2], Axis.of("row", "yz")),
    "loss": block("loss", [5, 7, 11], YEARS),
    "late": block("late", [70, 110], YEARS.only(["2022", "2024"])),
    "year": Text(YEARS.keys, "year", YEARS, names_rows=True),
    "lcm": block("lcm", [1.25, 1.5], TIERS),
    "group": Text(["Shop", "Yard", "shop", "Mill"], "group", ROWS),
    "hand": Text(["Left", "Right"], "hand", SIDES),
    **{f"to_{rows}": counting(f"to_{rows}", rows) for rows in (12, 13, 2000, 2001)},
}


def parsed(text, **matching):
    return parse_formula(text, HERE, NAMED.__getitem__, Matcher(**matching))


def result(text, **matching):
    return worked_out(parsed(text, **matching))


def worked_out(formula):
    """A blank is None."""
    column = Block("result", "", formula, FOUR_PLACES, HERE, rounded=False)
    evaluation = Evaluation(Dependencies([column]))
    with np.errstate(all="ignore"):
        whole = evaluation.values(column).ravel().tolist()
        by_cell = [value_of(cell.term, evaluation.read) for cell in column.cells()]
    whole, by_cell = (
        [None if is_blank(n) else FAILS if math.isnan(n) else n for n in each]
        for each in (whole, by_cell)
    )
    assert by_cell == pytest.approx(whole)
    return whole if column.axes else whole[0]


def day(*parts):
    return (date(*parts) - date(1899, 12, 30)).days


LINE = statistics.linear_regression([1, 2, 4], [5, 7, 11])
RESULTS = {
    "exp(1000)": FAILS,
    "if(y > 3, y, 0 - y)": [-2, -3, 7, 9],
    "1 + 2 = 3": 1,
    "3 = 1 + 2": 1,
    "round(2.5)": 3,
    "round(1 / 3, 12) * 1e12": 333_333_333_333,
    "round(2.5e12, -12)": 3e12,
    # Tests
    "and(y > 2, y < 9)": [0, 1, 1, 0],
    "y < 3 or y > 7": [1, 0, 0, 1],
    "and(gap, y > 3)": [0, 0, 1, 1],
    "and(gap, y)": [1, None, 1, 1],
    "or(gap > 4, y > 8)": [1, None, 0, 1],
    "or(y, 1 / (y - 3))": [1, FAILS, 1, 1],
    "not(y - 2)": [1, 0, 0, 0],
    # Summaries
    "sum(gap)": 10,
    "count(gap)": 3,
    "count(y > 2)": 3,
    "count(gap, y)": [2, 1, 2, 2],
    "count(grid)": 7,
    "average(grid)": 5,
    "last(gap, y)": [2, 3, 7, 9],
    "last(y)": 9,
    "last(y, gap)": [5, 3, 1, 4],
    "last(1 / (y - 3), y)": [2, FAILS, 7, 9],
    "min(gap, 3)": [3, None, 1, 3],
    "min(gap, y)": [2, 3, 1, 4],
    # Rows in order
    "running_sum(gap)": [5, None, 6, 10],
    "running_product(y)": [2, 6, 42, 378],
    "latest(y, 1)": [None, None, None, 9],
    "latest(gap, 2)": [None, None, 1, 4],
    "latest(gap, 3)": [5, None, 1, 4],
    "lag(y, 1)": [None, 2, 3, 7],
    "lag(y, -1)": [3, 7, 9, None],
    "lag(y, 1000, 6) + lag(y, -1000, 1)": [7] * 4,
    "sum(latest(to_2000, 2000))": 2000 * 2001 / 2,
    # Fits. The years 2021, 2022 and 2024 count as 1, 2 and 4.
    "slope(loss)": LINE.slope,
    "intercept(loss)": LINE.intercept,
    "rsq(y)": statistics.correlation([1, 2, 3, 4], [2, 3, 7, 9]) ** 2,
    "fit_base(9 - y)": FAILS,
    # Bands
    "lookup_band(y, y / 2 + 2, y * 10)": [FAILS, 20, 90, 90],
    "lookup_band(gap, y, y * 10)": [30, None, FAILS, 30],
    "lookup_band(9, max(y, 3), y)": FAILS,
    "lookup_band(9, y, gap)": FAILS,
    # Dates
    "date(1900, 3, 1)": 61,
    "date(9999, 12, 31)": day(9999, 12, 31),
    "date(1899, 12, 31)": FAILS,
    "date(10000, 1, 1)": FAILS,
    "day(date(2027, 3, 17))": 17,
    "edate(date(2027, 1, 17), 2)": day(2027, 3, 17),
    "edate(date(2028, 1, 31), 1)": day(2028, 2, 29),
    "months_between(date(2026, 7, 1), date(2027, 3, 15))": 8,
    "months_between(date(2026, 7, 1), date(2027, 3, 16))": 9,
    'year("2027-03-17")': 2027,
    # Other tables' rows
    "side * twin": [30, 400],
    "sum(y * side)": 21 * 110,
    "late + year": [2092, 2134],
    'lookup("second", lcm)': 1.5,
    'sumif(group, "Shop", y)': 9,
}


@pytest.mark.parametrize("text", RESULTS)
def test_a_result(text):
    assert result(text) == pytest.approx(RESULTS[text], abs=1e-12)


def test_each_column_of_a_table_has_its_own_running_sum():
    assert worked_out(running(NAMED["grid"], ROWS)) == [1, 2, 4, None, 9, 8, 16, 19]


def test_the_tables_own_rows_decide():
    assert result("if_blank(late, loss)", rows=YEARS, allows_blanks=True) == [5, 70, 110]
    assert "late has no row for 2021. Add what" in refusal(parsed, "loss + late", rows=YEARS)
    assert result("sum(y * side)", rows=ROWS) == 21 * 110


def test_a_column_of_another_table_keeps_its_years():
    assert result("late + year", rows=NAMED["late"].axes[0]) == [2092, 2134]


REFUSALS = {
    "round(y, 13)": "whole number from -12 to 12",
    "round(y, -13)": "whole number from -12 to 12",
    "round(y, y)": "whole number from -12 to 12",
    "lag(y, 1001)": "from -1,000 to 1,000",
    "latest(y, 0)": "from 1 to 2,000",
    "latest(to_2001, 1)": "limited to a table of 2,000 rows",
    "abs(group)": "group is a column of text",
    "group = hand": "group and hand do not have the same rows",
    'sumif(group, "Shop", side)': "group and side do not have the same rows",
    "y + other": "y has no row for y, z. To choose its row by a column of text",
    "vlookup(y)": "Use lookup or lookup_band. The functions are abs,",
}


@pytest.mark.parametrize("text", REFUSALS)
def test_a_refusal(text):
    assert REFUSALS[text] in refusal(parsed, text)


def test_an_unknown_function_gets_the_list_once():
    assert refusal(parsed, "zzzzzz(y)").count("The functions are") == 1


@pytest.mark.parametrize(
    ("formula", "most", "said"),
    [
        (lambda n: "(" * n + "y" + ")" * n, 60, "operations deep"),
        (lambda n: "abs(" * n + "y" + ")" * n, 60, "operations deep"),
        (lambda n: "-" * n + "y", 60, "operations deep"),
        (lambda n: "+" * n + "y", 60, "operations deep"),
        (lambda n: "y" + "+y" * n, 60, "operations deep"),
        (lambda n: "y+y".replace("+", "+".ljust(n - 2)), 4000, "longer than 4,000"),
        (lambda n: f"sum({', '.join('y' * n)})", 255, "256 arguments"),
    ],
)
def test_the_largest_formula(formula, most, said):
    assert parsed(formula(most)).axes == (ROWS,)
    assert said in refusal(parsed, formula(most + 1))


def test_a_long_formula_is_cut_short_in_a_message():
    whole = "y" + " " * 78 + "+"
    assert f"`{whole}`" in refusal(parsed, whole)
    assert f"`{whole[:77]}...`" in refusal(parsed, f"{whole}+")


@pytest.mark.parametrize(("text", "count"), [("1 < y", 0), ("1 < y + 1", 0), ("1 < y < 3", 1)])
def test_two_comparisons_in_a_row_are_doubted(text, count):
    doubts = []
    parsed(text, doubt=doubts.append)
    assert len(doubts) == count


@pytest.mark.parametrize(
    ("text", "row", "expected"),
    [
        ("average(y)", 0, "AVERAGE(2, 3, 7, 9)"),
        ("sumproduct(side, side)", 0, "SUMPRODUCT([10, 100], [10, 100])"),
        ("sum(to_12)", 0, "SUM(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)"),
        ("sum(to_13)", 0, "SUM(1, 2, 3, ... 9 more ..., 13)"),
        ("sum(latest(y, 2))", 0, "SUM(LATEST([2, 3, 7, 9], 2))"),
        ("latest(y, 2)", 2, "7"),
        ("previous(y)", 1, "2"),
        ("count(sum(side) > 3)", 0, "COUNT(IF(SUM(10, 100) > 3, 1, blank))"),
    ],
)
def test_a_cells_formula_in_numbers(text, row, expected):
    evaluation = Evaluation(Dependencies([]))
    term = parsed(text).term({"row": row})
    assert written(term, lambda cell: f"{evaluation.value(cell):g}") == expected


def test_words_too_long_for_a_spreadsheet_give_only_the_answer():
    def formula(length):
        return written(parsed(f'group = "{"x" * length}"').term({"row": 0}), str)

    assert formula(200) == f'"Shop" = "{"x" * 200}"'
    assert formula(201) == "0"


def test_zero_has_no_sign():
    values = np.array([0, -0.00004, 0.0001, -0.0001])
    assert CHANGE.texts(values) == ["0.00%", "0.00%", "+0.01%", "-0.01%"]


def test_only_a_cell_with_more_places_has_a_format_of_its_own():
    column = block("column", [1, 2], SIDES)
    column.widen((0,), 4)
    column.widen((1,), 5)
    assert column.formats == {(1,): Format(5)}


def test_a_percentage_is_widened_to_the_places_of_its_value():
    assert PERCENTAGE.to_value_places(5).text(0.12345) == "12.345%"
    assert Format(2).to_value_places(5).text(0.12345) == "0.12345"


@pytest.mark.parametrize(
    ("value", "printed"),
    [
        ("=date(2027, 3, 1) + 30", "3/31/2027"),
        ("=if(1 < 2, date(2027, 3, 1), blank())", "3/1/2027"),
        ("=date(2027, 3, 1) + date(2027, 3, 1)", f"{2 * day(2027, 3, 1):,}.0000"),
        ("1899", "1,899"),
        ("1900", "1900"),
        ("2200", "2200"),
        ("2201", "2,201"),
    ],
)
def test_what_prints_as_a_date_or_a_year(value, printed, filing):
    folder = filing(f'own: {{kind: lines, lines: {{a: {{label: Year, value: "{value}"}}}}}}')
    assert folder.printed()["own.a"] == printed


def test_each_row_of_a_long_column_may_read_the_next(filing):
    folder = filing("""
        own:
          kind: table
          table: own.csv
          rows: Row
          columns:
            paid: {label: Paid}
            unpaid: {label: Unpaid, value: "=paid + next(unpaid, 0)"}
    """).write_rows("own.csv", [{"row": f"r{n}", "paid": 2} for n in range(200)])
    values = folder.values()
    assert [values[f"own.unpaid.r{n}"] for n in (0, 1, 199)] == [400, 398, 2]
