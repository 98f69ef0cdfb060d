"""Finds which of the lines above a table's first row are the heads of its columns."""

from filing_builder.pdf_pages.reading.paragraphs import is_heading
from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import COLUMN_NUMBER, LINE_NUMBER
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
    while end < len(text) and _hangs_below(text[end], text[max(end - 2, 0) : end], rows[0]):
        end += 1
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


def _hangs_below(line: Line, heads: list[Line], row: Line) -> bool:
    """One head may have a line more than the others."""
    near = [each for each in heads if line.y - each.y < 1.6 * line.size and each.bold == line.bold]
    is_under = any(overlap(head, line) > 0 for each in near for head in each.phrases)
    is_narrow = (
        line.right - line.left < 7 * line.size
        and sum(overlap(p, line) > 0 for p in row.figures) < 2
    )
    return is_under and is_narrow and line.left > row.phrases[0].right


def is_section(line: Line, row: Line) -> bool:
    return is_heading(line) and line.size < 1.25 * row.size


def _heads_in(line: Line, rows: list[Line]) -> list[Phrase]:
    """The line's phrases that stand over the figures, unless the line reads as a sentence."""
    size, figures = rows[0].size, [phrase for row in rows for phrase in row.figures]
    left, right = min(phrase.left for phrase in figures), max(phrase.right for phrase in figures)
    margin = min((row.left for row in rows if row.labels), default=0)
    phrases = [
        c
        for c in line.phrases
        if c.right > left - 3 * size and margin + size < c.left < right + 3 * size
    ]
    is_sentence = any(
        len(phrase.words) > 9
        or (len(phrases) < 3 and (phrase.text.endswith(":") or " = " in phrase.text[5:]))
        for phrase in phrases
        if not COLUMN_NUMBER.fullmatch(phrase.text)
    )
    is_numbered = len(line.phrases) == 2 and line.number_and_label[0][-1:] == "."
    return [] if is_sentence or is_numbered or line.size > 1.3 * size else phrases


def _is_lowest(line: Line, rows: list[Line]) -> bool:
    """A lone phrase is a head only over a lone column. Otherwise it is a centered heading."""
    phrases = _heads_in(line, rows)
    if not phrases or len(line.phrases) > 1:
        is_a_value = line.phrases[0].text.endswith(":") and not line.text.endswith(":")
        is_wide = any(
            len(p.words) > 4 and sum(overlap(p, f) > 0 for f in rows[0].figures) > 2
            for p in phrases
        )
        return bool(phrases) and not (
            len(phrases) < len(rows[0].figures) and (is_a_value or is_wide)
        )
    under = [figure for figure in rows[0].figures if overlap(figure, phrases[0]) > 0]
    ends = [word.right for word in phrases[0].words]
    aligned = [f for f in under if any(abs(end - f.right) < 0.25 * f.size for end in ends)]
    is_short = len(phrases[0].words) < 5
    return (is_short and len(under) == len(rows[0].figures) == 1) or len(aligned) == len(
        rows[0].figures
    )


def _is_title(line: Line, below: Line, rows: list[Line], rules: Rules) -> bool:
    """A title is centered over both labels and figures, or is above the table's top rule."""
    if len(line.phrases) > 1:
        return (
            len(line.phrases) == 2
            and bool(LINE_NUMBER.fullmatch(line.phrases[0].text))
            and not line.holds_heads
            and len(line.phrases[1].words) > 2
        )
    left, right = min(row.left for row in (below, *rows)), max(row.right for row in (below, *rows))
    x, size = middle(line), line.size
    for rule in rules.level(line.y, below.y - below.size / 2, x):
        if rule.start < left + size and rule.end > right - size:
            return not rules.upright(left + size, line.left, line.y - 2)
        if (
            rule.start > rows[0].phrases[0].right
            and rule.end - rule.start > line.right - line.left + size
        ):
            return False  # Its rule shows which columns it spans.
    offsets = (min(abs(middle(head) - x), abs(head.right - line.right)) for head in below.phrases)
    if min(offsets) < 0.35 * size and len(line.phrases[0].words) < 4:
        return False
    first = min((row.phrases[1].left for row in rows if row.phrases[1:]), default=left)
    is_centered = abs(left + right - 2 * x) < abs(first + right - 2 * x)
    return is_centered and line.right - line.left > (right - left) / 4


def _is_between_levels(above: Line, line: Line, below: Line, *, rows: list[Line]) -> bool:
    """The head over the labels may be centered in a cell as tall as two levels of heads."""
    is_midway = abs(2 * line.y - above.y - below.y) < 0.5 * line.size
    is_over_labels = line.phrases[-1].right < rows[0].figures[0].left and len(line.text.split()) < 4
    is_alike = line.bold == above.bold == below.bold
    has_heads = bool(_heads_in(above, rows)) and _is_upper(above, below, rows)
    return is_midway and is_over_labels and is_alike and has_heads


def _is_upper(line: Line, below: Line, rows: list[Line]) -> bool:
    phrases, pitch = _heads_in(line, rows), (below.y - line.y) / below.size
    is_title = len(phrases) < 2 and any(len(p.words) > 3 for p in line.phrases if p not in phrases)
    if pitch <= 0 or is_title or line.size > 1.2 * below.size:
        return False
    if phrases:
        is_apart = line.bold != below.bold or bool(COLUMN_NUMBER.fullmatch(below.phrases[0].text))
        reach = 4 if len(line.phrases) > 1 else 2 if is_apart else 2.4
        return pitch < reach and line.size < 1.1 * max(below.size, rows[0].size)
    # The head over the labels may have more lines than the others, as "Policy" over "Year" does.
    is_short = len(line.text.split()) == 1 and not line.text.isupper() and line.bold == below.bold
    over_labels = overlap(line.phrases[0], below.phrases[0]) > 0 and below.phrases[
        0
    ] not in _heads_in(below, rows)
    return is_short and over_labels and pitch < 1.3
