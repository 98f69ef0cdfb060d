"""Reads the figures by year of the trend exhibits, from a table or from another exhibit."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import is_formula, years_referred_to
from filing_builder.drafting.rows import rows_by_year
from filing_builder.drafting.year_basis import basis_in, check_basis, filing_basis, warn_of_basis
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import Unit
from filing_builder.spec.document import Node, Typed
from filing_builder.spec.sources import open_table


def by_year(exhibit: Exhibit, name: str, label: str, source: Node, head: str, unit: Unit) -> Block:
    basis = filing_basis(exhibit)
    if isinstance(source, Typed) and is_formula(source):
        check_basis(exhibit, basis, source)
        return exhibit.input(name, label, source, unit, years_referred_to(exhibit, source))
    table = open_table(source, exhibit.draft.problems, ["year"], [head], not_summed=[head])
    warn_of_basis(exhibit, basis, basis_in(table.head("year")), table.name, source.place)
    return exhibit.read(name, label, rows_by_year(table), head, unit)
