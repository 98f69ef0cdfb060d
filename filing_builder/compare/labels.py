"""What two filings of ours say about their figures: how each is printed, and what it is."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from itertools import groupby
from operator import itemgetter

from filing_builder.compare.editions import Edition
from filing_builder.compare.passages import formula_in
from filing_builder.record.entries import LineEntry
from filing_builder.record.naming import (
    COMPUTED,
    DATES,
    PrintedName,
    exhibit_heading,
    in_words,
    key_in_words,
    named,
)
from filing_builder.values.axis import key_of

Keys = list[tuple[str, str]]  # each axis's name, with the figure's key on it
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
        self._patterns = _Patterns([*new.heading["patterns"], *old.heading["patterns"]])
        self._lines = {**old.heading.get("lines", {}), **new.heading.get("lines", {})}
        recorded = {**new.heading.get("lines", {}), **self._lines}
        self._line_order = {pattern: position for position, pattern in enumerate(recorded)}
        self._key_labels: dict[tuple[str, int, str], str] = {}

    def parse(self, name: str) -> tuple[str, Keys]:
        """A figure's pattern, and its keys."""
        return self._patterns.parse(name)

    def role(self, name: str, pattern: str, keys: Keys) -> str:
        """As in the record; empty for a computed figure."""
        entry = self._lines.get(pattern)
        if not entry or "role" not in entry:
            return ""
        worked = entry.get("worked")
        if worked and (name in worked or any(key in worked for _, key in keys)):
            return ""
        return entry["role"]

    @cached_property
    def with_inputs(self) -> set[str]:
        """The patterns of the lines that have inputs."""
        return {pattern for pattern, entry in self._lines.items() if "role" in entry}

    def line_order(self, name: str) -> int:
        """Where a figure's line stands among all the lines, which are recorded in their order."""
        return self._line_order.get(self.parse(name)[0], 0)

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
        heading = self._headings.get(name) or self.exhibits.get(exhibit, in_words(exhibit))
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
            label = key if key[0].isdecimal() and "_" not in key else in_words(key)
            for side in (self.old, self.new):
                entry = side.heading.get("lines", {}).get(pattern, {})
                for number in entry.get("rows", [])[position : position + 1]:
                    for rows in side.heading.get("rows", [])[number : number + 1]:
                        label = rows.get(key, label)
            self._key_labels[pattern, position, key] = key_in_words(axis, label)
        return self._key_labels[pattern, position, key]

    @cached_property
    def _headings(self) -> dict[str, str]:
        """By figure, the first page of its own exhibit that prints it."""
        found: dict[str, str] = {}
        for side, other in ((self.old, self.new), (self.new, None)):
            for key, passage in reversed(side.passages.items()):
                own = f"{passage.exhibit}."
                if not passage.exhibit or (other and other.passages.get(key) == passage):
                    continue
                heading = exhibit_heading(self.exhibit_labels[passage.exhibit], passage.title)
                found.update({name: heading for name in passage.names if name.startswith(own)})
        for exhibit, run in groupby(self.new.passages.values(), lambda passage: passage.exhibit):
            pages = list(run)
            if exhibit and len(pages) > 2:  # What page after page repeats belongs to none of them.
                one, *others = (page.names for page in pages[len(pages) // 2 - 1 :][:3])
                for name in set(one).intersection(*others):
                    if name.startswith(f"{exhibit}."):
                        found[name] = self.exhibits[exhibit]
        return found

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
        return {"label": in_words(".".join(words))}


class _Patterns:
    """Tells which words of a name are keys, by patterns such as
    `class_book.{class}.payroll.{year}`. The pattern with the fewest keys wins."""

    def __init__(self, patterns: list[str]) -> None:
        # By the exhibit and the number of words; then by the positions of the words that are not
        # keys; then by those words. Each pattern comes with its axes and their positions.
        found: dict[tuple[str, int], dict[tuple[int, ...], _ByWords]] = defaultdict(dict)
        for pattern in sorted(patterns, key=lambda pattern: pattern.count("{")):
            words = pattern.split(".")
            fixed = tuple(n for n, word in enumerate(words) if not word.startswith("{"))
            axes = [(word[1:-1], n) for n, word in enumerate(words) if n not in fixed]
            if fixed:
                by_words = found[words[0], len(words)].setdefault(fixed, {})
                by_words.setdefault(itemgetter(*fixed)(words), (pattern, axes))
        self._known: dict[tuple[str, int], list[tuple[Callable[[list[str]], object], _ByWords]]] = {
            size: [(itemgetter(*fixed), by_words) for fixed, by_words in shapes.items()]
            for size, shapes in found.items()
        }

    def parse(self, name: str) -> tuple[str, Keys]:
        words = name.split(".")
        for fixed_words, by_words in self._known.get((words[0], len(words)), ()):
            if found := by_words.get(fixed_words(words)):
                return found[0], [(axis, words[n]) for axis, n in found[1]]
        return name, []


_ByWords = dict[object, tuple[str, list[tuple[str, int]]]]
