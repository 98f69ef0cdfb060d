"""Finds which words of a part's HTML are new, and where words were taken out.

Each word is tagged with its number, and the part is then read as it is for the record. So its
lines can be compared with an old packet's, and still lead back to their places in the HTML.
"""

import re
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from html import unescape

from filing_builder.compare.marked.changed_pages import Difference
from filing_builder.compare.sides.passages import merged
from filing_builder.render.html.composition import Part
from filing_builder.render.html.wording import FIGURE, more_wording, not_figures, wording

# A `<data>` with its number, any other tag, a word, or a space.
PIECE = re.compile(r'<data value="(\d+)"[^>]*>[^<]*</data>|<[^>]*>|[^<\s]+|[<\s]')
_TAG = re.compile("\ue004(\\d+)\ue005")
_TOKEN = re.compile(r"\d+|[^\W\d]+|\S")
REWORDED = 0.5  # Lines that are more alike than this are one line, reworded.


@dataclass
class WordMarks:
    """Each number is that of a piece of the HTML."""

    new: set[int] = field(default_factory=set)
    struck_before: dict[int, list[str]] = field(default_factory=dict)
    struck_after: dict[int, list[str]] = field(default_factory=dict)
    lost_lines: list[str] = field(default_factory=list)  # those with no place left on the page


def word_marks(part: Part, difference: Difference) -> WordMarks:
    marks = WordMarks(lost_lines=list(difference.lost_lines))
    earlier, seen = set(difference.earlier.lines), set[int]()
    for line in filter(str.strip, _tagged_lines(part)):
        # A word in a figure's cell has a line of its own, which repeats the start of its row.
        words = [(_TAG.sub("", word), _pieces(word) - seen) for word in line.split()]
        repeats = not seen.isdisjoint(_pieces(line))
        seen |= _pieces(line)
        if (text := _TAG.sub("", line)) in earlier:
            continue
        old = max(marks.lost_lines, key=lambda lost: likeness(lost, text), default="")
        if repeats or likeness(old, text) <= REWORDED:
            marks.new.update(*(pieces for _, pieces in words))
        else:
            marks.lost_lines.remove(old)
            _mark_rewording(old.split(), words, marks)
    return marks


def likeness(one: str, other: str) -> float:
    """A class that gains a footnote is the same class, but its neighbor is another.

    >>> likeness("2001", "2001F") > REWORDED, likeness("2001F", "2002F") > REWORDED
    (True, False)
    """
    return SequenceMatcher(None, _TOKEN.findall(one), _TOKEN.findall(other), False).ratio()


def _mark_rewording(old: list[str], new: list[tuple[str, set[int]]], marks: WordMarks) -> None:
    matcher = SequenceMatcher(None, old, [word for word, _ in new], False)
    for kind, first, last, start, end in matcher.get_opcodes():
        if kind != "equal":
            marks.new.update(*(pieces for _, pieces in new[start:end]))
            struck = [word.replace(FIGURE, "...") for word in old[first:last]]
            if later := [piece for _, pieces in new[start:] for piece in pieces]:
                marks.struck_before.setdefault(min(later), []).extend(struck)
            else:
                marks.struck_after[max(piece for _, pieces in new for piece in pieces)] = struck


def _pieces(tagged: str) -> set[int]:
    return set(map(int, _TAG.findall(tagged)))


def _tagged_lines(part: Part) -> list[str]:
    html, texts, words = [], list(part.texts), not_figures(part)
    for number, piece in enumerate(PIECE.finditer(part.html)):
        tag = f"\ue004{number}\ue005"
        html.append(piece[0])
        if piece[1] and int(piece[1]) in words:
            texts[int(piece[1])] = " ".join(word + tag for word in texts[int(piece[1])].split())
        elif 'class="inline"' in piece[0] or (piece[0][0] != "<" and unescape(piece[0]).strip()):
            html.append(tag)
    tagged = replace(part, html="".join(html), texts=texts)
    return merged(wording(tagged), more_wording(tagged, words))
