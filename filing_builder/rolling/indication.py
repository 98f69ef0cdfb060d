"""How `roll` adds this year's indicated and filed changes to their history."""

from collections.abc import Collection

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.last_year import file_named
from filing_builder.exhibits.indication.insurer_keys import (
    INDICATED_AND_SELECTED,
    IndicatedAndSelected,
)
from filing_builder.exhibits.indication.tables import past_filings
from filing_builder.problems import Problems
from filing_builder.rolling.rollover import Rollover, Rule
from filing_builder.rolling.yaml_edits import key_in
from filing_builder.spec.document import Section, Typed
from filing_builder.system.csv_output import table_bytes
from filing_builder.values.dates import short_date


def _indicated_and_selected(
    roller: Rollover, exhibit: Exhibit, section: Section
) -> Collection[str]:
    """A history that is not a plain file becomes one."""
    spec, edits = exhibit.spec, roller.edits
    assert isinstance(spec, IndicatedAndSelected)
    if spec.reason is not None:  # It is last year's, even if it quotes no figure.
        edits.mark(key_in(section, "reason"), spec.reason)
    content = _history(roller, exhibit, spec)
    if isinstance(spec.history, Typed):
        roller.replace_table(exhibit, key_in(section, "history"), spec.history, lambda: content)
        return ("history", "reason")
    name = roller.free_name(f"{exhibit.name}-history", spec.history and file_named(spec.history))
    roller.files[name] = content
    if spec.history is not None:
        edits.replace(edits.span(key_in(section, "history"), spec.history), name)
    else:
        edits.put(section, "history", name, before="indicated")
    return ("history", "reason")


def _history(roller: Rollover, exhibit: Exhibit, spec: IndicatedAndSelected) -> bytes:
    """Changes are written as they print, and any other column is kept as it is."""
    filing, heads, columns = roller.filing, dict[str, str](), dict[str, list[str]]()
    row = {"date": short_date(filing.effective)}
    endings = {"": ".total" * bool(spec.companies)} | {f"{c}_": f".{c}" for c in spec.companies}
    for start, end in endings.items():
        for head, figure in (("indicated", "indicated"), ("filed", "selected")):
            row[start + head] = filing.figures.text(filing.cell(f"{exhibit.name}.{figure}{end}"))
    if spec.history is not None:
        past = past_filings(spec.history, spec.companies, Problems())
        columns = {name: list(past.table.text(name)) for name in past.table.others}
        # Another exhibit may read the same file by its heads.
        kept = past.table.columns if isinstance(spec.history, Typed) else columns
        heads = {name: past.table.head(name) for name in kept}
        columns["date"] = list(past.axes[0].labels)
        for name in filter(past.table.has, list(row)[1:]):
            columns[name] = filing.figures.texts(exhibit.block(f"history.{name}"))
    names = list(row | columns)
    empty = [""] * len(columns.get("date", ()))
    rows = zip(*([*columns.get(name, empty), row.get(name, "")] for name in names), strict=True)
    return table_bytes([[heads.get(name, name) for name in names], *rows])


RULES: dict[str, Rule] = {INDICATED_AND_SELECTED.name: _indicated_and_selected}
