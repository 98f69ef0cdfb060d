"""What the sections of a report are made of: short tables of figures, old against new."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from heapq import nlargest

from filing_builder.compare.differences import Change
from filing_builder.readback.printed_value import printed_value

MOST_LINES = 40  # of one section; the complete list is in the JSON and the CSV
MOVE_HEADS = ("", "Old", "New", "Change", "Percent")
Row = tuple[str, ...]  # A row of one cell is a heading.
_DECIMALS = re.compile(r"\.(\d+)")


@dataclass
class Section:
    title: str
    heads: Row = ()
    rows: list[Row] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)  # sentences, which follow the rows
    heading: str = ""  # the last one among the rows
    figures: list[str] = field(default_factory=list)  # the names of those that have a row

    def add(self, heading: str, *row: str, figure: str = "") -> None:
        """Adds a row under a heading. The heading is printed only if it differs from the last
        one."""
        if heading != self.heading:
            self.heading = heading
            self.rows.append((heading,))
        self.rows.append(row)
        self.figures += [figure] * bool(figure)


def first(lines: list[str], most: int = MOST_LINES) -> list[str]:
    return [*lines[:most], and_more(len(lines) - most)] if len(lines) > most + 1 else lines


def and_more(count: int) -> str:
    return f"And {count:,} more. The complete list is given by --json or --csv."


def move(change: Change) -> tuple[str, str, str, str]:
    """The old and new values, the change and its percent. A percentage changes by points."""
    if change.change is None or change.old == change.new:
        word = "added" if not change.old else "removed" if not change.new else ""
        return change.old, change.new, "unchanged" if change.old == change.new else word, ""
    places = max(map(len, _DECIMALS.findall(f"{change.old} {change.new}")), default=0)
    if ("%" in change.old) != ("%" in change.new):  # The two are not written in the same unit.
        return change.old, change.new, "" if change.change else "same value", ""
    if "%" in change.new:
        return change.old, change.new, f"{change.change * 100:+,.{places}f} pts", ""
    percent = "" if change.percent is None else percent_text(change.percent)
    return change.old, change.new, f"{change.change:+,.{places}f}", percent


def percent_text(percent: float) -> str:
    return f"{percent:+,.{1 if abs(percent) >= 1 else 2}f}%"


def _size(change: Change) -> tuple[bool, float]:
    """Ranks a change. Small counts come last, since a move from 1 to 3 seldom matters."""
    size = 100 * (change.change or 0) if "%" in change.new else change.percent
    if size is None:  # A change of sign ranks with a fall to zero.
        size = 100 * bool(change.change and printed_value(change.old))
    return not change.new.isdigit(), abs(size)


def largest(changes: Sequence[Change], top: int) -> list[Change]:
    """The `top` largest changes, or all of them in their order if there are no more than that.

    Each line gets one place before any line gets a second for another year or class.
    """
    if len(changes) <= top:
        return list(changes)
    firsts: dict[str, Change] = {}
    others = []
    for change in nlargest(200 * top, changes, key=_size):
        if len(firsts) == top:
            break
        if firsts.setdefault(re.sub(r"\.y?\d\w*", "", change.name), change) is not change:
            others.append(change)
    return sorted([*firsts.values(), *others[:top]][:top], key=_size, reverse=True)
