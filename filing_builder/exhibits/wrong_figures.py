"""Warns where a reference names the wrong figure of an exhibit, though its value looks right.

Only a plain reference is judged. A calculation is taken to be meant as it is written.
"""

from collections.abc import Iterator
from typing import NamedTuple

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.years import is_formula, once_stated
from filing_builder.figures.catalog import Match
from filing_builder.spec.document import Node, Section, Typed


class Reference(NamedTuple):
    name: Typed
    kind: str  # that of the exhibit which it names
    match: Match

    @property
    def exhibit(self) -> str:
        return self.match.block.exhibit

    @property
    def figure(self) -> str:
        """The first word after the exhibit's name, such as `ultimate`."""
        return self.name.split(".")[1]


def references(exhibit: Exhibit, source: Node | None) -> Iterator[Reference]:
    """They can be found once every exhibit has been stated."""
    if isinstance(source, Section):
        for part in source.values():
            yield from references(exhibit, part)
    elif isinstance(source, Typed) and is_formula(source):
        name = Typed(source[1:].strip().lower(), source.place)
        match = exhibit.draft.catalog.find(name)
        if match and match.block.exhibit in exhibit.draft.spec.exhibits:
            yield Reference(name, exhibit.draft.kind_of(match.block.exhibit), match)


def warn_of(exhibit: Exhibit, reference: Reference, found: str, remedy: str) -> None:
    name = reference.name
    about, assumed = f"{exhibit.name}/{name}", "It was used as it is."
    exhibit.draft.problems.warn(
        "wrong-figure", about, name.place, f"{name} {found}", assumed, remedy
    )


def warn_if_one_for_all_years(exhibit: Exhibit, source: Node | None) -> None:
    """One row of a column by year, or its Total, is given where the whole column belongs."""
    for each in references(exhibit, source) if isinstance(source, Typed) else ():
        column, _, row = each.name.rpartition(".")
        whole = exhibit.draft.catalog.find(column)
        by_year = whole and [axis.name for axis in whole.free] == ["year"]
        if by_year and (row == "total" or row.isdigit()):
            found = f"is one figure, but {exhibit.name} uses it for every year."
            warn_of(exhibit, each, found, f"Refer to the whole column, ={column}.")


def check_loss_ratio(exhibit: Exhibit, part: str, source: Node | None) -> None:
    """A loss ratio for the indication has LAE in it, and is for the part that it stands under."""

    def check() -> None:
        warn_if_one_for_all_years(exhibit, source)
        for each in references(exhibit, source):
            if each.kind == "loss_ratios" and each.figure in ("loss_ratio", "loss_and_lae"):
                _check_part(exhibit, part, each)

    once_stated(exhibit, check)


def _check_part(exhibit: Exhibit, part: str, ratio: Reference) -> None:
    if ratio.figure == "loss_ratio" and exhibit.draft.catalog.find(f"{ratio.exhibit}.lae_factor"):
        found = "leaves out LAE, but the indication's lines are loss and LAE ratios."
        loaded = ratio.name.replace(".loss_ratio", ".loss_and_lae", 1)
        warn_of(exhibit, ratio, found, f"Refer to ={loaded}.")
    parts = keys_under(exhibit, ratio.exhibit, "losses")
    named = [word for word in ratio.name.split(".")[2:] if word in parts]
    whole = f"{ratio.exhibit}.{ratio.figure}"
    if part == "combined" and named and len(parts) > 1:
        found = f"is for {named[0]} losses alone, but it stands for the combined ones."
        warn_of(exhibit, ratio, found, f"Refer to ={whole}.")
    elif part in parts and not named and len(parts) > 1:
        found = f"is for all losses, but it stands for the {part} ones."
        warn_of(exhibit, ratio, found, f"Refer to ={whole}.{part}.")


def check_benefit_factor(exhibit: Exhibit, source: Node) -> None:
    def check() -> None:
        for each in references(exhibit, source):
            share = exhibit.draft.catalog.find(f"{each.exhibit}.share_of_losses")
            if each.kind == "benefit_change" and not share:
                found = "is the effect on weekly benefits alone, but it is applied to all losses."
                remedy = f"Give {each.exhibit} its `share_of_losses`, even if that is 100%."
                warn_of(exhibit, each, found, remedy)

    once_stated(exhibit, check)


def key_of_exhibit(exhibit: Exhibit, other: str, key: str) -> Node | None:
    """A key of another exhibit, as it is written."""
    section = exhibit.draft.spec.exhibits[Typed(other, exhibit.place)]
    return section.get(Typed(key, exhibit.place)) if isinstance(section, Section) else None


def keys_under(exhibit: Exhibit, other: str, key: str) -> list[str]:
    section = key_of_exhibit(exhibit, other, key)
    return list(map(str, section)) if isinstance(section, Section) else []
