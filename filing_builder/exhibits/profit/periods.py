"""The rate of return model's calendar: intervals in years from the policy year's start."""

import math
from dataclasses import dataclass

import numpy as np

from filing_builder.exhibits.rows import Rows
from filing_builder.figures.axis import Array, Axis
from filing_builder.figures.expressions import Constant, Expression
from filing_builder.figures.formulas import look_up, previous, running, sum_by
from filing_builder.problems import InputError, Problems
from filing_builder.spec.tables import Table

EARNING_YEARS = 2  # a policy year's annual policies are all earned by then
LONGEST = 200


@dataclass(frozen=True)
class Calendar:
    """Year 1 is the policy year. Year 0, printed as -1, is the one before it."""

    periods: Axis
    years: Axis
    starts: Array
    ends: Array
    year_of: list[str]

    @property
    def length(self) -> Constant:
        return Constant(self.ends - self.starts, self.periods, called="years")

    @property
    def evenly_written(self) -> Constant:
        """The part of a policy year's premium that is written by each interval's end."""
        return Constant(self.ends.clip(0, 1), self.periods, called="even writing")

    @property
    def evenly_earned(self) -> Constant:
        """The part that is earned within each interval."""

        def earned(time: Array) -> Array:
            time = time.clip(0, EARNING_YEARS)
            return np.where(time <= 1, time**2 / 2, 1 - (2 - time) ** 2 / 2)

        return Constant(
            earned(self.ends) - earned(self.starts), self.periods, called="even earning"
        )

    @property
    def after_earning(self) -> Constant:
        return Constant(self.ends > EARNING_YEARS, self.periods, called="after month 24")

    def periods_in(self, year: str) -> list[str]:
        return [key for key, of in zip(self.periods.keys, self.year_of, strict=True) if of == year]

    def by_year(self, flow: Expression) -> Expression:
        return sum_by(flow, self.periods, self.years, map(self.periods_in, self.years.keys))

    def at_year_end(self, balance: Expression) -> Expression:
        last = [self.periods_in(year)[-1] for year in self.years.keys]
        return look_up(balance, self.periods, self.years, last)

    def spread(self, yearly: Expression) -> Expression:
        return look_up(yearly, self.years, self.periods, self.year_of) * self.length

    def to_date(self, flow: Expression) -> Expression:
        return running(flow, self.periods)

    def before(self, balance: Expression) -> Expression:
        return previous(balance, self.periods)


def read_calendar(table: Table, problems: Problems) -> tuple[Calendar, Rows]:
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
    if end[-1] % 1 or not EARNING_YEARS <= end[-1] <= LONGEST:
        found = f"The last interval ends at {end[-1]:g}."
        problems.add(
            table.place(int(order[-1])), found, f"End on a whole year from 2 to {LONGEST}."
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
    years = Axis.labelled(
        "model_year", {year: "-1" if year == "y0" else year[1:] for year in year_of}
    )
    return Calendar(periods, years, start, end, year_of), Rows(table, (periods,), order)
