"""What is known of a kind of exhibit apart from its formulas."""

from dataclasses import dataclass, field

from filing_builder.drafting.ranges import Range
from filing_builder.spec.model import ExhibitSpec


@dataclass(frozen=True)
class NextYear:
    """What `roll` does with an exhibit's keys. It marks any other input for review."""

    years: tuple[str, ...] = ()  # experience by year, which moves on by one
    dates: tuple[str, ...] = ()  # dates that move on by a year
    classes: tuple[str, ...] = ()  # tables whose classes' proposed values become the current ones
    current: dict[str, str] = field(default_factory=dict)  # a key, and the figure that it takes
    renewed: tuple[str, ...] = ()  # tables that are replaced whole, and warned of until they are
    settled: tuple[str, ...] = ()  # what stays right until the filer decides otherwise


@dataclass(frozen=True)
class Kind:
    name: str
    title: str
    spec: type[ExhibitSpec]
    # The group of inputs that `diff --why` counts the exhibit's keys under, and the exceptions.
    topic: str = ""
    topics: dict[str, str] = field(default_factory=dict)
    next_year: NextYear = field(default_factory=NextYear)
    ranges: dict[str, Range] = field(default_factory=dict)  # See `range_of`.
