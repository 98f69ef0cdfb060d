"""Lines up the columns of a user's formula that come from tables with different rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from filing_builder.figures import formulas
from filing_builder.figures.argument_doubts import Doubt, misspellings
from filing_builder.figures.blanks import BLANK
from filing_builder.figures.formula_tree import Constant, Expression
from filing_builder.figures.shaping import Called
from filing_builder.figures.text_columns import Text, plain
from filing_builder.problems import listed
from filing_builder.problems.catalog.formulas import NO_SUCH_TEXT
from filing_builder.values.axis import Axis, MismatchError, key_of
from filing_builder.values.signs import signed_key_of

Column: TypeAlias = Expression | Text
_ONE_ROW = Axis("row", ("only",))


@dataclass(frozen=True)
class Matcher:
    """`rows` are those of the table that the formula is in.

    With `allows_blanks`, a row that another table lacks is blank. `key_column` gives the column of
    text, if there is one, that says which of another table's rows each of `rows` belongs to.
    """

    rows: Axis | None = None
    fills_rows: bool = False  # The formula is a column's, and not a total's.
    allows_blanks: bool = False
    key_column: Callable[[Axis], Text | None] = lambda axis: None
    doubt: Callable[[Doubt], None] = lambda doubt: None

    def matched(self, columns: Sequence[Column]) -> list[Column]:
        """The table's own rows decide. Without them, the column with the fewest rows does."""
        columns = list(columns)
        axes = [axis for column in columns for axis in column.axes]
        for target in sorted(axes, key=lambda axis: (axis != self.rows, len(axis))):
            if any(target in column.axes for column in columns):
                columns = [self.onto(column, target) for column in columns]
        return columns

    def onto(self, column: Column, target: Axis) -> Column:
        """The column with the rows of `target`. It is left as it is if it runs along another
        axis."""
        is_own = target == self.rows
        for axis in () if target in column.axes else column.axes:
            missing = [key for key in target.keys if key not in axis.named]
            overlaps = len(missing) < len(target)
            if not missing and (is_own or len(axis) == len(target) or axis.name == "year"):
                return _moved(column, axis, target, target.keys)
            if is_own and (keys := self.key_column(axis)):
                keys.is_read = True
                return self.look_up(keys, column, formulas.blank() if self.allows_blanks else None)
            if is_own and overlaps and self.allows_blanks:
                return _moved(column, axis, target, target.keys)
            if axis.name == target.name or (is_own and overlaps):
                raise MismatchError(_unmatched(column, axis, target, missing, is_own))
        return column

    def look_up(self, keys: Text, column: Column, otherwise: Expression | None = None) -> Column:
        """For each of `keys`, the row of another table's column that has that name."""
        if len(column.axes) != 1:
            raise MismatchError("lookup() needs a single column to look in.")
        [old] = column.axes
        names = _rows_named(keys.words, old)
        if not all(names):
            self._report_unknown(keys, names, column, is_error=otherwise is None)
        new = keys.axes[0] if keys.axes else _ONE_ROW
        found = _moved(column, old, new, names)
        if isinstance(found, Text):
            words = found.words
            return Text(words, f"LOOKUP({keys.called}, {found.called})", new if keys.axes else None)
        assert isinstance(column, Expression)
        if not all(names) and otherwise is not None:
            found = formulas.when(Constant(list(map(bool, names)), new), found, otherwise)
        if not keys.axes:
            found = formulas.pick(found, row="only")
        shown = [Constant(0, called=keys.called), column, *([otherwise] if otherwise else [])]
        return Called("LOOKUP", shown, found)

    def _report_unknown(self, keys: Text, names: list[str], column: Column, is_error: bool) -> None:
        labels = [label for _, label in column.axes[0].rows()]
        unknown = [word for word, name in zip(keys.words, names, strict=True) if not name]
        lacking = listed(dict.fromkeys(word or "(empty)" for word in unknown))
        found = f"{_name(column)} has no row for {lacking}. Its rows are {listed(labels, most=40)}."
        if is_error:
            raise MismatchError(
                f"{found} Add the row, or say what to use in its place, "
                "as in lookup(text, column, 1)."
            )
        if keys.axes and not any(names):
            assumed, remedy = "The look-up finds no row at all.", "Write the names alike in both."
            self.doubt(Doubt(NO_SUCH_TEXT, keys.called, found, assumed, remedy))
        else:
            for doubt in misspellings(keys.called, unknown, labels):
                self.doubt(doubt)


def _name(column: Column) -> str:
    return column.called if isinstance(column, Text) else column.describe(lambda b: b.name).text


def _unmatched(column: Column, axis: Axis, target: Axis, missing: list[str], is_own: bool) -> str:
    if not missing:
        extra = listed(axis.label(key) for key in axis.keys if key not in target.positions)
        return f"{_name(column)} has the rows {extra}, which the column beside it lacks."
    found = f"{_name(column)} has no row for {listed(map(target.label, missing))}."
    if len(missing) == len(target):
        return f"{found} To choose its row by a column of text, use lookup(text, column)."
    return (
        found + " Add what is missing, or put the formula in a column with `blanks: true`." * is_own
    )


def _moved(column: Column, old: Axis, new: Axis, keys: Sequence[str]) -> Column:
    rows = [old.named.get(key) for key in keys]
    if isinstance(column, Text):
        words = ["" if row is None else column.words[row] for row in rows]
        return Text(words, column.called, new, column.names_rows and old.name == new.name)
    found = [None if row is None else old.keys[row] for row in rows]
    return formulas.look_up(column, old, new, found, otherwise=BLANK)


def _rows_named(words: Sequence[str], rows: Axis) -> list[str]:
    """The key of the row that each word names, if any does. A sign tells rows apart, so A+ is never
    taken for A, nor -5% for 5%."""
    signed = {key: signed_key_of(label) for key, label in rows.rows()}
    known = {
        word: key
        for word, row in rows.named.items()
        if signed[key := rows.keys[row]] == key_of(rows.label(key))
    }
    known |= {word: key for key, word in signed.items()}
    by_label = {plain(label): key for key, label in rows.rows()}
    found = {w: by_label.get(plain(w)) or known.get(signed_key_of(w), "") for w in set(words)}
    return [found[word] for word in words]


def sum_if(names: Text, wanted: Text, column: Expression) -> Expression:
    """For each of `wanted`, the sum of the column's rows that have it among `names`."""
    [old] = names.axes
    if column.axes != names.axes:
        raise MismatchError(f"{names.called} and {_name(column)} do not have the same rows.")
    members: dict[str, list[str]] = {}
    for key, name in zip(old.keys, names.words, strict=True):
        members.setdefault(plain(name), []).append(key)
    new = wanted.axes[0] if wanted.axes else _ONE_ROW
    sums = formulas.sum_by(column, old, new, (members.get(plain(w), []) for w in wanted.words))
    shown = [*(Constant(0, called=each.called) for each in (names, wanted)), column]
    return Called("SUMIF", shown, sums if wanted.axes else formulas.pick(sums, row="only"))
