"""A filing's inputs in groups, by topic, and the filing that a mixture of such inputs makes."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import PureWindowsPath
from typing import NamedTuple

from filing_builder.compare.causes.editions import EDITIONS, editions_in, together
from filing_builder.compiler.filing import Filing
from filing_builder.exhibits import carrier
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.figures.terms import cells_in
from filing_builder.render.record_lines import blocks_beneath
from filing_builder.spec.document import Items, Node, Section, Typed, folder_of

CURRENT_RATES, EXPERIENCE = "current rates", "experience"
TREND_PERIOD, TREND = "trend period", "trend"
ORDER = (
    CURRENT_RATES,
    EXPERIENCE,
    "book of policies",
    "loss costs",
    "base rates",
    "development",
    "on-level",
    TREND_PERIOD,
    TREND,
    "weights",
    "excess losses",
    "benefit change",
    "expenses",
    "income tax",
    "investment income",
    "cash flow patterns",
    "cost of capital",
    "premium adjustments",
    "compromise",
    "credibility",
    "class relativities",
    "multiplier",
    "deviations",
    "rating values",
    "caps",
)
LAST = ("selections", "errata")
TOP_LEVEL = {
    "policy_years": "experience",
    "accident_years": "experience",
    "industry_groups": "experience",
    "effective": TREND_PERIOD,
    "trend_to": TREND_PERIOD,
    "selections": "selections",
    "errata": "errata",
}
NO_FIGURES = ("label", "title", "notes", "orientation", "basis", "excess_basis", "topic")
Path = tuple[str, ...]  # a top-level key; or an exhibit, its kind, a key and perhaps an edition


class Given(NamedTuple):
    topic: str
    node: Node


def inputs_of(filing: Filing) -> Iterator[tuple[Path, Given]]:
    for key, node in filing.document.items():
        if key in TOP_LEVEL:
            yield (str(key),), Given(TOP_LEVEL[key], node)
    for exhibit in filing.exhibits:
        section, kind = filing.spec.exhibits[exhibit.name], exhibit.kind  # type: ignore[index]
        assert isinstance(section, Section)
        topic = str(getattr(exhibit.spec, "topic", None) or kind.topic or exhibit.title.lower())
        keys = {
            Typed("kind", exhibit.place): Typed(kind.name, exhibit.place, filing.folder)
        } | section
        has_editions = kind.spec.__module__.startswith(carrier.__name__)
        for key, node in keys.items() if exhibit.blocks else ():
            if key in NO_FIGURES and key not in kind.topics:
                continue
            path, own = (exhibit.name, kind.name, str(key)), kind.topics.get(key, topic)
            if has_editions and (parts := editions_in(key, node)):
                for edition, part in parts.items():
                    yield (*path, edition), Given(_of_edition(edition, own), part)
            else:
                yield path, Given(_of_edition(key, own) if has_editions else own, node)


def _of_edition(key: str, topic: str) -> str:
    """A carrier's current loss costs, multiplier and rating values make one set of rates. Changed
    one at a time, they would give rates that were never in force."""
    return CURRENT_RATES if key.partition("_")[0] == "current" else topic


def paired_like(own: dict[Path, Given], other: dict[Path, Given]) -> dict[Path, Given]:
    """A value that is given once stands for both editions, where the other filing has two."""
    paired: dict[Path, Given] = {}
    for path, (topic, node) in own.items():
        if (*path, "current") in other:
            paired |= {(*path, each): Given(_of_edition(each, topic), node) for each in EDITIONS}
        else:
            paired[path] = Given(topic, node)
    return paired


def input_lines(filing: Filing, given: dict[Path, Given], result: Cell) -> dict[str, set[str]]:
    """The topics of each input line that the result rests on, by its pattern. They are those of the
    keys at which the line is typed, or that of the key that names its table."""
    typed, tables = defaultdict(set), defaultdict(list)
    for path, (topic, node) in given.items():
        for leaf in _leaves(node):
            typed[id(leaf.place)].add(topic)
            tables[path[0], PureWindowsPath(leaf).name].append((path[:3][-1], topic))
    found, beneath = {}, _beneath(result)
    for block in filing.figures.catalog.blocks:
        if block.unit and all(block.shape) and block in beneath:
            first = block.place_at((0,) * len(block.axes))
            last = block.place_at(tuple(size - 1 for size in block.shape))
            keys = dict(tables[block.exhibit, PureWindowsPath(first.file).name])
            of_table = keys.get(block.name.partition(".")[2]) or next(iter(keys.values()), "")
            found[".".join(block.words)] = typed[id(first)] | typed[id(last)] or {of_table}
    return found


def _beneath(cell: Cell) -> set[Block]:
    """One company's figure does not rest on the exhibits that feed only the other companies'."""
    is_by_company = [axis.name for axis in cell.block.axes] == ["company"]
    if is_by_company and (parts := set(cells_in(cell.term))):
        return {cell.block}.union(*map(_beneath, parts))
    return blocks_beneath(cell.block)


def _leaves(node: Node) -> Iterator[Typed]:
    if isinstance(node, Typed):
        yield node
    else:
        for each in node if isinstance(node, Items) else node.values():
            yield from _leaves(each)


def changed_topics(
    before: dict[Path, Given], after: dict[Path, Given], also: list[str]
) -> list[str]:
    """In the order in which they are taken. `also` has changed in what is not typed."""
    changed = also + [
        each.topic
        for path in before | after
        if path not in before
        or path not in after
        or _content(before[path].node) != _content(after[path].node)
        for each in (before.get(path), after.get(path))
        if each
    ]
    return [
        topic
        for topic in dict.fromkeys((*ORDER, *(t for t in changed if t not in LAST), *LAST))
        if topic in changed
    ]


def _content(node: Node) -> object:
    """What was typed, with a file's digest in place of its name."""
    if isinstance(node, Typed):
        return folder_of(node).digests().get(node, str(node))
    if isinstance(node, Items):
        return list(map(_content, node))
    return {str(key): _content(value) for key, value in node.items()}


def document_of(new: Filing, given: dict[Path, Node]) -> Section:
    """Each input still reads its files from the folder that it came from."""
    place = new.spec.place

    def section(entries: dict[str, Node]) -> Section:
        made = Section({Typed(key, place): node for key, node in entries.items()})
        made.place = place
        return made

    top: dict[str, Node] = {
        key: node for key, node in new.document.items() if key in ("format", "filer", "state")
    }
    exhibits: dict[str, dict[str, Node]] = {}
    for path, node in given.items():
        if len(path) == 1:
            top[path[0]] = node
            continue
        if path[3:]:
            pair = {each: given[at] for each in EDITIONS if (at := (*path[:3], each)) in given}
            if (whole := together(Typed(path[2], place), pair)) is None:
                continue
            node = whole
        exhibits.setdefault(path[0], {"kind": Typed(path[1], place)})[path[2]] = node
    return section(
        top | {"exhibits": section({name: section(keys) for name, keys in exhibits.items()})}
    )
