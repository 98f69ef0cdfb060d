"""Says whether the text of a cell is a figure, and what its value is."""

import re
from functools import lru_cache
from typing import NamedTuple

from filing_builder.pdf_pages.reading.content import UNREADABLE
from filing_builder.values.numbers import UnreadableValue, parse_number

YEAR = re.compile(r"(?:19|20)\d\d")
DATE = re.compile(r"\d\d?/\d\d?/(?:\d{4}|\d\d)|\d{4}-\d\d-\d\d|\d\d?-\d\d?-\d{4}")
CODE = re.compile(r"\d{3,5} ?[A-Za-z]{0,2}[*†‡#]*")  # of a class
COLUMN_NUMBER = re.compile(r"[(\[](\d\d?[a-z]?|[A-Z])[)\]](?: ?=(.*)| ?[*†‡#@]+)?")
# "(8) * Change in Ratio" starts with a reference to line (8), and is not that line.
LINE_NUMBER = re.compile(
    r"(?:\(\d{1,3}[a-zA-Z]?\)|\([a-zA-Z]\)|\[\d{1,3}[a-z]?\]|\d{1,2}[a-zA-Z]?[.)]|[A-Za-z][.)])"
    r"(?= (?![-+*/×^=−] |x )|$)"
)
_PLAIN = re.compile(r"[1-9]\d{0,2}(?:,\d{3}){0,4}(?:\.\d+)?|\d{1,15}(?:\.\d+)?")  # most figures
_MISPRINTED = re.compile(rf"[-−($]*[\d{UNREADABLE}][\d,.{UNREADABLE}]*[\d{UNREADABLE}][%)]*")
_NO_VALUE = re.compile(r"n/?a|n\.a\.|nil|none|tbd|n/?m|#[a-z/0]+[!?]?|#{2,}", re.IGNORECASE)
_SIGNS = "*†‡§#⁰¹²³⁴⁵⁶⁷⁸⁹"
_MARKED = re.compile(
    rf"(?P<before>[*†‡<>≤≥~€£]*) ?(?P<number>.*?[\d%)]) ?"
    rf"(?P<after>[{_SIGNS}]+|[A-Za-z]|CR|pts?|/[a-z]+\.?|\([a-zA-Z]\)|\[\w\]|)"
)
_RANGE = re.compile(r"(.*?[\d%])(?:[-–—]| [-–—] | ?to ?)([-+$.\d].*)")
_IN_THOUSANDS = re.compile(r"\(\$?0{2,3}s?\)")  # in the head of a column


class Figure(NamedTuple):
    value: float | None  # A date, a range or a word such as "N/A" has none.
    mark: str = ""


def _number(text: str) -> float | None:
    if text.endswith("."):  # It ends a sentence, or numbers a line.
        return None
    try:
        return parse_number(text).value
    except UnreadableValue:
        return None


@lru_cache(maxsize=20_000)
def figure_in(text: str) -> Figure | None:
    if _PLAIN.fullmatch(text):
        return Figure(float(text.replace(",", "")))
    if _NO_VALUE.fullmatch(text) or DATE.fullmatch(text):
        return Figure(None)
    if (
        len(text) > 40
        or re.search(r"(?<![/a-z])[A-Za-z]{4}", text)
        or _IN_THOUSANDS.fullmatch(text)
    ):
        return None
    if (value := _number(text)) is not None:
        return Figure(value)
    if (marked := _MARKED.fullmatch(text)) and (value := _number(marked["number"])) is not None:
        return Figure(value, marked["before"] + marked["after"])
    if (ends := _RANGE.fullmatch(text)) and None not in map(_number, ends.groups()):
        return None if text.startswith("(") else Figure(None)  # "(4) - (2)" is a formula.
    return Figure(None) if _MISPRINTED.fullmatch(text) and re.search(r"\d", text) else None


def plain_value(text: str) -> float | None:
    """The value of a number that has digits and no mark."""
    figure = figure_in(text)
    has_digits = figure and (figure.value or re.search(r"\d", text))
    return figure.value if figure and has_digits and not figure.mark else None
