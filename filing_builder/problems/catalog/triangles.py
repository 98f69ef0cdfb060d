"""Triangles.

See [From raw data to the indication](raw-data.md).
"""

from filing_builder.problems.warning_kind import WarningKind

TRIANGLE_HOLE = WarningKind(
    "triangle-hole",
    "A cell is empty although its year has later values, or an age that is due has none.",
)
RAGGED_DIAGONAL = WarningKind(
    "ragged-diagonal",
    "A year stops short of the latest valuation or runs past it, as a shifted row does.",
)
NO_EMPTY_HALF = WarningKind(
    "no-empty-half",
    "The latest year has as many ages as the oldest, as in a projected or filled-in square.",
)
FALLING_AMOUNTS = WarningKind(
    "falling-amounts",
    "`values` is not given, and the amounts fall below {share:.0%} of their peak, as increments "
    "do; below {refused:.0%} it is an error. With up to {ages} ages the limit is {short:.0%}, or "
    "{short_paid:.0%} for paid amounts.",
    share=0.75,
    refused=0.5,
    ages=4,
    short=0.9,
    short_paid=0.97,
)
UNLIKELY_VALUES = WarningKind(
    "unlikely-values",
    "`values` says that they are increments but they never fall, or that they are link ratios but "
    "most are over {link}.",
    link=20,
)
ZERO_AMOUNT = WarningKind(
    "zero-amount",
    "An amount is zero or negative, in or after the first year that has any. No link is taken from "
    "or to a zero.",
)
UNUSUAL_LINK = WarningKind(
    "unusual-link",
    "A link ratio is off by a multiple of {multiple} from the others of its age, of {steady} where "
    "they are steady, or of {first} at a first age with too few to compare. Two amounts below "
    "{least}, in their last decimal place, are not doubted.",
    multiple=4,
    steady=1.8,
    first=50,
    least=100,
)
UNUSUAL_AMOUNT = WarningKind(
    "unusual-amount",
    "The newest year's amount is off by a multiple of {multiple} from each of the three before it.",
    multiple=4,
)
UNEVEN_AGES = WarningKind(
    "uneven-ages",
    "An age is skipped, so that one step is longer than a later one.",
)

RETIRED = ("repeated-values",)
