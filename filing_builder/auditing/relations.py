"""A relation that no formula states, but that holds in nearly every row and fails in a few."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

import numpy as np

from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import NOISE, Grid, hidden, like, one_slip_from
from filing_builder.pdf_pages.reading.content import Cell
from filing_builder.values.axis import Array

CHECK = "relation"
FEWEST_ROWS = 20
MOST_MISSES, MOST_MISSED = 10, 0.03  # in rows, and as a part of them; one miss is always few
LOOSEST = 0.03  # A relation says little if rounding could move its usual result by more.
CLEARLY = 2  # A miss is this many times what rounding could hide.
MOST_COLUMNS = 12
MOST_KEPT = 40  # columns of earlier tables


class _Relation(NamedTuple):
    gives: Array
    room: Array  # what the rounding of the figures that it reads could hide
    worked: Callable[[int], str]  # the arithmetic of one row
    rule: str
    is_exempt: Callable[[int], bool] = lambda row: False
    is_with_another_table: bool = False
    is_quotient: bool = False  # A small change is mostly rounding, so it may be loose.


class _Kept(NamedTuple):
    """A column of an earlier table, by its rows' labels."""

    head: str
    where: str
    figures: dict[str, tuple[float, float, str]]  # its value, what that hides, and its text


@dataclass
class Relations:
    """It keeps columns, so that one company's rates are compared with another's, in any file."""

    kept: list[_Kept] = field(default_factory=list)

    def check(self, grid: Grid, ledger: Ledger) -> None:
        if len(grid.rows) < FEWEST_ROWS or len(grid.columns) > MOST_COLUMNS:
            return
        usable = ~(grid.is_total | grid.is_doubted)[:, None] & (grid.values != 0)
        values = np.where(usable & ~_is_per_capita(grid)[:, None], grid.values, np.nan)
        with np.errstate(all="ignore"):
            for y in range(len(grid.columns)):
                if len(np.unique(values[np.isfinite(values[:, y]), y])) >= FEWEST_ROWS // 2:
                    found = (*_within(grid, values, y), *self._with_earlier(grid, values, y))
                    # A minimum premium follows the base rate in most rows, and the rate in all.
                    best_first = sorted(found, key=lambda each: -_agreeing(grid, values, y, each))
                    if not any(_judge(grid, values, y, each, ledger) for each in best_first):
                        self._keep(grid, values, y, ledger.file)

    def _keep(self, grid: Grid, values: Array, y: int, file: str) -> None:
        rows = np.flatnonzero(np.isfinite(values[:, y])).tolist()
        figures = {
            grid.rows[n].label: (values[n, y], grid.hidden[n, y], grid.cell(n, y).text)
            for n in rows
        }
        if len(figures) == len(rows):
            where = f"the table that starts on page {grid.rows[0].page} of {file}"
            self.kept = [*self.kept[1 - MOST_KEPT :], _Kept(grid.columns[y].head, where, figures)]

    def _with_earlier(self, grid: Grid, values: Array, y: int) -> Iterator[_Relation]:
        head = grid.columns[y].head
        for kept in self.kept[::-1]:
            if head and (kept.head == head or _is_rate(head, kept.head)):
                found = [kept.figures.get(row.label, (np.nan, 0, "")) for row in grid.rows]
                x, slack, texts = zip(*found, strict=True)
                relations = _proportion(
                    np.array(x),
                    np.array(slack),
                    values[:, y],
                    grid.hidden[:, y],
                    texts.__getitem__,
                    f"“{kept.head}” in {kept.where}",
                )
                yield from (each._replace(is_with_another_table=True) for each in relations)


def _is_per_capita(grid: Grid) -> np.ndarray:
    """Such a rate is rounded in its own way, and has its own minimum premium."""
    rates = np.nan_to_num(grid.values[:, [_is_rate(column.head) for column in grid.columns]])
    return np.asarray(((rates > 50) & (rates > 15 * np.median(rates, 0))).any(1))


def _is_rate(*heads: str) -> bool:
    return all(re.search(r"\brate\b|loss cost", head, re.IGNORECASE) for head in heads)


