"""Decides which lines are rows of figures, and not heads or parts of a sentence."""

import re
from itertools import pairwise

from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import (
    CODE,
    COLUMN_NUMBER,
    DATE,
    YEAR,
    plain_value,
)
from filing_builder.pdf_pages.reading.shapes import overlap

_KEY = re.compile(r"\d{1,5}[A-Za-z]?[*†‡#]*|[(\[]\d\d?[a-z]?[)\]]|\d\d?\)")  # a year, code or line
_INTERVAL = re.compile(r"(\d{1,4}) ?(?:[-–—:]|to) ?(\d{1,4})")  # of ages or years, as in 12-24
_STEPS_OF_AGES = (1, 3, 6, 12)  # of reports and of months, which head a triangle's columns


def mark_figures(lines: list[Line]) -> None:
    """Which columns name the rows is decided later, for each table as a whole."""
    for n, line in enumerate(lines):
        above = lines[n - 1] if n and 0 < line.y - lines[n - 1].y < 4 * line.size else None
        phrases = [phrase for phrase in line.phrases if phrase.figure]
        if phrases and phrases[0] is line.phrases[0] and _starts_with_label(line, above):
            del phrases[0]
        if phrases and not _is_prose(line, above):
            below = lines[n + 1 : n + 5]
            line.holds_heads = _is_mostly_heads(line, above, below) or _are_heads(
                phrases, line, above, below
            )
            if CODE.fullmatch(line.phrases[0].text):  # A letter may stand in place of a rate.
                phrases = [
                    p for p in line.phrases if p in phrases or p.text.strip("()") in ("a", "A")
                ]
            line.mark([] if line.holds_heads else phrases)
    for near, line in (*pairwise(lines), *pairwise(lines[::-1])):
        if near.figures and not (line.figures or line.holds_heads) and _is_row_like(line, near):
            line.mark(line.phrases[1:] or line.phrases)


def _starts_with_label(line: Line, above: Line | None) -> bool:
    first = line.phrases[0]
    if above and any(overlap(first, figure) > 0 for figure in above.figures):
        return False
    if first.has_leader or not re.search(r"\d", first.text):
        return True
    if len(line.phrases) == 1:
        return bool(
            CODE.fullmatch(first.text)
            or COLUMN_NUMBER.fullmatch(first.text)
            or DATE.fullmatch(first.text)
        )
    is_number = first.figure is not None and first.figure.value is not None
    return not is_number or bool(_KEY.fullmatch(first.text)) or not line.phrases[1].figure


def _is_row_like(line: Line, row: Line) -> bool:
    """Next to a row, a line is one too if it starts with a code, or has one word in each column."""
    ours, theirs = line.phrases[0], row.phrases[0]
    if line.bold != row.bold or abs(line.y - row.y) > 3 * row.size or overlap(ours, theirs) <= 0:
        return False
    if all(CODE.fullmatch(each.words[0].text) for each in (ours, theirs)):
        is_heading = len(ours.words) > 2 and len(theirs.words) == 1
        return not is_heading and all(len(each.text) < 13 for each in line.phrases[2:])
    words = {phrase.text for phrase in line.phrases[1:]}
    in_columns = all(any(overlap(a, b) > 0 for b in row.figures) for a in line.phrases[1:])
    return line.y > row.y and in_columns and len(words) == 1 and words.pop().islower()


def _is_prose(line: Line, above: Line | None) -> bool:
    """A number may be the last word of a paragraph, or follow a wide space in a sentence."""
    if len(line.phrases) == 1:
        return bool(
            above
            and not above.figures
            and len(above.phrases[-1].words) > 3
            and abs(above.left - line.left) < 0.5 * line.size
            and line.y - above.y < 1.7 * line.size
        )
    last = line.phrases[-1]
    rest = line.phrases[bool(COLUMN_NUMBER.fullmatch(line.phrases[0].text)) :]
    if not last.figure and not any(each.figure and re.search(r"\d", each.text) for each in rest):
        return True  # Its only figures would be dashes, or words such as "None".
    is_sentence = last.text[0].islower() and len(last.words) > 3
    return is_sentence and len(line.phrases[0].words) > 3 and not line.phrases[0].text[0].isupper()


def _is_mostly_heads(line: Line, above: Line | None, below: list[Line]) -> bool:
    """A number may be part of a head, as in "Trend at 14.5%". The line is then mostly words,
    or has the numbers of the columns under it."""
    if above and above.figures and line.y - above.y < 1.8 * line.size:
        return False
    if (
        below
        and 0 < below[0].y - line.y < 2 * line.size
        and [p.text for p in below[0].phrases[:2]] == ["(1)", "(2)"]
    ):
        return True
    words = [phrase for phrase in line.phrases[1:] if not phrase.figure]
    if len(words) < 2 or any(len(word.words) > 5 for word in words):
        return False
    rows = (
        [p for p in each.phrases if p.figure and not COLUMN_NUMBER.fullmatch(p.text)]
        for each in below
    )
    figures = max(rows, key=len, default=[])
    heads = {word.text for word in words if any(overlap(word, each) > 0 for each in figures)}
    return len(heads) > max(len(line.phrases) - len(words) - 1, 1)


