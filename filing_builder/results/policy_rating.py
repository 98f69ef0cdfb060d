"""One policy's rating, step by step, from the same arrays that the exhibit adds up."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import takewhile, zip_longest
from typing import Any, NamedTuple

import numpy as np

from filing_builder.exhibits.carrier.classes import Basis
from filing_builder.exhibits.carrier.impact.algorithm.order import CONSTANTS, Does, Step
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.policies import MODIFICATION_PLACES, Book
from filing_builder.exhibits.carrier.impact.book.rating import (
    PLACES,
    Rating,
    Tariff,
    for_each_policy,
    row_rates,
    times,
    total_payroll,
    within_layers,
)
from filing_builder.exhibits.carrier.impact.book.study import Study
from filing_builder.figures.figures import Figures
from filing_builder.figures.formats import CHANGE


class RatingStep(NamedTuple):
    """A line of a policy's rating, as it is printed. A heading has only a label."""

    label: str
    current: str = ""
    proposed: str = ""


class _Side(NamedTuple):
    tariff: Tariff
    rating: Rating


def _number(whole: Any, places: int = 2, at_least: int = 2) -> str:
    """A whole number in units of its last place, with every place that it needs."""
    value = Decimal(int(whole)).scaleb(-places)
    return f"{value:,.{max(-int(value.normalize().as_tuple().exponent), at_least)}f}"


def rating_steps(study: Study, figures: Figures, policy: int) -> Iterator[RatingStep]:
    book, evaluation = study.book, figures.evaluation
    old, new = (
        _Side(study.tariff(evaluation, edition), study.rating(evaluation, edition))
        for edition in (study.current, study.manual.proposed)
    )

    def step(label: str, amount: Callable[[Rating], Any]) -> RatingStep:
        return RatingStep(label, *(_number(amount(side.rating)[policy]) for side in (old, new)))

    tier = "".join(
        f", {axis.rows()[study.rows_in(axis)[policy]][1]}" for axis in study.manual.tiers
    )
    yield RatingStep(f"Policy {book.identities[policy]}{tier}, in {book.file}")
    for row in np.flatnonzero(book.policy == policy).tolist():
        yield from _class_steps(study, row, old, new)
    yield RatingStep("The whole policy")
    yield step("Manual premium", lambda rating: rating.manual)
    for each in book.steps:
        yield from _lines(book, each, policy, old, new)
    label = "Premium, to the dollar"
    if book.steps[-1].does is Does.MINIMUM:
        label += " and at least the minimum"
    yield step(label, lambda rating: rating.premium)

    current, final = old.rating.premium[policy], study.final_premium(evaluation)[policy]
    if study.largest_increase or study.largest_decrease:
        yield RatingStep("Premium after the caps", "", _number(final))
    if current:
        yield RatingStep("Change", "", CHANGE.text((final - current) / current))


def _lines(book: Book, step: Step, policy: int, *sides: _Side) -> Iterator[RatingStep]:
    """One step of the order of rating. A charge or credit that the policy lacks has no line."""

    def line(label: str, amounts: Callable[[_Side], Integers]) -> RatingStep:
        return RatingStep(label, *(_number(amounts(side)[policy]) for side in sides))

    def added(side: _Side) -> Integers:
        return abs(side.rating.added[step])

    def so_far(side: _Side) -> Integers:
        done = book.steps[: book.steps.index(step) + 1]
        return side.rating.manual + sum(side.rating.added.get(each, 0) for each in done)

    if step.does is Does.FACTOR:
        factor = _number(book.modifications[step.columns[0]][policy], MODIFICATION_PLACES, 3)
        yield line(f"Times {step.name} of {factor}", so_far)
    elif step.does is Does.STANDARD:
        yield line("Standard premium", so_far)
    elif step.does is Does.DISCOUNT:
        layers = zip_longest(*(_discounts(side, policy) for side in sides), fillvalue="")
        for number, texts in enumerate(layers, 1):
            yield from [RatingStep(f"Discount in layer {number}", *texts)] * any(texts)
        yield line("Less the premium discount", added)
    elif step.does in CONSTANTS:
        yield line(f"Plus the {step.does.value}", added)
    elif step.does is Does.MINIMUM:
        yield line("Minimum premium", lambda side: side.rating.minimum)
        if step is not book.steps[-1]:
            yield line("Plus the balance to the minimum", added)
    elif book.taken[step].count[policy]:
        options = zip(step.options, book.taken[step].options, strict=True)
        name = step.name + "".join(f", {axis.rows()[rows[policy]][1]}" for axis, rows in options)
        if step.does is not Does.FLAT_CHARGE:
            yield RatingStep(name, *(_working(book, step, policy, side) for side in sides))
        if step.floors:
            yield line("At least", lambda s: for_each_policy(book, step, s.tariff.floors[step]))
        yield line(f"{'Less' if step.does is Does.CREDIT else 'Plus'} {name}", added)


def _working(book: Book, step: Step, policy: int, side: _Side) -> str:
    """What a charge or credit is worked out from."""
    price, rating = for_each_policy(book, step, side.tariff.prices[step])[policy], side.rating
    if step.does is Does.PAYROLL_CHARGE:
        payroll = _number(total_payroll(book, side.tariff)[policy], at_least=0)
        return f"{payroll} / 100 x {_number(price, PLACES)}"
    base = (rating.standard if step.of == Does.STANDARD.value else rating.manual)[policy]
    if not step.of:
        base += sum(
            rating.added[each][policy] for each in takewhile(lambda s: s is not step, rating.added)
        )
    return f"{_number(price, PLACES - 2, 1)}% of {_number(base)}"


def _class_steps(study: Study, row: int, *sides: _Side) -> Iterator[RatingStep]:
    book, classes = study.book, study.manual.classes
    each = classes.by_key[classes.listed.keys[book.class_position[row]]]
    exposure = _number(book.exposure_hundredths[row], at_least=0)
    base, words = "Payroll / 100", f"payroll {exposure}"
    if each.basis is Basis.PER_CAPITA:
        base, words = "Persons", f"persons {exposure}"
    if each.replaced_by:
        words += f", proposed as class {classes.listed.label(each.replaced_by)}"
    yield RatingStep(f"Class {each.code} on line {book.line[row]}, {words}")
    yield RatingStep("Rate", *(_number(row_rates(book, s.tariff)[row], PLACES) for s in sides))
    yield RatingStep(f"{base} x rate", *(_number(s.rating.class_premium[row]) for s in sides))
    if any(side.rating.companion_premium[row] for side in sides):
        at = book.tier[book.policy[row]], book.class_position[row]
        rates = (_number(side.tariff.companion_rate[at], PLACES) for side in sides)
        yield RatingStep("Companion code's rate", *rates)
        amounts = (_number(side.rating.companion_premium[row]) for side in sides)
        yield RatingStep(f"{base} x that rate", *amounts)


def _discounts(side: _Side, policy: int) -> list[str]:
    """Each layer's discount as a sum to check. It is empty for a layer that gives none."""
    layers = within_layers(side.rating.standard[[policy]], side.tariff.layer_start_cents)
    return [
        f"{_number(share, PLACES - 2, 1)}% of {_number(within[0])} = "
        f"{_number(times(within, share, PLACES)[0])}"
        if share and within[0]
        else ""
        for within, share in zip(layers, side.tariff.layer_discount, strict=True)
    ]
