"""A table's rows set out along axes, with a missing, unknown or repeated row reported."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from filing_builder.problems import InputError, Place, Problems, listed, refuse, suggest
from filing_builder.problems.catalog.tables import YEAR_GAP, YEAR_ORDER
from filing_builder.spec.tables import Table
from filing_builder.spec.tables.declared import LEAVE_OUT_REMEDY
from filing_builder.values.axis import Axes, Axis, key_of, shape_of
from filing_builder.values.dates import whole_year
from filing_builder.values.periods import months_to
from filing_builder.values.signs import signed_key_of
from filing_builder.values.years import (
    is_year_head,
    may_head_years,
    parse_year,
    says_it_is_a_year,
    year_in,
)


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
    known = {key_of(label): row for row, label in enumerate(axis.labels)} | axis.named
    texts, held = table.text(column), table.held.get(column, {})

    def position(text: str) -> int:
        """A code that shows as 0175 also matches the 175 that the cell holds."""
        signed = () if text.isalnum() else (signed_key_of(text),)
        return next(
            (known[k] for k in (*signed, key_of(text), held.get(text, "")) if k in known), -1
        )

    found = {text: position(text) for text in set(texts)}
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
    years: Sequence[str],
    places: Sequence[Place],
    problems: Problems,
    *,
    gaps: bool = False,
    remedy: str = "Give one year at a time, with all four digits.",
) -> Axis:
    """The years in order. They must follow one another, unless `gaps` are allowed."""
    slips = [row for row, year in enumerate(years) if not re.fullmatch(r"(19|2\d)\d\d", year)]
    for row in slips:
        problems.add(places[row], f"`{years[row]}` is not a year.", remedy)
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
    remedy = f"Give one year at a time, with all four digits. {LEAVE_OUT_REMEDY}"
    return year_axis(list(first_rows), places, problems, gaps=gaps, remedy=remedy)


def named_rows(table: Table, column: str, axis_name: str) -> Rows:
    """The rows in the table's own order, each known by the text in `column`. Signs go into the
    keys only where the rows could not be told apart without them."""
    texts = table.text(column)
    keys = list(map(key_of, texts))
    signed = [k if t.isalnum() else signed_key_of(t) for k, t in zip(keys, texts, strict=True)]
    labels: dict[str, str] = {}
    for row, key in enumerate(keys if all(keys) and len(set(keys)) == len(keys) else signed):
        if not key or key in labels or key == "total":
            other = f"`{labels[key]}`" if key in labels else "the total"
            found = f"`{texts[row]}` cannot be told from {other} in a figure's name."
            raise refuse(table.place(row, column), found, "Give the row a name of its own.")
        labels[key] = texts[row]
    aliases = {word: key for word, key in zip(signed, labels, strict=True) if word != key}
    aliases |= {key_of(held): key_of(shown) for shown, held in table.held.get(column, {}).items()}
    return Rows.in_order(table, Axis(axis_name, tuple(labels), tuple(texts), aliases))


def years_or_names(table: Table, column: str, *, gaps: bool = False, history: bool = False) -> Rows:
    """Years are put in order, and keep their labels. Any other rows keep the table's order. So do
    years that only a head such as Period marks as years, unless they are a `history`.

    A gap in the years is an error. It gets a warning instead where `gaps` are allowed, and where
    the years are not written plainly, since such rows can also be meant as names. A `history`
    that allows gaps is meant to have them, and gets no warning.
    """
    texts = table.text(column)
    written = {y: text for y, text in table.written.get(column, {}).items() if _is_dressed(text)}
    is_headed_so = may_head_years(column)
    years = [parse_year(text) for text in texts]
    are_four_digits = all(re.fullmatch(r"\d{4}", text) for text in texts)
    if column.endswith("year") and are_four_digits and not all(years):
        years_of(table, column, table.problems)  # This refuses a year such as 0219.
    is_each_once = all(years) and len(set(years)) == len(years)
    as_written = replace(
        table, columns=table.columns | {column: [written.get(t, t) for t in texts]}
    )
    say_so = all(map(says_it_is_a_year, as_written.text(column)))
    if not (is_each_once and (is_headed_so or say_so)):
        if is_headed_so:
            _warn_of_disorder(as_written, column)
            _warn_of_gaps(as_written, column)
        return named_rows(as_written, column, "row")
    labels = dict(zip(map(str, years), as_written.text(column), strict=True))
    backward = next(((labels[a], labels[b]) for a, b in pairwise(labels) if a > b), ())
    if backward and not (say_so or history or column.endswith("year") or is_year_head(column)):
        _warn_of_gaps(as_written, column)
        rows = named_rows(as_written, column, "row")
        return Rows.in_order(rows.table, replace(rows.axes[0], reversed_years=backward))
    table = replace(table, columns=table.columns | {column: list(labels)})
    is_plain = column.endswith("year") and not any(map(_is_dressed, labels.values()))
    keys = years_of(table, column, table.problems, gaps=gaps or not is_plain).keys
    if (gaps or not is_plain) and not history:
        _warn_of_gaps(table, column)
    axis = Axis(
        "year",
        keys,
        tuple(labels[key] if _is_dressed(labels[key]) else key for key in keys),
        {key_of(label): key for key, label in labels.items() if key_of(label) != key},
        () if is_plain or history else backward,
    )
    return arranged(table, table.problems, {column: axis})


def keys_in_names(rows: Axis) -> tuple[str, ...]:
    """The figures of a filer's table are named by its labels, so `PY 2019` gives py_2019. The row
    is still matched with other tables by its year."""
    return tuple(key_of(label) for _, label in rows.rows()) if rows.name == "year" else rows.keys


def _is_dressed(year: str) -> bool:
    """Whether a year has words or marks with it, as `PY 2019` and `2021*` do. `2,019` does not
    count, since a spreadsheet may put a comma in any number."""
    return not re.fullmatch(r"[\d,.\s]+", year)


def _years_in_other_forms(table: Table, column: str) -> list[int | None]:
    """Each row's year, if all are like `19`, like 2019-20, or one day of the year such as
    12/31/2019. Otherwise the list is empty. Under Period or Years such rows need not be yearly,
    and two digits that rise by steps may be ages."""
    texts = table.text(column)
    if not (is_year_head(column) or {"year", "yr"} & set(column.split("_"))):
        return []
    if all(re.fullmatch(r"['’]?\d\d", text) for text in texts):
        years = [whole_year(text[-2:]) for text in texts]
        return [*years] if any(abs(a - b) == 1 for a, b in pairwise(years)) else []
    spans = [re.fullmatch(r"\d\d(\d\d) ?[-–/] ?(?:\d\d)?(\d\d)", text) for text in texts]
    are_single = all(span and (int(span[2]) - int(span[1])) % 100 == 1 for span in spans)
    days = {re.sub(r"^\d{4}(?=-\d\d-)|(?<=/)\d+$", "Y", text) for text in texts}
    return list(map(year_in, texts)) if are_single or len(days) == 1 else []


def _warn_of_gaps(table: Table, column: str) -> None:
    """A row such as 2016-2018 amid the years may fill any gap."""
    texts = table.text(column)
    by_row = _years_in_other_forms(table, column) or list(map(parse_year, texts))
    years = [year for year in by_row if year]
    inner = zip(texts[1:-1], by_row[1:-1], strict=True)
    if not years or any(year_in(text) and not year for text, year in inner):
        return
    if missing := sorted(set(range(min(years), max(years))) - set(years)):
        table.problems.warn(
            YEAR_GAP,
            f"{table.name}/{missing[0]}" + (f"+{len(missing) - 1}-more" if missing[1:] else ""),
            table.place(by_row.index(min(year for year in years if year > missing[0])), column),
            f"The years run from {min(years)} to {max(years)} but leave out {listed(missing)}.",
            "The rows were taken as they are.",
            "Add each missing year. If a table of your own is meant to skip years, give it "
            "`history: true`.",
        )


def _warn_of_disorder(table: Table, column: str) -> None:
    """Years among other labels are not sorted, and so `previous` may not give the year before.
    The order of dates and quarters is checked by each formula that depends on it."""
    if not len(table) or months_to(table.text(column)[-1]) is not None:
        return
    years = _years_in_other_forms(table, column) or list(map(year_in, table.text(column)))
    rows = [row for row, year in enumerate(years) if year]
    for above, row in pairwise(rows):
        if (years[above] or 0) > (years[row] or 0):
            texts = table.text(column)
            other = next((text for text in texts if not parse_year(text)), None)
            cause = (
                f"`{other}` is not one year with four digits" if other else "a year has two rows"
            )
            table.problems.warn(
                YEAR_ORDER,
                table.name,
                table.place(row, column),
                f"`{texts[row]}` comes after `{texts[above]}`.",
                f"The rows keep the table's order, since {cause}.",
                "Put the earliest year first, if any formula depends on the order of the rows.",
            )
            return


def rows_by_year(table: Table) -> Rows:
    """A table that has one row for each year, in order of year."""
    return arranged(table, table.problems, {"year": years_of(table, "year", table.problems)})
