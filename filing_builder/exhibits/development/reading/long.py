"""A triangle with a row for each year and age, as a database gives it."""

from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.heads import role_of
from filing_builder.exhibits.development.reading.left_out import rows_of_years
from filing_builder.exhibits.development.reading.sheet import Row, Sheet, Written
from filing_builder.exhibits.development.triangle import At
from filing_builder.problems import listed, refuse
from filing_builder.spec.sources import said
from filing_builder.spec.tables.declared import how_to_choose
from filing_builder.values.ages import Age, read_age
from filing_builder.values.periods import MONTHS_IN_A_YEAR


def is_long(sheet: Sheet) -> bool:
    roles = {role_of(head.text) for head in sheet.heads}
    ages = sum(read_age(head.text) is not None for head in sheet.heads)
    return "origin" in roles and bool(roles & {"age", "valuation", "from_age"}) and ages < 2


def read_long(sheet: Sheet, spec: Development) -> Cells:
    columns = columns_by_role(sheet)
    is_paired = {"earlier", "later"} <= columns.keys() and not spec.column
    amount = columns["later"] if is_paired else _amount_column(sheet, spec)
    less = spec.less and sheet.column(said(spec.less))
    timing = next(columns[role] for role in ("from_age", "valuation", "age") if role in columns)
    found = Cells(sheet.heads[columns["origin"]].text, sheet.heads[amount].text)
    rows: dict[At, Row] = {}
    for year, row in rows_of_years(sheet, columns["origin"], [amount], has_selections=False):
        age = _age(sheet, row[timing], row[columns["to_age"]] if "to_age" in columns else None)
        if rows and (found.by_valuation, bool(found.ends)) != (
            age.kind == "valuation",
            age.end > 0,
        ):
            found_text = f"`{row[timing].text}` is not written like the ages above it."
            raise refuse(row[timing].place, found_text, "Write every age in the same way.")
        found.by_valuation = age.kind == "valuation"
        found.ends |= {age.number: age.end} if age.kind == "span" else {}
        if rows.setdefault(at := At(year, age.of(year)), row) is not row:
            raise _repeated(sheet, rows[at], row, amount)
    if is_paired:
        _add_pairs(found, rows, columns["earlier"], amount, sheet)
    else:
        found.cells = {at: row[amount] for at, row in rows.items()}
        found.less = {at: row[less] for at, row in rows.items() if isinstance(less, int)}
    used = {columns["origin"], timing, amount, less, columns.get("earlier"), columns.get("to_age")}
    used |= set(map(sheet.column, sheet.declared.where))
    if unused := [head.text for n, head in enumerate(sheet.heads) if head.text and n not in used]:
        sheet.account.say(f"These columns were not read: {listed(unused, most=50)}.")
    return found


def columns_by_role(sheet: Sheet) -> dict[str, int]:
    roles = [role_of(head.text) for head in sheet.heads]
    origins = [head.text for head, role in zip(sheet.heads, roles, strict=True) if role == "origin"]
    if len(origins) > 1:
        found = f"Each of the columns {listed(origins)} could be the year of origin."
        raise refuse(sheet.place, found, "Remove all but one, or give the others other heads.")
    return {role: roles.index(role) for role in roles if role}


def _amount_column(sheet: Sheet, spec: Development) -> int:
    if spec.column:
        return sheet.column(said(spec.column))
    if "amount" in sheet.declared.columns:
        return [head.text for head in sheet.heads].index("amount")
    spoken_of = [*sheet.declared.where, *sheet.declared.leave_out, spec.less and said(spec.less)]
    taken = {sheet.column(name) for name in spoken_of if name}
    choices = [
        number
        for number, head in enumerate(sheet.heads)
        if role_of(head.text) in (None, "earlier", "later") and head.text and number not in taken
        if any(sheet.has_number(row[number]) for row in sheet.rows)
    ]
    if len(choices) == 1:
        return choices[0]
    if not choices:
        raise refuse(sheet.place, "No column has amounts.", "Add one, with a head such as Paid.")
    heads = [sheet.heads[number].text for number in choices]
    found = f"Several columns of {sheet.name} have amounts: {listed(heads, most=50)}."
    raise refuse(spec.triangle.place, found, f"Name one, as in `column: {heads[0]}`.")


def _age(sheet: Sheet, cell: Written, end: Written | None) -> Age:
    age = read_age(f"{cell.text}-{end.text}" if end else sheet.as_date(cell))
    if age is None:
        found = f"`{cell.text[:40]}` is not an age or a valuation date."
        raise refuse(cell.place, found, "Give an age such as 12, a year, or a date.")
    return age


def _repeated(sheet: Sheet, first: Row, second: Row, amount: int) -> Exception:
    columns = {
        head.text: [row[column].text for row in sheet.rows]
        for column, head in enumerate(sheet.heads)
        if column != amount
    }
    found = f"This row has the same year and age as line {first[0].place.line}."
    remedy = how_to_choose(columns, sheet.rows.index(first), sheet.rows.index(second))
    return refuse(second[0].place, found, remedy or "Keep one of them, or add them up.")


def _add_pairs(found: Cells, rows: dict[At, Row], earlier: int, later: int, sheet: Sheet) -> None:
    """A row gives both ages, or else the valuation of its later amount."""
    if not (found.ends or found.by_valuation):
        raise refuse(
            sheet.place,
            "The age of a matched pair could be that of its earlier or its later amount.",
            "Give both ages, as in 12-24, or the valuation date of the later amount.",
        )
    for (year, age), row in rows.items():
        start, end = (age, found.ends[age]) if found.ends else (age - MONTHS_IN_A_YEAR, age)
        found.earlier[At(year, start)], found.cells[At(year, end)] = row[earlier], row[later]
    found.by_valuation, found.ends = True, {}
