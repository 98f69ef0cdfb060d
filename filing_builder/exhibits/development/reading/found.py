"""The cells that were found in a long or a wide triangle, and the rows that were left out."""

import re
from dataclasses import dataclass, field

from filing_builder.exhibits.development.reading.heads import read_year
from filing_builder.exhibits.development.reading.sheet import Row, Sheet, Written
from filing_builder.exhibits.development.triangle import At
from filing_builder.problems import refuse
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT, UNUSED_SELECTIONS

_SUMMARY = re.compile(
    r"total|\bsum\b|average|\bavg\b|\bmean\b|median|weighted|\bwtd\b|simple|straight|latest|\blast\b"
    r"|\ball\b|\bex(cl\w*)?\b|\bmin|\bmax|\d ?-? ?(years?|yrs?)\b|\bcount\b",
    re.IGNORECASE,
)
_JUDGMENT = re.compile(r"select|tail|\b[cl]dfs?\b|cumulative|ultimate|\bult\b", re.IGNORECASE)
_PERIOD = re.compile(r"(19|20)\d\d\W*[qh]\d|[qh]\d\W*\d\d|\d[qh]\W*\d\d|\d+[-/]\d+", re.IGNORECASE)


@dataclass
class Found:
    """`earlier` has the first amounts of matched pairs, and `ends` the age at which each link ends
    if the heads give both ages."""

    year_head: str
    label: str = ""  # the head of a long triangle's amounts
    by_valuation: bool = False
    cells: dict[At, Written] = field(default_factory=dict)
    earlier: dict[At, Written] = field(default_factory=dict)
    less: dict[At, Written] = field(default_factory=dict)
    ends: dict[int, int] = field(default_factory=dict)
    totals: dict[int, Written] = field(default_factory=dict)  # by age, from a Total row


def rows_of_years(sheet: Sheet, column: int, has_selections: bool) -> list[tuple[int, Row]]:
    """The rows that have a year in this column. Every other row is accounted for."""
    years = [read_year(row[column].text) for row in sheet.rows]
    dated = [number for number, year in enumerate(years) if year]
    for number, row in enumerate(sheet.rows):
        if not years[number]:
            among_years = not dated or dated[0] < number < dated[-1]
            _leave_out(sheet, row, row[column], among_years, has_selections)
    if not dated:
        raise refuse(sheet.place, "No row has a year.", "Give each row's year, with four digits.")
    return [(year, row) for year, row in zip(years, sheet.rows, strict=True) if year]


def row_label(row: Row) -> str:
    return next((cell.text for cell in row if re.search(r"[^\W\d]", cell.text)), "")


def _leave_out(
    sheet: Sheet, row: Row, year: Written, among_years: bool, has_selections: bool
) -> None:
    label = year.text or row_label(row)
    named = f"The row `{label[:40]}`" if label else "A row with no year"
    sheet.account.append(f"{named} on line {year.place.line} was left out, since it is not a year.")
    if not any(sheet.has_number(cell) for cell in row if cell is not year):
        return
    if _JUDGMENT.search(label):
        if not has_selections:
            sheet.warn(
                UNUSED_SELECTIONS,
                "",
                year.place,
                f"{named} seems to hold selected or cumulative factors.",
                "It was not used: the factors come from the averages.",
                "Give your selections under `select_by_age` and `tail`, or remove the row.",
            )
    elif _PERIOD.search(label) and among_years:
        remedy = "Give a triangle of whole years, with one year in each row."
        raise refuse(year.place, f"`{label[:40]}` is not one year.", remedy)
    elif not _SUMMARY.search(label):
        if among_years or re.fullmatch(r"[\dOIl]{2,5}", label):
            found = f"`{label[:40]}` is not a year." if label else "This row has no year."
            raise refuse(year.place, found, "Give its year, with all four digits.")
        sheet.warn(
            ROW_LEFT_OUT,
            label or "no-year",
            year.place,
            f"{named} has numbers, but it is not one year.",
            "It was left out of the averages and the ultimates.",
            "Give it a year, or remove it.",
        )
