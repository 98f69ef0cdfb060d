"""Finds text beside a figure that changes how it reads, such as a 1 that makes 25% into 125%."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from filing_builder.pdf_pages.ink import troubles
from filing_builder.pdf_pages.ink.run_ons import SAME_LINE, TOUCHING, may_be_completed, runs_on
from filing_builder.render.layout.form import Fault
from filing_builder.render.layout.geometry import PageGeometry, Text

_MINUS = "[-\u2010\u2011\u2012–−]"
_THOUSANDS = re.compile(r"(,000)+(?!\d)")
# These reach further than `verify` does, so that it accepts whatever builds.
_NEAR, _LEVEL = 1.5 * TOUCHING, 1.5 * SAME_LINE


def misread(geometry: PageGeometry, figures: Sequence[Text]) -> Iterator[Fault]:
    """`figures` are texts of this page. Each fault has the text beside its figure."""
    texts = sorted(geometry.texts, key=_baseline)
    baselines = list(map(_baseline, texts))
    for figure in figures:
        reach, level = _LEVEL * figure.box.style["font_size"], _baseline(figure)
        line = texts[bisect_left(baselines, level - reach) : bisect_right(baselines, level + reach)]
        others = [text for text in line if text.within.data is not figure.within.data]
        left = _touching(figure, others, -1) or _sign_in_cell(figure, others)
        right = _touching(figure, others, 1)
        if (left or right) and (trouble := _trouble(left, figure, right)):
            beside = " ".join([*_joined(left[::-1]).split()[-1:], *_joined(right).split()[:1]])
            yield Fault(figure.number, beside.removesuffix(" ."), trouble)


def _baseline(text: Text) -> float:
    return float(text.box.position_y + text.box.baseline)


def _joined(texts: Sequence[Text]) -> str:
    return "".join(text.box.text for text in texts)


def _touching(figure: Text, line: Sequence[Text], side: int) -> list[Text]:
    """The two nearest texts that follow on from the figure, to its left (-1) or its right (1)."""
    run, near = [figure], _NEAR * figure.box.style["font_size"]
    for _ in range(2):
        left, _, right, _ = run[-1].ink
        if side < 0:
            found = [text for text in line if text.ink.left < left < text.ink.right + near]
        else:
            found = [text for text in line if text.ink.left - near < right < text.ink.right]
        if not found:
            break
        run.append(found[0])
    return run[1:]


def _is_alone(figure: Text) -> bool:
    """Whether it is in a cell for figures."""
    cell = figure.within.cell
    return cell is not None and "n" in cell.element.get("class", "").split()


def _sign_in_cell(figure: Text, line: Sequence[Text]) -> list[Text]:
    """A minus sign reads as the figure's from any distance, as in an accountant's column."""
    return [
        text
        for text in line
        if text.within.cell is figure.within.cell
        and text.is_from_css
        and text.ink.left < figure.ink.left
        and re.fullmatch(_MINUS, text.box.text.strip())
        and _is_alone(figure)
    ]


def _trouble(left: list[Text], figure: Text, right: list[Text]) -> str:
    """How the text beside a figure changes its reading, if it does.

    Text that CSS adds is judged more strictly than a sentence. The author of a sentence chose the
    figure to put a sign before, whereas a style applies to any figure.
    """
    before, text, after = _joined(left[::-1]), figure.box.text.strip(), _joined(right)
    styled_before = before if left and left[0].is_from_css else ""
    styled_after = after if right and right[0].is_from_css else ""
    is_alone, is_run_on = _is_alone(figure), runs_on(before, text, after)
    if is_run_on and (
        is_alone or runs_on(styled_before, text, styled_after) or not may_be_completed(text)
    ):
        return troubles.RUN_ON
    space = r"\s*" if is_alone else ""  # In a list, a dash and a space are a bullet.
    if re.search(rf"(\d[.,]?|(?<![^\s($])(\.|{_MINUS}\$?{space}))$", styled_before) or (
        re.match(r"[.,]?\d", styled_after) and not _THOUSANDS.match(styled_after)
    ):
        return troubles.ADDED_TO
    is_doubtful = (
        is_run_on
        or re.match(rf"\s*(,000|%|{_MINUS}\s*$)" if is_alone else ",000|%", styled_after)
        or (is_alone and styled_before.rstrip("$ ").endswith("("))
        or (re.search(r"\d[.,]$", before) and text[0].isdecimal())
        or (text[-1].isdecimal() and re.match(r"[.,]0*[1-9]", after))
    )
    return troubles.MAY_MISLEAD if is_doubtful else ""
