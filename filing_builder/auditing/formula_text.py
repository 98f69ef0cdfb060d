"""Finds the formulas in a page's words, and rewrites them for our own parser."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from filing_builder.figures.formula_tree import Constant
from filing_builder.figures.parser import parse_formula
from filing_builder.pdf_pages.reading.content import Row
from filing_builder.problems import InputError, Place

_NUMBER = r"(?:\d{1,2}[a-zA-Z]?|[A-Z])"
_REFERENCE = re.compile(
    rf"(?:\b(?:lines?|col(?:umn|\.)?|row|item|total)\s*)?(?:\(\s?({_NUMBER})\s?\)|\[({_NUMBER})\])"
    rf"|\b(?:line|col(?:umn|\.)?)\s+(\d{{1,2}}[a-z]?)\b",
    re.IGNORECASE,
)
# A form names its lines without parentheses: "A + B". Beside "4F", a bare 7 is a line too.
_LETTER = re.compile(r"(?<![\w.$])(?!N/A)(\d{0,2}[A-WYZ])(?!\w)")
_LETTER_OR_DIGIT = re.compile(rf"{_LETTER.pattern}|(?<![\w.,$])([2-9])(?![\w.,%])")
_DEFINITION = re.compile(rf"(?:^|(?<=[\s.;]))[(\[]({_NUMBER})[)\]]\s*[=:]\s*")
_UNLESS = r"(?:except|unless|but|(?:limited|subject|not) to|capped|at (?:most|least))\b"
_END = re.compile(rf"[.;](?:\s|$)(?!{_UNLESS})|,\s(?=[a-z])(?!and\b|{_UNLESS})")
_PROVISO = re.compile(rf"[,;]? {_UNLESS}.*")
_OF_SEVERAL = re.compile(r"\b((sub)?total|sum|average|lines|notes|see|groups?|tiers?)\b", re.I)
_IN_WORDS = {
    r"divided by|÷|\bover\b": "/",
    r"multiplied by|\btimes\b|×|(?<![a-z])x(?![a-z])": "*",
    r"\bplus\b": "+",
    r"\bminus\b|\bless\b|[−–—]": "-",
    r"\bminimum\b(?: of)?(?=\s*\()": "min",
    r"\bmaximum\b(?: of)?(?=\s*\()": "max",
    r"(?<=\d),(?=\d{3}\b)|\$": "",
}
_FUNCTIONS = {
    **dict.fromkeys(("lesser", "least", "smaller"), "min"),
    **dict.fromkeys(("greater", "greatest", "larger"), "max"),
    **{name: name for name in ("sum", "average", "product", "median")},
    "total": "sum",
    "square root": "sqrt",
}
_TERM = r"(?:@\w+|[\d.]+%?|[a-z]*\((?:[^()]|\([^()]*\))*\))"
_PHRASE = re.compile(
    rf"\b(?:the )?({'|'.join(_FUNCTIONS)}) of ({_TERM}(?:(?:, {_TERM})*,? and {_TERM})?)"
)
_ROUNDED_CONSTANT = re.compile(r"(?<![\w.@])(?:\d*\.\d{2,}[1-9]|\d+\.\d*[1-9]%)(?![\d])")


class PrintedFormula(NamedTuple):
    printed: str
    ours: str  # A line is `[3a]`, and a constant that may have been rounded is `[c0]`.
    numbers: tuple[str, ...]  # of the lines and columns that it reads
    constants: tuple[str, ...]
    reference: re.Pattern[str]  # how it names them
    has_proviso: bool  # Words such as "except" or "limited to" follow it.

    @property
    def is_bare(self) -> bool:
        return self.reference in (_LETTER, _LETTER_OR_DIGIT)

    def filled(self, texts: dict[str, str]) -> str:
        """As it is printed, with figures in place of its lines."""
        return self.reference.sub(lambda at: texts.get(_number_in(at), at[0]), self.printed)


def key_of_number(number: str) -> str:
    return re.sub(r"\W", "_", number.strip("()[]. ").lower())


def _number_in(reference: re.Match[str]) -> str:
    return key_of_number(reference[reference.lastindex or 0])


def definitions(text: str) -> Iterator[tuple[str, str]]:
    """Each number that a note defines, with the words that define it.

    >>> list(definitions("(8) Based on paid claims. (8) = (6) / 2. (9) = (1) x (2), as above"))
    [('8', '(6) / 2'), ('9', '(1) x (2)')]
    """
    found = list(_DEFINITION.finditer(text))
    for each, end in zip(found, [*(f.start() for f in found[1:]), len(text)], strict=False):
        yield each[1].lower(), _END.split(text[each.end() : end], maxsplit=1)[0].strip()
    first = re.match(rf"\(({_NUMBER})\)\s+", text)
    if first and not found and (formula := at_end_of(text[first.end() :].rstrip("."))):
        yield first[1].lower(), formula.printed


def formula_of(row: Row) -> PrintedFormula | None:
    return at_end_of(row.remark) or at_end_of(row.label)


def at_end_of(label: str) -> PrintedFormula | None:
    """The formula with which a line's label ends. It starts after the label's last word.

    >>> at_end_of("Change in Rates (4a) / (5)").ours
    '[4a] / [5]'
    >>> at_end_of("Premium of Exhibit 2, line (4) x (5)") is None
    True
    >>> at_end_of("Net Reserve (A - C)").ours, at_end_of("Total Expenses (A - C)")
    ('([a] - [c])', None)
    """
    label = label.rstrip(" =")
    if not (_REFERENCE.search(label) or (_LETTER.search(label) and re.search("[-+*/=(]", label))):
        return None
    for start in re.finditer(r"(?<![^\s=:])[^\s=:]", label):
        if formula := understood(label[start.start() :]):
            before = label[: start.start()].rstrip()
            is_part = re.search(
                r"([-+*/^×(\[{,]|\b(x|of|by|and|to|in|from|for|less|plus))$", before
            )
            is_part = is_part or re.search(r"\) ?[-+*/^×x] [^=:]{0,30}$", before)
            is_elsewhere = re.search(r"\b(exhibit|sheet|page|table|appendix)\b", before, re.I)
            is_worked = re.search(r"[-+*/^,]", formula.ours.lstrip("-+"))
            is_set_off = before.endswith(("=", ":", " -"))
            # "Coverage A + B" is no formula.
            is_name = formula.is_bare and before and formula.printed[0] not in "(["
            is_own = (is_set_off or not (is_part or is_name)) and not is_elsewhere
            return formula if is_worked and is_own and not _is_span(formula, label) else None
    return None


def _is_span(formula: PrintedFormula, label: str) -> bool:
    """A dash may mean "through"."""
    ends = re.fullmatch(r"\(?\[(\w+)\] ?- ?\[(\w+)\] ?\)?", formula.ours)
    if not (ends and _OF_SEVERAL.search(label)):
        return False
    return int(ends[2], 36) - int(ends[1], 36) > 1


@lru_cache(maxsize=4096)
def understood(printed: str, names: tuple[str, ...] = ()) -> PrintedFormula | None:
    """`names` are the labels of other figures that it may read.

    >>> understood("Min{ [ (13) divided by (14) ] ^ 0.5, 100% }").ours
    'min( ( [13] / [14] ) ^ 0.5, 100% )'
    >>> understood("the lesser of 1 and the square root of [(2) / (3)]").ours
    'min(1, sqrt(([2] / [3])))'
    >>> understood("(15) x (9) for 2008") is None
    True
    """
    printed, provisos = _PROVISO.subn("", printed)
    reference = _REFERENCE
    if not reference.search(printed):
        reference = _LETTER_OR_DIGIT if re.search(r"\d[A-WYZ]\b", printed) else _LETTER
    elif names:
        longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        reference = re.compile(rf"{reference.pattern}|\b(?:the )?({longest_first})\b", re.I)
    text = reference.sub(lambda found: f"@{_number_in(found)} ", printed).lower()
    text = text.translate(str.maketrans("[]{}", "()()"))
    for words, sign in _IN_WORDS.items():
        text = re.sub(words, sign, text)
    text = re.sub(r"(@\w+) (?=[ ,)]|$)", r"\1", text)
    while phrases := list(_PHRASE.finditer(text)):  # The last may stand within the one before.
        last = phrases[-1]
        call = f"{_FUNCTIONS[last[1]]}({re.sub(',? and ', ', ', last[2])})"
        text = text[: last.start()] + call + text[last.end() :]
    numbers = tuple(dict.fromkeys(re.findall(r"@(\w+)", text)))
    constants = tuple(dict.fromkeys(_ROUNDED_CONSTANT.findall(text)))
    text = _ROUNDED_CONSTANT.sub(lambda found: f"@c{constants.index(found[0])}", text)
    ours = re.sub(r"@(\w+)", r"[\1]", text)
    if not numbers or re.search(
        r"[=<>]|\b(and|or)\b|\b(sum|average|median|product|min|max)\(\[\w+\]\)", ours
    ):
        return None

    def figure(name: str) -> Constant:
        if not name.startswith("["):
            raise InputError
        return Constant(1)

    try:
        parse_formula(ours, Place(""), figure)
    except InputError:
        return None
    return PrintedFormula(printed, ours, numbers, constants, reference, bool(provisos))
