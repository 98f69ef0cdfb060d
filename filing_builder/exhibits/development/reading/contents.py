"""Tells amounts from link ratios, and cumulative amounts from incremental ones."""

import re
from itertools import pairwise
from statistics import median

from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.shape import cell_names
from filing_builder.exhibits.development.reading.sheet import Sheet
from filing_builder.exhibits.development.triangle import At, Entries
from filing_builder.problems import refuse
from filing_builder.problems.catalog.triangles import FALLING_AMOUNTS, UNLIKELY_VALUES
from filing_builder.values.periods import MONTHS_IN_A_YEAR

# Reported losses can fall as reserves are taken down, but they seldom lose much of their peak.
SURELY_FALLING, PERHAPS_FALLING = 0.5, 0.75
LIKELY_LINKS = (0.5, 20)
# Cumulative amounts seldom lose a tenth from one age to the next, and paid ones seldom lose at all.
SHARP_FALL, SHARP_FALL_IN_PAID, OFTEN = 0.9, 0.97, 1 / 7
LEAST_RISE_IN_PAID = 1.4  # Workers' compensation payments about double in the second year.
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
    return low < median(values) < high / 4 and any(value % 1 for value in values)


def _changes(entries: Entries) -> list[float]:
    """From each age to the next, over the years that have both."""
    changes = []
    for age, after in pairwise(sorted({at.age for at in entries})):
        years = [at.year for at in entries if at.age == age and At(at.year, after) in entries]
        start, end = (sum(entries[At(year, a)].value for year in years) for a in (age, after))
        changes += [end / start] if start > 0 else []
    return changes


def _rise_and_fall(entries: Entries) -> tuple[float, float]:
    """A typical year's highest amount over its first, and its last over its highest."""
    level = peak = 1.0
    for change in _changes(entries):
        level *= change
        peak = max(peak, level)
    return peak, level / peak


def _check_cumulative(sheet: Sheet, entries: Entries, words: str) -> None:
    remedy, (rise, share) = _CHOICE.format("incremental", "cumulative"), _rise_and_fall(entries)
    if re.search(r"increment|(?<![a-z])incr(?![a-z])", words, re.IGNORECASE):
        raise refuse(sheet.place, "The triangle's name or title says it is incremental.", remedy)
    falling = f"The amounts fall with age, to {share:.0%} of their peak, as incremental amounts do."
    if share < SURELY_FALLING:
        raise refuse(sheet.place, falling, remedy)
    changes, is_paid = _changes(entries), "paid" in words.lower()
    has_a_hump = rise > 1.2 and share < 0.95
    stalls = changes and max(changes[1:], default=1) <= 1 and rise < LEAST_RISE_IN_PAID
    if share < PERHAPS_FALLING or has_a_hump or (share < 0.9 and len(changes) < 4):
        seen = falling
    elif falls := _frequent_falls(entries, is_paid):
        seen = f"The amounts fall after {cell_names(falls)}, as incremental amounts do."
    elif is_paid and stalls and min(at.age for at in entries) == MONTHS_IN_A_YEAR:
        seen = f"The paid amounts rise by only {rise - 1:.0%} after 12 months, as increments do."
    else:
        return
    sheet.doubt(FALLING_AMOUNTS, "", sheet.place, seen, "They were read as cumulative.", remedy)


def _frequent_falls(entries: Entries, is_paid: bool) -> list[At]:
    """Increments may hardly fall on average, but those of single years go up and down."""
    after = dict(pairwise(sorted({at.age for at in entries})))
    links = {
        at: later.value / entry.value
        for at, entry in sorted(entries.items())
        if entry.value > 0 and (later := entries.get(At(at.year, after.get(at.age, -1))))
    }
    sharp = SHARP_FALL_IN_PAID if is_paid else SHARP_FALL
    falls = [at for at, link in links.items() if link < sharp]
    return falls if len(falls) >= OFTEN * len(links) else []


def _check_stated(sheet: Sheet, entries: Entries, values: str) -> None:
    changes = _changes(entries)
    if values == "incremental" and len(changes) > 2 and min(changes) >= 1:
        seen = "The amounts never fall with age, which is how cumulative amounts look."
    elif values == "link_ratios" and median(e.value for e in entries.values()) > LIKELY_LINKS[1]:
        seen = "The values are far above 1, which is how amounts look."
    else:
        return
    assumed = f"They were read as `values: {values}` says."
    sheet.doubt(UNLIKELY_VALUES, "", sheet.place, seen, assumed, "Check that key.")
