"""Finds the columns that say which row is which. A class code or a limit looks like any number."""

import re
from collections import Counter
from itertools import pairwise

from filing_builder.pdf_pages.reading.content import Cell, Column, Row, Table
from filing_builder.pdf_pages.reading.printed_figures import (
    CODE,
    DATE,
    LINE_NUMBER,
    YEAR,
    figure_in,
    plain_value,
)

MOST = 0.7  # of a column's cells. The rest may be totals, or rows that are out of place.
SAMPLE = 80  # rows
_CODE_HEAD = re.compile(r"\b(?:code|class|classification)(?: no\.?| number| #)?$", re.IGNORECASE)
_LIMIT_HEAD = re.compile(r"\b(?:limit|limitation|deductible)(?: amount)?$", re.IGNORECASE)
_KEY_HEAD = re.compile(
    r"\b(?:code|class|year|age|limit|limitation|deductible|territory|tier|group|size|from)s?\b",
    re.IGNORECASE,
)


def _mostly(tests: list[bool]) -> bool:
    return sum(tests) >= MOST * len(tests)


def _is_ordered(values: list[float]) -> bool:
    steps = [b - a for a, b in pairwise(values)]
    return _mostly([step > 0 for step in steps]) or _mostly([step < 0 for step in steps])


def could_name(texts: list[str], head: str) -> bool:
    """Whether a table's first column names its rows.

    >>> could_name(["$25,000", "$50,000", "$250,000", "$200,000", "$300,000"], "")
    True
    >>> could_name(["1,204", "988", "1,391", "1,007"], "Premium")
    False
    """
    values = [value for text in texts if (value := plain_value(text)) is not None]
    if _KEY_HEAD.search(head) or not _mostly([plain_value(text) is not None for text in texts]):
        return True
    if _mostly([text.isdigit() for text in texts]):
        return True
    is_round = _mostly([float(f"{value:.3g}") == value for value in values])
    if len(values) < 3:
        return len(values) > 1 and all(value % 5000 == 0 for value in values)
    return _is_ordered(values) or (is_round and len(values) > 7)


def _is_key(texts: list[str], head: str) -> bool:
    """Whether a column holds codes or years, wherever it stands.

    >>> _is_key(["0005", "2002", "8810"], ""), _is_key(["1250", "1000", "1130"], "Minimum")
    (True, False)
    """
    if _mostly([bool(YEAR.fullmatch(text) or DATE.fullmatch(text)) for text in texts]):
        return len(set(texts)) > 1
    if not _mostly([bool(CODE.fullmatch(text)) for text in texts]):
        return False
    return bool(_CODE_HEAD.search(head)) or any(text[0] == "0" for text in texts)


def naming_columns(table: Table) -> list[Column]:
    """They are the words, codes and ranges at the left, as far as it takes to tell the rows apart.
    Failing those, they are a column of codes or of words anywhere."""
    rows = table.rows[:SAMPLE]
    texts: dict[Column, list[str]] = {column: [] for column in table.columns}
    places = {column: set[object]() for column in table.columns}
    for row in rows:
        for cell in row.cells:
            texts[cell.column].append(cell.text)
            places[cell.column].add((row.sections, cell.text))
    filled = [column for column in table.columns if texts[column]]
    numeric = {c for c in filled if 2 * sum(bool(figure_in(t)) for t in texts[c]) > len(texts[c])}
    telling = {column for column in filled if len(places[column]) >= MOST * len(rows)}
    found: list[Column] = []
    for column in filled[:-1]:
        own, is_told = texts[column], not telling.isdisjoint(found)
        if len(own) > 2 and len(set(own)) == 1 and plain_value(own[0]) is None:
            continue  # The state or the date that every row has tells none apart.
        if column not in numeric:
            describes = numeric >= set(found) and column in telling and max(map(len, own)) > 3
            starts_rows = any(
                r.cells[0].column is column and r.cells[0].text.isalpha() for r in rows
            )
            found += [column] * (describes or starts_rows or not is_told)
        elif (
            column.opens_range
            or (found and found[-1].opens_range)
            or (not found and could_name(own, column.head))
            or (_is_key(own, column.head) and not (is_told and DATE.fullmatch(own[0])))
        ):
            found.append(column)
        elif _is_limit(own, column.head) and not (is_told and found[0].heads):
            found = [column] if is_told else [*found, column]  # Words may run down the side.
        else:
            break
    if not telling.isdisjoint(found) or not numeric >= set(found):
        return found
    keys = [c for c in filled if c not in found and _is_key(texts[c], c.head)]
    words = [c for c in filled if c not in numeric and c in telling and len(filled) > 1]
    return found + (keys[:1] or words[: not found])


