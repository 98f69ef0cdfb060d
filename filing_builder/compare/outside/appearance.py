"""Finds the pages that look different in ways that their text does not show."""

import math
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from filing_builder.compare.outside.findings import Findings
from filing_builder.compare.outside.reading import Document
from filing_builder.compare.pixels import SCALE, VISIBLE
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.reading.content import Page
from filing_builder.system.progress import Progress

Picture = NDArray[np.uint8]

MOST_PIXELS = 2400  # along a side, however large the page is


def report_looks(
    findings: Findings, old: Document, new: Document, pages: dict[Page, Page], progress: Progress
) -> None:
    """On a page whose text changed, only what lies outside the text is compared."""
    different = set()
    for done, (page, partner) in enumerate(pages.items(), 1):
        is_changed = partner.number in findings.touched[0] or page.number in findings.touched[1]
        if is_changed and not (
            page.illustrated or partner.illustrated or _grid(partner) == _grid(page)
        ):
            continue  # Its rules and shading have moved with its rows.
        hidden = [partner, page] if is_changed else []
        if _differ(_picture(old.printed, partner, hidden), _picture(new.printed, page, hidden)):
            different.add((partner.number, page.number))
        progress("Looking at the pages", done, len(pages))
    paired = {*pages, *pages.values()}
    for side, document in enumerate((old, new)):
        for page in document.pages:  # Text may have run on to a page that has no partner.
            is_reported = page.number in findings.touched[side] or page.repeats_exhibits
            if pages and page not in paired and not is_reported:
                numbers = [(was.number, now.number) for now, was in pages.items()]
                nearest = [*min((abs(pair[side] - page.number), pair) for pair in numbers)[1]]
                nearest[side] = page.number
                different.add((nearest[0], nearest[1]))
    findings.result.look_different = sorted(different, key=lambda pair: pair[::-1])


def _grid(page: Page) -> list[float]:
    """Where the page's lines and columns stand."""
    tables = dict.fromkeys(row.table for row in page.rows)
    edges = [column.right for table in tables for column in table.figure_columns]
    return [round(place, 1) for place in (*(line.box[3] for line in page.lines), *edges)]


def _picture(path: Path, page: Page, hidden: list[Page]) -> Picture:
    """The page turned upright, with blank paper in the place of the text of the `hidden` pages."""
    with open_pdfium(path) as document:
        sheet = document[page.number - 1]
        scale = min(SCALE, MOST_PIXELS / max(page.size))
        bitmap = sheet.render(scale=scale * page.unit, rotation=page.turn)
        picture: Picture = bitmap.to_numpy()[..., :3].copy()
        bitmap.close()
    for text in (text for each in hidden for text in each.inked):
        margin = 0.25 * (text[3] - text[1])
        left, top = (max(math.floor((edge - margin) * scale), 0) for edge in text[:2])
        right, bottom = (max(math.ceil((edge + margin) * scale), 0) for edge in text[2:])
        picture[top:bottom, left:right] = 255
    return picture


def _differ(old: Picture, new: Picture) -> bool:
    if old.shape != new.shape:
        return True
    return bool((np.maximum(old, new) - np.minimum(old, new)).max() >= VISIBLE)
