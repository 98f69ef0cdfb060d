"""The indicated change in rate level, lines (1a) to (9b). Lines (10) to (17) are in `by_group`."""

from string import ascii_lowercase

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.indication.by_group import ByGroup, state_by_group
from filing_builder.exhibits.indication.trend import years_to
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.figures import units
from filing_builder.figures.axis import Array, Axis
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Expression
from filing_builder.figures.formats import CHANGE, PERCENTAGE
from filing_builder.figures.formulas import average, pick, total
from filing_builder.figures.shaping import Stack
from filing_builder.problems import refuse
from filing_builder.spec.fields import Text, Value, Values
from filing_builder.spec.model import ExhibitSpec

PARTS = Axis.labelled("part", {"indemnity": "Indemnity", "medical": "Medical"})
FILINGS = Axis.labelled("filing", {"current": "Current", "proposed": "Proposed"})
ANNUAL_FACTOR = units.Unit("an annual trend factor", units.FACTOR.format, low=0.5, high=1.5)


class IndicatedChange(ByGroup, ExhibitSpec):
    loss_ratio: Values
    """(1) Loss and LAE ratios: `indemnity` and `medical`, each by policy year."""
    trended_loss_ratio: Values | None = None
    """(2) The same, trended: usually a reference to each severity_trend exhibit."""
    annual_trend_factor: Values | None = None
    """(2) Or an annual factor for `indemnity` and `medical`, where there are no trend pages."""
    excess_limit: Value
    """(3a) The loss limit in dollars."""
    excess_basis: Text | None = None
    """(3a) A few words printed after the limit."""
    excess_loss_factor: Value
    """(3a) The part of all losses that lies above the limit."""
    excess_indemnity: Value | None = None
    """(3b) How much of the excess provision is indemnity."""
    excess_indemnity_share: Value | None = None
    """(3b) Or that as a share of the provision."""
    permissible_loss_ratio: Value
    """(5) The permissible loss and loss adjustment ratio."""
    benefit_change_date: Value
    """(7) When the benefit change takes effect."""
    benefit_change: Value
    """(7) Its effect, as a factor."""
    rate_compromise: Value | None = None
    """(8a) A factor for a compromise with the insurance department."""
    loss_cost_ratio: Values | None = None
    """(9) The `current` and `proposed` ratios of loss cost to rate."""
    loss_cost_multiplier: Values | None = None
    """(9) Or the `current` and `proposed` average loss cost multipliers."""
    loss_cost_compromise: Value | None = None
    """(9a) A factor for a compromise on loss costs."""


def state(exhibit: Exhibit, spec: IndicatedChange) -> None:
    given, line = exhibit.input, exhibit.line
    years = exhibit.draft.policy_years
    if len(years) >= len(ascii_lowercase):
        raise refuse(exhibit.place, "The line letters run out after 25 policy years.", "Use fewer.")

    label = "Loss and Loss Adjustment Expense Ratio"
    ratio = _by_year(given("loss_ratio", label, spec.loss_ratio, units.RATIO, PARTS, years), "1")
    _by_year(line("loss_ratio.total", label, total(ratio, PARTS)), "1")
    _average(exhibit, "average_loss_ratio", ratio, "1")
    trended = _average(
        exhibit, "average_trended_ratio", _by_year(_trended(exhibit, spec, ratio), "2"), "2"
    )

    given("excess_limit", "Excess Loss Limit", spec.excess_limit, units.DOLLARS)
    excess = given(
        "excess_loss_factor",
        "Excess Loss Factor",
        spec.excess_loss_factor,
        units.FRACTION,
        line="3a",
    )
    label = "Total Trended Loss and LAE Ratio"
    with_excess = line("trended_ratio.total", label, trended / (1 - excess), line="4a")
    provision = line(
        "excess_provision.total", "Provision for Excess Loss", with_excess - trended, line="3b"
    )
    by_part = exhibit.block("average_trended_ratio") + _split(exhibit, spec, provision)
    by_part = line("trended_ratio", label, by_part, line="4a")
    line("share_of_total", "Percentage of Total", by_part / with_excess, PERCENTAGE, line="4b")

    label = "Permissible Loss and Loss Adjustment Ratio"
    permissible = given(
        "permissible_loss_ratio", label, spec.permissible_loss_ratio, units.RATIO, line="5"
    )
    indicated = line(
        "change_before_benefits", "Indicated Change in Rates", with_excess / permissible, line="6"
    )
    given("benefit_change_date", "Date of the Benefit Change", spec.benefit_change_date, units.DATE)
    label = "Estimated Effect of the Benefit Change"
    benefits = given("benefit_change", label, spec.benefit_change, units.FACTOR, line="7")

    rates = _change(
        exhibit,
        "rate",
        "Residual Market Rate Level",
        indicated * benefits,
        spec.rate_compromise,
        "8",
    )
    loss_costs = _loss_costs(exhibit, spec, exhibit.block("rate_change"))
    loss_costs = _change(
        exhibit,
        "loss_cost",
        "Voluntary Market Loss Costs",
        loss_costs,
        spec.loss_cost_compromise,
        "9",
    )
    state_by_group(exhibit, spec, rates, loss_costs)

    middle = (int(years.keys[0]) + int(years.keys[-1])) / 2 + 1
    midpoint = f"{7 if middle % 1 else 1}/1/{int(middle)}"
    exhibit.page("page", midpoint=midpoint, excess_basis=str(spec.excess_basis or ""))


