"""Finds additions to a packet that leave its pages alone, but make a viewer show something else."""

from collections.abc import Iterator

from pikepdf import Pdf

from filing_builder.pdf_pages.printing.objects import annotations_on, entry, listed, numbers

_ONLY_LEAD = (None, "/GoTo", "/URI")  # kinds of action that change no page
_PARTS_OF_PAPER = ("/ViewArea", "/ViewClip", "/PrintArea", "/PrintClip")


def additions(pdf: Pdf) -> Iterator[str]:
    """A sentence for each addition. No release has built a packet with any of them."""
    if entry(pdf.Root, "/AcroForm", "/XFA") is not None:
        yield "An XFA form was added, which Adobe's programs may show in place of the pages."
    if "/Collection" in pdf.Root:
        yield "The file was made a portfolio, which may open at another document."
    if listed(entry(pdf.Root, "/OCProperties", "/OCGs")):
        yield "Layers were added, which can hide parts of a page."
    if _has_scripts(pdf):
        yield "A script or action was added, which can change what a viewer shows."
    boxes = {str(entry(pdf.Root, "/ViewerPreferences", key)) for key in _PARTS_OF_PAPER}
    if any(
        numbers(page.obj[box]) != numbers(page.mediabox)
        for box in boxes & {"/TrimBox", "/BleedBox", "/ArtBox"}
        for page in pdf.pages
        if box in page.obj
    ):
        yield "The file was set to show or print only a part of a page."


def _has_scripts(pdf: Pdf) -> bool:
    links = [note for page in pdf.pages for note in annotations_on(page)]
    actions = [entry(pdf.Root, "/OpenAction"), *(entry(link, "/A") for link in links)]
    return (
        entry(pdf.Root, "/Names", "/JavaScript") is not None
        or any(entry(each, "/AA") for each in (pdf.Root, *(p.obj for p in pdf.pages), *links))
        or any(
            entry(action, "/S") not in _ONLY_LEAD or entry(action, "/Next") is not None
            for action in actions
        )
    )
