"""Reads the tables of the profit exhibits."""

import math

import numpy as np

from filing_builder.drafting.rows import Rows, arranged, named_rows, rows_by_year
from filing_builder.exhibits.profit.model_calendar import EARNING_YEARS, Calendar
from filing_builder.problems import InputError, Problems
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Axis

MOST_YEARS = 200


def companies(source: Node, problems: Problems) -> Rows:
    heads = ["beta", "dividend_yield", "past_dividend_growth", "past_earnings_growth"]
    heads += ["earnings_forecast", "dividend_forecast", "retained_forecast"]
    table = open_table(source, problems, ["company"], heads, not_summed=heads)
    return named_rows(table, "company", "company")


def assets(source: Node, problems: Problems) -> Rows:
    ratios, optional = ["pre_tax_return", "taxable_share"], ["gains_share"]
    table = open_table(
        source,
        problems,
        ["asset"],
        ["value", *ratios],
        optional,
        not_summed=ratios + optional,
        scales={"value": 0},
    )
    return named_rows(table, "asset", "asset")


def reserves(source: Node, problems: Problems) -> Rows:
    heads = ["unpaid_losses", "unpaid_lae", "unearned_premium", "surplus"]
    return rows_by_year(
        open_table(source, problems, ["year"], heads, scales=dict.fromkeys(heads, 1000))
    )


def tax_years(source: Node, calendar: Calendar, problems: Problems) -> Rows:
    """There is a row for every year of the model except the one before the policy year."""
    years = calendar.years.only(key for key in calendar.years.keys if key != "y0")
    heads = ["first_year_payout", "discount_factor"]
    table = open_table(source, problems, ["year"], heads, not_summed=["discount_factor"])
    return arranged(table, problems, {"year": years})


def patterns(source: Node, problems: Problems) -> tuple[Calendar, Rows]:
    flows = ["collection", "loss_payout", "premium_tax", "fund_tax", "dividends", "expense_writing"]
    cumulative = ["earned", "written"]
    table = open_table(
        source,
        problems,
        ["from"],
        ["to", *flows, *cumulative],
        not_summed=["from", "to", *cumulative],
    )
    return _calendar(table, problems)


def _calendar(table: Table, problems: Problems) -> tuple[Calendar, Rows]:
    """The intervals in order. They must adjoin, and fill whole years from -1 or 0."""
    starts, ends = table.numbers("from"), table.numbers("to")
    for row in {*starts.formulas, *ends.formulas}:
        problems.add(table.place(row), "An interval is given by a formula.", "Type its numbers.")
    if not np.isfinite([starts.values, ends.values]).all():
        raise InputError
    order = np.argsort(starts.values, kind="stable")
    start, end = starts.values[order], ends.values[order]
    told = len(problems)
    for n, row in enumerate(order.tolist()):
        interval = f"The interval from {start[n]:g} to {end[n]:g}"
        if not start[n] < end[n] <= math.floor(start[n]) + 1:
            remedy = "Keep each interval within one year."
            problems.add(table.place(row), f"{interval} is empty or crosses a year's end.", remedy)
        elif start[n] not in ((end[n - 1],) if n else (-1, 0)):
            should = f"{end[n - 1]:g}" if n else "-1 or 0"
            problems.add(
                table.place(row),
                f"{interval} should start at {should}.",
                "Add the missing interval.",
            )
    if end[-1] % 1 or not EARNING_YEARS <= end[-1] <= MOST_YEARS:
        found = f"The last interval ends at {end[-1]:g}."
        problems.add(
            table.place(int(order[-1])), found, f"End on a whole year from 2 to {MOST_YEARS}."
        )
    if len(problems) > told:
        raise InputError

    year_of = [f"y{math.floor(time) + 1}" for time in start]
    keys = [
        year
        if year_of.count(year) == 1
        else f"{year}{'q' if year_of.count(year) == 4 else 'p'}{year_of[: n + 1].count(year)}"
        for n, year in enumerate(year_of)
    ]
    periods = Axis(
        "period", tuple(keys), tuple(f"{a:.2f} to {b:.2f}" for a, b in zip(start, end, strict=True))
    )
    years = Axis.labeled(
        "model_year", {year: "-1" if year == "y0" else year[1:] for year in year_of}
    )
    return Calendar(periods, years, start, end, year_of), Rows(table, (periods,), order)
