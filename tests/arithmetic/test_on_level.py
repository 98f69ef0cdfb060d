"""The areas, levels and columns of the on-level and benefit change exhibits, worked by hand."""

import pytest

import filing_builder
from tests.exhibits.pages import page_words_of

TWO_KINDS = "date,change,applies_to\n{},5.23%,new\n{},3.17%,all\n"
YEAR = "years: [2024], basis: calendar"


@pytest.fixture
def level(filing):
    def made(history, keys=YEAR):
        exhibit = f"level: {{kind: on_level, changes: rates.csv, {keys}}}"
        return filing(exhibit).write("rates.csv", history)

    return made


@pytest.mark.parametrize(("day", "left"), [(1, 150), (2, 148), (11, 139), (30, 120), (31, 120)])
def test_a_date_is_counted_in_months_of_thirty_days(day, left, level):
    """`left` is the days from the change to the end of a year of 360."""
    history, keys = f"date,change\n8/{day}/2024,5%\n", "years: [2023, 2024], basis: accident"
    weight = f"level.weight.2024.2024_08_{day:02}"
    of_all = level(history, f"{keys}, applies_to: all policies").values()
    assert of_all[weight] == pytest.approx(left / 360, rel=1e-12)
    assert level(history, keys).values()[weight] == pytest.approx((left / 360) ** 2 / 2, rel=1e-12)


def test_a_level_of_two_kinds_is_their_whole_product_and_prints_two_more_places(level):
    folder = level(TWO_KINDS.format("1/1/2024", "7/1/2024"))
    both = filing_builder.check(folder).figures["level.band_level.2024_01_01_and_2024_07_01"]
    assert (both.value, both.printed) == (pytest.approx(1.0523 * 1.0317, rel=1e-12), "1.085658")
    assert level("date,change\n1/1/2024,5%\n").printed()["level.band_level.2024_01_01"] == "1.0500"


def bands(folder):
    start = "level.band_level."
    return {name.removeprefix(start) for name in folder.values().all() if name.startswith(start)}


def test_changes_of_two_kinds_on_one_date_make_three_bands(level):
    """No policy is written after the date and has an accident before it."""
    folder = level(TWO_KINDS.format("7/1/2024", "7/1/2024"))
    assert bands(folder) == {"start", "2024_07_01_all", "2024_07_01_and_2024_07_01_all"}


def test_old_policies_meet_a_change_that_comes_in_their_last_month(level):
    values = level(TWO_KINDS.format("7/1/2023", "6/15/2024")).values()
    assert values["level.weight.2024.2024_06_15"] == pytest.approx((1 / 24) ** 2 / 2)


@pytest.mark.parametrize(("day", "is_kept"), [(6, True), (7, False)])
def test_a_band_is_kept_for_a_term_and_a_month_of_the_longest_months(day, is_kept, level):
    folder = level(TWO_KINDS.format("7/1/2023", f"8/{day}/2024"))  # 13 * 31 days end on August 7.
    assert (f"2024_08_0{day}" in bands(folder)) == is_kept


def test_a_history_has_one_column_of_changes(level):
    history = "date,law,fees\n1/1/2024,10%,2%\n"
    assert level(history, f"{YEAR}, columns: [law]").values()["level.current_level"] == 1.1
    assert "only in a chain" in level(history, f"{YEAR}, columns: [law, fees]").problems()


def test_a_bad_date_in_a_history_that_two_exhibits_read(level):
    folder = level("date,change\nsoon,5%\n")
    folder.append(f"  second: {{kind: on_level, changes: rates.csv, {YEAR}}}\n")
    assert "rates.csv:2" in folder.problems()


@pytest.mark.parametrize(("year", "warned"), [(2032, []), (2033, ["unlikely-years/level"])])
def test_factors_may_run_two_years_past_the_effective_date(year, warned, level):
    folder = level(f"year,change\n{year},3%\n", "method: chained")
    assert [each.name for each in filing_builder.check(folder).warnings] == warned


@pytest.mark.parametrize(
    ("keys", "numbers", "row"),
    [
        ("", "(1) (2) (3) (4) 2023", "2024 -20.0% +4.0% -16.8% 1.000"),
        (", share: share", "(1) (2) (3) (4) (5) 2023", "2024 -20.0% +4.0% 70.0% -12.8% 1.000"),
        (
            ", future_trend: 10%, future_years: 2",
            "(1) (2) (3) (4) (5) 2023",
            "2024 -20.0% +4.0% -16.8% 1.000 1.210",
        ),
    ],
)
def test_the_columns_of_a_chain(keys, numbers, row, level):
    table = "year,fees,other,share\n2023,0%,2%,75%\n2024,-20%,4%,70%\n"
    folder = level(table, f"method: chained, places: 3, columns: [fees, other]{keys}")
    words = page_words_of(folder, "level")
    assert numbers in words
    assert row in words


BENEFITS = """
    law:
      kind: benefit_change
      wages: {Low: {workers: 3000, wages: 1000000}, High: {workers: 100, wages: 200000}}
      compensation_rate: 60%
      maximum: {current: 900, proposed: 1100}
"""


def test_a_benefit_change_with_no_minimum_and_no_share(filing):
    printed = filing(BENEFITS).printed()
    assert printed["law.compensation_rate.current"] == "60.0%"
    assert printed["law.current.total"] == "$690,000"  # A mean wage of $333.33 would give $6 less.
    assert [printed["law.effect"], printed["law.factor"]] == ["+2.9%", "1.0290"]  # 710 / 690


def test_a_benefit_change_for_a_share_of_the_losses(filing):
    printed = filing(BENEFITS).append("    share_of_losses: 30%\n").printed()
    assert [printed["law.share_of_losses"], printed["law.factor"]] == ["30.0%", "1.0087"]


def test_a_chain_starts_at_the_first_year_that_is_asked_for(level):
    table = "year,change\n2022,1%\n2023,3%\n2024,5%\n"
    values = level(table, "method: chained, years: [2023]").values().all()
    assert values["level.factor.2023"] == 1.05
    assert "level.factor.2022" not in values
