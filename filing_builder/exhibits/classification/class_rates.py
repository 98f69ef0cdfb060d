"""Current and proposed rates side by side, with each group's change and the spread of changes.

This exhibit is ours: the Delaware exhibits that we follow have no such summary.
"""

from itertools import pairwise

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.classification import checks
from filing_builder.exhibits.classification.handoffs import Book, GroupChanges, SelectedRates
from filing_builder.exhibits.classification.keys import CLASS_RATES, ClassRates
from filing_builder.exhibits.classification.payroll import HUNDREDS_IN_A_THOUSAND
from filing_builder.exhibits.classification.rate_listing import Listing
from filing_builder.figures import functions
from filing_builder.figures.formats import CHANGE, WHOLE
from filing_builder.figures.formula_tree import Apply, Block, Constant, Expression
from filing_builder.figures.formulas import (
    change,
    only,
    previous,
    ratio_or_zero,
    sum_by,
    total,
    when,
)
from filing_builder.figures.shaping import Join
from filing_builder.values.axis import Axis

BAND_EDGES_PERCENT = range(-25, 30, 5)


def state(exhibit: Exhibit, spec: ClassRates) -> GroupChanges:
    book = exhibit.built_on(Book, spec.class_book)
    selections = SelectedRates(Axis("class", ()), {}, [], [book.current_rate])
    if spec.rate_selections or exhibit.draft.of_kind(SelectedRates.kind):
        selections = exhibit.built_on(SelectedRates, spec.rate_selections)
    listing, rate_format = Listing(book.classes, selections), book.rate_unit.format
    checks.some_class_has_a_rate(exhibit, listing.weighted)

    # These are the columns of the table of rates. A selection replaces the rate on a class's page.
    column = exhibit.computed
    payroll_thousands = column(
        "payroll",
        "Payroll in Thousands",
        only(book.experience.totals.payroll_thousands, listing.weighted),
        WHOLE,
        rounded=False,
    )
    current = column(
        "current_rate",
        "Current Rate",
        Join(listing.compared, selections.current_rates),
        rate_format,
        rounded=False,
    )
    proposed = column(
        "proposed_rate",
        "Proposed Rate",
        Join(listing.rated, [book.adjusted_rate, *selections.rates]),
        rate_format,
        rounded=False,
    )
    changes = column("change", "Change", change(current, only(proposed, listing.compared)), CHANGE)

    by_group = _change_by_group(
        exhibit,
        book,
        payroll_thousands,
        only(current, listing.weighted),
        only(proposed, listing.weighted),
    )
    _spread_of_changes(exhibit, changes)
    listing.publish(exhibit, current, proposed, changes)
    return GroupChanges(by_group)


def _change_by_group(
    exhibit: Exhibit,
    book: Book,
    payroll_thousands: Block,
    current: Expression,
    proposed: Expression,
) -> Block:
    """Both sets of rates use the same payroll. A class with no current rate is left out."""
    column, groups, [classes] = exhibit.line, exhibit.draft.groups(), payroll_thousands.axes
    members = book.classes.in_groups(groups, classes)
    at_current = exhibit.computed(
        "class_premium.current",
        "Premium at the Current Rate",
        payroll_thousands * current * HUNDREDS_IN_A_THOUSAND,
        WHOLE,
        rounded=False,
    )
    at_proposed = exhibit.computed(
        "class_premium.proposed",
        "Premium at the Proposed Rate",
        when(current > 0, payroll_thousands * proposed * HUNDREDS_IN_A_THOUSAND, 0),
        WHOLE,
        rounded=False,
    )

    label = "Premium at Current Rates"
    old = column("1").computed(
        "current_premium", label, sum_by(at_current, classes, groups, members), WHOLE
    )
    all_old = column("1").computed("current_premium.total", label, total(old, groups), WHOLE)
    label = "Premium at Proposed Rates"
    new = column("2").computed(
        "proposed_premium", label, sum_by(at_proposed, classes, groups, members), WHOLE
    )
    all_new = column("2").computed("proposed_premium.total", label, total(new, groups), WHOLE)
    label = "Change in Manual Rate Level"
    factor = column("3").computed("group_change", label, ratio_or_zero(new, old), rounded=False)
    overall = column("3").computed(
        "group_change.total", label, ratio_or_zero(all_new, all_old), rounded=False
    )
    label = "Percent Change"
    column("4").restated(
        "group_change_percent", factor, when(factor > 0, factor - 1, 0), CHANGE, label
    )
    column("4").restated(
        "group_change_percent.total", overall, when(overall > 0, overall - 1, 0), CHANGE, label
    )
    exhibit.headline(
        "Payroll-Weighted Change in Class Rates", "group_change.total", "group_change_percent.total"
    )
    return factor


def _spread_of_changes(exhibit: Exhibit, changes: Block) -> None:
    """Counts the classes in each band of change. A band includes its lower end."""
    edges = BAND_EDGES_PERCENT
    labels = {"lowest": f"Below {edges[0]}"}
    for low, high in pairwise(edges):
        labels[f"from_{'down' if low < 0 else 'up'}_{abs(low)}"] = f"{low} to {high}"
    bands = Axis.labeled("band", labels | {"highest": f"{edges[-1]} or more"})
    tops = Constant([*(percent / 100 for percent in edges), 1e9], bands, called="the band's top")
    counted = Apply(functions.COUNT_BELOW, changes, tops, along=changes.axes[0])
    below = exhibit.computed("classes_below", "Classes below the Band's Top", counted, WHOLE)
    exhibit.computed("classes", "Number of Classes", below - previous(below, bands), WHOLE)


METHOD = Method(CLASS_RATES, state)
