"""Splits a figure's change among groups of inputs, by taking each in turn from the new filing."""

import math
from collections.abc import Iterator
from contextlib import suppress

from filing_builder.compare.causes import topics as inputs
from filing_builder.compare.causes.topics import EXPERIENCE, TREND, TREND_PERIOD
from filing_builder.compare.causes.trends import annual_trends, moved_on, years_moved
from filing_builder.compare.differences import Step, Why
from filing_builder.compiler.filing import Filing, compile_document
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import InputError, Place, Problems, listed, refuse
from filing_builder.results.lookup import cells_asked_for
from filing_builder.values.rounding import round_half_up


def why_it_moved(old: Filing, new: Filing, figure: str) -> Why:
    was, cell = _in_both(old, new, figure)
    format = max((c.block.format_at(c.at) for c in (cell, was)), key=lambda f: f.value_places)

    def value_in(filing: Filing) -> float:
        value = filing.figures.value(filing.cell(cell.name))
        return float(round_half_up(value, format.value_places))

    before, after = dict(inputs.inputs_of(old)), dict(inputs.inputs_of(new))
    before, after = inputs.paired_like(before, after), inputs.paired_like(after, before)
    trends, years = annual_trends(old, new, cell.block), years_moved(old, new, cell.block)

    def tried(topics: list[str]) -> float | None:
        """The figure with these topics taken from the new filing. It is None where those inputs do
        not fit the old filing's other inputs.

        New experience leaves the annual trends as they were, the length of the trend period, and
        the weight that a year of each age has.
        """
        later = years * (EXPERIENCE in topics)
        given = {
            path: moved_on(node, later)
            if topic == TREND_PERIOD or path[2:] == ("weights",)
            else node
            for path, (topic, node) in before.items()
            if topic not in topics
        }
        given |= {path: each.node for path, each in after.items() if each.topic in topics}
        held = {b.name: _typed(new, b) if TREND in topics else _typed(old, a) for a, b in trends}
        with suppress(InputError):
            document = inputs.document_of(new, given)
            value = value_in(compile_document(document, new.folder, Problems(), settings=held))
            return None if math.isnan(value) else value
        return None

    moved = [b for a, b in trends if old.figures.value(a) != new.figures.value(b)]
    waiting = inputs.changed_topics(before, after, [TREND] * bool(moved))
    done, steps, value = list[str](), [], value_in(old)
    lines, behind = inputs.input_lines(new, after, cell), dict[str, tuple[str, ...]]()
    while waiting:
        group, reached = waiting, value_in(new)
        for trial in _groups(waiting):
            if (found := tried(done + trial)) is not None:
                group, reached = trial, found
                break
        step = Step(" and ".join(group), round(reached - value, format.value_places) + 0.0, reached)
        # Every filing has a date, but it makes a step only where it changes the trend period.
        if step.change or step.topic != TREND_PERIOD:
            steps.append(step)
            behind[step.topic] = tuple(line for line, of in lines.items() if of.intersection(group))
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
        behind,
        tuple(_as_shown(new, each).name for each in moved),
        format.dollars,
        format.plus,
        _is_headline_factor(new, cell),
    )


def _in_both(old: Filing, new: Filing, figure: str) -> tuple[Cell, Cell]:
    place = Place(f"--why {figure}")
    cell, *others = cells_asked_for(new, figure)
    if others:
        remedy = f"Name one: {listed(each.name for each in (cell, *others))}."
        raise refuse(place, f"This stands for {len(others) + 1} figures.", remedy)
    remedy = "Choose one that both have."
    if not ((match := old.figures.catalog.find(cell.name)) and not match.free):
        raise refuse(place, f"The old filing has no figure {cell.name}.", remedy)
    if old.figures.is_blank(match.cell()) or new.figures.is_blank(cell):
        raise refuse(place, f"{cell.name} is blank in one filing.", remedy)
    return match.cell(), cell


def _typed(filing: Filing, cell: Cell) -> str:
    return format(filing.figures.value(cell), ".7%" if cell.block.format.percent else ".7f")


def _as_shown(filing: Filing, trend: Cell) -> Cell:
    """An annual factor as the percentage that its exhibit states for it, if there is one."""
    for name in ("selected_trend", "annual_trend"):
        found = filing.figures.catalog.find(trend.name.removesuffix("annual_factor") + name)
        if found:
            return found.cell()
    return trend


def _is_headline_factor(filing: Filing, cell: Cell) -> bool:
    """Whether the cover gives this factor as a percentage change."""
    return any(
        names[0] == cell.name and filing.cell(names[-1]).block.restates is cell.block
        for exhibit in filing.exhibits
        for _, names in exhibit.headlines
    )


def _groups(waiting: list[str]) -> Iterator[list[str]]:
    """The topics to try next. The first waiting topic is tried alone, and then with each of the
    others, which it may need. After that, each later topic is tried alone."""
    for topic in waiting if len(waiting) > 1 else ():
        yield [topic]
        if topic == waiting[0] and len(waiting) > 2:
            yield from ([topic, other] for other in reversed(waiting[1:]))
