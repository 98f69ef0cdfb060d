"""The values of a retrospective rating plan: excess loss premium factors and expense ratios."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.handoffs import Discounts
from filing_builder.exhibits.carrier.listing import stated
from filing_builder.exhibits.carrier.manual_pages import manual_page, other_values
from filing_builder.exhibits.carrier.plans.hazard_tables import by_hazard_group
from filing_builder.exhibits.carrier.plans.keys import RETROSPECTIVE_RATING, RetrospectiveRating
from filing_builder.figures import functions
from filing_builder.figures.failures import place_of
from filing_builder.figures.figures import Figures
from filing_builder.figures.formats import THREE_PLACES, WHOLE
from filing_builder.figures.formula_tree import Apply, Block, Cell, Constant, Expression
from filing_builder.figures.formulas import blank, look_up, pick, previous, rounded, running, when
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse
from filing_builder.values.axis import Array, Axis

TAX_MULTIPLIER = Unit("a tax multiplier", THREE_PLACES, low=1, high=2)
CONVERSION = Unit("a conversion factor", THREE_PLACES, low=0.1, high=3)
STEP = 0.001  # between two expense ratios
# How many bands are needed is known only once the discounts are computed. The others are blank.
BANDS = Axis.of("band", range(1, 201))
BASES = {"": "", "_with_alae": " with ALAE"}


def state(exhibit: Exhibit, spec: RetrospectiveRating) -> None:
    tax = exhibit.input("tax_multiplier", "Tax Multiplier", spec.tax_multiplier, TAX_MULTIPLIER)
    discounts = exhibit.built_on(Discounts, spec.premium_discount)
    net = _net_discounts(exhibit, spec, discounts.proposed.discount, tax)
    # The smallest risk has no discount. Each band's ratio is a step below the one before.
    is_reached = pick(net, layer=net.axes[0].keys[-1]) > _steps(-0.5, "least average discount")
    start = _bands(exhibit, discounts.proposed.start, net, is_reached)
    saved = _steps(0, "average discount")
    for ending, name, label in (
        ("", "expense_ratio", "Expense Ratio"),
        ("_with_alae", "expense_ratio_without_alae", "Expense Ratio without ALAE"),
    ):
        if typed := getattr(spec, key := f"expected_loss_ratio{ending}"):
            losses = exhibit.input(key, f"Expected Loss Ratio{BASES[ending]}", typed, units.PART)
            ratio = when(is_reached, rounded(1 / tax - losses, 3) - saved, blank())
            _is_not_negative(exhibit, losses, exhibit.computed(name, label, ratio, THREE_PLACES))
    factors = _excess_factors(exhibit, spec)

    page, bands = manual_page(exhibit, spec, "RR"), list[str]()
    others, names = other_values(exhibit, spec.values), stated(exhibit)
    exhibit.page(
        "page",
        manual=page,
        bands=bands,
        discounts=discounts.name,
        other_values=others,
        stated=names,
    )
    if factors:
        title, (amounts, groups) = (
            "Excess Loss Premium Factors",
            (a.rows() for a in factors[0].axes),
        )
        exhibit.page(
            "excess", title, manual=page, amounts=amounts, hazard_groups=groups, stated=names
        )
        exhibit.page(
            "basis", f"Basis of the {title}", amounts=amounts, hazard_groups=groups, stated=names
        )

    def find_bands(figures: Figures) -> None:
        bands.extend(BANDS.keys[each.at[0]] for each in start.cells() if not figures.is_blank(each))

    exhibit.once_computed.append(find_bands)


def _net_discounts(
    exhibit: Exhibit, spec: RetrospectiveRating, discount: Block, tax: Block
) -> Block:
    name, label, [layers] = "net_discount", "Discount Net of Tax", discount.axes
    if (typed := spec.net_discounts) is None:
        net = exhibit.computed(name, label, discount / tax, units.TENTHS)
    elif len(typed) == len(layers):
        net = exhibit.numbered_inputs(name, label, typed, units.DISCOUNT, layers.name)
    else:
        found = f"There are {len(typed)} net discounts, and {len(layers)} layers of discount."
        raise refuse(spec.place, found, "Give one for each layer, starting with 0%.")

    def check(values: Array) -> None:
        most = (len(BANDS) - 1) * STEP
        if values[0] != 0 or (np.diff(values) < 0).any() or values[-1] > most:
            shown = ", ".join(net.format.texts(values))
            found = f"The expense ratios cannot be tabled for net discounts of {shown}."
            remedy = f"They must start at 0%, never fall, and go no higher than {most:.1%}."
            raise refuse(place_of(Cell(net, (0,))), found, remedy)

    exhibit.require(net, check)
    return net


def _steps(more: float, called: str) -> Expression:
    return Constant(((np.arange(len(BANDS)) + more) * STEP).round(4), BANDS, called=called)


def _bands(exhibit: Exhibit, layer_start: Block, net: Block, is_reached: Expression) -> Block:
    """A band ends where the average net discount reaches the next half step. Returns the starts.

    Within a layer, the discount on a premium P is the layer's rate x P, less a fixed amount for
    the lower rates of the layers below. So the average is d where P = that amount / (rate - d).
    Since the rates rise, the layer in which that happens is the one that gives the least P.
    """
    [layers] = net.axes
    shortfall = running((net - previous(net, layers)) * layer_start, layers)
    edge = _steps(0.5, "greatest average discount")
    reached: Expression = when(net > edge, shortfall / (net - edge), blank())
    end = exhibit.computed("to", "Premium To", Apply(functions.MIN, reached, along=layers), WHOLE)
    before = look_up(end, BANDS, BANDS, [None, *BANDS.keys[:-1]], otherwise=-1)
    return exhibit.computed("from", "Premium From", when(is_reached, before + 1, blank()), WHOLE)


def _is_not_negative(exhibit: Exhibit, losses: Block, ratio: Block) -> None:
    def check(values: Array) -> None:
        if (values < 0).any():
            found = "The expected loss ratio, taxes and the discount leave nothing for expenses."
            raise refuse(losses.place_at(()), found, "Check it and the tax multiplier.")

    exhibit.require(ratio, check)


def _excess_factors(exhibit: Exhibit, spec: RetrospectiveRating) -> list[Block]:
    """A premium factor is the bureau's pure premium factor times the conversion factor."""
    sources = {end: source for end in BASES if (source := getattr(spec, f"excess_factors{end}"))}
    if bool(sources) != (spec.conversion_factor is not None):
        raise refuse(spec.place, "excess_factors and conversion_factor go together.", "Give both.")
    if spec.conversion_factor is None:
        return []
    conversion = exhibit.input(
        "conversion_factor", "Conversion Factor", spec.conversion_factor, CONVERSION
    )
    factors: list[Block] = []
    for ending, source in sources.items():
        name, label = f"pure_premium_factor{ending}", f"Pure Premium Factor{BASES[ending]}"
        pure = by_hazard_group(exhibit, name, label, source, "limit", units.PART)
        if factors and pure.axes != factors[0].axes:
            found = "The two tables of excess factors differ in their limits or hazard groups."
            raise refuse(source.place, found, "Give both the same rows and columns.")
        name, label = f"excess_factor{ending}", f"Excess Loss Premium Factor{BASES[ending]}"
        factors.append(exhibit.computed(name, label, pure * conversion, THREE_PLACES))
    return factors


METHOD = Method(RETROSPECTIVE_RATING, state)
