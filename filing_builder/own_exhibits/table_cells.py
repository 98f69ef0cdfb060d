"""Opens a filer's table, and tells the cells that hold no figure from those that were forgotten."""

import re
from dataclasses import replace
from typing import NamedTuple

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows, years_or_names
from filing_builder.figures.text_columns import plain
from filing_builder.own_exhibits.table_keys import Column, OwnTable
from filing_builder.own_exhibits.triangles import corners_of, is_link, missing_diagonal
from filing_builder.problems import listed, refuse
from filing_builder.problems.catalog.formulas import EMPTY_YEAR
from filing_builder.spec.document import Section
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table, column_key
from filing_builder.values.axis import Array
from filing_builder.values.dates import from_serial
from filing_builder.values.numbers import is_dash

_A_RATED = ("a", "(a)", '"a"', "“a”")  # The class has no rate: each risk is rated by itself.


class Gaps(NamedTuple):
    """The cells of a column that hold no figure. Rows are counted in the order of the page."""

    allowed: bool  # Some cells are blank, or may be.
    symbols: dict[int, str]
    dashes: list[int]  # those that are read as zero
    in_corner: list[int]  # the dashes and zeros that stand where a triangle has no figures


def allows_blanks(spec: OwnTable, column: Column) -> bool:
    return bool(spec.blanks if column.blanks is None else column.blanks)


def read_rows(exhibit: Exhibit, spec: OwnTable) -> tuple[Rows, dict[str, Gaps]]:
    """The table, with each symbol taken out of its cell; and the gaps of each column of figures."""
    table = _opened(exhibit, spec)
    rows = years_or_names(table, column_key(spec.rows), gaps=True, history=spec.history)
    columns = {
        str(name): column
        for name, column in spec.columns.items()
        if column.value is None and column.format != "text"
    }
    order = rows.numbers.tolist()
    cells = {name: [table.text(name)[row] for row in order] for name in columns}
    labels = [str(column.label) for column in columns.values()]
    corners = corners_of(rows.axes[0], labels, list(cells.values()))
    if not any(allows_blanks(spec, column) for column in columns.values()):
        _check_diagonal(rows, labels, cells)
    elif not any(map(is_link, labels)):
        _check_latest_year(exhibit, rows, cells)
    gaps, cleared = {}, dict(rows.table.columns)
    for (name, column), corner in zip(columns.items(), corners, strict=True):
        symbols = _symbols(spec, column, cells[name])
        dashed = set(filter(is_dash, set(cells[name])))
        dashes = [n for n, text in enumerate(cells[name]) if text in dashed and n not in symbols]
        empty = [n for n, text in enumerate(cells[name]) if not text]
        if not allows_blanks(spec, column):
            is_strict = False in (spec.blanks, column.blanks)
            _report_empty(table, name, [order[n] for n in empty if is_strict or not corner[n]])
        in_corner = [n for n, t in enumerate(cells[name]) if t and corner[n] and n not in symbols]
        allowed = bool(symbols or empty) or allows_blanks(spec, column)
        gaps[name] = Gaps(allowed, symbols, dashes, in_corner)
        cleared[name] = list(table.text(name))
        for n in symbols:
            cleared[name][order[n]] = ""
    return replace(rows, table=replace(rows.table, columns=cleared)), gaps


