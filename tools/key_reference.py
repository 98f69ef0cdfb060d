"""Writes docs/keys.md from the specification's schema: `python -m tools.key_reference`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from filing_builder import schema
from filing_builder.compiler.kinds import kinds
from filing_builder.spec.model import ExhibitSpec

PAGE = Path(__file__).parent.parent / "docs" / "keys.md"
INTRODUCTION = """\
# Keys of filing.yaml

Every key, by kind of exhibit. Required keys are in bold; a number in parentheses is its line.
[The specification](specification.md) explains what a *value*, *values* and a *table* may be.
`python -m tools.key_reference` writes this page from the code.
"""
PLAIN = {
    "integer": "whole number",
    "boolean": "true or false",
    "array": "list",
    "object": "section",
}
TITLES = ("text", "list", "file", "value", "values", "table")


def _rows(model: dict[str, Any], definitions: dict[str, Any], path: str = "") -> Iterator[str]:
    for key, entry in model["properties"].items():
        form = entry.get("anyOf", [entry])[0]
        inner, step = form, ""
        if form.get("type") == "array":
            inner, step = form["items"], "[]"
        elif form.get("type") == "object":
            inner, step = form["additionalProperties"], ".NAME"
        takes = " or ".join(f"`{word}`" for word in form.get("enum", []))
        takes = takes or (form["title"] if form.get("title") in TITLES else "")
        takes = takes or PLAIN[form.get("type", "object")]
        name = f"**`{path}{key}`**" if key in model.get("required", []) else f"`{path}{key}`"
        yield f"| {name} | {takes} | {' '.join(entry['description'].split())} |"
        inner = inner.get("anyOf", [inner])[0]
        nested = definitions.get(inner.get("$ref", "").rpartition("/")[2])
        if nested and key != "exhibits":
            yield from _rows(nested, definitions, f"{path}{key}{step}.")


def reference() -> str:
    whole = schema()
    definitions, common = whole["definitions"], ExhibitSpec.model_fields

    def keys_of(model: type, shared: bool) -> dict[str, Any]:
        found = definitions[model.__name__]
        keys = {key: each for key, each in found["properties"].items() if (key in common) == shared}
        return {**found, "properties": keys}

    sections = {"The top level": whole, "Every exhibit": keys_of(kinds()["index"].spec, True)}
    sections |= {f"`kind: {name}`": keys_of(kind.spec, False) for name, kind in kinds().items()}
    lines = [INTRODUCTION]
    for title, model in sections.items():
        lines += [f"## {title}", "", "| Key | Takes | Meaning |", "|---|---|---|"]
        lines += [*_rows(model, definitions), ""]
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
