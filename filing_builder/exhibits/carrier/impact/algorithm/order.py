"""The steps by which a policy is rated, whether the filer declared them or not."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from itertools import zip_longest

from filing_builder.drafting.handoff import Handoff
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.figures.formula_tree import Block
from filing_builder.values.axis import Axes, Axis, key_of


class Does(Enum):
    """What a step does. The value is its key in filing.yaml, or else its name there."""

    FACTOR = "factor"
    CHARGE = "charge"
    CREDIT = "credit"
    FLAT_CHARGE = "flat_charge"
    PAYROLL_CHARGE = "payroll_charge"
    STANDARD = "standard premium"
    DISCOUNT = "premium discount"
    LOSS_CONSTANT = "loss constant"
    EXPENSE_CONSTANT = "expense constant"
    MINIMUM = "minimum premium"


PRICED = (Does.CHARGE, Does.CREDIT, Does.FLAT_CHARGE, Does.PAYROLL_CHARGE)
CONSTANTS = (Does.LOSS_CONSTANT, Does.EXPENSE_CONSTANT)  # A minimum premium includes them.


@dataclass(frozen=True)
class Price:
    """A step's percentages or dollars in one edition. `options` has the axes of the block that the
    step's columns choose among, in their order. Its other axes are companies and tiers."""

    block: Block
    options: Axes
    home: str  # the exhibit that the figures are simply taken from, if there is one


@dataclass(frozen=True, eq=False)
class Step:
    """`prices` and `floors` are by edition. `of` is the subtotal that a percentage applies to."""

    does: Does
    name: str
    columns: tuple[str, ...] = ()  # of the book
    prices: dict[str, Price] = field(default_factory=dict)
    floors: dict[str, Price] = field(default_factory=dict)
    of: str | None = None
    up_to: Block | None = None

    @property
    def key(self) -> str:
        return key_of(self.name)

    @cached_property
    def options(self) -> list[Axis]:
        """What a policy may have in each column: the options that every price is given for. Any
        further column only says whether a policy has the step."""
        every = (each.options for each in (*self.prices.values(), *self.floors.values()))
        levels = ([axis for axis in level if axis] for level in zip_longest(*every))
        return [
            first.only(key for key in first.keys if all(key in axis.positions for axis in others))
            for first, *others in levels
        ]


@dataclass(frozen=True)
class Algorithm(Handoff):
    kind = "premium_algorithm"
    manual: Manual
    steps: tuple[Step, ...]


def steps_of_the_manual(manual: Manual) -> list[Does]:
    """The steps that every order has, as the default one has them."""
    editions = filter(None, (manual.current, manual.proposed))
    return [
        Does.STANDARD,
        *[Does.DISCOUNT] * bool(manual.discounts),
        *[Does.LOSS_CONSTANT] * any(each.loss_constant for each in editions),
        Does.EXPENSE_CONSTANT,
        Does.MINIMUM,
    ]


def default_order(modifications: Iterable[str], manual: Manual) -> tuple[Step, ...]:
    return (
        *(Step(Does.FACTOR, column, (column,)) for column in modifications),
        *(Step(does, does.value.title()) for does in steps_of_the_manual(manual)),
    )


def figures_of(steps: Iterable[Step], edition: str) -> Iterator[Block]:
    """The steps' own figures in one edition."""
    for step in steps:
        yield from (each[edition].block for each in (step.prices, step.floors) if each)
        yield from [step.up_to] if step.up_to else ()
