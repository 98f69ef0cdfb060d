"""Every function of the filer's formulas, with and without blanks, recalculated by LibreOffice."""

import re

import pytest

from filing_builder import explain
from filing_builder.compiler.filing import load
from filing_builder.figures.user_functions import VOCABULARY
from tests.support import HEADING, Folder
from tests.workbook.test_workbook import Book, needs_libreoffice, texts

# Invented. `b` has blanks, and the table `rates` has a year more and a year less.
DATA = """\
Year,a,b,Group,Start
2019,10,2,Office,1/31/2019
2020,20,,Mill,7/1/2020
2021,40,8,office,2/29/2020
2022,80,32,Dock Work,12/16/2022
2023,160,,Mill,4/1/2023
"""
# Each formula with its figures, worked by hand. An underscore is a blank.
COLUMNS = {
    "a + b": "12 _ 48 112 _",
    "sum(a, b)": "12 20 48 112 160",
    "average(a, b)": "6 20 24 56 160",
    "product(a, b)": "20 20 320 2560 160",
    "min(5, b)": "2 _ 5 5 _",
    "max(a / 4, b)": "2.5 5 10 32 40",
    "median(a, b, 0)": "2 10 8 32 80",
    "last(a, b)": "2 20 8 32 160",
    "count(a, b)": "2 1 2 2 1",
    "running_sum(b)": "2 _ 10 42 _",
    "running_product(b)": "2 _ 16 512 _",
    "latest(b, 2)": "_ _ 8 32 _",
    "previous(a)": "0 10 20 40 80",
    "previous(b, 1)": "1 2 _ 8 32",
    "next(a)": "20 40 80 160 _",
    "next(b, 1)": "_ 8 32 _ 1",
    "lag(a, 2)": "_ _ 10 20 40",
    "lag(a, -3, 7)": "80 160 7 7 7",
    "if(b > 2, a, 0)": "0 _ 40 80 _",
    "and(a < 100, b > 2)": "0 _ 1 1 0",
    "or(a > 100, b > 2)": "0 _ 1 1 1",
    "a > 10 and a < 80 or a = 160": "0 1 1 0 1",
    "not(a > 20)": "1 1 0 0 0",
    'if(group = "OFFICE", a, blank())': "10 _ 40 _ _",
    'group <> "Mill"': "1 0 1 1 0",
    'contains(group, "dock")': "0 0 0 1 0",
    "lookup(group, tiers.lcm, 9)": "1.5 2 1.5 9 2",
    "lookup_band(a, bands.low, bands.credit)": "1 2 2 3 3",
    "sumif(group, group, a)": "50 180 50 80 180",
    "is_blank(b)": "0 1 0 0 1",
    "if_blank(b / 2, a)": "1 20 4 16 160",
    "matched(a, b)": "10 _ 40 80 _",
    "a * rates.rate": "10 40 120 320 _",
    "round(b / 3, 1) + roundup(a / 7) + rounddown(a / 7)": "3.7 _ 13.7 33.7 _",
    "abs(-a) + sqrt(2 * b) + exp(ln(a))": "22 _ 84 168 _",
    "power(b, 2)": "4 _ 64 1024 _",
    "2023 - year": "4 3 2 1 0",
    "start - date(2020, 1, 1)": "-335 182 59 1080 1186",
    'start >= "7/1/2020"': "0 1 0 1 1",
    "year(start) - 2000 + month(start) + day(edate(start, 1))": "48 28 51 50 28",
    "months_between(start, date(2024, 1, 1))": "59 42 46 12 9",
    "exponential_fit(a, 3)": "10 20 40 80 160",
}
LINES = {
    "sum(b)": 42,
    "average(b)": 14,
    "median(b)": 8,
    "count(b)": 3,
    'count(group = "mill")': 2,
    "latest(b)": 32,
    "average(latest(b, 2))": 20,
    "weighted_average(b, a)": 2900 / 130,
    "weighted_average(latest(a, 2), a)": 32000 / 240,
    "sumproduct(a, b)": 2900,
    'sum(if(group = "office", a, 0))': 50,
    'sumif(group, "office", b)': 10,
    'lookup("mill", tiers.lcm)': 2,
    "fit_base(a, 3)": 2,
    "fit_base(b, 2)": 4,
    "fit_intercept(a)": 5,
    "fit_r_squared(a)": 1,
    "slope(b, a)": 1080 / (7400 / 3),
    "intercept(b, a)": 14 - 1080 / (7400 / 3) * 130 / 3,
    "rsq(b, a)": 1080**2 / (7400 / 3) / 504,
}
OTHERS = """
  tiers: {kind: table, rows: Tier, table: {Office: 1.5, Mill: 2}, columns: {lcm: {label: LCM}}}
  rates:
    kind: table
    hidden: true
    rows: Year
    table: {2018: 9, 2019: 1, 2020: 2, 2021: 3, 2022: 4}
    columns: {rate: {label: Rate}}
  bands:
    kind: table
    rows: Size
    table: {0: 1, 20: 2, 50: 3}
    columns: {low: {label: From, value: =size, hidden: true}, credit: {label: Credit}}
"""


