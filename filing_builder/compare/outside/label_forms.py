"""The forms in which labels, heads and headings are compared."""

import re
from functools import lru_cache

from filing_builder.values.dates import MONTHS

Words = tuple[str, ...]

REFERENCE = re.compile(r"\((?:\d{1,3}[a-zA-Z]?|[a-zA-Z])\)")  # to a line or a column
_MONTH = "|".join(f"{month[:3]}(?:{month[3:]})?".lower() for month in MONTHS) + "|sept"
_DATE = re.compile(
    r"\b\d\d?[/-]\d\d?[/-](?:\d{4}|\d\d)\b|\b\d{4}-\d\d-\d\d\b|\b\d\d?/\d{4}\b"
    rf"|\b(?:{_MONTH})\b\.?(?: \d\d?(?:st|nd|rd|th)?)?[, -]+\d{{4}}\b"
)
_AMOUNT = re.compile(r"\$ ?[\d,.]*\d|\d[\d,]*[.,]\d+%?|\d+%")
_YEAR = re.compile(r"\b(?:19|20)\d\d(?:[-/–](?:19|20)?\d\d)?\b")
_SMALL_WORDS = frozenset(("a", "and", "at", "by", "for", "in", "of", "on", "or", "the", "to"))
# One of these words in place of another makes a different line, however long the label is.
_OPPOSITES = (
    {"indemnity", "medical", "total"},
    {"current", "proposed", "indicated", "selected"},
    {"paid", "incurred", "ultimate"},
    {"residual", "voluntary"},
    {"frequency", "severity"},
    {"minimum", "maximum"},
    {"gross", "net"},
    {"before", "after"},
)
_PLAIN = str.maketrans(
    {"ﬁ": "fi", "ﬂ": "fl", "ﬀ": "ff", "ﬃ": "ffi", "ﬄ": "ffl", "…": "..."}
    | dict(zip("−–—‒‐‑\u00ad‘’“”", "-------''\"\"", strict=True))
)


def plain(text: str) -> str:
    """Programs differ in their ligatures, dashes and quotation marks."""
    return text.translate(_PLAIN)


def spelling(text: str) -> str:
    """Everything in a text but where its lines break and how its words are spaced."""
    joined = re.sub(r"(?<=[a-z])- ?(?=[a-z])", "", plain(text))
    return re.sub(r"(?<!\d) | (?!\d)", "", joined)


def _words(text: str) -> Words:
    return tuple(re.findall(r"\d[\d,./]*\d|[^\W_]+|#", text))


def _lowered(label: str) -> str:
    return plain(REFERENCE.sub(" ", label)).lower()


@lru_cache(maxsize=50_000)
def label_words(label: str) -> Words:
    """References to lines are left out, since they change when a line is inserted."""
    return _words(_lowered(label))


@lru_cache(maxsize=50_000)
def without_dates(label: str) -> Words:
    return _words(_DATE.sub(" # ", _lowered(label)))


@lru_cache(maxsize=50_000)
def masked(label: str) -> Words:
    """The label's words with a # for each date, year and amount. Codes stay as they are."""
    return _words(_YEAR.sub(" # ", _AMOUNT.sub(" # ", _DATE.sub(" # ", _lowered(label)))))


def has_letters(words: Words) -> bool:
    return any(word[0].isalpha() for word in words)


@lru_cache(maxsize=200_000)
def word_likeness(one: Words, other: Words) -> float:
    """A score from 0 to 1. It is 0 where the two name different codes, or opposite things."""
    a, b = (set(words) - _SMALL_WORDS - {"#"} for words in (one, other))
    only = a - b, b - a
    if not a & b or all(any(word[0].isdigit() for word in each) for each in only):
        return 0
    if any(only[0] & kind and only[1] & kind for kind in _OPPOSITES):
        return 0
    if all(any(len(word) == 1 for word in each) for each in only):
        return 0  # They are like "Hazard Group A" and "Hazard Group B".
    likeness = 2 * len(a & b) / (len(a) + len(b))
    is_part = not all(only) and (len(a & b) > 1 or any(word[0].isdigit() for word in a & b))
    return max(likeness, 0.7) if is_part else likeness