def _by_year(block: Block, number: str) -> Block:
    """Give each policy year's row its letter: (1a), (1b) and so on."""
    years = block.axis("year")
    block.row_lines = {year: number + ascii_lowercase[row] for row, year in enumerate(years.keys)}
    block.line = f"{number}a to {number}{ascii_lowercase[len(years) - 1]}"
    return block


def _average(exhibit: Exhibit, name: str, by_year: Block, number: str) -> Block:
    years = by_year.axis("year")
    line = number + ascii_lowercase[len(years)]
    by_part = exhibit.line(name, "Average", average(by_year, years), line=line)
    return exhibit.line(f"{name}.total", "Average", total(by_part, PARTS), line=line)


def _trended(exhibit: Exhibit, spec: IndicatedChange, ratio: Block) -> Block:
    years, label = exhibit.draft.policy_years, "Trended Loss and LAE Ratio"
    key, source = spec.one_of("trended_loss_ratio", "annual_trend_factor")
    if key == "trended_loss_ratio":
        return exhibit.input(key, label, source, units.RATIO, PARTS, years)
    annual = exhibit.input(key, "Annual Trend Factor", source, ANNUAL_FACTOR, PARTS)
    period = exhibit.line(
        "trend_period", "Trend Period in Years", years_to(exhibit.draft.trend_to, years)
    )
    return exhibit.line("trended_loss_ratio", label, ratio * annual**period)


def _split(exhibit: Exhibit, spec: IndicatedChange, provision: Block) -> Expression:
    key, source = spec.one_of("excess_indemnity", "excess_indemnity_share")
    label = "Provision for Excess Loss"
    if key == "excess_indemnity":
        indemnity = exhibit.input(
            "excess_provision.indemnity", label, source, units.FRACTION, line="3b"
        )
    else:
        share = exhibit.input(key, "Indemnity Share of Excess Loss", source, units.SHARE)
        indemnity = exhibit.line("excess_provision.indemnity", label, share * provision, line="3b")
    medical = exhibit.line("excess_provision.medical", label, provision - indemnity, line="3b")

    def check(values: Array) -> None:
        if values < 0:
            found = f"{key} is more than the whole excess provision, line (3b)."
            raise refuse(source.place, found, "Give only the part of line (3b) that is indemnity.")

    exhibit.require(medical, check)
    return Stack(PARTS, [indemnity, medical])


def _loss_costs(exhibit: Exhibit, spec: IndicatedChange, rates: Block) -> Expression:
    key, source = spec.one_of("loss_cost_ratio", "loss_cost_multiplier")
    is_ratio = key == "loss_cost_ratio"
    label, unit = ("Loss Cost Ratio", units.RATIO) if is_ratio else ("Average LCM", units.FACTOR)
    both = exhibit.input(key, label, source, unit, FILINGS)
    change = pick(both, filing="proposed") / pick(both, filing="current")
    return rates * change if is_ratio else rates / change


def _change(
    exhibit: Exhibit, name: str, what: str, formula: Expression, compromise: Value | None, line: str
) -> Block:
    """Line (8) or (9) with its compromise lines; gives the one that later lines use."""

    def stated(name: str, label: str, formula: Expression, line: str) -> Block:
        change = exhibit.line(name, label, formula, line=line)
        exhibit.restated(f"{name}_percent", change, change - 1, CHANGE)
        exhibit.headline(label, name, f"{name}_percent")
        return change

    change = stated(f"{name}_change", f"Indicated Change in {what}", formula, line)
    if compromise is None:
        return change
    label = "Factor to Adjust for Compromise With Insurance Department"
    factor = exhibit.input(f"{name}_compromise", label, compromise, units.FACTOR, line=f"{line}a")
    label = f"Change in {what} to Reflect Compromise"
    return stated(f"compromise_{name}_change", label, change * factor, f"{line}b")


KIND = Kind(
    "indicated_change",
    "Indicated Change in Rate Level",
    IndicatedChange,
    state,
    topic="premium adjustments",
    topics={
        "loss_ratio": "experience",
        "trended_loss_ratio": "trend",
        "annual_trend_factor": "trend",
        "excess_limit": "excess losses",
        "excess_loss_factor": "excess losses",
        "excess_indemnity": "excess losses",
        "excess_indemnity_share": "excess losses",
        "permissible_loss_ratio": "expenses",
        "loss_cost_ratio": "expenses",
        "loss_cost_multiplier": "expenses",
        "benefit_change_date": "benefit change",
        "benefit_change": "benefit change",
        "rate_compromise": "compromise",
        "loss_cost_compromise": "compromise",
    },
    next_year=NextYear(
        years=("loss_ratio", "trended_loss_ratio"),
        dates=("benefit_change_date",),
        current={
            "current_collectible_ratio": "proposed_collectible_ratio",
            "current_offset": "proposed_offset",
            "loss_cost_ratio.current": "loss_cost_ratio.proposed",
            "loss_cost_multiplier.current": "loss_cost_multiplier.proposed",
        },
    ),
)
