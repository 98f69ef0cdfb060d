"""The section of a report on class rates: those of the old filing against those of the new."""

import re
from collections import defaultdict
from dataclasses import dataclass
from heapq import nlargest

from filing_builder.compare.differences import Change, DiffResult
from filing_builder.compare.pairing.by_name import change_in
from filing_builder.compare.report.moves import Section, move, percent_text
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.compare.sides.editions import Edition
from filing_builder.exhibits.classification.payroll import HUNDREDS_IN_A_THOUSAND
from filing_builder.problems import listed
from filing_builder.readback.printed_value import printed_value
from filing_builder.values.counts import counted
from filing_builder.values.rounding import round_half_up

BY_PREMIUM, BY_PERCENT = 10, 3  # classes that are shown
MOST_TABLES = 6  # of tiers and companies
# How the patterns of a class's proposed rate and of its payroll in thousands end, in order of
# choice. A carrier's rates also run along its tiers, and it prints each class's premium instead.
RATES = (
    (re.compile(r"proposed_rate(\.\{\w+\})*\.\{class\}"), "payroll.{class}"),
    (re.compile(r"\{class\}\.adjusted_rate"), "{class}.payroll.total"),
)
PREMIUM = ".by_class.proposed.{class}"


@dataclass(frozen=True)
class _Rate:
    change: Change
    payroll_thousands: float
    premium: str  # of the whole class, as printed

    @property
    def old_premium(self) -> float:
        return self.payroll_thousands * HUNDREDS_IN_A_THOUSAND * printed_value(self.change.old)

    @property
    def effect(self) -> float:
        return self.payroll_thousands * HUNDREDS_IN_A_THOUSAND * (self.change.change or 0)

    @property
    def size(self) -> tuple[float, float]:
        percent = abs(self.change.percent or 0)
        return abs(self.effect) or percent * printed_value(self.premium or "0"), percent


def class_rates(result: DiffResult, sides: Sides, told: set[str]) -> list[Section]:
    """One section for each exhibit of rates. The rates that it covers are added to `told`."""
    old = set(sides.old.heading["patterns"])
    shared = [pattern for pattern in sides.new.heading["patterns"] if pattern in old]
    for ending, payroll in RATES:
        sections = [
            _section(result, sides, pattern, f"{exhibit}.{payroll}", told)
            for pattern in shared
            for exhibit, _, rest in [pattern.partition(".")]
            if exhibit in sides.exhibit_labels and ending.fullmatch(rest)
        ]
        if sections:
            return sections
    return []


def _classes(edition: Edition, pattern: str) -> dict[str, str]:
    """The key of each rate's class, by the name of the rate."""
    exhibit = pattern.partition(".")[0]
    keyed = pattern.replace(".", r"\.").replace("{class}", "([^. ]+)")
    keyed = re.sub(r"\{\w+\}", "[^. ]+", keyed)
    pages = (page for page in edition.passages.values() if page.exhibit == exhibit)
    names = " ".join(name for page in pages for name in page.names)
    found = re.finditer(rf"(?<!\S){keyed}(?!\S)", names)
    return {each[0]: each[1] for each in found if each[1] != "total"}


def _section(
    result: DiffResult, sides: Sides, pattern: str, payroll: str, told: set[str]
) -> Section:
    old, new = _classes(sides.old, pattern), _classes(sides.new, pattern)
    premium = next((each for each in sides.new.heading["patterns"] if each.endswith(PREMIUM)), "")
    printed = sides.new.figures
    rates = [
        _Rate(
            change_in(name, sides),
            printed_value(printed.get(payroll.replace("{class}", key), "0")),
            printed.get(premium.replace("{class}", key), ""),
        )
        for name, key in new.items()
        if name in old
    ]
    material = {change.name for change in result.changes if change.name in new}
    told |= material
    has_payroll, has_premium = (
        any(r.payroll_thousands for r in rates),
        any(r.premium for r in rates),
    )
    last = "In premium" if has_payroll else "Class premium" * has_premium
    section = Section("Class rates", ("", "Old rate", "New rate", "Change", "Percent", last))
    if not (material or old.keys() != new.keys()):
        return section
    _add_largest(section, sides, [rate for rate in rates if rate.change.name in material])
    section.lines = [_counts(sides, rates, old, new)]
    if has_payroll:
        section.lines.append(_in_premium(rates))
    elif has_premium and material:
        section.lines.append(
            "The moves are ranked by percent times the class's proposed manual premium in the new "
            "filing, which is for all tiers together."
        )
    section.lines += _unlike_current(sides, rates)
    return section


