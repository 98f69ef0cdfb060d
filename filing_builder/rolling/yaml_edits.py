"""Edits to the text of filing.yaml, each at the place where a value was typed."""

import re
from collections.abc import Iterator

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
        needs_quotes = "," in text and not text.startswith("{") and self._in_brackets(key)
        self.replace(span, f'"{text}"' if is_quoted or needs_quotes else text)

    def _in_brackets(self, key: Typed) -> bool:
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
