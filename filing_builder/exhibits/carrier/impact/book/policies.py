"""A book of policies that has been read and checked."""

from dataclasses import dataclass

from filing_builder.exhibits.carrier.impact.algorithm.order import Step
from filing_builder.exhibits.carrier.impact.book.cells import Flags, Integers

MODIFICATION_PLACES = 7
A_RATE_PLACES = 7


@dataclass(frozen=True, repr=False)
class Taken:
    """How many times each policy has a charge or a credit, and its position among the options."""

    count: Integers
    options: tuple[Integers, ...]


@dataclass(frozen=True, repr=False)
class Book:
    """Amounts are whole numbers. Exposure is in hundredths, and a factor is in units of its last
    decimal place."""

    file: str
    steps: tuple[Step, ...]  # the order in which it is rated

    # These have an entry for each policy, in the order in which the file first has them.
    identities: list[str]
    tier: Integers  # its position among the tiers of each company in turn, or 0
    modifications: dict[str, Integers]  # by column, in the order in which they apply
    taken: dict[Step, Taken]

    # These have an entry for each row.
    line: Integers
    policy: Integers
    class_position: Integers  # among all the listed classes
    exposure_hundredths: Integers  # cents of payroll, or hundredths of a person
    a_rate: Integers | None  # the rate of an "a" rated class for this risk, or 0
    lists_companion: Flags  # The policy has a row of its own for this class's companion code.

    def __len__(self) -> int:
        return len(self.identities)
