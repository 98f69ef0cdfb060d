"""The line numbers of an indicated change that leaves some of the Delaware bureau's lines out."""

from string import ascii_lowercase

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.statements import Statements


class Numbering:
    """A line is asked for by the bureau's number, and is printed with the next free one."""

    def __init__(self, exhibit: Exhibit) -> None:
        self._exhibit, self._printed = exhibit, dict[str, int]()

    def __call__(self, number: str) -> Statements:
        digits = number.rstrip(ascii_lowercase)
        printed = self._printed.setdefault(digits, len(self._printed) + 1)
        return self._exhibit.line(f"{printed}{number.removeprefix(digits)}")
