"""Keys for labels that differ only by a sign, such as +5% and -5%, or A+ and A."""

import re

from filing_builder.values.axis import key_of

_WORDS = {
    "<=|≤": "at most",
    ">=|≥": "at least",
    "<": "under",
    ">": "over",
    r"\+": "plus",
    # A hyphen between two words or numbers joins them, and is no sign.
    r"(?<![\w%)])[-−–](?=[$.]?\d)|^[-−–]|[-−–]$|^\((?=\$?[\d.,]+%?\)$)": "minus",
}
_SIGNS = re.compile("|".join(f"({signs})" for signs in _WORDS))


def signed_key_of(text: str) -> str:
    """`-5%` gives `minus_5`, `A+` gives `a_plus`, and `< 5,000` gives `under_5_000`."""
    words = list(_WORDS.values())
    return key_of(_SIGNS.sub(lambda sign: f" {words[(sign.lastindex or 1) - 1]} ", text))
