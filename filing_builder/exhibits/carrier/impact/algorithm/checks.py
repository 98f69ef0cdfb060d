"""What an order of rating must be, for every policy to have one premium."""

from collections.abc import Sequence

from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.impact.algorithm.keys import OrderEntry
from filing_builder.exhibits.carrier.impact.algorithm.order import (
    PRICED,
    Does,
    Step,
    steps_of_the_manual,
)
from filing_builder.exhibits.carrier.impact.keys import REQUIRED, SPECIAL
from filing_builder.problems import Place, listed, refuse, suggest
from filing_builder.spec.tables import column_key
from filing_builder.values.axis import key_of

_BY_KEY = (Does.FACTOR, *PRICED)
_BY_NAME = {key_of(does.value): does for does in Does if does not in _BY_KEY}
_ONLY_FOR = {
    "column": PRICED,
    "of": (Does.CHARGE, Does.CREDIT),
    "at_least": (Does.CHARGE, Does.PAYROLL_CHARGE),
    "up_to": (Does.LOSS_CONSTANT,),
}


def what_it_does(entry: OrderEntry) -> Does:
    keys = [does.value for does in _BY_KEY]
    does, has_key = _BY_NAME.get(key_of(entry.name)), any(getattr(entry, key) for key in keys)
    if does and has_key:
        found = (
            f"The {does.value} is a step of the manual's own, with the values that it has there."
        )
        raise refuse(entry.place, found, "Give its name alone, or give this step another name.")
    if not does and not has_key:
        remedy = f"Give it one of {listed(keys)}."
        names = [each.value for each in _BY_NAME.values()]
        found = f"The step `{entry.name}` does not say what it does."
        raise refuse(entry.place, found, suggest(entry.name.lower(), names, remedy))
    does = does or Does(entry.one_of(*keys)[0])
    for key, takers in _ONLY_FOR.items():
        if getattr(entry, key) is not None and does not in takers:
            found = f"`{key}` is only for a {' or '.join(each.value for each in takers)}."
            raise refuse(entry.place, found, "Remove it.")
    return does


def options_are_shared(entry: OrderEntry, step: Step) -> None:
    if not all(step.options):
        found = f"The values of `{entry.name}` have no option in common."
        raise refuse(entry.place, found, "Give each of them for the same options.")


def order_is_whole(
    entries: Sequence[OrderEntry], order: Sequence[Does], manual: Manual, place: Place
) -> None:
    needed, keys = steps_of_the_manual(manual), [key_of(entry.name) for entry in entries]
    if missing := [does.value for does in needed if does not in order]:
        remedy = "Add each where it applies, as in `- minimum premium`."
        raise refuse(place, f"The order leaves out: {listed(missing)}.", remedy)
    factors: list[str] = []
    for at, (entry, does) in enumerate(zip(entries, order, strict=True)):
        if keys[at] in ("", *keys[:at]):
            found = f"`{entry.name}` is not a name, or another step has it."
            raise refuse(entry.place, found, "Give each step a name of its own.")
        for head in [entry.factor] if entry.factor else entry.column or ():
            if column_key(head) in (*REQUIRED, *SPECIAL, "", *factors):
                found = f"The column `{head}` has another use in the rating."
                raise refuse(head.place, found, "Give this step a column of its own.")
        factors += [column_key(entry.factor)] if entry.factor else []
        if does not in (*needed, *_BY_KEY):
            raise refuse(entry.place, f"The manual has no {does.value}.", "Remove the step.")
        uses_standard = does is Does.DISCOUNT or entry.of == Does.STANDARD.value
        if uses_standard and Does.STANDARD not in order[:at]:
            found = f"`{entry.name}` is worked out on the standard premium, which comes after it."
            raise refuse(entry.place, found, "Put `standard premium` before it.")
        if entry.up_to and Does.MINIMUM in order[:at]:
            found = "The minimum premium includes a loss constant that `up_to` may then cut."
            raise refuse(entry.place, found, "Put `loss constant` before `minimum premium`.")
