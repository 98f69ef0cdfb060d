"""Finds a table's row of heads, and which column is which."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property

from filing_builder.problems import InputError, Place, Problem, listed, refuse
from filing_builder.spec.tables.grid import Grid

TITLE_ROWS = 60  # the heads are looked for this far down
_ALSO_CALLED = {
    "year": ("policyyear", "manualyear", "accidentyear", "calendaryear"),
    "class": ("code", "classcode"),
}


def column_key(head: str) -> str:
    """`Pre-Tax Return (%)` gives `pre_tax_return`."""
    return "_".join(re.findall(r"[^\W_]+", head.lower()))


def _squeezed(head: str) -> str:
    return column_key(head[:200]).replace("_", "")


@dataclass(frozen=True)
class Wanted:
    required: Sequence[str]
    optional: Sequence[str]
    lenient: bool = False  # a head that is like an optional one is not taken for a slip
    also_called: Mapping[str, Sequence[str]] = field(default_factory=dict)
    others: bool = False  # every other column is read too, under its own head

    @cached_property
    def _spellings(self) -> dict[str, str]:
        names = [*self.required, *self.optional]
        others = {other: name for name in names for other in _ALSO_CALLED.get(name, ())}
        others |= {_squeezed(a): name for name in names for a in self.also_called.get(name, ())}
        return others | {_squeezed(name): name for name in names}

    def name_of(self, head: str) -> str | None:
        return self._spellings.get(_squeezed(head))

    def likeness(self, row: list[str]) -> int:
        """How many of the required heads a row has."""
        return len(set(self.required).intersection(map(self.name_of, row)))

    def likeliest_row(self, grid: Grid) -> int:
        rows = range(min(len(grid.rows), TITLE_ROWS))
        return max(rows, key=lambda row: self.likeness(grid.rows[row]), default=-1)

    def found_in(self, grid: Grid) -> bool:
        row = self.likeliest_row(grid)
        return row >= 0 and self.likeness(grid.rows[row]) == len(set(self.required))

    def columns(self, grid: Grid, row: int) -> dict[str, int]:
        """Each wanted column's position. Other columns are passed over, unless they look
        misspelled."""
        if row < 0 or not self.likeness(grid.rows[row]):
            found = f"No row has the column heads {listed(self.required)}."
            raise refuse(
                Place(grid.file, 1, grid.sheet), found, "Put them above the first row of data."
            )
        place, columns, others = grid.place(grid.lines[row]), dict[str, int](), []
        for position, head in enumerate(grid.rows[row]):
            if (name := self.name_of(head)) in columns:
                raise refuse(place, f"Two columns are headed {name}.", "Remove or rename one.")
            if name:
                columns[name] = position
            elif head.strip() and self.others:
                columns[" ".join(head.split())] = position
            elif head.strip():
                others.append(column_key(head))
        problems = []
        for name in (*self.required, *self.optional):
            required = name in self.required
            if name not in columns and (required or not self.lenient):
                if near := get_close_matches(name, others, 1, 0.7 if required else 0.85):
                    remedy = f"Did you mean it by `{near[0]}`? Correct that head."
                    problems.append(Problem(place, f"There is no column {name}.", remedy))
                elif required:
                    remedy = f"Add it, or give that head to one of: {listed(others)}."
                    found = f"There is no column {name}."
                    problems.append(Problem(place, found, remedy if others else "Add it."))
        if problems:
            raise InputError(*problems)
        return columns
