"""A table's rows set out along axes, with a missing, unknown or repeated row reported."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems import InputError, Place, Problems, listed, refuse, suggest
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Axes, Axis, key_of, shape_of


@dataclass(frozen=True)
class Rows:
    """`numbers` holds the table's row for each cell of the axes, or -1 where there is none."""

    table: Table
    axes: Axes
    numbers: NDArray[np.int_]

    @classmethod
    def in_order(cls, table: Table, axis: Axis) -> "Rows":
        return cls(table, (axis,), np.arange(len(table)))

    def only(self, keys: Iterable[str]) -> "Rows":
        """Some rows of a table that has one axis."""
        axis = self.axes[0].only(keys)
        numbers = [int(self.numbers[self.axes[0].positions[key]]) for key in axis.keys]
        return Rows.in_order(self.table.select(numbers), axis)


def arranged(table: Table, problems: Problems, columns: dict[str, Axis]) -> Rows:
    """Every combination of the axes' keys must have one row. A cell may give a key or its label."""
    axes = tuple(columns.values())
    positions = np.array([positions_on(table, problems, *each) for each in columns.items()])
    numbers = np.full(shape_of(axes), -1)
    for row, at in enumerate(map(tuple, positions.T.tolist())):
        if -1 in at:
            continue
        if numbers[at] >= 0:
            found = f"This row repeats the one at {table.place(int(numbers[at]))}."
            problems.add(table.place(row), found, "Keep one of them.")
        numbers[at] = row
    missing = [
        " ".join(
            f"{c} {axis.keys[row]}" for (c, axis), row in zip(columns.items(), at, strict=True)
        )
        for at in np.argwhere(numbers < 0).tolist()
    ]
    if missing:
        first = np.argwhere(numbers < 0)[0]
        near = int(numbers[first[0]].max(initial=0))
        remedy = "Add each row, with zeros where there was nothing."
        problems.add(table.place(near), f"There is no row for {listed(missing)}.", remedy)
    return Rows(table, axes, numbers)


def positions_on(table: Table, problems: Problems, column: str, axis: Axis) -> list[int]:
    """Each row's position on the axis; -1, and a problem, for an unknown key."""
    known = {key_of(label): row for row, label in enumerate(axis.labels)} | axis.positions
    texts = table.text(column)
    found = {text: known.get(key_of(text), -1) for text in set(texts)}
    for row, text in enumerate(texts):
        if found[text] < 0:
            remedy = unknown_key_remedy(text, axis)
            problems.add(table.place(row, column), f"There is no {column} {text}.", remedy)
    return [found[text] for text in texts]


def unknown_key_remedy(text: str, axis: Axis) -> str:
    for key in axis.keys:
        if key.isdigit() and key.lstrip("0") == text.lstrip("0"):
            return (
                f"If {key} is meant, a spreadsheet has probably dropped a leading zero: "
                "format the column as text and type the code again."
            )
    return suggest(text, axis.keys)


def year_axis(
    years: Sequence[str], places: Sequence[Place], problems: Problems, *, gaps: bool = False
) -> Axis:
    """The years in order. They must follow one another, unless `gaps` are allowed."""
    slips = [row for row, year in enumerate(years) if not re.fullmatch(r"(19|2\d)\d\d", year)]
    for row in slips:
        problems.add(
            places[row],
            f"`{years[row]}` is not a year.",
            "Give one year at a time, with all four digits.",
        )
    if slips:
        raise InputError
    found = sorted(set(map(int, years)))
    if not gaps and (missing := sorted(set(range(found[0], found[-1])) - set(found))):
        after = min(year for year in found if year > missing[0])
        problems.add(
            places[list(years).index(str(after))],
            f"The years run from {found[0]} to {found[-1]} but leave out {listed(missing)}.",
            "Add each missing year, or correct a mistyped one.",
        )
    return Axis.of("year", found)


def years_of(table: Table, column: str, problems: Problems, *, gaps: bool = False) -> Axis:
    first_rows = {year: row for row, year in reversed(list(enumerate(table.text(column))))}
    places = [table.place(row, column) for row in first_rows.values()]
    return year_axis(list(first_rows), places, problems, gaps=gaps)


def named_rows(table: Table, column: str, axis_name: str) -> Rows:
    """The rows in the table's own order, each known by the text in `column`."""
    labels: dict[str, str] = {}
    for row, text in enumerate(table.text(column)):
        if not (key := key_of(text)) or key in labels or key == "total":
            found = (
                f"`{text}` cannot be told from {labels.get(key, 'the total')} in a figure's name."
            )
            raise refuse(table.place(row, column), found, "Give the row a name of its own.")
        labels[key] = text
    return Rows.in_order(table, Axis.labeled(axis_name, labels))


def years_or_names(table: Table, column: str, *, gaps: bool = False) -> Rows:
    """Years are put in order. Any other rows keep the table's order."""
    if column.endswith("year") and all(re.fullmatch(r"\d{4}", t) for t in table.text(column)):
        years = years_of(table, column, table.problems, gaps=gaps)
        return arranged(table, table.problems, {column: years})
    return named_rows(table, column, "row")


def rows_by_year(table: Table) -> Rows:
    """A table that has one row for each year, in order of year."""
    return arranged(table, table.problems, {"year": years_of(table, "year", table.problems)})
