"""The rate and minimum premium of each class, now and as proposed.

These pages are ours, and are no state's manual. `Formulas` has the rules that make them.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.changes import change_by_class
from filing_builder.exhibits.carrier.editions import editions_of
from filing_builder.exhibits.carrier.handoffs import (
    BaseRates,
    BureauLossCosts,
    Discounts,
    Edition,
    Manual,
    Multipliers,
    Steps,
)
from filing_builder.exhibits.carrier.loss_costs.doubts import places_are_given
from filing_builder.exhibits.carrier.rate_sets import declared_axes, named
from filing_builder.exhibits.carrier.rates import checks, pages, rates_csv
from filing_builder.exhibits.carrier.rates.class_values import expected_loss_rates
from filing_builder.exhibits.carrier.rates.formulas import Formulas
from filing_builder.exhibits.carrier.rates.keys import RATE_PAGES, RatePages
from filing_builder.exhibits.carrier.rates.rating_values import rating_values
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import rounded


def state(exhibit: Exhibit, spec: RatePages) -> Manual:
    loss_costs, multipliers = _basis(exhibit, spec)
    discounts = None
    if spec.premium_discount or exhibit.draft.of_kind(Discounts.kind):
        discounts = exhibit.built_on(Discounts, spec.premium_discount)
    classes = loss_costs.classes
    tiers = named(declared_axes(spec, multipliers.axes if multipliers else ()), "company", "tier")
    costs = {"proposed": loss_costs.proposed}
    if loss_costs.current and (multipliers is None or multipliers.current):
        costs["current"] = loss_costs.current
    values = rating_values(exhibit, spec, classes, editions_of("current" in costs), tiers)
    places_are_given(exhibit, "rate_places", spec.rate_places, costs)
    formulas, by_tier = Formulas(classes, tiers), "".join(f".{{{axis.name}}}" for axis in tiers)

    def factor(name: str, loss_cost: Block) -> Expression:
        return formulas.factor(loss_cost.axes[0], getattr(multipliers, name, None), values[name])

    def printed(name: str) -> Edition:
        own, is_new = values[name], name == "proposed"

        def column(ending: str, label: str, formula: Expression, format: Format) -> Block:
            block = exhibit.computed(f"{name}_{ending}", f"{name.title()} {label}", formula, format)
            checks.none_is_negative(exhibit, block)
            return block

        formula = formulas.rate(costs[name], factor(name, costs[name]), own)
        rate = column(f"rate{by_tier}", "Rate", formula, Format(own.places))
        if constant := formulas.loss_constant(name, own):
            constant = column("loss_constant", "Loss Constant", constant, WHOLE)
        charged = formula if spec.minimum_before_rounding else rate
        if minimum := formulas.minimum_premium(charged, constant, own, is_new):
            minimum = column(f"minimum{by_tier}", "Minimum Premium", minimum, WHOLE)
        layers = getattr(discounts, name, None)
        return Edition(rate, minimum, own.given["expense_constant"], layers, is_new, constant)

    def step(start: Edition, of_costs: str, of_factors: str) -> Edition:
        old, is_new = values["current"], of_costs == "proposed"
        formula = formulas.rate(costs[of_costs], factor(of_factors, costs[of_costs]), old)
        rate, constant = rounded(formula, old.places), formulas.loss_constant(of_costs, old)
        charged = formula if spec.minimum_before_rounding else rate
        minimum = formulas.minimum_premium(charged, constant, old, is_new)
        minimum = minimum and rounded(minimum, 0)
        return Edition(rate, minimum, start.expense_constant, start.layers, is_new, constant)

    proposed, current, steps = printed("proposed"), None, None
    if "current" in costs:
        current = printed("current")
        if changes := change_by_class(current.rate, proposed.rate):
            exhibit.computed(f"change{by_tier}", "Change in Rate", changes, CHANGE_IN_TENTHS)
        steps = Steps(
            step(current, "current", "current"),
            step(current, "proposed", "current"),
            step(current, "proposed", "proposed"),
        )
    expected = None
    if spec.expected_loss_rates is not None:
        expected = expected_loss_rates(exhibit, spec.expected_loss_rates, classes)

    manual = Manual(
        exhibit.name,
        classes,
        tiers,
        discounts,
        current,
        proposed,
        steps,
        multipliers,
        values["proposed"].by_class,
        expected,
    )
    pages.rate_pages(exhibit, spec, manual, values)
    rates_csv.publish(exhibit, manual, loss_costs, values)
    return manual


def _basis(exhibit: Exhibit, spec: RatePages) -> tuple[BureauLossCosts, Multipliers | None]:
    """Loss costs and their multiplier, or else the insurer's own base rates."""
    if checks.has_base_rates(exhibit, spec):
        return exhibit.built_on(BaseRates, spec.base_rates), None
    loss_costs = exhibit.built_on(BureauLossCosts, spec.loss_costs)
    return loss_costs, exhibit.built_on(Multipliers, spec.loss_cost_multiplier)


METHOD = Method(RATE_PAGES, state)
