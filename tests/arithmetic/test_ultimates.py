"""The places, totals and tail of development, and the blend's columns, worked by hand."""

import math
from statistics import linear_regression

import pytest

import filing_builder
from filing_builder.exhibits.development.triangle import ages_in_a_year
from tests.exhibits.pages import page_words_of

# The links from age 12 are 1.5, 1.9, 1.4 and 1.6.
TRIANGLE = """Accident Year,12,24,36,48,60
2020,1000,1500,1800,1890,1910
2021,1200,2280,2600,2700,
2022,1100,1540,1800,,
2023,1300,2080,,,
2024,1400,,,,
"""
RATIOS = "Year,12-24,24-36\n2022,1.500,0.950\n2023,1.700,\n"


@pytest.fixture
def paid(filing):
    def made(keys="tail: 1", triangle=TRIANGLE, top=""):
        exhibit = f"paid: {{kind: development, triangle: paid.csv, {keys}}}"
        return filing(exhibit, top).write("paid.csv", triangle)

    return made


def test_the_usual_averages(paid):
    values = paid().values()
    assert values["paid.average.weighted.12"] == pytest.approx(7400 / 4600)
    assert values["paid.average.weighted_3.12"] == pytest.approx(5900 / 3600)
    assert values["paid.average.excluding_high_low.12"] == pytest.approx((1.5 + 1.6) / 2)
    assert values["paid.average.excluding_high_low.24"] == pytest.approx(1800 / 1540)


def test_an_average_may_be_called_simple_and_leave_out_the_high_and_low(paid):
    values = paid("select: simple excluding high and low").values()
    assert values["paid.selected.12"] == pytest.approx(1.55)


def test_an_average_has_one_number_of_years(paid):
    assert "not an average" in paid("select: simple latest 3 of 5").problems()


def test_the_shares_of_ultimate_and_the_totals(paid):
    printed = paid("select_by_age: {12: 1.6, 24: 1.2, 36: 1.05, 48: 1}, tail: 1.02").printed()
    # The cumulative factors are 2.05632, 1.2852, 1.071, 1.02 and 1.02.
    shares = [printed[f"paid.developed.{age}"] for age in (12, 24, 36, 60)]
    assert shares == ["48.6%", "77.8%", "93.4%", "98.0%"]
    assert printed["paid.latest.total"] == "9,890"
    assert printed["paid.ultimate.total"] == "12,182"  # 4,702.2 + 1,927.8 + 2,673.216 + 2,878.848


def test_a_selected_amount_reaches_the_ultimate_with_all_its_places(paid):
    top = "selections: [{figure: paid.amount.2023.24, value: 150.4, reason: A late payment.}]\n"
    folder = paid("values: incremental, tail: 1.5", "Year,12,24\n2023,100,50\n2024,120,\n", top)
    assert folder.values()["paid.ultimate.2023"] == pytest.approx(225.6)


@pytest.mark.parametrize(
    ("first", "middle", "last", "printed"),
    [
        ("900.123456", "999.9", "1100", "900.1235"),
        ("900.123456", "1000", "1100", "900.12"),
        ("900.1", "1000", "1100", "900.1"),
        ("901.00", "1000.00", "1100.00", "901"),
    ],
)
def test_a_triangle_keeps_two_places_or_four_if_its_amounts_are_small(
    first, middle, last, printed, paid
):
    folder = paid(triangle=f"Year,12,24\n2023,{first},{last}\n2024,{middle},\n")
    assert folder.printed()["paid.amount.2023.12"] == printed


def test_increments_that_add_to_nothing_have_no_link(paid):
    triangle = "Year,12,24\n2022,100,50\n2023,0,70\n2024,120,\n"
    values = paid("values: incremental, tail: 1", triangle).values()
    assert values["paid.ultimate.2024"] == pytest.approx(180)


@pytest.mark.parametrize(
    ("amounts", "printed"),
    [(("1000", "2000.5"), "2,000.5"), (("1000.1", "2000.126"), "2,000.13")],
)
def test_the_latest_amounts_of_link_ratios_keep_up_to_two_places(amounts, printed, paid):
    folder = paid("latest: latest.csv", RATIOS)
    folder.write("latest.csv", "Year,Paid\n2023,{}\n2024,{}\n".format(*amounts))
    assert folder.printed()["paid.latest.2024"] == printed
    expected = float(printed.replace(",", "")) * 1.6 * 0.95
    assert folder.values()["paid.ultimate.2024"] == pytest.approx(expected)


