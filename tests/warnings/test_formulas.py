"""The warnings about formulas and blanks."""

import pytest

from filing_builder import check
from filing_builder.problems.catalog import formulas
from tests.warnings.cases import case

TABLE = "Month,a,b,group\nJan 2020,1,4,Office\nFeb 2020,2,5,Office\nMar 2020,3,6,Store\n"
COLUMNS = "a: {label: A}, b: {label: B}, group: {label: Group, format: text}"


@pytest.fixture
def line(filing):
    """A line with this formula, under a table."""

    def made(formula, table=TABLE, more=""):
        return filing(f"""
            t:
              kind: table
              table: t.csv
              rows: Month
              columns: {{{COLUMNS}}}
              lines:
                x:
                  label: X
                  value: {formula}
              {more}
        """).write("t.csv", table)

    return made


def of_a_formula(kind, with_slip, without):
    return case(kind)(lambda slip, line: line(with_slip if slip else without))


test_a_date = of_a_formula(formulas.DATE_IN_FORMULA, "=7/1/2025 + 1", '="7/1/2025" + 1')
test_a_year = of_a_formula(formulas.YEAR_AS_DATE, "=month(2027)", "=month(date(2027, 1, 1))")
test_a_day = of_a_formula(formulas.NO_SUCH_DATE, "=date(2027, 2, 29)", "=date(2028, 2, 29)")
test_places = of_a_formula(formulas.LOST_PLACES, "=0.00494", "=0.00504")
test_text = of_a_formula(formulas.NO_SUCH_TEXT, '=count(group = "Mill")', '=count(group = "Store")')
test_rows = of_a_formula(formulas.TOO_FEW_ROWS, "=sum(latest(a, 4))", "=sum(latest(a, 3))")
test_a_chain = of_a_formula(formulas.CHAINED_TEST, "=1 < 2 < 3", "=1 < 2 and 2 < 3")
test_sums = of_a_formula(
    formulas.UNEVEN_SUMS,
    "=sum(latest(a, 2)) / sum(b)",
    "=sum(latest(a, 2)) / sum(latest(b, 2))",
)


@case(formulas.MISSPELLED_TEXT)
def test_a_misspelled_word(slip, line):
    table = TABLE.replace("5,Office", "5,Offices" if slip else "5,Outside")
    return line('=count(group = "Office")', table)


@case(formulas.ROW_ORDER)
def test_rows_that_run_backward(slip, line):
    return line("=last(a)", TABLE.replace("Jan 2020", "Jan 2021" if slip else "Jan 2019"))


@case(formulas.AVERAGED_DASH)
def test_a_dash_in_an_average(slip, line):
    return line("=average(a)", TABLE.replace(",2,", ",-," if slip else ",0,"))


def triangle(filing, corner):
    return filing("""
        t:
          kind: table
          table: t.csv
          rows: Year
          columns: {m12: {label: 12}, m24: {label: 24}, m36: {label: 36}}
          lines: {x: {label: X, value: =average(m24)}}
    """).write("t.csv", "Year,12,24,36\n2026,5,8,9\n2027,6,9,_\n2028,7,_,_\n".replace("_", corner))


@case(formulas.CORNER_DASH)
def test_dashes_in_a_corner(slip, filing):
    return triangle(filing, "-" if slip else "")


@case(formulas.CORNER_ZERO)
def test_zeros_in_a_corner(slip, filing):
    return triangle(filing, "0" if slip else "")


@case(formulas.EMPTY_YEAR)
def test_a_latest_year_with_nothing_in_it(slip, filing):
    exhibit = "t: {kind: table, table: t.csv, rows: Year, blanks: true, columns: {a: {label: A}}}"
    return filing(exhibit).write("t.csv", f"Year,a\n2026,1\n2027,2\n2028,{'' if slip else 3}\n")


def rates(filing, more=""):
    def column(name):
        return f'{{label: {name}, total: "=weighted_average({name}, payroll)"{more}}}'

    return filing(f"""
        t:
          kind: table
          rows: Class
          table:
            A: {{payroll: 500, current: 1.00, proposed: 1.00}}
            B: {{payroll: 300, current: 1.20, proposed: 1.21}}
            C: {{payroll: 200, current: 1.53, proposed: 1.55}}
          columns:
            payroll: {{label: Payroll}}
            current: {column("current")}
            proposed: {column("proposed")}
          lines:
            change: {{label: Change, value: =proposed.total / current.total - 1, format: +0.00%}}
    """)


def test_a_change_between_totals_that_have_their_columns_places(filing):
    [warning] = check(rates(filing)).warnings
    assert warning.name == "lost-places/t.change"
    assert "is 0.00%, but would be +0.60%" in warning.found


def test_a_total_with_a_format_of_its_own(filing):
    result = check(rates(filing, ', total_format: "0.0000"'))
    names = ("t.current.total", "t.proposed.total", "t.change", "t.current.a")
    # (500 + 360 + 306) / 1,000 and (500 + 363 + 310) / 1,000
    assert [result.figures[n].printed for n in names] == ["1.1660", "1.1730", "+0.60%", "1.00"]
    assert result.warnings == ()
