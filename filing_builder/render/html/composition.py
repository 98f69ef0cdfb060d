"""Fills the templates: the cover, the index, every exhibit's pages, and the list of selections."""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from markupsafe import escape

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit, Page
from filing_builder.problems import Place, Problems, chosen_names, refuse
from filing_builder.render import packet_limits
from filing_builder.render.html.sandbox import Templates
from filing_builder.render.html.template_functions import Printer, replacement_entry
from filing_builder.values.dates import long_date

PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg")
BLANK = re.compile(r'(<data value="(\d+)"[^>]*>)(?=</data>)')


@dataclass
class Part:
    """A filled template. `names` and `texts` are listed by the `value` of each `<data>`.

    A name is a figure's; or empty, for a field of wording; or `#` and a key, for a page number.
    """

    page: Page
    exhibit: Exhibit | None
    place: Place
    html: str
    names: Sequence[str]
    texts: list[str]

    def written_in(self, texts: Sequence[str] | None = None) -> str:
        """The HTML with its blanks filled."""
        texts = self.texts if texts is None else texts
        return BLANK.sub(lambda blank: blank[1] + str(escape(texts[int(blank[2])])), self.html)


@dataclass
class Composition:
    filing: Filing
    exhibits: list[Exhibit]
    parts: list[Part]
    patterns: list[str]  # of the printed blocks' names, such as class_book.{class}.payroll.{year}

    def headlines(self) -> list[tuple[str, list[str]]]:
        return [headline for exhibit in self.exhibits for headline in exhibit.headlines]


def chosen_exhibits(filing: Filing, only: Sequence[str]) -> list[Exhibit]:
    """The exhibits with these names or labels; all of them where none is given."""
    chosen = chosen_names(only, [(exhibit.name, exhibit.label) for exhibit in filing.exhibits])
    return [exhibit for exhibit in filing.exhibits if exhibit.name in chosen]


def compose(
    filing: Filing,
    only: Sequence[str] = (),
    advance: Callable[[int, int], None] = lambda *_: None,
    filled: Callable[[list[Part]], None] = lambda parts: None,
) -> Composition:
    """`filled` is given each exhibit's parts as soon as they are ready."""
    composition = Composition(filing, chosen_exhibits(filing, only), [], [])
    pages: list[tuple[Exhibit | None, Page]] = [
        (None, Page("cover", "cover.html", "Cover", False, {}, indexed=False)),
        (None, Page("index", "index.html", "Index", False, {}, indexed=False)),
        *((exhibit, page) for exhibit in composition.exhibits for page in exhibit.pages),
    ]
    if filing.replacements:
        pages.append(
            (None, Page("selections", "selections.html", "Selections and Errata", False, {}))
        )
    packet_limits.check_packet(len(pages), filing.spec.place)

    printer, templates, problems = Printer(filing), Templates(filing.folder), Problems()
    templates.provide(printer.functions())
    templates.globals.update(_shared_context(composition, pages))
    parts = composition.parts
    for exhibit, run in groupby(pages, lambda each: each[0]):
        first = len(parts)
        for _, page in run:
            advance(len(parts), len(pages))
            printer.start(exhibit.name if exhibit else "")
            place, html = exhibit.place if exhibit else filing.spec.place, ""
            if page.pdf is None:
                with problems.collecting():
                    html = templates.fill(page.template, _page_context(exhibit, page), place)
                    packet_limits.check_part(html, place)
            parts.append(Part(page, exhibit, place, sys.intern(html), printer.names, printer.texts))
        if not problems:
            filled(parts[first:])
    problems.raise_if_any()
    composition.patterns = [".".join(block.words) for block in printer.printed_blocks]
    return composition


def _page_context(exhibit: Exhibit | None, page: Page) -> dict[str, Any]:
    about = {"name": "", "label": "", "title": "", "kind": ""}
    if exhibit:
        about = {
            "name": exhibit.name,
            "label": exhibit.label,
            "title": exhibit.title,
            "kind": exhibit.kind.name,
        }
    return {
        "exhibit": about,
        "title": page.title,
        "landscape": page.landscape,
        "notes": exhibit.notes if exhibit and page is exhibit.pages[0] else [],
        **page.context,
    }


def _shared_context(
    composition: Composition, pages: list[tuple[Exhibit | None, Page]]
) -> dict[str, Any]:
    """Plain text and lists only: a template is given nothing that leads to a file."""
    filing, spec = composition.filing, composition.filing.spec
    logo = spec.look and spec.look.logo
    if logo and filing.folder.locate(logo, logo.place).suffix.lower() not in PICTURES:
        raise refuse(logo.place, f"{logo} is not a picture.", "Give a PNG, JPEG or SVG file.")
    return {
        "filing": {
            "filer": str(spec.filer),
            "state": str(spec.state),
            "title": filing.title,
            "effective": long_date(filing.effective),
            "notice": str(spec.notice or ""),
            "logo": str(logo or "").replace("\\", "/"),
            "corrected": filing.corrected,
            "excerpt": len(composition.exhibits) < len(filing.exhibits),
        },
        "groups": spec.groups().rows(),
        "short_groups": spec.groups(short=True).rows(),
        "headlines": composition.headlines(),
        "replacements": [replacement_entry(each) for each in filing.replacements.values()],
        "titles": {page.key: page.title for exhibit in filing.exhibits for page in exhibit.pages},
        "contents": [
            {
                "key": page.key,
                "title": page.listed_as or page.title,
                "exhibit": exhibit.name if exhibit else "",
                "label": exhibit.label if exhibit else "",
            }
            for exhibit, page in pages
            if page.indexed
        ],
    }
