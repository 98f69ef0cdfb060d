"""The internal rate of return model, as the Delaware Compensation Rating Bureau files it.

It finds the loss ratio at which investors earn the cost of capital, and so the profit provision.
This module has the outputs in Table I. The inputs are in `assumptions`, Table II is in `patterns`,
and Tables III to VII are in `cash_flows`.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.profit import checks, tables
from filing_builder.exhibits.profit.assumptions import Assumptions
from filing_builder.exhibits.profit.cash_flows import Model, cash_flows
from filing_builder.exhibits.profit.keys import RATE_OF_RETURN, RateOfReturn, Sensitivity
from filing_builder.exhibits.profit.pages import rate_of_return_pages
from filing_builder.exhibits.profit.patterns import Patterns
from filing_builder.figures import functions, units
from filing_builder.figures.formats import CENTS, PERCENTAGE, Format
from filing_builder.figures.formula_tree import Apply, Block, Constant, Expression
from filing_builder.figures.formulas import across, ratio_or_zero, total
from filing_builder.figures.solving import Solve, SolveSupposing

LOSS_RATIO = units.Unit("a loss ratio", PERCENTAGE, low=0, high=3)


def state(exhibit: Exhibit, spec: RateOfReturn) -> None:
    given, problems = Assumptions(exhibit, spec), exhibit.draft.problems
    key, source = spec.one_of("target_return", "loss_ratio")
    checks.sensitivity_has_a_target(spec)
    checks.tax_lowers_the_yield(exhibit, given.pre_tax_yield, given.post_tax_yield)
    search = Solve(
        low=0, high=LOSS_RATIO.high, remedy="Check the target, the yield and the expenses."
    )

    # Output (1) is the loss ratio. The tables use it as it is printed.
    if key == "loss_ratio":
        loss_ratio = exhibit.input(key, "Loss Ratio", source, LOSS_RATIO)
    else:
        solved = exhibit.computed(
            "solved_loss_ratio",
            "Loss Ratio as Solved",
            search,
            Format(4, percent=True),
            rounded=False,
        )
        loss_ratio = exhibit.computed("loss_ratio", "Loss Ratio", solved, PERCENTAGE)
    losses = exhibit.computed(
        "losses", "Losses", loss_ratio * given.standard_premium, CENTS, rounded=False
    )

    # Output (2) is what is left of the premium. The provisions are added with no change of base.
    provisions = exhibit.computed(
        "provisions",
        "Lines (1) to (6)",
        across(functions.SUM, given.provisions),
        PERCENTAGE,
        rounded=False,
    )
    exhibit.computed("profit", "Profit and Contingencies", 1 - loss_ratio - provisions, PERCENTAGE)

    # Output (3) is the return that Tables II to VII give at that loss ratio.
    calendar, rows = tables.patterns(spec.patterns, problems)
    model = Model(exhibit, given, losses, calendar, Patterns(exhibit, given, calendar, rows))
    yearly_flow = cash_flows(model, tables.tax_years(spec.tax_years, calendar, problems))
    exhibit.computed(
        "earned_return",
        "Internal Rate of Return Earned",
        Apply(functions.IRR, yearly_flow, along=calendar.years),
        Format(3, percent=True),
    )

    if given.target_return:
        search.seek(loss_ratio, _present_value(exhibit, yearly_flow, given.target_return))
        if spec.sensitivity:
            _sensitivity(exhibit, spec.sensitivity, given, given.target_return, search)

    exhibit.headline(
        "Internal Rate of Return", "target_return" if given.target_return else "earned_return"
    )
    exhibit.headline("Loss Ratio, with Loss Adjustment Expense and Assessments", "loss_ratio")
    exhibit.headline("Profit and Contingencies", "profit")
    rate_of_return_pages(exhibit, calendar)


def _present_value(exhibit: Exhibit, yearly_flow: Block, target: Block) -> Block:
    """The loss ratio that earns the target is the one that brings this to zero."""
    [years] = yearly_flow.axes
    elapsed_years = Constant([int(year[1:]) for year in years.keys], years, called="year")
    discounted = exhibit.computed(
        "investors.discounted_flow",
        "Present Value",
        yearly_flow / (1 + target) ** elapsed_years,
        CENTS,
        rounded=False,
    )
    return exhibit.computed(
        "present_value",
        "Present Value at the Target",
        total(discounted, years),
        CENTS,
        rounded=False,
    )


def _sensitivity(
    exhibit: Exhibit, spec: Sensitivity, given: Assumptions, target: Block, search: Solve
) -> None:
    """The loss ratio is solved again for each target and yield. This table is our addition."""
    targets = exhibit.numbered_inputs(
        "sensitivity.target_return", target.label, spec.target_return, units.RETURN, "target"
    )
    yields = exhibit.numbered_inputs(
        "sensitivity.pre_tax_yield",
        given.pre_tax_yield.label,
        spec.pre_tax_yield,
        units.RETURN,
        "yield",
    )
    kept_after_tax = ratio_or_zero(given.post_tax_yield, given.pre_tax_yield)
    supposed: dict[Block, Expression] = {
        target: targets,
        given.pre_tax_yield: yields,
        given.post_tax_yield: yields * kept_after_tax,
    }
    exhibit.computed(
        "sensitivity.loss_ratio", "Loss Ratio", SolveSupposing(search, supposed), PERCENTAGE
    )


METHOD = Method(RATE_OF_RETURN, state)
