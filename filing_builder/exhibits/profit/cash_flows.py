"""Tables III to VII of the Delaware bureau's rate of return model.

They follow one policy year's premium through reserves, taxes, expenses and surplus, to the cash
that investors put in and take out. Nothing is rounded to cents between the tables.
"""

from dataclasses import dataclass
from typing import NamedTuple

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.profit import checks
from filing_builder.exhibits.profit.assumptions import Assumptions
from filing_builder.exhibits.profit.dollar_table import DollarTable
from filing_builder.exhibits.profit.model_calendar import Calendar
from filing_builder.exhibits.profit.patterns import PATTERN, Patterns
from filing_builder.figures import functions, units
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import across, only, pick, previous, running, when


@dataclass(frozen=True)
class Model:
    """What every table starts from: Table I, its losses in dollars, and Table II."""

    exhibit: Exhibit
    given: Assumptions
    losses: Block
    calendar: Calendar
    pattern: Patterns


class Reserves(NamedTuple):
    admitted: Block
    incurred: Block
    unearned: Block
    net_premium_flow: Block
    written: Block


class Surplus(NamedTuple):
    cash: Block
    funds: Block


def cash_flows(model: Model, tax_years: Rows) -> Block:
    """Returns the investors' net cash flow in each year."""
    reserves = table_iii(model)
    tax_credit = table_iv(model, reserves, tax_years)
    underwriting = table_v(model, reserves, tax_credit)
    surplus = table_vi(model, reserves)
    return table_vii(model, underwriting, surplus)


def table_iii(model: Model) -> Reserves:
    """Premium is free to use only after the loss and unearned premium reserves are funded."""
    table, calendar, pattern = DollarTable(model.exhibit, "reserves"), model.calendar, model.pattern
    premium = model.given.net_premium
    column_9 = model.exhibit.below("reserves.written", calendar.periods)
    column_10 = model.exhibit.below("reserves.earned", calendar.periods)

    collected = table.balance(
        "1", "collected", "Premium Collected", premium * calendar.to_date(pattern.collection)
    )
    agents = table.balance(
        "2", "agents_balances", "Agents' Balances", premium * calendar.evenly_written - collected
    )
    overdue = table.balance(
        "3", "overdue", "Overdue Agents' Balances", when(calendar.after_earning, agents, 0)
    )
    admitted = table.balance("4", "admitted", "Admitted Agents' Balances", agents - overdue)
    incurred = table.balance("5", "incurred", "Losses Incurred", model.losses * pattern.earned)
    unearned = table.balance("6", "unearned", "Unearned Premiums", column_9 - column_10)
    net = table.balance(
        "7",
        "net_premium",
        "Total Premium Net of Reserves",
        collected + admitted - incurred - unearned,
    )
    net_flow = table.flow(
        "8", "net_premium_flow", "Premium Net of Reserves", net - calendar.before(net)
    )
    written = table.balance("9", "written", "Cumulative Written Premium", premium * pattern.written)
    table.balance("10", "earned", "Cumulative Earned Premium", premium * pattern.earned)
    return Reserves(admitted, incurred, unearned, net_flow, written)


def table_iv(model: Model, reserves: Reserves, tax_years: Rows) -> Block:
    """A year's underwriting loss, figured by the tax rules, earns a tax credit.

    The policy year's losses fall into two accident years. The second pays what the first does
    not, and takes each discount factor a year later.
    """
    exhibit, given, calendar = model.exhibit, model.given, model.calendar
    table, years, increase = DollarTable(exhibit, "tax"), calendar.years, calendar.yearly_increase
    table_v_expenses = exhibit.below("underwriting.expenses", calendar.periods)
    table_v_dividends = exhibit.below("underwriting.dividends", calendar.periods)
    payout = calendar.by_year(model.pattern.loss_payout)
    first_year = exhibit.read(
        "first_year_payout", "Accident Year 1 Payout", tax_years, "first_year_payout", PATTERN
    )
    checks.within_policy_year(exhibit, first_year, only(payout, tax_years.axes[0]))
    payout_1 = calendar.in_every_year(first_year)

    def discounted_reserve(accident_year: int, paid: Block, factor: Expression) -> Block:
        name, unpaid = f"accident_year_{accident_year}", table.totals[paid] - running(paid, years)
        reserve = table.working(f"{name}.reserve", f"{paid.label} Reserve", unpaid)
        return table.working(
            f"{name}.discounted", f"{paid.label} Discounted Reserve", reserve * factor
        )

    written = table.flow(
        "1", "written", "Premium Written", increase(calendar.at_year_end(reserves.written))
    )
    unearned = table.flow(
        "2",
        "unearned_change",
        "Change in Unearned Premium",
        increase(calendar.at_year_end(reserves.unearned)),
    )
    expenses = table.flow(
        "3",
        "expenses",
        "Expenses and Dividends",
        calendar.by_year(table_v_expenses + table_v_dividends),
    )
    paid_1 = table.flow("4", "accident_year_1.paid", "Accident Year 1", model.losses * payout_1)
    paid_2 = table.flow(
        "5", "accident_year_2.paid", "Accident Year 2", model.losses * (payout - payout_1)
    )
    discount = exhibit.line("6").read(
        "discount_factor", "IRS Discount Factor", tax_years, "discount_factor", units.FRACTION
    )
    discounted_1 = discounted_reserve(1, paid_1, calendar.in_every_year(discount))
    discounted_2 = discounted_reserve(2, paid_2, previous(calendar.in_every_year(discount), years))
    reserved_1 = table.flow(
        "7", "accident_year_1.discounted_change", "Accident Year 1", increase(discounted_1)
    )
    reserved_2 = table.flow(
        "8", "accident_year_2.discounted_change", "Accident Year 2", increase(discounted_2)
    )
    deductions = (
        given.unearned_deductible * unearned + expenses + paid_1 + reserved_1 + paid_2 + reserved_2
    )
    return table.flow("9", "credit", "Tax Credits", given.income_tax_rate * (deductions - written))


