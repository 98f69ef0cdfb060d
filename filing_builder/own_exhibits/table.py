"""An exhibit that the filer declares as a table: its columns, summary rows and lines."""

from dataclasses import replace
from functools import partial

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.rows import Rows, keys_in_names
from filing_builder.figures.blanks import BLANK
from filing_builder.figures.formats import DATE, FOUR_PLACES, Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.text_columns import Text
from filing_builder.figures.units import MOST_PRINTED_PLACES
from filing_builder.own_exhibits.by_example import format_like, is_date, may_be_year, unit_for
from filing_builder.own_exhibits.lines import footnote, state_lines
from filing_builder.own_exhibits.summary_rows import Summaries
from filing_builder.own_exhibits.table_cells import Gaps, allows_blanks, read_rows
from filing_builder.own_exhibits.table_keys import Column, OwnTable
from filing_builder.own_exhibits.table_pages import PrintedColumn, PrintedTable
from filing_builder.own_exhibits.unread_columns import compare_with_the_file
from filing_builder.problems import Problems, refuse
from filing_builder.spec.model import check_name
from filing_builder.spec.tables import Table, column_key
from filing_builder.values.axis import Axis


def state(exhibit: Exhibit, spec: OwnTable) -> None:
    _check_keys(spec)
    rows, gaps = read_rows(exhibit, spec)
    [axis] = rows.axes
    _name_rows(exhibit, spec, axis)
    keys = keys_in_names(axis)
    blocks, printed, count = dict[str, Block](), [], 0
    for name, column in spec.columns.items():
        label, words, number = str(column.label), None, ""
        if column.format == "text" and column.value is None:
            words = [rows.table.text(name)[row] for row in rows.numbers.tolist()]
            texts = exhibit.draft.references.texts
            texts.setdefault(f"{exhibit.name}.{name}", Text(words, label, axis))
        else:
            count += not column.hidden
            number = "" if column.hidden else str(count)
            if column.value is None:
                block = _read(exhibit, name, column, rows, gaps[name], number)
            else:
                block = _computed(exhibit, spec, name, axis, number)
                compare_with_the_file(exhibit, name, block, rows)
            block.name_keys = (keys,)
            block.has_given_format = bool(column.format)
            block.may_be_year = may_be_year(column.format, label)
            blocks[str(name)] = block
        if not column.hidden:
            note = footnote(exhibit, f"({number})" if number else f"{label}:", column.footnote)
            worked = spec.footnotes and not column.footnote and words is None
            printed.append(PrintedColumn(str(name), label, words, blocks.get(name), worked, note))
    summaries = Summaries(exhibit, spec, axis, blocks)
    total, others = summaries.total_row(), summaries.other_rows()
    lines = state_lines(exhibit, spec.lines, spec.footnotes, count, axis)
    if not spec.hidden:
        table = PrintedTable(spec, axis, printed, total, others, lines)
        exhibit.once_computed.append(partial(table.add_pages, exhibit))


def _check_keys(spec: OwnTable) -> None:
    for name in (*spec.columns, *spec.summary):
        check_name(name)
    for name in spec.lines:
        if name in spec.columns:
            raise refuse(name.place, f"A column is named {name} too.", "Rename one of them.")
    if spec.rows_per_page is not None and spec.rows_per_page < 1:
        raise refuse(spec.place, f"rows_per_page is {spec.rows_per_page}.", "Give at least 1.")


def _name_rows(exhibit: Exhibit, spec: OwnTable, axis: Axis) -> None:
    """Lets formulas use the rows' names, under their head. Years are also just `year`."""
    names = Text([label for _, label in axis.rows()], str(spec.rows), axis, names_rows=True)
    for head in (column_key(spec.rows), *(["year"] if axis.name == "year" else [])):
        if head == column_key(spec.rows) or head not in spec.columns:
            exhibit.draft.references.texts[f"{exhibit.name}.{head}"] = names


def _computed(exhibit: Exhibit, spec: OwnTable, name: str, axis: Axis, number: str) -> Block:
    column = spec.columns[name]  # type: ignore[index]
    assert column.value is not None
    formula = exhibit.draft.references.for_column(
        column.value, exhibit.name, column.value.place, axis, allows_blanks(spec, column)
    )
    format = format_like(column.format) if column.format else FOUR_PLACES
    block = exhibit.line(number).computed(name, str(column.label), formula, format)
    block.stated_at(column.value.place)
    return block


def _read(
    exhibit: Exhibit, name: str, column: Column, rows: Rows, gaps: Gaps, number: str
) -> Block:
    texts = list(filter(None, rows.table.text(name)))
    format = format_like(column.format) if column.format else _as_typed(rows.table, name, texts)
    if texts and not format.date and all(text[0].isalpha() for text in texts):
        found = f"The column {name} has words, such as `{texts[0][:40]}`, and no numbers."
        raise refuse(column.place, found, "Give it `format: text`, or fill in its numbers.")
    empty = BLANK if gaps.allowed else None
    block = exhibit.line(number).read(
        name, str(column.label), rows, name, unit_for(format), empty=empty
    )
    block.symbols = {(row,): symbol for row, symbol in gaps.symbols.items()}
    block.dashes = [(row,) for row in gaps.dashes]
    block.takes_symbols = True
    block.corner = [(row,) for row in gaps.in_corner]
    return block


def _as_typed(table: Table, name: str, texts: list[str]) -> Format:
    if is_date(next((text for text in texts if not text.startswith("=")), "")):
        return DATE
    read = replace(table, problems=Problems()).numbers(name, allow_empty=True)
    format = Format(0, percent=bool(read.percent.any()), dollars=any("$" in t for t in texts))
    return format.to_value_places(min(int(read.places.max()), MOST_PRINTED_PLACES))


METHOD = Method(Kind("table", "", OwnTable), state)
