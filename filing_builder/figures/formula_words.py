"""Writes a formula as text, with only the parentheses that it needs."""

from collections.abc import Sequence
from typing import NamedTuple

from filing_builder.figures.blanks import is_blank
from filing_builder.figures.functions import NEGATE, POWER, Function


class Words(NamedTuple):
    """Part of a formula as text, with how tightly it holds together."""

    text: str
    binding: int = 9


class Worded(float):
    """A number that is written as what it came from, such as a date or a test of two texts."""

    words: Words
    spreadsheet: str

    def __new__(cls, value: float, words: Words, spreadsheet: str) -> "Worded":
        number = super().__new__(cls, value)
        number.words, number.spreadsheet = words, spreadsheet
        return number


def number_words(number: float) -> Words:
    if isinstance(number, Worded):
        return number.words
    return Words("blank") if is_blank(number) else signed_words(f"{number:.15g}")


def signed_words(text: str) -> Words:
    """A number, which gets parentheses after an operator if it has a sign."""
    return Words(text, 1 if text.startswith(("-", "+")) else 9)


def call_words(function: Function, arguments: Sequence[Words], space: str = " ") -> Words:
    """A function or operator applied, with only the parentheses that it needs."""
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
