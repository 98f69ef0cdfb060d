"""Exhibits number their columns (1), (2), (3), which a spreadsheet may hold as -1, -2, -3."""

import re
from collections.abc import Sequence

from filing_builder.problems.catalog.tables import COLUMN_NUMBERS
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.declared import LEAVE_OUT_REMEDY
from filing_builder.spec.tables.grid import Row, cell_in
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import COLUMN_NUMBER
from filing_builder.spec.tables.vocabulary import numbers_the_columns
from filing_builder.values.years import parse_year

_LABEL = re.compile(r"(col(umn)?s?|item|ref)\.?( ?(nos?\.?|#|numbers?))?:?", re.IGNORECASE)
_AROUND_A_NUMBER = re.compile(r"^col(umn|\.)? ?|[.)]$", re.IGNORECASE)
_SMALL_NUMBER = re.compile(r"[-+]?\d\d?(\.\d+)?%?")


def without_column_numbers(
    data: list[Row], heads: HeadRows, keys: Sequence[int], account: Account
) -> list[Row]:
    """The numbers are looked for in the first row and in the last."""
    if len(data) < 2 or not keys:
        return data
    for (row, line), others in ((data[0], data[1:20]), (data[-1], data[-20:-1])):
        rest = [cell_in(other, keys[0]) for other, _ in others if other != row]
        key, place = cell_in(row, keys[0]), heads.grid.place(line)
        cells = [cell.strip() for cell in row if cell.strip()]
        if _LABEL.fullmatch(key):
            cells.remove(key)
            key = ""
        if numbers_the_columns(cells) and (not key or COLUMN_NUMBER.fullmatch(key)):
            is_certain = not key or not any(map(COLUMN_NUMBER.fullmatch, rest))
        elif _count_up(cells) and not (key and any(map(_SMALL_NUMBER.fullmatch, rest))):
            is_certain = not key or bool(heads.wanted.year_key and any(map(parse_year, rest)))
        else:
            continue
        if is_certain:
            account.leave_out(place, "the columns' numbers")
            data = [each for each in data if each[0] != row]
        else:
            account.warn(
                COLUMN_NUMBERS,
                [(key, place)],
                f"The row {', '.join(cells[:4])} looks like the numbers of the columns.",
                "It was counted as data.",
                LEAVE_OUT_REMEDY,
            )
    return data


def _count_up(cells: list[str]) -> bool:
    """Whether the cells count up, as 1, 2 or -1, -2 do. If they start later than 1, it takes three
    numbers to tell.

    >>> _count_up(["-1", "-2"]), _count_up(["7", "8"])
    (True, False)
    """
    cells = [_AROUND_A_NUMBER.sub("", cell) for cell in cells]
    if len(cells) < 2 or not (first := re.fullmatch(r"(-?)([1-9]\d?)", cells[0])):
        return False
    counted = [f"{first[1]}{int(first[2]) + n}" for n in range(len(cells))]
    return cells == counted and (first[2] == "1" or len(cells) > 2)
