"""The pages that list classes, and the words that they are given."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import Any

from filing_builder.drafting.exhibit import CONTINUED, Exhibit
from filing_builder.exhibits.carrier.classes import Basis, RatingClass, Standing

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
