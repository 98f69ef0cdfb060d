"""Finds the lines of text that belong to the label of a row above or below them."""

import re
from itertools import pairwise
from statistics import median

from filing_builder.readback.outside.cells import Cell, Line

# "(8) * Change in Ratio" starts with a reference to line (8), and is not that line.
LINE_NUMBER = re.compile(
    r"(?:\(\d{1,3}[a-zA-Z]?\)|\([a-zA-Z]\)|\[\d{1,3}[a-z]?\]|\d{1,2}[a-z]?[.)]|[A-Za-z][.)])"
    r"(?= (?![-+*/×^=−] |x )|$)"
)
UNFINISHED = re.compile(
    r"(?:\b(?:and|at|by|for|from|in|of|on|or|per|the|to|with)|[-,&/+=(]|[)\d] ?\*)$"
)


def label_cells(line: Line) -> list[Cell]:
    """The cells before the first figure."""
    figures = line.figures
    return line.cells[: line.cells.index(figures[0])] if figures else line.cells


def number_and_label(line: Line) -> tuple[str, str]:
    text = " ".join(cell.text for cell in label_cells(line))
    found = LINE_NUMBER.match(text)
    return (found[0], text[found.end() :].strip()) if found else ("", text)


def wrapped_labels(lines: list[Line]) -> dict[Line, Line]:
    """Each line of text that is part of a label, with the line that holds the row's figures."""
    rows = [line for line in lines if line.figures]
    pitches = [b.y - a.y for a, b in pairwise(lines) if a.figures and b.figures]
    pitch = median(pitches) if pitches else 0
    widths = [cells[-1].right - cells[0].left for row in rows if (cells := label_cells(row))]
    owners: dict[Line, Line] = {}
    start = 0
    for end in range(len(lines) + 1):
        if end < len(lines) and not lines[end].figures:
            continue
        above, below = lines[start - 1] if start else None, lines[end] if lines[end:] else None
        between = lines[start:end]
        downward = _claims(above, between, pitch, 0) if above else {}
        upward = _claims(below, between[::-1], pitch, max(widths, default=0)) if below else {}
        for line in between:
            if below and upward.get(line, 0) > downward.get(line, 0):
                owners[line] = below
            elif above and line in downward:
                owners[line] = above
        start = end + 1
    for above, row, below in zip(lines, lines[1:], lines[2:], strict=False):
        if owners.get(below) is row and above not in owners and _is_centered(above, row, below):
            owners[above] = row
    return owners


def _is_centered(above: Line, row: Line, below: Line) -> bool:
    """Whether the row's figures stand level with the middle line of a label of three."""
    label = label_cells(row)
    if len(above.cells) > 1 or len(label) != 1 or above.figures or above.holds_heads:
        return False
    first, word = above.cells[0], label[0].words[0]
    is_even = abs(2 * row.y - above.y - below.y) < 0.1 * row.size
    is_alike = above.bold == row.bold and first.text.isupper() == label[0].text.isupper()
    is_full = first.right + word.right - word.left > max(label[0].right, below.cells[-1].right)
    is_open = not (first.text.endswith((":", ".")) or number_and_label(row)[0])
    is_flush = abs(above.left - row.left) < 0.1 * row.size and first.right < row.figures[0].left
    return is_even and is_alike and is_full and is_open and is_flush and len(first.words) > 1


def _claims(row: Line, lines: list[Line], pitch: float, widest: float) -> dict[Line, float]:
    """The lines that may continue a row's label, going away from it, and how sure each one is."""
    claims: dict[Line, float] = {}
    last = row
    for line in lines[:3]:
        distance = abs(line.y - last.y)
        fits = line.cells[-1].right < row.figures[0].left and len(line.cells) <= 2
        if not fits or line.holds_heads or distance > 1.9 * row.size:
            break
        if abs(line.size - row.size) > 0.06 * row.size or line.bold != row.bold:
            break
        if len(line.cells) == 2 and not LINE_NUMBER.fullmatch(line.cells[0].text):
            break
        is_tight = distance < 0.88 * pitch or distance < 0.8 * row.size
        if line.y < row.y:
            sureness = _leads_into(line, last, row, is_tight, widest)
        else:
            sureness = _follows_from(line, last, row, is_tight)
        if not sureness:
            break
        claims[line] = sureness - distance / row.size
        if number_and_label(line)[0]:
            break
        last = line
    return claims


def _leads_into(line: Line, last: Line, row: Line, is_tight: bool, widest: float) -> int:
    (number, text), (row_number, label) = number_and_label(line), number_and_label(last)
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
    return 10 if (is_tight and _is_long(line, 0)) or _is_long(line, widest) else 0


def _follows_from(line: Line, last: Line, row: Line, is_tight: bool) -> int:
    (number, text), (row_number, _) = number_and_label(line), number_and_label(row)
    label = number_and_label(last)[1]
    if number or not text or (label and line.left < _label_left(row) - 0.5 * row.size):
        return 0
    if UNFINISHED.search(label) or text[0].islower():
        return 12
    if text.endswith(":") or (text.isupper() and not label.isupper() and text[0] != "("):
        return 0
    if text[0] in "([=" or (row_number and line.left > row.left + row.size):
        return 10
    return 10 if is_tight and (_is_long(last, 0) or not label) else 0


def _label_left(line: Line) -> float:
    words = [word for cell in line.cells for word in cell.words]
    return words[bool(number_and_label(line)[0]) and len(words) > 1].left


def _is_long(line: Line, widest: float) -> bool:
    """A line that was wrapped has several words, and fills the width that the labels have."""
    cells = label_cells(line)
    words = sum(len(cell.words) for cell in cells)
    return words > (4 if widest else 2) and cells[-1].right - cells[0].left > 0.85 * widest
