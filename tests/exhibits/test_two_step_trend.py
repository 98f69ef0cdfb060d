"""Trend in two steps. The rates take effect on January 1, 2030."""

import pytest

import filing_builder
from tests.exhibits.pages import page_words_of

LOSSES = "loss_trend: {current_trend: -2%, projected_trend: 4%"
PREMIUM = """
    premium_trend:
      premium: {2027: 50001, 2028: 66000}
      premium_factors: {2027: 1.105, 2028: 1}
      exposure: {2027: 500, 2028: 550}
      latest_average: 126.00
      latest_date: 2029-01-01
      projected_trend: 3%
"""


@pytest.mark.parametrize(
    ("years", "keys", "current", "projected"),
    [  # Losses are trended to January 1, 2031.
        ("accident_years", "", 1, 2.5),
        ("policy_years", "", 1, 2),
        ("accident_years", ", latest_date: 2029-04-01", 1.75, 1.75),
        ("policy_years", ", latest_date: 2029-04-01", 1.25, 1.75),
        ("accident_years", ", years: [2027, 2028, 2029]", 2, 1.5),
    ],
)
def test_loss_trend(years, keys, current, projected, filing):
    folder = filing(f"{LOSSES}{keys}}}", f"{years}: [2027, 2028]\n")
    values, first, second = folder.values(), round(0.98**current, 4), round(1.04**projected, 4)
    assert values["loss_trend.current_period.2027"] == current
    assert values["loss_trend.projected_period"] == projected
    assert values["loss_trend.factor.2027"] == round(first * second, 4)
    assert filing_builder.check(folder).warnings == ()


def test_the_loss_trend_page(filing):
    words = page_words_of(filing(f"{LOSSES}}}", "accident_years: [2028]\n"), "loss_trend")
    assert "2028 0.0000 1.0000 1.1030 1.1030" in words
    assert "+4.00% a year, compounded for the 2.5000 years from 7/1/2028 to 1/1/2031" in words


@pytest.mark.parametrize(
    ("keys", "average", "current", "projected", "factor"),
    [
        ("", 110.50, 1.1403, 1.0453, 1.1920),  # 1.03 ^ 1.5, to July 1, 2030
        ("    trend_to: 2031-01-01\n", 110.50, 1.1403, 1.0609, 1.2097),
        ("    places: 4\n", 110.5022, 1.1402, 1.0453, 1.1919),
    ],
)
def test_premium_trend(keys, average, current, projected, factor, filing):
    folder = filing(PREMIUM).append(keys)
    values = folder.values()
    assert values["premium_trend.on_level_premium.2027"] == 55251.11  # 55,251.105
    names = ("average", "current_factor", "projected_factor", "factor")
    found = [values[f"premium_trend.{name}.2027"] for name in names]
    assert found == [average, current, projected, factor]
    assert filing_builder.check(folder).warnings == ()
    assert "(7) = (6) / (5). (9) = (7) x (8)." in page_words_of(folder, "premium_trend")


def test_premium_that_is_already_on_level_in_a_table(filing):
    folder = filing(
        "premium_trend: {table: t.csv, years: [2028], premium: Earned, exposure: Cars, "
        "latest_average: 11, latest_date: 2030-07-01, projected_trend: 3%}"
    )
    folder.write("t.csv", "Year,Earned,Cars\n2027,1,1\n2028,1000,100\n")
    assert folder.values()["premium_trend.factor.2028"] == 1.1


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("2029-01-01", "2030-08-01", "latest_date is after the date"),
        ("2028: 550", "2028: 6607", "9.99 has too few digits"),
        ("3%", "3", "If 3% is meant"),
    ],
)
def test_a_premium_trend_that_cannot_be_right(old, new, said, filing):
    assert said in filing(PREMIUM).edit(old, new).problems()
