"""Reports the figures that changed, and the figures, rows and pages that only one side has."""

from filing_builder.compare.differences import Change, Item, Spot, percent_of
from filing_builder.compare.outside.contexts import page_title
from filing_builder.compare.outside.figure_pairs import FigurePairs, equal
from filing_builder.compare.outside.findings import Findings, page_name, pieces
from filing_builder.compare.outside.label_forms import spelling
from filing_builder.compare.outside.names import Names, row_name
from filing_builder.pdf_pages.reading.content import Cell, Page, Row
from filing_builder.pdf_pages.reading.shapes import around

FEWEST_ROWS_OF_A_PAGE = 4  # With fewer, the rows of an unmatched page are listed one by one.


def report_figures(
    findings: Findings, old: list[Page], new: list[Page], pairs: dict[Row, Row]
) -> set[Page]:
    """The result is the pages that were reported as wholly new or wholly gone."""
    names, figures = (Names(old), Names(new)), FigurePairs()
    for row in (row for page in new for row in page.rows if row in pairs):
        found = list(figures.of(was := pairs[row], row))
        if row.number and len(found) == 2 and len(was.figures) == len(row.figures) == 1:
            # The one figure of a numbered line has moved to another column.
            found = [(was.figures[0], row.figures[0])]
            old_name, name = names[0].of(was, was.figures[0]), names[1].of(row, row.figures[0])
            findings.reword(old_name, name, [was], [row])
        elif any(a and b and not figures.are_in_one_column(was, a, row, b) for a, b in found):
            texts = _with_columns(was), _with_columns(row)
            findings.slight.append((*texts, [was], [row]))
        elif _is_reordered(was, row):
            findings.slight.append((_whole(was), _whole(row), [was], [row]))
        for before, after in found:
            if before and after:
                _compare(findings, names[1].of(row, after), (was, before), (row, after))
            elif after:
                _one_sided(findings, 1, "figure", names[1].of(row, after), row, [after], names[1])
            elif before:
                _one_sided(findings, 0, "figure", names[0].of(was, before), was, [before], names[0])
    paired, whole = {*pairs, *pairs.values()}, set()
    for side, pages in enumerate((old, new)):
        for page in (page for page in pages if not page.repeats_exhibits):
            alone = [row for row in page.rows if row not in paired]
            if len(alone) == len(page.rows) >= FEWEST_ROWS_OF_A_PAGE:
                _whole_page(findings, side, page, names[side])
                whole.add(page)
                continue
            for row in alone:
                name = names[side].of_row(row)
                _one_sided(findings, side, "row", name, row, row.figures, names[side])
    return whole


def _is_reordered(old: Row, new: Row) -> bool:
    """Whether a remark has changed places with a figure."""
    was, now = _whole(old), _whole(new)
    has_remark = bool(old.remark or new.remark)
    return has_remark and spelling(was) != spelling(now) and pieces(was) == pieces(now)


def _whole(row: Row) -> str:
    return " ".join(cell.text for cell in row.cells)


def _with_columns(row: Row) -> str:
    places = (
        f"{f.text} in column {row.table.figure_columns.index(f.column) + 1}" for f in row.figures
    )
    return f"{row_name(row)}: {', '.join(places)}"


def _compare(findings: Findings, name: str, old: tuple[Row, Cell], new: tuple[Row, Cell]) -> None:
    (was, before), (row, after) = old, new
    findings.result.compared += 1
    heads = before.column.head, after.column.head
    if heads[0] != heads[1] and spelling(heads[0]) != spelling(heads[1]):
        findings.slight.append((*heads, [Spot(was.page, before.box)], [Spot(row.page, after.box)]))
    if before.text == after.text:
        return
    spots = Spot(was.page, before.box), Spot(row.page, after.box)
    if not equal(before, after):
        change = percent = None
        if before.value is not None and after.value is not None:
            change = round(after.value - before.value, 10)
            percent = percent_of(before.value, change)
        moved = Change(name, page_name(row.page), before.text, after.text, change, percent)
        shown = findings.spot(0, *spots[0]), findings.spot(1, *spots[1])
        findings.result.changes.append(moved.printed_as(name, *shown))
        findings.mark_new(row.page, after.box, name, before.text)
        findings.mark_was(was.page, before.box, name)
    texts = f"{name}: {before.text}", f"{name}: {after.text}"
    if before.mark != after.mark:
        findings.reword(*texts, [spots[0]], [spots[1]])
    elif equal(before, after) and _signs(before) != _signs(after):
        findings.slight.append((*texts, [spots[0]], [spots[1]]))
    findings.excuse(before.text, after.text)


def _signs(figure: Cell) -> tuple[set[str], bool, bool]:
    """What a figure says that its value does not. "-0.0%" is a small fall, and a dash is not 0."""
    text = spelling(figure.text)
    is_negative = "-" in text or "(" in text
    return set(text) & set("$%+"), is_negative, any(c.isdigit() for c in text)


def _one_sided(
    findings: Findings,
    side: int,
    kind: str,
    name: str,
    row: Row,
    figures: list[Cell],
    names: Names,
) -> None:
    box = figures[0].box if kind == "figure" else row.box
    printed = {names.of(row, figure): figure.text for figure in figures}
    item = Item(
        kind, name, (page_name(row.page),), printed, name, *findings.spot(side, row.page, box)
    )
    (findings.result.went, findings.result.came)[side].append(item)
    (findings.mark_gone, findings.mark_new)[side](row.page, box)


def _whole_page(findings: Findings, side: int, page: Page, names: Names) -> None:
    printed = {names.of(row, figure): figure.text for row in page.rows for figure in row.figures}
    title = page_title(page) or page.rows[0].text[:60]
    name = f"{page.number} ({title})" if title else str(page.number)
    box = around(each.box for each in page.body)
    spot = findings.spot(side, page.number, box)
    item = Item("page", name, (page_name(page.number),), printed, "", *spot)
    (findings.result.went, findings.result.came)[side].append(item)
    findings.mark_whole(side, page.number)
