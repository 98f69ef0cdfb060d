"""A triangle that has been read, whatever shape it was saved in."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from filing_builder.problems import Place
from filing_builder.values.axis import Axis
from filing_builder.values.periods import MONTHS_IN_A_YEAR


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

    @cached_property
    def to_date(self) -> Entries:
        """Each entry, with increments added up. Of a matched pair, the earlier amount is kept."""
        if self.holds != "incremental":
            return self.entries | self.earlier
        added, sums = {}, dict.fromkeys((at.year for at in self.entries), 0.0)
        for at, entry in sorted(self.entries.items()):
            sums[at.year] += entry.value
            added[at] = entry._replace(value=sums[at.year])
        return added

    @cached_property
    def links(self) -> dict[int, dict[int, float]]:
        """The link ratios by starting age and year. No link is taken from or to a zero."""
        links: dict[int, dict[int, float]] = {age: {} for age in self.ages[:-1]}
        ends = self.entries if self.holds == "pairs" else self.to_date
        for year, age in sorted(at for at in self.earlier if at.age in links):
            start, end = self.to_date[At(year, age)].value, ends.get(At(year, self.after(age)))
            if self.holds == "link_ratios":
                links[age][year] = start
            elif start and end and end.value:
                links[age][year] = end.value / start
        return links

    def linked_years(self, age: int) -> list[int]:
        return list(self.links[age])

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
