"""A Total row at a table's foot: checked against the rows, and never counted with them."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from filing_builder.problems import Problems
from filing_builder.spec.tables.table import Table

_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)
_AVERAGE = re.compile(r"(weighted |simple )?(average|avg\.?|mean):?", re.IGNORECASE)


def without_totals(table: Table, labels: list[str], summed: Sequence[str]) -> Table:
    """`labels` holds each row's first words. An Average row at the foot is left out too."""
    end = len(table)
    while end and (_TOTAL.fullmatch(labels[end - 1]) or _AVERAGE.fullmatch(labels[end - 1])):
        end -= 1
    amid = [row for row in range(end) if _TOTAL.fullmatch(labels[row])]
    if end == len(table) and not amid:
        return table
    for row in amid:
        found = "A Total row stands above other rows."
        table.problems.add(table.place(row), found, "Move it to the foot, or remove it.")
    body = table.select([row for row in range(end) if row not in amid])
    for row in range(end, len(table)):
        for column in summed if _TOTAL.fullmatch(labels[row]) else ():
            _check(body, table.select([row]), column)
    return body


def _check(body: Table, total: Table, column: str) -> None:
    """Each row may have been rounded for display, by up to half of its last place."""
    parts = replace(body, problems=Problems()).numbers(column, allow_empty=True)
    values = np.where(parts.empty, 0, parts.values)
    if (
        not np.isfinite(values).all()
        or parts.empty.all()
        or _TOTAL.fullmatch(total.text(column)[0])
    ):
        return
    given = total.numbers(column, allow_empty=True)
    places = max(parts.places.max(), given.places[0])
    slack = (np.count_nonzero(values) * 10.0**-places + 10.0 ** -given.places[0]) / 2
    if abs(values.sum() - given.values[0]) > slack + 1e-12 * np.abs(values).sum():
        added = f"{values.sum():,.{places}f}"
        if given.percent[0]:
            added = f"{values.sum():,.{max(places - 2, 0)}%}"
        found = f"The Total is {total.text(column)[0]}, but the rows add to {added}."
        body.problems.add(total.place(0, column), found, "Correct the rows or the Total.")
