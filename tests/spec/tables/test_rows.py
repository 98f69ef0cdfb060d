"""Which rows are data, and what each is called. All figures are invented."""

import pytest

from filing_builder.problems import InputError, Place, Problems
from filing_builder.spec.folder import Folder
from filing_builder.spec.tables import Source, read_table
from filing_builder.values.years import parse_year
from tests.spec.tables.outcomes import CLAIMS, LOSSES, RATIO, outcome

YEARS = "Year,Losses|2019,1130|2020,2470|2021,1905|"
BY_YEAR = {"2019": 1130, "2020": 2470, "2021": 1905, "total": 5505}
GROUPS = "Group,Losses|North,1130|South,2470|West,1905|"
BY_GROUP = {"north": 1130, "south": 2470, "west": 1905, "total": 5505}


@pytest.mark.parametrize(
    "last",
    [
        *("All Years,5505", "2019-2021,5505", "3-Year Total,5505", "Total*,5505", ",5505"),
        *("Combined,5506", "3-Yr Avg,1835", "Total,5505|Average,1835|Median,1905"),
        *(
            "Total,5505|Prepared by JD",
            "Valued as of 12/31/2022|Prepared by JD",
            "(a) Estimated",
            "Note:,paid basis",
            "-----,=====",
            "(1),(2)",
        ),
    ],
)
def test_a_row_that_is_surely_not_data_is_left_out(last, read):
    got = read(YEARS + last)
    assert (got.column(), got.said) == (BY_YEAR, "")


@pytest.mark.parametrize(
    "table",
    [
        "Group,Losses|Total,5505|North,1130|South,2470|West,1905",
        "Group,Losses|North,1130|South,2470|Subtotal,3600|West,1905",
        "Group,Losses|North,1130|South,2470|Inland Total,3600|West,1905|Coast Total,1905|Sum,5505",
        "Area,Group,Losses|x,North,1130|x,South,2470|x,West,1905|Total,,5505",
        GROUPS + "Statewide,5505",
    ],
)
def test_a_total_may_stand_anywhere(table, read):
    got = read(table, "Group")
    assert (got.column(), got.said) == (BY_GROUP, "")


@pytest.mark.parametrize("inland", [3600, 4300])
def test_a_subtotal_may_or_may_not_cover_a_category_named_like_one(inland, read):
    got = read(f"Group,Losses|All Terrain,700|North,1130|South,2470|Inland Total,{inland}", "Group")
    assert (got.column()["total"], got.said) == (4300, "")


def test_a_row_below_the_total_is_not_settled_by_it(read):
    got = read(GROUPS + "Total,5505|Total Wine,300", "Group")
    assert (got.column()["total"], got.warnings) == (5805, ["summary-row"])


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (GROUPS + "Delaware,5505", "t.csv:5: warning: The row `Delaware` is the sum of other rows"),
        (GROUPS + "All Other,5505", "`All Other` is the sum"),
        (GROUPS + "Statewide,5400", "`Statewide` is named like the total"),
        (GROUPS + "All Groups,5505|Last Filing,5300", "`Last Filing` stands below the row"),
        ("Group,Losses|A,1130|B,2470|Mills,3601|C,1905|D,77|Mines,1983", "1 more, on line 7"),
        ("Group,Losses|A,1130|B,2470|Keystone,5505|C,1905", "`Keystone` is the sum"),
        (YEARS + "Cumulative,5505", "`Cumulative` is the sum"),
        (YEARS + "All Years,5600", "is named like the total"),
    ],
)
def test_a_row_that_may_be_a_total_is_counted_with_one_warning(table, said, read):
    got = read(table, table.partition(",")[0])
    cells = [line.rpartition(",")[2] for line in table.split("|")[1:] if "All Groups" not in line]
    assert (got.figures["losses.total"], got.warnings) == (sum(map(int, cells)), ["summary-row"])
    assert said in got.said


