"""Pre- and post-tax returns by asset class, and the portfolio's yield."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind
from filing_builder.exhibits.rows import named_rows
from filing_builder.figures import units
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formulas import rounded, total, weighted_average, when
from filing_builder.spec.fields import TableSource, Value
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table

EXPENSE = units.Unit(
    "an investment expense", units.PERCENTAGE.format, low=0, high=0.1, bare_up_to=0.02
)
SIX, SEVEN = Format(6, percent=True), Format(7, percent=True)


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


def state(exhibit: Exhibit, spec: InvestmentReturns) -> None:
    line, ratios = exhibit.line, ["pre_tax_return", "taxable_share", "gains_share"]
    table = open_table(
        spec.assets, exhibit.draft.problems, ["asset"], ["value", *ratios[:2]], ratios[2:], ratios
    )
    rows = named_rows(table, "asset", "asset")
    [assets] = rows.axes
    tax = exhibit.input("income_tax_rate", "Income Tax Rate", spec.income_tax_rate, units.SHARE)
    proration = exhibit.input("proration", "Proration", spec.proration, units.SHARE)
    expense = exhibit.input(
        "investment_expense", "Investment Expense", spec.investment_expense, EXPENSE
    )

    value = exhibit.column("value", "Assets", rows, "value", units.AMOUNT, line="2")
    pre_tax = exhibit.column(
        "pre_tax_return", "Pre-Tax Return", rows, "pre_tax_return", units.RETURN, line="3"
    )
    gain = line("gain", "Investment Gain", value * pre_tax, WHOLE, "4", rounded=False)
    income = exhibit.column(
        "taxable_share", "Taxable Share of Income", rows, "taxable_share", units.SHARE
    )
    gains = exhibit.column(
        "gains_share", "Capital Gains Share", rows, "gains_share", units.SHARE, empty=0
    )
    taxable = line(
        "taxable",
        "Percent Taxable",
        gains + (1 - gains) * income,
        Format(3, percent=True),
        rounded=False,
    )
    rate = taxable * tax + (1 - taxable) * proration * tax
    rate = line("tax_rate", "Tax Rate", when(gains > 0, rounded(rate, 4), rate), Format(5), "5")
    post_tax = line(
        "post_tax_return", "Post-Tax Return", pre_tax * (1 - rate), SIX, "6", rounded=False
    )

    all_assets = line("value.total", "Assets", total(value, assets), WHOLE)
    all_gain = line("gain.total", "Investment Gain", total(gain, assets), WHOLE, rounded=False)
    before = line("pre_tax_return.average", "Pre-Tax Return", all_gain / all_assets, SEVEN)
    after = line(
        "post_tax_return.average",
        "Post-Tax Return",
        weighted_average(post_tax, value, assets),
        SIX,
        rounded=False,
    )
    after_tax = line(
        "post_tax_expense",
        "Post-Tax Expense",
        expense * (1 - tax),
        Format(4, percent=True),
        rounded=False,
    )
    line(
        "pre_tax_yield",
        "Pre-Tax Weighted Portfolio Yield less Investment Expense",
        before - expense,
        SEVEN,
    )
    line(
        "post_tax_yield", "Post-Tax Weighted Yield less Post-Tax Expense", after - after_tax, SEVEN
    )
    exhibit.page("page")


KIND = Kind(
    "investment_returns",
    "Pre- and Post-Tax Returns",
    InvestmentReturns,
    state,
    topic="investment income",
    topics=dict.fromkeys(("income_tax_rate", "proration"), "income tax"),
)
