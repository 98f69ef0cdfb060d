"""The warnings about a carrier's loss costs, multiplier and rates."""

import pytest

from filing_builder import check
from filing_builder.problems.catalog import manual
from tests.warnings.cases import case

RATES = """
loss_cost_multiplier: {selected: 1.250, current: 1.250}
rate_pages: {expense_constant: 0, minimum_premium_multiple: 100%s}
"""


@pytest.fixture
def loss_costs(filing):
    def made(table, keys="", more=""):
        return filing(f"loss_costs: {{proposed: new.csv{keys}}}\n{more}").write("new.csv", table)

    return made


def names(folder):
    return [warning.name for warning in check(folder).warnings]


@case(manual.RATES_AS_LOSS_COSTS)
def test_rates_without_their_ratio(slip, loss_costs):
    return loss_costs("class,proposed_rate\n8810,0.20\n", "" if slip else ", proposed_ratio: 1")


@case(manual.CURRENT_LOSS_COSTS)
def test_a_current_table_of_another_year(slip, loss_costs):
    folder = loss_costs("class,loss_cost,current_loss_cost\n8810,0.20,0.21\n", ", current: old.csv")
    return folder.write("old.csv", f"class,loss_cost\n8810,{'0.22' if slip else '0.210'}\n")


@case(manual.NO_LOSS_COST)
def test_a_class_with_neither_loss_cost(slip, loss_costs):
    return loss_costs(f"class,loss_cost\n8810,0.20\n9088,{'' if slip else 'A'}\n")


@case(manual.UNKNOWN_CLASS)
def test_details_of_a_mistyped_class(slip, loss_costs):
    code = 8801 if slip else 8810
    return loss_costs("class,loss_cost\n8810,0.20\n", f", classes: {{{code}: {{name: Office}}}}")


def test_a_mistyped_class_among_the_class_values(loss_costs):
    more = RATES % ", class_values: {8801: {deviation: 0.9}}"
    assert names(loss_costs("class,loss_cost\n8810,0.20\n", more=more)) == ["unknown-class/8801"]


def withdrawing(loss_costs, count, of):
    rows = (f"{1000 + n},1.{n:02},{'' if n < count else f'1.{n:02}'}\n" for n in range(of))
    return loss_costs("class,current_loss_cost,loss_cost\n" + "".join(rows))


@case(manual.MANY_WITHDRAWN)
def test_four_classes_withdrawn(slip, loss_costs):
    return withdrawing(loss_costs, 3 + slip, of=10)


@case(manual.MANY_WITHDRAWN)
def test_over_a_tenth_withdrawn(slip, loss_costs):
    return withdrawing(loss_costs, 5 + slip, of=50)


@case(manual.LOSS_COST_CHANGE)
def test_a_loss_cost_that_more_than_doubles(slip, loss_costs):
    return loss_costs(f"class,current_loss_cost,loss_cost\n5645,10.00,{20.01 if slip else 20}\n")


@case(manual.LOSS_COST_CHANGE)
def test_a_loss_cost_that_falls_by_over_60_percent(slip, loss_costs):
    return loss_costs(f"class,current_loss_cost,loss_cost\n5645,10.00,{3.99 if slip else 4}\n")


@case(manual.LARGE_LOSS_COST)
def test_a_loss_cost_that_takes_the_whole_payroll(slip, loss_costs):
    return loss_costs(f"class,loss_cost\n5645,{100 if slip else 99.99}\n")


@case(manual.LARGE_LOSS_COST)
def test_a_large_loss_cost_that_is_not_per_capita(slip, loss_costs):
    return loss_costs(f"class,loss_cost,basis\n0912,175,{'' if slip else 'per capita'}\n")


