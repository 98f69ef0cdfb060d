"""The factors that give a class's IBNR and frequency adjustment from its expected losses."""

from filing_builder.exhibits.classification.injuries import CATEGORIES
from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.exhibits.rows import arranged, years_of
from filing_builder.figures.formats import Format
from filing_builder.figures.units import Unit
from filing_builder.spec.fields import TableSource
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table

FACTOR = Unit("an IBNR factor", Format(4, parentheses=True), low=-1, high=3)


class Ibnr(ExhibitSpec):
    factors: TableSource
    """Columns: year, serious, non_serious, medical."""


def state(exhibit: Exhibit, spec: Ibnr) -> None:
    problems, columns = exhibit.draft.problems, CATEGORIES.keys
    table = open_table(spec.factors, problems, ["year"], columns, not_summed=columns)
    rows = arranged(table, problems, {"year": years_of(table, "year", problems)})
    exhibit.column("factor", "IBNR Factor", rows, columns, FACTOR, across=CATEGORIES)
    exhibit.page("page")


KIND = Kind(
    "ibnr",
    "Calculation of IBNR Amounts",
    Ibnr,
    state,
    topic="experience",
    next_year=NextYear(years=("factors",)),
)
