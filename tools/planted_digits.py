"""Counts the wrong digits that an audit finds: `python -m tools.planted_digits FILE.pdf...`.

Each trial changes one digit of one figure that a total or a formula covers, in the tables as they
were read. A change is beyond rounding if it is at least `BEYOND_ROUNDING` in the last place.
"""

import random
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from filing_builder.auditing.formulas import Formulas
from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import Grid, hidden
from filing_builder.auditing.totals import check_totals
from filing_builder.pdf_pages.reading.content import Cell, Page, Row
from filing_builder.pdf_pages.reading.files import read_pdf
from filing_builder.values.numbers import parse_number

BEYOND_ROUNDING = 10
TRIALS_ON_A_PAGE, MOST_PAGES = 20, 25


def checked(page: Page) -> Ledger:
    ledger, grids = Ledger(""), [Grid(table) for table in page.tables]
    Formulas(page, grids, ledger).check()
    for grid in grids:
        check_totals(grid, ledger)
    return ledger


def wrong_texts(cell: Cell) -> Iterator[str]:
    for at, digit in enumerate(cell.text):
        for other in "0123456789".replace(digit, "") if digit.isdigit() else "":
            text = cell.text[:at] + other + cell.text[at + 1 :]
            if not (other == "0" and cell.text[:at].strip("$+-( ") == ""):
                yield text


def put(row: Row, old: Cell, new: Cell) -> None:
    for cells in (row.cells, row.figures):
        cells[:] = [new if cell is old else cell for cell in cells]


def trials(page: Page, chance: random.Random) -> Iterator[tuple[bool, str]]:
    before = checked(page)
    covered = [
        (row, cell)
        for table in page.tables
        for row in table.rows
        for cell in row.figures
        if cell.box in before.proved_on(cell.page) and cell.value and not cell.mark
    ]
    for row, cell in chance.sample(covered, min(len(covered), TRIALS_ON_A_PAGE)):
        wrong = [cell._replace(text=t, value=parse_number(t).value) for t in wrong_texts(cell)]
        least = 1.99 * BEYOND_ROUNDING * hidden(cell)
        if wrong := [w for w in wrong if abs((w.value or 0) - (cell.value or 0)) >= least]:
            put(row, cell, planted := chance.choice(wrong))
            is_found = bool(checked(page).findings.keys() - before.findings.keys())
            put(row, planted, cell)
            what = f"{row.number} {row.label}, {cell.column.number} {cell.column.head}"
            yield is_found, f"page {cell.page}, {what}: {cell.text} as {planted.text}"


def main() -> None:
    chance, outcomes = random.Random(1), Counter[bool]()
    for name in sys.argv[1:]:
        for page, _ in zip(read_pdf(Path(name)), range(MOST_PAGES), strict=False):
            for is_found, planted in trials(page, chance):
                outcomes[is_found] += 1
                if not is_found:
                    print(f"missed: {Path(name).name}, {planted}")
    print(f"{outcomes[True]:,} of {outcomes.total():,} planted digits were found.")


if __name__ == "__main__":
    main()
