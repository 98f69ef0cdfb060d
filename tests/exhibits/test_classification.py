"""A class book of 24 invented classes, checked against sums made here from its tables."""

from collections import Counter

import pytest

from filing_builder import Packet
from tests.exhibits.pages import page_words_of
from tests.support import FILINGS, Folder, half_up, page_text, read_csv

GROUPS = ("manufacturing", "contracting", "other")


@pytest.fixture
def book(copy):
    return copy("small-2026")


@pytest.fixture(scope="module")
def values(source):
    return Folder(source("small-2026")).values()


def test_a_class_page_reads_as_filed(packet):
    text = page_text(packet("de-2003"), 21)
    for row in (
        "Total 23,748 955,703 2,302,525 4.024 27,547 1.390 0 0 1 4 28 33",
        "Credibility 0.02 0.06 0.07",
        "Indicated (Post-Test) 2.990 5.875 0.258 9.123",
        "Proposed 2.313 2.895 0.172 5.380",
        "Indicated Rate 8.352",
    ):
        assert row in text


def test_the_2003_errata_corrected():
    printed = Folder(FILINGS / "de-2003").printed(corrected=True)
    rates = [printed[f"aircraft.adjusted_rate.{code}"] for code in (7413, 7421, 7424, 7453)]
    assert rates == ["2.57", "3.12", "7.35", "0.54"]
    assert printed["aircraft.current_rate.average"] == "6.23"
    assert printed["table_v.contracting.medical.c.cases.total.temporary"] == "2,249"
    assert printed["table_v.other.medical.c.cases.total.death"] == "12"


def test_a_combined_class_is_the_sum_of_its_members(book, values):
    rows = [row for row in book.rows("experience.csv") if row["class"] in ("0300", "0850")]
    for name, head in (("payroll", "payroll_thousands"), ("reported.medical_only",) * 2):
        added = sum(int(row[head.replace(".", "_")]) for row in rows)
        assert values[f"class_book.0300_0850.{name}.total"] == added


def test_table_v_counts_each_class_once(book, values):
    rows = book.rows("experience.csv")
    group = {row["class"]: row["group"] for row in book.rows("classes.csv")}
    for name in ("all", *GROUPS):
        own = [row for row in rows if name in ("all", group[row["class"]])]
        losses = sum(int(v) for row in own for head, v in row.items() if head.startswith("report"))
        payroll = sum(int(row["payroll_thousands"]) for row in own)
        assert values[f"table_v.{name}.total.a.losses.total"] == losses
        assert values[f"table_v.{name}.total.a.payroll.total"] == payroll


def test_each_rule(book, values):
    def rate(code):
        return values[f"class_rates.proposed_rate.{code}"]

    classes = {row["class"]: row for row in book.rows("classes.csv")}
    current = {code: float(row["current_rate"] or 0) for code, row in classes.items()}
    group_change = values[f"indication.manual_rate_change.{classes['1675']['group']}"]
    assert rate("0175") == half_up(0.2 * rate("0575"), 2)
    assert rate("0176") == half_up(0.5 * rate("0175"), 2)
    assert rate("0185") == rate("1400")
    assert rate("0300") == rate("0850") == values["class_book.0300_0850.adjusted_rate"]
    assert rate("1125") == half_up(current["1125"] * (1 + values["class_book.1125_2225.change"]), 2)
    assert rate("1675") == half_up(current["1675"] * group_change, 2)
    assert rate("7424") == values["aircraft.adjusted_rate.7424"]
    assert rate("9108") == 100
    assert "class_rates.proposed_rate.9985" not in values.figures


def test_the_solved_correction_meets_each_target(packet):
    payroll = Counter()
    for row in read_csv(FILINGS / "sample-2026" / "experience.csv"):
        payroll[row["class"]] += int(row["payroll_thousands"])
    rates = read_csv(packet("sample-2026").with_name("sample-2026-class-rates.csv"))
    printed = Packet(packet("sample-2026"))
    for group, short in zip(GROUPS, ("Mfg.", "Cont.", "Other"), strict=True):
        own = [row for row in rates if row["group"] == short and row["class"] in payroll]
        now, then = (
            sum(payroll[row["class"]] * float(row[head]) for row in own)
            for head in ("proposed_rate", "current_rate")
        )
        target = printed.figure(f"indication.manual_rate_change.{group}").value
        assert now / then == pytest.approx(target, abs=3e-4)  # rates move in whole cents


def test_limits_hold_after_rounding(book):
    book.edit("largest_increase: 25%", "largest_increase: 3%")
    book.edit("largest_decrease: 25%", "largest_decrease: 4%")
    book.edit("target_change: =indication.manual_rate_change", "rate_test_correction: 1")
    values = book.values()
    rows = [row for row in book.rows("classes.csv") if "+" not in row["class"]]
    changes = [
        values[f"class_book.{row['class']}.adjusted_rate"] / float(row["current_rate"]) - 1
        for row in rows
    ]
    assert -0.04 - 1e-12 <= min(changes) < -0.03
    assert 0.02 < max(changes) <= 0.03 + 1e-12


