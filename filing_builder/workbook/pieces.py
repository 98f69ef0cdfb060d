"""A part of a spreadsheet's formula, together with the tests that say when it is blank."""

from typing import NamedTuple

from filing_builder.figures.formula_words import Words


class Piece(NamedTuple):
    """`words` can be computed only when none of the tests in `blank_if` is true."""

    words: Words
    blank_if: tuple[str, ...] = ()
    is_test: bool = False  # It gives TRUE or FALSE, which Excel does not always take for 1 or 0.
    blanks: int = 0  # for a series: how many of its cells may be blank
    whole: str = ""  # a shorter way to write it that gives "" when it is blank, if there is one

    @classmethod
    def cell(cls, address: str, is_blank: bool) -> "Piece":
        return cls(Words(address), (f'{address}=""',) * is_blank)

    @classmethod
    def series(cls, text: str, blanks: int) -> "Piece":
        return cls(Words(text), blanks=blanks)

    @property
    def may_be_blank(self) -> bool:
        return bool(self.blank_if or self.blanks)

    @property
    def length(self) -> int:
        return len(self.words.text) + sum(len(test) + 10 for test in self.blank_if)

    def number(self) -> "Piece":
        return Piece(Words(f"IF({self.words.text},1,0)"), self.blank_if) if self.is_test else self

    def closed(self) -> str:
        """The whole formula, which gives "" when it is blank."""
        return self.whole or self._unless_blank('""')

    def _unless_blank(self, otherwise: str) -> str:
        """The tests are made in turn, since a later one may need what an earlier one tests."""
        text = self.words.text
        simple = [test for test in self.blank_if if "(" not in test]
        tests = [f"OR({','.join(simple)})"] if len(simple) > 1 else simple
        for test in reversed([*tests, *(test for test in self.blank_if if test not in simple)]):
            text = f"IF({test},{otherwise},{text})"
        return text

    def choosing(self, then: "Piece", otherwise: "Piece") -> "Piece":
        """IF, with this as its test."""
        text = f"IF({self.words.text},{then.number().closed()},{otherwise.number().closed()})"
        return _either(Piece(Words(text), self.blank_if), then, otherwise)

    def or_else(self, other: "Piece") -> "Piece":
        """This, or `other` when this is blank."""
        test, own = self.is_blank().words.text, self.number().words.text
        text = f"IF({test},{other.number().closed()},{own})"
        return _either(Piece(Words(text)), other)

    def is_blank(self) -> "Piece":
        is_simple = len(self.blank_if) == 1
        text = self.blank_if[0] if is_simple else f'({self.number().closed()})=""'
        return Piece(Words(text, 1), is_test=True)


EMPTY = Piece(Words('""'), ("TRUE",), whole='""')


def _either(choice: Piece, *branches: Piece) -> Piece:
    """A choice may be blank if one of its branches may."""
    if not any(branch.blank_if for branch in branches):
        return choice
    tests = (*choice.blank_if, f'{choice.words.text}=""')
    return Piece(choice.words, tests, whole=choice.closed())
