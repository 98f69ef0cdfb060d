"""A carrier's loss costs and rates.

See [A carrier's rate manual](rate-manual.md).
"""

from filing_builder.problems.warning_kind import WarningKind

RATES_AS_LOSS_COSTS = WarningKind(
    "rates-as-loss-costs",
    "A table has rates, and no ratio that turns them into loss costs.",
)
CURRENT_LOSS_COSTS = WarningKind(
    "current-loss-costs",
    "The current table differs from the current values that the proposed one quotes.",
)
NO_LOSS_COST = WarningKind(
    "no-loss-cost",
    "A class in the loss costs has neither loss cost.",
)
UNKNOWN_CLASS = WarningKind(
    "unknown-class",
    "A class under `classes` has neither loss cost.",
)
MANY_WITHDRAWN = WarningKind(
    "many-withdrawn",
    "More than three classes, and more than a tenth of them, have no proposed loss cost.",
)
LOSS_COST_CHANGE = WarningKind(
    "loss-cost-change",
    "A class's loss cost more than doubles, or falls by over 60%.",
)
LARGE_LOSS_COST = WarningKind(
    "large-loss-cost",
    "A loss cost of 100 or more is not per capita.",
)
NOT_PER_CAPITA = WarningKind(
    "not-per-capita",
    "Class 0908 or 0913, or a class whose footnote says per capita, is rated on payroll.",
)
NO_COMPANION = WarningKind(
    "no-companion",
    "A class's companion code is withdrawn, or its footnote speaks of one that it lacks.",
)
CODE_WITH_LETTERS = WarningKind(
    "code-with-letters",
    "A code such as `8810X` is new, and 8810 is withdrawn.",
)
SMALL_EXPENSES = WarningKind(
    "small-expenses",
    "A year's expenses add to under 5% of its premium.",
)
FALLING_DISCOUNT = WarningKind(
    "falling-discount",
    "A layer has less discount than the one before it.",
)
SELECTED_MULTIPLIER = WarningKind(
    "selected-multiplier",
    "The selected multiplier is over 15% away from the formula's.",
)
