"""The invented state's raw experience: triangles, and histories of rate and benefit changes.

Each policy year has a true premium and true losses at one level. They are taken back to the level
of their own time and then to each valuation, so the filing has to find them again.
"""

from collections.abc import Callable, Iterable
from datetime import date

from tools.samples.market import csv_text, wobble

YEARS, FIRST_AGE = 10, 24
LAE_LOADING = 1.19
RATE_CHANGES = (4.2, 2.8, -1.5, 3.1, -2.4, -3.8, -5.2, -1.9, -4.1, 1.2, -2.7, -3.3)  # from 2013
BENEFIT_CHANGES = {2015: 1.4, 2017: 0.9, 2018: -3.5, 2020: 1.1, 2022: 2.2, 2024: 1.3, 2025: 0.8}
# For each column: the share of ultimate that is missing at the first age, and how fast that falls.
PATTERNS = {
    "indemnity_paid": (0.70, 0.68),
    "indemnity_incurred": (0.34, 0.62),
    "medical_paid": (0.48, 0.74),
    "medical_incurred": (0.24, 0.72),
    "alae_paid": (0.62, 0.66),
    "claims": (0.06, 0.35),
}
PREMIUM_PATTERN, PREMIUM_AGES = (0.025, 0.2), 4
LARGE_SETTLEMENT = (2019, 48, 1.16)  # The indemnity paid of this policy year jumps at this age.

History = dict[date, float]


class Histories:
    """The changes in percent. Each filing's proposals are added once it has been made."""

    def __init__(self) -> None:
        self.rates = {date(2013 + n, 12, 1): change for n, change in enumerate(RATE_CHANGES)}
        self.benefits = {date(year, 7, 1): change for year, change in BENEFIT_CHANGES.items()}

    def adopt(self, year: int, rate_factor: float, benefit_effect: float) -> None:
        self.rates[date(year, 12, 1)] = 100 * (rate_factor - 1)
        self.benefits[date(year + 1, 7, 1)] = 100 * benefit_effect

    def tables(self) -> dict[str, str]:
        def table(history: History, places: int) -> str:
            rows = ((f"{d.month}/{d.day}/{d.year}", f"{c:.{places}f}%") for d, c in history.items())
            return csv_text("date,change", rows)

        return {
            "rate_changes.csv": table(self.rates, 2),
            "benefit_changes.csv": table(self.benefits, 1),
        }


def policy_years(year: int) -> range:
    return range(year - YEARS - 1, year - 1)


def _share_of_latest_level(history: History, days: Iterable[date]) -> float:
    levels = []
    for day in days:
        levels.append(1.0)
        for change in (change for start, change in history.items() if start > day):
            levels[-1] /= 1 + change / 100
    return sum(levels) / len(levels)


def _ultimates(y: int) -> dict[str, float]:
    """They are at the levels of their own time, and are the same in every filing."""
    first, premium = Histories(), 210e6 * 1.03 ** (y - 2020) * wobble(0.02, "premium", y)
    rate_level = _share_of_latest_level(first.rates, (date(y, m, 15) for m in range(1, 13)))
    benefit_level = _share_of_latest_level(first.benefits, (date(y, 11, 1), date(y + 1, 3, 1)))

    def losses(ratio: float, trend: float) -> float:
        return premium * ratio * trend ** (y - 2020) * wobble(0.04, ratio, y) / LAE_LOADING

    indemnity, medical = losses(0.335, 0.985) * benefit_level, losses(0.385, 0.99)
    return {
        "premium": premium * rate_level,
        "indemnity": indemnity,
        "medical": medical,
        "alae": (indemnity + medical) * 0.115 * wobble(0.05, "alae", y),
        "claims": premium / 1e6 * 8.4 * 0.965 ** (y - 2020) * wobble(0.03, y),
    }


def _emergence(name: str, y: int, missing: float, decay: float) -> Callable[[int], int]:
    def at(age: int) -> int:
        steps = (age - FIRST_AGE) // 12
        share = 1 - missing * decay**steps * wobble(0.05, name, y) * wobble(0.02, name, y, age)
        settled, when, jump = LARGE_SETTLEMENT
        if (name, y) == ("indemnity_paid", settled):
            share *= 1 if age >= when else 1 / jump
        return round(_ultimates(y)[name.partition("_")[0]] * share)

    return at


def tables(year: int) -> dict[str, str]:
    """Everything is valued at the end of the year before the filing."""
    ages = {y: range(FIRST_AGE, 12 * (year - y) + 1, 12) for y in policy_years(year)}
    losses = (
        (y, age, *(_emergence(name, y, *pattern)(age) for name, pattern in PATTERNS.items()))
        for y in ages
        for age in ages[y]
    )
    heads = range(FIRST_AGE, FIRST_AGE + 12 * PREMIUM_AGES, 12)
    premium = (
        (y, *(_emergence("premium", y, *PREMIUM_PATTERN)(a) if a in ages[y] else "" for a in heads))
        for y in ages
    )
    paid = {y: 118e6 * 1.015 ** (y - 2020) * wobble(0.03, "paid", y) for y in range(year - 5, year)}
    ulae = ((y, round(a), round(a * 0.075 * wobble(0.06, "ulae", y))) for y, a in paid.items())
    return {
        "losses.csv": csv_text(",".join(["policy_year", "age", *PATTERNS]), losses),
        "premium.csv": csv_text(",".join(map(str, ["Policy Year", *heads])), premium),
        "ulae.csv": csv_text("year,paid_losses,paid_ulae", ulae),
        "wages.csv": csv_text("band,workers,wages", _wage_bands(year)),
    }


def _wage_bands(year: int) -> Iterable[tuple[str, int, int]]:
    average_wage = 1240 * 1.03 ** (year - 2025)
    for band, workers, share_of_average in (
        ("Under 40% of the average wage", 1100, 0.29),
        ("40% to 70%", 2500, 0.56),
        ("70% to 100%", 2600, 0.84),
        ("100% to 130%", 1700, 1.14),
        ("130% to 170%", 1200, 1.47),
        ("170% and over", 900, 2.35),
    ):
        count = round(workers * wobble(0.03, band, year))
        yield band, count, round(count * share_of_average * average_wage)
