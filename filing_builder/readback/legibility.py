"""Finds text that is off the page or overprinted, and figures that cannot be seen."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from filing_builder.pdf_pages.ink import troubles
from filing_builder.pdf_pages.ink.judging import LEAST_CONTRAST, unseen_figures
from filing_builder.readback.glyphs import Glyphs
from filing_builder.record.entries import Box


def unseen(page: Any, boxes: Sequence[Box]) -> dict[int, str]:
    """What is wrong with each figure that cannot be seen. `page` is PDFium's, and is left changed.

    This asks a little less than the build does, since a watermark lies over the finished page and
    the record's boxes are rounded.
    """
    least = troubles.smallest_type(*page.get_size()) - 0.15
    small = [n for n, box in enumerate(boxes) if box[3] - box[1] < least]
    found = unseen_figures(page, boxes, 0.9 * LEAST_CONTRAST)
    return found | dict.fromkeys(small, troubles.TOO_SMALL)


def illegible(page: Glyphs) -> Iterator[str]:
    is_space = np.array([text.isspace() for text in page.texts], bool)
    shown = np.flatnonzero(page.is_upright & ~is_space)
    if not len(shown):
        return
    shown = shown[np.lexsort((page.left[shown], page.baseline[shown]))]
    left, baseline = page.left[shown], page.baseline[shown]
    width, size = page.width[shown], page.size[shown]
    right, top = left + width, baseline - 0.65 * size

    def words(n: int) -> str:
        box = (
            left[n] - 3 * size[n],
            baseline[n] - 0.6 * size[n],
            left[n] + 3 * size[n],
            baseline[n],
        )
        return page.texts_in([box])[0]

    for n in np.flatnonzero(
        (left < 0) | (right > page.page_width) | (top < 0) | (baseline > page.page_height)
    )[:1].tolist():
        yield f"The text “{words(n)}” runs off the page."
    # Only characters whose baselines are within a type size of each other can overlap.
    for start in _crowded_lines(left, right, top, baseline):
        end = np.searchsorted(baseline, baseline[start], "right")
        reach = np.searchsorted(baseline, baseline[start] + 0.65 * size.max())
        below = start + np.flatnonzero(top[start:reach] < baseline[start] - 0.5)
        shared = np.minimum.outer(right[start:end], right[below]) - np.maximum.outer(
            left[start:end], left[below]
        )
        covered = shared > np.maximum(0.5 * np.minimum.outer(width[start:end], width[below]), 0.5)
        for own, _ in np.argwhere(covered & (np.arange(start, end)[:, None] != below))[:1]:
            yield f"The text “{words(start + own)}” is overprinted."
            return


def _crowded_lines(left: Any, right: Any, top: Any, baseline: Any) -> list[int]:
    """The start of each line whose characters touch one another or a line below.

    The characters are in order of their baselines, and then from left to right.
    """
    starts_line = np.diff(baseline, prepend=-np.inf) > 0
    starts = np.flatnonzero(starts_line)
    touches = ~starts_line & (np.roll(right, 1) - left > 0.5)
    highest, first = np.minimum.reduceat(top, starts), left[starts]
    last = np.maximum.reduceat(right, starts)
    meets = (
        (highest < baseline[starts, None] - 0.5) & (first < last[:, None]) & (last > first[:, None])
    )
    crowded = np.logical_or.reduceat(touches, starts) | np.triu(meets, 1).any(axis=1)
    return list(starts[crowded].tolist())
