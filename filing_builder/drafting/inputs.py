"""Fills an input's cells from what the user typed, or from a table, checking each value."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from filing_builder.drafting.references import References
from filing_builder.drafting.rows import Rows
from filing_builder.figures.blanks import BLANK, is_blank
from filing_builder.figures.formula_tree import Block, Constant
from filing_builder.figures.formula_warnings import distorted
from filing_builder.figures.units import Unit
from filing_builder.problems import Place, listed, refuse, suggest
from filing_builder.problems.catalog.formulas import LOST_PLACES
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.spec.fields import described
from filing_builder.values.axis import Array, Axes, Index, key_of, shape_of
from filing_builder.values.dates import parse_date, serial
from filing_builder.values.numbers import Number, UnreadableValue, is_dash, parse_number
from filing_builder.values.rounding import round_half_up


def typed_number(typed: Typed, unit: Unit, name: str) -> Number:
    """A typed value, within its unit's range and carried to no more places than are printed."""
    try:
        if unit.format.date:
            number = Number(serial(parse_date(typed)), 0, False)
        else:
            number = parse_number(typed)
    except UnreadableValue as error:
        raise refuse(typed.place, f"{name}: {error.found}", error.remedy) from None
    if unit.doubtful(np.array(number.value), number.percent):
        found, remedy = unit.complaint(number.value, not number.percent)
        raise refuse(typed.place, f"{name} {found}", remedy)
    places = min(number.places, unit.most_places)
    return Number(float(round_half_up(number.value, places)), places, number.percent)


