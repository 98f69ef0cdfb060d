"""An insurer's indicated change, as in Appendix A of Werner and Modlin's Basic Ratemaking.

Losses and fixed expenses are compared with what is left of premium after variable expenses and
profit. The filer's choices decide which lines there are, so they are numbered as they are stated.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.wrong_figures import key_of_exhibit
from filing_builder.exhibits.indication import checks, tables
from filing_builder.exhibits.indication.company_lines import CompanyLines
from filing_builder.exhibits.indication.complement import (
    COMPLEMENTS,
    VOLUMES,
    complement,
    credibility,
)
from filing_builder.exhibits.indication.insurer_keys import (
    INDICATED_AND_SELECTED,
    LOSS_RATIO_METHOD,
    LossRatioMethod,
)
from filing_builder.exhibits.indication.sources import check_loss_ratio
from filing_builder.figures import units
from filing_builder.figures.formats import THREE_PLACES, WHOLE
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import total
from filing_builder.spec.document import Node

MULTIPLIER = units.FACTOR.to(3)
PROFIT = units.Unit("a profit provision", units.PROVISION.format, -0.5, 0.5, bare_up_to=0.2)
# Each key needs one of the keys beside it.
_NEEDS = [
    *((key, VOLUMES) for key in ("full_credibility", "z_score", *COMPLEMENTS)),
    ("premium_trend", ("last_indicated",)),
    *checks.together("exposures", "frequency"),
    *checks.together("z_score", "tolerance"),
    *checks.together("last_indicated", "last_filed", "loss_trend", "trend_years"),
    *checks.together("current_multiplier", "loss_cost_change", "unmodified_multiplier"),
]


def state(exhibit: Exhibit, spec: LossRatioMethod) -> None:
    checks.sections_are_whole(exhibit, spec, _NEEDS)
    lines = CompanyLines(exhibit, spec)
    lines.start("Experience")
    own = _change(lines, spec, _loss_ratio(lines, spec))
    if spec.claims is None and spec.exposures is None:
        indicated = lines.computed("indicated_change", "Indicated Change", own, lines.change)
    else:
        own = lines.computed(
            "experience_change", "Change Indicated by the Experience", own, lines.change
        )
        weight, other = credibility(lines, spec), complement(lines, spec)
        indicated = lines.computed(
            "indicated_change",
            "Credibility-Weighted Indicated Change",
            weight * own + (1 - weight) * other,
            lines.change,
        )
    _modification(lines, spec, indicated)

    companies = lines.axes[0].rows() if lines.axes else []
    if not exhibit.draft.of_kind(INDICATED_AND_SELECTED.name):  # That one has the same results.
        for key, name in companies:
            exhibit.headline(f"Indicated Change, {name}", f"indicated_change.{key}")
        if not companies:
            exhibit.headline("Indicated Change", "indicated_change")
    exhibit.page("page", sections=lines.sections, companies=companies)


def _loss_ratio(lines: CompanyLines, spec: LossRatioMethod) -> Block:
    history = None if spec.large_losses is None else _large_losses(lines, spec.large_losses)
    label, unit = "Projected Loss and LAE Ratio", units.RATIO.printed_as(lines.ratio)
    ratio = lines.input("loss_ratio", label, spec.loss_ratio, unit)
    check_loss_ratio(lines.exhibit, "combined", spec.loss_ratio, by_year=False)
    name, label = "large_loss_load", "Large Loss Load"
    if history is not None:
        spec.one_of("large_losses", name)
        load = lines.computed(name, label, history, lines.ratio)
    elif spec.large_loss_load is not None:
        load = lines.input(name, label, spec.large_loss_load, units.SHARE.printed_as(lines.ratio))
    else:
        return ratio
    label = "Loss and LAE Ratio with Large Losses"
    return lines.computed("loaded_ratio", label, ratio * (1 + load), lines.ratio)


def _large_losses(lines: CompanyLines, source: Node) -> Block:
    """The load is the excess over the rest of the losses, in all years together."""
    rows = tables.large_losses(source, lines.exhibit.draft.problems)
    totals = []
    for head, label in (("losses", "All Losses"), ("excess", "Excess Losses")):
        column = lines.line()
        yearly = column.read(f"large.{head}", label, rows, head, units.AMOUNT)
        added = column.computed(f"large.{head}.total", label, total(yearly, rows.axes[0]), WHOLE)
        totals.append((yearly, added))
    (losses, all_losses), (excess, all_excess) = totals
    checks.excess_is_a_part(lines.exhibit, excess, losses)
    column, label = lines.line(), "Ratio to the Other Losses"
    column.computed("large.ratio", label, excess / (losses - excess), lines.ratio)
    overall = all_excess / (all_losses - all_excess)
    return column.computed("large.ratio.total", label, overall, lines.ratio)


def _change(lines: CompanyLines, spec: LossRatioMethod, loss_ratio: Block) -> Expression:
    exhibit, draft = lines.exhibit, lines.exhibit.draft
    source = ""
    if spec.variable_expenses is None or spec.profit is None or spec.expense_provisions:
        checks.has_expense_provisions(exhibit)
        source = draft.named("expense_provisions", spec.expense_provisions, spec.place)
    is_split = bool(source and key_of_exhibit(exhibit, source, "fixed"))

    def provision(name: str, label: str, figure: str, unit: units.Unit = units.PROVISION) -> Block:
        if (typed := getattr(spec, name)) is not None:
            return lines.input(name, label, typed, unit.printed_as(lines.ratio))
        taken = draft.references.for_line(f"={source}.{figure}", exhibit.name, spec.place)
        return lines.computed(name, label, taken, lines.ratio)

    costs: Expression = loss_ratio
    if is_split or spec.fixed_expenses is not None:
        costs += provision("fixed_expenses", "Fixed Expenses", "fixed.total")
    if not is_split and spec.fixed_expenses is not None:
        checks.variable_expenses_are_given(spec)
    figure = "variable.total" if is_split else "expenses"
    variable = provision("variable_expenses", "Variable Expenses", figure)
    profit = provision("profit", "Profit and Contingencies", "profit", PROFIT)
    permissible = lines.computed(
        "permissible_loss_ratio",
        "Permissible Loss Ratio" if costs is loss_ratio else "Variable Permissible Loss Ratio",
        1 - variable - profit,
        lines.ratio,
    )
    checks.something_is_left(exhibit, permissible)
    return costs / permissible - 1


def _modification(lines: CompanyLines, spec: LossRatioMethod, indicated: Block) -> None:
    """The modification with which the new loss costs and expenses give the indicated change."""
    if spec.current_multiplier is None:
        return
    assert spec.loss_cost_change is not None and spec.unmodified_multiplier is not None
    lines.start("Loss Cost Modification")
    current = lines.input(
        "current_multiplier", "Current Loss Cost Multiplier", spec.current_multiplier, MULTIPLIER
    )
    loss_costs = lines.input(
        "loss_cost_change", "Change in Loss Costs", spec.loss_cost_change, lines.a_change
    )
    needed = lines.computed(
        "indicated_multiplier",
        "Indicated Multiplier",
        current * (1 + indicated) / (1 + loss_costs),
        THREE_PLACES,
    )
    label = "Multiplier before the Modification"
    unmodified = lines.input("unmodified_multiplier", label, spec.unmodified_multiplier, MULTIPLIER)
    label = "Indicated Loss Cost Modification"
    lines.computed("modification", label, needed / unmodified, THREE_PLACES)


METHOD = Method(LOSS_RATIO_METHOD, state)
