"""What the readers of a book's columns share. One cause gives one message with its lines."""

from collections.abc import Iterable

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import Cells, Flags, Integers
from filing_builder.exhibits.carrier.impact.book.numbers import notation, numbers
from filing_builder.problems import Problems, WarningKind
from filing_builder.values.axis import Array
from filing_builder.values.rounding import round_half_up


class Reader:
    """`about` is the book's file as filing.yaml names it. `account` gathers what `check --verbose`
    says of it. The `found` of a message is a sentence that the lines will complete."""

    def __init__(
        self, cells: Cells, about: str, factors: Iterable[str], problems: Problems
    ) -> None:
        self.cells, self.about, self.problems = cells, about, problems
        self.policy, self.size = cells.columns["policy"].codes, len(cells.columns["policy"].texts)
        self.parse = notation(cells, ["payroll", *factors])
        self.account: list[str] = []

    def refuse(self, wrong: Flags, column: str, found: str, remedy: str) -> None:
        if wrong.any():
            place = self.cells.place(wrong, column)
            self.problems.add(place, f"{found} on {self.cells.named(wrong)}.", remedy)

    def warn(
        self, kind: WarningKind, rows: Flags, column: str, found: str, assumed: str, remedy: str
    ) -> None:
        if rows.any():
            found, place = f"{found} on {self.cells.named(rows)}.", self.cells.place(rows, column)
            about = f"{self.about}/{column}" if kind.name.endswith("modification") else self.about
            self.problems.warn(kind, about, place, found, assumed, remedy)

    def numbers(self, column: str, remedy: str) -> Array:
        """`remedy` is for a percentage, which these columns may not hold."""
        if column not in self.cells.columns:
            return np.full(len(self.cells), np.nan)
        return numbers(self.cells, column, self.parse, self.problems, remedy)

    def blank(self, column: str) -> Flags:
        found = self.cells.columns.get(column)
        return np.ones(len(self.cells), bool) if found is None else found.blank

    def for_each_policy(self, column: str, values: Integers) -> Integers:
        """A policy has one value. It may be on each of its rows, or on only one."""
        found, torn = for_each_group(self.policy, self.size, values)
        remedy = "Give a policy one value. If these are different policies, tell them apart."
        self.refuse(torn, column, f"A policy's rows disagree about {column}", remedy)
        return found


def for_each_group(group: Integers, size: int, values: Integers) -> tuple[Integers, Flags]:
    """The one value that each group's rows have, and the rows of the groups that have several.

    A value of 0 stands for an empty cell, which agrees with any other.
    """
    largest = np.zeros(size, np.int64)
    np.maximum.at(largest, group, values)
    torn = np.zeros(size, bool)
    torn[group[(values != 0) & (values != largest[group])]] = True
    return largest, torn[group]


def in_last_places(values: Array, places: int) -> Integers:
    """The values in units of their last place, with 0 for one that is missing."""
    scaled = np.where(np.isfinite(values), values, 0) * 10**places
    whole = np.rint(scaled)
    longer = np.abs(scaled - whole) > 0.25  # Only these can be near a half.
    whole[longer] = round_half_up(scaled[longer], 0)
    return np.asarray(whole, dtype=np.int64)
