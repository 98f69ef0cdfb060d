"""What the browser is told about a build, as plain data."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby, islice
from typing import Any

from filing_builder.commands.explain import explanation_of
from filing_builder.compare.report import Change
from filing_builder.figures.formula_tree import Cell
from filing_builder.figures.terms import written
from filing_builder.preview.last_year import LastYear, PlacedChange
from filing_builder.preview.searching import PageHit, hits
from filing_builder.preview.tracing import uses_of
from filing_builder.preview.trials import place_in
from filing_builder.preview.version import Version

MOST_LISTED = 60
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
            "name": version.filing.name,
            "pages": pages,
            "outline": list(self._outline()),
            "headlines": headlines,
            "moved": None if version.before is None else sum(version.moved.values()),
            "against": self.old and self.old.name,
        }

    def _outline(self) -> Iterator[Data]:
        firsts = (sheet for sheet in self.version.pages.sheets if sheet.in_form == 0)
        for _, run in groupby(firsts, lambda sheet: id(sheet.part.exhibit or sheet.part)):
            first, *others = sheets = list(run)
            exhibit = first.part.exhibit
            yield {
                "label": exhibit.label if exhibit else "",
                "title": exhibit.title if exhibit and others else first.part.page.title,
                "page": first.number,
                "moved": bool(exhibit and exhibit.name in self.version.moved),
                "pages": [{"title": each.part.page.title, "page": each.number} for each in sheets],
            }

    def page(self, number: int) -> list[Data]:
        return [
            self._value(name, text) | {"box": box, "tried": name in self.version.trial}
            for name, text, box in self.version.figures_on(number)
            if text
        ]

    def _value(self, name: str, text: str) -> Data:
        old = self.old.texts.get(name, "") if self.old else ""
        return {
            "name": name,
            "text": text or "blank",
            "was": self.version.was(name, text),
            "old": old,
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
        data = self._link(cell)
        return data | {
            "formula": explained.formula
            and written(cell.term, lambda other: self._in_formula(other, cell)),
            "filled_in": explained.filled_in,
            "note": explained.note,
            "place": explained.place and place_in(filing.folder.path, explained.place),
            "since_old": _change_in_words(data["old"], data["text"]),
            "feeds": [self._link(each, cell) for each in feeds[:MOST_LISTED]],
            "more_feeds": len(feeds) - MOST_LISTED,
            "uses": [self._link(each, cell) for each in uses[:MOST_LISTED]],
            "more_uses": len(uses) - MOST_LISTED,
            "is_input": cell.block.unit is not None,
            "can_try": not cell.block.restates and not cell.name.endswith(".computed"),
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


def _change_in_words(old: str, new: str) -> str:
    change = Change.between("", "", old, new) if old else None
    if change is None or not change.change:
        return ""
    if "%" in new:
        return f"That is a change of {100 * change.change:+,.2f} points."
    return "" if change.percent is None else f"That is a change of {change.percent:+,.1f}%."
