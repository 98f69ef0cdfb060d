"""Opens a table wherever the specification says that it is: in a file, or typed in place."""

from collections.abc import Mapping, Sequence

from filing_builder.problems import Place, Problems, listed, refuse, suggest
from filing_builder.spec.document import Items, Node, Section, Typed, folder_of
from filing_builder.spec.fields import Entries, File, Raw, Text, Texts, Value, described, validated
from filing_builder.spec.tables import Source, Table
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.declared import LABEL, Declared, Said
from filing_builder.spec.tables.faults import report_together
from filing_builder.spec.tables.heads import Fit
from filing_builder.spec.tables.reading import read_requested
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.row_keys import each_key_once, with_plain_years
from filing_builder.spec.tables.totals import without_summaries


class TableFile(Entries):
    file: File
    """A CSV or TSV file, or an .xlsx, .xlsm, .xlsb, .xls or .ods workbook."""
    sheet: Text | None = None
    """The workbook's sheet."""
    range: Text | None = None
    """The cells, with the heads: B4:F30, Sheet1!B4:F30, or the name of a range or Excel table."""
    encoding: Text | None = None
    """A text file's code page, where it cannot be told from the file."""
    pages: Text | None = None
    """The pages of a PDF that hold the table, such as 2-4."""
    columns: dict[Text, Text] = {}
    """The file's own head for any column, as in `{year: AccYr}`."""
    where: dict[Text, Texts] = {}
    """Keeps the rows that have these cells, as in `{State: DE, Company: [86, 337]}`. The rows of
    several companies are added together."""
    leave_out: Raw | None = None
    """The labels of rows that are not data, as in `[All Prior, Selected]`, or their cells, as in
    `{Status: [Canceled, Quoted]}`. A label may also be the head of a triangle's column."""
    control_totals: dict[Text, Value] = {}
    """What the rows that are read must add to, by column, as in `{premium: 1250000}`. `rows` is
    their number, and a triangle's `latest` is the sum of each year's last value."""


def table_file(source: Node, problems: Problems) -> Source:
    if isinstance(source, Typed):
        return Source(folder_of(source), source, source.place)
    spec = validated(TableFile, source, problems)
    leave_out = spec.leave_out
    if leave_out is not None and not isinstance(leave_out, Section):
        leave_out = Section({Typed(LABEL, leave_out.place): leave_out})
    declared = Declared(
        {said(name): said(head) for name, head in spec.columns.items()},
        values_by_head(spec.where),
        values_by_head(leave_out or {}),
        {said(head): said(total) for head, total in spec.control_totals.items()},
    )
    file = spec.file
    return Source(
        folder_of(file),
        file,
        file.place,
        spec.sheet,
        spec.range,
        spec.encoding,
        spec.pages,
        declared,
    )


def said(node: Node) -> Said:
    if not isinstance(node, Typed):
        raise refuse(node.place, f"This is {described(node)}.", "Give one value.")
    return Said(node, node.place)


def values_by_head(given: Mapping[Typed, Node | Sequence[Typed]]) -> dict[Said, list[Said]]:
    found = {}
    for head, values in given.items():
        if not (several := [values] if isinstance(values, Typed | Section) else values):
            raise refuse(head.place, "The list is empty.", "Give a value, or remove the key.")
        found[said(head)] = list(map(said, several))
    return found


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
    has_total: bool = False,
) -> Table:
    """The table's rows of data, without its totals and averages.

    Args:
        keys: The columns that tell the rows apart.
        not_summed: The columns in which a total is not the sum of its rows.
        also_called: Other heads under which a column may be found.
        others: Whether every other column is read too, under the names in `Table.others`.
        blanks: Whether a row may have nothing but its keys.
        scales: The unit expected of a column, such as 1000, or 0 if any will do. `*` stands for
            the other columns. Without it, a column is in the unit in its name, or else in dollars.
        printed_with: For a table that the filer declares, the words that are printed with each
            column, which may state its unit.
        has_total: Whether such a table prints any total or average of its rows.
    """
    request = Request(
        keys,
        required,
        optional,
        not_summed,
        also_called or {},
        others,
        blanks,
        scales or {},
        printed_with,
        has_total,
    )
    if isinstance(source, Items) or (isinstance(source, Section) and "file" not in source):
        table = _typed_table(source, problems, request)
    else:
        table = read_requested(table_file(source, problems), problems, request)
    if not len(table):
        name = source if isinstance(source, Typed) else "The table"
        raise refuse(source.place, f"{name} has no rows.", "Add its rows.")
    return table


def _typed_table(source: Section | Items, problems: Problems, request: Request) -> Table:
    """Rows as `key: {column: value}`, as `key: value` for one column, or as a list of sections."""
    keys, required, names = request.keys, request.required, request.wanted.names
    entries = (
        list(source.items()) if isinstance(source, Section) else [(None, row) for row in source]
    )
    rows: list[dict[str, Typed]] = []
    heads: dict[str, str] = {}
    faults: list[tuple[Place, str, str]] = []
    for key, given in entries:
        row = {} if key is None else {keys[0]: key}
        if isinstance(given, Typed) and key is not None and len(required) == 1:
            row[required[0]] = given
        elif isinstance(given, Section):
            for head, cell in given.items():
                fit, name = request.wanted.fit_of(head) or (None, str(head))
                if fit is Fit.WITHOUT_TRIMMINGS or (fit is None and not request.others):
                    faults.append(
                        (head.place, f"{head} is not a column here.", suggest(head, names))
                    )
                elif not isinstance(cell, Typed):
                    faults.append((head.place, f"{head} is {described(cell)}.", "Give one value."))
                elif row.setdefault(name, cell) != cell:
                    faults.append((head.place, f"The row gives {name} twice.", "Keep one of them."))
                heads.setdefault(name, str(head))
        else:
            remedy = f"Write it as {{{', '.join(f'{column}: ...' for column in required)}}}."
            raise refuse(given.place, f"The row is {described(given)}.", remedy)
        rows.append(row)
    report_together(problems, faults)

    def locate(row: int, column: str | None) -> Place:
        return rows[row].get(column or "", entries[row][1]).place

    used = [name for name in names if name in required or any(name in row for row in rows)]
    extra = tuple(dict.fromkeys(name for row in rows for name in row if name not in names))
    columns = {name: [str(row.get(name, "")) for row in rows] for name in (*used, *extra)}
    account = Account(problems, "-".join([*keys, *required[:2]]))
    table = Table(
        columns, range(len(rows)), locate, problems, others=extra, heads=heads, name=account.name
    )
    table = without_summaries(table, request, account, {}, typed=True)
    table = each_key_once(with_plain_years(table, request), request, account)
    account.say("The table is typed here.")
    account.say(f"Columns read: {listed(columns, 100)}.")
    account.say(f"Rows read: {len(table):,}.")
    account.close(source.place)
    return table
