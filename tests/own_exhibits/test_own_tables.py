"""The filer's own tables: gaps, dates, heads, look-ups and summary rows. All data is invented."""

import pytest
from lxml import html

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose

TRIANGLE = """
tri:
  kind: table
  table: tri.csv
  rows: Accident Year
  columns:
    m12: {label: 12-24, total: average}
    m24: {label: 24-36, total: average}
"""
LINKS = "Accident Year,m12,m24\n2023,1.448,1.158\n2024,1.503,1.221\n2025,1.684,{}\n"
RATES = """
rates:
  kind: table
  table: rates.csv
  rows: Class Code
  columns:
    group: {label: Group, format: text}
    payroll: {label: Payroll, total: sum}
    cost: {label: Loss Cost}
    rate: {label: Rate, value: =cost * 1.5, format: "0.00"}
    minimum: {label: Minimum, value: "=min(1000, rate * 150)", format: $1}
tiers:
  kind: table
  rows: Group
  table: {Contracting: 1.4, Other: 1.2}
  columns: {lcm: {label: LCM}}
"""
COSTS = "Class Code,Group,Payroll,Cost\n0300,other,100,2.00\n0318,contracting,300,{}\n"


def warned(folder):
    return {each.name: str(each) for each in filing_builder.check(folder).warnings}


def words(folder):
    """The wording of each of the exhibits' pages, without laying them out."""
    pages = (html.fromstring(part.html) for part in compose(load(folder)).parts if part.exhibit)
    return [
        [" ".join(" ".join(line.itertext()).split()) for line in page.iter("h1", "tr", "p")]
        for page in pages
    ]


@pytest.fixture
def triangle(filing):
    return lambda corner, keys="": filing(TRIANGLE + keys).write("tri.csv", LINKS.format(corner))


@pytest.fixture
def rates(filing):
    return lambda cost="3.00": filing(RATES).write("rates.csv", COSTS.format(cost))


@pytest.fixture
def lines(filing):
    def made(*values):
        entries = (
            f"    {name}: {{label: {name.upper()}, value: {value}}}"
            for name, value in zip("abcd", values, strict=False)
        )
        return filing("t:\n  kind: lines\n  lines:\n" + "\n".join(entries))

    return made


@pytest.mark.parametrize(
    ("corner", "keys"),
    [("", ""), ("", "  blanks: true"), ("–", '  symbols: "-"'), ("N/A", "  symbols: [n/a]")],
)
def test_a_blank_stays_blank_and_out_of_the_average(corner, keys, triangle):
    folder = triangle(corner, keys)
    printed = folder.printed()
    assert (printed["tri.m24.2025"], printed["tri.m24.total"]) == (corner, "1.190")
    assert warned(folder) == {}


@pytest.mark.parametrize(
    ("old", "new", "file"),
    [
        ("1.221", "", "tri.csv"),  # The latest diagonal is missing.
        ("label: 24-36", "label: Losses", "filing.yaml"),
        ("  columns:", "  blanks: false\n    columns:", "filing.yaml"),
    ],
)
def test_an_empty_cell_that_may_have_been_forgotten(old, new, file, triangle):
    said = triangle("").edit(old, new, file).problems()
    assert "m24 is empty" in said
    assert "`blanks: true`" in said
    assert "\n" not in said


def test_a_dash_in_a_triangles_corner_is_left_out_of_its_average(triangle):
    folder = triangle("-", '    both: {label: Both, value: =m12 + m24, format: "0.000"}')
    printed = folder.printed()
    assert [printed[f"tri.{n}"] for n in ("m24.2025", "m24.total", "both.2025")] == [
        "-",
        "1.190",
        "1.684",
    ]
    assert list(warned(folder)) == ["corner-dash/tri"]


@pytest.mark.parametrize(
    "column",
    [
        "{label: Paid, total: average}",
        "{label: Paid, total: =average(m24)}",
        "{label: Paid, total: =sum(m24) / count(m24)}",
        '{label: Paid, total: "=weighted_average(m24, m12)"}',
        "{label: Paid}\n      twice: {label: Twice, value: =2 * m24, total: =median(twice)}",
    ],
)
def test_any_other_dash_in_an_average_is_zero_with_a_warning(column, triangle):
    folder = triangle("-").edit("{label: 24-36, total: average}", column)
    assert folder.printed()["tri.m24.2025"] == "0.000"
    assert "tri.csv:4" in warned(folder)["averaged-dash/tri.m24"]


