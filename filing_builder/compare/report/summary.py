"""A comparison in a few words and short tables, for the terminal and the redline alike.

It follows a reviewer's questions: what is the result, what did the filer change, what did that do
to the class rates, and what else differs.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from filing_builder.compare.differences import Change, DiffResult, RewordingKind
from filing_builder.compare.pairing.by_name import change_in
from filing_builder.compare.report import report_sentences
from filing_builder.compare.report.class_moves import class_rates
from filing_builder.compare.report.inputs_changed import Inputs
from filing_builder.compare.report.moves import (
    MOST_LINES,
    MOVE_HEADS,
    Row,
    Section,
    and_more,
    first,
    largest,
    move,
)
from filing_builder.compare.report.why_section import why_section
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.problems import listed
from filing_builder.values.counts import counted

FEW = 24  # With no more changes than this, all of them are listed.
NOT_SORTED = (
    "Neither packet records which of its figures were typed in, so assumptions and experience are "
    "not set apart. To have them, compare the folders, or build either packet again."
)


def verdict(result: DiffResult) -> str:
    count = counted(result.immaterial, "change is", "changes are")
    small = f" {count} below the threshold." if result.immaterial else ""
    looks = _looks(result.look_different)
    if result.same:
        what = f"{counted(result.compared, 'figure')}{' or in the text' * result.by_rows}"
        looks = looks or " No page looks different." * (result.by_rows and not small)
        files = (
            " The files that the packets were built from are not the same: compare the folders to "
            "see whether an unprinted input changed."
        ) * (result.other_inputs and not small)
        return f"No {'material ' * bool(small)}differences in {what}.{small}{looks}{files}"
    went, came = result.unmatched
    how = "Rows were matched by label and position. " if result.by_rows else ""
    if result.by_rows:
        alone = f" Not matched: {counted(went, 'old figure')} and {counted(came, 'new one')}."
    else:
        only = [f"{n:,} only in the {side}" for n, side in ((went, "old"), (came, "new")) if n]
        alone = f" Other figures: {' and '.join(only)}." * bool(only)
    changed = f"{len(result.changes):,} of {counted(result.compared, 'figure')} changed."
    besides = "".join(
        f" {counted(len(found), *words)}."
        for found, *words in (
            (result.wording, "difference is not in a figure", "differences are not in figures"),
            (result.unprinted, "change is not printed", "changes are not printed"),
        )
        if found
    )
    return f"{how}{changed}{small}{alone}{besides}{looks}"


def _looks(pages: list[tuple[int, int]]) -> str:
    if not pages:
        return ""
    numbers = listed(f"{new}" if new == old else f"{new} (old {old})" for old, new in pages)
    which = f"Pages {numbers} still look" if pages[1:] else f"Page {numbers} still looks"
    return f" {which} different: a chart, a picture or the layout has changed."


def sections(result: DiffResult, top: int | None = None, public: bool = False) -> list[Section]:
    """A `public` report, such as the redline, only counts what is not printed."""
    sides = result.sides
    found = [
        Section("Warnings", lines=first(result.warnings)),
        Section(
            "Headline results",
            MOVE_HEADS,
            [(label, *move(change)) for label, change in result.headlines],
            figures=[change.name for _, change in result.headlines],
        ),
        *(_of_our_filings(result, sides, top, public) if sides else _of_outside_pdfs(result, top)),
        Section("Wording", lines=_reworded(result, "wording")),
        Section("Places, charts and pictures", lines=_reworded(result, "place", "picture")),
    ]
    return [section for section in found if section.rows or section.lines]


def _of_outside_pdfs(result: DiffResult, top: int | None) -> Iterator[Section]:
    yield _rest("Changes and largest moves", result, set(), _fitting(result, top))
    yield Section("Only in the new", lines=first(report_sentences.outside_items(result.came)))
    yield Section("Only in the old", lines=first(report_sentences.outside_items(result.went)))


def _of_our_filings(
    result: DiffResult, sides: Sides, top: int | None, public: bool
) -> Iterator[Section]:
    inputs = Inputs(result, sides)
    if result.why:
        yield why_section(result.why, sides, inputs)
    yield inputs.assumptions()
    yield inputs.selections()
    yield Section("Formulas that changed", lines=_reworded(result, "formula"))
    unprinted = (
        report_sentences.unprinted_counts(result.unprinted, sides)
        if public
        else report_sentences.unprinted(result.unprinted)
    )
    yield Section("Inputs and formulas that changed but are not printed", lines=first(unprinted))
    yield inputs.restated()
    yield inputs.new_years()
    yield inputs.other_tables()
    yield from class_rates(result, sides, inputs.told)
    leads = _leads(result, sides)
    yield _listing("The lines that lead to the first result", leads, sides)

    are_few = len(result.changes) - len(inputs.told) <= FEW
    if top is None:
        top = FEW if are_few else 0 if sides.is_detailed else _fitting(result, None)
    rest = _rest("The rest, by exhibit", result, inputs.told.union(leads), top)
    rest.lines += [NOT_SORTED] * bool(rest.rows and not sides.is_detailed)
    yield rest
    for title, items in (("Only in the new", result.came), ("Only in the old", result.went)):
        if sides.is_detailed:  # The section on selections has told of replacements.
            items = [item for item in items if item.name not in inputs.told]
        yield Section(title, lines=first(report_sentences.own_items(items, sides)))


def _reworded(result: DiffResult, *kinds: RewordingKind) -> list[str]:
    chosen = (each for each in result.wording if each.kind in kinds)
    return first([report_sentences.rewording(each, result.sides) for each in chosen])


def _fitting(result: DiffResult, top: int | None) -> int:
    return max(3, FEW // max(len(result.counts), 1)) if top is None else top


def _leads(result: DiffResult, sides: Sides) -> list[str]:
    """The changed lines that lead to the first result. There are none where only a few figures
    changed, since the other sections then list them all."""
    leads = sides.new.heading.get("leads") or sides.old.heading.get("leads", [])
    changed = set(leads).intersection(change.name for change in result.changes)
    if len(result.changes) > FEW and changed.intersection(leads[-1:]):
        own = f"{leads[-1].partition('.')[0]}."  # Of each other exhibit, the last is enough.
        moved = (name for name in leads if name in changed)
        return [*{n if n.startswith(own) else n.partition(".")[0]: n for n in moved}.values()]
    return []


def _listing(title: str, names: list[str], sides: Sides) -> Section:
    section = Section(title, MOVE_HEADS)
    for name in names:
        printed = sides.printed_name(name)
        section.add(printed.exhibit, printed.in_exhibit, *move(change_in(name, sides)), figure=name)
    return section


def _rest(title: str, result: DiffResult, told: set[str], top: int) -> Section:
    """Each exhibit's count, with its `top` largest moves."""
    by_exhibit: dict[str, list[Change]] = defaultdict(list)
    for change in result.changes:
        if change.name not in told:
            by_exhibit[change.exhibit].append(change)
    counts = {name: count for name, count in result.counts.items() if name in by_exhibit}
    if not top:
        return _counts(title, result, counts, by_exhibit)
    section = Section(title, MOVE_HEADS)
    for exhibit, count in list(counts.items())[:MOST_LINES]:
        heading, changes = result.exhibits.get(exhibit, exhibit), by_exhibit[exhibit]
        above = f", {count - len(changes):,} of them listed above" * (count > len(changes))
        section.rows.append((f"{heading}: {count:,} changed{above}",))
        for change in largest(changes, top):
            section.rows.append((_label(change, heading), *move(change)))
            section.figures.append(change.name)
    if len(counts) > MOST_LINES:
        section.rows.append((f"and {len(counts) - MOST_LINES:,} more with changes",))
    return section


