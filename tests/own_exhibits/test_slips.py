"""Formulas and tables that give a figure, but hardly the one that was meant. All are invented."""

import pytest

import filing_builder
from filing_builder.values.periods import months_to

TABLE = """
t:
  kind: table
  table: t.csv
  rows: {rows}
  blanks: true
  columns:
    a: {{label: A}}
    group: {{label: Group, format: text}}
    x: {{label: X, value: '={formula}', format: "0.000"}}
tiers:
  kind: table
  rows: Tier
  table: {{Office: 2, Contracting: 3, "0042": 4, A: 5, B+: 6, Tier 1: 7}}
  columns: {{lcm: {{label: LCM}}}}
other:
  kind: table
  rows: Year
  table: {{2022: 10, 2023: 10, 2024: 10, 2025: 10}}
  columns: {{premium: {{label: Premium, total: sum}}}}
"""
TRIANGLE = """
t:
  kind: table
  table: t.csv
  rows: Accident Year
  columns: {m12: {label: 12}, m24: {label: 24}, m36: {label: 36}}
  summary:
    link: {label: Link, value: "=FORMULA", format: "0.000"}
"""
WEIGHTED = "sum(next_column) / sum(matched(column, next_column))"
YEARS, GROUPS = ("2023", "2024", "2025"), ("Office", "Contracting", "Office")


def warned(folder):
    return {each.name: str(each) for each in filing_builder.check(folder).warnings}


@pytest.fixture
def table(filing):
    def made(formula, names=YEARS, groups=GROUPS, values=(5, 6, 7)):
        head = "Year" if names[0].isdigit() else "Date"
        rows = "".join(f"{n},{a},{g}\n" for n, a, g in zip(names, values, groups, strict=True))
        folder = filing(TABLE.format(rows=head, formula=formula))
        return folder.write("t.csv", f"{head},A,Group\n{rows}")

    return made


@pytest.fixture
def triangle(filing):
    def made(corner, formula=WEIGHTED):
        rows = f"2023,100,150,165\n2024,300,650,{corner}\n2025,500,{corner},{corner}\n"
        folder = filing(TRIANGLE.replace("FORMULA", formula))
        return folder.write("t.csv", f"Accident Year,12,24,36\n{rows}")

    return made


@pytest.mark.parametrize(
    ("formula", "name"),
    [
        ("sum(a) / sum(other.premium)", "uneven-sums/t.x"),
        ("sum(a) / other.premium.total", "uneven-sums/t.x"),
        ("average(a) / average(other.premium)", "uneven-sums/t.x"),
        ("sum(latest(a, 2)) / count(a)", "uneven-sums/t.x"),
        ("latest(if(a < 7, a, blank())) / latest(other.premium)", "uneven-sums/t.x"),
        ("sum(a) / sum(matched(other.premium, a))", None),
        ("average(latest(a, 2)) / average(a)", None),
        ('sum(if(group = "Office", a, 0)) / count(group = "Office")', None),
        ("sum(latest(a, 5)) / 5", "too-few-rows/t/latest"),
        ("fit_base(a, 4)", "too-few-rows/t/fit_base"),
        ("fit_base(a, 3)", None),
        ("if(1 < a < 3, 1, 0)", "chained-test/t"),
        ("(1 < a) = (a < 3)", None),
        ("months_between(date(year, 7, 1), 2027)", "year-as-date/t.x"),
        ("if(filing.effective > year, 1, 0)", "year-as-date/t.x"),
        ("filing.effective - date(year, 7, 1) - 365", None),
        ("date(2025, 31, 12)", "no-such-date/t/month-31"),
        ("date(2025, 6, 31)", "no-such-date/t/day-31"),
        ("date(2025, 12 + a, 1)", None),
    ],
)
def test_a_doubtful_formula(formula, name, table):
    assert list(warned(table(formula))) == [name] * bool(name)


@pytest.mark.parametrize(
    ("names", "formula", "is_doubtful"),
    [
        (("1/1/2025", "7/1/2023", "1/1/2021"), "running_product(a)", True),
        (("2025 Q2", "2025 Q1", "2024 Q4"), "latest(a)", True),
        (("Jan 2025", "Mar 2025", "Feb 2025"), "previous(a)", True),
        (("4Q24", "1Q25", "3Q25"), "fit_base(a)", True),
        (("4Q24", "1Q25", "2Q25"), "fit_base(a)", False),
        (("1/31/2025", "2/28/2025", "3/31/2025"), "fit_base(a)", False),
        (("1/1/2025", "7/1/2023", "1/1/2021"), "a * 2", False),
    ],
)
def test_dated_rows_in_a_formula_that_depends_on_their_order(names, formula, is_doubtful, table):
    assert list(warned(table(formula, names))) == ["row-order/t"] * is_doubtful


@pytest.mark.parametrize(
    "label", ["7/1/2025", "Jul-25", "July 2025", "7/2025", "2025Q3", "Q3 2025", "3rd Quarter 2025"]
)
def test_a_period_as_people_name_it(label):
    assert months_to(label) == 12 * 2025 + 6
    assert [months_to(other) for other in ("45000", "Quarry 25", "Other")] == [None] * 3


