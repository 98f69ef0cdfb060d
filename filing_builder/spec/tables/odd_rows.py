"""Rows that their labels, or their places on the sheet, set apart from the others."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from filing_builder.spec.tables.grid import Grid
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table
from filing_builder.values.years import parse_year, year_in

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
_WHOLE = re.compile(
    r"(the |entire |whole |full )*(book( of business)?|portfolio|industry|market|company|bureau"
    r"|state|nation(al|wide)?|u\.?s\.?a?\.?|composite|summary|both|everything|cumulative"
    r"|net|gross|Σ)\W*",
    re.IGNORECASE,
)
_STATE = re.compile(
    r"(state of )?(alabama|alaska|arizona|arkansas|california|colorado|connecticut|delaware|florida"
    r"|georgia|hawaii|idaho|illinois|indiana|iowa|kansas|kentucky|louisiana|maine|maryland|michigan"
    r"|massachusetts|minnesota|mississippi|missouri|montana|nebraska|nevada|ohio|oklahoma|oregon"
    r"|new (hampshire|jersey|mexico|york)|(north|south) (carolina|dakota)|pennsylvania|rhode island"
    r"|tennessee|texas|utah|vermont|(west )?virginia|washington|wisconsin|wyoming)\W*",
    re.IGNORECASE,
)
_MOST_ROWS_APART = 3


class Layout(NamedTuple):
    """What a file tells of its rows besides their cells. Each row is given by its line."""

    after_a_gap: Collection[int] = ()  # the few rows at the foot, below the table's only gap
    is_gap_wide: bool = False
    summing: Collection[int] = ()  # these have a formula that sums up other rows


def layout_of(grid: Grid, lines: Sequence[int], columns: Collection[int]) -> Layout:
    """`lines` has the rows below the heads, and `columns` the positions of those that are read."""
    if grid.origins:
        return Layout()
    rows = set(lines) if grid.summing else set()
    summing = {
        line
        for (line, at), first in grid.summing.items()
        if at - grid.first_column in columns and first in rows
    }
    gaps = [n for n, (above, line) in enumerate(pairwise(lines), 1) if line > above + 1]
    if len(gaps) != 1 or len(lines) - gaps[0] > min(_MOST_ROWS_APART, gaps[0] - 1):
        return Layout(summing=summing)
    return Layout(lines[gaps[0] :], lines[gaps[0]] - lines[gaps[0] - 1] > 2, summing)


def ends_set_apart(table: Table, key: str, layout: Layout) -> set[int]:
    """The first or last row, if it looks like the whole of the others: Portfolio, a state among
    rows that are not states, a name in capitals among others, or a row below an empty one."""
    labels, last = table.text(key), len(table) - 1
    found = {last} if list(layout.after_a_gap) == [table.rows[last]] else set()
    for row, others in ((0, labels[1:]), (last, labels[:-1])):
        if (
            _WHOLE.fullmatch(label := labels[row])
            or (_STATE.fullmatch(label) and not any(map(_STATE.fullmatch, others)))
            or (label.isupper() and label[4:] and not any(map(str.isupper, others)))
        ):
            found.add(row)
    return found


def odd_rows(table: Table, request: Request, layout: Layout) -> dict[int, str]:
    """The rows that are in doubt whatever their numbers, each with what was seen of it."""
    summed, found = request.summed_in(table), dict[int, str]()
    if request.keys[1:]:
        return found
    if layout.summing or layout.is_gap_wide:
        labels, is_added = table.text(request.keys[0]), summed or request.has_total
        for row, line in enumerate(table.rows):
            if (
                (request.is_own and not is_added)
                or year_in(labels[row])
                or _OTHER_CODES.search(labels[row])
            ):
                continue
            if line in layout.summing:
                found[row] = "has a formula that sums up other rows"
            elif layout.is_gap_wide and line in layout.after_a_gap:
                found[row] = "stands apart, below empty rows"
    return found | dict(reversed(list(_misfits(table, request, summed))))


def _misfits(table: Table, request: Request, summed: list[str]) -> Iterator[tuple[int, str]]:
    """Rows whose labels set them apart. Only the filer's own table takes a name among years."""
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
