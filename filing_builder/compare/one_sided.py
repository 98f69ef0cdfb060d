"""Figures that only one side has, gathered under the exhibit, class, year or line that explains
them."""

import re
from collections import defaultdict
from itertools import filterfalse, groupby

from filing_builder.compare.editions import Edition
from filing_builder.compare.labels import Sides
from filing_builder.compare.report import Item
from filing_builder.record.naming import COMPUTED

PARTLY = "part of "  # starts the label of a row of which the other side has some figures
_FIRST = ("exhibit", "group", "class", "year")


def only_in(side: Edition, other: Edition, sides: Sides) -> list[Item]:
    others = {entry["name"] for entry in other.heading["exhibits"]}
    found: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for entry in side.heading["exhibits"]:
        if entry["name"] not in others:
            found["exhibit", entry["name"]] = {}
    shared, whole = set(other.heading["patterns"]), set[tuple[str, str]]()
    alone = list(filterfalse(other.figures.__contains__, side.figures))

    others_words: dict[str, set[str]] = defaultdict(set)
    if alone:
        for exhibit, names in groupby(other.figures, lambda name: name.partition(".")[0]):
            others_words[exhibit].update(".".join(names).split("."))

    for name in alone:
        exhibit = name.partition(".")[0]
        if ("exhibit", exhibit) in found:
            cause = ("exhibit", exhibit)
        elif name.endswith(COMPUTED):
            cause = ("replacement of", name.removesuffix(COMPUTED))
        else:
            pattern, keys = sides.parse(name)
            unknown = [key for key in keys if key[1] not in others_words[exhibit]]
            causes = unknown or [key for key in keys if key[0] == "year"] or keys
            is_line = not causes or (
                pattern not in shared and not any(axis in _FIRST for axis, _ in unknown)
            )
            cause = (
                ("line", re.sub(r"\.\{\w+\}", "", pattern)) if is_line else min(causes, key=_rank)
            )
            if unknown:
                whole.add(cause)
        found[cause][name] = side.figures[name]
    return [
        Item(
            kind.replace("_", " "),
            name,
            tuple(dict.fromkeys(n.partition(".")[0] for n in figures)) or (name,),
            figures,
            _label(kind, name, next(iter(figures), ""), (kind, name) in whole, sides),
        )
        for (kind, name), figures in sorted(
            found.items(), key=lambda each: (_rank(each[0]), each[0])
        )
    ]


def _label(kind: str, name: str, figure: str, is_whole: bool, sides: Sides) -> str:
    """`figure` is one of the item's. A row is not whole if the other side has some of it."""
    if kind == "exhibit":
        return sides.exhibits[name]
    if kind == "replacement of":
        return str(sides.printed_name(name))
    if kind == "line":
        return str(sides.printed_name(figure)._replace(row="", column=""))
    row = sides.key_label(figure, kind)
    return row if is_whole else f"{PARTLY}{row}"


def _rank(key: tuple[str, str]) -> int:
    return _FIRST.index(key[0]) if key[0] in _FIRST else len(_FIRST)
