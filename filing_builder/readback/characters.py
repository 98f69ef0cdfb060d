"""The characters on a page and where they stand, as pdfplumber parses them."""

import logging
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from filing_builder.pdf_pages.opening import unreadable


class Character(NamedTuple):
    text: str
    x: float  # where it starts on its baseline
    y: float
    width: float  # along the baseline
    size: float
    angle: int  # degrees, counterclockwise


@dataclass(frozen=True)
class PageText:
    width: float
    height: float
    characters: list[Character]

    @cached_property
    def _middles(self) -> tuple[Any, Any]:
        return (
            np.array([c.x + c.width / 2 for c in self.characters]),
            np.array([c.y - 0.3 * c.size for c in self.characters]),
        )

    def within(self, box: Sequence[float]) -> list[Character]:
        x, y = self._middles
        inside = np.flatnonzero((y > box[1]) & (y < box[3]) & (x > box[0]) & (x < box[2]))
        return sorted((self.characters[n] for n in inside.tolist()), key=lambda c: c.x)

    def text_in(self, box: Sequence[float]) -> str:
        return "".join(c.text for c in self.within(box)).strip()

    def figure_in(self, box: Sequence[float]) -> str:
        """The text in the box, with any digits that an edit has made run on past its sides."""
        left, top, right, bottom = box
        line = self.within((0, top, self.width, bottom))
        inside = [n for n, c in enumerate(line) if left < c.x + c.width / 2 < right]
        if not inside:
            return ""

        def joined(n: int, to: int) -> bool:
            if not 0 <= n < len(line) or not re.fullmatch(r"[-−\d,.%]", line[n].text):
                return False
            first, second = line[min(n, to)], line[max(n, to)]
            return second.x - first.x - first.width < 0.1 * first.size

        start, end = inside[0], inside[-1]
        while joined(start - 1, start):
            start -= 1
        while joined(end + 1, end):
            end += 1
        return "".join(c.text for c in line[start : end + 1]).strip().rstrip(".,")


def read_pages(path: Path, numbers: Iterable[int]) -> Iterator[PageText]:
    """The pages are counted from 0. Reading pdfplumber's layout directly is twice as fast as
    asking for its `chars`."""
    import pdfplumber

    logging.getLogger("pdfminer").setLevel(logging.ERROR)  # It warns of harmless oddities.
    try:
        with pdfplumber.open(path) as pdf:
            for number in numbers:
                page = pdf.pages[number]
                text = _page_text(page.layout)
                page.close()  # Otherwise memory grows with every page.
                yield text
    except Exception as error:  # pdfminer fails in many ways on a damaged file.
        raise unreadable(path, error) from None


def _page_text(layout: Any) -> PageText:
    from pdfminer.layout import LTChar, LTContainer

    characters, waiting = [], [layout]
    while waiting:
        for each in waiting.pop():
            if isinstance(each, LTChar):
                a, b, _, _, x, y = each.matrix
                angle = round(math.degrees(math.atan2(b, a))) % 360 if b or a < 0 else 0
                size = each.width if angle in (90, 270) else each.height
                width = each.adv * math.hypot(a, b)
                characters.append(
                    Character(each.get_text(), x, layout.height - y, width, size, angle)
                )
            elif isinstance(each, LTContainer):
                waiting.append(each)
    return PageText(layout.width, layout.height, characters)


def in_runs(numbers: Sequence[int], length: int = 24) -> list[Sequence[int]]:
    """Divide pages among tasks for worker processes. Each task opens the file, so they are few."""
    length = max(length, len(numbers) // 16 + 1)
    return [numbers[start : start + length] for start in range(0, len(numbers), length)]
