"""The list of what is left: errors, review marks, warnings and placeholders, each with its values.

It is read from the files as they are now, so it needs no build. The last good build adds the
warnings, the placeholders and the figures.
"""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import groupby, islice
from typing import Any

from filing_builder.exhibits.carrier.classes import NotReplaced
from filing_builder.figures.formula_tree import Cell
from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.yaml_file import Keys, YamlFile, keys_by_place, values_in
from filing_builder.preview.good_build import Version
from filing_builder.preview.last_year import LastYear
from filing_builder.preview.places import message
from filing_builder.preview.work.tables import (
    NamedTable,
    name_at,
    narratives_in,
    tables_in,
    text_table,
)
from filing_builder.preview.work.wording import wording_in
from filing_builder.problems import InputError, Place, Problem
from filing_builder.problems.acceptances import quotes
from filing_builder.problems.catalog.indication import NO_REASON
from filing_builder.problems.catalog.manual import LARGE_LOSS_COST, NOT_PER_CAPITA, UNKNOWN_CLASS
from filing_builder.problems.catalog.submission import LAST_YEARS_INPUT
from filing_builder.problems.catalog.values import UNUSED_ACCEPTANCE
from filing_builder.problems.input_warnings import warning_name
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.spec.review import unreviewed
from filing_builder.submission.readiness import Item, left_to_do, placeholders_in
from filing_builder.values.names import in_words

Data = dict[str, Any]
MOST_ERRORS, MOST_FIELDS = 30, 40
MOST_TYPED = 400  # A longer block of inputs comes from a table.
ENTRIES = ("selections", "errata", "accepted_warnings")
_VALUE = re.compile(r"(?<![\w.])[-+]?(\$?\d{1,3}(,\d{3})+(\.\d+)?|\$\d+|\d+\.\d+|\d+(?=%))%?")


def quoted_value(found: str, figure: str = "") -> str:
    """The value that a warning is about: its figure's, or else its first amount, factor or
    percentage. A year, a class or a count is none of those.

    >>> quoted_value("a.2019 is 1.4000, up from 1.1000.", "1.1000")
    '1.1000'
    >>> quoted_value("Class 8810 rose by +40%."), quoted_value("Class 8810 has 3 rows in 2019.")
    ('+40%', '')
    """
    if figure and quotes(found, figure):
        return figure
    return next((each[0] for each in _VALUE.finditer(found) if quotes(found, each[0])), "")


