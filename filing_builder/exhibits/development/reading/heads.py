"""What the heads of a triangle mean: ages, pairs of ages, valuation dates, or columns' names."""

import re

from filing_builder.values.ages import read_age
from filing_builder.values.axis import key_of
from filing_builder.values.periods import (
    Period,
    parse_period,
    split_year,
)
from filing_builder.values.years import is_year_head, parse_year

_ROLES = {
    "origin": r"origin(year|period)?|(accident|policy|report|injury|loss)(period|yr|year)"
    r"|acc(yr|year)",
    "valuation": r"(calendar|valuation|evaluation|eval|val|statement|asof)"
    r"((half)?year|yr|quarter|date|period)?|cy",
    "age": r"(development|dev)?(age|lag|months?|mos?|period|years?|yr|maturity)?"
    r"(in)?(months|years)?|monthsofdevelopment|ages|link|report(level|number)?|dy",
    "from_age": r"from(age)?|agefrom|startage",
    "to_age": r"to(age)?|ageto|endage",
    "earlier": r"(earlier|prior|previous|beginning|start|first|denominator|from(?=.))"
    r"(amount|value|valuation)?",
    "later": r"(later|current|ending|end|second|numerator|to(?=.))"
    r"(amount|value|valuation)?",
}


SHORT_ORIGIN = re.compile(r"(origin|acc(ident)?|policy|loss)[ _]?(quarter|qtr|half.*|month)", re.I)


def read_year(text: str) -> int | None:
    """A year of origin may also be written as its first month or day, its last day, or 2021-22."""
    day = re.fullmatch(
        r"(\d{4})-(?:01(?:-01)?|12-31)(?:[T ]00:00.*)?|(?:0?1/0?1|12/31)/(\d{4})", text
    )
    return parse_year(day[1] or day[2] if day else text) or split_year(text)


def part_of_a_year(text: str) -> Period | None:
    """The quarter or half that an origin such as 2021 Q3 or 7/1/2021 is in.

    >>> part_of_a_year("2021 H2"), part_of_a_year("2021")
    (Period(year=2021, quarter=2), None)
    """
    text = re.sub(r"(?<![a-z])(h|half|s)(?![a-z])", "q", text.lower())
    text = re.sub(r"^(\d{4})(\d\d)$", r"\1-\2", text)
    period = parse_period(text)
    return period if period and period.quarter else None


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
    roles = {"origin" if SHORT_ORIGIN.fullmatch(cell) else role_of(cell) for cell in cells}
    if "origin" in roles and roles & {"age", "valuation", "from_age"}:
        return sum(map(bool, cells))
    first = next((cell for cell in cells if cell), "")
    ages = [age for cell in cells if (age := read_age(cell))]
    if read_age(first) and cells[0] and len({age.kind for age in ages}) > 1:
        return 0  # It is a row of data, whose amounts happen to be small.
    numbers = [age.number for age in ages]
    in_order = numbers in (sorted(numbers), sorted(numbers, reverse=True))
    return len(ages) + ("origin" in roles) if in_order or "origin" in roles else 0
