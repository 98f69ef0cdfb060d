"""Which pages of a filing differ from those of an earlier one, given as a folder or a packet."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Literal

from filing_builder.compare.sides.both_sides import Sides
from filing_builder.compare.sides.editions import Edition, of_packet
from filing_builder.compare.sides.passages import merged
from filing_builder.compiler.filing import PathName, load
from filing_builder.drafting.exhibit import CONTINUED, ManualPage
from filing_builder.readback.packet import record_of
from filing_builder.readback.pdf_file import open_pdf
from filing_builder.record.naming import COMPUTED
from filing_builder.render.html.composition import Part, compose
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.html.wording import more_wording, not_figures, shape, wording
from filing_builder.render.pdf.paging import Pages, Sheet
from filing_builder.render.pdf.record_writing import heading
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.system.progress import Progress, quietly
from filing_builder.values.dates import long_date


@dataclass
class Content:
    """What a part says, or what all the parts of one long table say."""

    lines: list[str] = field(default_factory=list)  # its wording
    figures: dict[str, str] = field(default_factory=dict)


@dataclass
class OldPart:
    title: str
    stamp: str
    manual: ManualPage | None
    content: Content


@dataclass
class Difference:
    """How a part differs. An entry that only moved to the next page of its table is not new."""

    earlier: Content  # the whole table, as it was
    lost_lines: list[str]
    lost_rows: dict[str, list[tuple[str, str]]]  # by the row's label, each figure's label and text


@dataclass
class PageChange:
    kind: Literal["changed", "new", "withdrawn"]
    key: str
    title: str
    stamp: str  # such as "Exhibit 5, Alder Mutual, page R-3"
    manual: ManualPage | None
    sheet: Sheet | None  # A withdrawn page has none.
    difference: Difference
    against: str  # what the page is compared with, such as "Amendment 1"


def changed_pages(
    pages: Pages, old: PathName, allow: Iterable[PathName] = (), progress: Progress = quietly
) -> list[PageChange]:
    """The exhibits' pages that changed or are new, in order, and then those that are withdrawn.

    What is stamped in the margins, such as the effective date, is not compared.
    """
    path = Path(old)
    is_folder = path.is_dir() or path.name == SPECIFICATION
    edition, before = _of_folder(path, allow) if is_folder else _of_packet(path, progress)
    now = {part.page.key: _content(part) for part in pages.composition.parts if part.exhibit}
    old_tables = _tables({key: part.content for key, part in before.items()})
    new_tables, labels = _tables(now), Sides(edition, edition)
    against = f"the filing effective {long_date(date.fromisoformat(edition.heading['effective']))}"

    def difference(key: str) -> Difference:
        was, table = before[key].content if key in before else Content(), new_tables[_table(key)]
        kept = set(table.lines)
        lost = {name: text for name, text in was.figures.items() if name not in table.figures}
        lost_lines = [line for line in was.lines if line.strip() and line not in kept]
        return Difference(old_tables[_table(key)], lost_lines, _in_rows(lost, labels))

    changes = []
    for sheet in pages.sheets:
        page, key = sheet.part.page, sheet.part.page.key
        if key in now and (key not in before or _differs(sheet, now[key], before[key])):
            kind: Literal["changed", "new"] = "changed" if key in before else "new"
            about = (page.title, sheet.stamp, page.manual)
            changes.append(PageChange(kind, key, *about, sheet, difference(key), against))
    return changes + [
        PageChange(
            "withdrawn", key, was.title, was.stamp, was.manual, None, difference(key), against
        )
        for key, was in before.items()
        if key not in now
    ]


def _differs(sheet: Sheet, now: Content, old: OldPart) -> bool:
    """Where only figures change, the sheets of the part that have none of them are as they were."""
    was, manual = old.content, sheet.part.page.manual
    if manual and old.manual and manual.company_name != old.manual.company_name:
        return True
    if was.lines != now.lines or was.figures.keys() != now.figures.keys():
        return True
    return was.figures != now.figures and any(
        was.figures.get(name, text) != text for name, text, _ in sheet.figures()
    )


def _content(part: Part) -> Content:
    words, names = not_figures(part), list(part.names)
    figures = {
        names[number]: part.texts[number]
        for number in shape(part.html).printed
        if number < len(names) and number not in words and names[number][0] != PAGE_NUMBER
    }
    return Content(merged(wording(part), more_wording(part, words)), figures)


def _of_folder(path: Path, allow: Iterable[PathName]) -> tuple[Edition, dict[str, OldPart]]:
    """Nothing is laid out, so a page is known by its title and not by its number."""
    composition = compose(load(path, allow=allow))
    return Edition(heading(composition, 0)), {
        page.key: OldPart(page.title, page.full_title, page.manual, _content(part))
        for part in composition.parts
        if part.exhibit
        for page in [part.page]
    }


def _of_packet(path: Path, progress: Progress) -> tuple[Edition, dict[str, OldPart]]:
    """The figures are read from the pages."""
    file, parts = open_pdf(path), dict[str, OldPart]()
    edition = of_packet(file, record_of(file), None, progress)
    for entry in edition.pages.values():
        if entry["exhibit"]:
            manual = ManualPage(*entry["manual"]) if "manual" in entry else None
            first = OldPart(entry["title"], entry["stamp"], manual, Content())
            content = parts.setdefault(entry["key"], first).content
            content.lines += merged(entry["wording"], entry.get("more_wording", []))
            content.figures.update({name: edition.figures[name] for name in entry["names"]})
    return edition, parts


def _table(key: str) -> str:
    return key.partition(CONTINUED)[0]


def _tables(parts: dict[str, Content]) -> dict[str, Content]:
    tables: dict[str, Content] = defaultdict(Content)
    for key, content in parts.items():
        tables[_table(key)].lines += content.lines
        tables[_table(key)].figures.update(content.figures)
    return tables


def _in_rows(figures: dict[str, str], labels: Sides) -> dict[str, list[tuple[str, str]]]:
    rows = defaultdict(list)
    for name, text in figures.items():
        named = labels.printed_name(name)
        label = named.label.removeprefix("Proposed ")  # It was proposed when it was filed.
        if "class" in dict(labels.parse(name)[1]):  # The page itself names the company and tier.
            rows[labels.key_label(name, "class")].append((label, text))
        elif not name.endswith(COMPUTED):
            rows[named.row].append((", ".join(filter(None, (label, named.column))), text))
    return rows
