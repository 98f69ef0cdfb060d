"""Refuses an outside PDF that cannot be filed, and warns of what filing it would lose."""

from collections.abc import Iterator
from io import BytesIO

import pikepdf

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing import Loss, as_printed
from filing_builder.pdf_pages.printing.losses import on_pages
from filing_builder.problems import Problems, refuse
from filing_builder.problems.catalog.outside_pdfs import PDF_CROPPED, PDF_SHRUNK
from filing_builder.record.paper import sheet_for
from filing_builder.spec.document import Typed


def check_pdf(content: bytes, file: Typed, problems: Problems) -> None:
    remedy = "Print it to a new PDF."
    try:
        with pikepdf.open(BytesIO(content), attempt_recovery=False) as pdf:
            if not pdf.pages:
                raise refuse(file.place, f"{file} has no pages.", remedy)
            cropped = [n for n, page in enumerate(pdf.pages) if page.cropbox != page.mediabox]
        printed = as_printed(content)
        losses = [*printed.losses, *_shrunk(printed.pdf), *_cropped(printed.pdf, cropped)]
    except pikepdf.PasswordError:
        raise refuse(file.place, f"{file} needs a password.", remedy) from None
    except (pikepdf.PikepdfError, RuntimeError):  # PDFium's errors are of the second kind.
        raise refuse(file.place, f"{file} is damaged, or not a PDF.", remedy) from None
    for loss in losses:
        found = f"{file} {loss.found}"
        if loss.is_total:
            raise refuse(file.place, f"{found} {loss.assumed}", loss.remedy)
        about = f"{file}/{loss.about}"
        problems.warn(loss.kind, about, file.place, found, loss.assumed, loss.remedy)


def _shrunk(printed: bytes) -> Iterator[Loss]:
    scales = {}
    with pikepdf.open(BytesIO(printed)) as pdf:
        for number, page in enumerate(pdf.pages, 1):
            box, unit = pikepdf.Rectangle(page.mediabox), float(page.obj.get("/UserUnit", 1))
            scales[number] = sheet_for(box.width * unit, box.height * unit)[1]
    if large := [number for number, scale in scales.items() if scale < PDF_SHRUNK["least"]]:
        yield Loss(
            PDF_SHRUNK,
            f"has paper far larger than US Letter {on_pages(large)}.",
            f"It is shrunk to {min(scales.values()):.0%} of its size, and may be hard to read.",
        )


def _cropped(printed: bytes, positions: list[int]) -> Iterator[Loss]:
    """Cropping a page hides what lies outside the crop, but does not remove it."""
    if not positions:
        return
    hiding = []
    with open_pdfium(printed) as document:
        for position in positions:
            page = document[position]
            text, (left, bottom, right, top) = page.get_textpage(), page.get_mediabox()
            if any(
                run[2] < left or run[0] > right or run[3] < bottom or run[1] > top
                for run in map(text.get_rect, range(text.count_rects()))
            ):
                hiding.append(position + 1)
            page.close()
    if hiding:
        yield Loss(
            PDF_CROPPED,
            f"has text that was cropped away {on_pages(hiding)}.",
            "That text does not print, but it can be recovered from the packet.",
            "If it must not be filed, remove it in your PDF editor.",
        )
