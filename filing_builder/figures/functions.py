"""The operators and functions of a formula: how each is computed, written and put in a workbook.

Where a result does not exist a function gives NaN, and every function passes NaN on. A blank
is passed on too, except that a function of a series leaves blanks out.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from filing_builder.figures.blanks import (
    BLANK,
    blank_where_any_is,
    has_failed,
    is_blank,
    without_blanks,
)
from filing_builder.figures.irr import rate_of_return
from filing_builder.values.axis import Array
from filing_builder.values.rounding import round_down, round_half_up, round_up


@dataclass(frozen=True, eq=False)
class Function:
    """A function over a series gets that series as the last dimension of its argument."""

    name: str
    compute: Callable[..., Any]
    binding: int = 0  # an operator's precedence; 0 for a named function
    spreadsheet: str = ""  # a pattern over {0}, {1}..., where NAME(arguments) will not do
    failure: tuple[str, str] = ("is too large to hold", "Check the figures that it is made of.")
    culprit: int = 0  # the argument to blame for a failure
    # What becomes of a blank argument. With "handled", `compute` itself deals with it.
    blanks: Literal["passed on", "left out", "handled"] = "passed on"
    needs: tuple[int, ...] = ()  # The result is blank if these rows of its series all are.
    any_order: bool = False  # It takes any number of values, in any order.
    is_test: bool = False  # It gives 1 for true and 0 for false.

    def __call__(self, *arguments: Array) -> Array:
        result = np.asarray(self.compute(*arguments), dtype=float)
        if np.count_nonzero(np.isfinite(result)) == result.size:  # This is quicker than all().
            return result
        if self.blanks == "handled" or not any(is_blank(each).any() for each in arguments):
            return np.where(np.isinf(result), np.nan, result)
        if self.blanks == "left out":
            return without_blanks(self.compute, arguments, self.needs)
        return blank_where_any_is(result, arguments)


def _unless_nan(compute: Callable[[Array, Array], Any]) -> Callable[[Array, Array], Array]:
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, compute(a, b))


def _comparison(name: str, compare: Callable[[Array, float], Any]) -> Function:
    """As in a spreadsheet, 0.1 + 0.2 equals 0.3."""

    def compute(a: Array, b: Array) -> Any:
        return compare(np.where(np.isclose(a, b, rtol=4e-15, atol=0), 0, a - b), 0)

    return Function(name, _unless_nan(compute), 1, is_test=True)


def _log(values: Array) -> Array:
    return np.log(np.where(values > 0, values, np.nan))


def _slope(y: Array, x: Array) -> Any:
    centered = x - x.mean(-1, keepdims=True)
    return (centered * y).sum(-1) / (centered * centered).sum(-1)


def _intercept(y: Array, x: Array) -> Any:
    return y.mean(-1) - _slope(y, x) * x.mean(-1)


def _r_squared(y: Array, x: Array) -> Any:
    is_level = y.min(-1) == y.max(-1)
    return np.where(is_level, np.nan, _slope(y, x) ** 2 * x.var(-1) / y.var(-1))


def _logic(name: str, settled_by: bool) -> Function:
    """One false test settles AND and one true test settles OR, even if another test is blank."""

    def compute(*tests: Array) -> Any:
        stacked = np.stack(np.broadcast_arrays(*tests))
        is_settled = (np.isfinite(stacked) & ((stacked != 0) == settled_by)).any(0)
        unsettled = np.where(is_blank(stacked).any(0), BLANK, not settled_by)
        return np.where(
            has_failed(stacked).any(0), np.nan, np.where(is_settled, settled_by, unsettled)
        )

    return Function(name, compute, blanks="handled", is_test=True)


def _summary(name: str, compute: Callable[[Array], Any]) -> Function:
    return Function(name, compute, blanks="left out", any_order=True)


def _count(series: Array) -> Any:
    return np.where(has_failed(series).any(-1), np.nan, np.isfinite(series).sum(-1))


def _among_latest(series: Array, count: Array) -> Any:
    """A row's figure if it is among the latest `count`, or else a blank. The series runs from that
    row to the last row."""
    later = _count(series)
    return np.where(np.isnan(later), np.nan, np.where(later <= count, series[..., 0], BLANK))


def _lookup(value: Array, thresholds: Array, results: Array) -> Array:
    reached = np.where(thresholds <= value[..., None], results, -np.inf).max(-1)
    return np.where(np.isnan(thresholds).any(-1), np.nan, reached)


def _band(value: Array, limits: Array, results: Array) -> Any:
    reached = COMPARISONS["<="].compute(limits, value[..., None])
    ascend = (np.diff(limits) > 0).all(-1) & np.isfinite(results).all(-1)
    rows = np.nan_to_num(reached).sum(-1).astype(int)
    found = np.where(ascend & (rows > 0), results.ravel()[rows - 1], np.nan)
    return np.where(is_blank(value), BLANK, found)


def _calendar(part: Callable[[Any], Any]) -> Callable[[Array], Array]:
    def compute(serial: Array) -> Array:
        days = _DAY_ZERO + np.nan_to_num(serial).astype("timedelta64[D]")
        return np.where(np.isnan(serial), np.nan, part(days))

    return compute


def _months_on(serial: Array, months: Array) -> Array:
    def later(days: Any) -> Any:
        month = days.astype("M8[M]")
        target = month + np.nan_to_num(months).astype(int)
        same_day = target.astype("M8[D]") + (days - month)
        last_day = (target + 1).astype("M8[D]") - 1
        return (np.minimum(same_day, last_day) - _DAY_ZERO).astype(int)

    return np.where(np.isnan(months), np.nan, _calendar(later)(serial))


def _date(year: Array, month: Array, day: Array) -> Array:
    """As in a spreadsheet, month 13 is January of the next year."""
    months = (np.trunc(year) - 1900) * 12 + np.trunc(month) - 1
    first = _months_on(np.array(_FIRST_OF_1900), months)
    return np.where((year < 1900) | (year > 9999), np.nan, first + np.trunc(day) - 1)


_DAY_ZERO = np.datetime64("1899-12-30")
_FIRST_OF_1900 = 2.0
_ONE_POINT = ("is a fit through a single point", "Fit at least two points with different x.")
_LEVEL = (
    "is the R-squared of points that are all the same, or that cannot be fitted",
    "Fit other points.",
)
_NOT_POSITIVE = (
    "is an exponential fit through a value that is not above zero, or through a single point",
    "Correct that value, or fit other points.",
)

ADD = Function("+", np.add, 2)
SUBTRACT = Function("-", np.subtract, 2)
MULTIPLY = Function("*", np.multiply, 3)
DIVIDE = Function(
    "/",
    lambda a, b: a / np.where(b == 0, np.nan, b),
    3,
    failure=("divides by zero", "Give the divisor a value other than zero."),
    culprit=1,
)
POWER = Function(
    "^",
    _unless_nan(np.power),
    4,
    failure=("raises a number to a power that has no result", "Check the base and the power."),
)
NEGATE = Function("-", np.negative, 5)
COMPARISONS = {
    name: _comparison(name, compare)
    for name, compare in {
        "=": np.equal,
        "<>": np.not_equal,
        "<": np.less,
        "<=": np.less_equal,
        ">": np.greater,
        ">=": np.greater_equal,
    }.items()
}
IF = Function(
    "IF",
    lambda test, a, b: np.where(np.isnan(test), test, np.where(test != 0, a, b)),
    blanks="handled",
)
AND, OR = _logic("AND", settled_by=False), _logic("OR", settled_by=True)
NOT = Function("NOT", lambda test: np.where(np.isnan(test), np.nan, test == 0), is_test=True)
IS_BLANK = Function(
    "IS_BLANK",
    lambda value: np.where(has_failed(value), np.nan, is_blank(value)),
    blanks="handled",
    is_test=True,
)
IF_BLANK = Function("IF_BLANK", lambda a, b: np.where(is_blank(a), b, a), blanks="handled")
ROUND = Function("ROUND", round_half_up)
ROUNDUP = Function("ROUNDUP", round_up)
ROUNDDOWN = Function("ROUNDDOWN", round_down)
ABS = Function("ABS", np.abs)
SQRT = Function("SQRT", np.sqrt, failure=("is the root of a negative number", "Check that number."))
EXP = Function("EXP", np.exp)
LN = Function("LN", _log, failure=("is the logarithm of a number not above zero", "Check it."))
YEAR = Function("YEAR", _calendar(lambda days: days.astype("M8[Y]").astype(int) + 1970))
MONTH = Function("MONTH", _calendar(lambda days: days.astype("M8[M]").astype(int) % 12 + 1))
DAY = Function("DAY", _calendar(lambda days: (days - days.astype("M8[M]")).astype(int) + 1))
EDATE = Function("EDATE", _months_on)
DATE = Function(
    "DATE",
    _date,
    failure=("is a date before 1900 or after 9999", "Write date(year, month, day), in that order."),
)

SUM = _summary("SUM", lambda series: series.sum(-1))
AVERAGE = _summary("AVERAGE", lambda series: series.mean(-1))
PRODUCT = _summary("PRODUCT", lambda series: series.prod(-1))
MIN = _summary("MIN", lambda series: series.min(-1))
MAX = _summary("MAX", lambda series: series.max(-1))
MEDIAN = _summary("MEDIAN", lambda series: np.median(series, axis=-1))
SUMMARIES = (SUM, AVERAGE, PRODUCT, MIN, MAX, MEDIAN)
COUNT = Function("COUNT", _count, blanks="handled", any_order=True)
LAST = Function(
    "LAST",
    lambda series: np.where(np.isnan(series).any(-1), np.nan, series[..., -1]),
    spreadsheet="LOOKUP(1E+300,{0})",
    blanks="left out",
)
LATEST = Function("LATEST", _among_latest, blanks="handled")
SUMPRODUCT = Function("SUMPRODUCT", lambda a, b: (a * b).sum(-1), blanks="left out")
WEIGHTED_AVERAGE = Function(
    "WEIGHTED_AVERAGE",
    lambda a, weights: (a * weights).sum(-1) / weights.sum(-1),
    spreadsheet="(SUMPRODUCT({0},{1})/SUM({1}))",
    failure=DIVIDE.failure,
    culprit=1,
    blanks="left out",
)
COUNT_BELOW = Function(
    "COUNT_BELOW",
    lambda series, limit: COMPARISONS["<"].compute(series, limit[..., None]).sum(-1),
    spreadsheet="SUMPRODUCT(--({0}<{1}))",
)
# The result beside the highest threshold that the value reaches. Both series ascend.
LOOKUP = Function("LOOKUP", _lookup)
LOOKUP_BAND = Function(
    "LOOKUP_BAND",
    _band,
    spreadsheet="LOOKUP({0},{1},{2})",
    failure=(
        "falls in no band",
        "Give the bands' lower limits in rising order, with no blanks, and start low enough.",
    ),
    blanks="handled",
)
# Least squares, for y = intercept + slope * x.
SLOPE = Function("SLOPE", _slope, failure=_ONE_POINT, blanks="left out")
INTERCEPT = Function("INTERCEPT", _intercept, failure=_ONE_POINT, blanks="left out")
RSQ = Function("RSQ", _r_squared, failure=_LEVEL, blanks="left out")
# Least squares on ln y, for y = intercept * base ^ x.
FIT_BASE = Function(
    "FIT_BASE",
    lambda y, x: np.exp(_slope(_log(y), x)),
    spreadsheet="INDEX(LOGEST({0},{1}),1,1)",
    failure=_NOT_POSITIVE,
    blanks="left out",
)
FIT_INTERCEPT = Function(
    "FIT_INTERCEPT",
    lambda y, x: np.exp(_intercept(_log(y), x)),
    spreadsheet="INDEX(LOGEST({0},{1}),1,2)",
    failure=_NOT_POSITIVE,
    blanks="left out",
)
FIT_R_SQUARED = Function(
    "FIT_R_SQUARED", lambda y, x: _r_squared(_log(y), x), failure=_LEVEL, blanks="left out"
)
IRR = Function("IRR", lambda flows: np.apply_along_axis(rate_of_return, -1, flows))
