"""Next year's copy of a carrier's exhibits: whatever is proposed now becomes current."""

import re
from collections.abc import Collection

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Standing
from filing_builder.exhibits.carrier.loss_costs.keys import LOSS_COSTS, LossCosts
from filing_builder.exhibits.carrier.loss_costs.loss_cost_tables import read_loss_costs
from filing_builder.exhibits.carrier.multiplier.keys import LOSS_COST_MULTIPLIER, PREMIUM_DISCOUNT
from filing_builder.exhibits.carrier.rates.keys import RATE_PAGES
from filing_builder.exhibits.carrier.rates.rates_csv import plain_text
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import Problems
from filing_builder.rolling.rollover import Rollover
from filing_builder.rolling.yaml_edits import Edits, key_in
from filing_builder.spec.document import Items, Section
from filing_builder.system.csv_output import as_text, csv_bytes

RATING_VALUES = ("expense_constant", "minimum_premium_multiple", "maximum_minimum_premium")
_KINDS = (LOSS_COSTS, PREMIUM_DISCOUNT, LOSS_COST_MULTIPLIER, RATE_PAGES)
_CURRENT = re.compile(r"[._]current\b|\.current_")


def _loss_costs(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """The loss costs go into a file of their own, as they were adopted, with any selections."""
    assert isinstance(exhibit.spec, LossCosts)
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
    name = f"{exhibit.name.replace('_', '-')}-current.csv"
    is_own = name == exhibit.spec.current != exhibit.spec.proposed
    while not is_own and rollover.filing.folder.has(name):
        name = name.replace(".csv", "-rolled.csv")
    heads = ("class", "loss_cost", "name", "group", "basis", "companion")
    rollover.files[name] = csv_bytes(heads, rows)
    _remove(rollover.edits, section, "current_ratio")
    _set_current(rollover.edits, section, name, before="proposed")
    return ("current", "current_ratio", "footnotes")


def _premium_discount(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    starts, discounts = (_texts(rollover, exhibit.block(name)) for name in ("from", "discount"))
    _set_current(rollover.edits, section, _in_brackets(starts, discounts), before="layers")
    return ("current", "example")


def _multiplier(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    proposed = exhibit.block("proposed")
    texts = _texts(rollover, proposed)
    text = _in_brackets(proposed.axes[0].keys, texts) if proposed.axes else texts[0]
    _set_current(rollover.edits, section, text, before="modification")
    return ("current", "companies", "tiers", "class_groups", "round_once")


def _rate_pages(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """A value that was given once becomes a current and a proposed one, so that the filer can
    change the proposed one alone."""
    edits = rollover.edits
    for name in filter(section.__contains__, RATING_VALUES):
        key, block = key_in(section, name), exhibit.block(name)
        text = rollover.filing.figures.texts(block)[-1].replace(",", "")
        node = section[key]
        if isinstance(node, Section) and "current" in node and not edits.is_alias(key, node):
            edits.set(current := key_in(node, "current"), node[current], text)
            edits.mark(proposed := key_in(node, "proposed"), node[proposed])
        else:
            edits.replace(edits.span(key, node), _in_brackets(("current", "proposed"), [text] * 2))
            edits.mark(key, node)
    _carry_selections(rollover)
    return RATING_VALUES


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
        elif kind is RATE_PAGES and ".proposed_" in cell.name:
            name = cell.name.replace(".proposed_", ".current_", 1)
            value = filing.figures.text(cell).replace(",", "")
            added = (
                f"{{figure: {name}, value: {value}, reason: It was selected in the last filing.}}"
            )
            edits.replace((start, start), added + (f"\n{lead}" if lead.strip() == "-" else ", "))
    if len(outdated) == len(selections):
        outdated = [edits.lines_of(key_in(filing.document, "selections"), selections)]
    for span in outdated:
        edits.replace(span, "")


def _last_line_end(edits: Edits, entry: Section) -> int:
    last = list(entry)[-1]
    return edits.lines_of(last, entry[last])[1]


def _texts(rollover: Rollover, block: Block) -> list[str]:
    return [re.sub("[$,]", "", text) for text in rollover.filing.figures.texts(block)]


def _in_brackets(names: Collection[str], texts: Collection[str]) -> str:
    return "{" + ", ".join(f"{n}: {text}" for n, text in zip(names, texts, strict=True)) + "}"


def _is_in_brackets(edits: Edits, section: Section) -> bool:
    return "{" in edits.text[section.span[0] : next(iter(section)).span[0]]


def _remove(edits: Edits, section: Section, name: str) -> None:
    if name not in section:
        return
    key = key_in(section, name)
    if _is_in_brackets(edits, section):
        end = edits.span(key, section[key])[1]
        comma = re.compile(r"\s*,\s*").match(edits.text, end)
        edits.replace((key.span[0], comma.end() if comma else end), "")
    else:
        edits.replace(edits.lines_of(key, section[key]), "")


def _set_current(edits: Edits, section: Section, text: str, before: str) -> None:
    """Puts a new `current:` in front of a key that the exhibit is sure to have."""
    _remove(edits, section, "current")
    start = key_in(section, before).span[0]
    indent = edits.text[edits.line_start(start) : start]
    after = ", " if _is_in_brackets(edits, section) else f"\n{indent}"
    edits.replace((start, start), f"current: {text}{after}")


RULES = {
    LOSS_COSTS.name: _loss_costs,
    PREMIUM_DISCOUNT.name: _premium_discount,
    LOSS_COST_MULTIPLIER.name: _multiplier,
    RATE_PAGES.name: _rate_pages,
}
