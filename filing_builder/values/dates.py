"""Dates as people type them. A figure holds a date as a spreadsheet does: as a count of days."""

import re
from datetime import date, timedelta

from filing_builder.values.numbers import UnreadableValue

DAY_ZERO = date(1899, 12, 30)
DAYS_TO_1904 = 1462  # from which some workbooks count
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_MIDNIGHT = re.compile(r"[T ](0?0:00(:00(\.0+)?)?(Z|\+00:?00)?|12:00(:00)? ?AM)$", re.IGNORECASE)
_FORMS = [
    re.compile(form)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<month>\d\d?)[-/](?P<day>\d\d?)[-/](?P<year>\d{4}|\d\d)",
        r"(?:[a-z]+day, )?(?P<month>[a-z]{3,})\.? "
        r"(?P<day>\d\d?)(?:st|nd|rd|th)?,? ?(?P<year>\d{4})",
        r"(?P<day>\d\d?)[- ](?P<month>[a-z]{3,})\.?,?[- ](?P<year>\d{4}|\d\d)",
    )
]
_REMEDY = "Write it as 2021-12-01, 12/1/2021 or December 1, 2021."


def serial(day: date) -> float:
    return float((day - DAY_ZERO).days)


def is_serial(text: str) -> bool:
    return bool(re.fullmatch(r"[1-9][0-9]{4}(\.0+)?", text))


def from_serial(days: float) -> date:
    return DAY_ZERO + timedelta(days=int(days))


def next_year(day: date) -> date:
    """February 29 becomes February 28."""
    return date(day.year + 1, day.month, day.day - ((day.month, day.day) == (2, 29)))


def long_date(day: date) -> str:
    return f"{MONTHS[day.month - 1]} {day.day}, {day.year}"


def short_date(day: date) -> str:
    return f"{day.month}/{day.day}/{day.year}"


def whole_year(digits: str) -> int:
    """Years 00 to 49 are 2000 to 2049, as in a spreadsheet."""
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) < 50 else 1900)


def month_number(month: str) -> int:
    """`9`, `sep` and `september` give 9. A word that starts no month's name gives 0."""
    named = (n for n, name in enumerate(MONTHS, 1) if name.lower().startswith(month))
    return int(month) if month.isdigit() else next(named, 0)


def parse_date(text: str) -> date:
    """The month comes before the day."""
    plain = _MIDNIGHT.sub("", " ".join(text.split())).lower()
    if is_serial(plain):
        return from_serial(float(plain))
    found = next((found for form in _FORMS if (found := form.fullmatch(plain))), None)
    if found is None:
        if re.fullmatch(r"\d\d?\.\d\d?\.\d+", plain):
            raise UnreadableValue(f"`{text}` may have the day or the month first.", _REMEDY)
        raise UnreadableValue(f"`{text[:60]}` is not a date.", _REMEDY)
    year, month = whole_year(found["year"]), month_number(found["month"])
    try:
        return date(year, month, int(found["day"]))
    except ValueError:
        cause = ": the month comes first" if month > 12 else ""
        raise UnreadableValue(f"There is no date `{text}`{cause}.", _REMEDY) from None
