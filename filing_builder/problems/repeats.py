"""Folds the problems that have one cause into one message."""

import re
from collections.abc import Iterable
from dataclasses import replace

from filing_builder.problems.choices import listed
from filing_builder.problems.problem import Problem

FEW = 3  # This many problems of a kind, in different places, are still shown one by one.
_PARTICULARS = re.compile(r"`[^`]*`|(?<=\.)\w+(?=[. :]|$)|[-+(]?\$?\d[\d,./]*%?\)?")


def folded(problems: Iterable[Problem]) -> list[Problem]:
    """Problems are alike if they are in one column and differ only in their numbers and keys."""
    alike: dict[tuple[str, ...], list[Problem]] = {}
    for problem in problems:
        place = problem.place
        column = re.sub(r"\d+$", "", place.cell) if "!" in place.cell else place.cell
        is_table = not place.file.endswith(".yaml")
        where = column if is_table else str(place.line)
        words = (_PARTICULARS.sub("#", text) for text in (problem.found, problem.remedy))
        alike.setdefault((place.file, where, *words), []).append(problem)
    return [problem for group in alike.values() for problem in _as_one(group)]


def _as_one(group: list[Problem]) -> list[Problem]:
    first, *others = group
    if len(group) <= FEW:
        return group
    lines = dict.fromkeys(p.place.line for p in others if p.place.line != first.place.line)
    where = f", on line{'s' * (len(lines) > 1)} {listed(lines, most=20)}" if lines else ""
    return [replace(first, found=f"{first.found} There are {len(others):,} more like it{where}.")]
