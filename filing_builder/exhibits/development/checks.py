"""What the development and blend exhibits require of their selections, tails and weights."""

import re
from itertools import combinations, pairwise
from statistics import median

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.development.choices import Average, Choices
from filing_builder.exhibits.development.keys import Blend, Development
from filing_builder.exhibits.development.triangle import Triangle, ages_in_a_year
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import listed, refuse
from filing_builder.problems.catalog.indication import (
    FAR_FROM_LINKS,
    FITTED_TAIL,
    NO_TAIL,
    SAME_LOSSES,
    UNLIKE_ESTIMATES,
)
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Array, Axis
from filing_builder.values.years import parse_year

MARGIN = FAR_FROM_LINKS["margin"]
OTHERWISE = "Type the tail, or fit other ages with `tail_fit: {from_age: ...}`."


def check_selection(exhibit: Exhibit, triangle: Triangle, age: int, selection: Block) -> None:
    """Warns of a typed selection that the links of its age do not support."""
    links = triangle.links[age].values()

    def check(value: Array) -> None:
        if links and not min(links) / MARGIN <= value <= max(links) * MARGIN:
            among = f"the links from age {age} run from {min(links):.3f} to {max(links):.3f}"
            _warn(exhibit, selection, f"{float(value):.3f} is selected, but {among}.")

    exhibit.require(selection, check)


def check_tail(exhibit: Exhibit, triangle: Triangle, tail: Block) -> None:
    """Warns of a typed tail that the last links do not support."""
    links = [link for age in triangle.ages[-3:-1] for link in triangle.links[age].values()]

    def check(value: Array) -> None:
        if links and value > max(MARGIN, 1 + FAR_FROM_LINKS["periods"] * (median(links) - 1)):
            last = f"the last links are only about {median(links):.3f}"
            _warn(exhibit, tail, f"The tail is {float(value):.3f}, but {last}.")

    exhibit.require(tail, check)


def check_fitted_tail(exhibit: Exhibit, selected: Block, tail: Block) -> None:
    """The curve passes over links that are not above 1, so it may go on where they have stopped."""

    def check(links: Array, value: Array) -> None:
        if links[-2:].max() <= 1 and value > FITTED_TAIL["most"]:
            exhibit.draft.problems.warn(
                FITTED_TAIL,
                exhibit.name,
                exhibit.place,
                f"The fitted tail is {float(value):.3f}, but the last two selected links are "
                f"{links[-2]:.3f} and {links[-1]:.3f}.",
                "It was used, although the curve is fitted only to the links above 1.",
                OTHERWISE,
            )

    exhibit.require(selected, check, tail)


def development_has_ended(exhibit: Exhibit, triangle: Triangle, selected: Block) -> None:
    def check(links: Array) -> None:
        if links[-1] > NO_TAIL["most"]:
            exhibit.draft.problems.warn(
                NO_TAIL,
                exhibit.name,
                exhibit.place,
                f"The last selected link is {links[-1]:.3f}, but there is no tail.",
                f"The amounts at age {triangle.ages[-1]} were taken as ultimate.",
                "Give a `tail`, even if it is 1.000, or select another last link.",
            )

    exhibit.require(selected, check)


def _warn(exhibit: Exhibit, factor: Block, found: str) -> None:
    remedy = "Check its digits, and that it is for this age."
    exhibit.draft.problems.warn(
        FAR_FROM_LINKS, factor.name, factor.place_at(()), found, "It was used as it is.", remedy
    )


def is_rounded(spec: Development) -> None:
    if spec.rounding == "none":
        found = "`stepwise` takes factors as they are printed, but nothing is rounded."
        raise refuse(spec.place, found, "Add `rounding: factors` or `rounding: all`.")


def suits_mack(spec: Development, triangle: Triangle, choices: Choices) -> None:
    if triangle.holds in ("pairs", "link_ratios"):
        needed = "one amount for each year and age"
    elif any(entry.value < 0 for entry in triangle.to_date.values()):
        needed = "amounts that are not negative"
    elif set(choices.selected.values()) != {Average("weighted")}:
        needed = "the weighted average of all years to be selected at every age"
    elif spec.tail_fit if spec.tail is None else not re.fullmatch(r"1(\.0*)?", spec.tail):
        needed = "development that ends at the last age, with no tail"
    else:
        return
    remedy = "Remove `standard_error`, or ask for it in a second exhibit that has that."
    raise refuse(spec.place, f"Mack's standard error needs {needed}.", remedy)


def latest_is_not_given(spec: Development) -> None:
    if spec.latest is not None:
        found = "`latest` is for a triangle of link ratios, but this one has amounts."
        raise refuse(spec.latest.place, found, "Remove `latest`.")


