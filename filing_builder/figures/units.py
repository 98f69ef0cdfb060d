"""What an input may hold. The ranges are wide: they catch slips, not unusual filings."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from filing_builder.figures import formats
from filing_builder.figures.formats import Format
from filing_builder.values.axis import Array

MOST_PRINTED_PLACES = 7


@dataclass(frozen=True)
class Unit:
    what: str
    format: Format
    low: float = -1e14
    high: float = 1e14
    # For a percentage, the largest number that is read as a fraction when it has no % sign.
    bare_up_to: float = math.inf
    # An amount is rounded to its printed places on entry. Anything else is printed as typed.
    amount: bool = False
    typical: float | None = None  # an ordinary value, for a unit that has one
    is_plain: bool = False  # No one would write it as a percentage or as a change.

    def to(self, places: int) -> "Unit":
        return replace(self, format=replace(self.format, places=places))

    def printed_as(self, format: Format) -> "Unit":
        """The same range, for a figure with this format. Any number of places may be typed."""
        return replace(self, format=format, amount=False)

    @property
    def most_places(self) -> int:
        return (
            self.format.value_places
            if self.amount
            else MOST_PRINTED_PLACES + 2 * self.format.percent
        )

    def doubtful(self, values: Array, signed: NDArray[np.bool_] | bool) -> NDArray[np.bool_]:
        """Where a value is out of range, or lacks or has a % sign that makes it doubtful."""
        wrong_sign = np.where(signed, self.amount, np.abs(values) > self.bare_up_to)
        return np.asarray((values < self.low) | (values > self.high) | wrong_sign)

    def complaint(self, value: float, typed_bare: bool) -> tuple[str, str]:
        """What was found and what to do, for a doubtful value."""
        number = f"{value:,.12g}"
        in_range = self.low <= value <= self.high
        if self.format.date and not in_range:
            side = "before 1901" if value < self.low else "after 2200"
            return f"is a date {side}.", "Check its year."
        if in_range and self.amount:
            return f"is a percentage, but it is {self.what}.", "Remove the % sign."
        if in_range:
            return (
                f"is {number} with no % sign, which could be {number}% or {value * 100:.12g}%.",
                "Write it with the % sign.",
            )
        may_be_percent = typed_bare and not (self.amount or self.is_plain)
        if may_be_percent and value and self.low <= value / 100 <= self.high:
            return (
                f"is {number}, which is too large for {self.what}.",
                f"If {number}% is meant, write {number}% or {value / 100:.12g}.",
            )
        is_like_a_factor = 0 < self.low < 1 < self.high and not self.is_plain
        if is_like_a_factor and self.low - 1 <= value < self.low:
            return (
                f"is {number}, which is too small for {self.what}.",
                f"If a change of {value * 100:.12g}% is meant, write {1 + value:.12g}.",
            )
        shown = f"{value * 100:,.12g}%" if self.format.percent and not typed_bare else number
        side, bound = ("below", self.low) if value < self.low else ("above", self.high)
        limit = f"{bound * 100:,.12g}%" if self.format.percent else f"{bound:,.12g}"
        return f"is {shown}, but {self.what} cannot be {side} {limit}.", "Correct the value."


NUMBER = Unit("a number", formats.FOUR_PLACES)
AMOUNT = Unit("an amount", formats.WHOLE, low=0, amount=True)
SIGNED_AMOUNT = Unit("an amount", Format(0, parentheses=True), amount=True)
DOLLARS = Unit("an amount", formats.DOLLARS, low=0, amount=True)
MULTIPLE = Unit("a multiple", formats.WHOLE, low=0, high=1e6)
FACTOR = Unit("a factor", formats.FOUR_PLACES, low=0.25, high=10, typical=1)
RELATIVITY = Unit("a relativity", Format(2), low=0, high=10, is_plain=True)
RATIO = Unit("a ratio", formats.FOUR_PLACES, low=0, high=3)
FRACTION = Unit("a part of the whole", formats.FOUR_PLACES, low=0, high=1)
PERCENTAGE = Unit("a percentage", formats.PERCENTAGE, low=-100, high=100, bare_up_to=1)
SHARE = Unit("a share", formats.PERCENTAGE, low=0, high=1)
PROVISION = Unit("a provision", formats.PERCENTAGE, low=0, high=0.6, bare_up_to=0.2)
RETURN = Unit("a rate of return", formats.PERCENTAGE, low=-0.2, high=0.6, bare_up_to=0.2)
DATE = Unit("a date", formats.DATE, low=367, high=110_000, amount=True)