class ToDo:
    def __init__(
        self,
        proposal: Proposal,
        shown: Version | None,
        errors: Sequence[Problem],
        old: LastYear | None,
    ) -> None:
        self.proposal, self.shown, self.errors, self.old = proposal, shown, errors, old

    def described(self) -> Data:
        try:
            self.yaml = YamlFile(self.proposal)
        except InputError as error:
            items = [self._item("error", e.place, e.found, e.remedy) for e in error.problems]
            return {"items": items, "tables": [], "narratives": [], "wording": [], "seen": {}}
        self.tables = list(tables_in(self.yaml.document))
        self.narratives = narratives_in(self.yaml.document)
        warnings = list(self._warnings(self.shown)) if self.shown else []
        items = [
            *islice(self._errors(), MOST_ERRORS),
            *warnings,
            *self._marks(warnings),
            *self._placeholders(),
        ]
        return {
            "items": items,
            "tables": list(map(self._table, self.tables)),
            "narratives": [self._named(k) | {"file": f} for k, f in self.narratives.items()],
            "wording": [
                self._named(keys) | self._field(keys, value, keys)
                for keys, value in wording_in(self.yaml.document).items()
            ],
            "seen": (seen := self.proposal.digests()),
            "is_built": bool(self.shown and seen.items() <= self.shown.files.items()),
        }

    def _item(self, kind: str, place: Place, *sentences: str) -> Data:
        return {"kind": kind, "fields": [], **message(self.proposal.path, place, *sentences)}

    def _errors(self) -> Iterator[Data]:
        """Those of one line share a card, since one row of values may mend them all."""
        for _, run in groupby(self.errors, lambda each: (each.place.file, each.place.line)):
            first, *_ = errors = list(run)
            remedies = dict.fromkeys(each.remedy for each in errors)
            sentences = [*(each.found for each in errors), *remedies]
            item = self._item("error", first.place, *sentences) | self._at(first.place)
            if isinstance(first, NotReplaced) and (
                step := self._class_step(first.code, first.listed_at, "replaced_by")
            ):
                ask = "Give the class whose proposed rate applies to it."
                item["text"] = item["text"].replace(first.remedy, ask)
                item["fields"].insert(0, _empty_field("Replaced by", step))
            yield item

    def _marks(self, warnings: list[Data]) -> Iterator[Data]:
        """An acceptance that is stale has a warning's card already, which removes or renews it."""
        warned = {each["accept"]["warning"] for each in warnings if "accept" in each}
        for mark in unreviewed(self.proposal, self.yaml.document):
            line = mark.place.line or 0
            keys = self._keys_on(line) or self._keys_on(line + 1)
            if keys[:1] == ("accepted_warnings",):
                name = str(self.yaml.nodes.get((*keys[:2], "warning"))).lower()
                if warned & {name, warning_name(UNUSED_ACCEPTANCE.name, name)}:
                    continue
            about = self._about(keys, values_in(self.yaml.nodes[keys], keys)) if keys else {}
            yield self._item("review", mark.place) | about | {"mark": line}

    def _placeholders(self) -> Iterator[Data]:
        keys_at = {value.span: keys for keys, value in values_in(self.yaml.document).items()}
        for left in placeholders_in(self.yaml.document):
            fill: Data = {"placeholder": left.name, "keys": (keys := keys_at[left.span])}
            yield self._item(left.kind, left.place) | self._named(keys) | {"fill": fill}
        for left in self._left_at_build:
            keys = next((keys for keys, file in self.narratives.items() if file == left.file), ())
            if keys and left.name in self.proposal.text_file(left.file).text:
                fill = {"placeholder": left.name, "file": left.file, "line": left.place.line}
                about = self._named(keys) | {"fill": fill, "narrative": left.file}
                yield self._item(left.kind, left.place) | about

    def _warnings(self, shown: Version) -> Iterator[Data]:
        """One that has been accepted since that build is passed over. Last year's files come first,
        since the other warnings may go with them."""
        accepted = {
            str(value).lower()
            for keys, value in values_in(self.yaml.document).items()
            if keys[::2] == ("accepted_warnings", "warning")
        } - shown.filing.problems.acceptances.keys()
        found = {(each.name, each.place): each.found for each in shown.filing.warnings}
        files = f"{LAST_YEARS_INPUT.name}/"
        for left in sorted(self._left_at_build, key=lambda each: not each.name.startswith(files)):
            if left.kind == "warning" and left.name not in accepted:
                cell = shown.cell(left.figure) if left.figure else None
                figure = shown.filing.figures.text(cell) if cell else ""
                value = quoted_value(found[left.name, left.place], figure)
                remedy = left.remedy.removesuffix(f" [{left.name}]")
                accept = {"accept": {"warning": left.name, "value": value}}
                item = (
                    self._item(left.kind, left.place, left.found, remedy)
                    | self._at(left.place)
                    | self._per_capita(left)
                    | (self._figure(cell) if cell else {})
                    | ({} if left.name in shown.filing.problems.to_mend else accept)
                )
                kind, _, about = left.name.partition("/")
                if kind == NO_REASON.name:
                    exhibit, _, company = about.partition(".selected")
                    step = {"do": "reason", "exhibit": exhibit, "company": company[1:]}
                    item["fields"].append(_empty_field("Reason", step))
                row = (*item.get("keys", ())[:2], "classes", about.upper())
                if kind == UNKNOWN_CLASS.name and row in self.yaml.nodes:
                    item["remove"] = row  # such as last year's `replaced_by`
                yield item

    def _per_capita(self, left: Item) -> Data:
        kind, _, code = left.name.partition("/")
        is_doubted = kind in (NOT_PER_CAPITA.name, LARGE_LOSS_COST.name)
        if is_doubted and (step := self._class_step(code, left.place, "basis")):
            return {"per_capita": step | {"text": "per capita"}, "text": left.found}
        return {}

    def _class_step(self, code: str, listed_at: Place, detail: str) -> Data:
        """The page can give a detail, unless the details of the classes are a file or a list."""
        name = name_at(self.proposal, self.yaml.document, listed_at)
        tables = [each.keys for each in self.tables if each.file == name]
        for keys in tables or [self._at(listed_at).get("keys", ())]:
            classes = self.yaml.nodes.get((*keys[:2], "classes"), Section())
            is_typed = isinstance(classes, Section) and "file" not in classes
            if is_typed and (*keys[:2], "proposed") in self.yaml.nodes:
                return {"do": "class", "exhibit": keys[1], "code": code, "detail": detail}
        return {}

    @cached_property
    def _left_at_build(self) -> list[Item]:
        return left_to_do(self.shown.filing) if self.shown and not self.errors else []

    def _at(self, place: Place) -> Data:
        """What can be changed at the place that an error or a warning names."""
        if place.file == self.proposal.shown(SPECIFICATION):
            keys = self._keys_on(place.line or 0)
            values = values_in(self.yaml.nodes[keys], keys) if keys else {}
            on_line = {k: value for k, value in values.items() if value.place.line == place.line}
            return self._about(keys, on_line) if keys else {}
        for keys, file in self.narratives.items():
            if self.proposal.shown(file) == place.file:
                return self._named(keys) | {"narrative": file}
        name = name_at(self.proposal, self.yaml.document, place)
        if table := next((each for each in self.tables if each.file == name), None):
            cells = self._cells_on(name, place.line or 0)
            return self._named(table.keys) | {"table": self._table(table), "fields": cells}
        return {}

    def _cells_on(self, name: str, line: int) -> list[Data]:
        """A workbook has none to offer, and a book of policies is too long to look through."""
        with suppress(InputError):
            if line and self.proposal.is_own(name) and len(self.proposal.content(name)) < 5e6:
                table = text_table(self.proposal, self.yaml.document, name)
                heads, cell = table.heads, {"do": "cell", "file": name, "line": line}
                return [
                    {"label": head.strip(), "value": value, "step": cell | {"column": column}}
                    for column, (head, value) in enumerate(
                        zip(heads, table.row(line), strict=False)
                    )
                ][:MOST_FIELDS]
        return []

    def _keys_on(self, line: int) -> Keys:
        """The outermost key on a line, or else the entry of a list that is there."""
        on_line = self._keys_by_line.get(line, [])
        return next((keys for keys in on_line if isinstance(keys[-1], str)), (*on_line, ())[0])

    @cached_property
    def _keys_by_line(self) -> dict[int | None, list[Keys]]:
        found: dict[int | None, list[Keys]] = {}
        for keys in filter(None, self.yaml.nodes):
            found.setdefault(self.yaml.line_of(keys), []).append(keys)
        return found

    def _about(self, keys: Keys, values: dict[Keys, Typed]) -> Data:
        about = self._named(keys)
        if table := next((each for each in self.tables if each.keys == keys), None):
            return about | {"table": self._table(table)}
        if keys in self.narratives:
            return about | {"narrative": self.narratives[keys]}
        if keys[0] in ENTRIES and keys[1:]:
            keys, about["remove"] = keys[:2], keys[:2]
            values = values_in(self.yaml.nodes[keys], keys)
            first = values.pop((*keys, "figure"), None) or values.pop((*keys, "warning"), None)
            about["title"] = f"{in_words(str(keys[0]))}: {first}"
        about["fields"] = [self._field(each, value, keys) for each, value in values.items()]
        del about["fields"][MOST_FIELDS:]
        cells = [self._cells[each] for each in values if each in self._cells]
        if cells:
            title = {"title": about["title"]} if cells[1:] or "remove" in about else {}
            about |= self._figure(cells[0]) | title
        return about

    def _field(self, keys: Keys, value: Typed, under: Keys) -> Data:
        old, cell = self.old and self.old.typed.get(keys), self._cells.get(keys)
        if self.old and cell and (not old or keys[0] in ENTRIES):
            old = self.old.texts.get(cell.name)
        return {
            "label": ", ".join(_in_words(key) for key in keys[len(under) :]),
            "value": str(value),
            "old": old,
            "step": {"do": "value", "keys": keys},
        }

    def _figure(self, cell: Cell) -> Data:
        assert self.shown is not None
        name = self.shown.names.of(cell)
        page = self.shown.page_of(cell.name)
        return {
            "figure": cell.name,
            "page": page,
            "title": name.in_exhibit,
            "exhibit": name.exhibit,
        }

    def _named(self, keys: Keys) -> Data:
        """A key in words, with its exhibit and the page on which that starts."""
        if keys[0] != "exhibits" or not keys[1:]:
            return {"keys": keys, "title": ", ".join(map(_in_words, keys))}
        words = [_in_words(key) for key in keys[2:] if key not in _UNSAID]
        label, title = (self.yaml.nodes.get((*keys[:2], key)) for key in ("label", "title"))
        built = self.shown.filing.exhibits if self.shown else ()
        usual = next((each.title for each in built if each.name == keys[1]), _in_words(keys[1]))
        exhibit = f"Exhibit {label}: " * bool(label) + str(title or usual)
        return {
            "keys": keys,
            "title": ", ".join(words) or "Text",
            "exhibit": exhibit,
            "pages": self._pages.get(str(keys[1]), []),
        }

    def _table(self, table: NamedTable) -> Data:
        return self._named(table.keys) | {"file": table.file, "sheet": table.says("sheet")}

    @cached_property
    def _pages(self) -> dict[str, list[int]]:
        """The first and last page of each exhibit."""
        found: dict[str, list[int]] = {}
        for sheet in self.shown.pages.sheets if self.shown else ():
            if sheet.part.exhibit:
                found.setdefault(sheet.part.exhibit.name, [sheet.number])[1:] = [sheet.number]
        return found

    @cached_property
    def _cells(self) -> dict[Keys, Cell]:
        """The figure that each typed value gives."""
        if self.shown is None:
            return {}
        filing, found = self.shown.filing, dict[Keys, Cell]()
        keys_at = keys_by_place(filing.document)
        for block in filing.figures.catalog.blocks:
            places = {at: each.place for at, each in block.overrides.items()}
            if block.unit and math.prod(block.shape) <= MOST_TYPED:
                places = {each.at: block.place_at(each.at) for each in block.cells()} | places
            for at, place in places.items():
                if id(place) in keys_at:
                    found.setdefault(keys_at[id(place)], Cell(block, at))
        return found


_UNSAID = ("lines", "value", "file", "details")


def _empty_field(label: str, step: Data) -> Data:
    """A box for a key that the file does not have yet."""
    return {"label": label, "value": "", "step": step}


def _in_words(key: str | int) -> str:
    if isinstance(key, int):
        return str(key + 1)
    return in_words(key) if re.fullmatch(r"[a-z0-9_]+", key) else key
