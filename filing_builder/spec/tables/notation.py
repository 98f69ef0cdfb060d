"""Tells whether a text file's numbers have decimal points or decimal commas."""

import re
from collections.abc import Callable, Iterable
from functools import partial

from filing_builder.values.numbers import Number, UnreadableValue, parse_number

# By themselves, 1,234 and 1.234 prove nothing.
_EITHER = re.compile(r"\D*[1-9]\d{0,2}[.,]\d{3}\D*")


def _reads(text: str, decimal_comma: bool) -> bool:
    try:
        parse_number(text, decimal_comma=decimal_comma)
    except UnreadableValue:
        return False
    return True


def _unless_ambiguous(text: str) -> Number:
    if _EITHER.fullmatch(text):
        raise UnreadableValue(
            f"In a file with semicolons, `{text}` could have decimals or thousands.",
            "Save the file with commas between cells, or without thousands separators.",
        )
    return parse_number(text)


def number_reader(delimiter: str, cells: Iterable[str]) -> Callable[[str], Number]:
    if delimiter in ("", ","):
        return parse_number
    marked = {cell for cell in cells if "," in cell or "." in cell}
    readings = {(_reads(cell, False), _reads(cell, True)) for cell in marked}
    if (True, False) in readings:
        return parse_number
    if (False, True) in readings:
        return partial(parse_number, decimal_comma=True)
    return _unless_ambiguous if delimiter == ";" else parse_number
