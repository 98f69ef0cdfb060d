"""Trend fits, trends with a break, and the indicated change. Rates take effect on 1/1/2030."""

import math
from statistics import linear_regression

import pytest

import filing_builder
from tests.exhibits.pages import page_words_of
from tests.support import half_up

YEARS = "accident_years: [2027, 2028]\n"
CLAIMS = [812, 798, 805, 779, 790]


def warned(folder):
    return [each.name for each in filing_builder.check(folder).warnings]


def quarters(count, step=1):
    return [f"{2020 + n // 4} Q{n % 4 + 1}" for n in range(0, count * step, step)]


@pytest.fixture
def fits(filing):
    def made(periods, points=None, keys="", head="Claims"):
        points = points or [800 + 7 * n + n % 3 for n in range(len(periods))]
        rows = "".join(f"{each},{point}\n" for each, point in zip(periods, points, strict=True))
        folder = filing(f"fits: {{kind: trend_fits, table: t.csv, series: {{it: Claims}}{keys}}}")
        return folder.write("t.csv", f"Period,{head}\n{rows}")

    return made


@pytest.mark.parametrize(
    ("periods", "in_a_year"), [(range(2024, 2029), 1), (quarters(5, 2), 2), (quarters(5), 4)]
)
def test_a_fit_is_least_squares_on_the_unrounded_logarithms(periods, in_a_year, fits):
    folder = fits(periods, CLAIMS)
    values = folder.values()
    slope, intercept = linear_regression(range(1, 6), [math.log(each) for each in CLAIMS])
    fitted = [value for name, value in values.all().items() if "it.fitted.5." in name]
    assert fitted == pytest.approx([math.exp(intercept + slope * x) for x in range(1, 6)])
    assert values["fits.it.annual_change.5"] == half_up(math.exp(slope * in_a_year) - 1, 3)
    [change] = filing_builder.explain(folder, "fits.it.annual_change.5")
    assert (f" * {in_a_year})" in change.formula) == (in_a_year > 1)


@pytest.mark.parametrize(
    ("periods", "counts"),
    [
        (range(2017, 2029), [12, 10, 7, 5, 3]),
        (quarters(22), [22, 20, 16, 12, 8, 6, 4]),
        (quarters(7, 2), [7, 6, 4]),
    ],
)
def test_the_usual_numbers_of_points(periods, counts, fits):
    names = [name for name in fits(periods).values().all() if ".annual_change." in name]
    assert names == [f"fits.it.annual_change.{count}" for count in counts]


def test_a_page_has_up_to_eight_fits_of_at_least_three_points(fits):
    years, eight = range(2017, 2029), list(range(3, 11))
    assert "fits.it.annual_change.10" in fits(years, keys=f", points: {eight}").values().all()
    for points in ([*eight, 11], [5, 2]):
        assert "up to 8 fits" in fits(years, keys=f", points: {points}").problems()


def test_a_gap_is_told_where_it_is(fits):
    assert "2028 comes next after 2026" in fits([2024, 2025, 2026, 2028]).problems()


@pytest.mark.parametrize(
    ("first", "printed"), [("5", "7"), ("5.25", "7.00"), ("5.1234567", "7.000000")]
)
def test_a_series_keeps_up_to_six_places(first, printed, fits):
    assert fits([2026, 2027, 2028], [first, 6, 7]).printed()["fits.it.actual.2028"] == printed


def test_a_series_may_be_in_thousands(fits):
    assert warned(fits(range(2024, 2029), head="Claims (000s)")) == []


def test_a_series_that_is_referred_to_is_by_year(filing):
    folder = filing("""
        loss_ratios: {premium: {2026: 1000, 2027: 1000, 2028: 1000}, losses: {all: LOSSES}}
        fits: {kind: trend_fits, series: {it: {of: =loss_ratios.loss_ratio, label: Pure Ratio}}}
    """).edit("LOSSES", "{2026: 500, 2027: 550, 2028: 605}")
    change = filing_builder.check(folder).figures["fits.it.annual_change.3"]
    assert (change.label, change.printed) == ("Annual Change in Pure Ratio", "+10.0%")


FREQUENCY = "frequency: {2026: {frequency: 10}, 2027: {frequency: 9}, 2028: {frequency: 8.1}}"


@pytest.fixture
def frequency(filing):
    return lambda keys, more="": filing(f"frequency_trend: {{{FREQUENCY}, {keys}}}\n{more}", YEARS)


