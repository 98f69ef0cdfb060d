"""Pairs the rows of two PDFs, beginning with the pairs that are surest."""

from collections.abc import Callable, Hashable, Iterable, Sequence

from filing_builder.compare.outside.label_forms import (
    has_letters,
    label_words,
    masked,
    without_dates,
)
from filing_builder.compare.outside.likeness import Likeness, label_of, number_of
from filing_builder.compare.outside.page_pairs import in_new_order
from filing_builder.compare.outside.sequences import alike, best_in_order, stretches
from filing_builder.pdf_pages.reading.content import Page, Row

MOST_TRIED = 250_000  # pairs of rows that are weighed one by one, in any one stretch


def pair_rows(old: list[Page], new: list[Page], pages: dict[Page, Page]) -> dict[Row, Row]:
    """Each new row that has a counterpart, with that old row."""
    pairing = _Pairing(old, new)
    was, now = _rows(in_new_order(old, new, pages)), _rows(new)
    for page, partner in pages.items():
        if list(map(_content, partner.rows)) == list(map(_content, page.rows)):
            pairing.add(zip(partner.rows, page.rows, strict=True))
    pairing.by_key(was, now, lambda row: (pairing.likeness.contexts.titles(row), _in_table(row)))
    for page, partner in pages.items():
        if not (page.repeats_exhibits or partner.repeats_exhibits):
            pairing.on_pages(partner.rows, page.rows)
    for key in (_in_table, _worded, _numbered, _under_headings):
        pairing.by_key(was, now, key)
    for between in stretches(was, now, pairing.pairs):  # Rows may have run on to another page.
        pairing.in_order(*between, across_pages=True)
    pairing.by_key(pairing.free(was), pairing.free(now), _telling_content)
    for page, partner in pages.items():
        if page.repeats_exhibits or partner.repeats_exhibits:
            pairing.on_pages(partner.rows, page.rows)
    return pairing.pairs


def _rows(pages: list[Page]) -> list[Row]:
    """A packet's cover and index are left out, since they only repeat its exhibits."""
    return [row for page in pages if not page.repeats_exhibits for row in page.rows]


def _content(row: Row) -> Hashable:
    return row.text, row.sections, tuple(figure.text for figure in row.figures)


def _telling_content(row: Row) -> Hashable:
    values = tuple(figure.value for figure in row.figures)
    return (label_words(row.label), values) if any(values) and row.label else None


def _in_table(row: Row) -> Hashable:
    words = label_words(label_of(row))
    place = (
        row.table.heading,
        row.sections,
        tuple(column.head for column in row.table.figure_columns),
    )
    return (words, row.depth, place) if words else (row,)


def _in_section(row: Row) -> Hashable:
    words = without_dates(label_of(row))
    return (words, row.depth, row.sections) if words else None


def _under_headings(row: Row) -> Hashable:
    return (_in_section(row), row.table.heading) if row.sections and label_of(row) else None


def _worded(row: Row) -> Hashable:
    words = without_dates(label_of(row))
    return (words, row.depth) if has_letters(words) else None


def _numbered(row: Row) -> Hashable:
    return (number_of(row), masked(label_of(row)), row.depth) if number_of(row) else None


class _Pairing:
    def __init__(self, old: list[Page], new: list[Page]) -> None:
        self.likeness = Likeness(old, new)
        self.pairs: dict[Row, Row] = {}
        self._used: set[Row] = set()

    def add(self, pairs: Iterable[tuple[Row, Row]]) -> None:
        for old, new in pairs:
            if self._used.isdisjoint((old, new)):
                self.pairs[new] = old
                self._used.update((old, new))

    def free(self, rows: Sequence[Row]) -> list[Row]:
        return [row for row in rows if row not in self._used]

    def by_key(self, old: list[Row], new: list[Row], key: Callable[[Row], Hashable]) -> None:
        """Pair two rows if no other row of either side has their key."""
        for was, now in alike(old, new, key):
            if len(was) == len(now) == 1 and self.likeness(was[0], now[0]):
                self.add([(was[0], now[0])])

    def on_pages(self, old: list[Row], new: list[Row]) -> None:
        self.by_key(old, new, _in_table)
        self.by_key(old, new, _worded)
        for between in stretches(old, new, self.pairs):
            self.in_order(*between, across_pages=False)
        self.by_key(old, new, _in_section)

    def in_order(self, old: Sequence[Row], new: Sequence[Row], across_pages: bool) -> None:
        def likeness(was: Row, now: Row) -> float:
            if across_pages and self.likeness.contexts.on_other_subjects(was, now):
                return 0
            is_unlabeled = not (label_of(was) or number_of(was))
            if across_pages and is_unlabeled and _content(was) != _content(now):
                return 0
            return self.likeness(was, now)

        old, new = self.free(old), self.free(new)
        if len(old) * len(new) <= MOST_TRIED:
            self.add(best_in_order(old, new, likeness))
        elif [row.label for row in old] == [row.label for row in new]:
            self.add(pair for pair in zip(old, new, strict=True) if likeness(*pair))
