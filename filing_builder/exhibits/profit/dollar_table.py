"""A table of the rate of return model whose columns are printed in cents but not rounded."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures import functions
from filing_builder.figures.formats import CENTS
from filing_builder.figures.formula_tree import Apply, Block, Expression
from filing_builder.figures.formulas import rounded, total

# Binary arithmetic leaves the difference of two large balances a little off, enough to print an
# exact half cent a cent low. So a difference is carried to this many places.
DIFFERENCE_PLACES = 8


class DollarTable:
    """`name` starts the name of each of the table's columns."""

    def __init__(self, exhibit: Exhibit, name: str) -> None:
        self.exhibit, self.name = exhibit, name
        self.totals: dict[Block, Block] = {}

    def balance(self, number: str, name: str, label: str, formula: Expression) -> Block:
        """A column of amounts held at the end of each interval. It has no Total."""
        column = self.exhibit.line(number).computed(
            f"{self.name}.{name}", label, formula, CENTS, rounded=False
        )
        if isinstance(formula, Apply) and formula.function is functions.SUBTRACT:
            column.whole = rounded(formula, DIFFERENCE_PLACES)
        return column

    def flow(self, number: str, name: str, label: str, formula: Expression) -> Block:
        """A column of amounts that move during each interval. It has a Total."""
        column = self.balance(number, name, label, formula)
        self.totals[column] = self.working(f"{name}.total", label, total(column, column.axes[0]))
        return column

    def working(self, name: str, label: str, formula: Expression) -> Block:
        """An amount that has no column number, such as a step between two columns."""
        return self.balance("", name, label, formula)
