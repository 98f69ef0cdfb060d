"""Reads a table that is set in panels side by side, as rate pages are, one panel after another."""

from bisect import bisect
from itertools import pairwise

from filing_builder.readback.outside.cells import Line, overlap
from filing_builder.readback.outside.figure_lines import COLUMN_NUMBER
from filing_builder.readback.outside.printed_figures import plain_value


def unfolded(lines: list[Line]) -> list[Line]:
    result: list[Line] = []
    n = 0
    while n < len(lines):
        starts = _panel_starts(lines[n], lines[n + 1 : n + 6])
        if not starts:
            result.append(lines[n])
            n += 1
            continue
        first, end, width = n, n + 1, len(lines[n].cells) // (len(starts) + 1)
        while first and result and _repeats(lines[first - 1], starts):  # the upper lines of heads
            first -= 1
            result.pop()
        while end < len(lines) and _fits(lines[end], starts):
            end += 1
        if first and result and _has_titles(lines[first - 1 : end], starts, width):
            first -= 1
            result.pop()
        for left, right in zip([-1e9, *starts], [*starts, 1e9], strict=True):
            for line in lines[first:end]:
                if cells := [c for c in line.cells if left <= (c.left + c.right) / 2 < right]:
                    is_keyed = len(cells) == width and not _numbers_columns(line)
                    result.append(Line(cells, line.is_underlined, is_keyed=is_keyed))
        n = end
    return result


def _panel_starts(line: Line, below: list[Line]) -> list[float]:
    """The heads repeat from panel to panel, and so does the head over the rows' labels."""
    heads = [cell.text for cell in line.cells]
    if len(heads) < 4 or heads[0] not in heads[2:] or any(cell.figure for cell in line.cells):
        return []
    width = heads.index(heads[0], 2)
    rows = [each for each in below if len(each.cells) == len(heads) and not _numbers_columns(each)]
    if heads != heads[:width] * (len(heads) // width) or not rows or not rows[0].cells[-1].figure:
        return []
    row, first = rows[0], rows[0].cells[0]
    is_label = not first.figure or first.text.rstrip("*").isalnum() or _is_scale(rows)
    if not is_label or overlap(first, line.cells[0]) < -line.size:
        return []
    return [
        (
            max(line.cells[n - 1].right, row.cells[n - 1].right)
            + min(line.cells[n].left, row.cells[n].left)
        )
        / 2
        for n in range(width, len(heads), width)
    ]


def _numbers_columns(line: Line) -> bool:
    return all(COLUMN_NUMBER.fullmatch(cell.text) for cell in line.cells)


def _is_scale(rows: list[Line]) -> bool:
    """Whether the rows begin with numbers in equal steps, as those of a credibility table do."""
    values = [plain_value(row.cells[0].text) or 0 for row in rows]
    steps = {round(b - a, 9) for a, b in pairwise(values)}
    return len(rows) > 2 and len(steps) == 1 and 0 not in steps


def _repeats(line: Line, starts: list[float]) -> bool:
    texts, panels = [cell.text for cell in line.cells], len(starts) + 1
    return texts == texts[: len(texts) // panels] * panels


def _has_titles(lines: list[Line], starts: list[float], width: int) -> bool:
    """Panels that have the same rows are separate tables, and the line above may name each."""
    top, below = lines[:2]
    panels = [bisect(starts, (cell.left + cell.right) / 2) for cell in top.cells]
    is_near = 0 < below.y - top.y < 3 * top.size
    if panels != list(range(len(starts) + 1)) or not is_near or any(c.figure for c in top.cells):
        return False
    rows = [line for line in lines if line.cells[-1].figure and len(line.cells) > width]
    return any(row.cells[0].text == row.cells[width].text for row in rows)


def _fits(line: Line, starts: list[float]) -> bool:
    crosses = any(cell.left < start < cell.right for cell in line.cells for start in starts)
    return len(line.cells) > 1 and not crosses and any(cell.figure for cell in line.cells)
