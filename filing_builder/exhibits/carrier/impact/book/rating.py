"""Rates every policy of a book at once. All money is in whole cents, and halves round up."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from filing_builder.exhibits.carrier.impact.algorithm.order import CONSTANTS, Does, Step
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
    """One edition of the manual as whole numbers. The first four are by tier and class."""

    rate: Integers
    companion_rate: Integers
    minimum_cents: Integers
    loss_constant_cents: Integers
    is_a_rated: Flags
    is_per_capita: Flags
    is_on_payroll: Flags
    expense_constant_cents: Integers  # by tier
    layer_start_cents: Integers
    layer_discount: Integers
    # These are by tier and option. A flat charge is in cents, as floors and ceilings are.
    prices: dict[Step, Integers]
    floors: dict[Step, Integers]
    ceilings: dict[Step, Integers]

    def content(self) -> bytes:
        parts = vars(self).values()
        arrays = (
            a for part in parts for a in (part.values() if isinstance(part, dict) else [part])
        )
        return b"|".join(array.tobytes() for array in arrays)


@dataclass(frozen=True, eq=False)
class Rating:
    """Amounts in cents. The first two are for each row, and the others for each policy."""

    class_premium: Integers
    companion_premium: Integers
    manual: Integers
    standard: Integers
    added: dict[Step, Integers]  # by each step, in order. A credit is below zero.
    minimum: Integers
    premium: Integers


def rate_book(book: Book, tariff: Tariff) -> Rating:
    at = _in_tariff(book, tariff)

    # A class's premium is its payroll / 100 x its rate, or its persons x its rate, to the cent.
    rates = row_rates(book, tariff)
    per_dollar = np.where(tariff.is_per_capita[book.class_position], rates * PAYROLL_UNIT, rates)
    class_premium = times(book.exposure_hundredths, per_dollar, PLACES + 2)
    companion_rates = np.where(book.lists_companion, 0, tariff.companion_rate.take(at))
    companion_premium = times(book.exposure_hundredths, companion_rates, PLACES + 2)
    manual = sums(book.policy, len(book), class_premium + companion_premium)

    def highest(by_class: Integers) -> Integers:
        found = np.zeros(len(book), np.int64)
        if by_class.any():
            np.maximum.at(found, book.policy, by_class.take(at))
        return found

    minimum = highest(tariff.minimum_cents)
    constants = {
        Does.LOSS_CONSTANT: highest(tariff.loss_constant_cents),
        Does.EXPENSE_CONSTANT: tariff.expense_constant_cents.take(book.tier),
    }

    # Each step changes the premium so far by a whole number of cents.
    so_far, subtotals, added = manual, {"manual premium": manual}, {}
    for number, step in enumerate(book.steps):
        if step.does is Does.STANDARD:
            subtotals[step.does.value] = so_far
            continue
        if step.does is Does.FACTOR:
            factors = book.modifications[step.columns[0]]
            amount = times(so_far, factors, MODIFICATION_PLACES) - so_far
        elif step.does is Does.DISCOUNT:
            amount = -_discount(subtotals[Does.STANDARD.value], tariff)
        elif step.does in CONSTANTS:
            amount = constants[step.does]
            if step in tariff.ceilings:
                amount = np.clip(tariff.ceilings[step] - so_far, 0, amount)
        elif step.does is Does.MINIMUM:
            later = (constants[s.does] for s in book.steps[number:] if s.does in CONSTANTS)
            amount = np.maximum(minimum - sum(later) - so_far, 0)
        else:
            amount = _priced(book, tariff, step, subtotals[step.of] if step.of else so_far)
        added[step] = np.maximum(amount, -so_far)  # No credit takes a premium below zero.
        so_far = so_far + added[step]

    premium, standard = (so_far + CENTS // 2) // CENTS * CENTS, subtotals[Does.STANDARD.value]
    return Rating(class_premium, companion_premium, manual, standard, added, minimum, premium)


def _discount(standard: Integers, tariff: Tariff) -> Integers:
    """Each layer's discount applies to the premium within it, to the cent."""
    discount = np.zeros_like(standard)
    layers = within_layers(standard, tariff.layer_start_cents)
    for within, share in zip(layers, tariff.layer_discount, strict=True):
        discount += times(within, share, PLACES)
    return discount


def _priced(book: Book, tariff: Tariff, step: Step, premium: Integers) -> Integers:
    """What a charge or a credit adds."""
    amount = price = for_each_policy(book, step, tariff.prices[step])
    if step.does is Does.PAYROLL_CHARGE:
        amount = times(total_payroll(book, tariff), price, PLACES + 2)
    elif step.does is not Does.FLAT_CHARGE:
        amount = times(premium, price, PLACES)
    if step.floors:
        amount = np.maximum(amount, for_each_policy(book, step, tariff.floors[step]))
    return -amount if step.does is Does.CREDIT else amount


def for_each_policy(book: Book, step: Step, by_tier_and_option: Integers) -> Integers:
    taken = book.taken[step]
    return np.asarray(by_tier_and_option[(book.tier, *taken.options)] * taken.count)


def total_payroll(book: Book, tariff: Tariff) -> Integers:
    """A supplemental code repeats the payroll of another class, and persons are not payroll."""
    cents = book.exposure_hundredths * tariff.is_on_payroll[book.class_position]
    return sums(book.policy, len(book), cents)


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
