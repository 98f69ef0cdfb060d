"""The cost of capital: the average of CAPM and forecast discounted cash flow."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind
from filing_builder.exhibits.rows import named_rows
from filing_builder.figures import functions, units
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Expression
from filing_builder.figures.formats import PERCENTAGE, Format
from filing_builder.figures.formulas import across, average
from filing_builder.spec.fields import TableSource, Value
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table

BETA = units.Unit("a beta", Format(2), low=-2, high=6)
GROWTH = units.Unit("a rate of growth", Format(1, percent=True), low=-1, high=3, bare_up_to=0.4)
COLUMNS = {
    "beta": ("Beta", BETA),
    "dividend_yield": ("Dividend Yield", units.RETURN.to(1)),
    "past_dividend_growth": ("Dividend Past 5 Years", GROWTH),
    "past_earnings_growth": ("Earnings Past 5 Years", GROWTH),
    "earnings_forecast": ("Earnings Forecast", GROWTH),
    "dividend_forecast": ("Dividend Forecast", GROWTH),
    "retained_forecast": ("Retained to Equity Forecast", GROWTH),
}
DCF_FORMS = {
    "forecast": ("Forecast", ["earnings_forecast", "dividend_forecast", "retained_forecast"]),
    "historical": ("Historical", ["past_earnings_growth", "past_dividend_growth"]),
    "dividends_only": ("Dividends Only", ["past_dividend_growth", "dividend_forecast"]),
}


class CostOfCapital(ExhibitSpec):
    companies: TableSource
    """Columns: company, beta, dividend_yield, past_dividend_growth, past_earnings_growth,
    earnings_forecast, dividend_forecast, retained_forecast."""
    risk_free_rate: Value
    """The Treasury bill rate."""
    market_premium: Value
    """The stock market's return above that rate."""


def state(exhibit: Exhibit, spec: CostOfCapital) -> None:
    table = open_table(
        spec.companies, exhibit.draft.problems, ["company"], [*COLUMNS], not_summed=[*COLUMNS]
    )
    rows = named_rows(table, "company", "company")
    averages = {}
    for number, (column, (label, unit)) in enumerate(COLUMNS.items(), 1):
        values = exhibit.column(column, label, rows, column, unit, line=f"{number}")
        mean = average(values, rows.axes[0])
        averages[column] = exhibit.line(
            f"{column}.average", label, mean, unit.to(2).format, f"{number}"
        )

    def unrounded(name: str, label: str, formula: Expression, line: str = "") -> Block:
        return exhibit.line(name, label, formula, PERCENTAGE, line, rounded=False)

    for form, (label, columns) in DCF_FORMS.items():
        growth = across(functions.AVERAGE, [averages[column] for column in columns])
        growth = unrounded(f"growth.{form}", label, growth)
        cost = averages["dividend_yield"] * (1 + 0.5 * growth) + growth
        unrounded(f"dcf.{form}", f"{label} Cost of Capital", cost, "B" * (form == "forecast"))

    risk_free = exhibit.input("risk_free_rate", "Risk-Free Rate", spec.risk_free_rate, units.RETURN)
    premium = exhibit.input("market_premium", "Market Premium", spec.market_premium, units.RETURN)
    capm = unrounded("capm", "CAPM Cost of Capital", risk_free + averages["beta"] * premium, "A")
    forecast = exhibit.block("dcf.forecast")
    exhibit.line("average", "Cost of Capital", (capm + forecast) / 2, PERCENTAGE, "C")
    for name, cost in (("capm", capm), ("dcf", forecast)):
        exhibit.restated(f"unrounded.{name}", cost, cost, Format(4, percent=True))
    exhibit.page("page", columns=list(COLUMNS), forms=list(DCF_FORMS))


KIND = Kind("cost_of_capital", "Cost of Capital", CostOfCapital, state, topic="cost of capital")
