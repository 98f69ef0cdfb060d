"""What may be typed on the page. It is a value or words, and never anything that is run."""

import re
from collections import Counter

from filing_builder.drafting.prose import LIVE
from filing_builder.problems import Place, refuse
from filing_builder.spec.review import MARK
from filing_builder.values.numbers import is_number

TYPED = Place("What you typed")


def plain(typed: str, was: str = "") -> str:
    """The text as one line. It may keep the live figures of the text that it replaces."""
    text = " ".join(typed.split())
    if not text:
        raise refuse(TYPED, "Nothing was typed.", "Fill in the box.")
    return inert(text, was)


def inert(text: str, was: str) -> str:
    if text.lstrip().startswith("="):
        found = "A formula cannot be saved from the page."
        raise refuse(TYPED, found, "Type its value, or write it in the file with an editor.")
    if set(_live(text)) - set(_live(was)):
        found = "Text between {{ and }} cannot be added from the page."
        raise refuse(TYPED, found, "Leave it out, or write it in the file with an editor.")
    if MARK in text:
        raise refuse(TYPED, f"`{MARK}` would be taken for a review mark.", "Leave it out.")
    if odd := [each for each in Counter(text) - Counter(was) if not _is_seen(each)]:
        raise refuse(TYPED, f"It has the unseen character {odd[0]!a}.", "Type it again.")
    return text


def for_a_cell(typed: str) -> str:
    """A spreadsheet that opens the table must not take it for a formula either."""
    text = plain(typed)
    if text[0] in "+-@" and not is_number(text):
        raise refuse(TYPED, f"A spreadsheet would take `{text}` for a formula.", "Type a value.")
    return text


def _live(text: str) -> list[str]:
    return [*LIVE.findall(text), *re.findall(r"\{[{%#]", LIVE.sub("", text))]


def _is_seen(character: str) -> bool:
    return character.isprintable() or character in "\n\t\xa0"
