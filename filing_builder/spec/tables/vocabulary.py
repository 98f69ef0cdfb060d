"""The words by which every table, triangle and book marks its totals, notes and empty cells."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from filing_builder.spec.tables.head_wording import COLUMN_NUMBER, bare, scale_in, words_of
from filing_builder.values.years import parse_year

TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)
SUBTOTAL = re.compile(r"sub[- ]?totals?:?", re.IGNORECASE)
AVERAGE = re.compile(r"(weighted |simple )?(average|avg\.?|mean):?", re.IGNORECASE)
ERROR = re.compile(r"#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\?|Err:\d+)")

_EMPTY = re.compile(r"|n/?a|nan|null|none", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"#n/?a|x+|\.+", re.IGNORECASE)
_NOTE = re.compile(r"[#*]+(?![\d#*])|(sources?|notes?)\b|page \d", re.IGNORECASE)
_FOOTNOTE = re.compile(r"([†‡¹²³⁴]+|[(\[]\w[)\]]) ?[^\W\d]")
_FORMULA = re.compile(r"=?[(\[]\d+[)\]].*[)\]]")
_TOTALS = {"total", "subtotal", "sum", "tot", "ttl"}
_WHOLES = {"all", "combined", "overall", "aggregate", "statewide", "countrywide", "consolidated"}
_AVERAGES = {"average", "avg", "mean", "median"}
_EMPTY_WORDS = words_of(
    "grand sub of the for and to through above years yrs py ay cy policy accident calendar manual "
    "periods classes groups industry industries companies rows lines categories states weighted "
    "wtd simple straight arithmetic latest last two three four five six seven eight nine ten"
)
_CATEGORY = re.compile(
    r"\ball (other|prior|remaining)|\b(permanent|temporary|perm|temp)\W+total|total disab"
    r"|total loss\b|(above|below|than|% ?of|times)\W+(the )?(state(wide)? )?(average|avg)"
    r"|(average|avg\.?) (weekly|wage)|lump\W+sum"
)
_FIGURE_NAME = re.compile(r"\w+(\.\w+)+")
_SPAN_OF_YEARS = re.compile(r"(\D*\d{4}) ?(?:-|–|to|through) ?(\d\d|\d{4})\*?")
_MAY_BE_NAMED = re.compile(
    r"tot|ttl|sum|all|combined|aggreg|wide|consol|av[eg]|mean|median|\d{4}\D+\d"
)


class SummaryName(NamedTuple):
    is_average: bool
    says_nothing_else: bool  # All Years is such a label, and Total Payroll is not.
    says_total_or_average: bool  # Total North is such a label, and All Terrain is not.


def years_spanned(label: str) -> range:
    """The years of a label such as 2019-2021 or PY 2019-21. There are none for any other label."""
    span = _SPAN_OF_YEARS.fullmatch(label.lower())
    if not (span and (first := parse_year(span[1]))):
        return range(0)
    return range(first, first + (int(span[2]) - first) % 100 + 1)


def summary_name(label: str, head: str, years: Collection[int] = ()) -> SummaryName | None:
    """The kind of summary that a label names. It is None for a label without such a word, and for a
    category such as Permanent Total.

    A span of years is a summary if it takes in any of the `years` that the other rows have.

    >>> [bool(summary_name(label, "")) for label in ("All Years", "All Prior", "Permanent Total")]
    [True, False, False]
    """
    text = label[:200].lower()
    if not _MAY_BE_NAMED.search(text) or _FIGURE_NAME.fullmatch(text) or text[:1] == "%":
        return None
    if any(year in years for year in years_spanned(text)):
        return SummaryName(False, False, True)
    without_categories = _CATEGORY.sub(" category ", text)
    words = words_of(re.sub(r"\d+|[(\[]\w[)\]]", " ", without_categories))
    if not (telling := words & (_TOTALS | _WHOLES | _AVERAGES)):
        return None
    rest = words - telling - _EMPTY_WORDS - words_of(head)
    return SummaryName(bool(telling & _AVERAGES), not rest, bool(telling - _WHOLES))


def is_empty(cell: str, *, in_a_triangle: bool = False) -> bool:
    """A triangle's empty half may also be filled with XXX or #N/A.

    >>> is_empty("NULL"), is_empty("#N/A"), is_empty("#N/A", in_a_triangle=True)
    (True, False, True)
    """
    return bool(_EMPTY.fullmatch(cell) or (in_a_triangle and _PLACEHOLDER.fullmatch(cell)))


def starts_a_note(words: str) -> bool:
    """
    >>> [starts_a_note(words) for words in ("Source: ours", "* Revised", "*2021", "#REF!")]
    [True, True, False, False]
    """
    return bool(_NOTE.match(words)) and not ERROR.match(words)


def is_a_footnote(words: str, *, could_be_a_name: bool) -> bool:
    """Whether words that stand alone below the last row are a note. Among rows that have names, a
    few words may be one that has yet to be filled in.

    >>> [is_a_footnote(w, could_be_a_name=True) for w in ("(a) Estimated", "Oil and Gas")]
    [True, False]
    >>> [is_a_footnote(w, could_be_a_name=False) for w in ("Prepared by JD", "Prior")]
    [True, False]
    """
    is_sentence = words.count(" ") > 3 and words.endswith(".")
    is_phrase = words.count(" ") > 1 and not (could_be_a_name or parse_year(words.split()[0]))
    return bool(_FOOTNOTE.match(words) or scale_in(words)) or is_sentence or is_phrase


def numbers_the_columns(row: Sequence[str]) -> bool:
    """
    >>> numbers_the_columns(["(1)", "(2)", "(3) = (1) x (2)"]), numbers_the_columns(["(9)", "(4)"])
    (True, False)
    """
    cells = list(filter(None, map(str.strip, row)))
    marks = [found[1].lower() for cell in cells if (found := COLUMN_NUMBER.fullmatch(cell))]
    numbers = [int(mark) if mark.isdigit() else ord(mark) for mark in marks]
    has_formulas = any(map(_FORMULA.fullmatch, cells))
    is_all = has_formulas or all(COLUMN_NUMBER.fullmatch(cell) or not bare(cell) for cell in cells)
    return bool(numbers) and is_all and numbers == sorted(set(numbers))
