"""Reads every figure off a packet's pages, quickly: with PDFium wherever a page is as built."""

import ctypes
from pathlib import Path
from typing import Any

from pypdfium2.raw import FPDFText_GetBoundedText

from filing_builder.readback.legibility import unseen
from filing_builder.readback.pdf_file import open_with_pdfium
from filing_builder.readback.proof import Claim, printed_figures, read_again

_LONGEST = 100


def misprinted(task: tuple[Path, list[Claim]]) -> dict[int, list[str]]:
    """For each page whose figures are not the record's: what is printed in their places.

    A figure that cannot be seen counts as not printed.
    """
    path, claims = task
    hidden, doubtful = {}, []
    with open_with_pdfium(path) as document:
        for claim in claims:
            page = document[claim.position]
            if claim.is_edited or not _as_recorded(page, claim):
                doubtful.append(claim)
            if claim.is_edited or not claim.was_seen:
                hidden[claim.position] = unseen(page, claim.entry["boxes"])
            page.close()
    reread = {c.position: printed_figures(c, page) for c, page in read_again(path, doubtful)}
    found = {}
    for claim in claims:
        position, entry = claim.position, claim.entry
        texts = list(reread.get(position, entry["texts"]))
        for n in hidden.get(position, ()):
            texts[n] = "" if texts[n] == entry["texts"][n] else texts[n]
        if texts != entry["texts"]:
            found[position] = texts
    return found


def _as_recorded(page: Any, claim: Claim) -> bool:
    height, characters = page.get_height(), page.get_textpage()
    buffer = (ctypes.c_ushort * _LONGEST)()
    for text, (left, top, right, bottom) in zip(
        claim.entry["texts"], claim.entry["boxes"], strict=True
    ):
        area = (left + 0.5, height - top - 1.5, right - 0.5, height - bottom + 1)
        length = FPDFText_GetBoundedText(characters.raw, *area, buffer, _LONGEST)
        if bytes(buffer)[: 2 * length].decode("utf-16-le", "replace").strip("\0 ") != text:
            return False
    return True
