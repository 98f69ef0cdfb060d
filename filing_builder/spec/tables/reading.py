"""From a file's name to a table, with every row and column accounted for."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from math import fsum
from typing import NamedTuple

import numpy as np

from filing_builder.problems import InputError, Place, Problems, listed
from filing_builder.problems.catalog.tables import UNREAD_COLUMN
from filing_builder.spec.tables import doubts
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.adding import added_together
from filing_builder.spec.tables.body import Body, body_of, check_lengths
from filing_builder.spec.tables.declared import Said
from filing_builder.spec.tables.faults import lines_of, report_together, runs_of
from filing_builder.spec.tables.finding import Source, chosen_grid, find_grid, grid_and_rivals
from filing_builder.spec.tables.grid import (
    NO_STORED_VALUE,
    NOT_STORED,
    TITLE_ROWS,
    Grid,
    column_letters,
)
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import DOLLARS, says_percent, scale_in
from filing_builder.spec.tables.heads import Fit, Match, column_key
from filing_builder.spec.tables.notation import number_reader
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.row_keys import (
    each_key_once,
    plain_keys,
    with_plain_years,
    with_unfilled_rows_told,
)
from filing_builder.spec.tables.scales import Statement, check_scales, expected_scale
from filing_builder.spec.tables.surroundings import (
    titles_outside,
    warn_of_rows_above,
)
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.totals import without_summaries
from filing_builder.spec.tables.turning import YearsAcross, laid_out
from filing_builder.values.numbers import is_number

__all__ = [
    "Reading",
    "Source",
    "find_grid",
    "raw_grid",
    "read_requested",
    "read_table",
    "reading_of",
]

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}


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
    account = _opened_account(source, grid, rivals, problems)
    heads, across = laid_out(grid, request.wanted)
    found = heads.columns()
    positions = {name: each.position for name, each in found.items()}
    unread = [n for n in range(len(heads.stacks)) if n not in positions.values() and heads.head(n)]
    if across:
        _account_for_turning(across, account)
    body = body_of(heads, positions, source.declared, account)
    table = _table(heads, found, body, request, account)
    _refuse_missing_values(table)

    words_beside = {
        heads.head(at) or str(at): [row[at].strip() for row in body.rows]
        for at in range(len(heads.stacks))
        if at not in (positions[key] for key in request.keys) and _may_hold_words(body, at)
    }
    by_part = replace(request, keys=[*request.keys, *request.parts])
    summing = _summing_rows(heads.grid, body, positions)
    table = without_summaries(table, by_part, account, words_beside, summing)
    table = each_key_once(with_plain_years(table, request), by_part, account, bool(unread))

    scaled = [name for name in positions if expected_scale(name, request) != DOLLARS]
    doubts.warn_of_cells(heads.grid, table, positions, request.keys[0], scaled, account)
    warn_of_rows_above(heads, positions, account)
    doubts.warn_of_heads(heads, table, positions, unread, account)
    _account_for_columns(heads, table, body, positions, account)
    _check_scales(heads, table, body, positions, unread, request, account)
    sum_of = partial(_sum_of, table, request)
    account.say(source.declared.check_totals(len(table), sum_of, problems))
    asked = {*request.keys, *request.required, *request.optional, *table.others}
    table = replace(
        table,
        columns={name: cells for name, cells in table.columns.items() if name in asked},
        unread={heads.head(at): partial(_column_alone, table, heads, body, at) for at in unread},
    )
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


def _summing_rows(grid: Grid, body: Body, positions: dict[str, int]) -> set[int]:
    """The lines that have a formula such as SUM(B2:B9) over other rows of the table."""
    lines, columns = set(body.lines), {grid.first_column + at for at in positions.values()}
    cells = {} if grid.origins else grid.summing
    return {line for (line, at), first in cells.items() if at in columns and first in lines}


def _column_alone(table: Table, heads: HeadRows, body: Body, at: int) -> Table:
    """The table's rows in a column that was not read, which is known by its head."""
    head, by_line = heads.head(at), dict(zip(body.lines, body.rows, strict=True))
    return replace(
        table,
        columns={head: [by_line[line][at].strip() for line in table.rows]},
        locate=lambda line, _: heads.grid.place(line, at, head),
    )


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
    account = _opened_account(source, grid, rivals, problems)
    if grid.hidden_lines or grid.hidden_columns or grid.struck:
        cells = [
            (f"row-{line}" if confidential else next(filter(str.strip, row)), line, at)
            for row, line in zip(grid.rows, grid.lines, strict=True)
            for at, cell in enumerate(row)
            if is_number(cell)
        ]
        doubts.warn_of_hidden(grid, cells, account)
    doubts.warn_of_any_quirks(grid, account)
    account.close(Place(grid.file, None, grid.sheet))
    return grid


