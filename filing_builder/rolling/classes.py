"""Makes each class's proposed values the current ones of next year's filing."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.formula_tree import Cell
from filing_builder.rolling.rollover import Rollover, names_a_file
from filing_builder.rolling.yaml_edits import key_in
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.values.axis import key_of


def carry_rates(rollover: Rollover, exhibit: Exhibit, key: Typed, node: Node) -> None:
    """A class's proposed rate is its selection if it has one, and else the one on its page."""
    columns: dict[str, dict[str, str]] = {"current_rate": {}}
    for kind, name in (("class_book", "adjusted_rate"), ("rate_selections", "rate")):
        for other in rollover.filing.exhibits:
            if other.kind.name == kind and (kind != exhibit.kind.name or other is exhibit):
                columns["current_rate"] |= _by_class(rollover, f"{other.name}.{name}")
    if exhibit.kind.name == "class_book":
        for category in exhibit.block("proposed").axis("category").keys:
            columns[f"underlying_{category}"] = _by_class(
                rollover, f"{exhibit.name}.proposed.{category}"
            )
    if names_a_file(node):
        rollover.rewrite(exhibit, key, node, "class", columns)
        return
    assert not isinstance(node, Typed)
    for code, row in node.items() if isinstance(node, Section) else ((None, row) for row in node):
        for head, cell in row.items() if isinstance(row, Section) else ():
            assert isinstance(row, Section)
            if text := columns.get(key_of(head), {}).get(
                key_of(code or str(row[key_in(row, "class")]))
            ):
                rollover.edits.set(head, cell, text)


def _by_class(rollover: Rollover, name: str) -> dict[str, str]:
    if (match := rollover.filing.figures.catalog.find(name)) is None:
        return {}
    block, (_, *rest) = match.cell()
    return {
        key: rollover.filing.figures.text(Cell(block, (n, *rest))).replace(",", "")
        for n, key in enumerate(block.axes[0].keys)
    }
