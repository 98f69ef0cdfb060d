"""Gives every figure one cell of its own: where its exhibit prints it, or else among the
workings."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.render.html.composition import Composition, Part
from filing_builder.workbook.page_grid import slots

SERIES = "Series"  # the sheet on which scattered figures are lined up, and long formulas split
WIDEST = 12  # columns of workings
KEY = (
    ("input", "An input. Change it, and the workbook recalculates."),
    (
        "replaced",
        "A selection, an erratum or a value set for this build, in place of the computed figure.",
    ),
    (
        "solved",
        "A solved value, or a total over a book of policies, which no formula gives. "
        "The check beside it says when it is out of date.",
    ),
    (
        "watched",
        "A word that a test or look-up reads. Formulas do not follow a change in it, "
        "and a check beside it then says that the row is out of date.",
    ),
)


class Entry(NamedTuple):
    row: int
    column: int
    span: int
    pieces: tuple[str | Cell, ...]
    style: str = ""
    right: bool = False
    watched: bool = False


@dataclass(eq=False)
class Sheet:
    name: str
    entries: list[Entry] = field(default_factory=list)
    height: int = 0
    page_starts: list[int] = field(default_factory=list)

    def add_row(self, *cells: str | Cell, style: str = "") -> None:
        span = int(len(cells) > 1)
        self.entries += [
            Entry(self.height, n, span, (cell,), style, n > 0 and style == "head")
            for n, cell in enumerate(cells)
        ]
        self.height += 1


class Home(NamedTuple):
    sheet: str
    row: int
    column: int


@dataclass
class Layout:
    sheets: list[Sheet]
    homes: dict[Cell, Home]


def arrange_sheets(composition: Composition) -> Layout:
    filing, blocks = composition.filing, _needed(composition)
    cells = {
        name: cell
        for block in blocks
        for name, cell in zip(block.names(), block.cells(), strict=True)
    }
    layout, by_exhibit = Layout([], {}), defaultdict[str, list[Block]](list)
    for block in blocks:
        by_exhibit[block.exhibit].append(block)
    front = _new_sheet(layout, "Filing")
    for part in composition.parts:
        if part.exhibit is None and part.page.key != "index":
            _add_page(layout, front, part, cells)
    front.add_row("Key", style="heading")
    for style, meaning in KEY:
        front.add_row(meaning, style=style)
    _add_workings(layout, front, by_exhibit["filing"])
    for exhibit in filing.exhibits:
        parts = [part for part in composition.parts if part.exhibit is exhibit and part.html]
        if parts or by_exhibit[exhibit.name]:
            sheet = _new_sheet(layout, f"{exhibit.label} {exhibit.name}")
            for part in parts:
                _add_page(layout, sheet, part, cells)
            _add_workings(layout, sheet, by_exhibit[exhibit.name])
    return layout


def _needed(composition: Composition) -> list[Block]:
    """The chosen exhibits' blocks, and whatever they print or are computed from."""
    filing = composition.filing
    blocks, printed = filing.figures.catalog.blocks, set(composition.patterns)
    chosen = {"filing", *(exhibit.name for exhibit in composition.exhibits)}
    waiting = [b for b in blocks if b.exhibit in chosen or ".".join(b.words) in printed]
    found = set()
    while waiting:
        if (block := waiting.pop()) not in found:
            found.add(block)
            waiting += filing.figures.evaluation.dependencies.sources[block]
    return [block for block in blocks if block in found]


def _new_sheet(layout: Layout, wanted: str) -> Sheet:
    name = plain = re.sub(r"[^\w .-]", "-", wanted.strip())[:31].strip()
    taken = {SERIES.lower(), "history", *(sheet.name.lower() for sheet in layout.sheets)}
    while name.lower() in taken:
        name = f"{plain[:26]} {len(taken)}"
        plain = plain[1:]
    layout.sheets.append(Sheet(name))
    return layout.sheets[-1]


def _add_page(layout: Layout, sheet: Sheet, part: Part, cells: dict[str, Cell]) -> None:
    top, exhibit = sheet.height, part.exhibit.name if part.exhibit else ""
    sheet.page_starts.append(top)
    for row, column, span, numbered, style, right, watched in slots(part.html):
        pieces = tuple(
            piece if isinstance(piece, str) else cells.get(part.names[piece], part.texts[piece])
            for piece in numbered
            if isinstance(piece, str) or piece < len(part.names)
        )
        sheet.entries.append(Entry(top + row, column, span, pieces, style, right, watched))
        sheet.height = top + row + 2
        if (
            len(pieces) == 1
            and isinstance(cell := pieces[0], Cell)
            and cell.block.exhibit == exhibit
        ):
            layout.homes.setdefault(cell, Home(sheet.name, top + row, column))


def _add_workings(layout: Layout, sheet: Sheet, blocks: list[Block]) -> None:
    """Single figures come first, one to a row; then a small table for each column."""
    homeless = [
        block for block in blocks if any(cell not in layout.homes for cell in block.cells())
    ]
    if homeless:
        sheet.height += 1
        sheet.add_row("Inputs and workings that have no cell of their own above", style="title")

    def add_row(label: str, cells: list[Cell]) -> None:
        for column, cell in enumerate(cells, 2):
            layout.homes.setdefault(cell, Home(sheet.name, sheet.height, column))
        sheet.entries.append(Entry(sheet.height, 0, 2, (label,)))
        sheet.entries += [Entry(sheet.height, n, 1, (cell,)) for n, cell in enumerate(cells, 2)]
        sheet.height += 1

    for block in sorted(homeless, key=lambda block: bool(block.axes)):
        title = f"{block.label} ({block.name_in_exhibit})"
        if not block.axes:
            add_row(title, [Cell(block, ())])
            continue
        sheet.height += 1
        sheet.add_row(title, style="heading")
        across = len(block.axes[-1]) <= WIDEST
        down = block.axes[:-1] if across else block.axes
        if across:
            sheet.add_row("", "", *(label for _, label in block.axes[-1].rows()), style="head")
        for at in product(*(range(len(axis)) for axis in down)):
            label = ", ".join(
                axis.label(axis.keys[row]) for axis, row in zip(down, at, strict=True)
            )
            add_row(
                label,
                [Cell(block, (*at, n)) for n in range(block.shape[-1])]
                if across
                else [Cell(block, at)],
            )
