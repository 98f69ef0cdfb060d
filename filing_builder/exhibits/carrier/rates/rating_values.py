"""The values that a manual prints beside its rates, such as the expense constant."""

from contextlib import suppress
from dataclasses import dataclass, replace

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.rates import checks
from filing_builder.exhibits.carrier.rates.keys import RatePages
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import pick
from filing_builder.problems import refuse
from filing_builder.spec.document import Node, Section
from filing_builder.values.axis import Axis, key_of
from filing_builder.values.numbers import UnreadableValue, parse_number

EDITIONS = Axis.labeled("edition", {"current": "Current", "proposed": "Proposed"})
MULTIPLE = units.Unit("a minimum premium multiple", Format(0), low=0, high=10_000)


@dataclass(frozen=True)
class RatingValues:
    expense_constant: Expression
    multiple: Expression
    maximum: Expression | None


def rating_values(exhibit: Exhibit, spec: RatePages, has_current: bool) -> dict[str, RatingValues]:
    """The proposed values, and the current ones if the filing has current rates."""
    editions = EDITIONS if has_current else EDITIONS.only(["proposed"])

    def value(name: str, label: str, source: Node, unit: units.Unit) -> Expression:
        is_paired = isinstance(source, Section) and "current" in source
        return exhibit.input(name, label, source, unit, EDITIONS if is_paired else editions)

    constant = value("expense_constant", "Expense Constant", spec.expense_constant, units.DOLLARS)
    multiple = value(
        "minimum_premium_multiple",
        "Minimum Premium Multiple",
        spec.minimum_premium_multiple,
        MULTIPLE,
    )
    maximum = None
    if (typed := spec.maximum_minimum_premium) is not None:
        maximum = value("maximum_minimum_premium", "Maximum Minimum Premium", typed, units.DOLLARS)
        checks.maximum_covers_the_constant(exhibit, typed.place, maximum, constant)
    _other_values(exhibit, spec)
    return {
        key: RatingValues(
            pick(constant, edition=key),
            pick(multiple, edition=key),
            maximum and pick(maximum, edition=key),
        )
        for key in editions.keys
    }


def _other_values(exhibit: Exhibit, spec: RatePages) -> None:
    """Each is printed as it was typed: in dollars, as a percentage, or as a plain number."""
    for label, typed in spec.rating_values.items():
        if not key_of(label):
            raise refuse(label.place, f"`{label}` is not a label.", "Give the value a name.")
        unit = units.NUMBER
        with suppress(UnreadableValue):  # It is a formula, or the input reports it.
            number = parse_number(typed)
            shown = Format(0, number.percent, "$" in typed).to_value_places(number.places)
            unit = replace(unit, format=shown)
        exhibit.input(f"value.{key_of(label)}", str(label), typed, unit)
