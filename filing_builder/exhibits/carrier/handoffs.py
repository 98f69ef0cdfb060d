"""What a carrier's exhibits hand to one another."""

from dataclasses import dataclass, field

from filing_builder.drafting.handoff import Handoff
from filing_builder.exhibits.carrier.classes import ClassList
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.problems import Place
from filing_builder.values.axis import Axes

BY_RISK, NO_MINIMUM = "A", "–"  # in place of a minimum premium


@dataclass(frozen=True)
class BureauLossCosts(Handoff):
    kind = "loss_costs"
    name: str
    classes: ClassList
    current: Block | None
    proposed: Block


class BaseRates(BureauLossCosts):
    """An insurer's own rates by class, which stand in for loss costs and need no multiplier."""

    kind = "base_rates"


@dataclass(frozen=True)
class Provisions(Handoff):
    kind = "expense_provisions"
    total: Block


@dataclass(frozen=True)
class Layers:
    """A premium discount table. A layer runs from its start to the next layer's."""

    start: Block
    discount: Block


@dataclass(frozen=True)
class Discounts(Handoff):
    kind = "premium_discount"
    name: str
    place: Place
    current: Layers | None
    proposed: Layers
    average: Block | None
    from_book: bool  # The average is weighted by the premium of the book of policies.


@dataclass(frozen=True)
class Multipliers(Handoff):
    """`axes` has those of the companies, tiers and class groups that there are, in that order."""

    kind = "loss_cost_multiplier"
    name: str
    axes: Axes
    current: Block | None
    proposed: Block


@dataclass(frozen=True)
class ClassValues:
    """One edition's exceptions. Each column has only the classes that were given a number."""

    columns: dict[str, Block] = field(default_factory=dict)  # by its head
    minimum_words: dict[str, str] = field(default_factory=dict)  # by the key of the class


@dataclass(frozen=True)
class Edition:
    """Everything that a policy is rated with, in the current manual or in the proposed one."""

    rate: Expression
    minimum_premium: Expression | None  # There is none if no class has a minimum premium.
    expense_constant: Expression
    layers: Layers | None
    has_proposed_loss_costs: bool
    loss_constant: Expression | None  # by class; the minimum premium already has it


@dataclass(frozen=True)
class Steps:
    """The way from the current manual to the proposed one, with one thing changed at a time.

    Every step has the current rating values, and rates that come straight from the formula.
    """

    start: Edition
    new_loss_costs: Edition
    new_multiplier: Edition


@dataclass(frozen=True)
class Manual(Handoff):
    """`tiers` has the companies and then the tiers, if either have rates of their own."""

    kind = "rate_pages"
    name: str
    classes: ClassList
    tiers: Axes
    discounts: Discounts | None
    current: Edition | None
    proposed: Edition
    steps: Steps | None
    multipliers: Multipliers | None
    class_values: ClassValues  # the proposed ones
    expected_loss_rates: tuple[Block, Block] | None  # with the D-ratios

    @property
    def has_loss_costs(self) -> bool:
        """Otherwise the insurer files base rates of its own."""
        return self.multipliers is not None


@dataclass(frozen=True)
class BookPremium(Handoff):
    kind = "premium_impact"
    by_layer: dict[str, Block]  # by the name of the premium discount exhibit