def _opened(exhibit: Exhibit, spec: OwnTable) -> Table:
    """A column is found by its `head` alone if it has one, or else by its name or its label."""
    key = column_key(spec.rows)
    read = {str(name): column for name, column in spec.columns.items() if column.value is None}
    for name, column in spec.columns.items():
        if column.head and column.value:
            found = f"The column {name} has both a formula and a head to read."
            raise refuse(column.head.place, found, "Keep one of `value` and `head`.")
    if key in read and isinstance(spec.table, Section):
        _check_rows_keep_their_names(spec.table, key, spec.rows)
    by_name = {key, *(name for name, column in read.items() if not column.head)}
    asked = {name: _asked_as(name, column, by_name) for name, column in read.items()}
    around = " ".join([exhibit.title, *spec.notes])
    table = open_table(
        spec.table,
        exhibit.draft.problems,
        [key],
        list(dict.fromkeys(asked.values())),
        not_summed=[asked[name] for name, column in read.items() if column.total != "sum"],
        also_called={asked[n]: [str(c.head or c.label)] for n, c in read.items() if n != key},
        has_total=bool(spec.summary) or any(column.total for column in spec.columns.values()),
        blanks=all(allows_blanks(spec, column) for column in read.values()),
        printed_with={asked[name]: f"{column.label} {around}" for name, column in read.items()},
    )
    return replace(
        table,
        columns=table.columns | {name: table.text(head) for name, head in asked.items()},
        locate=lambda row, column: table.locate(row, asked.get(column or "", column)),
        in_percent=frozenset(name for name, head in asked.items() if head in table.in_percent),
    )


def _check_rows_keep_their_names(typed: Section, key: str, head: str) -> None:
    for name, row in typed.items():
        for given, cell in row.items() if isinstance(row, Section) else ():
            if column_key(given) == key and cell != name:
                found = f"The column {key} has the same name as `rows: {head}`."
                raise refuse(
                    given.place, found, "Rename the column, or give the rows another head."
                )


def _asked_as(name: str, column: Column, by_name: set[str]) -> str:
    if not column.head:
        return name
    is_shared = column_key(column.head) in by_name
    return column_key(column.head) if is_shared else f"headed {column.head}"


def _symbols(spec: OwnTable, column: Column, cells: list[str]) -> dict[int, str]:
    """One dash among the symbols stands for every kind of dash."""
    given = set(map(plain, spec.symbols if column.symbols is None else column.symbols))
    if re.search(r"\b(class|classification|code)\b", spec.rows, re.IGNORECASE):
        given.update(_A_RATED)
    any_dash = any(map(is_dash, given))
    found = {t for t in set(cells) if t and (plain(t) in given or (any_dash and is_dash(t)))}
    return {row: text for row, text in enumerate(cells) if text in found}


def _check_diagonal(rows: Rows, labels: list[str], cells: dict[str, list[str]]) -> None:
    """A triangle that lacks some figures gets one message, which does not ask for its corner."""
    [years] = rows.axes
    if len(missing := missing_diagonal(years, labels, list(cells.values()))) > 1:
        lacking = listed(f"{years.keys[row]} at {labels[column]}" for row, column in missing)
        row, column = missing[0]
        raise refuse(
            rows.table.place(int(rows.numbers[row]), list(cells)[column]),
            f"This triangle has no figure for {lacking}.",
            "Fill them in, and leave its corner empty. If they have no figures, give the table "
            "`blanks: true`.",
        )


def _check_latest_year(exhibit: Exhibit, rows: Rows, cells: dict[str, list[str]]) -> None:
    """`roll` adds an empty year. One that is still to come may be there for a projection."""
    [years] = rows.axes
    if years.name != "year" or not cells or any(column[-1] for column in cells.values()):
        return

    def check(effective: Array) -> None:
        if int(year := years.keys[-1]) < from_serial(float(effective)).year:
            exhibit.draft.problems.warn(
                EMPTY_YEAR,
                f"{exhibit.name}/{year}",
                rows.table.place(int(rows.numbers[-1])),
                f"The latest year, {year}, has no figures.",
                "It is blank, so totals, averages and latest() use the earlier years alone.",
                "Fill it in, or delete its row.",
            )

    exhibit.require(exhibit.draft.effective, check)


def _report_empty(table: Table, name: str, rows: list[int]) -> None:
    remedy = "Fill it in, with 0 for zero. If it has no figure, give the column `blanks: true`."
    unreported = (row for row in sorted(rows) if table.rows[row] not in table.unfilled)
    table.report(name, ((row, f"{name} is empty.", remedy) for row in unreported))
