"""Reads the formulas that users write. The grammar is a spreadsheet's; nothing is ever run."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from filing_builder.figures import functions
from filing_builder.figures.argument_doubts import Doubt, doubts_of_call, doubts_of_test
from filing_builder.figures.formula_tree import Apply, Constant, Expression
from filing_builder.figures.matching import Column, Matcher
from filing_builder.figures.text_columns import Text, differs, equals
from filing_builder.figures.user_functions import VOCABULARY
from filing_builder.problems import InputError, Place, refuse, suggest
from filing_builder.problems.catalog.formulas import CHAINED_TEST, DATE_IN_FORMULA
from filing_builder.values import limits
from filing_builder.values.axis import MismatchError
from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue, parse_number

_QUOTATION = r"""\"[^"]*\"|'[^']*'|“[^”]*”"""
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?%?)
    | (?P<name>[^\W\d]\w*(?:\.\w+)*|\[\w+\])
    | (?P<quotation>{_QUOTATION})
    | (?P<sign><=|>=|<>|\S)
    )""",
    re.VERBOSE,
)
_DATE = re.compile(
    r"""(?<![\w.])(?:
      \d\d?\ *([-/])\ *\d\d?\ *\1\ *(?:19|20)\d\d
    | \d\d?/\d\d?/\d\d
    | (?:19|20)\d\d([-/])\d\d?\2\d\d?
    )(?![\w.%])""",
    re.VERBOSE,
)
_TYPOGRAPHIC = str.maketrans("−–×÷", "--*/")
_TEXT_TESTS = {"=": equals, "<>": differs}
_CHAINED = Doubt(
    CHAINED_TEST,
    "",
    "The formula has two comparisons in a row, as in 1 < x < 3.",
    "The first gives 1 or 0, and that was compared with the last value.",
    "Write 1 < x and x < 3.",
)
_IN_PLACE_OF = {  # a spreadsheet's functions
    **dict.fromkeys(("vlookup", "hlookup", "xlookup", "index", "match"), "lookup or lookup_band"),
    **dict.fromkeys(("iferror", "ifna"), "if(divisor = 0, blank(), x / divisor)"),
    **dict.fromkeys(("yearfrac", "datedif", "days360"), "months_between"),
    **dict.fromkeys(("countif", "countifs"), 'count(group = "Office")'),
    "averageif": 'average(if(group = "Office", x, blank()))',
    "log": "ln(x) / ln(10)",
    "logest": "fit_base",
    "growth": "exponential_fit",
}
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


class Token(NamedTuple):
    kind: str  # number, name, quotation or sign
    text: str


def tokens_of(text: str) -> list[Token]:
    found = (Token(str(each.lastgroup), each[0].strip()) for each in _TOKEN.finditer(text))
    return [
        t if t.kind == "quotation" else Token(t.kind, t.text.translate(_TYPOGRAPHIC)) for t in found
    ]


def parse_formula(
    text: str, place: Place, figure: Callable[[str], Column], matcher: Matcher | None = None
) -> Expression:
    """`figure` gives what a name stands for; a line's number comes to it as `[3a]`."""
    return _Parser(text.strip().removeprefix("="), place, figure, matcher or Matcher()).formula()


