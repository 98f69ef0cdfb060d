"""Takes a carrier's input apart into its current and proposed editions, and puts it together."""

from filing_builder.exhibits.carrier.impact.algorithm.order import PRICED
from filing_builder.spec.document import Items, Node, Section, Typed

EDITIONS = ("current", "proposed")
# The keys whose steps or charges have editions within them, and the keys there that do.
NESTING = ("order", "charges")
_PAIRED = (*(does.value for does in PRICED), "at_least", "rate", "loss_cost", "places")


def editions_in(key: str, node: Node) -> dict[str, Node]:
    """Each edition as it would be typed alone. There are none if every value is given once."""
    if not (_is_pair(node) or key in NESTING):
        return {}
    found = {edition: _in_edition(node, edition) for edition in EDITIONS}
    return {} if found["current"] == node else found


def together(key: Typed, parts: dict[str, Node]) -> Node | None:
    """The steps and charges are the proposed ones. Each takes its namesake's current values."""
    if key not in NESTING:
        return _section({Typed(edition, key.place): part for edition, part in parts.items()}, key)
    if (proposed := parts.get("proposed")) is None:
        return None
    current = _by_name(parts.get("current", proposed))
    joined = {name: _paired(current.get(name), own) for name, own in _by_name(proposed).items()}
    if isinstance(proposed, Items):
        return _items(list(joined.values()), proposed)
    return _section(joined, proposed)


def _paired(current: Node | None, proposed: Node) -> Node:
    if not (isinstance(current, Section) and isinstance(proposed, Section)):
        return proposed
    entries = dict(proposed)
    for key, node in proposed.items():
        if key in _PAIRED and (was := current.get(key, node)) != node:
            entries[key] = together(key, {"current": was, "proposed": node}) or node
    return _section(entries, proposed)


def _by_name(node: Node) -> dict[Typed, Node]:
    if isinstance(node, Section):
        return node
    name = Typed("name", node.place)
    return {
        Typed(str(each[name] if isinstance(each, Section) else each), node.place): each
        for each in node
        if isinstance(each, Section | Typed)
    }


def _is_pair(node: Node) -> bool:
    return isinstance(node, Section) and set(node) == set(EDITIONS)


def _in_edition(node: Node, edition: str) -> Node:
    if isinstance(node, Typed):
        return node
    if isinstance(node, Items):
        return _items([_in_edition(each, edition) for each in node], node)
    if _is_pair(node):
        return node[Typed(edition, node.place)]
    return _section({key: _in_edition(each, edition) for key, each in node.items()}, node)


def _section(entries: dict[Typed, Node], like: Node) -> Section:
    made = Section(entries)
    made.place = like.place
    return made


def _items(nodes: list[Node], like: Node) -> Items:
    made = Items(nodes)
    made.place = like.place
    return made
