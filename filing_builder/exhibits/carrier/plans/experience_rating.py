"""The weighting and ballast tables of an experience rating plan, which both follow from G.

E is a risk's expected losses. The formulas are stated for its size, which is E / G.
"""

from collections.abc import Mapping
from functools import partial

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.inputs import typed_number
from filing_builder.exhibits.carrier.listing import stated
from filing_builder.exhibits.carrier.manual_pages import manual_page, other_values
from filing_builder.exhibits.carrier.plans import modification
from filing_builder.exhibits.carrier.plans.keys import EXPERIENCE_RATING, ExperienceRating
from filing_builder.exhibits.carrier.plans.weighting import BandEnds
from filing_builder.figures import functions
from filing_builder.figures.formats import CENTS, SIX_PLACES, WHOLE, Format
from filing_builder.figures.formula_tree import Apply, Block, Constant, Expression, Operand
from filing_builder.figures.formulas import greatest, look_up, pick, when
from filing_builder.figures.units import DOLLARS, Unit
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Axis

G = Unit("G, a claim's average cost in thousands,", CENTS, low=0.5, high=500, is_plain=True)
IN_G = Unit("a multiple of G", WHOLE, low=1, high=1e7, is_plain=True)
SHARE = Unit("a share of expected losses", CENTS, low=0.001, high=5)
CONSTANTS = {
    "ballast_least": ("2,500", IN_G),
    "ballast_share": ("0.10", SHARE),
    "ballast_factor": ("2,500", IN_G),
    "ballast_offset": ("700", IN_G),
    "ballast_step": ("500", IN_G),
    "ballast_most": ("50,000", IN_G),
    "excess_least": ("60,000", IN_G),
    "excess_share": ("0.375", SHARE),
    "excess_factor": ("150,000", IN_G),
    "excess_offset": ("5,100", IN_G),
    "cap_base": ("1.10", Unit("the cap's base", CENTS, low=1, high=10, is_plain=True)),
    "cap_slope": ("0.0004", Unit("the cap's slope", Format(4), low=0, high=1, is_plain=True)),
}
LIMITS = {
    "split_point": "Split Point",
    "per_claim_limit": "Per Claim Accident Limitation",
    "multiple_claim_limit": "Multiple Claim Accident Limitation",
}
MOST_BALLASTS = 400


def ballast(plan: Mapping[str, Operand], size: Expression) -> Expression:
    """B / G, without its floor."""
    return size * plan["ballast_share"] + size * plan["ballast_factor"] / (
        size + plan["ballast_offset"]
    )


def weight(plan: Mapping[str, Operand], size: Expression) -> Expression:
    """W = (E + B) / (E + C)."""
    excess = (
        size
        * (size * plan["excess_share"] + plan["excess_factor"])
        / (size + plan["excess_offset"])
    )
    b, c = (
        greatest(ballast(plan, size), plan["ballast_least"]),
        greatest(excess, plan["excess_least"]),
    )
    return (size + b) / (size + c)


def state(exhibit: Exhibit, spec: ExperienceRating) -> None:
    g = exhibit.input("g", "G", spec.g, G)
    plan, numbers = dict[str, Block](), dict[str, float]()
    for name, (usual, unit) in CONSTANTS.items():
        typed = getattr(spec.constants, name, None) or Typed(usual, spec.place)
        numbers[name] = typed_number(typed, unit, name).value  # They decide the tables' rows.
        plan[name] = exhibit.input(name, name.replace("_", " ").title(), typed, unit)
    limits = {
        name: exhibit.input(name, label, typed, DOLLARS)
        for name, label in LIMITS.items()
        if (typed := getattr(spec, name))
    }
    modification.limits_are_in_order(exhibit, list(limits.values()))
    weight_from, weights = _weighting_table(exhibit, g, plan, numbers)
    ballast_from, ballast_to, ballasts = _ballast_table(exhibit, g, plan, numbers)

    def values_at(expected: Expression) -> tuple[Expression, Expression, Expression]:
        """A risk's weight, ballast and largest modification."""
        is_above = expected > pick(ballast_to, band=ballast_to.axes[0].keys[-1])
        tabled = _in_band(expected, ballast_from, ballasts)
        return (
            _in_band(expected, weight_from, weights),
            when(is_above, ballast(plan, expected / g) * g, tabled),
            plan["cap_base"] + plan["cap_slope"] * expected / g,
        )

    modification.state_example(exhibit, spec, limits, values_at)
    page, others = manual_page(exhibit, spec, "ER"), other_values(exhibit, spec.values)
    pages = {"weighting": "Weighting Values", "ballast": "Ballast Values", "example": "An Example"}
    for template, title in pages.items():
        if template != "example" or spec.example:
            title = f"{exhibit.title}: {title}"
            exhibit.page(template, title, manual=page, stated=stated(exhibit), other_values=others)


