"""A weighted average of several estimates of ultimate, such as those from paid and incurred."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.year_basis import ByYear, warn_of_basis, year_head
from filing_builder.exhibits.development.development import Developed
from filing_builder.exhibits.development.keys import BLEND, Blend
from filing_builder.figures import units
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only, total
from filing_builder.problems import listed, refuse
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Array, Axis
from filing_builder.values.names import in_words

MOST_APART = 3  # Estimates that differ by more than this multiple are hardly of the same losses.


def state(exhibit: Exhibit, spec: Blend) -> ByYear:
    if len(spec.weights) < 2:
        remedy = "Give each a weight, as in `weights: {paid: 50%, incurred: 50%}`."
        raise refuse(spec.place, "A blend needs at least two development exhibits.", remedy)
    sources = {name: exhibit.built_on(Developed, name) for name in spec.weights}
    basis = next((each.basis for each in sources.values() if each.basis), "")
    ultimates = {name: _ultimate(name, each) for name, each in sources.items()}
    years = _shared_years(exhibit, list(ultimates.values()))
    amount = next(iter(ultimates.values())).format

    column, estimates, weights = exhibit.line, list[Block](), list[Block]()
    for number, (name, ultimate) in enumerate(ultimates.items()):
        warn_of_basis(exhibit, basis, sources[name].basis, name, name.place)
        label, source = in_words(name), spec.weights[name]
        estimates.append(
            column(str(2 * number + 1)).computed(
                f"estimate.{name}", label, only(ultimate, years), amount, rounded=False
            )
        )
        weight = column(str(2 * number + 2))
        weights.append(weight.input(f"weight.{name}", "Weight", source, units.SHARE.to(1), years))
    parts = [estimate * weight for estimate, weight in zip(estimates, weights, strict=True)]
    blended: Expression = sum(parts[1:], parts[0])
    ultimate = column(str(2 * len(parts) + 1)).computed(
        "ultimate", "Blended Ultimate", blended, amount, rounded=False
    )
    for each in (*estimates, ultimate):
        name_within = each.name_in_exhibit
        column(each.line).computed(f"{name_within}.total", each.label, total(each, years), amount)

    _check(exhibit, years, weights, estimates)
    title = str(spec.title or f"Blended Ultimates: {in_words(exhibit.name)}")
    exhibit.page("page", title, year_head=year_head(basis), sources=list(map(str, sources)))
    return ByYear(basis)


def _ultimate(name: Typed, source: Developed) -> Block:
    if source.ultimate is None:
        found = f"{name} has link ratios alone, and so it has no ultimates."
        raise refuse(name.place, found, "Give it the `latest` amounts.")
    return source.ultimate


def _shared_years(exhibit: Exhibit, ultimates: list[Block]) -> Axis:
    """One estimate may go further back than another, but they must end with the same year."""
    each_years = [ultimate.axes[0].keys for ultimate in ultimates]
    if len({years[-1] for years in each_years}) > 1:
        ends = listed(f"{u.exhibit} with {u.axes[0].keys[-1]}" for u in ultimates)
        found = f"The estimates end with different years: {ends}."
        raise refuse(exhibit.place, found, "Bring the triangles up to the same valuation.")
    shortest = min(each_years, key=len)
    return Axis.of("year", shortest)


def _check(exhibit: Exhibit, years: Axis, weights: list[Block], estimates: list[Block]) -> None:
    def add_to_one(*values: Array) -> None:
        added = np.sum(values, axis=0)
        for row in np.flatnonzero(abs(added - 1) > 1e-6)[:1].tolist():
            found = f"The weights of {years.keys[row]} add to {added[row] * 100:.6g}%."
            raise refuse(weights[0].place_at((row,)), found, "Make them add to 100%.")

    def are_alike(*values: Array) -> None:
        totals = np.sum(values, axis=1)
        if totals.max() > MOST_APART * totals.min():
            exhibit.draft.problems.warn(
                "unlike-estimates",
                exhibit.name,
                exhibit.place,
                f"The estimates total from {totals.min():,.0f} to {totals.max():,.0f}.",
                "They were blended as they are.",
                "Check that they are of the same losses, and in the same unit.",
            )

    exhibit.require(weights[0], add_to_one, *weights[1:])
    exhibit.require(estimates[0], are_alike, *estimates[1:])


METHOD = Method(BLEND, state)