@pytest.mark.parametrize(
    "label",
    [
        *("All Other", "Permanent Total", "Temporary Total Disability", "# of claims", "Lump Sum"),
        *("Under 40% of the average wage", "Above Average", "Notes receivable", "Overall Repair"),
    ],
)
def test_a_category_with_such_a_word_is_data(label, read):
    for table in (f"{GROUPS}{label},400", GROUPS.replace("North", f"{label},400|North")):
        got = read(table, "Group")
        assert (got.figures["losses.total"], got.said) == (5905, "")


@pytest.mark.parametrize(
    "rows", ["A,100|B,200|C,300", "Ohio,100|Maine,200|Delaware,300", "A,50|B,200|C,100|D,250"]
)
def test_round_numbers_that_add_up_by_chance_get_no_warning(rows, read):
    got = read(f"Group,Losses|{rows}", "Group")
    assert (got.figures["losses.total"], got.said) == (600, "")


def test_an_average_that_is_none_is_not_dropped_in_silence(read):
    got = read("Risk,Losses|Good,100|Poor,200|Average,700", "Risk")
    assert "t.csv:4: warning: The row `Average` does not seem to be the average" in got.said
    assert read("Risk,Losses|Good,100|Average,700|Poor,200", "Risk").figures["losses.total"] == 1000


def test_a_row_for_all_groups_among_ratios_that_are_averaged(read):
    got = read("Group,Ratio|A,0.651|B,0.702|C,0.733|All Groups,0.699", "Group", RATIO)
    assert got.warnings == ["summary-row"]


def test_a_total_above_other_rows_is_still_checked(read):
    said = read(YEARS + "Total,5500|2022,300").said
    assert said.startswith("t.csv:5 (column losses): The Total is 5500, but the rows add to 5,505")
    got = read("Year,Losses|2019,1130|2020,2470|Total,3600|2021,1905")
    assert (got.column(), got.said) == (BY_YEAR, "")
    got = read(GROUPS + "Total,5505|Unassigned,55", "Group")
    assert (got.figures["losses.total"], got.warnings) == (5560, ["summary-row"])
    assert "t.csv:6: warning: The row `Unassigned` stands below the row that sums up" in got.said


def test_a_row_that_the_total_misses_is_not_dropped_in_silence(read):
    got = read(GROUPS + "Total Wine,400|Total,5505", "Group")
    assert (got.column(), got.warnings) == (BY_GROUP, ["row-left-out"])


@pytest.mark.parametrize(("total", "warnings"), [("0.70", []), ("0.73", ["row-left-out"])])
def test_a_total_of_ratios_must_be_their_average_to_go_in_silence(total, warnings, read):
    got = read(f"Group,Ratio|Total,{total}|A,0.60|B,0.80", "Group", RATIO)
    assert (got.column("ratio"), got.warnings) == ({"a": 0.6, "b": 0.8, "total": 0.7}, warnings)


def test_a_numbered_row_that_starts_like_a_remark(read):
    got = read(GROUPS + "# 4,400", "Group")
    assert (got.column(), got.warnings) == (BY_GROUP, ["row-left-out"])


@pytest.mark.parametrize(
    "row",
    ["(1),(2),(3)", "1,2,3", "-1,-2,-3", ",(1),(2)", "Column,1,2", "1.,2.,3.", "Col 1,Col 2,Col 3"],
)
def test_a_row_of_column_numbers(row, read):
    got = read(f"Year,Losses,Claims|{row}|2019,100,7|2020,200,9", columns=CLAIMS)
    assert (got.figures["losses.total"], got.figures["claims.total"], got.said) == (300, 16, "")


def test_numbers_that_may_be_the_columns(read):
    assert read("Group,Losses|1,2|North,300", "Group").warnings == ["column-numbers"]
    assert read("Group,Losses|1,2|2,300", "Group").said == ""


def test_a_comma_that_pushes_a_cell_under_an_unread_head(read):
    got = read("Year,Losses,Claims,Comment|2019,1,200,15|2020,900,12", columns=CLAIMS)
    assert "t.csv:2: warning: This row is longer than expected, and `1,200`" in got.said


@pytest.mark.parametrize(
    "text",
    ["2021", "2,021", "PY 2021", "AY2021", "PY21", "2021*", "2021 (a)", "2021E", "2021 est."],
)
def test_a_year_as_written(text):
    assert parse_year(text) == 2021