def _opened_account(source: Source, grid: Grid, rivals: list[Grid], problems: Problems) -> Account:
    account = Account(problems, "/".join(filter(None, (source.name, source.sheet, source.range))))
    what = f"The sheet {grid.sheet} was read"
    if grid.on_pages:
        pages = sorted({page for page, _ in grid.on_pages.values()})
        what = f"It was read from page{'s' * bool(pages[1:])} {listed(pages, 100)}"
    elif not grid.sheet:
        what = f"It was read as text, with {_DELIMITERS[grid.delimiter]} between the cells"
    account.say(f"{what}, in the range {grid.area}." if grid.area else f"{what}.")
    for rival in rivals:
        why = "is hidden" if rival.hidden else "has the heads only under other names"
        account.say(f"The sheet {rival.sheet} was passed over, since it {why}.")
    doubts.warn_of_sheet(source, grid, rivals, account)
    return account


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


def _refuse_missing_values(table: Table) -> None:
    """A formula with no stored value is refused even in a label or a total, where no number is
    asked for."""
    faults = [
        (table.place(row, column), *NO_STORED_VALUE)
        for column, cells in table.columns.items()
        if table.stored and NOT_STORED in cells
        for row, cell in enumerate(cells)
        if cell == NOT_STORED
    ]
    if faults:
        report_together(found := Problems(), faults)
        raise InputError(*found)


def _account_for_turning(across: YearsAcross, account: Account) -> None:
    grid = across.grid
    heads, line = grid.rows[across.row], grid.lines[across.row]
    account.say(f"The years run across line {line}, so the rows were read as columns.")
    if grid.delimiter:
        check_lengths(grid, across.body, len(heads), account)
    strays = [(heads[at].strip() or "no head", grid.place(line, at)) for at in across.strays]
    account.warn(
        UNREAD_COLUMN,
        strays,
        f"Beside the years there are numbers under `{listed(head for head, _ in strays)}`.",
        "They were not read.",
        "If they are a year's, give them that year as their head.",
    )


def _account_for_columns(
    heads: HeadRows, table: Table, body: Body, positions: dict[str, int], account: Account
) -> None:
    grid = heads.grid
    if not grid.origins:
        places = [grid.place(line) for line in grid.lines[: heads.bottom + 1]]
        for row, place in zip(grid.rows[: heads.top], places, strict=False):
            if "".join(row).strip():
                account.leave_out(place, "above the heads")
        account.say(f"The heads are on {lines_of(places[heads.top :])}.")
    described = [
        name if column_key(head := table.head(name)) == column_key(name) else f"{name} (`{head}`)"
        for name in positions
    ]
    account.say(f"Columns read: {listed(described, 100)}.")
    unread = [
        f"`{heads.head(at)}`"
        if heads.head(at)
        else f"column {column_letters(grid.first_column + at)}, which has no head"
        for at in range(len(heads.stacks))
        if at not in positions.values() and any(row[at].strip() for row in body.rows)
    ]
    if unread:
        account.say(
            f"Columns left out, since the exhibit does not use them: {listed(unread, 100)}."
        )
    if len(table):
        where = "" if grid.origins else f", on {runs_of(table.rows)}"
        account.say(f"Rows read: {len(table):,}{where}.")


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
        for row, at in chain(above, body.notes)
    ]
    if not any(scale_in(title.text) for title in titles):
        titles += titles_outside(grid)
    # A unit that stands over a key or over no column of its own is a title too.
    for at, stack in enumerate(heads.stacks):
        if at in (positions[key] for key in request.keys) or not any(
            stack[heads.main - heads.top :]
        ):
            titles += [Statement(words, grid.place(line)) for words in stack if words]
    for at in unread:
        if len(words := {row[at].strip() for row in body.rows[:50]}) <= 3:  # a column of units
            titles += [
                Statement(w, grid.place(line, at)) for w in sorted(words) if not is_number(w)
            ]
    stated = {
        name: Statement(heads.head(at), grid.place(line, at, name))
        for name, at in positions.items()
        if name not in request.keys
    }
    others = [heads.head(at) for at in unread if any(heads.stacks[at][heads.main - heads.top :])]
    check_scales(table, request, account, stated, titles, others)
