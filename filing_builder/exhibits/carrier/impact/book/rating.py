"""Rates every policy of a book at once. All money is in whole cents, and halves round up."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import Flags, Integers
from filing_builder.exhibits.carrier.impact.book.policies import (
    A_RATE_PLACES,
    MODIFICATION_PLACES,
    Book,
)
from filing_builder.figures.roots import NoAnswerError

PLACES = 9  # Rates, discounts and caps are whole numbers in units of this decimal place.
CENTS = 100
PAYROLL_UNIT = 100  # A rate is per $100 of payroll.
LARGEST_CENTS = 9e15  # A figure holds every cent up to this.


@dataclass(frozen=True)
class Tariff:
    """One edition of the manual as whole numbers. The first three are by tier and class."""

    rate: Integers
    companion_rate: Integers
    minimum_cents: Integers
    is_a_rated: Flags
    is_per_capita: Flags
    expense_constant_cents: int
    layer_start_cents: Integers
    layer_discount: Integers


@dataclass(frozen=True, eq=False)
class Rating:
    """Amounts in cents. The first two are for each row, and the others for each policy."""

    class_premium: Integers
    companion_premium: Integers
    manual: Integers
    modified: list[Integers]  # after each modification in turn
    discount: Integers
    minimum: Integers
    premium: Integers

    @property
    def standard(self) -> Integers:
        return self.modified[-1] if self.modified else self.manual


def rate_book(book: Book, tariff: Tariff) -> Rating:
    at = _in_tariff(book, tariff)

    # A class's premium is its payroll / 100 x its rate, or its persons x its rate, to the cent.
    rates = row_rates(book, tariff)
    per_dollar = np.where(tariff.is_per_capita[book.class_position], rates * PAYROLL_UNIT, rates)
    class_premium = times(book.exposure_hundredths, per_dollar, PLACES + 2)
    companion_rates = np.where(book.lists_companion, 0, tariff.companion_rate.take(at))
    companion_premium = times(book.exposure_hundredths, companion_rates, PLACES + 2)
    manual = sums(book.policy, len(book), class_premium + companion_premium)

    # Each modification applies in turn, to the cent, which gives the standard premium.
    standard, modified = manual, []
    for factors in book.modifications.values():
        standard = times(standard, factors, MODIFICATION_PLACES)
        modified.append(standard)

    # Each layer's discount applies to the premium within it, to the cent.
    discount = np.zeros(len(book), np.int64)
    layers = within_layers(standard, tariff.layer_start_cents)
    for within, share in zip(layers, tariff.layer_discount, strict=True):
        discount += times(within, share, PLACES)

    # The expense constant is added, the sum goes to the dollar, and the highest minimum applies.
    dollars = (standard - discount + tariff.expense_constant_cents + CENTS // 2) // CENTS
    minimum = np.zeros(len(book), np.int64)
    np.maximum.at(minimum, book.policy, tariff.minimum_cents.take(at))
    premium = np.maximum(dollars * CENTS, minimum)
    return Rating(class_premium, companion_premium, manual, modified, discount, minimum, premium)


def _in_tariff(book: Book, tariff: Tariff) -> Integers:
    """Each row's position in an array by tier and class, counted row by row."""
    return np.asarray(book.tier.take(book.policy) * tariff.rate.shape[1] + book.class_position)


def row_rates(book: Book, tariff: Tariff) -> Integers:
    """An "a" rated class is charged the rate that the book gives for the risk."""
    rates = tariff.rate.take(_in_tariff(book, tariff))
    if book.a_rate is None:
        return np.asarray(rates)
    own = book.a_rate * 10 ** (PLACES - A_RATE_PLACES)
    return np.where(tariff.is_a_rated[book.class_position], own, rates)


def capped(old: Integers, new: Integers, rise: int | None, fall: int | None) -> Integers:
    """The premium held within the caps, to the last whole dollar that does not pass them.

    A policy with no current premium has no percentage change, and so is not capped.
    """
    held, dollars = new, old // CENTS
    if rise is not None:
        held = np.minimum(held, old + times(dollars, rise, PLACES, round_down=True) * CENTS)
    if fall is not None:
        held = np.maximum(held, old - times(dollars, fall, PLACES, round_down=True) * CENTS)
    return np.where(old > 0, held, new)


def within_layers(standard: Integers, starts: Integers) -> list[Integers]:
    ends = [*starts[1:], np.iinfo(np.int64).max][: len(starts)]
    return [np.clip(standard, a, b) - a for a, b in zip(starts, ends, strict=True)]


def sums(group: Integers, size: int, amounts: Integers) -> Integers:
    totals = np.zeros(size, np.int64)
    np.add.at(totals, group, amounts)
    return totals


def times(amounts: Integers, factors: Any, places: int, round_down: bool = False) -> Integers:
    """Exactly `amounts` x `factors` / 10^`places`, as whole numbers. Neither may be negative."""
    import pandas

    if not np.any(factors):
        return np.zeros_like(amounts)
    common = np.gcd.reduce([10**places, *pandas.unique(np.ravel(factors))])
    factors, scale = np.asarray(factors) // common, 10**places // int(common)
    most = int(amounts.max()) * int(factors.max())
    may_be_too_large = most * len(amounts) > LARGEST_CENTS * scale
    if may_be_too_large and float((amounts * factors.astype(float)).sum()) / scale > LARGEST_CENTS:
        found = "The book's premium is too large to hold to the cent."
        raise NoAnswerError(found, "Check its payrolls and the rates.")
    if most >= 2**62:  # Python's integers cannot overflow.
        amounts, factors = amounts.astype(object), factors.astype(object)
    half = 0 if round_down else scale // 2
    return np.asarray((amounts * factors + half) // scale, dtype=np.int64)
