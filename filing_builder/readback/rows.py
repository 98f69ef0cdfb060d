"""Reads any PDF's pages as rows, each with a label and figures under column heads."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from statistics import median
from typing import NamedTuple

from filing_builder.readback.characters import Character, PageText, read_pages
from filing_builder.record.entries import Box
from filing_builder.record.paper import FOOT, HEAD
from filing_builder.values.numbers import UnreadableValue, parse_number

# Gaps, as parts of the type size.
WORD_GAP, CELL_GAP, SAME_LINE = 0.13, 0.62, 0.4
_KEY = re.compile(r"\d{1,5}|\(\d\d?\)")  # a year, a code or a line's number
_YEAR = re.compile(r"(19|20)\d\d")
_PAGE_NUMBER = re.compile(r"(page )?\d+ of \d+|page \d+|- ?\d+ ?-", re.IGNORECASE)


class Words(NamedTuple):
    text: str
    box: Box


class Entry(NamedTuple):
    """A figure in a row."""

    text: str
    value: float
    box: Box
    head: str


@dataclass(eq=False)
class Row:
    page: int  # from 1
    label: str
    figures: list[Entry]
    box: Box


@dataclass
class RowPage:
    number: int
    turn: int  # the angle at which its text runs; boxes are as on the page turned upright
    rows: list[Row] = field(default_factory=list)
    legible: bool = True
    blank: bool = False


def read_rows(task: tuple[Path, Sequence[int], bool]) -> list[RowPage]:
    """The last part of the task says that the PDF is ours, so that its stamps can be left out."""
    path, positions, stamped = task
    return [
        _row_page(n + 1, page, stamped)
        for n, page in zip(positions, read_pages(path, positions), strict=True)
    ]


def _row_page(number: int, page: PageText, stamped: bool) -> RowPage:
    angles = Counter(c.angle for c in page.characters if c.angle % 90 == 0)
    result = RowPage(number, angles.most_common(1)[0][0] if angles else 0)
    characters = _upright(page, result.turn)
    if stamped:
        characters = [c for c in characters if HEAD < c.y < page.height - FOOT]
    above: list[Words] = []
    for line in _lines(characters):
        cells = [cell for cell in _cells(line) if not _PAGE_NUMBER.fullmatch(cell.text)]
        if cells:
            result.rows.append(_row(number, cells, above))
    for end in (0, -1):  # a bare page number
        if result.rows and not result.rows[end].figures and result.rows[end].label.isdigit():
            del result.rows[end]
    coded = sum(c.text.startswith("(cid:") for c in characters) > len(characters) / 2
    scanned = page.pictured > 0.3 and not any(row.figures for row in result.rows)
    result.legible = not (coded or scanned) and bool(result.rows)
    result.blank = not (result.rows or page.pictured or page.strokes > 20)
    return result


def _upright(page: PageText, turn: int) -> list[Character]:
    """Without watermarks, which run at another angle or are far larger than the text."""
    characters = [c for c in page.characters if c.angle == turn]
    largest = max(2.5 * median(c.size for c in characters), 26) if characters else 0

    def turned(c: Character) -> Character:
        right, below = page.width - c.x, page.height - c.y
        x, y = {0: (c.x, c.y), 90: (below, c.x), 180: (right, below), 270: (c.y, right)}[turn]
        return c._replace(x=x, y=y)

    return [turned(c) if turn else c for c in characters if c.size <= largest]


def _lines(characters: list[Character]) -> Iterator[list[Character]]:
    line: list[Character] = []
    for character in sorted(characters, key=lambda c: c.y):
        if line and character.y - line[0].y > SAME_LINE * min(character.size, line[0].size):
            yield sorted(line, key=lambda c: c.x)
            line = []
        line.append(character)
    if line:
        yield sorted(line, key=lambda c: c.x)


def _words(characters: Sequence[Character]) -> Words:
    first, last = characters[0], characters[-1]
    box = (first.x, first.y - 0.8 * first.size, last.x + last.width, first.y + 0.2 * first.size)
    return Words("".join(c.text for c in characters), box)


def _value(text: str) -> float | None:
    try:
        return parse_number(text).value
    except UnreadableValue:
        return None


def _cells(line: list[Character]) -> Iterator[Words]:
    """Words that stand close are one cell, unless they are numbers in tight columns."""
    cells: list[list[list[Character]]] = []
    last = None
    for c in (c for c in line if not c.text.isspace()):
        if last and c.text == last.text and c.x - last.x < 0.3 * last.width:
            continue  # bold, made by printing twice
        gap = (c.x - last.x - last.width) / (min(c.size, last.size) or 1) if last else CELL_GAP + 1
        if gap > CELL_GAP:
            cells.append([[c]])
        elif gap > WORD_GAP:
            cells[-1].append([c])
        else:
            cells[-1][-1].append(c)
        last = c
    for cell in cells:
        words = [word for word in map(_words, cell) if word.text != "$"]
        if not words:
            continue
        whole = " ".join(word.text for word in words)
        if len(words) > 1 and all(
            re.search(r"\d", w.text) and _value(w.text) is not None for w in words
        ):
            yield from words
        else:
            yield Words(whole, (*words[0].box[:2], *words[-1].box[2:]))


def _row(page: int, cells: list[Words], above: list[Words]) -> Row:
    """`above` holds the cells, so far on the page, that can head a column. It is added to."""
    values = [_value(cell.text) for cell in cells]
    numbers = [cell.text for cell, value in zip(cells, values, strict=True) if value is not None]
    if _numbers_columns(numbers):
        values = [None] * len(cells)
    elif _KEY.fullmatch(cells[0].text):
        values[0] = None
    figures = [
        Entry(cell.text, value, cell.box, _head(cell.box, above))
        for cell, value in zip(cells, values, strict=True)
        if value is not None
    ]
    if not figures and len(cells) > 1:
        above += [cell for cell in cells if not cell.text.startswith("(")]
    label = " ".join(cell.text for cell, value in zip(cells, values, strict=True) if value is None)
    return Row(page, label, figures, (*cells[0].box[:2], *cells[-1].box[2:]))


def _numbers_columns(numbers: list[str]) -> bool:
    """Years in a row, or (1) (2) (3), are heads and not figures."""
    if len(numbers) < 2 or not (
        all(map(_YEAR.fullmatch, numbers)) or all(re.fullmatch(r"\(\d\d?\)", n) for n in numbers)
    ):
        return False
    return {int(b.strip("()")) - int(a.strip("()")) for a, b in pairwise(numbers)} in ({1}, {-1})


def _head(box: Box, above: list[Words]) -> str:
    over = (
        cell.text
        for cell in reversed(above)
        if cell.box[0] < box[2] + 4 and cell.box[2] > box[0] - 4
    )
    return next(over, "")
