"""Turns a formula from a spreadsheet's notation into that of a filing's footnotes.

It works on text, so it also brings the wording of an earlier packet up to date for a comparison.
"""

import re
from functools import lru_cache

# By function: the words for one argument, for two, and so on. `{all}` lists them all.
_PHRASES = {
    "SUM": ["the sum of {all}"],
    "AVERAGE": ["the average of {all}"],
    "PRODUCT": ["the product of {all}"],
    "MEDIAN": ["the median of {all}"],
    "MIN": ["the lowest of {0}", "the lesser of {all}", "the least of {all}"],
    "MAX": ["the highest of {0}", "the greater of {all}", "the greatest of {all}"],
    "COUNT": ["the count of {all}"],
    "LAST": ["the latest of {all}"],
    "LATEST": ["", "the latest {1} of {0}"],
    "SUMPRODUCT": ["", "the sum of [{0} x {1}]"],
    "WEIGHTED_AVERAGE": ["", "the average of {0}, weighted by {1}"],
    "RUNNING_SUM": ["the running sum of {0}"],
    "RUNNING_PRODUCT": ["the running product of {0}"],
    "PREVIOUS": ["the previous row's {0}", "the previous row's {0}, or {1} in the first row"],
    "NEXT": ["the next row's {0}", "the next row's {0}, or {1} in the last row"],
    "LAG": ["", "{0} from {1} rows before", "{0} from {1} rows before, or else {2}"],
    "IF": ["", "", "{1} if {0}, and otherwise {2}"],
    "AND": ["{and}"],
    "OR": ["{or}"],
    "NOT": ["not {0}"],
    "IS_BLANK": ["{0} is blank"],
    "IF_BLANK": ["", "{0}, or {1} where that is blank"],
    "MATCHED": ["", "{0} where there is a {1}"],
    "CONTAINS": ["", "{0} contains {1}"],
    "LOOKUP": ["", "{1} for its {0}", "{1} for its {0}, or else {2}"],
    "LOOKUP_BAND": ["", "", "{2} for the band of {1} that {0} is in"],
    "SUMIF": ["", "", "the sum of {2} where {0} is {1}"],
    "ROUND": ["", "{0} rounded to {1} places"],
    "ROUNDUP": ["", "{0} rounded up to {1} places"],
    "ROUNDDOWN": ["", "{0} rounded down to {1} places"],
    "ABS": ["the absolute value of {0}"],
    "SQRT": ["the square root of {0}"],
    "LN": ["the natural log of {0}"],
    "EXP": ["e to the power of {0}"],
    "YEAR": ["the year of {0}"],
    "MONTH": ["the month of {0}"],
    "DAY": ["the day of {0}"],
    "DATE": ["", "", "{1}/{2}/{0}"],
    "EDATE": ["", "{1} months after {0}"],
    "MONTHS_BETWEEN": ["", "the months from {0} to {1}"],
    "EXPONENTIAL_FIT": ["the exponential fit of {0}", "the exponential fit of {0} on {1}"],
    "FIT_BASE": ["", "the base of the exponential fit of {0} on {1}"],
    "FIT_INTERCEPT": ["", "the intercept of the exponential fit of {0} on {1}"],
    "FIT_R_SQUARED": ["", "the R-squared of the exponential fit of {0} on {1}"],
    "SLOPE": ["", "the slope of {0} on {1}"],
    "INTERCEPT": ["", "the intercept of {0} on {1}"],
    "RSQ": ["", "the R-squared of {0} on {1}"],
    "IRR": ["the internal rate of return of {0}"],
}
_IN_ORDER = "1, 2, 3..."  # the x of a fit that was given none
_OPENING = re.compile(r'"[^"]*"|(?:\b([A-Z_]{2,}))?\(')
_MARK = re.compile(r'"[^"]*"|[()\[\]]|, ')
_OPERATOR = r" (?:[-+x*/^]|[<>]=?|<>) "
_HAS_OPERATOR = re.compile(_OPERATOR)
_BEFORE, _AFTER = re.compile(rf"(?:{_OPERATOR}|(?<!\w)-)$"), re.compile(_OPERATOR)
_ENDS_OPEN = ("IF", "AND", "OR", "IF_BLANK", "WEIGHTED_AVERAGE", "ROUND", "ROUNDUP", "ROUNDDOWN")


@lru_cache(maxsize=4096)
def in_words(formula: str) -> str:
    """
    >>> in_words("((1) + (2)) * (3)")
    '[(1) + (2)] x (3)'
    >>> in_words("SUM(LATEST((2), 5)) / SUM(LATEST((1), 5))")
    '[the sum of the latest 5 of (2)] / [the sum of the latest 5 of (1)]'
    >>> in_words("MIN(1, SQRT((4) / 1082))")
    'the lesser of 1 and the square root of [(4) / 1082]'
    """
    formula, done, at = formula.replace(f", {_IN_ORDER})", ", time)"), "", 0
    while opening := _OPENING.search(formula, at):
        done += formula[at : opening.start()].replace(" * ", " x ")
        inside = None if opening[0][0] == '"' else _arguments(formula, opening.end())
        if inside is None:
            done, at = done + opening[0], opening.end()
            continue
        arguments, at = inside
        name = opening[1] or ""
        if words := _phrase(name, arguments):
            is_operand = name != "DATE" and (_BEFORE.search(done) or _AFTER.match(formula, at))
            done += f"[{words}]" if is_operand else words
        else:
            held = ", ".join(map(in_words, arguments))
            done += f"[{held}]" if "(" in held and not name else f"{name}({held})"
    return done + formula[at:].replace(" * ", " x ")


def _arguments(formula: str, start: int) -> tuple[list[str], int] | None:
    """What a parenthesis holds, cut at its own commas, and where it ends; None if it never does."""
    arguments, depth = [], 0
    for mark in _MARK.finditer(formula, start):
        if not depth and mark[0] in (", ", ")"):
            arguments.append(formula[start : mark.start()])
            start = mark.end()
            if mark[0] == ")":
                return arguments, start
        depth += (mark[0] in "([") - (mark[0] in ")]")
    return None


def _phrase(name: str, arguments: list[str]) -> str:
    forms = _PHRASES.get(name, [""])
    form = forms[min(len(arguments), len(forms)) - 1]
    if name == "DATE" and not all(map(str.isdigit, arguments)):
        form = "the date with year {0}, month {1} and day {2}"
    if name == "EXPONENTIAL_FIT" and arguments[-1].isdigit():
        form = "the exponential fit of the latest {1} of {0}"
    if arguments[len(forms) :] and not re.search("{[a-z]", form):
        return ""  # A label has a comma in it, so the arguments cannot be told apart.
    tests = {"IF": 1, "AND": len(arguments), "OR": len(arguments)}.get(name, 0)
    words = [_held(each, is_test=n < tests) for n, each in enumerate(arguments)]
    listed = " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
    return form.format(*words, all=listed, **{"and": " and ".join(words), "or": " or ".join(words)})


def _held(argument: str, is_test: bool) -> str:
    """Brackets keep an argument in one piece if words beside it could be taken for a part of it."""
    words, outer = in_words(argument), re.sub(r'"[^"]*"', "", argument)
    while (shorter := re.sub(r"\([^()]*\)", "#", outer)) != outer:
        outer = shorter
    name = outer.removesuffix("#")
    is_open = name in _ENDS_OPEN or (name in ("MIN", "MAX", "SUM") and ", " in argument)
    return f"[{words}]" if is_open or (_HAS_OPERATOR.search(outer) and not is_test) else words
