"""How two filings of ours differ in all but their figures' values: in wording, formulas and
selections, in the places of the figures, and in charts, pictures and layout."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import lru_cache

from filing_builder.compare.differences import DiffResult, Rewording, RewordingKind
from filing_builder.compare.sides.both_sides import EFFECTIVE, Sides
from filing_builder.compare.sides.editions import Edition
from filing_builder.compare.sides.passages import Passage, differing, formula_in
from filing_builder.render.html.wording import PDF_FILE
from filing_builder.values.axis import key_of
from filing_builder.values.dates import long_date

SELECTIONS = "selections"  # the key of the page that lists them
INDEX = "index"
TYPED, WORKED = "(typed in)", "(a formula)"
_YEAR = re.compile(r"\b(19|20)\d\d\b")
Difference = tuple[RewordingKind, str, str]  # what it is, then old and new
LAYOUT: Difference = ("place", "(the layout)", "(another)")


def compare_pages(result: DiffResult, sides: Sides) -> set[str]:
    """Sets `result.wording`, and gives the keys of the pages that it concerns."""
    old, new, pages = sides.old, sides.new, _Pages(result, sides)
    found: dict[Difference, list[str]] = defaultdict(list)
    keys = set()
    differences = {
        key: pages.differences(key, passage)
        for key, passage in (old.passages | new.passages).items()
    }
    others = [*pages.selections, *_retyped(sides), *_of_the_whole(sides, differences)]
    if result.came or result.went or others or sum(map(bool, differences.values())) > 1:
        # The index follows the pages that it lists.
        differences[INDEX] = [each for each in differences.get(INDEX, []) if each != LAYOUT]
    for key, each in differences.items():
        for difference in each:
            keys.add(key)
            title = (new.passages.get(key) or old.passages[key]).title
            if title not in found[difference][-1:]:
                found[difference].append(title)
    for difference, where in others:
        found[difference].append(where)
    result.wording = [
        Rewording(was, now, tuple(titles), kind) for (kind, was, now), titles in found.items()
    ]
    return keys


class _Pages:
    """A row of a class or year that came or went has been reported, and is not reported again."""

    def __init__(self, result: DiffResult, sides: Sides) -> None:
        self.sides, self.old, self.new = sides, sides.old, sides.new
        self.in_full = self.old.is_detailed and self.new.is_detailed
        items = [*result.came, *result.went]
        self.classes = {item.name for item in items if item.kind == "class"}
        self.years = {
            (of, item.name) for item in items if item.kind.endswith("year") for of in item.exhibits
        }
        self.selections = list(_selections(sides)) if self.in_full else []
        self._rolled = {exhibit for exhibit, _ in self.years}
        self._without_years = lru_cache(maxsize=None)(_without_years)
        self._first_word = lru_cache(maxsize=None)(lambda line: key_of(line.partition(" ")[0]))

    def differences(self, key: str, passage: Passage) -> list[Difference]:
        if key == SELECTIONS and self.selections:
            return []
        if key in self.old.passages and key in self.new.passages:
            return self._between(key, self.old.passages[key], passage)
        exhibits = ({e["name"] for e in side.heading["exhibits"]} for side in (self.old, self.new))
        if key.rpartition(".")[2] in self.classes or (
            passage.exhibit and not all(passage.exhibit in names for names in exhibits)
        ):
            return []
        page = f"(the page “{passage.title}”)"
        return [("wording", "", page) if key in self.new.passages else ("wording", page, "")]

    def _between(self, key: str, old: Passage, new: Passage) -> list[Difference]:
        if self.in_full:
            was, now = old.lines(in_full=True), new.lines(in_full=True)
        else:
            was, now = old.beside_first_record(new), new.beside_first_record(old)
        files: list[Difference] = []
        if all(lines and lines[-1].startswith(PDF_FILE) for lines in (was, now)):
            if was[-1] == now[-1]:  # Releases have read the text of the same file differently.
                old, was = replace(old, parts=new.parts), now
            else:
                files.append(("wording", was.pop(), now.pop()))
        found = [*self._wording(new.exhibit, was, now), *files, *self._places(old, new)]
        masked = self._masking(new.exhibit)
        if not found and masked(old.title) != masked(new.title):
            found.append(("wording", old.title, new.title))
        if not self.in_full:
            return found
        pictures = (side.heading.get("pictures", {}).get(key) for side in (self.old, self.new))
        if next(pictures) != next(pictures):
            found.append(("picture", "(a picture or logo)", "(another)"))
        if old.charts != new.charts and not self._figures_differ(old, new):
            found.append(("picture", "(a chart)", "(another)"))
        if not (found or self.selections) and old.differs_in_form(new):
            is_explained = new.exhibit in self._rolled or self._came_or_went(old, new)
            found += [LAYOUT] * (not is_explained)
        return found

    def _figures_differ(self, old: Passage, new: Passage) -> bool:
        before, after = self.old.figures, self.new.figures
        return old.names != new.names or any(before.get(n) != after.get(n) for n in new.names)

    def _masking(self, exhibit: str) -> Callable[[str], str]:
        return self._without_years if exhibit in self._rolled else str

    def _wording(self, exhibit: str, old: list[str], new: list[str]) -> Iterator[Difference]:
        if old == new:
            return

        def untold(lines: list[str]) -> list[str]:
            return [
                line
                for line in lines
                if (key := self._first_word(line)) not in self.classes
                and (exhibit, key) not in self.years
            ]

        for was, now in differing(untold(old), untold(new), self._masking(exhibit)):
            is_formula = was and now and formula_in(was) != formula_in(now)
            yield "formula" if is_formula else "wording", was, now

    def _places(self, old: Passage, new: Passage) -> Iterator[Difference]:
        """The first place on the page that holds another figure than it did."""
        if not self.in_full:
            was, now = self._in_the_same_boxes(old, new)
        elif old.names == new.names:
            return
        else:
            was = list(filter(self.new.figures.__contains__, old.names))
            now = list(filter(self.old.figures.__contains__, new.names))
            # A figure in a table's head is recorded again on each sheet that the table runs to.
            if was != now and any(len(side.sheets) > len(side.parts) for side in (old, new)):
                was, now = list(dict.fromkeys(was)), list(dict.fromkeys(now))
            if was != now and self._came_or_went(old, new):
                # With other rows, a figure may well be repeated more or less often.
                once = _printed_once(was) & _printed_once(now)
                was, now = ([name for name in names if name in once] for names in (was, now))
        if was == now:
            return
        first = next(
            pair for pair in zip([*was, ""], [*now, ""], strict=False) if pair[0] != pair[1]
        )
        before, after = (name and f"(the figure {self._label(name, new)})" for name in first)
        yield "place", before, after

    def _came_or_went(self, old: Passage, new: Passage) -> bool:
        return not (
            all(map(self.new.figures.__contains__, old.names))
            and all(map(self.old.figures.__contains__, new.names))
        )

    def _label(self, name: str, passage: Passage) -> str:
        printed = self.sides.printed_name(name)
        return printed.in_exhibit if name.startswith(f"{passage.exhibit}.") else str(printed)

    def _in_the_same_boxes(self, old: Passage, new: Passage) -> tuple[list[str], list[str]]:
        """Compares the places of figures in the first records, which do not list them in order.

        Only sheets with the same figures, in rows at the same heights, can be compared.
        """
        for one, other in zip(old.sheets, new.sheets, strict=False):
            pages = self.old.pages[one], self.new.pages[other]
            if sorted(pages[0]["names"]) != sorted(pages[1]["names"]):
                continue
            was, now = (
                sorted(zip(((b[3], b[2]) for b in page["boxes"]), page["names"], strict=True))
                for page in pages
            )
            if [at[0] for at, _ in was] == [at[0] for at, _ in now]:
                names = [name for _, name in was], [name for _, name in now]
                if names[0] != names[1]:
                    return names
        return [], []


def _without_years(line: str) -> str:
    """Drops the years from a head or a label, since they move on with the exhibit's years. A year
    that starts a row is kept, since it names that row."""
    return line if _YEAR.match(line) else _YEAR.sub("", line)


def _printed_once(names: list[str]) -> set[str]:
    return {name for name, count in Counter(names).items() if count == 1}


def _selections(sides: Sides) -> Iterator[tuple[Difference, str]]:
    """The selections that were made or withdrawn, or that have another reason. Their values are
    compared with the other figures."""
    old, new = (reasons(side) for side in (sides.old, sides.new))
    for name in old | new:
        if old.get(name) != new.get(name):
            yield ("selection", old.get(name, ""), new.get(name, "")), str(sides.printed_name(name))


def reasons(edition: Edition) -> dict[str, str]:
    """The reason for each replaced figure, by the figure's name."""
    return {
        name: f"{kind.capitalize()}: {' '.join(reason.split())}"
        for name, kind, reason in edition.heading.get("selections", [])
        if name in edition.figures
    }


