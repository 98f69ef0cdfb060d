"""The rows and columns of a triangle that are not years and ages. One that has numbers is left out
in silence only if the filer said so, or if arithmetic proves it a summary."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from filing_builder.exhibits.development.reading.heads import (
    SHORT_ORIGIN,
    part_of_a_year,
    read_year,
    role_of,
)
from filing_builder.exhibits.development.reading.sheet import Row, Sheet
from filing_builder.problems import listed, refuse
from filing_builder.problems.catalog.tables import (
    COLUMN_LEFT_OUT,
    UNUSED_SELECTIONS,
    WRONG_TOTAL,
)
from filing_builder.spec.tables.arithmetic import sums_up
from filing_builder.spec.tables.body import warn_of_rows
from filing_builder.spec.tables.declared import LEAVE_OUT_REMEDY
from filing_builder.spec.tables.grid import NOT_STORED
from filing_builder.spec.tables.vocabulary import ERROR, TOTAL, summary_name
from filing_builder.values.ages import is_tail_head
from filing_builder.values.numbers import Number

_JUDGMENT = re.compile(r"select|tail|\b[cl]dfs?\b|cumulative|ultimate|\bult\b", re.IGNORECASE)
_EXACT = 12  # the places of a number that was worked out here, and not rounded


def rows_of_years(
    sheet: Sheet, column: int, amounts: Sequence[int], has_selections: bool
) -> list[tuple[int, Row]]:
    """Keeps the rows that have a year in this column. `amounts` has the columns that are read."""
    years = [read_year(row[column].text) for row in sheet.rows]
    if not (dated := [number for number, year in enumerate(years) if year]):
        raise refuse(sheet.place, "No row has a year.", "Give each row's year, with four digits.")
    unproved, unused = [], []
    for number, row in enumerate(sheet.rows):
        if years[number]:
            continue
        words = (cell for cell in row if re.search(r"[^\W\d]", cell.text))
        label = row[column] if row[column].text else next(words, row[column])
        text, place = label.text[:40], label.place
        is_unused = _JUDGMENT.search(text) and not has_selections
        above = [sheet.rows[n] for n in dated if n < number or number < dated[0]]
        if not any(sheet.has_number(cell) for cell in row if cell is not row[column]):
            sheet.account.leave_out(place, "a note")
        elif not is_unused and _is_summary(sheet, row, above, amounts):
            sheet.account.leave_out(place, "a total or an average that agrees with its rows")
        else:
            sheet.account.leave_out(place, "not a year")
            is_misspelled = re.fullmatch(r"[\dOIl]{2,5}", text)
            if is_misspelled or (
                dated[0] < number < dated[-1] and not re.search(r"[^\W\d]{3}", text)
            ):
                found = f"`{text}` is not a year." if text else "This row has no year."
                raise refuse(place, found, f"Give its year, with four digits. {LEAVE_OUT_REMEDY}")
            if is_unused:
                unused.append(label)
            elif TOTAL.fullmatch(text):
                found = "The Total is not the sum of the years in every column."
                sentences = (found, "The years were used.", "Correct the years or the Total.")
                sheet.warn(WRONG_TOTAL, "", place, *sentences)
            elif summary_name(text, "") or _JUDGMENT.search(text):
                unproved.append((text, place))
            else:
                warn_of_rows([(text or "no-year", place)], "is not one year", sheet.account)
    if unused:
        sheet.warn(
            UNUSED_SELECTIONS,
            "",
            unused[0].place,
            f"{listed(f'`{cell.text[:40]}`' for cell in unused)} may be selected factors.",
            "They were not used: the factors come from the averages.",
            f"Give your selections under `select_by_age` and `tail`. {LEAVE_OUT_REMEDY}",
        )
    warn_of_rows(unproved, "is not one year", sheet.account)
    sheet.rows[:] = [sheet.rows[number] for number in dated]
    return list(zip(filter(None, years), sheet.rows, strict=True))


def refuse_parts_of_years(sheet: Sheet) -> None:
    """Origins are shorter than a year if their head says so, or if two of them share a year."""
    named = [n for n, head in enumerate(sheet.heads) if role_of(head.text) == "origin"]
    chosen = set(map(sheet.column, sheet.declared.where))
    short = [
        head
        for n, head in enumerate(sheet.heads)
        if SHORT_ORIGIN.fullmatch(head.text) and n not in chosen
        if not named or len({row[n].text for row in sheet.rows} - {""}) > 1
    ]
    has_years_across = any(read_year(head.text) for head in sheet.heads)
    for column in named or ([] if has_years_across else [0]):
        cells = {row[column].text: row[column] for row in sheet.rows}
        parts = {part_of_a_year(text): cell for text, cell in cells.items()}
        years = Counter(part.year for part in parts if part)
        short += [cell for part, cell in parts.items() if part and years[part.year] > 1]
    if short:
        raise refuse(
            short[0].place,
            f"`{short[0].text}` shows that the periods of origin are shorter than a year, but "
            "development is by whole years.",
            "Add the half years, quarters or months up into years, at each valuation date.",
        )


def _is_summary(sheet: Sheet, row: Row, above: list[Row], amounts: Sequence[int]) -> bool:
    """Each of its numbers sums up its column, or the links that start or end there."""

    def is_proved(position: int) -> bool:
        given, column = sheet.parse(row[amounts[position]].text), amounts[position]
        beside = pairwise(amounts[max(position - 1, 0) : position + 2])
        links = (_links(sheet, above, start, end) for start, end in beside)
        return sums_up(given, sheet.numbers(each[column] for each in above)) or any(
            _averages(given, pairs) for pairs in links
        )

    filled = [n for n, column in enumerate(amounts) if sheet.has_number(row[column])]
    return bool(filled) and all(map(is_proved, filled))


def _links(sheet: Sheet, rows: list[Row], start: int, end: int) -> list[list[Number]]:
    pairs = (sheet.numbers([row[start], row[end]]) for row in rows)
    return [pair for pair in pairs if pair[1:]]


def _averages(given: Number, pairs: list[list[Number]]) -> bool:
    """Whether it is a simple or a weighted average of the last links."""
    links = [Number(end.value / start.value, _EXACT, False) for start, end in pairs]
    starts = accumulate(start.value for start, _ in reversed(pairs))
    ends = accumulate(end.value for _, end in reversed(pairs))
    weighted = (end / start for start, end in zip(starts, ends, strict=True) if start)
    is_weighted = any(abs(each - given.value) <= 10.0**-given.places / 2 for each in weighted)
    return given.places > 0 and (is_weighted or sums_up(given, links))


def leave_out_column(
    sheet: Sheet, column: int, rows: list[Row], ages: Sequence[int], has_tail: bool
) -> None:
    """A column of a wide triangle that has numbers, and is not headed with an age."""
    head, filled = sheet.heads[column], [row for row in rows if sheet.has_number(row[column])]
    if len(filled) > 1 and all(
        sums_up(sheet.parse(row[column].text), sheet.numbers(row[age] for age in ages))
        for row in filled
    ):
        sheet.account.say(f"The column `{head.text}` was left out, since it sums up its rows.")
        return
    first = filled[0][column]
    if ERROR.fullmatch(head.text) or head.text == NOT_STORED:
        found = f"The head of this column holds {head.text}, so its age is not known."
        raise refuse(head.place, found, "Fix the formula, or type the age.")
    if not head.text and column > min(ages):
        raise refuse(
            first.place,
            f"`{first.text}` stands in a column that has no head.",
            'Head the column with its age, or put quotes around amounts such as "1,250,000".',
        )
    if not head.text and not all(sheet.numbers(row[age] for age in ages) for row in filled):
        found = "The column before the first age has amounts, but no head."
        raise refuse(head.place, found, "Head it with its age.")
    if min(ages) < column < max(ages):
        found = f"The head `{head.text}` stands among the ages, but it is not one."
        raise refuse(head.place, found, f"Correct the head. {LEAVE_OUT_REMEDY}")
    sheet.account.say(f"The column `{head.text}` was left out, since it is not an age.")
    if is_tail_head(head.text) and not has_tail:
        sentences = (
            f"The column `{head.text}` seems to hold a tail factor.",
            "It was not used, and so there is no tail.",
            f"Add `tail: {first.text}` to the exhibit, or `tail: 1` for none.",
        )
        sheet.warn(UNUSED_SELECTIONS, "tail", head.place, *sentences)
    else:
        named = f"The column `{head.text}`" if head.text else "A column with no head"
        sentences = (
            f"{named} has numbers, but it is not an age.",
            "It was left out.",
            f"Head it like the other ages. {LEAVE_OUT_REMEDY}",
        )
        sheet.warn(COLUMN_LEFT_OUT, head.text or "no-head", head.place, *sentences)
