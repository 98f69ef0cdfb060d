"""Joins to each row the lines of text that were wrapped above or below it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, takewhile
from math import inf
from statistics import median

from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import LINE_NUMBER
from filing_builder.pdf_pages.reading.shapes import Rules, middle, overlap
from filing_builder.pdf_pages.reading.words import Word

MOST_LINES = 5  # of a label, on one side of its figures
USUAL_PITCH = 1.3  # type sizes from row to row
SINGLE_SPACED = 1.25
UNFINISHED = re.compile(
    r"(?:\b(?:and|at|by|for|from|in|of|on|or|per|the|to|with)|[-,&/+=(]|[)\d] ?\*)$"
)


def unwrapped(lines: list[Line], rules: Rules) -> list[Line]:
    """The same lines, with each row's wrapped text taken into it."""
    owners = _by_wording(lines) | _by_order(lines) | _by_rules(lines, rules)
    parts = defaultdict(list)
    for line in lines:
        parts[owners.get(line, line)].append(line)
    return [
        _whole(line, parts[line]) if parts[line][1:] else line
        for line in lines
        if line not in owners
    ]


def _whole(row: Line, parts: list[Line]) -> Line:
    numbers, cells = list[Word](), list[list[Phrase]]()
    for part in parts:
        phrases = [each for each in part.phrases if not each.is_figure]
        if part.number_and_label[0] and not numbers:
            numbers, rest = phrases[0].words[:1], phrases[0].words[1:]
            phrases[:1] = [Phrase(rest)] if rest else []
        above = list(cells)
        for phrase in phrases:
            cell = next((c for c in above if any(overlap(each, phrase) > 0 for each in c)), None)
            cells.append([phrase]) if cell is None else cell.append(phrase)
    texts = [Phrase([word for each in cell for word in each.words]) for cell in cells]
    figures = sorted((each for part in parts for each in part.figures), key=lambda each: each.left)
    phrases = sorted([*texts, *figures], key=lambda each: each.left)
    return Line(
        [Phrase(numbers), *phrases] if numbers else phrases, row.is_underlined, False, figures
    )


def _by_rules(lines: list[Line], rules: Rules) -> dict[Line, Line]:
    """Where each row of a table has rules above and below it, all that they enclose is the row."""
    bands: list[list[Line]] = []
    for above, line in zip([None, *lines], lines, strict=False):
        if (
            not above
            or line.y < above.y
            or rules.level(above.y, line.y - line.size / 2, middle(line.phrases[0]))
        ):
            bands.append([])
        bands[-1].append(line)
    are_rows = [False, *map(_is_one_row, bands), False]
    owners: dict[Line, Line] = {}
    for n, band in enumerate(bands, 1):
        if are_rows[n] and (are_rows[n - 1] or are_rows[n + 1]):
            row, *_ = (line for line in band if line.figures)
            close = _close_to(row, band)
            owners |= {line: row for line in close if line is not row}
    return owners


def _is_one_row(band: list[Line]) -> bool:
    rows = [line for line in band if line.figures]
    return len(rows) == 1 or (len(rows) == 2 and 0 < rows[1].y - rows[0].y < 0.9 * rows[0].size)


def _close_to(row: Line, band: list[Line]) -> Iterator[Line]:
    """The first band of a page and the last have no rule on their far sides."""
    at = band.index(row)
    for side in (band[at::-1], band[at:]):
        for last, line in pairwise(side):
            is_alike = line.bold == row.bold and abs(line.size - row.size) < 0.06 * row.size
            if not (is_alike and abs(line.y - last.y) < 1.45 * row.size and _fits(line, row)):
                break
            yield line


def _fits(line: Line, row: Line) -> bool:
    """Whether the line keeps clear of the row's figures."""
    return not line.holds_heads and not any(
        overlap(a, b) > 0 for a in line.phrases for b in row.figures
    )


def _by_order(lines: list[Line]) -> dict[Line, Line]:
    """Most programs draw cell by cell, so what is drawn in the midst of a row is part of it."""
    owners: dict[Line, Line] = {}
    for n, row in enumerate(lines):
        above, below = (
            list(takewhile(lambda line: not line.figures, side))
            for side in (lines[max(n - MOST_LINES, 0) : n][::-1], lines[n + 1 : n + 1 + MOST_LINES])
        )
        if not (row.figures and (above or below)):
            continue
        close = list(_close_to(row, [*above[::-1], row, *below]))
        first, last = row.phrases[0].words[0].order, row.figures[-1].words[0].order
        if last - first <= sum(len(line.text) for line in (row, *close)):
            owners |= {line: row for line in close if first < line.phrases[0].words[0].order < last}
    return owners


def _by_wording(lines: list[Line]) -> dict[Line, Line]:
    """Each line of text that is part of a label, with the line that holds the row's figures."""
    rows = [n for n, line in enumerate(lines) if line.figures]
    pitches = [(b.y - a.y) / a.size for a, b in pairwise(lines) if a.figures and b.figures]
    pitch = median(pitches) if pitches else USUAL_PITCH
    widest = max((ps[-1].right - ps[0].left for n in rows if (ps := lines[n].labels)), default=0)
    owners: dict[Line, Line] = {}
    for top, bottom in pairwise([-1, *rows, len(lines)]):
        between = lines[top + 1 : bottom]
        downward = _claims(lines[top], between, pitch, 0) if top >= 0 else {}
        upward = _claims(lines[bottom], between[::-1], pitch, widest) if lines[bottom:] else {}
        for line in between:
            if upward.get(line, 0) > downward.get(line, 0) and not _heads_a_list(
                line, lines[bottom : bottom + 2]
            ):
                owners[line] = lines[bottom]
            elif line in downward:
                owners[line] = lines[top]
    for above, row, below in zip(lines, lines[1:], lines[2:], strict=False):
        if owners.get(below) is row and above not in owners and _is_centered(above, row, below):
            owners[above] = row
    return owners


