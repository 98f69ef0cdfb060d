"""Matches the rows that the first packets named by what a cell held, and not by what it shows."""

import re
from collections import defaultdict
from dataclasses import replace

from filing_builder.compare.sides.editions import Edition
from filing_builder.values.axis import key_of


def with_todays_names(side: Edition, other: Edition) -> Edition:
    """`side`, with the other's name for each figure that only such a row's name sets apart."""
    if side.is_detailed or not other.is_detailed:
        return side
    labels = defaultdict(list)
    for rows in other.heading.get("rows", []):
        for key, label in rows.items():
            labels[key].append(label)
    names, alone = dict[str, str](), side.figures.keys() - other.figures.keys()
    for name in sorted(other.figures.keys() - side.figures.keys()) if alone else ():
        column, _, key = name.rpartition(".")
        earlier = {f"{column}.{k}" for label in (key, *labels[key]) for k in _earlier_keys(label)}
        names |= dict.fromkeys(earlier & alone, name)
    if not names or len(set(names.values())) < len(names):
        return side

    def renamed(listed: list[str]) -> list[str]:
        return [names.get(name, name) for name in listed]

    return replace(
        side,
        figures={names.get(name, name): text for name, text in side.figures.items()},
        passages={k: replace(each, names=renamed(each.names)) for k, each in side.passages.items()},
        pages={n: {**page, "names": renamed(page["names"])} for n, page in side.pages.items()},
    )


def _earlier_keys(label: str) -> list[str]:
    """The code 0175 was 175, the label 5% was 0_05, and the year 2019 may have been 2_019 or
    2019_0."""
    if re.fullmatch(r"0+[1-9][0-9]*", label):
        return [label.lstrip("0")]
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?%", label):
        return [key_of(f"{float(label[:-1]) / 100:.12g}")]
    if re.fullmatch(r"(19|20)[0-9]{2}", label):
        return [f"{label[0]}_{label[1:]}", f"{label}_0"]
    return []
