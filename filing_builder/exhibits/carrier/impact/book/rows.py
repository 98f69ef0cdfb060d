"""Tells a book's rows of data from its blank rows, notes, subtotals and totals."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import MOST_LINES, Cells
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader
from filing_builder.exhibits.carrier.impact.book.numbers import numbers
from filing_builder.values.axis import Array

_TOTAL = re.compile(r"(.* )?((sub-?)?totals?|sum):?|(sub-?)?totals? .*", re.IGNORECASE)
_NOTE = re.compile(r"#|\*|(sources?|notes?)\b|page \d", re.IGNORECASE)
_SENTENCE = re.compile(r"\S+ \S+ \S")
_NO_VALUE = re.compile(r"null|n/?a|none|[-–—]", re.IGNORECASE)


def in_plain_words(cells: Cells, optional: Iterable[str]) -> Cells:
    """`NULL` and the like in an optional column are empty, and a payroll of `If Any` is 0."""
    columns = dict(cells.columns)
    for name in filter(columns.__contains__, optional):
        columns[name] = columns[name].mapped(lambda text: "" if _NO_VALUE.fullmatch(text) else text)
    if "if any" in "".join((payroll := columns["payroll"]).texts).lower():
        columns["payroll"] = payroll.mapped(lambda text: "0" if text.lower() == "if any" else text)
    return replace(cells, columns=columns)


def data_rows(cells: Cells) -> tuple[Cells, Cells, list[str]]:
    """Returns the rows of data, the totals and subtotals, and sentences on what was left out."""
    policy, code, payroll = (cells.columns[name] for name in ("policy", "class", "payroll"))
    heads = code.where(cells.heads[cells.positions["class"]].strip().__eq__)
    empty, notes, totals = (np.zeros(len(cells), bool) for _ in range(3))
    no_class = code.blank | code.where(_TOTAL.fullmatch)
    last = np.flatnonzero(~no_class).max(initial=-1)
    for row in np.flatnonzero(no_class).tolist():
        words = cells.whole_line(int(cells.lines[row])).strip(' \t",;|')
        names = (policy.text(row), code.text(row), re.split(r'[",;|\t]', words)[0].strip())
        if not words:
            empty[row] = True
        elif any(map(_TOTAL.fullmatch, names)) or (payroll.text(row) and not policy.text(row)):
            totals[row] = True
        elif not payroll.text(row):
            notes[row] = bool(_NOTE.match(words) or (row > last and _SENTENCE.match(words)))
    left_out = {"Repeated heads": heads, "Notes": notes, "Totals, which were checked,": totals}
    said = [f"{what} on {cells.named(at)}: left out." for what, at in left_out.items() if at.any()]
    return cells.only(~(heads | empty | notes | totals)), cells.only(totals), said


def check_totals(reader: Reader, totals: Cells, payroll: Array) -> None:
    """A total adds the rows above it, back to the top or to an earlier total.

    Each row may have been rounded for display, by up to half of its last place.
    """
    if not len(totals):
        return
    given = numbers(totals, "payroll", reader.parse, reader.problems, "Give an amount.")
    payroll, ends = np.nan_to_num(payroll), np.searchsorted(reader.cells.lines, totals.lines)
    half = 0.005 if (payroll % 1).any() else 0.5
    ends = np.append(0, ends)
    running = np.append(0, np.cumsum(payroll))[ends]
    unsure = np.flatnonzero(np.abs(given - np.diff(running)) > np.diff(ends) * half + 0.5)
    wrong = 0
    for row in unsure.tolist():
        added, count = (each[row + 1] - each[: row + 1] for each in (running, ends))
        if (np.abs(given[row] - added) > count * half + 0.5).all():
            nearest = added[np.abs(given[row] - added).argmin()]
            reader.problems.add(
                totals.place(np.arange(len(totals)) == row, "payroll"),
                f"This total is {given[row]:,.2f}, but the rows add to {nearest:,.2f}.",
                "Correct the rows or the total. If it is no total, give it a policy and a class.",
            )
            if (wrong := wrong + 1) == MOST_LINES:
                return
