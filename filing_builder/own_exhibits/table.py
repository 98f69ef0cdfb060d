"""An exhibit that the filer declares as a table, with computed columns and totals."""

import re
from dataclasses import replace

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.rows import Rows, arranged, named_rows, years_of
from filing_builder.figures.formats import FOUR_PLACES, Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import average, total
from filing_builder.figures.units import MOST_PRINTED_PLACES
from filing_builder.own_exhibits.by_example import format_like, unit_for
from filing_builder.own_exhibits.lines import OwnSpec
from filing_builder.problems import Problems, refuse
from filing_builder.spec.fields import Entries, TableSource, Text, Value
from filing_builder.spec.model import check_name
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table, column_key


class Column(Entries):
    label: Text
    """The column's head."""
    value: Value | None = None
    """A formula that starts with `=`. Without one, the column of this name is read from the
    table."""
    format: Text | None = None
    """An example, such as 0.00% or $1,000; or `text` for a column of words."""
    total: Value | None = None
    """What the Total row shows: `sum`, `average`, or a formula."""


class OwnTable(OwnSpec):
    table: TableSource
    """The rows, with a column for each of `columns` that has no formula."""
    rows: Text
    """The head of the column that names the rows, such as Year."""
    columns: dict[Text, Column]
    """The columns in order, each under its figures' name."""


def state(exhibit: Exhibit, spec: OwnTable) -> None:
    problems, key = exhibit.draft.problems, column_key(spec.rows)
    read = [str(name) for name, column in spec.columns.items() if column.value is None]
    not_summed = [str(name) for name, column in spec.columns.items() if column.total != "sum"]
    rows = _rows(
        open_table(spec.table, problems, [key], read, not_summed=not_summed), key, problems
    )
    entries, number = [], 0
    for name, column in spec.columns.items():
        check_name(name)
        words = None
        if column.format == "text" and column.value is None:
            words = [rows.table.text(name)[row] for row in rows.numbers.tolist()]
        else:
            number += 1
            _total(exhibit, name, column, _column(exhibit, name, column, rows, str(number)))
        entries.append({"name": str(name), "label": str(column.label), "words": words})
    has_total = any(column.total for column in spec.columns.values())
    exhibit.page(
        "page",
        head=str(spec.rows),
        row_names=rows.axes[0].rows(),
        columns=entries,
        has_total=has_total,
    )


def _rows(table: Table, key: str, problems: Problems) -> Rows:
    """Years are put in order and must have no gap. Other rows keep the table's order."""
    if key.endswith("year") and all(re.fullmatch(r"\d{4}", text) for text in table.text(key)):
        return arranged(table, problems, {key: years_of(table, key, problems)})
    return named_rows(table, key, "row")


def _column(exhibit: Exhibit, name: str, column: Column, rows: Rows, number: str) -> Block:
    format, label = format_like(column.format) if column.format else None, str(column.label)
    if column.value is None:
        texts = list(filter(None, rows.table.text(name)))
        if texts and all(text[0].isalpha() for text in texts):
            found = f"The column {name} has words, such as `{texts[0][:40]}`, and no numbers."
            raise refuse(column.place, found, "Give it `format: text`, or fill in its numbers.")
        return exhibit.line(number).read(
            name, label, rows, name, unit_for(format or _as_typed(rows.table, name))
        )
    formula = exhibit.draft.references.for_column(
        column.value, exhibit.name, column.value.place, rows.axes[0]
    )
    block = exhibit.line(number).computed(name, label, formula, format or FOUR_PLACES)
    block.stated_at(column.value.place)
    return block


def _as_typed(table: Table, name: str) -> Format:
    read = replace(table, problems=Problems()).numbers(name)
    dollars = any("$" in text for text in table.text(name))
    format = Format(0, percent=bool(read.percent.any()), dollars=dollars)
    return format.to_value_places(min(int(read.places.max()), MOST_PRINTED_PLACES))


def _total(exhibit: Exhibit, name: str, column: Column, block: Block) -> None:
    if column.total is None:
        return
    if column.total.startswith("="):
        formula = exhibit.draft.references.for_line(column.total, exhibit.name, column.total.place)
    elif column.total in ("sum", "average"):
        formula = (total if column.total == "sum" else average)(block, block.axes[0])
    else:
        remedy = "Write sum, average, or a formula that starts with =."
        raise refuse(column.total.place, f"`{column.total}` is not a kind of total.", remedy)
    exhibit.computed(f"{name}.total", f"Total {block.label}", formula, block.format).stated_at(
        column.total.place
    )


METHOD = Method(Kind("table", "", OwnTable), state)
