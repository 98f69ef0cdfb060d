"""Tells a formula that only combines figures from one that has an assumption typed into it."""

import re

from filing_builder.figures.parser import Token, tokens_of

_NEUTRAL = ("0", "1")
_UNITS = ("12", "100", "365", "365.25", "1000", "1000000")  # when they multiply or divide
_ROUNDINGS = ("round", "roundup", "rounddown")
_YEAR = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")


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
        elif _YEAR.search(text) or (kind == "quotation" and re.search(r"\d/\d", text)):
            return True
    return False
