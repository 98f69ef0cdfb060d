"""The years that an exhibit lists under its `years` key, and the rows of a table for them."""

from collections.abc import Sequence

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows, year_axis
from filing_builder.problems import listed, refuse
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Axis
from filing_builder.values.years import parse_year


def typed_years(exhibit: Exhibit, years: Sequence[Typed]) -> Axis:
    plain = [str(parse_year(year) or year) for year in years]
    for position, year in enumerate(years):
        if plain[position] in plain[:position]:
            raise refuse(year.place, f"{year} is listed twice.", "Correct the years.")
    return year_axis(plain, [year.place for year in years], exhibit.draft.problems)


def in_years(rows: Rows, years: Axis) -> Rows:
    """A table's rows for these years, all of which it must have."""
    if missing := [year for year in years.keys if year not in rows.axes[0].positions]:
        remedy = "Add the row, or correct `years`."
        raise refuse(rows.table.place(0), f"There is no row for {listed(missing)}.", remedy)
    return rows.only(years.keys)
