"""Tells from its words whether a row may be a total or an average of other rows."""

import re
from typing import NamedTuple

from filing_builder.spec.tables.wording import words_of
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
    r"|(above|below|than)\W+(average|avg)|lump\W+sum"
)
_FIGURE_NAME = re.compile(r"\w+(\.\w+)+")
_SPAN_OF_YEARS = re.compile(r"(\D*\d{4}) ?(?:-|–|to|through) ?(?:\d\d|\d{4})\*?")
MAY_BE_NAMED = re.compile(
    r"tot|ttl|sum|all|combined|aggreg|wide|consol|av[eg]|mean|median|\d{4}\D+\d"
)


class SummaryName(NamedTuple):
    is_average: bool
    says_nothing_else: bool  # as All Years does, unlike Total Payroll
    says_total_or_average: bool  # as Total North does, unlike All Terrain


def summary_name(label: str, head: str, *, among_years: bool = False) -> SummaryName | None:
    """None for a label without such a word, and for a category such as Permanent Total."""
    text = label[:200].lower()
    if not MAY_BE_NAMED.search(text) or _FIGURE_NAME.fullmatch(text):
        return None
    if among_years and (span := _SPAN_OF_YEARS.fullmatch(text)) and parse_year(span[1]):
        return SummaryName(False, False, True)
    without_categories = _CATEGORY.sub(" category ", text)
    words = words_of(re.sub(r"\d+|[(\[]\w[)\]]", " ", without_categories))
    if not (telling := words & (_TOTALS | _WHOLES | _AVERAGES)):
        return None
    rest = words - telling - _EMPTY_WORDS - words_of(head)
    return SummaryName(bool(telling & _AVERAGES), not rest, bool(telling - _WHOLES))
