"""Builds the functions of a user's formula that work on whole columns, checking their arguments."""

from dataclasses import replace

from filing_builder.figures import formulas, functions, text_columns
from filing_builder.figures.blanks import BLANK
from filing_builder.figures.formula_tree import Apply, Constant, Expression
from filing_builder.figures.functions import Function
from filing_builder.figures.shaping import Called, Regroup
from filing_builder.values.axis import Axis, MismatchError

MOST_LATEST_ROWS = 2_000  # In a workbook, each row of latest() counts the rows below it.


def rows_of(*columns: Expression) -> Axis:
    """The one axis that all the columns run along."""
    for column in columns:
        if len(column.axes) != 1:
            name = column.describe(lambda block: block.name).text
            what = "a whole table" if column.axes else "one figure"
            raise MismatchError(f"{name} is {what}, where a single column is needed.")
    if any(column.axes != columns[0].axes for column in columns):
        raise MismatchError("The columns do not have the same rows.")
    return columns[0].axes[0]


def whole_number(given: Expression, what: str, low: int, high: int) -> int:
    sign = 1
    if isinstance(given, Apply) and given.function is functions.NEGATE:
        sign, given = -1, given.parts[0]
    value = sign * float(given.values) if isinstance(given, Constant) and not given.axes else 0.5
    if not (low <= value <= high and value.is_integer()):
        raise MismatchError(f"{what} must be typed as a whole number from {low:,} to {high:,}.")
    return int(value)


def summary(function: Function, *arguments: Expression) -> Expression:
    """A function down one column, or across several arguments row by row.

    A limit does not fill in a blank: min(1000, rate) is blank where the rate is blank.
    """
    if len(arguments) > 1:
        varying = [n for n, each in enumerate(arguments) if each.axes]
        varying = varying or [n for n, each in enumerate(arguments) if any(each.reads())]
        if len(varying) < len(arguments):
            function = replace(function, needs=tuple(varying))
        return formulas.across(function, arguments)
    [result] = arguments
    if function in (functions.MEDIAN, functions.LAST):
        rows_of(result)
    if function is functions.AVERAGE and len(result.axes) > 1:
        return Called("AVERAGE", arguments, summary(functions.SUM, result) / count(result))
    for axis in result.axes:
        result = Apply(function, result, along=axis)
    return result


def count(*arguments: Expression) -> Expression:
    """The figures that are not blank; or, of a test, the rows that pass it."""
    counted = [
        formulas.when(each, 1, formulas.blank()) if _is_test(each) else each for each in arguments
    ]
    if len(counted) > 1 or not counted[0].axes:
        return Called("COUNT", arguments, formulas.across(functions.COUNT, counted))
    down = Apply(functions.COUNT, counted[0], along=counted[0].axes[0])
    return Called("COUNT", arguments, summary(functions.SUM, down))


def _is_test(given: Expression) -> bool:
    return isinstance(given, text_columns.Test) or (
        isinstance(given, Apply) and given.function.is_test
    )


def latest(column: Expression, how_many: Expression | None = None) -> Expression:
    if how_many is None:
        return summary(functions.LAST, column)
    if len(rows := rows_of(column)) > MOST_LATEST_ROWS:
        raise MismatchError(f"latest() is limited to a table of {MOST_LATEST_ROWS:,} rows.")
    number = whole_number(how_many, "The number of latest rows", 1, MOST_LATEST_ROWS)
    return formulas.latest(column, rows, number)


def matched(column: Expression, other: Expression) -> Expression:
    kept = formulas.when(Apply(functions.IS_BLANK, other), formulas.blank(), column)
    return Called("MATCHED", [column, other], kept)


def _shifted(column: Expression, back: int, otherwise: Expression | None) -> Expression:
    rows = rows_of(column)
    sources = [row - back for row in range(len(rows))]
    groups = [[row] if 0 <= row < len(rows) else [] for row in sources]
    moved = Regroup(column, rows, rows, groups, otherwise=BLANK)
    if otherwise is None:
        return moved
    return formulas.when(Constant(list(map(len, groups)), rows), moved, otherwise)


def previous(column: Expression, first: Expression | None = None) -> Expression:
    if first is None:
        return formulas.previous(column, rows_of(column))
    return Called("PREVIOUS", [column, first], _shifted(column, 1, first))


def following(column: Expression, *last: Expression) -> Expression:
    return Called("NEXT", [column, *last], _shifted(column, -1, next(iter(last), None)))


def lag(column: Expression, rows: Expression, *otherwise: Expression) -> Expression:
    back = whole_number(rows, "The lag", -1_000, 1_000)
    shifted = _shifted(column, back, next(iter(otherwise), None))
    return Called("LAG", [column, rows, *otherwise], shifted)


def _points(y: Expression, x: Expression | None) -> tuple[Expression, Expression]:
    """In place of x, a whole number asks for that many of the latest points."""
    if x is not None and not x.axes:
        y, x = latest(y, x), None
    if x is None:
        rows = rows_of(y)
        is_years = rows.name == "year" and all(key.isdigit() for key in rows.keys)
        steps = [int(key) for key in rows.keys] if is_years else range(len(rows))
        x = Constant([step - steps[0] + 1 for step in steps], rows, called="1, 2, 3...")
    return y, x


def fit(function: Function, y: Expression, x: Expression | None = None) -> Expression:
    y, x = _points(y, x)
    return Apply(function, y, x, along=rows_of(y, x))


def exponential_fit(y: Expression, x: Expression | None = None) -> Expression:
    points, along = _points(y, x)
    fitted = fit(functions.FIT_INTERCEPT, points, along) * (
        fit(functions.FIT_BASE, points, along) ** along
    )
    return Called("EXPONENTIAL_FIT", [y, x] if x else [y], fitted)


def band(value: Expression, limits: Expression, results: Expression) -> Expression:
    rows = rows_of(limits, results)
    bands = Axis("band of the table", rows.keys)
    series = (formulas.look_up(column, rows, bands, rows.keys) for column in (limits, results))
    return Apply(functions.LOOKUP_BAND, value, *series, along=bands)
