"""Section 1 of Table I in the Delaware bureau's rate of return model: inputs and assumptions."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.profit.keys import RateOfReturn
from filing_builder.figures.formats import CENTS, PERCENTAGE, Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import DOLLARS, PROVISION, RETURN, SHARE, Unit

DEVIATION = Unit("a deviation", PERCENTAGE, low=-0.6, high=0.6, bare_up_to=0.2)
LEVERAGE = Unit("a reserve-to-surplus ratio", Format(2), low=0, high=100)
PREMIUM = Unit("a premium", DOLLARS.format, low=1, amount=True)


class Assumptions:
    """Each attribute is the line of Table I that has its name."""

    def __init__(self, exhibit: Exhibit, spec: RateOfReturn) -> None:
        line, below = exhibit.line, exhibit.below
        self.commission = line("1").input("commission", "Commissions", spec.commission, PROVISION)
        self.other_expenses = line("2").computed(
            "other_expenses",
            "Other Expenses",
            below("other_acquisition") + below("general_expense") + below("other_tax"),
            PERCENTAGE,
            rounded=False,
        )
        self.other_acquisition = line("2A").input(
            "other_acquisition", "Other Acquisitions", spec.other_acquisition, PROVISION
        )
        self.general_expense = line("2B").input(
            "general_expense", "General Expenses", spec.general_expense, PROVISION
        )
        self.other_tax = line("2C").input("other_tax", "Other Tax", spec.other_tax, PROVISION)
        self.premium_tax = line("3A").input(
            "premium_tax", "Tax 1 - Premium Tax", spec.premium_tax, PROVISION
        )
        self.uncollectible = line("3B").input(
            "uncollectible", "Uncollectible Premium", spec.uncollectible, PROVISION
        )
        self.fund_tax = line("3C").input(
            "fund_tax", "Tax 3 - Workers Compensation Fund", spec.fund_tax, PROVISION
        )
        self.premium_discount = line("4").input(
            "premium_discount", "Premium Discount", spec.premium_discount, PROVISION
        )
        self.deviation = line("5").input("deviation", "Deviations", spec.deviation, DEVIATION)
        self.dividends = line("6").input(
            "dividends", "Dividends to Policyholders", spec.dividends, PROVISION
        )
        self.standard_premium = line("7").input("premium", "Premium Written", spec.premium, PREMIUM)
        self.net_premium = exhibit.computed(
            "net_premium",
            "Net Premium",
            self.standard_premium * (1 - self.deviation) * (1 - self.premium_discount),
            CENTS,
            rounded=False,
        )

        self.pre_tax_yield = line("8A").input(
            "pre_tax_yield", "Pre-Tax Return on Assets", spec.pre_tax_yield, RETURN
        )
        self.investment_tax = line("8B").computed(
            "investment_tax",
            "Investment Income Tax Rate",
            self.pre_tax_yield - below("post_tax_yield"),
            PERCENTAGE,
            rounded=False,
        )
        self.post_tax_yield = line("8C").input(
            "post_tax_yield", "Post-Tax Return on Assets", spec.post_tax_yield, RETURN
        )
        self.investment_tax.printed_like = (self.pre_tax_yield, self.post_tax_yield)

        self.income_tax_rate = line("9A").input(
            "income_tax_rate", "Income Tax Rate on Underwriting", spec.income_tax_rate, SHARE
        )
        self.unearned_deductible = line("9B").input(
            "unearned_deductible",
            "Deductible Share of Unearned Premium",
            spec.unearned_deductible,
            SHARE,
        )
        self.reserve_to_surplus = line("10").input(
            "reserve_to_surplus", "Reserve to Surplus Ratio", spec.reserve_to_surplus, LEVERAGE
        )
        self.target_return: Block | None = None
        if spec.target_return is not None:
            self.target_return = line("11").input(
                "target_return",
                "Internal Rate of Return (Cost of Capital)",
                spec.target_return,
                RETURN,
            )

    @property
    def provisions(self) -> list[Block]:
        """Lines (1) to (6): what premium must cover besides losses and profit."""
        expenses = [self.commission, self.other_acquisition, self.general_expense, self.other_tax]
        taxes = [self.premium_tax, self.uncollectible, self.fund_tax]
        return [*expenses, *taxes, self.premium_discount, self.dividends, self.deviation]
