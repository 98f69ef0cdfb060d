"""What goes into one cell or field of a form."""

from typing import NamedTuple

from filing_builder.spec.document import Typed


class Entry(NamedTuple):
    """`number` is given only where the entry is one figure and nothing else."""

    where: Typed
    text: str
    number: float | None = None
    is_date: bool = False