def table_v(model: Model, reserves: Reserves, yearly_tax_credit: Block) -> Block:
    """Underwriting brings in premium and tax credits, and pays out expenses and dividends."""
    table, given = DollarTable(model.exhibit, "underwriting"), model.given
    premium = table.flow("1", "premium", "Premium Flow Net of Reserves", reserves.net_premium_flow)
    credit = table.flow(
        "2", "tax_credit", "Tax Credits from Underwriting", model.calendar.spread(yearly_tax_credit)
    )
    expenses = table.flow("3", "expenses", "Expenses", across(functions.SUM, _expenses_paid(model)))
    dividends = table.flow(
        "4", "dividends", "Dividends", given.dividends * given.net_premium * model.pattern.dividends
    )
    return table.flow(
        "5", "net_flow", "Net Cash Flow from Underwriting", premium + credit - expenses - dividends
    )


def _expenses_paid(model: Model) -> list[Block]:
    """Column (3) of Table V adds these up. Each is a provision times its base and its pattern."""
    table, given, pattern = DollarTable(model.exhibit, "expense"), model.given, model.pattern
    standard, net, writing = given.standard_premium, given.net_premium, pattern.expense_writing

    def paid(provision: Block, base: Block, timing: Expression) -> Block:
        name, label = provision.words[-1], provision.label
        amount = table.working(f"{name}.amount", label, provision * base)
        flow = table.working(f"{name}.paid", label, amount * timing)
        table.working(
            f"{name}.first_year", label, pick(model.calendar.by_year(flow), model_year="y1")
        )
        return flow

    return [
        paid(given.commission, standard, pattern.collection),
        paid(given.other_acquisition, standard, writing),
        paid(given.general_expense, standard, (model.calendar.evenly_earned + writing) / 2),
        paid(given.other_tax, net, writing),
        paid(given.premium_tax, net, pattern.premium_tax),
        paid(given.uncollectible, net, pattern.uncollectible),
        paid(given.fund_tax, net, pattern.fund_tax),
    ]


def table_vi(model: Model, reserves: Reserves) -> Surplus:
    """Surplus stands behind the reserves, and is released as they are paid."""
    table, leverage = DollarTable(model.exhibit, "surplus"), model.given.reserve_to_surplus
    paid = table.working(
        "paid", "Losses Paid", model.losses * model.calendar.to_date(model.pattern.loss_payout)
    )

    losses = table.balance(
        "1", "loss_reserves", "Loss and Loss Adjustment Reserves", reserves.incurred - paid
    )
    unearned = table.balance("2", "unearned", "Unearned Premium Reserves", reserves.unearned)
    admitted = table.balance("3", "admitted", "Admitted Agents' Balances", reserves.admitted)
    cash = table.balance("4", "cash", "Cash Level", losses + unearned - admitted)
    funds = table.balance("5", "funds", "Funds in Surplus Account", (losses + unearned) / leverage)
    return Surplus(cash, funds)


def table_vii(model: Model, underwriting_flow: Block, surplus: Surplus) -> Block:
    """Investors supply the surplus. They get the underwriting flow, the surplus as it is released,
    and the income after tax on each interval's average cash and surplus."""
    table, calendar = DollarTable(model.exhibit, "investors"), model.calendar
    pre_tax_yield, investment_tax = model.given.pre_tax_yield, model.given.investment_tax
    interval_years = calendar.length_in_years
    average_cash = table.working(
        "average_cash", "Average Cash Level", calendar.average(surplus.cash)
    )
    average_surplus = table.working(
        "average_surplus", "Average Funds in Surplus Account", calendar.average(surplus.funds)
    )

    underwriting = table.flow(
        "1", "underwriting", "Net Cash Flow from Underwriting", underwriting_flow
    )
    cash_income = table.flow(
        "2", "cash_income", "Cash Pre-Tax Income", average_cash * pre_tax_yield * interval_years
    )
    cash_tax = table.flow(
        "3", "cash_tax", "Cash Income Taxes", -average_cash * investment_tax * interval_years
    )
    released = table.flow(
        "4",
        "surplus_flow",
        "Net Flow for Surplus Account",
        calendar.before(surplus.funds) - surplus.funds,
    )
    surplus_income = table.flow(
        "5",
        "surplus_income",
        "Surplus Pre-Tax Income",
        average_surplus * pre_tax_yield * interval_years,
    )
    surplus_tax = table.flow(
        "6",
        "surplus_tax",
        "Surplus Income Taxes",
        -average_surplus * investment_tax * interval_years,
    )
    net = table.flow(
        "7",
        "net_flow",
        "Net Cash Flow",
        underwriting + (cash_income + cash_tax) + released + (surplus_income + surplus_tax),
    )

    # The summary page prints column (7) summed by year, which is what the return is measured on.
    yearly = table.flow("", "yearly_flow", "Net Cash Flow", calendar.by_year(net))
    table.working("cumulative_flow", "Cumulative Cash Flow", running(yearly, calendar.years))
    return yearly
