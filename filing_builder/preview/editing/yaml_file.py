"""Edits to filing.yaml. Each is read back, and stands only if it changed its one value alone."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.text_file import Span, TextFile
from filing_builder.problems import InputError, Place, Problems, refuse
from filing_builder.rolling.yaml_edits import Edits, key_in
from filing_builder.rolling.yaml_text import PLAIN, in_brackets, in_lines
from filing_builder.spec.document import Items, Node, Section, Typed, document_in
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.spec.review import MARK

Keys = tuple[str | int, ...]  # the way to a value from the top of the file
Splice = tuple[Span, str]


def walk(node: Node, keys: Keys = ()) -> Iterator[tuple[Keys, Node]]:
    yield keys, node
    if not isinstance(node, Typed):
        for key, part in enumerate(node) if isinstance(node, Items) else node.items():
            yield from walk(part, (*keys, key if isinstance(key, int) else str(key)))


def values_in(node: Node, keys: Keys = ()) -> dict[Keys, Typed]:
    return {way: each for way, each in walk(node, keys) if isinstance(each, Typed)}


def keys_by_place(document: Node) -> dict[int, Keys]:
    """The keys of each value, by the `id` of its place. A figure has the very place of the value
    that gave it, which tells apart the values of one line."""
    return {id(value.place): keys for keys, value in reversed(values_in(document).items())}


class YamlFile:
    def __init__(self, proposal: Proposal) -> None:
        self._proposal = proposal
        file = proposal.text_file(SPECIFICATION)
        self._show(file, self._read(file))

    def _read(self, file: TextFile) -> Node:
        document = document_in(file.text, self._proposal, problems := Problems())
        problems.raise_if_any()
        return document

    def _show(self, file: TextFile, document: Node) -> None:
        self.file, self.document, self._edits = file, document, Edits(file.text)
        self.nodes = dict(walk(document))

    def key(self, keys: Keys) -> Typed | None:
        parent = self.nodes[keys[:-1]]
        return key_in(parent, str(keys[-1])) if isinstance(parent, Section) else None

    def line_of(self, keys: Keys) -> int | None:
        return (self.key(keys) or self.nodes[keys]).place.line

    def put(self, keys: Keys, value: Any) -> None:
        """Changes a value, or adds one with any sections that it needs. `value` is text, or a
        dictionary or list of such."""
        if keys[:-1] not in self.nodes:
            self.put(keys[:-1], [value] if isinstance(keys[-1], int) else {keys[-1]: value})
        elif _plain(self.nodes.get(keys)) != value:
            ways = self._changing(keys, value) if keys in self.nodes else self._adding(keys, value)
            self._make(ways, _with(_plain(self.document), keys, value), keys)

    def append(self, keys: Keys, entry: dict[str, str]) -> None:
        self.put((*keys, len(self.nodes.get(keys, ()))), entry)

    def remove(self, keys: Keys) -> None:
        """A list or section that would be left empty goes too."""
        if len(self.nodes[keys[:-1]]) == 1:
            self.remove(keys[:-1])
            return
        start, end, text = self._start(keys), self._end(keys), self._edits.text
        if not self._is_in_brackets(keys[:-1]):
            start, end = self._edits.line_start(start), self._edits.line_end(end) + 1
        elif comma := re.compile(r"\s*,[ ]*").match(text, end):
            end = comma.end()
        else:
            start = len(text[:start].rstrip().removesuffix(","))
        self._make([((start, end), "")], _with(_plain(self.document), keys, None), keys)

    def unmark(self, line: int) -> None:
        """Deletes a review mark. A comment after it stays a comment."""
        start, end = self.file.line_span(line)
        text = self.file.text[start:end]
        ways: list[Splice] = []
        for mark in re.finditer(rf"(?:^|[ \t]+){MARK}\b[ \t]*", text):
            if text.strip() == MARK:
                ways.append(((start, end + 1), ""))
            elif mark.end() == len(text):
                ways.append(((start + mark.start(), end), ""))
            else:
                word = start + text.index(MARK, mark.start())
                is_comment = text[mark.end()] == "#"
                ways.append(((word, start + mark.end()), "" if is_comment else "# "))
        if not ways:
            raise refuse(Place(self.file.place.file, line), "This line has no mark.", "Look again.")
        self._make(ways, _plain(self.document), ())

    def _make(self, ways: Iterable[Splice], wanted: Any, keys: Keys) -> None:
        for span, text in ways:
            with suppress(InputError):
                file = self.file.replaced(span, text)
                if _plain(document := self._read(file)) == wanted:
                    break
        else:
            raise refuse(
                self.nodes.get(keys, self.nodes[keys[:-1]]).place,
                "This cannot be changed by itself: another key may repeat it with * or <<.",
                "Change it in the file with an editor.",
            )
        self._proposal.write(SPECIFICATION, file.content)
        self._show(file, document)

    def _changing(self, keys: Keys, value: Any) -> Iterator[Splice]:
        """The ways to write a new value, starting with the nearest to how the old one was."""
        (start, end), old = self._span(keys), self.nodes[keys]
        written = self.file.text[start:end]
        lead, comment = " " * (not written), ""
        if isinstance(old, Typed) and isinstance(value, str):
            if written[:1] in ("'", '"'):
                yield (start, end), f"{written[0]}{value}{written[0]}"
            elif written[:1] in ("|", ">"):
                head, _, body = written.partition("\n")
                indent, comment = body[: -len(body.lstrip())], re.sub(r"^\S+", "", head)
                lines = (f"{indent}{line}" if line else "" for line in value.split("\n"))
                yield (start + len(head) + 1, end), "\n".join(lines)
            elif PLAIN.fullmatch(value) and not self._is_in_brackets(keys[:-1]):
                yield (start, end), lead + value
        for escaped in (False, True):
            yield (start, end), lead + in_brackets(value, escaped) + comment

    def _adding(self, keys: Keys, value: Any) -> Iterator[Splice]:
        above, key, text = keys[:-1], keys[-1], self.file.text
        parts = [each for each in self.nodes if each and each[:-1] == above]
        for escaped in (False, True):
            if self._is_in_brackets(above):
                end = max(map(self._end, parts), default=self._span(above)[0] + 1)
                entry = in_brackets([value] if isinstance(key, int) else {key: value}, escaped)
                yield (end, end), ", " * bool(parts) + entry[1:-1]
            elif parts:
                start, end = self._start(parts[0]), self._edits.line_end(self._end(above))
                lead = text[self._edits.line_start(start) : start]
                indent = " " * len(lead.rpartition("-")[0] if isinstance(key, int) else lead)
                lines = [f"\n{indent}{line}" for line in in_lines(key, value, escaped)]
                yield (end, end), "\n" * (not above) + "".join(lines)

    def _is_in_brackets(self, keys: Keys) -> bool:
        return self.file.text.startswith(("{", "["), self._span(keys)[0])

    def _start(self, keys: Keys) -> int:
        return (self.key(keys) or self.nodes[keys]).span[0]

    def _span(self, keys: Keys) -> Span:
        """Without an anchor before the value, or the empty lines after it."""
        node, key, text = self.nodes[keys], self.key(keys) if keys else None, self.file.text
        if key is not None and node == "" and node.span[0] == node.span[1]:
            return (after_colon := text.find(":", key.span[1]) + 1), after_colon
        start, end = node.span if key is None else self._edits.span(key, node)
        return start, start + len(text[start:end].rstrip())

    def _end(self, keys: Keys) -> int:
        node, (start, end) = self.nodes[keys], self._span(keys)
        if isinstance(node, Typed) or self.file.text.startswith(("{", "[", "*"), start):
            return end
        parts = range(len(node)) if isinstance(node, Items) else map(str, node)
        return max(self._end((*keys, part)) for part in parts)


def _plain(node: Node | None) -> Any:
    if isinstance(node, Section):
        return {str(key): _plain(part) for key, part in node.items()}
    if isinstance(node, Items):
        return list(map(_plain, node))
    return node if node is None else str(node)


def _with(tree: Any, keys: Keys, value: Any) -> Any:
    """The tree with one value changed, added or, for None, removed."""
    parent = tree
    for key in keys[:-1]:
        parent = parent[key]
    if isinstance(parent, str):
        return None
    if value is None:
        del parent[keys[-1]]
    elif keys[-1] == len(parent):
        parent.append(value)
    else:
        parent[keys[-1]] = value
    return tree
