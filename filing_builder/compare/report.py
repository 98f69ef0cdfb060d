"""What a comparison found."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from filing_builder.figures.formats import Format
from filing_builder.readback.printed_value import printed_value
from filing_builder.record.entries import Box


class Spot(NamedTuple):
    """Where a figure is printed. Pages are counted from 1."""

    page: int
    box: Box


class _Move(NamedTuple):
    name: str
    exhibit: str
    old: str
    new: str
    change: float | None
    percent: float | None


class Change(_Move):
    """A figure on both sides. `change` is new less old, and `percent` is that as a percentage of
    old. Both are None for a date, and `percent` is None where old is 0.

    It is a tuple of those six values. `label` and the spots are attributes beside the tuple.
    """

    label: str = ""  # the figure in the words of its page
    old_spot: Spot | None = None  # A folder has no pages, and so no spots.
    new_spot: Spot | None = None

    @classmethod
    def between(cls, name: str, exhibit: str, old: str, new: str) -> "Change":
        before = printed_value(old)
        change = round(printed_value(new) - before, 10)
        if math.isnan(change) or "/" in old:
            return cls(name, exhibit, old, new, None, None)
        return cls(name, exhibit, old, new, change, 100 * change / abs(before) if before else None)

    def printed_as(
        self, label: str, old_spot: Spot | None = None, new_spot: Spot | None = None
    ) -> "Change":
        """Give the change its label and its spots, and return it."""
        self.label, self.old_spot, self.new_spot = label, old_spot, new_spot
        return self


@dataclass(frozen=True)
class Item:
    """An exhibit, class, year, line, row or page that only one side has."""

    kind: str
    name: str
    exhibits: tuple[str, ...]
    figures: dict[str, str]  # by name, as printed
    label: str = ""  # the item in the words of its page, where `name` is not that already
    page: int | None = None  # where it starts on the side that has it, counted from 1
    box: Box | None = None


@dataclass(frozen=True)
class Rewording:
    old: str
    new: str
    pages: tuple[str, ...]  # their titles


@dataclass(frozen=True)
class Step:
    topic: str
    change: float
    value: float  # the figure, after this step


@dataclass(frozen=True)
class Why:
    """The steps' changes add to `new - old`. `places` and `percent` say how the figure is
    printed."""

    figure: str
    label: str
    old: float
    new: float
    steps: tuple[Step, ...]
    places: int
    percent: bool

    def text(self, value: float, signed: bool = False) -> str:
        return Format(self.places, self.percent, plus=signed).text(value)


@dataclass
class DiffResult:
    old: str
    new: str
    compared: int = 0  # figures that both sides have
    changes: list[Change] = field(default_factory=list)
    immaterial: int = 0  # changes that the threshold left out
    headlines: list[tuple[str, Change]] = field(default_factory=list)  # changed or not
    came: list[Item] = field(default_factory=list)
    went: list[Item] = field(default_factory=list)
    wording: list[Rewording] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # pages that were edited or cannot be read
    exhibits: dict[str, str] = field(default_factory=dict)  # the title of each, by its name
    by_rows: bool = False  # one side is not ours, so rows were matched by their labels
    why: Why | None = None
    # The old and new numbers of the pages whose text is the same, but which look different.
    look_different: list[tuple[int, int]] = field(default_factory=list)

    @property
    def same(self) -> bool:
        return not (self.changes or self.came or self.went or self.wording or self.warnings)

    @property
    def unmatched(self) -> tuple[int, int]:
        """How many figures only the old side has, and how many only the new."""
        return sum(len(i.figures) for i in self.went), sum(len(i.figures) for i in self.came)

    @property
    def counts(self) -> dict[str, int]:
        """Changed figures in each exhibit that has any, in packet order."""
        found = Counter(change.exhibit for change in self.changes)
        return {name: found[name] for name in (*self.exhibits, *found) if name in found}
