"""The internal rate of return model: Table I, and the loss ratio that earns the target."""

from pydantic import Field

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind
from filing_builder.exhibits.profit.cash_flows import CashFlows
from filing_builder.exhibits.profit.patterns import state_patterns
from filing_builder.exhibits.profit.periods import Calendar
from filing_builder.figures import functions, units
from filing_builder.figures.axis import Axis
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Apply, Constant
from filing_builder.figures.formats import CENTS, PERCENTAGE, Format
from filing_builder.figures.formulas import across, ratio_or_zero, total
from filing_builder.figures.solving import Solve, SolveSupposing
from filing_builder.problems import refuse
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.fields import Entries, TableSource, Value
from filing_builder.spec.model import ExhibitSpec

LOSS_RATIO = units.Unit("a loss ratio", PERCENTAGE, low=0, high=3)
DEVIATION = units.Unit("a deviation", PERCENTAGE, low=-0.6, high=0.6, bare_up_to=0.2)
LEVERAGE = units.Unit("a reserve-to-surplus ratio", Format(2), low=0, high=100)
PREMIUM = units.Unit("a premium", units.DOLLARS.format, low=1, amount=True)
PROVISIONS = {
    "commission": ("Commissions", "1"),
    "other_acquisition": ("Other Acquisitions", "2A"),
    "general_expense": ("General Expenses", "2B"),
    "other_tax": ("Other Tax", "2C"),
    "premium_tax": ("Tax 1 - Premium Tax", "3A"),
    "uncollectible": ("Uncollectible Premium", "3B"),
    "fund_tax": ("Tax 3 - Workers Compensation Fund", "3C"),
    "premium_discount": ("Premium Discount", "4"),
    "dividends": ("Dividends to Policyholders", "6"),
}
TABLES = {
    "patterns": "Table II: Cash Flow Patterns",
    "reserves": "Table III: Cash Flow for Loss and Unearned Premium Reserves",
    "tax_credits": "Table IV: Tax Credits Available from Underwriting Operations",
    "underwriting": "Table V: Net Cash Flows from Underwriting",
    "surplus": "Table VI: Derivation of Funds in Surplus Account",
    "investors": "Table VII: Nominal Cash Flows to Investors",
}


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


def state(exhibit: Exhibit, spec: RateOfReturn) -> None:
    _inputs(exhibit, spec)
    line, of = exhibit.line, exhibit.block
    key, source = spec.one_of("target_return", "loss_ratio")
    search = Solve(
        low=0, high=LOSS_RATIO.high, remedy="Check the target, the yield and the expenses."
    )
    if key == "loss_ratio":
        loss_ratio = exhibit.input(key, "Loss Ratio", source, LOSS_RATIO)
    else:
        exhibit.input(
            key, "Internal Rate of Return (Cost of Capital)", source, units.RETURN, line="11"
        )
        solved = line(
            "solved_loss_ratio",
            "Loss Ratio as Solved",
            search,
            Format(4, percent=True),
            rounded=False,
        )
        loss_ratio = line("loss_ratio", "Loss Ratio", solved, PERCENTAGE)
    line("losses", "Losses", loss_ratio * of("premium"), CENTS, rounded=False)
    provisions = line(
        "provisions",
        "Lines (1) to (6)",
        across(functions.SUM, [*map(of, PROVISIONS), of("deviation")]),
        PERCENTAGE,
        rounded=False,
    )
    line("profit", "Profit and Contingencies", 1 - loss_ratio - provisions, PERCENTAGE)

    calendar = state_patterns(exhibit, spec.patterns, spec.tax_years)
    flows = CashFlows(exhibit, calendar).state()
    years = calendar.years
    earned = Apply(functions.IRR, flows, along=years)
    line("earned_return", "Internal Rate of Return Earned", earned, Format(3, percent=True))
    if key == "target_return":
        elapsed = Constant([int(year[1:]) for year in years.keys], years, called="year")
        discounted = line(
            "investors.discounted_flow",
            "Present Value",
            flows / (1 + of(key)) ** elapsed,
            CENTS,
            rounded=False,
        )
        search.seek(
            loss_ratio,
            line(
                "present_value",
                "Present Value at the Target",
                total(discounted, years),
                CENTS,
                rounded=False,
            ),
        )
    if spec.sensitivity:
        if key != "target_return":
            raise refuse(
                spec.sensitivity.place,
                "This table needs target_return.",
                "Give it in place of loss_ratio.",
            )
        _sensitivity(exhibit, spec.sensitivity, search)

    exhibit.headline(
        "Internal Rate of Return", "target_return" if key == "target_return" else "earned_return"
    )
    exhibit.headline("Loss Ratio, with Loss Adjustment Expense and Assessments", "loss_ratio")
    exhibit.headline("Profit and Contingencies", "profit")
    _pages(exhibit, calendar)


