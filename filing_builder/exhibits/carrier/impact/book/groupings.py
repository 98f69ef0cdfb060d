"""The groups in which a book's policies are counted: by their change, size and class."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from filing_builder.drafting.inputs import typed_number
from filing_builder.exhibits.carrier.impact.book.cells import Flags, Integers
from filing_builder.exhibits.carrier.impact.book.policies import MODIFICATION_PLACES, Book
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, sums, times
from filing_builder.exhibits.carrier.units import RATE_CHANGE, TENTHS
from filing_builder.figures import units
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Axis, key_of

BASIS_POINTS = 10_000
USUAL_BANDS = range(-2_000, 2_001, 500)
USUAL_SIZES = (1_000, 5_000, 10_000, 25_000, 100_000, 250_000)
MOST_EDGES = 24
MOST_BANDS, FURTHEST_EDGE = 100, 50_000  # of increases, where the filer gives a width
BAND_WIDTH = units.Unit("a band's width", TENTHS, low=0.01, high=0.5, bare_up_to=0.5)
MODIFICATIONS = Axis.labeled(
    "modification",
    {
        "large_credit": "Under 0.90",
        "credit": "0.90 to under 1.00",
        "none": "1.00",
        "debit": "Over 1.00 to 1.10",
        "large_debit": "Over 1.10",
    },
)
FEWEST_POLICIES = 3  # With two, either employer could work out the other's figures.


def _edges(typed: list[Typed], unit: units.Unit, name: str, scale: int) -> set[int]:
    if len(typed) > MOST_EDGES:
        found = f"{name} has {len(typed)} edges, and {MOST_EDGES} is the most that fit."
        raise refuse(typed[0].place, found, "Remove some.")
    return {round(typed_number(each, unit, name).value * scale) for each in typed}


@dataclass(frozen=True)
class Bands:
    """Bands of change. No change is a band of its own, and each other one includes its end that
    is further from zero. So a policy at a cap of 15% is in the band from 10% to 15%."""

    edges: list[int]  # in basis points, with zero twice
    axis: Axis

    @classmethod
    def of(cls, typed: list[Typed] | None, width: Typed | None) -> "Bands":
        """Bands of one width run further than any change is likely to."""
        given = _edges(typed, RATE_CHANGE, "bands", BASIS_POINTS) if typed else set(USUAL_BANDS)
        if width:
            [step] = _edges([width], BAND_WIDTH, "band_width", BASIS_POINTS)
            most = min(MOST_BANDS * step, FURTHEST_EDGE)
            given = {-edge for edge in range(0, BASIS_POINTS, step)} | {*range(0, most + 1, step)}
        edges = sorted([*(given - {0}), 0, 0])
        words = [f"{edge / 100:g}" for edge in edges]
        labels = {"lowest": f"Below {words[0]}"}
        for low, high in pairwise(words):
            if low == high:
                labels["none"] = "None"
            elif low.startswith("-"):
                labels[f"down_{key_of(low)}"] = f"{low} to {high}"
            else:
                labels[f"up_{key_of(high)}"] = f"{low} to {high}"
        return cls(edges, Axis.labeled("band", labels | {"highest": f"Over {words[-1]}"}))

    def positions(self, old_cents: Integers, new_cents: Integers) -> Integers:
        points = basis_points(old_cents, new_cents)
        return np.asarray(np.searchsorted(self.edges, points + (points < 0)) + (points == 0))


def basis_points(old_cents: Integers, new_cents: Integers) -> Integers:
    """Each change, rounded away from zero, so that it is beyond an edge only if the exact one is.

    >>> basis_points(np.array([100_000, 300]), np.array([110_000, 200])).tolist()
    [1000, -3334]
    """
    old, change = old_cents // CENTS, (new_cents - old_cents) // CENTS
    size = -(-np.abs(change) * BASIS_POINTS // np.maximum(old, 1))
    return np.asarray(np.sign(change) * np.where(old > 0, size, FURTHEST_EDGE + 1))


@dataclass(frozen=True)
class Sizes:
    """Bands of current premium. Each includes its lower end."""

    edges: list[int]
    axis: Axis

    @classmethod
    def of(cls, typed: list[Typed] | None) -> "Sizes":
        edges = sorted(_edges(typed or [], units.DOLLARS, "sizes", 1) - {0} or USUAL_SIZES)
        labels = {"from_0": f"Under ${edges[0]:,}"}
        labels |= {f"from_{low}": f"${low:,} to ${high - 1:,}" for low, high in pairwise(edges)}
        labels[f"from_{edges[-1]}"] = f"${edges[-1]:,} or more"
        return cls(edges, Axis.labeled("size", labels))

    def positions(self, premium_cents: Integers) -> Integers:
        return np.searchsorted(self.edges, premium_cents // CENTS, side="right").astype(np.int64)


def by_modification(book: Book) -> Integers:
    """Each policy's row of MODIFICATIONS, by the product of its factors."""
    one = 10**MODIFICATION_PLACES
    product = np.full(len(book), one)
    for factors in book.modifications.values():
        product = times(product, factors, MODIFICATION_PLACES)
    starts = [one * 9 // 10, one, one + 1, one * 11 // 10 + 1]
    return np.searchsorted(starts, product, side="right").astype(np.int64)


def governing_classes(book: Book, is_supplemental: Flags) -> Integers:
    """Each policy's class with the most payroll, or the first of them in order of code."""
    count = len(is_supplemental)
    pairs, group = np.unique(book.policy * count + book.class_position, return_inverse=True)
    policy, position = np.divmod(pairs, count)
    payroll = sums(group, len(pairs), book.exposure_hundredths)
    payroll = np.where(is_supplemental[position], 0, payroll + 1)
    most, first = np.zeros(len(book), np.int64), np.full(len(book), count)
    np.maximum.at(most, policy, payroll)
    leads = payroll == most[policy]
    np.minimum.at(first, policy[leads], position[leads])
    return first


def fewest_policies(typed: Typed | None) -> int:
    if typed is None:
        return FEWEST_POLICIES
    if not typed.isdecimal() or int(typed) < 1:
        found = f"fewest_policies is `{typed}`."
        raise refuse(typed.place, found, "Give a whole number of 1 or more.")
    return int(typed)


def classes_shown(book: Book, count: int, fewest: int) -> Flags:
    """Which of the `count` listed classes have enough policies for a row of their own.

    The others share a row. If that has too few as well, the smallest shown class joins it.
    """
    import pandas

    policy, position = np.divmod(pandas.unique(book.policy * count + book.class_position), count)
    policies = np.bincount(position, minlength=count)
    shown = policies >= fewest
    if shown.any() and 0 < len(np.unique(policy[~shown[position]])) < fewest:
        shown[np.flatnonzero(shown)[policies[shown].argmin()]] = False
    return shown
