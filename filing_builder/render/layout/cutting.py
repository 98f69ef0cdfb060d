"""Cuts the stand-in text of each blank out of a page's drawing."""

import re
from collections.abc import Iterator
from typing import Any

from weasyprint.formatting_structure import boxes

from filing_builder.render.layout.form import POINTS_PER_PIXEL, Blank, FormPage
from filing_builder.render.layout.geometry import BLANK_TAGS, PageGeometry

_TEXT_OR_FONT = re.compile(
    r"^1 0 0 -1 (\S+) (\S+) Tm\n(?:(/\S+ \S+ Tf)\n)?\[.*\] TJ\n|^(/\S+ \S+ Tf)\n", re.MULTILINE
)
_LINES = ("border_top", "border_right", "border_bottom", "border_left")


def form_page(
    page: Any, geometry: PageGeometry, drawing: str, leave_blanks: bool
) -> tuple[FormPage, bool]:
    """The page, and whether other figures can be written into its blanks."""
    result = FormPage(page.width * POINTS_PER_PIXEL, page.height * POINTS_PER_PIXEL, [])
    result.links = [
        (target, list(area)) for kind, target, area, _ in page.links if kind == "external"
    ]
    result.charts = geometry.charts
    waiting: dict[tuple[float, float], Blank] = {}
    for blank, is_blank in geometry.figures():
        if is_blank and leave_blanks:
            waiting[_as_drawn(blank.left), _as_drawn(blank.baseline)] = blank
        else:
            result.inline.append(blank)
    font, restore, done = "", "", 0
    for found in _TEXT_OR_FONT.finditer(drawing):
        font = found[3] or found[4] or font
        if found[1] and (place := (float(found[1]), float(found[2]))) in waiting:
            between = drawing[done : found.start()]
            result.drawing.append(restore + between if between else "")
            result.blanks.append(waiting.pop(place))
            restore, done = f"{font}\n", found.end()
    result.drawing.append(restore + drawing[done:])
    marked = set(_marked(page._page_box)) if result.blanks else set()
    fillable = all(blank.face >= 0 and blank.number not in marked for blank in result.blanks)
    return result, fillable and not waiting


def _as_drawn(position: float) -> float:
    return float(f"{position:f}")


def _marked(box: Any, within_mark: bool = False) -> Iterator[int]:
    """The blanks that are underlined, struck out, boxed or highlighted.

    WeasyPrint draws such a mark apart from the text, so it would keep the stand-in's place and
    width. A cell's own borders and background do not depend on its text.
    """
    box = getattr(box, "_box", box)  # A positioned box stands in a placeholder.
    if isinstance(box, boxes.TextBox):
        number = box.element.get("value", "") if box.element_tag in BLANK_TAGS else ""
        if number.isdigit() and (within_mark or box.style["text_decoration_line"] != "none"):
            yield int(number)
        return
    if isinstance(box, boxes.TableCellBox):
        within_mark = False
    elif isinstance(box, boxes.InlineLevelBox) or box.element_tag in BLANK_TAGS:
        within_mark = within_mark or bool(
            box.background
            or any(getattr(box, f"{line}_width") for line in _LINES)
            or box.style["outline_style"] != "none"
        )
    for child in box.children:
        yield from _marked(child, within_mark)
