"""The invented state's aggregate data: reserves, cash flow patterns, assets and companies."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from random import Random

FIRST_CURRENT_VALUES = {
    "current_collectible": "{manufacturing: 1.0710, contracting: 1.0420, other: 0.9480}",
    "current_offset": "0.9952",
    "current_loss_cost_ratio": "0.7000",
}
_PROPOSED = {
    2025: ("{manufacturing: 1.0655, contracting: 1.0475, other: 0.9410}", "0.9958", "0.7030"),
    2026: ("{manufacturing: 1.0540, contracting: 1.0560, other: 0.9375}", "0.9961", "0.7065"),
}


def proposed_as_current(year: int) -> dict[str, str]:
    return dict(zip(FIRST_CURRENT_VALUES, _PROPOSED[year], strict=True))


def assumptions(year: int) -> dict[str, str]:
    later = year > 2025
    return {
        **{key.replace("current", "proposed"): v for key, v in proposed_as_current(year).items()},
        "year": str(year),
        "last_year": str(year - 1),
        "next_year": str(year + 1),
        "policy_years": ", ".join(map(str, range(year - 5, year - 1))),
        "commission": "5.60%" if later else "5.80%",
        "general_expense": "3.35%" if later else "3.20%",
        "risk_free_rate": "3.60%" if later else "4.10%",
        "experience_years": ", ".join(map(str, range(year - 11, year - 1))),
        "current_maximum": "$1,290" if later else "$1,240",
        "proposed_maximum": "$1,350" if later else "$1,290",
        "medical_paid_tail": "1.038" if later else "1.032",
        "excess_loss_factor": "0.0715" if later else "0.0690",
    }


def csv_text(heads: str, rows: Iterable[Sequence[object]]) -> str:
    return "".join(f"{line}\n" for line in (heads, *(",".join(map(str, row)) for row in rows)))


def wobble(size: float, *seed: object) -> float:
    """A factor near 1 that depends on the seed alone."""
    return 1 + size * (2 * Random(repr(seed)).random() - 1)


def tables(year: int) -> dict[str, str]:
    years = range(year - 11, year - 1)

    return {
        "reserves.csv": csv_text(
            "year,unpaid_losses,unpaid_lae,unearned_premium,surplus",
            (
                (
                    y,
                    *(
                        round(a * 1.04 ** (y - 2020) * wobble(0.03, a, y))
                        for a in (52e6, 11e6, 19e6, 41e6)
                    ),
                )
                for y in years
            ),
        ),
        "ibnr.csv": csv_text(
            "year,serious,non_serious,medical",
            (
                (
                    y,
                    *(
                        f"{f * (year - 2 - y) * wobble(0.3, f, y, year):.4f}"
                        for f in (-0.035, -0.02, 0.002)
                    ),
                )
                for y in range(year - 7, year - 2)
            ),
        ),
        "losses_by_size.csv": csv_text(
            "size,claims,losses",
            (
                (
                    size,
                    round(claims * wobble(0.04, size, year)),
                    round(claims * cost * wobble(0.05, cost, year)),
                )
                for size, claims, cost in (
                    ("Under $10 thousand", 41_000, 1_900),
                    ("$10 to $100 thousand", 9_200, 34_000),
                    ("$100 to $500 thousand", 1_900, 205_000),
                    ("Over $500 thousand", 210, 960_000),
                )
            ),
        ),
        "assets.csv": _assets(year),
        "companies.csv": _companies(year),
        **_patterns(),
    }


def _assets(year: int) -> str:
    classes = (
        ("Treasuries", 30e6, 3.9, 100, ""),
        ("Exempt Bonds", 35e6, 3.3, 0, ""),
        ("Corporate Bonds", 70e6, 4.8, 100, ""),
        ("Common Stock", 28e6, 8.4, 50, "70%"),
        ("Cash and Short-Term Investments", 12e6, 3.1, 100, ""),
    )
    rows = (
        (
            name,
            round(value * wobble(0.05, name, year)),
            f"{earns * wobble(0.05, year, name):.2f}%",
            f"{taxed}%",
            gains,
        )
        for name, value, earns, taxed, gains in classes
    )
    return csv_text("asset,value,pre_tax_return,taxable_share,gains_share", rows)


def _companies(year: int) -> str:
    heads = (
        "company,beta,dividend_yield,past_dividend_growth,past_earnings_growth,"
        "earnings_forecast,dividend_forecast,retained_forecast"
    )
    rows = (
        (
            f"Insurer {letter}",
            f"{0.92 * wobble(0.25, letter) * wobble(0.04, letter, year):.2f}",
            *(
                f"{usual * wobble(0.4, letter, usual) * wobble(0.1, letter, usual, year):.1f}%"
                for usual in (2.1, 5.5, 6.5, 9.0, 6.0, 8.5)
            ),
        )
        for letter in "ABCDEFGHIJ"
    )
    return csv_text(heads, rows)


def _shares(to_date: Iterable[float]) -> list[float]:
    """Percentages to 4 places that add to exactly 100."""
    reached = list(to_date)
    return [b - a for a, b in pairwise(round(100 * each / reached[-1], 4) for each in reached)]


def _patterns() -> dict[str, str]:
    times = [n / 4 for n in range(13)] + list(range(4, 31))

    def paid(time: float) -> float:
        return 1 - math.exp(-((time / 5) ** 0.9)) if time >= 2 else paid(2) * (time / 2) ** 2

    def earned(time: float) -> float:
        return time**2 / 2 if time <= 1 else 1 - max(2 - time, 0) ** 2 / 2

    written = _shares(min(time, 1) for time in times)
    flows = [
        _shares(earned(time * 0.9) for time in times),
        _shares(map(paid, times)),
        written,
        written,
        _shares(min(max(time - 1, 0), 1) for time in times),
        written,
    ]
    rows = [
        (
            f"{start:.2f}",
            f"{end:.2f}",
            *(f"{flow[n]:.4f}%" for flow in flows),
            f"{earned(end):.4f}",
            f"{min(end, 1):.4f}",
        )
        for n, (start, end) in enumerate(pairwise(times))
    ]
    by_year = _shares(map(paid, range(31)))
    tax_years = (
        (n, f"{share * (0.999 if n == 1 else 0.45):.4f}%", f"{0.87 + 0.0035 * n:.6f}")
        for n, share in enumerate(by_year, 1)
    )
    return {
        "patterns.csv": csv_text(
            "from,to,collection,loss_payout,premium_tax,fund_tax,dividends,expense_writing,earned,written",
            rows,
        ),
        "tax_years.csv": csv_text("year,first_year_payout,discount_factor", tax_years),
    }
