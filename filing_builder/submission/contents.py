"""The files of a package, and the list that says what each one is."""

import csv
import hashlib
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from filing_builder.compare.marked.changed_pages import PageChange
from filing_builder.compare.marked.copies import marked_copies
from filing_builder.compiler.filing import Filing
from filing_builder.problems import Place, refuse
from filing_builder.render.documents import documents_of
from filing_builder.render.layout.form import Form
from filing_builder.render.pdf.binding import bind
from filing_builder.render.pdf.paging import Pages
from filing_builder.submission import documents
from filing_builder.submission.documents import Planned
from filing_builder.system.csv_output import as_text, table_bytes
from filing_builder.system.progress import Progress
from filing_builder.system.task_queue import TaskQueue

CONTENTS = "Contents.csv"
HEADS = ("file", "what it is", "confidential", "bytes", "sha256")
LONGEST_NAME = 120  # Windows allows a whole path 260 characters.


@dataclass(frozen=True)
class Attachment:
    title: str
    about: str
    content: bytes
    is_confidential: bool = False
    ending: str = ".pdf"
    has_record: bool = False


def attachments(
    pages: Pages,
    changes: Sequence[PageChange],
    cache: Path,
    progress: Progress,
    queue: TaskQueue[Form],
) -> list[Attachment]:
    filing = pages.composition.filing
    planned = documents.planned_documents(filing)
    made = documents_of(pages, [each.document for each in planned], cache, progress, queue)
    copies = marked_copies(pages, _to_mark(pages, planned, changes), cache, progress, queue)
    found = []
    for done, (each, own) in enumerate(zip(planned, made, strict=True)):
        progress("Writing documents", done, len(made))
        title, is_secret = each.document.title, each.document.confidential
        found.append(Attachment(title, each.about, bind(own), is_secret, has_record=True))
    about = "The changed manual pages, with old values struck through and new ones underlined"
    is_secret = documents.is_confidential(filing, documents.COMPANY_PAGES)
    found += [Attachment(title, about, pdf, is_secret) for title, pdf in copies.items()]
    return found + _forms(filing)


def _to_mark(
    pages: Pages, planned: Sequence[Planned], changes: Sequence[PageChange]
) -> dict[str, list[PageChange]]:
    """A company's marked copy is as confidential as its rate pages, and has no other secrets."""
    filing = pages.composition.filing
    own = [each.document for each in planned if each.name == documents.COMPANY_PAGES]
    shown = {key for document in own for key in document.keys}
    changes = [c for c in changes if c.manual and (c.key in shown or c.kind == "withdrawn")]
    current = [page.manual for exhibit in filing.exhibits for page in exhibit.pages]
    names = documents.companies([*(change.manual for change in changes), *current])
    still_filed = documents.companies(current)
    return {
        documents.title_of(filing, documents.COMPANY_PAGES, "Rate Pages", name, "Marked"): [
            change
            for change in changes
            if change.manual and change.manual.company in (key, *[""] * (key in still_filed))
        ]
        for key, name in names.items()
    }


def _forms(filing: Filing) -> list[Attachment]:
    return [
        Attachment(
            documents.title_of(filing, exhibit.name, exhibit.title),
            "The state's form, filled in",
            content,
            documents.is_confidential(filing, exhibit.name),
            ending,
        )
        for exhibit in filing.exhibits
        if exhibit.attachment
        for ending, content in [exhibit.attachment]
    ]


def by_file_name(given: Sequence[Attachment], draft: bool, place: Place) -> dict[str, Attachment]:
    """A draft says so in its name too, since a form has no watermark."""
    named: dict[str, Attachment] = {}
    for each in given:
        name = "DRAFT " * draft + file_name(each.title) + each.ending
        if name.lower() in map(str.lower, named):
            found = f"Two documents would both be written as {name}."
            raise refuse(place, found, "Give one of them another title.")
        named[name] = each
    return named


def file_name(title: str) -> str:
    """
    >>> [file_name(t) for t in ("Workers' Rates: A/B, Inc.", "../x", "Con", "=?")]
    ["Workers' Rates A B, Inc", 'x', 'Con Document', 'Document']
    """
    name = " ".join(re.sub(r"[^\w.,'&() -]", " ", title.replace("’", "'")).split())
    if len(name) > LONGEST_NAME:  # Its end tells one company's from another's.
        name = f"{name[: LONGEST_NAME // 2]}~{name[-LONGEST_NAME // 2 :]}"
    name = name.strip(". -")
    is_reserved = re.fullmatch(r"(?i)|con|prn|aux|nul|com\d|lpt\d", name)
    return f"{name} Document".strip() if is_reserved else name


def list_of(files: dict[str, Attachment]) -> bytes:
    rows = [
        (
            name,
            as_text(each.about),
            "yes" if each.is_confidential else "no",
            len(each.content),
            hashlib.sha256(each.content).hexdigest(),
        )
        for name, each in files.items()
    ]
    return table_bytes([HEADS, *rows])


def listed_before(folder: Path) -> list[str]:
    """The files of an earlier package in the folder. Any others there are the filer's."""
    with suppress(OSError, csv.Error):
        lines = (folder / CONTENTS).read_text("utf-8-sig", "replace").splitlines()
        listed = {row[0] for row in csv.reader(lines) if row}
        return sorted(path.name for path in folder.iterdir() if path.name in listed)
    return []
