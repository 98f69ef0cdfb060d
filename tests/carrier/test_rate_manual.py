"""Rates and minimum premiums for companies, tiers and listed classes, all worked out by hand."""

import csv
import io

import pytest

from filing_builder import check
from filing_builder.compiler.filing import load

LOSS_COSTS = """\
class,current_loss_cost,loss_cost,basis,group,elr,d_ratio
0771,0.30,0.310,supplemental,other,-,-
0908,50.00,51.030,per capita,other,35.87,0.48
5645,8.00,8.125,,building,5.512,0.37
8810,0.08,0.074,,other,0.050,0.44
9088,A,A,,other,A,A
"""
COMPANIES = "companies: {east: East Mutual, west: West Mutual}"


@pytest.fixture
def rates(filing):
    """By default the multiplier is 1.250, the multiple 100, and the expense constant $160."""

    def made(keys="", multiplier="current: 1.250", places="rate_places: 3"):
        return filing(f"""
            loss_costs: {{proposed: lc.csv}}
            m: {{kind: loss_cost_multiplier, {multiplier}}}
            r: {{kind: rate_pages, expense_constant: 160, minimum_premium_multiple: 100,
              {places}{"," * bool(places and keys)} {keys}}}
        """).write("lc.csv", LOSS_COSTS)

    return made


def each(folder, name, keys):
    printed = folder.printed()
    return [printed[f"{name}.{key}"] for key in keys.split()]


def rates_csv(folder):
    filing = load(folder)
    [write] = next(each for each in filing.exhibits if each.name == "r").tables.values()
    return list(csv.DictReader(io.StringIO(write(filing.figures).decode("utf-8-sig"))))


@pytest.mark.parametrize(
    ("places", "current", "proposed"),
    [
        ("", "0.10", "0.09"),
        ("rate_places: 3", "0.100", "0.093"),  # 0.074 x 1.250 = 0.0925
        ("rate_places: {current: 2, proposed: 4}", "0.10", "0.0925"),
    ],
)
def test_the_places_of_a_rate(rates, places, current, proposed):
    assert each(rates(places=places), "r", "current_rate.8810 proposed_rate.8810") == [
        current,
        proposed,
    ]


def test_a_per_capita_rate_may_have_fewer_places(rates):
    folder = rates("per_capita_places: {current: 1, proposed: 0}")
    assert each(folder, "r.proposed_rate", "0908 5645") == ["64.000", "10.156"]  # 63.7875
    assert each(folder, "r", "current_rate.0908 proposed_minimum.0908") == ["62.500", "224"]
    assert each(rates(), "r.proposed_rate", "0908") == ["63.788"]


def test_a_minimum_premium_is_held_between_its_bounds(rates):
    bounds = "least_minimum_premium: {current: 0, proposed: 200}, maximum_minimum_premium: 1000"
    # Without them: 9.3 + 160, 63.788 + 160 and 1,015.6 + 160.
    assert each(rates(), "r.proposed_minimum", "8810 0908 5645") == ["169", "224", "1,176"]
    assert each(rates(bounds), "r.proposed_minimum", "8810 0908 5645") == ["200", "224", "1,000"]
    assert each(rates(bounds), "r.current_minimum", "8810") == ["170"]
    same = "least_minimum_premium: 160, maximum_minimum_premium: 160"
    assert each(rates(same), "r.proposed_minimum", "5645") == ["160"]


def test_a_per_capita_class_may_have_a_multiple(rates):
    assert each(rates("per_capita_multiple: 2.5"), "r.proposed_minimum", "0908 8810") == [
        "319",  # 63.788 x 2.5 + 160
        "169",
    ]


def test_a_minimum_premium_may_come_from_the_unrounded_rate(rates):
    def minimum(keys):
        folder = rates(keys, places="rate_places: 1")
        return folder.printed()["r.proposed_minimum.5645"]

    # 8.125 x 1.25 = 10.15625, which is printed as 10.2.
    assert (minimum(""), minimum("minimum_before_rounding: true")) == ("1,180", "1,176")


