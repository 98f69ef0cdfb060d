"""Boxes, and the rules and fills that mark off a table's cells."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from filing_builder.record.entries import Box

THIN = 2.5  # points; a shape that is no thicker is a rule


class Extent(Protocol):
    @property
    def left(self) -> float: ...
    @property
    def right(self) -> float: ...


def overlap(one: Extent, other: Extent) -> float:
    """The width that two things share. If they are apart, it is their distance, made negative."""
    return min(one.right, other.right) - max(one.left, other.left)


def middle(thing: Extent) -> float:
    return (thing.left + thing.right) / 2


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


class Shape(NamedTuple):
    """The bounds of a line, a filled area or a picture."""

    left: float
    top: float
    right: float
    bottom: float
    plain: bool  # It is a rectangle or a level or upright line, as a table's rules are.


class Rule(NamedTuple):
    at: float  # its height if it is level, and its distance from the left if it is upright
    start: float
    end: float


class Rules:
    """The top and bottom of a shaded band count as level rules."""

    def __init__(self, shapes: list[Shape]) -> None:
        level, upright, band = [], [], (0.0, 0.0, 0.0, 0.0)
        for left, top, right, bottom, _ in (shape for shape in shapes if shape.plain):
            if bottom - top <= THIN < right - left:
                level.append(Rule(round((top + bottom) / 2), left, right))
            elif right - left <= THIN < bottom - top:
                upright.append(Rule(round((left + right) / 2), top, bottom))
            elif right - left > THIN and around((band, (left, top, right, bottom))) != band:
                band = left, top, right, bottom  # Word shades each line within a shaded cell.
                level += [Rule(round(top), left, right), Rule(round(bottom), left, right)]
        self._level, self._upright = _joined(level), _joined(upright)

    def level(self, top: float, bottom: float, x: float) -> list[Rule]:
        """Those between two heights that pass over or under `x`."""
        return _crossing(self._level, top, bottom, x)

    def upright(self, left: float, right: float, y: float) -> list[Rule]:
        """Those between two places on a line."""
        return _crossing(self._upright, left, right, y)


def _crossing(rules: list[Rule], low: float, high: float, through: float) -> list[Rule]:
    between = rules[bisect_left(rules, (low,)) : bisect_right(rules, (high,))]
    return [rule for rule in between if rule.start <= through <= rule.end]


def _joined(pieces: list[Rule]) -> list[Rule]:
    """A spreadsheet draws a rule cell by cell."""
    rules: list[Rule] = []
    for piece in sorted(pieces):
        if rules and rules[-1].at == piece.at and piece.start < rules[-1].end + 1.5:
            rules[-1] = Rule(piece.at, rules[-1].start, max(rules[-1].end, piece.end))
        else:
            rules.append(piece)
    return rules
