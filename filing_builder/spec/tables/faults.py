"""Many bad cells or rows usually have one cause, and then they get one message."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from filing_builder.problems import Place, Problems, listed

_PARTICULARS = re.compile(r"`[^`]*`|-?\d[\d,.]*")


def report_together(problems: Problems, faults: Iterable[tuple[Place, str, str]]) -> None:
    """Faults have one cause if their messages differ only in the values that they quote. Two that
    quote different values may well be separate slips, so they are told separately."""
    by_cause: dict[str, list[tuple[Place, str, str]]] = defaultdict(list)
    for place, found, remedy in faults:
        by_cause[_PARTICULARS.sub("", found + remedy)].append((place, found, remedy))
    for alike in by_cause.values():
        (place, found, remedy), *rest = alike
        if len(rest) > 1 or (rest and rest[0][1] == found):
            problems.add(place, f"{found} {and_likewise([each[0] for each in rest])}", remedy)
        else:
            for fault in alike:
                problems.add(*fault)


def and_likewise(places: Sequence[Place]) -> str:
    return f"The same goes for {len(places):,} more, on {lines_of(places)}."


def lines_of(places: Iterable[Place], most: int = 8) -> str:
    return runs_of(sorted({place.line or 0 for place in places}), most)


def runs_of(lines: Sequence[int], most: int = 8) -> str:
    """`line 4`, or `lines 4, 7 to 12`."""
    runs: list[list[int]] = []
    for line in lines:
        if runs and runs[-1][-1] == line - 1:
            runs[-1][1:] = [line]
        else:
            runs.append([line])
    spans = listed((" to ".join(map(str, run)) for run in runs), most)
    return f"lines {spans}" if lines[1:] else f"line {spans}"
