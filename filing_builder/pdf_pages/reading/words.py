"""Gathers characters into words, and words into lines. Gaps are measured in type sizes."""

import math
import re
from collections.abc import Iterable
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from filing_builder.pdf_pages.reading.drawing import Characters
from filing_builder.record.entries import Box

WORD_GAP = 0.13
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# Dots that lead to a figure, and rules that are typed, are drawing and not text.
_FILLER = re.compile(r"[.…·]{4,}|[…·][.…·]+|_{3,}|[-=—–─]{4,}|^[.…]{2,}$")


class Word(NamedTuple):
    text: str  # It is empty for a leader of dots or a typed rule.
    left: float
    right: float
    y: float  # its baseline
    size: float
    bold: bool
    order: int = 0  # in which it was drawn

    @property
    def box(self) -> Box:
        return self.left, self.y - 0.8 * self.size, self.right, self.y + 0.2 * self.size

    @property
    def middle(self) -> float:
        return self.y - 0.3 * self.size


def words_of(characters: Characters, angle: int, shift: tuple[float, float] = (0, 0)) -> list[Word]:
    """The words that run at this angle, on the page turned to make them level and then shifted."""
    chosen = np.flatnonzero(characters.styles[:, 1] == angle)
    if not len(chosen):
        return []
    cosine, sine = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    (x, y), boxes = characters.origins[chosen].T, characters.boxes[chosen]
    left, baseline = x * cosine - y * sine, x * sine + y * cosine
    ends = boxes[:, ::2] * cosine, -boxes[:, 1::2] * sine
    right = ends[0].max(axis=1) + ends[1].max(axis=1)
    if angle % 90:  # A slanted character shares only its middle with its box.
        right = ends[0].sum(axis=1) + ends[1].sum(axis=1) - left
    size, _, bold = characters.styles[chosen].T
    gap = left[1:] - right[:-1]
    breaks = (
        (gap > np.where(characters.follows_space[chosen][1:], 0.02, WORD_GAP) * size[1:])
        | (left[1:] < left[:-1] - 0.01)
        | (np.abs(np.diff(baseline)) > 0.1 * size[1:])
        | (np.abs(np.diff(size)) > 0.04 * size[1:])
    )
    text = "".join(map(characters.text.__getitem__, chosen.tolist()))
    starts = np.array([0, *(np.flatnonzero(breaks) + 1).tolist()])
    cuts, fillers = _fillers(text, starts.tolist())
    starts = np.union1d(starts, cuts).astype(int)
    stops = np.append(starts[1:], len(text))
    pieces = map(
        Word,
        [
            "" if a in fillers else text[a:b]
            for a, b in zip(starts.tolist(), stops.tolist(), strict=True)
        ],
        (left[starts] + shift[0]).tolist(),
        (right[stops - 1] + shift[0]).tolist(),
        (baseline[starts] + shift[1]).tolist(),
        size[starts].tolist(),
        (bold[starts] > 0).tolist(),
        starts.tolist(),
    )
    return [word for line in lines_of(pieces) for word in _joined(line)]


def _fillers(text: str, starts: list[int]) -> tuple[list[int], set[int]]:
    """Where else to cut the text, and which of the pieces are then fillers."""
    spans = (
        [
            (start + found.start(), start + found.end())
            for start, stop in zip(starts, [*starts[1:], len(text)], strict=True)
            if stop - start > 1
            for found in _FILLER.finditer(text[start:stop])
        ]
        if re.search(r"[-.…·_=—–─]{2}", text)
        else []
    )
    return [at for span in spans for at in span if at < len(text)], {start for start, _ in spans}


def lines_of(words: Iterable[Word]) -> list[list[Word]]:
    """A raised mark stays in its line."""
    lines: list[list[Word]] = []
    baseline = largest = 0.0
    for word in sorted(words, key=attrgetter("y")):
        drop, size = word.y - baseline, word.size
        if not lines or (drop and drop > min(0.48 * max(size, largest), 0.75 * min(size, largest))):
            lines.append([])
            largest = 0
        if size > 1.15 * largest:
            baseline, largest = word.y, size
        lines[-1].append(word)
    return [sorted(line, key=attrgetter("left")) for line in lines]


def text_of(words: Iterable[Word]) -> str:
    return " ".join([word.text for word in words if word.text])


def _joined(line: list[Word]) -> list[Word]:
    """A word may have been drawn in pieces, or twice to make it bold. Dots may be spaced."""
    words = line[:1]
    for piece in line[1:]:
        last, size = words[-1], piece.size
        gap = piece.left - last.right
        if gap > WORD_GAP * size or not (piece.text and last.text):
            words.append(piece)
        elif piece.text == last.text and piece.left - last.left < 0.15 * size:
            continue
        elif gap < -0.3 * size or (gap > 0.02 * size and size == last.size and piece.y == last.y):
            words.append(piece)
        else:
            main = max(last, piece, key=attrgetter("size"))
            text = _as_part(last, main) + _as_part(piece, main)
            words[-1] = main._replace(text=text, left=last.left, right=piece.right)
    if not any(word.text == "." for word in words):
        return words
    found = []
    for is_dot, group in groupby(words, key=lambda word: word.text == "."):
        alike = list(group)
        is_leader = is_dot and len(alike) > 2
        found += [alike[0]._replace(text="", right=alike[-1].right)] if is_leader else alike
    return found


def _as_part(piece: Word, main: Word) -> str:
    """A footnote's small digit must not be read as one more digit of a figure."""
    is_raised = main.y - piece.y > 0.15 * main.size
    is_mark = piece.size < (0.95 if is_raised else 0.8) * main.size
    return piece.text.translate(_RAISED) if is_mark else piece.text
