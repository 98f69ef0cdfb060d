"""A comparison in a few words and short tables, for the terminal and the redline alike."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from filing_builder.compare.report import Change, DiffResult, Item, Rewording, Why
from filing_builder.problems import listed
from filing_builder.render.html.wording import PDF_FILE

MOST_LINES = 40  # of one section; the complete list is in the JSON and the CSV
MOVE_HEADS = ("", "Old", "New", "Change", "Percent")


@dataclass
class Section:
    title: str
    heads: tuple[str, ...] = ()
    rows: list[tuple[str, ...]] = field(default_factory=list)  # a row of one cell is a heading
    lines: list[str] = field(default_factory=list)


def verdict(result: DiffResult) -> str:
    small = f" {result.immaterial:,} changes are below the threshold." if result.immaterial else ""
    looks = _looks(result.look_different)
    if result.same:
        what = f"{result.compared:,} figures{' or in the text' * bool(looks)}"
        return f"No {'material ' * bool(small)}differences in {what}.{small}{looks}"
    went, came = result.unmatched
    how = "Rows were matched by label and position. " if result.by_rows else ""
    alone = (
        f" Not matched: {went:,} old figures and {came:,} new ones."
        if went or came or result.by_rows
        else ""
    )
    changed = f"{len(result.changes):,} of {result.compared:,} figures changed."
    return f"{how}{changed}{small}{alone}{looks}"


def _looks(pages: list[tuple[int, int]]) -> str:
    if not pages:
        return ""
    numbers = listed(f"{new}" if new == old else f"{new} (old {old})" for old, new in pages)
    which = f"Pages {numbers} still look" if pages[1:] else f"Page {numbers} still looks"
    return f" {which} different: a chart, a picture or the layout has changed."


def sections(result: DiffResult, top: int | None = None) -> list[Section]:
    found = [
        Section("Warnings", lines=_first(result.warnings)),
        Section(
            "Headline results",
            MOVE_HEADS,
            [(label, *move(change)) for label, change in result.headlines],
        ),
        *([_why(result.why)] if result.why else []),
        _moves(result, top),
        Section("Only in the new", lines=_first(_items(result.came, result.by_rows))),
        Section("Only in the old", lines=_first(_items(result.went, result.by_rows))),
        Section("Wording", lines=_first(list(map(_rewording, result.wording)))),
    ]
    return [section for section in found if section.rows or section.lines]


def _first(lines: list[str]) -> list[str]:
    more = len(lines) - MOST_LINES
    return (
        [*lines[:MOST_LINES], f"and {more:,} more; --json or --csv lists them all"]
        if more > 1
        else lines
    )


def move(change: Change) -> tuple[str, str, str, str]:
    """Old, new, change and percent. A percentage changes by points."""
    if change.change is None or change.old == change.new:
        return change.old, change.new, "unchanged" * (change.old == change.new), ""
    places = max(len(text.partition(".")[2].rstrip("%) ")) for text in (change.old, change.new))
    if "%" in change.new:
        return change.old, change.new, f"{change.change * 100:+,.{places}f} pts", ""
    percent = (
        ""
        if change.percent is None
        else f"{change.percent:+,.{1 if abs(change.percent) >= 1 else 2}f}%"
    )
    return change.old, change.new, f"{change.change:+,.{places}f}", percent


def _size(change: Change) -> tuple[bool, float]:
    """Small counts come last: from 1 to 3 is seldom news."""
    size = 100 * (change.change or 0) if "%" in change.new else change.percent or 0
    return not change.new.isdigit(), abs(size)


def _largest(changes: list[Change], top: int) -> list[Change]:
    """Other years and classes of a line that is already shown give way to other lines."""
    firsts: dict[str, Change] = {}
    others = []
    for change in sorted(changes, key=_size, reverse=True):
        if len(firsts) == top:
            break
        if firsts.setdefault(re.sub(r"\.y?\d\w*", "", change.name), change) is not change:
            others.append(change)
    return sorted([*firsts.values(), *others[:top]][:top], key=_size, reverse=True)


def _moves(result: DiffResult, top: int | None) -> Section:
    by_exhibit = defaultdict(list)
    for change in result.changes:
        by_exhibit[change.exhibit].append(change)
    counts, section = result.counts, Section("Changes and largest moves", MOVE_HEADS)
    top = max(3, 24 // max(len(counts), 1)) if top is None else top
    for exhibit, count in list(counts.items())[:MOST_LINES]:
        section.rows.append((f"{result.exhibits.get(exhibit, exhibit)}: {count:,} changed",))
        section.rows += [
            (c.name.removeprefix(f"{exhibit}."), *move(c))
            for c in _largest(by_exhibit[exhibit], top)
        ]
    if len(counts) > MOST_LINES:
        section.rows.append((f"and {len(counts) - MOST_LINES:,} more with changes",))
    return section


def _items(items: list[Item], by_rows: bool) -> list[str]:
    """Many of one kind in the same exhibits, such as years or classes, share a line."""
    alike = defaultdict(list)
    for item in items:
        alike[item.kind, item.exhibits, item.name if by_rows else ""].append(item)
    lines = []
    for (kind, exhibits, _), each in alike.items():
        count = sum(len(item.figures) for item in each)
        names = listed((item.name for item in each), most=15)
        where = (
            ""
            if kind in ("exhibit", "line", "page", "replacement of")
            else f" in {listed(exhibits, most=5)}"
        )
        figures = (
            "; ".join(each[0].figures.values())
            if 0 < count <= 6 and len(each) == 1
            else f"{count:,} figures"
        )
        lines.append(f"{kind} {names}{where} ({figures})")
    return lines


def _rewording(each: Rewording) -> str:
    old, new = each.old, each.new
    if old and new:  # from just before the first difference
        same = next(
            (n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a != b),
            min(len(old), len(new)),
        )
        start = old.rfind(" ", 0, same - 30)
        old, new = (f"...{t[start:]}" if same > 60 and start > 0 else t for t in (old, new))
    old, new = (text if len(text) < 160 else f"{text[:157]}..." for text in (old, new))
    what = f'added "{new}"' if new else f'removed "{old}"'
    if old.startswith(PDF_FILE):
        what = "the PDF file is not the same"
    elif old and new:
        what = f'"{old}" is now "{new}"'
    return f"{listed(each.pages, most=1)}: {what}"


def _why(why: Why) -> Section:
    return Section(
        f"Why {why.figure} moved",
        ("Inputs, changed in this order", "Change", "Result"),
        [
            ("Old", "", why.text(why.old)),
            *(
                (f"{n}. {step.topic}", why.text(step.change, True), why.text(step.value))
                for n, step in enumerate(why.steps, 1)
            ),
            ("New", why.text(round(why.new - why.old, 12), True), why.text(why.new)),
        ],
        ["Another order would share the change out differently."],
    )
