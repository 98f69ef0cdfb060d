"""The functions that a user's formula may call."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from filing_builder.figures import column_functions as columns
from filing_builder.figures import formulas, functions, matching, text_columns
from filing_builder.figures.formula_tree import Apply, Expression
from filing_builder.figures.functions import Function
from filing_builder.figures.shaping import Called
from filing_builder.values.axis import MismatchError

MOST_ARGUMENTS = 255


class Word(NamedTuple):
    usage: str
    fewest: int
    most: int
    build: Callable[..., matching.Column]
    texts: int = 0  # how many of its first arguments may be text
    lines_up: bool = True  # Its arguments are matched row by row.
    needs_matcher: bool = False  # The formula's Matcher is passed before its arguments.


def _rounding(function: Function, value: Expression, places: Expression | None = None) -> Apply:
    if places is not None:
        columns.whole_number(places, "The number of places", -12, 12)
    return Apply(function, value, places or 0)


def _paired(function: Function, a: Expression, b: Expression) -> Expression:
    return Apply(function, a, b, along=columns.rows_of(a, b))


def _running(function: Function, column: Expression) -> Expression:
    return formulas.running(column, columns.rows_of(column), function)


def _months_between(start: Expression, end: Expression) -> Expression:
    return Called("MONTHS_BETWEEN", [start, end], formulas.months(end) - formulas.months(start))


def _contains(column: matching.Column, part: matching.Column) -> Expression:
    if not (isinstance(column, text_columns.Text) and isinstance(part, text_columns.Text)):
        raise MismatchError('contains() takes a column of text and "words in quotes".')
    return text_columns.contains(column, part)


def _look_up(matcher: matching.Matcher, keys: matching.Column, *others: Any) -> matching.Column:
    if not isinstance(keys, text_columns.Text):
        raise MismatchError(
            "lookup() finds a row by its name, so give the column of names `format: text`. "
            "To find the band that a number falls in, use lookup_band()."
        )
    return matcher.look_up(keys, *others)


def _sum_if(names: matching.Column, wanted: matching.Column, column: Expression) -> Expression:
    if not (
        isinstance(names, text_columns.Text)
        and isinstance(wanted, text_columns.Text)
        and names.axes
    ):
        raise MismatchError("sumif() takes a column of text, the text to match, and a column.")
    return matching.sum_if(names, wanted, column)


def _cell_by_cell(usage: str, *each: Function) -> dict[str, Word]:
    count = len(usage.split(","))
    return {f.name.lower(): Word(usage, count, count, partial(Apply, f)) for f in each}


_FITS = (functions.FIT_BASE, functions.FIT_INTERCEPT, functions.FIT_R_SQUARED)
_LINEAR_FITS = (functions.SLOPE, functions.INTERCEPT, functions.RSQ)

VOCABULARY = {
    **{
        f.name.lower(): Word("column", 1, MOST_ARGUMENTS, partial(columns.summary, f))
        for f in (*functions.SUMMARIES, functions.LAST)
    },
    "count": Word("column", 1, MOST_ARGUMENTS, columns.count),
    **{
        f.name.lower(): Word("column, weights", 2, 2, partial(_paired, f))
        for f in (functions.WEIGHTED_AVERAGE, functions.SUMPRODUCT)
    },
    "running_sum": Word("column", 1, 1, partial(_running, functions.SUM)),
    "running_product": Word("column", 1, 1, partial(_running, functions.PRODUCT)),
    "latest": Word("column, how many", 1, 2, columns.latest),
    "previous": Word("column, value for the first row", 1, 2, columns.previous),
    "next": Word("column, value for the last row", 1, 2, columns.following),
    "lag": Word("column, rows back, value where there is no such row", 2, 3, columns.lag),
    "if": Word("test, then, otherwise", 3, 3, formulas.when),
    "and": Word("test, test", 1, MOST_ARGUMENTS, partial(Apply, functions.AND)),
    "or": Word("test, test", 1, MOST_ARGUMENTS, partial(Apply, functions.OR)),
    **_cell_by_cell("test", functions.NOT),
    "contains": Word('text, "words"', 2, 2, _contains, texts=2),
    "lookup": Word(
        "text, column, otherwise", 2, 3, _look_up, texts=2, lines_up=False, needs_matcher=True
    ),
    "sumif": Word("texts, text to match, column", 3, 3, _sum_if, texts=2, lines_up=False),
    "lookup_band": Word("value, lower limits, results", 3, 3, columns.band, lines_up=False),
    "blank": Word("", 0, 0, formulas.blank),
    **_cell_by_cell("value", functions.IS_BLANK),
    **_cell_by_cell("value, otherwise", functions.IF_BLANK),
    "matched": Word("column, other column", 2, 2, columns.matched),
    **{
        f.name.lower(): Word("value, places", 1, 2, partial(_rounding, f))
        for f in (functions.ROUND, functions.ROUNDUP, functions.ROUNDDOWN)
    },
    **_cell_by_cell("value", functions.ABS, functions.SQRT, functions.EXP, functions.LN),
    "power": Word("base, power", 2, 2, partial(Apply, functions.POWER)),
    **_cell_by_cell("year, month, day", functions.DATE),
    **_cell_by_cell("date", functions.YEAR, functions.MONTH, functions.DAY),
    **_cell_by_cell("date, months", functions.EDATE),
    "months_between": Word("start, end", 2, 2, _months_between),
    **{
        f.name.lower(): Word("y, x", 1, 2, partial(columns.fit, f)) for f in (*_FITS, *_LINEAR_FITS)
    },
    "exponential_fit": Word("y, x", 1, 2, columns.exponential_fit),
}
