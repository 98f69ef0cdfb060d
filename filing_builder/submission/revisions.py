"""Lays out what is filed. An amendment's revised pages say so, and its response lists them."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from filing_builder.compare.marked.changed_pages import PageChange, changed_pages
from filing_builder.compiler.filing import Filing
from filing_builder.own_exhibits.response import RESPONSE
from filing_builder.render.layout.form import Form
from filing_builder.render.pages import pages_of
from filing_builder.render.pdf.paging import Pages, Sheet
from filing_builder.spec.as_filed import before_amendment, figures_as_filed
from filing_builder.spec.document import Typed
from filing_builder.spec.model import written_date
from filing_builder.submission.documents import planned_documents, with_rate_information
from filing_builder.system.progress import Progress
from filing_builder.system.task_queue import TaskQueue


class _Revision(NamedTuple):
    key: str
    title: str
    kind: str
    sheet: Sheet | None  # A withdrawn page has none, nor has a form that is not printed.
    stamp: str


@dataclass(frozen=True)
class ToFile:
    pages: Pages
    changes: list[PageChange]  # those of the latest amendment


def pages_to_file(
    filing: Filing, cache: Path, progress: Progress, queue: TaskQueue[Form], watermark: str = ""
) -> ToFile:
    """A page bears the date of the last amendment that changed it."""
    filing = with_rate_information(filing)
    pages = pages_of(filing, cache, progress, queue=queue, watermark=watermark)
    responses = [page for e in filing.exhibits if e.kind is RESPONSE for page in e.pages]
    changes, revisions, stamps = [], [], dict[tuple[str, int], str]()
    for number, amendment in filing.spec.amendments.items():
        packet = filing.folder.locate(before_amendment(number, "pdf"), number.place)
        changes = changed_pages(pages, packet, progress=progress)
        # Each amendment has a response of its own, which is no change to the filing.
        answers = {page.key for page in responses} | set(_responses_as_filed(number))
        against = "the original filing" if number == "1" else f"Amendment {int(number) - 1}"
        changes = [replace(c, against=against) for c in changes if c.key not in answers]
        revisions = [_Revision(c.key, c.title, c.kind, c.sheet, c.stamp) for c in changes]
        revisions += _changed_forms(filing, number)
        stamp = f"Revised {written_date(amendment.date)} (Amendment {number})"
        stamps |= {(each.key, each.sheet.in_form): stamp for each in revisions if each.sheet}
    if responses:
        for page in responses:
            page.context["changed"] = _listed(filing, revisions)
        pages = pages_of(filing, cache, progress, queue=queue, watermark=watermark)
    sheets = {(sheet.part.page.key, sheet.in_form): sheet for sheet in pages.sheets}
    for where, stamp in stamps.items():
        sheets[where].revised = stamp
    for change in changes:
        change.sheet = change.sheet and sheets[change.key, change.sheet.in_form]
    return ToFile(pages, changes)


def beside_the_figures(filing: Filing) -> dict[str, str]:
    """What an amendment keeps of the filing that a packet's record does not have: the checksum of
    each form, and which pages are a response. No figure's name has a space."""
    kept = {
        f"file {exhibit.name}": hashlib.sha256(exhibit.attachment[1]).hexdigest()
        for exhibit in filing.exhibits
        if exhibit.attachment
    }
    keys = [page.key for e in filing.exhibits if e.kind is RESPONSE for page in e.pages]
    return kept | {"response pages": " ".join(keys)}


def _responses_as_filed(number: Typed) -> list[str]:
    return figures_as_filed(number).get("response pages", "").split()


def _changed_forms(filing: Filing, number: Typed) -> Iterator[_Revision]:
    """One that is printed in the packet is among the changed pages already."""
    before, now = figures_as_filed(number), beside_the_figures(filing)
    for exhibit in filing.exhibits:
        was, checksum = (each.get(f"file {exhibit.name}") for each in (before, now))
        if checksum and was != checksum and not exhibit.pages:
            yield _Revision(exhibit.name, exhibit.title, "changed" if was else "new", None, "")


def _listed(filing: Filing, revisions: Sequence[_Revision]) -> list[tuple[str, str, str]]:
    """One row for the pages that have the same title, place and kind of change."""
    documents = [each.document for each in planned_documents(filing)]
    secret = {key for document in documents if document.confidential for key in document.keys}
    rows: dict[tuple[str, str, str], dict[str, None]] = {}
    for each in revisions:
        where, found, page = each.stamp.rpartition("page ")
        if not found or each.stamp == each.title:
            where, page = "", str(each.sheet.in_form + 1) if each.sheet else ""
        title = "Confidential" if each.key in secret else each.title
        rows.setdefault((title, where, each.kind), {})[page.partition(" of ")[0]] = None
    return [
        (title, _pages(where, list(pages)), kind) for (title, where, kind), pages in rows.items()
    ]


def _pages(where: str, numbers: list[str]) -> str:
    """
    >>> _pages("Exhibit 5, ", ["R-1", "R-3", "R-4", "R-5", "RV-6"])
    'Exhibit 5, pages R-1, R-3 to R-5, RV-6'
    >>> [_pages("", each) for each in (["2"], ["9", "10"], [""])]
    ['Page 2', 'Pages 9 to 10', 'All']
    """
    runs: list[list[str]] = []
    for number in numbers:
        if runs and number == re.sub(r"\d+$", lambda n: str(int(n[0]) + 1), runs[-1][-1]):
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    word = ("page" if where else "Page") + "s" * (len(numbers) > 1)
    return f"{where}{word} {', '.join(map(' to '.join, runs))}" if any(numbers) else "All"
