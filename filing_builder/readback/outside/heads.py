"""Gives each column every level of its head, including the heads that span several columns."""

from collections import Counter, defaultdict
from itertools import groupby

from filing_builder.readback.characters import Shape
from filing_builder.readback.outside.cells import Cell, Line, overlap
from filing_builder.readback.outside.content import Column
from filing_builder.readback.outside.figure_lines import COLUMN_NUMBER
from filing_builder.readback.outside.wrapped_labels import UNFINISHED


def give_heads(columns: list[Column], lines: list[Line], stub: float, shapes: list[Shape]) -> str:
    """`stub` is where the rows' labels end. The result is all the text of the lines, column by
    column, so that it does not depend on how the heads were wrapped."""
    extents = [Column(column.left, column.right) for column in columns]  # widened by their heads
    stacks = defaultdict[int, list[Cell]](list)  # of each column's head so far, from the bottom up
    placed: list[tuple[float, float, str]] = []
    for line in reversed(lines):
        is_lowest = not any(column.heads for column in columns)
        cells = [part for cell in line.cells for part in _split(cell, columns, is_lowest)]
        under = {cell: _under(cell, cells, extents, stub, is_lowest) for cell in cells}
        for cell in cells:
            span = under[cell]
            if span and not is_lowest:
                taken = {n for other in cells if other is not cell for n in under[other]}
                is_stacked = len(span) == 1 and _is_stacked(cell, stacks[span[0]])
                candidates = (
                    _between_rules(cell, extents, shapes),
                    _repeated_group(span, columns),
                    _over_numbers(span, taken, columns),
                    span if is_stacked else _centered_run(cell, span, taken, extents),
                )
                if not (is_stacked and UNFINISHED.search(cell.text)):
                    span = under[cell] = _first_that_fits(candidates, span, taken)
            elif len(span) == 1:
                wide = extents[span[0]]
                wide.left, wide.right = min(wide.left, cell.left), max(wide.right, cell.right)
            beside = -1 if cell.left < columns[0].left else len(columns)
            placed.append((span[0] if span else beside, line.y, cell.text))
        for cell, span in under.items():
            for n in span:
                stacks[n].append(cell)
                _add_level(columns[n], cell.text)
    return " ".join(text for *_, text in sorted(placed, key=lambda each: each[:2]))


def _add_level(column: Column, text: str) -> None:
    if number := COLUMN_NUMBER.fullmatch(text):
        column.number = f"({number[1]})"
    elif not _is_formula(text):
        column.heads.insert(0, text)


def _is_formula(text: str) -> bool:
    return text.startswith("=") or (
        bool(COLUMN_NUMBER.search(text)) and not any(c.isalpha() and c != "x" for c in text)
    )


def _split(cell: Cell, columns: list[Column], is_lowest: bool) -> list[Cell]:
    """The heads of neighboring columns may stand only a space apart."""
    under = [column for column in columns if overlap(column, cell) > 0]
    if len(under) < 2 or len(cell.words) < 2:
        return [cell]
    ends = [
        n + 1
        for n, word in enumerate(cell.words)
        if any(abs(word.right - column.right) < 0.25 * word.size for column in under)
    ]
    if len(ends) == len(under) and ends[-1] == len(cell.words):
        parts = [Cell(cell.words[a:b]) for a, b in zip([0, *ends], ends, strict=False)]
        if is_lowest or not any(part.text[0].islower() for part in parts[1:]):
            return parts
    if is_lowest and len(cell.words) >= len(under):
        nearest = groupby(cell.words, key=lambda word: max(under, key=lambda c: overlap(c, word)))
        return [Cell(list(words)) for _, words in nearest]
    return [cell]


