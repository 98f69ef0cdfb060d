"""The formulas that a page prints for its columns and lines."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from filing_builder.auditing.bounds import Bounds, bounds
from filing_builder.auditing.formula_text import (
    PrintedFormula,
    at_end_of,
    definitions,
    formula_of,
    key_of_number,
    understood,
)
from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import (
    Grid,
    hidden,
    hidden_at_most,
    is_judgment,
    is_total,
    labeled_figures,
    like,
    name_of,
    one_slip_from,
)
from filing_builder.pdf_pages.reading.content import Cell, Column, Page, Row, Table
from filing_builder.values.axis import Array

CHECK = "formula"
# A page may leave its units unsaid, and print a factor as a change: each is a scale and a shift.
_UNITS = ((1, 0), (100, 0), (0.01, 0), (1e3, 0), (1e-3, 0), (1e6, 0), (1e-6, 0), (1, -1), (1, 1))
_SUMMARY = re.compile(
    r"\b(average|avg|mean|selected|weighted|median|minimum|maximum|highest|lowest)\b", re.IGNORECASE
)


class _Case(NamedTuple):
    """One figure, and those that its formula reads."""

    row: Row
    cell: Cell
    parts: list[Cell]
    is_borrowed: bool = False  # A part stands in another column, and may not be meant for this one.


@dataclass
class Formulas:
    """The tables that start on one page, with the lines and notes that they share."""

    page: Page
    grids: list[Grid]
    ledger: Ledger

    def __post_init__(self) -> None:
        self.lines: dict[str, list[Row]] = {}
        for row in (row for grid in self.grids for row in grid.rows):
            if row.number and row.figures:
                key = key_of_number(row.number)
                self.lines.setdefault(key, []).append(row)
                if key.isalpha() and (
                    part := re.match(r"\(?(\d+)[.)]", "".join(row.sections[-1:]))
                ):
                    self.lines.setdefault(part[1] + key, []).append(row)  # F under 4 is 4F.

    @cached_property
    def named(self) -> dict[str, Cell]:
        """The page's labeled figures, unless two have one label."""
        found = [(label.lower(), cell) for label, cell in labeled_figures(self.page)]
        counts = Counter(label for label, _ in found)
        return {label: cell for label, cell in found if counts[label] == 1}

    def check(self) -> None:
        notes = [each for each in self.page.passages if not each.is_heads]
        notes += [note for grid in self.grids for note in grid.table.notes]
        defined = dict.fromkeys(
            each for note in dict.fromkeys(notes) for each in definitions(note.text)
        )
        for grid in self.grids:
            for column in grid.columns:
                if column.formula:
                    self._column(grid, column, column.formula.lstrip("= "), is_sure=True)
                elif _numbered(grid.table) and (formula := at_end_of(column.head)):
                    self._column(grid, column, formula.printed, is_sure=False)
            for row in grid.rows:
                if formula := formula_of(row):
                    self._line(row, formula)
        for number, words in defined:
            self._footnote(number, words)

    def _footnote(self, number: str, words: str) -> None:
        columns = [(g, c) for g in self.grids if (c := _numbered(g.table).get(number))]
        rows = self.lines.get(number, [])
        for grid, column in columns:
            self._column(grid, column, words, is_sure=len(columns) == 1 and not rows)
        if len(rows) == 1 and not columns:
            if formula := understood(words):
                self._line(rows[0], formula)
            else:
                self._not_understood(number, words)

    def _not_understood(self, number: str, words: str) -> None:
        if re.search(r"\(\w{1,3}\)", words):
            reason = f"The formula ({number}) = {words[:80]} is not one that can be worked out."
            self.ledger.cannot_check(self.page.number, reason)

    def _column(self, grid: Grid, column: Column, words: str, is_sure: bool) -> None:
        """It is believed if most rows agree with it. `is_sure` says that it is this table's."""
        if not (formula := understood(words) or understood(words, tuple(self.named))):
            self._not_understood(key_of_number(column.number), words)
            return
        numbered, cases = _numbered(grid.table), []
        for row, is_doubted in zip(grid.rows, grid.is_doubted, strict=True):
            parts = [
                row.under(numbered[n]) if n in numbered else self._only_figure(n, row)
                for n in formula.numbers
            ]
            cell = row.under(column)
            if cell and not (is_doubted or row.number) and _are_figures([cell, *parts]):
                cases.append(_Case(row, cell, [part for part in parts if part]))
        is_summary = np.array([_is_summary(case.row) for case in cases], bool)
        if is_summary.all():
            return
        ordinary = [case.cell for case, flag in zip(cases, is_summary, strict=True) if not flag]
        result, holds = _best_reading(formula, cases, hidden_at_most(ordinary))
        agreeing = int(holds[~is_summary].sum())
        if 2 * agreeing < len(ordinary) and not (is_sure and len(ordinary) == 1):
            if is_sure:
                reason = f"{column.number} = {words} fits {agreeing} of {len(ordinary)} rows."
                self.ledger.cannot_check(self.page.number, f"{reason} Check it by hand.")
            return
        for n, case in enumerate(cases):
            if holds[n]:
                self.ledger.holds(CHECK, [case.cell, *case.parts])
            elif not is_summary[n] or _is_wrong_ratio(case, formula, result, n, ordinary):
                self._report(case, formula, result.as_printed[n])

    def _line(self, row: Row, formula: PrintedFormula) -> None:
        cases = list(self._cases_of(row, formula))
        if not cases:
            reason = f"The figures of {row.number} {formula.printed} were not found on the page."
            if not formula.is_bare:  # Letters such as "A/B" may be hazard groups.
                self.ledger.cannot_check(row.page, " ".join(reason.split()))
            return
        result, holds = _best_reading(formula, cases, 0)
        is_doubted = any(doubt.row is row for doubt in row.table.doubts)
        is_own = np.array([not case.is_borrowed for case in cases])
        for n, case in enumerate(cases):
            # The line's other figures must bear out that the formula is meant for this one.
            others = (is_own | case.is_borrowed) & (np.arange(len(cases)) != n)
            is_believed = 2 * holds[others].sum() >= others.sum() + case.is_borrowed * others.any()
            if holds[n]:
                self.ledger.holds(CHECK, [case.cell, *case.parts])
            elif is_believed and not (is_doubted or (case.is_borrowed and len(cases) == 2)):
                if not _best_reading(formula, [case], hidden_at_most([case.cell]))[1][0]:
                    self._report(case, formula, result.as_printed[n])
            else:
                reason = f"{name_of(row, case.cell.column)} does not follow {formula.printed}."
                self.ledger.cannot_check(row.page, f"{reason} It may not be meant to.")

    def _cases_of(self, row: Row, formula: PrintedFormula) -> Iterator[_Case]:
        """A line that has several figures reads each of the other lines in the same column."""
        if key_of_number(row.number) in formula.numbers:
            return
        for cell in row.figures:
            parts, is_borrowed = [], False
            for number in formula.numbers:
                other = self._line_numbered(number, row)
                own = other and _in_column(other, cell.column)
                parts.append(own or self._only_figure(number, row) or self._total(number, row))
                is_borrowed |= not own
            if _are_figures([cell, *parts]):
                yield _Case(row, cell, [part for part in parts if part], is_borrowed)

    def _line_numbered(self, number: str, near: Row) -> Row | None:
        rows = self.lines.get(number, [])
        if _bare_number(near):
            rows = [row for row in near.table.rows if _bare_number(row) == number] or rows
        rows = [row for row in rows if row.table is near.table] or rows
        rows = [row for row in rows if row.sections == near.sections] or rows
        return rows[0] if len(rows) == 1 else None

    def _only_figure(self, number: str, near: Row) -> Cell | None:
        if row := self._line_numbered(number, near):
            return row.figures[0] if len(row.figures) == 1 else None
        return next((c for name, c in self.named.items() if key_of_number(name) == number), None)

    def _total(self, number: str, near: Row) -> Cell | None:
        """In the formula of a single figure, a column or a line of several stands for its total."""
        if len(near.figures) > 1:
            return None
        if row := self._line_numbered(number, near):
            return next((cell for cell in row.figures if is_total(cell.column.head)), None)
        found = [
            row.under(column)
            for grid in self.grids
            if (column := _numbered(grid.table).get(number))
            for row in grid.rows
            if is_total(row.label) and not row.number
        ]
        return found[0] if len(found) == 1 and number not in self.lines else None

    def _report(self, case: _Case, formula: PrintedFormula, value: float) -> None:
        row, cell, parts, _ = case
        is_fully_credible = cell.value == 1 < value and re.search(r"sqrt|\^", formula.ours)
        if np.isfinite(value) and not (is_judgment(cell) or is_fully_credible):
            expected = like(cell, value)
            filled = formula.filled(
                {n: p.text for n, p in zip(formula.numbers, parts, strict=True)}
            )
            message = (
                f"{name_of(row, cell.column)} is printed as {cell.text}, but its formula "
                f"{formula.printed} gives {filled} = {expected}."
            )
            if formula.has_proviso:
                self.ledger.cannot_check(cell.page, f"{message} Its exception may apply.")
            else:
                self.ledger.fails(CHECK, cell, expected, message, parts)


