"""The order in which a policy is rated, as a page of the manual.

States and insurers differ, so the order is the filer's. The premium impact rates the book by it.
"""

from itertools import product
from typing import Any

from filing_builder.drafting.exhibit import Exhibit, ManualPage, Method
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.impact.algorithm import checks
from filing_builder.exhibits.carrier.impact.algorithm.keys import (
    PREMIUM_ALGORITHM,
    OrderEntry,
    PremiumAlgorithm,
)
from filing_builder.exhibits.carrier.impact.algorithm.order import (
    CONSTANTS,
    PRICED,
    Algorithm,
    Does,
    Price,
    Step,
)
from filing_builder.exhibits.carrier.impact.algorithm.prices import state_prices
from filing_builder.exhibits.carrier.units import TENTHS
from filing_builder.figures.formats import DOLLARS, Format
from filing_builder.figures.units import Unit
from filing_builder.spec.tables import column_key
from filing_builder.values.axis import key_of

AMOUNT = Unit("a charge", DOLLARS, low=0, high=1_000_000, is_plain=True)
UNITS = {
    Does.CHARGE: Unit("a charge", TENTHS, low=0, high=3, bare_up_to=0.2),
    Does.CREDIT: Unit("a credit", TENTHS, low=0, high=1, bare_up_to=0.2),
    Does.FLAT_CHARGE: AMOUNT,
    Does.PAYROLL_CHARGE: Unit(
        "a charge for each $100 of payroll", Format(3, dollars=True), 0, 100, is_plain=True
    ),
}
IN_THE_MANUAL = ("miscellaneous_values", "deductible_credits")  # Their pages print their values.


def state(exhibit: Exhibit, spec: PremiumAlgorithm) -> Algorithm:
    manual = exhibit.built_on(Manual, spec.rate_pages)
    order = [checks.what_it_does(entry) for entry in spec.order]
    checks.order_is_whole(spec.order, order, manual, exhibit.place)
    steps = [_step(exhibit, *each, manual) for each in zip(spec.order, order, strict=True)]
    later = order[order.index(Does.MINIMUM) :]
    exhibit.page(
        "page",
        manual=ManualPage("PA"),
        steps=[_printed(exhibit, *each) for each in zip(spec.order, steps, strict=True)],
        later_constants=[does.value for does in later if does in CONSTANTS],
    )
    return Algorithm(manual, tuple(steps))


def _step(exhibit: Exhibit, entry: OrderEntry, does: Does, manual: Manual) -> Step:
    name, key = str(entry.name), key_of(entry.name)
    columns = tuple(map(column_key, [entry.factor] if entry.factor else entry.column or ()))
    if does is Does.FACTOR:
        return Step(does, name, columns)
    if does not in PRICED:
        label = "Premium beyond Which There Is No Loss Constant"
        up_to = exhibit.input(f"{key}.up_to", label, entry.up_to, AMOUNT) if entry.up_to else None
        return Step(does, does.value.title(), up_to=up_to)
    source, floors = getattr(entry, does.value), {}
    prices = state_prices(exhibit, key, name, source, UNITS[does], manual, columns)
    if least := entry.at_least:
        key, label = f"{key}.at_least", f"Least Charge for {name}"
        floors = state_prices(exhibit, key, label, least, AMOUNT, manual, columns)
    step = Step(does, name, columns, prices, floors, entry.of)
    checks.options_are_shared(entry, step)
    return step


def _printed(exhibit: Exhibit, entry: OrderEntry, step: Step) -> dict[str, Any]:
    """A step for the template."""
    return {
        "name": step.name,
        "does": step.does.value,
        "of": step.of,
        "is_optional": bool(step.columns),
        "price": step.prices and _values(exhibit, step.prices["proposed"]),
        "floor": step.floors and _values(exhibit, step.floors["proposed"]),
        "up_to": step.up_to and step.up_to.name,
    }


def _values(exhibit: Exhibit, price: Price) -> dict[str, Any]:
    """The page of the manual that has a table of values, or else each figure with its labels."""
    block = price.block
    if block.axes and price.home and (kind := exhibit.draft.kind_of(price.home)) in IN_THE_MANUAL:
        return {"under": kind.replace("_", " ")}
    labels = map(", ".join, product(*([text for _, text in axis.rows()] for axis in block.axes)))
    return {"figures": list(zip(labels, block.names(), strict=True))}


METHOD = Method(PREMIUM_ALGORITHM, state)
