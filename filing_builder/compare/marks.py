"""What the redline marks on the new pages."""

from dataclasses import dataclass, field
from typing import NamedTuple

from filing_builder.compare.editions import Edition
from filing_builder.compare.report import DiffResult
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


def marks_by_name(result: DiffResult, new: Edition) -> dict[int, MarkedPage]:
    old: dict[str, str | None] = {name: None for item in result.came for name in item.figures}
    old |= {change.name: change.old for change in result.changes}
    reworded = {title for rewording in result.wording for title in rewording.pages}
    return {
        position: MarkedPage(
            [
                Mark(name, box, old[name])
                for name, box in zip(names, boxes, strict=True)
                if name in old
            ],
            reworded=title in reworded,
        )
        for position, (title, names, boxes) in new.places.items()
    }
