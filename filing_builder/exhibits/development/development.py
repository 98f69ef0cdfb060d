"""Development to ultimate by the chain ladder method.

The steps are the standard ones, as in Werner and Modlin's Basic Ratemaking: link ratios, their
averages, a selection for each age, a tail, cumulative factors, and ultimates. They follow the page,
whose first table comes from `inputs` and whose tail comes from `tail`.
"""

from itertools import pairwise

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import years_have_begun
from filing_builder.exhibits.development import checks, inputs
from filing_builder.exhibits.development.choices import Average, Choices, read_choices
from filing_builder.exhibits.development.handoffs import Developed
from filing_builder.exhibits.development.inputs import Links
from filing_builder.exhibits.development.keys import DEVELOPMENT, LINK, Development
from filing_builder.exhibits.development.mack import standard_errors
from filing_builder.exhibits.development.pages import add_page
from filing_builder.exhibits.development.reading.reader import read_triangle
from filing_builder.exhibits.development.tail import tail_factor
from filing_builder.exhibits.development.triangle import At, Triangle
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formula_tree import Apply, Block, Constant, Expression
from filing_builder.figures.formulas import average, look_up, only, pick, total
from filing_builder.figures.functions import MAX, MIN, PRODUCT
from filing_builder.figures.shaping import Join, Regroup, Stack
from filing_builder.problems import refuse
from filing_builder.values.axis import Axis


def state(exhibit: Exhibit, spec: Development) -> Developed:
    triangle = read_triangle(spec, exhibit.name, exhibit.draft.problems)
    years_have_begun(exhibit, triangle.years, triangle.place)
    choices = read_choices(spec, triangle)
    links = _link_ratios(exhibit, spec, triangle)
    averages = {
        each: _averages(exhibit, spec, triangle, links, choices, each) for each in choices.printed
    }
    selected = _selections(exhibit, spec, triangle, choices, averages)
    cumulative = _cumulative_factors(exhibit, spec, triangle, selected)
    ultimate = _ultimates(exhibit, spec, triangle, links, cumulative)
    if spec.standard_error:
        standard_errors(exhibit, spec, triangle, links, choices)
    add_page(exhibit, spec, triangle, choices)
    return Developed(triangle.basis, ultimate, triangle)


def _link_ratios(exhibit: Exhibit, spec: Development, triangle: Triangle) -> Links:
    """The table Link Ratios. Each is the amount at the next age over the amount at this one."""
    if triangle.holds == "link_ratios":
        unit = inputs.link_unit(spec)
        ratios = inputs.columns(exhibit, "link", "Link Ratio", triangle.entries, unit)
        for age, column in ratios.items():
            column.label = f"Link Ratio {triangle.spans.label(str(age))}"
        return Links(ratios, {}, {})

    earlier = later = inputs.amounts_to_date(exhibit, triangle)
    if triangle.holds == "pairs":
        unit = inputs.amount_unit(triangle.entries)
        earlier = inputs.columns(exhibit, "earlier", "Earlier Amount", triangle.earlier, unit)
    ratios = {}
    for age, after in pairwise(triangle.ages):
        if years := Axis.of("year", triangle.linked_years(age)):
            ratios[age] = exhibit.computed(
                f"link.{{year}}.{age}",
                f"Link Ratio {age}-{after}",
                only(later[after], years) / only(earlier[age], years),
                Format(spec.places),
                rounded=spec.rounding == "all",
            )
    return Links(ratios, earlier, later)


def _averages(
    exhibit: Exhibit,
    spec: Development,
    triangle: Triangle,
    links: Links,
    choices: Choices,
    wanted: Average,
) -> Block | None:
    """One row of averages. An age has none if all of its links are missing or excluded."""
    by_age: dict[str, Expression] = {}
    for age, ratios in links.ratios.items():
        if not (years := choices.years_in(wanted, triangle, age)):
            continue
        used = only(ratios, years)
        if wanted.method == "weighted":
            later, earlier = links.later[triangle.after(age)], links.earlier[age]
            mean = total(only(later, years), years) / total(only(earlier, years), years)
        elif wanted.method == "geometric":
            mean = Apply(PRODUCT, used, along=years) ** (Constant(1) / len(years))
        elif wanted.method == "simple" or len(years) < 3:
            mean = average(used, years)
        else:  # The highest and the lowest link are left out.
            high, low = Apply(MAX, used, along=years), Apply(MIN, used, along=years)
            mean = (total(used, years) - high - low) / (len(years) - 2)
        by_age[str(age)] = mean
    if not by_age:
        return None
    row = Stack(triangle.spans.only(by_age), list(by_age.values()))
    name, rounded = f"average.{wanted.key}", spec.rounding != "none"
    return exhibit.computed(name, wanted.label, row, Format(spec.places), rounded)


