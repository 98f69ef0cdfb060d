"""The sections of a report on what the filer changed: assumptions, selections and experience."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import cached_property
from itertools import groupby, repeat
from operator import itemgetter
from typing import NamedTuple

from filing_builder.compare.differences import Change, DiffResult, Item
from filing_builder.compare.pairing.by_name import change_in
from filing_builder.compare.pairing.rewordings import reasons
from filing_builder.compare.report.moves import (
    MOVE_HEADS,
    Section,
    and_more,
    largest,
    move,
)
from filing_builder.compare.sides.both_sides import EFFECTIVE, Sides
from filing_builder.problems import listed
from filing_builder.readback.printed_value import printed_value
from filing_builder.record.naming import COMPUTED, is_year
from filing_builder.values.counts import counted
from filing_builder.values.dates import short_date

FEW = 12  # A section with no more figures than this lists them all.
MOST_ROWS = 80
_NOT_AN_AMOUNT = re.compile(r"[^-+$(),\d]")
_CLASS_VALUE = re.compile(r"\w+\.proposed_class\.")  # such as a class's own deviation
SUMMED = "A row with a count of figures gives their sum."
LARGEST = "A row that ends in “and more” gives the largest move of its line."


class _NewLine(NamedTuple):
    """A line's figures for a new year, and what the old filing had for the year before."""

    pattern: str
    year: str
    names: list[str]
    before: list[str]
    now: list[str]


