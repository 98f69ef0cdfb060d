"""Divides a page's lines into tables, with their heads, sections and notes, and other text."""

from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from string import ascii_letters

from filing_builder.pdf_pages.reading.columns import Placed, columns_of
from filing_builder.pdf_pages.reading.content import Cell, Passage, Row, Table
from filing_builder.pdf_pages.reading.continuation import join_panel
from filing_builder.pdf_pages.reading.head_lines import LONGEST_BREAK, around_heads, is_section
from filing_builder.pdf_pages.reading.heads import give_heads
from filing_builder.pdf_pages.reading.paragraphs import is_heading, paragraphs
from filing_builder.pdf_pages.reading.phrases import Line
from filing_builder.pdf_pages.reading.printed_figures import DATE, LINE_NUMBER
from filing_builder.pdf_pages.reading.shapes import Rules, around, middle, overlap

MOST_TITLES = 6


@dataclass
class _Block:
    """The lines of one table."""

    before: list[Line]  # the text between the last table and this one
    heads: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)  # its rows and its section headings


def body_of(page: int, lines: list[Line], rules: Rules) -> list[Row | Passage]:
    blocks, rest = _blocks(lines, rules)
    body: list[Row | Passage] = []
    for block in blocks:
        before = paragraphs(page, block.before)
        columns, placed = columns_of([x for x in block.lines if x.figures], block.heads, rules)
        titles = (
            each for each in before[-MOST_TITLES:] if not (body and each.marker[:1] in ("(", "*"))
        )
        table = Table(columns, titles=[each for each in titles if each.is_heading])
        if block.heads:
            text, box = give_heads(columns, block.heads, rules), around(x.box for x in block.heads)
            before.append(Passage(page, text, box, block.heads[-1].size, is_heads=True))
        rows = _rows(page, table, block.lines, placed)
        last = body[-1] if body else None
        is_joined = isinstance(last, Row) and not block.before and join_panel(last, table)
        body += rows if is_joined else [*before, *rows]
    body += paragraphs(page, rest)
    _give_notes(body)
    return body


def _give_notes(body: list[Row | Passage]) -> None:
    """Footnotes belong to all the tables since the last footnotes."""
    tables, is_noted = set[Table](), False
    titles = {title for each in body if isinstance(each, Row) for title in each.table.titles}
    for each, after in zip(body, [*body[1:], None], strict=False):
        if isinstance(each, Row):
            tables = {each.table} if is_noted else tables | {each.table}
            is_noted = False
        elif each.marker and not (each in titles or (each.is_heading and isinstance(after, Row))):
            is_noted = True
            for table in tables:
                table.notes.append(each)


def _blocks(lines: list[Line], rules: Rules) -> tuple[list[_Block], list[Line]]:
    """The tables, and the text after the last of them."""
    blocks: list[_Block] = []
    text: list[Line] = []
    for n, line in enumerate(lines):
        if not line.figures:
            text.append(line)
            continue
        ahead = _rows_ahead(lines[n : n + 12]) if text else []
        before, heads, after = around_heads(text, ahead, rules)
        if heads:
            blocks.append(_Block(before, heads, after))
        elif blocks and _goes_on(blocks[-1], text, line):
            blocks[-1].lines += text
        elif len(line.figures) == 1 and DATE.fullmatch(line.figures[0].text):
            line.figures = []  # It is the date of the page.
            text.append(line)
            continue
        else:
            blocks.append(_Block(text))
        blocks[-1].lines.append(line)
        text = []
    return _settled(blocks, text)


def _settled(blocks: list[_Block], rest: list[Line]) -> tuple[list[_Block], list[Line]]:
    """Stray numbers and dates are text. A list without heads may open with a section's heading."""
    kept: list[_Block] = []
    text: list[Line] = []
    for block in blocks:
        text += block.before
        if all(map(_is_stray, block.lines)) and len(block.lines) < 3:
            text += [*block.heads, *block.lines]
            continue
        if text and not block.heads and _opens(text[-1], block.lines):
            block.lines.insert(0, text.pop())
        kept.append(_Block(text, block.heads, block.lines))
        text = []
    return kept, [*text, *rest]


def _is_stray(line: Line) -> bool:
    return len(line.phrases) == 1 or all(DATE.fullmatch(each.text) for each in line.phrases)


