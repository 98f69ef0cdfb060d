"""Words in a user's formula: a column of text or a quotation, and the tests that compare them."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from filing_builder.figures.formula_tree import Constant, Expression, Position, Term
from filing_builder.figures.formula_words import Worded, Words
from filing_builder.values.axis import Axes, Axis, MismatchError, shape_of, united
from filing_builder.values.dates import from_serial, parse_date, serial
from filing_builder.values.numbers import UnreadableValue, parse_number

LONGEST_QUOTATION = 200  # A spreadsheet's formula holds no more than 255 characters in quotes.


class Text:
    """A word for each row of `axis`, or one quotation. `called` is its name in a footnote."""

    def __init__(
        self, words: Sequence[str], called: str, axis: Axis | None = None, names_rows: bool = False
    ) -> None:
        self.words, self.called, self.names_rows = words, called, names_rows
        self.axes: Axes = () if axis is None else (axis,)
        self.is_read = False  # Some formula depends on its words.

    def at(self, position: Position) -> str:
        return self.words[position[self.axes[0].name] if self.axes else 0]

    def as_number(self) -> Expression:
        """The names of rows may be years or dates, and so may a quotation."""
        if self.names_rows:
            with suppress(UnreadableValue):
                years = self.axes[0].keys if self.axes and self.axes[0].name == "year" else ()
                return self._constant(
                    Constant, [parse_number(w).value for w in years or self.words]
                )
        if (self.names_rows or not self.axes) and not any(map(str.isdigit, self.words)):
            with suppress(UnreadableValue):
                return self._constant(Dates, [serial(parse_date(word)) for word in self.words])
        if not self.axes:
            raise MismatchError(
                f"{self.called} is text, and a formula gives only numbers and dates. "
                "Text can be compared with a column of text, or looked up."
            )
        raise MismatchError(
            f"{self.called} is a column of text, so it can only be compared, as in "
            f'= "{self.words[0][:40]}", or used in contains() or lookup().'
        )

    def _constant(self, kind: type[Constant], values: list[float]) -> Constant:
        return kind(values if self.axes else values[0], *self.axes, called=self.called)


class Dates(Constant):
    def term(self, at: Position) -> Term:
        day = from_serial(float(self.values[tuple(at[axis.name] for axis in self.axes)]))
        written = Words(f"DATE({day.year}, {day.month}, {day.day})")
        return Worded(serial(day), written, written.text.replace(" ", ""))


def plain(word: str) -> str:
    """Capitals and extra spaces make no difference."""
    return " ".join(word.casefold().split())


class Test(Constant):
    """1 where two texts pass a test, and 0 where they do not. The patterns are over {0} and {1}."""

    def __init__(
        self, a: Text, b: Text, passes: Callable[[str, str], bool], written: Words, spreadsheet: str
    ) -> None:
        axes = united([a.axes, b.axes])
        if len(axes) > 1:
            raise MismatchError(f"{a.called} and {b.called} do not have the same rows.")
        rows = [{axes[0].name: row} for row in range(len(axes[0]))] if axes else [{}]
        super().__init__([passes(plain(a.at(row)), plain(b.at(row))) for row in rows], *axes)
        self.values = self.values.reshape(shape_of(axes))
        self.texts, self.written, self.spreadsheet = (a, b), written, spreadsheet

    def term(self, at: Position) -> Term:
        value = float(self.values[tuple(at[axis.name] for axis in self.axes)])
        words = [text.at(at) for text in self.texts]
        if max(map(len, words)) > LONGEST_QUOTATION:
            return value
        quoted = ['"{}"'.format(word.replace('"', '""')) for word in words]
        return Worded(value, self._filled(quoted), self.spreadsheet.format(*map(plain, quoted)))

    def describe(self, naming: object) -> Words:
        return self._filled([text.called for text in self.texts])

    def _filled(self, words: list[str]) -> Words:
        return self.written._replace(text=self.written.text.format(*words))


def equals(a: Text, b: Text) -> Test:
    return Test(a, b, str.__eq__, Words("{0} = {1}", 1), "IF(EXACT({0},{1}),1,0)")


def differs(a: Text, b: Text) -> Test:
    return Test(a, b, str.__ne__, Words("{0} <> {1}", 1), "IF(EXACT({0},{1}),0,1)")


def contains(a: Text, b: Text) -> Test:
    written = Words("CONTAINS({0}, {1})")
    return Test(a, b, str.__contains__, written, "IF(ISNUMBER(FIND({1},{0})),1,0)")
