"""Rows that may be totals or averages. Each is checked against the other rows, and is then left
out, refused, or counted with a warning."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np

from filing_builder.problems import WarningKind
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT, SUMMARY_ROW
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.arithmetic import Amounts, Ints, sums_of_others
from filing_builder.spec.tables.declared import LEAVE_OUT_REMEDY
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.summary_rows import Candidate, candidates
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.vocabulary import TOTAL, SummaryName
from filing_builder.values.years import parse_year

_NEARBY, _MOST_AVERAGED = 1000, 10  # the rows on each side that are tried first
_SOME_ROWS = re.compile(r"\d|sub|last|latest", re.IGNORECASE)
_WHAT_TO_DO = {
    SUMMARY_ROW: ("It was counted like the others.", "If it is data, give `control_totals`."),
    ROW_LEFT_OUT: ("It is not counted.", "If it is data, give it another name."),
}


def without_summaries(
    table: Table,
    request: Request,
    account: Account,
    words_beside: Mapping[str, Sequence[str]],
    *,
    typed: bool = False,
) -> Table:
    """`words_beside` has the columns of words other than the keys, whether read or not."""
    named, labels = candidates(table, request, words_beside, typed), table.text(request.keys[0])
    summed, is_years = request.summed_in(table), request.keys[0] == request.wanted.year_key
    left_out, doubts = _Judge(table, request, named).verdicts() if named else ({}, {})
    kept = [row for row in range(len(table)) if row not in left_out]
    data = table.select(kept) if left_out else table
    has_a_total = left_out.get(len(table) - 1) and TOTAL.fullmatch(labels[-1])
    if summed and not (request.keys[1:] or has_a_total):
        for row in (kept[each] for each in sums_of_others(Amounts(data, summed))):
            if not (is_years and parse_year(labels[row])):
                doubts.setdefault(row, (SUMMARY_ROW, "is the sum of other rows"))
    for row, is_proved in left_out.items():
        how = "agrees with its rows" if is_proved else "could not be checked"
        account.leave_out(table.place(row), f"a total or an average that {how}")
    alike = defaultdict(list)
    for row, doubt in () if request.declared.control_totals else sorted(doubts.items()):
        alike[doubt].append(((row in named and named[row].label) or labels[row], table.place(row)))
    for (kind, found), rows in alike.items():
        assumed, remedy = _WHAT_TO_DO[kind]
        seen = f"The row `{rows[0][0]}` {found}."
        account.warn(kind, rows, seen, assumed, f"{remedy} {LEAVE_OUT_REMEDY}")
    return data


class _Judge:
    def __init__(self, table: Table, request: Request, named: dict[int, Candidate]) -> None:
        self.table, self.request = table, request
        self.named = {row: each for row, each in named.items() if not each.is_data}
        self.alike = list(named.keys() - self.named.keys())
        columns = [column for column in table.columns if column not in request.keys]
        self.amounts = Amounts(table, columns, has_symbols=request.is_own)
        self.summed = [columns.index(column) for column in request.summed_in(table)]
        self.left_out: dict[int, bool] = {}  # whether each was proved
        self.doubts: dict[int, tuple[WarningKind, str]] = {}
        self.faults: dict[str | None, list[tuple[int, str, str]]] = defaultdict(list)

    def verdicts(self) -> tuple[dict[int, bool], dict[int, tuple[WarningKind, str]]]:
        """Labels that may be categories, such as Total Wine, are judged first, since the other
        totals include any real category. A Total that has all of them, or none, settles them."""
        named = self.named
        sure = [row for row, each in named.items() if each.name.says_nothing_else]
        totals = [r for r in sure if TOTAL.fullmatch(named[r].label) and not named[r].within][-1:]

        def total_agrees(aside: Collection[int]) -> bool:
            pools = self._pools(totals if self.summed else [], aside)
            return any(
                self.amounts.sum_to(row, pool, self.summed)[-1:].any() for row, pool in pools
            )

        if not total_agrees(sure):
            is_not_in_total = total_agrees(named)
            for row, pool in self._pools([row for row in named if row not in sure], named):
                is_left = is_not_in_total and row < totals[0]
                if self.alike and self._is_proved(row, fewer := np.setdiff1d(pool, self.alike)):
                    pool = fewer
                self._judge(row, pool, is_left and named[row].name.says_total_or_average)
        for row, pool in self._pools(sure, {*sure, *self.left_out}):
            self._judge(row, pool, named[row].is_never_data)
        for column, faults in self.faults.items():
            self.table.report(column, faults)
        self._doubt_rows_below_the_total()
        return self.left_out, self.doubts

    def _pools(self, rows: list[int], aside: Collection[int]) -> Iterator[tuple[int, Ints]]:
        """With each row, those that it may cover: they share its keys, such as its class."""
        aside = set(aside)
        for within in dict.fromkeys(self.named[row].within for row in rows):
            keys = list(zip(*map(self.table.text, within), strict=True)) or [()] * len(self.table)
            groups = defaultdict(list)
            for row in (row for row in range(len(keys)) if row not in aside):
                groups[keys[row]].append(row)
            pools = {key: np.array(group) for key, group in groups.items()}
            for row in (row for row in rows if self.named[row].within == within):
                yield row, pools.get(keys[row], np.empty(0, int))

    def _judge(self, row: int, pool: Ints, is_never_data: bool) -> None:
        label, name, *_ = self.named[row]
        is_proved, what = self._is_proved(row, pool), "average" if name.is_average else "total"
        # The filer's own table may mean to print such a row, unless that would count it twice.
        is_printed = self.request.is_own and bool(label)
        is_printed &= not self.summed or (name.is_average and not name.says_nothing_else)
        if is_never_data or (is_proved and not is_printed):
            self.left_out[row] = is_proved
            is_wrong = not (is_proved or name.is_average) and name.says_nothing_else
            is_refused = is_wrong and self._refuse(row, pool)
            if not (is_proved or is_refused or np.isnan(self.amounts.values[row]).all()):
                self.doubts[row] = ROW_LEFT_OUT, f"does not seem to be the {what} of the rows"
        elif is_proved:
            self.doubts[row] = SUMMARY_ROW, f"is the {what} of other rows, and its name says so"
        elif label and len(pool) and self._would_count_twice(name):
            self.doubts[row] = (
                SUMMARY_ROW,
                f"is named like the {what} of other rows, but is not that",
            )

    def _would_count_twice(self, name: SummaryName) -> bool:
        if name.says_nothing_else:
            return bool(self.summed) or self.request.has_total or not self.request.is_own
        return not self.request.is_own if name.is_average else bool(self.summed)

    def _is_proved(self, row: int, pool: Ints) -> bool:
        """It covers the rows just above it or just below it, or all of them. They must reach to the
        table's edge or to another summary, unless it has a name such as 3-Year Total."""
        (label, name, *_), at = self.named[row], np.searchsorted(pool, row)
        above, below = pool[:at][::-1], pool[at:]
        for run in filter(len, (above[:_NEARBY], below[:_NEARBY], above, pool)):
            is_end = np.append(abs(np.diff(run)) > 1, True) if run is not pool else run == run[-1]
            if name.is_average or (name.says_nothing_else and not self.summed):
                ends = {*np.flatnonzero(is_end)[:_MOST_AVERAGED], len(run) - 1}
                ends |= set(range(1, _MOST_AVERAGED) if _SOME_ROWS.search(label) else ())
                if any(self.amounts.average_to(row, run[: end + 1]) for end in ends):
                    return True
            if not name.is_average:
                agrees = self.amounts.sum_to(row, run, self.summed, name.says_nothing_else)
                agrees[0] &= name.says_nothing_else or bool(label and len(self.named) > 1)
                is_partial = run is not pool and _SOME_ROWS.search(label)
                if (agrees if is_partial else agrees & is_end).any():
                    return True
        return False

    def _refuse(self, row: int, pool: Ints) -> bool:
        """A total that agrees with no rows is an error, unless nothing in it can be checked."""
        label, _, within, *_ = self.named[row]
        if "sub" in label.lower() or (not within and (pool > row).any()):
            start = max((each for each in self.left_out if each < row), default=-1)
            pool = pool[(pool > start) & (pool < row)] if (pool < row).any() else pool
        sums, _, differs = self.amounts.compared(row, pool)
        for n in (wrong := [n for n in self.summed if len(pool) and differs[-1, n]]):
            column, places = self.amounts.columns[n], self.amounts.places[[row, *pool], n].max()
            shown = f"{sums[-1, n]:,.{places}f}"
            if self.amounts.percent[row, n]:
                shown = f"{sums[-1, n]:,.{max(places - 2, 0)}%}"
            named = "Total" if TOTAL.fullmatch(label) else f"row `{label}`"
            found = f"The {named} is {self.table.text(column)[row]}, but the rows add to {shown}."
            remedy = "Correct the rows or the Total, or name a row under `leave_out`."
            if self.request.declared.leave_out:
                remedy = "If it counts a row under `leave_out`, name the Total too."
            self.faults[column].append((row, found, remedy))
        return bool(wrong)

    def _doubt_rows_below_the_total(self) -> None:
        """Rows such as `Prior Filing` or `Change` often follow a table's last total."""
        labels, last = self.table.text(self.request.keys[0]), max(self.left_out, default=0)
        if last < max(len(self.left_out), 1):
            return  # There is no total, or they are all at the top.
        label, name, within, *_ = self.named[last]
        if name.says_nothing_else and not (within or "sub" in label.lower()):
            for row in range(last + 1, len(labels)):
                if not labels[row][:1].isdigit():
                    doubt = SUMMARY_ROW, "stands below the row that sums up the table"
                    self.doubts.setdefault(row, doubt)