def _opens(heading: Line, lines: list[Line]) -> bool:
    is_near = 0 < lines[0].y - heading.y < 3 * heading.size and is_section(heading, lines[0])
    others = (line for line in lines if not line.figures and is_heading(line))
    return is_near and any(not _outranks(heading, x) and not _outranks(x, heading) for x in others)


def _rows_ahead(lines: list[Line]) -> list[Line]:
    return list(takewhile(lambda line: line.figures and line.y >= lines[0].y, lines))


def _goes_on(block: _Block, text: list[Line], row: Line) -> bool:
    """Whether a row that has no heads just above it belongs to the table before it."""
    last = block.lines[-1]
    gaps = [below.box[1] - above.box[3] + row.size for above, below in pairwise([last, *text, row])]
    if row.y < last.y or len(text) > 3 or _is_a_line_apart(block, text, row):
        return False
    if not text and gaps[0] < 2 * row.size:
        return True
    recent = [figure for line in block.lines[-4:] for figure in line.figures]
    in_columns = any(overlap(a, b) > 0 for a in recent for b in row.figures)
    if max(gaps) > LONGEST_BREAK * row.size and not (in_columns and text):
        return False
    is_close = in_columns and max(gaps) < 2 * row.size  # A note may stand between two rows.
    return is_close or ((in_columns or not block.heads) and all(is_section(x, row) for x in text))


def _is_a_line_apart(block: _Block, text: list[Line], row: Line) -> bool:
    """Under a table, a line with one figure and a label of its own kind is not under its heads."""
    first = next(line for line in block.lines if line.figures)
    if not row.labels or len(first.figures) < 2 or (first.labels and len(row.figures) > 1):
        return False
    if any(sum(overlap(label, figure) > 0 for figure in first.figures) > 1 for label in row.labels):
        return True
    is_numbered = any(line.number_and_label[0] for line in (*text, row))
    is_lone = len(row.figures) == 1 < len(block.lines[-1].figures)
    return is_lone and is_numbered and bool(block.heads) and not first.number_and_label[0]


def _rows(page: int, table: Table, lines: list[Line], placed: list[Placed]) -> list[Row | Passage]:
    found: list[Row | Passage] = []
    sections: list[Line] = []
    waiting, last = iter(placed), lines[0]
    for line in lines:
        if not line.figures:
            # A remark would stand further to the right.
            if is_heading(line) and line.left < table.columns[-1].left:
                sections = [*(each for each in sections if _outranks(each, line)), line]
            found += paragraphs(page, [line])
            continue
        sections = [each for each in sections if not _ends_before(each, last, line)]
        last = line
        phrases = next(waiting)
        cells = [
            Cell(p.text.replace("$ ", "$"), value, mark, page, p.box, column)
            for column in table.columns
            if (p := phrases.get(column))
            for value, mark in [p.figure or (None, "")]
        ]
        table.rows.append(Row(page, table, cells, line.box, tuple(map(_section_name, sections))))
        found.append(table.rows[-1])
    return found


def _section_name(heading: Line) -> str:
    """What stands further along the line is not part of the heading."""
    phrases = heading.phrases[: 2 if LINE_NUMBER.fullmatch(heading.phrases[0].text) else 1]
    return " ".join(phrase.text for phrase in phrases)


def _ends_before(heading: Line, last: Line, row: Line) -> bool:
    """A heading numbered (3) stands over the lines (3A) and (3B), and not over line (4), unless
    its lines are counted afresh."""
    own, before, after = (line.number_and_label[0].strip("().") for line in (heading, last, row))
    is_counted = last is not heading and before == own
    return own.isdigit() and after.rstrip(ascii_letters) == str(int(own) + 1) and not is_counted


def _outranks(heading: Line, later: Line) -> bool:
    """A heading is of a higher level if its type is stronger, or else if the later one is inset."""
    own, other = ((round(x.size), x.bold, x.phrases[0].text.isupper()) for x in (heading, later))
    is_centered = abs(middle(heading.phrases[0]) - middle(later.phrases[0])) < 0.5 * later.size
    is_inset = later.left > heading.left + 0.5 * later.size and not is_centered
    return own > other or (own == other and is_inset)
