"""Finds charts by their axes, so that the numbers on them are not taken for figures."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import isclose
from operator import attrgetter

from filing_builder.pdf_pages.reading.printed_figures import figure_in
from filing_builder.pdf_pages.reading.shapes import Shape, around
from filing_builder.pdf_pages.reading.words import Word, lines_of
from filing_builder.record.entries import Box

FEWEST_TICKS = 3


def without_charts(words: list[Word], shapes: list[Shape]) -> tuple[list[Word], list[list[Word]]]:
    """The words that are outside the charts, and the words of each chart."""
    numbers = {word: value for word in words if (value := _value(word)) is not None}
    areas = [
        _area_beside(ticks, words, shapes)
        for ticks in _upright_scales(numbers)
        if _is_upright_axis(ticks, words, shapes)
    ]
    areas += [
        around(tick.box for tick in ticks)
        for line in lines_of(numbers)
        for ticks in _scales(line, numbers, across=True)
        if _is_drawn_against(ticks, shapes, across=True)
    ]
    charts = []
    for area in sorted(areas, key=lambda box: box[0] - box[2]):  # The widest comes first.
        if inside := [word for word in words if _holds(area, word)]:
            charts.append(inside)
            words = [word for word in words if not _holds(area, word)]
    return words, charts


def _value(word: Word) -> float | None:
    figure = figure_in(word.text)
    return figure.value if figure else None


def _holds(area: Box, word: Word) -> bool:
    left, top, right, bottom = area
    return left - 1 <= word.left and word.right <= right + 1 and top <= word.middle <= bottom


def _place(word: Word, across: bool) -> float:
    return (word.left + word.right) / 2 if across else word.middle


def _upright_scales(numbers: dict[Word, float]) -> Iterator[list[Word]]:
    """A scale's numbers line up on the right, or else on the left."""
    taken: set[Word] = set()
    for side in map(attrgetter, ("right", "left")):
        stacks, edge = defaultdict(list), -9.0
        for word in sorted(numbers.keys() - taken, key=side):
            edge = side(word) if side(word) - edge > 0.4 * word.size else edge
            stacks[edge].append(word)
        for stack in stacks.values():
            for ticks in _scales(sorted(stack, key=attrgetter("y")), numbers, across=False):
                taken.update(ticks)
                yield ticks


def _scales(words: list[Word], numbers: dict[Word, float], across: bool) -> Iterator[list[Word]]:
    """Runs of evenly spaced numbers that rise in equal steps, upward or to the right."""

    values = [numbers[word] if across else -numbers[word] for word in words]
    rises = [b - a for a, b in pairwise(values)]

    def distance(n: int) -> float:
        return _place(words[n + 1], across) - _place(words[n], across)

    start = 0
    while start < len(rises):
        end = start + 1
        while (
            end < len(rises)
            and rises[start] > 0
            and isclose(rises[end], rises[start], rel_tol=1e-6)
            and isclose(distance(end), distance(start), rel_tol=0.08)
        ):
            end += 1
        if end - start + 1 >= FEWEST_TICKS:
            yield words[start : end + 1]
            end += 1
        start = end


def _is_drawn_against(ticks: list[Word], shapes: list[Shape], across: bool) -> bool:
    """An axis's lines point at the middles of its numbers. A table's rules pass between them."""
    size, (left, top, right, _) = ticks[0].size, around(tick.box for tick in ticks)
    if across:
        near = [(s.left, s.right) for s in shapes if -size < top - s.bottom < 1.5 * size]
    else:
        near = [
            (s.top, s.bottom)
            for s in shapes
            if -1 < s.left - right < 2.5 * size or -1 < left - s.right < 2.5 * size
        ]

    def meet(span: tuple[float, float], first: Word, last: Word) -> bool:
        misses = (span[0] - _place(first, across), span[1] - _place(last, across))
        return max(map(abs, misses)) < 0.36 * size

    marked = sum(any(meet(span, tick, tick) for span in near) for tick in ticks)
    return marked >= max(len(ticks) - 1, FEWEST_TICKS) or any(
        meet(span, ticks[0], ticks[-1]) for span in near
    )


def _is_upright_axis(ticks: list[Word], words: list[Word], shapes: list[Shape]) -> bool:
    size, (_, top, right, bottom) = ticks[0].size, around(tick.box for tick in ticks)
    level = [
        [word for word in words if abs(word.y - tick.y) < 0.1 * size and word != tick]
        for tick in ticks
    ]
    plots = [
        s.left
        for s in shapes
        if not s.plain
        and s.left > right - 1
        and min(s.bottom, bottom) - max(s.top, top) > size
        and s.right - s.left > 4 * size
    ]
    in_rows = sum(map(bool, level)) > len(ticks) / 2
    if not in_rows and (plots or all(b.y - a.y > 1.8 * size for a, b in pairwise(ticks))):
        return True
    # A column of a table has other columns close on its left, and an axis does not.
    crowded = all(any(0 < ticks[0].left - w.right < 2 * size for w in line) for line in level)
    beside_plot = bool(plots) and min(plots) - right < 2 * size and not crowded
    return beside_plot or _is_drawn_against(ticks, shapes, across=False)


def _area_beside(ticks: list[Word], words: list[Word], shapes: list[Shape]) -> Box:
    """The chart's frame if it has one, and otherwise its plot, its other axis and its legend."""
    size, (left, top, right, bottom) = ticks[0].size, around(tick.box for tick in ticks)
    frames = [
        s
        for s in shapes
        if 0 <= left - s.left < 7 * size
        and 0 <= top - s.top < 8 * size
        and 0 <= s.bottom - bottom < 10 * size
        and s.right - right > 8 * size
    ]
    if frames:
        return max(frames, key=lambda s: s.bottom - s.top)[:4]
    drawn = [
        s.right
        for s in shapes
        if s.top < bottom and s.bottom > top and s.left > right - 1
        if s.left - right < 3 * size or not s.plain
    ]
    under = [w for w in words if 0.4 * size < w.y - ticks[-1].y < 2.6 * size and w.right > right]
    other_axis = lines_of(under)[0] if under else []
    if not drawn and len(other_axis) < FEWEST_TICKS:
        return left, top, right, bottom
    right = max(drawn) + 2 * size if drawn else other_axis[-1].right
    if other_axis and not any(abs(w.y - other_axis[0].y) < 0.1 and w.right < left for w in words):
        bottom = max(word.box[3] for word in other_axis)
    else:  # A table beside the chart may have a row at the level of the other axis.
        labels = [word for word in other_axis if not any(sign in word.text for sign in ".,%")]
        bottom = other_axis[0].box[3] if len(labels) == len(other_axis) > 2 else bottom
    legend = [w for w in words if _holds((left, top - 2 * size, right, top), w)]
    if not any(_value(word) is not None and not word.text.isdigit() for word in legend):
        top -= 2 * size
    return left, top, right, bottom
