"""Finds which of the lines above a table's first row are the heads of its columns."""

from filing_builder.pdf_pages.reading.paragraphs import is_heading
from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import COLUMN_NUMBER
from filing_builder.pdf_pages.reading.shapes import Rules, middle, overlap

MOST_HEAD_LINES = 10
MOST_SECTION_LINES = 3
LONGEST_BREAK = 6  # type sizes of blank paper, after which a table has ended


def around_heads(
    text: list[Line], rows: list[Line], rules: Rules
) -> tuple[list[Line], list[Line], list[Line]]:
    """The text above a table's heads, the heads, and the section headings below them."""
    end = len(text)
    while end and not _is_lowest(text[end - 1], rows):
        if len(text) - end == MOST_SECTION_LINES or not is_section(text[end - 1], rows[0]):
            return text, [], []
        end -= 1
    if not end or not 0 < [*text, rows[0]][end].y - text[end - 1].y < LONGEST_BREAK * rows[0].size:
        return text, [], []
    start = end - 1
    while start and end - start < MOST_HEAD_LINES:
        if _is_title(text[start - 1], text[start], rows, rules):
            break
        if _is_upper(text[start - 1], text[start], rows):
            start -= 1
        elif start > 1 and _is_between_levels(*text[start - 2 : start + 1], rows=rows):
            start -= 2
        else:
            break
    return text[:start], text[start:end], text[end:]


def is_section(line: Line, row: Line) -> bool:
    return is_heading(line) and line.size < 1.25 * row.size


def _heads_in(line: Line, rows: list[Line]) -> list[Phrase]:
    """The line's phrases that stand over the figures, unless the line reads as a sentence."""
    size, figures = rows[0].size, [phrase for row in rows for phrase in row.figures]
    left, right = min(phrase.left for phrase in figures), max(phrase.right for phrase in figures)
    margin = min((row.left for row in rows if row.labels), default=0)
    phrases = [
        c for c in line.phrases if c.right > left - 3 * size and margin + size < c.left < right
    ]
    is_sentence = any(
        len(phrase.words) > 9
        or (len(phrases) < 3 and (phrase.text.endswith(":") or " = " in phrase.text[5:]))
        for phrase in phrases
        if not COLUMN_NUMBER.fullmatch(phrase.text)
    )
    return [] if is_sentence or line.size > 1.3 * size else phrases


def _is_lowest(line: Line, rows: list[Line]) -> bool:
    """A lone phrase is a head only over a lone column. Otherwise it is a centered heading."""
    phrases = _heads_in(line, rows)
    if not phrases or len(line.phrases) > 1:
        return bool(phrases)
    under = [figure for figure in rows[0].figures if overlap(figure, phrases[0]) > 0]
    ends = [word.right for word in phrases[0].words]
    aligned = [f for f in under if any(abs(end - f.right) < 0.25 * f.size for end in ends)]
    return len(under) == len(rows[0].figures) == 1 or len(aligned) == len(rows[0].figures)


def _is_title(line: Line, below: Line, rows: list[Line], rules: Rules) -> bool:
    """A title is centered over both labels and figures, or is above the table's top rule."""
    if len(line.phrases) > 1:
        return False
    left, right = min(row.left for row in (below, *rows)), max(row.right for row in (below, *rows))
    across = rules.level(line.y, below.y - below.size / 2, middle(line))
    if any(rule.start < left + line.size and rule.end > right - line.size for rule in across):
        return not any(
            overlap(line, row.phrases[0]) < 0
            for row in rows[:1]
            if rules.upright(left + line.size, line.left, line.y - 2)
        )
    if (
        any(
            min(abs(middle(head) - middle(line)), abs(head.right - line.right)) < 0.35 * line.size
            for head in below.phrases
        )
        and len(line.phrases[0].words) < 4
    ):
        return False
    first = min((row.phrases[1].left for row in rows if row.phrases[1:]), default=left)
    return (
        abs(left + right - 2 * middle(line)) < abs(first + right - 2 * middle(line))
        and line.right - line.left > (right - left) / 4
    )


def _is_between_levels(above: Line, line: Line, below: Line, *, rows: list[Line]) -> bool:
    """The head over the labels may be centered in a phrase as tall as two levels of heads."""
    is_midway = abs(2 * line.y - above.y - below.y) < 0.5 * line.size
    is_over_labels = line.phrases[-1].right < rows[0].figures[0].left and len(line.text.split()) < 4
    is_alike = line.bold == above.bold == below.bold
    has_heads = bool(_heads_in(above, rows)) and _is_upper(above, below, rows)
    return is_midway and is_over_labels and is_alike and has_heads


def _is_upper(line: Line, below: Line, rows: list[Line]) -> bool:
    phrases, pitch = _heads_in(line, rows), (below.y - line.y) / below.size
    is_title = any(len(phrase.words) > 3 for phrase in line.phrases if phrase not in phrases)
    if pitch <= 0 or is_title or line.size > 1.2 * below.size:
        return False
    if phrases:
        return pitch < (4 if len(line.phrases) > 1 else 2.1) and line.size < 1.1 * max(
            below.size, rows[0].size
        )
    # The head over the labels may have more lines than the others, as "Policy" over "Year" does.
    is_short = len(line.text.split()) == 1 and not line.text.isupper() and line.bold == below.bold
    over_labels = overlap(line.phrases[0], below.phrases[0]) > 0 and below.phrases[
        0
    ] not in _heads_in(below, rows)
    return is_short and over_labels and pitch < 1.3
