"""Joins lines of text into paragraphs."""

from filing_builder.readback.outside.cells import Line
from filing_builder.readback.outside.content import Passage, around

LONGEST_HEADING = 12  # words, or twice as many in bold type or capitals


def paragraphs(page: int, lines: list[Line]) -> list[Passage]:
    groups: list[list[Line]] = []
    for line in lines:
        if groups and _continues(groups[-1], line):
            groups[-1].append(line)
        else:
            groups.append([line])
    return [_passage(page, group) for group in groups]


def is_heading(line: Line) -> bool:
    words = line.text.split()
    is_sentence = len(words) > 4 and words[-1].endswith(".") and words[-1].islower()
    return (
        len(words) <= LONGEST_HEADING * (2 if line.bold or line.text.isupper() else 1)
        and "=" not in words
        and not is_sentence
        and not line.text[0].islower()
    )


def _continues(paragraph: list[Line], line: Line) -> bool:
    """A line was wrapped if it is long, and the next one's first word would not have fitted."""
    last = paragraph[-1]
    if not 0 < line.y - last.y < 1.75 * last.size or abs(line.size - last.size) > 0.06 * last.size:
        return False
    if line.text[0].islower():
        return True
    word, right = line.cells[0].words[0], max(each.box[2] for each in (*paragraph, line))
    is_full = last.box[2] + word.right - word.left + 4 * last.size > right
    return is_full and len(last.cells[-1].words) > 7 and last.bold == line.bold


def _passage(page: int, lines: list[Line]) -> Passage:
    text, box = " ".join(line.text for line in lines), around(line.box for line in lines)
    return Passage(page, text, box, lines[0].size, len(lines) == 1 and is_heading(lines[0]))
