"""Totals and subtotals, down and across.

A page does not say which rows a total covers, or that it is a sum at all. So the rows are those
that most of its columns agree with, and a total that disagrees is a finding only if one slip
explains it, or if it is plainly meant for their sum.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from filing_builder.auditing.formula_text import formula_of
from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import (
    NOISE,
    Grid,
    hidden,
    is_total,
    like,
    one_slip_from,
    places,
)
from filing_builder.pdf_pages.reading.content import Cell

CHECK = "total"
NEAR = 0.02  # A total this close to the sum was meant for it.
UNLIKELY_BY_CHANCE = 20  # A wrong digit's place is this many times what rounding could hide.
MOST_LISTED = 12
# One policy may be in several classes or states, so these need not add up.
_COUNTED_ONCE = re.compile(
    r"(class|code|state|group).*(polic|risks|employers|insureds)", re.IGNORECASE
)


class _Fit(NamedTuple):
    """For each total of a row or column, whether it has parts, and whether they add up to it."""

    parts: list[int]
    tried: np.ndarray
    holds: np.ndarray
    is_natural: bool  # These parts run back to an edge of the table, a section or a total.


def check_totals(grid: Grid, ledger: Ledger) -> None:
    for row in _total_rows(grid):
        _judge(grid, row, _rows_that_may_add_to(grid, row), ledger, is_down=True)
    for column, each in enumerate(grid.columns):
        if is_total(each.heads[-1] if each.heads else "") or each.head.lower().startswith("total"):
            _judge(grid, column, _columns_that_may_add_to(grid, column), ledger, is_down=False)


def _total_rows(grid: Grid) -> list[int]:
    """A last row with no label, under rows that have one, is a total too. A line that states
    its own formula is left to that."""
    labels = [row.label for row in grid.rows]
    is_bare = len(labels) > 2 and all(labels[:-1]) and not labels[-1]
    named = [n for n in np.flatnonzero(grid.is_total).tolist() if not formula_of(grid.rows[n])]
    return [*named, *[len(labels) - 1] * is_bare]


def _rows_that_may_add_to(grid: Grid, total: int) -> Iterator[tuple[list[int], bool]]:
    rows, totals = grid.rows, np.flatnonzero(grid.is_total).tolist()
    above = [n for n in range(total) if not grid.is_total[n]]
    last_total = max((n for n in totals if n < total), default=-1)
    run = list(range(last_total + 1, total))
    if run:
        yield [n for n in run if rows[n].sections == rows[run[-1]].sections], True
        yield run, True
        yield [n for n in run if rows[n].depth == rows[total].depth], True
    if last_total >= 0:
        yield [n for n in totals if n < total] + run, True
        yield above, True
        yield [last_total, *run], True
    if not run:
        following = min((n for n in totals if n > total), default=len(rows))
        yield list(range(total + 1, following)), not total
    for first in range(max(total - MOST_LISTED, 0), total - 1):
        yield list(range(first, total)), False


def _columns_that_may_add_to(grid: Grid, total: int) -> Iterator[tuple[list[int], bool]]:
    upper = grid.columns[total].heads[:-1]
    siblings = [n for n, each in enumerate(grid.columns) if each.heads[:-1] == upper]
    # In a longer table, its other rows must bear out which columns are added.
    is_alike = len({*grid.hidden[:, siblings].max(0).tolist()}) == 1
    yield [n for n in siblings if n != total], is_alike and len(grid.rows) < 3
    for first in range(total - 1):
        yield list(range(first, total)), False
    for end in range(total + 3, len(grid.columns) + 1):
        yield list(range(total + 1, end)), False


def _judge(
    grid: Grid, total: int, choices: Iterator[tuple[list[int], bool]], ledger: Ledger, is_down: bool
) -> None:
    values, slack = (grid.values, grid.hidden) if is_down else (grid.values.T, grid.hidden.T)
    fits = []
    for parts, is_natural in choices:
        if parts[1:]:
            tried = np.isfinite(values[total]) & (np.isfinite(values[parts]).sum(0) > 1)
            gap = np.abs(np.nansum(values[parts], 0) - values[total])
            room = slack[parts].sum(0) + slack[total] + NOISE * np.abs(values[total])
            fits.append(_Fit(parts, tried, tried & (gap <= room), is_natural))
    if not fits:
        return
    if is_down and _leaves_out_a_year(grid, total, fits[0], ledger):
        return
    # Zeros add up in any rows, so they are no evidence.
    is_telling = np.abs(values[total]) > 10 * slack[total]
    fit = max(fits, key=lambda each: int((each.holds & is_telling).sum()))
    agreeing, tried = int((fit.holds & is_telling).sum()), int((fit.tried & is_telling).sum())
    is_large = np.abs(values[total]) > 1000 * slack[total]
    is_agreed = (agreeing > 1 or (fit.holds & is_large).any()) and 2 * agreeing >= tried
    named_by = " ".join(column.head for column in grid.table.naming_columns)
    for other in np.flatnonzero(fit.tried).tolist():
        row, column = (total, other) if is_down else (other, total)
        cell = grid.cell(row, column)
        parts_of = grid.among(*((fit.parts, [other]) if is_down else ([other], fit.parts)))
        if fit.holds[other]:
            ledger.holds(CHECK, [cell, *parts_of] if is_agreed or fit.is_natural else [])
            continue
        is_doubted = is_down and not is_agreed and grid.is_doubted[fit.parts].any()
        # Some other rows may add up to a small total by chance.
        has_other_parts = (is_large[other] or not is_agreed) and any(f.holds[other] for f in fits)
        if is_doubted or has_other_parts or not grid.may_be_judged(row, column):
            continue
        is_named = not is_down or grid.is_total[row]
        is_plain = is_agreed and not _COUNTED_ONCE.search(f"{named_by} {grid.name(row, column)}")
        if (is_agreed or (is_named and fit.is_natural)) and (
            why := _why_wrong(cell, parts_of, is_plain)
        ) is not None:
            _report(grid.name(row, column), cell, parts_of, why, ledger)
        elif is_down and is_named and _is_beyond_an_average(cell, parts_of):
            reason = f"{grid.name(row, column)} is not the sum of the rows above it."
            ledger.cannot_check(cell.page, f"{reason} It may be something other than a sum.")


def _leaves_out_a_year(grid: Grid, total: int, fit: _Fit, ledger: Ledger) -> bool:
    """A plain Total of years or classes is meant for all of them, as when a row was added above the
    range of a spreadsheet's sum."""
    is_plain = re.fullmatch(r"totals?:?", grid.rows[total].label, re.IGNORECASE)
    if not (is_plain and all(grid.rows[n].label.isdigit() for n in fit.parts)) or fit.holds.any():
        return False
    values, room = grid.values[fit.parts], grid.hidden[fit.parts].sum(0) + grid.hidden[total]
    is_short = np.abs(np.nansum(values, 0) - values - grid.values[total]) <= room
    is_short &= values > UNLIKELY_BY_CHANCE * room
    left_out = int(is_short.sum(1).argmax())
    columns = np.flatnonzero(is_short[left_out]).tolist()
    if not (columns[1:] and fit.parts[2:]):
        return False
    why = f" It leaves out {grid.rows[fit.parts[left_out]].label}."
    for column in columns:
        parts = grid.among(fit.parts, [column])
        _report(grid.name(total, column), grid.cell(total, column), parts, why, ledger)
    return True


