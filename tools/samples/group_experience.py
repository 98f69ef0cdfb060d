"""The invented experience behind the indication of filings/sample-group."""

from collections.abc import Iterator

from tools.samples.market import csv_text, wobble

YEARS = range(2018, 2026)
# The shares of ultimate losses that are reached by each age.
PAID = (0.27, 0.56, 0.73, 0.83, 0.89, 0.925, 0.946, 0.96)
INCURRED = (0.66, 0.86, 0.935, 0.968, 0.985, 0.994, 0.998, 1)
# Each company's earned premium and policies in the latest year, and its usual loss ratio.
COMPANIES = {
    "Mutual": (27_300_000, 1_505, 0.565),
    "Casualty": (16_400_000, 940, 0.535),
    "Indemnity": (11_900_000, 502, 0.672),
}
# By year: the change that was filed for all, and the one that was indicated for each company.
FILINGS = {
    2022: (-2.0, -3.1, -4.6, 1.8),
    2023: (-4.0, -4.4, -6.0, -0.7),
    2024: (-3.0, -2.5, -5.2, 0.9),
    2025: (-1.5, -1.9, -3.8, 2.6),
    2026: (-2.5, -3.6, -4.9, 1.1),
}


def experience_files() -> dict[str, str]:
    changes = (f"{each.lower()}_{word}" for each in COMPANIES for word in ("indicated", "filed"))
    return {
        "triangles.csv": csv_text("Company,Accident Year,Age,Paid,Incurred", _triangles()),
        "experience.csv": csv_text(
            "Company,Accident Year,Earned Premium,Earned Policies,Claims", _experience()
        ),
        "large-losses.csv": csv_text("Year,Losses,Excess", _large_losses()),
        "filings.csv": csv_text(",".join(["date,indicated,filed", *changes]), _filings()),
    }


def _premium(company: str, year: int) -> float:
    return COMPANIES[company][0] * 1.025 ** (year - YEARS[-1]) * wobble(0.01, company, year)


def _ultimate(company: str, year: int) -> float:
    """Rates have fallen faster than losses, so the older loss ratios are the lower ones."""
    ratio = COMPANIES[company][2] * 1.02 ** (year - YEARS[-1])
    return _premium(company, year) * ratio * wobble(0.05, "losses", company, year)


def _triangles() -> Iterator[list[object]]:
    for company in COMPANIES:
        for year in YEARS:
            for lag in range(YEARS[-1] - year + 1):
                amounts = (
                    _ultimate(company, year)
                    * share
                    * wobble((1 - share) / 15, company, year, share)
                    for share in (PAID[lag], INCURRED[lag])
                )
                yield [company, year, 12 * (lag + 1), *map(round, amounts)]


def _experience() -> Iterator[list[object]]:
    for company, (_, policies, _) in COMPANIES.items():
        for year in YEARS[-5:]:
            earned = policies * 1.03 ** (year - YEARS[-1])
            claims = _ultimate(company, year) / (24_000 * 1.04 ** (year - YEARS[-1]))
            yield [company, year, round(_premium(company, year)), round(earned), round(claims)]


def _large_losses() -> Iterator[list[object]]:
    for year in YEARS:
        limited = sum(_ultimate(company, year) for company in COMPANIES)
        excess = round(limited * 0.04 * wobble(0.9, "excess", year))
        yield [year, round(limited) + excess, excess]


def _filings() -> Iterator[list[object]]:
    premiums = [premium for premium, _, _ in COMPANIES.values()]
    for year, (filed, *indicated) in FILINGS.items():
        overall = sum(p * each for p, each in zip(premiums, indicated, strict=True)) / sum(premiums)
        pairs = (f"{change:.1f}%" for each in (overall, *indicated) for change in (each, filed))
        yield [f"1/1/{year}", *pairs]
