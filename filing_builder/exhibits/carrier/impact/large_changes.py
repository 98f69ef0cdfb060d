"""The risks whose premium rises or falls by more than a threshold, by cause, size, modification
and class. No policy is named, and no class is shown for the sake of one or two."""

import numpy as np

from filing_builder.exhibits.carrier.changes import change_or_blank
from filing_builder.exhibits.carrier.classes import Basis
from filing_builder.exhibits.carrier.impact.book.cells import Flags, Integers
from filing_builder.exhibits.carrier.impact.book.groupings import (
    MODIFICATIONS,
    Sizes,
    basis_points,
    by_modification,
    governing_classes,
)
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, sums
from filing_builder.exhibits.carrier.impact.book.study import whole
from filing_builder.exhibits.carrier.impact.book.totals import Measure, check_sum
from filing_builder.exhibits.carrier.impact.impact_figures import Group, Impact
from filing_builder.exhibits.carrier.listing import LONGEST_NAME
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, DOLLAR_CHANGE, TENTHS
from filing_builder.figures.blanks import BLANK, is_blank
from filing_builder.figures.figures import Figures
from filing_builder.figures.formats import DOLLARS, WHOLE, Format
from filing_builder.figures.formula_tree import Block, Evaluator, Expression
from filing_builder.figures.formulas import blank, when
from filing_builder.figures.units import Unit
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Array, Axis

THRESHOLD = Unit("a threshold", Format(0, percent=True), low=0, high=1, bare_up_to=0.5)
SIDES = Axis.labeled("side", {"increases": "Increases", "decreases": "Decreases"})
SIGNS = (1, -1)
MOST_CLASSES = 12
BEYOND = "whose premium changes this way by more than the threshold"


def state_large_changes(impact: Impact, threshold: Typed, sizes: Sizes, fewest: int) -> None:
    large = _LargeChanges(impact, threshold)
    large.overall_and_by_cause()
    large.table(sizes.axis, lambda figures: sizes.positions(impact.old.of(figures)))
    if modified := bool(impact.study.book.modifications):
        rows = by_modification(impact.study.book)
        large.table(MODIFICATIONS, lambda _: rows)
    title = f"{impact.exhibit.title}: Risks with Large Changes"
    classes = large.by_class(fewest)
    impact.exhibit.page("large_changes", title, modified=modified, classes=classes, fewest=fewest)


