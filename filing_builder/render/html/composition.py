"""Fills the templates: the cover, the index, every exhibit's pages, and the list of selections."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from markupsafe import escape

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit, Page
from filing_builder.drafting.overrides import Replacement
from filing_builder.problems import Place, Problems, chosen_names, refuse
from filing_builder.render import packet_limits
from filing_builder.render.html.sandbox import Templates
from filing_builder.render.html.template_functions import WITHHELD, Printer, replacement_entry
from filing_builder.values.dates import long_date

PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg")
BLANK = re.compile(r'(<data value="(\d+)"[^>]*>)(?=</data>)')
Listed = tuple[Exhibit | None, Page]  # The cover, the index and the selections have no exhibit.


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
    rules: Mapping[int, float] = field(default_factory=dict)  # those of a marked copy
    # What its layout leaves out besides `texts`, so that parts which look alike can share it.
    words: Sequence[str] = ()
    charts: Sequence[str] = ()

    def written_in(self) -> str:
        return with_texts(self.html, self.texts)


def with_texts(html: str, texts: Sequence[str]) -> str:
    """The HTML with its blanks filled."""
    written = {text: str(escape(text)) for text in set(texts)}
    return BLANK.sub(lambda blank: blank[1] + written[texts[int(blank[2])]], html)


@dataclass
class Composition:
    """What one PDF holds: the packet, or a document that has some of its pages."""

    filing: Filing
    title: str
    watermark: str
    exhibits: list[Exhibit]
    replacements: list[Replacement]
    results: list[tuple[str, list[str]]]  # the headlines
    withheld: frozenset[str] = frozenset()  # the names of the exhibits that it must not tell of
    parts: list[Part] = field(default_factory=list)
    # The patterns of the printed blocks' names, such as class_book.{class}.payroll.{year}.
    patterns: list[str] = field(default_factory=list)

    def headlines(self) -> list[tuple[str, list[str]]]:
        return self.results

    def with_front(self, pages: Sequence[Listed]) -> list[Listed]:
        """Adds the cover, the index, and the list of selections."""
        selections = Page("selections", "selections.html", "Selections and Errata", False, {})
        return [
            (None, Page("cover", "cover.html", "Cover", False, {}, indexed=False)),
            (None, Page("index", "index.html", "Index", False, {}, indexed=False)),
            *pages,
            *([(None, selections)] if self.replacements else []),
        ]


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
    """The packet. `filled` is given each template's parts as soon as they are all ready."""
    exhibits = chosen_exhibits(filing, only)
    headlines = [headline for exhibit in exhibits for headline in exhibit.headlines]
    replacements = list(filing.replacements.values())
    packet = Composition(filing, filing.title, filing.watermark, exhibits, replacements, headlines)
    pages = [(exhibit, page) for exhibit in exhibits for page in exhibit.pages]
    listed = packet.with_front(pages)
    fill(packet, listed, listed, advance, filled)
    return packet


def fill(
    composition: Composition,
    pages: Sequence[Listed],
    in_packet: Sequence[Listed],
    advance: Callable[[int, int], None] = lambda *_: None,
    filled: Callable[[list[Part]], None] = lambda parts: None,
) -> None:
    """Gives the composition its parts. An exhibit may cite any page `in_packet`."""
    filing, parts = composition.filing, composition.parts
    packet_limits.check_packet(len(pages), filing.spec.place)
    elsewhere = {page.key for _, page in in_packet} - {page.key for _, page in pages}
    printer = Printer(filing, composition.withheld, elsewhere)
    templates, problems = Templates(filing.folder), Problems()
    templates.provide(printer.functions())
    templates.globals.update(_shared_context(composition, in_packet))
    own_index = {"contents": _contents(pages, composition.withheld)}
    to_come = Counter(page.template for _, page in pages)
    for exhibit, page in pages:
        advance(len(parts), len(pages))
        printer.start(exhibit.name if exhibit else "")
        place, html = exhibit.place if exhibit else filing.spec.place, ""
        if page.pdf is None:
            with problems.collecting():
                context = _page_context(exhibit, page) | ({} if exhibit else own_index)
                html = templates.fill(page.template, context, place)
                packet_limits.check_part(html, place)
        parts.append(Part(page, exhibit, place, sys.intern(html), printer.names, printer.texts))
        to_come[page.template] -= 1
        if not (to_come[page.template] or problems):
            filled([part for part in parts if part.page.template == page.template])
    problems.raise_if_any()
    composition.patterns = [".".join(block.words) for block in printer.printed_blocks]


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


def _shared_context(composition: Composition, pages: Sequence[Listed]) -> dict[str, Any]:
    """Plain text and lists only: a template is given nothing that leads to a file."""
    filing, spec = composition.filing, composition.filing.spec
    withheld = composition.withheld
    logo = spec.look and spec.look.logo
    if logo and filing.folder.locate(logo, logo.place).suffix.lower() not in PICTURES:
        raise refuse(logo.place, f"{logo} is not a picture.", "Give a PNG, JPEG or SVG file.")
    return {
        "filing": {
            "filer": str(spec.filer),
            "state": str(spec.state),
            "title": filing.title,
            "document": composition.title if composition.title != filing.title else "",
            "effective": long_date(filing.effective),
            "notice": str(spec.notice or ""),
            "logo": str(logo or "").replace("\\", "/"),
            "corrected": filing.corrected,
            "excerpt": len(composition.exhibits) < len(filing.exhibits),
        },
        "groups": spec.groups().rows(),
        "short_groups": spec.groups(short=True).rows(),
        "headlines": composition.headlines(),
        "replacements": [replacement_entry(each) for each in composition.replacements],
        "titles": {
            page.key: WITHHELD if exhibit.name in withheld else page.title
            for exhibit in filing.exhibits
            for page in exhibit.pages
        },
        "contents": _contents(pages, withheld),
    }


def _contents(pages: Sequence[Listed], withheld: frozenset[str]) -> list[dict[str, str]]:
    return [
        {
            "key": page.key,
            "title": WITHHELD if name in withheld else page.listed_as or page.full_title,
            "exhibit": name,
            "label": exhibit.label if exhibit else "",
        }
        for exhibit, page in pages
        if page.indexed
        for name in [exhibit.name if exhibit else ""]
    ]
