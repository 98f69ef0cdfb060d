"""Unusual values.

Every figure of a built-in exhibit has a [range that it must be in](inputs.md#values). Many also
have a narrower range that they are usually in. A strange result is reported once, at the input
that is most likely at fault. That is a lead to follow, and not a proof.
"""

from filing_builder.problems.warning_kind import WarningKind

UNUSED_ACCEPTANCE = WarningKind(
    "unused-acceptance",
    "An entry under `accepted_warnings` matches no warning.",
)
LARGE_CHANGE = WarningKind(
    "large-change",
    "A headline change, or a percentage change on a line of your own, is beyond 50% either way.",
)
UNUSUAL_VALUE = WarningKind(
    "unusual-value",
    "An input or a result is outside its usual range, such as a benefit change of 1.40. The "
    "message gives the bound. Or the shares of aircraft classes with one relativity do not add to "
    "1. Or a stated class rate is over 4 times the current one or under a quarter of it; without "
    "a current rate, it is over 100, has no decimal point, and is not said to be per capita or "
    "per some other unit.",
)
FAR_FROM_COMPUTED = WarningKind(
    "far-from-computed",
    "A selection, erratum or `--set` is over 4 times the value that it replaces, or under a "
    "quarter of it. For a factor, twice or half is enough. Percentages within 25 points of each "
    "other pass.",
)
ODD_YEAR = WarningKind(
    "odd-year",
    "One year of an input is over 5 times the years beside it, or under a fifth of them, and the "
    "other years are steady. For a ratio of a built-in exhibit, twice or half is enough. The "
    "check needs four years of data. Single classes, types of injury, counts under 100 and values "
    "under 0.05 are not judged.",
)
UNLIKELY_DATE = WarningKind(
    "unlikely-date",
    "A date is out of order or years away from the effective date, or a past rate change is not "
    "before that date.",
)
UNLIKELY_YEARS = WarningKind(
    "unlikely-years",
    "The latest year of experience is after the effective date, or more than 8 years before it. "
    "Or a triangle stops short of its `valued_through`.",
)
