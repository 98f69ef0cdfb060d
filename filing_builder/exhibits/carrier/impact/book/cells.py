"""A long table's cells, held as each column's distinct texts so that a million rows stay cheap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems import Place, listed
from filing_builder.spec.tables.declared import Declared
from filing_builder.spec.tables.grid import Grid

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
MOST_LINES = 12  # A message names this many lines.


@dataclass(frozen=True)
class Column:
    """Row n has the text `texts[codes[n]]`."""

    codes: Integers
    texts: list[str]

    @classmethod
    def of(cls, cells: Sequence[str] | NDArray[Any]) -> "Column":
        """Each text is kept once, in order of first appearance."""
        import pandas

        codes, distinct = pandas.factorize(np.asarray(cells, dtype=object))
        return cls(codes.astype(np.int64), distinct.tolist()).mapped(str.strip)

    @classmethod
    def row_by_row(cls, cells: NDArray[Any]) -> "Column":
        """Each row keeps its own text, which is quicker where few texts repeat."""
        return cls(np.arange(len(cells), dtype=np.int64), list(map(str.strip, cells)))

    @classmethod
    def of_categories(cls, pieces: Sequence[Any]) -> "Column":
        """Joins the categorical arrays that pandas made of a column's pieces."""
        positions: dict[str, int] = {}
        codes = [np.empty(0, np.int64)]
        for piece in pieces:
            texts = piece.categories.tolist()
            own = [positions.setdefault(text.strip(), len(positions)) for text in texts]
            codes.append(np.array(own, np.int64)[piece.codes])
        return cls._in_use(np.concatenate(codes), list(positions))

    @classmethod
    def _in_use(cls, codes: Integers, texts: list[str]) -> "Column":
        """The column without the texts that no row has."""
        used = np.bincount(codes, minlength=len(texts)) > 0
        return cls((np.cumsum(used) - 1).take(codes), list(compress(texts, used.tolist())))

    def mapped(self, change: Callable[[str], str]) -> "Column":
        """The column with each text changed. Texts that become the same are merged."""
        if (texts := list(map(change, self.texts))) == self.texts:
            return self
        positions: dict[str, int] = {}
        merged = np.array([positions.setdefault(text, len(positions)) for text in texts])
        return Column(merged[self.codes], list(positions))

    def text(self, row: int) -> str:
        return self.texts[int(self.codes[row])]

    def where(self, test: Callable[[str], object]) -> Flags:
        """Which rows have a text that passes the test."""
        return np.fromiter(map(bool, map(test, self.texts)), bool, len(self.texts))[self.codes]

    @property
    def blank(self) -> Flags:
        return np.zeros(len(self.codes), bool) if all(self.texts) else ~self.where(str)

    def only(self, kept: Flags) -> "Column":
        return self._in_use(self.codes[kept], self.texts)


@dataclass(frozen=True)
class Cells:
    """The rows below the heads. `grid` has at least the rows down to the heads."""

    grid: Grid
    heads: list[str]
    positions: dict[str, int]  # of the columns that are read
    columns: dict[str, Column]
    lines: Integers
    whole_line: Callable[[int], str]  # It gives all of a line's cells, read or not.
    declared: Declared
    left_out: tuple[str, ...] = ()  # sentences on the rows that the filer left out

    def __len__(self) -> int:
        return len(self.lines)

    def only(self, kept: Flags) -> "Cells":
        if kept.all():
            return self
        columns = {name: column.only(kept) for name, column in self.columns.items()}
        return replace(self, columns=columns, lines=self.lines[kept])

    def place(self, rows: Flags, column: str = "") -> Place:
        """Where the first of these rows is."""
        return self.grid.place(int(self.lines[rows.argmax()]), self.positions.get(column), column)

    def named(self, rows: Flags) -> str:
        """These rows for a message, such as `lines 4, 9`."""
        return lines_named(self.lines[rows].tolist())


def spoken_of(head: str) -> str:
    """The name of a column that `where`, `leave_out` or `control_totals` speaks of."""
    return f"`{head}`"


def lines_named(lines: Sequence[int]) -> str:
    return f"line{'s' * (len(lines) > 1)} {listed(lines, MOST_LINES)}"
