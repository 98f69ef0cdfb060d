"""Years as people write them in a table: 2019, PY 2019, Accident Year 2019, 2021* or 2021 (a)."""

import re

from filing_builder.values.dates import whole_year

_KIND = r"(?:policy|manual|accident|calendar|fiscal|report|underwriting|exposure|injury)"
_NAME = rf"(?:(?:{_KIND}[-/ _]*){{0,2}}(?:year|yr\.?)|(?:[pacfmru]\.?){{1,2}}y\.?)"
_STATUS = r"(?:est\.?|estimated?|prelim\.?|preliminary|proj\.?|projected|actual)"
_FOOTNOTE = rf"(?:[*†‡§#¹²³⁴⁵⁶⁷⁸⁹]+|[(\[](?:[a-z]|\d|{_STATUS})[)\]]|{_STATUS}|[aefp]$)"
_YEAR = re.compile(
    rf"\**(?:(?P<name>{_NAME})[-: _]*)?"
    r"(?P<first>[12])[,. ]?(?P<rest>\d{3})(?:[.,]0+)?"
    rf"(?: ?(?P<name_after>{_NAME}))?(?: ?{_FOOTNOTE})*"
)
_HEAD = re.compile(_NAME)
_TIME_WORD = re.compile(
    r"(?<![a-z])(years?|yrs?|periods?|valuation|evaluation|cohort|vintage|[pacf]y)(?![a-z])"
)
_SHORT = re.compile(r"^([pacf]y ?)['’]?(\d\d)(?!\d|[,. ]\d)", re.IGNORECASE)
_IN_TEXT = re.compile(r"(?<![\d,.$])(?:19|20)\d\d(?![\d,]\d)")
_SHORT_DATE = re.compile(r"(?<![\d/])\d\d?/\d\d?/(\d\d)(?![\d/])")


def _spelled_out(text: str) -> str:
    """PY19 gives PY2019, and AY 98 gives AY 1998."""
    plain = " ".join(text.split())
    return _SHORT.sub(lambda short: f"{short[1]}{whole_year(short[2])}", plain)


def _written(text: str) -> re.Match[str] | None:
    return _YEAR.fullmatch(_spelled_out(text).lower()) if len(text) < 50 else None


def parse_year(text: str) -> int | None:
    """The year, from 1900 to 2999, or None if the text is not one year."""
    found = _written(text)
    year = int(found["first"] + found["rest"]) if found else 0
    return year if year >= 1900 else None


def year_in(text: str) -> int | None:
    """The first year in a label such as 2019-20, 12/31/19 or `2015 and prior`."""
    if year := parse_year(text):
        return year
    if found := _IN_TEXT.search(text):
        return int(found[0])
    return whole_year(date[1]) if (date := _SHORT_DATE.search(text)) else None


def year_written_like(year: int, example: str) -> str:
    """2022 like `PY 2021*` gives `PY 2022`. A footnote's mark is not carried over."""
    found, text = _written(example), _spelled_out(example)
    if not found:
        return str(year)
    before = text[found.start("name") : found.start("first")] if found["name"] else ""
    after = text[found.end("rest") : found.end("name_after")] if found["name_after"] else ""
    return f"{before}{year}{after}"


def says_it_is_a_year(text: str) -> bool:
    """`PY 2019` is a year under any head, whereas `2019` alone could be a class."""
    found = _written(text)
    return bool(found and (found["name"] or found["name_after"]))


def is_year_head(head: str) -> bool:
    """Year, Policy Year, accident_year, AY and so on."""
    return bool(_HEAD.fullmatch(" ".join(head.lower().split())))


def may_head_years(head: str) -> bool:
    """Whether 2019 is a year and not a code under this head. That is so under any year's head, and
    also under Year Ending, Acc Yr or Period."""
    return head.endswith("year") or is_year_head(head) or bool(_TIME_WORD.search(head.lower()))
