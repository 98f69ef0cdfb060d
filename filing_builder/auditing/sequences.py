"""Tables that run in order: ranges that should meet, and factors that should move one way."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import Grid, hidden, like, name_of, one_slip_from, places
from filing_builder.pdf_pages.reading.content import Cell, Page, Passage, Row, Table
from filing_builder.values.axis import Array
from filing_builder.values.numbers import UnreadableValue, parse_number

FEWEST_IN_ORDER = 6
_EXPERIENCE = re.compile(
    r"(?<!expected )loss ratio|\b(average|avg|actual|share|of total|change|impact|frequency)\b",
    re.IGNORECASE,
)
_RANGE = re.compile(r"(\$? ?[\d,.]+%?) ?(?:-+|[–—]|to) ?(\$? ?[\d,.]+%?)")
_WITH_COMMA = re.compile(r"(?<![\d,.])\d+(?:,\d+)+(?:\.\d+)?(?![\d,])")
_IN_DOLLARS = re.compile(r"\$(\d+(?:,\d+)+(?:\.\d+)?)")
_GROUPED = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?")


class _Range(NamedTuple):
    row: Row
    start: Cell
    end: Cell


def check_commas(page: Page, ledger: Ledger) -> None:
    """A number is judged in a column whose other numbers have their commas right, and in a
    sentence if it has a dollar sign."""
    for row in (row for table in page.tables for row in table.rows):
        for cell in row.cells:
            if cell.value is None and "," in cell.text and not re.search("[a-zA-Z]", cell.text):
                for number in filter(_is_misgrouped, _WITH_COMMA.findall(cell.text)):
                    others = (other.under(cell.column) for other in row.table.rows)
                    if sum(bool(each and _GROUPED.search(each.text)) for each in others) > 1:
                        _report_comma(name_of(row, cell.column), number, cell, ledger)
    for passage in page.passages:
        for number in filter(_is_misgrouped, _IN_DOLLARS.findall(passage.text)):
            _report_comma("An amount", number, passage, ledger)


def _is_misgrouped(number: str) -> bool:
    """A marked copy may print the old amount and the new with no space between.

    >>> _is_misgrouped("12,45,000"), _is_misgrouped("1,0001,200")
    (True, False)
    """
    is_long = len(number.replace(",", "").partition(".")[0]) > 3
    return is_long and not re.fullmatch(f"(?:{_GROUPED.pattern}){{1,2}}", number)


def _report_comma(name: str, number: str, at: Cell | Passage, ledger: Ledger) -> None:
    whole, point, fraction = number.replace(",", "").partition(".")
    expected = f"{int(whole):,}{point}{fraction}"
    message = (
        f"{name} is printed as {number}, which has a comma out of place or a digit too many or "
        f"too few. Its digits read {expected}."
    )
    ledger.fails_at("comma", at.page, at.box, number, expected, message)


def _ranges(table: Table) -> list[list[_Range | None]]:
    """Each column of ranges, with None for a row that has none."""
    found = []
    for column, following in pairwise([*table.columns, None]):
        assert column is not None
        ends = [
            (row.under(column), row.under(following))
            if column.opens_range and following
            else _ends_of(row.under(column))
            for row in (table.rows if column.opens_range or not column.has_figures else ())
        ]
        found.append(
            [
                _Range(row, a, b) if a and b and None not in (a.value, b.value) else None
                for row, (a, b) in zip(table.rows, ends, strict=False)
            ]
        )
    return [ranges for ranges in found if sum(map(bool, ranges)) > 2]


def _ends_of(cell: Cell | None) -> tuple[Cell | None, Cell | None]:
    if not (cell and (both := _RANGE.fullmatch(cell.text))):
        return None, None
    try:
        start, end = (cell._replace(text=t, value=parse_number(t).value) for t in both.groups())
    except UnreadableValue:
        return None, None
    return start, end


def check_ranges(table: Table, ledger: Ledger) -> None:
    """Most ranges start one step after the one before ends, or just where it ends."""
    doubted = [doubt.row for doubt in table.doubts]
    for ranges in _ranges(table):
        first = next(filter(None, ranges)).start.value or 0
        pairs = [
            (a, b, round((b.start.value or 0) - (a.end.value or 0), 9))
            for a, b in pairwise(ranges)
            if a and b and a.row.sections == b.row.sections and (b.start.value or 0) != first
        ]
        [(step, count)] = Counter(gap for _, _, gap in pairs).most_common(1) or [(0, 0)]
        if len(pairs) == 2 and all(_nearly_meet(a, b) for a, b, _ in pairs):
            step, count = 1, 2 * any(gap == 1 for _, _, gap in pairs)  # as a discount's layers do
        if count < max(2, 0.6 * len(pairs)) or not 0 <= step <= 2.1 * hidden(pairs[0][1].start):
            continue
        widths = {round((a.end.value or 0) - (a.start.value or 0) + step, 9) for a, _, _ in pairs}
        for a, b, gap in pairs:
            is_band_left_out = len(widths) == 1 and gap > step and not (gap - step) % max(widths)
            if gap == step:
                ledger.holds("range", [a.end, b.start])
            elif not (is_band_left_out or a.row in doubted or b.row in doubted):
                expected = like(b.start, (a.end.value or 0) + step)
                message = (
                    f"The range from {b.start.text} follows one that ends at {a.end.text}, so "
                    f"they {'leave a gap' if gap > step else 'overlap'}. Like the other ranges, "
                    f"it would start at {expected}."
                )
                ledger.fails("range", b.start, expected, message, [a.end])


def _nearly_meet(one: _Range, other: _Range) -> bool:
    """Whether the other starts a dollar after the one, but for a slip."""
    starts = other.start.value, *(value for value, _ in one_slip_from(other.start))
    return (one.end.value or 0) + 1 in starts


def check_order(grid: Grid, ledger: Ledger) -> None:
    """Factors by limit, deductible or size of risk are judged. Experience, which has years or a
    total, runs as it will."""
    if grid.is_total.any() or len(grid.rows) < FEWEST_IN_ORDER or not _is_by_amount(grid.table):
        return
    is_ranged = bool(_ranges(grid.table))
    factors = [
        n
        for n in range(len(grid.columns))
        if len({places(cell.text) for cell in grid.among(range(len(grid.rows)), [n])}) == 1
        and not _EXPERIENCE.search(grid.columns[n].head)
        and (is_ranged or grid.hidden[:, n].max() < 0.5)
    ]
    for n in factors:
        _judge_order(grid, [(row, n) for row in range(len(grid.rows))], "column", ledger)
    # Hazard groups have short heads, and run one way across the page.
    groups = [n for n in factors if len(grid.columns[n].head.rpartition(" ")[2]) < 4]
    steps = np.sign(np.diff(grid.values[:, groups]))
    for direction in (1, -1) if len(groups) > 3 else ():
        if len(odd := np.flatnonzero((steps == -direction).any(1))) == 1:
            _judge_order(grid, [(int(odd[0]), n) for n in groups], "row", ledger, fewest=4)


def _is_by_amount(table: Table) -> bool:
    for column in table.naming_columns:
        cells = [cell for row in table.rows if (cell := row.under(column))]
        starts = [cell.value if cell.value is not None else _start(cell) for cell in cells]
        amounts = [each for each in starts if each is not None]
        is_money = sum("," in cell.text or "$" in cell.text for cell in cells) > len(cells) / 2
        rising = sum(a < b for a, b in pairwise(amounts))
        if is_money and rising >= 0.85 * (len(table.rows) - 1):
            return True
    return False


def _start(cell: Cell) -> float | None:
    start, _ = _ends_of(cell)
    return start and start.value


def _judge_order(
    grid: Grid,
    spots: list[tuple[int, int]],
    what: str,
    ledger: Ledger,
    fewest: int = FEWEST_IN_ORDER,
) -> None:
    spots = [spot for spot in spots if grid.cells[spot[0]][spot[1]] and grid.values[spot]]
    values: Array = np.array([grid.values[spot] for spot in spots])
    if len(spots) < fewest:
        return
    direction = np.sign(np.median(np.sign(np.diff(values))))
    steps = np.diff(values) * direction
    backward = np.flatnonzero(steps < 0).tolist()
    if not backward and direction:
        ledger.holds("order")
    if len(backward) != 1 or (steps > 0).sum() < 0.6 * len(steps):
        return
    # The figure at fault is the one without which the rest run one way, and most smoothly.
    rests = {
        at: np.diff(np.delete(values, at)) * direction for at in (backward[0], backward[0] + 1)
    }
    inner = [at for at, rest in rests.items() if (rest >= 0).all() and 0 < at < len(steps)]
    if inner:
        at = max(inner, key=lambda n: abs(2 * values[n] - values[n - 1] - values[n + 1]))
        before, cell, after = (grid.cell(*spot) for spot in spots[at - 1 : at + 2])
        is_clear = -steps[backward[0]] > 2.1 * hidden(cell) or what == "column"
        if is_clear and grid.may_be_judged(*spots[at]):
            expected = f"between {before.text} and {after.text}"
            message = (
                f"{grid.name(*spots[at])} is printed as {cell.text}. The rest of its {what} "
                f"{'rises' if direction > 0 else 'falls'} throughout, so it would be {expected}."
            )
            ledger.fails("order", cell, expected, message)
