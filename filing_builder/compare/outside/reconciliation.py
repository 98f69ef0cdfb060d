"""The last check before "No differences": both sides must have the same text, piece for piece.

It counts the text as it was before anything was taken for a row, a head or a chart, so nothing
that the reader overlooked can pass.
"""

import re
from collections import Counter

from filing_builder.compare.outside.findings import Findings, pieces
from filing_builder.compare.outside.label_forms import plain, spelling
from filing_builder.pdf_pages.reading.content import Page, Passage


def reconcile(
    findings: Findings, old: list[Page], new: list[Page], pages: dict[Page, Page]
) -> None:
    for difference in findings.slight:
        findings.reword(*difference)
    for page, partner in pages.items():
        if not (_is_counted(partner, old) and _is_counted(page, new)):
            _compare_numbering(findings, partner, page)
        _compare_order(findings, partner, page)
    if findings.has_wording:
        return
    counts, hyphens = [], 0
    numbering = [
        sorted(each.text for page in side for each in page.numbering) for side in (old, new)
    ]
    for side, excused in zip((old, new), findings.excused, strict=True):
        lines = [line.text for page in side for line in page.lines]
        ignored = [each.text for page in side for each in page.watermarks]
        if numbering[0] != numbering[1]:
            ignored += [n.text for page in side for n in page.numbering if _counts_pages(n, side)]
        count = pieces(" ".join(lines))
        count.subtract(excused + pieces(" ".join(ignored)))
        counts.append(count)
        hyphens += sum(bool(re.search(r"[a-z]-$", plain(line))) for line in lines)
    surplus = [counts[0] - counts[1], counts[1] - counts[0]]
    for each in surplus:
        if each["-"] <= hyphens:  # Words may be divided at the ends of lines.
            del each["-"]
    if any(surplus):
        _report(findings, old, new, surplus)


def _compare_numbering(findings: Findings, old: Page, new: Page) -> None:
    was, now = (" ".join(each.text for each in page.numbering) for page in (old, new))
    if was and now and was != now:
        findings.reword(was, now, [*old.numbering], [*new.numbering])


def _compare_order(findings: Findings, old: Page, new: Page) -> None:
    """Report the first line out of place, where two pages have the same lines in another order."""
    was, now = ([line for line in page.lines if line not in page.asides] for page in (old, new))
    if sorted(line.text for line in was) == sorted(line.text for line in now):
        moved = [(a, b) for a, b in zip(was, now, strict=True) if a.text != b.text]
        for before, after in moved[:1]:
            findings.reword(before.text, after.text, [before], [after])


def _is_counted(page: Page, pages: list[Page]) -> bool:
    return all(_counts_pages(number, pages) for number in page.numbering)


def _counts_pages(number: Passage, pages: list[Page]) -> bool:
    """Whether a page number says only where its page is in the file."""
    found = [int(digits) for digits in re.findall(r"\d+", number.text)]
    return found in ([number.page], [number.page, len(pages)])


def _report(
    findings: Findings, old: list[Page], new: list[Page], surplus: list[Counter[str]]
) -> None:
    """Report the lines that hold what was left over."""
    lines = [[line for page in side for line in page.lines] for side in (old, new)]
    texts = [Counter(spelling(line.text) for line in side) for side in lines]
    found = []
    for side, extra in enumerate(surplus):
        only = texts[side] - texts[1 - side]
        unmatched = [line for line in lines[side] if spelling(line.text) in only]
        found.append([line for line in unmatched if pieces(line.text) & extra] or unmatched)
    if not any(found):
        found = lines
    if len(found[0]) == len(found[1]):
        for was, now in zip(*found, strict=True):
            findings.reword(was.text, now.text, [was], [now])
        return
    for was in found[0]:
        findings.reword(was.text, "", [was], [])
    for now in found[1]:
        findings.reword("", now.text, [], [now])
