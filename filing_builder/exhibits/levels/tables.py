"""Reads the yearly changes of a chain, and the wage distribution of a benefit change."""

from filing_builder.drafting.chosen_years import in_years, typed_years
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows, named_rows, rows_by_year
from filing_builder.drafting.year_basis import basis_in
from filing_builder.exhibits.levels.checks import are_not_factors
from filing_builder.exhibits.levels.keys import OnLevel
from filing_builder.problems import Problems, refuse
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import column_key
from filing_builder.values.names import in_words

ALSO_CALLED = {
    "band": ["Wage Band", "Wage Range", "Range"],
    "workers": ["Number of Workers", "Employees"],
    "wages": ["Total Wages", "Total Weekly Wages", "Weekly Wages"],
}


def wage_bands(source: Node, problems: Problems) -> Rows:
    table = open_table(source, problems, ["band"], ["workers", "wages"], also_called=ALSO_CALLED)
    return named_rows(table, "band", "band")


def changes_by_year(exhibit: Exhibit, spec: OnLevel) -> tuple[Rows, dict[str, str], str]:
    """Returns the rows, the label of each column that the filer named, and the kind of year."""
    labels = {column_key(head): in_words(head) for head in spec.columns}
    heads = list(labels) or ["change"]
    if len(labels) < len(spec.columns) or (spec.share and len(heads) != 2):
        remedy = "Name each column once, and name two if there is a `share`."
        raise refuse(spec.place, "The `columns` do not fit.", remedy)
    wanted = [*heads, column_key(spec.share)] if spec.share else heads
    table = open_table(spec.changes, exhibit.draft.problems, ["year"], wanted, not_summed=wanted)
    are_not_factors(table, heads)
    rows, basis = rows_by_year(table), spec.basis or basis_in(table.head("year"))
    if spec.years:  # The chain still needs the changes of any later years.
        years = in_years(rows, typed_years(exhibit, spec.years)).axes[0]
        rows = rows.only(year for year in rows.axes[0].keys if year >= years.keys[0])
    return rows, labels, basis
