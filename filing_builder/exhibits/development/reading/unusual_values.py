"""Finds values that are unlike the rest of their triangle, as slips in typing or pasting are."""

import math
from collections.abc import Iterable
from statistics import median

from filing_builder.exhibits.development.reading.shape import cell_names
from filing_builder.exhibits.development.reading.sheet import Sheet
from filing_builder.exhibits.development.triangle import At, Entry, Triangle
from filing_builder.problems.catalog.triangles import (
    UNUSUAL_AMOUNT,
    UNUSUAL_LINK,
    ZERO_AMOUNT,
)

# How far the links of an age may scatter, in multiples of the scatter of the others at that age,
# or, where there are too few, of those at the age before.
TIMES_THE_SCATTER, TIMES_THE_AGE_BEFORE = 8, 4


def check_values(sheet: Sheet, triangle: Triangle, excluded: set[At]) -> None:
    _check_zeros(sheet, triangle)
    _check_links(sheet, triangle, excluded)
    if triangle.holds != "link_ratios":
        _check_newest_year(sheet, triangle)


def _check_zeros(sheet: Sheet, triangle: Triangle) -> None:
    """The years before a company wrote any business are all zero, and are no slip."""
    entries = triangle.to_date
    first_year = min(at.year for at, entry in entries.items() if entry.value)
    if low := sorted(at for at in entries if entries[at].value <= 0 and at.year >= first_year):
        sheet.doubt(
            ZERO_AMOUNT,
            "",
            triangle.to_date[low[0]].place,
            f"The value is zero or negative for {cell_names(low)}.",
            "No link was taken from or to a zero, and negative values were used as they are.",
            "Check these values, and empty any cell that has no data.",
        )


def _check_links(sheet: Sheet, triangle: Triangle, excluded: set[At]) -> None:
    before: list[float] = []
    for age in triangle.ages[:-1]:
        links = {year: link for year, link in triangle.links[age].items() if link > 0}
        usual = median(links.values()) if len(links) > 2 else 1
        for year, link in links.items():
            others = [each for other, each in links.items() if other != year]
            if len(links) > 2:
                limit = _limit([each / usual for each in others], TIMES_THE_SCATTER)
            elif age == triangle.ages[0]:
                limit = UNUSUAL_LINK["first"]
            else:  # Late links are near 1 if those of the age before are.
                limit = _limit(before, TIMES_THE_AGE_BEFORE)
            ends = (triangle.to_date.get(At(year, each)) for each in (age, triangle.after(age)))
            is_small = triangle.holds != "link_ratios" and _are_small(filter(None, ends))
            if not (At(year, age) in excluded or is_small or usual / limit < link < usual * limit):
                sheet.doubt(
                    UNUSUAL_LINK,
                    str(year),
                    triangle.to_date[At(year, age)].place,
                    f"The link of {year} from age {age} is {link:,.3f}, where about "
                    f"{usual:,.3f} would be usual.",
                    "It was used in the averages.",
                    "Check the year's values, or leave the link out with `exclude`.",
                )
        before = list(links.values())


def _are_small(entries: Iterable[Entry]) -> bool:
    """One claim can multiply amounts of a digit or two."""
    return all(abs(each.value) * 10**each.places < UNUSUAL_LINK["least"] for each in entries)


def _limit(ratios: list[float], times: int) -> float:
    """The multiple by which a link may be off. `ratios` are the nearby links, each divided by the
    usual one.

    >>> _limit([0.99, 1.01], 8), _limit([0.5, 2], 8)
    (1.8, 4.0)
    """
    if len(ratios) < 2:
        return UNUSUAL_LINK["multiple"]
    scatter = max(abs(math.log(ratio)) for ratio in ratios)
    widest = math.log(UNUSUAL_LINK["multiple"])
    return max(math.exp(min(times * scatter, widest)), UNUSUAL_LINK["steady"])


def _check_newest_year(sheet: Sheet, triangle: Triangle) -> None:
    """It has no link that would show a slip, so it is compared with the years before it."""
    entries = triangle.to_date
    newest = max(entries)
    before = [entries.get(At(newest.year - back, newest.age)) for back in (1, 2, 3)]
    values, value = [each.value for each in before if each], entries[newest].value
    if not values or value <= 0 or min(values) <= 0:
        return
    multiple, is_small = (
        UNUSUAL_AMOUNT["multiple"],
        _are_small([entries[newest], *filter(None, before)]),
    )
    if not (is_small or min(values) / multiple < value < max(values) * multiple):
        sheet.doubt(
            UNUSUAL_AMOUNT,
            str(newest.year),
            entries[newest].place,
            f"The amount of {newest.year} at age {newest.age} is {value:,.12g}, but that of the "
            f"year before is {values[0]:,.12g}.",
            "It was developed as it is.",
            "Check its digits and its unit.",
        )
