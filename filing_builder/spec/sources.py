"""Opens a table wherever the specification says that it is: in a file, or typed in place."""

from collections.abc import Mapping, Sequence

from filing_builder.problems import Place, Problems, refuse, suggest
from filing_builder.spec.document import Items, Node, Section, Typed, folder_of
from filing_builder.spec.fields import Entries, File, Text, described, validated
from filing_builder.spec.tables import Source, Table, read_table
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.reading import each_key_once


class TableFile(Entries):
    file: File
    """A CSV, TSV, .xlsx or .xls file."""
    sheet: Text | None = None
    """The workbook's sheet."""
    range: Text | None = None
    """The cells, with the heads, such as B4:F30."""
    encoding: Text | None = None
    """A text file's code page, where it cannot be told from the file."""


def table_file(source: Node, problems: Problems) -> Source:
    if isinstance(source, Typed):
        return Source(folder_of(source), source, source.place)
    spec = validated(TableFile, source, problems)
    return Source(
        folder_of(spec.file), spec.file, spec.file.place, spec.sheet, spec.range, spec.encoding
    )


def open_table(
    source: Node,
    problems: Problems,
    keys: Sequence[str],
    required: Sequence[str] = (),
    optional: Sequence[str] = (),
    not_summed: Sequence[str] = (),
    *,
    also_called: Mapping[str, Sequence[str]] | None = None,
    others: bool = False,
    blanks: bool = False,
    scales: Mapping[str, int] | None = None,
    printed_with: Mapping[str, str] | None = None,
) -> Table:
    if isinstance(source, Items) or (isinstance(source, Section) and "file" not in source):
        table = _typed_table(source, problems, keys, required, optional, also_called or {}, others)
    else:
        table = read_table(
            table_file(source, problems),
            problems,
            keys,
            required,
            optional,
            not_summed,
            also_called=also_called,
            others=others,
            blanks=blanks,
        )
    if not len(table):
        name = source if isinstance(source, Typed) else "The table"
        raise refuse(source.place, f"{name} has no rows.", "Add its rows.")
    return table


def _typed_table(
    source: Section | Items,
    problems: Problems,
    keys: Sequence[str],
    required: Sequence[str],
    optional: Sequence[str],
    also_called: Mapping[str, Sequence[str]],
    others: bool,
) -> Table:
    """Rows as `key: {column: value}`, as `key: value` for one column, or as a list of sections."""
    names = [*keys, *required, *optional]
    wanted = Wanted([*keys, *required], optional, False, also_called)
    entries = (
        list(source.items()) if isinstance(source, Section) else [(None, row) for row in source]
    )
    rows: list[dict[str, Typed]] = []
    for key, given in entries:
        row = {} if key is None else {keys[0]: key}
        if isinstance(given, Typed) and key is not None and len(required) == 1:
            row[required[0]] = given
        elif isinstance(given, Section):
            for head, cell in given.items():
                name = wanted.name_of(head) or (str(head) if others else None)
                if name is None:
                    problems.add(head.place, f"{head} is not a column here.", suggest(head, names))
                elif isinstance(cell, Typed):
                    row[name] = cell
                else:
                    problems.add(head.place, f"{head} is {described(cell)}.", "Give one value.")
        else:
            remedy = f"Write it as {{{', '.join(f'{column}: ...' for column in required)}}}."
            raise refuse(given.place, f"The row is {described(given)}.", remedy)
        rows.append(row)

    def locate(row: int, column: str | None) -> Place:
        return rows[row].get(column or "", entries[row][1]).place

    used = [name for name in names if name in required or any(name in row for row in rows)]
    extra = tuple(dict.fromkeys(name for row in rows for name in row if name not in names))
    columns = {name: [str(row.get(name, "")) for row in rows] for name in (*used, *extra)}
    return each_key_once(Table(columns, range(len(rows)), locate, problems, others=extra), keys)
