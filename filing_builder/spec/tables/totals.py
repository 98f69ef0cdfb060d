"""Rows that are named as totals or averages. Each is checked against the other rows, and is then
left out, refused, or counted with a warning."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from filing_builder.problems import Place, WarningKind
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT, SUMMARY_ROW
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.arithmetic import Amounts, Pool, Span, sums_of_others
from filing_builder.spec.tables.declared import LEAVE_OUT_REMEDY
from filing_builder.spec.tables.faults import report_together
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.summary_rows import Candidate, candidates
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.vocabulary import AVERAGE, SUBTOTAL, TOTAL
from filing_builder.values.years import parse_year

_MOST_SPANS = 100  # tried on each side of a row
_COUNTED, _NOT_COUNTED = "It was counted as a row like the others.", "It is not counted."


class Proof(NamedTuple):
    reaches_below: bool  # some of the rows that it covers come after it
    is_whole_run: bool  # they reach to the table's edge or to another summary


def without_summaries(
    table: Table,
    request: Request,
    account: Account,
    words_beside: Mapping[str, Sequence[str]],
    summing: Collection[int] = (),
    *,
    typed: bool = False,
) -> Table:
    """`words_beside` has the columns of words other than the keys, whether read or not. `summing`
    has those of `table.rows` in which a workbook's formula sums up other rows."""
    judge = _Judge(table, request, account, candidates(table, request, words_beside), typed)
    if judge.named:
        judge.judge_all()
    if not judge.has_grand_total:
        judge.doubt_other_rows(summing)
    judge.report()
    if not judge.left_out:
        return table
    return table.select([row for row in range(len(table)) if row not in judge.left_out])


