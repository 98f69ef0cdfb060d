"""Warns where a user's formula treats the gaps in a table in a way that was hardly meant."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from filing_builder.figures.blanks import BLANK, is_blank
from filing_builder.figures.evaluation import Evaluation
from filing_builder.figures.formula_tree import Apply, Block, Cell, Expression
from filing_builder.figures.roots import NoAnswerError
from filing_builder.figures.shaping import inside
from filing_builder.problems import Problems, listed
from filing_builder.problems.catalog.formulas import (
    AVERAGED_DASH,
    CORNER_DASH,
    CORNER_ZERO,
    UNEVEN_SUMS,
)
from filing_builder.values.axis import Array, Axis, Index

AVERAGES = ("AVERAGE", "WEIGHTED_AVERAGE", "MEDIAN", "COUNT", "SLOPE", "INTERCEPT", "RSQ")
_SUMMARIES = {
    "SUM": "sum",
    "SUMPRODUCT": "sum",
    "AVERAGE": "average",
    "COUNT": "count",
    "LAST": "latest figure",
}


def _blanked(block: Block, cells: Sequence[Index], evaluation: Evaluation) -> Array:
    values = evaluation.values(block).copy()
    for at in cells:
        values[at] = values[at] if at in block.overrides else BLANK
    return values


def _differing(now: Array, supposed: Array) -> list[int]:
    """The positions at which the two differ. A figure that would only become blank does not
    count."""
    return list(np.flatnonzero(np.abs(now - supposed) > 1e-9 * np.abs(now)))


def filled_corner(columns: list[Block], evaluation: Evaluation, problems: Problems) -> bool:
    """Zeros or dashes in a triangle's corner matter if blanks would give another figure."""
    supposed = evaluation.supposing({c: _blanked(c, c.corner, evaluation) for c in columns})
    readers = evaluation.dependencies.downstream(columns)
    for block in evaluation.dependencies.in_order():
        if not (block in readers and (block.is_own or block.references)):
            continue
        with suppress(NoAnswerError):
            now, without = evaluation.values(block).ravel(), supposed.values(block).ravel()
            for row in _differing(now, without)[:1]:
                first, at = columns[0], columns[0].corner[0]
                sign, signs = ("dash", "dashes") if at in first.dashes else ("zero", "zeros")
                problems.warn(
                    CORNER_DASH if sign == "dash" else CORNER_ZERO,
                    first.exhibit,
                    first.place_at(at),
                    f"{first.exhibit} is a triangle with {signs} where it has no figures.",
                    f"They were counted as 0, which makes {block.names()[row]} "
                    f"{block.format.text(now[row])}; without them it would be "
                    f"{block.format.text(without[row])}.",
                    'Give the table `symbols: "-"`, so that they are blank everywhere.'
                    if sign == "dash"
                    else "Empty those cells.",
                )
                return True
    return False


def averaged_dash(
    reader: Block, call: Apply, source: Block, evaluation: Evaluation, problems: Problems
) -> None:
    """A dash matters if the result would be different with a blank in its place."""
    supposed = evaluation.supposing({source: _blanked(source, source.dashes, evaluation)})
    with suppress(NoAnswerError):
        now, without = call.evaluate(evaluation).ravel(), call.evaluate(supposed).ravel()
        for row in _differing(now, without)[:1]:
            what = call.function.name.lower().replace("_", " ")
            problems.warn(
                AVERAGED_DASH,
                source.name,
                source.place_at(source.dashes[0]),
                f"{source.name} has a dash that goes into the {what} in {reader.name}.",
                f"The dash was taken as zero, which makes the {what} {now[row]:,.6g}; "
                f"without it that would be {without[row]:,.6g}.",
                "If it means zero, type 0. If it means that there is no figure, "
                + ('give the table `symbols: "-"`.' if source.takes_symbols else "leave it out."),
            )


class _Summary(NamedTuple):
    """A function down a column. A row with a zero is `counted`, but does not add to a sum."""

    what: str
    rows: Axis
    counted: set[str]
    adding: set[str]
    sources: set[Block]


def _summary(formula: Expression, evaluation: Evaluation) -> _Summary | None:
    formula = inside(formula)
    if isinstance(formula, Block) and formula.is_own and not (formula.axes or formula.overrides):
        formula = inside(formula.formula)
    if not isinstance(formula, Apply) or formula.axes or (rows := formula.along) is None:
        return None
    if (what := _SUMMARIES.get(formula.function.name)) is None or rows.name == "argument":
        return None
    columns = np.array([part.over(evaluation, (rows,)) for part in formula.parts])
    counted = np.flatnonzero(~is_blank(columns).any(0))
    counted = counted[-1:] if formula.function.name == "LAST" else counted
    adding = counted[(columns[:, counted] != 0).all(0)] if what == "sum" else counted
    keys = ({rows.keys[row] for row in each.tolist()} for each in (counted, adding))
    return _Summary(what, rows, next(keys), next(keys), set(formula.reads()))


def _should_have_the_same_rows(above: _Summary, below: _Summary) -> bool:
    """Whether the two sides of a ratio are expected to cover the same rows.

    They need not if some classes are taken as a share of all, or if the latest years are compared
    with all years.
    """
    years = above.rows.name == below.rows.name == "year"
    if not (above.rows == below.rows or (years and set(above.rows.keys) & set(below.rows.keys))):
        return False
    if above.what == "sum":
        return below.what in ("sum", "count")
    return above.what == below.what != "count" and above.sources != below.sources


def uneven_sums(cell: Cell, ratio: Apply, evaluation: Evaluation, problems: Problems) -> bool:
    above, below = (_summary(part, evaluation) for part in ratio.parts)
    if above is None or below is None or not _should_have_the_same_rows(above, below):
        return False
    if not (uneven := (above.adding - below.counted) | (below.adding - above.counted)):
        return False
    labels = dict(above.rows.rows()) | dict(below.rows.rows())
    rows = listed(label for key, label in labels.items() if key in uneven)
    other = "another" if above.what == below.what else f"a {below.what}"
    problems.warn(
        UNEVEN_SUMS,
        cell.block.name,
        cell.block.place_at(cell.at),
        f"{cell.block.name} divides one {above.what} by {other}, and only one of them counts "
        f"{rows}.",
        "Each was taken over its own rows.",
        "To use the same rows in both, write matched(a, b) in place of a, "
        "where b is the column with fewer figures.",
    )
    return True
