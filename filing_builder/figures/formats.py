"""How a figure is printed."""

from dataclasses import dataclass, replace

import numpy as np

from filing_builder.figures.blanks import is_blank
from filing_builder.values.axis import Array
from filing_builder.values.dates import from_serial, short_date
from filing_builder.values.rounding import round_half_up

MANY_VALUES = 500  # Among so many, equal values share one text, which saves time and memory.


@dataclass(frozen=True)
class Format:
    """`places` counts printed decimals: a percentage to 2 places holds a value to 4."""

    places: int
    percent: bool = False
    dollars: bool = False
    parentheses: bool = False  # for negatives
    plus: bool = False
    date: bool = False
    commas: bool = True  # A year has none.

    @property
    def value_places(self) -> int:
        return self.places + 2 * self.percent

    def to_value_places(self, value_places: int) -> "Format":
        return replace(self, places=max(value_places - 2 * self.percent, 0))

    def text(self, value: float) -> str:
        return self.texts(np.array([value]))[0]

    def texts(self, values: Array) -> list[str]:
        """Every value as printed, in row order. A blank prints nothing."""
        if (blank := is_blank(values).ravel()).any():
            texts = iter(self.texts(values.ravel()[~blank]))
            return ["" if each else next(texts) for each in blank.tolist()]
        if self.date:
            days = map(from_serial, values.ravel().tolist())
            return [short_date(day) for day in days]
        shown = round_half_up(values.ravel(), self.value_places) * (100 if self.percent else 1)
        digits = f"{'$' * self.dollars}{{:{',' * self.commas}.{self.places}f}}{'%' * self.percent}"
        negative = (f"({digits})" if self.parentheses else f"-{digits}").format
        positive = (f"+{digits}" if self.plus else digits).format
        zero = digits.format(0)

        def written(numbers: Array) -> list[str]:
            listed = numbers.tolist()
            return [positive(n) if n > 0 else negative(-n) if n < 0 else zero for n in listed]

        if shown.size < MANY_VALUES:
            return written(shown)
        distinct, which = np.unique(shown, return_inverse=True)
        return list(np.array(written(distinct), dtype=object)[which].tolist())


THREE_PLACES = Format(3)
FOUR_PLACES = Format(4)
SIX_PLACES = Format(6)
WHOLE = Format(0)
CENTS = Format(2)
DOLLARS = Format(0, dollars=True)
PERCENTAGE = Format(2, percent=True)
CHANGE = Format(2, percent=True, plus=True)
DATE = Format(0, date=True)
