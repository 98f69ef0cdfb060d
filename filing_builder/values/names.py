"""A filer's name for an exhibit, a part or a column, as a heading prints it."""

import re

_INITIALS = re.compile(r"\b(?:[AU]lae|Lae|Dcc|Dcce|Aoe|Ibnr|Ldf)\b")


def in_words(name: str) -> str:
    """`paid_alae` is Paid ALAE. A name that was written with capitals keeps them."""
    words = name.replace("_", " ")
    if not words.islower():
        return words
    return _INITIALS.sub(lambda initials: initials[0].upper(), words.title())