def _inputs(exhibit: Exhibit, spec: RateOfReturn) -> None:
    line, of = exhibit.line, exhibit.block

    def given(key: str, label: str, unit: units.Unit, number: str) -> Block:
        return exhibit.input(key, label, getattr(spec, key), unit, line=number)

    for key, (label, number) in PROVISIONS.items():
        given(key, label, units.PROVISION, number)
    other = of("other_acquisition") + of("general_expense") + of("other_tax")
    line("other_expenses", "Other Expenses", other, PERCENTAGE, "2", rounded=False)
    deviation = given("deviation", "Deviations", DEVIATION, "5")
    net = (
        given("premium", "Premium Written", PREMIUM, "7")
        * (1 - deviation)
        * (1 - of("premium_discount"))
    )
    line("net_premium", "Net Premium", net, CENTS, rounded=False)
    pre_tax = given("pre_tax_yield", "Pre-Tax Return on Assets", units.RETURN, "8A")
    post_tax = given("post_tax_yield", "Post-Tax Return on Assets", units.RETURN, "8C")
    tax = line(
        "investment_tax",
        "Investment Income Tax Rate",
        pre_tax - post_tax,
        PERCENTAGE,
        "8B",
        rounded=False,
    )
    tax.printed_like = (pre_tax, post_tax)
    given("income_tax_rate", "Income Tax Rate on Underwriting", units.SHARE, "9A")
    given("unearned_deductible", "Deductible Share of Unearned Premium", units.SHARE, "9B")
    given("reserve_to_surplus", "Reserve to Surplus Ratio", LEVERAGE, "10")


def _sensitivity(exhibit: Exhibit, spec: Sensitivity, search: Solve) -> None:
    of = exhibit.block

    def listed(key: str, axis_name: str) -> Block:
        values = getattr(spec, key)
        axis = Axis.of(axis_name, range(1, len(values) + 1))
        section = Section(
            {Typed(k, spec.place): value for k, value in zip(axis.keys, values, strict=True)}
        )
        section.place = spec.place
        return exhibit.input(f"sensitivity.{key}", of(key).label, section, units.RETURN, axis)

    targets, yields = listed("target_return", "target"), listed("pre_tax_yield", "yield")
    kept = ratio_or_zero(of("post_tax_yield"), of("pre_tax_yield"))
    supposed = {
        of("target_return"): targets,
        of("pre_tax_yield"): yields,
        of("post_tax_yield"): yields * kept,
    }
    exhibit.line(
        "sensitivity.loss_ratio", "Loss Ratio", SolveSupposing(search, dict(supposed)), PERCENTAGE
    )


def _pages(exhibit: Exhibit, calendar: Calendar) -> None:
    exhibit.page("summary")
    exhibit.page("inputs", "Table I: Inputs, Assumptions and Outputs")
    intervals = [(key, *calendar.periods.label(key).split(" to ")) for key in calendar.periods.keys]
    points = max(min(7.6, 448 / (len(intervals) + 1)), 5.5)  # so that a table fits one page
    for template, title in TABLES.items():
        exhibit.page(template, title, intervals=intervals, type_size=f"{points:.2f}pt")
    example = calendar.periods_in("y1")[-1]
    position = calendar.periods.positions[example]
    exhibit.page(
        "notes",
        "Explanatory Notes to Tables II to VII",
        period=example,
        before=calendar.periods.keys[position - 1] if position else "",
        interval=calendar.periods.label(example),
        length=f"{calendar.ends[position] - calendar.starts[position]:g}",
    )


KIND = Kind(
    "rate_of_return",
    "Internal Rate of Return Analysis",
    RateOfReturn,
    state,
    topic="expenses",
    topics={
        **dict.fromkeys(("pre_tax_yield", "post_tax_yield"), "investment income"),
        **dict.fromkeys(("income_tax_rate", "unearned_deductible"), "income tax"),
        **dict.fromkeys(
            ("reserve_to_surplus", "target_return", "loss_ratio", "sensitivity"), "cost of capital"
        ),
        **dict.fromkeys(("patterns", "tax_years"), "cash flow patterns"),
    },
)
