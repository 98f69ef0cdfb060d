"""Writes docs/warnings.md from the catalog: `python -m tools.warning_reference`."""

from pathlib import Path

from filing_builder.problems import catalog

PAGE = Path(__file__).parent.parent / "docs" / "warnings.md"
INTRODUCTION = """\
# Warnings

What cannot be right is an error, and stops the run. What may be right is used, and gets a warning.
A warning says where it is, what was seen, what was assumed and what to do. Its name is in square
brackets at its end:

```text
filing-2027/filing.yaml:40: warning: indication.benefit_change is 1.4000, and it is seldom above
1.2000. The filing was computed as it stands. Check the value and its unit.
[unusual-value/indication.benefit_change]
```

Every warning is on this page. Search it for the part of the name before the first slash.

A warning does not stop a build, and is not printed in the packet. With `--strict`, `build` and
`check` end with [exit status](commands.md#exit-status) 1 if there is any.

## Accepting a warning

If the input is right as it stands, list the warning's whole name in `filing.yaml`, with your
reason:

```yaml
accepted_warnings:
  - warning: unusual-value/indication.benefit_change
    value: 1.4000
    reason: The benefit reform of 2027 raises costs by 40%.
```

The warning is then shown only by `check --verbose`, with your reason. With `value`, it comes back
as soon as its message no longer quotes that value. Without `value`, the acceptance holds whatever
the input becomes. An acceptance of a warning that is no longer on this page is passed over.

<!-- `python -m tools.warning_reference` writes this page from the catalog. -->
"""
# The catalog's modules in the order of a filing. One that is not listed comes last.
ORDER = ("values", "tables", "formulas", "triangles", "indication", "manual", "book_rows", "book")


def reference() -> str:
    subjects, sections = catalog.subjects(), [INTRODUCTION]
    for name in dict.fromkeys([*ORDER, *subjects]):
        title, _, introduction = (subjects[name].__doc__ or "").strip().partition("\n\n")
        rows = "".join(f"| `{k.name}` | {k.meaning} |\n" for k in catalog.kinds_in(subjects[name]))
        table = f"| Name starts with | What was seen |\n|---|---|\n{rows}"
        sections.append("\n\n".join(filter(None, (f"## {title.rstrip('.')}", introduction, table))))
    return "\n".join(sections)


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
