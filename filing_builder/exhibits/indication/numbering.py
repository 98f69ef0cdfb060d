"""The line numbers of an indicated change that leaves some of the Delaware bureau's lines out."""

from string import ascii_lowercase

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.statements import Statements
from filing_builder.figures.formula_tree import Block
from filing_builder.values.axis import Axis


class Numbering:
    """A line is asked for by the bureau's number, and is printed with the next free one."""

    def __init__(self, exhibit: Exhibit) -> None:
        self._exhibit, self._printed = exhibit, dict[str, int]()

    def __call__(self, number: str) -> Statements:
        digits = number.rstrip(ascii_lowercase)
        printed = self._printed.setdefault(digits, len(self._printed) + 1)
        return self._exhibit.line(f"{printed}{number.removeprefix(digits)}")


def add_letters(years: Axis, by_year: list[Block], averages: list[Block]) -> None:
    """Each year's row adds a letter to the line's number, and the average takes the next one."""
    for block in by_year:
        numbers = [block.line + letter for letter in ascii_lowercase[: len(years)]]
        block.row_lines = dict(zip(years.keys, numbers, strict=True))
        block.line = f"{numbers[0]} to {numbers[-1]}"
    for block in averages:
        block.line += ascii_lowercase[len(years)]
