"""The operators and functions of a formula: how each is computed, written and put in a workbook.

Where a result does not exist a function gives NaN, and every function passes NaN on.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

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


def _unless_nan(compute: Callable[[Array, Array], Any]) -> Callable[[Array, Array], Array]:
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, compute(a, b))


def _comparison(name: str, compare: Callable[[Array, float], Any]) -> Function:
    """As in a spreadsheet, 0.1 + 0.2 equals 0.3."""

    def compute(a: Array, b: Array) -> Any:
        return compare(np.where(np.isclose(a, b, rtol=4e-15, atol=0), 0, a - b), 0)

    return Function(name, _unless_nan(compute), 1)


def _log(values: Array) -> Array:
    return np.log(np.where(values > 0, values, np.nan))


def _slope(y: Array, x: Array) -> Any:
    centered = x - x.mean(-1, keepdims=True)
    return (centered * _log(y)).sum(-1) / (centered * centered).sum(-1)


def _lookup(value: Array, thresholds: Array, results: Array) -> Array:
    reached = np.where(thresholds <= value[..., None], results, -np.inf).max(-1)
    return np.where(np.isnan(thresholds).any(-1), np.nan, reached)


def _calendar(part: Callable[[Any], Any]) -> Callable[[Array], Array]:
    def compute(serial: Array) -> Array:
        days = _DAY_ZERO + np.nan_to_num(serial).astype("timedelta64[D]")
        return np.where(np.isnan(serial), np.nan, part(days))

    return compute


def _months_on(serial: Array, months: Array) -> Array:
    def later(days: Any) -> Any:
        month = days.astype("M8[M]")
        target = month + months.astype(int)
        same_day = target.astype("M8[D]") + (days - month)
        last_day = (target + 1).astype("M8[D]") - 1
        return (np.minimum(same_day, last_day) - _DAY_ZERO).astype(int)

    return _calendar(later)(serial)


_DAY_ZERO = np.datetime64("1899-12-30")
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
IF = Function("IF", lambda test, a, b: np.where(np.isnan(test), np.nan, np.where(test != 0, a, b)))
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

SUM = Function("SUM", lambda series: series.sum(-1))
AVERAGE = Function("AVERAGE", lambda series: series.mean(-1))
PRODUCT = Function("PRODUCT", lambda series: series.prod(-1))
MIN = Function("MIN", lambda series: series.min(-1))
MAX = Function("MAX", lambda series: series.max(-1))
MEDIAN = Function("MEDIAN", lambda series: np.median(series, axis=-1))
SUMMARIES = (SUM, AVERAGE, PRODUCT, MIN, MAX, MEDIAN)  # of any number of values, in any order
SUMPRODUCT = Function("SUMPRODUCT", lambda a, b: (a * b).sum(-1))
COUNT_BELOW = Function(
    "COUNT_BELOW",
    lambda series, limit: COMPARISONS["<"].compute(series, limit[..., None]).sum(-1),
    spreadsheet="SUMPRODUCT(--({0}<{1}))",
)
# The result beside the highest threshold that the value reaches. Both series ascend.
LOOKUP = Function("LOOKUP", _lookup)
# Least squares on ln y, for y = intercept * base ^ x.
FIT_BASE = Function(
    "FIT_BASE",
    lambda y, x: np.exp(_slope(y, x)),
    spreadsheet="INDEX(LOGEST({0},{1}),1,1)",
    failure=_NOT_POSITIVE,
)
FIT_INTERCEPT = Function(
    "FIT_INTERCEPT",
    lambda y, x: np.exp(_log(y).mean(-1) - _slope(y, x) * x.mean(-1)),
    spreadsheet="INDEX(LOGEST({0},{1}),1,2)",
    failure=_NOT_POSITIVE,
)
IRR = Function("IRR", lambda flows: np.apply_along_axis(rate_of_return, -1, flows))
