"""What the columns that a book is not rated with say about it."""

import re
from contextlib import suppress
from datetime import date

import numpy as np

from filing_builder.exhibits.carrier.impact.book import heads
from filing_builder.exhibits.carrier.impact.book.cells import Column, Flags, spoken_of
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

_LIKE_A_MODIFICATION = re.compile(
    r"mod(?![eu])|credit|debit|factor|sched|deviation|experience|irpm|merit|surcharge|arap"
)
_NOT_IN_FORCE = re.compile(
    r"(?<!un)(?<!not.)(?<!non.)(?<!non)(canc|expir|laps|void|quot|terminat|declin)"
    r"|non.?renew|inactive",
    re.IGNORECASE,
)
_ONLY_IN_FORCE = "Choose the policies that are in force in this state with `where` or `leave_out`."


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
        or (not modifications_are_listed and _LIKE_A_MODIFICATION.search(column_key(head)))
    ]:
        reader.problems.warn(
            UNUSED_MODIFICATION,
            reader.about,
            Place(cells.grid.file),
            f"The column {listed(doubtful)} may hold a modification.",
            "The policies were rated without it.",
            "List every column that applies under `modifications:`, or give it a step in the "
            "premium algorithm.",
        )
    _warn_of_other_rows(reader)


def is_not_in_force(status: str) -> bool:
    """
    >>> [is_not_in_force(status) for status in ("Expired", "Unexpired", "Not canceled")]
    [True, False, False]
    """
    return bool(_NOT_IN_FORCE.search(status))


def _warn_of_other_rows(reader: Reader) -> None:
    """A column that `where` chooses by is not doubted."""
    cells, rated = reader.cells, "Every row was rated."
    chosen = {cells.positions[spoken_of(head)] for head in cells.declared.where}
    columns = {name: c for name, c in cells.columns.items() if cells.positions[name] not in chosen}
    if state := columns.get(heads.STATE):
        found = "The state differs from that of most rows"
        reader.warn(SEVERAL_STATES, _unlike_most(state), "", found, rated, _ONLY_IN_FORCE)
    if status := columns.get(heads.STATUS):
        found, rows = (
            "A policy seems not to be in force",
            status.where(is_not_in_force),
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
    earlier = (days < latest[reader.policy]) | (days < latest.max() - SEVERAL_TERMS["days"])
    return np.asarray(earlier & (days > 0))


def _day(text: str) -> int:
    """A date as a count of days, or 0 for text that is not a date."""
    with suppress(ValueError):
        return date.fromisoformat(text[:10]).toordinal()
    with suppress(UnreadableValue):
        return parse_date(re.sub(r" \d+:\d\d.*", "", text)).toordinal()
    return 0
