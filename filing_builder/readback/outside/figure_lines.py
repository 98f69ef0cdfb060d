"""Decides which cells are figures, and not codes, line numbers, heads or parts of a sentence."""

import re
from itertools import pairwise

from filing_builder.readback.outside.cells import Cell, Line, overlap
from filing_builder.readback.outside.printed_figures import DATE, YEAR, plain_value

COLUMN_NUMBER = re.compile(r"[(\[](\d\d?)[)\]]( ?=.*| ?[*†‡#@]+)?")
_KEY = re.compile(r"\d{1,5}[A-Za-z]?[*†‡#]*|[(\[]\d\d?[)\]]|\d\d?\)")  # a year, code or line
_CODE = re.compile(r"0\d{2,4}[A-Za-z]?\*?")
_INTERVAL = re.compile(r"(\d{1,4}) ?(?:[-–—]|to) ?(\d{1,4})")  # of ages or years, as in 12-24
_STEPS_OF_AGES = (1, 3, 6, 12)  # of reports and of months, which head a triangle's columns


def mark_figures(lines: list[Line], page_width: float) -> None:
    for n, line in enumerate(lines):
        above = lines[n - 1] if n and line.y - lines[n - 1].y < 4 * line.size else None
        below = lines[n + 1] if n + 1 < len(lines) else None
        cells = [
            cell
            for position, cell in enumerate(line.cells)
            if cell.figure and not _is_label(cell, position, line, above, below)
        ]
        if _is_prose(line, above):
            continue
        if cells and _are_heads(cells, line, above, below):
            line.holds_heads = True
            continue
        for cell in cells:
            cell.is_figure = True
    _unmark_stubs(lines, page_width)


def _is_label(
    cell: Cell, position: int, line: Line, above: Line | None, below: Line | None
) -> bool:
    if _CODE.fullmatch(cell.text) or (line.is_keyed and position == 0):
        return True
    if position == 0:
        if above and any(overlap(cell, figure) > 0 for figure in above.figures):
            return False
        is_number = cell.figure is not None and cell.figure.value is not None
        if cell.has_leader or not is_number or not re.search(r"\d", cell.text):
            return True
        if len(line.cells) == 1:
            return bool(YEAR.fullmatch(cell.text) or COLUMN_NUMBER.fullmatch(cell.text))
        return bool(_KEY.fullmatch(cell.text)) or not any(c.figure for c in line.cells[1:2])
    if position == 1 and len(line.cells) > 2 and YEAR.fullmatch(cell.text):
        years = {str(int(cell.text) + step) for step in (-1, 1)}
        others = [other for near in (above, below) if near for other in near.cells]
        return any(other.text in years and overlap(cell, other) > 0 for other in others)
    return False


def _is_prose(line: Line, above: Line | None) -> bool:
    """A number may be the last word of a paragraph, or follow a wide space in a sentence."""
    if len(line.cells) == 1:
        return bool(
            above
            and not above.figures
            and len(above.cells[-1].words) > 3
            and abs(above.left - line.left) < 0.5 * line.size
            and line.y - above.y < 1.7 * line.size
        )
    last = line.cells[-1]
    if not last.figure and not any(c.figure and re.search(r"\d", c.text) for c in line.cells):
        return True  # Its only figures would be dashes, or words such as "None".
    is_sentence = last.text[0].islower() and len(last.words) > 3
    return is_sentence and len(line.cells[0].words) > 3 and not line.cells[0].text[0].isupper()


