"""Ultimates by the Bornhuetter-Ferguson method, in which the filer selects what is expected."""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.development.expected_losses import (
    IN_TENTHS,
    losses_and_factors,
    to_date,
    ultimates,
)
from filing_builder.exhibits.development.handoffs import Estimate
from filing_builder.exhibits.development.keys import BORNHUETTER_FERGUSON, BornhuetterFerguson
from filing_builder.exhibits.loss_ratios.columns import Columns
from filing_builder.figures import units


def state(exhibit: Exhibit, spec: BornhuetterFerguson) -> Estimate:
    losses, factors = losses_and_factors(exhibit, spec)
    key, amounts = spec.one_of("premium", "expected_losses")
    _, ratios = spec.one_of("expected_loss_ratio", "expected_losses")
    is_by_premium = key == "premium"
    columns = Columns(
        exhibit, spec, [amounts, losses], [factors, ratios] if is_by_premium else [factors]
    )
    columns.start_table("")
    if is_by_premium:
        premium = columns.amount("premium", "Premium", amounts)
        unit = units.RATIO.printed_as(IN_TENTHS)
        ratio = columns.given("expected_loss_ratio", "Expected Loss Ratio", ratios, unit)
        expected = columns.computed_amount(
            "expected_losses", "Expected Losses", premium * ratio, premium.format, False
        )
    else:
        expected = columns.amount("expected_losses", "Expected Losses", amounts)
    return ultimates(columns, losses, expected, *to_date(columns, losses, factors))


METHOD = Method(BORNHUETTER_FERGUSON, state)
