"""The profit exhibits on invented inputs, worked in exact fractions from docs/methods.md."""

from fractions import Fraction
from itertools import accumulate
from statistics import mean

import pytest

from tests.arithmetic.hand_sheet import HandSheet, exact, to_places

GIVEN = {
    "commission": "5.513%",
    "other_acquisition": "2.741%",
    "general_expense": "3.117%",
    "other_tax": "0.363%",
    "premium_tax": "2.11%",
    "uncollectible": "1.07%",
    "fund_tax": "3.53%",
    "premium_discount": "8.87%",
    "deviation": "3.19%",
    "dividends": "1.73%",
    "premium": "$123,457",
    "pre_tax_yield": "4.3937%",
    "post_tax_yield": "3.4789%",
    "income_tax_rate": "21%",
    "unearned_deductible": "80%",
    "reserve_to_surplus": "2.17",
}
PERIODS = ("y0p1", "y0p2", "y1q1", "y1q2", "y1q3", "y1q4", "y2p1", "y2p2", "y3", "y4")
YEARS = ("y0", "y1", "y2", "y3", "y4")
PATTERNS = """\
from,to,collection,loss_payout,premium_tax,fund_tax,dividends,expense_writing,earned,written
-1,-0.5,0.3%,0%,0%,0%,0%,1%,0,0
-0.5,0,1.1%,0%,0%,0%,0%,2%,0,0.01
0,0.25,11.3%,1.3%,20%,0%,0%,26.1%,0.031,0.27
0.25,0.5,17.9%,2.9%,23%,10%,0%,24.3%,0.127,0.53
0.5,0.75,19.7%,4.7%,27%,0%,0%,25.9%,0.283,0.79
0.75,1,21.1%,7.1%,30%,35%,0%,20.7%,0.509,1
1,1.5,16.3%,17%,0%,0%,15%,0%,0.877,1
1.5,2,7.7%,19%,0%,55%,25%,0%,1,1
2,3,3.7%,29%,0%,0%,60%,0%,1,1
3,4,0.9%,19%,0%,0%,0%,0%,1,1
"""
TAX_YEARS = """year,first_year_payout,discount_factor
1,16%,0.875527
2,17.3%,0.857437
3,11.9%,0.912645
4,5.7%,0.968964
"""
# Even writing earns a triangle: 1, 3, 5 and 7 thirty-seconds in the first year, and then the rest.
EVENLY_EARNED = [Fraction(n, 32) for n in (0, 0, 1, 3, 5, 7, 12, 4, 0, 0)]
EVENLY_WRITTEN = [Fraction(n, 4) for n in (0, 0, 1, 2, 3, 4, 4, 4, 4, 4)]


@pytest.fixture
def model(filing):
    def made(keys):
        lines = "".join(f"  {key}: {value}\n" for key, value in (GIVEN | keys).items())
        folder = filing(f"rate_of_return:\n{lines}  patterns: when.csv\n  tax_years: tax.csv")
        return folder.write("when.csv", PATTERNS).write("tax.csv", TAX_YEARS)

    return made


def increases(balances):
    return [now - before for before, now in zip([0, *balances], balances, strict=False)]


def by_year(flows):
    return [sum(f for f, key in zip(flows, PERIODS, strict=True) if key[:2] == y) for y in YEARS]


def times(amount, pattern):
    return [amount * each for each in pattern]


def added(*columns):
    return [sum(row) for row in zip(*columns, strict=True)]


def less(column, *others):
    return added(column, *(times(-1, other) for other in others))


