"""The figures that a user asks about: by name, or by exhibit and line as printed."""

import re
from collections.abc import Iterator

from filing_builder.compiler.filing import Filing
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import Place, listed, refuse, suggest

MOST_AT_ONCE = 12
_EXHIBIT_AND_LINE = re.compile(
    r"(?:exhibit +)?(.+?)(?:,? +(?:line|column) *|,? +| *(?=\())\(?(\w+)\)?", re.IGNORECASE
)


def cells_asked_for(filing: Filing, figure: str) -> list[Cell]:
    place, figure = Place(str(filing.folder.path)), figure.strip()
    if asked := _EXHIBIT_AND_LINE.fullmatch(figure):
        cells = list(_on_line(filing, asked[1], asked[2], place))
    else:
        match = filing.figures.catalog.match(figure, place)
        cells = [
            c for c in match.block.cells() if match.fixed.items() <= c.block.position(c.at).items()
        ]
    if len(cells) > MOST_AT_ONCE:
        one_of_each = {cell.block: cell.name for cell in cells}.values()
        raise refuse(
            place,
            f"{figure} stands for {len(cells):,} figures.",
            f"Name one, such as {listed(one_of_each)}.",
        )
    return cells


def _on_line(filing: Filing, exhibit: str, line: str, place: Place) -> Iterator[Cell]:
    """Where several exhibits share the label, the first that has such a line."""
    known = dict.fromkeys(word for e in filing.exhibits for word in (e.label, e.name) if word)
    fitting = [e for e in filing.exhibits if exhibit.lower() in (e.label.lower(), e.name)]
    if not fitting:
        raise refuse(place, f"There is no exhibit {exhibit}.", suggest(exhibit, known))
    lines: dict[str, None] = {}
    for each in fitting:
        cells = [cell for block in each.blocks if block.line for cell in block.cells()]
        numbers = [cell.block.line_at(cell.at).lower() for cell in cells]
        if line.lower() in numbers:
            return (
                cell for cell, number in zip(cells, numbers, strict=True) if number == line.lower()
            )
        lines |= dict.fromkeys(numbers)
    remedy = (
        f"Its lines are {listed(lines, most=45)}."
        if lines
        else "`filing-builder names` lists its figures."
    )
    raise refuse(place, f"Exhibit {exhibit} has no line ({line}).", remedy)