@pytest.mark.parametrize(("first_x", "intercept"), [(1, 1.111111), (3, 1.371742)])
def test_the_first_x_moves_the_intercept_and_not_the_curve(first_x, intercept, frequency):
    values = frequency(f"points: 3, first_x: {first_x}").values()
    assert values["frequency_trend.fit.intercept"] == intercept
    fitted = [values[f"frequency_trend.fit.fitted.{year}"] for year in (2026, 2027, 2028)]
    assert fitted == [1, 0.9, 0.81]


def test_a_second_trend_takes_over_at_a_break(frequency):
    values = frequency("points: 3, after_break: {date: 2029-07-01, selected_trend: 21%}").values()
    assert values["frequency_trend.factor.2027"] == 0.81
    assert values["frequency_trend.after_break.factor.2027"] == 1.331  # for a year and a half
    assert values["frequency_trend.combined_factor.2027"] == 1.0781


@pytest.mark.parametrize(
    ("day", "is_far"),
    [("2014-12-01", True), ("2015-02-01", False), ("2032-12-01", False), ("2033-02-01", True)],
)
def test_a_break_is_from_fifteen_years_before_to_three_after(day, is_far, frequency):
    folder = frequency(f"points: 3, after_break: {{date: {day}, selected_trend: 1%}}")
    assert warned(folder) == ["unlikely-date/frequency_trend.after_break.date"] * is_far


def test_a_loss_ratio_is_trended_with_all_its_places(frequency):
    ratios = "{2027: {medical: 0.3}, 2028: {medical: 0.30004}}"
    severity = f"severity_trend: {{losses: Medical, loss_ratio: {ratios}, selected_trend: 21%}}"
    values = frequency("selected_trend: 0%", severity).values()
    assert values["severity_trend.trended_ratio.2028"] == 0.4832  # 0.30004 * 1.6105
    assert values["severity_trend.actual_ratio.2028"] == 0.30004


@pytest.fixture
def indication(filing):
    def made(keys="", years=YEARS, ratios="combined: 0.7700", more=""):
        given = f"loss_ratio: {{{ratios}}}, annual_trend_factor: 1, permissible_loss_ratio: 0.7"
        return filing(f"it: {{kind: indicated_change, {given}, {keys}}}\n{more}", years)

    return made


@pytest.mark.parametrize(
    ("years", "midpoint", "line"),
    [
        ("accident_years: [2026, 2027, 2028]\n", "7/1/2027", "1d"),
        ("accident_years: [2027, 2028]\n", "1/1/2028", "1c"),
        ("policy_years: [2026, 2027, 2028]\n", "1/1/2028", "1d"),
    ],
)
def test_the_midpoint_and_the_line_numbers(years, midpoint, line, indication):
    words = page_words_of(indication(years=years), "it")
    assert f"({line}) Average (Midpoint = {midpoint})" in words
    assert "(4) Indicated Change in Rate Level" in words


def test_compromises_and_a_change_in_the_collectible_ratio(indication):
    values = indication(
        "rate_compromise: 0.95, loss_cost_ratio: {current: 0.80, proposed: 0.72}, "
        "loss_cost_compromise: 0.98, current_collectible_ratio: 1.25, "
        "proposed_collectible_ratio: 1.20"
    ).values()
    assert values["it.compromise_rate_change"] == 1.045
    assert values["it.compromise_loss_cost_change"] == 0.9702  # 1.1 * 0.9 * 0.98
    assert values["it.manual_rate_change.total"] == 1.0032  # 1.045 * 0.96
    assert values["it.manual_loss_cost_change.total"] == 0.9314


def test_the_basis_of_the_excess_limit_is_printed(indication):
    folder = indication("excess_limit: 900000, excess_loss_factor: 0.05, excess_basis: each claim")
    assert "Excess Loss Factor at $900,000 (each claim)" in page_words_of(folder, "it")


@pytest.mark.parametrize(
    ("day", "is_far"),
    [("2021-12-01", True), ("2022-02-01", False), ("2032-12-01", False), ("2033-02-01", True)],
)
def test_a_benefit_change_is_from_eight_years_before_to_three_after(day, is_far, indication):
    folder = indication(f"benefit_change: 1.01, benefit_change_date: {day}")
    assert warned(folder) == ["unlikely-date/it.benefit_change_date"] * is_far


