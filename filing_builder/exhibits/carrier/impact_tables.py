"""The premium impact by band of change, by size of policy, by company or tier, and by class."""

from collections.abc import Callable

import numpy as np

from filing_builder.exhibits.carrier import pages
from filing_builder.exhibits.carrier.book.cells import Integers
from filing_builder.exhibits.carrier.book.groupings import Bands, Sizes
from filing_builder.exhibits.carrier.book.rating import CENTS, sums
from filing_builder.exhibits.carrier.changes import change
from filing_builder.exhibits.carrier.classes import Basis
from filing_builder.exhibits.carrier.handoffs import Edition
from filing_builder.exhibits.carrier.impact_figures import Impact, Premiums
from filing_builder.exhibits.carrier.keys import PremiumImpact
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, DOLLARS_AND_CENTS, TENTHS
from filing_builder.figures.formats import DOLLARS, WHOLE
from filing_builder.figures.formula_tree import Block, Evaluator
from filing_builder.figures.formulas import only, total
from filing_builder.values.axis import Axis


def state_tables(impact: Impact, spec: PremiumImpact) -> None:
    exhibit, tiers = impact.exhibit, impact.study.manual.tiers
    bands, sizes = Bands.of(spec.bands), Sizes.of(spec.sizes)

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
    title = " and ".join([f"{exhibit.title} by Size of Policy", *map(str.title, words)])
    exhibit.page("sizes", title, tier_words=words)
    _by_class(impact)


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
    everyone = _total(impact, policies)
    exhibit.computed(f"{name}.share", "Share of Policies", policies / everyone, TENTHS)
    _changes(impact, name, premium("current", impact.old), premium("proposed", new))


def _total(impact: Impact, column: Block) -> Block:
    name = f"{column.name.partition('.')[2]}.total"
    return impact.exhibit.computed(name, column.label, total(column, *column.axes), column.format)


def _changes(impact: Impact, name: str, old: Block, new: Block) -> None:
    computed, overall = impact.exhibit.computed, change(_total(impact, old), _total(impact, new))
    computed(f"{name}.change", "Change", change(old, new), CHANGE_IN_TENTHS)
    computed(f"{name}.change.total", "Change", overall, CHANGE_IN_TENTHS)


def _by_class(impact: Impact) -> None:
    """This is manual premium, since discounts, minimums and caps belong to a whole policy."""
    exhibit, study, book = impact.exhibit, impact.study, impact.study.book
    classes, listed = study.manual.classes, study.manual.classes.listed
    written = np.flatnonzero(np.bincount(book.class_position))
    axis = listed.only(listed.keys[position] for position in written.tolist())

    def by_class(hundredths: Integers) -> Integers:
        return sums(book.class_position, len(listed), hundredths)[written]

    def manual_premium(word: str, edition: Edition) -> Block:
        def measure(figures: Evaluator) -> np.ndarray:
            rating = study.rating(figures, edition)
            return by_class(rating.class_premium + rating.companion_premium) / CENTS

        how = f"the sum of the manual premium at {word} rates of the book's rows in this class"
        label = f"{word.title()} Manual Premium"
        return impact.total("", f"by_class.{word}", label, measure, how, DOLLARS_AND_CENTS, axis)

    exposure = impact.total(
        "",
        "by_class.exposure",
        "Payroll or Persons",
        lambda _: by_class(book.exposure_hundredths) / CENTS,
        "the sum of the payroll, or of the persons, of the book's rows in this class",
        WHOLE,
        axis,
        current_only=True,
    )
    members = classes.on(axis)
    if on_payroll := classes.axis(each for each in members if each.basis is Basis.PAYROLL):
        payroll = total(only(exposure, on_payroll), on_payroll)
        exhibit.computed("by_class.payroll", "Payroll", payroll, WHOLE)
    old = manual_premium("current", study.current)
    _changes(impact, "by_class", old, manual_premium("proposed", study.manual.proposed))
    pages.listing(exhibit, "classes", f"{exhibit.title} by Class", members, last=members[-1].key)
