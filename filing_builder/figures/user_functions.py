"""The functions that a user's formula may call."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from filing_builder.figures import formulas, functions
from filing_builder.figures.formula_tree import Apply, Constant, Expression
from filing_builder.figures.functions import Function
from filing_builder.values.axis import Axis, MismatchError

MOST_RUNNING_ROWS = 5_000  # a running sum's formulas grow with the square of its rows


class Word(NamedTuple):
    usage: str
    fewest: int
    most: int
    build: Callable[..., Expression]


def _rows(*columns: Expression) -> Axis:
    """The one axis that all the columns run along."""
    if any(len(column.axes) != 1 for column in columns):
        raise MismatchError("This function needs a single column, not one figure or a table.")
    if any(column.axes != columns[0].axes for column in columns):
        raise MismatchError("The columns do not have the same rows.")
    return columns[0].axes[0]


def _summary(function: Function, *arguments: Expression) -> Expression:
    """Down one column, or across several arguments row by row."""
    if len(arguments) > 1:
        return formulas.across(function, arguments)
    result = arguments[0]
    if function is functions.MEDIAN:
        _rows(result)
    for axis in result.axes:
        result = Apply(function, result, along=axis)
    return result


def _running(function: Function, column: Expression) -> Expression:
    if len(_rows(column)) > MOST_RUNNING_ROWS:
        raise MismatchError(f"A running figure is limited to {MOST_RUNNING_ROWS:,} rows.")
    return formulas.running(column, _rows(column), function)


def _previous(column: Expression, first: Expression | None = None) -> Expression:
    rows = _rows(column)
    before = formulas.previous(column, rows)
    if first is None:
        return before
    is_first = Constant([row == 0 for row in range(len(rows))], rows, called="first row")
    return formulas.when(is_first, first, before)


def _fit(function: Function, y: Expression, x: Expression | None = None) -> Expression:
    rows = _rows(y, x or y)
    numbered = Constant(range(1, len(rows) + 1), rows, called="1, 2, 3...")
    return Apply(function, y, x or numbered, along=rows)


def _fitted(y: Expression, x: Expression | None = None) -> Expression:
    x = x or Constant(range(1, len(_rows(y)) + 1), _rows(y), called="row")
    return _fit(functions.FIT_INTERCEPT, y, x) * _fit(functions.FIT_BASE, y, x) ** x


def _rounding(function: Function, value: Expression, places: Expression | None = None) -> Apply:
    if places is not None and not _whole_number(places):
        raise MismatchError("The number of places must be a whole number from -12 to 12.")
    return Apply(function, value, places or 0)


def _whole_number(places: Expression) -> bool:
    if isinstance(places, Apply) and places.function is functions.NEGATE:
        places = places.parts[0]
    return isinstance(places, Constant) and float(places.values) in range(13)


VOCABULARY = {
    **{
        function.name.lower(): Word("column", 1, 255, partial(_summary, function))
        for function in functions.SUMMARIES
    },
    **{
        function.name.lower(): Word("value", 1, 1, partial(Apply, function))
        for function in (functions.ABS, functions.SQRT, functions.EXP, functions.LN)
    },
    "weighted_average": Word(
        "column, weights", 2, 2, lambda a, b: formulas.weighted_average(a, b, _rows(a, b))
    ),
    "sumproduct": Word(
        "column, column", 2, 2, lambda a, b: formulas.sum_product(a, b, _rows(a, b))
    ),
    "running_sum": Word("column", 1, 1, partial(_running, functions.SUM)),
    "running_product": Word("column", 1, 1, partial(_running, functions.PRODUCT)),
    "previous": Word("column, value for the first row", 1, 2, _previous),
    "if": Word("test, then, otherwise", 3, 3, formulas.when),
    "round": Word("value, places", 1, 2, partial(_rounding, functions.ROUND)),
    "roundup": Word("value, places", 1, 2, partial(_rounding, functions.ROUNDUP)),
    "rounddown": Word("value, places", 1, 2, partial(_rounding, functions.ROUNDDOWN)),
    "fit_base": Word("y, x", 1, 2, partial(_fit, functions.FIT_BASE)),
    "fit_intercept": Word("y, x", 1, 2, partial(_fit, functions.FIT_INTERCEPT)),
    "exponential_fit": Word("y, x", 1, 2, _fitted),
}