def _retyped(sides: Sides) -> Iterator[tuple[Difference, str]]:
    """The lines that were typed in and are now computed, or the reverse."""
    old, new = (side.heading.get("lines", {}) for side in (sides.old, sides.new))
    for pattern, entry in new.items():
        is_compared = pattern in old and pattern.partition(".")[0] in sides.exhibit_labels
        if is_compared and ("role" in entry) != ("role" in old[pattern]):
            line = str(sides.printed_name(pattern)._replace(row="", column=""))
            yield ("formula", *((WORKED, TYPED) if "role" in entry else (TYPED, WORKED))), line


def _of_the_whole(
    sides: Sides, of_pages: dict[str, list[Difference]]
) -> Iterator[tuple[Difference, str]]:
    """Compares the stamps, the exhibits' labels and titles, and the order of the pages."""
    told = [(was, now) for each in of_pages.values() for _, was, now in each]
    old, new = sides.old.heading, sides.new.heading
    if old["watermark"] != new["watermark"]:
        yield ("wording", old["watermark"], new["watermark"]), "the watermark"
    if "style" in old and "style" in new and old["style"] != new["style"]:
        yield ("picture", "(the style sheet)", "(another)"), "every page"
    texts = [(old[key], new[key], "the stamps") for key in ("filer", "state")]
    if "notice" in old and "notice" in new:
        texts.append((old["notice"], new["notice"], "the stamps"))
    if EFFECTIVE not in sides.old.figures.keys() & sides.new.figures.keys():
        dates = (long_date(date.fromisoformat(side["effective"])) for side in (old, new))
        texts.append((next(dates), next(dates), "the stamps"))
    before = {entry["name"]: entry for entry in old["exhibits"]}
    for entry in new["exhibits"]:
        if earlier := before.get(entry["name"]):
            texts.append((earlier["title"], entry["title"], "the index"))
            if earlier["label"] != entry["label"]:
                labels = (f"Exhibit {each['label']}".strip() for each in (earlier, entry))
                yield ("wording", next(labels), next(labels)), entry["title"]
    for was, now, where in texts:
        if was != now and not any(was in one and now in other for one, other in told):
            yield ("wording", was, now), where
    yield from _out_of_order(sides)


def _out_of_order(sides: Sides) -> Iterator[tuple[Difference, str]]:
    old, new = sides.old.passages, sides.new.passages
    for was, now in zip(filter(new.__contains__, old), filter(old.__contains__, new), strict=True):
        if was != now:
            pages = (f"(the page “{new[key].title}”)" for key in (was, now))
            yield ("place", next(pages), next(pages)), "the packet"
            return
