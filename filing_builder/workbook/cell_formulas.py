"""A figure's formula in a spreadsheet's words, with cells' addresses for the figures it reads."""

from collections.abc import Callable, Iterator
from functools import cache

from filing_builder.figures import functions
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Call, Cell, Solved, Term
from filing_builder.figures.terms import value_of
from filing_builder.figures.words import Words, call_words, number_words
from filing_builder.spec.tables.grid import column_letters
from filing_builder.workbook.sheets import SERIES, Home

MOST_ARGUMENTS = 30  # past this, a series is lined up on its own sheet
GUARD_PLACES = 7
_letters = cache(column_letters)


def solved_in(term: Term | list[Term]) -> Solved | None:
    """A search stands alone in a formula, or is rounded."""
    if isinstance(term, Call) and term.function is functions.ROUND:
        term = term.arguments[0]
    return term if isinstance(term, Solved) else None


def _calls(term: Term | list[Term]) -> Iterator[Call]:
    if isinstance(term, Call):
        yield term
        for argument in term.arguments:
            yield from _calls(argument)


def _scales(term: Term | list[Term]) -> bool:
    return any(call.function in (functions.MULTIPLY, functions.DIVIDE) for call in _calls(term))


def _guarded(term: Term) -> Term:
    """A spreadsheet can miss an exact half when it rounds a product to a whole number, or a ratio
    less one. Those are first rounded to more places."""
    if not (isinstance(term, Call) and term.function is functions.ROUND):
        return term
    value, places = term.arguments
    if not isinstance(places, float) or places >= GUARD_PLACES:
        return term
    cancels = any(call.function is functions.SUBTRACT and _scales(call) for call in _calls(value))
    if cancels or (places == 0 and _scales(value)):
        finer = Call(functions.ROUND, (value, places + GUARD_PLACES))
        return Call(functions.ROUND, (finer, places))
    return term


class Formulas:
    """`series` gathers the lists on the Series sheet, each with its formulas and their values."""

    def __init__(self, figures: Figures, homes: dict[Cell, Home]) -> None:
        self.figures, self.homes = figures, homes
        self.series: list[tuple[str, list[tuple[str, float]]]] = []
        self._ranges: dict[tuple[str, ...], str] = {}
        self._series_height = 2

    def address(self, first: Home, sheet: str, last: Home | None = None) -> str:
        cells = f"{_letters(first.column)}{first.row + 1}"
        if last and last != first:
            cells += f":{_letters(last.column)}{last.row + 1}"
        return cells if first.sheet == sheet else f"'{first.sheet}'!{cells}"

    def of(self, term: Term, sheet: str, cell: Cell) -> str:
        """`cell` is the figure that the formula is for."""

        def words(term: Term) -> Words:
            if isinstance(term, Cell):
                return Words(self.address(self.homes[term], sheet))
            if not isinstance(term, Call):
                return number_words(self._value(term))
            function = term.function
            arguments = [
                Words(self._list(part, function, sheet, cell, words))
                if isinstance(part, list)
                else words(part)
                for part in term.arguments
            ]
            if function is functions.IRR:  # with a first guess: from 10% it may not be found
                arguments.append(number_words(round(self._value(term), 3)))
            if function.spreadsheet:
                return Words(function.spreadsheet.format(*(each.text for each in arguments)))
            return call_words(function, arguments, space="")

        return words(_guarded(term)).text

    def _value(self, term: Term) -> float:
        return value_of(term, self.figures.evaluation.read)

    def _list(
        self,
        terms: list[Term],
        function: functions.Function,
        sheet: str,
        cell: Cell,
        words: Callable[[Term], Words],
    ) -> str:
        runs = list(self._runs(terms))
        if function in functions.SUMMARIES and len(runs) <= MOST_ARGUMENTS:
            return ",".join(
                self.address(first, sheet, last) if first else words(term).text
                for term, first, last in runs
            )
        _, first, last = runs[0]
        if len(runs) == 1 and first and last and first.column == last.column:
            return self.address(first, sheet, last)
        formulas = tuple(self.of(term, SERIES, cell) for term in terms)
        if formulas not in self._ranges:
            top = self._series_height + 1
            self._ranges[formulas] = self.address(
                Home(SERIES, top, 0), "", Home(SERIES, top + len(terms) - 1, 0)
            )
            self.series.append(
                (f"For {cell.name}", list(zip(formulas, map(self._value, terms), strict=True)))
            )
            self._series_height = top + len(terms)
        return self._ranges[formulas]

    def _runs(self, terms: list[Term]) -> Iterator[tuple[Term, Home | None, Home | None]]:
        """Figures that follow one another down a column or along a row, with the first and last."""
        position = 0
        while position < len(terms):
            term = terms[position]
            first = last = self.homes[term] if isinstance(term, Cell) else None
            position += 1
            while (
                first
                and last
                and position < len(terms)
                and isinstance(other := terms[position], Cell)
            ):
                home = self.homes[other]
                down = first.column == last.column and home == last._replace(row=last.row + 1)
                along = first.row == last.row and home == last._replace(column=last.column + 1)
                if not (down or along):
                    break
                last, position = home, position + 1
            yield term, first, last

    def check(self, solved: Solved, sheet: str, cell: Cell) -> str:
        """Says whether what the value was solved from is still as it was."""
        watched = [solved.goal, *(value for _, value in solved.supposing)]
        tests = ",".join(
            f"ABS({self.of(term, sheet, cell)}-({self._value(term):.15g}))<0.000001"
            for term in watched
        )
        return f'IF(AND({tests}),"Solved","Out of date: build again")'
