"""Tells the filer of text that would not be legible, and of figures that would not be seen."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import unescape

from filing_builder.pdf_pages.ink import troubles
from filing_builder.problems import Problems
from filing_builder.render.font_names import BOLD, REGULAR
from filing_builder.render.html.composition import Part
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.layout.form import Fault
from filing_builder.render.typeface import typeface

_IN_SENTENCE = re.compile(r'<data value="(\d+)" class="inline">([^<]*)', re.IGNORECASE)
_UNCOVER = "Change the filing's CSS or template so that every figure shows in full."
_REMEDIES = {
    troubles.HIDDEN: "Remove the style that hides it. To leave a figure out, take it out of the "
    "template.",
    troubles.TOO_SMALL: "Make its type larger in the filing's CSS or template.",
    troubles.FAINT: "Give it a color that stands out when printed in black and white.",
    troubles.SQUEEZED: "Widen its letter-spacing in the filing's CSS or template.",
    troubles.STAMPED: "Widen the page's margins in the filing's CSS.",
    troubles.RUN_ON: "Put a space between them, in the filing's narrative, template or CSS.",
    troubles.ADDED_TO: "Remove that `content` rule. To print another value, declare a line for it.",
    troubles.OTHER_DIGITS: "Remove the filter that changes it from the filing's template.",
    troubles.TRANSFORMED: "Remove the `transform` from the filing's CSS or template.",
    **dict.fromkeys(
        (troubles.NO_INK, troubles.UNSEEN, troubles.COVERED, troubles.CUT_OFF), _UNCOVER
    ),
}


def breadth(text: str) -> tuple[float, str]:
    """Sorts texts by the room that they may need."""
    faces = (typeface(REGULAR), typeface(BOLD))
    return max(sum(face.widths.get(character, 9) for character in text) for face in faces), text


@lru_cache(maxsize=128)
def in_sentences(html: str) -> list[tuple[int, str]]:
    """The number and the text of each figure that the HTML itself has."""
    return [(int(number), unescape(text)) for number, text in _IN_SENTENCE.findall(html)]


def rewritten(part: Part) -> Iterator[Fault]:
    """A template's filter, such as `replace`, can change a figure after it has been noted."""
    for number, written in in_sentences(part.html):
        true = "".join(part.texts[number : number + 1])
        if written.casefold() != true.casefold():
            is_date = "/" in true  # It may have been given a shorter year.
            is_same = is_date or bool(_digits(written) & _digits(true))
            trouble = troubles.REWRITTEN if is_same else troubles.OTHER_DIGITS
            yield Fault(number, written, trouble)


def _digits(figure: str) -> set[str]:
    """With and without zeros that may be left off, as in .95 for 0.9500 or 125K for 125,000."""
    forms = (re.sub(r"[^\d.]", "", each) for each in (figure, re.sub(r"(,000)+$", "", figure)))
    parts = (form.partition(".") for form in forms)
    return {f"{whole.lstrip('0')}.{decimals.rstrip('0')}" for whole, _, decimals in parts}


def report_faults(faults: Sequence[Fault], parts: Sequence[Part], problems: Problems) -> None:
    """`parts` are those that share the layout."""
    unseen: dict[str, dict[int, Fault]] = defaultdict(dict)
    for fault in faults:
        if fault.trouble in _REMEDIES:
            unseen[fault.trouble][fault.number] = fault
    for trouble, alike in unseen.items():  # One style has probably hidden them all.
        figures = [fault for fault in alike.values() if is_figure(fault, parts[0])]
        first, *others = figures or alike.values()
        count = "one more figure" if len(others) == 1 else f"{len(others):,} more figures"
        more = f" The same is true of {count} there." if others else ""
        problems.add(parts[0].place, _sentence(first, parts[0]) + more, _REMEDIES[trouble])
    for fault in [fault for fault in faults if fault.trouble not in _REMEDIES][:3]:
        part = parts[0]
        if 0 <= fault.number < len(part.texts):
            part = max(parts, key=lambda part: breadth(part.texts[fault.number]))
        remedy = "Shorten it, give the exhibit `orientation: landscape`, or make its type smaller."
        if "glyph" in fault.trouble:
            remedy = "Use another character, or supply a font that has it in the filing's CSS."
        problems.add(part.place, _sentence(fault, part), remedy)


def is_figure(fault: Fault, part: Part) -> bool:
    return fault.number < len(part.names) and part.names[fault.number][:1] not in ("", PAGE_NUMBER)


def _sentence(fault: Fault, part: Part) -> str:
    what = f"The text “{fault.text[:60]}”"
    if 0 <= fault.number < len(part.texts):
        name = part.names[fault.number] if is_figure(fault, part) else "The text"
        what = f"{name} ({part.texts[fault.number]})"
        if part.names[fault.number].startswith(PAGE_NUMBER):  # Its text is only a stand-in.
            what = "A page number"
    return f"{what} on the page “{part.page.title}” {fault.trouble}."
