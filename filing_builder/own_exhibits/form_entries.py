"""What goes into one cell or field of a form."""

from typing import NamedTuple

from filing_builder.problems import refuse, suggest
from filing_builder.spec.document import Typed


class Entry(NamedTuple):
    """`number` is given only where the entry is one figure and nothing else."""

    where: Typed
    text: str
    number: float | None = None
    is_date: bool = False

    def chosen(self, choices: dict[str, str]) -> str:
        """What the form stores for the choice that the text names, whatever its capitals."""
        for name, value in choices.items():
            if name.strip().lower() == self.text.lower():
                return value
        found = f"`{self.text[:60]}` is not a choice of {self.where}."
        raise refuse(self.where.place, found, suggest(self.text, choices))