def newest_year_is_there(
    exhibit: Exhibit, spec: Development, triangle: Triangle, ages: dict[int, int]
) -> None:
    """The newest year has no link yet, so it is easily left out of matched pairs and of `latest`.
    It is not missed if the filing's own years end before it. `ages` are those of the ultimates."""
    if triangle.holds not in ("pairs", "link_ratios"):
        return
    last, filing = max(ages), exhibit.draft.spec
    a_year = ages_in_a_year(triangle.ages, ages)
    has_a_later = ages[last] - a_year >= triangle.ages[0]
    needed = [parse_year(year) or 0 for year in filing.policy_years or filing.accident_years or ()]
    if not has_a_later or (needed and max(needed) <= last):
        return
    remedy = "Add its latest amount."
    if triangle.holds == "pairs":
        remedy = "Add a row for it, with its latest amount and an empty earlier one."
    exhibit.draft.problems.warn(
        ROW_LEFT_OUT,
        f"{exhibit.name}/{last + 1}",
        triangle.place if spec.latest is None else spec.latest.place,
        f"{last} has reached age {ages[last]}, but there is no amount for {last + 1}.",
        f"The ultimates and their total end with {last}.",
        remedy,
    )


def curve_falls(exhibit: Exhibit, spec: Development, points: Block, slope: Block) -> None:
    def check(count: Array, fall: Array) -> None:
        if count < 2:
            raise refuse(spec.place, "A fitted tail needs two selected links above 1.", OTHERWISE)
        if fall >= 0:
            found = "The selected links do not fall toward 1, so no tail can be fitted."
            raise refuse(spec.place, found, OTHERWISE)

    exhibit.require(points, check, slope)


def ages_are_even(spec: Development, ages: tuple[int, ...]) -> None:
    if len({b - a for a, b in pairwise(ages)}) > 1:
        raise refuse(spec.place, "A tail cannot be fitted to unevenly spaced ages.", OTHERWISE)


def blend_has_two_sources(spec: Blend) -> None:
    if len(spec.weights) < 2:
        remedy = "Give each a weight, as in `weights: {paid: 50%, incurred: 50%}`."
        raise refuse(spec.place, "A blend needs at least two estimates.", remedy)


def shared_years(exhibit: Exhibit, ultimates: list[Block]) -> Axis:
    """One estimate may go further back than another, but they must end with the same year."""
    each_years = [ultimate.axes[0].keys for ultimate in ultimates]
    if len({years[-1] for years in each_years}) > 1:
        ends = listed(f"{u.exhibit} with {u.axes[0].keys[-1]}" for u in ultimates)
        found = f"The estimates end with different years: {ends}."
        raise refuse(exhibit.place, found, "Bring the triangles up to the same valuation.")
    shortest = min(each_years, key=len)
    return Axis.of("year", shortest)


def triangles_differ(exhibit: Exhibit, triangles: dict[Typed, Triangle]) -> None:
    """Paid and incurred losses that agree in every cell were probably read from one place."""
    values = {
        name: {at: entry.value for at, entry in triangle.entries.items()}
        for name, triangle in triangles.items()
    }
    for first, second in combinations(values, 2):
        if values[first] == values[second]:
            exhibit.draft.problems.warn(
                SAME_LOSSES,
                exhibit.name,
                second.place,
                f"{first} and {second} have the same triangle.",
                "They were blended as two estimates.",
                "Check which file, sheet and range each one reads.",
            )


def check_blend(
    exhibit: Exhibit, years: Axis, weights: list[Block], estimates: list[Block]
) -> None:
    def add_to_one(*values: Array) -> None:
        added = np.sum(values, axis=0)
        for row in np.flatnonzero(abs(added - 1) > 1e-6)[:1].tolist():
            found = f"The weights of {years.keys[row]} add to {added[row] * 100:.6g}%."
            raise refuse(weights[0].place_at((row,)), found, "Make them add to 100%.")

    def are_alike(*values: Array) -> None:
        totals = np.sum(values, axis=1)
        if totals.max() > UNLIKE_ESTIMATES["most"] * totals.min():
            exhibit.draft.problems.warn(
                UNLIKE_ESTIMATES,
                exhibit.name,
                exhibit.place,
                f"The estimates total from {totals.min():,.0f} to {totals.max():,.0f}.",
                "They were blended as they are.",
                "Check that they are of the same losses, and in the same unit.",
            )

    exhibit.require(weights[0], add_to_one, *weights[1:])
    exhibit.require(estimates[0], are_alike, *estimates[1:])