def test_a_target_beyond_the_limits(book):
    book.edit("target_change: =indication.manual_rate_change", "target_change: 1.6")
    assert "Widen the limits" in book.problems()


def test_rates_to_three_places(book):
    printed = book.edit("    test_factor", "    rate_places: 3\n    test_factor").printed()
    assert len(printed["class_rates.proposed_rate.0575"].partition(".")[2]) == 3


def test_the_rates_are_also_a_csv_with_codes_as_text(packet):
    pdf = packet("sample-2026")
    rows = {row["class"]: row for row in read_csv(pdf.with_name("sample-2026-class-rates.csv"))}
    on_page = Packet(pdf).figure("class_rates.proposed_rate.0175").printed
    assert rows["0175"]["proposed_rate"] == on_page
    assert rows["9985"]["proposed_rate"] == "A"


def test_a_class_with_no_payroll_and_no_claims_keeps_its_present_level(book):
    zeros = dict.fromkeys(list(book.rows("experience.csv")[0])[2:], "0")
    values = book.change("experience.csv", {"class": "0575"}, **zeros).values()
    assert values["class_book.0575.credibility.serious"] == 0
    assert values["class_book.0575.severity.total"] == 0
    assert values["class_book.0575.proposed.total"] == values["class_book.0575.on_level.total"] > 0


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("rate_selections.csv", "share,0575", "share,0999", "csv:2 (column of): There is no class"),
        ("rate_selections.csv", "share,0575", "share,?", "There is no class ?"),
        ("rate_selections.csv", "share,0575", "share,575", "dropped a leading zero"),
        (
            "rate_selections.csv",
            "share,0575",
            "share,0176",
            "rate.0175 -> rate_selections.rate.0176",
        ),
        ("rate_selections.csv", "share,0575", "share,9985", "“A” rated, and has no rate"),
        ("rate_selections.csv", "associated", "asociated", "Did you mean associated?"),
        ("rate_selections.csv", "0575,20%", "0575,", "The rule share needs `share`"),
        ("experience.csv", "0575,2020", "575,2020", "dropped a leading zero"),
        ("experience.csv", "0575,2020", "0575,2019", "class 0575, year 2019 repeats line"),
        ("experience.csv", "0575,2020", "0575,2021", "no row for class 0575 year 2020"),
        ("experience.csv", "0575,2020,", "0575,2020,-", "cannot be below 0"),
        ("classes.csv", "contracting", "contractng", "Did you mean contracting?"),
        ("classes.csv", "0300 + 0850", "0300 + 0427", "there is no class 0427"),
    ],
)
def test_slips_in_the_tables(file, old, new, said, book):
    problems = book.edit(old, new, file).problems()
    assert said in problems
    assert problems.startswith(f"{file}:")


def test_table_v_rows_for_all_must_agree_with_the_groups(copy):
    folder = copy("de-2003").edit("1996,6092556", "1996,6092656", "table_v.csv")
    assert "but the groups add to 6,092,55" in folder.problems()


def test_a_class_page_gives_the_rate_that_replaced_its_own(book, values):
    def page(code):
        return page_words_of(book, "class_book", code)

    filed = values["class_book.0300_0850.adjusted_rate"]
    assert filed != values["class_book.0300.adjusted_rate"]
    assert f"replaced by a rate selection in Exhibit 6f. Filed Rate {filed:.2f}" in page("0300")
    assert "replaced" not in page("0575")


def test_occupational_disease_is_a_part_of_the_totals(book, values):
    row = book.rows("occupational_disease.csv")[0]
    reported = sum(int(cell) for head, cell in row.items() if head.startswith("reported"))
    name = f"class_book.{row['class']}.reported_losses"
    assert values[f"{name}.od"] == reported > 0
    without = book.edit("    occupational_disease: occupational_disease.csv\n", "").values()
    assert (without[f"{name}.od"], without[f"{name}.total"]) == (0, values[f"{name}.total"])


def test_the_target_is_met_in_the_rates_that_are_named(book, values):
    book.edit("  class_book:\n", "  again: {kind: class_rates}\n\n  class_book:\n")
    assert "Name one under `class_rates:`" in book.problems()
    book.edit("    target_change:", "    class_rates: again\n    target_change:")
    solved = book.values()
    for group in GROUPS:
        assert solved[f"again.group_change.{group}"] == values[f"class_rates.group_change.{group}"]


def test_a_typed_group_change(book):
    book.edit("group_change: =indication.manual_rate_change", "group_change: 1.25")
    [current] = [row["current_rate"] for row in book.rows("classes.csv") if row["class"] == "1675"]
    assert book.values()["rate_selections.rate.1675"] == half_up(float(current) * 1.25, 2)
