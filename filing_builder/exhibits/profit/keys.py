"""The keys of the profit exhibits, and what `roll` and `--why` do with them."""

from pydantic import Field

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_FRACTION,
    ANY_SIGN,
    NOT_NEGATIVE,
    Range,
    usually,
)
from filing_builder.figures import units
from filing_builder.spec.fields import Entries, TableSource, Value
from filing_builder.spec.model import ExhibitSpec

A_RETURN = Range(units.RETURN)
A_PATTERN = Range(units.Unit("a part of the whole", units.PERCENTAGE.format, low=-1, high=1))
A_PROFIT = units.Unit("a profit provision", units.PERCENTAGE.format, low=-3, high=1)


class Sensitivity(Entries):
    target_return: list[Value] = Field(min_length=1, max_length=15)
    """The target returns, one for each row."""
    pre_tax_yield: list[Value] = Field(min_length=1, max_length=9)
    """The pre-tax yields, one for each column. Tax keeps its share of the yield."""


class RateOfReturn(ExhibitSpec):
    commission: Value
    """(1) Of standard premium."""
    other_acquisition: Value
    """(2A) Of standard premium."""
    general_expense: Value
    """(2B) Of standard premium."""
    other_tax: Value
    """(2C) Of net premium."""
    premium_tax: Value
    """(3A) Of net premium."""
    uncollectible: Value
    """(3B) Of net premium."""
    fund_tax: Value
    """(3C) The workers compensation fund's assessment, of net premium."""
    premium_discount: Value
    """(4) Of standard premium after deviations."""
    deviation: Value
    """(5) How far companies charge below the bureau's level."""
    dividends: Value
    """(6) Dividends to policyholders, of net premium."""
    premium: Value
    """(7) The standard premium that the model follows."""
    pre_tax_yield: Value
    """(8A) The return on assets, net of investment expense."""
    post_tax_yield: Value
    """(8C) The same after tax."""
    income_tax_rate: Value
    """(9A) The tax rate on underwriting income."""
    unearned_deductible: Value
    """(9B) The share of the change in unearned premium that may be deducted."""
    reserve_to_surplus: Value
    """(10) Reserves for each dollar of surplus."""
    target_return: Value | None = None
    """(11) The cost of capital. The loss ratio that earns it is solved for."""
    loss_ratio: Value | None = None
    """Or a loss ratio, whose return is then found."""
    patterns: TableSource
    """Table II. Columns: from, to, collection, loss_payout, premium_tax, fund_tax, dividends,
    expense_writing, and the cumulative earned and written."""
    tax_years: TableSource
    """Columns: year (1, 2, ...), first_year_payout, discount_factor."""
    sensitivity: Sensitivity | None = None
    """A table of the loss ratio by target return and yield."""


RATE_OF_RETURN = Kind(
    "rate_of_return",
    "Internal Rate of Return Analysis",
    RateOfReturn,
    topic="expenses",
    topics={
        **dict.fromkeys(("pre_tax_yield", "post_tax_yield"), "investment income"),
        **dict.fromkeys(("income_tax_rate", "unearned_deductible"), "income tax"),
        **dict.fromkeys(
            ("reserve_to_surplus", "target_return", "loss_ratio", "sensitivity"), "cost of capital"
        ),
        **dict.fromkeys(("patterns", "tax_years"), "cash flow patterns"),
    },
    ranges={
        "loss_ratio": usually(0.3, 0.7, 1.2, units.RATIO),
        "solved_loss_ratio": Range(units.RATIO),
        "sensitivity.loss_ratio": Range(units.RATIO),
        "commission": usually(0, 0.06, 0.3),
        "other_acquisition": usually(0, 0.03, 0.2),
        "general_expense": usually(0, 0.04, 0.25),
        **dict.fromkeys(
            ("other_tax", "premium_tax", "fund_tax", "uncollectible"), usually(0, 0.02, 0.15)
        ),
        "pre_tax_yield": usually(0, 0.04, 0.15),
        "post_tax_yield": usually(0, 0.03, 0.15),
        "income_tax_rate": usually(0, 0.21, 0.6),
        "reserve_to_surplus": usually(0.5, 2, 8),
        "target_return": usually(0.02, 0.1, 0.25),
        "profit": usually(-0.3, 0, 0.3, A_PROFIT),
        "discount_factor": usually(0.4, 0.9, 1),
        "unearned_deductible": usually(0.5, 0.8, 1),
        "pattern.*": A_PATTERN,
        "losses": NOT_NEGATIVE,
        "net_premium": NOT_NEGATIVE,
        "*": ANY_SIGN,
    },
)


class InvestmentReturns(ExhibitSpec):
    assets: TableSource
    """Columns: asset, value, pre_tax_return, taxable_share (of interest or dividends) and,
    for stocks, gains_share: the part of the return that is capital gains."""
    income_tax_rate: Value
    """The tax rate on taxable income."""
    proration: Value
    """The share of tax-exempt income that is taxed all the same."""
    investment_expense: Value
    """Before tax, as a percentage of assets."""


INVESTMENT_RETURNS = Kind(
    "investment_returns",
    "Pre- and Post-Tax Returns",
    InvestmentReturns,
    topic="investment income",
    topics=dict.fromkeys(("income_tax_rate", "proration"), "income tax"),
    ranges={
        "income_tax_rate": usually(0, 0.21, 0.6),
        "investment_expense": usually(0, 0.002, 0.015),
        "pre_tax_return": usually(-0.05, 0.04, 0.25),
        "*_yield": A_RETURN,
        "*_return*": A_RETURN,
        "tax_rate": A_FRACTION,
        "taxable": A_FRACTION,
        "post_tax_expense": A_FRACTION,
        "gain*": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)


class CostOfCapital(ExhibitSpec):
    companies: TableSource
    """Columns: company, beta, dividend_yield, past_dividend_growth, past_earnings_growth,
    earnings_forecast, dividend_forecast, retained_forecast."""
    risk_free_rate: Value
    """The Treasury bill rate."""
    market_premium: Value
    """The stock market's return above that rate."""


COST_OF_CAPITAL = Kind(
    "cost_of_capital",
    "Cost of Capital",
    CostOfCapital,
    topic="cost of capital",
    ranges={
        "beta": usually(0, 1, 3),
        "dividend_yield": usually(0, 0.02, 0.15),
        "risk_free_rate": usually(-0.01, 0.03, 0.15),
        "market_premium": usually(0.02, 0.07, 0.15),
        "average": usually(0.02, 0.1, 0.25, units.RETURN),
        "capm": A_RETURN,
        "dcf.*": A_RETURN,
        "*": ANY_SIGN,
    },
)


class ReserveToSurplus(ExhibitSpec):
    reserves: TableSource
    """In thousands. Columns: year, unpaid_losses, unpaid_lae, unearned_premium, surplus."""


RESERVE_TO_SURPLUS = Kind(
    "reserve_to_surplus",
    "Reserve-to-Surplus Ratio",
    ReserveToSurplus,
    topic="cost of capital",
    next_year=NextYear(years=("reserves",)),
    ranges={"ratio*": usually(0.3, 2, 10, NOT_NEGATIVE.unit), "*": NOT_NEGATIVE},
)
