"""Reads a table that is set in panels side by side, as rate pages are, one panel after another."""

from bisect import bisect
from itertools import pairwise, takewhile

from filing_builder.pdf_pages.reading.naming import could_name
from filing_builder.pdf_pages.reading.phrases import Line, Phrase
from filing_builder.pdf_pages.reading.printed_figures import COLUMN_NUMBER
from filing_builder.pdf_pages.reading.shapes import Rules, overlap

WIDEST_GAP = 4.5  # type sizes between the lines of one table


def unfolded(lines: list[Line], rules: Rules) -> list[Line]:
    result: list[Line] = []
    done = 0  # the lines that are in the result already
    for n, line in enumerate(lines):
        if n < done or (count := _repeats(line)) < 2 or len(line.phrases) < 2 * count:
            continue
        near = [b for _, b in takewhile(lambda pair: _are_near(*pair), pairwise(lines[n:]))]
        heads = [line, *takewhile(lambda each: _is_heads(each, count), near)]
        below = near[len(heads) - 1 :]
        if not (starts := _starts(heads, count, below, rules)):
            continue
        first, end = n, n + len(heads) + _length(below, starts)
        while first > done and _is_over(lines[first - 1], lines[first], starts):
            first -= 1
        result += lines[done:first]
        parts = [_parts(each, starts) for each in lines[first:end]]
        for panel in zip(*parts, strict=True):
            if any(panel[n - first + len(heads) :]):  # The last panels may have only their heads.
                result += [Line(phrases) for phrases in panel if phrases]
        done = end
    return [*result, *lines[done:]]


def _repeats(line: Line) -> int:
    """How many times a line of heads says the same thing."""
    texts = [phrase.words[-1].text for phrase in line.phrases]  # Heads may wrap differently.
    if line.phrases[0].figure:
        return 1
    counts = range(sum(phrase.text == line.phrases[0].text for phrase in line.phrases), 0, -1)
    return next(count for count in counts if texts == texts[: len(texts) // count] * count)


def _is_heads(line: Line, count: int) -> bool:
    return _repeats(line) % count == 0 or all(COLUMN_NUMBER.fullmatch(p.text) for p in line.phrases)


def _are_near(above: Line, below: Line) -> bool:
    return below.y - above.y < WIDEST_GAP * below.size


def _parts(line: Line, starts: list[float]) -> list[list[Phrase]]:
    parts: list[list[Phrase]] = [[] for _ in range(len(starts) + 1)]
    for phrase in line.phrases:
        parts[bisect(starts, phrase.left)].append(phrase)
    return parts


def _is_row(phrases: list[Phrase]) -> bool:
    return len(phrases) > 1 and any(phrase.figure for phrase in phrases)


def _crosses(line: Line, starts: list[float]) -> bool:
    return any(bisect(starts, each.left) != bisect(starts, each.right) for each in line.phrases)


def _starts(heads: list[Line], count: int, below: list[Line], rules: Rules) -> list[float]:
    """Where each panel after the first begins. There are none if only the figures' heads repeat."""
    rows = [line for line in below[:12] if _is_row(line.phrases)][:8]
    if not rows:
        return []
    sets = [(line.phrases, len(line.phrases) // count) for line in heads]
    margin = min(line.left for line in (*heads, *rows))
    starts = []
    for n in range(1, count):
        low = max(phrases[n * width - 1].right for phrases, width in sets)
        high = min(phrases[n * width].left for phrases, width in sets)
        expected = margin + sets[0][0][n * sets[0][1]].left - heads[0].left
        ruled = [rule.at for rule in rules.upright(low, high, rows[0].y - 2)]
        places = ruled or _gutters(low, high, rows[:4])
        if not places:
            return []
        starts.append(min(places, key=lambda x: abs(x - expected)))
    return starts if _are_panels([_parts(row, starts) for row in rows], heads) else []


def _are_panels(rows: list[list[list[Phrase]]], heads: list[Line]) -> bool:
    """Each panel starts with a column that names its rows, which is under the first head."""
    firsts, head = [first for first, *_ in rows if first[1:]], heads[0].phrases[0]
    has_stub = all(
        overlap(label, head) < 0 < overlap(figure, head) and not label.opens_range
        for label, figure, *_ in firsts
    )
    are_alike = not any(row[1] for row in rows) or any(
        len(one) == len(other) and _kind(one[0]) == _kind(other[0])
        for one, other, *_ in rows
        if one
    )
    return are_alike and not has_stub and could_name([each[0].text for each in firsts], head.text)


def _kind(phrase: Phrase) -> tuple[bool, bool]:
    is_number = any(map(str.isdigit, phrase.text))
    return is_number, is_number and "." in phrase.text


def _gutters(low: float, high: float, rows: list[Line]) -> list[float]:
    """The middles of the strips of clear paper between two places."""
    found = []
    for left, right in sorted((p.words[0].left, p.right) for row in rows for p in row.phrases):
        if low < min(left, high):
            found.append((low + min(left, high)) / 2)
        low = max(low, right)
    return [*found, (low + high) / 2] if low < high else found


def _length(below: list[Line], starts: list[float]) -> int:
    """How many of the lines under the heads are in the panels."""
    length = 0
    for n, line in enumerate(below, 1):
        parts = _parts(line, starts)
        if _crosses(line, starts):
            break
        if any(map(_is_row, parts)) or line.phrases[0].text[:4].isdigit():
            length = n
        elif len(parts[0]) > 1 and length:
            break
    return length


def _is_over(line: Line, below: Line, starts: list[float]) -> bool:
    """Whether the line has an upper head, or a title, for each panel."""
    parts = _parts(line, starts)
    is_worded = not any(map(_is_row, parts))
    return (
        all(parts) and is_worded and below.y - line.y < 3 * line.size and not _crosses(line, starts)
    )
