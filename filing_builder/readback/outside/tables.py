"""Divides a page's lines into tables, with their heads and section headings, and other text."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from filing_builder.readback.characters import Shape
from filing_builder.readback.outside.cells import Cell, Line, overlap
from filing_builder.readback.outside.columns import column_of_word, columns_of
from filing_builder.readback.outside.content import Column, Entry, Passage, Row, Table, around
from filing_builder.readback.outside.head_lines import LONGEST_BREAK, around_heads, is_section
from filing_builder.readback.outside.heads import give_heads
from filing_builder.readback.outside.paragraphs import is_heading, paragraphs
from filing_builder.readback.outside.wrapped_labels import (
    LINE_NUMBER,
    label_cells,
    number_and_label,
    wrapped_labels,
)


@dataclass
class _Block:
    """The lines of one table."""

    before: list[Line]  # the text between the last table and this one
    heads: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)  # its rows and its section headings


def body_of(page: int, lines: list[Line], shapes: list[Shape]) -> list[Row | Passage]:
    _mark_rows_of_words(lines)
    owners = wrapped_labels(lines)
    blocks, rest = _blocks([line for line in lines if line not in owners])
    body: list[Row | Passage] = []
    for block in blocks:
        before = paragraphs(page, block.before)
        rows = [line for line in block.lines if line.figures]
        columns, homes = columns_of(rows)
        table = Table(columns, _heading(before), max(len(row.figures) for row in rows))
        body += before
        if block.heads:
            ends = [cells[-1].right for row in rows if (cells := label_cells(row))]
            text = give_heads(columns, block.heads, min(ends, default=0), shapes)
            box = around(line.box for line in block.heads)
            body.append(Passage(page, text, box, block.heads[-1].size, is_heads=True))
        body += _rows(page, table, block.lines, homes, owners)
    return [*body, *paragraphs(page, rest)]


def _heading(before: list[Passage]) -> str:
    """Of a heading and the line under it, the heading is the one in larger type."""
    headings = [each for each in before[:-3:-1] if each.is_heading]
    return max(headings, key=lambda each: round(each.size)).text if headings else ""


def _mark_rows_of_words(lines: list[Line]) -> None:
    """Between two rows, a labeled line with only short words in the columns is a row too."""
    for above, line, below in zip(lines, lines[1:], lines[2:], strict=False):
        if above.figures and below.figures and not line.figures and not line.holds_heads:
            columns = [Column(cell.left, cell.right) for cell in above.figures]
            words = line.cells[1:]
            is_evenly_set = abs(2 * line.y - above.y - below.y) < 0.3 * line.size
            if (
                is_evenly_set
                and len({cell.text for cell in words}) == 1
                and line.bold == above.bold
            ):
                for cell in words:
                    cell.is_figure = column_of_word(cell, columns) is not None


def _blocks(lines: list[Line]) -> tuple[list[_Block], list[Line]]:
    """The tables, and the text after the last of them."""
    blocks: list[_Block] = []
    text: list[Line] = []
    for n, line in enumerate(lines):
        if not line.figures:
            text.append(line)
            continue
        ahead = takewhile(lambda each: each.figures, lines[n : n + 12])
        before, heads, after = around_heads(text, list(ahead))
        last = blocks[-1].lines[-1] if blocks else None
        if heads:
            blocks.append(_Block(before, heads, after))
        elif last and _goes_on(last, text, line):
            blocks[-1].lines += text
        else:
            blocks.append(_Block(text))
        blocks[-1].lines.append(line)
        text = []
    return blocks, text


def _goes_on(last: Line, text: list[Line], row: Line) -> bool:
    """Whether a row that has no heads just above it belongs to the table before it."""
    lines = [last, *text, row]
    gaps = [below.y - above.y for above, below in pairwise(lines)]
    in_columns = any(overlap(a, b) > 0 for a in last.figures for b in row.figures)
    if min(gaps) < 0 or (max(gaps) > LONGEST_BREAK * row.size and not (in_columns and text)):
        return False
    is_close = in_columns and max(gaps) < 2 * row.size  # A note may stand between two rows.
    return len(text) <= 3 and (is_close or all(is_section(line, row) for line in text))


def _rows(
    page: int, table: Table, lines: list[Line], homes: dict[Cell, Column], owners: dict[Line, Line]
) -> list[Row | Passage]:
    found: list[Row | Passage] = []
    sections: list[Line] = []
    for line in lines:
        if not line.figures:
            # A remark would stand further to the right.
            if is_heading(line) and line.left < table.columns[-1].right:
                sections = [*(each for each in sections if _rank(each) < _rank(line)), line]
            found += paragraphs(page, [line])
            continue
        parts = sorted([line, *(k for k, v in owners.items() if v is line)], key=lambda x: x.y)
        numbers, labels = zip(*map(number_and_label, parts), strict=True)
        sections = [each for each in sections if not _ends_before(each, "".join(numbers))]
        after_label = line.cells[len(label_cells(line)) :]
        row = Row(
            page,
            table,
            " ".join(filter(None, numbers)),
            " ".join(filter(None, labels)),
            [_entry(cell, homes[cell]) for cell in line.figures],
            around(part.box for part in parts),
            " ".join(cell.text for cell in after_label if not cell.is_figure),
            tuple(map(_section_name, sections)),
            " ".join(cell.text for cell in after_label),
        )
        last = found[-1] if found else None
        is_second_line = not row.number and (not row.label or row.label.startswith("("))
        if isinstance(last, Row) and is_second_line and (last.parent or last.text):
            parent = last.parent or last
            if not row.label or parent.number:
                row.parent, row.depth = parent, last.depth + 1
        found.append(row)
    return found


def _section_name(heading: Line) -> str:
    """What stands further along the line is not part of the heading."""
    cells = heading.cells[: 2 if LINE_NUMBER.fullmatch(heading.cells[0].text) else 1]
    return " ".join(cell.text for cell in cells)


def _ends_before(heading: Line, number: str) -> bool:
    """A heading numbered (3) stands over the lines (3A) and (3B), and not over line (4)."""
    own, other = (re.match(r"\((\d+)", text) for text in (number_and_label(heading)[0], number))
    return bool(own and other and int(other[1]) == int(own[1]) + 1)


def _rank(heading: Line) -> tuple[int, bool, bool, int]:
    """A lower rank is a higher level of heading."""
    is_capitals = heading.cells[0].text.isupper()
    return -round(heading.size), not heading.bold, not is_capitals, round(heading.left / 6)


def _entry(cell: Cell, column: Column) -> Entry:
    value, mark = cell.figure or (None, "")
    return Entry(cell.text.replace("$ ", "$"), value, mark, cell.box, column)