class Worked(HandSheet):
    noise = 5e-8  # A figure may add up several differences, each carried to 8 places.

    def __init__(self, folder, loss_ratio, **other):
        super().__init__()
        self.given = given = {key: exact(value) for key, value in GIVEN.items()} | other
        rows = folder.rows("when.csv")
        self.when = {head: [exact(row[head]) for row in rows] for head in rows[0]}
        self.tax_years = folder.rows("tax.csv")
        self.lengths = less(self.when["to"], self.when["from"])
        net = given["premium"] * (1 - given["deviation"]) * (1 - given["premium_discount"])
        self.net = self.line("net_premium", net)
        self.losses = self.line("losses", loss_ratio * given["premium"])
        provisions = self.line("provisions", sum(given[key] for key in list(GIVEN)[:10]), 4)
        self.rounded("rate_of_return.profit", 1 - loss_ratio - provisions, 4)
        self.line("investment_tax", given["pre_tax_yield"] - given["post_tax_yield"], 6)
        self.yearly = self.investors()

    def line(self, name, value, places=2):
        return self.carried(f"rate_of_return.{name}", value, places)

    def balance(self, name, amounts, places=2):
        keys = PERIODS if len(amounts) == len(PERIODS) else YEARS
        return [self.line(f"{name}.{k}", a, places) for k, a in zip(keys, amounts, strict=True)]

    def flow(self, name, amounts, places=2):
        self.line(f"{name}.total", sum(amounts), places)
        return self.balance(name, amounts, places)

    def expenses(self):
        given, when = self.given, self.when
        half = given["general_expense"] / 2
        as_written = given["other_acquisition"] + half
        other = self.line("other_expenses", as_written + half + given["other_tax"], 4)
        blend = added(times(half, EVENLY_EARNED), times(other - half, when["expense_writing"]))
        self.flow("pattern.other_expenses", times(1 / other, blend), 6)
        return added(
            times(given["premium"] * given["commission"], when["collection"]),
            times(given["premium"] * half, EVENLY_EARNED),
            times(given["premium"] * as_written, when["expense_writing"]),
            times(self.net * given["other_tax"], when["expense_writing"]),
            times(self.net * given["premium_tax"], when["premium_tax"]),
            times(self.net * given["uncollectible"], when["collection"]),
            times(self.net * given["fund_tax"], when["fund_tax"]),
        )

    def tax_credit(self, unearned, deductible):
        payout = [0, *(exact(row["first_year_payout"]) for row in self.tax_years)]
        factors = [exact(row["discount_factor"]) for row in self.tax_years]
        payouts = {1: payout, 2: less(by_year(self.when["loss_payout"]), payout)}
        deductions = [by_year(deductible)]
        for year, pattern in payouts.items():
            name = f"tax.accident_year_{year}"
            paid = self.flow(f"{name}.paid", times(self.losses, pattern))
            reserve = self.balance(f"{name}.reserve", [sum(paid[n + 1 :]) for n in range(5)])
            discounted = [r * f for r, f in zip(reserve, [0] * year + factors, strict=False)]
            self.balance(f"{name}.discounted", discounted)
            deductions += [paid, self.flow(f"{name}.discounted_change", increases(discounted))]
        written = self.flow(
            "tax.written", times(self.net, by_year(increases(self.when["written"])))
        )
        unearned = self.flow("tax.unearned_change", by_year(increases(unearned)))
        income = less(written, times(self.given["unearned_deductible"], unearned), *deductions)
        credit = self.flow("tax.credit", times(-self.given["income_tax_rate"], income))
        return [credit[int(key[1])] * n for key, n in zip(PERIODS, self.lengths, strict=True)]

    def investors(self):
        given, when, net = self.given, self.when, self.net
        collected = self.balance("reserves.collected", times(net, accumulate(when["collection"])))
        agents = self.balance(
            "reserves.agents_balances", less(times(net, EVENLY_WRITTEN), collected)
        )
        admitted = self.balance("reserves.admitted", [*agents[:-2], 0, 0])
        incurred = self.balance("reserves.incurred", times(self.losses, when["earned"]))
        unearned = self.balance(
            "reserves.unearned", times(net, less(when["written"], when["earned"]))
        )
        free = less(added(collected, admitted), incurred, unearned)
        premium = self.flow("reserves.net_premium_flow", increases(free))

        expenses = self.flow("underwriting.expenses", self.expenses())
        dividends = self.flow(
            "underwriting.dividends", times(net * given["dividends"], when["dividends"])
        )
        credit = self.tax_credit(unearned, added(expenses, dividends))
        flows = [
            self.flow("underwriting.net_flow", less(added(premium, credit), expenses, dividends))
        ]

        paid = times(self.losses, accumulate(when["loss_payout"]))
        reserves = added(less(incurred, paid), unearned)
        cash = self.balance("surplus.cash", less(reserves, admitted))
        funds = self.balance("surplus.funds", times(1 / given["reserve_to_surplus"], reserves))
        flows.append(self.flow("investors.surplus_flow", times(-1, increases(funds))))
        for name, held in {"cash": cash, "surplus": funds}.items():
            periods = zip([0, *held], held, self.lengths, strict=False)
            invested = [(opening + closing) / 2 * years for opening, closing, years in periods]
            self.flow(f"investors.{name}_income", times(given["pre_tax_yield"], invested))
            tax = given["post_tax_yield"] - given["pre_tax_yield"]
            self.flow(f"investors.{name}_tax", times(tax, invested))
            flows.append(times(given["post_tax_yield"], invested))
        yearly = by_year(self.flow("investors.net_flow", added(*flows)))
        self.balance("investors.cumulative_flow", list(accumulate(yearly)))
        return self.flow("investors.yearly_flow", yearly)

    def present_value(self, rate):
        discounted = [flow / (1 + rate) ** year for year, flow in enumerate(self.yearly)]
        return self.line(
            "present_value", sum(self.balance("investors.discounted_flow", discounted))
        )


