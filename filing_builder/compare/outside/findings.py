"""Collects what a comparison finds, for the result and for the redline."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from filing_builder.compare.differences import DiffResult, Rewording, Spot
from filing_builder.compare.outside.contexts import page_title
from filing_builder.compare.outside.label_forms import plain
from filing_builder.compare.page_marks import Mark, MarkedPage
from filing_builder.pdf_pages.reading.content import Page, Passage, Row
from filing_builder.record.entries import Box

Text = Row | Passage | Spot


def page_name(number: int) -> str:
    return f"page {number}"


def pieces(text: str) -> Counter[str]:
    """Cuts text into runs of digits and single characters, which do not depend on how its words are
    spaced."""
    return Counter(re.findall(r"\d+|\S", plain(text)))


class RowMarks(NamedTuple):
    """What the redline marks. Pages go by their positions from 0, and boxes are as drawn."""

    new: dict[int, MarkedPage]
    removed: dict[int, MarkedPage]  # the old pages that have no partner, and had something to lose
    was: dict[str, tuple[int, Box]]  # where each changed figure is on the old side, by its name


class Findings:
    def __init__(
        self, result: DiffResult, old: list[Page], new: list[Page], pages: dict[Page, Page]
    ) -> None:
        self.result = result
        self._pages = [{page.number: page for page in side} for side in (old, new)]
        self.marked = {
            page.number - 1: MarkedPage(turn=page.turn, title=page_title(page)) for page in new
        }
        for page in new:
            name, title = page_name(page.number), self.marked[page.number - 1].title
            result.exhibits[name] = f"{name} ({title})" if title else name
        self.marks = RowMarks(self.marked, {}, {})
        self._marked_by_old = {was.number: self.marked[p.number - 1] for p, was in pages.items()}
        for page, was in pages.items():
            marked = self.marked[page.number - 1]
            marked.old, marked.old_turn = was.number - 1, was.turn
        # On the old side and the new: the text that differs, but was judged to be no difference.
        self.excused = Counter[str](), Counter[str]()
        # Differences of style, which are reported only if there would otherwise be none at all.
        self.slight: list[tuple[str, str, list[Text], list[Text]]] = []
        self.touched = set[int](), set[int]()  # the pages on which something was reported
        self._reworded = defaultdict[tuple[str, str], dict[str, None]](dict)

    def spot(self, side: int, page: int, box: Box) -> Spot:
        """Where a viewer shows the box. The old side is 0, and the new is 1."""
        return Spot(page, self._pages[side][page].as_shown(box))

    def excuse(self, old: str, new: str) -> None:
        self.excused[0].update(pieces(old))
        self.excused[1].update(pieces(new))

    def mark_new(self, page: int, box: Box, name: str = "", old: str | None = None) -> None:
        self.marked[page - 1].marks.append(Mark(name, self._pages[1][page].as_drawn(box), old))
        self.touched[1].add(page)

    def mark_was(self, page: int, box: Box, name: str) -> None:
        self.marks.was[name] = page - 1, self._pages[0][page].as_drawn(box)
        self.touched[0].add(page)

    def mark_gone(self, page: int, box: Box) -> None:
        self._old_sheet(page).gone.append(self._pages[0][page].as_drawn(box))
        self.touched[0].add(page)

    def mark_whole(self, side: int, page: int) -> None:
        """The redline shows the page, with no need to mark each thing on it."""
        (self.marked[page - 1] if side else self._old_sheet(page)).reworded = True
        self.touched[side].add(page)

    def _old_sheet(self, page: int) -> MarkedPage:
        if page in self._marked_by_old:
            return self._marked_by_old[page]
        old = self._pages[0][page]
        alone = MarkedPage(old_turn=old.turn, title=page_title(old))
        return self.marks.removed.setdefault(page - 1, alone)

    def reword(self, old: str, new: str, was: list[Text], now: list[Text]) -> None:
        """`was` and `now` are where the old text and the new text are printed."""
        for each in was:
            self.mark_gone(each.page, each.box)
            if not now and each.page in self._marked_by_old:
                self._marked_by_old[each.page].reworded = True
        for each in now:
            self.mark_new(each.page, each.box)
            self.marked[each.page - 1].reworded = True
        self._reworded[old, new][page_name((now or was)[0].page)] = None

    @property
    def has_wording(self) -> bool:
        return bool(self._reworded)

    def close_wording(self) -> None:
        self.result.wording = [
            Rewording(old, new, tuple(pages)) for (old, new), pages in self._reworded.items()
        ]
