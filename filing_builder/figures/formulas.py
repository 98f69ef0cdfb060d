"""The words in which an exhibit states its formulas, besides + - * / ** < >."""

from collections.abc import Iterable, Sequence

from filing_builder.figures import functions
from filing_builder.figures.blanks import BLANK
from filing_builder.figures.formula_tree import Apply, Constant, Expression, Operand
from filing_builder.figures.functions import Function
from filing_builder.figures.series import Latest, Running
from filing_builder.figures.shaping import Pick, Regroup, Repeat, Stack
from filing_builder.values.axis import Axis


def pick(column: Expression, **keys: str) -> Expression:
    """The named rows: `pick(losses, injury="death")`."""
    for name, key in keys.items():
        axis = column.axis(name)
        column = Pick(column, axis, axis.positions[key])
    return column


def only(column: Expression, rows: Axis) -> Expression:
    """The rows of a shorter, or reordered, axis of the same name."""
    old = column.axis(rows.name)
    return column if old == rows else look_up(column, old, rows, rows.keys)


def look_up(
    column: Expression, old: Axis, new: Axis, keys: Iterable[str | None], otherwise: float = 0.0
) -> Expression:
    """For each row of `new`, the row of `old` with the given key; `otherwise` for None."""
    groups = [[] if key is None else [old.positions[key]] for key in keys]
    return Regroup(column, old, new, groups, otherwise=otherwise)


def sum_by(column: Expression, old: Axis, new: Axis, members: Iterable[Iterable[str]]) -> Regroup:
    """For each row of `new`, the sum of its members among the rows of `old`."""
    groups = [[old.positions[key] for key in group] for group in members]
    return Regroup(column, old, new, groups, called="SUM")


def repeated(column: Expression, axis: Axis) -> Expression:
    """The same figures in every row of a new axis."""
    return Repeat(column, axis)


def previous(column: Expression, axis: Axis) -> Expression:
    """The figure in the row before, or zero in the first row."""
    groups = [[row - 1] if row else [] for row in range(len(axis))]
    return Regroup(column, axis, axis, groups, called="PREVIOUS")


def running(column: Expression, axis: Axis, function: Function = functions.SUM) -> Expression:
    """The sum, or product, of every row up to and including this one."""
    return Running(column, axis, function)


def latest(column: Expression, axis: Axis, count: int) -> Expression:
    """The last `count` figures that are not blank, with blanks in the rows above them."""
    return Latest(column, axis, count)


def blank() -> Expression:
    return Constant(BLANK)


def total(column: Expression, axis: Axis) -> Expression:
    return Apply(functions.SUM, column, along=axis)


def average(column: Expression, axis: Axis) -> Expression:
    return Apply(functions.AVERAGE, column, along=axis)


def sum_product(column: Expression, weights: Expression, axis: Axis) -> Expression:
    return Apply(functions.SUMPRODUCT, column, weights, along=axis)


def weighted_average(column: Expression, weights: Expression, axis: Axis) -> Expression:
    return Apply(functions.WEIGHTED_AVERAGE, column, weights, along=axis)


def across(function: Function, operands: Sequence[Operand]) -> Expression:
    """A function of several operands, cell by cell."""
    axis = Axis.of("argument", range(len(operands)))
    return Apply(function, Stack(axis, operands, listed=True), along=axis)


def least(*operands: Operand) -> Expression:
    return across(functions.MIN, operands)


def greatest(*operands: Operand) -> Expression:
    return across(functions.MAX, operands)


def median(*operands: Operand) -> Expression:
    return across(functions.MEDIAN, operands)


def when(test: Operand, then: Operand, otherwise: Operand) -> Expression:
    return Apply(functions.IF, test, then, otherwise)


def ratio_or_zero(numerator: Operand, denominator: Expression) -> Expression:
    """A ratio that is zero where there is nothing to divide by."""
    return when(denominator > 0, numerator / denominator, 0)


def change(old: Expression, new: Expression) -> Expression:
    """The percentage change. It is zero where there was nothing before."""
    return when(old > 0, new / old - 1, 0)


def rounded(operand: Operand, places: int) -> Expression:
    return Apply(functions.ROUND, operand, places)


def months(day: Expression) -> Expression:
    """A date as a count of whole months; from the 16th on it counts as the next month's first."""
    year, month, of_month = (
        Apply(f, day) for f in (functions.YEAR, functions.MONTH, functions.DAY)
    )
    return 12 * year + month + when(of_month > 15, 1, 0)
