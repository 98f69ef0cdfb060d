"""A figure's name in the words of its page: exhibit, line, label, row and column."""

import re
from collections.abc import Sequence
from typing import NamedTuple

DATES = "Dates of the filing"  # stands for an exhibit, for the figures named `filing.`
COMPUTED = ".computed"  # ends the name of what a replaced figure would have been
_INITIALS = {"od": "O.D."} | {word: word.upper() for word in ("ibnr", "lae", "capm", "dcf", "lcm")}
_WORD = re.compile(r"[^\W\d_]{3}")


class PrintedName(NamedTuple):
    """As text it reads `Exhibit 1: Indicated Change, (1a) Loss Ratio, 2021, Medical`."""

    exhibit: str  # its label, and the title of the page
    line: str  # such as (4a); empty if the line or column has no number
    label: str
    row: str
    column: str

    @property
    def stub(self) -> str:
        return f"{self.line} {self.label}" if self.line else self.label

    @property
    def in_exhibit(self) -> str:
        """The whole name except for the exhibit."""
        return ", ".join(filter(None, (self.stub, self.row, self.column)))

    def __str__(self) -> str:
        return f"{self.exhibit}, {self.in_exhibit}" if self.exhibit else self.in_exhibit


def exhibit_heading(label: str, title: str) -> str:
    return f"Exhibit {label}: {title}" if label else title


def name_in_words(name: str) -> str:
    """`net_flow.total` gives `Net Flow Total`."""
    return " ".join(_INITIALS.get(w, w.capitalize()) for w in re.split(r"[._]", name) if w)


def key_in_words(axis: str, label: str) -> str:
    """A code or a number says little by itself, so it follows the name of its axis."""
    if axis == "row" or _WORD.search(label) or (axis != "class" and is_year(label)):
        return label
    return f"{name_in_words(axis)} {label}"


def is_year(key: str) -> bool:
    return len(key) == 4 and key.isdecimal() and key.startswith(("19", "20"))


def named(exhibit: str, line: str, label: str, keys: Sequence[tuple[str, str]]) -> PrintedName:
    """`keys` has each axis's name, with the figure's key on it as `key_in_words` gives it.

    Classes and years run down a page. Of two or more axes, the last other one runs across it.
    """
    down = [text for axis, text in keys if axis == "class" or axis.endswith("year")]
    others = [text for axis, text in keys if axis != "class" and not axis.endswith("year")]
    column = others.pop() if others and keys[1:] else ""
    # This avoids "Change, Change 7/1/2026".
    row = ", ".join(others + down).removeprefix(f"{label} ")
    return PrintedName(exhibit, line and f"({line})", label, row, column)
