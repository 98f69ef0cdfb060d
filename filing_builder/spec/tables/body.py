"""The rows of data below a table's heads, without the rows that are something else."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import compress, pairwise, takewhile
from statistics import median_low
from typing import NamedTuple

from filing_builder.problems import Place
from filing_builder.problems.catalog.tables import COLUMN_NUMBERS, ROW_LEFT_OUT, SPLIT_NUMBER
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.declared import (
    LEAVE_OUT_REMEDY,
    LEFT_OUT,
    NOT_CHOSEN,
    Declared,
    RowTest,
    row_test,
)
from filing_builder.spec.tables.faults import report_together
from filing_builder.spec.tables.grid import Grid, Row, cell_in
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.vocabulary import (
    TOTAL,
    is_a_footnote,
    numbers_the_columns,
    starts_a_note,
    summary_name,
)
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year

_RULE = re.compile(r"[-=_`~–— ]+")
_COUNT = re.compile(
    r"# (of \w|(\w+ )?(claims|cases|policies|risks|employees|workers|insureds|accidents)\b)", re.I
)
_GROUPED = re.compile(r"[-($ ]*[1-9]\d{0,2},\d{3}(\.\d+)?\)?")
QUOTES_REMEDY = 'Put quotes around a value that has commas, as in "1,250,000".'


class Body(NamedTuple):
    rows: list[list[str]]  # each at least as long as the heads
    lines: list[int]
    notes: list[Row]


def body_of(
    heads: HeadRows, positions: dict[str, int], declared: Declared, account: Account
) -> Body:
    grid, wanted, width = heads.grid, heads.wanted, len(heads.stacks)
    keys = [positions[key] for key in wanted.keys]
    choosing = [positions[wanted.column_for(head)] for head in declared.where]
    amounts = [at for at in positions.values() if at not in keys + choosing]

    def rows_that(rows: list[Row]) -> RowTest:
        cells = [row for row, _ in rows]
        return row_test(cells, lambda head: positions[wanted.column_for(head)], keys)

    def has_numbers(row: list[str]) -> bool:
        return any(is_number(cell_in(row, at)) for at in amounts)

    def labeled(rows: list[Row]) -> list[tuple[str, Place]]:
        return [(_filled(row)[0], grid.place(line)) for row, line in rows]

    below = list(zip(grid.rows, grid.lines, strict=True))[heads.bottom + 1 :]
    below = _with_merged_keys(grid, below, keys + choosing if keys[1:] or choosing else [])
    head_rows, data, notes = grid.rows[heads.top : heads.bottom + 1], list[Row](), list[Row]()
    named = declared.left_out(len(below), rows_that(below))
    for (row, line), is_named in zip(below, named.tolist(), strict=True):
        if not (whole := "".join(row).strip()):
            continue
        if is_named:
            account.leave_out(grid.place(line), LEFT_OUT)
        elif row in head_rows:
            account.leave_out(grid.place(line), "the heads again")
        elif _RULE.fullmatch(whole) and not any(len(cell_in(row, at)) in (1, 2) for at in keys):
            account.leave_out(grid.place(line), "a ruled line")
        else:
            (notes if _is_note(whole, row, keys) else data).append((row, line))
    marked = [(row, line) for row, line in notes if has_numbers(row) and _filled(row)[1:]]
    warn_of_rows(labeled(marked), "starts like a note", account)
    foot = _start_of_footnotes(data, positions.get(wanted.year_key or ""))
    data, notes = data[:foot], notes + data[foot:]
    for _, line in notes:
        account.leave_out(grid.place(line), "a note")
    data = _without_column_numbers(data, heads, keys[0], account)
    if grid.delimiter and not grid.origins:
        check_lengths(grid, data, width, account)
    if grid.delimiter == "," and not grid.origins:
        _check_commas(heads, data, positions, account)
    chosen = declared.chosen(len(data), rows_that(data))
    others = list(compress(data, ~chosen))
    for _, line in others:
        account.leave_out(grid.place(line), NOT_CHOSEN)
    unassigned = [(row, line) for row, line in others if is_unassigned(row, choosing, amounts)]
    warn_of_rows(labeled(unassigned), "is empty in a column of `where`", account)
    data = list(compress(data, chosen))
    rows = [row if len(row) >= width else row + [""] * (width - len(row)) for row, _ in data]
    return Body(rows, [line for _, line in data], notes)


def is_unassigned(row: list[str], choosing: Sequence[int], amounts: Iterable[int]) -> bool:
    """Whether a row of data says nothing where `where` looks, as when a report names each company
    only on its first row."""
    return (
        not all(cell_in(row, at) for at in choosing)
        and any(is_number(cell_in(row, at)) for at in amounts)
        and not any(summary_name(cell, "") for cell in row)
    )


def _filled(row: list[str]) -> list[str]:
    return list(filter(None, map(str.strip, row)))


def warn_of_rows(rows: Sequence[tuple[str, Place]], reason: str, account: Account) -> None:
    """Each row is given by its label and its place."""
    if rows:
        found = f"The row `{rows[0][0]}` has numbers, but {reason}."
        remedy = f"If it is data, correct that. {LEAVE_OUT_REMEDY}"
        account.warn(ROW_LEFT_OUT, rows, found, "It is not counted.", remedy)


def _is_note(whole: str, row: list[str], keys: Sequence[int]) -> bool:
    """A count with numbers beside it is not one.

    >>> [_is_note("".join(row), row, [0]) for row in (["# old", "4"], ["# of claims", "4"])]
    [True, False]
    """
    if not starts_a_note(whole):
        return False
    if not _filled(row)[1:]:
        return True
    if re.match(r"\w+:", whole):
        return not any(map(is_number, row))
    is_count = _COUNT.match(whole) and all(cell_in(row, at) for at in keys)
    return _filled(row)[0].split()[0] == "#" and not (is_count and any(map(is_number, row)))


def _start_of_footnotes(data: Sequence[Row], year_column: int | None) -> int:
    """A footnote is a lone cell of words at the foot. Below a Total, any words are one."""
    lone: list[str] = []
    is_below_years = False
    for row, _ in reversed(data):
        first, *rest = _filled(row)
        if rest and TOTAL.fullmatch(first):
            return len(data) - len(lone)
        if rest or is_number(first) or parse_year(first):
            is_below_years = year_column is not None and bool(parse_year(cell_in(row, year_column)))
            break
        lone.append(first)
    notes = takewhile(partial(is_a_footnote, could_be_a_name=not is_below_years), lone)
    return len(data) - len(list(notes))


def _without_column_numbers(
    data: list[Row], heads: HeadRows, key: int, account: Account
) -> list[Row]:
    """Exhibits number their columns (1), (2), (3), in the first row or the last. Such a row cannot
    be told from data if other rows have keys like its own."""
    for row, line in (data[0], data[-1]) if data[1:] else ():
        label, cells = cell_in(row, key), _filled(row)
        if label.lower().startswith("col") and not re.search(r"\d", label):
            label, cells = "", [cell for cell in cells if cell != label]
        others = [cell_in(other, key) for other, _ in data[:20] if other != row]
        is_bracketed = numbers_the_columns(cells)
        has_its_like = label and any(re.fullmatch(r"\W?(\d\d?|\w\))\)?%?", each) for each in others)
        if has_its_like or not (is_bracketed or _count_up(cells)):
            continue
        if is_bracketed or not label or (heads.wanted.year_key and any(map(parse_year, others))):
            account.leave_out(heads.grid.place(line), "the columns' numbers")
            data = [each for each in data if each[0] != row]
        else:
            found = f"The row {', '.join(cells[:4])} looks like the numbers of the columns."
            about = [(label, heads.grid.place(line))]
            account.warn(COLUMN_NUMBERS, about, found, "It was counted.", LEAVE_OUT_REMEDY)
    return data


def _count_up(cells: list[str]) -> bool:
    """A spreadsheet turns (1), (2) into -1, -2.

    >>> _count_up(["-1", "-2"]), _count_up(["7", "8"])
    (True, False)
    """
    numbers = [re.sub(r"^-|^col(umn|\.)? ?|[.)]$", "", cell.lower()) for cell in cells]
    return len(cells) > 1 and numbers == [str(n + 1) for n in range(len(cells))]


def check_lengths(grid: Grid, data: Sequence[Row], width: int, account: Account) -> None:
    """Empty cells beyond the heads are harmless only if most rows have them."""
    usual = Counter(len(row) for row, _ in data).most_common(1)
    report_together(
        account.problems,
        (
            (
                grid.place(line),
                f"This row has {len(row)} cells under {width} heads.",
                QUOTES_REMEDY,
            )
            for row, line in data
            if len(row) > width and ("".join(row[width:]).strip() or len(row) != usual[0][0])
        ),
    )


def _check_commas(
    heads: HeadRows, data: Sequence[Row], positions: dict[str, int], account: Account
) -> None:
    """An unquoted 1,200 pushes the cells after it along. The row may still fit under the heads, if
    its last cell lands in a column that most rows leave empty."""
    keys = {positions[key] for key in heads.wanted.keys}
    last = max(positions[name] for name in heads.wanted.required)
    if heads.wanted.others or last + 1 >= len(heads.stacks):
        return
    reaches = [max(at for at, cell in enumerate(row) if cell.strip()) for row, _ in data]
    usual = max(median_low(reaches or [0]), last)
    doubts = [
        (cell_in(row, min(keys, default=0)), heads.grid.place(line), number)
        for (row, line), reach in zip(data, reaches, strict=True)
        if usual < reach < len(heads.stacks)
        and is_number(row[reach])
        and (number := _split_number([row[at] for at in range(last + 2) if at not in keys]))
    ]
    if doubts:
        found = f"This row is longer than expected, and `{doubts[0][2]}` in it may be one number."
        about = [doubt[:2] for doubt in doubts]
        account.warn(SPLIT_NUMBER, about, found, "It was read as two cells.", QUOTES_REMEDY)


def _split_number(cells: list[str]) -> str:
    """
    >>> _split_number(["1", "200", "15"]), _split_number(["1200", "15"])
    ('1,200', '')
    """
    pairs = (f"{before.strip()},{after.strip()}" for before, after in pairwise(cells))
    return next(filter(_GROUPED.fullmatch, pairs), "")


def _with_merged_keys(grid: Grid, rows: list[Row], keys: Sequence[int]) -> list[Row]:
    """A class whose cell is merged down the rows of its years belongs to each of those rows."""
    if not (keys and grid.merged and rows):
        return rows
    by_line = {line: list(row) for row, line in rows}
    for area in grid.merged:
        if (at := area.left - grid.first_column) in keys and area.top in by_line:
            for line in range(area.top + 1, min(area.bottom, rows[-1][1]) + 1):
                if any(row := by_line.get(line, [])):
                    row += [""] * (at + 1 - len(row))
                    row[at] = cell_in(by_line[area.top], at)
    return [(row, line) for line, row in by_line.items()]
