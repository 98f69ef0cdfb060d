"""Proves a page against its record, from the characters and the ink that are printed on it."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from filing_builder.pdf_pages.ink.run_ons import may_be_completed
from filing_builder.pdf_pages.ink.troubles import RUN_ON
from filing_builder.readback.characters import PageText, read_pages
from filing_builder.readback.glyphs import Glyphs, glyphs_of, read_glyphs
from filing_builder.readback.legibility import illegible, unseen
from filing_builder.readback.page_matching import Finding, edited
from filing_builder.readback.pdf_file import open_with_pdfium
from filing_builder.record.entries import PageEntry

Fault = tuple[str, str]  # a sentence, and the name of the figure that it is about, if any
_TYPED_DIGITS = re.compile(r"\d\[figure\]|\[figure\]\d")


class Claim(NamedTuple):
    position: int
    entry: PageEntry
    is_edited: bool
    has_typed_digits: bool = False  # The wording of its part has digits against a figure.


def types_digits(entry: PageEntry) -> bool:
    """Whether the narrative or template itself puts digits against a figure, as in `20{{ yy }}`."""
    lines = [*entry["wording"], *(line for _, line in entry.get("more_wording", []))]
    return any(map(_TYPED_DIGITS.search, lines))


def prove(task: tuple[Path, list[Claim], dict[str, int]]) -> list[Finding]:
    """The last part of the task is the page on which each part of the packet really starts.

    PDFium reads every page. One that was edited or seems wrong is read again with pdfplumber, which
    is slower, but does not merge characters that lie on one another.
    """
    path, claims, starts = task
    hidden, doubtful = {}, []
    with open_with_pdfium(path) as document:
        for claim in claims:
            page = document[claim.position]
            glyphs, boxes = read_glyphs(page), claim.entry["boxes"]
            if claim.is_edited or _seems_wrong(claim.entry, glyphs, starts):
                doubtful.append(claim)
            run_ons = (
                n
                for n in glyphs.run_ons(boxes)
                if not (claim.has_typed_digits and may_be_completed(claim.entry["texts"][n]))
            )
            hidden[claim.position] = dict.fromkeys(run_ons, RUN_ON) | unseen(page, boxes)
            page.close()
    reread = {
        claim.position: (
            printed_figures(claim, text),
            list(_page_faults(claim.entry, glyphs_of(text), starts)),
        )
        for claim, text in read_again(path, doubtful)
    }
    findings = []
    for claim in claims:
        entry = claim.entry
        printed, faults = reread.get(claim.position, (entry["texts"], []))
        faults = [*_figure_faults(entry, printed, hidden[claim.position]), *faults]
        findings += [Finding(claim.position + 1, entry["stamp"], *fault) for fault in faults]
        if claim.is_edited and all(map(_is_alike, printed, entry["texts"])):
            findings.append(edited(claim.position, entry))
    return findings


def read_again(path: Path, claims: list[Claim]) -> Iterator[tuple[Claim, PageText]]:
    if claims:
        yield from zip(claims, read_pages(path, [claim.position for claim in claims]), strict=True)


def printed_figures(claim: Claim, page: PageText) -> list[str]:
    return list(map(page.figure_in if claim.is_edited else page.text_in, claim.entry["boxes"]))


def _is_alike(printed: str, recorded: str) -> bool:
    """A style may set a date in capitals."""
    return printed.casefold() == recorded.casefold()


def _seems_wrong(entry: PageEntry, page: Glyphs, starts: dict[str, int]) -> bool:
    return page.texts_in(entry["boxes"]) != entry["texts"] or any(_page_faults(entry, page, starts))


def _figure_faults(entry: PageEntry, printed: list[str], hidden: dict[int, str]) -> Iterator[Fault]:
    for n, (name, text) in enumerate(zip(entry["names"], entry["texts"], strict=True)):
        if not _is_alike(printed[n], text):
            yield (
                f"{name} should be {text}, but the page has {printed[n] or 'nothing there'}.",
                name,
            )
        elif n in hidden and text:
            yield f"{name} ({text}) {hidden[n]}.", name


def _page_faults(entry: PageEntry, page: Glyphs, starts: dict[str, int]) -> Iterator[Fault]:
    numbers = page.texts_in([box for _, _, box in entry["index"]])
    untrue = [
        f"The index gives page {printed or 'none'} for {key}, which is on page {true}."
        for (key, recorded, _), printed in zip(entry["index"], numbers, strict=True)
        if printed != (true := str(starts.get(key, recorded)))
    ]
    if untrue:
        yield untrue[0] + (f" {len(untrue) - 1} more entries are wrong." if untrue[1:] else ""), ""
    if not entry["key"].endswith(".pdf"):  # An outside page's look is not checked.
        yield from ((found, "") for found in illegible(page))
