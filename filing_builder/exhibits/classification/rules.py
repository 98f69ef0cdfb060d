"""The table of rate selections: each class's rule, checked against the class book."""

from dataclasses import dataclass

from filing_builder.drafting.rows import Rows, unknown_key_remedy
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.problems import InputError, Place, Problems, refuse, suggest
from filing_builder.values.axis import Axis, key_of

# The columns that each rule reads, besides those that any row may have.
NEEDS = {
    "associated": ("of",),
    "share": ("of", "share"),
    "combined": ("of",),
    "combined_change": ("of",),
    "group_change": (),
    "aircraft": (),
    "stated": ("rate",),
    "a_rated": (),
}


@dataclass(frozen=True)
class Rule:
    key: str
    kind: str
    of: str  # the key of the class that the rate comes from
    name: str
    group: str
    has_current_rate: bool
    place: Place


def read_rules(rows: Rows, classes: Classes, groups: Axis, problems: Problems) -> dict[str, Rule]:
    table, [selected] = rows.table, rows.axes
    kinds = dict(zip(selected.keys, map(key_of, table.text("rule")), strict=True))
    rated = Axis.of("class", {*classes.axis.keys, *selected.keys})
    group_keys = {key_of(word): key for key, label in groups.rows() for word in (key, label)}
    rules = {}
    for row, (key, kind) in enumerate(kinds.items()):
        cells = {
            head: table.text(head)[row]
            for head in ("of", "share", "rate", "name", "group", "current_rate")
        }
        place, booked = table.place(row), key in classes.axis.positions
        with problems.collecting():
            if kind not in NEEDS:
                raise refuse(
                    table.place(row, "rule"), f"`{kind}` is not a rule.", suggest(kind, NEEDS)
                )
            if kind.startswith("combined"):
                cells["of"] = _combined(key, key_of(cells["of"]), classes, place)
            for head in ("of", "share", "rate"):
                if bool(cells[head]) != (head in NEEDS[kind]):
                    trouble, remedy = (
                        ("does not use", "Empty it.") if cells[head] else ("needs", "Fill it in.")
                    )
                    raise refuse(
                        table.place(row, head), f"The rule {kind} {trouble} `{head}`.", remedy
                    )
            of = key_of(cells["of"])
            if cells["of"] and of not in rated.positions:
                raise refuse(
                    table.place(row, "of"),
                    f"There is no class {cells['of']}.",
                    unknown_key_remedy(of, rated),
                )
            if kinds.get(of) == "a_rated":
                raise refuse(
                    place, f"Class {of} is “A” rated, and has no rate to take.", "Use another rule."
                )
            if booked and (cells["current_rate"] or cells["group"]):
                raise refuse(
                    place,
                    f"The class book already gives the rate and group of {key}.",
                    "Empty them here.",
                )
            if (
                not booked
                and not cells["name"]
                and (near := [k for k in classes.axis.keys if k.lstrip("0") == key.lstrip("0")])
            ):
                raise refuse(
                    place,
                    f"There is no class {key} in the class book, but there is {near[0]}.",
                    f"{unknown_key_remedy(key, classes.axis)} For a "
                    "class of its own, give its name.",
                )
            group = classes.groups.get(key) or group_keys.get(key_of(cells["group"]), "")
            if not group and (cells["group"] or kind == "group_change"):
                raise refuse(
                    table.place(row, "group"),
                    f"Class {key} is in no known group.",
                    suggest(cells["group"], groups.keys),
                )
            has_current_rate = booked or bool(cells["current_rate"])
            if kind.endswith("_change") and not has_current_rate:
                raise refuse(
                    place,
                    f"The rule {kind} needs the current rate of {key}.",
                    "Give its current_rate.",
                )
            rules[key] = Rule(
                key,
                kind,
                of,
                cells["name"] or classes.names.get(key, ""),
                group,
                has_current_rate,
                place,
            )
    if len(rules) < len(kinds):
        raise InputError
    return rules


def _combined(key: str, named: str, classes: Classes, place: Place) -> str:
    """The combined class that was named, or else the only one that has this member."""
    fitting = [named] if named else classes.combined_with(key)
    if len(fitting) == 1 and fitting[0] in classes.members:
        return fitting[0]
    if len(fitting) > 1:
        raise refuse(place, f"Class {key} is in several combined classes.", "Name one under `of`.")
    found = f"The class book has no combined class {named or f'with {key} in it'}."
    raise refuse(place, found, "Add one to its classes, with a code such as 670 + 681.")