class _Parser:
    def __init__(
        self, text: str, place: Place, figure: Callable[[str], Column], matcher: Matcher
    ) -> None:
        self.text, self.place, self.figure, self.matcher = text, place, figure, matcher
        if len(text) > limits.FORMULA_CHARACTERS:
            raise self.error(
                f"is longer than {limits.FORMULA_CHARACTERS:,} characters", "Split it into lines."
            )
        self.tokens = tokens_of(text)[::-1]
        self.check_numbers(re.sub(_QUOTATION, '""', text))

    def check_numbers(self, text: str) -> None:
        """Looks for numbers that the grammar would read in a way that was hardly meant."""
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
        for typed in _DATE.finditer(text):
            with suppress(UnreadableValue):
                day = parse_date(typed[0].replace(" ", ""))
                found = f"The formula has {typed[0]}, which looks like a date."
                assumed = f"It was taken as a {'division' if '/' in typed[0] else 'subtraction'}."
                remedy = f"For the date, write date({day.year}, {day.month}, {day.day})."
                self.warn([Doubt(DATE_IN_FORMULA, day.isoformat(), found, assumed, remedy)])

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
            result = self.either(0)
            if self.tokens:
                raise self.unexpected("an operator")
            if (rows := self.matcher.rows) is not None and self.matcher.fills_rows:
                result = self.matcher.onto(result, rows)
            return _number(result)
        except MismatchError as mismatch:
            raise self.error("cannot be computed", str(mismatch)) from None

    def either(self, depth: int) -> Column:
        """`and` and `or` may also stand between tests, where `and` binds more tightly."""
        return self.joined("or", lambda: self.joined("and", lambda: self.operation(1, depth)))

    def joined(self, word: str, part: Callable[[], Column]) -> Column:
        parts = [part()]
        while self.next.lower() == word:
            self.tokens.pop()
            parts.append(part())
        return self.built(word, parts) if len(parts) > 1 else parts[0]

    def operation(self, least: int, depth: int) -> Column:
        left, tests = self.operand(depth), 0
        while (operator := _OPERATORS.get(self.next)) and operator.binding >= least:
            self.tokens.pop()
            depth, tests = depth + 1, tests + operator.is_test
            self.warn([_CHAINED] * (tests > 1))
            left, right = self.matcher.matched([left, self.operation(operator.binding + 1, depth)])
            if operator.name in _TEXT_TESTS and isinstance(left, Text) and isinstance(right, Text):
                self.warn(doubts_of_test(left, right))
                left = _TEXT_TESTS[operator.name](left, right)
            else:
                left = Apply(operator, _number(left), _number(right))
        return left

    def warn(self, doubts: Iterable[Doubt]) -> None:
        for doubt in doubts:
            self.matcher.doubt(doubt)

    def operand(self, depth: int) -> Column:
        if depth > limits.FORMULA_DEPTH:
            raise self.error(
                f"is more than {limits.FORMULA_DEPTH} operations deep",
                "Split it into lines, or use sum().",
            )
        if self.take("-"):
            return -_number(self.operand(depth + 1))
        if self.take("+"):
            return self.operand(depth + 1)
        if self.take("("):
            return self.closed(self.either(depth + 1))
        if not self.tokens or self.tokens[-1][0] == "sign":
            raise self.unexpected("a number or a name")
        kind, word = self.tokens.pop()
        if kind == "quotation":
            return Text([word[1:-1]], f'"{word[1:-1]}"')
        if kind == "number":
            try:
                return Constant(parse_number(word).value, called=word)
            except UnreadableValue as error:
                raise refuse(self.place, error.found, error.remedy) from None
        return self.call(word.lower(), depth + 1) if self.take("(") else self.figure(word)

    def closed(self, inside: Column) -> Column:
        if not self.take(")"):
            raise self.unexpected("a closing parenthesis")
        return inside

    def call(self, name: str, depth: int) -> Column:
        if name not in VOCABULARY:
            every = f"The functions are {', '.join(sorted(VOCABULARY))}."
            remedy = suggest(name, VOCABULARY, every)
            remedy = f"Use {_IN_PLACE_OF[name]}." if name in _IN_PLACE_OF else remedy
            remedy = remedy if remedy == every else f"{remedy} {every}"
            raise self.error(f"uses {name}(), which is not a function", remedy)
        arguments = [] if self.next == ")" else [self.either(depth)]
        while self.take(","):
            arguments.append(self.either(depth))
        return self.closed(self.built(name, arguments))

    def built(self, name: str, arguments: list[Column]) -> Column:
        word = VOCABULARY[name]
        if not word.fewest <= len(arguments) <= word.most:
            raise self.error(
                f"gives {name}() {len(arguments)} arguments", f"Write {name}({word.usage})."
            )
        arguments = [each if n < word.texts else _number(each) for n, each in enumerate(arguments)]
        arguments = self.matcher.matched(arguments) if word.lines_up else arguments
        result = word.build(*([self.matcher] if word.needs_matcher else []), *arguments)
        self.warn(doubts_of_call(name, arguments))
        return result


def _number(column: Column) -> Expression:
    return column.as_number() if isinstance(column, Text) else column