class Inputs:
    """Sorts the changes by what they are. `told` has the names of those that a section covers."""

    def __init__(self, result: DiffResult, sides: Sides) -> None:
        self.result, self.sides, self.told = result, sides, set[str]()
        self._order = {name: position for position, name in enumerate(sides.exhibits)}
        self._old_reasons, self._reasons = reasons(sides.old), reasons(sides.new)
        self._replaced = self._old_reasons.keys() | self._reasons.keys()
        # By role, and then by the pattern of the line.
        self._changes: dict[str, dict[str, list[Change]]] = defaultdict(lambda: defaultdict(list))
        for change in result.changes if sides.with_inputs else ():
            pattern = sides.pattern_of(change.name)
            if pattern in sides.with_inputs and change.name not in self._replaced:
                self._changes[self._role(change.name, pattern)][pattern].append(change)
        self._add_effective_date()
        # The names of the new experience, by pattern, its word for the year, and the year.
        self._new: dict[tuple[str, str, str], list[str]] = defaultdict(list)
        for items in (result.came, result.went) if sides.with_inputs else ():
            for item in items:
                is_new = items is result.came
                is_dropped_year = item.kind != "class" and is_year(item.name) and not is_new
                is_told_elsewhere = item.kind in ("exhibit", "replacement of")
                if not (is_told_elsewhere or is_dropped_year or item.exhibits == ("filing",)):
                    self._sort_one_sided(item, is_new)

    def _role(self, name: str, pattern: str) -> str:
        """A class's own rating values are the filer's choices, even where a file holds them."""
        role = self.sides.role(name, pattern)
        return "assumption" if role and _CLASS_VALUE.match(pattern) else role

    def _add_effective_date(self) -> None:
        """Every packet prints it, but not always as a figure."""
        days = (
            date.fromisoformat(s.heading["effective"]) for s in (self.sides.old, self.sides.new)
        )
        old, new = (short_date(day) for day in days)
        if old != new and self.sides.with_inputs:
            self._changes["assumption"][EFFECTIVE] = [Change.between(EFFECTIVE, "filing", old, new)]

    def assumptions(self) -> Section:
        section = Section("Assumptions that changed", MOVE_HEADS)
        lines = self._in_packet_order("assumption")
        for changes in lines[:MOST_ROWS]:
            self._list(section, changes, FEW)
        if lines[MOST_ROWS:]:
            section.lines.append(and_more(sum(map(len, lines[MOST_ROWS:]))))
        return section

    def selections(self) -> Section:
        """The selections that were made, withdrawn or changed, or that have another reason."""
        section = Section("Selections that changed", MOVE_HEADS)
        old, new = self.sides.old.figures, self.sides.new.figures
        changed = {change.name for change in self.result.changes} if self._replaced else set()
        exhibits = {entry["name"] for entry in self.sides.new.heading["exhibits"]}
        for name in self._reasons | self._old_reasons:
            was, now = self._old_reasons.get(name), self._reasons.get(name)
            if self.sides.old.is_detailed != self.sides.new.is_detailed:
                was, now = (was or now if name + COMPUTED in side else None for side in (old, new))
            is_gone = name not in new and name.partition(".")[0] not in exhibits
            if is_gone or (was == now and name not in changed):
                continue
            printed = self.sides.printed_name(name)
            texts = (old.get(name, ""), new.get(name, ""), "", "")
            figures = move(change_in(name, self.sides)) if name in old and name in new else texts
            section.add(printed.exhibit, printed.in_exhibit, *figures, figure=name)
            self.told.add(name)
            what = _what_became(was, now, new.get(name + COMPUTED, ""))
            section.lines.append(f"{printed.in_exhibit}: {what}")
        return section

    def restated(self) -> Section:
        section = Section("Past experience that was restated", MOVE_HEADS)
        lines = self._in_packet_order("experience")
        are_few = sum(map(len, lines)) <= FEW
        for changes in lines[:MOST_ROWS]:
            names, _, old, new, *_ = zip(*changes, strict=True)
            if not are_few and len(changes) > 3 and _are_amounts(old + new):
                self._sum(section, names, old, new, self._years(changes))
                section.lines = [SUMMED]
            else:
                self._list(section, changes, FEW if are_few else 3 if len(changes) <= 3 else 1)
        if any("(and " in row[0] for row in section.rows):
            section.lines = [" ".join([*section.lines, LARGEST])]
        if lines[MOST_ROWS:]:
            section.lines.append(and_more(sum(map(len, lines[MOST_ROWS:]))))
        return section

    def other_tables(self) -> Section:
        """The classes' own inputs are left to the sections on class rates and on the rest. An
        exhibit with many changes has a sentence that names its lines."""
        section = Section("Other data that changed", MOVE_HEADS)
        lines = self._in_packet_order("table", but="{class}")
        for exhibit, run in groupby(lines, lambda changes: changes[0].exhibit):
            own = list(run)
            if (count := sum(map(len, own))) <= (FEW if len(lines) <= 3 else FEW // 2):
                for changes in own:
                    self._list(section, changes, FEW)
                continue
            names = (self.sides.printed_name(changes[0].name) for changes in own)
            labels = listed(dict.fromkeys(name.stub for name in names), most=FEW)
            heading = self.sides.exhibits[exhibit]
            section.lines.append(f"{heading}: {counted(count, 'figure')} of {labels}.")
        return section

    def of_lines(self, patterns: Sequence[str]) -> list[list[Change]]:
        """The changed inputs of each of these lines that has any."""
        found = (lines.get(pattern) for pattern in patterns for lines in self._changes.values())
        return [changes for changes in found if changes]

    def _sort_one_sided(self, item: Item, is_new: bool) -> None:
        """A new or dropped line or row of inputs is a change. So is a new year's experience."""
        sides, axis = self.sides, f"{{{item.kind.replace(' ', '_')}}}"
        for name, text in item.figures.items():
            pattern = sides.pattern_of(name)
            if pattern not in sides.with_inputs or not (role := self._role(name, pattern)):
                continue
            if item.kind == "class" or not is_year(item.name):
                is_of_class = item.kind == "class" or "{class}" in pattern
                is_own_date = text in item.label.split()
                if _CLASS_VALUE.match(pattern) or not (is_of_class or is_own_date):
                    old, new = ("", text) if is_new else (text, "")
                    change = Change(name, name.partition(".")[0], old, new, None, None)
                    self._changes[role][pattern].append(change)
            elif is_new and role == "experience" and axis in pattern:
                self._new[pattern, axis, item.name].append(name)

    def with_new_year(self, patterns: Sequence[str]) -> list[str]:
        """The exhibit of each of these lines that has a new year."""
        return [new.pattern.partition(".")[0] for new in self._new_lines if new.pattern in patterns]

    @cached_property
    def _new_lines(self) -> list["_NewLine"]:
        """The lines of each exhibit's latest year, unless they only repeat the year before."""
        old, new, found = self.sides.old.figures, self.sides.new.figures, []
        latest = {
            line[0].partition(".")[0]: line[2] for line in sorted(self._new, key=itemgetter(2))
        }
        for (pattern, axis, year), names in self._new.items():
            if year == latest[pattern.partition(".")[0]]:
                pairs = _with_year_before(names, pattern.split(".").index(axis), year)
                pairs = [pair for pair in pairs if pair[1] in old] or pairs
                before = [old.get(was, "") for _, was in pairs]
                names = [name for name, _ in pairs]
                if before != (now := [new[name] for name in names]):
                    found.append(_NewLine(pattern, year, names, before, now))
        return sorted(found, key=lambda line: self._position(line.names[0]))

    def new_years(self) -> Section:
        """The new year beside the latest year of the old filing, which was then at the same age."""
        heads = ("", "Year before", "New year", "Change", "Percent")
        section = Section("The new year's experience", heads)
        for _, year, names, before, now in self._new_lines[:MOST_ROWS]:
            if len(names) > 3 and _are_amounts([*before, *now]):
                self._sum(section, names, before, now, year)
            else:
                changes = list(map(Change.between, names, repeat(""), before, now))
                self._list(section, changes, 3 if len(self._new_lines) <= FEW else 1)
        if section.rows:
            others = sum(map(len, self._new.values())) - sum(len(n.names) for n in self._new_lines)
            left_out = (
                f" The table leaves out {counted(others, 'new figure')}: those of earlier years, "
                "of rows that only one filing has, and of lines that repeat the year before."
            )
            section.lines = [
                f"The year before is as the old filing had it.{left_out * bool(others)}"
            ]
        return section

    def _in_packet_order(self, role: str, but: str | None = None) -> list[list[Change]]:
        lines = self._changes[role].items()
        chosen = (changes for pattern, changes in lines if not (but and but in pattern))
        return sorted(chosen, key=lambda changes: self._position(changes[0].name))

    def _position(self, name: str) -> tuple[int, int]:
        return self._order.get(name.partition(".")[0], 0), self.sides.line_order(name)

    def _years(self, changes: list[Change]) -> str:
        pattern = self.sides.pattern_of(changes[0].name)
        words = zip(pattern.split("."), changes[0].name.split("."), strict=True)
        at = next(
            (n for n, (axis, key) in enumerate(words) if axis != "{class}" and is_year(key)), 0
        )
        years = sorted({change.name.split(".")[at] for change in changes}) if at else [""]
        return f"{years[0]} to {years[-1]}" if years[1:] else years[0]

    def _list(self, section: Section, changes: list[Change], most: int) -> None:
        shown = largest(changes, most)
        shown = shown if len(shown) == len(changes) else [c for c in changes if c in shown]
        for change in shown:
            printed = self.sides.printed_name(change.name)
            label = printed.in_exhibit
            if change is shown[-1] and len(changes) > len(shown):
                label += f" (and {len(changes) - len(shown):,} more)"
            section.add(printed.exhibit, label, *move(change), figure=change.name)
        self.told.update(change.name for change in changes)

    def _sum(
        self,
        section: Section,
        names: Sequence[str],
        old: Sequence[str],
        new: Sequence[str],
        years: str,
    ) -> None:
        name, last = (self.sides.printed_name(names[n]) for n in (0, -1))
        exhibit = names[0].partition(".")[0]
        heading = name.exhibit if name.exhibit == last.exhibit else self.sides.exhibits[exhibit]
        before, after = (f"{sum(map(printed_value, texts)):,.0f}" for texts in (old, new))
        label = name._replace(row=years, column="").in_exhibit
        label += f" ({counted(len(names), 'figure')})"
        section.add(heading, label, *move(Change.between("", "", before, after)))
        self.told.update(names)


def _are_amounts(texts: Sequence[str]) -> bool:
    """Whole numbers can be added up, which ratios, factors and dates cannot."""
    return all(texts) and not _NOT_AN_AMOUNT.search("".join(texts))


def _with_year_before(names: list[str], position: int, year: str) -> list[tuple[str, str]]:
    """`position` is that of the year among the words of each name."""
    pairs, before = [], str(int(year) - 1)
    for name in names:
        words = name.split(".")
        words[position] = before
        pairs.append((name, ".".join(words)))
    return pairs


def _what_became(was: str | None, now: str | None, computed: str) -> str:
    if now is None:
        return f"It is no longer replaced. It was: {was}"
    start = "It is newly replaced" if was is None else "It is still replaced"
    reason = now if was in (None, now) else f"{now} It was: {was}"
    return f"{start}{computed and f', where {computed} is computed'}. {reason}"
