"""A figure's format, given by an example: `0.00%`, `$1,000`, `(1,000)`, `+0.0%` or `date`."""

import re
from dataclasses import replace

from filing_builder.figures import units
from filing_builder.figures.formats import DATE, Format
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue, parse_number

_DATE_FORMAT = re.compile(r"date|mm?/dd?/yyyy", re.IGNORECASE)
_LIKE_A_DATE = re.compile(r"\d{1,4}([-/])\d\d?\1\d{1,4}")
_NAMES_A_YEAR = re.compile(r"\b(year|yr|[acp]y)\b", re.IGNORECASE)


def is_date(text: str) -> bool:
    """Whether it is meant as a date and cannot be a number. The day itself may not exist."""
    for read, verdict in ((parse_number, False), (parse_date, True)):
        try:
            read(text)
        except UnreadableValue:
            continue
        return verdict
    return bool(_LIKE_A_DATE.fullmatch(text))


def format_like(example: Typed) -> Format:
    """A spreadsheet's own way, `#,##0.00`, will do as well."""
    if _DATE_FORMAT.fullmatch(example) or is_date(example):
        return DATE
    if example == "text":
        found = "Only a column that is read from a table can be text."
        raise refuse(example.place, found, "Give an example of a number, such as 0.00.")
    try:
        number = parse_number(example.partition(";")[0].replace("#", "1"))
    except UnreadableValue as error:
        raise refuse(example.place, error.found, error.remedy) from None
    places = min(max(number.places - 2 * number.percent, 0), units.MOST_PRINTED_PLACES)
    return Format(places, number.percent, "$" in example, "(" in example, example.startswith("+"))


def may_be_year(example: str | None, label: str) -> bool:
    """Whether a figure such as 2016 is to be printed without a comma."""
    if example and re.search("[,$%]", example):
        return False
    return bool(_NAMES_A_YEAR.search(label) or (example and example.isdigit()))


def unit_for(format: Format) -> units.Unit:
    if format.date:
        return units.DATE
    return replace(units.PERCENTAGE if format.percent else units.NUMBER, format=format)
