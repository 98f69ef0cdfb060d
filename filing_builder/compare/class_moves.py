"""The section of a report on class rates: those of the old filing against those of the new."""

from dataclasses import dataclass
from heapq import nlargest

from filing_builder.compare.by_name import change_in
from filing_builder.compare.editions import Edition
from filing_builder.compare.labels import Sides
from filing_builder.compare.moves import Section, counted, move, percent_text
from filing_builder.compare.report import Change, DiffResult
from filing_builder.exhibits.classification.payroll import HUNDREDS_IN_A_THOUSAND
from filing_builder.problems import listed
from filing_builder.readback.printed_value import printed_value

SHOWN = 10
# How the names of a class's proposed rate and of its payroll in thousands end, in order of choice.
RATES = (
    ("proposed_rate.{class}", "payroll.{class}"),
    ("{class}.adjusted_rate", "{class}.payroll.total"),
)


@dataclass(frozen=True)
class _Rate:
    key: str
    change: Change
    payroll_thousands: float

    @property
    def old_premium(self) -> float:
        return self.payroll_thousands * HUNDREDS_IN_A_THOUSAND * printed_value(self.change.old)

    @property
    def effect(self) -> float:
        return self.payroll_thousands * HUNDREDS_IN_A_THOUSAND * (self.change.change or 0)


def class_rates(result: DiffResult, sides: Sides, told: set[str]) -> list[Section]:
    """One section for each table of rates. Adds the rates that it covers to `told`."""
    for rate, payroll in RATES:
        sections = [
            _section(result, sides, f"{exhibit}.{rate}", f"{exhibit}.{payroll}", told)
            for exhibit in sides.exhibit_labels
            if all(
                f"{exhibit}.{rate}" in side.heading["patterns"] for side in (sides.old, sides.new)
            )
        ]
        if sections:
            return sections
    return []


def _by_class(edition: Edition, pattern: str) -> dict[str, str]:
    start, _, end = pattern.partition("{class}")
    exhibit = pattern.partition(".")[0]
    keys = (
        name[len(start) : len(name) - len(end)]
        for passage in edition.passages.values()
        if passage.exhibit == exhibit
        for name in passage.names
        if name.startswith(start) and name.endswith(end)
    )
    return {key: f"{start}{key}{end}" for key in keys if key and "." not in key and key != "total"}


def _section(
    result: DiffResult, sides: Sides, pattern: str, payroll: str, told: set[str]
) -> Section:
    old, new = _by_class(sides.old, pattern), _by_class(sides.new, pattern)
    rates = [
        _Rate(
            key,
            change_in(name, sides),
            printed_value(sides.new.figures.get(payroll.replace("{class}", key), "0")),
        )
        for key, name in new.items()
        if key in old
    ]
    material = {change.name for change in result.changes}.intersection(new.values())
    told |= material
    heads = ("", "Old rate", "New rate", "Change", "Percent", "In premium")
    section = Section("Class rates", heads)
    if not (material or old.keys() != new.keys()):
        return section
    moved = [rate for rate in rates if rate.change.name in material]
    by_premium = nlargest(SHOWN, moved, lambda r: (abs(r.effect), abs(r.change.percent or 0)))
    others = [rate for rate in moved if rate not in by_premium]
    by_percent = nlargest(5, others, key=lambda rate: abs(rate.change.percent or 0))
    exhibit = sides.exhibits[pattern.partition(".")[0]]
    order = "premium" if any(rate.effect for rate in moved) else "percent"
    for heading, shown in (
        (f"{exhibit}: the largest moves by {order}", by_premium),
        ("The largest of the others, by percent", by_percent),
    ):
        for rate in shown:
            effect = f"{rate.effect:+,.0f}" if rate.payroll_thousands else ""
            section.add(heading, _class_name(sides, rate), *move(rate.change), effect)
    counts, *premium = _in_all(rates)
    for word, one, other in (("new", new, old), ("old", old, new)):
        if alone := [sides.key_label(one[key], "class") for key in one if key not in other]:
            counts += f" Only the {word} filing has a rate for {listed(alone)}."
    section.lines = [counts, *premium, *_unlike_current(sides, pattern, rates)]
    return section


def _class_name(sides: Sides, rate: _Rate) -> str:
    """With the name that the title of its own page gives it, if it has one."""
    code = sides.key_label(rate.change.name, "class")
    titles = (passage.title for passage in sides.new.passages.values())
    return next((title for title in titles if title.startswith(f"{code}: ")), code)


def _in_all(rates: list[_Rate]) -> list[str]:
    rose = sum((rate.change.change or 0) > 0 for rate in rates)
    fell = sum((rate.change.change or 0) < 0 for rate in rates)
    lines = [
        f"Of {counted(len(rates), 'class rate')} that both filings propose, {rose:,} rose, "
        f"{fell:,} fell and {len(rates) - rose - fell:,} stayed the same."
    ]
    if premium := sum(rate.old_premium for rate in rates):
        effect = sum(rate.effect for rate in rates)
        lines.append(
            "The move in premium is the change in rate times the payroll that the new filing "
            f"prints for the class. For all these classes it is {effect:+,.0f} dollars, or "
            f"{percent_text(100 * effect / premium)}."
        )
    return lines


def _unlike_current(sides: Sides, pattern: str, rates: list[_Rate]) -> list[str]:
    """From one year to the next, the proposed rates should have become the current ones."""
    if sides.old.heading["effective"] >= sides.new.heading["effective"]:
        return []
    current = pattern.replace("proposed_rate", "current_rate").replace("adjusted_", "current_")
    count = sum(
        printed_value(text) != printed_value(rate.change.old)
        for rate in rates
        if (text := sides.new.figures.get(current.replace("{class}", rate.key)))
    )
    found = f"For {counted(count, 'class', 'classes')}, the new filing's current rate is not"
    return [f"{found} the rate that the old filing proposed."] if count else []
