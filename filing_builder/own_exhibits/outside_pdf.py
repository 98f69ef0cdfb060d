"""A PDF from another program, placed in the packet as an exhibit."""

from io import BytesIO

from filing_builder.drafting.exhibit import Exhibit, Method, Page
from filing_builder.drafting.kind import Kind
from filing_builder.problems import refuse
from filing_builder.spec.document import folder_of
from filing_builder.spec.fields import File
from filing_builder.spec.model import ExhibitSpec


class OutsidePdf(ExhibitSpec):
    file: File
    """The PDF. Each page is set on US Letter, and shrunk if the stamps need the room."""


def state(exhibit: Exhibit, spec: OutsidePdf) -> None:
    import pikepdf

    if spec.notes or spec.orientation:
        raise refuse(spec.place, "An outside PDF takes no notes or orientation.", "Remove them.")
    content = folder_of(spec.file).read(spec.file, spec.file.place)
    try:
        with pikepdf.open(BytesIO(content), attempt_recovery=False) as pdf:
            trouble = "" if pdf.pages else "has no pages"
    except pikepdf.PasswordError:
        trouble = "needs a password"
    except pikepdf.PdfError:
        trouble = "is damaged, or not a PDF"
    if trouble:
        raise refuse(spec.file.place, f"{spec.file} {trouble}.", "Print it to a new PDF.")
    exhibit.pages.append(Page(f"{exhibit.name}.pdf", "", exhibit.title, False, {}, pdf=content))


METHOD = Method(Kind("pdf", "", OutsidePdf), state)
