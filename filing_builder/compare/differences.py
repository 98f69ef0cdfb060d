"""What a comparison found."""

import math
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from filing_builder.compare.sides.both_sides import Sides
from filing_builder.compare.sides.editions import Spot
from filing_builder.figures.formats import Format
from filing_builder.readback.printed_value import printed_value
from filing_builder.record.entries import Box

__all__ = ["Change", "DiffResult", "Item", "Rewording", "RewordingKind", "Spot", "Step", "Why"]
RewordingKind = Literal["wording", "formula", "selection", "place", "picture"]


def percent_of(old: float, change: float) -> float | None:
    """A change from zero, or to the other side of zero, is no percentage of anything.

    >>> [percent_of(old, change) for old, change in ((200, -200), (-200, 50), (200, -201), (0, 5))]
    [-100.0, 25.0, None, None]
    """
    return 100 * change / abs(old) if old and old * round(old + change, 10) >= 0 else None


class _Move(NamedTuple):
    name: str
    exhibit: str
    old: str
    new: str
    change: float | None
    percent: float | None


class Change(_Move):
    """A figure on both sides. `change` is new less old, and `percent` is that as a percentage of
    old. Both are None for a date, and `percent` is None where old is 0 or new has the
    opposite sign.

    It is a tuple of those six values. `label` and the spots are attributes beside the tuple.
    """

    sides: Sides | None = None  # Between two filings of ours, they are looked up here on request.

    @cached_property
    def label(self) -> str:
        """The figure in the words of its page."""
        return str(self.sides.printed_name(self.name)) if self.sides else self.name

    @cached_property
    def old_spot(self) -> Spot | None:
        """A folder has no pages, and so no spots."""
        return self.sides.old.spots.get(self.name) if self.sides else None

    @cached_property
    def new_spot(self) -> Spot | None:
        return self.sides.new.spots.get(self.name) if self.sides else None

    @classmethod
    def between(cls, name: str, exhibit: str, old: str, new: str) -> "Change":
        before = printed_value(old)
        change = printed_value(new) - before
        if math.isnan(change) or "/" in old:
            return cls(name, exhibit, old, new, None, None)
        change = change if change.is_integer() else round(change, 10)  # Rounding is slow.
        return cls(name, exhibit, old, new, change, percent_of(before, change))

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
    """Something other than a figure that differs. Where it is not text, such as a chart, `old` and
    `new` say in parentheses what it is."""

    old: str
    new: str
    pages: tuple[str, ...]  # their titles
    kind: RewordingKind = "wording"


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
    # By a step's topic, the patterns of the names of its input lines.
    inputs: dict[str, tuple[str, ...]] = field(default_factory=dict, compare=False)

    trends: tuple[str, ...] = field(default=(), compare=False)  # the annual ones that changed
    dollars: bool = False
    plus: bool = False  # The figure is printed with its sign.
    is_factor: bool = False  # Its headline gives it as a percentage change, less 1.

    def text(self, value: float, signed: bool = False) -> str:
        """A value of the figure, or if `signed` a change in it, in the unit of its headline."""
        format = Format(self.places, self.percent, self.dollars, plus=self.plus or signed)
        if self.is_factor:
            format = Format(0, percent=True, plus=True).to_value_places(self.places)
        if signed:
            return format.text(value).replace("%", " pts")
        return format.text(round(value - self.is_factor, 12))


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
    # Between two folders, the inputs and formulas that changed but are not printed.
    unprinted: list[Change] = field(default_factory=list)
    other_inputs: bool = False  # two packets were built from files that are not the same

    def __post_init__(self) -> None:
        self.sides: Sides | None = None  # what two filings of ours print

    @property
    def same(self) -> bool:
        found = (self.changes, self.came, self.went, self.wording, self.warnings, self.unprinted)
        return not any(found)

    @property
    def unmatched(self) -> tuple[int, int]:
        """How many figures only the old side has, and how many only the new."""
        return sum(len(i.figures) for i in self.went), sum(len(i.figures) for i in self.came)

    @property
    def counts(self) -> dict[str, int]:
        """Changed figures in each exhibit that has any, in packet order."""
        found = Counter(change.exhibit for change in self.changes)
        return {name: found[name] for name in (*self.exhibits, *found) if name in found}