def _add_largest(section: Section, sides: Sides, moved: list[_Rate]) -> None:
    tables = defaultdict(list)
    for rate in moved:
        name = rate.change.name
        axes = [axis for axis, _ in sides.parse(name)[1] if axis != "class"]
        exhibit = sides.exhibits[rate.change.exhibit]
        tables[", ".join([exhibit, *(sides.key_label(name, axis) for axis in axes)])].append(rate)
    for table, rates in list(tables.items())[:MOST_TABLES]:
        by_premium = nlargest(BY_PREMIUM, rates, lambda rate: rate.size)
        others = [rate for rate in rates if rate not in by_premium] if len(tables) == 1 else []
        by_percent = nlargest(BY_PERCENT, others, lambda rate: rate.size[1])
        order = "premium" if any(rate.size[0] for rate in rates) else "percent"
        for heading, shown in (
            (f"{table}: the largest moves by {order}", by_premium),
            ("The largest of the others, by percent", by_percent),
        ):
            for rate in shown:
                last = _dollars(rate.effect) if rate.payroll_thousands else rate.premium
                row = (_class_name(sides, rate), *move(rate.change), last)
                section.add(heading, *row, figure=rate.change.name)


def _dollars(amount: float) -> str:
    return f"{float(round_half_up(amount, 0)):+,.0f}"


def _class_name(sides: Sides, rate: _Rate) -> str:
    """The class's code, followed by its name if it has a page whose title gives one."""
    code = sides.key_label(rate.change.name, "class")
    titles = (passage.title for passage in sides.new.passages.values())
    return next((title for title in titles if title.startswith(f"{code}: ")), code)


def _counts(sides: Sides, rates: list[_Rate], old: dict[str, str], new: dict[str, str]) -> str:
    rose = sum((rate.change.change or 0) > 0 for rate in rates)
    fell = sum((rate.change.change or 0) < 0 for rate in rates)
    text = (
        f"Of {counted(len(rates), 'class rate')} that both filings propose, {rose:,} rose, "
        f"{fell:,} fell and {len(rates) - rose - fell:,} stayed the same."
    )
    for word, one, other in (("new", new, set(old.values())), ("old", old, set(new.values()))):
        alone = {sides.key_label(name, "class"): 0 for name in one if one[name] not in other}
        text += f" Only the {word} filing has a rate for {listed(alone)}." * bool(alone)
    return text


def _in_premium(rates: list[_Rate]) -> str:
    effect, premium = sum(rate.effect for rate in rates), sum(rate.old_premium for rate in rates)
    percent = f", or {percent_text(100 * effect / premium)}" if premium else ""
    return (
        "The move in premium is the change in rate times the class's payroll over the new filing's "
        f"whole experience period. For all these classes it is {_dollars(effect)} dollars{percent}."
    )


def _unlike_current(sides: Sides, rates: list[_Rate]) -> list[str]:
    """From one year to the next, the proposed rates should have become the current ones."""
    if sides.old.heading["effective"] >= sides.new.heading["effective"]:
        return []
    count = sum(
        printed_value(text) != printed_value(rate.change.old)
        for rate in rates
        for current in [re.sub(r"\.(proposed|adjusted)_rate", ".current_rate", rate.change.name)]
        if (text := sides.new.figures.get(current))
    )
    found = counted(
        count, "current rate of the new filing is", "current rates of the new filing are"
    )
    return [f"{found} not what the old filing proposed."] if count else []
