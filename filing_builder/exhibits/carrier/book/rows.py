"""Tells a book's rows of data from its blank rows, notes and totals, and looks at its policies."""

import re

import numpy as np

from filing_builder.exhibits.carrier.book.cells import Cells, Flags, Integers, lines_named
from filing_builder.exhibits.carrier.book.numbers import Parse, numbers
from filing_builder.problems import Problems
from filing_builder.values.axis import Array

_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)
_NOTE = re.compile(r"#|\*|(sources?|notes?)\b", re.IGNORECASE)
_ROUNDED_BY_EXCEL = re.compile(r"(?m)^[0-9](?:[.,][0-9]+)?E\+[0-9]+$")


def data_rows(cells: Cells, account: list[str]) -> tuple[Cells, Cells]:
    """Returns the rows of data and the Total row, if the foot has one."""
    policy, code, payroll = (cells.columns[name] for name in ("policy", "class", "payroll"))
    repeats_head = code.where(cells.heads[cells.positions["class"]].strip().__eq__)
    left_out: dict[str, list[int]] = {"Repeated heads": np.flatnonzero(repeats_head).tolist()}
    kept, totals = ~repeats_head, np.zeros(len(cells), bool)
    for row in np.flatnonzero(code.blank | code.where(_TOTAL.fullmatch)).tolist():
        words = cells.whole_line(int(cells.lines[row])).strip(' \t",;|')
        first_cell = re.split(r'[",;|\t]', words)[0].strip()
        if any(map(_TOTAL.fullmatch, (policy.text(row), code.text(row), first_cell))):
            totals[row], kept[row] = True, False
        elif not words:
            kept[row] = False
        elif _NOTE.match(words) and not payroll.text(row):
            left_out.setdefault("Notes", []).append(row)
            kept[row] = False
    # A Total above other rows is a subtotal. It stays, and is refused for having no class.
    above = np.arange(len(cells)) < (np.flatnonzero(kept)[-1] if kept.any() else 0)
    kept, totals = kept | (totals & above), totals & ~above
    left_out["The Total row, which was checked,"] = np.flatnonzero(totals).tolist()
    account += [
        f"{what} on {lines_named(cells.lines[rows].tolist())}: left out."
        for what, rows in left_out.items()
        if rows
    ]
    return cells.only(kept), cells.only(totals)


def check_total(totals: Cells, payroll: Array, parse: Parse, problems: Problems) -> None:
    """Each row may have been rounded for display, by up to half of its last place."""
    given = numbers(totals, "payroll", parse, problems, "Give an amount.")
    added, last_place = np.nansum(payroll), 0.01 if (np.nan_to_num(payroll) % 1).any() else 1
    slack = (np.count_nonzero(payroll) * last_place + 1) / 2
    if (wrong := np.abs(given - added) > slack).any():
        found = f"The Total is {given[wrong][0]:,.2f}, but the rows add to {added:,.2f}."
        problems.add(totals.place(wrong, "payroll"), found, "Correct the rows or the Total.")


def check_identities(cells: Cells, about: str, problems: Problems) -> None:
    policy = cells.columns["policy"]
    if (blank := policy.blank).any():
        found = f"There is no policy on {cells.named(blank)}."
        problems.add(cells.place(blank, "policy"), found, "Give every row its policy.")
    joined = "\n".join(policy.texts)
    if "E+" in joined and (rows := policy.where(_ROUNDED_BY_EXCEL.match)).any():
        problems.add(
            cells.place(rows, "policy"),
            f"A spreadsheet has rounded the policy numbers on {cells.named(rows)}, so that "
            "different policies may look the same.",
            "Export the book again, with that column as text.",
        )
    if joined == joined.upper() and "\n0" not in f"\n{joined}":
        return
    alike = policy.mapped(lambda text: text.upper().lstrip("0"))
    if len(alike.texts) < len(policy.texts):
        _, rows = for_each_group(alike.codes, len(alike.texts), policy.codes + 1)
        problems.warn(
            "similar-policies",
            about,
            cells.place(rows, "policy"),
            f"The policies on {cells.named(rows)} differ from one another only in capital letters "
            "or leading zeros.",
            "They were rated as separate policies.",
            "If they are one policy, write it the same way on every row.",
        )


def for_each_group(group: Integers, size: int, values: Integers) -> tuple[Integers, Flags]:
    """The one value that each group's rows have, and the rows of the groups that have several.

    A value of 0 stands for an empty cell, which agrees with any other.
    """
    largest = np.zeros(size, np.int64)
    np.maximum.at(largest, group, values)
    torn = np.zeros(size, bool)
    torn[group[(values != 0) & (values != largest[group])]] = True
    return largest, torn[group]


def warn_of_repeats(cells: Cells, identity: Integers, about: str, problems: Problems) -> None:
    """`identity` is the same for rows that might be repeats. Their whole lines are compared."""
    import pandas

    seen, repeats = set[str](), np.zeros(len(cells), bool)
    for row in np.flatnonzero(pandas.Series(identity).duplicated(keep=False)).tolist():
        text = cells.whole_line(int(cells.lines[row]))
        repeats[row] = text in seen
        seen.add(text)
    if repeats.any():
        problems.warn(
            "repeated-rows",
            about,
            cells.place(repeats),
            f"An earlier row is repeated in every cell on {cells.named(repeats)}.",
            "The payroll of each of these rows was counted.",
            "Remove a row that was copied by mistake.",
        )