def _bare_number(row: Row) -> str:
    """The 3 of "3 Loss Ratio", or the A of "A Commission"."""
    found = re.match(r"(\d\d?|[A-Z]) [A-Z]", row.text)
    return found[1].lower() if found else ""


def _numbered(table: Table) -> dict[str, Column]:
    """Its columns' numbers may stand within their heads, as in `Premium (1)`."""
    apart = {key_of_number(column.number): column for column in table.columns if column.number}
    within = {n[1]: c for c in table.columns if (n := re.search(r" \((\d\d?)\) ?(=|$)", c.head))}
    return apart or (within if len(within) > 2 else {})


def _are_figures(cells: Sequence[Cell | None]) -> bool:
    return all(cell and cell.value is not None for cell in cells)


def _is_summary(row: Row) -> bool:
    return is_total(row.label) or bool(_SUMMARY.search(row.label)) or not row.label


def _in_column(row: Row, column: Column) -> Cell | None:
    alike = (c for c in row.figures if column.head and c.column.head == column.head)
    return row.under(column) or next(alike, None)


def _best_reading(
    formula: PrintedFormula, cases: Sequence[_Case], coarsely: float
) -> tuple[Bounds, np.ndarray]:
    """The formula's results in the units that fit the most cases, and the cases that they fit."""

    def of_parts(read: Callable[[Cell], float | None]) -> Array:
        return np.array([[read(part) for part in case.parts] for case in cases], float).T

    printed = np.array([case.cell.value for case in cases], float)
    room = np.array([max(hidden(case.cell), coarsely) for case in cases])
    values, slack = of_parts(lambda part: part.value), of_parts(hidden)
    plain = bounds(formula, values, slack)
    if (holds := plain.allow(printed, room)).all():
        return plain, holds
    readings = [plain.times(*units) for units in _UNITS]
    if (is_percent := of_parts(lambda part: "%" in part.text)).any():
        as_factors = bounds(formula, values + is_percent, slack)
        readings += [as_factors, as_factors.times(1, -1)]
    else:  # The page may print percentages without their signs, and perhaps factors among them.
        for unit in (0.01, np.where((values > 10) & (values <= 100), 0.01, 1)):
            in_points = bounds(formula, values * unit, slack * unit)
            readings += [in_points, in_points.times(100)]
    # Any figure is zero in large enough units, so a zero is no evidence for them.
    best = max(readings, key=lambda each: int((each.allow(printed, room) & (printed != 0)).sum()))
    return best, best.allow(printed, room)


def _is_wrong_ratio(
    case: _Case, formula: PrintedFormula, result: Bounds, n: int, column: Sequence[Cell]
) -> bool:
    """A Total need not follow its column's formula. The ratio of two totals does, unless it is an
    average of the column."""
    if not (is_total(case.row.label) and re.fullmatch(r"\[\w+\] ?/ ?\[\w+\].{0,6}", formula.ours)):
        return False
    room = hidden(case.cell)
    if abs(np.mean([each.value or 0 for each in column]) - (case.cell.value or 0)) <= 2 * room:
        return False
    slips = (other for other, place in one_slip_from(case.cell) if place > 2 * room)
    return any(result.least[n] - room <= other <= result.most[n] + room for other in slips)
