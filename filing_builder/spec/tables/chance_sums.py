"""Finds rows that are the sum or the average of other rows, where chance is a poor explanation."""

from collections.abc import Collection, Iterator

import numpy as np

from filing_builder.spec.tables.arithmetic import Amounts, Ints, Pool

# To be taken for a total, a sum must be this many times the greatest common divisor of its parts.
# So 300 under 100 and 200 is taken for chance, as is 50 over 30 and 20. For a sum in the middle
# of a table, the multiple grows with the number of rows.
_ODDS_AT_FOOT, _ODDS_AT_TOP, _ODDS_AMID = 4, 20, 20
LEAST_SUM = 25  # in units of its last place
_ODDS_OF_AN_AVERAGE = _ODDS_OF_SCATTERED_ROWS = 200
_MOST_MATCHES, _MOST_CHOICES = 2000, 5000
_ROUNDINGS = (0, -1, 1, -2, 2)  # A sum may miss by these amounts, since its rows were rounded.
_OUT_OF_DATE = 0.03  # A total may miss by this share, and still be recognized.


def _in_last_places(amounts: Amounts, columns: list[int]) -> tuple[Ints, Ints]:
    """The columns as whole numbers, and what 100 comes to in each."""
    places = np.minimum(amounts.places.max(axis=0), 6)[columns]
    scaled = np.nan_to_num(amounts.values[:, columns]) * 10.0**places
    return np.rint(np.clip(scaled, -1e13, 1e13)).astype(np.int64), 10 ** (places + 2)


def sums_of_runs(
    amounts: Amounts, columns: list[int], odd: Collection[int], caution: int = 1
) -> Iterator[int]:
    """The rows that are the sum of the rows just above them, or of those just below. The
    `odd` rows are set apart in some way, and need no odds."""
    units, hundred = _in_last_places(amounts, columns)
    size = len(units)
    for upward, order in enumerate((np.arange(size), np.arange(size)[::-1])):
        cells, last_found = units[order], -1
        for row, start, miss in sorted(_runs_and_their_sums(cells)):
            run = cells[start : row + 1]
            is_all = start == 0 and row == size - 1
            if is_all and (run.sum(axis=0) == hundred).all():
                continue  # These are shares of 100, of which one happens to be 50.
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
    pairs = [np.array([[len(cells) - 1, 0]])]  # Many rows may miss their sum by more.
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
    """The rough odds against the last row being the sum of the others by chance. Columns that only
    repeat one pattern count once."""
    patterns = set()
    for column in run.T:
        if np.count_nonzero(column[:-1]) > 1 and abs(column[-1]) >= LEAST_SUM:
            patterns.add(tuple((column // np.gcd.reduce(column)).tolist()))
    return float(np.prod([float(abs(pattern[-1])) for pattern in patterns]))


def sums_of_scattered_rows(amounts: Amounts) -> list[int]:
    """The rows that add up others which are not beside them: one that has all of the others,
    a few at the foot that share out the rest, or one that has any few of a short table."""
    units, hundred = _in_last_places(amounts, list(range(len(amounts.columns))))
    size, whole = len(units), units.sum(axis=0)
    if (units < 0).any() or (whole == hundred).all():
        return []
    needed = _ODDS_AMID * size
    for row in np.flatnonzero((2 * units == whole).all(axis=1))[:2].tolist():
        if _odds(np.vstack([np.delete(units, row, axis=0), units[row]])) >= needed:
            return [row]
    for row in np.flatnonzero((2 * units.cumsum(axis=0) == whole).all(axis=1))[:1].tolist():
        is_foot = 2 * (row + 1) > size and units[row + 1 :].any(axis=1).all()
        if is_foot and _odds(np.vstack([units[: row + 1], whole // 2])) >= needed * size:
            return list(range(row + 1, size))
    return _sums_of_a_few(units)


def _sums_of_a_few(units: Ints) -> list[int]:
    """Tries every two rows, then every three, and so on. The more choices there are that come
    near a row's amount, the longer the odds must be."""
    lead = units[:, np.count_nonzero(units, axis=0).argmax()]
    rows = np.flatnonzero(lead)
    choices, sums, near = np.arange(len(rows))[:, None], lead[rows], np.zeros(len(lead))
    found: set[int] = set()
    while 0 < (len(rows) - 1 - choices[:, -1]).sum() <= _MOST_CHOICES and not found:
        earlier, added = np.nonzero(choices[:, -1:] < np.arange(len(rows)))
        choices, sums = (
            np.column_stack([choices[earlier], added]),
            sums[earlier] + lead[rows[added]],
        )
        order = np.argsort(sums)
        first, beyond, twice = np.searchsorted(sums[order], [lead, lead + 1, 2 * lead])
        near += twice
        for row in np.flatnonzero(beyond > first).tolist():
            for choice in choices[order[first[row] : beyond[row]][:3]]:
                run = units[[*rows[choice], row]]
                needed = _ODDS_OF_SCATTERED_ROWS * len(rows) * near[row]
                if (run[:-1].sum(axis=0) == run[-1]).all() and _odds(run) >= needed:
                    found.add(row)
    return sorted(found)


def is_nearly_the_sum(amounts: Amounts, row: int) -> bool:
    """Whether the row is close to the sum of all the others, as an outdated total would be."""
    values = np.nan_to_num(amounts.values)
    others = np.delete(values, row, axis=0)
    is_near = np.abs(others.sum(axis=0) - values[row]) <= _OUT_OF_DATE * np.abs(values[row])
    return bool(is_near.all() and (np.count_nonzero(others, axis=0) > 1).any())


def is_the_average(amounts: Amounts, row: int, is_odd: bool) -> bool:
    """Whether the row is the average of all the others, in each column that it fills. A value that
    many rows have is easily their median, and so tells nothing."""
    rows = np.delete(np.arange(len(amounts.values)), row)
    given, others = amounts.values[row], amounts.values[rows]
    filled = ~np.isnan(given)
    if not filled.any() or not Pool(amounts, rows).averages(row, (0, len(rows)))[filled].all():
        return False
    telling = np.flatnonzero(
        filled & ((others == given).sum(axis=0) < max(len(rows) / 3, 2))
    ).tolist()
    units, _ = _in_last_places(amounts, telling)
    steps = np.maximum(np.gcd.reduce(units, axis=0), 1)
    odds = np.prod(np.maximum(np.ptp(units, axis=0) / steps / 10, 1.5))
    return bool(telling and (is_odd or odds >= _ODDS_OF_AN_AVERAGE))
