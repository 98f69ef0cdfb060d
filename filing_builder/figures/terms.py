"""What can be done with a single cell's formula: list its figures, compute it, and write it out."""

from collections.abc import Callable, Iterator

import numpy as np

from filing_builder.figures.formula_tree import Call, Cell, Solved, Term
from filing_builder.figures.formula_words import Words, call_words, number_words, signed_words
from filing_builder.figures.functions import IF, LATEST


def cells_in(term: Term | list[Term]) -> Iterator[Cell]:
    """The figures that a formula reads, in order, with repeats."""
    if isinstance(term, Cell):
        yield term
    elif isinstance(term, Solved):
        yield term.goal
    elif isinstance(term, Call | list):
        for part in term.arguments if isinstance(term, Call) else term:
            yield from cells_in(part)


def value_of(term: Term, read: Callable[[Cell | Solved], float]) -> float:
    """Work a formula out, one cell at a time."""
    if isinstance(term, Cell | Solved):
        return read(term)
    if not isinstance(term, Call):
        return term

    def argument(part: Term | list[Term]) -> np.ndarray:
        if isinstance(part, list):
            return np.array([value_of(item, read) for item in part])
        return np.array(value_of(part, read))

    if term.function is IF:
        test = argument(term.arguments[0])
        return float(test if np.isnan(test) else argument(term.arguments[1 if test else 2]))
    return float(term.function(*map(argument, term.arguments)))


def _is_latest_of_all(first: Call, rows: int) -> bool:
    """Whether a series is LATEST of a whole column, which is shorter to write just once."""
    column = first.arguments[0] if first.function is LATEST else None
    return isinstance(column, list) and len(column) == rows


def written(term: Term, word: Callable[[Cell], str], longest: int = 12) -> str:
    """A formula as text, with `word` for each figure. A long series is cut in the middle."""

    def words(part: Term | list[Term], among_others: bool = False) -> Words:
        if isinstance(part, list):
            if isinstance(part[0], Call) and _is_latest_of_all(part[0], len(part)):
                return words(part[0])
            shown = [words(item).text for item in part[:longest]]
            if len(part) > longest:
                shown[3:] = [f"... {len(part) - 4} more ...", words(part[-1]).text]
            return Words(f"[{', '.join(shown)}]" if among_others else ", ".join(shown))
        if isinstance(part, Cell):
            return signed_words(word(part))
        if isinstance(part, Solved):
            if part.words:
                return Words(part.words)
            supposed = [f"{cell.name} = {words(value).text}" for cell, value in part.supposing]
            given = f", given {' and '.join(supposed)}" if supposed else ""
            return Words(f"the value that brings {part.goal.name} to 0{given}")
        if isinstance(part, Call):
            several = len(part.arguments) > 1
            return call_words(part.function, [words(item, several) for item in part.arguments])
        return number_words(part)

    return words(term).text
