"""What the redline marks on each page."""

from dataclasses import dataclass, field
from typing import NamedTuple

from filing_builder.record.entries import Box


class Mark(NamedTuple):
    name: str
    box: Box
    old: str | None  # None for something new


@dataclass
class MarkedPage:
    marks: list[Mark] = field(default_factory=list)
    turn: int = 0  # the angle at which the page's text runs
    reworded: bool = False
    old: int | None = None  # the position, from 0, of the old page that this one takes the place of
    old_turn: int = 0
    gone: list[Box] = field(default_factory=list)  # what only the old page has, in its places there
    was: list[Box] = field(default_factory=list)  # the changed figures, on the old page
    title: str = ""
    exhibit: str = ""  # the heading under which its bookmark stands
