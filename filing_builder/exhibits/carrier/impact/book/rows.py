"""Tells a book's rows of data from its blank rows, notes, subtotals and totals."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import MOST_LINES, Cells, Flags, spoken_of
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader
from filing_builder.exhibits.carrier.impact.book.numbers import numbers
from filing_builder.problems import Problems
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT
from filing_builder.spec.tables.declared import LABEL, LEAVE_OUT_REMEDY, LEFT_OUT, NOT_CHOSEN, Said
from filing_builder.spec.tables.vocabulary import (
    is_a_footnote,
    is_empty,
    numbers_the_columns,
    starts_a_note,
    summary_name,
)
from filing_builder.values.axis import Array
from filing_builder.values.numbers import is_dash


def chosen_rows(cells: Cells, name: str, problems: Problems) -> Cells:
    declared, policy, code = cells.declared, cells.columns["policy"], cells.columns["class"]
    if not (declared.where or declared.leave_out):
        return cells

    def rows_that(head: Said, test: Callable[[str], bool]) -> Flags:
        if head == LABEL:
            return policy.where(test) | code.where(test)
        return cells.columns[spoken_of(head)].where(test)

    named, chosen = declared.left_out(len(cells), rows_that), declared.chosen(len(cells), rows_that)
    for head in declared.where:
        unassigned = cells.columns[spoken_of(head)].blank & ~(chosen | named | code.blank)
        if unassigned.any():
            found = f"There is no {head} on {cells.named(unassigned)}."
            sentences = (found, "Such a row was not rated.", f"Fill it in. {LEAVE_OUT_REMEDY}")
            problems.warn(ROW_LEFT_OUT, f"{name}/{head}", cells.place(unassigned), *sentences)
    reasons = {LEFT_OUT: named, NOT_CHOSEN: ~(chosen | named)}
    said = [f"Left out, {cells.named(rows)}: {why}." for why, rows in reasons.items() if rows.any()]
    return replace(cells.only(chosen & ~named), left_out=tuple(said))


def in_plain_words(cells: Cells, optional: Iterable[str]) -> Cells:
    """`NULL` and the like in an optional column are empty, and a payroll of `If Any` is 0."""
    columns = dict(cells.columns)
    for name in filter(columns.__contains__, optional):
        columns[name] = columns[name].mapped(
            lambda text: "" if is_empty(text) or is_dash(text) else text
        )
    if "if any" in "".join((payroll := columns["payroll"]).texts).lower():
        columns["payroll"] = payroll.mapped(lambda text: "0" if text.lower() == "if any" else text)
    return replace(cells, columns=columns)


def data_rows(cells: Cells) -> tuple[Cells, Cells, list[str]]:
    """Returns the rows of data, the totals and subtotals, and sentences on what was left out."""
    policy, code, payroll = (cells.columns[name] for name in ("policy", "class", "payroll"))
    heads = code.where(cells.heads[cells.positions["class"]].strip().__eq__)
    if len(cells):
        heads[0] |= numbers_the_columns([policy.text(0), code.text(0), payroll.text(0)])
    empty, notes, totals = (np.zeros(len(cells), bool) for _ in range(3))
    no_class = code.blank | code.where(_names_a_total)
    last = np.flatnonzero(~no_class).max(initial=-1)
    for row in np.flatnonzero(no_class).tolist():
        words = cells.whole_line(int(cells.lines[row])).strip(' \t",;|')
        names = (policy.text(row), code.text(row), re.split(r'[",;|\t]', words)[0].strip())
        if not words:
            empty[row] = True
        elif any(map(_names_a_total, names)) or (payroll.text(row) and not policy.text(row)):
            totals[row] = True
        elif not payroll.text(row):
            notes[row] = starts_a_note(words) or (
                row > last and is_a_footnote(words, could_be_a_name=False)
            )
    left_out = {"Repeated heads": heads, "Notes": notes, "Totals, which were checked,": totals}
    said = [f"{what} on {cells.named(at)}: left out." for what, at in left_out.items() if at.any()]
    return (
        cells.only(~(heads | empty | notes | totals)),
        cells.only(totals),
        [*cells.left_out, *said],
    )


def _names_a_total(text: str) -> bool:
    name = summary_name(text, "")
    return bool(name and (name.says_nothing_else or name.says_total_or_average))


def check_totals(reader: Reader, totals: Cells, payroll: Array) -> None:
    """A total adds the rows above it, back to the top or to an earlier total.

    Each row may have been rounded for display, by up to half of its last place. The control totals
    are checked too.
    """
    cells = reader.cells

    def sum_of(head: Said) -> float:
        return float(np.nansum(numbers(cells, spoken_of(head), reader.parse, reader.problems, "")))

    if said := cells.declared.check_totals(len(cells), sum_of, reader.problems):
        reader.account.append(said)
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
                "Correct the rows or the total, or name it under `leave_out`. If it is no total, "
                "give it a policy and a class.",
            )
            if (wrong := wrong + 1) == MOST_LINES:
                return
