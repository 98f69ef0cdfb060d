"""What the browser is told about a build, as plain data."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby, islice
from typing import Any

from filing_builder.commands.explain import explanation_of
from filing_builder.compare.differences import Change
from filing_builder.exhibits.carrier.impact.book.totals import BookTotal
from filing_builder.figures.formula_tree import Cell
from filing_builder.figures.terms import written
from filing_builder.preview.good_build import Version
from filing_builder.preview.last_year import LastYear, PlacedChange
from filing_builder.preview.places import place_in, within
from filing_builder.preview.searching import PageHit, hits
from filing_builder.preview.tracing import uses_of
from filing_builder.preview.work.selecting import choices_at
from filing_builder.render.pdf.paging import Sheet

MOST_LISTED = 60
BLANK_WIDTH = 20  # points
Data = dict[str, Any]


class Views:
    def __init__(self, version: Version, old: LastYear | None) -> None:
        self.version, self.old, self.figures = version, old, version.filing.figures

    def packet(self) -> Data:
        version = self.version
        headlines = [
            self._value(names[-1], self.figures.text(version.filing.cell(names[-1])))
            | {"words": label}
            for label, names in version.pages.composition.headlines()
        ]
        pages = [
            {
                "key": each.part.page.key,
                "title": each.part.page.title,
                "width": each.page.width,
                "height": each.page.height,
            }
            for each in version.pages.sheets
        ]
        return {
            "pages": pages,
            "outline": list(self._outline()),
            "headlines": headlines,
            "moved": version.before and version.before.count_moved(self.figures),
            "against": self.old and self.old.name,
        }

    def _outline(self) -> Iterator[Data]:
        firsts = (sheet for sheet in self.version.pages.sheets if sheet.in_form == 0)
        for _, run in groupby(firsts, lambda sheet: id(sheet.part.exhibit or sheet.part)):
            first, *others = sheets = list(run)
            exhibit = first.part.exhibit
            by_title = (list(same) for _, same in groupby(sheets, lambda s: s.part.page.title))
            pages = list(map(self._outline_entry, by_title))
            yield {
                "label": exhibit.label if exhibit else "",
                "title": exhibit.title if exhibit and others else first.part.page.title,
                "page": first.number,
                "moved": any(page["moved"] for page in pages),
                "pages": pages,
            }

    def _outline_entry(self, sheets: list[Sheet]) -> Data:
        """The cover and the index are not marked, since their page numbers are no figures."""
        keys = {sheet.part.page.key for sheet in sheets if sheet.part.exhibit}
        return {
            "title": sheets[0].part.page.title,
            "page": sheets[0].number,
            "moved": any(map(self.version.has_moved, keys)),
        }

    def page(self, number: int) -> list[Data]:
        """An empty cell is given only if it has something to mark."""
        found, sheet = [], self.version.pages.sheets[number - 1]
        for name, text, (left, top, right, bottom) in sheet.figures():
            value = self._value(name, text)
            if text or value["was"] or value["old"] not in ("", "blank"):
                box = (left if text else right - BLANK_WIDTH, top, right, bottom)
                found.append(value | {"box": box, "tried": name in self.version.trial})
        return found

    def _value(self, name: str, text: str) -> Data:
        old = self.old.texts.get(name) if self.old else None
        is_number = any(map(str.isdigit, text))  # A packet's record has no blank figures.
        return {
            "name": name,
            "text": text or "blank",
            "was": self.version.was(name, text),
            "old": "" if old is None else old or "blank",
            "is_new": bool(
                self.old and old is None and is_number and not name.endswith(".computed")
            ),
        }

    def _link(self, cell: Cell, beside: Cell | None = None) -> Data:
        """The exhibit is left out if it is that of the figure `beside`."""
        name = self.version.names.of(cell)
        is_at_home = beside is not None and beside.block.exhibit == cell.block.exhibit
        return self._value(cell.name, self.figures.text(cell)) | {
            "words": name.in_exhibit,
            "exhibit": "" if is_at_home else name.exhibit,
            "page": self.version.page_of(cell.name),
        }

    def figure(self, cell: Cell) -> Data:
        filing = self.version.filing
        explained = explanation_of(filing, cell, 1)
        feeds = [filing.cell(part.figure.name) for part in explained.parts]
        uses = list(dict.fromkeys(uses_of(cell, self.figures)))
        uses.sort(key=lambda use: not self.version.is_printed(use.name))
        data, note, place = self._link(cell), explained.note, explained.place
        if cell.name in self.version.trial:
            own = filing.replacements[cell].computed
            note, place = "This value is only being tried.", None
            if own.block.unit:
                note += f" The file has {self.figures.text(own) or 'a blank'}."
                feeds.remove(own)
                place = own.block.place
        return data | {
            "formula": explained.formula
            and written(cell.term, lambda other: self._in_formula(other, cell)),
            "filled_in": explained.filled_in,
            "note": within(filing.folder.path, note),
            "place": place and place_in(filing.folder.path, place),
            "since_old": _change_in_words(data["old"], data["text"]),
            "feeds": [self._link(each, cell) for each in feeds[:MOST_LISTED]],
            "more_feeds": len(feeds) - MOST_LISTED,
            "uses": [self._link(each, cell) for each in uses[:MOST_LISTED]],
            "more_uses": len(uses) - MOST_LISTED,
            "is_input": cell.block.unit is not None,
            "can_try": _can_be_selected(cell),
            "choices": [
                {"words": each.words, "asks_reason": each.asks_reason}
                for each in choices_at(filing, cell)
            ],
            "in_trial": bool(self.version.trial),
        }

    def _in_formula(self, cell: Cell, of: Cell) -> str:
        """A figure in the page's words. Its row and column are given only if they differ."""
        name, own = self.version.names.of(cell), self.version.names.of(of)
        others = [each for each in (name.row, name.column) if each not in ("", own.row, own.column)]
        home = name.exhibit.partition(":")[0] if name.exhibit != own.exhibit else ""
        stub = f"{name.line} {name.label}".strip()
        return f"[{', '.join(filter(None, (home, stub, *others)))}]"

    def search(self, words: str) -> Data:
        found = list(
            islice(
                dict.fromkeys(islice(hits(self.version, words), 2 * MOST_LISTED)), MOST_LISTED + 1
            )
        )
        return {"hits": list(map(self._hit, found[:MOST_LISTED])), "more": len(found) > MOST_LISTED}

    def _hit(self, hit: PageHit | Cell) -> Data:
        if isinstance(hit, PageHit):
            return {"words": hit.title, "where": "", "text": f"p. {hit.number}", "page": hit.number}
        link = self._link(hit)
        return link | {"where": link["exhibit"]}

    @cached_property
    def _changes(self) -> list[PlacedChange]:
        return self.old.changes(self.version) if self.old else []

    @cached_property
    def _leading(self) -> dict[str, str]:
        return self.old.leading_changes(self.version) if self.old else {}

    def leading_change(self, start: str, direction: int) -> Data:
        """The next of the changes that matter, or the first if `start` is not among them."""
        if not (names := list(self._leading)):
            return {"remark": "No result, assumption, selection or rate has changed."}
        at = (names.index(start) + direction if start in names else min(direction, 0)) % len(names)
        name = names[at]
        remark = (
            f"This is change {at + 1} of {len(names)} in the report, under “{self._leading[name]}”."
        )
        return {"name": name, "page": self.version.page_of(name), "remark": remark}

    def change(self, start: str, page: int, direction: int, percent: float) -> Data:
        """The next change of at least `percent`, from a figure if it is on the page in view."""
        changes = self._changes
        large = [n for n, change in enumerate(changes) if round(change.percent - percent, 9) >= 0]
        if not large:
            return {"remark": f"No figure changed by {percent:g}% or more."}
        here = next(
            (
                n
                for n, each in enumerate(changes)
                if each.name == start and abs(each.page - page) <= 1
            ),
            None,
        )
        if here is None:
            first_on_page = next(
                (n for n, each in enumerate(changes) if each.page >= page), len(changes)
            )
            here = first_on_page - (direction > 0)
        ahead = [n for n in large[::direction] if (n - here) * direction > 0]
        chosen = (ahead or large[::direction])[0]
        remark = f"This is change {large.index(chosen) + 1:,} of {len(large):,}."
        return {"name": changes[chosen].name, "page": changes[chosen].page, "remark": remark}


def _can_be_selected(cell: Cell) -> bool:
    is_derived = cell.block.restates or isinstance(cell.block.formula, BookTotal)
    return not (is_derived or cell.name.endswith(".computed"))


def _change_in_words(old: str, new: str) -> str:
    change = Change.between("", "", old, new) if old else None
    if change is None or not change.change:
        return ""
    if "%" in new:
        return f"That is a change of {100 * change.change:+,.2f} points."
    return "" if change.percent is None else f"That is a change of {change.percent:+,.1f}%."
