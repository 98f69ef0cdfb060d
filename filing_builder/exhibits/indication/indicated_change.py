"""The indicated change in rate level, as the Delaware Compensation Rating Bureau files it.

Trended loss ratios are loaded for excess losses and compared with the permissible loss ratio.
This module has lines (1a) to (9b), and `by_group` has lines (10) to (17). Where a filing leaves
lines out, the later ones are printed with lower numbers.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import date_is_near
from filing_builder.drafting.year_basis import filing_year_head
from filing_builder.exhibits.indication import checks
from filing_builder.exhibits.indication.by_group import changes_by_group
from filing_builder.exhibits.indication.keys import INDICATED_CHANGE, IndicatedChange
from filing_builder.exhibits.indication.numbering import Numbering, add_letters
from filing_builder.exhibits.indication.sources import check_benefit_factor
from filing_builder.exhibits.indication.trend import months_to_average_accident, years_to
from filing_builder.exhibits.indication.weights import Weights, warn_if_weights_matter, year_weights
from filing_builder.figures import units
from filing_builder.figures.formats import CHANGE, PERCENTAGE
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import pick, total
from filing_builder.figures.shaping import Stack
from filing_builder.spec.document import Section
from filing_builder.values.axis import Axis
from filing_builder.values.periods import MONTHS_IN_A_YEAR

PARTS = Axis.labeled("part", {"indemnity": "Indemnity", "medical": "Medical"})
COMBINED = Axis.labeled("part", {"combined": "Combined"})
FILINGS = Axis.labeled("filing", {"current": "Current", "proposed": "Proposed"})
ANNUAL_FACTOR = units.Unit("an annual trend factor", units.FACTOR.format, low=0.5, high=1.5)
COMPROMISE = "Factor to Adjust for Compromise With Insurance Department"
# Each key needs one of the keys beside it.
_SECOND_MARKET = ("loss_cost_ratio", "loss_cost_multiplier")
_NEEDS = [
    *checks.together("excess_limit", "excess_loss_factor"),
    *(
        (key, ("excess_loss_factor",))
        for key in ("excess_basis", "excess_indemnity", "excess_indemnity_share")
    ),
    *checks.together("benefit_change_date", "benefit_change"),
    *checks.together("current_collectible_ratio", "proposed_collectible_ratio"),
    *(
        (key, ("current_collectible_ratio",))
        for key in ("premium_weight", "collectible_change_total")
    ),
    *checks.together("current_offset", "proposed_offset"),
    *((key, _SECOND_MARKET) for key in ("loss_cost_compromise", "current_offset")),
]


def state(exhibit: Exhibit, spec: IndicatedChange) -> None:
    checks.sections_are_whole(exhibit, spec, _NEEDS)
    checks.trend_runs_forward(exhibit)
    years, line = checks.lettered_years(exhibit), Numbering(exhibit)
    weights = year_weights(exhibit, spec, years)
    loss_ratio = _loss_ratios(exhibit, spec, line, years, weights)
    trended, trended_total = _trended_loss_ratios(exhibit, spec, line, loss_ratio, weights)
    with_excess = _excess_losses(exhibit, spec, line, trended, trended_total)
    indicated_rates, rates = _rate_change(exhibit, spec, line, with_excess)
    loss_costs = _loss_cost_change(exhibit, spec, line, indicated_rates)
    changes_by_group(exhibit, spec, line, rates, loss_costs)
    warn_if_weights_matter(exhibit, spec, years)
    exhibit.page(
        "page",
        midpoint=_midpoint(exhibit, years),
        excess_basis=str(spec.excess_basis or ""),
        year_head=filing_year_head(exhibit),
    )


def _loss_ratios(
    exhibit: Exhibit, spec: IndicatedChange, line: Numbering, years: Axis, weights: Weights
) -> Block:
    """Lines (1a) and on have one year each, and the next letter is their average."""
    is_combined = isinstance(spec.loss_ratio, Section) and "combined" in spec.loss_ratio
    parts, label = COMBINED if is_combined else PARTS, "Loss and Loss Adjustment Expense Ratio"
    ratio = line("1").input("loss_ratio", label, spec.loss_ratio, units.RATIO, parts, years)
    both = line("1").computed("loss_ratio.total", label, total(ratio, parts))
    mean = line("1").computed("average_loss_ratio", weights.label, weights.average(ratio, years))
    mean_total = line("1").computed("average_loss_ratio.total", mean.label, total(mean, parts))
    checks.parts_differ(exhibit, spec.loss_ratio, ratio)
    add_letters(years, by_year=[ratio, both], averages=[mean, mean_total])
    return ratio


def _trended_loss_ratios(
    exhibit: Exhibit, spec: IndicatedChange, line: Numbering, loss_ratio: Block, weights: Weights
) -> tuple[Block, Block]:
    """Lines (2a) and on come from the trend exhibits, or from a selected annual factor."""
    (parts, years), label = loss_ratio.axes, "Trended Loss and LAE Ratio"
    key, source = spec.one_of("trended_loss_ratio", "annual_trend_factor")
    if key == "trended_loss_ratio":
        ratio = line("2").input(key, label, source, units.RATIO, parts, years)
        checks.parts_differ(exhibit, source, ratio)
        checks.is_trended(exhibit, loss_ratio, ratio)
    else:
        annual = exhibit.input(key, "Annual Trend Factor", source, ANNUAL_FACTOR, parts)
        period_years = exhibit.computed(
            "trend_period", "Trend Period in Years", years_to(exhibit, exhibit.draft.trend_to)
        )
        ratio = line("2").computed("trended_loss_ratio", label, loss_ratio * annual**period_years)
    mean = line("2").computed("average_trended_ratio", weights.label, weights.average(ratio, years))
    mean_total = line("2").computed("average_trended_ratio.total", mean.label, total(mean, parts))
    add_letters(years, by_year=[ratio], averages=[mean, mean_total])
    return mean, mean_total


def _excess_losses(
    exhibit: Exhibit, spec: IndicatedChange, line: Numbering, trended: Block, trended_total: Block
) -> Block:
    """Lines (3a) to (4b) put back the losses above the limit. The Total of (4a) is returned."""
    if spec.excess_limit is None or spec.excess_loss_factor is None:
        return trended_total
    exhibit.input("excess_limit", "Excess Loss Limit", spec.excess_limit, units.DOLLARS)
    excess = line("3a").input(
        "excess_loss_factor", "Excess Loss Factor", spec.excess_loss_factor, units.FRACTION
    )

    label, line_4a = "Provision for Excess Loss", exhibit.below("trended_ratio.total")
    total_label, loaded = "Total Trended Loss and LAE Ratio", trended_total / (1 - excess)
    provision = line("3b").computed("excess_provision.total", label, line_4a - trended_total)
    if trended.axes == (COMBINED,):
        checks.has_no_indemnity_part(spec)
        return line("4").computed("trended_ratio.total", total_label, loaded)
    key, source = spec.one_of("excess_indemnity", "excess_indemnity_share")
    if key == "excess_indemnity":
        indemnity = line("3b").input("excess_provision.indemnity", label, source, units.FRACTION)
    else:
        share = exhibit.input(key, "Indemnity Share of Excess Loss", source, units.SHARE)
        indemnity = line("3b").computed("excess_provision.indemnity", label, share * provision)
    medical = line("3b").computed("excess_provision.medical", label, provision - indemnity)
    checks.leaves_a_medical_part(exhibit, key, source, medical)

    whole = line("4a").computed("trended_ratio.total", total_label, loaded)
    parts = line("4a").computed(
        "trended_ratio", total_label, trended + Stack(PARTS, [indemnity, medical])
    )
    line("4b").computed("share_of_total", "Percentage of Total", parts / whole, PERCENTAGE)
    return whole


def _rate_change(
    exhibit: Exhibit, spec: IndicatedChange, line: Numbering, loss_ratio: Block
) -> tuple[Block, Block]:
    """Lines (5) to (8b). Line (8) is returned, and then the line that (13) is based on."""
    permissible = line("5").input(
        "permissible_loss_ratio",
        "Permissible Loss and Loss Adjustment Ratio",
        spec.permissible_loss_ratio,
        units.RATIO,
    )
    change = loss_ratio / permissible
    if spec.benefit_change is not None and spec.benefit_change_date is not None:
        before = line("6").computed("change_before_benefits", "Indicated Change in Rates", change)
        day = exhibit.input(
            "benefit_change_date",
            "Date of the Benefit Change",
            spec.benefit_change_date,
            units.DATE,
        )
        date_is_near(exhibit, day, years_before=8, years_after=3)
        check_benefit_factor(exhibit, spec.benefit_change)
        label = "Estimated Effect of the Benefit Change"
        benefits = line("7").input("benefit_change", label, spec.benefit_change, units.FACTOR)
        change = before * benefits
    level = spec.change_in or f"{'Residual Market ' * _has_two_markets(spec)}Rate Level"
    indicated = line("8").computed("rate_change", f"Indicated Change in {level}", change)
    _show_as_result(exhibit, "rate_change", indicated)
    if spec.rate_compromise is None:
        return indicated, indicated

    compromise = line("8a").input("rate_compromise", COMPROMISE, spec.rate_compromise, units.FACTOR)
    agreed = line("8b").computed(
        "compromise_rate_change", f"Change in {level} to Reflect Compromise", indicated * compromise
    )
    _show_as_result(exhibit, "compromise_rate_change", agreed)
    return indicated, agreed


def _has_two_markets(spec: IndicatedChange) -> bool:
    return spec.loss_cost_ratio is not None or spec.loss_cost_multiplier is not None


def _loss_cost_change(
    exhibit: Exhibit, spec: IndicatedChange, line: Numbering, rate_change: Block
) -> Block | None:
    """Lines (9) to (9b). The line that (14) is based on is returned."""
    if not _has_two_markets(spec):
        return None
    key, source = spec.one_of("loss_cost_ratio", "loss_cost_multiplier")
    is_ratio = key == "loss_cost_ratio"
    label, unit = ("Loss Cost Ratio", units.RATIO) if is_ratio else ("Average LCM", units.FACTOR)
    both = exhibit.input(key, label, source, unit, FILINGS)
    checks.not_inverted(exhibit, both, is_ratio)
    moved = pick(both, filing="proposed") / pick(both, filing="current")
    indicated = line("9").computed(
        "loss_cost_change",
        "Indicated Change in Voluntary Market Loss Costs",
        rate_change * moved if is_ratio else rate_change / moved,
    )
    _show_as_result(exhibit, "loss_cost_change", indicated)
    if spec.loss_cost_compromise is None:
        return indicated

    compromise = line("9a").input(
        "loss_cost_compromise", COMPROMISE, spec.loss_cost_compromise, units.FACTOR
    )
    agreed = line("9b").computed(
        "compromise_loss_cost_change",
        "Change in Voluntary Market Loss Costs to Reflect Compromise",
        indicated * compromise,
    )
    _show_as_result(exhibit, "compromise_loss_cost_change", agreed)
    return agreed


def _show_as_result(exhibit: Exhibit, name: str, factor: Block) -> None:
    """The percentage is printed under the factor, and both are shown on the cover."""
    exhibit.restated(f"{name}_percent", factor, factor - 1, CHANGE)
    exhibit.headline(factor.label, name, f"{name}_percent")


def _midpoint(exhibit: Exhibit, years: Axis) -> str:
    """The average accident date of all the years."""
    middle = (int(years.keys[0]) + int(years.keys[-1])) / 2
    middle += months_to_average_accident(exhibit) / MONTHS_IN_A_YEAR
    return f"{7 if middle % 1 else 1}/1/{int(middle)}"


METHOD = Method(INDICATED_CHANGE, state)