@pytest.mark.parametrize("text", ["21", "Year 21", "2020-21", "2021 Q1", "0219", "12/31/2021"])
def test_what_is_not_one_year(text):
    assert parse_year(text) is None


def test_years_are_sorted_and_keep_the_names_that_formulas_may_use(read):
    columns = f"{LOSSES}, rise: {{label: Rise, value: =losses - previous(losses)}}"
    got = read("Year,Losses|PY 2021*,1905|PY 2019,1130|PY 2020,2470", columns=columns)
    assert list(got.column().items()) == list(BY_YEAR.items())
    assert (got.figures["rise.py_2021"], got.warnings) == (-565, ["row-order"])
    assert got.result.figures["t.losses.2019"].value == 1130


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        ("PY 2019,1|PY 2021,2", "year-gap"),
        ("Prior,9|2019,1|2021,2", "year-gap"),
        ("2020,1|2019,2|Prior,9", "year-order"),
        ("2020-21,1|2019-20,2", "year-order"),
        ("21,1|20,2", "year-order"),
        ("7/1/20-6/30/21,1|7/1/19-6/30/20,2", "year-order"),
        ("2018-19,1|2020-21,2", "year-gap"),
        ("12/31/2018,1|12/31/2020,2", "year-gap"),
    ],
)
def test_years_out_of_step(rows, kind, read):
    assert read(f"Year,Losses|{rows}").warnings == [kind]


@pytest.mark.parametrize("head", ["Period", "Year Ending", "Acc Yr", "Pol. Yr.", "Valuation"])
def test_years_under_other_heads(head, read):
    columns = f"{LOSSES}, rise: {{label: Rise, value: =losses - previous(losses)}}"
    got = read(f"{head},Losses|2019,1130|2020,2470|2021,1905", head, columns)
    assert (got.figures["rise.2021"], got.said) == (-565, "")
    backward = f"{head},Losses|2021,1905|2020,2470|2019,1130"
    got = read(backward, head, columns)
    assert (got.figures["rise.2020"], got.warnings) == (565, ["row-order"])
    assert read(backward, head).warnings == []
    assert read(f"{head},Losses|2019,1|2021,2", head).warnings == ["year-gap"]


@pytest.mark.parametrize(
    "table",
    [
        "Class,Losses|2014,1|2002,4",
        "Years,Losses|10,1|11,2|15,2",
        "Period,Losses|Proposed,1|Current,4",
        "Period,Losses|7/1/2015,1|7/1/2018,4",
    ],
)
def test_rows_that_are_not_one_year_each_stay_as_they_are(table, read):
    got = read(table, table.partition(",")[0])
    assert (next(iter(got.column().values())), got.said) == (1, "")


def test_dates_that_run_backward_get_one_warning_where_it_matters(read):
    table = "Period,Losses|12/31/2021,1905|12/31/2020,2470"
    columns = f"{LOSSES}, rise: {{label: Rise, value: =losses - previous(losses)}}"
    assert read(table, "Period").warnings == []
    assert read(table, "Period", columns).warnings == ["row-order"]


@pytest.mark.parametrize("first", ["Prior", "All Prior", "2018 & Prior", "2010-2018"])
def test_a_row_for_earlier_years_is_data(first, read):
    got = read(YEARS.replace("2019", f"{first},9000|2019"))
    assert (got.figures["losses.total"], got.said) == (14505, "")


@pytest.mark.parametrize("head", ["Accident Year", "Calendar Year", "AY"])
def test_a_built_in_exhibit_takes_other_kinds_of_year(head, filing):
    def trend(table):
        top = f"{'accident' if head[0] == 'A' else 'policy'}_years: [2027, 2028]\n"
        folder = filing("frequency_trend: {frequency: t.csv, points: 3}", top)
        return outcome(folder.write("t.csv", table))

    plain = trend("year,frequency\n2026,10\n2027,9.5\n2028,9\n")
    dressed = trend(f"{head},Frequency\n2028*,9\n2026,10\n2027,9.5\n3-Year Average,9.5\n")
    assert plain.figures
    assert dressed[:3] == plain[:3]


