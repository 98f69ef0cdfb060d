"""What the record says of each printed line, so that a comparison can name and sort its figures.

Nothing here may reveal what the packet does not print. So a label is kept only if every word of
it is printed somewhere in the packet, or is part of the figure's name.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.quoted_labels import Stub, stubs
from filing_builder.figures import units
from filing_builder.figures.formula_tree import Block
from filing_builder.record.entries import LineEntry, Role
from filing_builder.record.naming import COMPUTED, is_year, name_in_words
from filing_builder.render.html.composition import Composition
from filing_builder.render.html.wording import shape, wording
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.values.axis import Axis, key_of

_WORDS = re.compile(r"[^\W_]+")
_HARMLESS = [
    "a",
    "all",
    "and",
    "as",
    "at",
    "by",
    "date",
    "for",
    "hundreds",
    "in",
    "of",
    "on",
    "per",
    "the",
    "thousands",
    "to",
    "total",
]


class Lines:
    """`entries` is by the pattern of each printed line's names, and `rows` has the labels of the
    axes that they refer to by position."""

    def __init__(self, composition: Composition) -> None:
        self._filing, self._printed = composition.filing, _printed_words(composition)
        self._replacements = composition.replacements
        self._headlines, self._patterns = composition.headlines(), set(composition.patterns)
        self.entries: dict[str, LineEntry] = {}
        self.rows: list[dict[str, str]] = []
        self._known_rows: dict[tuple[object, ...], int] = {}
        blocks = self._filing.figures.catalog.blocks
        exhibits, sharing = {e.name: e for e in self._filing.exhibits}, defaultdict(list)
        for block in blocks:
            if self._is_printed(block) and not block.name.endswith(COMPUTED):
                sharing[".".join(block.words)].append(block)
        named = stubs(blocks)
        for pattern, alike in sharing.items():
            first, *others = sorted(alike, key=lambda block: block.unit is None)
            exhibit = exhibits.get(first.exhibit)
            self.entries[pattern] = self._entry(first, others, named[first], exhibit)

    def _is_printed(self, block: Block) -> bool:
        return ".".join(block.words) in self._patterns

    def may_say(self, text: str, name: str = "") -> bool:
        unprinted = set(_WORDS.findall(text.lower())) - self._printed
        return not unprinted or unprinted <= set(
            _WORDS.findall(f"{name} {name_in_words(name).lower()}")
        )

    def _entry(
        self, block: Block, others: list[Block], stub: Stub, exhibit: Exhibit | None
    ) -> LineEntry:
        """`others` have the same pattern, and other rows."""
        entry: LineEntry = {}
        if self.may_say(stub.label, block.name):
            entry["label"] = stub.label
        if stub.line and self.may_say(stub.line):
            entry["line"] = stub.line
        if row_lines := {k: n for k, n in block.row_lines.items() if self.may_say(f"{k} {n}")}:
            entry["row_lines"] = row_lines
        if block.axes:
            same_axes = zip(*(each.axes for each in (block, *others)), strict=True)
            entry["rows"] = [self._rows_of(axes) for axes in same_axes]
        if block.unit and len(block.references) < _size(block):
            entry["role"] = _role(block, exhibit)
            if worked := [
                word for word in _worked(block, others) if self.may_say(word, block.name)
            ]:
                entry["worked"] = worked
        return entry

    def _rows_of(self, axes: tuple[Axis, ...]) -> int:
        known = tuple((axis.keys, axis.labels) for axis in axes)
        if known not in self._known_rows:
            labels = {
                word: str(label)
                for axis in axes
                for key, label in zip(axis.keys, axis.labels, strict=False)
                if label != key and self.may_say(label)
                for word in (key, *([key_of(label)] if axis.name == "year" else []))
                if word in axis.named
            }
            if labels not in self.rows:
                self.rows.append(labels)
            self._known_rows[known] = self.rows.index(labels)
        return self._known_rows[known]

    def selections(self) -> list[tuple[str, str, str]]:
        return [
            (each.cell.name, each.kind, each.reason if self.may_say(each.reason) else "")
            for each in self._replacements
            if self._is_printed(each.computed.block)
        ]

    def leads(self) -> list[str]:
        """The figures that lead to the first headline result.

        First comes the concluding ratio or factor of each exhibit that is one or two steps beneath
        the result. The numbered lines of the result's own exhibit follow.
        """
        if not self._headlines:
            return []
        result = self._filing.cell(self._headlines[0][1][0]).block
        beneath = blocks_beneath(result)
        handed_on = {s for block in beneath for s in block.sources() if s.exhibit != block.exhibit}
        near = {result.exhibit}
        for _ in range(2):
            near |= {
                s.exhibit for block in beneath if block.exhibit in near for s in block.sources()
            }
        elsewhere: list[Block] = []
        above: dict[str, Block] = {}  # by number; where a line has several figures, its total
        for exhibit in self._filing.exhibits:
            if result in exhibit.blocks:
                for block in self._numbered(exhibit.blocks[: exhibit.blocks.index(result) + 1]):
                    if block.line not in above or block.name.endswith(".total"):
                        above[block.line] = block
                continue
            computed = [
                block
                for block in exhibit.blocks
                if block in beneath and block.format.places and not (block.unit or block.axes)
                if self._is_printed(block) and block.exhibit in near
            ]
            handed = [block for block in computed if block in handed_on]
            elsewhere += handed[-1:] or self._numbered(computed)[-2:]
        return [block.name for block in (*elsewhere, *above.values())]

    def _numbered(self, blocks: list[Block]) -> list[Block]:
        return [
            block for block in blocks if block.line and not block.axes and self._is_printed(block)
        ]


def _printed_words(composition: Composition) -> set[str]:
    lines: set[str] = set()
    for part in composition.parts:
        if part.page.manual:
            lines.add(part.page.manual.company_name)
        if part.page.pdf is None:
            lines.update(wording(part), (line for _, line in shape(part.html).numerals))
    return {*_WORDS.findall(" ".join(lines).lower()), *_HARMLESS}


def _size(block: Block) -> int:
    return block.offset(tuple(length - 1 for length in block.shape)) + 1


def _role(block: Block, exhibit: Exhibit | None) -> Role:
    """An input by year is experience, unless it is a factor or belongs to another topic."""
    topics = exhibit.kind.topics if exhibit else {}
    by_year = any(a.name != "class" and a.keys and all(map(is_year, a.keys)) for a in block.axes)
    topic = topics.get(block.name_in_exhibit, "experience")
    if by_year and topic == "experience" and block.unit and block.unit.what != units.FACTOR.what:
        return "experience"
    is_typed = not _size(block) or block.place_at((0,) * len(block.axes)).file.endswith(
        SPECIFICATION
    )
    return "assumption" if is_typed else "table"


def _worked(block: Block, others: list[Block]) -> Iterator[str]:
    """The figures of an input line that are computed: by name, or by a key that they all have."""
    yield from map(block.name_at, block.references)
    for other in others:
        for axis, own in zip(other.axes, block.axes, strict=True):
            if not other.unit and axis != own:
                yield from (key for key in axis.keys if key not in own.positions)


def blocks_beneath(result: Block) -> set[Block]:
    """Every block that the result is computed from."""
    found, waiting = {result}, [result]
    while waiting:
        sources = set(waiting.pop().sources()) - found
        waiting += sources
        found |= sources
    return found
