"""The range that a figure must be in, and the narrower one that it is usually in."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from filing_builder.figures import units
from filing_builder.figures.formula_tree import Block


@dataclass(frozen=True)
class Range:
    """A selection outside `unit` is an error, and any figure outside `usual` gets a warning.

    An input already has a unit, so it needs none here. `typical` is the value that is tried in the
    figure's place, to see whether it is to blame for a strange result.
    """

    unit: units.Unit | None = None
    usual: tuple[float, float] = (-math.inf, math.inf)
    typical: float | None = None


def usually(low: float, typical: float, high: float, unit: units.Unit | None = None) -> Range:
    return Range(unit, (low, high), typical)


ANY_SIGN = Range(units.NUMBER)
NOT_NEGATIVE = Range(replace(units.NUMBER, what="this figure", low=0))
A_FACTOR = Range(units.FACTOR, typical=1)
A_RATIO = Range(units.RATIO)
A_FRACTION = Range(units.FRACTION)
A_CHANGE = Range(replace(units.NUMBER, what="a change", low=-1))


def range_of(block: Block, ranges: Mapping[str, Range]) -> Range:
    """The keys of `ranges` are names within the exhibit, without years, groups or classes. They may
    have `*` for any text, and the first that fits is used."""
    name = block.name_in_exhibit
    return next((each for key, each in ranges.items() if fnmatchcase(name, key)), Range())
