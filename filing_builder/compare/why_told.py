"""The section of a report on why a figure moved: the steps, and the inputs behind each."""

from filing_builder.compare.inputs_changed import Inputs
from filing_builder.compare.labels import Sides
from filing_builder.compare.moves import Section
from filing_builder.compare.report import Change, Step, Why
from filing_builder.problems import listed

MOST_NAMED = 4  # inputs of one step


def why_section(why: Why, sides: Sides, inputs: Inputs) -> Section:
    printed = sides.printed_name(why.figure)
    if why.figure not in sides.new.figures:
        printed = printed._replace(label=why.label)
    moves = sorted((step for step in why.steps if step.change), key=lambda s: -abs(s.change))
    return Section(
        f"Why {printed._replace(line='').in_exhibit} moved",
        ("Inputs, changed in this order", "Change", "Result"),
        [
            ("Old", "", why.text(why.old)),
            *(
                (f"{n}. {step.topic}", why.text(step.change, True), why.text(step.value))
                for n, step in enumerate(why.steps, 1)
            ),
            ("New", why.text(round(why.new - why.old, 12), True), why.text(why.new)),
        ],
        [
            *(_sentence(why, step, sides, inputs) for step in moves),
            f"The figure is {printed}. Another order would share its change out differently.",
        ],
    )


def _sentence(why: Why, step: Step, sides: Sides, inputs: Inputs) -> str:
    patterns = why.inputs.get(step.topic, ())
    lines = inputs.of_lines(patterns)
    # A single figure says the most, and so comes first.
    named = [_single(changes[0], sides) for changes in lines if not changes[1:]]
    named += ["the new year's figures"] * inputs.has_new_year(patterns)
    named += dict.fromkeys(sides.printed_name(each[0].name).label for each in lines if each[1:])
    more = f"; and {len(named) - MOST_NAMED} more" * (len(named) > MOST_NAMED)
    labels = {sides.exhibit_labels.get(each[0].exhibit) for each in lines}
    is_one = len(labels) == 1 and all(labels) and not inputs.has_new_year(patterns)
    where = f" in Exhibit {listed(labels)}" * is_one
    effect = f"{'raised' if step.change > 0 else 'lowered'} it by {why.text(abs(step.change))}"
    start = f"{step.topic[0].upper()}{step.topic[1:]} {effect}"
    return (
        f"{start}. What changed{where}: {'; '.join(named[:MOST_NAMED])}{more}."
        if named
        else f"{start}."
    )


def _single(change: Change, sides: Sides) -> str:
    label = sides.printed_name(change.name)._replace(line="").in_exhibit
    if change.old and change.new:
        return f"{label} ({change.old} to {change.new})"
    return f"{label} ({'added' if change.new else 'removed'}, {change.old or change.new})"