def loss_ratio_that_earns(target, folder, **other):
    """The present value is a straight line in the loss ratio."""
    at_0, at_1 = (Worked(folder, ratio, **other).present_value(target) for ratio in (0, 1))
    return at_0 / (at_0 - at_1)


def test_every_table_at_the_loss_ratio_that_earns_the_target(model):
    folder, target = model({"target_return": "8.87%"}), exact("8.87%")
    solved = loss_ratio_that_earns(target, folder)
    sheet = Worked(folder, to_places(solved, 4))
    sheet.line("solved_loss_ratio", solved, 6)
    sheet.rounded("rate_of_return.loss_ratio", solved, 4)
    sheet.present_value(target)
    sheet.assert_is(folder)


def test_the_return_that_a_loss_ratio_earns(model):
    folder = model({"loss_ratio": "68.13%"})
    earned, sheet = folder.printed()["rate_of_return.earned_return"], Worked(folder, exact(0.6813))
    half_a_step = exact("0.0005%")
    assert len(earned.partition(".")[2]) == len("000%")
    assert sheet.present_value(exact(earned) - half_a_step) > 0
    assert sheet.present_value(exact(earned) + half_a_step) < 0


def test_tax_keeps_its_share_of_a_supposed_yield(model):
    grid = "{target_return: [12%], pre_tax_yield: [7%]}"
    folder = model({"target_return": "8.87%", "sensitivity": grid})
    after_tax = exact("7%") * exact("3.4789%") / exact("4.3937%")
    solved = loss_ratio_that_earns(
        exact("12%"), folder, pre_tax_yield=exact("7%"), post_tax_yield=after_tax
    )
    assert folder.values()["rate_of_return.sensitivity.loss_ratio.1.1"] == float(
        to_places(solved, 4)
    )


def test_a_pattern_that_falls_short_is_shown_at_its_first_row(model):
    said = model({"loss_ratio": "70%"}).edit("16.3%", "16.2%", "when.csv").problems()
    assert said.startswith("when.csv:2 ")
    assert "collection adds to 99.9000%" in said


def test_a_difference_is_carried_to_eight_places(model):
    folder = model({"loss_ratio": "68.13%"})
    name = "rate_of_return.investors.surplus_flow.y2p2"
    assert folder.values()[name] == float(to_places(Worked(folder, exact(0.6813))[name], 8))


