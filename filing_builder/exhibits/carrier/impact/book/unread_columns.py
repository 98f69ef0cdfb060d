"""What the columns that a book is not rated with say about it."""

import re
from contextlib import suppress
from datetime import date

import numpy as np

from filing_builder.exhibits.carrier.impact.book import heads
from filing_builder.exhibits.carrier.impact.book.cells import Column, Flags
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader, for_each_group
from filing_builder.problems import Place, listed
from filing_builder.problems.catalog.book_rows import (
    NOT_IN_FORCE,
    SEVERAL_STATES,
    SEVERAL_TERMS,
    UNUSED_MODIFICATION,
    UNUSED_TIER,
)
from filing_builder.spec.tables import column_key
from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue

LONGEST_TERM_DAYS = 400  # Annual policies that are in force together start within this.
_LIKE_A_MODIFICATION = re.compile(
    r"mod(?![eu])|credit|debit|factor|sched|deviation|experience|irpm|merit|surcharge|arap"
)
_ANOTHER_FIGURE = re.compile(r"rate|ratio|lcm|multiplier|cost")
_NEAR_ONE = re.compile(r"0?[.,][4-9][0-9]*|1([.,][0-9]*)?")
_NOT_IN_FORCE = re.compile(r"canc|expir|laps|void|quot|non.?renew|inactive|terminat|declin", re.I)
_ONLY_IN_FORCE = "Keep only the rows of the policies that are in force in this state."


def look_at_unread_columns(reader: Reader, modifications_are_listed: bool) -> None:
    cells = reader.cells
    read = {at for name, at in cells.positions.items() if name not in heads.WATCHED}
    unread = {at: head.strip() for at, head in enumerate(cells.heads) if at not in read}
    if names := list(filter(None, unread.values())):
        reader.account.append(f"Columns not read: {listed(names, most=50)}.")
    if doubtful := [
        head or f"number {at + 1}"
        for at, head in unread.items()
        if heads.is_usual_modification(head)
        or (not modifications_are_listed and _may_be_a_modification(reader, at))
    ]:
        reader.problems.warn(
            UNUSED_MODIFICATION,
            reader.about,
            Place(cells.grid.file),
            f"The column {listed(doubtful)} may hold a modification.",
            "The policies were rated without it.",
            "List every column that applies under `modifications:`.",
        )
    _warn_of_other_rows(reader)


def _may_be_a_modification(reader: Reader, at: int) -> bool:
    """It is told by its head, or by first rows that have only numbers near 1."""
    rows, head = reader.cells.grid.rows, column_key(reader.cells.heads[at])
    if _LIKE_A_MODIFICATION.search(head):
        return True
    below = rows[rows.index(reader.cells.heads) + 1 :]
    texts = {row[at].strip() for row in below if at < len(row)} - {"", reader.cells.heads[at]}
    all_near_one = all(map(_NEAR_ONE.fullmatch, texts))
    return all_near_one and bool(texts - {"1"}) and not _ANOTHER_FIGURE.search(head)


def _warn_of_other_rows(reader: Reader) -> None:
    columns, rated = reader.cells.columns, "Every row was rated."
    if state := columns.get(heads.STATE):
        found = "The state differs from that of most rows"
        reader.warn(SEVERAL_STATES, _unlike_most(state), "", found, rated, _ONLY_IN_FORCE)
    if status := columns.get(heads.STATUS):
        found, rows = (
            "A policy seems not to be in force",
            status.where(_NOT_IN_FORCE.search),
        )
        reader.warn(NOT_IN_FORCE, rows, "", found, rated, _ONLY_IN_FORCE)
    if term := columns.get(heads.TERM):
        found = "The effective date may be that of an earlier term"
        reader.warn(SEVERAL_TERMS, _earlier_terms(reader, term), "", found, rated, _ONLY_IN_FORCE)
    if tier := columns.get(heads.UNUSED_TIER):
        head = reader.cells.heads[reader.cells.positions[heads.UNUSED_TIER]].strip()
        reader.warn(
            UNUSED_TIER,
            _unlike_most(tier),
            "",
            f"The column {head} is not the same as on most rows",
            "It played no part in the rating.",
            "If it chooses the rates, give the multiplier its `tiers:` or `companies:`.",
        )


def _unlike_most(column: Column) -> Flags:
    column = column.mapped(str.upper)
    given = ~column.blank
    return np.asarray(given & (column.codes != np.bincount(column.codes, given).argmax()))


def _earlier_terms(reader: Reader, term: Column) -> Flags:
    """The rows that start before another of their policy, or over a year before the latest."""
    days = np.array([_day(text) for text in term.texts], np.int64)[term.codes]
    latest, _ = for_each_group(reader.policy, reader.size, days)
    earlier = (days < latest[reader.policy]) | (days < latest.max() - LONGEST_TERM_DAYS)
    return np.asarray(earlier & (days > 0))


def _day(text: str) -> int:
    """A date as a count of days, or 0 for text that is not a date."""
    with suppress(ValueError):
        return date.fromisoformat(text[:10]).toordinal()
    with suppress(UnreadableValue):
        return parse_date(re.sub(r" \d+:\d\d.*", "", text)).toordinal()
    return 0