def _heads_a_list(line: Line, below: list[Line]) -> bool:
    """The two rows below it are inset alike."""
    is_inset = line.left < below[0].left - line.size and abs(below[-1].left - below[0].left) < 1
    return (
        is_inset and len(below) > 1 and bool(below[1].figures) and not below[1].number_and_label[0]
    )


def _is_centered(above: Line, row: Line, below: Line) -> bool:
    """Whether the row's figures stand level with the middle line of a label of three."""
    label = row.labels
    if len(above.phrases) > 1 or len(label) != 1 or above.figures or above.holds_heads:
        return False
    first, word = above.phrases[0], label[0].words[0]
    is_even = abs(2 * row.y - above.y - below.y) < 0.1 * row.size
    is_alike = above.bold == row.bold and first.text.isupper() == label[0].text.isupper()
    is_full = first.right + word.right - word.left > max(label[0].right, below.phrases[-1].right)
    is_open = not (first.text.endswith((":", ".")) or row.number_and_label[0])
    is_flush = abs(above.left - row.left) < 0.1 * row.size and first.right < row.figures[0].left
    return is_even and is_alike and is_full and is_open and is_flush and len(first.words) > 1


def _claims(row: Line, lines: list[Line], pitch: float, widest: float) -> dict[Line, float]:
    """The lines that may continue a row's label, going away from it, and how sure each one is."""
    claims: dict[Line, float] = {}
    last = row
    for line in lines[:MOST_LINES]:
        distance = abs(line.y - last.y)
        if not _fits(line, row) or distance > 1.9 * row.size:
            break
        if abs(line.size - row.size) > 0.06 * row.size or line.bold != row.bold:
            break
        texts = line.phrases[bool(LINE_NUMBER.fullmatch(line.phrases[0].text)) :]
        is_tight = distance < 0.94 * pitch * row.size
        inner = [each for each in row.phrases[1:] if not each.figure]
        if distance < 0.8 * row.size and not line.number_and_label[0]:
            sureness = 14  # The figures are centered between two lines.
        elif (
            texts
            and not row.number_and_label[0]
            and all(any(abs(a.left - b.left) < row.size for b in inner) for a in texts)
        ):
            sureness = 11 if is_tight else 10 * (line.y > row.y)  # a description or a remark
        elif len(texts) > 1 or line.right > row.figures[0].left:
            break
        elif line.y < row.y:
            sureness = _leads_into(line, last, row, is_tight, widest)
        else:
            sureness = _follows_from(line, last, row, is_tight)
        if not sureness:
            break
        claims[line] = min(sureness - distance / row.size, claims.get(last, inf) - 0.01)
        if line.number_and_label[0]:
            break
        last = line
    return claims


def _leads_into(line: Line, last: Line, row: Line, is_tight: bool, widest: float) -> int:
    (number, text), (row_number, label) = line.number_and_label, last.number_and_label
    if (number and row_number) or text.endswith((":", ".")):
        return 0
    if row_number and (not label or _label_left(line) > row.left + row.size):
        return 14 if not label else 12 if label[0].islower() else 10
    if not label:
        return 12 if is_tight or number else 0
    goes_on = label[0].islower() and len(label) > 2 and text[:1].isupper() and _is_long(line, 0)
    if goes_on or UNFINISHED.search(text):
        return 12
    if text.isupper() and not label.isupper():
        return 0
    is_inset = row.left > line.left + 0.5 * row.size
    if number and is_inset and _is_long(line, 0):
        return 10
    if label[0].isdigit() or row_number:
        return 0
    is_wrapped = is_tight and (_is_long(line, 0) or last.y - line.y < SINGLE_SPACED * row.size)
    return 10 if is_wrapped or _is_long(line, widest) else 0


def _follows_from(line: Line, last: Line, row: Line, is_tight: bool) -> int:
    (number, text), (row_number, _) = line.number_and_label, row.number_and_label
    label = last.number_and_label[1]
    if number or not text or (label and line.left < _label_left(row) - 0.5 * row.size):
        return 0
    if UNFINISHED.search(label) or text[0].islower():
        return 12
    if text.endswith(":") or (text.isupper() and not label.isupper() and text[0] != "("):
        return 0
    if text[0] in "([=" or (row_number and line.left > row.left + row.size):
        return 10
    is_wrapped = _is_long(last, 0) or not label or line.y - last.y < SINGLE_SPACED * row.size
    return 10 if is_tight and is_wrapped else 0


def _label_left(line: Line) -> float:
    words = [word for phrase in line.phrases for word in phrase.words]
    return words[bool(line.number_and_label[0]) and len(words) > 1].left


def _is_long(line: Line, widest: float) -> bool:
    """A line that was wrapped has several words, and fills the width that the labels have."""
    phrases = line.labels
    words = sum(len(phrase.words) for phrase in phrases)
    return words > (4 if widest else 2) and phrases[-1].right - phrases[0].left > 0.85 * widest