def test_a_dash_in_a_sum_needs_no_warning_but_one_among_averaged_lines_does(triangle, lines):
    assert warned(triangle("-").edit("24-36, total: average", "Paid, total: sum")) == {}
    assert list(warned(lines('"-"', 4, '"=average(a, b)"'))) == ["averaged-dash/t.a"]


def test_an_a_rated_class_has_no_rate_and_no_minimum(rates):
    printed = rates("(a)").printed()
    assert [printed[f"rates.{n}.0318"] for n in ("cost", "rate", "minimum")] == ["(a)"] * 3
    assert (printed["rates.minimum.0300"], printed["rates.payroll.total"]) == ("$450", "400")


def test_a_ratio_of_sums_over_different_rows_is_warned_of(rates):
    folder = rates("a").edit("=cost * 1.5,", "=cost * 1.5, total: TOTAL,")
    folder.edit("TOTAL", '"=sumproduct(payroll, rate) / sum(payroll)"')
    assert "0318" in warned(folder)["uneven-sums/rates.rate.total"]
    folder.edit("sum(payroll)", "sum(matched(payroll, rate))")
    assert (folder.printed()["rates.rate.total"], warned(folder)) == ("3.00", {})


def test_a_line_must_not_be_blank(triangle):
    folder = triangle("", "  lines: {last: {label: Last, value: =m24.2025}}")
    assert "tri.last is blank" in folder.problems()


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=cost * tiers.lcm", ["2.40", "4.20"]),
        ('"=cost * lookup(group, tiers.lcm)"', ["2.40", "4.20"]),
        ("""'=if(group = "Other", 1, 2)'""", ["1.00", "2.00"]),
    ],
)
def test_a_factor_by_group(formula, expected, rates):
    printed = rates().edit("=cost * 1.5", formula).printed()
    assert [printed[f"rates.rate.{code}"] for code in ("0300", "0318")] == expected


def test_a_group_that_is_not_there(rates):
    folder = rates().edit("=cost * 1.5", """'=if(group = "Othr", 1, 2)'""")
    assert "Did you mean other?" in warned(folder)["no-such-text/rates/othr"]
    folder.edit("""'=if(group = "Othr", 1, 2)'""", "=tiers.lcm").edit("Other:", "Office:")
    assert "tiers.lcm has no row for other" in folder.problems()
    assert "is a column of text" in folder.edit("=tiers.lcm", "=group * 2").problems()


def test_dates_in_a_table_and_in_lines(filing, lines):
    folder = filing("""
        r:
          kind: table
          rows: Step
          table: {1: 7/1/2010, 2: "January 1, 2011"}
          columns:
            start: {label: Effective}
            end: {label: Expires, value: "=edate(start, 12) - 1"}
            days: {label: Days, value: =end - start + 1, format: "0"}
    """)
    printed = folder.printed()
    assert [printed[f"r.{n}.2"] for n in ("start", "end", "days")] == [
        "1/1/2011",
        "12/31/2011",
        "365",
    ]
    assert "cannot be summed" in folder.edit("Effective}", "Effective, total: sum}").problems()
    folder.edit(", total: sum", "")
    assert "There is no date `2/30/2010`" in folder.edit("7/1/2010", "2/30/2010").problems()
    printed = lines("7/1/2010", "2010-07-01", "=filing.effective").printed()
    assert [printed[f"t.{n}"] for n in "abc"] == ["7/1/2010", "7/1/2010", "1/1/2030"]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ('2016, format: "0"', "2016"),
        ("=year(filing.effective), format: 0", "2030"),
        ('2016, format: "1,000"', "2,016"),
        ("2016", "2,016"),
        ('12016, format: "0"', "12,016"),
    ],
)
def test_a_year_has_no_comma(value, expected, lines):
    assert lines(value).printed()["t.a"] == expected


