"""Searches a filing by class, label or value."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.preview.good_build import Version
from filing_builder.problems import InputError
from filing_builder.results.lookup import cells_asked_for

_NUMBER = re.compile(r"[-+($]*\.?\d[\d,./]*[%)]*")
_SIGNS = str.maketrans("", "", "-+()$,%")


class PageHit(NamedTuple):
    number: int
    title: str


def hits(version: Version, words: str) -> Iterator[PageHit | Cell]:
    """Pages come first, then figures with that value, and then figures with that label."""
    wanted = words.lower().split()
    for sheet in version.pages.sheets:
        text = f"{sheet.part.page.title} {sheet.exhibit_stamp}".lower()
        if sheet.in_form == 0 and all(word in text for word in wanted):
            yield PageHit(sheet.number, sheet.part.page.title)
    blocks = version.filing.figures.catalog.blocks
    if cell := version.cell(words):
        yield cell
        return
    if " " in words and words.endswith(")"):  # It may be an exhibit and a line, such as 12 (4a).
        with suppress(InputError):
            yield from cells_asked_for(version.filing, words)
            return
    if _NUMBER.fullmatch(words):
        value = _digits(words)
        for block in blocks:
            texts = version.filing.figures.texts(block)
            found = [
                n for n, text in enumerate(texts) if value[-3:] in text and _digits(text) == value
            ]
            cells = list(block.cells()) if found else []
            yield from (cells[n] for n in found)
    for block in blocks:
        yield from _by_label(block, wanted)


def _digits(text: str) -> str:
    """`$1,500` and `1500` are the same to a search, and so are `.8163` and `0.8163`."""
    return text.translate(_SIGNS).lstrip("0")


def _by_label(block: Block, wanted: list[str]) -> Iterator[Cell]:
    """A word that is not in the label or the name must be in one of the figure's rows. A line
    gives one figure, unless a row was asked for."""
    own = f"({block.line}) {block.label} {block.name}".lower()
    rows = [list(range(len(axis))) for axis in block.axes]
    for word in (word for word in wanted if word not in own):
        for axis, kept in zip(block.axes, rows, strict=True):
            if fitting := [n for n in kept if word in axis.label(axis.keys[n]).lower()]:
                kept[:] = fitting
                break
        else:
            return
    if all(rows):
        yield Cell(block, tuple(kept[0] for kept in rows))
