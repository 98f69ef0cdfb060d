"""Reads WeasyPrint's layout: where each figure stands, and any text that would not be legible.

WeasyPrint lets text run off the page or over its neighbor without a word, so this is checked here.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from weasyprint.formatting_structure import boxes

from filing_builder.pdf_pages.ink.troubles import TRANSFORMED
from filing_builder.render.font_names import FONT_FAMILY
from filing_builder.render.layout.form import Blank, Fault
from filing_builder.render.typeface import typeface

SLACK = 1.0  # pixels
ASCENT, DESCENT = 0.72, 0.1  # of the font size: the ink of digits and capitals
BLANK_TAGS = ("data", "words")
CHART = "{http://www.w3.org/2000/svg}"
_FROM_CSS = ("::before", "::after", "::marker")


class _Edges(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, other: "_Edges") -> bool:
        overhang = (
            self.left - other.left,
            self.top - other.top,
            other.right - self.right,
            other.bottom - self.bottom,
        )
        return max(overhang) <= SLACK


@dataclass(frozen=True)
class _Within:
    """What a box is inside of."""

    limits: tuple[tuple[_Edges, str], ...]
    table: int = 0
    cell: Any = None
    data: Any = None
    turned: bool = False


class Text(NamedTuple):
    box: Any
    ink: _Edges
    within: _Within

    @property
    def number(self) -> int:
        data = self.within.data
        return int(data.get("value")) if data is not None else -1

    @property
    def is_from_css(self) -> bool:
        return bool(self.box.element_tag.endswith(_FROM_CSS))

    def fault(self, trouble: str) -> Fault:
        return Fault(self.number, self.box.text.strip(), trouble)


def _edges(box: Any) -> _Edges:
    left, top = box.border_box_x(), box.border_box_y()
    return _Edges(left, top, left + box.border_width(), top + box.border_height())


class PageGeometry:
    def __init__(self, page: Any) -> None:
        self.tables = 0
        self.charts: list[tuple[int, list[float]]] = []
        paper = _Edges(0, 0, page.margin_width(), page.margin_height())
        self.texts = [
            text
            for child in page.children
            for limit in [paper if isinstance(child, boxes.MarginBox) else _edges(page)]
            for text in self._texts(child, _Within(((limit, "runs off the page"),)))
        ]

    def _texts(self, box: Any, within: _Within) -> Iterator[Text]:
        box = getattr(box, "_box", box)  # A positioned box stands in a placeholder.
        if isinstance(box, boxes.TextBox):
            if box.text.strip() and box.style["visibility"] == "visible":
                baseline, size = box.position_y + box.baseline, box.style["font_size"]
                right = box.position_x + box.width
                yield Text(
                    box,
                    _Edges(
                        box.position_x, baseline - ASCENT * size, right, baseline + DESCENT * size
                    ),
                    within,
                )
            return
        if isinstance(box, boxes.TableBox):
            self.tables += 1
            within = replace(within, table=self.tables)
        elif isinstance(box, boxes.TableCellBox):
            within = replace(
                within, cell=box, limits=(*within.limits, (_edges(box), "is too wide for its cell"))
            )
        elif box.element_tag in BLANK_TAGS and box.element.get("value", "").isdigit():
            within = replace(within, data=box.element)
        elif box.element_tag == f"{CHART}svg" and box.element.get("value", "").isdigit():
            place = [box.content_box_x(), box.content_box_y(), box.width]
            self.charts.append((int(box.element.get("value")), place))
        if within.data is not None and box.element_tag.endswith(_FROM_CSS):
            within = replace(within, data=None)  # What CSS adds is no part of the figure.
        if box.style["overflow"] != "visible" and isinstance(box, boxes.BlockContainerBox):
            within = replace(within, limits=(*within.limits, (_edges(box), "is clipped")))
        if box.style["transform"]:
            within = replace(within, turned=True)
        for child in getattr(box, "children", ()):
            yield from self._texts(child, within)

    def faults(self) -> Iterator[Fault]:
        upright = [text for text in self.texts if not text.within.turned]
        for text in self.texts:
            if _face(text.box.style) >= 0 and (missing := typeface(0).missing(text.box.text)):
                yield text.fault(f"has {missing}, for which the font has no glyph")
            elif text.within.turned:
                if text.number >= 0:
                    yield text.fault(TRANSFORMED)
            elif broken := [
                trouble for limit, trouble in text.within.limits if not limit.holds(text.ink)
            ]:
                yield text.fault(broken[0])
        upright.sort(key=lambda text: text.ink.top)
        for position, text in enumerate(upright):
            for other in upright[position + 1 :]:
                if other.ink.top >= text.ink.bottom - SLACK / 2:
                    break
                if (
                    min(text.ink.right, other.ink.right) - max(text.ink.left, other.ink.left)
                    > SLACK
                ):
                    one, two = (text, other) if text.number >= 0 else (other, text)
                    yield one.fault(f"is printed over “{two.box.text.strip()[:40]}”")

    def figures(self) -> Iterator[tuple[Blank, bool]]:
        """Each `<data>`'s place, and whether it is a blank (or else a figure in a sentence)."""
        for position, text in enumerate(self.texts):
            if text.number < 0:
                continue
            box, cell, style = text.box, text.within.cell, text.box.style
            kind = text.within.data.get("class", "")
            plain = style["letter_spacing"] == "normal" and style["text_transform"] == "none"
            alone = position == 0 or self.texts[position - 1].number != text.number
            leftmost, column = text.ink.left, ""
            if cell is not None and not kind:
                before = self.texts[position - 1]
                is_marked = position and before.within.cell is cell
                leftmost = (before.ink.right if is_marked else cell.border_box_x()) + 4.5
                if "loose" not in cell.element.get("class", "").split():
                    column = f"{text.within.table}:{text.ink.right:.0f}"
            anchor = {"right": 1, "end": 1, "center": 0.5}.get(style["text_align_all"], 0)
            blank = Blank(
                number=text.number,
                left=text.ink.left,
                right=text.ink.right,
                baseline=box.position_y + box.baseline,
                size=style["font_size"],
                face=_face(style) if plain and alone else -1,
                anchor=anchor,
                room=max(text.ink.left - leftmost, 0),
                column=column if anchor == 1 else "",
            )
            yield blank, kind != "inline"


def _face(style: Any) -> int:
    if style["font_family"][0] != FONT_FAMILY:
        return -1
    return int(style["font_weight"] >= 600) + 2 * int(style["font_style"] != "normal")