def _is_beyond_an_average(total: Cell, parts: Sequence[Cell]) -> bool:
    amounts = [part.value or 0 for part in parts]
    return not min(amounts) - hidden(total) <= (total.value or 0) <= max(amounts) + hidden(total)


def _why_wrong(total: Cell, parts: Sequence[Cell], is_plainly_a_sum: bool) -> str | None:
    """A sentence on the cause, which may be empty; or None if the total may be no sum."""
    amounts = [part.value or 0 for part in parts]
    gap = (total.value or 0) - sum(amounts)
    room = sum(map(hidden, (total, *parts))) + NOISE * abs(total.value or 0)
    is_of_ratios = "%" in total.text or (places(total.text) > 0 and max(map(abs, amounts)) < 100)
    is_beyond = _is_beyond_an_average(total, parts)
    if (is_beyond or not is_of_ratios) and abs(gap) <= NEAR * sum(map(abs, amounts)):
        is_slip = _is_one_slip([total], -gap, room, room) or _is_one_slip(parts, gap, room, room)
        return "" if is_plainly_a_sum or is_slip else None
    if is_beyond and is_plainly_a_sum and abs(gap) > UNLIKELY_BY_CHANCE * room and parts[2:]:
        for part, amount in zip(parts, amounts, strict=True):
            if abs(gap + amount) <= room:
                return f" It would be right without {part.text}."
    if len(set(amounts)) < 3 - is_beyond and is_of_ratios:
        return None
    least_place = room * (2 if is_beyond and is_plainly_a_sum else UNLIKELY_BY_CHANCE)
    # An average is often one digit away from the sum: 0.749 and 3.749.
    least_in_total = least_place * (1 if is_beyond else UNLIKELY_BY_CHANCE**2)
    is_slip = _is_one_slip([total], -gap, room, least_in_total)
    return "" if is_slip or _is_one_slip(parts, gap, room, least_place) else None


def _is_one_slip(cells: Sequence[Cell], gap: float, room: float, least_place: float) -> bool:
    """Whether correcting one digit of one cell would add `gap` to it."""
    return any(
        place >= least_place and abs((cell.value or 0) + gap - other) <= room
        for cell in cells
        for other, place in one_slip_from(cell)
    )


def _report(name: str, total: Cell, parts: Sequence[Cell], why: str, ledger: Ledger) -> None:
    expected = like(total, sum(part.value or 0 for part in parts))
    texts = [part.text for part in parts]
    if len(texts) > MOST_LISTED:
        texts[3:-1] = [f"{len(texts) - 4:,} more"]
    message = f"{name} is printed as {total.text}, but {' + '.join(texts)} = {expected}.{why}"
    ledger.fails(CHECK, total, expected, message, parts)
