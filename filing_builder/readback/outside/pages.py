"""Reads pages. Every character ends up in a row, a passage, a watermark or a page number."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median

from filing_builder.readback.characters import Character, PageText, Shape, read_pages
from filing_builder.readback.outside.cells import Line, divided, overlap
from filing_builder.readback.outside.charts import without_charts
from filing_builder.readback.outside.content import Page, Passage, Phrase, around
from filing_builder.readback.outside.figure_lines import mark_figures
from filing_builder.readback.outside.panels import unfolded
from filing_builder.readback.outside.side_by_side import parted
from filing_builder.readback.outside.tables import body_of
from filing_builder.readback.outside.words import Word, lines_of, text_of, words_of
from filing_builder.record.entries import Box
from filing_builder.record.paper import FOOT, HEAD

LARGE_TYPE = 26  # points
_PAGE_NUMBER = re.compile(r"(page )?\d+ of \d+|page \d+|- ?\d+ ?-", re.IGNORECASE)
_AMOUNT = re.compile(r"\d[.,]\d|\d%|\$")
_Turning = Callable[[float, float], tuple[float, float]]


def read_outside_pages(task: tuple[Path, Path, Sequence[int], bool]) -> list[Page]:
    """The task is a file, the name for it in messages, the positions of its pages from 0, and
    whether it is a packet of ours."""
    path, name, positions, stamped = task
    return [
        _page(n + 1, _as_shown(text), stamped)
        for n, text in zip(positions, read_pages(path, positions, name), strict=True)
    ]


def _as_shown(text: PageText) -> PageText:
    """In points, and without the text that lies off the edge of the page."""
    unit, characters = text.unit, []
    for c in text.characters:
        half, angle = c.width / 2, math.radians(c.angle)
        x, y = c.x + half * math.cos(angle), c.y - half * math.sin(angle)
        margin = 0.3 * c.size  # A character that is partly cut off may still be read.
        if -margin < x < text.width + margin and -margin < y < text.height + margin:
            characters.append(c)
    if unit == 1:
        return replace(text, characters=characters)
    return replace(
        text,
        width=text.width * unit,
        height=text.height * unit,
        characters=[
            c._replace(x=c.x * unit, y=c.y * unit, width=c.width * unit, size=c.size * unit)
            for c in characters
        ],
        shapes=[
            Shape(s.left * unit, s.top * unit, s.right * unit, s.bottom * unit, s.plain)
            for s in text.shapes
        ],
    )


def _page(number: int, text: PageText, stamped: bool) -> Page:
    by_angle = defaultdict(list)
    for c in text.characters:
        square = round(c.angle / 90) * 90  # The text of a recognized scan is a little askew.
        by_angle[square % 360 if abs(c.angle - square) <= 2 else c.angle].append(c)
    counts = Counter({angle: len(each) for angle, each in by_angle.items() if angle % 90 == 0})
    turn = counts.most_common(1)[0][0] if counts else 0
    page = Page(number, turn, (text.width, text.height), text.unit, pictured=text.pictured)
    upright = _turning(text, page.turn)
    width, height = (text.height, text.width) if page.turn % 180 else (text.width, text.height)
    shapes = [Shape(*_turned_box(shape[:4], upright), shape.plain) for shape in text.shapes]

    words = words_of(_turned(by_angle.pop(page.turn, []), upright))
    page.lines = _passages(number, words)
    page.inked = [word.box for word in words]
    stamps = [word for word in words if stamped and not HEAD < word.y < height - FOOT]
    words = _without_large_overprints(page, _other_than(stamps, words))
    words, charts = without_charts(words, shapes)
    page.asides += [_passage(number, [w for x in lines_of(each) for w in x]) for each in charts]
    lines = _without_numbering(page, divided(lines_of(words)), height)
    page.grid = [[Phrase(c.text, c.box, bool(c.figure)) for c in line.cells] for line in lines]
    lines = parted(unfolded(lines))
    mark_figures(lines, width)
    page.body = body_of(number, lines, shapes)
    for angle, characters in by_angle.items():
        _read_at_angle(page, characters, angle, upright)

    coded = sum(c.text.startswith("(cid:") for c in text.characters) > len(text.characters) / 2
    page.legible = not coded and bool(page.body or page.asides)
    page.blank = not (coded or page.legible or text.pictured or text.strokes > 20)
    page.illustrated = bool(charts) or any(
        not s.plain and min(s.right - s.left, s.bottom - s.top) > 12 for s in shapes
    )
    _add_stamps(page, stamps, height)
    return page


def _turning(text: PageText, turn: int) -> _Turning:
    def upright(x: float, y: float) -> tuple[float, float]:
        right, below = text.width - x, text.height - y
        return {0: (x, y), 90: (below, x), 180: (right, below), 270: (y, right)}[turn]

    return upright if turn else lambda x, y: (x, y)


def _rotation(degrees: float) -> _Turning:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return lambda x, y: (x * cosine - y * sine, x * sine + y * cosine)


def _turned(characters: list[Character], turning: _Turning) -> list[Character]:
    places = (turning(c.x, c.y) for c in characters)
    return [
        Character(c.text, x, y, c.width, c.size, c.angle, c.bold)
        for c, (x, y) in zip(characters, places, strict=True)
    ]


def _turned_box(box: Box, turning: _Turning) -> Box:
    corners = (turning(x, y) for x in box[::2] for y in box[1::2])
    return around((x, y, x, y) for x, y in corners)


def _other_than(taken: list[Word], words: list[Word]) -> list[Word]:
    unwanted = set(taken)
    return [word for word in words if word not in unwanted]


def _passage(page: int, words: list[Word]) -> Passage:
    return Passage(page, text_of(words), around(word.box for word in words), words[0].size)


def _passages(page: int, words: list[Word]) -> list[Passage]:
    return [_passage(page, line) for line in lines_of(word for word in words if word.text)]


def _set_aside(page: Page, passage: Passage, could_be_watermark: bool) -> None:
    is_watermark = could_be_watermark and passage.size >= LARGE_TYPE
    is_watermark = is_watermark and not _AMOUNT.search(passage.text)
    (page.watermarks if is_watermark else page.asides).append(passage)


def _without_large_overprints(page: Page, words: list[Word]) -> list[Word]:
    """Large words that are printed across the text would break up its lines."""
    limit = max(2.5 * median(word.size for word in words), LARGE_TYPE) if words else 0
    small = [word for word in words if word.size <= limit]
    for line in lines_of(word for word in words if word.size > limit and word.text):
        passage = _passage(page.number, line)
        left, top, right, bottom = passage.box
        if any(top < w.middle < bottom and left < w.right and w.left < right for w in small):
            _set_aside(page, passage, could_be_watermark=True)
            words = _other_than(line, words)
    return words


def _read_at_angle(page: Page, characters: list[Character], angle: int, upright: _Turning) -> None:
    level, back = _rotation(angle), _rotation(-angle)
    for passage in _passages(page.number, words_of(_turned(characters, level))):
        passage.box = _turned_box(passage.box, lambda x, y: upright(*back(x, y)))
        page.lines.append(passage)
        page.inked += [] if angle % 90 else [passage.box]
        _set_aside(page, passage, could_be_watermark=angle % 90 != 0)
        _head_a_column(page, passage)


def _head_a_column(page: Page, passage: Passage) -> None:
    """The head of a narrow column may be set on its side, just above the first row."""
    left, _, right, bottom = passage.box
    row = next((row for row in page.rows if row.box[1] > bottom - 2), None)
    if row and row.box[1] - bottom < 3 * passage.size and passage.size < LARGE_TYPE:
        foot = Word("", left, min(right, left + 2 * passage.size), bottom, passage.size, False)
        column = max(row.table.columns, key=lambda column: overlap(column, foot))
        if overlap(column, foot) > -passage.size:
            column.heads.append(passage.text)


def _without_numbering(page: Page, lines: list[Line], height: float) -> list[Line]:
    for n, line in enumerate(lines):
        is_outermost = n in (0, len(lines) - 1)
        if not (n < 3 or n >= len(lines) - 3):
            continue
        is_apart = all(
            abs(line.y - other.y) > 2 * line.size for other in lines if other is not line
        )
        in_margin = is_outermost and is_apart and not 0.12 * height < line.y < 0.8 * height
        for cell in list(line.cells):
            is_bare = in_margin and len(line.cells) == 1 and re.fullmatch(r"\d{1,3}", cell.text)
            if is_bare or _PAGE_NUMBER.fullmatch(cell.text):
                page.numbering.append(_passage(page.number, cell.words))
                line.cells.remove(cell)
    return [line for line in lines if line.cells]


def _add_stamps(page: Page, stamps: list[Word], height: float) -> None:
    for line in _without_numbering(page, divided(lines_of(stamps)), height)[::-1]:
        stamp = Passage(page.number, line.text, line.box, line.size, is_stamp=True)
        page.body.insert(0 if line.y < height / 2 else len(page.body), stamp)
