"""The whole book's way from manual premium to written premium, before any caps."""

from collections.abc import Callable

from filing_builder.exhibits.carrier.handoffs import Edition
from filing_builder.exhibits.carrier.impact.algorithm.order import Does, Step
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, Rating
from filing_builder.exhibits.carrier.impact.impact_figures import Impact
from filing_builder.figures.formats import PERCENTAGE
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import ratio_or_zero, rounded

LINES = {
    Does.STANDARD: ("standard", "Standard Premium"),
    Does.DISCOUNT: ("discount", "Premium Discount"),
    Does.LOSS_CONSTANT: ("loss_constants", "Loss Constants"),
    Does.EXPENSE_CONSTANT: ("constants", "Expense Constants"),
    Does.MINIMUM: ("minimums", "Balance to Minimum Premiums"),
}
Rows = list[tuple[str, str]]  # the last words of each line's name, and the word before its label


class Walk:
    """States the lines of one edition. Each is carried to the cent, however it is printed."""

    def __init__(self, impact: Impact, name: str, edition: Edition, premium: Block) -> None:
        self.impact, self.name, self.edition, self.premium = impact, name, edition, premium
        self.steps = impact.study.book.steps
        self.manual = self._total("manual", "Manual Premium", lambda rating: rating.manual)
        self.standard = self._total(*LINES[Does.STANDARD], lambda rating: rating.standard)
        self.discount = self._total(*LINES[Does.DISCOUNT], lambda r: -self._added(r, Does.DISCOUNT))

    def in_default_order(self) -> Rows:
        """The modifications share a line, and so do minimum premiums and rounding."""
        self._computed("modifications", "Effect of Modifications", self.standard - self.manual)
        rows = [("manual", ""), ("modifications", "Plus "), ("standard", ""), ("discount", "Less ")]
        so_far = base = self.standard - self.discount
        if any(step.does is Does.LOSS_CONSTANT for step in self.steps):
            so_far += self._of_the_manual(Does.LOSS_CONSTANT)
            rows.append(("loss_constants", "Plus "))
        constants = self._of_the_manual(Does.EXPENSE_CONSTANT)
        label = "Minimum Premiums and Rounding"
        minimums = self._computed("minimums", label, self.premium - (so_far + constants))
        self._constant_effect(constants + minimums, base)
        return [*rows, ("constants", "Plus "), ("minimums", "Plus ")]

    def in_declared_order(self) -> Rows:
        """Each step has a line."""
        rows, lines = [("manual", "")], dict[Does, Block]()
        so_far: Expression = self.manual
        base = self.standard - self.discount
        for step in self.steps:
            key = LINES[step.does][0] if step.does in LINES else f"step.{step.key}"
            is_credit = step.does in (Does.CREDIT, Does.DISCOUNT)
            if step.does is Does.STANDARD:
                rows.append((key, ""))
                so_far = self.standard
                for does in filter(lines.__contains__, (Does.EXPENSE_CONSTANT, Does.MINIMUM)):
                    base -= lines[does]
                continue
            if step.does is Does.DISCOUNT:
                line = self.discount
            elif step.does in LINES:
                line = lines[step.does] = self._of_the_manual(step.does)
            else:
                line = self._own(key, step, -1 if is_credit else 1)
            so_far = so_far - line if is_credit else so_far + line
            rows.append((key, "Less " if is_credit else "Plus "))
        self._computed("rounding", "Rounding to the Dollar", self.premium - so_far)
        self._constant_effect(lines[Does.EXPENSE_CONSTANT] + lines[Does.MINIMUM], base)
        return [*rows, ("rounding", "Plus ")]

    def _constant_effect(self, added: Expression, base: Expression) -> None:
        name, label = "constant_effect", "Effect of Expense Constants and Minimum Premiums"
        effect = ratio_or_zero(added, base)
        self.impact.exhibit.computed(f"{self.name}.{name}", label, effect, PERCENTAGE)

    def _added(self, rating: Rating, does: Does) -> Integers:
        amounts = (cents for step, cents in rating.added.items() if step.does is does)
        return next(amounts, rating.manual * 0)

    def _of_the_manual(self, does: Does) -> Block:
        if does is Does.EXPENSE_CONSTANT:
            policies = self.impact.exhibit.block("policies")
            return self._computed(*LINES[does], policies * self.edition.expense_constant)
        return self._total(*LINES[does], lambda rating: self._added(rating, does))

    def _own(self, key: str, step: Step, sign: int) -> Block:
        label = f"Effect of {step.name}" if step.does is Does.FACTOR else step.name
        return self._total(key, label, lambda rating: sign * rating.added[step])

    def _total(self, key: str, label: str, cents: Callable[[Rating], Integers]) -> Block:
        impact = self.impact
        return impact.total(
            "",
            f"{self.name}.{key}",
            label,
            lambda figures: cents(impact.study.rating(figures, self.edition)).sum() / CENTS,
            f"the sum of each policy's {label.lower()} at {self.name} rates",
            impact.money,
            watched=impact.current_sum if self.name == "current" else None,
        )

    def _computed(self, key: str, label: str, formula: Expression) -> Block:
        name, money = f"{self.name}.{key}", self.impact.money
        return self.impact.exhibit.computed(name, label, rounded(formula, 2), money, rounded=False)