def entries(formulas, prefix):
    return "".join(
        f"      {prefix}{n}: {{label: {prefix}{n}, value: '={formula}', format: '0.000'}}\n"
        for n, formula in enumerate(formulas)
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    table = f"""exhibits:
  t:
    kind: table
    table: t.csv
    rows: Year
    blanks: true
    columns:
      a: {{label: A}}
      b: {{label: B}}
      group: {{label: Group, format: text}}
      start: {{label: Start}}
{entries(COLUMNS, "c")}    lines:
{entries(LINES, "l")}"""
    made = Folder(tmp_path_factory.mktemp("formulas") / "own").write("t.csv", DATA)
    return made.write("filing.yaml", HEADING + table + OTHERS)


@pytest.fixture(scope="module")
def printed(folder):
    return folder.printed()


def test_every_function_is_tried():
    assert set(re.findall(r"(\w+)\(", " ".join([*COLUMNS, *LINES]))) == set(VOCABULARY)


@pytest.mark.parametrize(("number", "formula"), list(enumerate(COLUMNS)))
def test_a_columns_formula(number, formula, printed):
    expected = ["" if word == "_" else f"{float(word):,.3f}" for word in COLUMNS[formula].split()]
    assert [printed[f"t.c{number}.{year}"] for year in range(2019, 2024)] == expected


@pytest.mark.parametrize(("number", "formula"), list(enumerate(LINES)))
def test_a_lines_formula(number, formula, printed):
    assert printed[f"t.l{number}"] == f"{LINES[formula]:,.3f}"


@pytest.mark.parametrize(
    ("formula", "filled_in"),
    [
        ("lag(a, 2)", "ROUND(10, 3)"),
        ('if(group = "OFFICE", a, blank())', 'ROUND(IF("office" = "OFFICE", 40, blank), 3)'),
        ("latest(b, 2)", "ROUND(LATEST([8, 32, blank], 2), 3)"),
    ],
)
def test_explain_writes_the_figures_in(formula, filled_in, folder):
    [told] = explain(folder, f"t.c{list(COLUMNS).index(formula)}.2021")
    assert told.filled_in == filled_in


@needs_libreoffice
def test_the_workbook_follows_changed_inputs(folder, tmp_path):
    book, settings = Book(folder, tmp_path / "a.xlsx"), {"t.a.2021": 55, "t.b.2022": 3}
    settings |= {"t.b.2023": 6, "tiers.lcm.mill": 4, "rates.rate.2020": 7}
    for figure, value in settings.items():
        book.cell(figure).value = value
    assert book.differences(book.recalculated(), load(folder, settings=settings)) == {}


@needs_libreoffice
def test_a_changed_word_puts_its_row_out_of_date(folder, tmp_path):
    book = Book(folder, tmp_path / "a.xlsx")
    changed = book.cell("t.b.2021").offset(column=1)
    assert changed.value == "office"
    changed.value = "Mill"
    alarms = [
        (sheet.title, cell.row)
        for sheet in book.recalculated()
        for row in sheet.iter_rows()
        for cell in row
        if cell.value == "Out of date: build again"
    ]
    assert alarms == [("t", changed.row)]


@needs_libreoffice
def test_no_formula_is_too_long_for_excel(filing, tmp_path):
    """Each `a` is a figure on a sheet with a long name, and each `b` may be blank."""
    long = "a_rather_long_name_for_a_table"
    products = ", ".join(["(" + " + ".join(["x.a * x.b"] * 20) + ")"] * 14)
    nested = "if_blank(" * 25 + "x.b" + " + 1, x.a)" * 25
    folder = filing(f"""
        x:
          kind: table
          label: {long}
          rows: Row
          table: x.csv
          blanks: true
          columns: {{a: {{label: A}}, b: {{label: B}}}}
        y:
          kind: table
          rows: Row
          table: x.csv
          footnotes: false
          columns:
            wide: {{label: Wide, value: "=sum({products})"}}
            deep: {{label: Deep, value: "={nested}"}}
            any: {{label: Any, value: '=or({", ".join(["x.a"] * 250)})'}}
            named: {{label: Named, value: '=or({", ".join(['row = "r1"'] * 250)})'}}
          lines:
            many: {{label: Many, value: "=sum({" + ".join(["x.a * x.a"] * 25)})"}}
    """)
    rows = "".join(f"r{n},{n},{n % 3 or ''}\n" for n in range(6))
    rows += f"{long},1,1\n"
    book = Book(folder.write("x.csv", f"Row,a,b\n{rows}"), tmp_path / "a.xlsx")
    formulas = [text for text in texts(book.formulas) if text.startswith("=")]
    assert max(map(len, formulas)) <= 8_192 < sum(map(len, formulas)) / 7
    assert book.differences(book.recalculated(), load(folder)) == {}
    assert folder.values()["y.wide.r2"] == 14 * 20 * 2 * 2
