"""The ways to state a figure of the premium impact that comes from the rated book."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.changes import change_or_blank
from filing_builder.exhibits.carrier.handoffs import Edition, Steps
from filing_builder.exhibits.carrier.impact import checks
from filing_builder.exhibits.carrier.impact.algorithm.order import figures_of
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.rating import CENTS
from filing_builder.exhibits.carrier.impact.book.study import Study
from filing_builder.exhibits.carrier.impact.book.totals import (
    BookTotal,
    Measure,
    blocks_of,
    check_sum,
)
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, DOLLARS_AND_CENTS
from filing_builder.figures.blanks import BLANK, is_blank
from filing_builder.figures.figures import Figures
from filing_builder.figures.formats import CHANGE, DOLLARS, WHOLE, Format
from filing_builder.figures.formula_tree import Block, Evaluator
from filing_builder.figures.formulas import total
from filing_builder.values.axis import Array, Axis

Group = Callable[[Evaluator], Integers]  # It gives a whole number for each policy.


@dataclass(frozen=True)
class Premiums:
    """Each policy's premium in one edition. With no edition, it is the proposed one, capped."""

    study: Study
    edition: Edition | None
    words: str

    def of(self, figures: Evaluator) -> Integers:
        if self.edition is None:
            return self.study.final_premium(figures)
        return self.study.rating(figures, self.edition).premium


