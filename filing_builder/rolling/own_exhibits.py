"""Rolls the filer's own lines and tables: years move on, and whatever was typed is marked."""

from collections.abc import Collection

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.own_exhibits.table_keys import OwnTable
from filing_builder.rolling.rollover import Rollover
from filing_builder.rolling.yaml_edits import key_in
from filing_builder.spec.document import Items, Node, Section
from filing_builder.spec.tables import column_key

# Keys of the exhibit, or of a column, summary row or line, that hold no figure or judgment.
_SHOWN = ("blanks", "symbols", "hidden", "history", "footnotes", "rows_per_page")
_WORDS = ("head", "total_label", "footnote", "columns")
_GROUPS = ("columns", "summary", "lines")


def _roll(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    spec = exhibit.spec
    if isinstance(spec, OwnTable):
        key, node = key_in(section, "table"), spec.table
        [rows] = exhibit.draft.references.texts[f"{exhibit.name}.{column_key(spec.rows)}"].axes
        if rows.name == "year" and not isinstance(node, Items) and not _is_history(rollover, node):
            rollover.advance_years(exhibit, key, node)
        rollover.mark(key, node, layout=())
    for key, node in section.items():
        if key in _GROUPS and isinstance(node, Section):
            for name, entry in node.items():
                assert isinstance(entry, Section)
                if rollover.edits.is_alias(name, entry) or rollover.edits.is_alias(key, node):
                    rollover.mark(key if rollover.edits.is_alias(key, node) else name, entry, ())
                else:
                    _mark_entry(rollover, entry)
        elif key in _WORDS:
            rollover.mark(key, node, _WORDS)
    return ("table", *_SHOWN, *_WORDS, *_GROUPS)


def _is_history(rollover: Rollover, table: Node) -> bool:
    """Several exhibits may read one table, and it keeps its years if any of them needs them."""
    specs = (exhibit.spec for exhibit in rollover.filing.exhibits)
    return any(isinstance(s, OwnTable) and s.history and s.table == table for s in specs)


def _mark_entry(rollover: Rollover, entry: Section) -> None:
    for key, node in entry.items():
        if key in _SHOWN or (key in ("total", "value") and node in ("sum", "average")):
            continue
        if key in ("total", "values"):
            rollover.mark(key, node, layout=())
        elif key in _WORDS:
            rollover.mark(key, node, _WORDS)
        else:
            rollover.mark(key, node)


RULES = {"table": _roll, "lines": _roll}
