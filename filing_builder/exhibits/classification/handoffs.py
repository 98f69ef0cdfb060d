"""What the classification exhibits hand to one another."""

from dataclasses import dataclass

from filing_builder.drafting.handoff import Handoff
from filing_builder.exhibits.classification import keys
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.experience import Experience
from filing_builder.exhibits.classification.rules import Rule
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.units import Unit
from filing_builder.values.axis import Axis


@dataclass(frozen=True)
class CompositeMultipliers(Handoff):
    kind = keys.MULTIPLIERS.name
    composite: Block


@dataclass(frozen=True)
class CredibilityTable(Handoff):
    kind = keys.CREDIBILITY.name
    levels: Block
    payroll_hundreds: Block  # what each level of credibility needs


@dataclass(frozen=True)
class TableVTotals(Handoff):
    """The All rows, by industry group, page, section and type of injury."""

    kind = keys.TABLE_V.name
    cases: Block
    compensation_hundreds: Block


@dataclass(frozen=True)
class IbnrFactors(Handoff):
    kind = keys.IBNR.name
    factors: Block


@dataclass(frozen=True)
class Book(Handoff):
    kind = keys.CLASS_BOOK.name
    name: str
    classes: Classes
    experience: Experience
    ibnr_by_year: Block
    all_payroll_thousands: Block
    all_expected_losses: Block
    rate_unit: Unit
    current_rate: Expression
    adjusted_rate: Block
    change: Block
    # For each class whose rate a rule replaces, the rate selections fill in their own name.
    replaced_by: dict[str, str]


@dataclass(frozen=True)
class AircraftRates(Handoff):
    kind = keys.AIRCRAFT.name
    adjusted_rate: Block


@dataclass(frozen=True)
class SelectedRates(Handoff):
    kind = keys.RATE_SELECTIONS.name
    codes: Axis
    rules: dict[str, Rule]
    rates: list[Expression]  # This is empty if every class is "A" rated.
    current_rates: list[Expression]  # the class book's, and those of classes outside it


@dataclass(frozen=True)
class GroupChanges(Handoff):
    kind = keys.CLASS_RATES.name
    change: Block
