"""A book together with the editions of the manual that it is rated with."""

from dataclasses import dataclass, field, fields

import numpy as np

from filing_builder.exhibits.carrier.classes import Basis, Standing
from filing_builder.exhibits.carrier.handoffs import Edition, Manual
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.policies import Book
from filing_builder.exhibits.carrier.impact.book.rating import (
    PLACES,
    Rating,
    Tariff,
    capped,
    rate_book,
)
from filing_builder.figures.formula_tree import Block, Evaluator, Expression
from filing_builder.figures.formulas import look_up
from filing_builder.system.progress import Progress
from filing_builder.values.axis import Array, Axis
from filing_builder.values.rounding import round_half_up

STAGE, MOST_RATINGS = "Rating the book", 5
_ONE_TIER = Axis.of("tier", ["all"])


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
        key = b"|".join(np.asarray(getattr(tariff, f.name)).tobytes() for f in fields(tariff))
        if key not in self._ratings:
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
        axes = (*(self.manual.tiers or [_ONE_TIER]), classes.listed)

        def by_class(column: Expression | None, keys: list[str], places: int) -> Integers:
            if column is None:
                return np.zeros([len(axis) for axis in axes], np.int64)
            own = column.axis(rated.name)
            found = look_up(column, own, axes[1], (k if k in own.positions else None for k in keys))
            return whole(found.over(evaluation, axes), places)

        keys, layers, none = [each.key for each in members], edition.layers, np.zeros(0, np.int64)
        return Tariff(
            by_class(edition.rate, keys, PLACES),
            by_class(edition.rate, [each.companion_in(is_new) for each in members], PLACES),
            by_class(edition.minimum_premium, keys, 0) * 100,
            np.array([(c.proposed if is_new else c.current) is Standing.A_RATED for c in members]),
            np.array([each.basis is Basis.PER_CAPITA for each in members]),
            int(whole(edition.expense_constant.evaluate(evaluation), 2)),
            whole(layers.start.evaluate(evaluation), 2) if layers else none,
            whole(layers.discount.evaluate(evaluation), PLACES) if layers else none,
        )
