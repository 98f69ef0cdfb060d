"""Tells amounts from link ratios, and cumulative amounts from incremental ones."""

import re
from itertools import pairwise
from statistics import median

from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading.found import Found
from filing_builder.exhibits.development.reading.shape import cell_names
from filing_builder.exhibits.development.reading.sheet import Sheet
from filing_builder.exhibits.development.triangle import At, Entries, Triangle
from filing_builder.problems import refuse

# Reported losses can fall as reserves are taken down, but they seldom lose much of their peak.
SURELY_FALLING, PERHAPS_FALLING = 0.5, 0.75
LIKELY_LINKS = (0.5, 20)
UNUSUAL_MULTIPLE = 4
_CHOICE = "Add `values: {}` or `values: {}` to the exhibit."


def what_it_holds(sheet: Sheet, entries: Entries, found: Found, spec: Development) -> str:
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
    seen = f"The amounts fall with age, to {share:.0%} of their peak, as incremental amounts do."
    changes = _changes(entries)
    if share < SURELY_FALLING:
        raise refuse(sheet.place, seen, remedy)
    has_a_hump = rise > 1.2 and share < 0.95
    if share < PERHAPS_FALLING or has_a_hump or (share < 0.9 and len(changes) < 4):
        sheet.doubt(
            "falling-amounts", "", sheet.place, seen, "They were read as cumulative.", remedy
        )


def _check_stated(sheet: Sheet, entries: Entries, values: str) -> None:
    changes = _changes(entries)
    if values == "incremental" and len(changes) > 2 and min(changes) >= 1:
        seen = "The amounts never fall with age, which is how cumulative amounts look."
    elif values == "link_ratios" and median(e.value for e in entries.values()) > LIKELY_LINKS[1]:
        seen = "The values are far above 1, which is how amounts look."
    else:
        return
    assumed = f"They were read as `values: {values}` says."
    sheet.doubt("unlikely-values", "", sheet.place, seen, assumed, "Check that key.")


def _check_newest_year(sheet: Sheet, triangle: Triangle, entries: Entries) -> None:
    """It has no link that would show a slip, so it is compared with the years before it."""
    newest = max(entries)
    before = [entries.get(At(newest.year - back, newest.age)) for back in (1, 2, 3)]
    values, value = [each.value for each in before if each], entries[newest].value
    if triangle.holds == "link_ratios" or not values or value <= 0 or min(values) <= 0:
        return
    if not min(values) / UNUSUAL_MULTIPLE < value < max(values) * UNUSUAL_MULTIPLE:
        sheet.doubt(
            "unusual-amount",
            str(newest.year),
            entries[newest].place,
            f"The amount of {newest.year} at age {newest.age} is {value:,.12g}, but that of the "
            f"year before is {values[0]:,.12g}.",
            "It was developed as it is.",
            "Check its digits and its unit.",
        )


def check_amounts(sheet: Sheet, triangle: Triangle, excluded: set[At]) -> None:
    """Zeros give no link, and a slip in one amount gives a link that is unlike its neighbors."""
    entries = triangle.entries | triangle.earlier
    if triangle.holds == "incremental":
        entries = {
            at: entry._replace(
                value=sum(e.value for (y, a), e in entries.items() if y == at.year and a <= at.age)
            )
            for at, entry in entries.items()
        }
    if low := sorted(at for at, entry in entries.items() if entry.value <= 0):
        sheet.doubt(
            "zero-amount",
            "",
            entries[low[0]].place,
            f"The value is zero or negative for {cell_names(low)}.",
            "No link was taken from or to a zero, and negative values were used as they are.",
            "Check these values, and empty any cell that has no data.",
        )
    _check_newest_year(sheet, triangle, entries)
    ends = triangle.entries if triangle.holds == "pairs" else entries
    for age in triangle.ages[:-1]:
        links = {At(year, age): entries[At(year, age)].value for year in triangle.linked_years(age)}
        if triangle.holds != "link_ratios":
            links = {
                at: ends[At(at.year, triangle.after(age))].value / v for at, v in links.items()
            }
        usual = median(links.values()) if len(links) > 2 else 1
        limit = UNUSUAL_MULTIPLE if len(links) > 2 or age != triangle.ages[0] else 50
        for at, link in links.items():
            if link > 0 and at not in excluded and not usual / limit < link < usual * limit:
                sheet.doubt(
                    "unusual-link",
                    str(at.year),
                    entries[at].place,
                    f"The link of {at.year} from age {age} is {link:,.3f}, where about "
                    f"{usual:,.3f} would be usual.",
                    "It was used in the averages.",
                    "Check the year's values, or leave the link out with `exclude`.",
                )