def _counts(
    title: str, result: DiffResult, counts: dict[str, int], untold: dict[str, list[Change]]
) -> Section:
    """In a long list, exhibits that share a label share a row."""
    labels = result.sides.exhibit_labels if result.sides and len(counts) > FEW else {}
    rows: list[Row] = []
    for _, run in groupby(counts, lambda name: labels.get(name) or f".{name}"):
        names = list(run)
        heading = result.exhibits.get(names[0], names[0])
        heading += f", and {len(names) - 1} more" * bool(names[1:])
        changed, left = sum(map(counts.__getitem__, names)), sum(len(untold[n]) for n in names)
        rows.append((heading, f"{changed:,}", f"{left:,}"))
    more = [and_more(len(rows) - MOST_LINES)] * (len(rows) > MOST_LINES)
    return Section(title, ("", "Changed", "Not listed above"), rows[:MOST_LINES], more)


def _label(change: Change, heading: str) -> str:
    """Under its exhibit's heading, a figure needs the title of its page only if that differs."""
    if change.sides is None:
        return change.label
    printed = change.sides.printed_name(change.name)
    if printed.exhibit == heading:
        return printed.in_exhibit
    numbered = change.sides.exhibit_labels.get(change.exhibit)
    return str(printed).removeprefix(f"Exhibit {numbered}: ")
