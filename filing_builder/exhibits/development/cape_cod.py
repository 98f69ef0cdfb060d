"""Ultimates by the Cape Cod method, in which the losses to date give the expected loss ratio.

Losses and premium are brought to one level. The losses are then divided by the premium that they
have used up, and that ratio is taken back to each year's own level.
"""

from functools import reduce
from operator import mul, truediv

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.development.expected_losses import (
    losses_and_factors,
    to_date,
    ultimates,
)
from filing_builder.exhibits.development.handoffs import Estimate
from filing_builder.exhibits.development.keys import CAPE_COD, CapeCod
from filing_builder.exhibits.indication.trend import ANNUAL_TREND
from filing_builder.exhibits.loss_ratios.columns import Columns
from filing_builder.figures.formats import FOUR_PLACES, PERCENTAGE
from filing_builder.figures.formula_tree import Block, Constant, Expression
from filing_builder.figures.formulas import repeated, total


def state(exhibit: Exhibit, spec: CapeCod) -> Estimate:
    given, factors = losses_and_factors(exhibit, spec)
    columns = Columns(
        exhibit,
        spec,
        [spec.premium, spec.on_level_premium, given],
        [factors, spec.premium_factors, spec.loss_factors],
    )
    columns.start_table("Premium and Losses on Level")
    premium = columns.amount("premium", "Premium", spec.premium)
    on_level = _on_level_premium(columns, spec, premium)
    losses, to_ultimate = to_date(columns, given, factors)
    adjustments = _loss_factors(columns, spec)

    columns.start_table("Expected Loss Ratio")
    years, adjusted, label = columns.years, losses, "Loss Ratio on Level"
    if adjustments:
        product = reduce(mul, adjustments, losses)
        adjusted = columns.computed_amount(
            "adjusted_losses", "Losses on Level", product, losses.format, False
        )
    used_up = columns.computed_amount(
        "used_up_premium", "Used-Up Premium", on_level / to_ultimate, premium.format, False
    )
    columns.computed("adjusted_ratio", label, adjusted / used_up, PERCENTAGE, False)
    of_all = total(adjusted, years) / total(used_up, years)
    overall = exhibit.computed(
        "adjusted_ratio.total", "Loss Ratio of All Years", of_all, PERCENTAGE, False
    )
    at_own_level = repeated(overall, years) if on_level is premium else overall * on_level / premium
    at_own_level = reduce(truediv, adjustments, at_own_level)
    ratio = columns.computed(
        "expected_loss_ratio", "Expected Loss Ratio", at_own_level, PERCENTAGE, False
    )

    columns.start_table("Ultimates")
    expected = columns.computed_amount(
        "expected_losses", "Expected Losses", premium * ratio, losses.format, False
    )
    return ultimates(columns, given, expected, losses, to_ultimate)


def _on_level_premium(columns: Columns, spec: CapeCod, premium: Block) -> Block:
    name, label = "on_level_premium", "On-Level Premium"
    if spec.on_level_premium is not None:
        spec.one_of(name, "premium_factors")
        return columns.amount(name, label, spec.on_level_premium)
    if factors := list[Expression](columns.factors("premium_factor", spec.premium_factors)):
        product = reduce(mul, factors, premium)
        return columns.computed_amount(name, label, product, premium.format, False)
    return premium


def _loss_factors(columns: Columns, spec: CapeCod) -> list[Expression]:
    factors = list[Expression](columns.factors("loss_factor", spec.loss_factors))
    if spec.loss_trend is None:
        return factors
    trend = columns.exhibit.input("loss_trend", "Loss Trend", spec.loss_trend, ANNUAL_TREND)
    years = columns.years
    period = Constant(range(len(years))[::-1], years, called=f"years to {years.keys[-1]}")
    formula = (1 + trend) ** period
    return [*factors, columns.computed("trend_factor", "Trend Factor", formula, FOUR_PLACES, False)]


METHOD = Method(CAPE_COD, state)
