"""Pairs the rows of two PDFs by what they hold: first pages, then rows in order, then the rest."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache

from filing_builder.readback.rows import Row, RowPage

MOST_GUESSED = 250_000  # pairs of leftover rows that are tried one by one
_REFERENCE = re.compile(r"\(\w{1,3}\)")  # line numbers change when a line is inserted


@lru_cache(maxsize=50_000)
def label_words(label: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d[\d,./]*\d|[^\W_]+", _REFERENCE.sub(" ", label).lower()))


def _content(row: Row) -> Hashable:
    return label_words(row.label), tuple(figure.value for figure in row.figures)


@lru_cache(maxsize=200_000)
def _label_likeness(one: str, other: str) -> float:
    """From 0 to 1; -1 where the labels name different years or codes."""
    a, b = set(label_words(one)), set(label_words(other))
    if a == b:
        return 1
    keys = [{word for word in words if word.isdigit()} for words in (a, b)]
    if keys[0] - keys[1] and keys[1] - keys[0]:
        return -1
    likeness = 2 * len(a & b) / (len(a) + len(b))
    return (
        max(likeness, 0.7)
        if a & b in (a, b) and (len(a & b) > 1 or any(keys[0] & keys[1]))
        else likeness
    )


def _likeness(old: Row, new: Row) -> float:
    """Zero for rows that cannot be the same."""
    label = _label_likeness(old.label, new.label)
    if label < 0 or bool(old.figures) != bool(new.figures):
        return 0
    if not old.figures:
        return label if label >= 0.5 else 0
    shared = len({f.value for f in old.figures if f.value} & {f.value for f in new.figures})
    figures = shared / max(len(old.figures), len(new.figures))
    if label == 1:
        return 2 + 2 * figures + 0.1 * (len(old.figures) == len(new.figures))
    telling = shared > 1 or label > 0.3 or len(old.figures[0].text) > 5
    return label + figures if label >= 0.7 or (figures >= 0.75 and telling) else 0


def _share_most_figures(old: Row, new: Row) -> bool:
    shared = {f.value for f in old.figures if f.value} & {f.value for f in new.figures}
    return bool(shared) and 2 * len(shared) >= len(new.figures)


def _features(page: RowPage) -> set[Hashable]:
    found: set[Hashable] = {label_words(row.label) for row in page.rows}
    found.update(word for row in page.rows for word in label_words(row.label))
    found.update(figure.value for row in page.rows for figure in row.figures if figure.value)
    return found


def paired_pages(old: list[RowPage], new: list[RowPage]) -> list[tuple[RowPage, RowPage]]:
    """By what they share that few other pages have."""
    features = [list(map(_features, side)) for side in (old, new)]
    pages_with = Counter(feature for side in features for page in side for feature in page)
    old_with = defaultdict(list)
    for position, page in enumerate(features[0]):
        for feature in page:
            old_with[feature].append(position)
    scores = []
    for position, page in enumerate(features[1]):
        shared = defaultdict[int, float](float)
        for feature in page:
            for other in old_with[feature] if pages_with[feature] <= 40 else ():
                telling = 0.2 if isinstance(feature, float) else 1
                shared[other] += telling / pages_with[feature] ** 2
        for other, weight in shared.items():
            if weight >= 0.25:
                size = math.sqrt(len(page) * len(features[0][other]))
                scores.append((-round(weight / size, 9), abs(other - position), other, position))
    pairs, taken = [], (set[int](), set[int]())
    for *_, other, position in sorted(scores):
        if other not in taken[0] and position not in taken[1]:
            taken[0].add(other)
            taken[1].add(position)
            pairs.append((old[other], new[position]))
    return pairs


def _in_order(old: list[Row], new: list[Row]) -> Iterator[tuple[Row, Row]]:
    """The best pairing that keeps the rows' order."""
    if list(map(_content, old)) == list(map(_content, new)):
        yield from zip(old, new, strict=True)
        return
    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for i in reversed(range(len(old))):
        for j in reversed(range(len(new))):
            best[i][j] = max(
                best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + _likeness(old[i], new[j])
            )
    i = j = 0
    while i < len(old) and j < len(new):
        if (likeness := _likeness(old[i], new[j])) and best[i][j] == best[i + 1][j + 1] + likeness:
            yield old[i], new[j]
            i, j = i + 1, j + 1
        elif best[i][j] == best[i + 1][j]:
            i += 1
        else:
            j += 1


def align(old: list[RowPage], new: list[RowPage]) -> dict[Row, Row]:
    """Each new row that has a counterpart, with that old row."""
    rows = [[row for page in side for row in page.rows] for side in (old, new)]
    pairs: dict[Row, Row] = {}

    def left_over() -> tuple[list[Row], list[Row]]:
        taken = set(pairs.values())
        was = [row for row in rows[0] if row not in taken]
        return was, [row for row in rows[1] if row not in pairs]

    def pair_by(key: Callable[[Row], Hashable], single: bool) -> None:
        groups = defaultdict[Hashable, tuple[list[Row], list[Row]]](lambda: ([], []))
        for side, remaining in enumerate(left_over()):
            for row in remaining:
                groups[key(row)][side].append(row)
        for was, now in groups.values():
            if len(was) == len(now) == 1 or not single:
                pairs.update(zip(now, was, strict=False))

    def label(row: Row) -> Hashable:
        return label_words(row.label), bool(row.figures)

    pair_by(lambda row: label(row) if label_words(row.label) else id(row), single=True)
    for was, now in paired_pages(old, new):
        taken = set(pairs.values())
        for old_row, new_row in _in_order(was.rows, now.rows):
            if new_row not in pairs and old_row not in taken:
                pairs[new_row] = old_row
    pair_by(
        lambda row: _content(row) if any(f.value for f in row.figures) else id(row), single=False
    )
    pair_by(lambda row: label(row) if row.figures else id(row), single=True)
    was_left, now_left = left_over()
    if len(was_left) * len(now_left) <= MOST_GUESSED:
        guesses = [
            (-_likeness(a, b), i, j)
            for i, a in enumerate(was_left)
            for j, b in enumerate(now_left)
            if _share_most_figures(a, b)
        ]
        used: set[int] = set()
        for likeness, i, j in sorted(guesses):
            if likeness and i not in used and now_left[j] not in pairs:
                used.add(i)
                pairs[now_left[j]] = was_left[i]
    return pairs
