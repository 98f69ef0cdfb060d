"""A comparison in full, as JSON or CSV."""

import json
from collections.abc import Iterator
from dataclasses import asdict

from filing_builder.compare.differences import Change, DiffResult, Item
from filing_builder.system.csv_output import as_text, csv_bytes

FORMAT = 1
COLUMNS = (
    "kind",
    "exhibit",
    "name",
    "old",
    "new",
    "change",
    "percent",
    "label",
    "page",
    "old_page",
)


def as_json(result: DiffResult) -> str:
    return json.dumps(
        {
            "format": FORMAT,
            "old": result.old,
            "new": result.new,
            "same": result.same,
            "by_rows": result.by_rows,
            "compared": result.compared,
            "immaterial": result.immaterial,
            "warnings": result.warnings,
            "headlines": [
                {"label": label, **change._asdict()} for label, change in result.headlines
            ],
            "changes": list(map(_change, result.changes)),
            "came": [_item(result, item) for item in result.came],
            "went": [_item(result, item) for item in result.went],
            "wording": list(map(vars, result.wording)),
            "why": asdict(result.why) if result.why else None,
            "unprinted": list(map(_change, result.unprinted)),
            "look_different": [
                {"old_page": old, "page": new} for old, new in result.look_different
            ],
        }
    )


def _change(change: Change) -> dict[str, object]:
    entry = change._asdict()
    entry["label"] = change.label
    entry["page"], entry["box"] = change.new_spot or (None, None)
    entry["old_page"], entry["old_box"] = change.old_spot or (None, None)
    return entry


def _item(result: DiffResult, item: Item) -> dict[str, object]:
    labels = {name: _label(result, name) for name in item.figures}
    return {**vars(item), "label": item.label or item.name, "labels": labels}


def _label(result: DiffResult, name: str) -> str:
    return str(result.sides.printed_name(name)) if result.sides else name


def as_csv(result: DiffResult) -> bytes:
    return csv_bytes(COLUMNS, ((*row, *[""] * (len(COLUMNS) - len(row))) for row in _rows(result)))


def _figure(text: str) -> str:
    is_number = text[:1] != "=" and text[1:].strip("0123456789,.%$") == ""
    return text if is_number else as_text(text)


def _rows(result: DiffResult) -> Iterator[tuple[object, ...]]:
    """The rows of the CSV file. A row may leave off its last cells."""
    for warning in result.warnings:
        yield "warning", "", as_text(warning)
    for kind, changes in (("changed", result.changes), ("unprinted", result.unprinted)):
        for each in changes:
            yield (
                kind,
                each.exhibit,
                as_text(each.name),
                _figure(each.old),
                _figure(each.new),
                each.change,
                each.percent and round(each.percent, 4),
                as_text(each.label),
                *(spot.page if spot else "" for spot in (each.new_spot, each.old_spot)),
            )
    for kind, items in (("came", result.came), ("went", result.went)):
        for item in items:
            for name, text in item.figures.items() or [(item.name, "")]:
                exhibit = item.exhibits[0] if result.by_rows else name.partition(".")[0]
                label = as_text(_label(result, name) if item.figures else item.label or name)
                step = 1 if kind == "came" else -1
                texts, pages = ("", _figure(text))[::step], (item.page or "", "")[::step]
                yield kind, exhibit, as_text(name), *texts, "", "", label, *pages
    for rewording in result.wording:
        for page in rewording.pages:
            yield "wording", "", as_text(page), as_text(rewording.old), as_text(rewording.new)
    for old, new in result.look_different:
        yield "looks different", "", f"page {new}", "", "", "", "", "", new, old
