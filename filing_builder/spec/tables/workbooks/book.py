"""What every kind of workbook offers, and its cells as they show on the screen."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

from filing_builder.spec.tables.grid import Area, Grid, Quirk, Spot

BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}  # The other formats change nothing that is read.
LEAST_HEIGHT = 2  # in points: nothing can be read in a lower row
_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')


class NamedRange(NamedTuple):
    """A defined name or an Excel table. It has no area if it is not one rectangle of cells."""

    name: str
    sheet: str
    area: Area | None


class Book(Protocol):
    @property
    def sheets(self) -> list[str]: ...

    def ranges(self) -> list[NamedRange]: ...

    def grid(self, sheet: str) -> Grid: ...


class Display(NamedTuple):
    """What a number format does to the meaning of a cell."""

    percent: bool = False
    digits: int = 0  # before the point, for a code that is padded with zeros
    places: int = 0
    quirk: Quirk | None = None


@lru_cache(1000)
def display_of(code: str) -> Display | None:
    """What a number format does. It is None if it only changes rounding or punctuation."""
    positive = re.sub(r'^(\\0|"0+")(?=[0#])', lambda zeros: zeros[0].strip('\\"'), code)
    positive = positive.partition(";")[0]
    plain = _LITERAL.sub("", positive).strip()
    places = len(decimals[1]) if (decimals := re.search(r"\.(0+)", plain)) else 0
    if "%" in plain:
        return Display(percent=True, places=places)
    if "%" in positive.replace("_%", ""):
        return Display(quirk="percent sign")
    if re.search(r"[0#],+(?![0#?,])", plain):
        return Display(quirk="scaled")
    if padded := re.fullmatch(r"(0[0#]+)(\.0+)?", plain):
        return Display(digits=len(padded[1]), places=places)
    return None


def text_of(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    return value.isoformat() if isinstance(value, date) else str(value)


@dataclass
class Sheet:
    """A sheet while it is being read. Its first row is line 1."""

    name: str
    hidden: bool
    rows: list[list[str]] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    merged: list[Area] = field(default_factory=list)
    held: dict[Spot, str] = field(default_factory=dict)
    quirks: dict[Spot, Quirk] = field(default_factory=dict)
    oversize: tuple[int, int] | None = None
    counts_from_1904: bool = False

    def fill(self, values: Iterable[Iterable[Any]]) -> None:
        self.rows = [
            [f"{v:.15g}" if type(v) is float else text_of(v) for v in row] for row in values
        ]

    def text(self, line: int, column: int) -> str:
        row = self.rows[line - 1] if 0 < line <= len(self.rows) else []
        return row[column] if column < len(row) else ""

    def put(self, line: int, column: int, text: str) -> None:
        self.rows += [[] for _ in range(line - len(self.rows))]
        row = self.rows[line - 1]
        row += [""] * (column + 1 - len(row))
        row[column] = text

    def show(self, line: int, column: int, display: Display) -> None:
        """Writes a number as its format shows it, but with none of its digits rounded away."""
        held = self.text(line, column)
        if not re.fullmatch(r"-?\d+(\.\d+)?(e-\d\d)?", held):
            return
        if display.quirk:
            self.quirks[line, column] = display.quirk
            return
        exact = (Decimal(held) * (100 if display.percent else 1)).normalize()
        places = max(display.places, -int(exact.as_tuple().exponent))
        width = display.digits + (places + 1 if places else 0)
        shown = f"{exact:.{places}f}".zfill(width) + "%" * display.percent
        if shown != held:
            self.held[line, column] = held
            self.put(line, column, shown)

    def grid(self, file: str) -> Grid:
        return Grid(
            file,
            self.rows,
            list(range(1, len(self.rows) + 1)),
            sheet=self.name,
            hidden=self.hidden,
            hidden_lines=frozenset(self.hidden_lines),
            merged=self.merged,
            held=self.held,
            quirks=self.quirks,
            oversize=self.oversize,
            counts_from_1904=self.counts_from_1904,
        )


def sheet_and_cells(reference: str) -> tuple[str | None, str]:
    """`'Loss Data'!A1:B4` gives `Loss Data` and `A1:B4`."""
    sheet, mark, cells = reference.strip().removeprefix("=").rpartition("!")
    if sheet.startswith("'") and sheet.endswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    return (sheet if mark else None), cells


def parsed_xml(markup: bytes) -> Any:
    from lxml import etree

    return etree.fromstring(markup, etree.XMLParser(resolve_entities=False, no_network=True))