@pytest.mark.parametrize(
    "typed", ["7/1/2025", "07 / 01 / 2025", "7/1/25", "2025-07-01", "7-1-2025"]
)
def test_a_date_typed_as_arithmetic(typed, lines):
    folder = lines(f"=(filing.effective - {typed}) / 365")
    assert "write date(2025, 7, 1)" in warned(folder)["date-in-formula/t/2025-07-01"]


@pytest.mark.parametrize("written", ["date(2025, 7, 1)", '"7/1/2025"'])
def test_a_date_in_a_formula(written, lines):
    folder = lines(f"'=(filing.effective - {written}) / 365'", "=100 / 4 / 5")
    assert (folder.printed()["t.a"], warned(folder)) == ("4.5068", {})  # 1,645 days


@pytest.mark.parametrize(
    ("value", "is_lost"),
    [
        ("=3 / 250000", True),
        ("=3 / 20000", True),
        ('=3 / 250000, format: "0.000000"', False),
        ("=1 / 3", False),
        ("=0.1 + 0.2 - 0.3", False),
    ],
)
def test_a_value_that_four_places_lose(value, is_lost, lines):
    assert list(warned(lines(value))) == ["lost-places/t.a"] * is_lost


def test_columns_are_matched_by_year(filing):
    folder = filing("""
        t:
          kind: table
          rows: Year
          table: {2019: 5, 2020: 8}
          columns:
            losses: {label: Losses}
            ratio: {label: Ratio, value: =losses / u.premium, total: =sum(losses / u.premium)}
        u:
          kind: table
          rows: Policy Year
          table: {2018: 1, 2019: 10, 2020: 20}
          columns: {premium: {label: Premium}}
    """)
    assert [folder.values()[f"t.ratio.{n}"] for n in (2019, 2020, "total")] == [0.5, 0.4, 0.9]
    assert "u.premium has no row for 2020" in folder.edit(", 2020: 20", "").problems()
    printed = folder.edit("label: Ratio", "label: Ratio, blanks: true").printed()
    assert (printed["t.ratio.2020"], printed["t.ratio.total"]) == ("", "0.5000")


def test_a_column_may_read_its_own_next_row(filing):
    folder = filing("""
        p:
          kind: table
          rows: Year
          table: {2023: 50%, 2024: 10%, 2025: 20%}
          columns:
            change: {label: Change}
            factor: {label: Factor, value: "=(1 + next(change, 0)) * next(factor, 1)"}
    """)
    assert [folder.values()[f"p.factor.{n}"] for n in (2023, 2024, 2025)] == [1.32, 1.2, 1]
    said = folder.edit("next(change", "following(change").problems()
    assert all(f" {name}" in said for name in ("abs", "next", "weighted_average"))


def test_a_history_may_skip_years(filing):
    folder = filing("""
        r:
          kind: table
          rows: Year
          table: {2010: 5%, 2014: -1%, 2011: 10%}
          columns: {change: {label: Change}, before: {label: Before, value: =previous(change)}}
    """)
    [said] = warned(folder).values()
    assert "leave out 2012, 2013" in said
    folder.append("    history: true\n")
    assert (folder.values()["r.before.2014"], warned(folder)) == (0.1, {})


def test_any_head(triangle):
    folder = triangle("").write("tri.csv", "Accident Year,12-24,24-36\n2024,1.5,1.2\n")
    assert folder.values()["tri.m24.2024"] == 1.2
    folder.write("tri.csv", "Accident Year,m12,+5%,-5%\n2024,1%,2%,3%\n")
    folder.edit("12-24,", "Up, head: +5%,").edit("24-36,", "Down, head: -5%,")
    assert [folder.values()[f"tri.{n}.2024"] for n in ("m12", "m24")] == [0.02, 0.03]
    assert "(column headed -5%)" in folder.edit("3%", "3x", "tri.csv").problems()
    assert "no column headed -6%" in folder.edit("head: -5%", "head: -6%").problems()


def test_a_column_with_the_name_of_the_rows(filing):
    folder = filing("""
        law:
          kind: table
          rows: Area
          table: {1: {area: 0.125}, 2a: {area: 0.250}}
          columns: {area: {label: Share}}
    """)
    [said] = folder.problems().splitlines()
    assert "The column area has the same name as `rows: Area`" in said
    assert folder.edit("rows: Area", "rows: Part").values()["law.area.2a"] == 0.25


