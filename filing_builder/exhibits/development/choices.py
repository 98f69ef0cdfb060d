"""Reads the filer's choices: which averages, which selections, and which links are left out."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.triangle import At, Triangle
from filing_builder.problems import listed, refuse
from filing_builder.spec.document import Typed
from filing_builder.values.ages import read_age
from filing_builder.values.axis import Axis
from filing_builder.values.years import parse_year

METHODS = {
    "weighted": "Weighted",
    "simple": "Simple",
    "excluding_high_low": "Excl. High and Low",
    "geometric": "Geometric",
}
_WORDS = {
    "weighted": {"weighted", "volume", "wtd"},
    "simple": {"simple", "straight", "arithmetic", "unweighted"},
    "excluding_high_low": {"excluding", "excl", "ex", "high", "low", "hi", "lo", "xhilo", "medial"},
    "geometric": {"geometric"},
}
_FILLERS = {"all", "year", "years", "yr", "latest", "last", "average", "and", "the", "of", "over"}


class Average(NamedTuple):
    method: str
    latest: int = 0  # how many years; 0 for all

    @property
    def key(self) -> str:
        return f"{self.method}_{self.latest}" if self.latest else self.method

    @property
    def label(self) -> str:
        return f"{METHODS[self.method]}, {f'Latest {self.latest}' if self.latest else 'All'}"


@dataclass(frozen=True)
class Choices:
    printed: list[Average]
    usual: Average
    selected: dict[int, Average | Typed]  # by age: an average, or a factor by judgment
    excluded: dict[At, str]  # with the reason

    def years_in(self, average: Average, triangle: Triangle, age: int) -> Axis:
        """The years whose links go into an average. No older year replaces an excluded one."""
        linked = triangle.linked_years(age)
        recent = [y for y in linked if not average.latest or y > linked[-1] - average.latest]
        return Axis.of("year", (y for y in recent if At(y, age) not in self.excluded))


def read_choices(spec: Development, triangle: Triangle) -> Choices:
    method = "simple" if triangle.holds == "link_ratios" else "weighted"
    usual = _average(spec.select, triangle) if spec.select else Average(method)
    exceptions: dict[int, Average | Typed] = {}
    for written, choice in spec.select_by_age.items():
        if (age := starting_age(written, triangle)) in exceptions:
            raise refuse(written.place, f"The age {age} is given twice.", "Keep one of them.")
        is_average = not choice.startswith("=") and re.search("[a-z]{2}", choice.lower())
        exceptions[age] = _average(choice, triangle) if is_average else choice
    selected = {age: exceptions.get(age, usual) for age in triangle.ages[:-1]}
    if spec.averages is None:
        printed = [
            Average(method),
            Average(method, 3),
            Average("simple"),
            Average("excluding_high_low"),
        ]
    else:
        printed = [_average(each, triangle) for each in spec.averages]
    printed += [choice for choice in selected.values() if isinstance(choice, Average)]
    return Choices(list(dict.fromkeys(printed)), usual, selected, _excluded(spec, triangle))


def _average(text: Typed, triangle: Triangle) -> Average:
    words, numbers = set(re.findall("[a-z]+", text.lower())), re.findall(r"\d+", text)
    methods = [method for method, known in _WORDS.items() if words & known]
    methods = methods[1:] if methods == ["simple", "excluding_high_low"] else methods
    one_end = len(words & {"high", "hi", "low", "lo"}) == 1
    unknown = words.difference(_FILLERS, *_WORDS.values())
    no_count = not numbers and words & {"latest", "last"}
    if len(methods) != 1 or unknown or one_end or no_count or numbers[1:] or numbers == ["0"]:
        raise refuse(
            text.place,
            f"`{text[:60]}` is not an average that is known here.",
            "Write `weighted`, `simple`, `geometric` or `excluding high and low`, and after it "
            "`latest 5` or another number if not all years are wanted.",
        )
    if methods == ["weighted"] and triangle.holds == "link_ratios":
        found = "A weighted average needs amounts, but this triangle has only link ratios."
        raise refuse(text.place, found, "Use `simple`, or give the triangle of amounts.")
    return Average(methods[0], int(numbers[0]) if numbers else 0)


def starting_age(text: Typed, triangle: Triangle) -> int:
    age = read_age(text)
    if age and age.number in triangle.ages[:-1] and age.end in (0, triangle.after(age.number)):
        return age.number
    links = listed(triangle.spans.labels, most=200)
    raise refuse(text.place, f"There is no link from age {text}.", f"The links are {links}.")


def _excluded(spec: Development, triangle: Triangle) -> dict[At, str]:
    excluded = {}
    for each in spec.exclude:
        age = starting_age(each.age, triangle)
        years = triangle.linked_years(age)
        if (year := parse_year(each.year)) is None or year not in years:
            found = f"The year {each.year} has no link from age {age}."
            raise refuse(each.year.place, found, f"The years with one are {listed(years, 200)}.")
        excluded[At(year, age)] = str(each.reason or "")
    return excluded
