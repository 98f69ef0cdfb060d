"""The premium impact by band of change, by size of policy, and by company or tier."""

from functools import partial

import numpy as np

from filing_builder.exhibits.carrier.impact import doubts
from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.groupings import Bands, Sizes, fewest_policies
from filing_builder.exhibits.carrier.impact.book.rating import CENTS, sums
from filing_builder.exhibits.carrier.impact.impact_by_class import state_by_class
from filing_builder.exhibits.carrier.impact.impact_figures import Group, Impact, Premiums
from filing_builder.exhibits.carrier.impact.keys import PremiumImpact
from filing_builder.exhibits.carrier.impact.large_changes import state_large_changes
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, TENTHS
from filing_builder.figures.figures import Figures
from filing_builder.figures.formats import DOLLARS, WHOLE
from filing_builder.figures.formula_tree import Block, Evaluator
from filing_builder.values.axis import Axis


def state_tables(impact: Impact, spec: PremiumImpact) -> None:
    exhibit, study, tiers = impact.exhibit, impact.study, impact.study.manual.tiers
    sizes, fewest = Sizes.of(spec.sizes), fewest_policies(spec.fewest_policies)
    _by_band(impact, spec)

    groups: dict[Axis, Group] = {sizes.axis: lambda f: sizes.positions(impact.old.of(f))}
    groups |= {axis: partial(_fixed, study.rows_in(axis)) for axis in tiers}
    for axis, group in groups.items():
        name = f"by_{axis.name}"
        _table(impact, name, axis, group, impact.final)
        impact.extremes(("", ""), f"{name}.", impact.final, axis, group=group)
        for word in ("largest_change", "smallest_change"):
            overall = exhibit.block(word)
            exhibit.restated(f"{name}.{word}.total", overall, overall, CHANGE_IN_TENTHS)
        doubts.no_policy_stands_out(exhibit, exhibit.block(f"{name}.policies"), fewest)
    words = [axis.name for axis in tiers]
    *others, last = [f"{exhibit.title} by Size of Policy", *map(str.title, words)]
    exhibit.page("sizes", f"{', '.join(others)} and {last}" if others else last, tier_words=words)
    if spec.threshold:
        state_large_changes(impact, spec.threshold, sizes, fewest)
    state_by_class(impact, fewest)


def _fixed(rows: Integers, _: Evaluator) -> Integers:
    return rows


def _by_band(impact: Impact, spec: PremiumImpact) -> None:
    """With caps there are two charts, which have the same bands and the same scale."""
    if spec.bands and spec.band_width:
        spec.one_of("bands", "band_width")
    exhibit, bands = impact.exhibit, Bands.of(spec.bands, spec.band_width)
    tables = [("by_band", "spread", " after the Caps" * impact.has_caps, impact.final)]
    if impact.has_caps:
        before = ("by_band_before_caps", "spread_before_caps", " before the Caps", impact.uncapped)
        tables.insert(0, before)
    shown = list(bands.axis.keys)

    def band_of(new: Premiums, figures: Evaluator) -> Integers:
        return bands.positions(impact.old.of(figures), new.of(figures))

    def out_to_the_extremes(figures: Figures) -> None:
        counts = (exhibit.block(f"{name}.policies") for name, *_ in tables)
        used = np.flatnonzero(sum(each.evaluate(figures.evaluation) for each in counts))
        shown[:] = shown[used[0] : used[-1] + 1]

    for (name, key, when, new), (other, *_) in zip(tables, reversed(tables), strict=True):
        _table(impact, name, bands.axis, partial(band_of, new), new)
        title = f"{exhibit.title}: Spread of Changes{when}"
        exhibit.page("spread", title, key=key, table=name, other=other, bands=shown)
    if spec.band_width:
        exhibit.once_computed.append(out_to_the_extremes)


def _table(impact: Impact, name: str, axis: Axis, group: Group, new: Premiums) -> None:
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
