"""Triangles.

See [From raw data to the indication](raw-data.md).
"""

from filing_builder.problems.warning_kind import WarningKind

TRIANGLE_HOLE = WarningKind(
    "triangle-hole",
    "A cell of a triangle is missing.",
)
RAGGED_DIAGONAL = WarningKind(
    "ragged-diagonal",
    "A year stops short of the latest valuation or runs past it.",
)
NO_EMPTY_HALF = WarningKind(
    "no-empty-half",
    "The latest year has as many ages as the oldest, as in a projected or filled-in square.",
)
FALLING_AMOUNTS = WarningKind(
    "falling-amounts",
    "The amounts look incremental but were read as cumulative.",
)
UNLIKELY_VALUES = WarningKind(
    "unlikely-values",
    "The amounts do not look like what `values` says they are.",
)
ZERO_AMOUNT = WarningKind(
    "zero-amount",
    "An amount is zero or negative. No link is taken from or to a zero.",
)
UNUSUAL_LINK = WarningKind(
    "unusual-link",
    "A link ratio is over 4 times its neighbors, or under a quarter of them. Where they are "
    "steady, 1.4 times is enough.",
)
UNUSUAL_AMOUNT = WarningKind(
    "unusual-amount",
    "The newest year's amount is over 4 times or under a quarter of those before it.",
)
UNEVEN_AGES = WarningKind(
    "uneven-ages",
    "An age is skipped.",
)

RETIRED = ("repeated-values",)