def _weighting_table(
    exhibit: Exhibit, g: Block, plan: Mapping[str, Block], numbers: Mapping[str, float]
) -> tuple[Block, Block]:
    """A band ends where W is halfway to the next band's weight, to the nearest dollar."""
    search = BandEnds(partial(weight, numbers))
    if search.weights.max() > 1 or len(search.weights) == 1:
        low, high = search.weights.min(), search.weights.max()
        found = f"The constants give weights from {low:.2f} to {high:.2f}."
        raise refuse(exhibit.place, found, "Check them: a weight varies, and is at most 1.")
    [ended], bands = search.axes, Axis.of("band", range(1, len(search.weights) + 1))
    weights = exhibit.computed(
        "weighting.value", "Weighting Value", Constant(search.weights, bands), CENTS
    )
    size = exhibit.computed(
        "weighting.size", "Expected Losses / G", search, SIX_PLACES, rounded=False
    )
    this, following = (
        look_up(weights, bands, ended, keys) for keys in (ended.keys, bands.keys[1:])
    )
    miss = weight(plan, size) - (this + following) / 2
    search.seek(
        size,
        exhibit.computed(
            "weighting.miss", "W Less the Halfway Weight", miss, SIX_PLACES, rounded=False
        ),
    )
    end = exhibit.computed("weighting.to", "Expected Losses To", size * g, WHOLE)
    return _starts(exhibit, "weighting", end, bands), weights


def _ballast_table(
    exhibit: Exhibit, g: Block, plan: Mapping[str, Block], numbers: Mapping[str, float]
) -> tuple[Block, Block, Block]:
    """A band ends at the last whole E whose B is below the band's value plus half a step."""
    count = int((numbers["ballast_most"] - numbers["ballast_least"]) // numbers["ballast_step"]) + 1
    if not 0 < count <= MOST_BALLASTS:
        found = f"The table of ballasts would have {max(count, 0):,} rows."
        raise refuse(exhibit.place, found, "Check ballast_least, ballast_step and ballast_most.")
    bands, step = Axis.of("band", range(1, count + 1)), plan["ballast_step"]
    steps = Constant(np.arange(count), bands, called="steps")
    values = exhibit.computed(
        "ballast.value", "Ballast Value", (plan["ballast_least"] + steps * step) * g, WHOLE
    )

    # The size at which `ballast` reaches the edge is the root of a quadratic.
    edge, share, offset = values / g + step / 2, plan["ballast_share"], plan["ballast_offset"]
    middle = edge - share * offset - plan["ballast_factor"]
    size = (middle + Apply(functions.SQRT, middle**2 + 4 * share * offset * edge)) / (2 * share)
    last = Apply(functions.ROUNDUP, size * g, 0) - 1
    end = exhibit.computed("ballast.to", "Expected Losses To", last, WHOLE)
    return _starts(exhibit, "ballast", end, bands), end, values


def _starts(exhibit: Exhibit, table: str, end: Block, bands: Axis) -> Block:
    before = look_up(end, end.axes[0], bands, [None, *bands.keys[:-1]], otherwise=-1)
    return exhibit.computed(f"{table}.from", "Expected Losses From", before + 1, WHOLE)


def _in_band(expected: Expression, starts: Block, values: Block) -> Expression:
    return Apply(functions.LOOKUP_BAND, expected, starts, values, along=starts.axes[0])


METHOD = Method(EXPERIENCE_RATING, state)
