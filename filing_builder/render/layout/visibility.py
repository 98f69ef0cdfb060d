"""Finds the figures of a laid-out part that a reader could not see."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from filing_builder.render.layout.form import POINTS_PER_PIXEL, Fault
from filing_builder.render.layout.geometry import PageGeometry, Text
from filing_builder.system.ink import troubles
from filing_builder.system.pdfium import open_pdfium

# With only these, and the built-in style sheet, all text is dark on light and nothing lies over it.
_PLAIN_TAG = re.compile(
    "html|head|meta|title|body|header|nav|section|div|p|h[1-6]|ul|ol|li|br|hr|img|blockquote|pre|"
    "code|a|b|i|em|strong|s|span|sub|sup|data|table|caption|colgroup|col|thead|tbody|tfoot|tr|th|td"
)
_PLAIN_STYLE = re.compile(
    r"(\s*(width|flex|font-size|font-weight|text-align|white-space|overflow-wrap|break-\w+"
    r"|(margin|padding)(-\w+)?)\s*:([\w\s.%]|(?<=[a-z])-)*(;|$))*\s*"
)
_CHART = "{http://www.w3.org/2000/svg}"


def unseen(root: Any, css: str, geometries: Sequence[PageGeometry], pdf: bytes) -> list[Fault]:
    """`root` is the part's HTML element, `css` is the filing's own, and `pdf` has the pages.

    Drawing the pages takes time, so it is done only if their style could hide something.
    """
    pages = [[text for text in geometry.texts if text.number >= 0] for geometry in geometries]
    faults = list(_left_out(root, [text for page in pages for text in page]))
    faults += [
        text.fault(troubles.TOO_SMALL)
        for page in pages
        for text in page
        if _points(text) < troubles.SMALLEST_TYPE - 0.01
    ]
    faults += [
        text.fault(troubles.SQUEEZED) for page in pages for text in page if _is_squeezed(text)
    ]
    if not faults and any(pages) and (css or not all(map(_is_plain, root.iter()))):
        faults += _without_ink(pages, pdf)
    return faults


def _is_plain(element: Any) -> bool:
    if not isinstance(element.tag, str):  # a comment
        return True
    if element.tag.startswith(_CHART):  # it is clipped to its own box, unless it says otherwise
        return not (
            element.get("style") or element.get("overflow") or element.tag.endswith("style")
        )
    style = element.get("style")
    return bool(_PLAIN_TAG.fullmatch(element.tag) and (not style or _PLAIN_STYLE.fullmatch(style)))


def _left_out(root: Any, texts: list[Text]) -> Iterator[Fault]:
    """A filing may hide its index, and words that are not figures."""
    laid_out: dict[int, str] = defaultdict(str)
    for text in texts:
        laid_out[text.number] += text.box.text
    indexed = {data for index in root.iter("nav") for data in index.iter("data")}
    for data in (*root.iter("data"), *root.iter(f"{_CHART}data")):  # A chart prints none.
        number, written = data.get("value", ""), (data.text or "").strip()
        if number.isdigit() and written and data.get("class") != "field" and data not in indexed:
            shown = laid_out.get(int(number), "")
            if shown != written and _squeezed(written) not in _squeezed(shown):
                yield Fault(int(number), written, troubles.CUT_OFF if shown else troubles.HIDDEN)


def _squeezed(text: str) -> str:
    return "".join(text.casefold().split())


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
    from filing_builder.system.ink.judging import unseen_figures

    faults = []
    with open_pdfium(pdf) as document:
        for position, texts in enumerate(pages):
            page, boxes = document[position], list(map(_box, texts))
            page.set_mediabox(*(trimmed := page.get_trimbox()))  # A packet has no bleed.
            page.set_cropbox(*trimmed)
            paper = page.get_size()
            found = {n: troubles.STAMPED for n, box in enumerate(boxes) if _is_stamped(box, *paper)}
            found |= unseen_figures(page, boxes)
            least = troubles.smallest_type(*paper) - 0.01
            found |= {
                n: troubles.TOO_SMALL for n, text in enumerate(texts) if _points(text) < least
            }
            faults += [texts[n].fault(trouble) for n, trouble in sorted(found.items())]
            page.close()
    return faults


def _is_stamped(box: Sequence[float], width: float, height: float) -> bool:
    """Whether a figure lies under the running head, the exhibit's number or the page's number."""
    stamps = (
        (40, 24, 180, 29),
        (width - 80, 22, width - 40, 39),
        (width - 62, height - 34, width - 40, height - 29),
    )
    return any(
        box[0] < right and box[2] > left and box[1] + 1 < bottom and box[3] - 2 > top
        for left, top, right, bottom in stamps
    )
