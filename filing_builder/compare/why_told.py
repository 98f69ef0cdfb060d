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
    lines.sort(key=lambda changes: len(changes) > 1)  # A single figure says the most.
    years = sorted({year for pattern, _, year in inputs.of_new_years if pattern in patterns})
    named = [f"the new year{'s' * (len(years) > 1)} {listed(years)}"] * bool(years)
    named += dict.fromkeys(_input(changes, sides) for changes in lines)
    effect = f"{'raised' if step.change > 0 else 'lowered'} it by {why.text(abs(step.change))}"
    start = f"{step.topic[0].upper()}{step.topic[1:]} {effect}"
    return f"{start}. What changed: {listed(named, most=MOST_NAMED)}." if named else f"{start}."


def _input(changes: list[Change], sides: Sides) -> str:
    printed = sides.printed_name(changes[0].name)._replace(line="")
    if changes[1:]:
        return printed.label
    return f"{printed.in_exhibit} from {changes[0].old} to {changes[0].new}"