def _within(grid: Grid, values: Array, y: int) -> Iterator[_Relation]:
    """A column is computed from columns to its left."""

    def text(x: int) -> Callable[[int], str]:
        return lambda row: grid.cell(row, x).text

    slack, heads = grid.hidden, [f"“{column.head or column.number}”" for column in grid.columns]
    is_the_bureaus = re.search(r"\bELR\b|exp\w* loss", heads[y], re.IGNORECASE)
    for x in () if is_the_bureaus else range(y):
        arguments = values[:, x], slack[:, x], values[:, y], slack[:, y], text(x), heads[x]
        if np.nanmedian(np.append(np.abs(values[:, y] - values[:, x]), np.inf)) > 0:
            yield from _proportion(*arguments)  # Equal columns are a selection and its indication.
            yield from _bounded_line(*arguments)
    for a, b in permutations(range(y), 2):
        (u, v), (du, dv) = values[:, [a, b]].T, slack[:, [a, b]].T
        relative = du / np.abs(u) + dv / np.abs(v)
        for form, gives, room in (
            ("{} + {}", u + v, du + dv),
            ("{} - {}", u - v, du + dv),
            ("{} x {}", u * v, np.abs(u * v) * relative),
            ("{} x {} / 100", u * v / 100, np.abs(u * v / 100) * relative),
            ("{} / {}", u / v, np.abs(u / v) * relative),
            ("{} / {} - 1", u / v - 1, np.abs(u / v) * relative),
        ):
            if (np.abs(gives - values[:, y]) <= room + slack[:, y]).sum() >= FEWEST_ROWS - 1:
                worked = _worked(form, text(a), text(b))
                rule = form.format(heads[a], heads[b])
                yield _Relation(gives, room, worked, rule, is_quotient="} / {" in form)


def _worked(form: str, *texts: Callable[[int], str]) -> Callable[[int], str]:
    return lambda row: form.format(*(text(row) for text in texts))


def _proportion(
    x: Array, dx: Array, y: Array, dy: Array, text: Callable[[int], str], head: str
) -> Iterator[_Relation]:
    """Each row allows a range of multipliers, and the one that most rows allow is taken."""
    if (rows := (x > dx) & (y > 0)).sum() < FEWEST_ROWS:
        return
    least, most = np.sort(((y - dy) / (x + dx))[rows]), np.sort(((y + dy) / (x - dx))[rows])
    allowing = np.arange(1, len(least) + 1) - np.searchsorted(most, least)
    low = least[allowing.argmax()]
    times = _shortest(low, most[np.searchsorted(most, low)])
    misses = np.abs(times * x - y) > times * dx + dy

    def is_deviated(row: int) -> bool:
        """Several classes with one other multiplier have a deviation of their own."""
        near = np.abs(y[row] / x[row] * x - y) <= (times * dx + dy) * (1 + x / x[row])
        return bool((near & misses).sum() > 1)

    form = "{}" if times == 1 else f"{{}} x {times:g}"
    yield _Relation(times * x, times * dx, _worked(form, text), form.format(head), is_deviated)


def _shortest(low: float, high: float) -> float:
    """The number with the fewest places in a range."""
    rounded = (round((low + high) / 2, places) for places in range(6))
    return float(next((each for each in rounded if low <= each <= high), (low + high) / 2))


