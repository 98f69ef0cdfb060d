"""The rows and columns of the book.

See [The book of policies](book.md).
"""

from filing_builder.problems.warning_kind import WarningKind

UNUSED_MODIFICATION = WarningKind(
    "unused-modification",
    "A column that is not read has the head of a modification, such as `Safety Credit`.",
)
REPEATED_ROWS = WarningKind(
    "repeated-rows",
    "A row of the book repeats another in every cell.",
)
SEVERAL_STATES = WarningKind(
    "several-states",
    "A row has another state than most, and `where` does not choose by state.",
)
NOT_IN_FORCE = WarningKind(
    "not-in-force",
    "A row has a status such as Canceled or Expired, and `where` does not choose by status.",
)
SEVERAL_TERMS = WarningKind(
    "several-terms",
    "A row's effective date is before another of its policy, or over {days} days before the book's "
    "latest.",
    days=400,
)
UNUSED_TIER = WarningKind(
    "unused-tier",
    "The book has several tiers or companies, and the multiplier has none.",
)

RETIRED = ("similar-policies",)
