"""Decides which documents a package has, and which pages go in each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from filing_builder.compiler.filing import Filing, compile_document
from filing_builder.drafting.exhibit import Exhibit, ManualPage, Page
from filing_builder.render.documents import Document
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.model import USUAL_DOCUMENTS

COMPANY_PAGES, WHOLE_MANUAL, SUPPORTING_EXHIBITS = USUAL_DOCUMENTS
RATE_INFORMATION = "rate_information"
# An exhibit of one of these kinds is a document by itself.
_ALONE = {
    "response": "The response to objections",
    "letter": "A letter",
    "narrative": "A memorandum",
    RATE_INFORMATION: "The rate information for each company and overall",
}


@dataclass(frozen=True)
class Planned:
    name: str  # by which the filer refers to it under `documents`
    document: Document
    about: str


def with_rate_information(filing: Filing) -> Filing:
    """A filing that rates a book has the sheet in its package, though it does not ask for it."""
    kinds = [exhibit.kind.name for exhibit in filing.exhibits]
    if kinds.count("premium_impact") != 1 or RATE_INFORMATION in (*kinds, *filing.spec.exhibits):
        return filing
    sheet, exhibits, document = Section(), Section(filing.spec.exhibits), Section(filing.document)
    sheet.place = exhibits.place = document.place = place = filing.spec.place
    exhibits[Typed(RATE_INFORMATION, place)] = sheet
    document[Typed("exhibits", place)] = exhibits
    completed = compile_document(document, filing.folder, filing.problems)
    return replace(completed, document=filing.document)


def companies(pages: Sequence[ManualPage | None]) -> dict[str, str]:
    """The keys and names of the companies that have manual pages. A lone filer has neither."""
    manual = list(filter(None, pages))
    named = {each.company: each.company_name for each in manual if each.company}
    return named or ({"": ""} if manual else {})


def title_of(filing: Filing, name: str, usual: str, *more: str) -> str:
    """The title of the filer's document of that name, with such things as a company's name."""
    given = next((each.title for key, each in filing.spec.documents.items() if key == name), None)
    title = " - ".join(filter(None, (given or usual, *more)))
    return f"{title} (Confidential)" if is_confidential(filing, name) else title


def is_confidential(filing: Filing, name: str) -> bool:
    """Whether the document of that name is, or the exhibit of that name is in one that is."""
    documents = filing.spec.documents.items()
    return any(each.confidential and name in (key, *each.exhibits) for key, each in documents)


def planned_documents(filing: Filing) -> list[Planned]:
    """The filer's own documents take their exhibits out of the usual ones, except that the manual
    stays whole. A confidential document's pages are in no other."""
    own = list(_own(filing))
    taken = {key for each in own for key in each.document.keys}
    free = [e for e in filing.exhibits if any(page.key not in taken for page in e.pages)]
    alone = [
        _planned(filing, e.name, e.title, e.pages, _ALONE[e.kind.name])
        for e in free
        if e.kind.name in _ALONE and not (e.kind.name == "narrative" and e.label)
    ]
    names = {each.name for each in alone}
    rest = [page for e in free if e.name not in names for page in e.pages if not page.manual]
    about = "The exhibits that support the rates"
    supporting = _planned(filing, SUPPORTING_EXHIBITS, "Supporting Exhibits", rest, about, True)
    documents = [*alone, *_manual(filing), supporting, *own]
    secret = {k for each in documents if each.document.confidential for k in each.document.keys}
    secret |= {p.key for e in filing.exhibits if is_confidential(filing, e.name) for p in e.pages}
    for position, each in enumerate(documents):
        if not each.document.confidential:
            keys = [key for key in each.document.keys if key not in secret]
            documents[position] = replace(each, document=replace(each.document, keys=keys))
    return [each for each in documents if each.document.keys]


def _own(filing: Filing) -> Iterator[Planned]:
    exhibits: dict[str, Exhibit] = {exhibit.name: exhibit for exhibit in filing.exhibits}
    for name, given in filing.spec.documents.items():
        names = dict.fromkeys(given.exhibits or [name] * (name not in USUAL_DOCUMENTS))
        if held := [exhibits[each] for each in names]:
            title = held[0].title if len(held) == 1 else name.replace("_", " ").title()
            pages = [page for exhibit in held for page in exhibit.pages]
            pages *= not (len(held) == 1 and held[0].attachment)  # The form is its own document.
            about = "; ".join(exhibit.title for exhibit in held)
            yield _planned(filing, name, title, pages, about, front=len(held) > 1)


def _manual(filing: Filing) -> Iterator[Planned]:
    pages = [page for exhibit in filing.exhibits for page in exhibit.pages if page.manual]
    for key, name in companies([page.manual for page in pages]).items():
        own = [page for page in pages if page.manual and page.manual.company in ("", key)]
        about = f"The rate pages of {name or filing.spec.filer}"
        yield _planned(filing, COMPANY_PAGES, "Rate Pages", own, about, company_name=name)
    about = "The whole manual, with a cover and an index"
    yield _planned(filing, WHOLE_MANUAL, "Rate Manual", pages, about, front=True)


def _planned(
    filing: Filing,
    name: str,
    usual_title: str,
    pages: Sequence[Page],
    about: str,
    front: bool = False,
    company_name: str = "",
) -> Planned:
    title, keys = title_of(filing, name, usual_title, company_name), [page.key for page in pages]
    confidential = is_confidential(filing, name)
    return Planned(name, Document(title, keys, front or confidential, confidential), about)
