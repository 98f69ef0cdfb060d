"""Next year's copy of a premium algorithm: each proposed charge and credit becomes current."""

from collections.abc import Collection

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.impact.algorithm.keys import PREMIUM_ALGORITHM
from filing_builder.exhibits.carrier.impact.algorithm.order import PRICED
from filing_builder.exhibits.carrier.impact.algorithm.prices import is_paired
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.rolling.rollover import Rollover
from filing_builder.rolling.yaml_edits import key_in
from filing_builder.rolling.yaml_text import in_brackets
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.values.axis import Index, key_of

ENDINGS = {does.value: "" for does in PRICED} | {"at_least": ".at_least"}


def _algorithm(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """A value that was given once becomes a current and a proposed one, so that the filer can
    change the proposed one alone. One that another exhibit has for both editions is left to it."""
    edits, order = rollover.edits, section[key_in(section, "order")]
    assert isinstance(order, Items)
    for step in (each for each in order if isinstance(each, Section)):
        name = key_of(str(step[key_in(step, "name")]))
        for key, node in step.items():
            if key not in ENDINGS or _has_editions(rollover, node):
                continue
            current = _as_printed(rollover, exhibit.block(f"{name}{ENDINGS[key]}.proposed"), ())
            proposed = node
            if isinstance(node, Section) and is_paired(node):
                proposed = node[key_in(node, "proposed")]
            text = in_brackets({"current": current, "proposed": proposed})
            edits.replace(edits.span(key, node), text)
    return ("order",)


def _has_editions(rollover: Rollover, node: Node) -> bool:
    catalog = rollover.filing.figures.catalog
    return isinstance(node, Typed) and bool(catalog.find(f"{node[1:].strip().lower()}.proposed"))


def _as_printed(rollover: Rollover, block: Block, at: Index) -> object:
    if len(at) == len(block.axes):
        return rollover.filing.figures.text(Cell(block, at)).replace(",", "")
    keys = (text if key_of(text) == key else key for key, text in block.axes[len(at)].rows())
    return {key: _as_printed(rollover, block, (*at, n)) for n, key in enumerate(keys)}


RULES = {PREMIUM_ALGORITHM.name: _algorithm}
