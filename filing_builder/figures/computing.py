"""Computes a whole filing, and traces each figure that has no value to the input at fault."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from filing_builder.figures.block import Block
from filing_builder.figures.catalog import Catalog
from filing_builder.figures.evaluation import CycleError, Dependencies, Evaluation
from filing_builder.figures.functions import IF
from filing_builder.figures.roots import NoAnswerError
from filing_builder.figures.terms import Call, Cell, Solved, Term, cells_in, value_of
from filing_builder.problems import Place, Problems, listed

LARGEST = 1e15  # past this a float no longer holds every printed digit


@dataclass
class Figures:
    """A filing's figures with their values."""

    catalog: Catalog
    evaluation: Evaluation
    _texts: dict[Block, list[str]] = field(default_factory=dict)

    def value(self, cell: Cell) -> float:
        return self.evaluation.value(cell)

    def text(self, cell: Cell) -> str:
        return self.texts(cell.block)[cell.block.offset(cell.at)]

    def texts(self, block: Block) -> list[str]:
        """A block's figures as printed, in row order."""
        if block not in self._texts:
            values = self.evaluation.values(block)
            texts = self._texts[block] = block.format.texts(values)
            for at, format in block.formats.items():
                texts[block.offset(at)] = format.text(values[at])
        return self._texts[block]


def place_of(cell: Cell) -> Place:
    """Where the user wrote a figure, or else its exhibit."""
    override = cell.block.overrides.get(cell.at)
    return override.place if override else cell.block.place_at(cell.at)


def compute(catalog: Catalog, problems: Problems) -> Figures:
    evaluation = Evaluation(Dependencies(catalog.blocks))
    order = evaluation.dependencies.in_order()
    with np.errstate(all="ignore"):
        for block in order:
            _compute_block(block, evaluation, problems)
        for block in order:
            _check_values(block, evaluation, problems)
        if not problems:
            for block in order:
                if not np.isfinite(evaluation.values(block)).all():
                    problems.add(block.place, f"{block.name} has no value.", "Check its inputs.")
                    break
    return Figures(catalog, evaluation)


def _compute_block(block: Block, evaluation: Evaluation, problems: Problems) -> None:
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


def _check_values(block: Block, evaluation: Evaluation, problems: Problems) -> None:
    values = evaluation.values(block)
    for at in np.argwhere(np.isnan(values))[:50].tolist():
        cell = Cell(block, tuple(at))
        for call in _failures(cell.term, evaluation):
            culprit = _culprit(call.arguments[call.function.culprit], evaluation) or cell
            failure, remedy = call.function.failure
            because = f": {culprit.name} is {evaluation.value(culprit):g}" * (culprit != cell)
            problems.add(place_of(culprit), f"{cell.name} {failure}{because}.", remedy)
    for at in np.argwhere(np.abs(values) >= LARGEST)[:1].tolist():
        cell = Cell(block, tuple(at))
        problems.add(place_of(cell), f"{cell.name} is too large to print.", "Check its inputs.")
    if unit := block.unit:
        for at in block.references:
            if values[at] < unit.low or values[at] > unit.high:
                found, _ = unit.complaint(values[at], typed_bare=False)
                sources = listed(dict.fromkeys(c.name for c in cells_in(block.term_at(at))), most=3)
                remedy = (
                    f"Check {sources or 'its formula'}, and the inputs and selections behind it."
                )
                problems.add(block.place_at(at), f"{block.name_at(at)} {found}", remedy)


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
        if np.isfinite(_value(term, evaluation)):
            return
        if term.function is IF and not np.isnan(test := _value(parts[0], evaluation)):
            parts = [parts[1 if test else 2]]
        missing = [part for part in parts if not np.isfinite(_value(part, evaluation))]
    except NoAnswerError:  # told when its block was computed
        return
    if not missing:
        yield term
    for part in missing:
        yield from _failures(part, evaluation)


def _culprit(term: Term | list[Term], evaluation: Evaluation) -> Cell | None:
    """Follow a value that is not above zero back towards the input that made it so."""
    cells = list(dict.fromkeys(cells_in(term)))
    found = cells[0] if len(cells) == 1 else None
    seen: set[Cell] = set()
    while low := [cell for cell in cells if evaluation.value(cell) <= 0 and cell not in seen]:
        found = low[0]
        seen.add(found)
        cells = list(cells_in(found.term))
    return found
