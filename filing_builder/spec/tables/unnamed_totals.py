"""Rows that are totals or averages by their arithmetic alone. That may be chance, so they are
counted, and they get a warning only where chance is a poor explanation."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

import numpy as np

from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.arithmetic import Amounts, Ints, Pool
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year, year_in

# A sum must be this many times the greatest common divisor of its parts. So 100, 200 and 300 are
# let pass at the foot, and 50, 30 and 20 at the top. Amid the rows it grows with their number.
_ODDS_AT_FOOT, _ODDS_AT_TOP, _ODDS_AMID = 4, 20, 20
_LEAST_SUM = 25  # in units of its last place
_ODDS_OF_AN_AVERAGE = 200
_MOST_COLUMNS, _MOST_MATCHES = 3, 2000
_ROUNDINGS = (0, -1, 1, -2, 2)  # by which a sum may miss, since its rows were rounded
_PART = re.compile(r"\W*(of which|thereof|memo\b|including|incl\.)", re.IGNORECASE)
_OTHER_YEARS = re.compile(
    r"^(all )?(prior|previous|earlier|older|later|subsequent|other|future)( years?)?\W*$|^tail$",
    re.IGNORECASE,
)
_CODE = re.compile(r"\d{3,4}[A-Z]?")
_OTHER_CODES = re.compile(r"other|misc|unknown|\bun\w+ed\b|\bnoc\b|remaining", re.IGNORECASE)
_STATISTIC = re.compile(
    r"(m(in|ax)(imum)?|count|st(andar)?d\.? ?dev(iation)?|selected|selection|diff(erence)?|check"
    r"|variance|(% ?|percent )change|(prior|last|previous) filing)\W*",
    re.IGNORECASE,
)
COUNTED = "It was counted as a row like the others."
DELETE_OR_ACCEPT = "If it sums up other rows, delete it. If it is data, accept this warning."


def warn_of_unnamed(table: Table, request: Request, account: Account, told: set[int]) -> None:
    """`told` has those of `table.rows` that have a warning already."""
    if told.intersection(table.rows):
        table = table.select([n for n, row in enumerate(table.rows) if row not in told])
    summed, found = request.summed_in(table), dict[int, str]()
    if request.keys[1:]:
        found = dict.fromkeys(_groups_that_are_totals(table, request, summed), "sum")
    elif len(table) > 2:
        found = _rows_that_are_summaries(table, request, summed)
    seen = {row: f"is the {what} of other rows" for row, what in found.items()}
    seen = dict(reversed(list(_misfits(table, request, summed)))) | seen
    for words in sorted(set(seen.values())):
        rows = [
            (", ".join(table.text(key)[row] for key in request.keys), table.place(row))
            for row in sorted(seen)
            if seen[row] == words
        ]
        found_there = f"The row `{rows[0][0]}` {words}."
        account.warn("summary-row", rows, found_there, COUNTED, DELETE_OR_ACCEPT)


def _misfits(table: Table, request: Request, summed: list[str]) -> Iterator[tuple[int, str]]:
    """Rows whose labels set them apart. Only the filer's own table takes a name among years."""
    if request.keys[1:]:
        return
    labels = table.text(request.keys[0])
    if request.is_own and request.wanted.year_key:
        odd = [row for row, label in enumerate(labels) if label and not year_in(label)]
        if len(labels) - len(odd) >= min(len(odd), 2):
            rows = (row for row in odd if not _OTHER_YEARS.search(labels[row]))
            yield from ((row, "stands among years, but is not one") for row in rows)
        first_rows: dict[int | None, int] = {}
        for row, year in enumerate(map(parse_year, labels)):
            is_relabeled = labels[first_rows.setdefault(year, row)] != labels[row]
            if year and is_relabeled and (summed or request.has_total):
                yield row, "has the same year as another row"
    elif request.is_own and (summed or request.has_total):
        words = [row for row, label in enumerate(labels) if not any(map(str.isdigit, label))]
        if sum(bool(_CODE.fullmatch(label)) for label in labels) > 2 * len(words):
            rows = (row for row in words if labels[row] and not _OTHER_CODES.search(labels[row]))
            yield from ((row, "stands among codes, but is not one") for row in rows)
    if summed or request.has_total:
        foot = takewhile(lambda row: _STATISTIC.fullmatch(labels[row]), range(len(labels))[:1:-1])
        yield from ((row, "is named like a figure about the other rows") for row in foot)
    if summed:
        rows = (row for row, label in enumerate(labels) if _PART.match(label))
        yield from ((row, "is named like a part of another row") for row in rows)


