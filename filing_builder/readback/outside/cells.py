"""Divides each line of words into cells. Gaps are measured in type sizes."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from filing_builder.readback.outside.content import Column, around
from filing_builder.readback.outside.printed_figures import (
    DATE,
    YEAR,
    Figure,
    figure_in,
    plain_value,
)
from filing_builder.readback.outside.words import Word, text_of
from filing_builder.record.entries import Box

CELL_GAP = 0.63  # A typewriter's space is 0.6.
WIDEST_SPACE = 1.3  # in a justified line
NEIGHBORS = 3  # the lines above and below that show where the columns are
_DASHES = ("-", "–", "—")
_FIGURE_AND_REMARK = re.compile(r"[-−+($]*\d[\d,]*[.,]\d+[%)]* [A-Z]")
_SPACED_THOUSANDS = re.compile(r"[-−($]*\d{1,3}( \d{3})+(\.\d+)?\)?")


@dataclass(eq=False)
class Cell:
    words: list[Word]
    has_leader: bool = False  # Dots lead from it to the next cell.
    is_figure: bool = False  # This is decided for a whole line at once.

    @cached_property
    def text(self) -> str:
        return text_of(self.words)

    @cached_property
    def box(self) -> Box:
        """A dollar sign that stands apart is left out, so that it does not widen the column."""
        return around(word.box for word in self.words[self.text.startswith("$ ") :])

    @cached_property
    def figure(self) -> Figure | None:
        return figure_in(self.text)

    @property
    def left(self) -> float:
        return self.box[0]

    @property
    def right(self) -> float:
        return self.box[2]

    @property
    def size(self) -> float:
        return self.words[0].size

    @property
    def bold(self) -> bool:
        return self.words[0].bold


@dataclass(eq=False)
class Line:
    cells: list[Cell]
    is_underlined: bool = False  # A typed rule follows it.
    holds_heads: bool = False  # Its numbers are the heads of columns.
    is_keyed: bool = False  # Its first cell is known to be its label, even if that is a number.

    @cached_property
    def y(self) -> float:
        return self.cells[0].words[0].y

    @cached_property
    def size(self) -> float:
        return max(word.size for word in self.cells[0].words)

    @property
    def bold(self) -> bool:
        return self.cells[0].bold

    @property
    def left(self) -> float:
        return self.cells[0].left

    @property
    def box(self) -> Box:
        return around(cell.box for cell in self.cells)

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)

    @property
    def figures(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.is_figure]


def overlap(one: Cell | Word | Column, other: Cell | Word | Column) -> float:
    """The width that two things share. If they are apart, it is their distance, made negative."""
    return min(one.right, other.right) - max(one.left, other.left)


def divided(lines_of_words: list[list[Word]]) -> list[Line]:
    lines: list[Line] = []
    for words in lines_of_words:
        if cells := _cells(words):
            lines.append(Line(cells))
        elif lines:
            lines[-1].is_underlined = True
    ends = [
        [cell.right for cell in line.cells[1:] if cell.figure]
        + [cell.words[0].right for cell in _figures_with_remarks(line)]
        for line in lines
    ]
    for n, line in enumerate(lines):
        nearby = [*ends[max(n - NEIGHBORS, 0) : n], *ends[n + 1 : n + 1 + NEIGHBORS]]
        edges = [edge for each in nearby for edge in each]
        for cell in _figures_with_remarks(line):
            if _is_aligned(cell.words[0], edges):
                at = line.cells.index(cell)
                line.cells[at : at + 1] = [Cell(cell.words[:1]), Cell(cell.words[1:])]
        line.cells = [part for cell in line.cells for part in _split(cell, edges)]
        line.cells = _with_signs(line.cells)
    return lines


def _gap(first: Word, second: Word) -> float:
    return (second.left - first.right) / min(first.size, second.size)


def _cells(words: list[Word]) -> list[Cell]:
    is_prose = sum(word.text[:1].islower() for word in words) > max(len(words) / 2, 3)
    cells: list[Cell] = []
    for last, word in zip([None, *words], words, strict=False):
        if not word.text:
            if cells:
                cells[-1].has_leader = True
        elif last and last.text and _gap(last, word) <= (WIDEST_SPACE if is_prose else CELL_GAP):
            cells[-1].words.append(word)
        else:
            cells.append(Cell([word]))
    return cells


def _figures_with_remarks(line: Line) -> list[Cell]:
    """A spreadsheet sets a figure to the right and the next cell's words to the left, and so they
    nearly touch."""
    return [
        cell
        for before, cell in pairwise(line.cells)
        if not cell.figure and _FIGURE_AND_REMARK.match(cell.text)
        if not re.fullmatch(r"\(\w{1,3}\)|\w{1,2}[.)]", before.text)  # the number of a line
    ]


def _is_aligned(word: Word, edges: list[float]) -> bool:
    return any(abs(word.right - edge) < 0.1 * word.size for edge in edges)


def _split(cell: Cell, edges: list[float]) -> list[Cell]:
    """Take from the end of a cell the figures that stand only one space apart.

    `edges` are where the figures of the lines nearby end.
    """
    words = cell.words
    if len(words) == 1:
        return [cell]
    if cell.figure:
        is_narrow = all(_gap(*pair) < 0.4 for pair in pairwise(words))
        is_one = is_narrow and not any(_is_aligned(word, edges) for word in words[:-1])
        if is_one or not _SPACED_THOUSANDS.fullmatch(cell.text):
            return [cell]
    start = len(words)
    while start and figure_in(words[start - 1].text) and words[start - 1].text not in _DASHES:
        start -= 1
    label, figures = words[:start], words[start:]
    if label and figures:
        several = sum(plain_value(w.text) is not None and not _is_name(w.text) for w in figures) > 1
        is_formula = label[-1].text in (*_DASHES, *"+*/^=x×")
        last = figures[-1].text  # A head may be "PY 2024", or "Rates at 4/1/2025".
        is_dated = YEAR.fullmatch(last) or (DATE.fullmatch(last) and label[-1].text.islower())
        if is_formula or (is_dated and not several):
            return [cell]
        if not (several or (_is_aligned(figures[-1], edges) and len(label) < 9)):
            return [cell]
    parts = [Cell(part) for part in (label, *([word] for word in figures)) if part]
    parts[-1].has_leader = cell.has_leader
    return parts


def _is_name(number: str) -> bool:
    return bool(YEAR.fullmatch(number) or re.fullmatch(r"\(\d\d?\)", number))


def _with_signs(cells: list[Cell]) -> list[Cell]:
    """Join to a figure its dollar sign, its mark, or the other end of its range."""
    joined: list[Cell] = []
    for cell in cells:
        if joined and _belong_together(joined[-1], cell):
            joined[-1] = Cell([*joined[-1].words, *cell.words], cell.has_leader)
        else:
            joined.append(cell)
    return joined


def _belong_together(first: Cell, second: Cell) -> bool:
    if first.text == "$":
        return bool(second.figure)
    if _gap(first.words[-1], second.words[0]) > 1.25 or not figure_in(
        f"{first.text} {second.text}"
    ):
        return False
    is_open_range = len(first.words) > 1 and first.words[-1].text in _DASHES
    return is_open_range or bool(first.figure and re.fullmatch(r"[%*†‡]+", second.text))