def _are_heads(phrases: list[Phrase], line: Line, above: Line | None, below: list[Line]) -> bool:
    follows_row = bool(above and above.figures)
    is_labeled = line.phrases[0] is not phrases[0] and not line.phrases[0].figure
    texts = [phrase.text for phrase in phrases]
    if all(map(DATE.fullmatch, texts)):
        return _dates_are_heads(phrases, line, follows_row, below[0] if below else None)
    if all(map(_INTERVAL.fullmatch, texts)):
        return bool(below) and _intervals_are_heads(line, follows_row)
    if all(map(COLUMN_NUMBER.fullmatch, texts)):
        return _number_columns(line, follows_row, is_labeled)
    first = line.phrases[:1] if line.phrases[0].figure and line.phrases[0] is not phrases[0] else []
    texts = [phrase.text for phrase in (*first, *phrases)]
    if all(YEAR.fullmatch(t) or DATE.fullmatch(t) or _INTERVAL.fullmatch(t) for t in texts):
        rises = {b - a for a, b in pairwise(int(text) for text in texts if text.isdigit())}
        if len(texts) == 1:
            return not follows_row and (not is_labeled or line.phrases[-1] is not phrases[-1])
        is_ordered = bool(rises) and (min(rises) > 0 or max(rises) < 0)
        is_series = is_ordered or (len(texts) > 3 and rises <= {1, 0, *range(-9, 0)})
        return rises in ({1}, {-1}) or (not follows_row and is_series)
    if follows_row and above and line.y - above.y < 1.8 * line.size and line.bold == above.bold:
        return False
    return _is_scale([*first, *phrases], line, above, below)


def _number_columns(line: Line, follows_row: bool, is_labeled: bool) -> bool:
    if [phrase.text.startswith("(") for phrase in line.phrases[:2]] == [True, False]:
        return False  # The first is the number of a line.
    # The end of a formula that was wrapped is no column's number.
    found = (re.match(r"[(\[](\d+)[a-z]?[)\]](?! ?[-+*/^x] ?[(\d])", p.text) for p in line.phrases)
    numbers = [int(each[1]) for each in found if each]
    steps = {b - a for a, b in pairwise(numbers)}
    if follows_row:
        return not is_labeled and steps == {1}
    if numbers[:3] == [1, 2, 3] and len(numbers) == len(line.phrases):
        return True  # A later one may be the end of a formula that was wrapped.
    return steps == {1} or (not is_labeled and min(steps, default=1) >= 0)


def _is_scale(phrases: list[Phrase], line: Line, above: Line | None, below: list[Line]) -> bool:
    """Whether the numbers are ages, limits or the like, which rise across the top of a table."""
    values = [value for phrase in phrases if (value := plain_value(phrase.text)) is not None]
    rises = {round(b - a, 9) for a, b in pairwise(values)}
    rows = [each for each in below if any(phrase.figure for phrase in each.phrases)]
    if len(values) < max(len(phrases) - 1, 2) or min(rises) <= 0 or not rows:
        return False
    follows_row = bool(above and above.figures)
    under = [p for row in rows for p in row.phrases if p.figure and p.right > phrases[0].left]
    is_set_off = phrases[-1].bold and not any(each.bold for each in under[-1:])
    if (
        rises == {1}
        and values[0] == 1
        and len(phrases) == len(line.phrases) > 2
        and not follows_row
    ):
        return True  # These are column numbers without parentheses.
    over = (
        above.phrases
        if above and not (follows_row or COLUMN_NUMBER.fullmatch(above.phrases[-1].text))
        else []
    )
    if sum(any(overlap(each, head) > 0 for each in phrases) for head in over) >= max(
        len(phrases) - 1, 2
    ):
        return False  # Its columns have their heads already.
    are_ages = len(rises) == 1 and min(rises) in _STEPS_OF_AGES and values[0] <= 24
    if (
        are_ages
        and all(phrase.text.isdigit() for phrase in phrases)
        and (values[2:] or rises == {12})
    ):
        return True
    is_round = len(rises) == 1 or all(float(f"{value:.2g}") == value for value in values)
    is_unlike = is_set_off or all(_style(each) != _style(phrases[-1]) for each in under)
    # "Deductible" stands over amounts, where a row's label would stand over other labels.
    heads_numbers = not line.phrases[0].figure and all(row.phrases[0].figure for row in rows)
    heads_numbers = heads_numbers and overlap(line.phrases[0], rows[0].phrases[0]) > -2 * line.size
    signs = is_round + is_unlike + heads_numbers + (len(values) > 2) + 3 * line.is_underlined
    return signs > 2 and not follows_row and (is_round or line.is_underlined)


def _style(number: Phrase) -> tuple[int, bool]:
    return len(number.text.partition(".")[2]), "%" in number.text


def _dates_are_heads(
    phrases: list[Phrase], line: Line, follows_row: bool, below: Line | None
) -> bool:
    if len(phrases) > 1 or line.phrases[-1] is not phrases[-1] or len(line.phrases) > 2:
        return not follows_row
    first, under = line.phrases[0], below.phrases[1:] if below else []
    if DATE.fullmatch(first.text) and any(c.figure and overlap(first, c) > 0 for c in under[:-1]):
        return not follows_row  # The first date is not a label, since it is over a figure.
    return len(line.phrases) == 1 or not (follows_row or (below and below.phrases[-1].figure))


def _intervals_are_heads(line: Line, follows_row: bool) -> bool:
    """Each starts where its neighbor ends, as a triangle's do, or just after, as bands do."""
    ends = [
        found.groups() for phrase in line.phrases if (found := _INTERVAL.fullmatch(phrase.text))
    ]
    ends.sort(key=lambda pair: int(pair[0]))
    # The end of 2021-22 has only two digits.
    gaps = {(int(after[0]) - int(before[1])) % 100 for before, after in pairwise(ends)}
    return gaps == {0} or (gaps == {1} and not follows_row)
