"""Finds the figures of a laid-out part that a reader could not see, or would misread."""

import re
from collections.abc import Sequence
from typing import Any

from filing_builder.pdf_pages.ink import troubles
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.render.layout.form import POINTS_PER_PIXEL, Fault
from filing_builder.render.layout.geometry import CHART, PageGeometry, Text
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.left_out import figure_elements, left_out
from filing_builder.render.layout.neighbors import misread

# With only these, and the built-in style sheet, all text is dark on light and nothing lies over it.
_PLAIN_TAG = re.compile(
    "html|head|meta|title|body|header|nav|section|div|p|h[1-6]|ul|ol|li|br|hr|img|blockquote|pre|"
    "code|a|b|i|em|strong|s|span|sub|sup|data|words|table|caption|colgroup|col|thead|tbody|tfoot|tr|th|td"
)
_PLAIN_STYLE = re.compile(
    r"(\s*(width|flex|font-size|font-weight|text-align|white-space|overflow-wrap|break-\w+"
    r"|(margin|padding)(-\w+)?)\s*:([\w\s.%]|(?<=[a-z])-)*(;|$))*\s*"
)


def unseen(root: Any, job: Job, geometries: Sequence[PageGeometry], pdf: bytes) -> list[Fault]:
    """`root` is the part's HTML element, and `pdf` has the pages.
    Some of the faults are only `troubles.DOUBTS`.

    Drawing the pages takes time, so it is done only if the filing's own style could hide something.
    """
    pages = [[text for text in geometry.texts if text.number >= 0] for geometry in geometries]
    elements = figure_elements(root)
    faults = list(left_out(root, elements, [text for each in geometries for text in each.texts]))
    figures = set(elements)
    for geometry, page in zip(geometries, pages, strict=True):
        faults += misread(geometry, [text for text in page if text.within.data in figures])
    faults += [
        text.fault(troubles.TOO_SMALL)
        for page in pages
        for text in page
        if _points(text) < troubles.SMALLEST_TYPE - 0.01
    ]
    faults += [
        text.fault(troubles.SQUEEZED) for page in pages for text in page if _is_squeezed(text)
    ]
    is_refused = any(fault.trouble not in troubles.DOUBTS for fault in faults)
    may_hide = not job.is_built_in and (job.css or not all(map(_is_plain, root.iter())))
    if not is_refused and any(pages) and may_hide:
        faults += _without_ink(pages, pdf)
    return faults


def _is_plain(element: Any) -> bool:
    if not isinstance(element.tag, str):  # a comment
        return True
    # A chart is clipped to its own box, unless it says otherwise.
    if element.tag.startswith(CHART):
        return not (
            element.get("style") or element.get("overflow") or element.tag.endswith("style")
        )
    style = element.get("style")
    return bool(_PLAIN_TAG.fullmatch(element.tag) and (not style or _PLAIN_STYLE.fullmatch(style)))


def _points(text: Text) -> float:
    return float(text.box.style["font_size"] * POINTS_PER_PIXEL)


def _is_squeezed(text: Text) -> bool:
    """Whether a comma or a decimal point would be half hidden by the digit after it."""
    spacing, style = text.box.style["letter_spacing"], text.box.style
    return bool(spacing != "normal" and spacing < -0.13 * style["font_size"])


def _box(text: Text) -> tuple[float, float, float, float]:
    baseline, size = (text.box.position_y + text.box.baseline) * POINTS_PER_PIXEL, _points(text)
    left, right = text.ink.left * POINTS_PER_PIXEL, text.ink.right * POINTS_PER_PIXEL
    return left, baseline - 0.8 * size, right, baseline + 0.2 * size


def _without_ink(pages: list[list[Text]], pdf: bytes) -> list[Fault]:
    from filing_builder.pdf_pages.ink.judging import unseen_figures

    faults = []
    with open_pdfium(pdf) as document:
        for position, texts in enumerate(pages):
            page, boxes = document[position], list(map(_box, texts))
            page.set_mediabox(*(trimmed := page.get_trimbox()))  # A packet has no bleed.
            page.set_cropbox(*trimmed)
            found = unseen_figures(page, boxes)
            least = troubles.smallest_type(*page.get_size()) - 0.01
            found |= {
                n: troubles.TOO_SMALL for n, text in enumerate(texts) if _points(text) < least
            }
            faults += [texts[n].fault(trouble) for n, trouble in sorted(found.items())]
            page.close()
    return faults
