"""The cells of a long or a wide triangle, each under its year and age."""

from dataclasses import dataclass, field

from filing_builder.exhibits.development.reading.sheet import Written
from filing_builder.exhibits.development.triangle import At


@dataclass
class Cells:
    """`earlier` has the first amounts of matched pairs, and `ends` the age at which each link ends
    if the heads give both ages."""

    year_head: str
    label: str = ""  # the head of a long triangle's amounts
    by_valuation: bool = False
    cells: dict[At, Written] = field(default_factory=dict)
    earlier: dict[At, Written] = field(default_factory=dict)
    less: dict[At, Written] = field(default_factory=dict)
    ends: dict[int, int] = field(default_factory=dict)
