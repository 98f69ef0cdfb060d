"""A printed figure's value."""

import math

from filing_builder.values.dates import parse_date, serial
from filing_builder.values.numbers import UnreadableValue, parse_number


def printed_value(text: str) -> float:
    """A date gives a spreadsheet's number for it, and anything unreadable gives NaN."""
    try:
        if text[-1:].isdigit() and "/" not in text:
            # This reads most figures, and is ten times as fast.
            return float(text.replace(",", ""))
    except ValueError:
        pass
    try:
        return serial(parse_date(text)) if "/" in text else parse_number(text).value
    except UnreadableValue:
        return math.nan