@pytest.mark.parametrize(
    ("word", "value", "name"),
    [
        ("Contractng", "1.000", "misspelled-text/t/contractng"),
        ("42", "1.000", "misspelled-text/t/42"),
        ("A+", "1.000", None),
        ("A-", "1.000", None),
        ("B", "1.000", None),
        ("b +", "6.000", None),
        ("Tier 2", "1.000", None),
    ],
)
def test_a_look_up_takes_only_the_row_that_is_named(word, value, name, table):
    folder = table("lookup(group, tiers.lcm, 1)", groups=("Office", word, "Office"))
    assert folder.printed()["t.x.2024"] == value
    assert list(warned(folder)) == [name] * bool(name)


def test_text_that_matches_nothing_or_nearly_matches(table):
    unknown = table("lookup(group, tiers.lcm, 1)", groups="OCO")
    assert list(warned(unknown)) == ["no-such-text/t/group"]
    for formula in ('if(group = "Office", 1, 0)', 'sumif(group, "Office", a)'):
        misspelled = table(formula, groups=("Office", "Offce", "Other"))
        assert list(warned(misspelled)) == ["misspelled-text/t/offce"]


def test_sumif_gives_a_subtotal_for_each_row_of_another_table(table):
    total = "{lcm: {label: LCM}, a: {label: A, value: '=sumif(t.group, tier, t.a)', format: '0'}}"
    printed = table("a").edit("{lcm: {label: LCM}}", total).printed()
    assert [printed[f"tiers.a.{key}"] for key in ("office", "contracting", "a")] == ["12", "6", "0"]


def test_a_format_that_hands_later_lines_a_zero(table):
    folder = table("a / 100000")
    assert warned(folder) == {}
    folder.edit("      group:", "      y: {label: Y, value: =x * 9}\n      group:")
    assert list(warned(folder)) == ["lost-places/t.x"]


def test_a_latest_year_that_was_never_filled_in(table):
    empty = {"groups": ("Office", "Office", ""), "values": (5, 6, "")}
    assert list(warned(table("a", ("2016", "2017", "2018"), **empty))) == ["empty-year/t/2018"]
    assert warned(table("a", ("2038", "2039", "2040"), **empty)) == {}


@pytest.mark.parametrize(("corner", "name"), [("-", "corner-dash/t"), ("0", "corner-zero/t")])
def test_a_filled_corner_that_changes_a_figure(corner, name, triangle):
    [(found, said)] = warned(triangle(corner)).items()
    assert found == name
    assert "makes t.m12.link 0.889; without them it would be 2.000" in said  # 800 / 900, 800 / 400
    assert warned(triangle(corner, "sum(next_column) / sum(if(next_column > 0, column, 0))")) == {}


def test_a_summary_row_gets_one_warning_for_all_its_columns(triangle):
    assert list(warned(triangle("", "sum(next_column) / sum(column)"))) == [
        "uneven-sums/t.m12.link"
    ]


def test_a_summary_row_that_needs_a_tail(triangle):
    folder = triangle("").append(
        "      cdf: {label: To Ultimate, value: =column.link * next_column.cdf}\n"
    )
    [said] = folder.problems().splitlines()
    assert "`values: {m36: 1.000}`" in said


def test_a_rolled_triangle_asks_only_for_its_new_diagonal(triangle, tmp_path):
    with pytest.raises(filing_builder.InputError) as raised:
        filing_builder.check(filing_builder.roll(triangle(""), tmp_path / "next").folder)
    diagonal, year = (each.found for each in raised.value.problems if ".csv" in each.place.file)
    assert diagonal == "This triangle has no figure for 2024 at 36, 2025 at 24, 2026 at 12."
    assert "no data for" in year


@pytest.mark.parametrize(
    ("head", "cells", "said"),
    [
        ("Ratio", "0.667,0.5,1", ""),
        ("Ratio", "0.666666667,,n/a", ""),
        ("Loss Ratio (%)", "66.7,50,100", ""),
        ("Loss Ratio", "67%,50%,100%", ""),
        ("Last Year's Ratio", "0.1,0.2,0.3", ""),
        ("Ratio", "0.667,0.55,1", "has 0.55, but the formula for t.ratio.2023 gives 50.0%."),
        ("Ratio", "1,0.5,1", "has 1, but the formula for t.ratio.2025 gives 66.7%."),
        ("Loss Ratio (%)", "60,50,90", "In all, 2 rows differ."),
    ],
)
def test_a_computed_column_is_compared_with_the_files(head, cells, said, filing):
    folder = filing("""
        t:
          kind: table
          table: t.csv
          rows: Year
          columns:
            paid: {label: Paid}
            ratio: {label: Loss Ratio, value: =paid / 30, format: 0.0%}
    """)
    rows = map(",".join, zip(("2025,20", "2023,15", "2024,30"), cells.split(","), strict=True))
    found = warned(folder.write("t.csv", "\n".join([f"Year,Paid,{head}", *rows])))
    assert list(found) == ["unread-column/t.ratio"] * bool(said)
    assert said in found.get("unread-column/t.ratio", "")
    assert folder.values()["t.ratio.2023"] == 0.5
