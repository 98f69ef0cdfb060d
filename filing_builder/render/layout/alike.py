"""Finds the parts that look alike, and makes one HTML that stands for them all.

Parts look alike if they differ only in their blanks, in their charts, in the digits of a figure in
a sentence, and in texts that have a line to themselves, such as a title or a column's head. Those
then become blanks too. A part's own HTML is left as it is, for the record and the workbook.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from html import unescape

from markupsafe import escape

from filing_builder.render.html.composition import Part, with_texts
from filing_builder.render.html.template_functions import PLAIN
from filing_builder.render.layout.faults import breadth, in_sentences
from filing_builder.render.typeface import AS_ZEROS

LONGEST_LINE = 130  # characters; a longer text would wrap on any page
_FIGURE = 'class="inline">'
_BLOCK = "(?:h[1-6]|p|td|th)"
_MAY_DIFFER = re.compile(
    rf"(?:<{_BLOCK}\b[^<>]*|<br)>\s*+(?P<words>[^<>]++)(?=</{_BLOCK}>|<br>)"
    rf'|<data value="\d+" (?P<figure>{_FIGURE}[^<]*)'
)
_CHART = re.compile(r'(<svg class="chart"[^<>]*)>(.*?)</svg>', re.DOTALL)
_NUMERAL = re.compile(r"\(?\d[\d.,/]*\)?")
# Such styles copy a text, add to it or shape it, which cannot be done once it is a blank.
_SETS_WORDS = re.compile(
    r"string-set|[\s{;]content\s*:|small-caps|font-(variant|feature|kerning|stretch)|word-spacing"
    r"|text-shadow|pre-(line|wrap)|@import|<link"
)
_SPACES = re.compile(r"[ \t\r\n]+")
_breadth = lru_cache(maxsize=10_000)(breadth)


def groups_of(parts: Sequence[Part], is_built_in: bool, css: str) -> list[list[Part]]:
    """Each group can share a layout. `is_built_in` says that the filing has no styles or templates
    of its own, which might hide, fade or move a chart as only WeasyPrint can."""
    groups, is_styled = defaultdict(list), _styles_words(css)
    for part in parts:
        frame, pieces, _ = _cut(part.html, is_built_in)
        figures = [piece for piece in pieces if piece.startswith(_FIGURE)]
        # A figure in a sentence must keep its width, and be as the template left it.
        is_as_noted = all(part.texts[n : n + 1] == [text] for n, text in in_sentences(part.html))
        shapes = "".join(figures).translate(AS_ZEROS)
        own = part.html if is_styled or _styles_words(part.html) or not is_as_noted else ""
        groups[frame, shapes, own, len(part.texts)].append(part)
    return list(groups.values())


def shared_html(group: Sequence[Part], is_built_in: bool) -> str:
    """The HTML with a stand-in in each blank. Each part is given its `words` and `charts`."""
    cuts = {part.html: _cut(part.html, is_built_in) for part in group}
    frame, first, _ = cuts[group[0].html]
    html, count = [frame[0]], len(group[0].texts)
    words: dict[str, list[str]] = {source: [] for source in cuts}
    for n, (piece, after) in enumerate(zip(first, frame[1:], strict=True)):
        pieces = {source: cut[1][n] for source, cut in cuts.items()}
        # Cells that differ only in their digits are laid out once, so years and ages count too.
        if len(set(pieces.values())) == 1 and not (is_built_in and _NUMERAL.fullmatch(piece)):
            html.append(piece)
        elif piece.startswith(_FIGURE):
            html.append(piece.replace("inline", "inline blank", 1).translate(AS_ZEROS))
        else:
            for source, own in pieces.items():
                words[source].append(_as_printed(own))
            widest = escape(_stand_in([each[-1] for each in words.values()]))
            html.append(f'<words value="{count}" class="field">{widest}</words>')
            count += 1
        html.append(after)
    for part in group:
        part.words, part.charts = words[part.html], cuts[part.html][2]
    columns = zip(*(part.texts for part in group), strict=True)
    return with_texts("".join(html), list(map(_stand_in, columns)))


@lru_cache(maxsize=128)
def _styles_words(source: str) -> bool:
    return bool(_SETS_WORDS.search(source))


def _stand_in(texts: Sequence[str]) -> str:
    """The widest of the texts, with zeros for digits. What fits it fits them all, and a change of
    digits leaves the layout as it is."""
    return max(set("\n".join(texts).translate(AS_ZEROS).split("\n")), key=_breadth) or "0"


def _as_printed(html: str) -> str:
    return _SPACES.sub(" ", unescape(html)).strip(" ")


@lru_cache(maxsize=128)
def _cut(html: str, is_built_in: bool) -> tuple[tuple[str, ...], list[str], list[str]]:
    """The frame that look-alikes have in common, the pieces that go between, and the charts."""
    charts: list[str] = []

    def emptied(chart: re.Match[str]) -> str:
        if not PLAIN.fullmatch(chart[0]):
            return chart[0]
        charts.append(chart[0])
        return f'{chart[1]} value="{len(charts) - 1}"></svg>'

    html = _CHART.sub(emptied, html) if is_built_in else html
    frame, pieces, done = [], [], 0
    for found in _MAY_DIFFER.finditer(html):
        start, end = found.span("words" if found["words"] else "figure")
        if found["words"]:
            text = _as_printed(found["words"])
            if not (0 < len(text) <= LONGEST_LINE and PLAIN.fullmatch(text)):
                continue
        frame.append(html[done:start])
        pieces.append(html[start:end])
        done = end
    return (*frame, html[done:]), pieces, charts
