"""The keys of the classification exhibits, and what `roll` and `--why` do with them."""

from pydantic import Field

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_CHANGE,
    A_FACTOR,
    A_FRACTION,
    ANY_SIGN,
    NOT_NEGATIVE,
    usually,
)
from filing_builder.figures import units
from filing_builder.spec.fields import TableSource, Text, Value, Values
from filing_builder.spec.model import ExhibitSpec

NEAR_ONE = usually(0.5, 1, 1.5, units.FACTOR)


class Multipliers(ExhibitSpec):
    test_correction: Values
    """(1) The pure premium test correction factor of each industry group."""
    off_balance: Values
    """(2) Each group's collectible premium ratio."""
    permissible_loss_ratio: Value
    """(3) The expense provision is 1 divided by this."""
    benefit_change_date: Value
    """(4) When the benefit change takes effect."""
    benefit_change: Values
    """(4) Its effect, as a factor."""
    rate_test_correction: Values | None = None
    """(5) Each group's rate test correction factor."""
    target_change: Values | None = None
    """(5) Or the factor by which each group's rates are to change. Line (5) is then solved."""
    class_rates: Text | None = None
    """The name of the class_rates exhibit that the target applies to, where there are several."""


MULTIPLIERS = Kind(
    "multipliers",
    "Calculation of Composite Pure Premium Multipliers",
    Multipliers,
    topic="class relativities",
    topics={
        "off_balance": "premium adjustments",
        "permissible_loss_ratio": "expenses",
        **dict.fromkeys(("benefit_change", "benefit_change_date"), "benefit change"),
    },
    next_year=NextYear(dates=("benefit_change_date",)),
    ranges={
        "test_correction": NEAR_ONE,
        "off_balance": NEAR_ONE,
        "rate_test_correction": NEAR_ONE,
        "target_change": NEAR_ONE,
        "benefit_change": usually(0.8, 1, 1.2),
        "permissible_loss_ratio": usually(0.4, 0.7, 1.05),
        "gap": ANY_SIGN,
        "achieved_change": NOT_NEGATIVE,
        "*": A_FACTOR,
    },
)


class ClaimLimits(ExhibitSpec):
    average_cost: Value
    """The average cost of a serious case: usually a reference to the credibility exhibit."""
    claim_multiple: Value
    """How many times that cost the limit is, at a relativity of 1."""
    accident_multiple: Value
    """How many times the per claim limit the per accident limit is."""
    relativities: TableSource
    """Columns: hazard_group, relativity."""


CLAIM_LIMITS = Kind(
    "claim_limits",
    "Calculation of Per Claim and Catastrophe Limitations",
    ClaimLimits,
    topic="class relativities",
    ranges={
        "relativity": usually(0.25, 1, 4),
        "claim_multiple": usually(0.5, 2, 5),
        "accident_multiple": usually(1, 2, 5),
        "*": NOT_NEGATIVE,
    },
)


class Credibility(ExhibitSpec):
    serious_multiple: Value
    """How many average serious cases give full credibility."""
    non_serious_multiple: Value
    """How many average non-serious cases give full credibility."""
    medical_share: Value
    """The medical standard, as a share of the non-serious one."""
    exponent: Value
    """Credibility is (expected losses / standard) to this power."""
    selected_cost: Values | None = None
    """`serious` and `non_serious` average costs, in place of Table V's."""
    payroll_hundreds: Value | None = None
    """A) The payroll of all years, in hundreds. By default, the class book's."""
    expected_losses: Values | None = None
    """B) `serious`, `non_serious` and `medical` expected losses. By default, the class book's."""
    table_v: Text | None = None
    """The name of the table_v exhibit, where there are several."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""


CREDIBILITY = Kind(
    "credibility",
    "Credibility",
    Credibility,
    topic="credibility",
    topics=dict.fromkeys(("payroll_hundreds", "expected_losses"), "experience"),
    ranges={
        "level": A_FRACTION,
        "medical_share": usually(0.02, 0.1, 0.5),
        "exponent": usually(0.3, 0.5, 1),
        "conversion": usually(0.05, 1, 500, NOT_NEGATIVE.unit),
        "*": NOT_NEGATIVE,
    },
)


class TableV(ExhibitSpec):
    summaries: TableSource | None = None
    """The table's rows, where they are not summed from the class book. Columns: group, experience
    (total or medical), section (A, B or C), year, payroll_thousands, all_losses, hundreds_medical,
    and cases_ and hundreds_ before death, permanent_total, major, minor and temporary. Rows for the
    group `all` are optional."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""


