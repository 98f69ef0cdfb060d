"""From a file's name to a table, with every row and column accounted for."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from math import fsum
from typing import NamedTuple

import numpy as np

from filing_builder.problems import InputError, Place, Problems, listed
from filing_builder.spec.tables import doubts
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.accounting import (
    account_for_columns,
    account_for_turning,
    opened_account,
)
from filing_builder.spec.tables.adding import added_together
from filing_builder.spec.tables.body import Body, body_of
from filing_builder.spec.tables.declared import Said
from filing_builder.spec.tables.finding import Source, chosen_grid, grid_and_rivals
from filing_builder.spec.tables.grid import (
    NO_STORED_VALUE,
    NOT_STORED,
    TITLE_ROWS,
    Grid,
    Quirk,
)
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import DOLLARS, says_percent, scale_in
from filing_builder.spec.tables.heads import Fit, Match
from filing_builder.spec.tables.notation import number_reader
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.row_keys import (
    each_key_once,
    plain_keys,
    with_plain_years,
    with_unfilled_rows_told,
)
from filing_builder.spec.tables.rows_above import warn_of_rows_above
from filing_builder.spec.tables.scales import Statement, check_scales, expected_scale
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.totals import without_summaries
from filing_builder.spec.tables.turning import YearsAcross, laid_out
from filing_builder.values.numbers import is_number


def read_table(
    source: Source,
    problems: Problems,
    keys: Sequence[str],
    required: Sequence[str] = (),
    optional: Sequence[str] = (),
    not_summed: Sequence[str] = (),
) -> Table:
    """The `keys` tell the rows apart. A Total row is not checked in the columns `not_summed`."""
    return read_requested(source, problems, Request(keys, required, optional, not_summed))


class Reading(NamedTuple):
    """A table, and how it stands in its file."""

    table: Table
    heads: HeadRows
    positions: dict[str, int]  # of the columns that were read
    body: Body
    across: YearsAcross | None


def read_requested(source: Source, problems: Problems, request: Request) -> Table:
    source.folder.requests.setdefault(source.identity, []).append(request)
    return reading_of(source, problems, request).table


def reading_of(source: Source, problems: Problems, request: Request) -> Reading:
    request = replace(request, declared=source.declared)
    grid, rivals = grid_and_rivals(source, request.wanted)
    account = opened_account(source, grid, rivals, problems)
    heads, across = laid_out(grid, request.wanted)
    found = heads.columns()
    positions = {name: each.position for name, each in found.items()}
    unread = [n for n in range(len(heads.stacks)) if n not in positions.values() and heads.head(n)]
    if across:
        account_for_turning(across, account)
    body = body_of(heads, positions, source.declared, account)
    table = _table(heads, found, body, request, account)
    # A formula with no stored value is refused even where no number is asked for, as in a label.
    for column, cells in table.columns.items() if table.stored else ():
        missing = [row for row, cell in enumerate(cells) if cell == NOT_STORED]
        if missing:
            table.report(column, ((row, *NO_STORED_VALUE) for row in missing))
            raise InputError

    words_beside = {
        heads.head(at) or str(at): [row[at].strip() for row in body.rows]
        for at in range(len(heads.stacks))
        if at not in (positions[key] for key in request.keys) and _may_hold_words(body, at)
    }
    by_part = replace(request, keys=[*request.keys, *request.parts])
    table = without_summaries(table, by_part, account, words_beside)
    table = with_plain_years(_with_unread(table, heads, body, unread), request)
    table = _with_unread(each_key_once(table, by_part, account), heads, body, unread)

    def is_harmless(quirk: Quirk, column: str) -> bool:
        """A format that shows thousands matters only where thousands may be expected."""
        if quirk == "scaled":
            return expected_scale(column, request) == DOLLARS
        return quirk == "percent sign" and column in table.in_percent

    labeled = zip(table.text(request.keys[0]), table.rows, strict=True)
    read = ((label, name, line, at) for label, line in labeled for name, at in positions.items())
    doubts.warn_of_cells(heads.grid, read, is_harmless, account)
    warn_of_rows_above(heads, positions, account)
    doubts.warn_of_heads(heads, table, positions, unread, account)
    account_for_columns(heads, table, body, positions, account)
    _check_scales(heads, table, body, positions, unread, request, account)
    sum_of = partial(_sum_of, table, request)
    account.say(source.declared.check_totals(len(table), sum_of, problems))
    asked = {*request.keys, *request.required, *request.optional, *table.others}
    table = replace(table, columns={n: cells for n, cells in table.columns.items() if n in asked})
    if request.parts:
        table = added_together(table, request)
        account.say(
            f"They were added together across {listed(request.parts)}, to {len(table):,} rows."
        )
    account.close(Place(grid.file, None, grid.sheet))
    table = with_unfilled_rows_told(table, request.keys, () if request.blanks else request.required)
    return Reading(table, heads, positions, body, across)


def _sum_of(table: Table, request: Request, head: Said) -> float:
    read, _ = table.numbers_and_faults(request.wanted.column_for(head), allow_empty=True)
    return fsum(read.values[~np.isnan(read.values)])


def _with_unread(table: Table, heads: HeadRows, body: Body, unread: list[int]) -> Table:
    """The table, which can give its rows in each column that was not read."""

    def alone(at: int) -> Table:
        head, by_line = heads.head(at), dict(zip(body.lines, body.rows, strict=True))
        return replace(
            table,
            columns={head: [by_line[line][at].strip() for line in table.rows]},
            locate=lambda line, _: heads.grid.place(line, at, head),
        )

    return replace(table, unread={heads.head(at): partial(alone, at) for at in unread})


def raw_grid(
    source: Source,
    problems: Problems,
    likeness: Callable[[list[str]], int],
    confidential: bool = False,
) -> Grid:
    """The cells, for a caller that judges the rows and columns itself. Of a workbook, the one
    sheet that has a row whose `likeness` is 2 or more. A warning's name has a hidden row's label,
    or its line if the rows are `confidential`."""

    def fit(grid: Grid) -> bool:
        return any(likeness(row) >= 2 for row in grid.rows[:TITLE_ROWS])

    grid, rivals = chosen_grid(source, likeness, fit)
    account = opened_account(source, grid, rivals, problems)
    cells = (
        (f"row-{line}" if confidential else next(filter(str.strip, row)), grid.sheet, line, at)
        for row, line in zip(grid.rows, grid.lines, strict=True)
        for at, cell in enumerate(row)
        if is_number(cell)
    )
    # A format that shows thousands matters only if a title says that the amounts are in them.
    is_in_full = not any(scale_in(" ".join(row)) for row in grid.rows[:TITLE_ROWS])
    doubts.warn_of_cells(grid, cells, lambda quirk, _: quirk == "scaled" and is_in_full, account)
    account.close(Place(grid.file, None, grid.sheet))
    return grid


def _table(
    heads: HeadRows, found: dict[str, Match], body: Body, request: Request, account: Account
) -> Table:
    grid, positions = heads.grid, {name: each.position for name, each in found.items()}
    cells = list(zip(*body.rows, strict=False)) or [()] * len(heads.stacks)
    columns = {name: list(map(str.strip, cells[at])) for name, at in positions.items()}
    held = {}
    for key in request.keys:
        columns[key] = plain_keys(columns[key])
    if grid.counts_from_1904 and (period := request.wanted.year_key):
        columns[period] = list(map(grid.as_date, columns[period]))
    for name, at in positions.items() if grid.held else ():
        held[name] = {
            text: grid.held[grid.spot(line, at)]
            for text, line in zip(columns[name], body.lines, strict=True)
            if (name in request.keys or text.isdigit()) and grid.spot(line, at) in grid.held
        }
    in_percent = (
        name
        for name, each in found.items()
        if says_percent(heads.own_words(each)) or (each.fit <= Fit.NAME and "%" in each.head)
    )
    year = request.wanted.year_key if grid.origins else ""
    return Table(
        columns,
        body.lines,
        lambda line, column: grid.place(line, positions.get(column or year or ""), column or ""),
        account.problems,
        number_reader(grid.delimiter, chain(*columns.values())),
        frozenset(in_percent),
        stored=bool(grid.sheet),
        others=tuple(name for name in found if name not in request.wanted.names),
        heads={name: heads.own_words(each) for name, each in found.items()},
        held=held,
        name=account.name,
        as_date=grid.as_date,
    )


def _may_hold_words(body: Body, column: int) -> bool:
    return not all(is_number(row[column]) for row in (*body.rows[:2], *body.rows[-2:]))


def _check_scales(
    heads: HeadRows,
    table: Table,
    body: Body,
    positions: dict[str, int],
    unread: list[int],
    request: Request,
    account: Account,
) -> None:
    grid, line = heads.grid, heads.grid.lines[heads.main]
    above = zip(grid.rows[: heads.top], grid.lines, strict=False)
    titles = [
        Statement(
            " ".join(filter(None, row)), Place(grid.file, None if grid.origins else at, grid.sheet)
        )
        for row, at in chain(above, body.notes, grid.titles_above, [([grid.sheet], None)])
    ]
    # A unit that stands over a key or over no column of its own is a title too.
    for at, stack in enumerate(heads.stacks):
        if at in (positions[key] for key in request.keys) or not any(
            stack[heads.main - heads.top :]
        ):
            titles += [Statement(words, grid.place(line)) for words in stack if words]
    stated = {
        name: Statement(heads.head(at), grid.place(line, at, name))
        for name, at in positions.items()
        if name not in request.keys
    }
    others = [heads.head(at) for at in unread if any(heads.stacks[at][heads.main - heads.top :])]
    check_scales(table, request, account, stated, titles, others)
