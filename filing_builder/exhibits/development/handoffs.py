"""What the estimates of ultimate hand to a blend, and to one another."""

from dataclasses import dataclass

from filing_builder.drafting.year_basis import ByYear
from filing_builder.exhibits.development.keys import DEVELOPMENT
from filing_builder.exhibits.development.triangle import Triangle
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed


@dataclass(frozen=True)
class Estimate(ByYear):
    ultimate: Block | None  # There is none for link ratios without their latest amounts.

    def ultimate_for(self, name: Typed) -> Block:
        """`name` is this exhibit's, where another one asks for it."""
        if self.ultimate is None:
            found = f"{name} has link ratios alone, and so it has no ultimates."
            raise refuse(name.place, found, "Give it the `latest` amounts.")
        return self.ultimate


@dataclass(frozen=True)
class Developed(Estimate):
    kind = DEVELOPMENT.name
    triangle: Triangle
