"""The premium discount of each layer of standard premium, and its average effect.

The discounts follow the example in Werner and Modlin's Basic Ratemaking. The average is ours.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.carrier.handoffs import BookPremium, Discounts, Layers
from filing_builder.exhibits.carrier.listing import stated
from filing_builder.exhibits.carrier.multiplier import checks, tables
from filing_builder.exhibits.carrier.multiplier.keys import PREMIUM_DISCOUNT, PremiumDiscount
from filing_builder.exhibits.carrier.units import DISCOUNT, DOLLARS_AND_CENTS, PROFIT, TENTHS
from filing_builder.figures import units
from filing_builder.figures.formats import DOLLARS, PERCENTAGE, WHOLE
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import (
    greatest,
    look_up,
    pick,
    sum_by,
    total,
    weighted_average,
)
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed


def state(exhibit: Exhibit, spec: PremiumDiscount) -> Discounts:
    column, rows = exhibit.line, tables.proposed_layers(spec.layers, exhibit.draft.problems)
    [layers], table = rows.axes, rows.table
    checks.layers_have_their_columns(spec, table)

    start = column("1").read("from", "Standard Premium From", rows, "from", units.DOLLARS)
    if table.has("discount"):
        discount = column("2").read("discount", "Discount", rows, "discount", DISCOUNT)
    else:
        discount = _discount_from_expenses(exhibit, spec, rows)
    proposed = Layers(start, discount)
    checks.layers_are_in_order(exhibit, proposed)

    # The average discount is weighted by the standard premium that lies within each layer.
    number, average = str(int(discount.line) + 1), None
    from_book = not table.has("premium_in_layer") and not table.has("premium")
    if not from_book or exhibit.draft.of_kind(BookPremium.kind):
        premium = _premium_in_layer(exhibit, spec, rows, start, number)
        column(number).computed(
            "premium_in_layer.total", premium.label, total(premium, layers), premium.format
        )
        average = exhibit.computed(
            "average",
            "Average Premium Discount",
            weighted_average(discount, premium, layers),
            PERCENTAGE,
        )
    if spec.example:
        _example(exhibit, spec.example, proposed)

    current = _current(exhibit, spec, rows)
    exhibit.page(
        "page", stated=stated(exhibit), from_book=from_book, unchanged=spec.current is None
    )
    return Discounts(exhibit.name, exhibit.place, current, proposed, average, from_book)


def _discount_from_expenses(exhibit: Exhibit, spec: PremiumDiscount, rows: Rows) -> Block:
    """A layer saves expense against the first, and so saves the taxes and profit on that too."""
    column = exhibit.line

    def provision(number: str, name: str, label: str, typed: Typed | None, unit: Unit) -> Block:
        if typed is None:
            return column(number).read(name, label, rows, name, unit)
        return column(number).input(name, label, typed, unit, *rows.axes)

    production = provision("2", "production", "Production Expense", None, units.PROVISION)
    general = provision("3", "general", "General Expense", None, units.PROVISION)
    taxes = provision("4", "taxes", "Taxes", spec.taxes, units.PROVISION)
    profit = provision("5", "profit", "Profit", spec.profit, PROFIT)
    expense = production + general
    saving = column("6").computed(
        "saving", "Expense Saved", pick(expense, layer="1") - expense, PERCENTAGE
    )
    return column("7").computed("discount", "Discount", saving / (1 - taxes - profit), TENTHS)


def _premium_in_layer(
    exhibit: Exhibit, spec: PremiumDiscount, rows: Rows, start: Block, number: str
) -> Block:
    name, label, [layers] = "premium_in_layer", "Standard Premium within the Layer", rows.axes
    if rows.table.has(name):
        return exhibit.line(number).read(name, label, rows, name, units.AMOUNT)

    if rows.table.has("premium"):
        # The premium above a layer's start is that of all larger policies, less the start for each.
        policies = exhibit.read("policies", "Policies", rows, "policies", units.AMOUNT)
        premium = exhibit.read("premium", "Standard Premium", rows, "premium", units.AMOUNT)
        checks.premium_fits_its_size(exhibit, start, policies, premium)
        larger = [layers.keys[row:] for row in range(len(layers))]
        all_premium, count = (sum_by(each, layers, layers, larger) for each in (premium, policies))
        above = all_premium - start * count
        return exhibit.line(number).computed(name, label, _less_the_next(above), WHOLE)

    def of_this_table(book: BookPremium) -> Expression:
        if exhibit.name not in book.by_layer:
            found = "The book of policies is not rated with this premium discount table."
            raise refuse(spec.layers.place, found, "Add a column premium_in_layer.")
        return book.by_layer[exhibit.name]

    in_book = exhibit.link(BookPremium, spec.premium_impact).figures(of_this_table, layers)
    return exhibit.line(number).computed(name, label, in_book, WHOLE)


def _less_the_next(above: Expression) -> Expression:
    """The premium within a layer is that above its start, less that above the next one's."""
    layers = above.axis("layer")
    return above - look_up(above, layers, layers, [*layers.keys[1:], None])


def _example(exhibit: Exhibit, typed: Typed, table: Layers) -> None:
    [layers] = table.start.axes
    premium = exhibit.input("example.premium", "Standard Premium", typed, units.DOLLARS)
    within = exhibit.computed(
        "example.within",
        "Premium within the Layer",
        _less_the_next(greatest(premium - table.start, 0)),
        DOLLARS,
    )
    amount = exhibit.computed(
        "example.amount", "Amount of Discount", within * table.discount, DOLLARS_AND_CENTS
    )
    discount = exhibit.computed(
        "example.discount", "Premium Discount", total(amount, layers), DOLLARS_AND_CENTS
    )
    exhibit.computed(
        "example.net", "Premium after the Discount", premium - discount, DOLLARS_AND_CENTS
    )


def _current(exhibit: Exhibit, spec: PremiumDiscount, rows: Rows) -> Layers | None:
    """An unchanged table is read again, so that `--set` can change the proposed one alone."""
    if spec.current is not None:
        rows = tables.current_layers(spec.current, exhibit.draft.problems)
    elif not rows.table.has("discount"):
        return None
    current = Layers(
        exhibit.read("current.from", "Standard Premium From", rows, "from", units.DOLLARS),
        exhibit.read("current.discount", "Current Discount", rows, "discount", DISCOUNT),
    )
    if spec.current is not None:
        checks.layers_are_in_order(exhibit, current)
    return current


METHOD = Method(PREMIUM_DISCOUNT, state)
