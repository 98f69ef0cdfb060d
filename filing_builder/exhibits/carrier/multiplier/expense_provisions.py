"""A carrier's expense ratios by year, and the provisions that it selects from them.

This exhibit is ours. The lines are numbered as they are stated, since Other Expense is optional.
"""

from functools import reduce
from operator import add

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.last_year import LAST_YEAR
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.carrier.handoffs import Provisions
from filing_builder.exhibits.carrier.multiplier import doubts, tables
from filing_builder.exhibits.carrier.multiplier.keys import EXPENSE_PROVISIONS, ExpenseProvisions
from filing_builder.exhibits.carrier.units import PROFIT
from filing_builder.figures.formats import PERCENTAGE
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import total
from filing_builder.figures.shaping import Stack
from filing_builder.figures.units import AMOUNT, PROVISION, SHARE, SIGNED_AMOUNT
from filing_builder.problems import refuse
from filing_builder.spec.document import Section, Typed, folder_of
from filing_builder.values.axis import Axis

EXPENSES = {
    "commission": "Commission and Brokerage",
    "other_acquisition": "Other Acquisition",
    "general": "General Expense",
    "taxes": "Taxes, Licenses and Fees",
    "other": "Other Expense",
}


def state(exhibit: Exhibit, spec: ExpenseProvisions) -> Provisions:
    line, averages = exhibit.line, dict[str, Block]()
    if spec.history is not None:
        is_rolled = folder_of(spec.profit).has(LAST_YEAR)
        rows = tables.expense_history(spec.history, exhibit.draft.problems, is_rolled)
        averages = _history(exhibit, rows)

    # Lines (1) on have the provision for each expense: the selected one, or else the average.
    provisions: dict[str, Block] = {}
    for key, label in EXPENSES.items():
        this, name = line(str(len(provisions) + 1)), f"selected.{key}"
        if (selected := getattr(spec.selected, key, None)) is not None:
            provisions[key] = this.input(name, label, selected, PROVISION)
        elif key in averages:
            provisions[key] = this.computed(name, label, averages[key], PERCENTAGE)
        elif key != "other":
            remedy = f"Add `{key}:` under `selected:`, or give a `history:`."
            raise refuse(spec.place, f"There is no provision for {key}.", remedy)

    count, added = len(provisions), reduce(add, list[Expression](provisions.values()))
    expenses = line(f"{count + 1}").computed("expenses", "Total Expenses", added, PERCENTAGE)
    profit = line(f"{count + 2}").input("profit", "Profit and Contingencies", spec.profit, PROFIT)
    both = line(f"{count + 3}").computed(
        "total", "Total Expenses and Profit", expenses + profit, PERCENTAGE
    )
    if spec.fixed:
        _fixed_and_variable(exhibit, spec.fixed, provisions)
    is_wide = bool(averages) and exhibit.block("amount.written_premium").shape > (6,)
    exhibit.page("page", expenses=list(provisions), in_history=list(averages), landscape=is_wide)
    return Provisions(both)


def _fixed_and_variable(
    exhibit: Exhibit, fixed: dict[Typed, Typed], provisions: dict[str, Block]
) -> None:
    """An indication treats the two parts differently. An expense with no share is all variable."""
    expenses = Axis.labeled("expense", {key: EXPENSES[key] for key in provisions})
    shares = Section({Typed(key, exhibit.place): Typed("0%", exhibit.place) for key in provisions})
    shares.update(fixed)
    shares.place = exhibit.place
    share = exhibit.input("fixed_share", "Share That Is Fixed", shares, SHARE.to(0), expenses)
    selected = Stack(expenses, list(provisions.values()))
    part = exhibit.computed("fixed", "Fixed Expenses", selected * share, PERCENTAGE)
    rest = exhibit.computed("variable", "Variable Expenses", selected - part, PERCENTAGE)
    for each in (part, rest):
        name = f"{each.name_in_exhibit}.total"
        exhibit.computed(name, each.label, total(each, expenses), PERCENTAGE)


def _history(exhibit: Exhibit, rows: Rows) -> dict[str, Block]:
    """Returns each expense's average, which is its total over the total premium.

    General expense is incurred while policies run, so it is set against earned premium if the
    table has that. Other acquisition expense is set against countrywide premium if the table has
    that. The other expenses are set against written premium.
    """
    [years] = rows.axes
    exhibit.vintages["history"] = f"ends with {years.keys[-1]}"

    def amounts(column: str, label: str) -> tuple[Block, Block]:
        unit = SIGNED_AMOUNT if column in EXPENSES else AMOUNT
        yearly = exhibit.read(f"amount.{column}", label, rows, column, unit)
        name, added = f"amount.{column}.total", total(yearly, years)
        return yearly, exhibit.computed(name, label, added, yearly.format)

    written = countrywide = amounts("written_premium", "Written Premium")
    if rows.table.has("countrywide_premium"):
        countrywide = amounts("countrywide_premium", "Countrywide Written Premium")
    earned = countrywide
    if rows.table.has("earned_premium"):
        earned = amounts("earned_premium", "Earned Premium")
    averages, ratios = {}, list[Expression]()
    for key in filter(rows.table.has, EXPENSES):
        label = EXPENSES[key]
        expense, all_expense = amounts(key, label)
        premium, all_premium = {"general": earned, "other_acquisition": countrywide}.get(
            key, written
        )
        ratio = exhibit.computed(f"ratio.{key}", f"{label} Ratio", expense / premium, PERCENTAGE)
        ratios.append(ratio)
        averages[key] = exhibit.computed(
            f"average.{key}", f"Average {label} Ratio", all_expense / all_premium, PERCENTAGE
        )
    doubts.expenses_are_in_the_unit_of_premium(exhibit, written[0], reduce(add, ratios))
    return averages


METHOD = Method(EXPENSE_PROVISIONS, state)
