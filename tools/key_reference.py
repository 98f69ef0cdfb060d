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

Every key is listed here, by kind of exhibit. Required keys are in bold, and a number in parentheses
is the key's line on the page. [The specification](specification.md#what-a-key-takes) explains what
a *value*, *values* and a *table* may be. A *section* is more keys, indented below it. In the name
of a key, NAME is a name of your own, and `[]` is each entry of a list.

<!-- `python -m tools.key_reference` writes this page from the code. -->
"""
# What the kinds in each package or module are for, in the order of a filing.
SUBJECTS = {
    "development": "[Development and ultimates](raw-data.md#development)",
    "levels": "[On-level factors and benefits](raw-data.md#on-level-factors)",
    "loss_ratios": "[Loss ratios](raw-data.md#loss-ratios)",
    "indication": "[Trend and a bureau's indication](raw-data.md#a-bureaus-indicated-change)",
    "insurer_keys": "[An insurer's indication](raw-data.md#an-insurers-indication)",
    "profit": "[The profit provision](methods.md#rate-of-return)",
    "classification": "[Class rates](methods.md#classification)",
    "carrier": "[The rate manual](rate-manual.md)",
    "impact": "[The book of policies](book.md)",
    **dict.fromkeys(("form", "letter", "response"), "[The submission](submission.md)"),
    "own_exhibits": "[Your own exhibits](own-exhibits.md)",
}
PLAIN = {
    "integer": "whole number",
    "boolean": "true or false",
    "array": "list",
    "object": "section",
}
TITLES = ("text", "list", "file", "value", "values", "table")


def _meaning(entry: dict[str, Any]) -> str:
    words, default = " ".join(entry["description"].split()), entry.get("default")
    is_worth_saying = default and not isinstance(default, bool)
    return f"{words} The default is `{default}`." if is_worth_saying else words


def _kinds_by_subject() -> dict[str, list[str]]:
    """The innermost name in SUBJECTS decides. A package that it lacks comes last."""
    found: dict[str, list[str]] = {subject: [] for subject in SUBJECTS.values()}
    for name, kind in kinds().items():
        path = kind.spec.__module__.replace(".exhibits.", ".").split(".")[1:]
        subject = next((SUBJECTS[part] for part in reversed(path) if part in SUBJECTS), path[0])
        found.setdefault(subject, []).append(name)
    return found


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
        yield f"| {name} | {takes} | {_meaning(entry)} |"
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
    lines = [INTRODUCTION, "| Subject | Kinds of exhibit |", "|---|---|"]
    for subject, names in _kinds_by_subject().items():
        links = ", ".join(f"[`{name}`](#kind-{name})" for name in names)
        lines.append(f"| {subject} | {links} |")
        sections |= {f"`kind: {name}`": keys_of(kinds()[name].spec, False) for name in names}
    lines.append("")
    for title, model in sections.items():
        lines += [f"## {title}", "", "| Key | Takes | Meaning |", "|---|---|---|"]
        lines += [*_rows(model, definitions), ""]
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
