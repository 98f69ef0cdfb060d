"""The ways to state a figure of the premium impact that comes from the rated book."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.changes import change_or_blank
from filing_builder.exhibits.carrier.handoffs import Edition, Steps
from filing_builder.exhibits.carrier.impact import checks
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.rating import CENTS
from filing_builder.exhibits.carrier.impact.book.study import Study
from filing_builder.exhibits.carrier.impact.book.totals import (
    BookTotal,
    Measure,
    blocks_of,
    check_sum,
)
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS
from filing_builder.figures.formats import CHANGE, DOLLARS, WHOLE, Format
from filing_builder.figures.formula_tree import Block, Evaluator
from filing_builder.figures.formulas import total
from filing_builder.values.axis import Axis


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
    def __init__(self, exhibit: Exhibit, study: Study, steps: Steps) -> None:
        self.exhibit, self.study, manual = exhibit, study, study.manual
        caps = [study.largest_increase, study.largest_decrease]
        self.has_caps = any(caps)
        self.old = Premiums(study, study.current, "at current rates")
        self.uncapped = Premiums(study, manual.proposed, "at proposed rates, before the caps")
        self.final = Premiums(study, None, "at proposed rates" + ", after the caps" * self.has_caps)

        # The current totals do not depend on the proposed rates, so those rates may use them.
        starts = manual.discounts.proposed.start if manual.discounts else None
        self._current_sum = check_sum(
            exhibit,
            "current",
            "Check Sum of the Current Rates and Rating Values",
            [*blocks_of(study.current), starts],
        )
        others = blocks_of(manual.proposed, steps.start, steps.new_multiplier)
        self._whole_sum = check_sum(
            exhibit,
            "all",
            "Check Sum of All Rates and Rating Values",
            [self._current_sum, *others, *caps],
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
        current_only: bool = False,
    ) -> Block:
        watched = self._current_sum if current_only else self._whole_sum
        formula = BookTotal(self.study, measure, how, watched, *axes)
        block = self.exhibit.line(number).computed(name, label, formula, format, rounded=False)
        checks.is_not_selected(self.exhibit, block, self._current_sum)
        return block

    def column_total(self, column: Block) -> Block:
        name = f"{column.name_in_exhibit}.total"
        return self.exhibit.computed(name, column.label, total(column, *column.axes), column.format)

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
            current_only=premiums is self.old,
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
        return self.total(number, name, label, measure, how, WHOLE, current_only=test is None)

    def extreme(
        self, number: str, name: str, label: str, choose: Callable[..., Any], premiums: Premiums
    ) -> Block:
        """A policy with no current premium has no percentage change, and is left out."""

        def measure(figures: Evaluator) -> float:
            old, new = self.old.of(figures), premiums.of(figures)
            changes = (new - old)[old > 0] / old[old > 0]
            return float(choose(changes)) if len(changes) else 0.0

        how = f"the {label.split()[0].lower()} change of any one policy {premiums.words}"
        return self.total(number, name, label, measure, how, CHANGE)
