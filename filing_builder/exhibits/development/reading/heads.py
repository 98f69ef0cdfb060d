"""What the heads of a triangle mean: ages, pairs of ages, valuation dates, or columns' names."""

import re
from typing import NamedTuple

from filing_builder.values.axis import key_of
from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue
from filing_builder.values.periods import MONTHS_IN_A_YEAR, parse_month, parse_period
from filing_builder.values.years import is_year_head, parse_year

OLDEST_AGE = 1200
_BEFORE = (
    r"(?:(?:age|at|as of|lag|dev(?:elopment)?(?: year| lag| period)?|year|report|[mdyx@])\W*)?"
)
_NUMBER = r"(\d{1,4})(?:\.0+)?(?:st|nd|rd|th)?"
_AFTER = r"(?: ?(?:months?|mos?\.?|mths?\.?|m|years?|yrs?\.?|report|rpt\.?))?"
_AGE = re.compile(f"{_BEFORE}{_NUMBER}{_AFTER}")
_TO = r" ?(?:-|–|—|to|:|/) ?"
_SPAN = re.compile(f"{_BEFORE}{_NUMBER}{_AFTER}{_TO}{_NUMBER}{_AFTER}")
_TO_ULTIMATE = re.compile(rf"(?:{_BEFORE}{_NUMBER}{_AFTER}{_TO}|to )ult(?:imate|\.)?|tail.*")
_VALUED = re.compile(r"(?:(?:valued |evaluated )?(?:as of|as at|at)|@|ye|year.end) ?")
_ORDINALS = (
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
)
_ROLES = {
    "origin": r"origin(year|period)?|(accident|policy|report|injury|loss)(period|yr|year)"
    r"|acc(yr|year)",
    "valuation": r"(calendar|valuation|evaluation|eval|val|statement|asof)(year|yr|date|period)?"
    r"|cy",
    "age": r"(development|dev)?(age|lag|months?|mos?|period|years?|yr|maturity)?"
    r"(in)?(months|years)?|monthsofdevelopment|ages|link|report(level|number)?|dy",
    "from_age": r"from(age)?|agefrom|startage",
    "to_age": r"to(age)?|ageto|endage",
    "earlier": r"(earlier|prior|previous|beginning|start|first|denominator|from(?=.))"
    r"(amount|value|valuation)?",
    "later": r"(later|current|ending|end|second|numerator|to(?=.))"
    r"(amount|value|valuation)?",
}


class Age(NamedTuple):
    """An age; or the two ages of a link; or a valuation, as the months from the year 0 to it."""

    kind: str  # age, span or valuation
    number: int
    end: int = 0

    def of(self, year: int) -> int:
        return self.number - MONTHS_IN_A_YEAR * year * (self.kind == "valuation")


def _plain(text: str) -> str:
    first, *rest = text[:80].lower().replace("_", " ").split() or [""]
    first = str(_ORDINALS.index(first) + 1) if first in _ORDINALS else first
    return " ".join([first, *rest]).strip("'*")


def read_age(text: str) -> Age | None:
    plain = _plain(text)
    if valuation := _valuation(_VALUED.sub("", plain, 1) if _VALUED.match(plain) else plain):
        return Age("valuation", valuation)
    if span := _SPAN.fullmatch(plain) or re.fullmatch(r"m?(\d{1,3}) (\d{1,3})", plain):
        first, second = sorted(map(int, span.groups()))
        return Age("span", first, second) if first < second <= OLDEST_AGE else None
    age = _AGE.fullmatch(plain)
    return Age("age", int(age[1])) if age and int(age[1]) <= OLDEST_AGE else None


def _valuation(text: str) -> int | None:
    """A year, quarter or month stands for its end, and January 1 for the end of the year before."""
    if year := parse_year(text):
        return MONTHS_IN_A_YEAR * (year + 1)
    if month := parse_month(text):
        return MONTHS_IN_A_YEAR * month[0] + month[1]
    if month_number := re.fullmatch(r"((?:19|20)\d\d)(0[1-9]|1[0-2])", text):
        return MONTHS_IN_A_YEAR * int(month_number[1]) + int(month_number[2])
    if "q" in text and (quarter := parse_period(text)):
        return quarter.start + quarter.months
    try:
        day = None if re.fullmatch(r"\d{5}(\.0+)?", text) else parse_date(text)
    except UnreadableValue:
        return None
    return MONTHS_IN_A_YEAR * day.year + day.month - (day.day <= 15) if day else None


def read_year(text: str) -> int | None:
    """A year of origin may also be written as its first or last day."""
    day = re.fullmatch(r"(\d{4})-(?:01-01|12-31)(?:[T ]00:00.*)?|(?:0?1/0?1|12/31)/(\d{4})", text)
    return parse_year(day[1] or day[2] if day else text)


def is_tail_head(text: str) -> bool:
    return bool(_TO_ULTIMATE.fullmatch(_plain(text)))


def role_of(head: str) -> str | None:
    """What a column of a long triangle holds, if its head says so."""
    words = key_of(head[:80]).replace("_", "")
    if not words:
        return None
    if re.fullmatch(_ROLES["valuation"], words):
        return "valuation"
    if is_year_head(head):
        return "origin"
    return next((role for role, heads in _ROLES.items() if re.fullmatch(heads, words)), None)


def likeness(row: list[str]) -> int:
    """How much a row looks like the heads of a triangle. From 2 on, it may be that row."""
    cells = [cell.strip() for cell in row[:400]]
    roles = set(map(role_of, cells))
    if "origin" in roles and roles & {"age", "valuation", "from_age"}:
        return sum(map(bool, cells))
    first = next((cell for cell in cells if cell), "")
    ages = [age for cell in cells if (age := read_age(cell))]
    if read_age(first) and cells[0] and len({age.kind for age in ages}) > 1:
        return 0  # It is a row of data, whose amounts happen to be small.
    numbers = [age.number for age in ages]
    in_order = numbers in (sorted(numbers), sorted(numbers, reverse=True))
    return len(ages) + ("origin" in roles) if in_order or "origin" in roles else 0
