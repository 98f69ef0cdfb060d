"""The rows and columns that the filer chose, with the triangles of several companies added up."""

from collections import defaultdict
from dataclasses import replace
from itertools import compress

from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.heads import role_of
from filing_builder.exhibits.development.reading.sheet import TO_BE_FILLED, Row, Sheet, Written
from filing_builder.exhibits.development.triangle import At
from filing_builder.problems import refuse
from filing_builder.spec.tables.adding import sum_as_text
from filing_builder.spec.tables.body import is_unassigned, warn_of_rows
from filing_builder.spec.tables.declared import LABEL, LEFT_OUT, NOT_CHOSEN, plain, row_test
from filing_builder.values.numbers import Number


def without_named(sheet: Sheet) -> Sheet:
    """Leaves out what `leave_out` names. A label there may also be a column's head."""
    declared, heads = sheet.declared, [head.text for head in sheet.heads]
    labels = {
        plain(v) for head, values in declared.leave_out.items() if head == LABEL for v in values
    }
    is_kept = [plain(head) not in labels for head in heads]
    years = [n for n, head in enumerate(heads) if role_of(head) == "origin"]
    texts = [
        *([cell.text for cell in row] for row in sheet.rows),
        *([head] for head in heads if labels),
    ]
    named = declared.left_out(len(texts), row_test(texts, sheet.column, years))
    for row in compress(sheet.rows, named):
        sheet.account.leave_out(row[0].place, LEFT_OUT)
    for head in (head for head in heads if plain(head) in labels):
        sheet.account.say(f"The column `{head}` was left out, since it is {LEFT_OUT}.")
    rows = [list(compress(row, is_kept)) for row in compress(sheet.rows, ~named)]
    return replace(sheet, heads=list(compress(sheet.heads, is_kept)), rows=rows)


def parts_of(sheet: Sheet) -> list[Sheet]:
    """A sheet for each company, or other part, that `where` chooses."""
    if not sheet.declared.where:
        return [sheet]
    texts = [[cell.text for cell in row] for row in sheet.rows]
    chosen = sheet.declared.chosen(len(texts), row_test(texts, sheet.column, ()))
    choosing = list(map(sheet.column, sheet.declared.where))
    apart = [column for column in choosing if not role_of(sheet.heads[column].text)]
    parts, unassigned = defaultdict[tuple[str, ...], list[Row]](list), []
    for row, cells, is_chosen in zip(sheet.rows, texts, chosen.tolist(), strict=True):
        if is_chosen:
            parts[tuple(plain(cells[column]) for column in apart)].append(row)
            continue
        sheet.account.leave_out(row[0].place, NOT_CHOSEN)
        if is_unassigned(cells, choosing, range(len(cells))):
            unassigned.append((next(filter(None, cells)), row[0].place))
    warn_of_rows(unassigned, "is empty in a column of `where`", sheet.account)
    return [replace(sheet, rows=rows) for rows in parts.values()]


def added_together(sheet: Sheet, parts: list[Cells]) -> Cells:
    if not parts[1:]:
        return parts[0]
    sheet.account.say(f"The {len(parts)} triangles that `where` chooses were added together.")
    return replace(
        parts[0],
        cells=_added(sheet, [part.cells for part in parts]),
        earlier=_added(sheet, [part.earlier for part in parts]),
        less=_added(sheet, [part.less for part in parts]),
        ends={age: end for part in parts for age, end in part.ends.items()},
    )


def _added(sheet: Sheet, parts: list[dict[At, Written]]) -> dict[At, Written]:
    """A company may lack a whole year. If it lacked one cell, the links would be false."""
    filled = [{at: cell for at, cell in part.items() if not cell.is_empty} for part in parts]
    years = [{at.year: cell for at, cell in part.items()} for part in filled]
    added = {at: cell for part in parts for at, cell in part.items()}
    for at in added:
        cells = [part[at] for part in filled if at in part]
        if not cells or cells[0].text == TO_BE_FILLED:
            continue
        entries = list(map(sheet.entry, cells))
        for part, rows in zip(filled, years, strict=True):
            if at.year in rows and at not in part and any(entry.value for entry in entries):
                found = f"One of the triangles to add has no value for {at.year} at age {at.age}."
                raise refuse(rows[at.year].place, found, "Fill it in, with 0 for zero.")
        numbers = [Number(entry.value, entry.places, False) for entry in entries]
        added[at] = Written(sum_as_text(numbers, sheet.parse), cells[0].place)
    return added