def _bounded_line(
    x: Array, dx: Array, y: Array, dy: Array, text: Callable[[int], str], head: str
) -> Iterator[_Relation]:
    """A minimum premium's rule: a multiple of the rate, plus a constant, between two bounds."""
    counts = Counter(y[np.isfinite(x + y)].tolist())
    repeated = sorted(value for value, count in counts.items() if count > 2)
    rows = np.isfinite(x + y) & ~np.isin(y, repeated[:1] + repeated[-1:])
    if rows.sum() < FEWEST_ROWS // 2:
        return
    order, half = np.argsort(x[rows]), int(rows.sum()) // 2
    xs, ys = x[rows][order], y[rows][order]
    slope = float(np.nanmedian((ys[-half:] - ys[:half]) / (xs[-half:] - xs[:half])))
    near = np.abs(ys - slope * xs - np.median(ys - slope * xs)) <= 3 * (slope * dx.max() + dy.max())
    if not 0 < slope < np.inf or near.mean() < 0.8 or np.ptp(xs[near]) == 0:
        return
    slope, constant = np.polyfit(xs[near], ys[near], 1)
    slope = _shortest(*(slope + side * dy.max() / np.ptp(xs[near]) for side in (-1, 1)))
    constant = _shortest(*(np.mean((ys - slope * xs)[near]) + s * dy.max() for s in (-1, 1)))
    line, room = slope * x + constant, slope * dx + dy / 2
    floors = [each for each in repeated[:1] if ((y == each) & (line < y - room - dy)).sum() > 1]
    caps = [each for each in repeated[-1:] if ((y == each) & (line > y + room + dy)).sum() > 1]
    held = "".join(
        f", and {words} {bound:,g}"
        for words, bounds in (("at least", floors), ("at most", caps))
        for bound in bounds
    )
    gives = np.clip(line, min(floors, default=-np.inf), max(caps, default=np.inf))

    def has_another_rule(row: int) -> bool:
        """A per capita class takes its rate once, and a class may add its companion's rate."""
        is_capped = y[row] == np.nanmax(y) and line[row] > y[row]
        is_once = abs(min(x[row] + constant, max(caps, default=np.inf)) - y[row]) <= 2 * dy[row]
        alone = x[np.isfinite(x) & ~np.isfinite(y)]
        is_paired = (np.abs(line[row] + slope * alone - y[row]) <= room[row] + dy[row]).any()
        return bool(is_capped or is_once or is_paired or y[row] == constant)

    form = f"{{}} x {slope:g} {'+-'[bool(constant < 0)]} {abs(constant):,g}{held}"
    yield _Relation(gives, room, _worked(form, text), form.format(head), has_another_rule)


def _agreeing(grid: Grid, values: Array, y: int, relation: _Relation) -> int:
    """How many rows of its own table bear it out."""
    if relation.is_with_another_table:
        return 0
    return int((np.abs(relation.gives - values[:, y]) <= relation.room + grid.hidden[:, y]).sum())


def _judge(grid: Grid, values: Array, y: int, relation: _Relation, ledger: Ledger) -> bool:
    """Whether the relation is believed."""
    printed = values[:, y]
    room = relation.room + grid.hidden[:, y] + NOISE * np.abs(printed)
    gap = np.abs(relation.gives - printed) / room
    holds, misses = gap <= 1, np.flatnonzero(gap > 1).tolist()
    if holds.sum() < max(FEWEST_ROWS - 1, 4 * len(misses)):
        return False
    if np.median((room / np.abs(printed))[holds]) > LOOSEST and not relation.is_quotient:
        return False
    marks = [re.sub(r"[\d\s]", "", row.label)[:3] for row in grid.rows]
    usual = {mark for mark, n in Counter(np.array(marks)[holds].tolist()).items() if n > 2}
    misses = [
        row
        for row in misses
        if not relation.is_exempt(row) and (marks[row] in usual or len(grid.rows[row].label) > 8)
    ]
    if len(misses) > max(1, min(MOST_MISSES, MOST_MISSED * holds.sum())):
        return False
    ledger.holds(CHECK, grid.among(np.flatnonzero(holds).tolist(), [y]), int(holds.sum()))
    for row in misses:
        cell: Cell = grid.cell(row, y)
        is_marked = any(each.mark for each in grid.rows[row].figures)
        if gap[row] > CLEARLY and not is_marked:
            expected = like(cell, relation.gives[row])
            message = (
                f"{grid.name(row, y)} is printed as {cell.text}. In {holds.sum():,} other rows it "
                f"is {relation.rule}, which here gives {relation.worked(row)} = {expected}."
            )
            # A small deviation changes only the last digit, too.
            unit = 2 * hidden(cell)
            slips = (
                other for other, _ in one_slip_from(cell) if abs(other - printed[row]) > 9.5 * unit
            )
            is_slip = any(abs(other - relation.gives[row]) <= room[row] for other in slips)
            if is_slip or not relation.is_with_another_table:
                ledger.fails(CHECK, cell, expected, message, grid.rows[row].figures)
            else:
                ledger.cannot_check(cell.page, f"{message} The class may have its own deviation.")
    return True