class Input:
    """An input block while it is being filled. A cell that could not be read stays NaN."""

    def __init__(
        self,
        references: References,
        pattern: str,
        label: str,
        unit: Unit,
        axes: Axes,
        place: Place,
        line: str,
    ) -> None:
        self.references, self.problems = references, references.problems
        self.unit, self.axes = unit, axes
        self.values = np.full(shape_of(axes), np.nan)
        typed = Constant(self.values, *axes)
        self.block = Block(pattern, label, typed, unit.format, place, line)
        assert self.block.axes == axes, "give the axes in the order of the name"
        self.block.whole, self.block.unit = typed, unit

    def refer(self, at: Index, formula: str, place: Place) -> None:
        keys = [axis.keys[row] for axis, row in zip(self.axes, at, strict=True)]
        self.block.references[at] = self.references.for_cell(formula, self.block, place, keys)

    def from_typed(self, source: Node) -> Block:
        places: dict[Index, Place] = {}
        self._fill(source, (), places)
        self.block.place_at = lambda at: places.get(at, source.place)
        return self.block

    def _fill(self, source: Node, at: Index, places: dict[Index, Place]) -> None:
        name = self.block.name
        if len(at) < len(self.axes) and isinstance(source, Typed):
            for row in range(len(self.axes[len(at)])):
                self._fill(source, (*at, row), places)
        elif len(at) < len(self.axes) and isinstance(source, Section):
            axis = self.axes[len(at)]
            given = {key_of(key): key for key in source}
            unknown = [
                key
                for key in source
                if key_of(key) not in axis.positions or given[key_of(key)] is not key
            ]
            for key in unknown:
                found = f"{name} has no {axis.name} {key}."
                self.problems.add(key.place, found, suggest(key, axis.keys))
            if (missing := [key for key in axis.keys if key not in given]) and not unknown:
                self.problems.add(source.place, f"{name} leaves out {listed(missing)}.", "Add it.")
            for row, wanted in enumerate(axis.keys):
                if wanted in given:
                    self._fill(source[given[wanted]], (*at, row), places)
        elif not isinstance(source, Typed):
            self.problems.add(source.place, f"{name} is {described(source)}.", "Give one value.")
        else:
            places[at] = source.place
            if source.startswith("="):
                self.refer(at, source, source.place)
                return
            with self.problems.collecting():
                number = typed_number(source, self.unit, name)
                self.values[at] = number.value
                self.block.widen(at, number.places)
                self.block.dashes += [at] * is_dash(source)
                if not self.unit.format.date:
                    typed = np.array([parse_number(source).value])
                    self._warn_if_rounded(typed, np.array([number.value]), lambda _: source.place)

    def from_table(self, rows: Rows, columns: Sequence[str], empty: float | None) -> Block:
        """Several columns make up the last axis. `empty` is what an empty cell means, if
        anything: a number, or `BLANK`."""
        table, block, unit = rows.table, self.block, self.unit
        several = len(self.axes) > len(rows.axes)
        present = rows.numbers >= 0
        block.allows_blanks = empty is not None and bool(is_blank(empty))
        absent = BLANK if block.allows_blanks else np.nan
        for position, column in enumerate(columns):
            last = (position,) if several else ()
            reader = table.dates if unit.format.date else table.numbers
            read = reader(column, allow_empty=empty is not None)
            doubtful = unit.doubtful(read.values, read.percent)
            if read.stored and not unit.amount:  # A workbook holds 5.51% as 0.0551.
                doubtful &= unit.doubtful(read.values, True)
            faults = []
            for row in np.flatnonzero(doubtful).tolist():
                found, remedy = unit.complaint(read.values[row], not read.percent[row])
                faults.append((row, f"{column} {found}", remedy))
            table.report(column, faults)
            if unit.format.percent and not read.stored and read.percent.any():
                self._check_signs(rows, column, ~read.percent & ~doubtful & (abs(read.values) > 0))
            values = np.where(doubtful, np.nan, round_half_up(read.values, unit.most_places))
            self._warn_if_rounded(read.values, values, partial(table.place, column=column))
            values = np.where(read.empty, np.nan if empty is None else empty, values)
            self.values[(..., *last)] = np.where(present, values[rows.numbers], absent)
            places = np.minimum(read.places, unit.most_places)[rows.numbers]
            for at in np.argwhere(present & (places > unit.format.value_places)).tolist():
                block.widen((*at, *last), int(places[tuple(at)]))
            if not unit.amount:  # Among amounts, a dash is the usual way to write zero.
                texts, zeros = table.text(column), present & (values[rows.numbers] == 0)
                for at in np.argwhere(zeros).tolist():
                    block.dashes += [(*at, *last)] * is_dash(texts[rows.numbers[tuple(at)]])
            for at in np.argwhere(np.isin(rows.numbers, list(read.formulas))).tolist():
                row = int(rows.numbers[tuple(at)])
                self.refer((*at, *last), read.formulas[row], table.place(row, column))

        def place_at(at: Index) -> Place:
            row = max(int(rows.numbers[at[: len(rows.axes)]]), 0)
            return table.place(row, columns[at[-1] if several else 0])

        block.place_at = place_at
        return block

    def _warn_if_rounded(self, typed: Array, kept: Array, place: Callable[[int], Place]) -> None:
        """Cents are dropped from a column of amounts without a word, unless they add up."""
        lost = distorted(typed, kept)
        sums = (np.array(np.nansum(abs(values))) for values in (typed, kept))
        if self.unit.amount and not distorted(next(sums), next(sums)):
            lost &= kept == 0
        for row in np.flatnonzero(lost)[:1].tolist():
            value = np.format_float_positional(typed[row], 12, fractional=False, trim="-")
            self.problems.warn(
                LOST_PLACES,
                self.block.name,
                place(row),
                f"{self.block.name} has {value}, which has more places than are carried.",
                f"It was taken as {kept[row]:,.{self.unit.most_places}f}.",
                "Check the unit that it is in.",
            )

    def _check_signs(self, rows: Rows, column: str, bare: np.ndarray) -> None:
        found = f"{column} has no % sign here, although other rows have one."
        remedy = "Write it with the % sign."
        rows.table.report(column, [(row, found, remedy) for row in np.flatnonzero(bare).tolist()])
