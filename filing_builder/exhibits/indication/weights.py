"""The weights with which the indicated change averages its years."""

from typing import NamedTuple

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.handoff import Link
from filing_builder.drafting.referents import is_head, names_in, places_referred_to
from filing_builder.drafting.wrong_figures import key_of_exhibit
from filing_builder.exhibits.indication.keys import IndicatedChange
from filing_builder.exhibits.loss_ratios.loss_ratios import Ratios
from filing_builder.figures import units
from filing_builder.figures.figures import Figures
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import average, only, weighted_average
from filing_builder.problems import refuse
from filing_builder.problems.catalog.indication import UNWEIGHTED_YEARS
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.values.axis import Array, Axis

_BY_YEAR = "a weight for each year, as in `{2023: 40%, 2024: 60%}`"


class Weights(NamedTuple):
    label: str  # that of the average
    by_year: Block | None = None

    def average(self, column: Block, years: Axis) -> Expression:
        if self.by_year is None:
            return average(column, years)
        return weighted_average(column, self.by_year, years)


def year_weights(exhibit: Exhibit, spec: IndicatedChange, years: Axis) -> Weights:
    source = spec.weights
    if source is None or source == "equal":
        return Weights("Average")
    if source == "premium":
        if len(behind := _loss_ratio_exhibits(exhibit, spec.loss_ratio)) != 1:
            found = "The loss ratios do not come from one loss_ratios exhibit, with its premium."
            remedy = f"Refer to the premium, or give it as {_BY_YEAR}."
            raise refuse(source.place, found, remedy)
        link = Link(exhibit.draft, behind.pop(), Ratios, source.place)
        premium, format = link.figures(lambda r: r.premium, years), link.stated().premium.format
        weights = exhibit.computed("weight", "Premium", premium, format, rounded=False)
        return Weights("Premium-Weighted Average", weights)
    if isinstance(source, Typed) and not source.startswith("="):
        found = "is not a way to weight the years" if is_head(source) else "is only one weight"
        remedy = f"Write `premium` or `equal`, or give {_BY_YEAR}."
        raise refuse(source.place, f"`{source[:60]}` {found}.", remedy)
    are_shares = isinstance(source, Section) and any("%" in each for each in source.values())
    places = places_referred_to(exhibit, source) if isinstance(source, Typed) else 0
    unit = units.Unit("a weight", Format(places), low=0)
    weights = exhibit.input(
        "weight", "Weight", source, units.SHARE.to(0) if are_shares else unit, years
    )

    def add_to_one(values: Array) -> None:
        if not np.isclose(values.sum(), 1):
            found = f"The weights add to {values.sum() * 100:.6g}%."
            raise refuse(source.place, found, "Make them add to 100%, or give them without %.")

    if are_shares:
        exhibit.require(weights, add_to_one)
    return Weights("Weighted Average", weights)


def _loss_ratio_exhibits(exhibit: Exhibit, source: Node | None) -> set[str]:
    """Those that a loss ratio refers to, directly or by way of a trend exhibit."""
    kind_of = exhibit.draft.kind_of
    named = {name.partition(".")[0] for name in names_in(exhibit, source)}
    for trend in [name for name in named if kind_of(name) == "severity_trend"]:
        behind = names_in(exhibit, key_of_exhibit(exhibit, trend, "loss_ratio"))
        named |= {name.partition(".")[0] for name in behind}
    return {name for name in named if kind_of(name) == Ratios.kind}


def warn_if_weights_matter(exhibit: Exhibit, spec: IndicatedChange, years: Axis) -> None:
    """A filing that does not choose gets a straight average. Premium may tell another story."""
    if (
        spec.weights is not None
        or len(behind := _loss_ratio_exhibits(exhibit, spec.loss_ratio)) != 1
    ):
        return
    mean, change = exhibit.block("average_trended_ratio"), exhibit.block("rate_change")

    def check(figures: Figures) -> None:
        ratios, actual = exhibit.draft.handoffs[min(behind)], figures.evaluation
        assert isinstance(ratios, Ratios)
        if not set(years.keys) <= set(ratios.premium.axes[0].keys):
            return
        trended, premium = exhibit.block("trended_loss_ratio"), only(ratios.premium, years)
        by_premium = mean.as_printed(weighted_average(trended, premium, years)).evaluate(actual)
        straight = float(actual.values(change)) - 1
        weighted = float(actual.supposing({mean: by_premium}).values(change)) - 1
        if round(abs(weighted - straight), 4) > UNWEIGHTED_YEARS["most"]:
            exhibit.draft.problems.warn(
                UNWEIGHTED_YEARS,
                exhibit.name,
                spec.place,
                f"A straight average of the years gives {straight:+.2%}, but weighting them by "
                f"premium gives {weighted:+.2%}.",
                "The straight average was used.",
                "Choose, with `weights: premium` or `weights: equal`.",
            )

    exhibit.once_computed.append(check)
