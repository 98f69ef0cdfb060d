"""Figures that are totals over a book's policies. No spreadsheet formula can give them."""

from collections.abc import Callable, Iterable, Iterator
from math import prod

import numpy as np
from numpy.typing import ArrayLike

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.handoffs import Edition
from filing_builder.exhibits.carrier.impact.book.study import NoValueError, Study
from filing_builder.figures import functions
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import (
    Block,
    Cell,
    Constant,
    Evaluator,
    Expression,
    Naming,
    Position,
    Solved,
    Term,
)
from filing_builder.figures.formula_words import Words
from filing_builder.figures.formulas import across, sum_product, total
from filing_builder.values.axis import Array, Axis, shape_of

Measure = Callable[[Evaluator], ArrayLike]


class BookTotal(Expression):
    """What `measure` finds in the rated book. `how` says in words what that is.

    `check_sum` changes whenever a figure that the policies are rated with does. So it makes this
    total depend on those figures, and it lets a workbook say when the total is out of date.
    """

    def __init__(
        self, study: Study, measure: Measure, how: str, check_sum: Block, *axes: Axis
    ) -> None:
        self.study, self.measure, self.how, self.check_sum = study, measure, how, check_sum
        self.axes, self.parts = axes, [check_sum]

    def evaluate(self, evaluation: Evaluator) -> Array:
        try:
            return np.asarray(self.measure(evaluation), dtype=float)
        except NoValueError:
            return np.full(shape_of(self.axes), np.nan)

    def term(self, at: Position) -> Term:
        return Solved(self, at, Cell(self.check_sum, ()), status="From the book", words=self.how)

    def describe(self, naming: Naming) -> Words:
        return Words("from the book")


def blocks_of(*editions: Edition) -> Iterator[Block]:
    """The figures that a policy's rating reads in these editions."""
    for edition in editions:
        layers = (edition.layers.start, edition.layers.discount) if edition.layers else ()
        by_class = (edition.rate, edition.minimum_premium, edition.loss_constant)
        for part in (*by_class, edition.expense_constant, *layers):
            yield from part.reads() if part else ()


def check_sum(exhibit: Exhibit, name: str, label: str, blocks: Iterable[Block | None]) -> Block:
    """Each figure has a weight of its own, so that two changes do not offset each other."""
    sums: list[Expression] = []
    done = 0
    for block in dict.fromkeys(filter(None, blocks)):
        count = prod(block.shape)
        weights = np.round(1 + np.sqrt(np.arange(done, done + count)) / 10, 6).reshape(block.shape)
        weight = Constant(weights, *block.axes, called="weight")
        weighted = sum_product(block, weight, block.axes[-1]) if block.axes else block * weight
        for axis in block.axes[:-1]:
            weighted = total(weighted, axis)
        sums.append(weighted)
        done += count
    added = across(functions.SUM, sums)
    return exhibit.computed(f"check_sum.{name}", label, added, Format(6), rounded=False)