class _LargeChanges:
    def __init__(self, impact: Impact, threshold: Typed) -> None:
        self.impact, self.exhibit = impact, impact.exhibit
        self.threshold = self.exhibit.input("threshold", "Threshold", threshold, THRESHOLD)
        label, watched = "Check Sum with the Threshold", [impact.whole_sum, self.threshold]
        self.check_sum = check_sum(self.exhibit, "threshold", label, watched)
        self._sides: dict[Evaluator, list[Flags]] = {}

    def sides(self, figures: Evaluator) -> list[Flags]:
        """Which policies rise, and which fall, by more than the threshold."""
        if figures not in self._sides:
            old, most = self.impact.old.of(figures), whole(self.threshold.evaluate(figures), 4)
            points = basis_points(old, self.impact.final.of(figures)) * (old > 0)
            self._sides = {figures: [sign * points > most for sign in SIGNS]}
        return self._sides[figures]

    def total(
        self, name: str, label: str, measure: Measure, how: str, format: Format, *axes: Axis
    ) -> Block:
        name = f"beyond.{name}"
        return self.impact.total(
            "", name, label, measure, how, format, *axes, watched=self.check_sum
        )

    def ratio(self, name: str, label: str, part: Block, of: Expression, format: Format) -> None:
        self.exhibit.computed(f"beyond.{name}", label, when(of > 0, part / of, blank()), format)

    def dollars(self, figures: Evaluator, cents: Integers) -> list[float]:
        return [cents[side].sum() / CENTS for side in self.sides(figures)]

    def overall_and_by_cause(self) -> None:
        impact, causes = self.impact, self.impact.causes()
        axis = Axis.labeled("cause", {key: label for key, (label, _) in causes.items()})

        def premium(word: str, of: Group) -> Block:
            how = f"the {word} premium of the policies {BEYOND}"
            label = f"{word.title()} Premium"
            return self.total(word, label, lambda f: self.dollars(f, of(f)), how, DOLLARS, SIDES)

        def main_causes(figures: Evaluator) -> Integers:
            parts = np.array([part(figures) for _, part in causes.values()])
            sides = zip(SIGNS, self.sides(figures), strict=True)
            main = ((sign * parts[:, side]).argmax(axis=0) for sign, side in sides)
            return np.column_stack([np.bincount(each, minlength=len(axis)) for each in main])

        def amounts(figures: Evaluator) -> list[list[float]]:
            return [self.dollars(figures, part(figures)) for _, part in causes.values()]

        def count(figures: Evaluator) -> list[int]:
            return [int(side.sum()) for side in self.sides(figures)]

        how = f"the number of policies {BEYOND}"
        policies = self.total("policies", "Policies", count, how, WHOLE, SIDES)
        self.ratio("share", "Share", policies, self.exhibit.block("policies"), TENTHS)
        old, new = premium("current", impact.old.of), premium("proposed", impact.final.of)
        self.exhibit.computed("beyond.premium_change", "Amount", new - old, DOLLAR_CHANGE)
        self.exhibit.computed(
            "beyond.change", "Change", change_or_blank(old, new), CHANGE_IN_TENTHS
        )
        how += ", mostly from this cause"
        self.total("by_cause.policies", "Policies", main_causes, how, WHOLE, axis, SIDES)
        how = f"this cause's part in the change of the policies {BEYOND}"
        amount = self.total("by_cause.amount", "Amount", amounts, how, DOLLAR_CHANGE, axis, SIDES)
        self.ratio("by_cause.change.{cause}", "Change", amount, old, CHANGE_IN_TENTHS)

    def table(self, axis: Axis, group: Group, empty: float = 0) -> Block:
        """`empty` is what a group with no policy in the book has. Returns the groups' policies."""
        name, old, new = f"by_{axis.name}", self.impact.old, self.impact.final

        def in_force(figures: Evaluator) -> Array:
            counts = np.bincount(group(figures), minlength=len(axis))
            return np.where(counts > 0, counts, empty)

        def added(figures: Evaluator, amounts: Integers) -> Integers:
            rows, sides = group(figures), self.sides(figures)
            return np.column_stack([sums(rows[s], len(axis), amounts[s]) for s in sides])

        def count(figures: Evaluator) -> Array:
            counts = added(figures, np.ones(len(self.impact.study.book), np.int64))
            return np.where(in_force(figures)[:, None] > 0, counts, empty)

        def change(figures: Evaluator) -> Array:
            before, after = (added(figures, each.of(figures)) for each in (old, new))
            return np.where(before > 0, (after - before) / np.maximum(before, 1), BLANK)

        how = f"the number of policies in this {axis.name}"
        everyone = self.total(f"{name}.in_force", "Policies in Force", in_force, how, WHOLE, axis)
        how += f" {BEYOND}"
        policies = self.total(f"{name}.policies", "Policies", count, how, WHOLE, axis, SIDES)
        self.ratio(f"{name}.share.{{{axis.name}}}", "Share", policies, everyone, TENTHS)
        how = f"the change in the premium of the policies in this {axis.name} {BEYOND}"
        self.total(f"{name}.change", "Change", change, how, CHANGE_IN_TENTHS, axis, SIDES)
        return policies

    def by_class(self, fewest: int) -> list[tuple[str, str]]:
        """The governing classes with the most such policies have rows, and the others' figures are
        blank. Returns a list that will have each row's key and words."""
        classes = self.impact.study.manual.classes
        listed = list(classes.by_key.values())
        is_supplemental = np.array([each.basis is Basis.SUPPLEMENTAL for each in listed])
        governing = governing_classes(self.impact.study.book, is_supplemental)
        enough = np.bincount(governing, minlength=len(listed)) >= fewest
        members = [listed[position] for position in np.flatnonzero(enough).tolist()]
        words = {each.key: f"{each.code} {each.name[:LONGEST_NAME]}".strip() for each in members}
        axis = Axis.labeled("class", {c.key: c.code for c in members} | {"all_other": "All Other"})
        own_row, last = (
            np.where(enough, np.cumsum(enough) - 1, len(members))[governing],
            len(members),
        )

        def group(figures: Evaluator) -> Integers:
            rise, fall = self.sides(figures)
            counts = np.bincount(own_row[rise | fall], minlength=len(axis))[:last]
            leading = np.argsort(-counts, kind="stable")[:MOST_CLASSES]
            is_shown = np.isin(np.arange(len(axis)), leading[counts[leading] >= fewest])
            return np.where(is_shown[own_row], own_row, last)

        policies, printed = self.table(axis, group, BLANK), list[tuple[str, str]]()

        def most_first(figures: Figures) -> None:
            counts = policies.evaluate(figures.evaluation)
            rows = np.flatnonzero(~is_blank(counts[:, 0])).tolist()
            rows.sort(key=lambda row: (row == last, -counts[row].sum()))
            printed.extend((key := axis.keys[row], words.get(key, "All Other")) for row in rows)

        self.exhibit.once_computed.append(most_first)
        return printed