def test_loss_constants_go_into_the_minimum_premium(rates):
    folder = rates(
        "loss_constant: {current: 20, proposed: 30}, class_values: {908: {loss_constant: 0}}"
    )
    assert each(folder, "r.proposed_loss_constant", "0908 8810 9088") == ["0", "30", "30"]
    assert each(folder, "r.proposed_minimum", "0908 8810") == ["224", "199"]
    assert each(folder, "r.current_minimum", "8810") == ["190"]
    assert "r.proposed_loss_constant.0771" not in check(folder).figures
    assert (
        folder.values(settings={"r.proposed_loss_constant.8810": 40})["r.proposed_minimum.8810"]
        == 209
    )
    folder = rates("class_values: {proposed: {8810: {loss_constant: 15}}}")
    assert each(
        folder, "r", "proposed_minimum.8810 proposed_minimum.0908 current_minimum.8810"
    ) == [*("184", "224", "170")]


def test_a_minimum_premium_of_a_none_or_an_amount(rates):
    keys = "least_minimum_premium: 300, class_values: {current: old.csv, proposed: new.csv}"
    folder = rates(keys).write("old.csv", "class,minimum_premium\n8810,(a)\n")
    folder.write("new.csv", "Class,Name,Minimum Premium\n0908,Maid,100\n5645,,A\n8810,,None\n")
    rows = [
        (r["current_minimum_premium"], r["proposed_minimum_premium"]) for r in rates_csv(folder)
    ]
    assert rows == [("", ""), ("300", "100"), ("1160", "A"), ("A", ""), ("", "")]


def test_companies_tiers_and_groups_of_classes_combine(rates):
    multiplier = f"""{COMPANIES}, tiers: {{good: Good, fair: Fair}}, expenses: 20%,
        class_groups: {{building: Building, other: Other}}, current: {{good: 1, fair: 2}},
        modification: {{east: {{good: 0.8, fair: {{building: 1.2, other: 1}}}},
          west: {{building: 1.6, other: 2}}}}"""
    folder = rates(multiplier=multiplier.replace("\n", ""))
    sets = ["east.good", "east.fair", "west.good", "west.fair"]

    def of(name, last):
        return each(folder, name, " ".join(f"{keys}.{last}" for keys in sets))

    assert of("m.proposed", "building") == ["1.000", "1.500", "2.000", "2.000"]
    assert of("r.proposed_rate", "5645") == ["8.125", "12.188", "16.250", "16.250"]
    assert of("r.proposed_rate", "8810") == ["0.074", "0.093", "0.185", "0.185"]
    assert of("r.current_rate", "5645") == ["8.000", "16.000", "8.000", "16.000"]
    rows = [r for r in rates_csv(folder) if r["class"] == "5645"]
    assert [f"{r['company']}.{r['tier']}" for r in rows] == sets
    assert rows[1]["proposed_rate"] == "12.188"


def test_tier_factors_and_deviations_multiply_and_are_rounded_once(rates):
    keys = f"""{COMPANIES}, tiers: {{good: Good, fair: Fair}}, tier_factors: {{good: 0.9, fair: 1}},
        deviation: {{current: 1, proposed: {{east: 1.1, west: 0.8}}}}, class_values: listed.csv"""
    folder = rates(keys.replace("\n", ""))
    folder.write("listed.csv", "class,deviation,deviation_west\n0908,1.000,\n8810,1.5,0.6\n")
    # 8.125 x 1.25 x 0.9 x 1.1 = 10.0546875. From the rounded 10.156 it would be 10.054.
    names = (
        "east.good.5645 west.fair.5645 east.fair.0908 west.fair.0908 east.fair.8810 west.good.8810"
    )
    expected = ["10.055", "8.125", "63.788", "63.788", "0.139", "0.050"]
    assert each(folder, "r.proposed_rate", names) == expected
    assert each(folder, "r.current_rate", "east.fair.5645 west.fair.8810") == ["10.000", "0.060"]


def test_one_company_may_deviate_for_listed_classes(rates):
    folder = rates("class_values: {5645: {deviation: 0.8}}")
    assert each(folder, "r.proposed_rate", "5645 8810") == ["8.125", "0.093"]


def test_the_books_change_is_split_among_loss_costs_factors_and_the_rest(rates):
    keys = "deviation: {current: 1, proposed: 0.8}, loss_constant: {current: 10, proposed: 30}"
    folder = rates(keys, places="rate_places: {current: 2, proposed: 3}")
    folder.append("  i: {kind: premium_impact, book: book.csv}\n")
    values = folder.write(
        "book.csv", "policy,class,payroll\nP,8810,10000000\nQ,5645,100\n"
    ).values()
    # P's rate goes from 0.10 to 0.09 (0.0925), 0.07 (0.074) and 0.074, on 100,000 hundreds.
    # Q pays its minimum: 1,000 + 170, then 1,016 + 170, 813 + 170 and 812.5 + 190.
    assert (values["i.part.loss_costs"], values["i.part.multiplier"]) == (-1_000 + 16, -2_000 - 203)


