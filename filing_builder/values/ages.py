"""Ages as people write them: 12, 24 mos, 1st Report, 12-24, or a valuation such as 12/31/2024."""

import re
from typing import NamedTuple

from filing_builder.values.dates import is_serial, parse_date
from filing_builder.values.numbers import UnreadableValue
from filing_builder.values.periods import MONTHS_IN_A_YEAR, parse_month, parse_period
from filing_builder.values.years import parse_year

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
    """
    >>> read_age("12 to 24 mos"), read_age("Premium")
    (Age(kind='span', number=12, end=24), None)
    """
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
        day = None if is_serial(text) else parse_date(text)
    except UnreadableValue:
        return None
    return MONTHS_IN_A_YEAR * day.year + day.month - (day.day <= 15) if day else None


def is_tail_head(text: str) -> bool:
    return bool(_TO_ULTIMATE.fullmatch(_plain(text)))