def _rows_that_are_summaries(table: Table, request: Request, summed: list[str]) -> dict[int, str]:
    labels = table.text(request.keys[0])
    odd_ones: list[int] = []  # a name among years or codes
    if request.wanted.year_key:
        odd_ones = [row for row, label in enumerate(labels) if not parse_year(label)]
        if not odd_ones or not request.is_own:
            return {}
    elif labels[1][:1].isdigit():
        odd_ones = [row for row, label in enumerate(labels) if not any(map(str.isdigit, label))]
    has_years = bool(request.wanted.year_key) and len(odd_ones) < len(labels)
    odd = set(odd_ones if 2 * len(odd_ones) < len(labels) else ())
    numeric = [c for c in table.columns if c not in request.keys and is_number(table.text(c)[-1])]
    columns = (summed or numeric)[:_MOST_COLUMNS]
    amounts = Amounts(table, columns)
    found: dict[int, str] = {}
    if summed:
        found = dict.fromkeys(_sums(amounts, list(range(len(columns))), odd), "sum")
    if not found and (summed[1:] or (request.is_own and not summed)):
        # A total may be filled in for some columns only, or be out of date in one.
        found = {row: "sum" for n in range(len(columns)) for row in _sums(amounts, [n], odd, 5)}
    if columns and not found and _ends_in_average(amounts, len(labels) - 1 in odd):
        found = {len(labels) - 1: "average"}
    return {row: what for row, what in found.items() if not has_years or row in odd_ones}


def _sums(amounts: Amounts, columns: list[int], odd: set[int], caution: int = 1) -> Iterator[int]:
    """The rows that are the sum of the rows just above them, or of those just below."""
    places = np.minimum(amounts.places.max(axis=0), 6)[columns]
    scaled = np.nan_to_num(amounts.values[:, columns]) * 10.0**places
    units, size = np.rint(np.clip(scaled, -1e13, 1e13)).astype(np.int64), len(scaled)
    for upward, order in enumerate((np.arange(size), np.arange(size)[::-1])):
        cells, last_found = units[order], -1
        for row, start, miss in sorted(_runs_and_their_sums(cells)):
            run = cells[start : row + 1]
            is_all = start == 0 and row == size - 1
            if is_all and (run.sum(axis=0) == 10 ** (places + 2)).all():
                continue  # shares of 100, of which one happens to be 50
            if is_all:
                needed = _ODDS_AT_TOP if upward else _ODDS_AT_FOOT
            else:
                needed = _ODDS_AMID * size * (1 if start == last_found + 1 else size)
            is_telling = int(order[row]) in odd and start == last_found + 1
            if is_all and not (upward or miss or caution > 1):
                is_telling |= bool(((run[:-1] > 0).sum(axis=0) > 2).any() and run[-1].max() >= 10)
            if is_telling or _odds(run) >= needed * caution * (1 + 2 * miss):
                last_found = row
                yield int(order[row])


def _runs_and_their_sums(cells: Ints) -> Iterator[tuple[int, int, int]]:
    """Each row that has the sum of a run just above it in every column, where that run starts,
    and by how much the sum misses."""
    running = np.vstack([np.zeros_like(cells[:1]), cells.cumsum(axis=0)])
    lead = int(np.count_nonzero(cells, axis=0).argmax())
    sums_so_far, first_rows = np.unique(running[:, lead], return_index=True)
    pairs = [np.array([[len(cells) - 1, 0]])]  # many rows may miss their sum by more
    for rounding in _ROUNDINGS:
        before_run = running[:-1, lead] - cells[:, lead] + rounding
        at = np.minimum(np.searchsorted(sums_so_far, before_run), len(sums_so_far) - 1)
        rows = np.flatnonzero((sums_so_far[at] == before_run) & (cells[:, lead] != 0))
        pairs.append(np.column_stack([rows, first_rows[at[rows]]]))
    rows, starts = np.unique(np.vstack(pairs), axis=0).T
    misses, lengths = np.abs(running[rows] - running[starts] - cells[rows]), rows - starts
    is_close = (2 * misses <= lengths[:, None]) & (1000 * misses <= np.abs(cells[rows]))
    found = np.column_stack([rows, starts, misses.max(axis=1)])[
        is_close.all(axis=1) & (lengths > 1)
    ]
    yield from map(tuple, found[:_MOST_MATCHES].tolist())


def _odds(run: Ints) -> float:
    """Roughly, the odds against the last row being the sum of the others by chance. Columns that
    only repeat one pattern count once."""
    patterns = set()
    for column in run.T:
        if np.count_nonzero(column[:-1]) > 1 and abs(column[-1]) >= _LEAST_SUM:
            patterns.add(tuple((column // np.gcd.reduce(column)).tolist()))
    return float(np.prod([float(abs(pattern[-1])) for pattern in patterns]))


def _ends_in_average(amounts: Amounts, is_odd: bool) -> bool:
    last = len(amounts.values) - 1
    above = amounts.values[:last]
    if (
        np.isnan(amounts.values).any()
        or not Pool(amounts, np.arange(last)).averages(last, (0, last)).all()
    ):
        return False
    units = np.rint(amounts.values * 10.0 ** np.minimum(amounts.places.max(axis=0), 6))
    steps = np.maximum(np.gcd.reduce(np.clip(units, -1e13, 1e13).astype(np.int64), axis=0), 1)
    odds = np.prod(np.maximum(np.ptp(units, axis=0) / steps / 10, 1))
    return bool(np.ptp(above, axis=0).any() and (is_odd or odds >= _ODDS_OF_AN_AVERAGE))


def _groups_that_are_totals(table: Table, request: Request, summed: Sequence[str]) -> Iterator[int]:
    """With several keys: the first row of a class, say, that has half of every column."""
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
                is_half &= np.count_nonzero(sums) > 2 and sums.sum() >= 2 * _LEAST_SUM
        yield from first_rows[is_half].tolist()
