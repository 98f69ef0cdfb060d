"""What turns a loss cost into a rate and a minimum premium, apart from the multiplier."""

from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import ClassList
from filing_builder.exhibits.carrier.editions import edition_input, places_in
from filing_builder.exhibits.carrier.handoffs import ClassValues
from filing_builder.exhibits.carrier.rate_sets import named
from filing_builder.exhibits.carrier.rates import checks
from filing_builder.exhibits.carrier.rates.class_values import class_values
from filing_builder.exhibits.carrier.rates.keys import RatePages
from filing_builder.exhibits.carrier.units import DEVIATION
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import pick
from filing_builder.figures.units import DOLLARS, Unit
from filing_builder.values.axis import Axes, Axis

MULTIPLE = Unit("a minimum premium multiple", Format(0), low=0, high=10_000)
# Each key's label and unit, and the axis that it may differ along.
VALUES = {
    "expense_constant": ("Expense Constant", DOLLARS, ""),
    "loss_constant": ("Loss Constant", DOLLARS, ""),
    "minimum_premium_multiple": ("Minimum Premium Multiple", MULTIPLE, ""),
    "per_capita_multiple": ("Minimum Premium Multiple of a Per Capita Class", MULTIPLE, ""),
    "least_minimum_premium": ("Least Minimum Premium", DOLLARS, ""),
    "maximum_minimum_premium": ("Maximum Minimum Premium", DOLLARS, ""),
    "deviation": ("Deviation", DEVIATION, "company"),
    "tier_factors": ("Tier Factor", DEVIATION, "tier"),
}


@dataclass(frozen=True)
class RatingValues:
    """Those of one edition. `given` has the ones of `VALUES` that the filer gave."""

    given: dict[str, Expression]
    by_class: ClassValues
    places: int
    per_capita_places: int


def rating_values(
    exhibit: Exhibit, spec: RatePages, classes: ClassList, editions: Axis, tiers: Axes
) -> dict[str, RatingValues]:
    blocks = {
        name: edition_input(exhibit, name, label, source, unit, editions, *named(tiers, along))
        for name, (label, unit, along) in VALUES.items()
        if (source := getattr(spec, name)) is not None
    }
    checks.tier_factors_have_tiers(spec, tiers)
    checks.maximum_is_the_highest(exhibit, spec, blocks)
    by_class = class_values(exhibit, spec, classes, editions, named(tiers, "company"))

    def of_edition(key: str) -> RatingValues:
        places = places_in(spec.rate_places, key, 2)
        per_capita_places = places_in(spec.per_capita_places, key, places)
        checks.per_capita_places_are_printed(spec, per_capita_places, places)
        given = {name: pick(block, edition=key) for name, block in blocks.items()}
        return RatingValues(given, by_class[key], places, per_capita_places)

    return {key: of_edition(key) for key in editions.keys}
