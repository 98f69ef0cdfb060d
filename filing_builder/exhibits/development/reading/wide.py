"""A triangle with a row for each year, and a column for each age or valuation."""

from collections.abc import Sequence
from dataclasses import replace

from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.heads import (
    read_year,
    role_of,
)
from filing_builder.exhibits.development.reading.left_out import leave_out_column, rows_of_years
from filing_builder.exhibits.development.reading.sheet import Row, Sheet, Written
from filing_builder.exhibits.development.triangle import At
from filing_builder.problems import listed, refuse
from filing_builder.spec.tables.grid import Area
from filing_builder.values.ages import Age, read_age

_KINDS = {"age": "an age", "span": "a pair of ages", "valuation": "a valuation date"}


def read_wide(sheet: Sheet, spec: Development) -> Cells:
    if _has_years_across(sheet):
        heads, *rows = map(list, zip(sheet.heads, *sheet.rows, strict=True))
        sheet = replace(sheet, heads=heads, rows=rows)
        sheet.account.say("The years run across the top.")
    year_column = _year_column(sheet)
    has_selections = bool(spec.select or spec.select_by_age or spec.tail)
    ages = _age_columns(sheet, year_column)
    years = rows_of_years(sheet, year_column, list(ages), has_selections)
    _each_year_once(sheet, years, year_column)
    rows, declared = [row for _, row in years], sheet.declared
    known = {
        year_column,
        *ages,
        *(sheet.column(h) for h in (*declared.where, *declared.leave_out) if h),
    }
    for column in range(len(sheet.heads)):
        if column not in known and any(sheet.has_number(row[column]) for row in rows):
            leave_out_column(sheet, column, rows, list(ages), bool(spec.tail))
    kind = next(iter(ages.values())).kind
    found = Cells(sheet.heads[year_column].text, by_valuation=kind == "valuation")
    found.ends = {age.number: age.end for age in ages.values() if kind == "span"}
    firsts = _first_of_each_pair(sheet, ages)
    for year, row in years:
        for column, age in ages.items():
            cells = found.earlier if column in firsts else found.cells
            cells[At(year, age.of(year))] = row[column]
    return found


def _has_years_across(sheet: Sheet) -> bool:
    """With years on both sides, the years of origin are on the side that is never the later."""
    across = {n: year for n, head in enumerate(sheet.heads) if n and (year := read_year(head.text))}
    down = [(read_age(row[0].text), row) for row in sheet.rows]
    kinds = {age.kind for age, _ in down if age}
    if not across or kinds != {"valuation"}:
        return bool(across and kinds) and not any(map(_has_years, zip(*sheet.rows, strict=True)))
    return all(
        age.of(year) > 0
        for age, row in down
        for column, year in across.items()
        if age and sheet.has_number(row[column])
    ) and any(age and age.of(min(across.values())) > 12 for age, _ in down)


def _has_years(column: Sequence[Written]) -> bool:
    """Amounts may look like years too, but they do not follow one another."""
    years = sorted(filter(None, (read_year(cell.text) for cell in column)))
    return len(years) > 1 and years == list(range(years[0], years[0] + len(years)))


def _year_column(sheet: Sheet) -> int:
    named = (n for n, head in enumerate(sheet.heads) if role_of(head.text) == "origin")
    dated = (
        n
        for n, head in enumerate(sheet.heads)
        if not read_age(head.text) and any(read_year(row[n].text) for row in sheet.rows)
    )
    return next(named, next(dated, 0))


def _each_year_once(sheet: Sheet, years: list[tuple[int, Row]], column: int) -> None:
    """Link ratios often stand below their amounts, and start again from the first year."""
    lines: dict[int, int] = {}
    for year, row in years:
        if year in lines:
            remedy = "Correct the year, or choose among several triangles with `where` or `range`."
            if (grid := sheet.grid) and year == years[0][0] and len(set(lines.values())) > 1:
                left, right = grid.first_column, grid.first_column + len(row) - 1
                area = Area(sheet.top_line, left, max(lines.values()), right)
                remedy += f" The first one is in `range: {area}`."
            found = f"The year {year} is also on line {lines[year]}."
            raise refuse(row[column].place, found, remedy)
        lines[year] = row[column].place.line or 0


def _age_columns(sheet: Sheet, year: int) -> dict[int, Age]:
    ages = {
        n: age for n, head in enumerate(sheet.heads) if n != year and (age := read_age(head.text))
    }
    if not ages:
        remedy = "Head the columns with ages such as 12 and 24, or with valuation years."
        raise refuse(sheet.place, "No column is headed with an age.", remedy)
    first = min(ages)
    for column, age in ages.items():
        if age.kind != ages[first].kind:
            raise refuse(
                sheet.heads[column].place,
                f"The head `{sheet.heads[column].text}` is {_KINDS[age.kind]}, but "
                f"`{sheet.heads[first].text}` is {_KINDS[ages[first].kind]}.",
                "Head every column in the same way. If a spreadsheet has turned ages such as "
                "12-24 into dates, format those cells as text and type them again.",
            )
    return ages


def _first_of_each_pair(sheet: Sheet, ages: dict[int, Age]) -> set[int]:
    """Matched pairs stand side by side, so that each head but the outer two comes twice."""
    columns, numbers = list(ages), [age.number for age in ages.values()]
    if len(set(numbers)) == len(numbers):
        return set()
    starts, ends = numbers[::2], numbers[1::2]
    if starts[1:] != ends[:-1] or len(starts) != len(ends) or ends != sorted(set(ends)):
        twice = (sheet.heads[c].text for c in columns if numbers.count(ages[c].number) > 1)
        raise refuse(
            sheet.place,
            f"Two columns are headed {listed(dict.fromkeys(twice))}.",
            "Correct the heads. Matched pairs are headed 2022, 2023, 2023, 2024 and so on.",
        )
    return set(columns[::2])
