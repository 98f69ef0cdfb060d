"""The figures that only one side has, gathered under their exhibit, class, year or line."""

import re
from collections import defaultdict
from functools import cache
from itertools import filterfalse

from filing_builder.compare.differences import Item
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.compare.sides.editions import Edition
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

    others_words = _words_by_exhibit(other) if alone else {}

    @cache
    def cause_of(pattern: str, keys: tuple[tuple[str, str], ...]) -> tuple[str, str]:
        known = others_words.get(pattern.partition(".")[0], ())
        unknown = [key for key in keys if key[1] not in known]
        causes = unknown or [key for key in keys if key[0] == "year"] or keys
        if not causes or (pattern not in shared and not any(a in _FIRST for a, _ in unknown)):
            return "line", re.sub(r"\.\{\w+\}", "", pattern)
        cause = min(causes, key=_rank)
        whole.update([cause] if unknown else [])
        return cause

    for name in alone:
        words = name.split(".")
        if ("exhibit", words[0]) in found:
            cause = ("exhibit", words[0])
        elif name.endswith(COMPUTED):
            cause = ("replacement of", name.removesuffix(COMPUTED))
        else:
            pattern, axes = sides.patterns.find(words)
            known = others_words.get(words[0], ())
            unknown = [(axis, words[n]) for axis, n in axes if words[n] not in known]
            cause = cause_of(pattern, tuple(unknown or [(axis, words[n]) for axis, n in axes]))
        found[cause][name] = side.figures[name]
    return [
        Item(
            kind.replace("_", " "),
            name,
            tuple(dict.fromkeys([n.partition(".")[0] for n in figures])) or (name,),
            figures,
            _label(kind, name, next(iter(figures), ""), (kind, name) in whole, sides),
        )
        for (kind, name), figures in sorted(
            found.items(), key=lambda each: (_rank(each[0]), each[0])
        )
    ]


def _words_by_exhibit(edition: Edition) -> dict[str, set[str]]:
    """Every word of the names of each exhibit's figures."""
    found: dict[str, set[str]] = defaultdict(set)
    for passage in edition.passages.values():
        joined = f" {' '.join(passage.names)}"
        own, *rest = re.split(rf" (?!{re.escape(passage.exhibit)}\.)(\S+)", joined)
        found[passage.exhibit].update(" ".join([own, *rest[1::2]]).replace(".", " ").split())
        for name in rest[::2]:  # those of other exhibits
            found[name.partition(".")[0]].update(name.split("."))
    return found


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
