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
    "A class in the loss costs has neither a current nor a proposed one.",
)
UNKNOWN_CLASS = WarningKind(
    "unknown-class",
    "A class under `classes` or `class_values` has neither a current nor a proposed loss cost.",
)
MANY_WITHDRAWN = WarningKind(
    "many-withdrawn",
    "More than {count} classes, and more than {share:.0%} of all, have no proposed loss cost.",
    count=3,
    share=0.1,
)
LOSS_COST_CHANGE = WarningKind(
    "loss-cost-change",
    "A class's loss cost or base rate rises by over {rise:.0%}, or falls by over {fall:.0%}.",
    rise=1,
    fall=0.6,
)
LARGE_LOSS_COST = WarningKind(
    "large-loss-cost",
    "A loss cost or base rate of {least} or more is not per capita. It would take all the payroll.",
    least=100,
)
RATE_PLACES = WarningKind(
    "rate-places",
    "Loss costs or rates have more than two decimals, and what is made from them was rounded to "
    "cents because no places are given.",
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
    "A year's expenses add to under {least:.0%} of its premium.",
    least=0.05,
)
FALLING_DISCOUNT = WarningKind(
    "falling-discount",
    "A layer has less discount than the one before it.",
)
SELECTED_MULTIPLIER = WarningKind(
    "selected-multiplier",
    "The selected multiplier is over {most:.0%} away from the formula's.",
    most=0.15,
)
