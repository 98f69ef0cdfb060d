"""Rows that may be totals or averages though their names do not say so. That may be chance, so
they are counted, with a warning."""

from collections.abc import Iterator, Sequence

import numpy as np

from filing_builder.problems.catalog.tables import SUMMARY_ROW
from filing_builder.spec.tables import chance_sums
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.arithmetic import Amounts
from filing_builder.spec.tables.odd_rows import Layout, ends_set_apart, odd_rows
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year, year_in

_MOST_COLUMNS, _MOST_COLUMNS_AVERAGED = 3, 8
_SUM, _AVERAGE = "is the sum of other rows", "is the average of other rows"
COUNTED = "It was counted as a row like the others."
DELETE_OR_ACCEPT = "If it sums up other rows, delete it. If it is data, accept this warning."


def warn_of_unnamed(
    table: Table, request: Request, account: Account, layout: Layout, told: set[int]
) -> None:
    """`told` has those of `table.rows` that have a warning already."""
    if told.intersection(table.rows):
        table = table.select([n for n, row in enumerate(table.rows) if row not in told])
    summed, seen = request.summed_in(table), odd_rows(table, request, layout)
    if request.keys[1:]:
        seen |= dict.fromkeys(_groups_that_are_totals(table, request, summed), _SUM)
    elif len(table) > 2:
        seen |= _rows_that_are_summaries(table, request, layout)
    for words in sorted(set(seen.values())):
        rows = [
            (", ".join(table.text(key)[row] for key in request.keys), table.place(row))
            for row in sorted(seen)
            if seen[row] == words
        ]
        found_there = f"The row `{rows[0][0]}` {words}."
        account.warn(SUMMARY_ROW, rows, found_there, COUNTED, DELETE_OR_ACCEPT)


def _rows_that_are_summaries(table: Table, request: Request, layout: Layout) -> dict[int, str]:
    labels = table.text(request.keys[0])
    names: list[int] = []  # among years or codes
    if request.wanted.year_key:
        names = [row for row, label in enumerate(labels) if not parse_year(label)]
        if not names or not request.is_own:
            return {}
    elif labels[1][:1].isdigit():
        names = [row for row, label in enumerate(labels) if not any(map(str.isdigit, label))]
    has_years = bool(request.wanted.year_key) and len(names) < len(labels)
    odd = set(names if 2 * len(names) < len(labels) else ())
    apart = {
        row for row in ends_set_apart(table, request.keys[0], layout) if not year_in(labels[row])
    }
    found = _by_arithmetic(table, request, odd, apart)
    return {row: seen for row, seen in found.items() if not has_years or row in names}


def _by_arithmetic(
    table: Table, request: Request, odd: set[int], apart: set[int]
) -> dict[int, str]:
    """The `odd` rows are names among years or codes, and those `apart` look like a whole."""
    summed, last = request.summed_in(table), len(table) - 1
    numeric = [c for c in table.columns if c not in request.keys and is_number(table.text(c)[-1])]
    if not (columns := summed or numeric):
        return {}
    amounts = Amounts(table, columns[:_MOST_COLUMNS])
    each, rows = list(range(len(amounts.columns))), list[int]()
    if summed:
        rows = list(chance_sums.sums_of_runs(amounts, each, odd | apart))
        rows = rows or chance_sums.sums_of_scattered_rows(amounts)
    if not rows and (summed[1:] or (request.is_own and not summed)):
        # A total may be filled in for some columns only, or be out of date in one.
        rows = [row for n in each for row in chance_sums.sums_of_runs(amounts, [n], odd, 5)]
    if rows:
        return dict.fromkeys(rows, _SUM)
    if summed and (rows := [row for row in apart if chance_sums.is_nearly_the_sum(amounts, row)]):
        return dict.fromkeys(rows, "is nearly the sum of the other rows")
    if columns[_MOST_COLUMNS:]:
        amounts = Amounts(table, columns[:_MOST_COLUMNS_AVERAGED])
    ends = (
        row for row in (last, 0) if chance_sums.is_the_average(amounts, row, row in odd | apart)
    )
    return dict.fromkeys(ends, _AVERAGE)


def _groups_that_are_totals(table: Table, request: Request, summed: Sequence[str]) -> Iterator[int]:
    """In a table with several keys, a whole group of rows may be the total of the others. It then
    has half of every column, and its first row is given."""
    for key in request.keys if summed and len(table) > 2 else ():
        labels, first_rows, group = np.unique(
            table.text(key), return_index=True, return_inverse=True
        )
        if len(labels) < 3 or all(
            map(parse_year, labels) if key == request.wanted.year_key else [0]
        ):
            continue
        is_half = np.ones(len(labels), bool)
        for column in summed[:_MOST_COLUMNS]:
            if is_half.any():
                values = np.nan_to_num(Amounts(table, [column]).values[:, 0])
                sums = np.bincount(group, values)
                is_half &= np.isclose(2 * sums, sums.sum(), rtol=1e-9, atol=0)
                is_half &= np.count_nonzero(sums) > 2 and sums.sum() >= 2 * chance_sums.LEAST_SUM
        yield from first_rows[is_half].tolist()
