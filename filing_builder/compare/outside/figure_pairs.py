"""Pairs the figures of two rows by their columns."""

from collections.abc import Iterator

from filing_builder.compare.outside.label_forms import (
    has_letters,
    label_words,
    masked,
    spelling,
    word_likeness,
)
from filing_builder.compare.outside.sequences import alike, best_in_order, stretches
from filing_builder.pdf_pages.reading.content import Cell, Column, Row, Table

Pair = tuple[Cell | None, Cell | None]


def equal(old: Cell, new: Cell) -> bool:
    """A % sign may have moved between the column's head and its figures."""
    if old.value is None or new.value is None:
        return spelling(old.text) == spelling(new.text)
    if ("%" in old.text) != ("%" in new.text):
        with_sign, without = (old, new) if "%" in old.text else (new, old)
        is_in_head = any(sign in without.column.head.lower() for sign in ("%", "percent"))
        if is_in_head and round((with_sign.value or 0) * 100, 9) == without.value:
            return True
    return old.value == new.value


class FigurePairs:
    def __init__(self) -> None:
        self._columns: dict[tuple[Table, Table], dict[Column, Column]] = {}

    def are_in_one_column(self, old: Row, before: Cell, new: Row, after: Cell) -> bool:
        """Figures that were paired by their order alone may stand in different columns."""
        if pairs := self._columns.get((old.table, new.table)):
            return pairs.get(after.column) is before.column
        return old.table.figure_columns.index(before.column) == new.table.figure_columns.index(
            after.column
        )

    def of(self, old: Row, new: Row) -> Iterator[Pair]:
        tables = old.table, new.table
        are_headed = all(any(column.heads for column in table.figure_columns) for table in tables)
        if not are_headed and len(old.table.figure_columns) != len(new.table.figure_columns):
            yield from _without_heads(old.figures, new.figures)
            return
        if tables not in self._columns:
            self._columns[tables] = _pair_columns(
                old.table.figure_columns, new.table.figure_columns
            )
        waiting = {figure.column: figure for figure in old.figures}
        for figure in new.figures:
            column = self._columns[tables].get(figure.column)
            yield waiting.pop(column, None) if column else None, figure
        yield from ((figure, None) for figure in waiting.values())


def _pair_columns(old: list[Column], new: list[Column]) -> dict[Column, Column]:
    """Pairs columns by their heads, then by their heads without dates, and then by place."""
    pairs: dict[Column, Column] = {}

    def free(columns: list[Column]) -> list[Column]:
        return [c for c in columns if c not in pairs and c not in pairs.values()]

    def undated(column: Column) -> object:
        is_series = not has_letters(label_words(column.heads[-1])) if column.heads else True
        # If some years of a series are on both sides, the others are years that came or went.
        has_rolled = any(masked(each.head) == masked(column.head) for each in pairs)
        return None if has_rolled or (is_series and not _is_date(column)) else masked(column.head)

    def likeness(was: Column, now: Column) -> float:
        """One word in common does not move a column in a table that has kept its width."""
        has_moved = len(old) == len(new) and old.index(was) != new.index(now)
        found = _likeness(was, now)
        return 0 if has_moved and found < 0.75 else found

    for key in (lambda c: spelling(c.head) or None, lambda c: label_words(c.head) or None, undated):
        for was, now in alike(free(old), free(new), key):
            if len(was) == len(now):
                pairs.update(zip(now, was, strict=True))
    for between in stretches(old, new, pairs):
        was, now = (free(list(side)) for side in between)
        pairs.update((b, a) for a, b in best_in_order(was, now, likeness))
    if [c.number for c in old if c.number] == [c.number for c in new if c.number]:
        for was, now in alike(free(old), free(new), lambda column: column.number or None):
            if len(was) == len(now) == 1 and not all(map(_is_numbered, (*was, *now))):
                pairs[now[0]] = was[0]
    for between in stretches(old, new, pairs):
        was, now = (free(list(side)) for side in between)
        if len(was) == len(now) and len(old) == len(new):
            renamed = zip(now, was, strict=True)
            pairs.update(pair for pair in renamed if not all(map(_is_numbered, pair)))
    return pairs


def _is_date(column: Column) -> bool:
    return bool(column.heads) and column.heads[-1].count("/") == 2


def _is_numbered(column: Column) -> bool:
    """A year's or an age's column is never the same as another year's or age's."""
    return bool(column.heads) and column.heads[-1].split()[-1][0].isdigit()


def _likeness(old: Column, new: Column) -> float:
    likeness = word_likeness(label_words(old.head), label_words(new.head))
    return likeness + (bool(old.number) and old.number == new.number) if likeness >= 0.6 else 0


def _without_heads(old: list[Cell], new: list[Cell]) -> Iterator[Pair]:
    """Pairs them in order if there are as many of each, or else by value and by position."""
    if len(old) == len(new):
        yield from zip(old, new, strict=True)
        return

    def likeness(was: Cell, now: Cell) -> float:
        return 2 * equal(was, now) + (abs(was.box[2] - now.box[2]) < 12)

    pairs = {now: was for was, now in best_in_order(old, new, likeness)}
    yield from ((pairs.get(figure), figure) for figure in new)
    yield from ((figure, None) for figure in old if figure not in pairs.values())
