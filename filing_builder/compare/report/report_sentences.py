"""The parts of a report that are sentences: what came or went, and what was reworded."""

from collections import Counter, defaultdict

from filing_builder.compare.differences import Change, Item, Rewording
from filing_builder.compare.pairing.one_sided import PARTLY
from filing_builder.compare.pairing.rewordings import TYPED, WORKED
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.problems import listed
from filing_builder.render.html.wording import PDF_FILE
from filing_builder.values.counts import counted

_SENTENCES = {
    TYPED: "It was typed in, and is now computed.",
    WORKED: "It was computed, and is now typed in.",
    "(a picture or logo)": "A picture or logo was changed, added or removed.",
    "(a chart)": "A chart is not the same.",
    "(the layout)": "The layout is not the same, so a figure or text may be in another place.",
    "(the look of the page)": "The text is the same, but the page does not look the same.",
    "(the style sheet)": "The filer's style sheet is not the same.",
}


def outside_items(items: list[Item]) -> list[str]:
    """A sentence for each thing that only one side has, in a comparison by rows."""
    return [
        f"{item.kind} {item.label or item.name}"
        f"{'' if item.kind == 'page' else f' on {listed(item.exhibits)}'} ({_figures([item])})"
        for item in items
    ]


def own_items(items: list[Item], sides: Sides) -> list[str]:
    """Years, classes or other rows that are in the same exhibits share a line. So do all the rows
    of which the other side has some figures."""
    alike, partly, lines = defaultdict(list), [], []
    for item in items:
        if item.kind in ("exhibit", "line", "replacement of"):
            start = "A replacement of " * (item.kind == "replacement of")
            lines.append(f"{start}{item.label} ({_figures([item])})")
        elif item.label.startswith(PARTLY):
            partly.append(item)
        else:
            alike["Year " * item.kind.endswith("year"), item.exhibits].append(item)
    for (start, exhibits), each in alike.items():
        rows = listed((item.label for item in each), most=15)
        lines.append(f"{start}{rows} in {_exhibits(exhibits, sides)} ({_figures(each)})")
    if partly:
        rows = listed(dict.fromkeys(item.label.removeprefix(PARTLY) for item in partly), most=15)
        where = _exhibits(tuple({name: 0 for item in partly for name in item.exhibits}), sides)
        lines.append(f"Some figures for {rows} in {where} ({_figures(partly)})")
    return lines


def _exhibits(names: tuple[str, ...], sides: Sides) -> str:
    labels = [sides.exhibit_labels.get(name, "") for name in names]
    if not names[1:] or not all(labels):
        return listed((sides.exhibits.get(name, name) for name in names), most=5)
    distinct = dict.fromkeys(labels)
    return f"Exhibit{'s' * (len(distinct) > 1)} {listed(distinct, most=12)}"


def _figures(items: list[Item]) -> str:
    count = sum(len(item.figures) for item in items)
    if 0 < count <= 6 and len(items) == 1:
        return "; ".join(items[0].figures.values())
    return counted(count, "figure")


def rewording(each: Rewording, sides: Sides | None) -> str:
    pages = [sides.page_heading(title) for title in each.pages] if sides else each.pages
    return f"{listed(pages, most=1)}: {_what(each)}"


def _what(each: Rewording) -> str:
    old, new = each.old, each.new
    if old in _SENTENCES:
        return _SENTENCES[old]
    if each.kind == "place":
        old, new = old[1:-1], new[1:-1]
        if old and new:
            return f"{new} now stands where {old} did"
        return f"{new} is now printed here too" if new else f"{old} is no longer printed here"
    if old.startswith(PDF_FILE):
        return "the PDF file is not the same"
    pairs = enumerate(zip(old, new, strict=False))
    same = next((n for n, (was, now) in pairs if was != now), min(len(old), len(new)))
    if same > 60 and (start := old.rfind(" ", 0, same - 30)) > 0:  # just before the difference
        old, new = f"...{old[start:]}", f"...{new[start:]}"
    old, new = (text if len(text) < 160 else f"{text[:157]}..." for text in (old, new))
    if old and new:
        return f'"{old}" is now "{new}"'
    return f'added "{new}"' if new else f'removed "{old}"'


def unprinted(changes: list[Change]) -> list[str]:
    """Many figures of one line share a sentence."""
    alike = defaultdict(list)
    for change in changes:
        is_row = change.name.count(".") > 1 and "`" not in change.label
        alike[change.name.rpartition(".")[0] if is_row else change.name].append(change)
    lines = []
    for each in alike.values():
        shown = each if len(each) <= 3 else each[:1]
        for change in shown:
            more = f" (and {len(each) - 1:,} more of this line)" if shown is not each else ""
            lines.append(f"{change.label}: {change.old} is now {change.new}{more}")
    return lines


def unprinted_counts(changes: list[Change], sides: Sides) -> list[str]:
    """A public report only counts the unprinted changes, and does not say what they are."""
    counts = Counter(change.exhibit for change in changes)
    return [
        f"{sides.exhibits.get(name, name)}: {counted(n, 'change')}" for name, n in counts.items()
    ]