BASE_RATES = f"""
    base_rates: {{proposed: base.csv, pad_codes: true}}
    r: {{kind: rate_pages, {COMPANIES}, deviation: {{east: 1.250, west: 0.713}},
      class_values: {{3146: {{deviation_west: 0.600}}}}, expense_constant: 250,
      minimum_premium_multiple: 237.5, maximum_minimum_premium: 750}}
"""


@pytest.fixture
def base_rates(filing):
    table = "class,base_rate,current_base_rate\n34,2.90,3.00\n3146,2.20,2.00\n"
    return filing(BASE_RATES).write("base.csv", table)


def test_a_group_may_file_its_own_base_rates(base_rates):
    assert each(base_rates, "r.proposed_rate", "east.0034 west.0034 west.3146") == [
        *("3.63", "2.07", "1.32")
    ]
    assert each(base_rates, "r.proposed_minimum", "east.0034 west.0034") == ["750", "742"]
    assert each(base_rates, "r.current_rate", "east.3146 west.3146") == ["2.50", "1.20"]
    assert each(base_rates, "base_rates.change", "3146") == ["+10.0%"]
    assert rates_csv(base_rates)[0]["proposed_base_rate"] == "2.90"
    assert check(base_rates).warnings == ()


def test_base_rates_need_no_deviation(filing):
    folder = filing("""
        base_rates: {proposed: {8810: {rate: 0.25}}}
        r: {kind: rate_pages, expense_constant: 0, minimum_premium_multiple: 100}
    """)
    assert each(folder, "r", "proposed_rate.8810 proposed_minimum.8810") == ["0.25", "25"]


def test_base_rates_beside_loss_costs_must_be_chosen(base_rates):
    base_rates.append("  loss_costs: {proposed: {'0034': {loss_cost: 1}, 3146: {loss_cost: 1}}}\n")
    base_rates.append("  loss_cost_multiplier: {selected: 2}\n")
    assert "Name the one to use" in base_rates.problems()
    base_rates.edit("kind: rate_pages", "kind: rate_pages, base_rates: base_rates")
    assert each(base_rates, "r.proposed_rate", "east.0034") == ["3.63"]
    base_rates.edit("base_rates: base_rates", "loss_costs: loss_costs")
    assert each(base_rates, "r.proposed_rate", "east.0034") == ["2.50"]
    base_rates.edit("loss_costs: loss_costs", "loss_costs: loss_costs, base_rates: base_rates")
    assert "they take no loss costs" in base_rates.problems()


def test_expected_loss_rates_are_carried_for_the_classes_that_have_them(rates):
    folder = rates("expected_loss_rates: elr.csv")
    folder.write("elr.csv", LOSS_COSTS + "9999,,,,,1.00,0.40\n")
    assert [(r["elr"], r["d_ratio"]) for r in rates_csv(folder)] == [
        *(("", ""), ("35.87", "0.48"), ("5.512", "0.37"), ("0.050", "0.44"), ("", ""))
    ]
    assert check(folder).warnings == ()
    assert (
        "No class has a number" in folder.write("elr.csv", "class,elr,d_ratio\n1,1,1\n").problems()
    )


@pytest.mark.parametrize(
    ("places", "loss_cost"), [("", "0.07"), (", loss_cost_places: 3", "0.074")]
)
def test_the_places_of_a_share_of_a_rate(filing, places, loss_cost):
    keys = f"proposed: {{8810: {{rate: 0.105}}}}, proposed_ratio: 0.7{places}"
    assert each(filing(f"loss_costs: {{{keys}}}"), "loss_costs.proposed", "8810") == [loss_cost]


@pytest.mark.parametrize(
    ("keys", "multiplier"),
    [
        ("", "1.429"),  # 1 / (0.70 x 1.05) = 1.361, and that x 1.05
        ("loading: 1.100,", "1.572"),  # 1.1 / 0.735 = 1.497, and that x 1.05 = 1.57185
        ("round_once: true,", "1.429"),  # 1.05 / 0.735. Times 0.95 in place of / 1.05 gives 1.425.
        ("round_once: true, loading: 1.100,", "1.571"),  # 1.155 / 0.735 = 1.5714
    ],
)
def test_the_loading_and_the_expense_constants(rates, keys, multiplier):
    formula = f"{keys} modification: 1.05, expenses: 30%, expense_constant_effect: 5%"
    assert each(rates(multiplier=formula), "m", "proposed") == [multiplier]


