"""Reads the formulas that users write. The grammar is a spreadsheet's; nothing is ever run."""

import re
from collections.abc import Callable

from filing_builder.figures import functions
from filing_builder.figures.formula_tree import Apply, Constant, Expression
from filing_builder.figures.user_functions import VOCABULARY
from filing_builder.problems import InputError, Place, refuse, suggest
from filing_builder.values import limits
from filing_builder.values.axis import MismatchError
from filing_builder.values.numbers import UnreadableValue, parse_number

_TOKEN = re.compile(
    r"""\s*(?:
      (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?%?)
    | (?P<name>[^\W\d]\w*(?:\.\w+)*|\[\w+\])
    | (?P<sign><=|>=|<>|\S)
    )""",
    re.VERBOSE,
)
_TYPOGRAPHIC = str.maketrans("−–×÷", "--*/")
_OPERATORS = {
    function.name: function
    for function in (
        functions.ADD,
        functions.SUBTRACT,
        functions.MULTIPLY,
        functions.DIVIDE,
        functions.POWER,
        *functions.COMPARISONS.values(),
    )
}


def parse_formula(text: str, place: Place, figure: Callable[[str], Expression]) -> Expression:
    """`figure` gives what a name stands for; a line's number comes to it as `[3a]`."""
    return _Parser(text.strip().removeprefix("="), place, figure).formula()


class _Parser:
    def __init__(self, text: str, place: Place, figure: Callable[[str], Expression]) -> None:
        self.text, self.place, self.figure = text, place, figure
        if len(text) > limits.FORMULA_CHARACTERS:
            raise self.error(
                f"is longer than {limits.FORMULA_CHARACTERS:,} characters", "Split it into lines."
            )
        if grouped := re.search(r"(?<![\w.])\d{1,3}(,\d{3})+(?!\d)", text):
            raise self.error(
                f"has {grouped[0]}, where a comma separates arguments",
                "Leave the commas out of a number, and put a space after one between arguments.",
            )
        if line := re.search(r"(?<!\w)\((\d{1,3}[a-zA-Z]?)\)", text):
            raise self.error(
                f"has {line[0]}, which could be a line or a number",
                f"Write [{line[1]}] for the line, or leave the parentheses out.",
            )
        found = _TOKEN.finditer(text.translate(_TYPOGRAPHIC))
        self.tokens = [(str(token.lastgroup), token[0].strip()) for token in found][::-1]

    def error(self, found: str, remedy: str) -> InputError:
        shown = self.text if len(self.text) <= 80 else f"{self.text[:77]}..."
        return refuse(self.place, f"The formula `{shown}` {found}.", remedy)

    @property
    def next(self) -> str:
        return self.tokens[-1][1] if self.tokens else ""

    def unexpected(self, wanted: str) -> InputError:
        found = f"has `{self.next}`" if self.tokens else "ends"
        return self.error(f"{found} where {wanted} should be", "Correct the formula.")

    def take(self, sign: str) -> bool:
        if taken := self.next == sign:
            self.tokens.pop()
        return taken

    def formula(self) -> Expression:
        try:
            result = self.operation(1, 0)
        except MismatchError as mismatch:
            raise self.error("cannot be computed", f"{mismatch} Correct the formula.") from None
        if self.tokens:
            raise self.unexpected("an operator")
        return result

    def operation(self, least: int, depth: int) -> Expression:
        left = self.operand(depth)
        while (operator := _OPERATORS.get(self.next)) and operator.binding >= least:
            self.tokens.pop()
            depth += 1
            left = Apply(operator, left, self.operation(operator.binding + 1, depth))
        return left

    def operand(self, depth: int) -> Expression:
        if depth > limits.FORMULA_DEPTH:
            raise self.error(
                f"is more than {limits.FORMULA_DEPTH} operations deep",
                "Split it into lines, or use sum().",
            )
        if self.take("-"):
            return -self.operand(depth + 1)
        if self.take("+"):
            return self.operand(depth + 1)
        if self.take("("):
            return self.closed(self.operation(1, depth + 1))
        if not self.tokens or self.tokens[-1][0] == "sign":
            raise self.unexpected("a number or a name")
        kind, word = self.tokens.pop()
        if kind == "number":
            try:
                return Constant(parse_number(word).value, called=word)
            except UnreadableValue as error:
                raise refuse(self.place, error.found, error.remedy) from None
        return self.call(word.lower(), depth + 1) if self.take("(") else self.figure(word)

    def closed(self, inside: Expression) -> Expression:
        if not self.take(")"):
            raise self.unexpected("a closing parenthesis")
        return inside

    def call(self, name: str, depth: int) -> Expression:
        if name not in VOCABULARY:
            raise self.error(f"uses {name}(), which is not a function", suggest(name, VOCABULARY))
        arguments = [self.operation(1, depth)]
        while self.take(","):
            arguments.append(self.operation(1, depth))
        word = VOCABULARY[name]
        if not word.fewest <= len(arguments) <= word.most:
            raise self.error(
                f"gives {name}() {len(arguments)} arguments", f"Write {name}({word.usage})."
            )
        return self.closed(word.build(*arguments))
