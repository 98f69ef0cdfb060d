"""Estimates how much of a table fits on a page. Lengths are in points unless they are in ems.

The sizes follow templates/style.css and templates/table/page.html. The estimates err on the large
side, and the layout itself is still checked for text that does not fit.
"""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

WIDTHS, HEIGHTS = {False: 532, True: 712}, {False: 692, True: 512}  # by whether it is landscape
HEAD_SCALE = 0.92
WRAPPED_EMS = 12  # Text may wrap to this width before the type is made smaller.
_EMS = {
    character: width
    for characters, width in {
        " ,.:;/'ijlI!ft": 0.28,
        "-()r": 0.335,
        "cksvxyzJ": 0.5,
        "0123456789$–abdeghnopquL": 0.557,
        "+<>=FTZ": 0.612,
        "ABEKPSVXY&": 0.668,
        "CDHNRUw": 0.723,
        "GOQ": 0.779,
        "%mM": 0.89,
    }.items()
    for character in characters
}
_AS_ZEROS = str.maketrans("123456789", "0" * 9)


class Type(NamedTuple):
    """A size of type, with the classes that give it and the room that a cell takes around it."""

    classes: str
    size: float
    padding: float
    leading: float
    between_rows: float


ROOMY, COMPACT = Type("", 9, 10, 11.7, 4), Type("compact", 9, 10, 11.7, 1.8)
DENSE = Type("dense", 7.5, 7, 8.625, 1.8)
SMALLER = (DENSE, Type("dense small", 7, 5, 8.05, 1.8), Type("dense smallest", 6.5, 4, 7.475, 1.8))


@lru_cache(maxsize=4096)
def ems(text: str, bold: bool = False) -> float:
    widths = (_EMS.get(c, 1.0) + 0.06 * (bold and (c.isalpha() or c == ":")) for c in text)
    return sum(widths)


def widest(texts: Iterable[str], bold: bool = False) -> float:
    shapes = set("\n".join(texts).translate(_AS_ZEROS).split("\n"))
    return max(ems(shape, bold) for shape in shapes)


def longest_word(texts: Iterable[str], bold: bool = False) -> float:
    """A line may break after a hyphen between letters, but not within 216-228."""
    return widest(re.sub(r"(?<=\w)-(?=[^\W\d])", "- ", " ".join(texts)).split(), bold)


def lines_taken(text: str, room: float, bold: bool = False) -> int:
    """How many lines the text wraps to in `room` ems."""
    lines, used, space = 1, 0.0, _EMS[" "]
    for word in text.split():
        if used and used + ems(word, bold) > room + 0.001:
            lines, used = lines + 1, 0.0
        used += ems(word, bold) + space
    return lines


class Need(NamedTuple):
    """The ems that a column must have, and those that would keep its cells to one line each."""

    least: float
    unwrapped: float


def width_of(columns: Iterable[float], type: Type) -> float:
    return sum(column * type.size + type.padding for column in columns)


def panels(stub: Need, columns: Sequence[Need], type: Type, width: float) -> list[range]:
    """The columns on each sheet, spread evenly over as few sheets as they need."""

    def within(room: float) -> list[range]:
        starts, used = [0], 0.0
        for position, column in enumerate(columns):
            if used and used + width_of([column.least], type) > room:
                starts, used = [*starts, position], 0.0
            used += width_of([column.least], type)
        return list(map(range, starts, [*starts[1:], len(columns)]))

    room = width - width_of([stub.least], type)
    fewest = within(room)
    even = math.floor(width_of((column.least for column in columns), type) / len(fewest))
    tighter = map(within, range(even, int(room), 4)) if fewest[1:] else ()
    return next((split for split in tighter if len(split) == len(fewest)), fewest)


def shared_out(needs: Sequence[Need], type: Type, width: float) -> list[float]:
    """Each column's ems. Text that would wrap gets the spare room first."""
    spare = max(width - width_of((need.least for need in needs), type), 0) / type.size
    wanted = sum(need.unwrapped - need.least for need in needs)
    part, rest = min(spare / wanted, 1) if wanted else 0, max(spare - wanted, 0)
    whole = sum(need.unwrapped for need in needs) or 1
    return [n.least + part * (n.unwrapped - n.least) + rest * n.unwrapped / whole for n in needs]


def runs(heights: Sequence[float], room: float, kept_together: int = 3) -> list[range]:
    """The rows on each page. The last page has a few rows at least, to go with the totals."""
    starts, used = [0], 0.0
    for row, height in enumerate(heights):
        if used and used + height > room:
            starts, used = [*starts, row], 0.0
        used += height
    if starts[1:] and starts[-1] - starts[-2] > kept_together:
        starts[-1] = min(starts[-1], len(heights) - kept_together)
    return list(map(range, starts, [*starts[1:], len(heights)]))
