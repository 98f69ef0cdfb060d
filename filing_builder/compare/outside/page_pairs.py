"""Says which old page each new page takes the place of."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable

from filing_builder.compare.outside.contexts import page_headings
from filing_builder.compare.outside.label_forms import label_words, masked
from filing_builder.compare.outside.sequences import alike, stretches
from filing_builder.pdf_pages.reading.content import Page, Row

COMMON = 40  # What more pages than this have in common tells nothing about any of them.
LEAST_EVIDENCE = 0.25  # One word that only these two pages have is enough.


def pair_pages(old: list[Page], new: list[Page]) -> dict[Page, Page]:
    """Pages with the same text come first, then pages with the same titles, which no others have,
    and then pages that share what few others have."""
    pairs: dict[Page, Page] = {}
    for was, now in alike(old, new, lambda page: tuple(line.text for line in page.lines)):
        pairs.update(zip(now, was, strict=False))
    for was, now in alike(old, new, _titles):
        if len(was) == len(now) == 1 and now[0] not in pairs and was[0] not in pairs.values():
            pairs[now[0]] = was[0]
    taken, codes = set(pairs.values()), _codes(old) | _codes(new)
    for i, j in _likeliest_first(old, new):
        ours, theirs = codes[old[i]], codes[new[j]]
        if old[i] not in taken and new[j] not in pairs and (ours & theirs or not (ours and theirs)):
            pairs[new[j]] = old[i]
            taken.add(old[i])
    return pairs


def _titles(page: Page) -> Hashable:
    """Running heads and the numbers of exhibits and pages may have changed, and are left out."""
    headings = [each for each in page_headings(page) if not each.is_stamp]
    largest = max((each.size for each in headings), default=0)
    first = next((n for n, each in enumerate(headings) if each.size > 0.97 * largest), 0)
    return tuple(masked(each.text) for each in headings[first:]) if page.rows and headings else None


def _codes(pages: list[Page]) -> dict[Page, set[str]]:
    """The codes in the headings that tell apart pages of one pattern, as class pages are."""
    patterns = {page: frozenset(masked(row.label) for row in page.rows) for page in pages}
    found = {}
    for page in pages:
        first = page.body.index(page.rows[0]) if patterns[page] else 0
        words = (word for each in page.body[:first] for word in masked(each.text))
        found[page] = {word for word in words if word.isdigit() and len(word) > 2}
    alike_pages = Counter(patterns.values())
    pages_with = Counter(code for codes in found.values() for code in codes)
    return {
        page: {code for code in codes if 2 * pages_with[code] <= alike_pages[patterns[page]]}
        for page, codes in found.items()
    }


def _features(page: Page) -> set[Hashable]:
    texts = [each.label if isinstance(each, Row) else each.text for each in page.body]
    texts += [aside.text for aside in page.asides]
    found: set[Hashable] = {*map(label_words, texts), *map(masked, texts)}
    found.update(word for text in texts for word in label_words(text))
    found.update(figure.value for row in page.rows for figure in row.figures if figure.value)
    return found


def _likeliest_first(old: list[Page], new: list[Page]) -> list[tuple[int, int]]:
    features = [list(map(_features, side)) for side in (old, new)]
    pages_with = Counter(feature for side in features for page in side for feature in page)
    old_with = defaultdict(list)
    for i, page in enumerate(features[0]):
        for feature in page:
            old_with[feature].append(i)
    scores = []
    for j, page in enumerate(features[1]):
        shared = defaultdict[int, float](float)
        for feature in page:
            for i in old_with[feature] if pages_with[feature] <= COMMON else ():
                shared[i] += (0.2 if isinstance(feature, float) else 1) / pages_with[feature] ** 2
        for i, weight in shared.items():
            if weight >= LEAST_EVIDENCE:
                size = math.sqrt(len(page) * len(features[0][i]))
                scores.append((-round(weight / size, 9), abs(i - j), i, j))
    return [(i, j) for *_, i, j in sorted(scores)]


def completed(
    old: list[Page], new: list[Page], pairs: dict[Page, Page], rows: dict[Row, Row]
) -> dict[Page, Page]:
    """Pair the remaining pages by the rows that they share, and pages of text by their places.

    Two pages of tables that proved to have no row in common are parted, unless their words agree.
    """
    shared = Counter((was.page, now.page) for now, was in rows.items())
    pairs = {
        now: was
        for now, was in pairs.items()
        if (was.number, now.number) in shared or len(old) == len(new) == 1 or _read_alike(was, now)
    }
    by_number = [{page.number: page for page in side} for side in (old, new)]
    taken = set(pairs.values())
    for (i, j), _ in shared.most_common():
        if by_number[0][i] not in taken and by_number[1][j] not in pairs:
            pairs[by_number[1][j]] = by_number[0][i]
            taken.add(by_number[0][i])
    for between in stretches(old, new, pairs):
        was, now = (
            [p for p in side if not (p in taken or p in pairs or p.rows or p.repeats_exhibits)]
            for side in between
        )
        if len(was) == len(now):
            pairs.update(zip(now, was, strict=True))
    return pairs


def _read_alike(old: Page, new: Page) -> bool:
    was, now = ({word for line in page.lines for word in masked(line.text)} for page in (old, new))
    return not (old.rows or new.rows) or 2 * len(was & now) >= len(was | now)


def in_new_order(old: list[Page], new: list[Page], pairs: dict[Page, Page]) -> list[Page]:
    """The old pages, moved as the new ones were. One without a partner follows its neighbor."""
    places = {pairs[page]: n for n, page in enumerate(new) if page in pairs}
    place, keys = -1, {}
    for page in old:
        keys[page] = place = places.get(page, place)
    return sorted(old, key=keys.__getitem__)
