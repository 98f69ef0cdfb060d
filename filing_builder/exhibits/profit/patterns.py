"""Table II of the Delaware bureau's rate of return model: when each kind of money changes hands."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.profit import checks
from filing_builder.exhibits.profit.assumptions import Assumptions
from filing_builder.exhibits.profit.model_calendar import Calendar
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import ratio_or_zero, total

PATTERN = units.Unit("a part of the whole", Format(4, percent=True), low=-1, high=1)


class Patterns:
    def __init__(
        self, exhibit: Exhibit, given: Assumptions, calendar: Calendar, rows: Rows
    ) -> None:
        self._exhibit, self._rows = exhibit, rows
        # Half of general expense is paid as premium is earned, and the rest of line (2) of
        # Table I is paid by column (10).
        as_earned = ratio_or_zero(given.general_expense / 2, given.other_expenses)
        column_10 = exhibit.below("pattern.expense_writing", calendar.periods)

        self.collection = self._read("1", "collection", "Premium Collected")
        self.loss_payout = self._read("2", "loss_payout", "Policy Year Loss Payout")
        self.other_expenses = self._computed(
            "3",
            "other_expenses",
            "Other Expenses",
            as_earned * calendar.evenly_earned + (1 - as_earned) * column_10,
        )
        self.premium_tax = self._read("4", "premium_tax", "Tax 1")
        self.uncollectible = self._computed(
            "5", "uncollectible", "Uncollectible Premium", self.collection
        )
        self.fund_tax = self._read("6", "fund_tax", "Tax 3")
        self.dividends = self._read("7", "dividends", "Dividends Paid")
        self.earned = self._read_cumulative("8", "earned", "Cumulative Earned")
        self.written = self._read_cumulative("9", "written", "Cumulative Written")
        self.expense_writing = self._read("10", "expense_writing", "Expense Writing")

    def _read(self, number: str, head: str, label: str) -> Block:
        exhibit, rows = self._exhibit, self._rows
        pattern = exhibit.line(number).read(f"pattern.{head}", label, rows, head, PATTERN)
        checks.adds_to_one(exhibit, head, rows.table.place(0, head), self._total(head, pattern))
        return pattern

    def _read_cumulative(self, number: str, head: str, label: str) -> Block:
        exhibit, rows = self._exhibit, self._rows
        pattern = exhibit.line(number).read(f"pattern.{head}", label, rows, head, units.FRACTION)
        checks.rises_to_one(exhibit, head, pattern)
        return pattern

    def _computed(self, number: str, name: str, label: str, formula: Expression) -> Block:
        column = self._exhibit.line(number)
        pattern = column.computed(f"pattern.{name}", label, formula, PATTERN.format, rounded=False)
        self._total(name, pattern)
        return pattern

    def _total(self, name: str, pattern: Block) -> Block:
        whole = total(pattern, pattern.axes[0])
        return self._exhibit.computed(f"pattern.{name}.total", pattern.label, whole, PATTERN.format)