def _are_heads(cells: list[Cell], line: Line, above: Line | None, below: Line | None) -> bool:
    follows_row = bool(above and above.figures)
    is_labeled = line.cells[0] is not cells[0] and not line.cells[0].figure
    if all(DATE.fullmatch(cell.text) for cell in cells):
        return _dates_are_heads(cells, line, follows_row, below)
    if all(_INTERVAL.fullmatch(cell.text) for cell in cells):
        return _intervals_are_heads(line, follows_row, below)
    if all(COLUMN_NUMBER.fullmatch(cell.text) for cell in cells):
        found = (COLUMN_NUMBER.fullmatch(cell.text) for cell in line.cells)
        numbers = [int(each[1]) for each in found if each]
        steps = {b - a for a, b in pairwise(numbers)}
        if [cell.text.startswith("(") for cell in line.cells[:2]] == [True, False]:
            return False  # The first is the number of a line.
        if follows_row:
            return not is_labeled and steps == {1}
        if numbers[:3] == [1, 2, 3] and len(numbers) == len(line.cells):
            return True  # A later one may be the end of a formula that was wrapped.
        return steps == {1} or (not is_labeled and min(steps, default=1) > 0)
    first = [line.cells[0]] if line.cells[0].figure and line.cells[0] is not cells[0] else []
    values = [plain_value(cell.text) for cell in (*first, *cells)]
    if None in values:
        return False
    rises = {round((b or 0) - (a or 0), 9) for a, b in pairwise(values)}
    if all(YEAR.fullmatch(cell.text) for cell in (*first, *cells)):
        if not rises:
            return not follows_row and (not is_labeled or line.cells[-1] is not cells[-1])
        return rises in ({1}, {-1}) or (not follows_row and (min(rises) > 0 or max(rises) < 0))
    if len(values) < 3 or min(rises) <= 0 or not below or not any(c.figure for c in below.cells):
        return False
    if rises == {1} and values[0] == 1 and not is_labeled and not follows_row:
        return True  # These are column numbers without parentheses.
    heads = [h for h in above.cells if any(overlap(c, h) > 0 for c in cells)] if above else []
    if follows_row or len(heads) >= len(cells):
        return False  # Its columns have their heads already.
    are_ages = len(rises) == 1 and min(rises) in _STEPS_OF_AGES and (values[0] or 0) <= 24
    is_set_off = len(rises) == 1 and cells[-1].bold and not below.cells[-1].bold
    return (
        line.is_underlined
        or is_set_off
        or (are_ages and all(cell.text.isdigit() for cell in cells))
    )


def _dates_are_heads(cells: list[Cell], line: Line, follows_row: bool, below: Line | None) -> bool:
    if len(cells) > 1 or line.cells[-1] is not cells[-1] or len(line.cells) > 2:
        return not follows_row
    first, under = line.cells[0], below.cells[1:] if below else []
    if DATE.fullmatch(first.text) and any(c.figure and overlap(first, c) > 0 for c in under[:-1]):
        return not follows_row  # The first date is not a label, since it is over a figure.
    return len(line.cells) == 1 or not (follows_row or (below and below.cells[-1].figure))


def _intervals_are_heads(line: Line, follows_row: bool, below: Line | None) -> bool:
    """Each starts where its neighbor ends, as a triangle's do, or just after, as bands do."""
    ends = [found.groups() for cell in line.cells if (found := _INTERVAL.fullmatch(cell.text))]
    ends.sort(key=lambda pair: int(pair[0]))
    # The end of 2021-22 has only two digits.
    gaps = {(int(after[0]) - int(before[1])) % 100 for before, after in pairwise(ends)}
    return bool(below) and (gaps == {0} or (gaps == {1} and not follows_row))


def _unmark_stubs(lines: list[Line], page_width: float) -> None:
    """Round amounts that rise or fall down the left of a table, as limits do, label its rows."""
    run: list[Cell] = []
    for line in (*lines, None):
        first = line.cells[0] if line and len(line.cells) > 1 and line.figures else None
        if first and first.figure and first.left < 0.35 * page_width:
            run.append(first)
            continue
        values = [plain_value(cell.text) or 0 for cell in run]
        are_limits = len(run) > 1 and all(value and value % 5000 == 0 for value in values)
        are_round = len(run) > 2 and all(float(f"{value:.3g}") == value for value in values)
        in_order = sorted(set(values)) in (values, values[::-1])
        if (are_limits or are_round) and in_order:
            for cell in run:
                cell.is_figure = False
        run = []
