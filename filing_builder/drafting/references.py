"""Users' formulas, bound to the figures that they name once every exhibit has been stated."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from filing_builder.figures.argument_doubts import Doubt
from filing_builder.figures.catalog import Catalog, Match
from filing_builder.figures.formula_tree import Block, Cell, Expression, Naming
from filing_builder.figures.formula_words import Words
from filing_builder.figures.matching import Column, Matcher
from filing_builder.figures.parser import parse_formula
from filing_builder.figures.shaping import Later, Pick, Stack
from filing_builder.figures.text_columns import Text
from filing_builder.problems import InputError, Place, Problems, listed, refuse
from filing_builder.values.axis import Axis


class References:
    def __init__(self, catalog: Catalog, problems: Problems) -> None:
        self.catalog, self.problems = catalog, problems
        self.failed: set[str] = set()  # exhibits that could not be stated
        self._abandoned: set[str] = set()  # those of them that are left once all have been tried
        self.waiting: list[Later] = []
        self.texts: dict[str, Text] = {}  # the columns of text, by their full names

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
        if name.lower().partition(".")[0] in self.failed or exhibit in self._abandoned:
            raise InputError  # That exhibit's own problems have been reported.
        return self.catalog.match(name, place)

    def cell(self, name: str, exhibit: str, place: Place) -> Cell:
        return self.match(name, exhibit, place).single(place)

    def formula(
        self,
        text: str,
        exhibit: str,
        place: Place,
        matcher: Matcher | None = None,
        aliases: Mapping[str, str] | None = None,
    ) -> Expression:
        """An alias stands for another first word of a name."""

        def figure(name: str) -> Column:
            first, dot, rest = name.lower().partition(".")
            if aliases and first in aliases:
                name = f"{aliases[first]}{dot}{rest}"
            found = (
                self._text(name.lower(), exhibit) or self.match(name, exhibit, place).expression()
            )
            if isinstance(found, Text):
                found.is_read = True
            rows = lining_up.rows
            if rows and any(_have_same_keys(axis, rows) for axis in found.axes):
                return lining_up.onto(found, rows)
            return found

        def warn(doubt: Doubt) -> None:
            kind, about, *sentences = doubt
            self.problems.warn(kind, f"{exhibit}/{about}", place, *sentences)

        lining_up = replace(matcher or Matcher(), doubt=warn)
        return parse_formula(text, place, figure, lining_up)

    def _text(self, name: str, exhibit: str) -> Text | None:
        """A column of text or one row of it, unless a figure has that name."""
        for full in () if self.catalog.find(name) else (f"{exhibit}.{name}", name):
            column, _, row = full.rpartition(".")
            if (full in self.texts or column in self.texts) and not self.catalog.find(full):
                if full in self.texts:
                    return self.texts[full]
                text = self.texts[column]
                text.is_read = True
                if (position := text.axes[0].named.get(row)) is not None:
                    return Text([text.words[position]], f'"{text.words[position]}"')
        return None

    def _key_column(self, exhibit: str, rows: Axis, other: Axis) -> Text | None:
        """A column of text beside `rows` that has the head of the other table's rows.

        It is this table's own, or else that of another table with the same rows.
        """
        heads = {other.name} | {
            name.partition(".")[2]
            for name, text in self.texts.items()
            if text.names_rows and text.axes == (other,)
        }
        found = {
            name.partition(".")[0]: text
            for name, text in self.texts.items()
            if name.partition(".")[2] in heads and text.axes == (rows,) and not text.names_rows
        }
        if exhibit in found:
            return found[exhibit]
        agree = len({tuple(text.words) for text in found.values()}) == 1
        return next(iter(found.values())) if agree else None

    def later(self, later: Later) -> Later:
        self.waiting.append(later)
        return later

    def for_cell(self, text: str, block: Block, place: Place, keys: Sequence[str] = ()) -> Later:
        """One cell's formula. A plain reference is taken as it is; a calculation is rounded."""

        def find() -> Expression:
            found = at_keys(self.formula(text, block.exhibit, place), keys, text, place)
            return found if isinstance(found.term({}), Cell) else block.as_printed(found)

        return self.later(Later(find))

    def for_line(
        self,
        text: str,
        exhibit: str,
        place: Place,
        rows: Axis | None = None,
        aliases: Mapping[str, str] | None = None,
        allows_blanks: bool = False,
    ) -> Expression:
        """One figure's formula. `rows` are those of the table that it stands under, if any."""

        def find() -> Expression:
            matcher = None
            if rows is not None:
                key_column = partial(self._key_column, exhibit, rows)
                matcher = Matcher(rows, False, allows_blanks, key_column)
            return at_keys(self.formula(text, exhibit, place, matcher, aliases), (), text, place)

        return self.later(_Written(find))

    def for_column(
        self, text: str, exhibit: str, place: Place, rows: Axis, allows_blanks: bool = False
    ) -> Later:
        def find() -> Expression:
            matcher = Matcher(rows, True, allows_blanks, partial(self._key_column, exhibit, rows))
            found = self.formula(text, exhibit, place, matcher)
            if found.axes in ((), (rows,)):
                return found
            return _Rows(rows, [at_keys(found, [key], text, place) for key in rows.keys], found)

        return self.later(_Written(find, rows))

    def bind(self) -> None:
        self._abandoned = set(self.failed)
        for later in self.waiting:
            with self.problems.collecting():
                later.bind()


def _have_same_keys(one: Axis, other: Axis) -> bool:
    return one != other and one.positions.keys() == other.positions.keys()


class _Written(Later):
    """A user's formula. In its description, brackets keep a name with a comma in one piece."""

    def describe(self, naming: Naming) -> Words:
        def bracketed(block: Block) -> str:
            return f"[{name}]" if "," in (name := naming(block)) else name

        is_one_name = len(names := [*self.reads()]) == 1
        plain = super().describe(naming)
        if is_one_name and plain.text.startswith(naming(names[0])) and plain.binding == 9:
            return plain
        return super().describe(bracketed)


class _Rows(Stack):
    """A formula taken row by row, which is still described as it was written."""

    def __init__(self, rows: Axis, parts: list[Expression], written: Expression) -> None:
        super().__init__(rows, parts)
        self.describe = written.describe  # type: ignore[method-assign]


def at_keys(column: Expression, keys: Sequence[str], text: str, place: Place) -> Expression:
    """The cell of a column that has the same year, group or row as the cell being filled."""
    for axis in column.axes:
        key = next((key for key in keys if key in axis.named), None)
        if key is None:
            wanted = f"none for {' or '.join(keys)}" if keys else "one figure is needed here"
            raise refuse(
                place,
                f"`{text}` has a figure for each of {listed(axis.keys)}, but {wanted}.",
                "Name one of them, or a column with the same rows.",
            )
        column = Pick(column, axis, axis.named[key])
    return column
