"""The wording of one page, or of all the pages of one long table, and how two of them differ."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import partial
from itertools import takewhile, zip_longest

from filing_builder.figures.footnotes import in_words

# A formula is printed in line numbers, as in `1 - (2) - (3)`, or in words.
_FORMULA = re.compile(
    r"(?:[-+*/^=]|\bx) [(\[]+\w{1,4}\)|\(\w{1,4}\)[)\]]* [-+*x/^=] |\b[A-Z_]{2,}\("
    r"|\bthe [a-z ]{3,40} of [(\[]+\w{1,4}\)"
)
_OPERAND_BEFORE = re.compile(r"[-(\[]*[\d.]+ $|[(\[]*$")
MOST_COMPARED = 4_000_000  # pairs of lines, beyond which the commonest lines are not lined up


@dataclass
class Passage:
    exhibit: str
    title: str
    parts: list[tuple[list[str], Sequence[tuple[int, str]]]] = field(default_factory=list)
    layouts: list[str] = field(default_factory=list)  # digests
    charts: str = ""  # digests
    names: list[str] = field(default_factory=list)  # of its figures, in reading order
    sheets: list[int] = field(default_factory=list)  # their positions in a packet, from 0

    def add(self, lines: list[str], more: Sequence[tuple[int, str]], look: tuple[str, str]) -> None:
        """Adds a part, as the record describes it."""
        self.parts.append((lines, more))
        self.layouts.append(look[0])
        self.charts += look[1]

    def differs_in_form(self, other: "Passage") -> bool:
        """Whether anything but the figures' values differs, even what `lines` gives only once."""
        if self.layouts != other.layouts:
            return True
        return any(
            merged(*one) != merged(*two) for one, two in zip(self.parts, other.parts, strict=True)
        )

    def lines(self, in_full: bool) -> list[str]:
        """A long table's heads and notes are given once, however many pages repeat them."""
        first, *later = [merged(*part) if in_full else part[0] for part in self.parts] or [[]]
        repeated, rows, foot = set(first).__contains__, list[str](), list[str]()
        for lines in later:
            own = lines[len(list(takewhile(repeated, lines))) :]
            foot = list(takewhile(repeated, reversed(own)))[::-1]
            rows += own[: len(own) - len(foot)]
        if foot and first[-len(foot) :] == foot:
            first = first[: -len(foot)]
        return [line for line in (*first, *rows, *foot) if line.strip()]

    def beside_first_record(self, other: "Passage") -> list[str]:
        """The first records lack lines without letters, such as a formula on a line of its own.
        The other side may have that formula on the line of its label."""
        theirs = set(other.lines(in_full=False))
        formulas = {
            lines[after - 1]: text
            for lines, more in self.parts
            for after, text in more
            if after and formula_in(text) and lines[after - 1] not in theirs
        }
        own = self.lines(in_full=False)
        return [f"{line} {formulas[line]}" if line in formulas else line for line in own]


def merged(lines: list[str], more: Sequence[tuple[int, str]]) -> list[str]:
    together = list(lines)
    for after, line in reversed(more):
        together.insert(after, line)
    return together


def differing(
    old: Sequence[str], new: Sequence[str], masked: Callable[[str], str]
) -> Iterator[tuple[str, str]]:
    """Each line that was reworded, removed or added. A repeated line is compared in its place."""
    before, after = ([masked(in_words(line)) for line in lines] for lines in (old, new))
    if before == after:
        return
    matcher = SequenceMatcher(None, before, after, autojunk=len(old) * len(new) > MOST_COMPARED)
    for kind, first, last, start, end in matcher.get_opcodes():
        if kind == "equal":
            continue
        was, now = list(old[first:last]), list(new[start:end])
        if len(was) == len(now) == 1:
            yield was[0], now[0]
            continue
        for line in list(was):
            near = max(now[:50], key=partial(_likeness, line), default="")
            if _likeness(line, near) >= 0.5:
                was.remove(line)
                now.remove(near)
                yield line, near
        yield from zip_longest(was, (), fillvalue="")
        yield from zip_longest((), now, fillvalue="")


def _likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, one.split(), other.split(), autojunk=False).ratio()


def formula_in(line: str) -> str:
    """The part of a line from the start of its formula on; or nothing."""
    if not (found := _FORMULA.search(line)):
        return ""
    before = _OPERAND_BEFORE.search(line[: found.start()])
    return line[before.start() if before else found.start() :]
