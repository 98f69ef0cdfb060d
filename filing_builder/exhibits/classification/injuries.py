"""The types of injury, and the three categories of loss that they fall into."""

from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import sum_by
from filing_builder.figures.shaping import Join
from filing_builder.values.axis import Axis

INJURIES = Axis.labeled(
    "injury",
    {
        "death": "Death",
        "permanent_total": "Permanent Total",
        "major": "Major",
        "minor": "Minor",
        "temporary": "Temporary",
    },
)
CATEGORIES = Axis.labeled(
    "category", {"serious": "Serious", "non_serious": "Non-Serious", "medical": "Medical Only"}
)
WITH_INDEMNITY = CATEGORIES.only(["serious", "non_serious"])
INJURIES_IN = {
    "serious": ("death", "permanent_total", "major"),
    "non_serious": ("minor", "temporary"),
}
CATEGORY_OF = [category for category, injuries in INJURIES_IN.items() for _ in injuries]


def serious_and_not(by_injury: Expression) -> Expression:
    return sum_by(by_injury, INJURIES, WITH_INDEMNITY, INJURIES_IN.values())


def by_category(by_injury: Expression, medical_only: Expression) -> Expression:
    return Join(CATEGORIES, [serious_and_not(by_injury)], {"medical": medical_only})
