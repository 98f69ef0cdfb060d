"""What is found on a page. Boxes are in points, on the page turned so that its text is upright."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from filing_builder.record.entries import Box


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


@dataclass(eq=False)
class Column:
    left: float
    right: float
    heads: list[str] = field(default_factory=list)  # every level of its head, from the top down
    number: str = ""  # such as "(3)"

    @property
    def head(self) -> str:
        return " ".join(self.heads)


@dataclass(eq=False)
class Table:
    columns: list[Column]  # those that hold figures, from left to right
    heading: str = ""
    widest: int = 0  # the most figures that any of its rows has

    @property
    def is_headed(self) -> bool:
        return any(column.heads or column.number for column in self.columns)


class Entry(NamedTuple):
    """A figure in a row."""

    text: str
    value: float | None  # A date, a range or a word such as "N/A" has none.
    mark: str  # the asterisk of "4.30*"
    box: Box
    column: Column


@dataclass(eq=False)
class Row:
    page: int  # from 1
    table: Table
    number: str  # such as "(1a)"
    label: str
    figures: list[Entry]
    box: Box
    remark: str = ""  # the words that stand among the figures or after them
    sections: tuple[str, ...] = ()  # the headings over it within its table
    after_label: str = ""  # its figures and its remark, in their order
    parent: "Row | None" = None  # the labeled row that this one continues
    depth: int = 0  # how many rows below its parent it is

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.number, self.label, self.remark)))


@dataclass(eq=False)
class Passage:
    """A paragraph, a heading, the heads of a table or the text of a chart."""

    page: int
    text: str
    box: Box
    size: float
    is_heading: bool = False
    is_stamp: bool = False  # It is the head or foot that a packet of ours has on every page.
    is_heads: bool = False  # It is the heads of a table's columns.


class Phrase(NamedTuple):
    """Words that wide spaces set apart from the rest of their line."""

    text: str
    box: Box
    is_number: bool


@dataclass(eq=False)
class Page:
    number: int  # from 1
    turn: int  # the angle at which its text runs
    size: tuple[float, float]  # its width and height as a viewer shows it
    unit: float  # its UserUnit
    body: list[Row | Passage] = field(default_factory=list)  # in the order of reading
    asides: list[Passage] = field(default_factory=list)  # charts, and text at other angles
    watermarks: list[Passage] = field(default_factory=list)
    numbering: list[Passage] = field(default_factory=list)  # such as "Page 2 of 9"
    lines: list[Passage] = field(default_factory=list)  # all its text, before any was interpreted
    grid: list[list[Phrase]] = field(default_factory=list)  # its upright lines, as divided
    inked: list[Box] = field(default_factory=list)  # where each word is, unless it is slanted
    legible: bool = True
    blank: bool = False
    pictured: float = 0  # the part of it that pictures cover
    illustrated: bool = False  # It has a chart or a picture.
    repeats_exhibits: bool = False  # It is the cover or the index of a packet of ours.

    def as_shown(self, box: Box) -> Box:
        """The box on the page as a viewer shows it, to a tenth of a point."""
        (left, top, right, bottom), (width, height) = box, self.size
        left, top, right, bottom = {
            0: box,
            90: (top, height - right, bottom, height - left),
            180: (width - right, height - bottom, width - left, height - top),
            270: (width - bottom, left, width - top, right),
        }[self.turn]
        return round(left, 1), round(top, 1), round(right, 1), round(bottom, 1)

    def as_drawn(self, box: Box) -> Box:
        """The box on the upright page, in the units in which the page is drawn."""
        left, top, right, bottom = (edge / self.unit for edge in box)
        return left, top, right, bottom

    @property
    def rows(self) -> list[Row]:
        return [each for each in self.body if isinstance(each, Row)]

    @property
    def passages(self) -> list[Passage]:
        return [each for each in self.body if isinstance(each, Passage)]
