"""Next year's copy of a carrier's exhibits: whatever is proposed now becomes current."""

import re
from collections.abc import Collection, Sequence
from math import prod

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Standing
from filing_builder.exhibits.carrier.editions import EDITIONS, by_edition
from filing_builder.exhibits.carrier.handoffs import BY_RISK, Manual
from filing_builder.exhibits.carrier.loss_costs.keys import BASE_RATES, LOSS_COSTS, ClassTables
from filing_builder.exhibits.carrier.loss_costs.loss_cost_tables import read_loss_costs
from filing_builder.exhibits.carrier.multiplier.keys import LOSS_COST_MULTIPLIER, PREMIUM_DISCOUNT
from filing_builder.exhibits.carrier.plans.keys import MISCELLANEOUS_VALUES
from filing_builder.exhibits.carrier.rates.keys import RATE_PAGES
from filing_builder.exhibits.carrier.rates.rates_csv import plain_text
from filing_builder.exhibits.carrier.rates.rating_values import VALUES
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import Problems
from filing_builder.rolling.rollover import Rollover
from filing_builder.rolling.yaml_edits import Edits, key_in
from filing_builder.rolling.yaml_text import in_brackets
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.system.csv_output import as_text, table_bytes
from filing_builder.values.axis import Axis

_KINDS = (
    LOSS_COSTS,
    BASE_RATES,
    PREMIUM_DISCOUNT,
    LOSS_COST_MULTIPLIER,
    RATE_PAGES,
    MISCELLANEOUS_VALUES,
)
_PLACES = ("rate_places", "per_capita_places")
_CURRENT = re.compile(r"[._]current\b|\.current_")


