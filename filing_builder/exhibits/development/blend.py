"""A weighted average of several estimates of ultimate, such as those from paid and incurred.

This exhibit is ours. The filer chooses the weights, for all years or for each year.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.handoff import Link
from filing_builder.drafting.year_basis import ByYear, warn_of_basis, year_head
from filing_builder.exhibits.development import checks
from filing_builder.exhibits.development.handoffs import Developed, Estimate
from filing_builder.exhibits.development.keys import (
    BLEND,
    BORNHUETTER_FERGUSON,
    CAPE_COD,
    DEVELOPMENT,
    Blend,
)
from filing_builder.figures import units
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only, total
from filing_builder.problems import refuse, suggest
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.values.axis import Axis
from filing_builder.values.names import in_words


def state(exhibit: Exhibit, spec: Blend) -> ByYear:
    checks.blend_has_two_sources(spec)
    sources = {name: _estimate(exhibit, name) for name in spec.weights}
    basis = next((each.basis for each in sources.values() if each.basis), "")
    ultimates = {name: each.ultimate_for(name) for name, each in sources.items()}
    years = checks.shared_years(exhibit, list(ultimates.values()))
    amount = next(iter(ultimates.values())).format

    # Each estimate has two columns, its ultimate and its weight. The last column is the blend.
    column, estimates, weights = exhibit.line, list[Block](), list[Block]()
    for number, (name, ultimate) in enumerate(ultimates.items()):
        warn_of_basis(exhibit, basis, sources[name].basis, name, name.place)
        label, source = in_words(name), _in_every_year(spec.weights[name], years)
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
        column(each.line).computed(
            f"{each.name_in_exhibit}.total", each.label, total(each, years), amount
        )

    triangles = {n: each.triangle for n, each in sources.items() if isinstance(each, Developed)}
    checks.triangles_differ(exhibit, triangles)
    checks.check_blend(exhibit, years, weights, estimates)
    title = str(spec.title or f"Blended Ultimates: {in_words(exhibit.name)}")
    exhibit.page("page", title, year_head=year_head(basis), sources=list(map(str, sources)))
    return ByYear(basis)


def _estimate(exhibit: Exhibit, name: Typed) -> Estimate:
    draft, kinds = exhibit.draft, (DEVELOPMENT, BORNHUETTER_FERGUSON, CAPE_COD)
    if name not in (known := [each for kind in kinds for each in draft.of_kind(kind.name)]):
        found = f"There is no development, bornhuetter_ferguson or cape_cod exhibit named {name}."
        raise refuse(name.place, found, suggest(name, known))
    return Link(draft, name, Estimate, name.place).stated()


def _in_every_year(weights: Node, years: Axis) -> Node:
    """A year that is left out has no weight. The others must still add to 100%."""
    if not isinstance(weights, Section):
        return weights
    none = {Typed(year, weights.place): Typed("0%", weights.place) for year in years.keys}
    filled = Section(weights | {year: none[year] for year in none if year not in weights})
    filled.place = weights.place
    return filled


METHOD = Method(BLEND, state)
