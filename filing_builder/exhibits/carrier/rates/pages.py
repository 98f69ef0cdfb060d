"""What the templates of the rate pages are given."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Basis, RatingClass, Standing
from filing_builder.exhibits.carrier.handoffs import Manual, Multipliers
from filing_builder.exhibits.carrier.listing import listing, stated
from filing_builder.exhibits.carrier.rates.checks import group_of_each
from filing_builder.exhibits.carrier.rates.keys import RatePages
from filing_builder.values.axis import Axis, key_of


def rate_pages(exhibit: Exhibit, spec: RatePages, manual: Manual, multipliers: Multipliers) -> None:
    classes, members = manual.classes, list(manual.classes.by_key.values())
    staying = [each for each in members if not each.is_withdrawn]
    tiers: list[tuple[tuple[str, ...], str]] = [((), "")]
    if manual.tiers:
        tiers = [((key,), f": {name}") for key, name in manual.tiers[0].rows()]
    footnotes = [
        (mark, text, codes)
        for mark, text in classes.footnotes.items()
        if (codes := [each.code for each in staying if mark in each.marks])
    ]

    for tier, name in tiers:
        title = exhibit.title + name
        listing(exhibit, "rates", title, staying, 3, tier, any_marks=bool(footnotes))
    exhibit.page(
        "values",
        "Rating Values and Footnotes",
        stated=stated(exhibit),
        any_per_capita=any(each.basis is Basis.PER_CAPITA for each in staying),
        multiplier=multipliers.name,
        multiplier_rows=multipliers.axes[0].rows() if multipliers.axes else [],
        discounts=manual.discounts.name if manual.discounts else "",
        other_values=[f"value.{key_of(label)}" for label in spec.rating_values],
        footnotes=footnotes,
        companions=[
            (each.code, classes.by_key[each.companion].code)
            for each in staying
            if each.companion and not classes.by_key[each.companion].is_withdrawn
        ],
        a_rated=[each.code for each in staying if each.proposed is Standing.A_RATED],
        new_classes=[each.code for each in staying if classes.is_new(each)],
        withdrawn=[
            (each.code, each.replaced_by and classes.by_key[each.replaced_by].code)
            for each in members
            if each.is_withdrawn
        ],
        class_groups=_class_groups(staying, *multipliers.axes)
        if multipliers.by_class_group
        else [],
    )
    for tier, name in tiers if manual.current else ():
        listing(exhibit, "comparison", f"Current and Proposed Rates{name}", members, 1, tier)


def _class_groups(classes: list[RatingClass], groups: Axis) -> list[tuple[str, list[str]]]:
    """Each group's name, with the codes of its classes."""
    rated = [each for each in classes if each.proposed is Standing.RATED]
    pairs = list(zip(rated, group_of_each(rated, groups), strict=True))
    return [
        (name, [each.code for each, group in pairs if group == key]) for key, name in groups.rows()
    ]