def _loss_costs(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """The loss costs go into a file of their own, as they were adopted, with any selections."""
    assert isinstance(exhibit.spec, ClassTables)
    classes, proposed = read_loss_costs(exhibit.spec, Problems())[0], exhibit.block("proposed")
    staying = {key: each for key, each in classes.by_key.items() if not each.is_withdrawn}
    rows = [
        (
            each.code,
            "A"
            if each.proposed is Standing.A_RATED
            else plain_text(rollover.filing.figures, proposed, each.key),
            as_text(each.name),
            as_text(each.group),
            each.basis.value,
            staying[each.companion].code if each.companion in staying else "",
        )
        for each in staying.values()
    ]
    is_own = exhibit.spec.current != exhibit.spec.proposed
    name = _file_name(rollover, exhibit.name, exhibit.spec.current if is_own else None)
    heads = ("class", exhibit.spec.PROPOSED[0], "name", "group", "basis", "companion")
    rollover.files[name] = table_bytes([heads, *rows])
    rollover.edits.remove(section, "current_ratio")
    rollover.edits.put(section, "current", name, before="proposed")
    _carry_places(rollover.edits, section, "loss_cost_places")
    return ("current", "current_ratio", "footnotes", "pad_codes", "loss_cost_places")


def _file_name(rollover: Rollover, stem: str, replaced: Node | None) -> str:
    return rollover.free_name(f"{stem.replace('_', '-')}-current", replaced)


def _premium_discount(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    starts, discounts = (_texts(rollover, exhibit.block(name)) for name in ("from", "discount"))
    layers = dict(zip(starts, discounts, strict=True))
    rollover.edits.put(section, "current", layers, before="layers")
    return ("current", "example")


def _multiplier(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """A multiplier that was only continued goes on as it is, and is marked."""
    proposed = exhibit.block("proposed")
    value = _nested(proposed.axes, _texts(rollover, proposed))
    if before := next((key for key in ("modification", "selected") if key in section), None):
        rollover.edits.put(section, "current", value, before)
    else:
        key = key_in(section, "current")
        rollover.edits.change(key, section[key], value)
        rollover.edits.mark(key, section[key])
    return ("current", "companies", "tiers", "class_groups", "round_once")


def _rate_pages(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    for name in filter(section.__contains__, VALUES):
        _carry(rollover, section, name, exhibit.block(name))
    for name in _PLACES:
        _carry_places(rollover.edits, section, name)
    if "class_values" in section:
        _carry_class_values(rollover, exhibit, section)
    _carry_selections(rollover)
    return (*VALUES, *_PLACES, "class_values", "companies", "tiers")


def _miscellaneous(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    charges = section[key_in(section, "charges")] if "charges" in section else Section()
    assert isinstance(charges, Section)
    for name, charge in charges.items():
        assert isinstance(charge, Section)
        _carry_places(rollover.edits, charge, "places")
        if "rate" in charge:
            _carry(rollover, charge, "rate", exhibit.block(f"{name}.proposed"))
        else:
            _carry(rollover, charge, "loss_cost", exhibit.block(f"loss_cost.{name}.proposed"))
            rollover.edits.mark(key := key_in(charge, "loss_cost"), charge[key])  # the bureau's
    return ("charges", "company")


def _carry(rollover: Rollover, section: Section, name: str, block: Block) -> None:
    """A value that was given once becomes a current and a proposed one, so that the filer can
    change the proposed one alone."""
    edits, key = rollover.edits, key_in(section, name)
    node, axes = section[key], [axis for axis in block.axes if axis.name != EDITIONS.name]
    texts = [text.replace(",", "") for text in rollover.filing.figures.texts(block)]
    value = _nested(axes, texts[-prod(map(len, axes)) :])
    if isinstance(node, Section) and "current" in node and not edits.is_alias(key, node):
        edits.change(current := key_in(node, "current"), node[current], value)
    else:
        edits.change(key, node, dict.fromkeys(EDITIONS.keys, value))


def _carry_places(edits: Edits, section: Section, name: str) -> None:
    """The proposed places become those of both editions."""
    if name in section and isinstance(node := section[key := key_in(section, name)], Section):
        if "proposed" in node:
            edits.change(key, node, by_edition(node)["proposed"])
        else:
            edits.remove(section, name)


def _carry_class_values(rollover: Rollover, exhibit: Exhibit, section: Section) -> None:
    """The proposed exceptions are written to a file, which then holds the current ones."""
    edits, key = rollover.edits, key_in(section, "class_values")
    node, figures = section[key], rollover.filing.figures
    given = by_edition(node)
    if "proposed" not in given:
        edits.remove(section, key)
        return
    manual = exhibit.built_on(Manual, Typed(exhibit.name, exhibit.place))
    words, columns = manual.class_values.minimum_words, manual.class_values.columns
    heads = list(dict.fromkeys([*columns, "minimum_premium"]))
    rows = []
    for each in manual.classes.by_key.values():
        cells = {head: plain_text(figures, columns.get(head), each.key) for head in heads}
        if each.key in words:
            cells["minimum_premium"] = BY_RISK if words[each.key] == BY_RISK else "none"
        if any(cells.values()) and not each.is_withdrawn:
            rows.append([each.code, *cells.values()])
    is_own = given.get("current") != given["proposed"]
    name = _file_name(rollover, f"{exhibit.name}-classes", given.get("current") if is_own else None)
    rollover.files[name] = table_bytes([["class", *heads], *rows])
    if given["proposed"] is not node and not edits.is_alias(key, node):
        assert isinstance(node, Section)
        edits.put(node, "current", name, before="proposed")
    else:
        edits.change(key, node, {"current": name, "proposed": given["proposed"]})


def _carry_selections(rollover: Rollover) -> None:
    """A selected rate or minimum premium is next year's current one. Older selections go."""
    filing, edits = rollover.filing, rollover.edits
    if not isinstance(selections := dict(filing.document).get("selections"), Items):  # type: ignore[call-overload]
        return
    kinds = {exhibit.name: exhibit.kind for exhibit in filing.exhibits}
    outdated = []
    for entry, selection in zip(selections, filing.spec.selections, strict=True):
        assert isinstance(entry, Section)
        cell = filing.cell(selection.figure)
        kind, start = kinds.get(cell.block.exhibit), entry.span[0]
        lead = edits.text[edits.line_start(start) : start]
        if kind in _KINDS and _CURRENT.search(cell.name) and lead.strip() == "-":
            outdated.append((edits.line_start(start), _last_line_end(edits, entry)))
        elif kind in (RATE_PAGES, MISCELLANEOUS_VALUES) and _is_computed_and_proposed(cell.block):
            name = cell.name.replace(".proposed", ".current", 1)
            value = filing.figures.text(cell).replace(",", "")
            reason = "It was selected in the last filing."
            added = in_brackets({"figure": name, "value": value, "reason": reason})
            edits.replace((start, start), added + (f"\n{lead}" if lead.strip() == "-" else ", "))
    if len(outdated) == len(selections):
        outdated = [edits.lines_of(key_in(filing.document, "selections"), selections)]
    for span in outdated:
        edits.replace(span, "")


def _is_computed_and_proposed(block: Block) -> bool:
    """An input needs no selection next year, since its selected value is typed in as current."""
    return block.unit is None and ".proposed" in block.name


def _last_line_end(edits: Edits, entry: Section) -> int:
    last = list(entry)[-1]
    return edits.lines_of(last, entry[last])[1]


def _texts(rollover: Rollover, block: Block) -> list[str]:
    return [re.sub("[$,]", "", text) for text in rollover.filing.figures.texts(block)]


def _nested(axes: Sequence[Axis], texts: Sequence[object]) -> object:
    """A block's texts, with a level of sections for each axis."""
    for axis in reversed(axes):
        runs = (texts[start : start + len(axis)] for start in range(0, len(texts), len(axis)))
        texts = [dict(zip(axis.keys, run, strict=True)) for run in runs]
    return texts[0]


RULES = {
    LOSS_COSTS.name: _loss_costs,
    BASE_RATES.name: _loss_costs,
    MISCELLANEOUS_VALUES.name: _miscellaneous,
    PREMIUM_DISCOUNT.name: _premium_discount,
    LOSS_COST_MULTIPLIER.name: _multiplier,
    RATE_PAGES.name: _rate_pages,
}
