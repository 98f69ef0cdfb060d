"""The one reader of numbers as people type them, for tables and the specification alike."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

LONGEST = 60


class UnreadableValue(ValueError):
    def __init__(self, found: str, remedy: str) -> None:
        super().__init__(found, remedy)
        self.found, self.remedy = found, remedy


class Number(NamedTuple):
    value: float
    places: int  # of the value: 5.51% has 4
    percent: bool


_PLAIN = str.maketrans("−–—‒‐‑’", "------'", "\u200b\u200e\u200f\ufeff")
_SWAPPED = str.maketrans(".,", ",.")
_NUMBER = re.compile(
    r"""(?P<before>[-+($ ]*)
    (?P<whole>[1-9][0-9]{0,2}(?P<by>[, '])[0-9]{3}(?:(?P=by)[0-9]{3})*|[0-9]*)
    (?P<fraction>\.[0-9]*)?
    (?P<power>[eE][-+]?[0-9]{1,3})?
    (?P<after>[-)%$ ]*)""",
    re.VERBOSE,
)
_SIMPLE = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,20})?")  # most cells, which are read the quick way
_DASH = re.compile(r"\$? *-{1,3} *[%$]?")
_WITH_DECIMAL_COMMA = re.compile(r"[-+( ]*\d[\d. ]*(,\d+)?[-)% ]*")
_NEGATIVE = {("-", ""), ("", "-"), ("(", ")")}


def parse_number(text: str, *, decimal_comma: bool = False) -> Number:
    if not decimal_comma and _SIMPLE.fullmatch(text):
        return Number(float(text) + 0.0, len(text.partition(".")[2]), False)
    plain = text if text.isascii() else "".join(map(_plain_character, text.translate(_PLAIN)))
    plain = plain.strip().translate(_SWAPPED) if decimal_comma else plain.strip()
    if _DASH.fullmatch(plain):
        return Number(0.0, 0, False)
    found = _NUMBER.fullmatch(plain) if len(plain) <= LONGEST else None
    if not found or not (found["whole"] or len(found["fraction"] or "") > 1):
        raise _why_not(text.strip(), plain, decimal_comma)
    before, after = (re.sub("[ $%]", "", found[side]) for side in ("before", "after"))
    units = plain.count("$") + plain.count("%")
    if units > 1 or (before, after) not in {("", ""), ("+", ""), *_NEGATIVE}:
        raise UnreadableValue(f"`{text.strip()}` has signs that do not fit.", "Correct it.")
    digits = re.sub("[, ']", "", found["whole"]) + (found["fraction"] or "")
    percent = "%" in plain
    exact = Decimal(digits + (found["power"] or "")).scaleb(-2 * percent)
    if exact >= 10**15:
        raise UnreadableValue(f"`{text.strip()}` is too large.", "Use at most 15 digits.")
    value = -float(exact) if (before, after) in _NEGATIVE else float(exact)
    return Number(value + 0.0, max(-int(exact.as_tuple().exponent), 0), percent)


def is_number(text: str) -> bool:
    try:
        parse_number(text)
    except UnreadableValue:
        return bool(_WITH_DECIMAL_COMMA.fullmatch(text))
    return True


def is_dash(text: str) -> bool:
    """A dash of any kind is the only number that has no digit."""
    try:
        return bool(text) and not any(map(str.isdigit, text)) and parse_number(text).value == 0
    except UnreadableValue:
        return False


def _plain_character(character: str) -> str:
    """Wide digits and odd spaces become plain ones; a footnote's raised digit does not."""
    is_wide = unicodedata.east_asian_width(character) == "F"
    return unicodedata.normalize("NFKC", character) if is_wide or character.isspace() else character


def _why_not(text: str, plain: str, decimal_comma: bool) -> UnreadableValue:
    shown = f"`{text[:LONGEST]}`"
    if not plain:
        return UnreadableValue("The value is empty.", "Type 0 if it is zero.")
    if plain[0] in "“”‘„" or plain[-1] == "”":
        remedy = 'Remove them, or type straight ones (") in a plain text editor.'
        return UnreadableValue(f"{shown} is in curly quotes, so it is not a number.", remedy)
    if set(plain) == {"#"}:
        remedy = "Widen the spreadsheet's column and save it again."
        return UnreadableValue(f"{shown} stands for a number that did not fit.", remedy)
    if plain.startswith("#"):
        remedy = "Fix the formula in the spreadsheet, recalculate and save it again."
        return UnreadableValue(f"{shown} is a spreadsheet's error, not a number.", remedy)
    if re.fullmatch(r"[-+($ ]*[0-9., ]*[0-9][-)% ]*", plain):
        if decimal_comma:
            found = f"{shown} does not fit the decimal commas in the rest of the file."
            return UnreadableValue(found, "Write every number the same way.")
        if "," in plain:
            found = f"{shown} has a comma that does not separate thousands."
            return UnreadableValue(found, "Use a point for decimals, as in 1,234.56.")
    if re.fullmatch(r"[a-z_]\w*(\.\w+)+", plain):
        return UnreadableValue(f"{shown} is not a number.", f"For a figure, write ={text}.")
    if re.search(r"\w\(|[\w%)\]] ?[*^+] ?[\w(\[]|[\w%)\]] [-/] [\w(\[]", plain):
        return UnreadableValue(f"{shown} is not a number.", "If it is a formula, start it with =.")
    return UnreadableValue(f"{shown} is not a number.", "Type one such as 1,234.56 or 5.51%.")
