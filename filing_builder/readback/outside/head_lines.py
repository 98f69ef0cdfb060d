"""Finds which of the lines above a table's first row are the heads of its columns."""

from filing_builder.readback.outside.cells import Cell, Line, overlap
from filing_builder.readback.outside.figure_lines import COLUMN_NUMBER
from filing_builder.readback.outside.paragraphs import is_heading
from filing_builder.readback.outside.wrapped_labels import label_cells

MOST_HEAD_LINES = 7
MOST_SECTION_LINES = 3
LONGEST_BREAK = 6  # type sizes of blank paper, after which a table has ended


def around_heads(text: list[Line], rows: list[Line]) -> tuple[list[Line], list[Line], list[Line]]:
    """The text above a table's heads, the heads, and the section headings below them."""
    end = len(text)
    while end and not _is_lowest(text[end - 1], rows):
        if len(text) - end == MOST_SECTION_LINES or not is_section(text[end - 1], rows[0]):
            return text, [], []
        end -= 1
    if not end or [*text, rows[0]][end].y - text[end - 1].y > LONGEST_BREAK * rows[0].size:
        return text, [], []
    start = end - 1
    while start and end - start < MOST_HEAD_LINES:
        if _is_upper(text[start - 1], text[start], rows):
            start -= 1
        elif start > 1 and _is_between_levels(*text[start - 2 : start + 1], rows=rows):
            start -= 2
        else:
            break
    return text[:start], text[start:end], text[end:]


def is_section(line: Line, row: Line) -> bool:
    return is_heading(line) and line.size < 1.25 * row.size


def _heads_in(line: Line, rows: list[Line]) -> list[Cell]:
    """The line's cells that stand over the figures, unless the line reads as a sentence."""
    size, figures = rows[0].size, [cell for row in rows for cell in row.figures]
    left, right = min(cell.left for cell in figures), max(cell.right for cell in figures)
    margin = min((row.left for row in rows if label_cells(row)), default=0)
    cells = [c for c in line.cells if c.right > left - 3 * size and margin + size < c.left < right]
    is_sentence = any(
        len(cell.words) > 9 or cell.text.endswith(":") or " = " in cell.text[5:]
        for cell in cells
        if not COLUMN_NUMBER.fullmatch(cell.text)
    )
    return [] if is_sentence or line.size > 1.3 * size else cells


def _is_lowest(line: Line, rows: list[Line]) -> bool:
    """A lone cell is a head only over a lone column. Otherwise it is a centered heading."""
    cells = _heads_in(line, rows)
    if not cells or len(line.cells) > 1:
        return bool(cells)
    under = [figure for figure in rows[0].figures if overlap(figure, cells[0]) > 0]
    ends = [word.right for word in cells[0].words]
    aligned = [f for f in under if any(abs(end - f.right) < 0.25 * f.size for end in ends)]
    return len(under) == len(rows[0].figures) == 1 or len(aligned) == len(rows[0].figures)


def _is_between_levels(above: Line, line: Line, below: Line, *, rows: list[Line]) -> bool:
    """The head over the labels may be centered in a cell as tall as two levels of heads."""
    is_midway = abs(2 * line.y - above.y - below.y) < 0.5 * line.size
    is_over_labels = line.cells[-1].right < rows[0].figures[0].left and len(line.text.split()) < 4
    is_alike = line.bold == above.bold == below.bold
    has_heads = bool(_heads_in(above, rows)) and _is_upper(above, below, rows)
    return is_midway and is_over_labels and is_alike and has_heads


def _is_upper(line: Line, below: Line, rows: list[Line]) -> bool:
    cells, pitch = _heads_in(line, rows), (below.y - line.y) / below.size
    is_title = any(len(cell.words) > 3 for cell in line.cells if cell not in cells)
    if pitch <= 0 or is_title or line.size > 1.2 * below.size:
        return False
    if cells:
        return pitch < (4 if len(line.cells) > 1 else 2.1) and line.size < 1.1 * max(
            below.size, rows[0].size
        )
    # The head over the labels may have more lines than the others, as "Policy" over "Year" does.
    is_short = len(line.text.split()) == 1 and not line.text.isupper() and line.bold == below.bold
    over_labels = overlap(line.cells[0], below.cells[0]) > 0 and below.cells[0] not in _heads_in(
        below, rows
    )
    return is_short and over_labels and pitch < 1.3
