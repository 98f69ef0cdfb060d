"""Tables.

[Inputs](inputs.md#tables) says how a table is read.
"""

from filing_builder.problems.warning_kind import WarningKind

SUMMARY_ROW = WarningKind(
    "summary-row",
    "A row is counted, but may sum up others. It is named so, stands below the total, or is their "
    "sum to at least {digits} significant digits.",
    digits=3,
)
ROW_LEFT_OUT = WarningKind(
    "row-left-out",
    "A row with numbers is not counted, although you did not leave it out and arithmetic does not "
    "prove it a total or an average.",
)
COLUMN_NUMBERS = WarningKind(
    "column-numbers",
    "A row such as 1, 2, 3 may number the columns. It is counted.",
)
SPLIT_NUMBER = WarningKind(
    "split-number",
    "A row is longer than most, and two of its cells may be one amount that was cut at its comma.",
)
UNREAD_COLUMN = WarningKind(
    "unread-column",
    "A column is not read, although it seems to matter. Its head may be {likeness:.0%} like that "
    "of a missing optional column, or it stands beside the years, limits "
    "the changes of a history, or disagrees with a computed column of the same name.",
    likeness=0.7,
)
HIDDEN_ROW = WarningKind(
    "hidden-row",
    "A row that was read is hidden. It is counted.",
)
HIDDEN_SHEET = WarningKind(
    "hidden-sheet",
    "The sheet that was read is hidden. It is counted.",
)
UNITS = WarningKind(
    "units",
    "The table states another unit than the exhibit, or a format shows in thousands an amount that "
    "may be expected in them. The number stands as it is.",
)
PERCENT = WarningKind(
    "percent",
    "It is unclear whether 0.65 means 65% or 0.65%. The message says how it was read.",
)
STORED_VALUE = WarningKind(
    "stored-value",
    "A formula's 0 may stand in for a value that was never calculated, or an `.xlsx` workbook is "
    "set never to recalculate. The stored value holds.",
)
ERROR_LABEL = WarningKind(
    "error-label",
    "A row's label is an error such as `#N/A`. It is the row's name.",
)
LEADING_ZEROS = WarningKind(
    "leading-zeros",
    "Two codes differ only by leading zeros, or a class code seems to have lost its zeros. The "
    "message says whether they were taken for one code.",
)
YEAR_GAP = WarningKind(
    "year-gap",
    "In a table of your own, a year is missing.",
)
YEAR_ORDER = WarningKind(
    "year-order",
    "In a table of your own, years that cannot be sorted run backward.",
)
COLUMN_LEFT_OUT = WarningKind(
    "column-left-out",
    "A column of a triangle has numbers, but is not an age, is not named under `leave_out`, and "
    "does not sum up its rows. It is not used.",
)
WRONG_TOTAL = WarningKind(
    "wrong-total",
    "A triangle's Total row is not the sum of its column.",
)
UNUSED_SELECTIONS = WarningKind(
    "unused-selections",
    "A triangle's file has selected factors or a tail, and the exhibit has none.",
)

RETIRED = ("cut-short", "hidden-cell", "hidden-column", "merged-cell", "struck-through")
