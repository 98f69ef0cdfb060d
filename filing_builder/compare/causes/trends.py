"""Keeps a change of trend, and of the trend period, out of the step for the new experience."""

from contextlib import suppress

from filing_builder.compiler.filing import Filing
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.render.record_lines import blocks_beneath
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.values.dates import next_year, parse_date
from filing_builder.values.numbers import UnreadableValue
from filing_builder.values.years import parse_year

# The last words of the names of annual trends, whether they are fitted, selected or referred to.
ANNUAL_TRENDS = ("annual_factor", "annual_trend_factor", "current_trend", "projected_trend")


def annual_trends(old: Filing, new: Filing, result: Block) -> list[tuple[Cell, Cell]]:
    """The annual trends that a result rests on, in both filings. A trend is not its own cause."""

    def is_trend(block: Block) -> bool:
        return not block.is_own and block.name.rpartition(".")[2] in ANNUAL_TRENDS

    beneath = set() if is_trend(result.restates or result) else blocks_beneath(result)
    return [
        (match.cell(), cell)
        for block in new.figures.catalog.blocks
        if block in beneath and is_trend(block)
        for cell in block.cells()
        if (match := old.figures.catalog.find(cell.name)) and not match.free
    ]


def years_moved(old: Filing, new: Filing, result: Block) -> int:
    """How many years later the experience ends, among the lines that the result rests on."""

    def latest(block: Block) -> int:
        keys = (key for axis in block.axes if axis.name == "year" for key in axis.keys)
        return max((int(key) for key in keys if key.isdecimal()), default=0)

    names = {block.name for block in blocks_beneath(result)}
    before, after = (
        max((latest(b) for b in each.figures.catalog.blocks if b.name in names), default=0)
        for each in (old, new)
    )
    return after - before if before else 0


def moved_on(node: Node, years: int) -> Node:
    """A typed date, or weights by year, that many years later. Anything else stays as it is."""
    if isinstance(node, Section):
        moved = Section()
        for key, value in node.items():
            year = parse_year(key)
            later = Typed(str(year + years), key.place) if year else key
            moved[later] = moved_on(value, years) if isinstance(value, Section) else value
        moved.place = node.place
        return moved
    if isinstance(node, Typed) and years > 0:
        with suppress(UnreadableValue):
            return moved_on(Typed(next_year(parse_date(node)).isoformat(), node.place), years - 1)
    return node