def _is_limit(texts: list[str], head: str) -> bool:
    values = [plain_value(text) or 0 for text in texts]
    return bool(_LIMIT_HEAD.search(head)) and len(values) > 2 and _is_ordered(values)


def name_rows(table: Table) -> None:
    """Gives each row of a whole table its label, its figures and its remark."""
    _mark_ranges(table)
    naming = naming_columns(table)
    figures = Counter(c.column for row in table.rows for c in row.cells if _is_figure(c))
    for column in table.columns:
        column.is_naming = column in naming
        column.has_figures = not column.is_naming and column in figures
    group = ""
    for above, row in zip([None, *table.rows], table.rows, strict=False):
        if (
            naming[1:] and not naming[0].opens_range and table.rows[0].under(naming[0])
        ):  # A group may be named only once.
            own = row.under(naming[0])
            is_total = not own and re.search(r"(?i)\btotal", row.cells[0].text)
            group = own.text if own else group * bool(row.under(naming[1]) and not is_total)
        _sort_cells(row, f"{group} " if group and row.cells[0].column is not naming[0] else "")
        is_second_line = not row.number and (not row.label or row.label.startswith("("))
        if (
            above
            and is_second_line
            and (above.parent or above.text)
            and above.sections == row.sections
        ):
            parent = above.parent or above
            if not row.label or parent.number:
                row.parent, row.depth = parent, above.depth + 1


def _is_figure(cell: Cell) -> bool:
    return cell.value is not None or figure_in(cell.text) is not None


def _mark_ranges(table: Table) -> None:
    """Two columns are the ends of ranges if each row starts where the one above it ended."""
    rows = [{cell.column: cell.value for cell in row.cells} for row in table.rows[:12]]
    for low, high in pairwise(table.columns[:4]):
        ends = [(above.get(high), row.get(low)) for above, row in pairwise(rows)]
        steps = [b - a for a, b in ends if a and b]
        rises = [(row.get(low) or 0) < (row.get(high) or 0) for row in rows]
        is_chain = _mostly([0 < step <= 1 for step in steps]) or _mostly([not s for s in steps])
        is_whole = all(a == round(a) for a, _ in ends if a)
        is_headed = bool(re.search(r"\b(?:from|min|low)", low.head, re.IGNORECASE))
        low.opens_range |= (
            len(steps) > 1
            and is_chain
            and _mostly(rises)
            and (is_headed or (is_whole and 0 not in steps))
        )


def _sort_cells(row: Row, label: str) -> None:
    remarks = []
    for cell in row.cells:
        column = cell.column
        if column.is_naming:
            label += cell.text + (" - " if column.opens_range else " ")
        elif column.has_figures and (_is_figure(cell) or (label and len(cell.text) <= 12)):
            row.figures.append(cell)
        elif column.has_figures and not (label or row.figures):
            label = f"{cell.text} "  # It is a label that was set close to its figure.
        else:
            remarks.append(cell.text)
    label = label.strip().removesuffix(" -")
    number = LINE_NUMBER.match(label)
    row.number = number[0] if number else ""
    row.label, row.remark = label[len(row.number) :].strip(), " ".join(remarks)
