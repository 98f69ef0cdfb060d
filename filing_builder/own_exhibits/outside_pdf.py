"""A PDF from another program, placed in the packet as an exhibit."""

from filing_builder.drafting.exhibit import Exhibit, Method, Page
from filing_builder.drafting.kind import Kind
from filing_builder.problems import refuse
from filing_builder.spec.document import folder_of
from filing_builder.spec.fields import File
from filing_builder.spec.model import ExhibitSpec


class OutsidePdf(ExhibitSpec):
    file: File
    """The PDF. Each page is set on US Letter as a viewer would print it, and shrunk if the stamps
    need the room."""


def state(exhibit: Exhibit, spec: OutsidePdf) -> None:
    # The PDF libraries are slow to load, and most filings have no outside PDF.
    from filing_builder.own_exhibits.outside_pdf_checks import check_pdf

    if spec.notes or spec.orientation:
        raise refuse(spec.place, "An outside PDF takes no notes or orientation.", "Remove them.")
    content = folder_of(spec.file).read(spec.file, spec.file.place)
    check_pdf(content, spec.file, exhibit.draft.problems)
    exhibit.pages.append(Page(f"{exhibit.name}.pdf", "", exhibit.title, False, {}, pdf=content))


METHOD = Method(Kind("pdf", "", OutsidePdf), state)
