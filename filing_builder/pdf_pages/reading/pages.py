"""Reads a page. Every character ends up in a row, a passage, a watermark or a page number."""

import math
import re
from collections import Counter
from collections.abc import Callable
from statistics import median

from filing_builder.pdf_pages.reading.charts import without_charts
from filing_builder.pdf_pages.reading.content import UNREADABLE, Page, Passage, Spaced
from filing_builder.pdf_pages.reading.drawing import Characters, Drawing
from filing_builder.pdf_pages.reading.figure_lines import mark_figures
from filing_builder.pdf_pages.reading.panels import unfolded
from filing_builder.pdf_pages.reading.phrases import Line, Phrase, divided
from filing_builder.pdf_pages.reading.shapes import Rules, Shape, around, overlap
from filing_builder.pdf_pages.reading.side_by_side import parted
from filing_builder.pdf_pages.reading.tables import body_of
from filing_builder.pdf_pages.reading.words import Word, lines_of, text_of, words_of
from filing_builder.pdf_pages.reading.wrapped_labels import unwrapped
from filing_builder.record.entries import Box
from filing_builder.record.paper import FOOT, HEAD

LARGE_TYPE = 26  # points
_PAGE_NUMBER = re.compile(r"(page )?\d+ of \d+|page \d+|- ?\d+ ?-", re.IGNORECASE)
_AMOUNT = re.compile(r"\d[.,]\d|\d%|\$")
_Turning = Callable[[float, float], tuple[float, float]]


def read_page(number: int, drawing: Drawing, stamped: bool) -> Page:
    """A packet of ours is `stamped` with a head and a foot."""
    characters, width, height = drawing.characters, drawing.width, drawing.height
    angles = Counter(map(int, characters.styles[:, 1].tolist()))
    turn = next((angle for angle, _ in angles.most_common() if angle % 90 == 0), 0)
    page = Page(number, turn, (width, height), drawing.unit, pictured=drawing.pictured)
    shift = {0: (0, 0), 90: (height, 0), 180: (width, height), 270: (0, width)}[turn]
    upright, height = _rotation(turn, shift), width if turn % 180 else height
    shapes = [Shape(*_turned_box(s[:4], upright), s.plain) if turn else s for s in drawing.shapes]
    rules = Rules(shapes)

    words = words_of(characters, turn, shift)
    page.lines = _passages(number, words)
    page.inked = [word.box for word in words]
    stamps = [word for word in words if stamped and not HEAD < word.y < height - FOOT]
    words = _without_large_overprints(page, _other_than(stamps, words))
    words, charts = without_charts(words, shapes)
    page.asides += [_passage(number, [w for x in lines_of(each) for w in x]) for each in charts]
    lines = _without_numbering(page, divided(lines_of(words), rules), height)
    page.grid = [[Spaced(p.text, p.box, bool(p.figure)) for p in line.phrases] for line in lines]
    lines = parted(unfolded(lines, rules))
    mark_figures(lines)
    page.body = body_of(number, unwrapped(lines, rules), rules)
    for angle in sorted(angles.keys() - {turn}):
        _read_at_angle(page, characters, angle, upright)

    coded = characters.text.count(UNREADABLE) > len(characters.text) / 2
    page.legible = not coded and bool(page.body or page.asides)
    # Text that was turned into outlines is many shapes.
    page.blank = not (coded or page.legible or drawing.pictured or len(shapes) > 20)
    page.illustrated = bool(charts) or any(
        not s.plain and min(s.right - s.left, s.bottom - s.top) > 12 for s in shapes
    )
    _add_stamps(page, divided(lines_of(stamps), rules), height)
    return page


def _rotation(degrees: float, shift: tuple[float, float] = (0, 0)) -> _Turning:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return lambda x, y: (x * cosine - y * sine + shift[0], x * sine + y * cosine + shift[1])


def _turned_box(box: Box, turning: _Turning) -> Box:
    corners = (turning(x, y) for x in box[::2] for y in box[1::2])
    return around((x, y, x, y) for x, y in corners)


def _other_than(taken: list[Word], words: list[Word]) -> list[Word]:
    unwanted = set(taken)
    return [word for word in words if word not in unwanted] if taken else words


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


def _read_at_angle(page: Page, characters: Characters, angle: int, upright: _Turning) -> None:
    back = _rotation(-angle)
    for passage in _passages(page.number, words_of(characters, angle)):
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
    for line in dict.fromkeys((*lines[:3], *lines[-3:])):
        for phrase in list(line.phrases):
            if _PAGE_NUMBER.fullmatch(phrase.text) or _is_bare_number(phrase, line, lines, height):
                page.numbering.append(_passage(page.number, phrase.words))
                line.phrases.remove(phrase)
    return [line for line in lines if line.phrases]


def _is_bare_number(phrase: Phrase, line: Line, lines: list[Line], height: float) -> bool:
    """A page's number may stand alone in the margin, or at the foot beyond all the other text."""
    if not re.fullmatch(r"\d{1,3}", phrase.text) or 0.12 * height < line.y < 0.8 * height:
        return False
    others = [other for other in lines if other is not line and other.phrases]
    if line.phrases[1:]:
        is_beyond = all(
            other.right < phrase.left
            for other in others
            if other.y > 0.8 * height and other.y < line.y
        )
        return is_beyond and phrase is line.phrases[-1] and len(line.phrases[-2].words) > 9
    is_apart = all(abs(line.y - other.y) > 2 * line.size for other in others)
    return is_apart and (line in (lines[0], lines[-1]) or line.y > 0.9 * height)


def _add_stamps(page: Page, stamps: list[Line], height: float) -> None:
    for line in _without_numbering(page, stamps, height)[::-1]:
        stamp = Passage(page.number, line.text, line.box, line.size, is_stamp=True)
        page.body.insert(0 if line.y < height / 2 else len(page.body), stamp)
