"""The rate and minimum premium of each class, now and as proposed.

These pages are ours, and are no state's manual. `Formulas` has the two rules that make them.
"""

from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.changes import change_by_class
from filing_builder.exhibits.carrier.classes import Basis, ClassList
from filing_builder.exhibits.carrier.handoffs import (
    BureauLossCosts,
    Discounts,
    Edition,
    Layers,
    Manual,
    Multipliers,
    Steps,
)
from filing_builder.exhibits.carrier.rates import checks, pages, rates_csv
from filing_builder.exhibits.carrier.rates.keys import RATE_PAGES, RatePages
from filing_builder.exhibits.carrier.rates.rating_values import RatingValues, rating_values
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS
from filing_builder.figures.formats import CENTS, WHOLE
from filing_builder.figures.formula_tree import Block, Constant, Expression
from filing_builder.figures.formulas import least, look_up, only, rounded, when
from filing_builder.figures.shaping import Join


@dataclass(frozen=True)
class Formulas:
    """How rates and minimum premiums are made. The current and the proposed ones share them."""

    classes: ClassList
    by_class_group: bool

    def rate(self, loss_cost: Block, multiplier: Block) -> Expression:
        """A rate is the loss cost times the multiplier of its company, tier or group of classes."""
        if not self.by_class_group:
            return multiplier * loss_cost
        [groups], [classes] = multiplier.axes, loss_cost.axes
        in_group = checks.group_of_each(self.classes.on(classes), groups)
        return look_up(multiplier, groups, classes, in_group) * loss_cost

    def minimum_premium(
        self, rate: Expression, values: RatingValues, is_proposed: bool
    ) -> Expression | None:
        """It is a multiple of the rate, plus the expense constant, up to the maximum.

        A class adds its companion code's rate. A per capita class takes its rate once, and a
        supplemental class has no minimum.
        """
        rated = rate.axis("class")
        members = [each for each in self.classes.on(rated) if each.basis is not Basis.SUPPLEMENTAL]
        if not members:
            return None
        classes = self.classes.axis(members)
        charged = only(rate, classes)
        if paired := [c for c in members if c.companion_in(is_proposed) in rated.positions]:
            pairs = self.classes.axis(paired)
            companion = look_up(rate, rated, pairs, (c.companion_in(is_proposed) for c in paired))
            charged = Join(classes, [charged, only(rate, pairs) + companion])
        per_capita = [each.basis is Basis.PER_CAPITA for each in members]
        is_per_capita = Constant(per_capita, classes, called="per capita")
        premium = when(is_per_capita, charged, charged * values.multiple) + values.expense_constant
        return premium if values.maximum is None else least(premium, values.maximum)


def state(exhibit: Exhibit, spec: RatePages) -> Manual:
    loss_costs = exhibit.built_on(BureauLossCosts, spec.loss_costs)
    multipliers = exhibit.built_on(Multipliers, spec.loss_cost_multiplier)
    discounts = None
    if spec.premium_discount or exhibit.draft.of_kind(Discounts.kind):
        discounts = exhibit.built_on(Discounts, spec.premium_discount)
    formulas = Formulas(loss_costs.classes, multipliers.by_class_group)
    tiers = () if multipliers.by_class_group else multipliers.axes
    values = rating_values(exhibit, spec, bool(loss_costs.current and multipliers.current))
    by_tier = "".join(f".{{{axis.name}}}" for axis in tiers)

    def edition(name: str, loss_cost: Block, multiplier: Block, layers: Layers | None) -> Edition:
        rate = exhibit.computed(
            f"{name}_rate{by_tier}",
            f"{name.title()} Rate",
            formulas.rate(loss_cost, multiplier),
            CENTS,
        )
        if minimum := formulas.minimum_premium(rate, values[name], name == "proposed"):
            label = f"{name.title()} Minimum Premium"
            minimum = exhibit.computed(f"{name}_minimum{by_tier}", label, minimum, WHOLE)
            checks.none_is_negative(exhibit, minimum)
        checks.none_is_negative(exhibit, rate)
        return Edition(rate, minimum, values[name].expense_constant, layers, name == "proposed")

    def step(loss_cost: Block, multiplier: Block) -> Edition:
        rate, old = rounded(formulas.rate(loss_cost, multiplier), 2), values["current"]
        is_proposed = loss_cost is loss_costs.proposed
        minimum = formulas.minimum_premium(rate, old, is_proposed)
        minimum = minimum and rounded(minimum, 0)
        return Edition(rate, minimum, old.expense_constant, old_layers, is_proposed)

    old_layers = discounts.current if discounts else None
    new_layers = discounts.proposed if discounts else None
    proposed = edition("proposed", loss_costs.proposed, multipliers.proposed, new_layers)
    current, steps = None, None
    if loss_costs.current and multipliers.current:
        current = edition("current", loss_costs.current, multipliers.current, old_layers)
        if changes := change_by_class(current.rate, proposed.rate):
            exhibit.computed(f"change{by_tier}", "Change in Rate", changes, CHANGE_IN_TENTHS)
        steps = Steps(
            step(loss_costs.current, multipliers.current),
            step(loss_costs.proposed, multipliers.current),
            step(loss_costs.proposed, multipliers.proposed),
        )

    manual = Manual(exhibit.name, loss_costs.classes, tiers, discounts, current, proposed, steps)
    pages.rate_pages(exhibit, spec, manual, multipliers)
    rates_csv.publish(exhibit, manual, loss_costs)
    return manual


METHOD = Method(RATE_PAGES, state)
