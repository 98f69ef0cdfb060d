"""Leaves out the heads and feet of pages, so that text may run on from one page to the next."""

from collections.abc import Sequence
from itertools import takewhile

from filing_builder.compare.outside.findings import Findings
from filing_builder.compare.outside.label_forms import spelling
from filing_builder.pdf_pages.reading.content import Page, Passage, Row

MOST_RUNNING = 6  # passages at the top of a page, or at the bottom


def running_text(
    findings: Findings, old: list[Page], new: list[Page], pages: dict[Page, Page]
) -> set[Passage]:
    """The passages that need no further comparing. They are those that open or close both pages of
    a pair, and those that a page without a partner repeats from the page beside it."""
    settled: set[Passage] = set()
    for page, partner in pages.items():
        for ends in zip(_ends(partner), _ends(page), strict=True):
            same = takewhile(lambda pair: _is_same(*pair), zip(*ends, strict=False))
            for pair in same:
                if settled.isdisjoint(pair):
                    settled.update(pair)
    paired = {*pages, *pages.values()}
    for side, document in enumerate((old, new)):
        for n, page in enumerate(document):
            repeated = [each for each in page.passages if each.is_stamp and each not in settled]
            if page not in paired and len(document) > 1:
                repeated += _repeated(page, document[n - 1 if n else 1])
            for passage in set(repeated):
                findings.excuse(*(("", passage.text) if side else (passage.text, "")))
                settled.add(passage)
    return settled


def _is_same(one: Passage, other: Passage) -> bool:
    return spelling(one.text) == spelling(other.text)


def _ends(page: Page) -> tuple[list[Passage], list[Passage]]:
    """The passages before the page's first row, and those after its last from the bottom up."""

    def leading(body: Sequence[Row | Passage]) -> list[Passage]:
        before_rows = takewhile(lambda each: isinstance(each, Passage), body[:MOST_RUNNING])
        return [each for each in before_rows if isinstance(each, Passage)]

    return leading(page.body), leading(page.body[::-1])


def _repeated(page: Page, neighbor: Page) -> list[Passage]:
    found = [
        passage
        for ours, theirs in zip(_ends(page), _ends(neighbor), strict=True)
        for passage in ours
        if any(_is_same(passage, other) for other in theirs)
    ]
    return found if len(set(found)) < len(page.body) else []  # A page that was doubled is news.
