"""The premium impact by class. It is on manual premium, since discounts, minimums and caps belong
to a whole policy."""

import numpy as np

from filing_builder.exhibits.carrier.classes import Basis, RatingClass, Standing
from filing_builder.exhibits.carrier.handoffs import Edition
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.groupings import classes_shown
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, sums
from filing_builder.exhibits.carrier.impact.impact_figures import Impact
from filing_builder.exhibits.carrier.listing import listing
from filing_builder.figures.formats import DOLLARS, WHOLE
from filing_builder.figures.formula_tree import Block, Evaluator
from filing_builder.figures.formulas import only, total


def state_by_class(impact: Impact, fewest: int) -> None:
    exhibit, study, book = impact.exhibit, impact.study, impact.study.book
    classes, listed = study.manual.classes, list(study.manual.classes.by_key.values())
    shown = classes_shown(book, len(listed), fewest)
    members = [listed[position] for position in np.flatnonzero(shown).tolist()]
    row = np.where(shown, np.cumsum(shown) - 1, len(members))[book.class_position]
    if combined := bool((row == len(members)).any()):
        members.append(RatingClass("All Other", exhibit.place, Standing.RATED, Standing.RATED))
    axis = classes.axis(members)

    def by_class(hundredths: Integers) -> np.ndarray:
        return sums(row, len(axis), hundredths) / CENTS

    def manual_premium(word: str, edition: Edition) -> Block:
        def measure(figures: Evaluator) -> np.ndarray:
            rating = study.rating(figures, edition)
            return by_class(rating.class_premium + rating.companion_premium)

        how = f"the sum of the manual premium at {word} rates of the book's rows in this class"
        label = f"{word.title()} Manual Premium"
        return impact.total("", f"by_class.{word}", label, measure, how, impact.money, axis)

    # The combined classes count only payroll, as the total does.
    counted = shown | np.array([each.basis is Basis.PAYROLL for each in listed])
    exposure = impact.total(
        "",
        "by_class.exposure",
        "Payroll or Persons",
        lambda _: by_class(book.exposure_hundredths * counted[book.class_position]),
        "the sum of the payroll, or of the persons, of the book's rows in this class",
        WHOLE,
        axis,
        watched=impact.current_sum,
    )
    if on_payroll := classes.axis(each for each in members if each.basis is Basis.PAYROLL):
        payroll = total(only(exposure, on_payroll), on_payroll)
        exhibit.computed("by_class.payroll", "Payroll", payroll, WHOLE)
    old = manual_premium("current", study.current)
    impact.changes("by_class", old, manual_premium("proposed", study.manual.proposed))
    title, last = f"{exhibit.title} by Class", members[-1].key
    listing(
        exhibit,
        "classes",
        title,
        members,
        last=last,
        combined=combined,
        whole_dollars=impact.money is DOLLARS,
    )
