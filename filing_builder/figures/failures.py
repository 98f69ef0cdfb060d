"""Traces each figure that has no value back to the input at fault."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from filing_builder.figures.blanks import has_failed, is_blank
from filing_builder.figures.evaluation import CycleError, Evaluation
from filing_builder.figures.formula_tree import Block, Call, Cell, Solved, Term
from filing_builder.figures.functions import IF, Function
from filing_builder.figures.roots import NoAnswerError
from filing_builder.figures.terms import cells_in, value_of
from filing_builder.problems import Place, Problems, listed

MOST_TRACED = 200  # figures of one line, or inputs behind one figure
LAST_DAY = 2_958_465  # December 31, 9999
LARGEST = 1e15  # Past this, a float no longer holds every printed digit.


def place_of(cell: Cell) -> Place:
    """Where the user wrote a figure, or else its exhibit."""
    override = cell.block.overrides.get(cell.at)
    return override.place if override else cell.block.place_at(cell.at)


def compute_block(block: Block, evaluation: Evaluation, problems: Problems) -> None:
    try:
        evaluation.values(block)
        return
    except CycleError as cycle:
        names = [cell.name for cell in cycle.cells]
        written = [c for c in cycle.cells if c.at in c.block.references or c.block.overrides]
        problems.add(
            place_of((written or cycle.cells)[0]),
            f"These figures depend on one another in a cycle: {' -> '.join([*names, names[0]])}.",
            "Replace one of the references with a value.",
        )
        evaluation.give_up(cell.block for cell in cycle.cells)
    except NoAnswerError as error:
        problems.add(block.place, error.found, error.remedy)
    except RecursionError:
        problems.add(
            block.place,
            f"{block.name} ends a cycle or chain of references that is too long to follow.",
            "Replace one of the references with a value.",
        )
    evaluation.give_up([block])


def check_values(block: Block, evaluation: Evaluation, problems: Problems) -> None:
    values = evaluation.values(block)
    _report_failures(block, evaluation, problems)
    for at in np.argwhere(np.abs(values) >= LARGEST)[:1].tolist():
        cell = Cell(block, tuple(at))
        problems.add(place_of(cell), f"{cell.name} is too large to print.", "Check its inputs.")
    for at in (*block.references, *block.overrides):
        if (at in block.overrides or not block.allows_blanks) and is_blank(values[at]):
            cell = Cell(block, at)
            sources = listed(dict.fromkeys(c.name for c in cells_in(cell.term)), most=3)
            remedy = f"Fill in {sources or 'a value'}, or refer to another figure."
            problems.add(place_of(cell), f"{cell.name} is blank, but it needs a value.", remedy)
            break
    if block.format.date:
        for at in np.argwhere((values < 1) | (values > LAST_DAY))[:1].tolist():
            cell = Cell(block, tuple(at))
            if not block.unit:
                found = f"{cell.name} is {evaluation.value(cell):,.12g}, which is not a date."
                problems.add(place_of(cell), found, "Correct its formula or its format.")
    if unit := block.unit:
        for at in block.references:
            if at not in block.overrides and (values[at] < unit.low or values[at] > unit.high):
                found, _ = unit.complaint(values[at], typed_bare=False)
                sources = listed(dict.fromkeys(c.name for c in cells_in(block.term_at(at))), most=3)
                remedy = (
                    f"Check {sources or 'its formula'}, and the inputs and selections behind it."
                )
                problems.add(block.place_at(at), f"{block.name_at(at)} {found}", remedy)


def _report_failures(block: Block, evaluation: Evaluation, problems: Problems) -> None:
    """A block's figures that fail in the same way make one message between them."""
    failed = np.argwhere(has_failed(evaluation.values(block)))
    alike: dict[Function, dict[Cell, Call]] = defaultdict(dict)
    for at in failed[:MOST_TRACED].tolist():
        cell = Cell(block, tuple(at))
        for call in _failures(cell.term, evaluation):
            alike[call.function].setdefault(cell, call)
    for function, calls in alike.items():
        (cell, call), *others = calls.items()
        culprits = _culprits(call.arguments[function.culprit], evaluation)
        failure, remedy = function.failure
        found = f"{cell.name} {failure}{_because(culprits, cell, evaluation)}."
        if others:
            count = f"{'At least ' * (len(failed) > MOST_TRACED)}{len(others):,} more"
            names = listed((other.name for other, _ in others), most=3)
            found += f" {count} of its line fail in the same way: {names}."
        problems.add(place_of(culprits[0] if culprits else cell), found, remedy)


def _because(culprits: list[Cell], failed: Cell, evaluation: Evaluation) -> str:
    if not culprits or culprits == [failed]:
        return ""
    first, *others = culprits
    if others and not any(map(evaluation.value, culprits)):
        classes = {c.block.position(c.at).get("class") for c in culprits} - {None}
        every = classes and len(classes) == len(first.block.axes[0])
        count = f"{'at least ' * (len(culprits) >= MOST_TRACED)}{len(others):,}"
        where = " for all classes" if every else ""
        return f": {first.name} and {count} other inputs behind it are all 0{where}"
    return f": {first.name} is {evaluation.value(first):g}"


def _value(term: Term, evaluation: Evaluation) -> float:
    return value_of(term, lambda t: np.nan if isinstance(t, Solved) else evaluation.value(t))


def _failures(term: Term, evaluation: Evaluation) -> Iterator[Call]:
    """The calls in a formula that have no result although their arguments do."""
    if not isinstance(term, Call):
        return
    parts = [
        item for part in term.arguments for item in (part if isinstance(part, list) else [part])
    ]
    try:
        if not has_failed(_value(term, evaluation)):
            return
        if term.function is IF and not np.isnan(test := _value(parts[0], evaluation)):
            parts = [parts[1 if test else 2]]
        missing = [part for part in parts if has_failed(_value(part, evaluation))]
    except NoAnswerError:  # It was reported when its block was computed.
        return
    if not missing:
        yield term
    for part in missing:
        yield from _failures(part, evaluation)


def _culprits(term: Term | list[Term], evaluation: Evaluation) -> list[Cell]:
    """Follows a value that is not above zero back to the inputs that made it so."""
    cells = list(dict.fromkeys(cells_in(term)))
    found: list[Cell] = []
    seen: set[Cell] = set()
    waiting = [cell for cell in reversed(cells) if evaluation.value(cell) <= 0]
    while waiting and len(found) < MOST_TRACED:
        if (cell := waiting.pop()) not in seen:
            seen.add(cell)
            sources = dict.fromkeys(cells_in(cell.term))
            low = [each for each in sources if evaluation.value(each) <= 0 and each not in seen]
            waiting += reversed(low)
            if not any(evaluation.value(each) <= 0 for each in sources):
                found.append(cell)
    return found or cells[: len(cells) == 1]
