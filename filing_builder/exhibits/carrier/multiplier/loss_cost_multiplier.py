"""The multiplier that turns a loss cost into a rate.

States' forms differ, and this exhibit is none of them. Without lines (3) and (6) it follows
Appendix D of Werner and Modlin's Basic Ratemaking.
"""

from functools import reduce

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.statements import Statements
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.handoffs import Discounts, Multipliers, Provisions
from filing_builder.exhibits.carrier.listing import stated
from filing_builder.exhibits.carrier.multiplier import checks, doubts
from filing_builder.exhibits.carrier.multiplier.keys import LOSS_COST_MULTIPLIER, LossCostMultiplier
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, MULTIPLIER
from filing_builder.figures.formats import PERCENTAGE, THREE_PLACES
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import repeated
from filing_builder.spec.document import Typed
from filing_builder.spec.model import check_name
from filing_builder.values.axis import Axes, Axis

AXIS_NAMES = {"companies": "company", "tiers": "tier", "class_groups": "group"}


def state(exhibit: Exhibit, spec: LossCostMultiplier) -> Multipliers:
    line, axes = exhibit.line, _axes(spec)
    checks.percentages_are_not_factors(spec)

    modification = line("1").input(
        "modification", "Loss Cost Modification", spec.modification, units.MODIFICATION, *axes
    )
    expenses = _expenses(line("2"), exhibit, spec, axes)
    discount = _average_discount(line("3"), exhibit, spec, axes)
    discount_factor = line("4").computed("discount_factor", "Premium Discount Factor", 1 - discount)
    loss_ratio = line("5").computed(
        "expected_loss_ratio", "Expected Loss Ratio", discount_factor - expenses
    )
    checks.something_is_left_for_losses(exhibit, loss_ratio)
    constants = line("6").input(
        "expense_constant_effect",
        "Effect of Expense Constants and Minimum Premiums",
        spec.expense_constant_effect or Typed("0%", spec.place),
        units.CONSTANT_EFFECT,
        *axes,
    )

    # Expense constants bring in premium apart from the rates, so the rates can be that much lower.
    if spec.round_once:
        formula = modification / (loss_ratio * (1 + constants))
    else:
        unmodified = line("7").computed(
            "unmodified",
            "Multiplier before the Modification",
            1 / (loss_ratio * (1 + constants)),
            THREE_PLACES,
        )
        formula = unmodified * modification
    indicated = line("8").computed("formula", "Formula Multiplier", formula, THREE_PLACES)
    label = "Proposed Loss Cost Multiplier"
    if spec.selected is None:
        proposed = line("9").computed("proposed", label, indicated, THREE_PLACES)
    else:
        proposed = line("9").input("proposed", label, spec.selected, MULTIPLIER, *axes)
        doubts.selection_is_near_the_formula(exhibit, proposed, indicated)

    current = _change(exhibit, spec, proposed)
    for key, name in axes[0].rows() if axes else ():
        exhibit.headline(f"Loss Cost Multiplier, {name}", f"proposed.{key}")
    if not axes:
        exhibit.headline("Loss Cost Multiplier", "proposed")
    exhibit.page(
        "page",
        stated=stated(exhibit),
        is_selected=spec.selected is not None,
        columns=axes[0].rows() if axes else [],
        landscape=proposed.shape > (5,),
    )
    return Multipliers(exhibit.name, axes, bool(spec.class_groups), current, proposed)


def _axes(spec: LossCostMultiplier) -> Axes:
    if not any(getattr(spec, key) for key in AXIS_NAMES):
        return ()
    key, names = spec.one_of(*AXIS_NAMES)
    for each in names:
        check_name(each)
    return (Axis.labeled(AXIS_NAMES[key], {str(each): str(names[each]) for each in names}),)


def _for_each(figure: Expression, axes: Axes) -> Expression:
    return reduce(repeated, axes, figure)


def _expenses(line: Statements, exhibit: Exhibit, spec: LossCostMultiplier, axes: Axes) -> Block:
    """Line (2) is typed, or taken from the expense provisions."""
    label = "Expenses and Profit"
    if spec.expenses is not None:
        return line.input("expenses", label, spec.expenses, units.EXPENSES, *axes)
    checks.has_expense_provisions(exhibit, spec)
    provisions = exhibit.built_on(Provisions, spec.expense_provisions)
    return line.computed("expenses", label, _for_each(provisions.total, axes), PERCENTAGE)


def _average_discount(
    line: Statements, exhibit: Exhibit, spec: LossCostMultiplier, axes: Axes
) -> Block:
    """Line (3) is typed, or taken from the premium discount table. Without either it is zero."""
    name, label = "average_discount", "Average Premium Discount"
    has_table = spec.premium_discount or exhibit.draft.of_kind(Discounts.kind)
    if spec.average_discount is not None or not has_table:
        typed = spec.average_discount or Typed("0%", spec.place)
        return line.input(name, label, typed, units.AVERAGE_DISCOUNT, *axes)
    table = exhibit.built_on(Discounts, spec.premium_discount)
    average = checks.average_discount_of(table, spec)
    return line.computed(name, label, _for_each(average, axes), PERCENTAGE)


def _change(exhibit: Exhibit, spec: LossCostMultiplier, proposed: Block) -> Block | None:
    """Lines (10) to (13) compare with the current rates. Returns the current multiplier."""
    line, axes = exhibit.line, proposed.axes
    if spec.current is None:
        checks.has_no_loss_cost_change(spec)
        return None
    current = line("10").input(
        "current", "Current Loss Cost Multiplier", spec.current, MULTIPLIER, *axes
    )
    line("11").computed(
        "change", "Change in the Multiplier", proposed / current - 1, CHANGE_IN_TENTHS
    )
    if spec.loss_cost_change is not None:
        loss_costs = line("12").input(
            "loss_cost_change",
            "Change in Loss Costs",
            spec.loss_cost_change,
            units.RATE_CHANGE,
            *axes,
        )
        line("13").computed(
            "rate_change",
            "Change in Rate Level",
            proposed / current * (1 + loss_costs) - 1,
            CHANGE_IN_TENTHS,
        )
    return current


METHOD = Method(LOSS_COST_MULTIPLIER, state)