@pytest.mark.parametrize(
    ("changes", "total"),
    [
        ("loss_cost_change: -10%, other_changes: 5%", "+13.4%"),  # 1.2 x 0.9 x 1.05
        ("other_changes: 5%", "+26.0%"),
    ],
)
def test_the_changes_compound(rates, changes, total):
    folder = rates(multiplier=f"selected: 1.5, current: 1.25, {changes}")
    assert each(folder, "m", "change rate_change") == ["+20.0%", total]


def test_a_multiplier_that_is_continued_needs_no_formula(rates):
    folder = rates(multiplier="current: 1.2345")
    assert each(folder, "m", "proposed change") == ["1.2345", "0.0%"]
    assert {"m.formula", "m.rate_change"}.isdisjoint(check(folder).figures)
    assert folder.values(settings={"m.proposed": 2})["r.current_rate.5645"] == 9.876


def test_general_expense_is_set_against_earned_premium(filing):
    amounts = "commission: 100, other_acquisition: 50, general: 80, taxes: 30, other: 10"
    folder = filing(f"""
        e:
          kind: expense_provisions
          profit: 2%
          selected: {{other: 1.5%}}
          history:
            2028: {{written_premium: 1000, earned_premium: 800, {amounts}}}
            2029: {{written_premium: 1500, earned_premium: 1200, {amounts}}}
    """)
    names = "ratio.general.2028 average.general ratio.commission.2028 average.other total"
    # The total is 8.00 + 4.00 + 8.00 + 2.40 + 1.50 + 2.00.
    assert each(folder, "e", names) == ["10.00%", "8.00%", "10.00%", "0.80%", "25.90%"]


def test_the_rates_name_their_exhibits_where_there_are_several(filing):
    folder = filing("""
        a: {kind: loss_costs, proposed: {8810: {loss_cost: 1}}}
        b: {kind: loss_costs, proposed: {8810: {loss_cost: 2}}, source: Circular 7}
        small: {kind: premium_discount, layers: {0: {discount: 2%, premium_in_layer: 9}}}
        large: {kind: premium_discount, layers: {0: {discount: 5%, premium_in_layer: 9}}}
        low: {kind: expense_provisions, profit: 0%, selected: &e {commission: 15%,
          other_acquisition: 0%, general: 0%, taxes: 0%}}
        high: {kind: expense_provisions, profit: 30%, selected: *e}
        m: {kind: loss_cost_multiplier, selected: 1}
        n: {kind: loss_cost_multiplier, modification: 1, expense_provisions: high,
          premium_discount: large}
        r: {kind: rate_pages, loss_costs: b, loss_cost_multiplier: n, premium_discount: large,
          expense_constant: 0, minimum_premium_multiple: 1,
          rating_values: {Officers: "$4,400", Longshore: 52.5%, Factor: 1.54}}
    """)
    names = "proposed_rate.8810 value.officers value.longshore value.factor"
    assert each(folder, "r", names) == ["4.00", "$4,400", "52.5%", "1.54"]  # 2 / (0.95 - 0.45)
    assert load(folder).exhibits[1].pages[0].context["source_name"] == "Circular 7"


