"""Splits a figure's change among groups of inputs, by taking each in turn from the new filing."""

import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PureWindowsPath
from typing import NamedTuple

from filing_builder.compare.differences import Step, Why
from filing_builder.compiler.filing import Filing, compile_document
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import InputError, Place, Problems, listed, refuse
from filing_builder.render.record_lines import blocks_beneath
from filing_builder.results.lookup import cells_asked_for
from filing_builder.spec.document import Items, Node, Section, Typed, folder_of
from filing_builder.values.rounding import round_half_up

TREND_PERIOD = "trend period"
ORDER = (
    "experience",
    "book of policies",
    "loss costs",
    "development",
    "on-level",
    TREND_PERIOD,
    "trend",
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
Path = tuple[str, ...]


class Given(NamedTuple):
    topic: str
    node: Node


def why_it_moved(old: Filing, new: Filing, figure: str) -> Why:
    place = Place(f"--why {figure}")
    cell, *others = cells_asked_for(new, figure)
    if others:
        remedy = f"Name one: {listed(each.name for each in (cell, *others))}."
        raise refuse(place, f"This stands for {len(others) + 1} figures.", remedy)
    if not ((match := old.figures.catalog.find(cell.name)) and not match.free):
        raise refuse(
            place, f"The old filing has no figure {cell.name}.", "Choose one that both have."
        )
    if old.figures.is_blank(match.cell()) or new.figures.is_blank(cell):
        raise refuse(place, f"{cell.name} is blank in one filing.", "Choose one that both have.")
    format = max(
        cell.block.format_at(cell.at),
        match.block.format_at(match.cell().at),
        key=lambda f: f.value_places,
    )

    def value_in(filing: Filing) -> float:
        return float(
            round_half_up(filing.figures.value(filing.cell(cell.name)), format.value_places)
        )

    before, after = dict(_inputs(old)), dict(_inputs(new))

    def tried(topics: list[str]) -> float | None:
        """The figure with these topics taken from the new filing. It is None where those inputs do
        not fit the old filing's other inputs."""
        given = {path: each.node for path, each in before.items() if each.topic not in topics}
        given |= {path: each.node for path, each in after.items() if each.topic in topics}
        with suppress(InputError):
            value = value_in(compile_document(_document(new, given), new.folder, Problems()))
            return None if math.isnan(value) else value
        return None

    waiting, done, steps, value = _changed_topics(before, after), list[str](), [], value_in(old)
    lines, inputs = _input_lines(new, after, cell.block), dict[str, tuple[str, ...]]()
    while waiting:
        group, reached = waiting, value_in(new)
        for trial in _groups(waiting):
            if (found := tried(done + trial)) is not None:
                group, reached = trial, found
                break
        step = Step(" and ".join(group), round(reached - value, format.value_places) + 0.0, reached)
        behind = tuple(line for line, topic in lines.items() if topic in group)
        # Every filing has a date, but one that trends nothing has no trend period.
        if step.change or behind or step.topic != TREND_PERIOD:
            steps.append(step)
            inputs[step.topic] = behind
        done, value = done + group, reached
        waiting = [topic for topic in waiting if topic not in group]
    return Why(
        cell.name,
        str(cell.block.label),
        value_in(old),
        value_in(new),
        tuple(steps),
        format.places,
        format.percent,
        inputs,
    )


def _groups(waiting: list[str]) -> Iterator[list[str]]:
    """The topics to try next. The first waiting topic is tried alone, and then with each of the
    others, which it may need. After that, each later topic is tried alone."""
    for topic in waiting if len(waiting) > 1 else ():
        yield [topic]
        if topic == waiting[0] and len(waiting) > 2:
            yield from ([topic, other] for other in reversed(waiting[1:]))


def _inputs(filing: Filing) -> Iterator[tuple[Path, Given]]:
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
        for key, node in keys.items() if exhibit.blocks else ():
            if key not in NO_FIGURES or key in kind.topics:
                yield (exhibit.name, kind.name, str(key)), Given(kind.topics.get(key, topic), node)


def _input_lines(filing: Filing, given: dict[Path, Given], result: Block) -> dict[str, str]:
    """The topic of each input line that the result rests on, by its pattern. It is that of the key
    at which the line is typed, or of the key that names its table."""
    typed, tables = {}, defaultdict(list)
    for path, (topic, node) in given.items():
        for leaf in _leaves(node):
            typed[id(leaf.place)] = topic
            tables[path[0], PureWindowsPath(leaf).name].append((path[-1], topic))
    found, beneath = {}, blocks_beneath(result)
    for block in filing.figures.catalog.blocks:
        if block.unit and all(block.shape) and block in beneath:
            place = block.place_at((0,) * len(block.axes))
            keys = dict(tables[block.exhibit, PureWindowsPath(place.file).name])
            of_table = keys.get(block.name.partition(".")[2]) or next(iter(keys.values()), "")
            found[".".join(block.words)] = typed.get(id(place), of_table)
    return found


def _leaves(node: Node) -> Iterator[Typed]:
    if isinstance(node, Typed):
        yield node
    else:
        for each in node if isinstance(node, Items) else node.values():
            yield from _leaves(each)


def _changed_topics(before: dict[Path, Given], after: dict[Path, Given]) -> list[str]:
    changed = [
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


def _document(new: Filing, given: dict[Path, Node]) -> Section:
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
        else:
            exhibits.setdefault(path[0], {"kind": Typed(path[1], place)})[path[2]] = node
    return section(
        top | {"exhibits": section({name: section(keys) for name, keys in exhibits.items()})}
    )
