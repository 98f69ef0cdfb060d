"""The formula of a single cell, as a tree, and that tree written as text."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from filing_builder.figures.axis import Index
from filing_builder.figures.functions import IF, NEGATE, POWER, Function

if TYPE_CHECKING:
    from filing_builder.figures.block import Block
    from filing_builder.figures.expressions import Expression


class Cell(NamedTuple):
    """One figure."""

    block: Block
    at: Index

    @property
    def name(self) -> str:
        return self.block.name_at(self.at)

    @property
    def term(self) -> Term:
        """This figure's own formula; a typed input gives its number."""
        return self.block.term_at(self.at)


@dataclass(frozen=True)
class Call:
    """A function and its arguments. A list is a series: a range in a spreadsheet."""

    function: Function
    arguments: tuple[Term | list[Term], ...]


@dataclass(frozen=True)
class Solved:
    """A value found by search, which no formula gives: the one that brings `goal` to zero."""

    search: Expression
    at: dict[str, int]
    goal: Cell
    supposing: tuple[tuple[Cell, Term], ...] = ()  # figures that were given other values for it


Term: TypeAlias = float | Cell | Call | Solved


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
        return np.nan if np.isnan(test) else float(argument(term.arguments[1 if test else 2]))
    return float(term.function.compute(*map(argument, term.arguments)))


class Words(NamedTuple):
    """Part of a formula as text, with how tightly it holds together."""

    text: str
    binding: int = 9


def number_words(number: float) -> Words:
    return signed_words(f"{number:.15g}")


def signed_words(text: str) -> Words:
    """A number, which gets brackets after an operator if it has a sign."""
    return Words(text, 1 if text.startswith(("-", "+")) else 9)


def call_words(function: Function, arguments: Sequence[Words], space: str = " ") -> Words:
    """A function or operator applied, with only the brackets that it needs."""
    binding = function.binding
    if not binding:
        return Words(f"{function.name}({f',{space}'.join(words.text for words in arguments)})")

    def held(words: Words, least: int) -> str:
        return words.text if words.binding >= least else f"({words.text})"

    if function is NEGATE:
        return Words(f"-{held(arguments[0], binding)}", 2)
    left, right = arguments
    left_text = held(left, binding + (function is POWER or binding == 1))
    return Words(f"{left_text}{space}{function.name}{space}{held(right, binding + 1)}", binding)


def written(term: Term, word: Callable[[Cell], str], longest: int = 12) -> str:
    """A formula as text, with `word` for each figure. A long series is cut in the middle."""

    def words(part: Term | list[Term], among_others: bool = False) -> Words:
        if isinstance(part, list):
            shown = [words(item).text for item in part[:longest]]
            if len(part) > longest:
                shown[3:] = [f"... {len(part) - 4} more ...", words(part[-1]).text]
            return Words(f"[{', '.join(shown)}]" if among_others else ", ".join(shown))
        if isinstance(part, Cell):
            return signed_words(word(part))
        if isinstance(part, Solved):
            supposed = [f"{cell.name} = {words(value).text}" for cell, value in part.supposing]
            given = f", given {' and '.join(supposed)}" if supposed else ""
            return Words(f"the value that brings {part.goal.name} to 0{given}")
        if isinstance(part, Call):
            several = len(part.arguments) > 1
            return call_words(part.function, [words(item, several) for item in part.arguments])
        return number_words(part)

    return words(term).text