def test_one_of_two_columns_of_latest_amounts_must_be_named(paid):
    table = "Year,Paid,Reported\n2023,100,300\n2024,200,400\n"
    folder = paid("latest: latest.csv", RATIOS).write("latest.csv", table)
    assert "Name the one with the amounts" in folder.problems()
    values = folder.edit("latest.csv", "latest.csv, column: Reported").values()
    assert values["paid.ultimate.2023"] == pytest.approx(300 * 0.95)


@pytest.mark.parametrize(
    ("ages", "latest", "in_a_year"),
    [
        ((3, 6, 9), (9, 3), 12),
        ((1, 2, 3, 6), (6, 3, 2, 1), 1),
        ((2, 4, 6, 8), (8, 6, 4, 2), 2),
        (range(1, 11), (10, 9, 5, 1), 4),  # The oldest year has stopped at the last age.
        (range(1, 7), (6, 5, 1), 4),
        (range(1, 26), (25, 13, 1), 12),
        (range(1, 8), (7, 4, 1), 1),
    ],
)
def test_how_many_ages_make_a_year(ages, latest, in_a_year):
    assert ages_in_a_year(tuple(ages), dict(enumerate(latest, 2020))) == in_a_year


def test_a_fitted_tail_is_least_squares_on_the_links_that_are_above_one(paid):
    values = paid("select_by_age: {12: 1.61, 24: 1.17, 36: 0.999, 48: 1.03}, tail: fitted").values()
    slope, intercept = linear_regression([1, 2, 4], [math.log(x) for x in (0.61, 0.17, 0.03)])
    tail = math.prod(1 + math.exp(intercept + slope * t) for t in range(5, 105))
    found = [values[f"paid.{name}"] for name in ("fit.slope", "fit.intercept", "tail")]
    assert found == pytest.approx([slope, intercept, tail], rel=1e-11)


@pytest.mark.parametrize(
    ("links", "said"),
    [("1.5, 24: 1", "needs two selected links above 1"), ("1.2, 24: 1.4", "do not fall")],
)
def test_links_that_give_no_curve(links, said, paid):
    problems = paid(f"select_by_age: {{12: {links}, 36: 1, 48: 1}}, tail: fitted").problems()
    assert said in problems
    assert problems.count("filing.yaml:") == 1


def test_the_last_variance_is_no_more_than_either_of_the_two_before(paid):
    triangle = """Year,12,24,36,48,60
2020,100,200,400,600,660
2021,100,200,440,440,
2022,100,200,360,,
2023,100,200,,,
2024,100,,,,
"""
    printed = paid("standard_error: true, tail: 1", triangle).printed()
    # From age 24 the links are 2, 2.2 and 1.8, so the variance is 200 * 0.08 / 2. From age 36 it
    # is 400 * (11 / 42) ^ 2 + 440 * (10 / 42) ^ 2.
    variances = [printed[f"paid.mack.variance.{age}"] for age in (12, 24, 36, 48)]
    assert variances == ["0.0000", "8.0000", "52.3810", "8.0000"]
    assert printed["paid.mack.process.48"] == "7.272727"  # 8 / 1.1


def test_a_blend_numbers_each_estimate_and_its_weight(filing):
    folder = filing("""
        a: {kind: development, tail: 1.0, triangle: {2027: {12: 100, 24: 200}, 2028: {12: 110}}}
        b: {kind: development, tail: 1.0, triangle: {2027: {12: 160, 24: 240}, 2028: {12: 180}}}
        c: {kind: development, tail: 1.0, triangle: {2027: {12: 200, 24: 220}, 2028: {12: 300}}}
        blend: {weights: {a: 50%, b: 30%, c: 20%}}
    """)
    words = page_words_of(folder, "blend")
    assert "(1) (2) (3) (4) (5) (6) (7)" in words
    assert "2028 220 50.0% 270 30.0% 330 20.0% 257" in words
    assert filing_builder.check(folder).warnings == ()


@pytest.mark.parametrize(("rounding", "mean"), [("none", 1.2475), ("factors", 1.2), ("all", 1.3)])
def test_links_and_averages_are_rounded_as_the_filer_says(rounding, mean, paid):
    # The links are 1.26 and 1.235. Their rounded values, 1.3 and 1.2, average 1.25.
    triangle = "Year,12,24\n2022,1000,1260\n2023,1000,1235\n2024,1000,\n"
    values = paid(f"select: simple, places: 1, tail: 1, rounding: {rounding}", triangle).values()
    assert values["paid.ultimate.2024"] == pytest.approx(1000 * mean)


def test_a_triangle_is_cut_at_a_valuation_and_named_for_its_kind_of_year(paid):
    folder = paid("valued_through: 2022, basis: report", TRIANGLE.replace("Accident ", ""))
    assert folder.values()["paid.ultimate.2022"] == pytest.approx(1100 * 3780 / 2200 * 1.2)
    assert "Report Year" in page_words_of(folder, "paid")
