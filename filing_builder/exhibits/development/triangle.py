"""A triangle that has been read, whatever shape it was saved in."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from filing_builder.exhibits.periods import MONTHS_IN_A_YEAR
from filing_builder.problems import Place
from filing_builder.values.axis import Axis


class Entry(NamedTuple):
    value: float
    places: int
    place: Place


class At(NamedTuple):
    year: int
    age: int


Entries = dict[At, Entry]


@dataclass(frozen=True)
class Triangle:
    """A link ratio is an amount in `entries` over the amount in `earlier` at the age before.

    The two are the same, unless the data comes as matched pairs. In a triangle of link ratios,
    `entries` has each link under the age at which it starts.
    """

    place: Place
    holds: str  # cumulative, incremental, pairs or link_ratios
    basis: str  # policy, accident or report; empty if nothing says
    unit: str  # thousands or millions, if its title says so
    ages: tuple[int, ...]
    entries: Entries
    earlier: Entries
    subtracted: Entries  # what `less` has taken from each entry

    @cached_property
    def years(self) -> Axis:
        return Axis.of("year", sorted({at.year for at in self.entries | self.earlier}))

    @cached_property
    def age_axis(self) -> Axis:
        return Axis.of("age", self.ages)

    @cached_property
    def spans(self) -> Axis:
        """The links, each under the age at which it starts."""
        return Axis.labeled("age", {str(a): f"{a}-{b}" for a, b in pairwise(self.ages)})

    def after(self, age: int) -> int:
        return self.ages[self.ages.index(age) + 1]

    def linked_years(self, age: int) -> list[int]:
        """The years that have a link from this age. No link is taken from or to a zero."""
        years = [at.year for at in sorted(self.earlier) if at.age == age]
        if self.holds == "link_ratios":
            return years
        starts, ends = (
            self._to_date(age, self.earlier),
            self._to_date(self.after(age), self.entries),
        )
        return [year for year in years if starts[year] and ends.get(year)]

    def _to_date(self, age: int, entries: Entries) -> dict[int, float]:
        ages = [a for a in self.ages if a <= age] if self.holds == "incremental" else [age]
        years = (at.year for at in entries if at.age == age)
        return {year: sum(entries[At(year, a)].value for a in ages) for year in years}

    @cached_property
    def latest_ages(self) -> dict[int, int]:
        """The last age at which each year has an entry."""
        return {at.year: at.age for at in sorted(self.entries | self.earlier)}


def ages_in_a_year(ages: tuple[int, ...], latest_ages: dict[int, int]) -> int:
    """Ages are months, or they count periods. Where the periods are quarters or halves, the
    latest ages show it by falling by the same number from each year to the next."""
    steps = {b - a for a, b in pairwise(ages)}
    if steps and min(steps) >= 3:
        return MONTHS_IN_A_YEAR
    open_years = [latest_ages[y] for y in sorted(latest_ages) if latest_ages[y] < ages[-1]]
    falls = {a - b for a, b in pairwise(open_years)}
    return falls.pop() if falls in ({2}, {4}, {MONTHS_IN_A_YEAR}) else 1
