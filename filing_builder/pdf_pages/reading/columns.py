"""Sorts the phrases of a table's rows into columns."""

from itertools import pairwise

from filing_builder.pdf_pages.reading.content import Column
from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import LINE_NUMBER
from filing_builder.pdf_pages.reading.shapes import Rules, overlap

Placed = dict[Column, Phrase]  # one row


def columns_of(
    rows: list[Line], heads: list[Line], rules: Rules
) -> tuple[list[Column], list[Placed]]:
    """The numbers show where the columns are, and the words are then fitted among them."""
    columns: list[Column] = []
    placed: list[Placed] = [{} for _ in rows]
    known: dict[tuple[int, int], Column] = {}  # the column of each place where a number has been
    words = []
    for row, cells in sorted(
        zip(rows, placed, strict=True), key=lambda pair: -len(pair[0].phrases)
    ):
        for phrase in _with_line_number(row):
            if not phrase.figure:
                words.append((phrase, cells))
                continue
            column = known.get(place := (round(phrase.left), round(phrase.right)))
            if not column or column in cells:
                column = known[place] = _home(phrase, columns, cells)
            cells[column] = phrase
            column.opens_range |= phrase.opens_range
            column.has_figures |= phrase.is_figure
    for phrase, cells in sorted(words, key=lambda each: each[0].right - each[0].left):
        _place_words(phrase, columns, cells)
    columns.sort(key=lambda column: column.left + column.right)
    for before, column in list(pairwise(columns)):
        if _are_one(before, column, placed, heads, rules):
            column.left, column.opens_range = (
                min(before.left, column.left),
                before.opens_range or column.opens_range,
            )
            column.has_figures |= before.has_figures
            columns.remove(before)
            for cells in placed:
                if before in cells:
                    cells[column] = cells.pop(before)
    return columns, placed


def _with_line_number(row: Line) -> list[Phrase]:
    """A line's number and its label are one cell, however far apart they are."""
    first, *rest = row.phrases
    if first.is_figure or not LINE_NUMBER.fullmatch(first.text):
        return row.phrases
    if rest and not rest[0].figure:
        return [Phrase([*first.words, *rest[0].words]), *rest[1:]]
    first.figure = None
    return row.phrases


def _home(phrase: Phrase, columns: list[Column], taken: Placed) -> Column:
    free = [column for column in columns if column not in taken]
    column = max(free, key=lambda column: overlap(column, phrase), default=None)
    if not column or overlap(column, phrase) <= 0:
        columns.append(column := Column(phrase.left, phrase.right))
    column.left, column.right = min(column.left, phrase.left), max(column.right, phrase.right)
    return column


def _place_words(phrase: Phrase, columns: list[Column], cells: Placed) -> None:
    """Words that run across several columns belong to the first of them."""
    under = sorted((c for c in columns if overlap(c, phrase) > 0), key=lambda c: c.left)
    under = [c for c in under if c not in cells] or [c for c in under if not cells[c].figure]
    if len(under) < 2 and not any(column in cells for column in under):
        cells[_home(phrase, columns, cells)] = phrase
    elif other := cells.get(under[0]):
        first, second = sorted((other, phrase), key=lambda each: each.left)
        cells[under[0]] = Phrase([*first.words, *second.words])
    else:
        cells[under[0]] = phrase


def _are_one(
    before: Column, after: Column, rows: list[Placed], heads: list[Line], rules: Rules
) -> bool:
    """A dash may be centered under figures that are set to the right, or a total be set off."""
    if any(before in cells and after in cells for cells in rows):
        return False
    one = next(cells[after] for cells in rows if after in cells)
    if rules.upright(before.right, after.left, one.y - 2):
        return False
    over = [
        {p for line in heads for p in line.phrases if overlap(p, column) > 0}
        for column in (before, after)
    ]
    has_own_heads = bool(over[0] - over[1] and over[1] - over[0])
    are_words = not (before.has_figures or after.has_figures)
    is_near = after.left - before.right < (3 if heads else 0.5) * one.size
    return not has_own_heads and (is_near or are_words)
