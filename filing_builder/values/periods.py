"""Rows that are named by a date, a month or a quarter."""

import re
from contextlib import suppress

from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue

_QUARTER = re.compile(r"q(?:tr|uarter)?\.? ?([1-4])(?!\d)|(?<!\d)([1-4])(?:st|nd|rd|th)? ?q[a-z]*")
_YEAR = re.compile(r"\W*((?:19|20)?\d\d)\W*")
_MONTHS = [
    re.compile(r"(?P<month>[a-z]{3,9})\.?,?[- ](?P<year>\d{4}|\d\d)"),
    re.compile(r"(?P<month>\d\d?)/(?P<year>\d{4})"),
]


def months_to(label: str) -> float | None:
    """When `7/1/2025`, `Jul 2025` or `2025 Q3` starts, in months from the year 0."""
    text = " ".join(label.lower().split())
    if text.isdigit():
        return None
    if quarter := _QUARTER.search(text):
        if not (year := _YEAR.fullmatch(text.replace(quarter[0], ""))):
            return None
        text = f"{3 * int(quarter[1] or quarter[2]) - 2}/1/{year[1]}"
    elif month := next(filter(None, (form.fullmatch(text) for form in _MONTHS)), None):
        form = "{month}/1/{year}" if month["month"].isdigit() else "1 {month} {year}"
        text = form.format(**month.groupdict())
    with suppress(UnreadableValue):
        day = parse_date(text)
        return 12 * day.year + day.month - 1 + (day.day - 1) / 31
    return None