def test_each_rate_page_is_for_one_company_and_comparisons_are_support(rates):
    keys = f"{COMPANIES}, tiers: {{good: Good, fair: Fair}}, tier_factors: 1"
    pages = load(rates(keys)).exhibits[2].pages
    assert [(page.key, page.manual and tuple(page.manual)) for page in pages[:7]] == [
        ("r.rates.east.good", ("R", "east", "East Mutual")),
        ("r.rates.east.fair", ("R", "east", "East Mutual")),
        ("r.rates.west.good", ("R", "west", "West Mutual")),
        ("r.rates.west.fair", ("R", "west", "West Mutual")),
        ("r.values", ("RV", "", "")),
        ("r.basis", None),
        ("r.comparison.east.good", None),
    ]
    assert pages[0].title == "Rates and Minimum Premiums: Good"
    assert pages[0].listed_as == "Rates and Minimum Premiums: East Mutual, Good"


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"places": "rate_places: 5"}, "The number of places is `5`"),
        ({"places": "rate_places: {current: 2, propsed: 3}"}, "propsed is not a key"),
        ({"keys": "per_capita_places: 4"}, "has 4 places, but other rates have 3"),
        ({"keys": "least_minimum_premium: 501, maximum_minimum_premium: 500"}, "below the least"),
        ({"keys": "tier_factors: 0.9"}, "There are no tiers"),
        ({"keys": "tiers: {good: Good}"}, "The tiers have no factors"),
        ({"keys": "deviation: -10%"}, "write 0.9"),
        ({"keys": f"{COMPANIES}, deviation: {{east: 1}}"}, "leaves out west"),
        ({"keys": f"{COMPANIES}, tiers: {{east: E}}"}, "both a company and a tier"),
        ({"keys": COMPANIES, "multiplier": f"current: 1, {COMPANIES}"}, "already lists the comp"),
        ({"keys": f"{COMPANIES}, class_values: {{8810: {{deviation_wset: 1}}}}"}, "deviation_west"),
        ({"keys": "class_values: {8810: {deviation: A}}"}, "The deviation of class 8810 is `A`"),
        (
            {"keys": "class_values: {908: {deviation: 1}, '0908': {deviation: 2}}"},
            "is also on line",
        ),
        ({"keys": "rating_values: {'*': 1}"}, "is not a label"),
        ({"multiplier": "title: None"}, "modification is missing"),
        ({"multiplier": "current: 1, expenses: 20%"}, "modification is missing"),
        ({"multiplier": "selected: 1, other_changes: 1%"}, "needs the current multiplier"),
        (
            {"multiplier": "modification: 1, average_discount: {east: {good: 0.9}}"},
            "0.9 is a factor",
        ),
    ],
)
def test_what_cannot_be_right_is_refused(rates, given, message):
    assert message in rates(**given).problems()


def test_places_for_loss_costs_that_are_typed_are_refused(rates):
    assert "used as typed" in rates().edit("lc.csv", "lc.csv, loss_cost_places: 3").problems()


@pytest.mark.parametrize(
    ("keys", "columns"),
    [
        ("loss_constant: 30", 3),
        ("expected_loss_rates: lc.csv", 3),
        ("loss_constant: 30, expected_loss_rates: lc.csv", 2),
    ],
)
def test_a_page_with_every_column_has_fewer_classes_across(rates, keys, columns):
    assert len(load(rates(keys)).exhibits[2].pages[0].context["table"][0]) == columns


def test_the_basis_lists_the_deviations_of_either_edition(rates):
    current, proposed = (
        "{8810: {deviation_west: 0.9}}",
        "{5645: {deviation_west: 2, loss_constant: 1}}",
    )
    folder = rates(f"{COMPANIES}, class_values: {{current: {current}, proposed: {proposed}}}")
    [basis] = [page for page in load(folder).exhibits[2].pages if page.key == "r.basis"]
    assert basis.context["exceptions"] == [
        ("deviation_west", "Deviation, West Mutual", [("5645", "5645"), ("8810", "8810")])
    ]


@pytest.mark.parametrize(
    ("companies", "keys", "in_rows", "landscape", "headlines"),
    [
        ("abcde", "modification: 1, expenses: 20%", False, False, 5),
        ("abcdef", "modification: 1, expenses: 20%", True, True, 6),
        ("abc", "current: 1, tiers: {x: X, y: Y}", True, False, 0),
    ],
)
def test_many_multipliers_take_a_row_each(filing, companies, keys, in_rows, landscape, headlines):
    listed = ", ".join(f"{key}: {key.upper()}" for key in companies)
    [exhibit] = load(filing(f"loss_cost_multiplier: {{companies: {{{listed}}}, {keys}}}")).exhibits
    [page] = exhibit.pages
    assert (page.context["in_rows"], page.landscape) == (in_rows, landscape)
    assert len(exhibit.headlines) == headlines


def test_the_books_steps_take_the_minimum_before_rounding_too(rates):
    folder = rates("minimum_before_rounding: true", places="rate_places: 1")
    folder.append("  i: {kind: premium_impact, book: book.csv}\n")
    values = folder.write("book.csv", "policy,class,payroll\nQ,5645,100\n").values()
    assert (values["i.part.loss_costs"], values["i.part.other"]) == (1_176 - 1_160, 0)
