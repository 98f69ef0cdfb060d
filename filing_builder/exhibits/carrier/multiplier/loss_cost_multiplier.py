"""The multiplier that turns a loss cost into a rate.

States' forms differ, and this exhibit is none of them. Without lines (3) and (6) it follows
Appendix D of Werner and Modlin's Basic Ratemaking.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.statements import Statements
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.handoffs import Discounts, Multipliers, Provisions
from filing_builder.exhibits.carrier.listing import stated
from filing_builder.exhibits.carrier.multiplier import checks, doubts
from filing_builder.exhibits.carrier.multiplier.keys import LOSS_COST_MULTIPLIER, LossCostMultiplier
from filing_builder.exhibits.carrier.rate_sets import combinations, declared_axes, for_each, spread
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, MULTIPLIER
from filing_builder.figures.formats import PERCENTAGE, THREE_PLACES
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import Unit
from filing_builder.spec.document import Node, Typed
from filing_builder.values.axis import Axes

MOST_COLUMNS = 5  # With more multipliers than this, the page gives each a row.
PROPOSED = "Proposed Loss Cost Multiplier"


def state(exhibit: Exhibit, spec: LossCostMultiplier) -> Multipliers:
    axes = declared_axes(spec)
    if spec.modification is None:
        checks.needs_no_formula(spec)
        formula = None
    else:
        formula = _formula(exhibit, spec, spec.modification, axes)

    line = exhibit.line("9")
    if formula and spec.selected is None:
        proposed = line.computed("proposed", PROPOSED, formula, THREE_PLACES)
    else:  # A multiplier that is continued is read again, so that `--set` can change it alone.
        typed = spec.selected or spec.current
        assert typed is not None
        proposed = _typed(line, "proposed", PROPOSED, typed, MULTIPLIER, axes)
        if formula:
            doubts.selection_is_near_the_formula(exhibit, proposed, formula)
    current = _change(exhibit, spec, proposed)

    each = combinations(axes)
    for keys, name in each if len(axes) < 2 else ():
        label = ", ".join(filter(None, ("Loss Cost Multiplier", name)))
        exhibit.headline(label, ".".join(("proposed", *keys)))
    exhibit.page(
        "page",
        stated=stated(exhibit),
        is_selected=spec.selected is not None,
        columns=[(".".join(keys), name) for keys, name in each if keys],
        in_rows=len(each) > MOST_COLUMNS,
        landscape=len(each) > MOST_COLUMNS and formula is not None,
    )
    return Multipliers(exhibit.name, axes, current, proposed)


def _typed(line: Statements, name: str, label: str, source: Node, unit: Unit, axes: Axes) -> Block:
    return line.input(name, label, spread(source, axes), unit, *axes)


def _formula(exhibit: Exhibit, spec: LossCostMultiplier, typed: Node, axes: Axes) -> Block:
    """Lines (1) to (8)."""
    line = exhibit.line
    checks.percentages_are_not_factors(spec)

    modification = _typed(
        line("1"), "modification", "Loss Cost Modification", typed, units.MODIFICATION, axes
    )
    expenses = _expenses(line("2"), exhibit, spec, axes)
    discount = _average_discount(line("3"), exhibit, spec, axes)
    discount_factor = line("4").computed("discount_factor", "Premium Discount Factor", 1 - discount)
    loss_ratio = line("5").computed(
        "expected_loss_ratio", "Expected Loss Ratio", discount_factor - expenses
    )
    checks.something_is_left_for_losses(exhibit, loss_ratio)
    constants = _typed(
        line("6"),
        "expense_constant_effect",
        "Effect of Expense Constants and Minimum Premiums",
        spec.expense_constant_effect or Typed("0%", spec.place),
        units.CONSTANT_EFFECT,
        axes,
    )
    loading = None
    if spec.loading is not None:
        loading = _typed(line("6a"), "loading", "Loading Factor", spec.loading, units.LOADING, axes)

    # Expense constants bring in premium apart from the rates, so the rates can be that much lower.
    divisor = loss_ratio * (1 + constants)
    if spec.round_once:
        formula = (modification * loading if loading else modification) / divisor
    else:
        unmodified = line("7").computed(
            "unmodified",
            "Multiplier before the Modification",
            (loading or 1) / divisor,
            THREE_PLACES,
        )
        formula = unmodified * modification
    return line("8").computed("formula", "Formula Multiplier", formula, THREE_PLACES)


def _expenses(line: Statements, exhibit: Exhibit, spec: LossCostMultiplier, axes: Axes) -> Block:
    """Line (2) is typed, or taken from the expense provisions."""
    label = "Expenses and Profit"
    if spec.expenses is not None:
        return _typed(line, "expenses", label, spec.expenses, units.EXPENSES, axes)
    checks.has_expense_provisions(exhibit, spec)
    provisions = exhibit.built_on(Provisions, spec.expense_provisions)
    return line.computed("expenses", label, for_each(provisions.total, axes), PERCENTAGE)


def _average_discount(
    line: Statements, exhibit: Exhibit, spec: LossCostMultiplier, axes: Axes
) -> Block:
    """Line (3) is typed, or taken from the premium discount table. Without either it is zero."""
    name, label = "average_discount", "Average Premium Discount"
    has_table = spec.premium_discount or exhibit.draft.of_kind(Discounts.kind)
    if spec.average_discount is not None or not has_table:
        typed = spec.average_discount or Typed("0%", spec.place)
        return _typed(line, name, label, typed, units.AVERAGE_DISCOUNT, axes)
    table = exhibit.built_on(Discounts, spec.premium_discount)
    average = checks.average_discount_of(table, spec)
    return line.computed(name, label, for_each(average, axes), PERCENTAGE)


def _change(exhibit: Exhibit, spec: LossCostMultiplier, proposed: Block) -> Block | None:
    """Lines (10) to (13) compare with the current rates. Returns the current multiplier."""
    line, axes = exhibit.line, proposed.axes
    if spec.current is None:
        checks.has_no_changes(spec)
        return None
    label = "Current Loss Cost Multiplier"
    current = _typed(line("10"), "current", label, spec.current, MULTIPLIER, axes)
    level = proposed / current
    line("11").computed("change", "Change in the Multiplier", level - 1, CHANGE_IN_TENTHS)
    for number, name, label in (
        ("12", "loss_cost_change", "Change in Loss Costs"),
        ("12a", "other_changes", "Other Changes"),
    ):
        if (source := getattr(spec, name)) is not None:
            level *= 1 + _typed(line(number), name, label, source, units.RATE_CHANGE, axes)
    if spec.loss_cost_change or spec.other_changes:
        line("13").computed("rate_change", "Change in Rate Level", level - 1, CHANGE_IN_TENTHS)
    return current


METHOD = Method(LOSS_COST_MULTIPLIER, state)
