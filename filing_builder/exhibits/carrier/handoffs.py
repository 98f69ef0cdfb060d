"""What a carrier's exhibits hand to one another."""

from dataclasses import dataclass

from filing_builder.drafting.handoff import Handoff
from filing_builder.exhibits.carrier.classes import ClassList
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.problems import Place
from filing_builder.values.axis import Axes


@dataclass(frozen=True)
class BureauLossCosts(Handoff):
    kind = "loss_costs"
    name: str
    classes: ClassList
    current: Block | None
    proposed: Block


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
    """`axes` is empty for one multiplier. Otherwise it has the companies, tiers or class groups."""

    kind = "loss_cost_multiplier"
    name: str
    axes: Axes
    by_class_group: bool
    current: Block | None
    proposed: Block


@dataclass(frozen=True)
class Edition:
    """Everything that a policy is rated with, in the current manual or in the proposed one."""

    rate: Expression
    minimum_premium: Expression | None  # There is none if no class has a minimum premium.
    expense_constant: Expression
    layers: Layers | None
    has_proposed_loss_costs: bool
    loss_constant: Expression | None = None  # by class; the minimum premium already has it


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
    has_loss_costs: bool = True  # Otherwise the insurer files base rates of its own.


@dataclass(frozen=True)
class BookPremium(Handoff):
    kind = "premium_impact"
    by_layer: dict[str, Block]  # by the name of the premium discount exhibit
