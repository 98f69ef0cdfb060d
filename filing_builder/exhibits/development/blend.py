"""A weighted average of several estimates of ultimate, such as those from paid and incurred.

This exhibit is ours. The filer chooses the weights, for all years or for each year.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.year_basis import ByYear, warn_of_basis, year_head
from filing_builder.exhibits.development import checks
from filing_builder.exhibits.development.development import Developed
from filing_builder.exhibits.development.keys import BLEND, Blend
from filing_builder.figures import units
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only, total
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.values.names import in_words


def state(exhibit: Exhibit, spec: Blend) -> ByYear:
    checks.blend_has_two_sources(spec)
    sources = {name: exhibit.built_on(Developed, name) for name in spec.weights}
    basis = next((each.basis for each in sources.values() if each.basis), "")
    ultimates = {name: _ultimate(name, each) for name, each in sources.items()}
    years = checks.shared_years(exhibit, list(ultimates.values()))
    amount = next(iter(ultimates.values())).format

    # Each estimate has two columns, its ultimate and its weight. The last column is the blend.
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
        column(each.line).computed(
            f"{each.name_in_exhibit}.total", each.label, total(each, years), amount
        )

    checks.triangles_differ(exhibit, {name: each.triangle for name, each in sources.items()})
    checks.check_blend(exhibit, years, weights, estimates)
    title = str(spec.title or f"Blended Ultimates: {in_words(exhibit.name)}")
    exhibit.page("page", title, year_head=year_head(basis), sources=list(map(str, sources)))
    return ByYear(basis)


def _ultimate(name: Typed, source: Developed) -> Block:
    if source.ultimate is None:
        found = f"{name} has link ratios alone, and so it has no ultimates."
        raise refuse(name.place, found, "Give it the `latest` amounts.")
    return source.ultimate


METHOD = Method(BLEND, state)
