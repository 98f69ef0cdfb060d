"""Compares two filings of ours. Figures are matched by name, wherever they are printed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from functools import partial
from itertools import filterfalse, zip_longest

from filing_builder.compare.editions import Edition
from filing_builder.compare.one_sided import only_in
from filing_builder.compare.report import Change, DiffResult, Rewording
from filing_builder.problems import chosen_names
from filing_builder.values.axis import key_of

_YEAR = re.compile(r"\b(19|20)\d\d\b")


def compare_by_name(result: DiffResult, old: Edition, new: Edition, only: list[str]) -> None:
    entries = [entry for side in (new, old, new) for entry in side.heading["exhibits"]]
    exhibits = {entry["name"]: entry for entry in entries}  # in the new order, with the new titles
    if only:
        chosen = chosen_names(only, [(entry["name"], entry["label"]) for entry in entries])
        old, new = old.of_exhibits(chosen), new.of_exhibits(chosen)
    result.exhibits = {"filing": "Dates of the filing"} | {
        name: f"Exhibit {e['label']}: {e['title']}" if e["label"] else e["title"]
        for name, e in exhibits.items()
    }

    before = old.figures
    shared = [(name, text) for name, text in new.figures.items() if name in before]
    result.compared = len(shared)
    result.changes = [
        Change.between(name, name.partition(".")[0], before[name], text)
        for name, text in shared
        if before[name] != text
    ]
    result.headlines = [
        (label, Change.between(name, name.partition(".")[0], before[name], new.figures[name]))
        for label, names in new.heading["headlines"]
        for name in names[-1:]
        if name in before and name in new.figures
    ]
    result.came, result.went = only_in(new, old), only_in(old, new)
    result.wording = _rewordings(result, old, new)
    for path, side, other in ((result.old, old, new), (result.new, new, old)):
        result.warnings += [
            f"{path}, {edit}"
            for edit, digest in side.edits.items()
            if other.edits.get(edit) != digest
        ]


def _rewordings(result: DiffResult, old: Edition, new: Edition) -> list[Rewording]:
    """A row of a class or year that came or went has been reported, and is not reported again."""
    items = [*result.came, *result.went]
    told = {item.name for item in items if item.kind == "class"}
    years = {
        (of, item.name) for item in items if item.kind.endswith("year") for of in item.exhibits
    }

    def masked(line: str) -> str:
        """Years in heads and labels move on together. One that starts a row names that row."""
        return _YEAR.sub("", line) if years and not _YEAR.match(line) else line

    def is_told(exhibit: str, line: str) -> bool:
        key = key_of(line.partition(" ")[0])
        return key in told or (exhibit, key) in years

    found: dict[tuple[str, str], list[str]] = defaultdict(list)
    names = [{entry["name"] for entry in side.heading["exhibits"]} | {""} for side in (old, new)]
    for key, passage in (old.passages | new.passages).items():
        if key in old.passages and key in new.passages:
            if (lines := old.passages[key].lines) != passage.lines:
                skipped = partial(is_told, passage.exhibit)
                sides = (list(filterfalse(skipped, side)) for side in (lines, passage.lines))
                for was, now in _differing(next(sides), next(sides), masked):
                    found[was, now].append(passage.title)
        elif all(passage.exhibit in side for side in names) and key.rpartition(".")[2] not in told:
            page = f"(the page “{passage.title}”)"
            found[("", page) if key in new.passages else (page, "")].append(passage.title)
    if old.heading["watermark"] != new.heading["watermark"]:
        found[old.heading["watermark"], new.heading["watermark"]].append("the watermark")
    labels = {entry["name"]: entry["label"] for entry in old.heading["exhibits"]}
    for entry in new.heading["exhibits"]:
        if (label := labels.get(entry["name"], entry["label"])) != entry["label"]:
            found[f"Exhibit {label}", f"Exhibit {entry['label']}"].append(entry["title"])
    return [Rewording(was, now, tuple(pages)) for (was, now), pages in found.items()]


def _differing(
    old: list[str], new: list[str], masked: Callable[[str], str]
) -> Iterator[tuple[str, str]]:
    """Repeated lines, such as a long table's heads, count once."""
    old, new = list(dict.fromkeys(old)), list(dict.fromkeys(new))
    matcher = SequenceMatcher(None, list(map(masked, old)), list(map(masked, new)), autojunk=False)
    for kind, first, last, start, end in matcher.get_opcodes():
        if kind == "equal":
            continue
        was, now = old[first:last], new[start:end]
        for line in list(was):
            near = max(now[:50], key=partial(_likeness, line), default="")
            if _likeness(line, near) >= 0.5:
                was.remove(line)
                now.remove(near)
                yield line, near
        yield from zip_longest(was, (), fillvalue="")
        yield from zip_longest((), now, fillvalue="")


def _likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, one.split(), other.split(), autojunk=False).ratio()
