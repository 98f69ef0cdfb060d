"""A figure's formula in a spreadsheet's words, with cells' addresses for the figures it reads.

A blank is an empty cell, or a formula that gives "". A formula that reads one tests for it first.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, chain, islice
from typing import NamedTuple

from filing_builder.figures import functions
from filing_builder.figures.blanks import is_blank
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Call, Cell, Solved, Stretch, Term
from filing_builder.figures.formula_words import Worded, Words, call_words, number_words
from filing_builder.figures.functions import Function
from filing_builder.figures.terms import value_of
from filing_builder.spec.tables.grid import column_letters
from filing_builder.workbook.pieces import EMPTY, Piece
from filing_builder.workbook.rewriting import in_spreadsheet_functions, rounded_in_two_steps
from filing_builder.workbook.sheets import SERIES, Home

MOST_ARGUMENTS = 30  # Past this, a series is lined up on its own sheet.
# Excel allows a formula 8,192 characters and 64 nested functions. A call may write an argument
# twice, so its arguments are kept well below both, by moving the longest to the Series sheet.
MOST_CHARACTERS, MOST_NESTING = 3_600, 50
MOST_LISTED = 200  # A longer series is placed once and remembered, since many rows may read it.
OUT_OF_DATE = "Out of date: build again"
_letters = cache(column_letters)


class _Range(NamedTuple):
    """Cells down one column. `blanks` counts those that may be blank above each row, and in all."""

    first: Home
    blanks: list[int]


def solved_in(term: Term | list[Term]) -> Solved | None:
    """A search stands alone in a formula, or is rounded."""
    if isinstance(term, Call) and term.function is functions.ROUND:
        term = term.arguments[0]
    return term if isinstance(term, Solved) else None


def _nesting(formula: str) -> int:
    steps = (1 if sign == "(" else -1 for sign in re.findall("[()]", formula))
    return max(accumulate(steps), default=0)


class Formulas:
    """`series` gathers the lists on the Series sheet, each with its formulas and their values."""

    def __init__(self, figures: Figures, homes: dict[Cell, Home]) -> None:
        self.figures, self.homes = figures, homes
        self.series: list[tuple[str, list[tuple[str, float]]]] = []
        self._lined_up: dict[tuple[str, ...], Home] = {}
        self._long: dict[int, tuple[list[Term], _Range]] = {}  # by the list's identity
        self._written: dict[tuple[int, str], tuple[Call, Piece]] = {}  # within one formula
        self._series_height = 2

    def address(self, first: Home, sheet: str, last: Home | None = None) -> str:
        cells = f"{_letters(first.column)}{first.row + 1}"
        if last and last != first:
            cells += f":{_letters(last.column)}{last.row + 1}"
        return cells if first.sheet == sheet else f"'{first.sheet}'!{cells}"

    def of(self, term: Term, sheet: str, cell: Cell) -> str:
        """`cell` is the figure that the formula is for."""
        self._written.clear()
        return self._piece(rounded_in_two_steps(term), sheet, cell).number().closed()

    def _piece(self, term: Term, sheet: str, cell: Cell) -> Piece:
        if isinstance(term, Cell):
            address = self.address(self.homes[term], sheet)
            return Piece.cell(address, self.figures.is_blank(term))
        if isinstance(term, Worded):
            return Piece(Words(term.spreadsheet))
        if not isinstance(term, Call):
            value = self._value(term)
            return EMPTY if is_blank(value) else Piece(number_words(value))
        if (id(term), sheet) not in self._written:
            call = in_spreadsheet_functions(
                term, lambda part: self._argument(part, term.function, sheet, cell).may_be_blank
            )
            pieces = [self._argument(part, call.function, sheet, cell) for part in call.arguments]
            self._shorten(pieces, call, sheet, cell)
            self._written[id(term), sheet] = term, self._call(call, pieces, sheet, cell)
        return self._written[id(term), sheet][1]

    def _argument(
        self, part: Term | list[Term], function: Function, sheet: str, cell: Cell
    ) -> Piece:
        if not isinstance(part, list):
            return self._piece(part, sheet, cell)
        if function.any_order and (listed := self._listed(part, sheet, cell)):
            return listed
        whole, start = (part.whole, part.start) if isinstance(part, Stretch) else (part, 0)
        (first, blanks), end = self._range(whole, cell), start + len(part)
        top, bottom = (first._replace(row=first.row + n) for n in (start, end - 1))
        return Piece.series(self.address(top, sheet, bottom), blanks[end] - blanks[start])

    def _call(self, call: Call, pieces: list[Piece], sheet: str, cell: Cell) -> Piece:
        function = call.function
        if function is functions.IF:
            return pieces[0].choosing(pieces[1], pieces[2])
        if function is functions.IS_BLANK:
            return pieces[0].is_blank()
        if function is functions.IF_BLANK:
            return pieces[0].or_else(pieces[1])
        takes_tests = function.binding > 1 or (function.is_test and not function.binding)
        arguments = [(piece if takes_tests else piece.number()).words for piece in pieces]
        if function is functions.IRR:  # It needs a first guess, since a search from 10% may fail.
            arguments.append(number_words(round(self._value(call), 3)))
        pattern, tests = function.spreadsheet, [*chain(*(piece.blank_if for piece in pieces))]
        if any(piece.blanks for piece in pieces) and function is not functions.COUNT:
            tests += self._all_blank(call, pieces, sheet, cell)
            if function is functions.WEIGHTED_AVERAGE:
                pattern = "(SUMPRODUCT({0},{1})/SUMPRODUCT(--ISNUMBER({0}),{1}))"
        if pattern:
            words = Words(pattern.format(*(each.text for each in arguments)))
        else:
            words = call_words(function, arguments, space="")
        return Piece(words, tuple(dict.fromkeys(tests)), function.is_test)

    def _all_blank(self, call: Call, pieces: list[Piece], sheet: str, cell: Cell) -> list[str]:
        """The test for whether a function of series has nothing to work with."""
        series, texts = call.arguments[0], [piece.words.text for piece in pieces]
        if call.function.blanks != "left out":
            return [f"COUNT({p.words.text})<ROWS({p.words.text})" for p in pieces if p.blanks]
        if len(pieces) > 1:
            return [f"SUMPRODUCT({','.join(f'--ISNUMBER({text})' for text in texts)})=0"]
        assert isinstance(series, list)
        if call.function.needs:
            series = [series[row] for row in call.function.needs]
            pieces = [self._argument(series, functions.COUNT, sheet, cell)]
        return [f"COUNT({pieces[0].words.text})=0"] * (pieces[0].blanks == len(series))

    def _shorten(self, pieces: list[Piece], call: Call, sheet: str, cell: Cell) -> None:
        """Gives long or deep arguments a cell of their own, and refers to that."""
        if sum(piece.length for piece in pieces) < 2 * MOST_NESTING:
            return
        for n in sorted(range(len(pieces)), key=lambda n: -pieces[n].length):
            is_long = sum(piece.length for piece in pieces) > MOST_CHARACTERS
            part = call.arguments[n]
            is_deep = _nesting(pieces[n].closed()) > MOST_NESTING
            if isinstance(part, Call | Cell | Worded) and (is_long or is_deep):
                first, blanks = self._range([part], cell, lasting=True)
                pieces[n] = Piece.cell(self.address(first, sheet), bool(blanks[-1]))

    def _value(self, term: Term) -> float:
        return value_of(term, self.figures.evaluation.read)

    def _listed(self, terms: list[Term], sheet: str, cell: Cell) -> Piece | None:
        """A series as a few arguments: ranges and formulas. None if it must be lined up."""
        if len(terms.whole if isinstance(terms, Stretch) else terms) > MOST_LISTED:
            return None
        runs = list(islice(self._runs(terms), MOST_ARGUMENTS + 1))
        if len(runs) > MOST_ARGUMENTS:
            return None
        texts = []
        for term, first, last in runs:
            if first:
                texts.append(self.address(first, sheet, last))
            elif (piece := self._piece(term, sheet, cell).number()).may_be_blank:
                return None  # A function passes over "" only if it is in a cell.
            else:
                texts.append(piece.words.text)
        text = ",".join(texts)
        if len(text) > MOST_CHARACTERS / 2 or _nesting(text) > MOST_NESTING:
            return None
        return Piece.series(text, sum(map(self._is_blank_cell, terms)))

    def _is_blank_cell(self, term: Term) -> bool:
        return isinstance(term, Cell) and self.figures.is_blank(term)

    def _range(self, terms: list[Term], cell: Cell, lasting: bool = False) -> _Range:
        """The range that holds a series. If its figures do not already stand down one column, they
        are lined up on the Series sheet."""
        identity = id(terms[0] if lasting else terms)
        if identity not in self._long:
            (_, first, last), *others = islice(self._runs(terms), 2)
            if first and last and first.column == last.column and not (others or lasting):
                blanks = list(map(self._is_blank_cell, terms))
            else:
                pieces = [self._piece(rounded_in_two_steps(term), SERIES, cell) for term in terms]
                first = self._line_up([piece.number().closed() for piece in pieces], terms, cell)
                blanks = [piece.may_be_blank for piece in pieces]
            found = _Range(first, list(accumulate(blanks, initial=0)))
            if not lasting and len(terms) <= MOST_LISTED:
                return found
            self._long[identity] = terms, found
        return self._long[identity][1]

    def _line_up(self, formulas: list[str], terms: Sequence[Term], cell: Cell) -> Home:
        if (key := tuple(formulas)) not in self._lined_up:
            self._lined_up[key] = Home(SERIES, self._series_height + 1, 0)
            values = map(self._value, terms)
            self.series.append((f"For {cell.name}", list(zip(formulas, values, strict=True))))
            self._series_height += len(terms) + 1
        return self._lined_up[key]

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
        return f'IF(AND({tests}),"{solved.status}","{OUT_OF_DATE}")'
