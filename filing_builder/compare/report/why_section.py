"""The section of a report on why a figure moved: the steps, and the inputs behind each."""

from collections import Counter

from filing_builder.compare.causes.topics import TREND
from filing_builder.compare.differences import Change, Step, Why
from filing_builder.compare.pairing.by_name import change_in
from filing_builder.compare.report.inputs_changed import Inputs
from filing_builder.compare.report.moves import Section
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.problems import listed

MOST_NAMED = 4  # inputs of one step


def why_section(why: Why, sides: Sides, inputs: Inputs) -> Section:
    printed = sides.printed_name(why.figure)
    if why.figure not in sides.new.figures:
        printed = printed._replace(label=why.label)
    moves = [step for step in why.steps if step.change]
    idle = [step.topic for step in why.steps if not step.change]
    return Section(
        f"Why {printed._replace(line='').in_exhibit} moved",
        ("Inputs, changed in this order", "Change", "Result"),
        [
            ("Old", "", why.text(why.old)),
            *(
                (f"{n}. {step.topic}", why.text(step.change, True), why.text(step.value))
                for n, step in enumerate(moves, 1)
            ),
            ("New", why.text(round(why.new - why.old, 12), True), why.text(why.new)),
        ],
        [
            *(_sentence(why, step, sides, inputs) for step in sorted(moves, key=_largest_first)),
            *[f"These had no effect on it: {listed(idle, most=len(idle))}."] * bool(idle),
            f"The figure is {printed}. Another order would share its change out differently.",
        ],
    )


def _largest_first(step: Step) -> float:
    return -abs(step.change)


def _sentence(why: Why, step: Step, sides: Sides, inputs: Inputs) -> str:
    patterns = why.inputs.get(step.topic, ())
    # A figure that is only printed to other places has moved nothing.
    moved = ([each for each in line if each.change != 0] for line in inputs.of_lines(patterns))
    lines = [line for line in moved if line]
    if TREND in step.topic.split(" and "):
        printed = sides.old.figures.keys() & sides.new.figures.keys() & set(why.trends)
        trends = [[change_in(name, sides)] for name in why.trends if name in printed]
        lines = trends + [line for line in lines if line not in trends]
    # A single figure says the most, and so comes first.
    named = _singles([changes[0] for changes in lines if not changes[1:]], sides)
    new_year = [sides.exhibit_labels[name] for name in inputs.with_new_year(patterns)]
    named += [f"the new year's figures{_within(new_year)}"] * bool(new_year)
    named += dict.fromkeys(sides.printed_name(each[0].name).label for each in lines if each[1:])
    more = f"; and {len(named) - MOST_NAMED} more" * (len(named) > MOST_NAMED)
    labels = [sides.exhibit_labels.get(each[0].exhibit, "") for each in lines]
    where = _within(labels) * (len(set(labels)) == 1 and not new_year)
    effect = (
        f"{'raised' if step.change > 0 else 'lowered'} it by {why.text(abs(step.change), True)[1:]}"
    )
    start = f"{step.topic[0].upper()}{step.topic[1:]} {effect}"
    return (
        f"{start}. What changed{where}: {'; '.join(named[:MOST_NAMED])}{more}."
        if named
        else f"{start}."
    )


def _within(labels: list[str]) -> str:
    distinct = dict.fromkeys(labels)
    return f" in Exhibit{'s' * (len(distinct) > 1)} {listed(distinct)}" * all(distinct)


def _singles(changes: list[Change], sides: Sides) -> list[str]:
    """Lines that have the same label are told apart by the titles of their pages, and if those are
    the same too, by their exhibits' labels."""
    names = [sides.printed_name(change.name)._replace(line="") for change in changes]
    counts, texts = Counter(name.label for name in names), []
    for (_, _, old, new, *_), name in zip(changes, names, strict=True):
        title = name.exhibit.split(": ", 1)[-1]
        if any(each.exhibit != name.exhibit and each.exhibit.endswith(title) for each in names):
            title = name.exhibit
        title = f"{title}, " * (counts[name.label] > 1)
        how = f"{old} to {new}" if old and new else f"added, {new}" if new else f"removed, {old}"
        texts.append(f"{title}{name.in_exhibit} ({how})")
    return texts
