"""Years and quarters as people write them: 2024, 2024 Q3, 3Q24, Sep-24 or 9/30/2024."""

import re
from calendar import monthrange
from contextlib import suppress
from typing import NamedTuple

from filing_builder.values.axis import Axis
from filing_builder.values.dates import (
    is_serial,
    month_number,
    next_year,
    parse_date,
    serial,
    whole_year,
)
from filing_builder.values.numbers import UnreadableValue
from filing_builder.values.years import parse_year

MONTHS_IN_A_YEAR, MONTHS_IN_A_QUARTER = 12, 3
_YEAR, _GAP = r"'?(?P<year>\d{4}|\d\d)", r"[-/ _.:]*"
_QUARTERS = [
    re.compile(form)
    for form in (
        rf"(?P<year>\d{{4}}){_GAP}(?:q|qtr|quarter){_GAP}(?P<quarter>[1-4])",
        r"(?P<year>\d{4}) ?[-–/ .:] ?(?P<quarter>[1-4])q?",
        rf"(?:q|qtr|quarter){_GAP}(?P<quarter>[1-4]){_GAP}{_YEAR}",
        rf"(?P<quarter>[1-4])(?:st|nd|rd|th)?{_GAP}(?:q|qtr|quarter){_GAP}{_YEAR}",
    )
]
_MONTHS = [
    re.compile(form)
    for form in (
        rf"(?P<month>[a-z]{{3,}}){_GAP}{_YEAR}",
        r"(?P<year>\d{4})-(?P<month>\d\d)",
        r"(?P<month>\d\d?)/(?P<year>\d{4})",
    )
]
_LABEL_QUARTER = re.compile(
    r"q(?:tr|uarter)?\.? ?([1-4])(?!\d)|(?<!\d)([1-4])(?:st|nd|rd|th)? ?q[a-z]*"
)
_LABEL_YEAR = re.compile(r"\W*((?:19|20)?\d\d)\W*")
_LABEL_MONTHS = [
    re.compile(r"(?P<month>[a-z]{3,9})\.?,?[- ](?P<year>\d{4}|\d\d)"),
    re.compile(r"(?P<month>\d\d?)/(?P<year>\d{4})"),
]


class Period(NamedTuple):
    year: int
    quarter: int = 0  # 0 for the whole year

    @property
    def start(self) -> int:
        """The months from the year 0 to its first day."""
        return MONTHS_IN_A_YEAR * self.year + MONTHS_IN_A_QUARTER * max(self.quarter - 1, 0)

    @property
    def months(self) -> int:
        return MONTHS_IN_A_QUARTER if self.quarter else MONTHS_IN_A_YEAR

    def __str__(self) -> str:
        return f"{self.year} Q{self.quarter}" if self.quarter else str(self.year)


def period_axis(periods: list[Period]) -> Axis:
    """A quarter's key is like 2024_q3."""
    return Axis.labeled("year", {str(p).lower().replace(" ", "_"): str(p) for p in periods})


def parse_month(text: str) -> tuple[int, int] | None:
    """The year and the month of `Sep-24`, `2024-09` or `9/2024`."""
    found = next((found for form in _MONTHS if (found := form.fullmatch(text.lower()))), None)
    if found is None:
        return None
    month = month_number(found["month"])
    return (whole_year(found["year"]), month) if 1 <= month <= MONTHS_IN_A_YEAR else None


def parse_period(text: str) -> Period | None:
    """A month or a date stands for the quarter that it is in."""
    plain = " ".join(text[:50].lower().split())
    if year := parse_year(plain):
        return Period(year)
    if found := next((found for form in _QUARTERS if (found := form.fullmatch(plain))), None):
        return Period(whole_year(found["year"]), int(found["quarter"]))
    try:
        year, month = parse_month(plain) or parse_date(plain).timetuple()[:2]
    except UnreadableValue:
        return None
    return Period(year, (month + 2) // MONTHS_IN_A_QUARTER)


def split_year(text: str) -> int | None:
    """The year in which twelve months such as 2021-22 start. `2011-12` could also be a month.

    >>> split_year("2021-22"), split_year("PY 2021/2022"), split_year("2021-23")
    (2021, 2021, None)
    """
    span = re.fullmatch(r"(\D*\d{4}) ?[-–/] ?(\d\d|\d{4})", text)
    first = parse_year(span[1]) if span else None
    return first if span and first and (int(span[2]) - first) % 100 == 1 else None


def a_year_later(text: str) -> str:
    """A year, quarter or date, written in the same way. A year of two digits is the last number
    before any time of day. February 29 becomes February 28."""
    if is_serial(text):
        return f"{serial(next_year(parse_date(text))):.0f}"
    if not parse_month(text) and (first := split_year(text)):
        return f"{first + 1}-{(first + 2) % 100:02}"
    if time := re.search(r"[T ]\d\d?:\d\d", text):
        return a_year_later(text[: time.start()]) + text[time.start() :]
    with suppress(UnreadableValue):
        if parse_date(text).timetuple()[1:3] == (2, 29):
            text = re.sub(r"(?<!\d)29|29$", "28", text, count=1)
    # The year may stand alone, or first or last in a run of digits, as in 202112 and 12312021.
    four_digits = r"(?<!\d)(?:19|20)\d\d(?=(?:\d\d){0,2}(?!\d))|(?:19|20)\d\d(?!\d)"
    if year := re.search(four_digits, text) or re.search(r"\d\d(?=\D*$)", text):
        later = f"{int(year[0]) + 1:0{len(year[0])}}"[-len(year[0]) :]
        return f"{text[: year.start()]}{later}{text[year.end() :]}"
    return text


def month_end(months: int) -> str:
    """The date on which so many months from the year 0 have passed."""
    year, month = divmod(months - 1, MONTHS_IN_A_YEAR)
    return f"{month + 1}/{monthrange(year, month + 1)[1]}/{year}"


def months_to(label: str) -> float | None:
    """When the row labeled `7/1/2025`, `Jul 2025` or `2025 Q3` starts, in months from the year 0.

    It judges the order of a filer's own rows. Unlike `parse_period`, it keeps the day of the month,
    and it takes no bare number for a year.
    """
    text = " ".join(label.lower().split())
    if text.isdigit():
        return None
    if quarter := _LABEL_QUARTER.search(text):
        if not (year := _LABEL_YEAR.fullmatch(text.replace(quarter[0], ""))):
            return None
        text = f"{3 * int(quarter[1] or quarter[2]) - 2}/1/{year[1]}"
    elif month := next(filter(None, (form.fullmatch(text) for form in _LABEL_MONTHS)), None):
        form = "{month}/1/{year}" if month["month"].isdigit() else "1 {month} {year}"
        text = form.format(**month.groupdict())
    with suppress(UnreadableValue):
        day = parse_date(text)
        return MONTHS_IN_A_YEAR * day.year + day.month - 1 + (day.day - 1) / 31
    return None
