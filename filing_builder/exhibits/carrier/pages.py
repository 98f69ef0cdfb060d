"""The pages that list classes, and the words that they are given."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import Any

from filing_builder.drafting.exhibit import CONTINUED, Exhibit
from filing_builder.exhibits.carrier.checks import group_of_each
from filing_builder.exhibits.carrier.classes import Basis, ClassList, RatingClass, Standing
from filing_builder.exhibits.carrier.handoffs import Manual, Multipliers
from filing_builder.exhibits.carrier.keys import RatePages
from filing_builder.values.axis import Axis, key_of

MOST_ROWS = 48
LONGEST_NAME = 48
Entry = dict[str, str | bool]


def stated(exhibit: Exhibit) -> list[str]:
    """The names of the exhibit's lines so far, which tell a page the optional ones that it has."""
    return [block.name_in_exhibit for block in exhibit.blocks]


def _entry(each: RatingClass) -> Entry:
    """`current` and `proposed` have the word that stands in place of a figure, if there is one."""
    name, a_rated = each.name, Standing.A_RATED
    return {
        "key": each.key,
        "code": each.code,
        "marked_code": each.marked_code,
        "name": name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 3].rstrip()}...",
        "current": {a_rated: "(a)", Standing.ABSENT: "New"}.get(each.current, ""),
        "proposed": {a_rated: "(a)", Standing.ABSENT: "Withdrawn"}.get(each.proposed, ""),
        "has_minimum": each.basis is not Basis.SUPPLEMENTAL,
    }


def _in_columns(entries: Sequence[Entry], columns: int) -> Iterator[list[list[Entry | None]]]:
    """The rows of each page. Classes run down a column, and every page has as many rows."""
    height = ceil(len(entries) / (columns * ceil(len(entries) / (columns * MOST_ROWS))))
    for first in range(0, len(entries), columns * height):
        cells: list[Entry | None] = [*entries[first : first + columns * height]]
        cells += [None] * (columns * height - len(cells))
        yield [cells[row::height] for row in range(height)]


def listing(
    exhibit: Exhibit,
    template: str,
    title: str,
    members: Sequence[RatingClass],
    columns: int = 1,
    tier: tuple[str, ...] = (),
    **context: Any,
) -> None:
    """Adds as many pages as the classes need. `tier` has the key of a company or tier, if any."""
    entries, key = [_entry(each) for each in members], ".".join((template, *tier))
    words = {each[side] for each in entries for side in ("current", "proposed")}
    for number, table in enumerate(_in_columns(entries, columns)):
        exhibit.page(
            template,
            title,
            key=f"{key}{CONTINUED}{number}" if number else key,
            indexed=not number,
            table=table,
            stated=stated(exhibit),
            any_names=any(each.name for each in members),
            tier=tier,
            any_a_rated="(a)" in words,
            per_capita=[each.code for each in members if each.basis is Basis.PER_CAPITA],
            **context,
        )


def loss_costs(exhibit: Exhibit, classes: ClassList, source: str) -> None:
    members = list(classes.by_key.values())
    has_rates = any(block.name.endswith("_bureau_rate") for block in exhibit.blocks)
    columns = 2 if has_rates else 3
    listing(exhibit, "page", exhibit.title, members, columns, source_name=source)


def rate_pages(exhibit: Exhibit, spec: RatePages, manual: Manual, multipliers: Multipliers) -> None:
    classes, members = manual.classes, list(manual.classes.by_key.values())
    staying = [each for each in members if not each.is_withdrawn]
    tiers: list[tuple[tuple[str, ...], str]] = [((), "")]
    if manual.tiers:
        tiers = [((key,), f": {name}") for key, name in manual.tiers[0].rows()]
    footnotes = [
        (mark, text, codes)
        for mark, text in classes.footnotes.items()
        if (codes := [each.code for each in staying if mark in each.marks])
    ]

    for tier, name in tiers:
        title = exhibit.title + name
        listing(exhibit, "rates", title, staying, 3, tier, any_marks=bool(footnotes))
    exhibit.page(
        "values",
        "Rating Values and Footnotes",
        stated=stated(exhibit),
        any_per_capita=any(each.basis is Basis.PER_CAPITA for each in staying),
        multiplier=multipliers.name,
        multiplier_rows=multipliers.axes[0].rows() if multipliers.axes else [],
        discounts=manual.discounts.name if manual.discounts else "",
        other_values=[f"value.{key_of(label)}" for label in spec.rating_values],
        footnotes=footnotes,
        companions=[
            (each.code, classes.by_key[each.companion].code)
            for each in staying
            if each.companion and not classes.by_key[each.companion].is_withdrawn
        ],
        a_rated=[each.code for each in staying if each.proposed is Standing.A_RATED],
        new_classes=[each.code for each in staying if classes.is_new(each)],
        withdrawn=[
            (each.code, each.replaced_by and classes.by_key[each.replaced_by].code)
            for each in members
            if each.is_withdrawn
        ],
        class_groups=_class_groups(staying, *multipliers.axes)
        if multipliers.by_class_group
        else [],
    )
    for tier, name in tiers if manual.current else ():
        listing(exhibit, "comparison", f"Current and Proposed Rates{name}", members, 1, tier)


def _class_groups(classes: list[RatingClass], groups: Axis) -> list[tuple[str, list[str]]]:
    """Each group's name, with the codes of its classes."""
    rated = [each for each in classes if each.proposed is Standing.RATED]
    pairs = list(zip(rated, group_of_each(rated, groups), strict=True))
    return [
        (name, [each.code for each, group in pairs if group == key]) for key, name in groups.rows()
    ]
