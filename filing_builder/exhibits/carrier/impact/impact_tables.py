"""The premium impact by band of change, by size of policy, and by company or tier."""

from collections.abc import Callable

import numpy as np

from filing_builder.exhibits.carrier.impact import doubts
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.groupings import Bands, Sizes, fewest_policies
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, sums
from filing_builder.exhibits.carrier.impact.impact_by_class import state_by_class
from filing_builder.exhibits.carrier.impact.impact_figures import Impact, Premiums
from filing_builder.exhibits.carrier.impact.keys import PremiumImpact
from filing_builder.exhibits.carrier.units import TENTHS
from filing_builder.figures.formats import DOLLARS, WHOLE
from filing_builder.figures.formula_tree import Block, Evaluator
from filing_builder.values.axis import Axis


def state_tables(impact: Impact, spec: PremiumImpact) -> None:
    exhibit, tiers = impact.exhibit, impact.study.manual.tiers
    bands, sizes = Bands.of(spec.bands), Sizes.of(spec.sizes)
    fewest = fewest_policies(spec.fewest_policies)

    def by_band(name: str, new: Premiums) -> None:
        _table(
            impact, name, bands.axis, lambda f: bands.positions(impact.old.of(f), new.of(f)), new
        )

    if impact.has_caps:
        by_band("by_band_before_caps", impact.uncapped)
        title = f"{exhibit.title}: Spread of Changes before the Caps"
        exhibit.page("spread", title, key="spread_before_caps", table="by_band_before_caps")
    by_band("by_band", impact.final)
    title = f"{exhibit.title}: Spread of Changes{' after the Caps' * impact.has_caps}"
    exhibit.page("spread", title, table="by_band")

    _table(impact, "by_size", sizes.axis, lambda f: sizes.positions(impact.old.of(f)), impact.final)
    for axis in tiers:
        _table(impact, f"by_{axis.name}", axis, lambda _: impact.study.book.tier, impact.final)
    words = [axis.name for axis in tiers]
    for word in ("size", *words):
        doubts.no_policy_stands_out(exhibit, exhibit.block(f"by_{word}.policies"), fewest)
    title = " and ".join([f"{exhibit.title} by Size of Policy", *map(str.title, words)])
    exhibit.page("sizes", title, tier_words=words)
    state_by_class(impact, fewest)


def _table(
    impact: Impact, name: str, axis: Axis, group: Callable[[Evaluator], Integers], new: Premiums
) -> None:
    """The policies of each group, with their premium. `group` gives each policy's row."""
    exhibit, within = impact.exhibit, f"in this {axis.name}"

    def premium(word: str, premiums: Premiums) -> Block:
        return impact.total(
            "",
            f"{name}.{word}",
            f"{word.title()} Premium",
            lambda figures: sums(group(figures), len(axis), premiums.of(figures)) / CENTS,
            f"the sum of the premium {premiums.words} of the policies {within}",
            DOLLARS,
            axis,
        )

    policies = impact.total(
        "",
        f"{name}.policies",
        "Policies",
        lambda figures: np.bincount(group(figures), minlength=len(axis)),
        f"the number of policies {within}",
        WHOLE,
        axis,
    )
    everyone = impact.column_total(policies)
    exhibit.computed(f"{name}.share", "Share of Policies", policies / everyone, TENTHS)
    impact.changes(name, premium("current", impact.old), premium("proposed", new))
