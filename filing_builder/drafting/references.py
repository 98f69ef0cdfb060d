"""Users' formulas, bound to the figures that they name once every exhibit has been stated."""

from collections.abc import Sequence

from filing_builder.figures.catalog import Catalog, Match
from filing_builder.figures.formula_tree import Block, Cell, Expression
from filing_builder.figures.formulas import look_up
from filing_builder.figures.parser import parse_formula
from filing_builder.figures.shaping import Later, Pick, Stack
from filing_builder.problems import InputError, Place, Problems, listed, refuse
from filing_builder.values.axis import Axis


class References:
    def __init__(self, catalog: Catalog, problems: Problems) -> None:
        self.catalog, self.problems = catalog, problems
        self.failed: set[str] = set()  # exhibits that could not be stated
        self.waiting: list[Later] = []

    def match(self, name: str, exhibit: str, place: Place) -> Match:
        """A figure by its full name, by its name within `exhibit`, or as `[line]` of it."""
        if name.startswith("["):
            line = name[1:-1].lower()
            for block in self.catalog.blocks:
                if block.exhibit == exhibit and block.line.lower() == line:
                    return Match(block, {})
            raise refuse(place, f"This exhibit has no line {name}.", "Correct the number.")
        if found := self.catalog.find(f"{exhibit}.{name}"):
            return found
        if name.lower().partition(".")[0] in self.failed:
            raise InputError  # its own problems have been reported
        return self.catalog.match(name, place)

    def cell(self, name: str, exhibit: str, place: Place) -> Cell:
        return self.match(name, exhibit, place).single(place)

    def formula(
        self, text: str, exhibit: str, place: Place, rows: Axis | None = None
    ) -> Expression:
        def figure(name: str) -> Expression:
            found = self.match(name, exhibit, place).expression()
            for axis in found.axes:
                if rows is not None and rows not in found.axes and set(axis.keys) == set(rows.keys):
                    return look_up(found, axis, rows, rows.keys)
            return found

        return parse_formula(text, place, figure)

    def later(self, later: Later) -> Later:
        self.waiting.append(later)
        return later

    def for_cell(self, text: str, block: Block, place: Place, keys: Sequence[str] = ()) -> Later:
        """One cell's formula. A plain reference is taken as it is; a calculation is rounded."""

        def find() -> Expression:
            found = at_keys(self.formula(text, block.exhibit, place), keys, text, place)
            return found if isinstance(found.term({}), Cell) else block.as_printed(found)

        return self.later(Later(find))

    def for_line(self, text: str, exhibit: str, place: Place) -> Expression:
        return self.later(
            Later(lambda: at_keys(self.formula(text, exhibit, place), (), text, place))
        )

    def for_column(self, text: str, exhibit: str, place: Place, rows: Axis) -> Later:
        def find() -> Expression:
            found = self.formula(text, exhibit, place, rows)
            if found.axes in ((), (rows,)):
                return found
            return _Rows(rows, [at_keys(found, [key], text, place) for key in rows.keys], found)

        return self.later(Later(find, rows))

    def bind(self) -> None:
        for later in self.waiting:
            with self.problems.collecting():
                later.bind()


class _Rows(Stack):
    """A formula taken row by row, which is still described as it was written."""

    def __init__(self, rows: Axis, parts: list[Expression], written: Expression) -> None:
        super().__init__(rows, parts)
        self.describe = written.describe  # type: ignore[method-assign]


def at_keys(column: Expression, keys: Sequence[str], text: str, place: Place) -> Expression:
    """The cell of a column that has the same year, group or row as the cell being filled."""
    for axis in column.axes:
        key = next((key for key in keys if key in axis.positions), None)
        if key is None:
            wanted = f"none for {' or '.join(keys)}" if keys else "one figure is needed here"
            raise refuse(
                place,
                f"`{text}` has a figure for each of {listed(axis.keys)}, but {wanted}.",
                "Name one of them, or a column with the same rows.",
            )
        column = Pick(column, axis, axis.positions[key])
    return column
