"""How likely it is that an old row and a new row are the same line of an exhibit."""

from collections import Counter

from filing_builder.compare.outside.contexts import Contexts
from filing_builder.compare.outside.label_forms import (
    Words,
    has_letters,
    label_words,
    masked,
    without_dates,
    word_likeness,
)
from filing_builder.pdf_pages.reading.content import Page, Row
from filing_builder.pdf_pages.reading.printed_figures import YEAR

SAME_LABEL = 3.0


def label_of(row: Row) -> str:
    """The second line of a row goes by the label of the first."""
    return (row.parent or row).label


def number_of(row: Row) -> str:
    return (row.parent or row).number.strip("()[].").lower()


def _of_bands(old: Row, new: Row) -> float:
    """A band may keep an end or its value, or else only its place in a table of the same length."""
    kept = sum(a.text == b.text for a, b in zip(old.cells[::-1], new.cells[::-1], strict=False))
    places = [(len(row.table.rows), row.table.rows.index(row)) for row in (old, new)]
    return kept + 0.5 * (places[0] == places[1])


class Likeness:
    def __init__(self, old: list[Page], new: list[Page]) -> None:
        self.contexts = Contexts(old, new)
        rows = [row for page in (*old, *new) for row in page.rows]
        self._series = Counter(map(self._series_of, rows))
        self._values = {row: {f.value for f in row.figures if f.value} for row in rows}
        heads = {
            table: {word for column in table.figure_columns for word in masked(column.head)}
            for table in {row.table for row in rows}
        }
        self._heads = {row: heads[row.table] for row in rows}

    @staticmethod
    def _series_of(row: Row) -> tuple[object, ...]:
        """Rows that differ only in their years, dates or amounts are a series."""
        return row.table, row.sections, masked(label_of(row)), row.depth

    def __call__(self, old: Row, new: Row) -> float:
        """The result is 0 for rows that cannot be the same."""
        label = self._of_labels(old, new)
        if not label or self.contexts.in_other_sections(old, new):
            return 0
        heads = self._heads[old], self._heads[new]
        shared_heads = len(heads[0] & heads[1]) / (len(heads[0] | heads[1]) or 1)
        is_bare = not has_letters(label_words(label_of(old)))
        if is_bare and all(heads) and not shared_heads and not self.shared_figures(old, new):
            return 0  # The same year is in two tables that have nothing else in common.
        return (
            label
            + 2 * self.shared_figures(old, new)
            + shared_heads
            + 0.5 * (number_of(old) == number_of(new))
            + 0.5 * (old.sections == new.sections)
            + 0.1 * (len(old.figures) == len(new.figures))
        )

    def shared_figures(self, old: Row, new: Row) -> float:
        was, now = self._values[old], self._values[new]
        return len(was & now) / (max(len(was), len(now)) or 1)

    def _of_labels(self, old: Row, new: Row) -> float:
        was, now = label_of(old), label_of(new)
        if old.depth != new.depth:
            return 0
        same_number = bool(number_of(old)) and number_of(old) == number_of(new)
        if label_words(was) == label_words(now):
            return SAME_LABEL if label_words(was) or same_number else 0.5
        if not (old.label or new.label or number_of(old) or number_of(new)):
            return 0.5  # They are totals without labels, under different last rows.
        if old.table.range_columns and new.table.range_columns:
            return _of_bands(old, new)
        short, full = sorted((was, now), key=len)
        if YEAR.fullmatch(full) and full[2:] == short:
            return SAME_LABEL - 1  # One side gives its years in two digits.
        in_series = any(self._series[self._series_of(row)] > 1 for row in (old, new))
        if masked(was) == masked(now) == ("#",) and "," in was:
            # A limit was changed, if it has the very same figures as before.
            return 0.3 * (len(self._values[old]) > 2 and self._values[old] == self._values[new])
        if masked(was) == masked(now):
            return self._of_dated(masked(was), was, now, same_number, in_series)
        forms = without_dates if in_series else masked
        words = word_likeness(forms(was), forms(now))
        differ_in_number = bool(number_of(old) and number_of(new)) and not same_number
        if words >= (0.4 if same_number else 0.8 if differ_in_number else 0.7):
            return words
        shared = self._values[old] & self._values[new]
        is_telling = len(shared) > 1 or words > 0.3 or any(len(f.text) > 5 for f in old.figures[:1])
        are_keys = all(label[:1].isdigit() for label in (was, now)) or in_series
        is_renamed = is_telling and not are_keys and self.shared_figures(old, new) >= 0.75
        return 0.3 if is_renamed else 0

    @staticmethod
    def _of_dated(words: Words, was: str, now: str, same_number: bool, in_series: bool) -> float:
        """The labels differ only in their years, dates or amounts."""
        if not has_letters(words):
            return 0
        same_years = without_dates(was) == without_dates(now) != words
        if same_years:
            return 2.5
        return 2 if not in_series else 1 if same_number else 0
