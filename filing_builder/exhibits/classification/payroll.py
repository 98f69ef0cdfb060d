"""Payroll is reported in thousands of dollars, while rates and pure premiums are per $100 of it."""

from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import ratio_or_zero

DOLLARS_IN_A_HUNDRED = 100
HUNDREDS_IN_A_THOUSAND = 10
THOUSANDS_IN_A_MILLION = 1000


def pure_premium(loss_dollars: Expression, payroll_thousands: Expression) -> Expression:
    """Losses for each $100 of payroll. It is zero where there is no payroll."""
    return ratio_or_zero(loss_dollars / HUNDREDS_IN_A_THOUSAND, payroll_thousands)