def loss_ratios(losses, premium="{2027: 10000, 2028: 30000}"):
    return f"ratios: {{kind: loss_ratios, premium: {premium}, losses: {{{losses}}}}}"


def test_typed_weights_print_as_they_are_typed(indication):
    assert indication("weights: {2027: 1, 2028: 2}").printed()["it.weight.2028"] == "2"


def test_premium_weights_keep_the_places_that_the_premium_carries(indication):
    triangle = "{2027: {12: 10, 24: 10}, 2028: {12: 11}}"
    more = f"earned: {{kind: development, tail: 1.04, triangle: {triangle}}}\n"
    more += loss_ratios("all: {2027: 7, 2028: 8}", "=earned.ultimate")
    values = indication(
        "weights: premium", ratios="combined: =ratios.loss_ratio", more=more
    ).values()
    assert values["it.weight.2028"] == pytest.approx(11.44)


@pytest.mark.parametrize(("losses", "matter"), [(21420, False), (21426, True)])
def test_weights_matter_if_they_move_the_change_by_over_a_point(losses, matter, indication):
    # Ratios of 0.6860 and 0.7140 average 0.7000, or 0.7070 by premium, which is 1% more.
    more = loss_ratios(f"all: {{2027: {6860 - 2 * matter}, 2028: {losses}}}")
    folder = indication(ratios="combined: =ratios.loss_ratio", more=more)
    assert warned(folder) == ["unweighted-years/it"] * matter


ONE = "medical: {2027: 4000, 2028: 12300}"
TWO = f"{ONE}, indemnity: {{2027: 3000, 2028: 9300}}"


@pytest.mark.parametrize(
    ("losses", "ratios", "is_wrong"),
    [
        (ONE, "combined: =ratios.loss_ratio.medical", False),
        (TWO, "combined: =ratios.loss_ratio.medical", True),
        (ONE, "indemnity: 0.3, medical: =ratios.loss_ratio", False),
        (TWO, "indemnity: 0.3, medical: =ratios.loss_ratio", True),
    ],
)
def test_an_only_part_may_stand_for_the_whole(losses, ratios, is_wrong, indication):
    names = warned(indication("weights: equal", ratios=ratios, more=loss_ratios(losses)))
    assert any(name.startswith("wrong-figure") for name in names) == is_wrong


def test_credibility_is_at_most_one(filing):
    keys = "loss_ratio: 78%, variable_expenses: 20%, profit: 5%, complement: -6%"
    folder = filing(f"loss_ratio_method: {{{keys}, claims: 2000, full_credibility: 1082}}")
    assert folder.values()["loss_ratio_method.indicated_change"] == 0.04


def test_a_ratio_is_rounded_to_its_places_before_it_is_fitted(filing):
    folder = filing("trend_fits: {table: t.csv, series: {it: {of: Paid, per: Claims, places: 0}}}")
    folder.write("t.csv", "Year,Paid,Claims\n2026,41,10\n2027,62,10\n2028,86,10\n")
    assert folder.values()["trend_fits.it.annual_change.3"] == 0.5  # 4, 6 and 9


def test_a_severity_trend_takes_the_frequency_trend_that_it_names(frequency):
    other = f"other: {{kind: frequency_trend, {FREQUENCY}, selected_trend: 21%, basis: Payroll}}"
    given = "losses: Medical, loss_ratio: {2027: {medical: 0.3}, 2028: {medical: 0.4}}"
    severity = f"severity_trend: {{{given}, selected_trend: 0%, frequency_trend: other}}"
    folder = frequency("selected_trend: 0%", f"{other}\n{severity}")
    assert folder.values()["severity_trend.trended_ratio.2028"] == 0.6442  # 0.4 * 1.21 ^ 2.5
    assert "Payroll" in page_words_of(folder, "other")


@pytest.mark.parametrize(
    "total", ["premium_weight: {a: 1, b: 3}", "collectible_change_total: 1.05"]
)
def test_the_total_of_the_groups_is_weighted_or_typed(total, indication):
    ratios = "current_collectible_ratio: 1, proposed_collectible_ratio: {a: 1.2, b: 1}"
    groups = "industry_groups: {a: {name: Shops}, b: {name: Farms}}\n"
    values = indication(f"{ratios}, {total}", YEARS + groups).values()
    assert [values[f"it.manual_rate_change.{key}"] for key in ("a", "total")] == [1.32, 1.155]
