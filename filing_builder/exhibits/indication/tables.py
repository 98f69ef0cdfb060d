"""Reads the figures by year of the trend exhibits, large losses, and earlier filings."""

from collections.abc import Iterable
from datetime import date

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import is_formula, years_referred_to
from filing_builder.drafting.rows import Rows, rows_by_year
from filing_builder.drafting.year_basis import basis_in, check_basis, filing_basis, warn_of_basis
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import Unit
from filing_builder.problems import InputError, Problems, refuse
from filing_builder.spec.document import Node, Typed
from filing_builder.spec.sources import open_table
from filing_builder.values.axis import Axis
from filing_builder.values.dates import from_serial, long_date, short_date

HISTORY_HEADS = {
    "date": ["Effective Date", "Effective"],
    "indicated": ["Indicated Change"],
    "filed": ["Filed Change", "Selected", "Selected Change"],
}


def by_year(exhibit: Exhibit, name: str, label: str, source: Node, head: str, unit: Unit) -> Block:
    basis = filing_basis(exhibit)
    if isinstance(source, Typed) and is_formula(source):
        check_basis(exhibit, basis, source)
        return exhibit.input(name, label, source, unit, years_referred_to(exhibit, source))
    table = open_table(source, exhibit.draft.problems, ["year"], [head], not_summed=[head])
    warn_of_basis(exhibit, basis, basis_in(table.head("year")), table.name, source.place)
    return exhibit.read(name, label, rows_by_year(table), head, unit)


def large_losses(source: Node, problems: Problems) -> Rows:
    heads = {"losses": ["All Losses", "Total Losses"], "excess": ["Excess Losses"]}
    return rows_by_year(open_table(source, problems, ["year"], list(heads), also_called=heads))


def past_filings(source: Node, companies: Iterable[str], problems: Problems) -> Rows:
    """A row for each effective date, in order."""
    changes = ["indicated", "filed"]
    own = [f"{company}_{change}" for company in companies for change in changes]
    table = open_table(
        source,
        problems,
        ["date"],
        changes,
        own,
        [*changes, *own],
        also_called=HISTORY_HEADS,
        others=True,
        blanks=True,
    )
    days, rows = table.dates("date"), dict[date, int]()
    for row in days.formulas:
        raise refuse(table.place(row, "date"), "A filing's date is a formula.", "Type the date.")
    if not np.isfinite(days.values).all():
        raise InputError  # The dates that could not be read have been reported.
    for row, day in enumerate(map(from_serial, days.values)):
        if rows.setdefault(day, row) != row:
            found = f"There are two rows for {long_date(day)}."
            raise refuse(table.place(row, "date"), found, "Keep one of them.")
    labels = {f"{day:%Y_%m_%d}": short_date(day) for day in sorted(rows)}
    in_order = table.select([rows[day] for day in sorted(rows)])
    return Rows.in_order(in_order, Axis.labeled("filing", labels))
