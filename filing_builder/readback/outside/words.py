"""Gathers characters into words, and words into lines. Gaps are measured in type sizes."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple, TypeVar

from filing_builder.readback.characters import Character
from filing_builder.record.entries import Box

Thing = TypeVar("Thing")
WORD_GAP = 0.13
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# Dots that lead to a figure, and rules that are typed, are drawing and not text.
_FILLER = re.compile(r"\.{4,}|[…·]{2,}\.*|_{3,}|[-=—–─]{4,}|^[.…]{2,}$")


class Word(NamedTuple):
    text: str  # It is empty for a leader of dots or a typed rule.
    left: float
    right: float
    y: float  # its baseline
    size: float
    bold: bool

    @property
    def box(self) -> Box:
        return self.left, self.y - 0.8 * self.size, self.right, self.y + 0.2 * self.size

    @property
    def middle(self) -> float:
        return self.y - 0.3 * self.size


def words_of(characters: Iterable[Character]) -> list[Word]:
    """The characters must run from left to right."""
    found = []
    for line in _by_baseline([(run[0].y, run[0].size, run) for run in _runs(characters)]):
        words = [word for run in _joined(line) for word in _without_filler(run)]
        for is_dot, group in groupby(words, key=lambda word: word.text == "."):
            alike = list(group)
            spaced_leader = is_dot and len(alike) > 2
            found += [alike[0]._replace(text="", right=alike[-1].right)] if spaced_leader else alike
    return found


def lines_of(words: Iterable[Word]) -> list[list[Word]]:
    lines = _by_baseline([(word.y, word.size, word) for word in words])
    return [sorted(line, key=lambda word: word.left) for line in lines]


def text_of(words: Iterable[Word]) -> str:
    return " ".join(word.text for word in words if word.text)


def _by_baseline(things: list[tuple[float, float, Thing]]) -> list[list[Thing]]:
    """Each thing comes with its baseline and its size. A raised mark stays in its line."""
    lines: list[list[Thing]] = []
    baseline = largest = 0.0
    for y, size, thing in sorted(things, key=lambda each: each[0]):
        if not lines or y - baseline > min(0.48 * max(size, largest), 0.75 * min(size, largest)):
            lines.append([])
            largest = 0
        if size > 1.15 * largest or not lines[-1]:
            baseline, largest = y, size
        lines[-1].append(thing)
    return lines


def _touches(last: Character, character: Character) -> bool:
    gap = character.x - last.x - last.width
    return -0.6 * last.width - 0.01 < gap <= WORD_GAP * min(last.size, character.size)


def _runs(characters: Iterable[Character]) -> Iterator[list[Character]]:
    """Following the order of drawing keeps apart two texts that are printed over each other."""
    run: list[Character] = []
    for character in characters:
        if run and _is_overprint(run[-1], character):
            continue
        is_space = not character.text.strip()
        if run and (
            is_space
            or abs(character.y - run[-1].y) > 0.1 * character.size
            or not _touches(run[-1], character)
        ):
            yield run
            run = []
        if not is_space:
            run.append(character)
    if run:
        yield run


def _is_overprint(first: Character, second: Character) -> bool:
    """Some programs make bold type by printing twice."""
    return (
        first.text == second.text
        and abs(first.x - second.x) < 0.3 * first.width
        and abs(first.y - second.y) < 0.1 * first.size
    )


def _joined(line: list[list[Character]]) -> list[list[Character]]:
    """A word may have been drawn in pieces."""
    words: list[list[Character]] = []
    last: list[Character] = []
    for run in sorted(line, key=lambda run: run[0].x):
        if len(run) == len(last) and all(map(_is_overprint, last, run)):
            continue
        if words and _touches(words[-1][-1], run[0]):
            words[-1] += run
        else:
            words.append(list(run))
        last = run
    return words


def _without_filler(run: list[Character]) -> Iterator[Word]:
    start = 0
    for filler in _FILLER.finditer("".join(c.text[0] for c in run)):
        if filler.start() > start:
            yield _word(run[start : filler.start()])
        yield _word(run[filler.start() : filler.end()])._replace(text="")
        start = filler.end()
    if start < len(run):
        yield _word(run[start:])


def _word(run: list[Character]) -> Word:
    """A footnote's small digit must not be read as one more digit of a figure."""
    main, last = max(run, key=lambda c: c.size), run[-1]
    text = "".join(c.text.translate(_RAISED) if _is_mark(c, main) else c.text for c in run)
    return Word(text, run[0].x, last.x + last.width, main.y, main.size or 1, main.bold)


def _is_mark(character: Character, main: Character) -> bool:
    is_raised = main.y - character.y > 0.15 * main.size
    return character.size < (0.95 if is_raised else 0.8) * main.size
