"""Warns of a user's formula that has a result, but perhaps not the one that was meant."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from filing_builder.figures import functions
from filing_builder.figures.blanks import BLANK, Mask, is_blank
from filing_builder.figures.evaluation import Evaluation
from filing_builder.figures.formula_tree import Apply, Block, Cell, Expression
from filing_builder.figures.roots import NoAnswerError
from filing_builder.figures.shaping import Unchanged
from filing_builder.problems import Problems, listed
from filing_builder.values.axis import Array, Axis
from filing_builder.values.rounding import round_half_up

MOST_DISTORTION = 0.01
NOISE = 1e-13  # What a subtraction leaves of equal figures is smaller than this part of them.
_AVERAGES = ("AVERAGE", "WEIGHTED_AVERAGE", "MEDIAN", "COUNT", "SLOPE", "INTERCEPT", "RSQ")


def distorted(exact: Array, rounded: Array, size: float = 1.0) -> Mask:
    """Where rounding moves a value by more than 1% of itself."""
    error = np.abs(rounded - exact)
    return np.asarray((error > MOST_DISTORTION * np.abs(exact)) & (error > NOISE * size))


def warn_of_formulas(blocks: list[Block], evaluation: Evaluation, problems: Problems) -> None:
    dashed = [block for block in blocks if block.dashes]
    read_dashes = evaluation.dependencies.downstream(dashed)
    for block in blocks:
        if not (block.is_own or block.references or block.overrides):
            continue
        if not block.has_given_format:
            _lost_places(block, evaluation, problems)
        for cell, formula in _users_formulas(block):
            for call in _calls(formula):
                if call.function is functions.DIVIDE:
                    _uneven_sums(cell, call, evaluation, problems)
                elif call.function.name in _AVERAGES and block in read_dashes:
                    for source in dashed:
                        _averaged_dash(cell, call, source, evaluation, problems)


def _users_formulas(block: Block) -> Iterator[tuple[Cell, Expression]]:
    if block.is_own:
        yield next(block.cells()), block.formula
    yield from ((Cell(block, at), formula) for at, formula in block.references.items())
    yield from ((Cell(block, at), override.value) for at, override in block.overrides.items())


def _calls(formula: Expression) -> Iterator[Apply]:
    if isinstance(formula, Apply):
        yield formula
    for part in formula.parts:
        yield from _calls(part)


def _inside(formula: Expression) -> Expression:
    while isinstance(formula, Unchanged):
        formula = formula.parts[0]
    return formula


def _lost_places(block: Block, evaluation: Evaluation, problems: Problems) -> None:
    if block.format.date:
        return
    exact = np.array(block.formula.over(evaluation, block.axes), dtype=float)
    exact[~np.broadcast_to(block.is_own, exact.shape)] = np.nan
    for at, reference in block.references.items():
        # A calculation in an input's place is wrapped in the rounding to that input's places.
        if isinstance(inside := _inside(reference), Apply) and inside.function is functions.ROUND:
            exact[at] = inside.parts[0].evaluate(evaluation)
    for at in block.overrides:
        exact[at] = np.nan
    rounded = round_half_up(exact, block.format.value_places)
    if not distorted(exact, rounded, 0).any():
        return
    subtracts = any(
        call.function.name in ("+", "-", "SUM", "AVERAGE")
        for _, formula in _users_formulas(block)
        for call in _calls(formula)
    )
    sizes = (np.nanmax(np.abs(evaluation.values(each)), initial=1) for each in block.sources())
    lost = np.argwhere(distorted(exact, rounded, max(sizes, default=1) * subtracts))
    if len(lost):
        at = tuple(lost[0].tolist())
        value = np.format_float_positional(exact[at], 4, fractional=False, trim="-")
        others = f", and {len(lost) - 1:,} more of its column fare as badly" * (len(lost) > 1)
        problems.warn(
            "lost-places",
            block.name,
            block.place_at(at),
            f"{block.name_at(at)} is {value}, but is rounded to {block.format.text(exact[at])}"
            f"{others}.",
            "Later lines use the rounded figure.",
            "Give it a `format` with the places that you want."
            if block.is_own
            else "Check the formula and the unit that this input is in.",
        )


def _averaged_dash(
    cell: Cell, call: Apply, source: Block, evaluation: Evaluation, problems: Problems
) -> None:
    """A dash matters if the result would be different with a blank in its place."""
    supposed = evaluation.values(source).copy()
    for at in source.dashes:
        supposed[at] = supposed[at] if at in source.overrides else BLANK
    with suppress(NoAnswerError):
        now = call.evaluate(evaluation).ravel()
        without = call.evaluate(evaluation.supposing({source: supposed})).ravel()
        for row in np.flatnonzero(np.abs(now - without) > 1e-9 * np.abs(now))[:1]:
            what = call.function.name.lower().replace("_", " ")
            problems.warn(
                "averaged-dash",
                source.name,
                source.place_at(source.dashes[0]),
                f"{source.name} has a dash that goes into the {what} in {cell.block.name}.",
                f"The dash was taken as zero, which makes the {what} {now[row]:,.6g}; "
                f"without it that would be {without[row]:,.6g}.",
                "If it means zero, type 0. If it means that there is no figure, "
                + ('give the table `symbols: "-"`.' if source.axes else "leave it out."),
            )


def _summed(formula: Expression, evaluation: Evaluation) -> tuple[Axis, Mask, Mask] | None:
    """Of a sum down a column: its rows, those that it leaves out, and those that add to it."""
    formula = _inside(formula)
    if isinstance(formula, Block) and formula.is_own and not formula.axes:
        formula = _inside(formula.formula)
    if not isinstance(formula, Apply) or formula.function.name not in ("SUM", "SUMPRODUCT"):
        return None
    if formula.axes or formula.along is None:
        return None
    columns = [part.over(evaluation, (formula.along,)) for part in formula.parts]
    left_out = np.any([is_blank(column) for column in columns], axis=0)
    return formula.along, left_out, ~left_out & np.all(np.array(columns) != 0, axis=0)


def _uneven_sums(cell: Cell, ratio: Apply, evaluation: Evaluation, problems: Problems) -> None:
    above, below = (_summed(part, evaluation) for part in ratio.parts)
    if above is None or below is None or above[0] != below[0]:
        return
    axis, uneven = above[0], (above[1] & below[2]) | (below[1] & above[2])
    if uneven.any():
        rows = listed(axis.label(axis.keys[row]) for row in np.flatnonzero(uneven))
        problems.warn(
            "uneven-sums",
            cell.block.name,
            cell.block.place_at(cell.at),
            f"{cell.block.name} divides one sum by another, and only one of them counts {rows}, "
            "since the other is blank there.",
            "Each sum was taken over its own rows.",
            "To use the same rows in both, write matched(a, b) in place of a, "
            "where b is the column with the blanks.",
        )
