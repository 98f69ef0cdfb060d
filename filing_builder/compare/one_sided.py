"""Figures that only one side has, gathered under the exhibit, class, year or line that explains
them."""

import re
from collections import defaultdict
from itertools import groupby

from filing_builder.compare.editions import Edition
from filing_builder.compare.report import Item

_FIRST = ("exhibit", "group", "class", "year")


def only_in(side: Edition, other: Edition) -> list[Item]:
    others = {entry["name"] for entry in other.heading["exhibits"]}
    found: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for entry in side.heading["exhibits"]:
        if entry["name"] not in others:
            found["exhibit", entry["name"]] = {}
    patterns, shared = _Patterns(side.heading["patterns"]), set(other.heading["patterns"])

    others_words: dict[str, set[str]] = defaultdict(set)
    for exhibit, names in groupby(other.figures, lambda name: name.partition(".")[0]):
        others_words[exhibit].update(".".join(names).split("."))

    for name, text in side.figures.items():
        if name in other.figures:
            continue
        exhibit = name.partition(".")[0]
        if ("exhibit", exhibit) in found:
            cause = ("exhibit", exhibit)
        elif name.endswith(".computed"):
            cause = ("replacement of", name.removesuffix(".computed"))
        else:
            pattern, keys = patterns.parse(name)
            unknown = [key for key in keys if key[1] not in others_words[exhibit]]
            causes = unknown or [key for key in keys if key[0] == "year"] or keys
            is_line = not causes or (
                pattern not in shared and not any(axis in _FIRST for axis, _ in unknown)
            )
            cause = (
                ("line", re.sub(r"\.\{\w+\}", "", pattern)) if is_line else min(causes, key=_rank)
            )
        found[cause][name] = text
    return [
        Item(
            kind.replace("_", " "),
            name,
            tuple(dict.fromkeys(n.partition(".")[0] for n in figures)) or (name,),
            figures,
        )
        for (kind, name), figures in sorted(
            found.items(), key=lambda each: (_rank(each[0]), each[0])
        )
    ]


def _rank(key: tuple[str, str]) -> int:
    return _FIRST.index(key[0]) if key[0] in _FIRST else len(_FIRST)


class _Patterns:
    """Tells which words of a name are keys, by patterns such as
    `class_book.{class}.payroll.{year}`."""

    def __init__(self, patterns: list[str]) -> None:
        # By the number of words, then by the positions of the keys, then by the other words.
        self.known: dict[int, dict[tuple[int, ...], dict[tuple[str, ...], list[str]]]] = (
            defaultdict(dict)
        )
        for pattern in sorted(patterns, key=lambda pattern: pattern.count("{")):
            words = pattern.split(".")
            fixed = tuple(n for n, word in enumerate(words) if not word.startswith("{"))
            self.known[len(words)].setdefault(fixed, {})[tuple(words[n] for n in fixed)] = words

    def parse(self, name: str) -> tuple[str, list[tuple[str, str]]]:
        """The pattern, and each axis with its key."""
        words = name.split(".")
        for fixed, patterns in self.known[len(words)].items():
            if pattern := patterns.get(tuple([words[n] for n in fixed])):
                return ".".join(pattern), [
                    (p[1:-1], w) for p, w in zip(pattern, words, strict=True) if p != w
                ]
        return name, []
