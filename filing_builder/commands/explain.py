"""Where a figure came from, and what the figures are called."""

from collections.abc import Iterable
from dataclasses import dataclass

from filing_builder.compiler.filing import Filing, PathName, Settings, load
from filing_builder.exhibits.carrier.impact.book.totals import BookTotal
from filing_builder.figures.failures import place_of
from filing_builder.figures.formula_tree import Block, Call, Cell, Solved
from filing_builder.figures.terms import cells_in, written
from filing_builder.problems import Place
from filing_builder.results.figures import Figure, figure_at
from filing_builder.results.lookup import cells_asked_for

DEEPEST = 200


@dataclass(frozen=True)
class Explanation:
    """An input has a `place` and no formula. A figure's `parts` are given only the first time
    that it appears in the tree."""

    figure: Figure
    where: str  # its exhibit and line
    formula: str
    filled_in: str
    place: Place | None  # of an input, or of a formula or replacement that the user wrote
    note: str
    parts: tuple["Explanation", ...]


def explain(
    filing: PathName,
    figure: str,
    *,
    depth: int | None = 2,
    corrected: bool = False,
    settings: Settings | None = None,
    allow: Iterable[PathName] = (),
) -> tuple[Explanation, ...]:
    """Explains each figure that the name, or the exhibit and line, stands for. With no `depth`,
    the tree goes down to the inputs."""
    computed = load(filing, corrected=corrected, settings=settings, allow=allow)
    cells = cells_asked_for(computed, figure)
    return tuple(explanation_of(computed, c, DEEPEST if depth is None else depth) for c in cells)


def explanation_of(filing: Filing, cell: Cell, depth: int) -> Explanation:
    """One figure of a filing that has been compiled already."""
    return _explanation(filing, cell, min(depth, DEEPEST), {})


def names(filing: PathName, *words: str, allow: Iterable[PathName] = ()) -> list[Figure]:
    """The figures that have every one of the words in their name or label."""
    computed, wanted = load(filing, allow=allow), [word.lower() for word in words]
    return [
        figure_at(computed.figures, cell)
        for block in computed.figures.catalog.blocks
        for cell, name in zip(block.cells(), block.names(), strict=True)
        if all(word in name or word in block.label.lower() for word in wanted)
    ]


def _carried(filing: Filing, cell: Cell) -> str:
    """The figure with all the places that later lines use, so that it can be checked by hand."""
    if filing.figures.is_blank(cell):
        return "blank"
    value, format = filing.figures.value(cell), cell.block.format_at(cell.at)
    if format.date:
        return filing.figures.text(cell)
    places = next(
        (
            n
            for n in range(format.value_places, 12)
            if abs(round(value, n) - value) <= 1e-10 * abs(value)
        ),
        12,
    )
    shown = format.to_value_places(places)
    return f"{value + 0.0:.{shown.places}{'%' if shown.percent else 'f'}}"


def _from_the_book(total: BookTotal) -> str:
    book, rates = total.study.book, total.study.manual.name
    return (
        f"It comes from rating the {len(book):,} policies of {book.file} with the rates and "
        f"minimum premiums of the exhibit {rates}. `explain --policy` shows one policy's rating, "
        "and `filing-builder policies` lists them all."
    )


def _rating_values(check_sum: Block) -> list[Cell]:
    """The figures that a book is rated with, other than the long columns by class."""
    cells: list[Cell] = []
    for block in check_sum.sources():
        if block.exhibit == check_sum.exhibit and not block.unit:
            cells += _rating_values(block)
        elif all(axis.name != "class" for axis in block.axes):
            cells += block.cells()
    if check_sum.name.endswith(".current"):
        cells = [cell for cell in cells if not cell.name.endswith(".proposed")]
    return list(dict.fromkeys(cells))


def _explanation(filing: Filing, cell: Cell, depth: int, seen: dict[Cell, int]) -> Explanation:
    block, term, replaced = cell.block, cell.term, filing.replacements.get(cell)
    label = next((e.label for e in filing.exhibits if e.name == block.exhibit), "")
    line = block.line_at(cell.at)
    where = ", ".join(filter(None, (label and f"Exhibit {label}", line and f"({line})")))
    has_formula = isinstance(term, Cell | Call | Solved)
    reads = list(dict.fromkeys(cells_in(term)))
    note = "" if has_formula or block.unit else "A constant of the method."
    if not has_formula and filing.figures.is_blank(cell):
        note = "It is blank, so it is left out of sums, averages and fits."
    if isinstance(term, Solved) and isinstance(term.search, BookTotal):
        note, reads = _from_the_book(term.search), _rating_values(term.search.check_sum)
    if replaced:
        note = (
            f"{replaced.kind.title()}, in place of "
            f"{filing.figures.text(replaced.computed) or 'a blank'}. {replaced.reason}"
        )
        reads.append(replaced.computed)
    parts: tuple[Explanation, ...] = ()
    if seen.get(cell, 0) >= depth > 0 and reads:
        note = f"{note} Explained above.".strip()
    elif depth > 0:
        seen[cell] = depth if depth < DEEPEST / 2 else DEEPEST
        parts = tuple(_explanation(filing, part, depth - 1, seen) for part in reads)
    is_typed = block.unit or replaced or place_of(cell) not in (e.place for e in filing.exhibits)
    return Explanation(
        figure_at(filing.figures, cell),
        where,
        written(term, lambda other: other.name.removeprefix(f"{block.exhibit}."))
        if has_formula
        else "",
        written(term, lambda other: _carried(filing, other)) if isinstance(term, Call) else "",
        place_of(cell) if is_typed else None,
        note,
        parts,
    )