def test_labels_that_differ_only_by_a_sign(read):
    got = read("Band,Losses|-5%,1|+5%,2|A+,4|A,9|A-,17|< 5000,33|> 5000,70", "Band")
    keys = ["minus_5", "plus_5", "a_plus", "a", "a_minus", "under_5000", "over_5000", "total"]
    assert got.column() == dict(zip(keys, [1, 2, 4, 9, 17, 33, 70, 136], strict=True))


def test_a_sign_that_tells_nothing_apart_stays_out_of_the_name(read):
    got = read("Band,Losses|-5%,1|+10%,2", "Band")
    assert got.column() == {"5": 1, "10": 2, "total": 3}
    assert got.result.figures["t.losses.plus_10"].value == 2


def test_codes_that_differ_by_leading_zeros(read):
    got = read("Class,Losses|0175,1|175,2", "Class")
    assert (got.column(), got.warnings) == ({"0175": 1, "175": 2, "total": 3}, ["leading-zeros"])


def test_one_cause_gives_one_message(read):
    triangle = "|".join(f"{year},{age}" for year in (2019, 2020, 2021) for age in (12, 24, 36))
    [message] = read(f"Year,Losses|{triangle}").said.splitlines()
    assert "repeated 5 more times" in message
    assert "kind: development" in message
    [message] = read("Year,Losses|2019,1|2020,2x|2021,3x|2022,4x|2023,5x").said.splitlines()
    assert "3 more, on lines 4 to 6" in message


def by_class_and_year(path, text):
    (path / "t.csv").write_text("class,year,losses\n" + text.replace("|", "\n"))
    source, problems = Source(Folder(path), "t.csv", Place("filing.yaml")), Problems()
    table = read_table(source, problems, ["class", "year"], ["losses"])
    problems.raise_if_any()
    return table.numbers("losses").values.tolist(), [each.found for each in problems.warnings]


@pytest.mark.parametrize(
    "text",
    [
        "101,2019,130|101,2020,470|101,Total,600|102,2019,905|102,2020,77|102,Total,982",
        "101,2019,130|101,2020,470|101 Total,,600|102,2019,905|102,2020,77|102 Total,,982",
        "101,2019,130|101,2020,470|102,2019,905|102,2020,77|All,2019,1035|All,2020,547|Total,,1582",
    ],
)
def test_subtotals_in_a_table_with_two_keys(text, tmp_path):
    assert by_class_and_year(tmp_path, text) == ([130, 470, 905, 77], [])
    with pytest.raises(InputError, match="but the rows add to"):
        by_class_and_year(tmp_path, text.replace("905", "950"))


@pytest.mark.parametrize(
    "table",
    [
        "East,400|Group,Losses|North,1130",
        "Accident Year,Losses|2018,400||Year,Losses|2019,1130",
    ],
)
def test_data_above_the_heads(table, read):
    got = read(table, "Group" if "Group" in table else "Year")
    assert (got.figures["losses.total"], got.warnings) == (1130, ["row-left-out"])


@pytest.mark.parametrize("title", ["Limit:,250000", "Valued as of December 31, 2024", "(1),(2)"])
def test_a_title_with_a_number_is_not_data(title, read):
    assert read(f"{title}|{GROUPS}", "Group").said == ""


def test_a_total_is_checked_though_a_cell_has_a_symbol(read):
    columns = "losses: {label: Losses, total: sum, symbols: [n/a]}"
    table = "Year,Losses|2020,10|2021,n/a|2022,50|Total,{}"
    assert read(table.format(60), columns=columns).figures["losses.total"] == 60
    assert "but the rows add to 60" in read(table.format(70), columns=columns).said


def test_a_total_that_a_formula_uses_in_place_of_a_sum_stays(read):
    got = read(GROUPS + "Statewide,5505", "Group", "losses: {label: L, total: =t.losses.statewide}")
    assert (got.figures["losses.total"], got.warnings) == (5505, ["summary-row"])


def test_a_label_that_is_a_spreadsheets_error(read):
    got = read(GROUPS + "#N/A,400", "Group")
    assert (got.figures["losses.total"], got.warnings) == (5905, ["error-label"])
