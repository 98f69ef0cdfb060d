"""Warns where the premium impact could mislead a reader, or say whose premium it shows."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.formula_tree import Block
from filing_builder.problems.catalog.book import FEW_POLICIES, SELECTED_IMPACT
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Array


def headline_is_selected(exhibit: Exhibit, figure: Typed) -> None:
    exhibit.draft.problems.warn(
        SELECTED_IMPACT,
        figure,
        figure.place,
        f"{figure} is selected, but a selection changes no policy's premium.",
        "The headline is the book's own figure. The selection has a line of its own, and is what "
        "formulas and narrative get by that name.",
        "Select the multiplier or a rate instead.",
    )


def no_policy_stands_out(exhibit: Exhibit, policies: Block, fewest: int) -> None:
    """A reader may know who the largest policyholders are, or who is in a company or tier."""
    [axis] = policies.axes
    by_size = axis.name == "size"
    remedy = "Check that this premium may be made public."
    if by_size:
        remedy = "Widen `sizes:`, or lower `fewest_policies:`."

    def check(counts: Array) -> None:
        for row in np.flatnonzero(counts > 0)[-1 if by_size else 0 :].tolist():
            if counts[row] < fewest:
                exhibit.draft.problems.warn(
                    FEW_POLICIES,
                    policies.name_at((row,)),
                    exhibit.place,
                    f"The {axis.name} `{axis.label(axis.keys[row])}` has fewer than {fewest} "
                    "policies, and a reader may know whose they are.",
                    "The packet shows their premium.",
                    remedy,
                )

    exhibit.require(policies, check)
