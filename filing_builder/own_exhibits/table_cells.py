"""Opens a filer's table, and tells the cells that hold no figure from those that were forgotten."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows, years_or_names
from filing_builder.figures.blanks import Mask
from filing_builder.figures.text import plain
from filing_builder.own_exhibits.by_example import is_dash
from filing_builder.own_exhibits.table_keys import Column, OwnTable
from filing_builder.problems import refuse
from filing_builder.spec.document import Section
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table, column_key

_AGE = re.compile(r"\d+(( ?[-–:/] ?| to )(\d+|ult\w*\.?))?( ?(mo|mos|months)\.?)?", re.IGNORECASE)
_A_RATED = ("a", "(a)", '"a"', "“a”")  # The class has no rate: each risk is rated by itself.


class Gaps(NamedTuple):
    """The cells of a column that hold no figure. Rows are counted in the order of the page."""

    allowed: bool  # Some cells are blank, or may be.
    symbols: dict[int, str]
    dashes: list[int]  # those that are read as zero
    in_corner: list[int]  # those of `dashes` that stand where a triangle has no figures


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
    corners = _corners(rows, columns, cells)
    gaps, cleared = {}, dict(rows.table.columns)
    for (name, column), corner in zip(columns.items(), corners, strict=True):
        symbols = _symbols(spec, column, cells[name])
        dashed = set(filter(is_dash, set(cells[name])))
        dashes = [n for n, text in enumerate(cells[name]) if text in dashed and n not in symbols]
        empty = [n for n, text in enumerate(cells[name]) if not text]
        if not allows_blanks(spec, column):
            is_strict = False in (spec.blanks, column.blanks)
            _report_empty(table, name, [order[n] for n in empty if is_strict or not corner[n]])
        allowed = bool(symbols or empty) or allows_blanks(spec, column)
        gaps[name] = Gaps(allowed, symbols, dashes, [n for n in dashes if corner[n]])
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


def _corners(rows: Rows, columns: dict[str, Column], cells: dict[str, list[str]]) -> Mask:
    """For each column and row, whether it is in an empty corner of a triangle.

    A triangle has years down and ages across. Each year lacks exactly one more age at its end than
    the year before, and old years may lack their first ages in the same way.
    """
    corners = np.zeros((len(columns), len(rows.numbers)), bool)
    ages = [n for n, column in enumerate(columns.values()) if _AGE.fullmatch(column.label)]
    if rows.axes[0].name != "year" or len(ages) < 2:
        return corners
    texts = list(cells.values())
    filled = np.array([[bool(t) and not is_dash(t) for t in texts[n]] for n in ages])
    if filled.any(0).all():
        corners[ages] = _stairs(filled) | np.flip(_stairs(np.flip(filled)))
    return corners


def _stairs(filled: Mask) -> Mask:
    """The gaps at the start of the first rows, if they make regular steps."""
    lacking = filled.argmax(0)
    is_regular = (lacking == np.maximum(lacking[0] - np.arange(len(lacking)), 0)).all()
    return np.asarray(is_regular & (np.arange(len(filled))[:, None] < lacking))


def _report_empty(table: Table, name: str, rows: list[int]) -> None:
    remedy = "Fill it in, with 0 for zero. If it has no figure, give the column `blanks: true`."
    unreported = (row for row in sorted(rows) if table.rows[row] not in table.unfilled)
    table.report(name, ((row, f"{name} is empty.", remedy) for row in unreported))
