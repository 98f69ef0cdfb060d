"""Tells from its words whether a row may be a total or an average of other rows."""

import re
from collections.abc import Collection
from typing import NamedTuple

from filing_builder.spec.tables.head_wording import words_of
from filing_builder.values.years import parse_year

TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)
SUBTOTAL = re.compile(r"sub[- ]?totals?:?", re.IGNORECASE)
AVERAGE = re.compile(r"(weighted |simple )?(average|avg\.?|mean):?", re.IGNORECASE)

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
MAY_BE_NAMED = re.compile(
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
    """
    text = label[:200].lower()
    if not MAY_BE_NAMED.search(text) or _FIGURE_NAME.fullmatch(text) or text[:1] == "%":
        return None
    if any(year in years for year in years_spanned(text)):
        return SummaryName(False, False, True)
    without_categories = _CATEGORY.sub(" category ", text)
    words = words_of(re.sub(r"\d+|[(\[]\w[)\]]", " ", without_categories))
    if not (telling := words & (_TOTALS | _WHOLES | _AVERAGES)):
        return None
    rest = words - telling - _EMPTY_WORDS - words_of(head)
    return SummaryName(bool(telling & _AVERAGES), not rest, bool(telling - _WHOLES))
