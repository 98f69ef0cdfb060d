"""What two filings of ours say about their figures: how each is printed, and what it is."""

import re
from collections import defaultdict
from functools import cached_property

from filing_builder.compare.sides.editions import Edition
from filing_builder.compare.sides.passages import formula_in
from filing_builder.compare.sides.patterns import Patterns
from filing_builder.record.entries import LineEntry
from filing_builder.record.naming import (
    COMPUTED,
    DATES,
    PrintedName,
    exhibit_heading,
    key_in_words,
    name_in_words,
    named,
)
from filing_builder.values.axis import key_of

EFFECTIVE = "filing.effective"
_NUMBERED_LINE = re.compile(r"\((\w+)\) (.+)")


class Sides:
    """The new side's words are preferred. A record without labels lends those of the other side,
    and where neither has them the words of a figure's name stand in."""

    def __init__(self, old: Edition, new: Edition) -> None:
        self.old, self.new = old, new
        entries = [entry for side in (new, old, new) for entry in side.heading["exhibits"]]
        # These are in the new order, and have the new titles.
        self.exhibits = {"filing": DATES} | {
            entry["name"]: exhibit_heading(entry["label"], entry["title"]) for entry in entries
        }
        self.exhibit_labels = {entry["name"]: entry["label"] for entry in entries}
        self.is_detailed = old.is_detailed or new.is_detailed
        self.patterns = Patterns([*new.heading["patterns"], *old.heading["patterns"]])
        self.pattern_of, self.parse = self.patterns.pattern_of, self.patterns.parse
        self._lines = {**old.heading.get("lines", {}), **new.heading.get("lines", {})}
        self._lines.setdefault(EFFECTIVE, {"label": "Effective Date"})
        recorded = {**new.heading.get("lines", {}), **self._lines}
        self._line_order = {pattern: position for position, pattern in enumerate(recorded)}
        self._headings: dict[tuple[str, bool], dict[str, str]] = {}
        self._key_labels: dict[tuple[str, int, str], str] = {}

    def page_heading(self, title: str) -> str:
        """A page's title after its exhibit's label, unless several exhibits have such a page."""
        labels = self._labels_by_title.get(title, set())
        return exhibit_heading(min(labels), title) if len(labels) == 1 else title

    @cached_property
    def _labels_by_title(self) -> dict[str, set[str]]:
        found = defaultdict(set)
        for passage in (self.old.passages | self.new.passages).values():
            found[passage.title].add(self.exhibit_labels.get(passage.exhibit, ""))
        return found

    def role(self, name: str, pattern: str) -> str:
        """The kind of input that the record says a figure is. It is empty for a computed figure."""
        entry = self._lines.get(pattern)
        if not entry or "role" not in entry:
            return ""
        worked = entry.get("worked")
        if worked and (name in worked or any(key in worked for _, key in self.parse(name)[1])):
            return ""
        return entry["role"]

    @cached_property
    def with_inputs(self) -> set[str]:
        """The patterns of the lines that have inputs."""
        return {pattern for pattern, entry in self._lines.items() if "role" in entry}

    def line_order(self, name: str) -> int:
        """Where a figure's line stands among all the lines, which are recorded in their order."""
        return self._line_order.get(self.pattern_of(name), 0)

    def printed_name(self, name: str) -> PrintedName:
        if name.endswith(COMPUTED):
            replaced = self.printed_name(name.removesuffix(COMPUTED))
            return replaced._replace(label=f"{replaced.label}, as computed")
        pattern, keys = self.parse(name)
        exhibit = name.partition(".")[0]
        entry = self._lines.get(pattern, {})
        if "label" not in entry:
            entry = self._lines[pattern] = {**self._guessed(pattern), **entry}
        line = entry.get("line", "")
        if row_lines := entry.get("row_lines"):
            line = next((row_lines[key] for _, key in keys if key in row_lines), line)
        heading = self._heading(name, exhibit)
        labels = [
            (axis, self._key_label(pattern, n, axis, key)) for n, (axis, key) in enumerate(keys)
        ]
        if labels and heading != self.exhibits.get(exhibit):  # The page may be about one key.
            labels = [
                (axis, label)
                for axis, label in labels
                if f" {label}: " not in heading and not heading.endswith(f", {label}")
            ]
        return named(heading, line, entry["label"], labels)

    def key_label(self, name: str, axis: str) -> str:
        """How a figure's row on one axis is printed."""
        pattern, keys = self.parse(name)
        position = [each for each, _ in keys].index(axis)
        return self._key_label(pattern, position, axis, keys[position][1])

    def _key_label(self, pattern: str, position: int, axis: str, key: str) -> str:
        if (pattern, position, key) not in self._key_labels:
            label = key if key[0].isdecimal() and "_" not in key else name_in_words(key)
            for side in (self.old, self.new):
                entry = side.heading.get("lines", {}).get(pattern, {})
                for number in entry.get("rows", [])[position : position + 1]:
                    for rows in side.heading.get("rows", [])[number : number + 1]:
                        label = rows.get(key, label)
            self._key_labels[pattern, position, key] = key_in_words(axis, label)
        return self._key_labels[pattern, position, key]

    def _heading(self, name: str, exhibit: str) -> str:
        """The heading of the first page of the figure's own exhibit that prints it."""
        is_new = name in self.new.figures
        if (exhibit, is_new) not in self._headings:
            passages = (self.new if is_new else self.old).passages.values()
            pages = [page for page in passages if page.exhibit == exhibit]
            found = self._headings[exhibit, is_new] = {}
            for page in reversed(pages):
                heading = exhibit_heading(self.exhibit_labels[exhibit], page.title)
                found.update(dict.fromkeys(page.names, heading))
            if len(pages) > 2:  # What page after page repeats belongs to none of them.
                one, *others = (page.names for page in pages[len(pages) // 2 - 1 :][:3])
                found.update(dict.fromkeys(set(one).intersection(*others), ""))
        of_page = self._headings[exhibit, is_new].get(name)
        return of_page or self.exhibits.get(exhibit) or name_in_words(exhibit)

    def _guessed(self, pattern: str) -> LineEntry:
        """The numbered line of the wording whose label is the figure's name, or else that name."""
        exhibit, *words = (word for word in pattern.split(".") if not word.startswith("{"))
        fitting = {
            (found[1], label)
            for passage in self.new.passages.values()
            if passage.exhibit == exhibit and "{" not in pattern
            for found in map(_NUMBERED_LINE.fullmatch, passage.lines(in_full=False))
            if found
            if key_of(label := found[2].removesuffix(formula_in(found[2])).strip())
            == "_".join(words)
        }
        if len(fitting) == 1:
            [(line, label)] = fitting
            return {"line": line, "label": label}
        return {"label": name_in_words(".".join(words))}
