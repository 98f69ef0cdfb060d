"""The headings that a row stands under, which tell apart rows that have the same label."""

from collections import Counter

from filing_builder.compare.outside.label_forms import Words, label_words, masked, word_likeness
from filing_builder.pdf_pages.reading.content import Page, Passage, Row


def page_headings(page: Page) -> list[Passage]:
    """The headings above the page's first row."""
    rows = page.rows
    opening = page.body[: page.body.index(rows[0])] if rows else page.body
    sections = rows[0].sections if rows else ()
    return [
        each
        for each in opening
        if isinstance(each, Passage) and each.is_heading and each.text not in sections
    ]


def page_title(page: Page) -> str:
    """The first of its headings in the largest type."""
    headings = page_headings(page)
    return max(headings, key=lambda each: round(each.size)).text[:60] if headings else ""


class Contexts:
    def __init__(self, old: list[Page], new: list[Page]) -> None:
        self._titles: dict[Row, frozenset[Words]] = {}
        self._known = [self._read(old), self._read(new)]

    def _read(self, pages: list[Page]) -> set[Words]:
        """Note each row's titles, leaving out running heads, and give all the side's headings."""
        headings = {page: {masked(each.text) for each in page_headings(page)} for page in pages}
        counts = Counter(words for each in headings.values() for words in each)
        running = {words for words, count in counts.items() if count > max(len(pages) / 2, 1)}
        known = set[Words]()
        for page in pages:
            titles = frozenset(headings[page] - running)
            for row in page.rows:
                self._titles[row] = titles
                known.update(map(label_words, (row.table.heading, *row.sections)))
        return known - {()}

    def titles(self, row: Row) -> frozenset[Words]:
        return self._titles[row]

    def in_other_sections(self, old: Row, new: Row) -> bool:
        """Whether each is under a heading that the other is not, and that was not just reworded."""
        was, now = ({*map(label_words, (r.table.heading, *r.sections))} - {()} for r in (old, new))
        gone, come = was - now, now - was
        if not (gone and come):
            return False
        still_there = bool(gone & self._known[1]), bool(come & self._known[0])
        sections = ({*map(label_words, row.sections)} for row in (old, new))
        are_sections = all(only & each for only, each in zip((gone, come), sections, strict=True))
        return all(still_there) or (are_sections and any(still_there))

    def on_other_subjects(self, old: Row, new: Row) -> bool:
        """Whether their pages have titles that differ, and not by a few words alone."""
        gone, come = self._titles[old] - self._titles[new], self._titles[new] - self._titles[old]
        return bool(gone and come) and all(word_likeness(a, b) < 0.7 for a in gone for b in come)
