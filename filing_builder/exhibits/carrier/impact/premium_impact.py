"""What the proposed rates do to the policies in force. Each is rated at both sets of rates.

This exhibit is ours. It has what regulators usually ask for, and is no state's form.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.handoffs import BookPremium, Manual
from filing_builder.exhibits.carrier.impact import checks, doubts, impact_tables
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, within_layers
from filing_builder.exhibits.carrier.impact.book.reading import read_book
from filing_builder.exhibits.carrier.impact.book.study import Study, whole
from filing_builder.exhibits.carrier.impact.impact_figures import Impact
from filing_builder.exhibits.carrier.impact.keys import PREMIUM_IMPACT, PremiumImpact
from filing_builder.exhibits.carrier.impact.manual_to_written import Walk
from filing_builder.exhibits.carrier.listing import stated
from filing_builder.exhibits.carrier.units import DOLLAR_CHANGE
from filing_builder.figures.formats import CHANGE, DOLLARS, WHOLE, Format
from filing_builder.figures.formula_tree import Block, Evaluator, Expression


@dataclass(frozen=True)
class RatedBook(BookPremium):
    impact: Impact


def state(exhibit: Exhibit, spec: PremiumImpact) -> RatedBook:
    manual = exhibit.built_on(Manual, spec.rate_pages)
    current, steps = checks.current_manual(exhibit, manual)
    order = checks.declared_order(exhibit, spec, manual)
    rise = fall = None
    if typed := spec.largest_increase:
        rise = exhibit.input("largest_increase", "Cap on Increases", typed, units.INCREASE_CAP)
    if typed := spec.largest_decrease:
        fall = exhibit.input("largest_decrease", "Cap on Decreases", typed, units.DECREASE_CAP)
    book = read_book(exhibit.draft, spec, manual, order)
    exposure = book.exposure_hundredths.sum() / 100
    exhibit.vintages["book"] = f"has {len(book):,} policies and a total exposure of {exposure:,.0f}"
    study = Study(book, manual, current, rise, fall, exhibit.draft.progress)
    impact, result = Impact(exhibit, study, steps, spec.whole_dollars), partial(_result, exhibit)

    # Lines (1) to (4) are the overall effect, after any caps.
    old = impact.premium("1", "current_premium", "Written Premium at Current Rates", impact.old)
    new = impact.premium("2", "proposed_premium", "Written Premium at Proposed Rates", impact.final)
    dollars = result("3", "premium_change", "Premium Change", new - old, DOLLAR_CHANGE)
    change = result("4", "change", "Overall Rate Impact", dollars / old, CHANGE)
    if typed := spec.indicated_change:
        exhibit.input("indicated_change", "Indicated Change", typed, units.RATE_CHANGE)

    # Lines (5) to (10) say how that falls on the policyholders.
    impact.policies("5", "policies", "Policies in Force")
    up = impact.policies("6", "increases", "Policies with an Increase", "rises", np.greater)
    down = impact.policies("7", "decreases", "Policies with a Decrease", "falls", np.less)
    affected = result("8", "affected", "Policyholders Affected", up + down, WHOLE)
    impact.extremes(("9", "10"), "", impact.final)

    before_caps = _before_caps(impact, old) if impact.has_caps else new
    _parts(impact, old, before_caps, new)
    for walk in (
        Walk(impact, "current", current, old),
        Walk(impact, "proposed", manual.proposed, before_caps),
    ):
        rows = walk.in_declared_order() if order else walk.in_default_order()
    exhibit.page(
        "summary",
        stated=stated(exhibit),
        capped=impact.has_caps,
        modifications=[name.replace("_", " ") for name in book.modifications],
        declared=bool(order),
        steps=rows,
        whole_dollars=spec.whole_dollars,
    )
    if order:
        title = f"{exhibit.title}: From Manual Premium to Written Premium"
        exhibit.page("written", title, steps=rows, whole_dollars=spec.whole_dollars)
    impact_tables.state_tables(impact, spec)

    for block in (change, dollars, affected):
        exhibit.headline(block.label, block.name_in_exhibit)
    return RatedBook(_by_layer(impact), impact)


def _result(
    exhibit: Exhibit, number: str, name: str, label: str, formula: Expression, format: Format
) -> Block:
    """A headline always agrees with the dollars of the book. A selection of one gets a line of its
    own, and the book's figure is then named `rated.NAME`."""
    for selection in exhibit.draft.spec.selections:
        if selection.figure.strip().lower() == f"{exhibit.name}.{name}":
            exhibit.computed(
                name, f"Selected {label}, Which the Book Does Not Give", formula, format
            )
            doubts.headline_is_selected(exhibit, selection.figure)
            name = f"rated.{name}"
    return exhibit.line(number).computed(name, label, formula, format)


def _before_caps(impact: Impact, old: Block) -> Block:
    """Lines (11) to (15) say what would happen without the caps."""
    label = "Written Premium before the Caps"
    premium = impact.premium("11", "before_caps.premium", label, impact.uncapped)
    label = "Overall Rate Impact before the Caps"
    impact.exhibit.line("12").computed("before_caps.change", label, premium / old - 1, CHANGE)
    impact.extremes(("13", "14"), "before_caps.", impact.uncapped)
    impact.total(
        "15",
        "capped",
        "Policies Held at a Cap",
        lambda figures: np.count_nonzero(impact.final.of(figures) != impact.uncapped.of(figures)),
        "the number of policies whose premium a cap changes",
        WHOLE,
    )
    return premium


def _parts(impact: Impact, old: Block, before_caps: Block, new: Block) -> None:
    exhibit, causes = impact.exhibit, impact.causes()

    def effect(name: str) -> Block:
        label, part = causes[name]
        how = f"the change in the book's premium from the proposed {label.lower()}"
        return impact.total(
            "", f"part.{name}", label, lambda f: part(f).sum() / CENTS, how, DOLLAR_CHANGE
        )

    def remainder(name: str, formula: Expression) -> Block:
        return exhibit.computed(f"part.{name}", causes[name][0], formula, DOLLAR_CHANGE)

    loss_costs, multiplier = effect("loss_costs"), effect("multiplier")
    parts = [
        loss_costs,
        multiplier,
        remainder("other", before_caps - old - loss_costs - multiplier),
    ]
    if impact.has_caps:
        parts.append(remainder("caps", new - before_caps))
    for part in parts:
        exhibit.computed(f"effect.{part.words[-1]}", f"Effect of {part.label}", part / old, CHANGE)


def _by_layer(impact: Impact) -> dict[str, Block]:
    """The premium that weights the average discount. It is at current rates, since the proposed
    ones depend on that average."""
    study, discounts = impact.study, impact.study.manual.discounts
    if discounts is None or not discounts.from_book:
        return {}
    start = discounts.proposed.start

    def measure(figures: Evaluator) -> list[int]:
        standard = study.rating(figures, study.current).standard
        layers = within_layers(standard, whole(start.evaluate(figures), 2))
        return [(int(each.sum()) + CENTS // 2) // CENTS for each in layers]

    label = "Standard Premium within the Layer"
    how = "the sum of each policy's standard premium at current rates that lies within the layer"
    block = impact.total(
        "", "by_layer", label, measure, how, DOLLARS, *start.axes, watched=impact.current_sum
    )
    return {discounts.name: block}


METHOD = Method(PREMIUM_IMPACT, state)
