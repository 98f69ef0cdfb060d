"""Tells what can go stale in a year from what cannot."""

import re

from filing_builder.drafting.prose import LIVE
from filing_builder.figures.parser import Token, tokens_of

_NEUTRAL = ("0", "1")
_UNITS = ("12", "100", "365", "365.25", "1000", "1000000")  # when they multiply or divide
_ROUNDINGS = ("round", "roundup", "rounddown")
YEAR = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")


def can_go_stale(value: str) -> bool:
    """A number, a file or a formula with an assumption can. A word or a live figure cannot.

    >>> [can_go_stale(v) for v in ("2.5%", "w.csv", "=a * 1.02", "simple", "=a * b", "{{ a1 }}")]
    [True, True, True, False, False, False]
    """
    if value.startswith("="):
        return holds_assumption(value)
    return re.search(r"\d|\.[A-Za-z]{2,8}$", LIVE.sub("", value)) is not None


def quotes_a_figure(wording: str) -> bool:
    """Whether a footnote has a year, a percentage, a decimal or an amount typed into it.

    >>> [quotes_a_figure(w) for w in ("From the 2026 study.", "It is 5%.", "It is 1.02.", "$1,500")]
    [True, True, True, True]
    >>> [quotes_a_figure(w) for w in ("(3) = (1) x (2), per $100.", "It is {{ a.2026 }}.")]
    [False, False]
    """
    typed = LIVE.sub("", wording)
    return bool(YEAR.search(typed) or re.search(r"\d ?%|\d[.,]\d|\$(?!100\b)\d", typed))


def holds_assumption(formula: str) -> bool:
    """A number is one, unless it is 0 or 1, changes a unit, or counts places to round to. So is a
    year or a date, even within a name."""
    tokens = [Token("sign", "="), *tokens_of(formula.removeprefix("=")), Token("sign", "")]
    if not any(token.kind == "name" for token in tokens):
        return True
    open_calls: list[str] = []
    for before, (kind, text), after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if text == "(":
            open_calls.append(before.text.lower())
        elif text == ")":
            del open_calls[-1:]
        elif kind == "number":
            is_unit = text in _UNITS and (before.text in ("*", "/") or after.text == "*")
            is_places = before.text == "," and open_calls[-1:] and open_calls[-1] in _ROUNDINGS
            if not (text in _NEUTRAL or is_unit or is_places):
                return True
        elif YEAR.search(text) or (kind == "quotation" and re.search(r"\d/\d", text)):
            return True
    return False
