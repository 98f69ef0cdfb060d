"""The rate of return model's calendar: intervals in years from the policy year's start."""

from dataclasses import dataclass

import numpy as np

from filing_builder.figures.formula_tree import Constant, Expression
from filing_builder.figures.formulas import look_up, previous, running, sum_by
from filing_builder.values.axis import Array, Axis

EARNING_YEARS = 2  # A policy year's annual policies are all earned by then.


@dataclass(frozen=True)
class Calendar:
    """Year 1 is the policy year. Year 0, printed as -1, is the one before it."""

    periods: Axis
    years: Axis
    starts: Array
    ends: Array
    year_of: list[str]

    @property
    def length_in_years(self) -> Constant:
        return Constant(self.ends - self.starts, self.periods, called="years")

    @property
    def evenly_written(self) -> Constant:
        """The part of a policy year's premium that is written by each interval's end."""
        return Constant(self.ends.clip(0, 1), self.periods, called="even writing")

    @property
    def evenly_earned(self) -> Constant:
        """The part of a policy year's premium that is earned within each interval."""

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
        """Each year's intervals added up."""
        return sum_by(flow, self.periods, self.years, map(self.periods_in, self.years.keys))

    def at_year_end(self, balance: Expression) -> Expression:
        last = [self.periods_in(year)[-1] for year in self.years.keys]
        return look_up(balance, self.periods, self.years, last)

    def spread(self, yearly: Expression) -> Expression:
        """A year's amount shared evenly among its intervals."""
        return look_up(yearly, self.years, self.periods, self.year_of) * self.length_in_years

    def to_date(self, flow: Expression) -> Expression:
        return running(flow, self.periods)

    def before(self, balance: Expression) -> Expression:
        """The balance at the start of each interval."""
        return previous(balance, self.periods)

    def average(self, balance: Expression) -> Expression:
        """The mean of each interval's opening and closing balances."""
        return (self.before(balance) + balance) / 2

    def yearly_increase(self, at_year_end: Expression) -> Expression:
        return at_year_end - previous(at_year_end, self.years)

    def in_every_year(self, from_year_1: Expression) -> Expression:
        """A column that starts in year 1, with a zero for the year before the policy year."""
        keys = [None if year == "y0" else year for year in self.years.keys]
        return look_up(from_year_1, from_year_1.axes[0], self.years, keys)
