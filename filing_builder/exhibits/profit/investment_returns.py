"""Pre- and post-tax returns, as the Delaware Compensation Rating Bureau files them.

Each asset class is taxed on its own terms, and the returns are weighted into the portfolio's yield.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.profit import tables
from filing_builder.exhibits.profit.keys import INVESTMENT_RETURNS, InvestmentReturns
from filing_builder.figures import units
from filing_builder.figures.formats import PERCENTAGE, WHOLE, Format
from filing_builder.figures.formulas import rounded, total, weighted_average, when

EXPENSE = units.Unit("an investment expense", PERCENTAGE, low=0, high=0.1, bare_up_to=0.02)
PERCENT_TO_SIX, PERCENT_TO_SEVEN = Format(6, percent=True), Format(7, percent=True)


def state(exhibit: Exhibit, spec: InvestmentReturns) -> None:
    column, rows = exhibit.line, tables.assets(spec.assets, exhibit.draft.problems)
    [assets] = rows.axes
    tax = exhibit.input("income_tax_rate", "Income Tax Rate", spec.income_tax_rate, units.SHARE)
    proration = exhibit.input("proration", "Proration", spec.proration, units.SHARE)
    # The table of tax rates is at the foot of the page. Even exempt income is taxed in part.
    gains, taxable = exhibit.below("gains_share", assets), exhibit.below("taxable", assets)
    rate = taxable * tax + (1 - taxable) * proration * tax

    value = column("2").read("value", "Assets", rows, "value", units.AMOUNT)
    pre_tax = column("3").read(
        "pre_tax_return", "Pre-Tax Return", rows, "pre_tax_return", units.RETURN
    )
    gain = column("4").computed("gain", "Investment Gain", value * pre_tax, WHOLE, rounded=False)
    tax_rate = column("5").computed(
        "tax_rate", "Tax Rate", when(gains > 0, rounded(rate, 4), rate), Format(5)
    )
    post_tax = column("6").computed(
        "post_tax_return",
        "Post-Tax Return",
        pre_tax * (1 - tax_rate),
        PERCENT_TO_SIX,
        rounded=False,
    )

    # This is the Average or Total row.
    all_assets = exhibit.computed("value.total", "Assets", total(value, assets), WHOLE)
    all_gain = exhibit.computed(
        "gain.total", "Investment Gain", total(gain, assets), WHOLE, rounded=False
    )
    before_tax = exhibit.computed(
        "pre_tax_return.average", "Pre-Tax Return", all_gain / all_assets, PERCENT_TO_SEVEN
    )
    after_tax = exhibit.computed(
        "post_tax_return.average",
        "Post-Tax Return",
        weighted_average(post_tax, value, assets),
        PERCENT_TO_SIX,
        rounded=False,
    )

    # The yields are net of investment expense, which is deductible.
    expense = exhibit.input(
        "investment_expense", "Investment Expense", spec.investment_expense, EXPENSE
    )
    exhibit.computed(
        "pre_tax_yield",
        "Pre-Tax Weighted Portfolio Yield less Investment Expense",
        before_tax - expense,
        PERCENT_TO_SEVEN,
    )
    net_expense = exhibit.computed(
        "post_tax_expense",
        "Post-Tax Expense",
        expense * (1 - tax),
        Format(4, percent=True),
        rounded=False,
    )
    exhibit.computed(
        "post_tax_yield",
        "Post-Tax Weighted Yield less Post-Tax Expense",
        after_tax - net_expense,
        PERCENT_TO_SEVEN,
    )

    # This is the table of tax rates. Capital gains are taxable in full.
    gains = exhibit.read(
        "gains_share", "Capital Gains Share", rows, "gains_share", units.SHARE, empty=0
    )
    income = exhibit.read(
        "taxable_share", "Taxable Share of Income", rows, "taxable_share", units.SHARE
    )
    exhibit.computed(
        "taxable",
        "Percent Taxable",
        gains + (1 - gains) * income,
        Format(3, percent=True),
        rounded=False,
    )
    exhibit.page("page")


METHOD = Method(INVESTMENT_RETURNS, state)
