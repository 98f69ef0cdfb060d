"""Sets each old value before its new one, and binds the marked pages.

The old values go into blanks, and the rules through and under them are drawn afterward. So the
marked pages of all the companies share their layouts, as their clean pages do.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import unescape
from pathlib import Path

from markupsafe import Markup

from filing_builder.compare.marked.changed_pages import Difference, PageChange
from filing_builder.compare.marked.words import PIECE, word_marks
from filing_builder.drafting.exhibit import Page
from filing_builder.render.html.composition import Part
from filing_builder.render.html.sandbox import Templates
from filing_builder.render.html.template_functions import field_blank
from filing_builder.render.html.wording import FIGURE, not_figures
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.scheduler import scheduling
from filing_builder.render.pdf.binding import bind
from filing_builder.render.pdf.paging import Pages, paginate
from filing_builder.render.pdf.rules import STRUCK, UNDERLINED
from filing_builder.system.progress import Progress, quietly
from filing_builder.system.task_queue import TaskQueue

_FOOTNOTE_MARKS = re.compile(r"(?<=\d) ?[^\d\s(]+$")
_NO_BODY = "<html><body><header><h1>{}</h1></header></body></html>"


def marked_copies(
    pages: Pages,
    copies: Mapping[str, Sequence[PageChange]],
    cache_folder: Path,
    progress: Progress = quietly,
    queue: TaskQueue[Form] | None = None,
) -> dict[str, bytes]:
    """A PDF for each title that has changes. It is for the eye, and has no record."""
    packet, filing = pages.composition, pages.composition.filing
    changes = {change.key: change for listed in copies.values() for change in listed}
    clean = {key: _clean(change, pages) for key, change in changes.items()}
    olds = {key: _old_values(clean[key], changes[key].difference) for key in changes}
    with_room: dict[str, set[int]] = defaultdict(set)
    for key, part in clean.items():
        with_room[part.html].update(olds[key])
    templates = Templates(filing.folder)
    marked = {
        key: _Marker(part).marked(changes[key], olds[key], with_room[part.html], templates)
        for key, part in clean.items()
    }
    numbers = {(sheet.part.page.key, sheet.in_form): sheet.page_stamp for sheet in pages.sheets}
    revised = {sheet.part.page.key: sheet.revised for sheet in pages.sheets if sheet.revised}
    made = {}
    with scheduling(filing, cache_folder, progress, queue) as scheduler:
        scheduler.order(every := list(marked.values()))
        forms = dict(zip(marked, scheduler.collect(every), strict=True))
        for title, listed in copies.items():
            if keys := dict.fromkeys(change.key for change in listed):
                composition = replace(packet, title=title, parts=[marked[key] for key in keys])
                made[title] = paginate(composition, scheduler, [forms[key] for key in keys])
    for copy in made.values():
        number = ""
        for sheet in copy.sheets:  # A marked page may run on to a sheet that its clean one lacks.
            own = numbers.get((sheet.part.page.key, sheet.in_form))
            number = own or (number if sheet.in_form else "Withdrawn")
            sheet.page_stamp = f"{number}, cont." if sheet.in_form and not own else number
            key = sheet.part.page.key
            stamps = (revised.get(key), f"Marked against {changes[key].against}")
            sheet.revised = "  |  ".join(filter(None, stamps))
    return {title: bind(copy, with_record=False) for title, copy in made.items()}


def _clean(change: PageChange, pages: Pages) -> Part:
    """A withdrawn page has only its title left."""
    if change.sheet:
        return change.sheet.part
    page = Page(change.key, "", change.title, False, {}, manual=change.manual)
    html = str(Markup(_NO_BODY).format(change.title))
    return Part(page, None, pages.composition.filing.spec.place, html, [], [])


def _old_values(part: Part, difference: Difference) -> dict[int, str]:
    """By the number of its `<data>`, what each changed figure was; or nothing, if it is new."""
    words, earlier = not_figures(part), difference.earlier.figures
    return {
        number: earlier.get(name, "")
        for number, (name, text) in enumerate(zip(part.names, part.texts, strict=True))
        if number not in words and earlier.get(name) != text
    }


def _unsaid(lines: list[str], difference: Difference) -> list[str]:
    """The lost lines, less those that only repeat a lost figure's label or its class's code."""
    rows = difference.lost_rows
    said = {*rows, *(label for figures in rows.values() for label, _ in figures)}
    return [
        line.replace(FIGURE, "...")
        for line in lines
        if said.isdisjoint((line, f"Class {line}", f"Class {_FOOTNOTE_MARKS.sub('', line)}"))
    ]


class _Marker:
    def __init__(self, clean: Part) -> None:
        self.clean, self.texts, self.rules = clean, list(clean.texts), dict[int, float]()

    def marked(
        self, change: PageChange, olds: dict[int, str], with_room: set[int], templates: Templates
    ) -> Part:
        """`with_room` has the figures that changed on any page of this shape."""
        clean, difference, html = self.clean, change.difference, []
        words = word_marks(clean, difference)
        self.rules.update(dict.fromkeys(olds, UNDERLINED))
        for number, piece in enumerate(PIECE.finditer(clean.html)):
            written, data = piece[0], int(piece[1] or -1)
            if number in words.new and piece[1]:
                self.rules[data] = UNDERLINED
            elif number in words.new:
                written = self._blank(unescape(written), UNDERLINED)
            if olds.get(data) or (data in with_room and 'class="inline"' not in written):
                written = f"{self._blank(olds.get(data, ''), STRUCK)} {written}"
            if before := words.struck_before.get(number):
                written = f"{self.struck(' '.join(before))} {written}"
            if after := words.struck_after.get(number):
                written = f"{written} {self.struck(' '.join(after))}"
            html.append(written)
        context = {
            "kind": change.kind,
            "is_marked": bool(self.rules),
            "struck": self.struck,
            "rows": difference.lost_rows,
            "lines": _unsaid(words.lost_lines, difference),
        }
        notes = templates.fill("marked.html", context, clean.place)
        start, end, rest = "".join(html).rpartition("</body>")
        whole = start + notes + end + rest if end else rest + notes
        names = [*clean.names, *[""] * (len(self.texts) - len(clean.texts))]
        return replace(clean, html=whole, names=names, texts=self.texts, rules=self.rules)

    def struck(self, text: str) -> Markup:
        return Markup(" ").join(self._blank(word, STRUCK) for word in text.split())

    def _blank(self, text: str, rule: float) -> Markup:
        if text:
            self.rules[len(self.texts)] = rule
        self.texts.append(text)
        return field_blank(len(self.texts) - 1)
