"""The cost of capital, as the Delaware Compensation Rating Bureau estimates it.

It is the average of two estimates for a group of insurers: the capital asset pricing model (CAPM),
and discounted cash flow (DCF) with forecast growth.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.profit import tables
from filing_builder.exhibits.profit.keys import COST_OF_CAPITAL, CostOfCapital
from filing_builder.figures import functions, units
from filing_builder.figures.formats import PERCENTAGE, Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import across, average

BETA = units.Unit("a beta", Format(2), low=-2, high=6, is_plain=True)
GROWTH = units.Unit("a rate of growth", Format(1, percent=True), low=-1, high=3, bare_up_to=0.4)


def state(exhibit: Exhibit, spec: CostOfCapital) -> None:
    line, rows = exhibit.line, tables.companies(spec.companies, exhibit.draft.problems)
    columns: list[str] = []
    forms: list[str] = []

    def averaged(number: str, head: str, label: str, unit: units.Unit) -> Block:
        """Reads a column of the companies' table, and returns its Average row."""
        columns.append(head)
        mean = average(line(number).read(head, label, rows, head, unit), rows.axes[0])
        return line(number).computed(f"{head}.average", label, mean, unit.to(2).format)

    beta = averaged("1", "beta", "Beta", BETA)
    dividend_yield = averaged("2", "dividend_yield", "Dividend Yield", units.RETURN.to(1))
    past_dividends = averaged("3", "past_dividend_growth", "Dividend Past 5 Years", GROWTH)
    past_earnings = averaged("4", "past_earnings_growth", "Earnings Past 5 Years", GROWTH)
    earnings = averaged("5", "earnings_forecast", "Earnings Forecast", GROWTH)
    dividends = averaged("6", "dividend_forecast", "Dividend Forecast", GROWTH)
    retained = averaged("7", "retained_forecast", "Retained to Equity Forecast", GROWTH)

    def dcf(form: str, label: str, *growth_rates: Block) -> Expression:
        """K = Y * (1 + 0.5 * G) + G, where G is the average of these rates of growth."""
        forms.append(form)
        growth = exhibit.computed(
            f"growth.{form}",
            label,
            across(functions.AVERAGE, growth_rates),
            PERCENTAGE,
            rounded=False,
        )
        return dividend_yield * (1 + 0.5 * growth) + growth

    forecast = dcf("forecast", "Forecast", earnings, dividends, retained)
    historical = dcf("historical", "Historical", past_earnings, past_dividends)
    dividends_only = dcf("dividends_only", "Dividends Only", past_dividends, dividends)
    exhibit.computed(
        "dcf.historical", "Historical Cost of Capital", historical, PERCENTAGE, rounded=False
    )
    exhibit.computed(
        "dcf.dividends_only",
        "Dividends Only Cost of Capital",
        dividends_only,
        PERCENTAGE,
        rounded=False,
    )

    risk_free = exhibit.input("risk_free_rate", "Risk-Free Rate", spec.risk_free_rate, units.RETURN)
    premium = exhibit.input("market_premium", "Market Premium", spec.market_premium, units.RETURN)
    by_capm = line("A").computed(
        "capm", "CAPM Cost of Capital", risk_free + beta * premium, PERCENTAGE, rounded=False
    )
    by_dcf = line("B").computed(
        "dcf.forecast", "Forecast Cost of Capital", forecast, PERCENTAGE, rounded=False
    )
    line("C").computed("average", "Cost of Capital", (by_capm + by_dcf) / 2, PERCENTAGE)

    exhibit.restated("unrounded.capm", by_capm, by_capm, Format(4, percent=True))
    exhibit.restated("unrounded.dcf", by_dcf, by_dcf, Format(4, percent=True))
    exhibit.page("page", columns=columns, forms=forms)


METHOD = Method(COST_OF_CAPITAL, state)
