"""Divides each line of words into phrases, at wide spaces and rules. Gaps are in type sizes."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from filing_builder.pdf_pages.reading.printed_figures import (
    DATE,
    LINE_NUMBER,
    YEAR,
    figure_in,
    plain_value,
)
from filing_builder.pdf_pages.reading.shapes import Rules, around
from filing_builder.pdf_pages.reading.words import Word, text_of
from filing_builder.record.entries import Box

PHRASE_GAP = 0.63  # A typewriter's space is 0.6.
WIDEST_SPACE = 1.3  # in a justified line
NEIGHBORS = 3  # the lines above and below that show where the columns are
_DASHES = ("-", "–", "—", "−")
_THROUGH = frozenset((*_DASHES, "--", "to"))  # between the ends of a range
_FIGURE_AND_REMARK = re.compile(r"(?:[-−+($]*\d[\d,]*[.,]|\$)\d+[%)]* (?:[A-Z=]|per )")
_SPACED_THOUSANDS = re.compile(r"[-−($]*\d{1,3}( \d{3})+(\.\d+)?\)?")


class Phrase:
    has_leader = False  # Dots lead from it to the next phrase.
    is_figure = False  # This is decided for a whole line at once.
    opens_range = False

    def __init__(self, words: list[Word]) -> None:
        self.words, first = words, words[0]
        if len(words) == 1:
            self.text, self.box = first.text, first.box
        else:  # A dollar sign that stands apart is left out, so that it does not widen the column.
            self.text = text_of(words)
            self.box = around([word.box for word in words[first.text == "$" :]])
        self.left, self.right = self.box[0], self.box[2]
        self.size, self.bold, self.y = first.size, first.bold, first.y
        self.figure = figure_in(self.text)


@dataclass(eq=False)
class Line:
    phrases: list[Phrase]
    is_underlined: bool = False  # A typed rule follows it.
    holds_heads: bool = False  # Its numbers are the heads of columns.
    figures: list[Phrase] = field(default_factory=list)  # A line that has some is a row.

    def mark(self, figures: list[Phrase]) -> None:
        self.figures = figures
        for phrase in figures:
            phrase.is_figure = True

    @cached_property
    def y(self) -> float:
        return (self.figures or self.phrases)[0].y

    @cached_property
    def size(self) -> float:
        return max(word.size for word in self.phrases[0].words)

    @property
    def bold(self) -> bool:
        return self.phrases[0].bold

    @property
    def left(self) -> float:
        return self.phrases[0].left

    @property
    def right(self) -> float:
        return self.phrases[-1].right

    @cached_property
    def box(self) -> Box:
        return around([phrase.box for phrase in self.phrases])

    @property
    def text(self) -> str:
        return " ".join([phrase.text for phrase in self.phrases])

    @property
    def labels(self) -> list[Phrase]:
        """The phrases before the first figure."""
        return self.phrases[: self.phrases.index(self.figures[0])] if self.figures else self.phrases

    @property
    def number_and_label(self) -> tuple[str, str]:
        text = " ".join(phrase.text for phrase in self.labels)
        found = LINE_NUMBER.match(text)
        return (found[0], text[found.end() :].strip()) if found else ("", text)


def divided(lines_of_words: list[list[Word]], rules: Rules) -> list[Line]:
    lines: list[Line] = []
    connectors = _connectors(lines_of_words)
    for words in lines_of_words:
        if phrases := _phrases(words, rules, connectors):
            lines.append(Line(phrases))
        elif lines:
            lines[-1].is_underlined = True
    remarked = [_figures_with_remarks(line) for line in lines]
    ends = [
        [phrase.right for phrase in line.phrases[1:] if phrase.figure]
        + [phrase.words[0].right for phrase in phrases]
        for line, phrases in zip(lines, remarked, strict=True)
    ]
    for n, line in enumerate(lines):
        if any(len(phrase.words) > 1 for phrase in line.phrases):
            nearby = [*ends[max(n - NEIGHBORS, 0) : n], *ends[n + 1 : n + 1 + NEIGHBORS]]
            edges = [edge for each in nearby for edge in each]
            for phrase in remarked[n]:
                if _is_aligned(phrase.words[0], edges):
                    at = line.phrases.index(phrase)
                    line.phrases[at : at + 1] = [Phrase(phrase.words[:1]), Phrase(phrase.words[1:])]
            if len(line.phrases) > 3 and not any(phrase.figure for phrase in line.phrases):
                edges = []  # A head such as "Tax 1" ends where the figures under it do.
            line.phrases = [part for phrase in line.phrases for part in _split(phrase, edges)]
        line.phrases = _with_signs(line.phrases)
    return lines


def _gap(first: Word, second: Word) -> float:
    return (second.left - first.right) / min(first.size, second.size)


def _connectors(lines: list[list[Word]]) -> set[Word]:
    """A column of dashes stands between the two ends of ranges, if each follows on the last."""
    stacks = defaultdict[int, list[tuple[Word, Word, Word]]](list)
    for line in lines:
        for n, word in enumerate(line[:-1]):
            if word.text in _THROUGH:
                near = round(word.left)
                at = next((x for x in (near - 1, near + 1) if x in stacks), near)
                after = line[n + 2] if line[n + 1].text == "$" and line[n + 2 :] else line[n + 1]
                stacks[at].append((line[n - 1] if n else word, word, after))
    found: set[Word] = set()
    for stack in stacks.values():
        ends = [(plain_value(low.text), plain_value(high.text)) for low, _, high in stack]
        steps = [b[0] - a[1] for a, b in pairwise(ends) if a[1] is not None and b[0] is not None]
        is_wide = any(
            max(_gap(low, dash), _gap(dash, high)) > PHRASE_GAP for low, dash, high in stack
        )
        if is_wide and 2 * sum(0 <= step <= 1 for step in steps) >= len(stack) > 1:
            found.update(dash for _, dash, _ in stack)
    return found


def _phrases(words: list[Word], rules: Rules, connectors: set[Word]) -> list[Phrase]:
    is_prose = sum([word.text[:1].islower() for word in words]) > max(len(words) / 2, 3)
    widest = WIDEST_SPACE if is_prose else PHRASE_GAP
    phrases: list[Phrase] = []
    run: list[Word] = []
    for word in words:
        is_connector = word.text in _THROUGH and word in connectors
        if run and (
            is_connector
            or not word.text
            or _gap(run[-1], word) > widest
            or rules.upright(run[-1].right - 0.5, word.left + 0.5, word.middle)
        ):
            phrases.append(Phrase(run))
            run = []
        if word.text and not is_connector:
            run.append(word)
        elif phrases:
            phrases[-1].opens_range, phrases[-1].has_leader = is_connector, not is_connector
    return [*phrases, Phrase(run)] if run else phrases


def _figures_with_remarks(line: Line) -> list[Phrase]:
    """A spreadsheet sets a figure to the right and the next cell's words to the left, and so they
    nearly touch."""
    return [
        phrase
        for before, phrase in pairwise(line.phrases)
        if not phrase.figure and _FIGURE_AND_REMARK.match(phrase.text)
        if not re.fullmatch(r"\(\w{1,3}\)|\w{1,2}[.)]", before.text)  # the number of a line
    ]


def _is_aligned(word: Word, edges: list[float]) -> bool:
    slack = (0.6 if word.text[0] == "$" or word.text.endswith("%)") else 0.1) * word.size
    return any(abs(word.right - edge) < slack for edge in edges)


def _split(phrase: Phrase, edges: list[float]) -> list[Phrase]:
    """Take from the end of a phrase the figures that stand only one space apart.

    `edges` are where the figures of the lines nearby end.
    """
    words = phrase.words
    if len(words) == 1:
        return [phrase]
    if phrase.figure:
        is_narrow = all(_gap(*pair) < 0.4 for pair in pairwise(words))
        is_one = is_narrow and not any(_is_aligned(word, edges) for word in words[:-1])
        if is_one or not _SPACED_THOUSANDS.fullmatch(phrase.text):
            return [phrase]
    if words[-1].text == "$" and len(words) > 2:
        return [*_split(Phrase(words[:-1]), edges), Phrase(words[-1:])]
    words = _with_dollar_signs(words)
    start = len(words)
    while start and figure_in(words[start - 1].text) and words[start - 1].text not in _DASHES:
        start -= 1
    label, figures = words[:start], words[start:]
    if label and figures:
        several = sum(plain_value(w.text) is not None and not _is_name(w.text) for w in figures) > 1
        is_formula = label[-1].text in (*_DASHES, *"+*/^=x×", "of", "and", "from")
        last = figures[-1].text  # A head may be "PY 2024", or "Rates at 4/1/2025".
        is_dated = YEAR.fullmatch(last) or (DATE.fullmatch(last) and label[-1].text.islower())
        if is_formula or (is_dated and not several):
            return [phrase]
        if not (several or (_is_aligned(figures[-1], edges) and len(label) < 9)):
            return [phrase]
    parts = [Phrase(part) for part in (label, *([word] for word in figures)) if part]
    parts[-1].has_leader, parts[-1].opens_range = phrase.has_leader, phrase.opens_range
    return parts


def _with_dollar_signs(words: list[Word]) -> list[Word]:
    signed = words[:1]
    for word in words[1:]:
        if signed[-1].text == "$" and figure_in(word.text):
            signed[-1] = word._replace(text=f"${word.text}")
        else:
            signed.append(word)
    return signed


def _is_name(number: str) -> bool:
    return bool(YEAR.fullmatch(number) or re.fullmatch(r"\(\d\d?\)", number))


def _with_signs(phrases: list[Phrase]) -> list[Phrase]:
    """Join to a figure its dollar sign, its mark, or the other end of its range."""
    joined = phrases[:1]
    for phrase in phrases[1:]:
        last = joined[-1]
        if last.words[-1].text == "$" and phrase.figure:  # It may nearly touch the cell before.
            joined[-1:] = [Phrase(last.words[:-1])] if last.words[:-1] else []
            words = [last.words[-1], *phrase.words]
        elif phrase.left - last.right < 1.25 * last.size and _belong_together(last, phrase):
            words = [*joined.pop().words, *phrase.words]
        else:
            joined.append(phrase)
            continue
        joined.append(Phrase(words))
        joined[-1].has_leader, joined[-1].opens_range = phrase.has_leader, phrase.opens_range
    return [phrase for phrase in joined if phrase.text != "$"] or joined


def _belong_together(first: Phrase, second: Phrase) -> bool:
    is_open_range = len(first.words) > 1 and first.words[-1].text in _DASHES
    is_marked = first.figure and not second.text.strip("%*†‡")
    return bool((is_open_range or is_marked) and figure_in(f"{first.text} {second.text}"))
