"""What the templates of the rate pages are given."""

from typing import Any

from filing_builder.drafting.exhibit import Exhibit, ManualPage
from filing_builder.exhibits.carrier.classes import Basis, RatingClass, Standing
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.listing import listing, stated
from filing_builder.exhibits.carrier.manual_pages import other_values
from filing_builder.exhibits.carrier.rate_sets import combinations, named
from filing_builder.exhibits.carrier.rates.checks import group_of_each
from filing_builder.exhibits.carrier.rates.keys import RatePages
from filing_builder.exhibits.carrier.rates.rating_values import RatingValues
from filing_builder.values.axis import Axis


def rate_pages(
    exhibit: Exhibit, spec: RatePages, manual: Manual, values: dict[str, RatingValues]
) -> None:
    """The manual's pages come first, and then those that only support them."""
    classes, members = manual.classes, list(manual.classes.by_key.values())
    staying = [each for each in members if not each.is_withdrawn]
    words = {edition: each.by_class.minimum_words for edition, each in values.items()}
    footnotes = [
        (mark, text, codes)
        for mark, text in classes.footnotes.items()
        if (codes := [each.code for each in staying if mark in each.marks])
    ]
    axes = manual.multipliers.axes if manual.multipliers else ()
    shared: dict[str, Any] = {
        "other_values": other_values(exhibit, spec.rating_values),
        "before_rounding": spec.minimum_before_rounding,
        "stated": stated(exhibit),
        "any_per_capita": any(each.basis is Basis.PER_CAPITA for each in staying),
        "multiplier": manual.multipliers.name if manual.multipliers else "",
        "multiplier_rows": [(".".join(keys), name) for keys, name in combinations(axes) if keys],
        "discounts": manual.discounts.name if manual.discounts else "",
        "footnotes": footnotes,
        "companions": [
            (each.code, classes.by_key[each.companion].code)
            for each in staying
            if each.companion and not classes.by_key[each.companion].is_withdrawn
        ],
        "a_rated": [each.code for each in staying if each.proposed is Standing.A_RATED],
        "new_classes": [each.code for each in staying if classes.is_new(each)],
        "withdrawn": [
            (each.code, each.replaced_by and classes.by_key[each.replaced_by].code)
            for each in members
            if each.is_withdrawn
        ],
        "class_groups": [
            each for groups in named(axes, "group") for each in _class_groups(staying, groups)
        ],
    }

    is_wide = manual.expected_loss_rates and manual.proposed.loss_constant
    for company, company_name in combinations(named(manual.tiers, "company")):
        for tier, tier_name in combinations(named(manual.tiers, "tier")):
            listing(
                exhibit,
                "rates",
                _titled(exhibit.title, tier_name),
                staying,
                2 if is_wide else 3,
                (*company, *tier),
                listed_as=_titled(exhibit.title, company_name, tier_name),
                manual=ManualPage("R", "".join(company), company_name),
                any_marks=bool(footnotes),
                minimum_words=words,
            )
    exhibit.page("values", "Rating Values and Footnotes", manual=ManualPage("RV"), **shared)
    exhibit.page(
        "basis",
        "Basis of the Rates",
        places={edition: (each.places, each.per_capita_places) for edition, each in values.items()},
        along={axis.name: axis.rows() for axis in manual.tiers},
        exceptions=_exceptions(manual, values),
        **shared,
    )
    for keys, name in combinations(manual.tiers) if manual.current else ():
        title = _titled("Current and Proposed Rates", name)
        listing(exhibit, "comparison", title, members, 1, keys, minimum_words=words)


def _titled(title: str, *names: str) -> str:
    return f"{title}: {', '.join(filter(None, names))}" if any(names) else title


def _exceptions(
    manual: Manual, values: dict[str, RatingValues]
) -> list[tuple[str, str, list[tuple[str, str]]]]:
    """The head and label of each column of listed deviations, and its classes in either edition."""
    columns = [pair for each in values.values() for pair in each.by_class.columns.items()]
    labels = {
        head: block.label.partition(" ")[2]
        for head, block in columns
        if head.startswith("deviation")
    }
    listed = {(head, key) for head, block in columns for key in block.axes[0].keys}
    return [
        (head, label, [row for row in manual.classes.listed.rows() if (head, row[0]) in listed])
        for head, label in labels.items()
    ]


def _class_groups(classes: list[RatingClass], groups: Axis) -> list[tuple[str, list[str]]]:
    """Each group's name, with the codes of its classes."""
    rated = [each for each in classes if each.proposed is Standing.RATED]
    pairs = list(zip(rated, group_of_each(rated, groups), strict=True))
    return [
        (name, [each.code for each, group in pairs if group == key]) for key, name in groups.rows()
    ]