DEVELOPMENT = """
paid:
  kind: table
  table: paid.csv
  rows: Year
  columns:
    m12: {label: 12}
    half: {label: Half, value: =m12 / 2, hidden: true}
    m24: {label: 24}
    m36: {label: 36}
  summary:
    mean: {label: Mean, value: average, footnote: none}
    link:
      label: Weighted
      value: =sum(next_column) / sum(matched(column, next_column))
      format: "0.000"
    selected: {label: Selected, value: =column.link, values: {m36: 1.020}, format: "0.000"}
    cdf:
      label: To Ultimate
      value: =column.selected * next_column.cdf
      values: {m36: =m36.selected}
      format: "0.000"
      footnote: The product of the selections, to {{ m36.selected }}.
  lines:
    work: {label: Work, value: =half.2025 * 2, hidden: true}
    ultimate: {label: Ultimate, value: =work * m12.cdf, format: $1}
    again: {label: Again, value: "=[4] + sum([3])", format: $1, footnote: none}
"""


@pytest.fixture
def development(filing):
    paid = "Year,12,24,36\n2023,100,150,165\n2024,300,650,\n2025,500,,\n"
    return filing(DEVELOPMENT).write("paid.csv", paid)


def test_summary_rows_and_lines_under_a_table(development):
    values = development.values()
    assert [values[f"paid.{age}.mean"] for age in ("m12", "m24", "m36")] == [300, 400, 165]
    assert [values[f"paid.{age}.link"] for age in ("m12", "m24")] == [2, 1.1]
    assert [values[f"paid.{age}.cdf"] for age in ("m12", "m24", "m36")] == [2.244, 1.122, 1.02]
    assert (values["paid.ultimate"], values["paid.again"]) == (1122, 1287)
    [page] = words(development)
    assert page == [
        "Paid",
        "Year 12 24 36",
        "(1) (2) (3)",
        *("2023", "2024", "2025"),
        "Mean",
        "Weighted",
        "Selected",
        "To Ultimate",
        "(4) Ultimate Work x [To Ultimate, 12]",
        "(5) Again",
        "Weighted, (1) = [the sum of (2)] / [the sum of (1) where there is a (2)], "
        "and likewise for (2)",
        "Selected, (1) = Weighted, 12, and likewise for (2)",
        "To Ultimate: The product of the selections, to 1.020 .",
    ]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("{m36: 1.020}", "{m63: 1.020}", "no column of figures named m63"),
        ("mean: {", "computed: {", "The name computed is taken"),
        ("value: average, ", "", "The summary row mean has no figure"),
        ("value: average, ", "value: median, ", "such as =median(column)"),
        ("work: {", "half: {", "A column is named half too"),
        ("label: Ultimate,", "label: Ultimate, line: 2,", "Two lines are numbered (2)"),
        ("label: Half,", "label: Half, head: Half,", "both a formula and a head"),
        ("label: Half,", "label: Half, format: text,", "can be text"),
        ("{{ m36.selected }}", "{{ m36.chosen }}", "No figure is named m36.chosen"),
    ],
)
def test_slips(old, new, said, development):
    assert said in development.edit(old, new).problems()


def test_footnotes_can_be_replaced_and_a_table_left_unprinted(rates):
    folder = rates().edit("columns: {lcm", "hidden: true\n    columns: {lcm")
    [page] = words(folder)
    assert page[-3:] == ["Total", "(3) = (2) x 1.5", "(4) = the lesser of 1000 and [(3) x 150]"]
    folder.edit("rows: Class Code", "rows: Class Code\n    footnotes: false\n    total_label: All")
    folder.edit("label: Rate,", "label: Rate, footnote: Loaded for expenses.,")
    assert words(folder)[0][-2:] == ["All", "(3) Loaded for expenses."]
    assert folder.values()["tiers.lcm.other"] == 1.2


def test_a_row_of_averages_is_not_called_a_total(triangle):
    assert words(triangle(""))[0][-1] == "Average"
