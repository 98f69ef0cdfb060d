"""Tables.

[Inputs](inputs.md#tables) says how a table is read.
"""

from filing_builder.problems.warning_kind import WarningKind

SUMMARY_ROW = WarningKind(
    "summary-row",
    "A row may be a total, an average or a part of another row. Or it has a word among years or "
    "codes, has a name such as `Maximum` at the foot, or stands below the total or below two "
    "empty rows. It is counted.",
)
ROW_LEFT_OUT = WarningKind(
    "row-left-out",
    "An `Average` at the foot is not the average, a row named like a total is missing from the "
    "Total, a row with numbers starts with `#`, or a row like data is above the heads or just "
    "below the range. It is not counted.",
)
COLUMN_NUMBERS = WarningKind(
    "column-numbers",
    "A row such as 1, 2, 3 may number the columns. It is counted.",
)
SPLIT_NUMBER = WarningKind(
    "split-number",
    "Two cells may be one amount that was cut at its comma. They are two cells.",
)
UNREAD_COLUMN = WarningKind(
    "unread-column",
    "A head resembles an optional column that is missing, or numbers stand beside the years, "
    "beside the range or under a merged head. In a history, a column seems to say which policies, "
    "state or company a change is for. In a table of your own, the file has a column with the "
    "name or label of a computed one, and they differ by more than rounding and by over 0.1%. It "
    "is not read.",
)
HIDDEN_ROW = WarningKind(
    "hidden-row",
    "A row that was read is hidden. It is counted.",
)
HIDDEN_COLUMN = WarningKind(
    "hidden-column",
    "A column that was read is hidden. It is counted.",
)
HIDDEN_CELL = WarningKind(
    "hidden-cell",
    "A cell's format hides its value. It is counted.",
)
HIDDEN_SHEET = WarningKind(
    "hidden-sheet",
    "The sheet that was read is hidden. It is counted.",
)
STRUCK_THROUGH = WarningKind(
    "struck-through",
    "What was read is struck through. It is counted.",
)
UNITS = WarningKind(
    "units",
    "The table states another unit than the exhibit, or a format shows a cell in thousands. The "
    "number stands as it is.",
)
PERCENT = WarningKind(
    "percent",
    "It is unclear whether 0.65 means 65% or 0.65%, or a number such as 70 stands among "
    "percentages. The message says which.",
)
STORED_VALUE = WarningKind(
    "stored-value",
    "A formula's 0 may stand in for a value that was never calculated, or an `.xlsx` workbook is "
    "set never to recalculate. The stored value holds.",
)
MERGED_CELL = WarningKind(
    "merged-cell",
    "A number is merged down several rows. It belongs to the first.",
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
    "A column of a triangle has numbers that were not used.",
)
WRONG_TOTAL = WarningKind(
    "wrong-total",
    "A Total row is not the sum of its column.",
)
UNUSED_SELECTIONS = WarningKind(
    "unused-selections",
    "A triangle's file has a row of selections that was not used.",
)
CUT_SHORT = WarningKind(
    "cut-short",
    "A text file ends in the middle of a row.",
)
