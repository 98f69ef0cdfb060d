"""Searches a filing by class, label or value."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.preview.good_build import Version
from filing_builder.problems import InputError
from filing_builder.readback.printed_value import printed_value
from filing_builder.results.lookup import cells_asked_for

_NUMBER = re.compile(r"[-+($]*\.?\d[\d,./]*[%)]*")
_SIGNS = str.maketrans("", "", "-+()$,%")
_SMALL_WORDS = {"a", "and", "for", "in", "of", "the", "to"}


class PageHit(NamedTuple):
    number: int
    title: str


def hits(version: Version, words: str) -> Iterator[PageHit | Cell]:
    """Pages come first, then figures with that value, and then figures with that label."""
    wanted = words.lower().split()
    for sheet in version.pages.sheets:
        text = _searched(f"{sheet.part.page.title} {sheet.exhibit_stamp}")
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
        for block in blocks:
            yield from _by_value(version.filing.figures, block, words)
    for block in blocks:
        yield from _by_label(block, wanted)
    if wanted[1:] and wanted[-1] in ("factor", "factors"):  # Many a factor's label does not say so.
        for block in blocks:
            yield from _by_label(block, wanted[:-1])


def _by_value(figures: Figures, block: Block, typed: str) -> Iterator[Cell]:
    """A figure prints the same number, with any sign and in any way: 0.72 and 72% find 0.7200, and
    72 finds 72.0% too."""
    number = printed_value(typed.translate(_SIGNS))
    sizes = [number / 100] if "%" in typed else [number, *[number / 100] * block.format.percent]
    values = abs(figures.evaluation.values(block))
    for size in sizes if block.format.date == ("/" in typed) else ():
        for at in np.argwhere(abs(values - size) <= 10.0**-block.format.value_places).tolist():
            cell = Cell(block, tuple(at))
            if math.isclose(abs(printed_value(figures.text(cell))), size):
                yield cell


def _searched(text: str) -> str:
    """A label is also known by its initials, as a loss cost multiplier is by LCM."""
    words = [word for word in re.findall("[a-z]+", text.lower()) if word not in _SMALL_WORDS]
    return f"{text.lower()} {''.join(word[0] for word in words)}"


def _by_label(block: Block, wanted: list[str]) -> Iterator[Cell]:
    """A word that is not in the label or the name must be in one of the figure's rows. A line
    gives one figure, unless a row was asked for."""
    own = f"({block.line}) {_searched(block.label)} {block.name}".lower()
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
