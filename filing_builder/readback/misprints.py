"""Reads every figure off a packet's pages, quickly: with PDFium wherever a page is as built."""

from pathlib import Path

from filing_builder.readback.glyphs import read_glyphs
from filing_builder.readback.legibility import unseen
from filing_builder.readback.pdf_file import open_with_pdfium
from filing_builder.readback.proof import Claim, printed_figures, read_again


def misprinted(task: tuple[Path, list[Claim]]) -> dict[int, list[str]]:
    """What is printed in the figures' places, on each page whose figures are not the record's.

    On a page that was edited, a figure that cannot be seen counts as not printed.
    """
    path, claims = task
    hidden, doubtful = {}, []
    with open_with_pdfium(path) as document:
        for claim in claims:
            page = document[claim.position]
            boxes = claim.entry["boxes"]
            if claim.is_edited or read_glyphs(page).texts_in(boxes) != claim.entry["texts"]:
                doubtful.append(claim)
            if claim.is_edited:
                hidden[claim.position] = unseen(page, boxes)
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
