"""Tells amounts from link ratios, and cumulative amounts from incremental ones."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import mul
from statistics import median

from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.sheet import Sheet
from filing_builder.exhibits.development.triangle import At, Entries
from filing_builder.problems import refuse
from filing_builder.problems.catalog.triangles import FALLING_AMOUNTS, UNLIKELY_VALUES

LIKELY_LINKS = (0.5, 5)
_CHOICE = "Add `values: {}` or `values: {}` to the exhibit."


def what_it_holds(sheet: Sheet, entries: Entries, found: Cells, spec: Development) -> str:
    if found.earlier:
        if spec.values not in (None, "cumulative"):
            seen = f"{sheet.name} has matched pairs, which are cumulative amounts."
            raise refuse(spec.place, seen, "Remove `values`.")
        return "pairs"
    like_links = _like_links(entries)
    if spec.values:
        _check_stated(sheet, entries, spec.values)
        return spec.values
    if found.ends and like_links:
        return "link_ratios"
    if found.ends:
        seen = "The heads are pairs of ages, but the values do not look like link ratios."
        raise refuse(sheet.place, seen, _CHOICE.format("incremental", "link_ratios"))
    if like_links:
        seen = "The values are close to 1, so they could be link ratios or amounts."
        raise refuse(sheet.place, seen, _CHOICE.format("link_ratios", "cumulative"))
    _check_cumulative(sheet, entries, f"{sheet.name} {sheet.title} {found.year_head} {found.label}")
    return "cumulative"


def _like_links(entries: Entries) -> bool:
    values = [entry.value for entry in entries.values() if entry.value]
    low, high = LIKELY_LINKS
    return low < median(values) < high and any(value % 1 for value in values)


def _changes(entries: Entries) -> list[float]:
    """From each age to the next, over the years that have both."""
    changes = []
    for age, after in pairwise(sorted({at.age for at in entries})):
        years = [at.year for at in entries if at.age == age and At(at.year, after) in entries]
        start, end = (sum(entries[At(year, a)].value for year in years) for a in (age, after))
        changes += [end / start] if start > 0 else []
    return changes


def share_of_peak(changes: Sequence[float]) -> float:
    """A typical year's last amount over its highest. Reported losses can fall as reserves are
    taken down, but they seldom lose much of their peak.

    >>> share_of_peak([1.5, 0.875]), share_of_peak([1.25, 0.5, 0.5])
    (0.875, 0.25)
    """
    levels = list(accumulate(changes, mul, initial=1.0))
    return levels[-1] / max(levels)


def _check_cumulative(sheet: Sheet, entries: Entries, words: str) -> None:
    remedy, changes = _CHOICE.format("incremental", "cumulative"), _changes(entries)
    if re.search(r"increment|(?<![a-z])incr(?![a-z])", words, re.IGNORECASE):
        raise refuse(sheet.place, "The triangle's name or title says it is incremental.", remedy)
    share, is_short = share_of_peak(changes), len(changes) < FALLING_AMOUNTS["ages"]
    seen = f"The amounts fall with age, to {share:.0%} of their peak, as incremental amounts do."
    if share < FALLING_AMOUNTS["refused"]:
        raise refuse(sheet.place, seen, remedy)
    limit = "share" if not is_short else "short_paid" if "paid" in words.lower() else "short"
    if share < FALLING_AMOUNTS[limit]:
        sheet.doubt(FALLING_AMOUNTS, "", sheet.place, seen, "They were read as cumulative.", remedy)


def _check_stated(sheet: Sheet, entries: Entries, values: str) -> None:
    changes = _changes(entries)
    if values == "incremental" and len(changes) > 2 and min(changes) >= 1:
        seen = "The amounts never fall with age, which is how cumulative amounts look."
    elif (
        values == "link_ratios"
        and median(e.value for e in entries.values()) > UNLIKELY_VALUES["link"]
    ):
        seen = "The values are far above 1, which is how amounts look."
    else:
        return
    assumed = f"They were read as `values: {values}` says."
    sheet.doubt(UNLIKELY_VALUES, "", sheet.place, seen, assumed, "Check that key.")
