"""Every block of a filing, found by name."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher, get_close_matches
from heapq import nlargest

from filing_builder.figures.formula_tree import Block, Cell, Expression, Position
from filing_builder.figures.shaping import Pick
from filing_builder.problems import Place, refuse
from filing_builder.values.axis import Axes, Axis


@dataclass(frozen=True)
class Match:
    """What a name stands for: one figure, or a column where the name leaves keys out."""

    block: Block
    fixed: Position

    @property
    def free(self) -> Axes:
        return tuple(axis for axis in self.block.axes if axis.name not in self.fixed)

    def expression(self) -> Expression:
        found: Expression = self.block
        for name, row in self.fixed.items():
            found = Pick(found, self.block.axis(name), row)
        return found

    def cell(self) -> Cell:
        """The figure, or the first of a column."""
        return Cell(self.block, tuple(self.fixed.get(axis.name, 0) for axis in self.block.axes))

    def single(self, place: Place) -> Cell:
        if self.free:
            raise refuse(
                place,
                f"{self.block.name} is a whole column, with a figure for each {self.free[0].name}.",
                f"Name one figure, such as {self.cell().name}.",
            )
        return self.cell()


@dataclass
class _Branch:
    """A tree of names, one level for each word."""

    words: dict[str, "_Branch"] = field(default_factory=lambda: defaultdict(_Branch))
    axes: list[tuple[Axis, "_Branch"]] = field(default_factory=list)
    block: Block | None = None

    def along(self, axis: Axis) -> "_Branch":
        for known, branch in self.axes:
            if known == axis:
                return branch
        self.axes.append((axis, _Branch()))
        return self.axes[-1][1]

    def matches(self, words: list[str], fixed: Position) -> Iterator[Match]:
        if not words and self.block is not None:
            yield Match(self.block, fixed)
        if words and words[0] in self.words:
            yield from self.words[words[0]].matches(words[1:], fixed)
        for axis, branch in self.axes:
            if words and words[0] in axis.named:
                yield from branch.matches(words[1:], fixed | {axis.name: axis.named[words[0]]})
            yield from branch.matches(words, fixed)


class Catalog:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._root = _Branch()

    def add(self, block: Block) -> Block:
        branch = self._root
        for word in block.words:
            is_key = word.startswith("{")
            branch = branch.along(block.axis(word[1:-1])) if is_key else branch.words[word]
        if branch.block is not None:
            raise refuse(block.place, f"Two figures are named {block.name}.", "Rename one.")
        branch.block = block
        self.blocks.append(block)
        return block

    def find_all(self, name: str) -> list[Match]:
        """Every match, starting with those that leave out the fewest keys. There may be several,
        since blocks with different rows may share a name."""
        matches = self._root.matches(name.strip().lower().split("."), {})
        return sorted(matches, key=lambda match: len(match.free))

    def find(self, name: str) -> Match | None:
        return next(iter(self.find_all(name)), None)

    def match(self, name: str, place: Place) -> Match:
        if match := self.find(name):
            return match
        near = " or ".join(self.nearest(name))
        remedy = f"Did you mean {near}?" if near else "`filing-builder names` lists the figures."
        if re.fullmatch(r"[A-Z]{1,2}\d{1,5}", name):
            remedy = "A formula names figures, not a spreadsheet's cells. " + remedy
        raise refuse(place, f"No figure is named {name}.", remedy)

    def nearest(self, name: str) -> list[str]:
        """Up to three real names that are like `name`."""
        name = name.lower()[:200]
        words = name.split(".")

        def likeliest(axis: Axis) -> int:
            keys = [word for word in words if word in axis.positions] or [
                key for word in words for key in get_close_matches(word, axis.keys[:400], 1, 0.75)
            ]
            return axis.positions[keys[0]] if keys else 0

        def likeness(other: str) -> float:
            whole = SequenceMatcher(None, name, other).ratio()
            return max(whole, SequenceMatcher(None, name, other.partition(".")[2]).ratio() - 0.05)

        blocks = nlargest(30, self.blocks, key=lambda block: likeness(block.name))
        names = [block.name_at(tuple(map(likeliest, block.axes))) for block in blocks]
        return [other for other in nlargest(3, names, key=likeness) if likeness(other) > 0.6]