def test_investment_returns(filing):
    assets = {
        "bonds": ("700001", "3.17%", "100%", "0%"),
        "exempt": ("200003", "2.93%", "3.9%", "0%"),
        "stocks": ("100019", "9.41%", "33.3%", "61.7%"),
    }
    rows = "".join(f"{name},{','.join(cells)}\n" for name, cells in assets.items())
    folder = filing("""
        investment_returns:
          assets: assets.csv
          income_tax_rate: 21.7%
          proration: 25.3%
          investment_expense: 0.2213%
    """).write("assets.csv", f"asset,value,pre_tax_return,taxable_share,gains_share\n{rows}")
    sheet, tax, expense, at = HandSheet(), exact("21.7%"), exact("0.2213%"), "investment_returns"
    held = before = after = 0
    for name, cells in assets.items():
        value, earned, share, gains = map(exact, cells)
        exempt = (1 - gains) * (1 - share)
        sheet.carried(f"{at}.taxable.{name}", 1 - exempt, 5)
        rate = tax * (1 - exempt * (1 - exact("25.3%")))
        rate = sheet.rounded(f"{at}.tax_rate.{name}", to_places(rate, 4) if gains else rate, 5)
        held += value
        before += sheet.carried(f"{at}.gain.{name}", value * earned, 0)
        after += value * sheet.carried(f"{at}.post_tax_return.{name}", earned * (1 - rate), 8)
    sheet.carried(f"{at}.gain.total", before, 0)
    before = sheet.rounded(f"{at}.pre_tax_return.average", before / held, 9)
    after = sheet.carried(f"{at}.post_tax_return.average", after / held, 8)
    sheet.rounded(f"{at}.pre_tax_yield", before - expense, 9)
    expense = sheet.carried(f"{at}.post_tax_expense", expense * (1 - tax), 6)
    sheet.rounded(f"{at}.post_tax_yield", after - expense, 9)
    sheet.assert_is(folder)


def test_cost_of_capital(filing):
    columns = {
        "beta": ("0.85", "1.1", "0.95"),
        "dividend_yield": ("2.3%", "1.7%", "3.1%"),
        "past_dividend_growth": ("7.5%", "11%", "4.5%"),
        "past_earnings_growth": ("-3.5%", "6%", "2%"),
        "earnings_forecast": ("9.5%", "8%", "13%"),
        "dividend_forecast": ("5%", "6.5%", "3%"),
        "retained_forecast": ("8%", "7.5%", "10%"),
    }
    rows = [
        {"company": c} | {h: cells[n] for h, cells in columns.items()} for n, c in enumerate("abc")
    ]
    folder = filing(
        "cost_of_capital: {companies: c.csv, risk_free_rate: 1.13%, market_premium: 7.39%}"
    )
    sheet, at = HandSheet(), "cost_of_capital"
    beta, paid, past_dividends, past_earnings, earnings, dividends, retained = (
        sheet.rounded(f"{at}.{head}.average", mean(map(exact, cells)), 2 if head == "beta" else 4)
        for head, cells in columns.items()
    )
    for form, rates in {
        "forecast": (earnings, dividends, retained),
        "historical": (past_dividends, past_earnings),
        "dividends_only": (past_dividends, dividends),
    }.items():
        growth = sheet.carried(f"{at}.growth.{form}", mean(rates), 4)
        sheet.carried(f"{at}.dcf.{form}", paid + paid * growth / 2 + growth, 4)
    capm = sheet.carried(f"{at}.capm", exact("1.13%") + beta * exact("7.39%"), 4)
    sheet.carried(f"{at}.dividend_yield.a", exact("2.3%"), 3)
    sheet.rounded(f"{at}.unrounded.capm", capm, 6)
    sheet.rounded(f"{at}.unrounded.dcf", sheet[f"{at}.dcf.forecast"], 6)
    sheet.rounded(f"{at}.average", mean([capm, sheet[f"{at}.dcf.forecast"]]), 4)
    sheet.assert_is(folder.write_rows("c.csv", rows))


def test_reserve_to_surplus(filing):
    printed = filing("""
        reserve_to_surplus:
          reserves:
            2027: {unpaid_losses: 700, unpaid_lae: 110, unearned_premium: 190, surplus: 300}
            2028: {unpaid_losses: 900, unpaid_lae: 130, unearned_premium: 270, surplus: 600}
    """).printed()
    rows = ("2027", "2028", "total")
    assert [printed[f"reserve_to_surplus.reserves.{r}"] for r in rows] == [
        "1,000",
        "1,300",
        "2,300",
    ]
    assert [printed[f"reserve_to_surplus.ratio.{r}"] for r in rows] == ["3.33", "2.17", "2.56"]