TABLE_V = Kind(
    "table_v",
    "Table V",
    TableV,
    topic="experience",
    next_year=NextYear(years=("summaries",)),
    ranges={"sum.ibnr": ANY_SIGN, "*": NOT_NEGATIVE},
)


class Ibnr(ExhibitSpec):
    factors: TableSource
    """Columns: year, serious, non_serious, medical."""


IBNR = Kind(
    "ibnr",
    "Calculation of IBNR Amounts",
    Ibnr,
    topic="experience",
    next_year=NextYear(years=("factors",)),
    ranges={"factor": usually(-0.75, 0, 1.5)},
)


class ClassBook(ExhibitSpec):
    classes: TableSource
    """Columns: class, name, group, current_rate, underlying_serious, underlying_non_serious,
    underlying_medical and, in place of an ibnr exhibit, the amounts ibnr_serious, ibnr_non_serious
    and ibnr_medical. A code such as `670 + 681` is a combined class."""
    experience: TableSource
    """A row for each class and year. Columns: class, year, payroll_thousands,
    reported_medical_only, translated_medical_only, and each of cases_, reported_indemnity_,
    reported_medical_, translated_indemnity_ and translated_medical_ before death, permanent_total,
    major, minor and temporary."""
    occupational_disease: TableSource | None = None
    """The O.D. part of that experience, for the classes that have any: the same columns, without
    year and payroll_thousands."""
    test_factor: Value
    """The statewide factor from pre-test to post-test pure premiums."""
    on_level_factor: Value
    """The statewide factor that puts the underlying present pure premiums on rate level."""
    current_date: Value
    """When the current rates took effect."""
    rate_places: int = Field(2, ge=2, le=3)
    """The decimal places of a rate."""
    largest_increase: Value | None = None
    """How far a class's rate may rise, such as 25%."""
    largest_decrease: Value | None = None
    """How far a class's rate may fall."""
    multipliers: Text | None = None
    """The name of the multipliers exhibit, where there are several."""
    credibility: Text | None = None
    """The name of the credibility exhibit, where there are several."""
    ibnr: Text | None = None
    """The name of the ibnr exhibit, where there are several."""


CLASS_BOOK = Kind(
    "class_book",
    "Class Book",
    ClassBook,
    topic="class relativities",
    topics=dict.fromkeys(("experience", "occupational_disease"), "experience"),
    next_year=NextYear(
        years=("experience",), classes=("classes",), current={"current_date": "filing.effective"}
    ),
    ranges={
        "test_factor": NEAR_ONE,
        "on_level_factor": NEAR_ONE,
        "ibnr*": ANY_SIGN,
        "credibility": A_FRACTION,
        "multiplier": A_FACTOR,
        "change": usually(-0.75, 0, 3, A_CHANGE.unit),
        "*": NOT_NEGATIVE,
    },
)


class Aircraft(ExhibitSpec):
    classes: TableSource
    """The members of one combined class. Columns: class, relativity, share (1 if empty) and, where
    the class book lacks the members, payroll_thousands and current_rate."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""


AIRCRAFT = Kind(
    "aircraft",
    "Aircraft Operations Classifications",
    Aircraft,
    topic="class relativities",
    next_year=NextYear(classes=("classes",)),
    ranges={
        "relativity": usually(0.1, 1, 5),
        "current_rate": usually(0, 2, 100, NOT_NEGATIVE.unit),
        "*": NOT_NEGATIVE,
    },
)


class RateSelections(ExhibitSpec):
    rules: TableSource
    """Columns: class, rule (associated, share, combined, combined_change, group_change, aircraft,
    stated or a_rated), and as the rule needs them of, share and rate. Optional: basis (words of
    your own), section (a heading) and, for a class outside the class book, name, group and
    current_rate."""
    group_change: Values | None = None
    """Each industry group's change as a factor, for the rule group_change."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""
    aircraft: Text | None = None
    """The name of the aircraft exhibit, where there are several."""


RATE_SELECTIONS = Kind(
    "rate_selections",
    "Rate Selections",
    RateSelections,
    topic="class relativities",
    next_year=NextYear(classes=("rules",)),
    ranges={"group_change": NEAR_ONE, "*": NOT_NEGATIVE},
)


class ClassRates(ExhibitSpec):
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""
    rate_selections: Text | None = None
    """The name of the rate_selections exhibit, where there are several."""


CLASS_RATES = Kind(
    "class_rates",
    "Current and Proposed Rates",
    ClassRates,
    topic="class relativities",
    ranges={
        "change": usually(-0.75, 0, 3, A_CHANGE.unit),
        "*_percent*": A_CHANGE,
        "*": NOT_NEGATIVE,
    },
)
