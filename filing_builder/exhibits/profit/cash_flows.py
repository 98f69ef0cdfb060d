"""Tables III to VII of the rate of return model. Nothing is rounded to cents between them."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.profit.periods import Calendar
from filing_builder.figures import functions
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Apply, Expression
from filing_builder.figures.formats import CENTS
from filing_builder.figures.formulas import (
    across,
    look_up,
    pick,
    previous,
    rounded,
    running,
    total,
    when,
)

# Binary arithmetic leaves the difference of two large balances a little off, enough to print an
# exact half cent a cent low. So a difference is carried to this many places.
DIFFERENCE_PLACES = 8


class CashFlows:
    def __init__(self, exhibit: Exhibit, calendar: Calendar) -> None:
        self.exhibit, self.calendar, self.of = exhibit, calendar, exhibit.block

    def state(self) -> Block:
        """Gives the investors' net flow in each year."""
        self.reserves()
        self.expenses()
        self.tax_credits()
        self.underwriting()
        self.surplus()
        return self.investors()

    def balance(self, name: str, label: str, formula: Expression, line: str = "") -> Block:
        column = self.exhibit.line(name, label, formula, CENTS, line, rounded=False)
        if isinstance(formula, Apply) and formula.function is functions.SUBTRACT:
            column.whole = rounded(formula, DIFFERENCE_PLACES)
        return column

    def flow(self, name: str, label: str, formula: Expression, line: str = "") -> Block:
        """A column that has a total."""
        column = self.balance(name, label, formula, line)
        self.balance(f"{name}.total", label, total(column, column.axes[0]))
        return column

    def reserves(self) -> None:
        """Table III."""
        of, balance, calendar = self.of, self.balance, self.calendar
        premium = of("net_premium")
        collected = premium * calendar.to_date(of("pattern.collection"))
        collected = balance("reserves.collected", "Premium Collected", collected, "1")
        agents = premium * calendar.evenly_written - collected
        agents = balance("reserves.agents_balances", "Agents' Balances", agents, "2")
        overdue = balance(
            "reserves.overdue",
            "Overdue Agents' Balances",
            when(calendar.after_earning, agents, 0),
            "3",
        )
        admitted = balance("reserves.admitted", "Admitted Agents' Balances", agents - overdue, "4")
        incurred = balance(
            "reserves.incurred", "Losses Incurred", of("losses") * of("pattern.earned"), "5"
        )
        written = balance(
            "reserves.written", "Cumulative Written Premium", premium * of("pattern.written"), "9"
        )
        earned = balance(
            "reserves.earned", "Cumulative Earned Premium", premium * of("pattern.earned"), "10"
        )
        unearned = balance("reserves.unearned", "Unearned Premiums", written - earned, "6")
        net = collected + admitted - incurred - unearned
        net = balance("reserves.net_premium", "Total Premium Net of Reserves", net, "7")
        self.flow(
            "reserves.net_premium_flow", "Premium Net of Reserves", net - calendar.before(net), "8"
        )

    def expenses(self) -> None:
        """Each expense in dollars, and when it is paid."""
        of, standard, net = self.of, self.of("premium"), self.of("net_premium")
        collection, writing = of("pattern.collection"), of("pattern.expense_writing")
        paid = []
        for name, base, pattern in (
            ("commission", standard, collection),
            ("other_acquisition", standard, writing),
            ("general_expense", standard, (self.calendar.evenly_earned + writing) / 2),
            ("other_tax", net, writing),
            ("premium_tax", net, of("pattern.premium_tax")),
            ("uncollectible", net, of("pattern.uncollectible")),
            ("fund_tax", net, of("pattern.fund_tax")),
        ):
            label = of(name).label
            amount = self.balance(f"expense.{name}.amount", label, of(name) * base)
            paid.append(self.balance(f"expense.{name}.paid", label, amount * pattern))
            self.balance(
                f"expense.{name}.first_year",
                label,
                pick(self.calendar.by_year(paid[-1]), model_year="y1"),
            )
        self.flow("underwriting.expenses", "Expenses", across(functions.SUM, paid), "3")
        self.flow(
            "underwriting.dividends",
            "Dividends",
            of("dividends") * net * of("pattern.dividends"),
            "4",
        )

    def tax_credits(self) -> None:
        """Table IV."""
        of, flow, calendar, years = self.of, self.flow, self.calendar, self.calendar.years

        def change(balance: Expression) -> Expression:
            return balance - previous(balance, years)

        def every_year(name: str) -> Expression:
            return look_up(
                of(name), of(name).axes[0], years, [None if y == "y0" else y for y in years.keys]
            )

        written = flow(
            "tax.written",
            "Premium Written",
            change(calendar.at_year_end(of("reserves.written"))),
            "1",
        )
        unearned = change(calendar.at_year_end(of("reserves.unearned")))
        unearned = flow("tax.unearned_change", "Change in Unearned Premium", unearned, "2")
        expenses = calendar.by_year(of("underwriting.expenses") + of("underwriting.dividends"))
        deductions = of("unearned_deductible") * unearned + flow(
            "tax.expenses", "Expenses and Dividends", expenses, "3"
        )

        first = every_year("first_year_payout")
        payouts = (first, calendar.by_year(of("pattern.loss_payout")) - first)
        factors = (every_year("discount_factor"), previous(every_year("discount_factor"), years))
        for n, (payout, factor) in enumerate(zip(payouts, factors, strict=True), 1):
            name, label = f"tax.accident_year_{n}", f"Accident Year {n}"
            paid = flow(f"{name}.paid", label, of("losses") * payout, f"{3 + n}")
            reserve = of(f"{name}.paid.total") - running(paid, years)
            reserve = self.balance(f"{name}.reserve", f"{label} Reserve", reserve)
            discounted = self.balance(
                f"{name}.discounted", f"{label} Discounted Reserve", reserve * factor
            )
            deductions = (
                deductions
                + paid
                + flow(f"{name}.discounted_change", label, change(discounted), f"{6 + n}")
            )
        flow("tax.credit", "Tax Credits", of("income_tax_rate") * (deductions - written), "9")

    def underwriting(self) -> None:
        """Table V."""
        of, flow = self.of, self.flow
        premium = flow(
            "underwriting.premium",
            "Premium Flow Net of Reserves",
            of("reserves.net_premium_flow"),
            "1",
        )
        credits = flow(
            "underwriting.tax_credit",
            "Tax Credits from Underwriting",
            self.calendar.spread(of("tax.credit")),
            "2",
        )
        net = premium + credits - of("underwriting.expenses") - of("underwriting.dividends")
        flow("underwriting.net_flow", "Net Cash Flow from Underwriting", net, "5")

    def surplus(self) -> None:
        """Table VI."""
        of, balance = self.of, self.balance
        paid = balance(
            "surplus.paid",
            "Losses Paid",
            of("losses") * self.calendar.to_date(of("pattern.loss_payout")),
        )
        losses = balance(
            "surplus.loss_reserves",
            "Loss and Loss Adjustment Reserves",
            of("reserves.incurred") - paid,
            "1",
        )
        unearned = balance(
            "surplus.unearned", "Unearned Premium Reserves", of("reserves.unearned"), "2"
        )
        admitted = balance(
            "surplus.admitted", "Admitted Agents' Balances", of("reserves.admitted"), "3"
        )
        balance("surplus.cash", "Cash Level", losses + unearned - admitted, "4")
        balance(
            "surplus.funds",
            "Funds in Surplus Account",
            (losses + unearned) / of("reserve_to_surplus"),
            "5",
        )

    def investors(self) -> Block:
        """Table VII."""
        of, flow, calendar = self.of, self.flow, self.calendar

        def income(name: str, label: str, balance: Block, line: int) -> Expression:
            average = self.balance(
                f"investors.average_{name}",
                f"Average {balance.label}",
                (calendar.before(balance) + balance) / 2,
            )
            pre_tax = flow(
                f"investors.{name}_income",
                f"{label} Pre-Tax Income",
                average * of("pre_tax_yield") * calendar.length,
                f"{line}",
            )
            return pre_tax + flow(
                f"investors.{name}_tax",
                f"{label} Income Taxes",
                -average * of("investment_tax") * calendar.length,
                f"{line + 1}",
            )

        funds = of("surplus.funds")
        net = (
            flow(
                "investors.underwriting",
                "Net Cash Flow from Underwriting",
                of("underwriting.net_flow"),
                "1",
            )
            + income("cash", "Cash", of("surplus.cash"), 2)
            + flow(
                "investors.surplus_flow",
                "Net Flow for Surplus Account",
                calendar.before(funds) - funds,
                "4",
            )
            + income("surplus", "Surplus", funds, 5)
        )
        yearly = calendar.by_year(flow("investors.net_flow", "Net Cash Flow", net, "7"))
        yearly = flow("investors.yearly_flow", "Net Cash Flow", yearly)
        self.balance(
            "investors.cumulative_flow", "Cumulative Cash Flow", running(yearly, calendar.years)
        )
        return yearly
