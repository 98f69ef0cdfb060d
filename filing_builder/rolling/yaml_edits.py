"""Edits to the text of filing.yaml, each at the place where a value was typed."""

import re
from collections.abc import Iterator

from filing_builder.rolling.yaml_text import in_brackets
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.spec.review import MARK


def leaves(node: Node) -> Iterator[Typed]:
    if isinstance(node, Typed):
        yield node
    else:
        for part in node if isinstance(node, Items) else node.values():
            yield from leaves(part)


def key_in(section: Section, name: str) -> Typed:
    return next(key for key in section if key == name)


class Edits:
    def __init__(self, text: str) -> None:
        self.text = text if text.endswith("\n") else f"{text}\n"
        self._changes: dict[tuple[int, int], str] = {}
        self._marked: set[int] = set()

    def line_start(self, position: int) -> int:
        return self.text.rfind("\n", 0, position) + 1

    def line_end(self, position: int) -> int:
        return self.text.index("\n", position)

    def is_alias(self, key: Typed, node: Node) -> bool:
        return node.span[0] < key.span[1]

    def span(self, key: Typed, node: Node) -> tuple[int, int]:
        """Where a key's value stands, without an anchor that other keys may repeat."""
        if self.is_alias(key, node) and (
            alias := re.compile(r"\*[^\s,\]}]+").search(self.text, key.span[1])
        ):
            return alias.span()
        anchor = re.compile(r"&\S+\s+").match(self.text, node.span[0])
        return anchor.end() if anchor else node.span[0], node.span[1]

    def replace(self, span: tuple[int, int], text: str) -> None:
        self._changes[span] = text

    def set(self, key: Typed, node: Node, text: str) -> None:
        span = self.span(key, node)
        is_quoted = self.text[span[0]] in "'\""
        needs_quotes = "," in text and not text.startswith("{") and self._shares_its_line(key)
        self.replace(span, f'"{text}"' if is_quoted or needs_quotes else text)

    def change(self, key: Typed, node: Node, value: object) -> None:
        """`value` is text, or a dictionary or list of such. It is written on one line."""
        (start, end), text = self.span(key, node), in_brackets(value)
        if self.text.startswith("- ", start):  # A list need not be indented, but brackets must.
            text = f"  {text}"
        self.replace((start, start + len(self.text[start:end].rstrip())), text)

    def put(self, section: Section, name: str, value: object, before: str) -> None:
        """Changes a single value where it stands, so that its comment stays. Otherwise the key goes
        in front of `before`, which the section must have."""
        for key, old in section.items():
            if key == name and isinstance(old, Typed) and old:
                self.replace(self.span(key, old), in_brackets(value))
                return
        self.remove(section, name)
        start = key_in(section, before).span[0]
        indent = self.text[self.line_start(start) : start]
        after = ", " if self.is_in_brackets(section) else f"\n{indent}"
        self.replace((start, start), f"{name}: {in_brackets(value)}{after}")

    def remove(self, section: Section, name: str) -> None:
        if name not in section:
            return
        key = key_in(section, name)
        if self.is_in_brackets(section):
            end = self.span(key, section[key])[1]
            comma = re.compile(r"\s*,\s*").match(self.text, end)
            self.replace((key.span[0], comma.end() if comma else end), "")
        else:
            self.replace(self.lines_of(key, section[key]), "")

    def is_in_brackets(self, section: Section) -> bool:
        return "{" in self.text[section.span[0] : next(iter(section)).span[0]]

    def _shares_its_line(self, key: Typed) -> bool:
        return bool(self.text[self.line_start(key.span[0]) : key.span[0]].strip(" -"))

    def lines_of(self, key: Typed, node: Node) -> tuple[int, int]:
        return self.line_start(key.span[0]), self.line_end(self.span(key, node)[1] - 1) + 1

    def mark(self, key: Typed, node: Node) -> None:
        """Puts the mark at the end of the key's line, or above it if a comment there would cut a
        value in two."""
        end = self.line_end(key.span[0])
        if end in self._marked:
            return
        self._marked.add(end)
        start, line = self.line_start(key.span[0]), self.text[self.line_start(key.span[0]) : end]
        is_cut = any(
            a < end < b and self.text[a] not in "|>"
            for a, b in (leaf.span for leaf in leaves(node))
        )
        if is_cut:
            self.replace((start, start), f"{line[: len(line) - len(line.lstrip())]}{MARK}\n")
        elif MARK not in line:
            self._changes[end, end] = f"  {MARK}{self._changes.get((end, end), '')}"

    def result(self) -> str:
        """A change inside text that another change removes is dropped with it."""
        pieces, done = [], 0
        for (start, end), text in sorted(
            self._changes.items(),
            key=lambda each: (each[0][0], each[0][1] > each[0][0], -each[0][1]),
        ):
            if start >= done:
                pieces += [self.text[done:start], text]
                done = end
        return "".join([*pieces, self.text[done:]])
