"""What the proposed rates do to the policies in force. Each is rated at both sets of rates.

This exhibit is ours. It has what regulators usually ask for, and is no state's form.
"""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.handoffs import BookPremium, Edition, Manual, Steps
from filing_builder.exhibits.carrier.impact import checks, impact_tables
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, within_layers
from filing_builder.exhibits.carrier.impact.book.reading import read_book
from filing_builder.exhibits.carrier.impact.book.study import Study, whole
from filing_builder.exhibits.carrier.impact.impact_figures import Impact, Premiums
from filing_builder.exhibits.carrier.impact.keys import PREMIUM_IMPACT, PremiumImpact
from filing_builder.exhibits.carrier.listing import stated
from filing_builder.exhibits.carrier.units import DOLLAR_CHANGE, DOLLARS_AND_CENTS
from filing_builder.figures.formats import CHANGE, DOLLARS, PERCENTAGE, WHOLE
from filing_builder.figures.formula_tree import Block, Evaluator, Expression
from filing_builder.figures.formulas import ratio_or_zero


def state(exhibit: Exhibit, spec: PremiumImpact) -> BookPremium:
    line, manual = exhibit.line, exhibit.built_on(Manual, spec.rate_pages)
    current, steps = checks.current_manual(exhibit, manual)
    rise = fall = None
    if typed := spec.largest_increase:
        rise = exhibit.input("largest_increase", "Cap on Increases", typed, units.INCREASE_CAP)
    if typed := spec.largest_decrease:
        fall = exhibit.input("largest_decrease", "Cap on Decreases", typed, units.DECREASE_CAP)
    book = read_book(exhibit.draft, spec, manual)
    impact = Impact(
        exhibit, Study(book, manual, current, rise, fall, exhibit.draft.progress), steps
    )

    # Lines (1) to (4) are the overall effect, after any caps.
    old = impact.premium("1", "current_premium", "Written Premium at Current Rates", impact.old)
    new = impact.premium("2", "proposed_premium", "Written Premium at Proposed Rates", impact.final)
    change = line("3").computed("premium_change", "Premium Change", new - old, DOLLAR_CHANGE)
    line("4").computed("change", "Overall Rate Impact", change / old, CHANGE)
    if typed := spec.indicated_change:
        exhibit.input("indicated_change", "Indicated Change", typed, units.RATE_CHANGE)

    # Lines (5) to (10) say how that falls on the policyholders.
    policies = impact.policies("5", "policies", "Policies in Force")
    up = impact.policies("6", "increases", "Policies with an Increase", "rises", np.greater)
    down = impact.policies("7", "decreases", "Policies with a Decrease", "falls", np.less)
    line("8").computed("affected", "Policyholders Affected", up + down, WHOLE)
    impact.extreme("9", "largest_change", "Largest Change", np.max, impact.final)
    impact.extreme("10", "smallest_change", "Smallest Change", np.min, impact.final)

    before_caps = _before_caps(impact, old) if impact.has_caps else new
    _parts(impact, steps, old, before_caps, new)
    _manual_to_written(impact, "current", current, policies, old)
    _manual_to_written(impact, "proposed", manual.proposed, policies, before_caps)
    exhibit.page(
        "summary",
        stated=stated(exhibit),
        capped=impact.has_caps,
        modifications=[name.replace("_", " ") for name in book.modifications],
    )
    impact_tables.state_tables(impact, spec)

    exhibit.headline("Overall Rate Impact", "change")
    exhibit.headline("Premium Change", "premium_change")
    exhibit.headline("Policyholders Affected", "affected")
    return BookPremium(_by_layer(impact))


def _before_caps(impact: Impact, old: Block) -> Block:
    """Lines (11) to (15) say what would happen without the caps."""
    label = "Written Premium before the Caps"
    premium = impact.premium("11", "before_caps.premium", label, impact.uncapped)
    label = "Overall Rate Impact before the Caps"
    impact.exhibit.line("12").computed("before_caps.change", label, premium / old - 1, CHANGE)
    label = "Largest Change before the Caps"
    impact.extreme("13", "before_caps.largest_change", label, np.max, impact.uncapped)
    label = "Smallest Change before the Caps"
    impact.extreme("14", "before_caps.smallest_change", label, np.min, impact.uncapped)
    impact.total(
        "15",
        "capped",
        "Policies Held at a Cap",
        lambda figures: np.count_nonzero(impact.final.of(figures) != impact.uncapped.of(figures)),
        "the number of policies whose premium a cap changes",
        WHOLE,
    )
    return premium


def _parts(impact: Impact, steps: Steps, old: Block, before_caps: Block, new: Block) -> None:
    """The book is rated again with one thing changed at a time, so the parts add to the whole."""
    exhibit = impact.exhibit

    def effect(name: str, label: str, before: Edition, after: Edition) -> Block:
        def measure(figures: Evaluator) -> float:
            first, second = (impact.study.rating(figures, e).premium for e in (before, after))
            return float((second - first).sum() / CENTS)

        how = f"the change in the book's premium when the proposed {name.replace('_', ' ')} "
        how += "replaces the current one" if name == "multiplier" else "replace the current ones"
        return impact.total("", f"part.{name}", label, measure, how, DOLLAR_CHANGE)

    def remainder(name: str, label: str, formula: Expression) -> Block:
        return exhibit.computed(f"part.{name}", label, formula, DOLLAR_CHANGE)

    loss_costs = effect("loss_costs", "Loss Costs", steps.start, steps.new_loss_costs)
    multiplier = effect("multiplier", "Multiplier", steps.new_loss_costs, steps.new_multiplier)
    parts = [
        loss_costs,
        multiplier,
        remainder("other", "Other", before_caps - old - loss_costs - multiplier),
    ]
    if impact.has_caps:
        parts.append(remainder("caps", "Caps", new - before_caps))
    for part in parts:
        exhibit.computed(f"effect.{part.words[-1]}", f"Effect of {part.label}", part / old, CHANGE)


def _manual_to_written(
    impact: Impact, name: str, edition: Edition, policies: Block, premium: Block
) -> None:
    """The steps from manual premium to written premium, before any caps."""
    exhibit, rates = impact.exhibit, Premiums(impact.study, edition, f"at {name} rates")

    def added(part: str, label: str) -> Block:
        return impact.total(
            "",
            f"{name}.{part}",
            label,
            lambda figures: getattr(impact.study.rating(figures, edition), part).sum() / CENTS,
            f"the sum of each policy's {label.lower()} {rates.words}",
            DOLLARS_AND_CENTS,
            current_only=name == "current",
        )

    def computed(part: str, label: str, formula: Expression) -> Block:
        return exhibit.computed(f"{name}.{part}", label, formula, DOLLARS_AND_CENTS)

    manual, standard = added("manual", "Manual Premium"), added("standard", "Standard Premium")
    computed("modifications", "Effect of Modifications", standard - manual)
    discount = added("discount", "Premium Discount")
    constants = computed("constants", "Expense Constants", policies * edition.expense_constant)
    minimums = computed(
        "minimums", "Minimum Premiums and Rounding", premium - (standard - discount + constants)
    )
    exhibit.computed(
        f"{name}.constant_effect",
        "Effect of Expense Constants and Minimum Premiums",
        ratio_or_zero(constants + minimums, standard - discount),
        PERCENTAGE,
    )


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
        "", "by_layer", label, measure, how, DOLLARS, *start.axes, current_only=True
    )
    return {discounts.name: block}


METHOD = Method(PREMIUM_IMPACT, state)
