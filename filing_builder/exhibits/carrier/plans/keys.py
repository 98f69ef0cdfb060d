"""The keys of the manual's other pages, and what `roll` and `--why` do with them."""

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import A_FRACTION, ANY_SIGN, NOT_NEGATIVE, usually
from filing_builder.exhibits.carrier.manual_pages import ManualExhibit
from filing_builder.spec.fields import Entries, TableSource, Text, Texts, Value, Values


class PlanConstants(Entries):
    ballast_least: Value | None = None
    """The least ballast, in units of G. By default, 2,500."""
    ballast_share: Value | None = None
    """In B = share x E + factor x E x G / (E + offset x G), the share. By default, 0.10."""
    ballast_factor: Value | None = None
    """That factor. By default, 2,500."""
    ballast_offset: Value | None = None
    """That offset. By default, 700."""
    ballast_step: Value | None = None
    """The step between the tabled ballasts, in units of G. By default, 500."""
    ballast_most: Value | None = None
    """The largest tabled ballast, in units of G. By default, 50,000."""
    excess_least: Value | None = None
    """The least value of C, in units of G. By default, 60,000."""
    excess_share: Value | None = None
    """In C = E x (share x E + factor x G) / (E + offset x G), the share. By default, 0.375."""
    excess_factor: Value | None = None
    """That factor. By default, 150,000."""
    excess_offset: Value | None = None
    """That offset. By default, 5,100."""
    cap_base: Value | None = None
    """In the largest modification, base + slope x E / G, the base. By default, 1.10."""
    cap_slope: Value | None = None
    """That slope. By default, 0.0004."""


class WorkedModification(Entries):
    payroll: TableSource
    """The risk's payroll in the experience period. Columns: class, payroll, and also elr and
    d_ratio unless the rate pages have them."""
    claims: Texts = []
    """The amount of each claim with lost time."""
    medical_only_claims: Texts = []
    """The amount of each medical-only claim."""


class ExperienceRating(ManualExhibit):
    g: Value
    """G, the state's average cost of a claim in thousands of dollars, such as 7.90."""
    split_point: Value | None = None
    """The part of a claim that is primary. An example needs it."""
    per_claim_limit: Value | None = None
    """The most that one claim counts for."""
    multiple_claim_limit: Value | None = None
    """The most that all the claims of one accident count for."""
    medical_only_share: Value | None = None
    """The share of a medical-only claim that counts. In an example it is 30% by default."""
    constants: PlanConstants | None = None
    """The constants of the plan's formulas, where they are not the usual ones."""
    example: WorkedModification | None = None
    """A risk whose modification is worked out on a page of its own."""


EXPERIENCE_RATING = Kind(
    "experience_rating",
    "Experience Rating Plan",
    ExperienceRating,
    next_year=NextYear(settled=("constants", "medical_only_share", "example")),
    topic="rating plans",
    ranges={
        "g": usually(2, 10, 60),
        "example.weight": A_FRACTION,
        "value.*": ANY_SIGN,
        "weighting.miss": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)


class RetrospectiveRating(ManualExhibit):
    tax_multiplier: Value
    """The state's tax multiplier, such as 1.034."""
    expected_loss_ratio: Value
    """The expected loss ratio, without allocated loss adjustment expense (ALAE)."""
    expected_loss_ratio_with_alae: Value | None = None
    """The expected ratio of losses and ALAE. It adds a column of expense ratios without ALAE."""
    net_discounts: Texts | None = None
    """Each layer's premium discount, net of tax. By default, the discount / the tax multiplier."""
    excess_factors: TableSource | None = None
    """The bureau's excess loss pure premium factors. Columns: limit, and one for each hazard
    group. Or limit, hazard_group and pure_premium_factor."""
    excess_factors_with_alae: TableSource | None = None
    """Those for losses and ALAE, in the same form, or with pure_premium_factor_with_alae."""
    conversion_factor: Value | None = None
    """What a pure premium factor is multiplied by to give a premium factor."""
    premium_discount: Text | None = None
    """The name of the premium_discount exhibit, where there are several."""


RETROSPECTIVE_RATING = Kind(
    "retrospective_rating",
    "Retrospective Rating Values",
    RetrospectiveRating,
    next_year=NextYear(renewed=("excess_factors", "excess_factors_with_alae")),
    topic="rating plans",
    ranges={
        "tax_multiplier": usually(1, 1.04, 1.3),
        "expected_loss_ratio*": usually(0.3, 0.65, 0.95),
        "conversion_factor": usually(0.3, 0.75, 1.2),
        "value.*": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)


class DeductibleCredits(ManualExhibit):
    loss_elimination_ratios: TableSource | None = None
    """The share of losses that each deductible takes away. Columns: deductible, and one for each
    hazard group. Or deductible, hazard_group and loss_elimination_ratio."""
    claims_by_size: TableSource | None = None
    """Or the claims that those ratios are computed from. Columns: hazard_group, from, claims,
    losses."""
    credits: TableSource | None = None
    """Or the credits themselves, in the form of the ratios, or with a column credit."""
    deductibles: Texts | None = None
    """With claims_by_size, the deductibles. Each is the start of a band, and by default all are."""
    safety_factor: Value | None = None
    """The share of the eliminated losses that is credited. By default, 1."""
    expected_loss_ratio: Value | None = None
    """Expected losses as a share of premium."""
    variable_expenses: Value | None = None
    """The expenses and profit that fall with the premium."""


DEDUCTIBLE_CREDITS = Kind(
    "deductible_credits",
    "Deductible Credits",
    DeductibleCredits,
    next_year=NextYear(
        renewed=("loss_elimination_ratios", "claims_by_size"), settled=("deductibles",)
    ),
    topic="rating plans",
    ranges={
        "credit": A_FRACTION,
        "loss_elimination_ratio": A_FRACTION,
        "expected_loss_ratio": usually(0.3, 0.65, 0.95),
        "value.*": ANY_SIGN,
        "*": NOT_NEGATIVE,
    },
)


class PayrollCharge(Entries):
    rate: Values | None = None
    """The rate for each $100 of payroll. Give one, or one for each company, and either may be
    `current` and `proposed`."""
    loss_cost: Values | None = None
    """Or the bureau's loss cost, which is multiplied by each company's multiplier."""
    group: Text | None = None
    """The group of classes whose multiplier is used, where the multiplier has groups."""
    places: Values | None = None
    """The decimals of the rate, once or as `current` and `proposed`. By default, 3."""


class MiscellaneousValues(ManualExhibit):
    charges: dict[Text, PayrollCharge] = {}
    """Charges on total payroll, each under a key such as terrorism or catastrophe."""


MISCELLANEOUS_VALUES = Kind(
    "miscellaneous_values",
    "Miscellaneous Values",
    MiscellaneousValues,
    topic="rating values",
    ranges={"value.*": ANY_SIGN, "*": NOT_NEGATIVE},
)
