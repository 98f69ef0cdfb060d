"""What the filer says of a table, triangle or book: its heads, its rows and its control totals."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from operator import itemgetter
from typing import Self

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems import Place, Problems, listed, refuse, suggest
from filing_builder.spec.tables.head_wording import squeezed
from filing_builder.values.numbers import UnreadableValue, parse_number

Flags = NDArray[np.bool_]
# Given a column's head and a test of a cell, it tells which rows pass.
RowTest = Callable[["Said", Callable[[str], bool]], Flags]

LABEL = ""  # It stands for the head where rows are named by their labels.
NOT_CHOSEN, LEFT_OUT = "not chosen by `where`", "named under `leave_out`"
LEAVE_OUT_REMEDY = "If it is not data, name it under `leave_out`."
_MOST_CHOICES = 30  # A column with more texts than this may name employers, so none is quoted.


class Said(str):
    """Words of filing.yaml."""

    place: Place

    def __new__(cls, text: str, place: Place) -> Self:
        said = super().__new__(cls, text)
        said.place = place
        return said


def plain(cell: str) -> str:
    """Capitals and spacing tell no cells apart."""
    return " ".join(cell.lower().split())


@dataclass(frozen=True)
class Declared:
    columns: Mapping[Said, Said] = field(default_factory=dict)
    where: Mapping[Said, Sequence[Said]] = field(default_factory=dict)
    leave_out: Mapping[Said, Sequence[Said]] = field(default_factory=dict)
    control_totals: Mapping[Said, Said] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.columns or self.where or self.leave_out or self.control_totals)

    @property
    def heads(self) -> list[Said]:
        """The columns that the file must have for this."""
        totaled = (head for head in self.control_totals if head != "rows")
        return [head for head in (*self.where, *self.leave_out, *totaled) if head != LABEL]

    def chosen(self, size: int, rows_that: RowTest) -> Flags:
        """The rows that have one of the values of `where` in each of its columns."""
        chosen = np.ones(size, bool)
        for head, values in self.where.items():
            chosen &= _having(head, values, rows_that)
        if size and not chosen.any():
            found = f"No row has what `where` asks of {' and '.join(self.where)} at once."
            raise refuse(next(iter(self.where)).place, found, "Correct the values.")
        return chosen

    def left_out(self, size: int, rows_that: RowTest) -> Flags:
        """The rows that have any value of `leave_out`."""
        named = np.zeros(size, bool)
        for head, values in self.leave_out.items():
            named |= _having(head, values, rows_that)
        return named

    def check_totals(self, rows: int, sum_of: Callable[[Said], float], problems: Problems) -> str:
        """A control total must be the sum, to the places that it is typed with. The result is a
        sentence for the account."""
        for head, typed in self.control_totals.items():
            try:
                total = parse_number(typed)
            except UnreadableValue as error:
                raise refuse(typed.place, error.found, error.remedy) from None
            added = rows if head == "rows" else sum_of(head)
            if not abs(added - total.value) <= 10.0**-total.places / 2 + 1e-13 * abs(added):
                problems.add(
                    typed.place,
                    f"The control total of {head} is {typed}, but what was read comes to "
                    f"{added:,.{total.places}f}.",
                    "Run `check --verbose` to see which rows were read.",
                )
        heads = listed(self.control_totals)
        return f"Checked against the control totals: {heads}." if heads else ""


def _having(head: Said, values: Sequence[Said], rows_that: RowTest) -> Flags:
    """A value that no row has is a slip."""
    wanted, seen = set(map(plain, values)), dict[str, None]()

    def is_wanted(cell: str) -> bool:
        seen[cell] = None
        return plain(cell) in wanted

    rows, known = rows_that(head, is_wanted), set(map(plain, seen))
    for value in values:
        if plain(value) not in known:
            remedy = "Write it as the file does, or remove it."
            if head != LABEL and 0 < len(seen) <= _MOST_CHOICES and "policy" not in head.lower():
                remedy = suggest(value, filter(None, seen))
            raise refuse(value.place, f"No row has the {head or 'label'} {value}.", remedy)
    return rows


def row_test(
    rows: Sequence[Sequence[str]], position: Callable[[Said], int], labels: Iterable[int]
) -> RowTest:
    """For rows that are lists of cells. A row's label is its first cell, or is in one of the
    columns `labels`."""

    def cells(head: Said) -> Iterable[list[str]]:
        columns = list(labels) if head == LABEL else [position(head)]
        for row in rows:
            first = [next(filter(str.strip, row), "")] if head == LABEL else []
            yield first + [row[at].strip() if at < len(row) else "" for at in columns]

    def rows_that(head: Said, test: Callable[[str], bool]) -> Flags:
        passed = map(list, map(partial(map, test), cells(head)))
        return np.fromiter(map(any, passed), bool, len(rows))

    return rows_that


def how_to_choose(columns: Mapping[str, Sequence[str]], first: int, second: int) -> str:
    """Advice on two rows that have the same keys, if one of these columns tells them apart and
    has few values, as a company or an age does.

    >>> how_to_choose({"Lag": "1212", "Paid": "3456"}, 0, 1), how_to_choose({"Paid": "3456"}, 0, 1)
    ('If the file has rows for each Lag, choose with `where: {Lag: 1}`.', '')
    """
    choices = [
        (cells.count(cells[first]), head, cells[first])
        for head, cells in columns.items()
        if head and "" != cells[first] != cells[second] and 2 * len(set(cells)) <= len(cells)
    ]
    if not choices:
        return ""
    _, head, value = max(choices, key=itemgetter(0))
    return f"If the file has rows for each {head}, choose with `where: {{{head}: {value}}}`."


def column_headed(name: Said, heads: Sequence[str]) -> int:
    """The one column with this head, in any case and spacing."""
    for spelling in (plain, squeezed):
        fitting = [at for at, head in enumerate(heads) if spelling(head) == spelling(name) != ""]
        if fitting[1:]:
            raise refuse(name.place, f"Two columns are headed {name}.", "Remove or rename one.")
        if fitting:
            return fitting[0]
    raise refuse(name.place, f"The file has no column {name}.", suggest(name, filter(None, heads)))
