"""Warns of a typed selection or tail that the triangle's own links do not support."""

from statistics import median

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.development.triangle import Triangle
from filing_builder.figures.formula_tree import Block
from filing_builder.values.axis import Array

MARGIN = 1.25  # the multiple by which a selection may lie outside the links of its age
MOST_PERIODS = 30  # A long tail is worth many periods of the last development, but not more.


def check_selection(exhibit: Exhibit, triangle: Triangle, age: int, selection: Block) -> None:
    links = triangle.links[age].values()

    def check(value: Array) -> None:
        if links and not min(links) / MARGIN <= value <= max(links) * MARGIN:
            among = f"the links from age {age} run from {min(links):.3f} to {max(links):.3f}"
            _warn(exhibit, selection, f"{float(value):.3f} is selected, but {among}.")

    exhibit.require(selection, check)


def check_tail(exhibit: Exhibit, triangle: Triangle, tail: Block) -> None:
    links = [link for age in triangle.ages[-3:-1] for link in triangle.links[age].values()]

    def check(value: Array) -> None:
        if links and value > max(MARGIN, 1 + MOST_PERIODS * (median(links) - 1)):
            last = f"the last links are only about {median(links):.3f}"
            _warn(exhibit, tail, f"The tail is {float(value):.3f}, but {last}.")

    exhibit.require(tail, check)


def _warn(exhibit: Exhibit, factor: Block, found: str) -> None:
    remedy = "Check its digits, and that it is for this age."
    exhibit.draft.problems.warn(
        "far-from-links", factor.name, factor.place_at(()), found, "It was used as it is.", remedy
    )
