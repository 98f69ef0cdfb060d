"""One policy's rating, step by step, from the same arrays that the exhibit adds up."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from filing_builder.exhibits.carrier.classes import Basis
from filing_builder.exhibits.carrier.impact.book.policies import MODIFICATION_PLACES
from filing_builder.exhibits.carrier.impact.book.rating import (
    PLACES,
    Rating,
    Tariff,
    row_rates,
    times,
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

    tier = "".join(f", {axis.label(axis.keys[book.tier[policy]])}" for axis in study.manual.tiers)
    yield RatingStep(f"Policy {book.identities[policy]}{tier}, in {book.file}")
    for row in np.flatnonzero(book.policy == policy).tolist():
        yield from _class_steps(study, row, old, new)
    yield RatingStep("The whole policy")
    yield step("Manual premium", lambda rating: rating.manual)
    for number, (name, factors) in enumerate(book.modifications.items()):
        label = f"Times {name} of {_number(factors[policy], MODIFICATION_PLACES, 3)}"
        yield RatingStep(label, *(_number(s.rating.modified[number][policy]) for s in (old, new)))
    yield step("Standard premium", lambda rating: rating.standard)
    if study.manual.discounts:
        before, after = _discounts(old, policy), _discounts(new, policy)
        for layer in range(max(len(before), len(after))):
            texts = ("".join(side[layer : layer + 1]) for side in (before, after))
            if any(pair := tuple(texts)):
                yield RatingStep(f"Discount in layer {layer + 1}", *pair)
        yield step("Less the premium discount", lambda rating: rating.discount)
    constants = (_number(side.tariff.expense_constant_cents) for side in (old, new))
    yield RatingStep("Plus the expense constant", *constants)
    yield step("Minimum premium", lambda rating: rating.minimum)
    yield step("Premium, to the dollar and at least the minimum", lambda rating: rating.premium)

    current, final = old.rating.premium[policy], study.final_premium(evaluation)[policy]
    if study.largest_increase or study.largest_decrease:
        yield RatingStep("Premium after the caps", "", _number(final))
    if current:
        yield RatingStep("Change", "", CHANGE.text((final - current) / current))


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