class Impact:
    def __init__(self, exhibit: Exhibit, study: Study, steps: Steps, whole_dollars: bool) -> None:
        self.exhibit, self.study, manual = exhibit, study, study.manual
        self.steps, self.money = steps, DOLLARS if whole_dollars else DOLLARS_AND_CENTS
        caps = [study.largest_increase, study.largest_decrease]
        self.has_caps = any(caps)
        self.old = Premiums(study, study.current, "at current rates")
        self.uncapped = Premiums(study, manual.proposed, "at proposed rates, before the caps")
        self.final = Premiums(study, None, "at proposed rates" + ", after the caps" * self.has_caps)

        # The current totals do not depend on the proposed rates, so those rates may use them.
        starts = manual.discounts.proposed.start if manual.discounts else None
        self.current_sum = check_sum(
            exhibit,
            "current",
            "Check Sum of the Current Rates and Rating Values",
            [*blocks_of(study.current), starts, *figures_of(study.book.steps, "current")],
        )
        others = blocks_of(manual.proposed, steps.start, steps.new_multiplier)
        self.whole_sum = check_sum(
            exhibit,
            "all",
            "Check Sum of All Rates and Rating Values",
            [self.current_sum, *others, *caps, *figures_of(study.book.steps, "proposed")],
        )

    def total(
        self,
        number: str,
        name: str,
        label: str,
        measure: Measure,
        how: str,
        format: Format,
        *axes: Axis,
        watched: Block | None = None,
    ) -> Block:
        """`watched` is the check sum of what the total depends on, if that is not everything."""
        watched = watched or self.whole_sum
        formula = BookTotal(self.study, measure, how, watched, *axes)
        block = self.exhibit.line(number).computed(name, label, formula, format, rounded=False)
        checks.is_not_selected(self.exhibit, block, self.current_sum)
        return block

    def column_total(self, column: Block) -> Block:
        name = f"{column.name_in_exhibit}.total"
        formula = total(column, *column.axes)
        return self.exhibit.computed(name, column.label, formula, column.format, rounded=False)

    def changes(self, name: str, old: Block, new: Block) -> None:
        """States the totals of a table's two columns of premium, and the changes between them."""
        overall = change_or_blank(self.column_total(old), self.column_total(new))
        self.exhibit.computed(
            f"{name}.change", "Change", change_or_blank(old, new), CHANGE_IN_TENTHS
        )
        self.exhibit.computed(f"{name}.change.total", "Change", overall, CHANGE_IN_TENTHS)

    def premium(self, number: str, name: str, label: str, premiums: Premiums) -> Block:
        return self.total(
            number,
            name,
            label,
            lambda figures: premiums.of(figures).sum() / CENTS,
            f"the sum of each policy's premium {premiums.words}",
            DOLLARS,
            watched=self.current_sum if premiums is self.old else None,
        )

    def policies(
        self,
        number: str,
        name: str,
        label: str,
        moves: str = "",
        test: Callable[..., Any] | None = None,
    ) -> Block:
        """Counts the policies whose new and old premiums pass the test, or else all of them."""

        def measure(figures: Evaluator) -> int:
            if test is None:
                return len(self.study.book)
            return int(np.count_nonzero(test(self.final.of(figures), self.old.of(figures))))

        how = f"the number of policies whose premium {moves}" if test else "the number of policies"
        return self.total(
            number, name, label, measure, how, WHOLE, watched=None if test else self.current_sum
        )

    def extremes(
        self,
        numbers: tuple[str, str],
        prefix: str,
        premiums: Premiums,
        *axes: Axis,
        group: Group | None = None,
    ) -> None:
        """The largest and the smallest change of any one policy, in the book or in each group. A
        policy with no current premium has no percentage change, and is left out."""

        def extreme(number: str, word: str, sign: int) -> None:
            def measure(figures: Evaluator) -> Array | float:
                old, new = self.old.of(figures), premiums.of(figures)
                changes = sign * (new - old)[old > 0] / old[old > 0]
                if group is None:
                    return sign * float(changes.max()) if len(changes) else 0.0
                most = np.full(len(axes[0]), -np.inf)
                np.maximum.at(most, group(figures)[old > 0], changes)
                return np.where(np.isfinite(most), sign * most, BLANK)

            def name_by_sign(figures: Figures) -> None:
                values = block.evaluate(figures.evaluation)
                block.label = label_of(values[~is_blank(values)], sign) + when

            within = "".join(f" in this {axis.name}" for axis in axes)
            how = f"the {word} change of any one policy{within} {premiums.words}"
            label, format = f"{word.title()} Change{when}", CHANGE_IN_TENTHS if axes else CHANGE
            block = self.total(number, f"{prefix}{word}_change", label, measure, how, format, *axes)
            self.exhibit.once_computed.append(name_by_sign)

        when = " before the Caps" * (premiums is self.uncapped)
        extreme(numbers[0], "largest", 1)
        extreme(numbers[1], "smallest", -1)

    def change_from(self, before: Edition, after: Edition, figures: Evaluator) -> Integers:
        first, second = (self.study.rating(figures, each).premium for each in (before, after))
        return second - first

    def causes(self) -> dict[str, tuple[str, Group]]:
        """By its key, each cause's label and its part in each policy's change. The book is rated
        again with one thing changed at a time, so the parts add to the whole."""
        steps, old, uncapped = self.steps, self.old, self.uncapped
        bureau = self.study.manual.has_loss_costs

        def other(figures: Evaluator) -> Integers:
            rates = self.change_from(steps.start, steps.new_multiplier, figures)
            return uncapped.of(figures) - old.of(figures) - rates

        causes: dict[str, tuple[str, Group]] = {
            "loss_costs": (
                "Loss Costs" if bureau else "Base Rates",
                partial(self.change_from, steps.start, steps.new_loss_costs),
            ),
            "multiplier": (
                "Multiplier" if bureau else "Deviations",
                partial(self.change_from, steps.new_loss_costs, steps.new_multiplier),
            ),
            "other": ("Other", other),
        }
        if self.has_caps:
            causes["caps"] = "Caps", lambda figures: self.final.of(figures) - uncapped.of(figures)
        return causes


def label_of(extremes: Array, sign: int) -> str:
    """What to call the highest changes, for a `sign` of 1, or else the lowest ones.

    >>> [label_of(np.array(each), -1) for each in ([-0.28], [0.02], [0.0], [-0.28, 0.02])]
    ['Largest Decrease', 'Smallest Increase', 'Lowest Change', 'Lowest Change']
    """
    for way, word in ((1, "Increase"), (-1, "Decrease")):
        if len(extremes) and (way * extremes > 0).all():
            return f"{'Largest' if way == sign else 'Smallest'} {word}"
    return "Highest Change" if sign > 0 else "Lowest Change"
