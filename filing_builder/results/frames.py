"""A filing's figures as pandas DataFrames. pandas is imported only when one is asked for."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import TYPE_CHECKING

from filing_builder.figures.catalog import Match
from filing_builder.figures.figures import Figures
from filing_builder.problems import InputError, Place

if TYPE_CHECKING:
    import pandas

Entry = tuple[str, str, float]  # a row, a column and the value there


def figures_frame(figures: Figures, names: Sequence[str]) -> "pandas.DataFrame":
    import pandas

    columns = defaultdict[str, dict[str, float]](dict)
    rows: dict[str, None] = {}
    for name in names:
        for row, column, value in _entries(figures, name.strip().lower(), bool(names[1:])):
            columns[column][row] = value
            rows[row] = None
    return pandas.DataFrame(columns, index=list(rows))


def _entries(figures: Figures, name: str, among_others: bool) -> Iterator[Entry]:
    if "*" in name:
        yield from _by_pattern(figures, name, name if among_others else "")
    elif any(block.exhibit == name for block in figures.catalog.blocks):
        yield from _main_table(figures, name)
    else:
        try:
            best = figures.catalog.match(name, Place(""))
        except InputError as error:
            if any(block.name.startswith(f"{name}.") for block in figures.catalog.blocks):
                yield from _main_table(figures, name)
                return
            raise KeyError(f"{error.problems[0].found} {error.problems[0].remedy}") from None
        for match in figures.catalog.find_all(name):  # Blocks with other rows may share a name.
            if len(match.free) == len(best.free):
                yield from _of_match(figures, match, name if among_others else "")


def _of_match(figures: Figures, match: Match, head: str) -> Iterator[Entry]:
    """The first axis that the name leaves out gives the rows, and any others the columns."""
    values, block = figures.evaluation.values(match.block), match.block
    ranges = (
        [match.fixed[axis.name]] if axis.name in match.fixed else range(len(axis))
        for axis in block.axes
    )
    for at in product(*ranges):
        along = zip(block.axes, block.name_keys, at, strict=True)
        keys = [words[n] for axis, words, n in along if axis.name not in match.fixed]
        if keys:
            yield keys[0], ".".join(filter(None, [head, *keys[1:]])) or "value", float(values[at])
        else:
            yield block.name_at(at), "value", float(values[at])


def _main_table(figures: Figures, start: str) -> Iterator[Entry]:
    """The main table among the figures whose names have this start, such as an exhibit's.

    It has the columns that run along the most common axis. If there are no columns, it has the
    lines.
    """
    blocks = [block for block in figures.catalog.blocks if block.name.startswith(f"{start}.")]
    axes = Counter(block.axes[0].name for block in blocks if block.axes)
    main = axes.most_common(1)[0][0] if axes else ""
    for block in blocks:
        if (block.axes[0].name if block.axes else "") == main:
            yield from _of_match(figures, Match(block, {}), block.name.removeprefix(f"{start}."))


def _by_pattern(figures: Figures, pattern: str, head: str) -> Iterator[Entry]:
    fitting, is_empty = re.compile(re.escape(pattern).replace(r"\*", "([^.]+)")), True
    for block in figures.catalog.blocks:
        if len(block.words) == pattern.count(".") + 1:
            values = figures.evaluation.values(block).ravel().tolist()
            for name, value in zip(block.names(), values, strict=True):
                if found := fitting.fullmatch(name):
                    row, *column = found.groups()
                    is_empty = False
                    yield row, ".".join(filter(None, [head, *column])) or "value", value
    if is_empty:
        raise KeyError(f"No figure has a name like {pattern}.")
