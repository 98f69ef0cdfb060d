"""What a PDF holds that a printed copy of it cannot."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from pikepdf import Pdf

from filing_builder.pdf_pages.printing.objects import annotations_on, entry, inherited, listed
from filing_builder.problems import WarningKind
from filing_builder.problems.catalog.outside_pdfs import (
    PDF_ATTACHMENT,
    PDF_MEDIA,
    PDF_REDACTION,
    PDF_SIGNATURE,
    PDF_XFA,
)

MEDIA = ("/Movie", "/Sound", "/Screen", "/RichMedia", "/3D")


@dataclass(frozen=True)
class Loss:
    kind: WarningKind
    found: str  # the rest of a sentence that starts with the file's name
    assumed: str
    remedy: str = "Look at the page in the packet. If it is wrong, print the file to a new PDF."
    about: str = ""  # tells apart the losses of one kind in one file
    is_total: bool = False  # The pages do not hold the document at all.


def on_pages(numbers: Iterable[int]) -> str:
    *others, last = map(str, sorted(set(numbers)))
    return f"on pages {', '.join(others)} and {last}" if others else f"on page {last}"


def losses_of(pdf: Pdf) -> Iterator[Loss]:
    notes = [(n, note) for n, page in enumerate(pdf.pages, 1) for note in annotations_on(page)]
    if entry(pdf.Root, "/AcroForm", "/XFA") is not None:
        if entry(pdf.Root, "/NeedsRendering") is True:
            found = "is a dynamic XFA form, whose pages only Adobe's programs can draw."
            remedy = "Open it in Adobe Acrobat or Reader, and print it to a new PDF."
            yield Loss(PDF_XFA, found, "Its pages are only placeholders.", remedy, is_total=True)
        else:
            assumed = "Its ordinary pages and fields are used, and its XFA data is not."
            yield Loss(PDF_XFA, "is an XFA form.", assumed)
    fields = [*listed(entry(pdf.Root, "/AcroForm", "/Fields")), *(note for _, note in notes)]
    if any(inherited(f, "/FT") == "/Sig" and inherited(f, "/V") is not None for f in fields):
        yield Loss(
            PDF_SIGNATURE,
            "is digitally signed.",
            "Any picture of the signature is kept, but a copy cannot be validated.",
            "If the regulator needs the signature, file the signed PDF separately as well.",
        )
    attached = [*pdf.attachments] + [
        str(entry(note, "/FS", "/UF") or entry(note, "/FS", "/F") or f"a file on page {number}")
        for number, note in notes
        if entry(note, "/Subtype") == "/FileAttachment"
    ]
    if attached:
        yield Loss(
            PDF_ATTACHMENT,
            f"has files attached to it: {', '.join(attached)}.",
            "Only its pages are used, and the attachments are left out.",
            "If the regulator needs them, file them separately or make each an exhibit.",
        )
    if marked := [n for n, note in notes if entry(note, "/Subtype") == "/Redact"]:
        yield Loss(
            PDF_REDACTION,
            f"has text marked for redaction {on_pages(marked)}, but the marks were never applied.",
            "The marked text is kept, and anyone can read it.",
            "Apply the redactions in your PDF editor, and save the file again.",
        )
    if playing := [n for n, note in notes if str(entry(note, "/Subtype")) in MEDIA]:
        found = f"has sound, video or a 3D model {on_pages(playing)}."
        yield Loss(PDF_MEDIA, found, "At most a still picture of it is kept.")
