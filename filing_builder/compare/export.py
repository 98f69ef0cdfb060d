"""A comparison in full, as JSON or CSV."""

import json
from collections.abc import Iterator
from dataclasses import asdict

from filing_builder.compare.report import Change, DiffResult
from filing_builder.system.csv_output import as_text, csv_bytes

FORMAT = 1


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
            "came": list(map(vars, result.came)),
            "went": list(map(vars, result.went)),
            "wording": list(map(vars, result.wording)),
            "why": asdict(result.why) if result.why else None,
            "look_different": [
                {"old_page": old, "page": new} for old, new in result.look_different
            ],
        }
    )


def _change(change: Change) -> dict[str, object]:
    entry = change._asdict()
    entry["label"] = change.label or change.name
    entry["page"], entry["box"] = change.new_spot or (None, None)
    entry["old_page"], entry["old_box"] = change.old_spot or (None, None)
    return entry


def as_csv(result: DiffResult) -> bytes:
    return csv_bytes(("kind", "exhibit", "name", "old", "new", "change", "percent"), _rows(result))


def _figure(text: str) -> str:
    return text if text[1:].strip("0123456789,.%$") == "" else as_text(text)


def _rows(result: DiffResult) -> Iterator[tuple[object, ...]]:
    for warning in result.warnings:
        yield "warning", "", as_text(warning), "", "", "", ""
    for name, exhibit, old, new, change, percent in result.changes:
        yield (
            "changed",
            exhibit,
            as_text(name),
            _figure(old),
            _figure(new),
            change,
            percent and round(percent, 4),
        )
    for kind, items in (("came", result.came), ("went", result.went)):
        for item in items:
            for name, text in item.figures.items() or [(item.name, "")]:
                exhibit = item.exhibits[0] if result.by_rows else name.partition(".")[0]
                sides = ("", _figure(text)) if kind == "came" else (_figure(text), "")
                yield kind, exhibit, as_text(name), *sides, "", ""
    for each in result.wording:
        for page in each.pages:
            yield "wording", "", as_text(page), as_text(each.old), as_text(each.new), "", ""
