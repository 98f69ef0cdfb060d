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
    "A headline change, or a percentage change on a line of your own, is above {most:+.0%} or "
    "below {least:+.0%}.",
    most=0.6,
    least=-0.65,  # On Schedule P, the indications of real insurers run from -62% to +53%.
)
UNUSUAL_VALUE = WarningKind(
    "unusual-value",
    "An input or a result is outside its usual range, such as a benefit change of 1.40. The "
    "message gives the bound.",
)
FAR_FROM_COMPUTED = WarningKind(
    "far-from-computed",
    "A selection, erratum or `--set` is over {times} times as large or as small as the value that "
    "it replaces, or {times_for_a_factor} times for a factor. Percentages within {apart:.0%} of "
    "each other pass.",
    times=4,  # A misplaced decimal point makes it 10.
    times_for_a_factor=2,  # It is near 1, so two exchanged digits may not make it 4.
    apart=0.25,
)
ODD_YEAR = WarningKind(
    "odd-year",
    "Among at least {years} steady years, one is over {times} times as large or as small as those "
    "beside it, or {times_for_a_ratio} times for a ratio of a built-in exhibit. Amounts under "
    "{smallest_amount} and other values under {smallest} are not judged.",
    years=4,
    times=5,
    times_for_a_ratio=2,
    smallest_amount=100,  # Counts of rare claims jump about by nature,
    smallest=0.05,  # and so do small changes.
)
UNLIKELY_DATE = WarningKind(
    "unlikely-date",
    "A date is out of order or years away from the effective date, or a past rate change is not "
    "before that date.",
)
UNLIKELY_YEARS = WarningKind(
    "unlikely-years",
    "The latest year of experience is after the effective date, or more than {oldest} years "
    "before it. Or a triangle stops short of its `valued_through`.",
    oldest=8,
)
