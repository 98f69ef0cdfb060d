"""Adds together the rows of the several companies, or other parts, that `where` chooses."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import fsum

from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.vocabulary import is_empty
from filing_builder.values.numbers import Number, UnreadableValue


def sum_as_text(numbers: Sequence[Number], parse: Callable[[str], Number]) -> str:
    """The sum, written so that `parse` reads it."""
    text = f"{fsum(each.value for each in numbers):.{max(each.places for each in numbers)}f}"
    try:
        has_decimal_commas = parse("0,5").value > 0
    except UnreadableValue:
        has_decimal_commas = False
    return text.replace(".", ",") if has_decimal_commas else text


def added_together(table: Table, request: Request) -> Table:
    """Rows with the same keys become one. Only amounts are added, so any other column must be the
    same in all of them."""
    groups = defaultdict(list)
    for row, keys in enumerate(zip(*map(table.text, request.keys), strict=True)):
        groups[keys].append(row)
    added, summed = table.select([rows[0] for rows in groups.values()]), request.summed_in(table)
    remedy = "Choose one value under `where`, or give the amounts that it is worked out from."
    if request.is_own:
        remedy = "If it is an amount, give it `total: sum`. If not, work it out with a formula."
    for column, cells in table.columns.items():
        is_amount, faults = column in summed and not table.is_in_percent(column), []
        for number, rows in enumerate(groups.values()):
            if not rows[1:] or all(is_empty(cells[row]) for row in rows):
                continue
            if is_amount:
                numbers = []
                for row in rows:
                    try:
                        numbers.append(table.number(cells[row], column))
                    except UnreadableValue as error:
                        found = error.found if cells[row] else f"{column} is empty."
                        faults.append((row, found, error.remedy))
                added.columns[column][number] = sum_as_text(numbers, table.parse) if numbers else ""
            elif len({cells[row] for row in rows}) > 1:
                found = f"{column} differs between the rows that are added together, and cannot "
                faults.append((rows[1], f"{found}itself be added.", remedy))
        table.report(column, faults)
    return replace(added, unread={})
