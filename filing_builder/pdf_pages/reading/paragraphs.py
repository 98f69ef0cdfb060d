"""Joins lines of text into paragraphs."""

import re
from collections.abc import Iterator
from itertools import pairwise

from filing_builder.pdf_pages.reading.content import Passage
from filing_builder.pdf_pages.reading.phrases import Line
from filing_builder.pdf_pages.reading.shapes import around
from filing_builder.pdf_pages.reading.words import text_of

LONGEST_HEADING = 12  # words, or twice as many in bold type or capitals
_MARKER = re.compile(
    r"(?:Col(?:umn|\.)? |Line |Row )?[(\[](?:\d{1,2}[a-zA-Z]?|[a-zA-Z])[)\]]|[*†‡§#⁰¹²³⁴⁵⁶⁷⁸⁹]+"
    r"|\d{1,2}[a-z]?[.)](?= )|(?i:notes?|sources?):"
)


def paragraphs(page: int, lines: list[Line]) -> list[Passage]:
    groups: list[list[Line]] = []
    for line in (part for each in lines for part in _footnotes(each)):
        if groups and _continues(groups[-1], line):
            groups[-1].append(line)
        else:
            groups.append([line])
    return [passage for group in groups for passage in _passages(page, group)]


def _footnotes(line: Line) -> list[Line]:
    """Short footnotes may be set side by side."""
    starts = [
        n
        for n, phrase in enumerate(line.phrases)
        if _MARKER.match(phrase.text)
        if not n
        or (
            phrase.left - line.phrases[n - 1].right > 1.5 * line.size
            and not _MARKER.fullmatch(line.phrases[n - 1].text)
        )
    ]
    if len(starts) < 2 or starts[0]:
        return [line]
    return [Line(line.phrases[a:b]) for a, b in zip(starts, [*starts[1:], None], strict=True)]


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
    if _MARKER.match(paragraph[0].text):
        is_inset = line.left > paragraph[0].left + line.size
        if last.text[-1] in "=+-−/x×*^[{(," or (is_inset and not _MARKER.match(line.text)):
            return True
        if _MARKER.match(line.text):
            return False
    if line.text[0].islower():
        return True
    word, right = line.phrases[0].words[0], max(each.box[2] for each in (*paragraph, line))
    is_full = last.box[2] + word.right - word.left + 4 * last.size > right
    return is_full and len(last.phrases[-1].words) > 7 and last.bold == line.bold


def _passages(page: int, lines: list[Line]) -> Iterator[Passage]:
    """Footnotes may be run together, and each then starts a sentence with its marker."""
    words = [word for line in lines for phrase in line.phrases for word in phrase.words]
    starts = [
        n
        for n, (before, word) in enumerate(pairwise(words), 1)
        if before.text[-1] in ".;"
        and word.text[0] == "("
        and _MARKER.fullmatch(word.text.rstrip(",:"))
        if _MARKER.match(lines[0].text)
    ]
    heads = len(lines) == 1 and not starts and is_heading(lines[0])
    for start, end in pairwise([0, *starts, len(words)]):
        text, box = text_of(words[start:end]), around(word.box for word in words[start:end])
        marker = _MARKER.match(text)
        yield Passage(page, text, box, lines[0].size, heads, marker=marker[0] if marker else "")