@pytest.mark.parametrize(
    ("accepted", "left"),
    [
        ([], ["large-loss-cost/0908"]),
        (["large-loss-cost"], []),
        (["not-per-capita"], ["large-loss-cost/0908"]),
        (["large-loss-cost", "not-per-capita"], []),
    ],
)
def test_a_per_capita_class_with_no_basis_has_one_warning(accepted, left, loss_costs):
    entries = ", ".join(f"{{warning: {kind}/0908, reason: It is so.}}" for kind in accepted)
    folder = loss_costs("class,loss_cost\n0908,138\n").append(f"accepted_warnings: [{entries}]\n")
    assert names(folder) == left


@case(manual.RATE_PLACES)
def test_loss_costs_with_three_decimals(slip, loss_costs):
    return loss_costs(f"class,loss_cost\n8810,{'0.074' if slip else '0.070'}\n", more=RATES % "")


@pytest.mark.parametrize(
    ("places", "editions"),
    [
        ("", ["proposed", "current"]),
        (", rate_places: {proposed: 3}", ["current"]),
        (", rate_places: 2", []),
    ],
)
def test_each_edition_needs_its_places(places, editions, loss_costs):
    table = "class,current_loss_cost,loss_cost\n8810,0.078,0.074\n"
    found = names(loss_costs(table, more=RATES % places))
    assert sorted(found) == sorted(f"rate-places/rate_pages.{each}" for each in editions)


@case(manual.RATE_PLACES)
def test_a_share_of_rates_with_three_decimals(slip, loss_costs):
    keys = ", proposed_ratio: 0.7" + ", loss_cost_places: 3" * (not slip)
    return loss_costs("class,proposed_rate\n8810,0.105\n", keys)


@case(manual.NOT_PER_CAPITA)
def test_household_workers_on_payroll(slip, loss_costs):
    return loss_costs(f"class,loss_cost,basis\n0908,88,{'payroll' if slip else 'per capita'}\n")


@case(manual.NOT_PER_CAPITA)
def test_a_footnote_that_says_per_capita(slip, loss_costs):
    text = "It is per capita." if slip else "See the rules."
    return loss_costs("class,loss_cost\n0909R,88\n", f", footnotes: {{R: {text}}}")


@case(manual.NO_COMPANION)
def test_a_footnote_that_speaks_of_a_companion(slip, loss_costs):
    table = f"class,loss_cost,companion\n0771,0.3,\n4771N,2,{'' if slip else '0771'}\n"
    return loss_costs(table, ", footnotes: {N: It has a non-ratable element.}")


@case(manual.NO_COMPANION)
def test_a_companion_that_is_withdrawn(slip, loss_costs):
    heads = "class,current_loss_cost,loss_cost,companion"
    return loss_costs(f"{heads}\n0771,0.3,{'' if slip else 0.3},\n4771,2,2,0771\n")


@case(manual.CODE_WITH_LETTERS)
def test_a_mark_without_its_footnote(slip, loss_costs):
    keys = ", current: old.csv" + ", footnotes: {X: See the rules.}" * (not slip)
    folder = loss_costs("class,loss_cost\n8810X,0.20\n", keys)
    return folder.write("old.csv", "class,loss_cost\n8810,0.20\n")


@case(manual.SMALL_EXPENSES)
def test_expenses_in_another_unit(slip, filing):
    year = f"premium: 10000, commission: {499 if slip else 500}, other_acquisition: 0, general: 0"
    return filing(f"expense_provisions: {{profit: 2%, history: {{2029: {{{year}, taxes: 0}}}}}}")


@case(manual.FALLING_DISCOUNT)
def test_a_discount_given_as_a_step(slip, filing):
    return filing(f"premium_discount: {{layers: {{0: 0%, 5000: 5%, 9000: {4.9 if slip else 5}%}}}}")


@pytest.mark.parametrize(("near", "far"), [("2.300", "2.301"), ("1.700", "1.699")])
@case(manual.SELECTED_MULTIPLIER)
def test_a_selection_far_from_the_formula(slip, near, far, filing):
    keys = f"modification: 1, expenses: 50%, selected: {far if slip else near}"
    return filing(f"loss_cost_multiplier: {{{keys}}}")
