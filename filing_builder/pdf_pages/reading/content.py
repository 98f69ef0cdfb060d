"""What is found in a PDF: its tables, and the other text of each page.

Boxes are in points from the top left, on the page turned so that its text is upright.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from filing_builder.record.entries import Box

UNREADABLE = "\ufffd"  # stands for a character that the PDF draws and does not name
WHOLE_PAGE = 0.85  # A picture that covers this much of a page is probably a scan.


@dataclass(eq=False)
class Passage:
    """A paragraph, a heading, a footnote, the heads of a table or the text of a chart."""

    page: int
    text: str
    box: Box
    size: float
    is_heading: bool = False
    is_stamp: bool = False  # It is the head or foot that a packet of ours has on every page.
    is_heads: bool = False  # It is the heads of a table's columns.
    marker: str = ""  # the "(6)" or "*" with which a footnote's text starts


@dataclass(eq=False)
class Column:
    left: float  # where its table starts
    right: float
    # Its branch of the tree of heads, from the top down. Neighbors share an upper head.
    heads: list[str] = field(default_factory=list)
    number: str = ""  # such as "(3)"
    formula: str = ""  # printed in its head, such as "(1) x (2)"
    is_naming: bool = False  # It says which row this is, as a class code, a year or a limit does.
    has_figures: bool = False  # A column that neither names nor has figures holds remarks.
    opens_range: bool = False  # It and the next column are the two ends of a range.

    @property
    def head(self) -> str:
        return " ".join(self.heads)


class Cell(NamedTuple):
    text: str  # as printed
    value: float | None  # Words, dates, ranges and misprinted numbers have none. A dash is 0.
    mark: str  # the asterisk of "4.30*"
    page: int
    box: Box
    column: Column


@dataclass(eq=False)
class Row:
    page: int  # from 1
    table: "Table"
    cells: list[Cell]  # all that are not blank, from left to right
    box: Box
    sections: tuple[str, ...] = ()  # the headings over it within its table, the highest first
    number: str = ""  # such as "(1a)"
    label: str = ""  # the text of its naming cells, without its number
    figures: list[Cell] = field(default_factory=list)  # its cells in the columns of figures
    remark: str = ""  # the text of its other cells
    parent: "Row | None" = None  # the labeled row that this one continues
    depth: int = 0  # how many rows below its parent it is

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.number, self.label, self.remark)))

    def under(self, column: Column) -> Cell | None:
        return next((cell for cell in self.cells if cell.column is column), None)


class Doubt(NamedTuple):
    """A reason why a table may have been misread."""

    row: Row
    found: str  # a sentence


@dataclass(eq=False)
class Table:
    """Its panels and pages are joined. A list of labeled figures is a table without heads."""

    columns: list[Column]  # from left to right
    rows: list[Row] = field(default_factory=list)
    titles: list[Passage] = field(default_factory=list)  # the headings above it, from the top down
    notes: list[Passage] = field(default_factory=list)  # the footnotes below it, one by one
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def heading(self) -> str:
        """Of the last title and the line over it, this is the one in larger type."""
        nearest = [t for t in self.titles[:-3:-1] if self.titles[-1].box[1] - t.box[3] < 2 * t.size]
        return max(nearest, key=lambda each: round(each.size)).text if nearest else ""

    @property
    def naming_columns(self) -> list[Column]:
        return [column for column in self.columns if column.is_naming]

    @property
    def figure_columns(self) -> list[Column]:
        return [column for column in self.columns if column.has_figures]

    @property
    def range_columns(self) -> list[Column]:
        """The two ends of the ranges that name its rows, if they do."""
        pairs = pairwise(self.naming_columns)
        return next(([low, high] for low, high in pairs if low.opens_range), [])

    @property
    def is_headed(self) -> bool:
        return any(column.heads or column.number for column in self.columns)


class Spaced(NamedTuple):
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
    grid: list[list[Spaced]] = field(default_factory=list)  # its upright lines, as divided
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

    @property
    def tables(self) -> list[Table]:
        """Those that start on this page. They may run on to later ones."""
        tables = dict.fromkeys(row.table for row in self.rows)
        return [table for table in tables if table.rows[0].page == self.number]
