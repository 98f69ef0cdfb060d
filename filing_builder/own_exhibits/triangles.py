"""Recognizes a triangle among the filer's tables: years run down it, and ages across.

Each year lacks exactly one more age at its end than the year before, and old years may lack their
first ages in the same way. Cells are given column by column.
"""

import re

import numpy as np

from filing_builder.figures.blanks import Mask
from filing_builder.values.axis import Axis
from filing_builder.values.numbers import is_dash

_AGE = re.compile(r"\d+(( ?[-–:/] ?| to )(\d+|ult\w*\.?))?( ?(mo|mos|months)\.?)?", re.IGNORECASE)
_ZERO = re.compile(r"\$? ?0(\.0*)?%?")


def is_link(label: str) -> bool:
    """Whether a column runs from one age to another, as 12-24 does."""
    return bool((age := _AGE.fullmatch(label)) and age[1])


def _ages(rows: Axis, labels: list[str]) -> list[int]:
    ages = [n for n, label in enumerate(labels) if _AGE.fullmatch(label)]
    return ages if rows.name == "year" and len(ages) > 1 else []


def corners_of(rows: Axis, labels: list[str], cells: list[list[str]]) -> Mask:
    """For each column and row, whether it is in a corner that has no figures. Such a corner is
    empty, or is filled with dashes or zeros."""
    corners = np.zeros((len(labels), len(rows)), bool)
    if ages := _ages(rows, labels):
        written = np.array([[bool(t) and not is_dash(t) for t in cells[n]] for n in ages])
        zero = np.array([[bool(_ZERO.fullmatch(t)) for t in cells[n]] for n in ages])
        for filled in (written, written & ~zero):
            if filled.any(0).all() and not corners.any():
                corners[ages] = _stairs(filled) | np.flip(_stairs(np.flip(filled)))
    return corners


def _stairs(filled: Mask) -> Mask:
    """The gaps at the start of the first rows, if they make regular steps."""
    lacking = filled.argmax(0)
    is_regular = (lacking == np.maximum(lacking[0] - np.arange(len(lacking)), 0)).all()
    return np.asarray(is_regular & (np.arange(len(filled))[:, None] < lacking))


def missing_diagonal(
    rows: Axis, labels: list[str], cells: list[list[str]]
) -> list[tuple[int, int]]:
    """The row and column of each empty cell on the diagonal that starts at the last year's first
    age, in a table that is empty below that diagonal."""
    ages, last = _ages(rows, labels), len(rows) - 1
    if any(any(cells[n][max(last - step + 1, 0) :]) for step, n in enumerate(ages)):
        return []
    diagonal = [(last - step, n) for step, n in enumerate(ages) if step <= last]
    return sorted((row, n) for row, n in diagonal if not cells[n][row])