class _Judge:
    def __init__(
        self,
        table: Table,
        request: Request,
        account: Account,
        named: dict[int, Candidate],
        typed: bool,
    ) -> None:
        self.table, self.request, self.account, self.named = table, request, account, named
        self.summed = request.summed_in(table)
        # The filer's own table that adds nothing up counts nothing twice, and prints every row.
        self.prints_every_row = request.is_own and not self.summed
        self.left_out: set[int] = set()
        self._above_their_rows: set[int] = set()
        self.has_grand_total = False
        self.foot = self.plain_foot = len(table)
        while self.foot - 1 in named:
            self.foot -= 1
        while not typed and (last := named.get(self.plain_foot - 1)) and last.is_plain:
            self.plain_foot -= 1
        self._faults: list[tuple[Place, str, str]] = []
        self._doubts: dict[int, tuple[WarningKind, str]] = {}  # by row
        self._set_aside(set(named))

    @cached_property
    def amounts(self) -> Amounts:
        columns = [column for column in self.table.columns if column not in self.request.keys]
        return Amounts(self.table, columns, has_symbols=self.request.is_own)

    @cached_property
    def checked(self) -> list[int]:
        """The columns in which a total must agree."""
        return [self.amounts.columns.index(column) for column in self.summed]

    def _set_aside(self, rows: set[int]) -> None:
        """No total may cover these rows, and they divide the other rows into runs."""
        self._aside, self._edges = rows, np.array(sorted(rows), int)
        self._groups: dict[tuple[str, ...], dict[tuple[str, ...], list[int]]] = {}
        self._pools: dict[object, Pool] = {}

    def _pool(self, each: Candidate) -> Pool:
        """The rows that have the keys which the summary has, such as its class."""
        if each.within not in self._groups:
            groups = self._groups[each.within] = defaultdict(list)
            columns = [self.table.text(key) for key in each.within]
            for row in range(len(self.table)):
                if row not in self._aside:
                    groups[tuple(column[row] for column in columns)].append(row)
        keys = tuple(self.table.text(key)[each.row] for key in each.within)
        if (each.within, keys) not in self._pools:
            rows = np.array(self._groups[each.within][keys], int)
            self._pools[each.within, keys] = Pool(self.amounts, rows)
        return self._pools[each.within, keys]

    def judge_all(self) -> None:
        """Labels that may be categories are judged first, since the other totals include any real
        category. If the Total at the foot includes all of those rows or none, that settles them."""
        sure = {row for row, each in self.named.items() if each.name.says_nothing_else}
        self._set_aside(sure)
        self.has_grand_total = self._foot_covers_all()
        if not self.has_grand_total:
            self._set_aside(set(self.named))
            unsure = [self.named[row] for row in sorted(self.named.keys() - sure)]
            if unsure and self._foot_covers_all():
                self._leave_out_with_the_total(unsure)
            for each in (each for each in unsure if each.row not in self.left_out):
                self._judge(each)
        self._set_aside(self.left_out | {row for row in sure if not self._may_be_a_grade(row)})
        for row in sorted(sure):
            self._judge(self.named[row])
        self._judge_rows_after_the_total()

    def doubt_other_rows(self, summing: Collection[int]) -> None:
        """A total may have an ordinary name, such as that of the state. It is counted."""
        table, [key, *other_keys] = self.table, self.request.keys
        if other_keys or not (self.summed or self.request.has_total):
            return
        labels, is_year = table.text(key), key == self.request.wanted.year_key
        rows = [row for row in range(len(table)) if row not in self.left_out]
        seen = {
            row: "has a formula that sums up other rows."
            for row in rows
            if table.rows[row] in summing
        }
        if self.summed:
            sums = sums_of_others(Amounts(table.select(rows), self.summed))
            seen |= {rows[each]: "is the sum of other rows." for each in sums}
        for row, found in seen.items():
            if not (is_year and parse_year(labels[row])):
                self._doubts.setdefault(row, (SUMMARY_ROW, found))

    def report(self) -> None:
        """Control totals leave no doubt of which rows are data."""
        table, alike = self.table, defaultdict(list)
        report_together(table.problems, self._faults)
        for row, doubt in () if self.request.declared.control_totals else self._doubts.items():
            label = self.named[row].label if row in self.named else ""
            alike[doubt].append((label or table.text(self.request.keys[0])[row], table.place(row)))
        for (kind, found), rows in alike.items():
            assumed, remedy = _COUNTED, "If it is data, give `control_totals`."
            if kind == ROW_LEFT_OUT:
                assumed, remedy = _NOT_COUNTED, "If it is data, give it another name."
            seen = f"The row `{rows[0][0]}` {found}"
            self.account.warn(kind, rows, seen, assumed, f"{remedy} {LEAVE_OUT_REMEDY}")

    def _leave_out_with_the_total(self, unsure: list[Candidate]) -> None:
        """Leaves out the totals of scattered rows, if the Total does not count them either. They
        are proved only if together they come to the Total."""
        totals = [e for e in unsure if e.name.says_total_or_average and not self._proof(e)]
        values = np.nan_to_num(self.amounts.values[:, self.checked])
        theirs = values[[each.row for each in totals]].sum(axis=0)
        whole = np.delete(values, list(self.named), axis=0).sum(axis=0)
        is_proved = totals[1:] and np.allclose(theirs, whole, rtol=1e-4)
        for each in totals:
            self._leave_out(each, Proof(False, False) if is_proved else None)

    def _judge_rows_after_the_total(self) -> None:
        """Rows such as `Prior Filing` or `Change` often follow a table's last total."""
        totals = [row for row in self.left_out if not self.named[row].within]
        closing = [row for row in totals if not self.named[row].name.is_average]
        last = self.named[max(closing or totals)] if totals else None
        if not last or last.row in self._above_their_rows or "sub" in last.label.lower():
            return
        is_at_top = all(row in self.left_out for row in range(last.row))
        if is_at_top or self._faults or not (last.name.says_nothing_else or not last.label):
            return
        labels = self.table.text(self.request.keys[0])
        for row in range(last.row, len(self.table)):
            is_one_more_code = last.among_codes and labels[row][:1].isdigit()
            if not (is_one_more_code or row in self.left_out):
                doubt = SUMMARY_ROW, "stands below the row that sums up the table."
                self._doubts.setdefault(row, doubt)

    def _may_be_a_grade(self, row: int) -> bool:
        """Whether a row named Average may be a grade, as it is between Good and Poor."""
        each = self.named[row]
        is_bare = each.label.lower() in ("average", "avg", "mean", "median")
        return is_bare and not each.among_codes and row < self.plain_foot

    def _judge(self, each: Candidate) -> None:
        proof, name = self._proof(each), each.name
        is_total = bool(TOTAL.fullmatch(each.label)) and not each.is_beside
        is_subtotal = bool(SUBTOTAL.fullmatch(each.label)) and not each.is_beside
        if each.row >= self.plain_foot and AVERAGE.fullmatch(each.label):
            self._leave_out(each, proof)
        elif (
            is_total
            or (each.cannot_be_data and name.says_nothing_else)
            or (is_subtotal and self.summed)
        ):
            if not (proof or name.is_average or self.checked):  # It may be that of ratios.
                proof = self._proof(each._replace(name=name._replace(is_average=True)))
            self._leave_out(each, proof)
            if not proof and not name.is_average:
                self._refuse(each)
        elif proof and self._is_settled_by(each, proof):
            self._leave_out(each, proof)
        elif proof and each.label:
            what = "average" if name.is_average else "sum"
            self._doubts[each.row] = (
                SUMMARY_ROW,
                f"is the {what} of other rows, and its name says so.",
            )
        elif self._is_suspect(each):
            what = "an average" if name.is_average else "a total"
            found = f"is named like {what}, but is not that of the rows beside it."
            self._doubts[each.row] = SUMMARY_ROW, found

    def _is_settled_by(self, each: Candidate, proof: Proof) -> bool:
        name = each.name
        if not each.label or each.cannot_be_data:
            return proof.is_whole_run
        if self.prints_every_row or self._may_be_a_grade(each.row):
            return False
        if name.is_average and not (each.among_codes or name.says_nothing_else):
            return proof.is_whole_run and each.row >= self.foot and not self.request.is_own
        return name.says_nothing_else or (
            proof.is_whole_run and (name.says_total_or_average or each.among_codes)
        )

    def _is_suspect(self, each: Candidate) -> bool:
        """Whether the name alone is reason for a warning."""
        name = each.name
        if not each.label or self._may_be_a_grade(each.row) or each.cannot_be_data:
            return False
        if len(self.table) == 1:
            return False
        if each.is_beside:
            return name.says_nothing_else and bool(self.summed)
        if each.among_codes or SUBTOTAL.fullmatch(each.label):
            return True
        if name.says_nothing_else:
            return self.request.has_total or not self.prints_every_row
        if name.is_average:
            return each.row >= self.foot and not self.request.is_own
        return bool(self.summed) and name.says_total_or_average

    def _spans(self, each: Candidate, pool: Pool) -> Iterator[tuple[list[Span], bool]]:
        """First the whole runs of rows beside the summary, and then any other rows beside it."""
        size, nearby = len(pool.rows), int(np.searchsorted(self._edges, each.row))
        at, below = (int(np.searchsorted(pool.rows, row)) for row in (each.row, each.row + 1))
        edges = self._edges[max(nearby - _MOST_SPANS, 0) : nearby + _MOST_SPANS]
        ends = sorted(
            {0, size, *np.searchsorted(pool.rows, edges).tolist()}, key=lambda n: abs(n - at)
        )
        runs = [(n, at) for n in ends if n < at] + [(below, n) for n in ends if n > below]
        yield runs + [(0, size)] * (at == below and size > 0), True
        # A plain Total that misses some rows is a slip, but a 3-year total is meant to.
        if not each.name.says_nothing_else or re.search(r"\d|sub|last|latest", each.label.lower()):
            above = [(n, at) for n in range(at - 2, max(at - _MOST_SPANS, 0), -1)]
            yield (
                above + [(below, n) for n in range(below + 2, min(below + _MOST_SPANS, size))],
                False,
            )

    def _proof(self, each: Candidate) -> Proof | None:
        pool = self._pool(each)
        for spans, is_whole_run in self._spans(each, pool):
            if each.name.is_average:
                tried = spans[:10] + spans[10:][-1:] if len(self.named) < 1000 else spans[:1]
                proven = [span for span in tried if self._is_average(each, pool, span)]
            else:
                proven = self._totaled(each, pool, spans) if spans else []
            if proven:
                return Proof(bool(pool.rows[proven[0][1] - 1] > each.row), is_whole_run)
        return None

    def _is_average(self, each: Candidate, pool: Pool, span: Span) -> bool:
        if span[1] - span[0] < 2:
            return False
        given = ~np.isnan(self.amounts.values[each.row])
        agrees = pool.averages(each.row, span)[given]
        return bool(agrees.any() and 2 * agrees.sum() >= len(agrees))

    def _totaled(self, each: Candidate, pool: Pool, spans: list[Span]) -> list[Span]:
        compared, columns = pool.compared(each.row, spans), self.checked or slice(None)
        is_sure = each.name.says_nothing_else and not each.is_beside
        agrees = compared.agrees if is_sure and self.checked else compared.closely
        if not (is_sure or (each.name.says_total_or_average and len(self.named) > 1)):
            agrees = agrees & (compared.counts > 1)
        proven = np.asarray(agrees[:, columns].any(axis=1))
        if self.checked:
            proven &= ~compared.differs[:, columns].any(axis=1)
        return [span for span, is_proven in zip(spans, proven, strict=True) if is_proven]

    def _foot_covers_all(self) -> bool:
        """Whether a Total at the foot is the sum of the rows that are not set aside."""
        for each in (self.named[row] for row in range(self.plain_foot, len(self.table))):
            if self.summed and TOTAL.fullmatch(each.label) and not each.within:
                pool = self._pool(each)
                if self._totaled(each, pool, [(0, len(pool.rows))]):
                    return True
        return False

    def _leave_out(self, each: Candidate, proof: Proof | None) -> None:
        self.left_out.add(each.row)
        if proof and proof.reaches_below:
            self._above_their_rows.add(each.row)
        what = "average" if each.name.is_average else "total"
        if not (proof or np.isnan(self.amounts.values[each.row]).all()):
            self._doubts[each.row] = (
                ROW_LEFT_OUT,
                f"is not the {what} of the rows, as far as can be told.",
            )
        how = "agrees with its rows" if proof else "could not be checked"
        label = f"`{each.label}`, " if each.label and len(self.named) <= 10 else ""
        self.account.leave_out(self.table.place(each.row), f"{label}the {what}, which {how}")

    def _refuse(self, each: Candidate) -> None:
        """A total that agrees with no rows is an error, unless nothing in it can be checked."""
        pool, table = self._pool(each), self.table
        is_amid = each.row < self.foot and not each.within
        if is_amid and TOTAL.fullmatch(each.label) and self.summed:
            found = "A Total row stands above other rows, and is not the sum of those beside it."
            self._faults.append((table.place(each.row), found, "Correct, rename or remove it."))
            return
        runs = next(self._spans(each, pool))[0] or [(0, 0)]
        is_partial = is_amid or "sub" in each.label.lower()
        compared = pool.compared(each.row, runs[:1] if is_partial else [(0, len(pool.rows))])
        label = "Total" if TOTAL.fullmatch(each.label) else f"row `{each.label}`"
        for n in (n for n in self.checked if compared.differs[0, n]):
            column, places = self.amounts.columns[n], self.amounts.places[each.row, n]
            places, added = max(places, pool.places[n]), compared.sums[0, n]
            shown = f"{added:,.{places}f}"
            if self.amounts.percent[each.row, n]:
                shown = f"{added:,.{max(places - 2, 0)}%}"
            found = f"The {label} is {table.text(column)[each.row]}, but the rows add to {shown}."
            remedy = "Correct the rows or the Total, or name a row under `leave_out`."
            self._faults.append((table.place(each.row, column), found, remedy))
