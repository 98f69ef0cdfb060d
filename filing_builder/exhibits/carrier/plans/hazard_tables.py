"""Reads a table with a row for each limit or deductible, and a column for each hazard group."""

from itertools import pairwise

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import Unit
from filing_builder.problems import InputError, listed, refuse
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Axis, key_of

_ALSO_CALLED = {
    "limit": ("per_accident_limit", "per_accident_limitation", "loss_limit"),
    "deductible": ("deductible_amount",),
}


def by_hazard_group(
    exhibit: Exhibit, name: str, label: str, source: Node, column: str, unit: Unit
) -> Block:
    """`column` is the head of the amounts, and the name of their axis."""
    also_called = {column: _ALSO_CALLED[column]}
    table = open_table(
        source, exhibit.draft.problems, [column], also_called=also_called, others=True
    )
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
