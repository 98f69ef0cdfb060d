"""A book together with the editions of the manual that it is rated with."""

from dataclasses import dataclass, field
from math import prod

import numpy as np

from filing_builder.exhibits.carrier.classes import Basis, Standing
from filing_builder.exhibits.carrier.handoffs import Edition, Manual
from filing_builder.exhibits.carrier.impact.algorithm.order import Does, Price, Step
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.policies import Book
from filing_builder.exhibits.carrier.impact.book.rating import (
    CENTS,
    PLACES,
    Rating,
    Tariff,
    capped,
    rate_book,
)
from filing_builder.figures.formula_tree import Block, Evaluator, Expression
from filing_builder.figures.formulas import look_up
from filing_builder.system.progress import Progress
from filing_builder.values.axis import Array, Axis, shape_of
from filing_builder.values.rounding import round_half_up

STAGE, MOST_RATINGS = "Rating the book", 5


class NoValueError(Exception):
    """A rate or rating value is missing or impossible. Its own exhibit says why."""


def whole(values: Array, places: int) -> Integers:
    if not ((values >= 0) & (values < 10.0 ** (16 - places))).all():
        raise NoValueError
    return np.asarray(round_half_up(values * 10.0**places, 0), dtype=np.int64)


@dataclass(eq=False)
class Study:
    book: Book
    manual: Manual
    current: Edition
    largest_increase: Block | None
    largest_decrease: Block | None
    progress: Progress
    _ratings: dict[bytes, Rating] = field(default_factory=dict)
    _capped: dict[object, Integers] = field(default_factory=dict)
    _tariffs: dict[tuple[Edition, Evaluator], Tariff] = field(default_factory=dict)

    def rating(self, evaluation: Evaluator, edition: Edition) -> Rating:
        """The book is rated once for each different set of rates and rating values."""
        tariff = self.tariff(evaluation, edition)
        if (key := tariff.content()) not in self._ratings:
            if len(self._ratings) == MOST_RATINGS:
                self._ratings.clear()
                self._tariffs.clear()
            self.progress(STAGE, len(self._ratings), MOST_RATINGS)
            self._ratings[key] = rate_book(self.book, tariff)
        return self._ratings[key]

    def final_premium(self, evaluation: Evaluator) -> Integers:
        """Each policy's proposed premium after any caps, in cents."""
        rise, fall = (
            None if cap is None else int(whole(cap.evaluate(evaluation), PLACES))
            for cap in (self.largest_increase, self.largest_decrease)
        )
        old, new = (self.rating(evaluation, e) for e in (self.current, self.manual.proposed))
        if (key := (old, new, rise, fall)) not in self._capped:
            self._capped = {key: capped(old.premium, new.premium, rise, fall)}
        return self._capped[key]

    def rows_in(self, axis: Axis) -> Integers:
        """Each policy's position among the companies, or among the tiers."""
        tiers = self.manual.tiers
        return np.asarray(np.unravel_index(self.book.tier, shape_of(tiers))[tiers.index(axis)])

    def tariff(self, evaluation: Evaluator, edition: Edition) -> Tariff:
        if (edition, evaluation) not in self._tariffs:
            self._tariffs[edition, evaluation] = self._tariff(evaluation, edition)
        return self._tariffs[edition, evaluation]

    def _tariff(self, evaluation: Evaluator, edition: Edition) -> Tariff:
        """With the proposed loss costs, a withdrawn class is rated as the one that replaces it."""
        classes, rated = self.manual.classes, edition.rate.axis("class")
        is_new = edition.has_proposed_loss_costs
        members = [
            classes.by_key[each.replaced_by] if is_new and each.replaced_by else each
            for each in classes.by_key.values()
        ]
        tiers, steps = self.manual.tiers, self.book.steps
        side = "proposed" if edition is self.manual.proposed else "current"

        def by_tier(figures: Expression, places: int, *more: Axis) -> Integers:
            values = figures.over(evaluation, (*tiers, *more))
            return whole(values.reshape(-1, *shape_of(more)), places)

        def by_class(column: Expression | None, keys: list[str], places: int) -> Integers:
            if column is None:
                return np.zeros((prod(shape_of(tiers)), len(keys)), np.int64)
            own = column.axis(rated.name)
            rows = (key if key in own.positions else None for key in keys)
            return by_tier(look_up(column, own, classes.listed, rows), places, classes.listed)

        def by_option(step: Step, price: Price, places: int) -> Integers:
            """It has the options that a policy may have, even those that it does not vary by."""
            values = by_tier(price.block, places, *price.options)
            for number, options in enumerate(step.options):
                if number < len(price.options):
                    rows = [price.options[number].positions[key] for key in options.keys]
                    values = values.take(rows, axis=number + 1)
                else:
                    values = np.stack([values] * len(options), axis=-1)
            return values

        keys, layers, none = [each.key for each in members], edition.layers, np.zeros(0, np.int64)
        return Tariff(
            by_class(edition.rate, keys, PLACES),
            by_class(edition.rate, [each.companion_in(is_new) for each in members], PLACES),
            by_class(edition.minimum_premium, keys, 0) * CENTS,
            by_class(edition.loss_constant, keys, 2),
            np.array([(c.proposed if is_new else c.current) is Standing.A_RATED for c in members]),
            np.array([each.basis is Basis.PER_CAPITA for each in members]),
            np.array([each.basis is Basis.PAYROLL for each in members]),
            by_tier(edition.expense_constant, 2),
            whole(layers.start.evaluate(evaluation), 2) if layers else none,
            whole(layers.discount.evaluate(evaluation), PLACES) if layers else none,
            {
                step: by_option(
                    step, step.prices[side], 2 if step.does is Does.FLAT_CHARGE else PLACES
                )
                for step in steps
                if step.prices
            },
            {step: by_option(step, step.floors[side], 2) for step in steps if step.floors},
            {step: whole(step.up_to.evaluate(evaluation), 2) for step in steps if step.up_to},
        )
