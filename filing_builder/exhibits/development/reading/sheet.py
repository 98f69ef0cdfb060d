"""A triangle's file as rows of text under a row of heads, with an account of what was read."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from filing_builder.exhibits.development.reading.heads import likeness, read_year, role_of
from filing_builder.exhibits.development.triangle import Entry
from filing_builder.problems import Place, Problems, WarningKind, refuse
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.spec.fields import described
from filing_builder.spec.sources import table_file
from filing_builder.spec.tables.grid import Grid
from filing_builder.spec.tables.heads import TITLE_ROWS
from filing_builder.spec.tables.notation import number_reader
from filing_builder.spec.tables.reading import raw_grid
from filing_builder.spec.tables.table import NOT_STORED
from filing_builder.values.numbers import Number, UnreadableValue, parse_number

TO_BE_FILLED = "?"  # what `roll` writes in the cells of the new diagonal
_NOTHING = re.compile(r"|#?n/?a|nan|null|none|x+|\.+", re.IGNORECASE)
_REMARK = re.compile(r"#|\*|(sources?|notes?)\b", re.IGNORECASE)


class Written(NamedTuple):
    """A cell. `line` and `column` say where it is in the file's grid."""

    text: str
    place: Place
    line: int = 0
    column: int = 0

    @property
    def is_empty(self) -> bool:
        return bool(_NOTHING.fullmatch(self.text))


Row = list[Written]


@dataclass
class Sheet:
    exhibit: str
    name: str
    heads: Row
    rows: list[Row]
    problems: Problems
    title: str = ""  # the text above the heads
    parse: Callable[[str], Number] = parse_number
    grid: Grid | None = None
    account: list[str] = field(default_factory=list)

    @property
    def place(self) -> Place:
        place = self.heads[0].place
        return Place(place.file, place.line, self.grid.sheet if self.grid else "")

    def doubt(self, kind: WarningKind, about: str, place: Place, *sentences: str) -> None:
        """A warning about the values. It is named for the exhibit, since a file may have several
        triangles."""
        self.problems.warn(kind, f"{self.exhibit}/{about}", place, *sentences)

    def warn(self, kind: WarningKind, about: str, place: Place, *sentences: str) -> None:
        """A warning about the file's layout, which is given once for all that read the file."""
        self.problems.warn(kind, f"{self.name}/{about}", place, *sentences)

    def has_number(self, cell: Written) -> bool:
        try:
            return self.parse(cell.text).value != 0
        except UnreadableValue:
            return False

    def entry(self, cell: Written) -> Entry:
        if cell.text == NOT_STORED:
            remedy = "Open the workbook, recalculate it and save it."
            raise refuse(cell.place, "This formula has no stored value.", remedy)
        if cell.text.startswith("="):
            raise refuse(cell.place, "A triangle's cell cannot be a formula.", "Give its value.")
        try:
            number = self.parse(cell.text)
        except UnreadableValue as error:
            raise refuse(cell.place, error.found, error.remedy) from None
        if number.percent:
            found = f"`{cell.text}` is a percentage, but a triangle has amounts or link ratios."
            raise refuse(cell.place, found, "Give the amount, or a link ratio such as 1.250.")
        return Entry(number.value, number.places, cell.place)


def open_sheet(source: Node, exhibit: str, problems: Problems) -> Sheet:
    if isinstance(source, Items) or (isinstance(source, Section) and "file" not in source):
        return _typed_sheet(source, exhibit, problems)
    file = table_file(source, problems)
    grid = raw_grid(file, problems, likeness)
    head = _head_row(grid)
    heads = [" ".join(text.split()) for text in grid.rows[head]]
    width = max(map(len, grid.rows[head:]))
    heads += [""] * (width - len(heads))
    above = grid.rows[head - 1] if head else []
    for column, text in enumerate(above[:width]):
        if role_of(joined := f"{text.strip()} {heads[column]}".strip()) == "origin":
            heads[column] = joined  # "Accident" stands above "Year".

    def written(texts: list[str], line: int) -> Row:
        padded = [*texts, *[""] * (width - len(texts))]
        return [
            Written(text.strip(), grid.place(line, column, heads[column]), line, column)
            for column, text in enumerate(padded)
        ]

    rows = [
        written(texts, line)
        for texts, line in zip(grid.rows[head + 1 :], grid.lines[head + 1 :], strict=True)
        if _is_data(texts) and texts != grid.rows[head]
    ]
    title = " ".join(chain(*grid.rows[:head]))
    parse = number_reader(grid.delimiter, chain(*grid.rows[head + 1 :]))
    sheet = Sheet(
        exhibit, file.name, written(heads, grid.lines[head]), rows, problems, title, parse, grid
    )
    if not rows:
        raise refuse(sheet.place, f"{file.name} has no rows.", "Add its rows.")
    return sheet


def _is_data(texts: list[str]) -> bool:
    """Whether a row is data, and not an empty row, a remark or a row of column numbers."""
    filled = [text.strip() for text in texts if text.strip()]
    numbered = all(re.fullmatch(r"\(\d+\)", text) for text in filled)
    return not numbered and not (len(filled) == 1 and _REMARK.match(filled[0]))


def _head_row(grid: Grid) -> int:
    """It is the likeliest row above the first one that starts with a year and has numbers."""
    best, score = -1, 1
    for number, row in enumerate(grid.rows[:TITLE_ROWS]):
        filled = [text.strip() for text in row if text.strip()]
        all_years = all(map(read_year, filled))
        if len(filled) > 1 and read_year(filled[0]) and (best >= 0 or not all_years):
            break
        if (like := likeness(row)) > score or (like == score > 1 and role_of(filled[0])):
            best, score = number, like
    if best < 0:
        raise refuse(
            Place(grid.file, 1, grid.sheet),
            "No row has the heads of a triangle.",
            "Head the columns `Year, 12, 24, 36` (or with valuation years, or `12-24` for link "
            "ratios). For a row for each cell, head them `Year, Age, Amount`.",
        )
    return best


def _typed_sheet(source: Section | Items, exhibit: str, problems: Problems) -> Sheet:
    """Rows as `2023: {12: 100, 24: 150}`, or as a list of sections."""
    rows: list[dict[str, Typed]] = []
    for year, given in source.items() if isinstance(source, Section) else enumerate(source):
        row = {"Year": year} if isinstance(year, Typed) else {}
        if not isinstance(given, Section):
            remedy = "Write each year as `2023: {12: 1000, 24: 1500}`."
            raise refuse(given.place, f"The row is {described(given)}.", remedy)
        for head, cell in given.items():
            if not isinstance(cell, Typed):
                raise refuse(head.place, f"{head} is {described(cell)}.", "Give one value.")
            row[head] = cell
        rows.append(row)
    heads = list(dict.fromkeys(chain(*rows)))
    if not heads:
        raise refuse(source.place, "The triangle has no rows.", "Add its rows.")
    cells = [
        [Written(str(row.get(h, "")), row[h].place if h in row else source.place) for h in heads]
        for row in rows
    ]
    return Sheet(
        exhibit, exhibit, [Written(str(head), source.place) for head in heads], cells, problems
    )
