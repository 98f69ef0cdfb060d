"""Formulas and blanks.

See [Formulas](specification.md#formulas) and [Blanks](own-exhibits.md#blanks).
"""

from filing_builder.problems.warning_kind import WarningKind

DATE_IN_FORMULA = WarningKind(
    "date-in-formula",
    "A date without quotes, such as `7/1/2025`, was taken as arithmetic.",
)
YEAR_AS_DATE = WarningKind(
    "year-as-date",
    "A year such as 2027 stands where a date should.",
)
NO_SUCH_DATE = WarningKind(
    "no-such-date",
    "`date` is given a month or day that does not exist.",
)
LOST_PLACES = WarningKind(
    "lost-places",
    "Rounding moves a value that has no `format` by more than {most:.0%} of itself, or your "
    "`format` turns it to zero and a later line uses it. Or the rounding of a Total that has no "
    "`total_format` moves a later line by more than {through_totals:.0%}.",
    most=0.01,
    through_totals=0.1,
)
NO_SUCH_TEXT = WarningKind(
    "no-such-text",
    "A test or look-up for some text matches no row.",
)
MISSPELLED_TEXT = WarningKind(
    "misspelled-text",
    "A word matches nothing, but differs from one that would only by a letter or by leading zeros.",
)
UNEVEN_SUMS = WarningKind(
    "uneven-sums",
    "One sum, average or latest figure is divided by another, or a sum by a count, and they cover "
    "different rows or years.",
)
TOO_FEW_ROWS = WarningKind(
    "too-few-rows",
    "`latest` or a fit asks for more rows than the table has.",
)
ROW_ORDER = WarningKind(
    "row-order",
    "A formula depends on the order of rows named by dates, months or quarters, and they do not "
    "run forward. Or a fit takes them as evenly spaced, and they are not.",
)
CHAINED_TEST = WarningKind(
    "chained-test",
    "Two comparisons stand in a row, as in `1 < x < 3`.",
)
AVERAGED_DASH = WarningKind(
    "averaged-dash",
    "A dash goes into an average as zero, in your own exhibit or in a built-in one.",
)
CORNER_DASH = WarningKind(
    "corner-dash",
    "A triangle's corner has dashes, and some figure would be different if they were blank. Such "
    "a dash counts as zero, except where a total or a summary row is simply `average`.",
)
CORNER_ZERO = WarningKind(
    "corner-zero",
    "A triangle's corner has zeros, and some figure would be different if they were blank.",
)
EMPTY_YEAR = WarningKind(
    "empty-year",
    "The latest year is wholly blank, as `roll` leaves it, although it is before the year of the "
    "effective date.",
)