def _under(
    cell: Cell, cells: list[Cell], extents: list[Column], stub: float, is_lowest: bool
) -> list[int]:
    """The positions of the columns that stand under a cell, or else next to it."""
    shares = [overlap(extent, cell) for extent in extents]
    if cell.left < stub and shares[0] < 0.5 * (extents[0].right - extents[0].left):
        return []
    if found := [n for n, share in enumerate(shares) if share > 0]:
        return found
    after = next((n for n, extent in enumerate(extents) if extent.left >= cell.right), None)
    if after and not is_lowest:
        return [after - 1, after]
    nearest = shares.index(max(shares))
    if any(overlap(extents[nearest], other) > shares[nearest] for other in cells):
        return []  # It heads the labels, or a column of words.
    return [nearest] if shares[nearest] > (-1 if after is None else -5) * cell.size else []


def _first_that_fits(spans: tuple[list[int], ...], span: list[int], taken: set[int]) -> list[int]:
    """An upper head may serve more columns than stand under its words."""
    wider = (each for each in spans if len(each) > 1 and set(span) & set(each))
    return next((each for each in wider if not taken & set(each)), span)


def _is_stacked(cell: Cell, stack: list[Cell]) -> bool:
    """The lines of one wrapped head are evenly spaced, and share their left edge, their right edge
    or their middle."""
    if not stack:
        return True
    below = stack[-1]
    if stack[1:] and not COLUMN_NUMBER.fullmatch(stack[-2].text):
        top, middle, bottom = (each.words[0].y for each in (cell, below, stack[-2]))
        if middle - top > 1.3 * (bottom - middle):
            return False
    left, right = cell.left - below.left, cell.right - below.right
    return min(abs(left), abs(right), abs(left + right) / 2) < 0.35 * cell.size


def _over_numbers(span: list[int], taken: set[int], columns: list[Column]) -> list[int]:
    """A lone head above years or ages serves them all."""
    numbered = [n for n, column in enumerate(columns) if column.head[:1].isdigit()]
    return numbered if not taken and set(span) <= set(numbered) else []


def _between_rules(cell: Cell, extents: list[Column], shapes: list[Shape]) -> list[int]:
    """The columns along the rule under a head, or between the rules at its sides."""
    _, top, _, bottom = cell.box
    middle = (top + bottom) / 2
    bounds = [
        (s.left, s.right)
        for s in shapes
        if s.left <= cell.left and s.right >= cell.right
        if middle < s.bottom < bottom + 0.7 * cell.size and s.top > top - cell.size
    ]
    upright = [s.left for s in shapes if s.right - s.left < 2 and s.top < middle < s.bottom]
    lefts, rights = [x for x in upright if x < cell.left], [x for x in upright if x > cell.right]
    if lefts and rights:
        bounds.append((max(lefts), min(rights)))
    centered = [
        (left, right)
        for left, right in bounds
        if abs(left + right - cell.left - cell.right) < 2 * cell.size
    ]
    left, right = min(centered, key=lambda ends: ends[1] - ends[0], default=(0, 0))
    return [
        n for n, extent in enumerate(extents) if left < (extent.left + extent.right) / 2 < right
    ]


def _repeated_group(span: list[int], columns: list[Column]) -> list[int]:
    """Where the lower heads repeat, as in Paid, Case, Paid, Case, each group has its own head."""
    heads = [column.head for column in columns]
    counts, group = Counter(heads), list[int]()
    for n, head in enumerate(heads):
        if head in (heads[each] for each in group):
            if span[0] in group:
                break
            group = []
        if head and counts[head] > 1:
            group.append(n)
    return group if set(span) <= set(group) else []


def _centered_run(cell: Cell, span: list[int], taken: set[int], extents: list[Column]) -> list[int]:
    """The widest run of free columns over which the head is centered."""
    best = span
    for first in range(span[0], max((n for n in taken if n < span[0]), default=-1), -1):
        for last in range(span[-1], min((n for n in taken if n > span[-1]), default=len(extents))):
            off = extents[first].left + extents[last].right - cell.left - cell.right
            room = (extents[last].right - extents[first].left) / (last - first + 1)
            if abs(off) < 0.6 * room and last - first + 1 > len(best):
                best = list(range(first, last + 1))
    return best