def _selections(
    exhibit: Exhibit,
    spec: Development,
    triangle: Triangle,
    choices: Choices,
    averages: dict[Average, Block | None],
) -> Block:
    """The row Selected has one of the averages at each age, or a factor chosen by judgment."""
    factors: list[Expression] = []
    for age, choice in choices.selected.items():
        if not isinstance(choice, Average):
            label = f"Selected by Judgment, {triangle.spans.label(str(age))}"
            typed = exhibit.input(f"judgment.{age}", label, choice, LINK.to(spec.places))
            checks.check_selection(exhibit, triangle, age, typed)
            factors.append(typed)
        elif (row := averages[choice]) and str(age) in row.axes[0].positions:
            factors.append(pick(row, age=str(age)))
        else:
            found = f"There is no link from age {age} left to average."
            raise refuse(spec.place, found, f"Select one, as in `select_by_age: {{{age}: 1.000}}`.")
    row = exhibit.computed(
        "selected", "Selected", Stack(triangle.spans, factors), Format(spec.places), rounded=False
    )
    for position, factor in enumerate(factors):
        if isinstance(factor, Block):
            row.widen((position,), factor.format_at(()).value_places)
    return row


def _cumulative_factors(
    exhibit: Exhibit, spec: Development, triangle: Triangle, selected: Block
) -> Block:
    """The rows Cumulative to Ultimate and Share of Ultimate.

    A cumulative factor is the product of the later selections and the tail. If it is rounded, that
    is done only once, unless it is taken stepwise from the next one.
    """
    ages = triangle.age_axis
    steps = Join(ages, [selected], {ages.keys[-1]: tail_factor(exhibit, spec, triangle, selected)})
    if spec.stepwise:
        checks.is_rounded(spec)
        following = [*ages.keys[1:], None]
        product = steps * look_up(exhibit.below("cumulative", ages), ages, ages, following, 1)
    else:
        later = [range(position, len(ages)) for position in range(len(ages))]
        product = Regroup(steps, ages, ages, later, PRODUCT, called="PRODUCT")
    cumulative = exhibit.computed(
        "cumulative",
        "Cumulative to Ultimate",
        product,
        Format(spec.places),
        rounded=spec.rounding != "none",
    )
    exhibit.restated(
        "developed", cumulative, 1 / cumulative, Format(1, percent=True), "Share of Ultimate"
    )
    return cumulative


def _ultimates(
    exhibit: Exhibit, spec: Development, triangle: Triangle, links: Links, cumulative: Block
) -> Block | None:
    """The table Ultimates. A triangle of link ratios has one only if it is given `latest`."""
    if triangle.holds == "link_ratios" and spec.latest is None:
        return None
    column, (latest, ages) = exhibit.line, _column_2(exhibit, spec, triangle, links)
    checks.newest_year_is_there(exhibit, spec, triangle, ages)
    years, amount = latest.axes[0], latest.format
    age = Constant(list(ages.values()), years, called="age")
    at_its_age = look_up(cumulative, triangle.age_axis, years, map(str, ages.values()))

    column("1").restated("age", latest, age, WHOLE, "Age")
    factor = column("3").computed(
        "to_ultimate", "Factor to Ultimate", at_its_age, cumulative.format, rounded=False
    )
    ultimate = column("4").computed("ultimate", "Ultimate", latest * factor, amount, rounded=False)

    # This is the Total row.
    column("2").computed("latest.total", latest.label, total(latest, years), amount)
    column("4").computed("ultimate.total", ultimate.label, total(ultimate, years), amount)
    return ultimate


def _column_2(
    exhibit: Exhibit, spec: Development, triangle: Triangle, links: Links
) -> tuple[Block, dict[int, int]]:
    """Returns each year's latest amount, and the age that each year has reached."""
    if triangle.holds == "link_ratios":
        latest = inputs.latest_from_table(exhibit, spec)
        latest.line = "2"
        return latest, inputs.ages_of_latest(triangle, latest)

    checks.latest_is_not_given(spec)
    ages, format = triangle.latest_ages, next(iter(links.later.values())).format
    diagonal = [
        pick((links.later if At(y, a) in triangle.entries else links.earlier)[a], year=str(y))
        for y, a in ages.items()
    ]
    latest = exhibit.line("2").computed(
        "latest", "Latest Amount", Stack(triangle.years, diagonal), format, rounded=False
    )
    return latest, ages


METHOD = Method(DEVELOPMENT, state)
