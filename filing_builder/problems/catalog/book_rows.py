"""The rows and columns of the book.

See [The book of policies](book.md).
"""

from filing_builder.problems.warning_kind import WarningKind

UNUSED_MODIFICATION = WarningKind(
    "unused-modification",
    "A column that is not read looks like a modification, by its head or by its first rows.",
)
SIMILAR_POLICIES = WarningKind(
    "similar-policies",
    "Policy numbers differ only in capital letters or leading zeros.",
)
REPEATED_ROWS = WarningKind(
    "repeated-rows",
    "A row of the book repeats another in every cell.",
)
SEVERAL_STATES = WarningKind(
    "several-states",
    "A row has another state than most.",
)
NOT_IN_FORCE = WarningKind(
    "not-in-force",
    "A row has a status such as Canceled.",
)
SEVERAL_TERMS = WarningKind(
    "several-terms",
    "A row's effective date is before another of its policy, or over 400 days before the book's "
    "latest.",
)
UNUSED_TIER = WarningKind(
    "unused-tier",
    "The book has several tiers or companies, and the multiplier has none.",
)
