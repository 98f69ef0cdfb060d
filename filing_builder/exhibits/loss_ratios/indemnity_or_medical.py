"""Warns where indemnity losses seem to stand in for medical ones, or the reverse."""

import re
from collections.abc import Mapping

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import names_in
from filing_builder.drafting.wrong_figures import key_of_exhibit
from filing_builder.figures.formula_tree import Expression
from filing_builder.problems import Place
from filing_builder.problems.catalog.indication import SAME_LOSSES
from filing_builder.spec.document import Node, Typed
from filing_builder.values.axis import Array, key_of

_OTHER = {"indemnity": "medical", "medical": "indemnity"}


def warn_if_the_same(exhibit: Exhibit, parts: Mapping[str, Expression], place: Place) -> None:
    """Two parts whose figures are equal in every year have probably been read from one column."""

    def check(first: Array, second: Array) -> None:
        if first.any() and np.array_equal(first, second):
            exhibit.draft.problems.warn(
                SAME_LOSSES,
                exhibit.name,
                place,
                f"The {' and the '.join(parts)} figures of {exhibit.name} are the same in every "
                "year, as if both were read from one column.",
                "Both were counted.",
                "Check which column or exhibit each one is taken from.",
            )

    first, second = parts.values()
    exhibit.require(first, check, second)


def warn_of_other_losses(exhibit: Exhibit, part: str, *sources: Node | None) -> None:
    """A reference is judged by the words of its name, and by its exhibit's `losses` key."""
    if (other := _OTHER.get(part := key_of(part))) is None:
        return
    for name in (name for source in sources for name in names_in(exhibit, source)):
        losses = key_of_exhibit(exhibit, name.partition(".")[0], "losses")
        words = re.split("[._]", key_of(losses) if isinstance(losses, Typed) else name)
        if other in words and part not in words:
            exhibit.draft.problems.warn(
                SAME_LOSSES,
                exhibit.name,
                name.place,
                f"{name} is for {other} losses, but {exhibit.name} uses it for {part} losses.",
                "It was used as it is.",
                "Check which column or exhibit each one is taken from.",
            )
