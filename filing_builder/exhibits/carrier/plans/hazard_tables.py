"""Reads a table by limit or deductible, with a column or a row for each hazard group."""

from itertools import pairwise

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows, arranged
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import Unit
from filing_builder.problems import InputError, Problems, listed, refuse
from filing_builder.spec.document import Items, Node, Section
from filing_builder.spec.sources import open_table, table_file
from filing_builder.spec.tables import Table
from filing_builder.spec.tables.finding import find_grid
from filing_builder.spec.tables.heads import Wanted
from filing_builder.values.axis import Axis, key_of
from filing_builder.values.numbers import is_number

_ALSO_CALLED = {
    "limit": ("per_accident_limit", "per_accident_limitation", "loss_limit"),
    "deductible": ("deductible_amount",),
}


def by_hazard_group(
    exhibit: Exhibit, name: str, label: str, source: Node, column: str, unit: Unit
) -> Block:
    """`column` is the head of the amounts, and the name of their axis. A long table has its values
    under the head `name`."""
    problems = exhibit.draft.problems
    if _is_long(source, problems, column, name):
        table = open_table(
            source, problems, [column, "hazard_group"], [name], [], [name], also_called=_ALSO_CALLED
        )
        return exhibit.read(name, label, long_rows(table, column, column), name, unit)
    table = open_table(source, problems, [column], also_called=_ALSO_CALLED, others=True)
    heads = {key_of(head): head for head in table.others if key_of(head)}
    if not heads or len(heads) < len(table.others):
        found = f"The table's hazard groups are {listed(table.others) or 'missing'}."
        raise refuse(table.place(0), found, "Give each a column, under a head of its own.")
    amounts = whole_dollars(table, column)
    for row, (before, amount) in enumerate(pairwise([0, *amounts])):
        if amount <= before:
            found = f"The {column} of {amount:,} is not above {before:,}."
            raise refuse(table.place(row, column), found, "List them from the smallest up.")
    groups = Axis.labeled("hazard_group", heads)
    rows = Rows.in_order(table, amounts_axis(column, amounts))
    return exhibit.read(name, label, rows, table.others, unit, groups)


def _is_long(source: Node, problems: Problems, column: str, name: str) -> bool:
    """In a wide table, `Hazard Group` may stand above more heads, in a row with no amount."""
    if isinstance(source, Items) or (isinstance(source, Section) and "file" not in source):
        return False
    file = table_file(source, problems)
    wanted = Wanted([column], ["hazard_group", name], also_called=_ALSO_CALLED, others=True)
    wanted = wanted.as_declared(file.declared)
    grid = find_grid(file, wanted)
    heads, *rows = grid.rows[max(wanted.likeliest_row(grid), 0) :] or [[]]
    found = wanted.assigned([[head] for head in heads])[0]
    if not found.keys() >= {column, "hazard_group"}:
        return False
    first = next(filter(any, rows), [])[found[column].position :]
    return name in found or any(map(is_number, first[:1]))


def long_rows(table: Table, column: str, axis: str) -> Rows:
    """The table has a row for each amount in `column` and each hazard group, in any order."""
    each = whole_dollars(table, column)
    table.columns[column] = list(map(str, each))
    groups = Axis.labeled("hazard_group", {key_of(g): g for g in table.text("hazard_group")})
    amounts = amounts_axis(axis, sorted(set(each)))
    return arranged(table, table.problems, {column: amounts, "hazard_group": groups})


def whole_dollars(table: Table, column: str) -> list[int]:
    told = len(table.problems)
    for row, amount in enumerate(amounts := table.numbers(column).values.tolist()):
        if amount < 0 or amount % 1 > 0:
            found = f"{column} is {table.text(column)[row]}."
            table.problems.add(table.place(row, column), found, "Give it in whole dollars.")
    if len(table.problems) > told or not all(amount >= 0 for amount in amounts):
        raise InputError
    return [int(amount) for amount in amounts]


def amounts_axis(name: str, amounts: list[int]) -> Axis:
    return Axis.labeled(name, {str(amount): f"${amount:,}" for amount in amounts})
