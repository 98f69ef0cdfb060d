"""States a formula in another way, where a spreadsheet would not give its figure as it stands."""

from collections.abc import Callable, Iterator

from filing_builder.figures import functions
from filing_builder.figures.blanks import BLANK
from filing_builder.figures.formula_tree import Call, Term
from filing_builder.figures.functions import Function
from filing_builder.values.rounding import HAIR

GUARD_PLACES = 7
SURE_DIGITS = 14
_ON_LOGARITHMS = {
    functions.FIT_BASE: functions.SLOPE,
    functions.FIT_INTERCEPT: functions.INTERCEPT,
    functions.FIT_R_SQUARED: functions.RSQ,
}


def _call(function: Function, *arguments: Term | list[Term]) -> Call:
    return Call(function, arguments)


def _calls(term: Term | list[Term]) -> Iterator[Call]:
    if isinstance(term, Call):
        yield term
        for argument in term.arguments:
            yield from _calls(argument)


def _scales(term: Term | list[Term]) -> bool:
    scaling = (functions.MULTIPLY, functions.DIVIDE, functions.WEIGHTED_AVERAGE)
    return any(call.function in scaling for call in _calls(term))


def rounded_in_two_steps(term: Term) -> Term:
    """A spreadsheet can miss an exact half when it rounds a product to a whole number, or a ratio
    less one. Those are first rounded to more places."""
    if not (isinstance(term, Call) and term.function is functions.ROUND):
        return term
    value, places = term.arguments
    if not isinstance(places, float) or places >= GUARD_PLACES:
        return term
    cancels = any(call.function is functions.SUBTRACT and _scales(call) for call in _calls(value))
    if cancels or (places == 0 and _scales(value)):
        return _call(functions.ROUND, _call(functions.ROUND, value, places + GUARD_PLACES), places)
    return term


def as_exact_half(term: Term, value: float, places: int) -> tuple[Term, float]:
    """A figure that is not rounded may be a half at the last of its printed places, which binary
    arithmetic leaves a hair short. LibreOffice would then show it rounded down. Rounding it at
    its 14th digit removes the hair, and leaves the half for later cells to compute from."""
    scale = 10.0**places
    size = abs(value) * scale
    if not abs(size % 1 - 0.5) <= min(max(size, scale) * HAIR, 0.01):
        return term, value
    guard = max(SURE_DIGITS - len(str(int(abs(value)))), places + 1)
    return _call(functions.ROUND, term, float(guard)), round(value, guard)


def in_spreadsheet_functions(call: Call, may_be_blank: Callable[[Term | list[Term]], bool]) -> Call:
    """The call itself if a spreadsheet has its function and treats its blanks as we do."""
    function, arguments = call.function, call.arguments
    if function is functions.LATEST:
        rows, count = arguments
        assert isinstance(rows, list)
        is_late = _call(functions.COMPARISONS["<="], _call(functions.COUNT, rows), count)
        return _call(functions.IF, is_late, rows[0], BLANK)
    if function in _ON_LOGARITHMS and (
        not function.spreadsheet or any(map(may_be_blank, arguments))
    ):
        y, x = arguments  # LOGEST refuses blanks, but SLOPE and its kin pass over them.
        assert isinstance(y, list)
        fit = _call(_ON_LOGARITHMS[function], [_call(functions.LN, each) for each in y], x)
        return fit if function is functions.FIT_R_SQUARED else _call(functions.EXP, fit)
    if function in (functions.AND, functions.OR) and any(map(may_be_blank, arguments)):
        unsettled = float(function is functions.AND)
        known = _call(function, *(_call(functions.IF_BLANK, a, unsettled) for a in arguments))
        any_blank = _call(functions.OR, *(_call(functions.IS_BLANK, a) for a in arguments))
        unsure = _call(functions.IF, any_blank, BLANK, unsettled)
        return _call(functions.IF, known, *((unsure, 0.0) if unsettled else (1.0, unsure)))
    return call
