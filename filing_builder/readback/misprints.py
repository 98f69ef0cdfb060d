"""Reads every figure off a packet's pages, quickly: with PDFium wherever a page is as built."""

import ctypes
from pathlib import Path

import pypdfium2
from pypdfium2.raw import FPDFText_GetBoundedText

from filing_builder.readback.characters import read_pages
from filing_builder.readback.pdf_file import unreadable
from filing_builder.readback.proof import Claim

_LONGEST = 100


def misprinted(task: tuple[Path, list[Claim]]) -> dict[int, list[str]]:
    """For each page whose figures are not the record's: what is printed in their places."""
    path, claims = task
    try:
        with pypdfium2.PdfDocument(path) as document:
            doubtful = [
                claim for claim in claims if claim.is_edited or not _as_recorded(document, claim)
            ]
    except pypdfium2.PdfiumError as error:
        raise unreadable(path, error) from None
    found = {}
    pages = read_pages(path, (claim.position for claim in doubtful)) if doubtful else ()
    for claim, page in zip(doubtful, pages, strict=True):
        texts = list(map(page.figure_in if claim.is_edited else page.text_in, claim.entry["boxes"]))
        if texts != claim.entry["texts"]:
            found[claim.position] = texts
    return found


def _as_recorded(document: pypdfium2.PdfDocument, claim: Claim) -> bool:
    page = document[claim.position]
    height, characters = page.get_height(), page.get_textpage()
    buffer = (ctypes.c_ushort * _LONGEST)()
    try:
        for text, (left, top, right, bottom) in zip(
            claim.entry["texts"], claim.entry["boxes"], strict=True
        ):
            area = (left + 0.5, height - top - 1.5, right - 0.5, height - bottom + 1)
            length = FPDFText_GetBoundedText(characters.raw, *area, buffer, _LONGEST)
            if bytes(buffer)[: 2 * length].decode("utf-16-le", "replace").strip("\0 ") != text:
                return False
        return True
    finally:
        page.close()
