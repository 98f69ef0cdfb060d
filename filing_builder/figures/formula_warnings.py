"""Warns of a user's formula that has a result, but perhaps not the one that was meant."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import numpy as np

from filing_builder.figures import functions
from filing_builder.figures.blanks import Mask
from filing_builder.figures.default_formats import LIKELY_YEARS, are_within, is_date
from filing_builder.figures.evaluation import Evaluation
from filing_builder.figures.formula_tree import Apply, Block, Cell, Expression
from filing_builder.figures.gap_warnings import AVERAGES, averaged_dash, filled_corner, uneven_sums
from filing_builder.figures.roots import NoAnswerError
from filing_builder.figures.shaping import inside
from filing_builder.problems import Place, Problems, listed
from filing_builder.problems.catalog.formulas import LOST_PLACES, YEAR_AS_DATE
from filing_builder.values.axis import Array
from filing_builder.values.rounding import round_half_up

NOISE = 1e-13  # What a subtraction leaves of equal figures is smaller than this part of them.
_OF_A_DATE = (functions.YEAR, functions.MONTH, functions.DAY, functions.EDATE)


def distorted(exact: Array, rounded: Array, size: float = 1.0) -> Mask:
    """Where rounding moves a value by too large a part of itself."""
    error = np.abs(rounded - exact)
    return np.asarray((error > LOST_PLACES["most"] * np.abs(exact)) & (error > NOISE * size))


def warn_of_formulas(blocks: list[Block], evaluation: Evaluation, problems: Problems) -> None:
    dashed = _with_doubtful_dashes(blocks, evaluation, problems)
    _rounded_totals(blocks, evaluation, problems)
    read_dashes = evaluation.dependencies.downstream(dashed)
    used = {source for sources in evaluation.dependencies.sources.values() for source in sources}
    # A summary row's formula is repeated for each column, and gets one warning for them all.
    rounded, uneven = set[tuple[Place, str]](), set[tuple[Place, str]]()
    for block in blocks:
        if block in read_dashes:
            _averaged_dashes(block, dashed, evaluation, problems)
        if not (block.is_own or block.references or block.overrides):
            continue
        written = block.place, block.words[-1] if not block.axes else block.name
        if written not in rounded and _lost_places(block, block in used, evaluation, problems):
            rounded.add(written)
        for cell, formula in _users_formulas(block):
            for call in _calls(formula):
                _year_as_date(cell, call, evaluation, problems)
                is_new_ratio = call.function is functions.DIVIDE and written not in uneven
                if is_new_ratio and uneven_sums(cell, call, evaluation, problems):
                    uneven.add(written)


def _averaged_dashes(
    block: Block, dashed: list[Block], evaluation: Evaluation, problems: Problems
) -> None:
    """In a built-in exhibit's own formulas, only a plain average is in doubt."""
    calls = [call for _, formula in _users_formulas(block) for call in _calls(formula)]
    calls = [call for call in calls if call.function.name in AVERAGES]
    if not block.is_own:
        calls += [call for call in _calls(block.formula) if call.function is functions.AVERAGE]
    for call, source in product(calls, dashed):
        averaged_dash(block, call, source, evaluation, problems)


def _with_doubtful_dashes(
    blocks: list[Block], evaluation: Evaluation, problems: Problems
) -> list[Block]:
    """Warns of each triangle whose corner is filled in. Its dashes need no other warning."""
    triangles: dict[str, list[Block]] = {}
    for block in blocks:
        if block.corner:
            triangles.setdefault(block.exhibit, []).append(block)
    warned = {name for name, each in triangles.items() if filled_corner(each, evaluation, problems)}
    return [
        block
        for block in blocks
        if set(block.dashes) - set(block.corner if block.exhibit in warned else ())
    ]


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


def _lost_places(block: Block, is_used: bool, evaluation: Evaluation, problems: Problems) -> bool:
    """The filer's own format is respected, unless it hands later lines nothing but zeros."""
    is_all_lost = is_used and not np.nan_to_num(evaluation.values(block)).any()
    if block.format.date or (block.has_given_format and not is_all_lost):
        return False
    exact = np.array(block.formula.over(evaluation, block.axes), dtype=float)
    exact[~np.broadcast_to(block.is_own, exact.shape)] = np.nan
    for at, reference in block.references.items():
        # A calculation in an input's place is wrapped in the rounding to that input's places.
        if isinstance(call := inside(reference), Apply) and call.function is functions.ROUND:
            exact[at] = call.parts[0].evaluate(evaluation)
    for at in block.overrides:
        exact[at] = np.nan
    rounded = round_half_up(exact, block.format.value_places)
    if not distorted(exact, rounded, 0).any():
        return False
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
        others = f", and {len(lost) - 1:,} more of its column lose as much" * (len(lost) > 1)
        problems.warn(
            LOST_PLACES,
            block.name,
            block.place_at(at),
            f"{block.name_at(at)} is {value}, but is rounded to {block.format.text(exact[at])}"
            f"{others}.",
            "Later lines use the rounded figure.",
            "Give it a `format` with the places that you want."
            if block.is_own
            else "Check the formula and the unit that this input is in.",
        )
    return bool(len(lost))


def _rounded_totals(blocks: list[Block], evaluation: Evaluation, problems: Problems) -> None:
    """An average of rates, rounded as the rates are, can lose the whole of a small change."""
    totals = [each for each in blocks if each.has_columns_format and not each.overrides]
    for block in blocks if totals else ():
        read = [total for total in totals if total in evaluation.dependencies.sources[block]]
        if not (read and block.is_own) or block.axes or block.overrides:
            continue
        with suppress(NoAnswerError):
            unrounded = {total: total.formula.evaluate(evaluation) for total in read}
            exact = float(block.whole.evaluate(evaluation.supposing(unrounded)))
            now = float(evaluation.values(block))
            if abs(now - exact) > LOST_PLACES["through_totals"] * abs(exact):
                problems.warn(
                    LOST_PLACES,
                    block.name,
                    block.place,
                    f"{block.name} is {block.format.text(now)}, but would be "
                    f"{block.format.text(exact)} if {listed(total.name for total in read)} "
                    "had more places.",
                    "A Total is rounded to the places of its column.",
                    "Give the column a `total_format` with the places that you want.",
                )


def _year_as_date(cell: Cell, call: Apply, evaluation: Evaluation, problems: Problems) -> None:
    """A date is a number of days, so the year 2027 in its place is a day in 1905."""
    function, parts = call.function, list(call.parts)
    if function in _OF_A_DATE:
        parts = parts[:1]
    elif function is functions.SUBTRACT or function in functions.COMPARISONS.values():
        parts = [part for part, other in (parts, parts[::-1]) if is_date(other)]
    else:
        return
    for part in parts:
        with suppress(NoAnswerError):
            if are_within(values := part.evaluate(evaluation), *LIKELY_YEARS):
                year = f"{np.nanmin(values):.0f}"
                problems.warn(
                    YEAR_AS_DATE,
                    cell.block.name,
                    cell.block.place_at(cell.at),
                    f"{cell.block.name} uses {year}, which looks like a year, as a date.",
                    "It was taken as a number of days, which is a date in the early 1900s.",
                    f"Write a date, such as date({year}, 7, 1), or take year() of the other date.",
                )
