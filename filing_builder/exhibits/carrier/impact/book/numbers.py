"""Reads a long column's numbers. Plain ones are read together, and the rest one by one."""

import re
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import Cells
from filing_builder.problems import Problems
from filing_builder.spec.tables.notation import number_reader
from filing_builder.values.axis import Array
from filing_builder.values.numbers import Number, UnreadableValue

Parse = Callable[[str], Number]
SAMPLE = 2_000  # This many texts of each column show whether the file has decimal commas.
_WITH_POINTS = re.compile(r"\$?(?:[0-9]{1,12}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,3})(?:\.[0-9]*)?")
_DIGITS, _DIGITS_AND_POINTS = re.compile(r"[0-9]*"), re.compile(r"[0-9.]*")
_WHOLE = re.compile(r"[0-9]{1,12}")


def notation(cells: Cells, columns: list[str]) -> Parse:
    sample = [text for name in columns for text in cells.columns[name].texts[:SAMPLE]]
    return number_reader(cells.grid.delimiter, sample)


def numbers(cells: Cells, name: str, parse: Parse, problems: Problems, what: str) -> Array:
    """Each row's number. It is NaN for an empty cell, and for one that has been reported.

    `what` is the remedy for a percentage. Without one, a percentage is read as its fraction.
    """
    column = cells.columns[name]
    texts = np.array(column.texts, dtype=object)
    if (_DIGITS_AND_POINTS if _has_points(parse) else _DIGITS).fullmatch("".join(column.texts)):
        with suppress(ValueError):  # A text has two points, and is reported below.
            return np.asarray(np.where(texts == "", "nan", texts).astype(float)[column.codes])
    pattern = _WITH_POINTS if _has_points(parse) else _WHOLE
    plain = np.fromiter(map(bool, map(pattern.fullmatch, column.texts)), bool, len(texts))
    values = np.full(len(texts), np.nan)
    values[plain] = "\n".join(texts[plain]).replace("$", "").replace(",", "").split()

    failed: dict[str, tuple[str, list[int]]] = {}  # by remedy, the first complaint and the codes
    for code in np.flatnonzero(~plain & (texts != "")).tolist():
        try:
            number = parse(texts[code])
            if number.percent and what:
                raise UnreadableValue(f"`{texts[code]}` is a percentage.", what)
            values[code] = number.value
        except UnreadableValue as error:
            remedy = error.remedy.replace(" or 5.51%", "") if what else error.remedy
            failed.setdefault(remedy, (error.found, []))[1].append(code)
    for remedy, (found, codes) in list(failed.items())[:10]:
        rows = np.isin(column.codes, codes)
        more = f" The same is true of {name} on {cells.named(rows)}." if rows.sum() > 1 else ""
        problems.add(cells.place(rows, name), found + more, remedy)
    return np.asarray(values[column.codes])


def _has_points(parse: Parse) -> bool:
    with suppress(UnreadableValue):
        return parse("1,234").value == 1234
    return False
