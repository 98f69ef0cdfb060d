"""States a charge or a credit, along whatever companies, tiers and options the filer gave it by."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import stated_sources
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.impact.algorithm.order import Price
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.values.axis import Axes, Axis, key_of

EDITIONS = ("current", "proposed")


def state_prices(
    exhibit: Exhibit,
    name: str,
    label: str,
    source: Node,
    unit: Unit,
    manual: Manual,
    columns: tuple[str, ...],
) -> dict[str, Price]:
    """Each edition has a block of its own, so that the current premium does not depend on a
    proposed charge, and so that their options may differ."""
    prices, tiers = {}, manual.tiers
    for edition in EDITIONS if manual.current else EDITIONS[1:]:
        given = _in_edition(exhibit, source, edition)
        axes = _axes(exhibit, given, tiers, columns)
        options = tuple(axis for axis in axes if axis not in tiers)
        if len(options) > len(columns):
            found = f"{label} differs by option, but no column says which option a policy has."
            remedy = "Name a `column:` of the book for each level of options."
            raise refuse(given.place, found, remedy)
        block = exhibit.input(
            f"{name}.{edition}", f"{label}, {edition.title()}", given, unit, *axes
        )
        prices[edition] = Price(block, options, _plain_name(exhibit, given).partition(".")[0])
    return prices


def is_paired(source: Node) -> bool:
    return isinstance(source, Section) and any(key in EDITIONS for key in source)


def _in_edition(exhibit: Exhibit, source: Node, edition: str) -> Node:
    """A formula that only names a figure takes the edition's own, if the figure has one."""
    if isinstance(source, Section) and is_paired(source):
        if set(source) != set(EDITIONS):
            found = "This should have both `current` and `proposed`, and nothing else."
            raise refuse(source.place, found, "Give 0 for a charge that one of them lacks.")
        return next(node for key, node in source.items() if key == edition)
    if (name := _plain_name(exhibit, source)) and exhibit.draft.catalog.find(f"{name}.{edition}"):
        return Typed(f"={name}.{edition}", source.place)
    return source


def _plain_name(exhibit: Exhibit, source: Node) -> str:
    """The figure that a formula names, if it does nothing else."""
    names = stated_sources(exhibit, source)
    return next((name for name in names if str(source)[1:].strip().lower() == name), "")


def _axes(exhibit: Exhibit, source: Node, tiers: Axes, columns: tuple[str, ...]) -> list[Axis]:
    """There is one for each level of keys, and then those of any column that a formula names.
    A level of options is named for the book's column that chooses among them."""
    axes: list[Axis] = []
    node = source
    while isinstance(node, Section):
        if not (labels := {key_of(key): str(key) for key in node}) or "" in labels:
            raise refuse(node.place, "An option has no name.", "Give `option: value` lines.")
        fitting = (axis for axis in tiers if axis not in axes and labels.keys() & axis.positions)
        unused = (name for name in columns if all(name != axis.name for axis in (*axes, *tiers)))
        axes.append(next(fitting, None) or Axis.labeled(next(unused, "option"), labels))
        node = max(node.values(), key=lambda each: isinstance(each, Section))
    for name in stated_sources(exhibit, node):
        match = exhibit.draft.catalog.find(name)
        for axis in match.free if match else ():
            if not any(axis.positions.keys() & each.positions for each in axes):
                axes.append(next((each for each in tiers if each.name == axis.name), axis))
    return axes
