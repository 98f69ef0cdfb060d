"""Settles the formats that depend on what a figure turns out to be: a date, or a year."""

from dataclasses import replace

import numpy as np

from filing_builder.figures import functions
from filing_builder.figures.evaluation import Evaluation
from filing_builder.figures.formats import DATE
from filing_builder.figures.formula_tree import Apply, Block, Expression
from filing_builder.figures.text_columns import Dates
from filing_builder.values.axis import Array

LIKELY_YEARS, LIKELY_DAYS = (1900, 2200), (3_654, 110_000)  # The days are from 1910 to 2201.
_KEEP_A_DATE = ("MIN", "MAX", "AVERAGE", "MEDIAN", "LAST", "WEIGHTED_AVERAGE", "IF_BLANK")
_ROUNDINGS = (functions.ROUND, functions.ROUNDUP, functions.ROUNDDOWN)


def settle_format(block: Block, evaluation: Evaluation) -> None:
    """The blocks that it reads must have been settled first."""
    values = evaluation.values(block)
    may_be_date = block.is_own and not block.has_given_format
    if may_be_date and is_date(block.formula) and are_within(values, *LIKELY_DAYS):
        block.format, block.formats = DATE, {}
    elif block.may_be_year and are_within(values, *LIKELY_YEARS):
        block.format = replace(block.format, commas=False)
        block.formats = {at: replace(each, commas=False) for at, each in block.formats.items()}


def are_within(values: Array, low: float, high: float) -> bool:
    values = values[np.isfinite(values)]
    return bool(values.size and ((low <= values) & (values <= high)).all())


def is_date(formula: Expression) -> bool:
    if isinstance(formula, Block):
        return formula.format.date
    dates = [is_date(part) for part in formula.parts]
    if not isinstance(formula, Apply):
        return isinstance(formula, Dates) or any(dates)
    function = formula.function
    if function is functions.ADD:
        return dates[0] != dates[1]
    if function is functions.SUBTRACT:
        return dates[0] and not dates[1]
    if function is functions.DIVIDE:  # The midpoint of two dates is half their sum.
        both = formula.parts[0]
        is_sum = isinstance(both, Apply) and both.function is functions.ADD
        return is_sum and all(map(is_date, both.parts))
    if function is functions.IF:
        return any(dates[1:])
    if function.name in _KEEP_A_DATE or function in _ROUNDINGS:
        return dates[0]
    return function in (functions.DATE, functions.EDATE)
