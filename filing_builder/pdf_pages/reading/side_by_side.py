"""Reads two tables that stand side by side, each with labels of its own, one after the other."""

from itertools import pairwise, takewhile

from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import LINE_NUMBER, YEAR
from filing_builder.pdf_pages.reading.shapes import overlap

Halves = tuple[list[Phrase], list[Phrase]]  # of a line

WIDEST_GAP = 3  # type sizes between the lines of one pair of tables


def parted(lines: list[Line]) -> list[Line]:
    result: list[Line] = []
    done = 0  # the lines that are in the result already
    for n, line in enumerate(lines):
        for label in _inner_labels(line) if n >= done else ():
            start, end = _extent(lines, n, label)
            start = max(start, done)
            halves = [_halves(each, label) for each in lines[start:end]]
            if _are_two_tables(halves, label):
                left, right = ([Line(h[side]) for h in halves if h[side]] for side in (0, 1))
                result += [*lines[done:start], *left, *parted(right)]
                done = end
                break
    return [*result, *lines[done:]]


def _is_number(phrase: Phrase) -> bool:
    has_value = phrase.figure is not None and phrase.figure.value is not None
    return has_value and not YEAR.fullmatch(phrase.text)


def _is_label(phrase: Phrase) -> bool:
    if phrase.figure:
        return bool(YEAR.fullmatch(phrase.text))
    return sum(c.isalpha() for c in phrase.text) > 3


def _inner_labels(line: Line) -> list[Phrase]:
    """The words or years between two figures, in a line that starts with a label."""
    triples = zip(line.phrases[1:], line.phrases[2:], line.phrases[3:], strict=False)
    return [b for a, b, c in triples if _is_label(b) and _is_number(a) and _is_number(c)]


def _halves(line: Line, label: Phrase) -> Halves:
    def is_left(phrase: Phrase) -> bool:
        off = (
            phrase.right - label.right,
            (phrase.left + phrase.right - label.left - label.right) / 2,
        )
        is_aligned = min(map(abs, off)) < 0.1 * label.size  # on the right, or on the middle
        hangs = 3 if LINE_NUMBER.match(phrase.text) and not phrase.figure else 1
        return phrase.left < label.left - hangs * label.size and not is_aligned

    left = list(takewhile(is_left, line.phrases))
    return left, line.phrases[len(left) :]


def _extent(lines: list[Line], n: int, label: Phrase) -> tuple[int, int]:
    """The lines around line `n` that leave clear the strip of paper before the label."""

    def fits(line: Line, near: Line) -> bool:
        left, right = _halves(line, label)
        crosses = bool(left) and left[-1].right > label.left - label.size / 2
        is_near = abs(line.y - near.y) < WIDEST_GAP * label.size
        return is_near and not crosses and not (right and _is_number(right[0]))

    start, end = n, n + 1
    while start and fits(lines[start - 1], lines[start]):
        start -= 1
    while end < len(lines) and fits(lines[end], lines[end - 1]):
        end += 1
    return start, end


def _are_two_tables(halves: list[Halves], label: Phrase) -> bool:
    """One table may have a column of words, but then its rows run level from side to side."""
    rows = [(left, right) for left, right in halves if any(map(_is_number, (*left, *right)))]
    labels = [right[0].text for _, right in rows if any(map(_is_number, right))]
    if len(labels) < 2 or len(set(labels)) < len(labels):
        return False
    is_uneven = any(
        not left or abs(left[-1].words[0].y - right[0].words[0].y) > 0.15 * label.size
        for left, right in rows
        if any(map(_is_number, right))
    )
    has_right = [bool(right) for _, right in rows]
    ends_early = not any(has_right[-2:]) and all(a >= b for a, b in pairwise(has_right))
    return is_uneven or ends_early or _are_headed_apart(halves[: halves.index(rows[0])], rows)


def _are_headed_apart(above: list[Halves], rows: list[Halves]) -> bool:
    """Level tables are told apart by the lines above their rows, or by their own line numbers."""
    left, right = rows[0]
    figures = [next(filter(_is_number, side), None) for side in (left, right)]
    if not (figures[0] and figures[1]) or _is_number(left[0]) or _is_number(right[0]):
        return False
    if all(LINE_NUMBER.match(side[0].text) for side in (left, right)):
        return True
    heads = [(one, other) for one, other in above if one and other]
    if any(
        all(LINE_NUMBER.match(side[0].text) and not side[0].figure for side in each)
        for each in heads
    ):
        return True
    if not heads:
        return not any(one or other for one, other in above[-1:] if len(one + other) > 1) and all(
            side[0].text[0].isupper() and _is_label(side[0]) for row in rows for side in row if side
        )
    # A title reaches over its table's labels, and a head stays over the figures.
    has_titles = any(
        len(one) == len(other) == 1 and one[0].left < figures[0].left - one[0].size
        for one, other in heads[:-1]
    )
    stubs = [
        side[0].text if side[0].right < figure.left or overlap(side[0], label) > 0 else ""
        for side, label, figure in zip(heads[-1], (left[0], right[0]), figures, strict=True)
        if figure
    ]
    return has_titles or stubs[0] == stubs[1]
