"""The companies, tiers and groups of classes that have rates of their own."""

from functools import reduce
from itertools import product

from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import repeated
from filing_builder.problems import refuse
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.spec.model import ExhibitSpec, check_name
from filing_builder.values.axis import Axes, Axis, key_of

AXIS_NAMES = {"companies": "company", "tiers": "tier", "class_groups": "group"}


def declared_axes(spec: ExhibitSpec, inherited: Axes = ()) -> Axes:
    """Those that the exhibit lists and those that it inherits, in the order of `AXIS_NAMES`."""
    axes = {axis.name: axis for axis in inherited}
    for key, axis_name in AXIS_NAMES.items():
        if not (names := getattr(spec, key, None)):
            continue
        for each in names:
            check_name(each)
            if axis_name in axes:
                found = f"The multiplier already lists the {key}."
                raise refuse(each.place, found, f"Remove `{key}:` here.")
            if other := next((axis for axis in axes.values() if each in axis.positions), None):
                found = f"{each} is the key of both a {other.name} and a {axis_name}."
                raise refuse(each.place, found, "Give one of them another key.")
        axes[axis_name] = Axis.labeled(axis_name, {str(each): str(names[each]) for each in names})
    return tuple(axes[name] for name in AXIS_NAMES.values() if name in axes)


def named(axes: Axes, *names: str) -> Axes:
    return tuple(axis for axis in axes if axis.name in names)


def combinations(axes: Axes) -> list[tuple[tuple[str, ...], str]]:
    """The keys and the name of each. Without any axis there is one, which has neither.

    >>> combinations((Axis.labeled("company", {"e": "East"}), Axis.of("tier", "12")))
    [(('e', '1'), 'East, 1'), (('e', '2'), 'East, 2')]
    """
    return [
        (tuple(key for key, _ in rows), ", ".join(name for _, name in rows))
        for rows in product(*(axis.rows() for axis in axes))
    ]


def for_each(figures: Expression, axes: Axes) -> Expression:
    """The same figures in every row of those axes that they lack."""
    return reduce(repeated, (axis for axis in axes if axis not in figures.axes), figures)


def spread(source: Node, axes: Axes) -> Node:
    """Typed values with a level for each axis. Those given by tier alone serve every company."""
    if not isinstance(source, Section) or not axes:
        return source
    given = set(map(key_of, source))
    is_skipped = given.isdisjoint(axes[0].keys) and any(given & set(a.keys) for a in axes[1:])
    entries = {Typed(key, source.place): source for key in axes[0].keys} if is_skipped else source
    section = Section((key, spread(node, axes[1:])) for key, node in entries.items())
    section.place = source.place
    return section
