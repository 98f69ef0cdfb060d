"""Reads YAML as plain text, lists and sections, each knowing its line.

Nothing is converted here: `0175`, `12.10` and `1.050` stay as they were typed.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Self, TypeAlias

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from filing_builder.problems import InputError, Place, Problems, refuse
from filing_builder.spec.folder import BACKSLASH_REMEDY, SPECIFICATION, Folder
from filing_builder.spec.tables.decoding import decode
from filing_builder.values import limits


class Typed(str):
    """Text as the user typed it. `span` is where it stands in the file, in characters."""

    place: Place
    span: tuple[int, int]
    _folder: Folder | None

    def __new__(
        cls, text: str, place: Place, folder: Folder | None = None, span: tuple[int, int] = (0, 0)
    ) -> Self:
        typed = super().__new__(cls, text)
        typed.place, typed._folder, typed.span = place, folder, span
        return typed

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


def folder_of(name: Typed) -> Folder:
    """The folder of the specification in which a file was named."""
    assert name._folder is not None
    return name._folder


class Section(dict[Typed, "Node"]):
    place: Place
    span = (0, 0)


class Items(list["Node"]):
    place: Place
    span = (0, 0)


Node: TypeAlias = Typed | Section | Items

_LONE_DASH = re.compile(r"(?m)^([^#\n]*:[ ]+)-(?=[ ]*(#.*)?$)")
_PASTED_SPACES = re.compile(r"(?m)(?:^|(?<=[:,]))[ \xa0]+")  # Word pastes nonbreaking ones.
_NUMBER_START = re.compile(r"[-+($]*\d{1,3}")
_REMEDIES = {
    "'\\t'": "Indent with spaces, not tabs.",
    "mapping values are not allowed": "Put text that has a colon in quotes, and line up the keys.",
    "escape": BACKSLASH_REMEDY,
    "quoted scalar": "Close the quotes.",
}


def specification_text(folder: Folder) -> str:
    place = Place(folder.shown(SPECIFICATION))
    text = decode(folder.read(SPECIFICATION, place, limits.SPECIFICATION_BYTES), place)
    return re.sub(r"\r\n?", "\n", text)


def read_document(folder: Folder, problems: Problems) -> Node:
    return document_in(specification_text(folder), folder, problems)


def document_in(text: str, folder: Folder, problems: Problems) -> Node:
    return _Reader(folder, problems).document(text)


class _Reader:
    def __init__(self, folder: Folder, problems: Problems) -> None:
        self.folder, self.problems, self.file = folder, problems, folder.shown(SPECIFICATION)
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.count = self.deepest = 0
        self.end = 0  # of the last value that was read
        self.events: Iterator[Any] = iter(())

    def document(self, text: str) -> Node:
        # YAML takes a lone hyphen for the start of a list; to an actuary it is a zero.
        plain = _LONE_DASH.sub("\\1–", _PASTED_SPACES.sub(lambda run: " " * len(run[0]), text))
        self.events = YAML(typ="safe", pure=True).parse(plain)
        try:
            documents = [
                self.node(next(self.events), 0)
                for event in self.events
                if isinstance(event, events.DocumentStartEvent)
            ]
        except (YAMLError, AssertionError, ValueError, OverflowError) as error:
            raise self.syntax_error(error, text) from None
        documents = [document for document in documents if document != ""]
        if not documents:
            raise refuse(
                Place(self.file, 1), "The file is empty.", "Start from `filing-builder new`."
            )
        if len(documents) > 1:
            raise refuse(documents[1].place, "A second document starts here.", "Remove the `---`.")
        return documents[0]

    def syntax_error(self, error: Exception, text: str) -> InputError:
        if isinstance(error, MarkedYAMLError) and error.problem_mark is not None:
            cause = ", ".join(filter(None, (error.context, error.problem)))
            unclosed = error.context_mark and re.search("flow|quoted|simple key", cause)
            line = (error.context_mark if unclosed else error.problem_mark).line + 1
        else:
            cause = str(error).partition("\n")[0]
            line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        remedy = next(
            (remedy for sign, remedy in _REMEDIES.items() if sign in cause),
            "Check the indentation, brackets and quotes on this line and the one before.",
        )
        return refuse(Place(self.file, line), f"This is not valid YAML ({cause}).", remedy)

    def node(self, event: Any, depth: int) -> Node:
        place = Place(self.file, event.start_mark.line + 1)
        count_before, deepest_before = self.count, self.deepest
        node: Node
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                raise refuse(
                    place,
                    f"*{event.anchor} repeats nothing that was marked &{event.anchor} above.",
                    "Put text that starts with * in quotes.",
                )
            node, count, height = self.anchors[event.anchor]
            self.grow(place, count, depth + height)
            self.end = event.end_mark.index
            return node
        self.deepest = 0
        self.grow(place, 1, depth)
        if isinstance(event, events.ScalarEvent):
            span = (event.start_mark.index, event.end_mark.index)
            text = event.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            node = Typed(text.strip(), place, self.folder, span)
        else:
            parts = []
            while not isinstance(part := next(self.events), events.CollectionEndEvent):
                parts.append(self.node(part, depth + 1))
            is_section = isinstance(event, events.MappingStartEvent)
            if event.flow_style:
                self.check_commas(parts, is_section)
            node = self.section(parts) if is_section else Items(parts)
            node.place = place
            end = part.end_mark.index if event.flow_style else self.end
            node.span = (event.start_mark.index, end)
        self.end = node.span[1]
        if event.anchor:
            self.anchors[event.anchor] = (node, self.count - count_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return node

    def grow(self, place: Place, count: int, depth: int) -> None:
        self.count += count
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_NESTING:
            found = f"The file nests more than {limits.YAML_NESTING} levels deep."
            raise refuse(place, found, "Check its brackets and indentation.")
        if self.count > limits.YAML_VALUES:
            found = f"With its aliases written out the file has over {limits.YAML_VALUES:,} values."
            raise refuse(place, found, "Move long data into a table.")

    def check_commas(self, parts: list[Node], is_section: bool) -> None:
        """Inside brackets a comma ends a value, even in the middle of a number or a date."""
        for position, (first, second) in enumerate(pairwise(parts)):
            if not isinstance(first, Typed) or not isinstance(second, Typed):
                continue
            if is_section:
                split = position % 2 == 1 and parts[position + 2] == "" and first != ""
                split = split and parts[position + 2].span[0] == second.span[1]
            else:
                touching = second.span[0] == first.span[1] + 1
                grouped = _NUMBER_START.fullmatch(first) and re.match(r"\d{3}(?!\d)", second)
                is_unquoted = len(first) == first.span[1] - first.span[0]
                is_sentence = is_unquoted and " " in first and not first[:1].islower()
                runs_on = is_sentence and second[:1].islower()
                split = (touching and bool(grouped)) or runs_on
            if split:
                raise refuse(
                    first.place,
                    f"Inside brackets the comma in {first},{second} separates two values.",
                    "Put a value that has commas in quotes, and a space after a comma between two.",
                )

    def section(self, parts: list[Node]) -> Section:
        section, merged = Section(), Section()
        first_lines: dict[str, int | None] = {}
        for key, value in zip(parts[::2], parts[1::2], strict=True):
            if not isinstance(key, Typed):
                raise refuse(
                    key.place,
                    "A list or section stands where a key should be.",
                    "Put text that starts with a bracket in quotes.",
                )
            if key == "<<" and isinstance(value, Section):
                merged.update(value)
            elif key in section:
                found = f"{key} is given twice, on lines {first_lines[key]} and {key.place.line}."
                self.problems.add(key.place, found, "Keep one of them.")
            else:
                section[key], first_lines[key] = value, key.place.line
                if not isinstance(value, Typed) or not value:
                    value.place = key.place
        section.update({key: value for key, value in merged.items() if key not in section})
        return section
