"""The figures of the premium impact and the edges of its groups, on books worked by hand."""

from decimal import Decimal

import pytest

from filing_builder import check
from filing_builder.compiler.filing import load

# With a multiplier of 1, these are the rates.
LOSS_COSTS = """\
class,current_loss_cost,loss_cost,basis,companion
0771,0.50,0.60,supplemental,
0908,50,60,per capita,
1111,2.00,2.50,,
2222,1.00,0.80,,
3333,1.00,1.00,,
4771,3.00,3.00,,0771
5555,1.00,7.00,,
6666,0,1.00,,
9088,A,A,,
"""
OF_THE_MANUAL = "standard premium, expense constant, minimum premium"


@pytest.fixture
def book(filing):
    """`rows` are apart by spaces. By default there is no constant and no minimum premium."""

    def made(rows, keys="", heads="", more="", constant="0", multiple="0", multiplier=""):
        folder = filing(f"""
            loss_costs: {{proposed: costs.csv}}
            loss_cost_multiplier: {{current: 1, {multiplier}}}
            rate_pages: {{expense_constant: {constant}, minimum_premium_multiple: {multiple}}}
            i: {{kind: premium_impact, book: book.csv, {keys}}}
            {more}
        """).write("costs.csv", LOSS_COSTS)
        return folder.write("book.csv", "\n".join([f"policy,class,payroll{heads}", *rows.split()]))

    return made


def under(values, name):
    """The figures that are not zero or blank, by the rest of their names."""
    found = values.all().items()
    return {n.removeprefix(f"{name}."): v for n, v in found if n.startswith(f"{name}.") and v}


def context(folder, key):
    pages = (page for exhibit in load(folder).exhibits for page in exhibit.pages)
    return next(page.context for page in pages if page.key == key)


def warned(folder, kind):
    return [each.found for each in check(folder).warnings if each.name.startswith(kind)]


@pytest.fixture
def five(book):
    """Policy  Manual    Standard  Discount  Premium   Manual    Standard  Discount  Premium  Capped
    A       2,468.50  2,221.65    122.17    2,209   3,085.63  2,777.07    177.71    2,729   2,429
    B          10.00     10.00                210       8.00      8.00                210     210
    C       5,000.00  5,000.00    400.00    4,710   4,000.00  4,000.00    300.00    3,830   4,004
    D         700.00    700.00                810     720.00    720.00                850     850
    E         150.00    150.00                260     180.00    180.00                310     286
    """
    return book(
        "A,1111,123425,0.9 B,2222,1000, C,2222,500000, D,4771,20000, E,0908,3,",
        "largest_increase: 10%, largest_decrease: 15%, fewest_policies: 1",
        ",experience_mod",
        "d: {kind: premium_discount, layers: {0: 0%, 1000: 10%}}",
        constant="{current: 100, proposed: 120}, loss_constant: 10",
        multiple="100",
    )


def test_the_impact_of_five_policies(five):
    expected = {
        **{"current_premium": "$8,199", "proposed_premium": "$7,779"},
        **{"premium_change": "-$420", "change": "-5.12%"},
        **{"increases": "3", "decreases": "1", "affected": "4", "capped": "3"},
        **{"largest_change": "+10.00%", "smallest_change": "-14.99%"},
        **{"before_caps.premium": "$7,929", "before_caps.change": "-3.29%"},
        **{"before_caps.largest_change": "+23.54%", "before_caps.smallest_change": "-18.68%"},
        # The loss costs alone give 2,709 + 190 + 3,810 + 830 + 290.
        **{"part.loss_costs": "-$370", "part.other": "+$100", "part.caps": "-$150"},
        **{"effect.loss_costs": "-4.51%", "effect.other": "+1.22%", "effect.caps": "-1.83%"},
        **{"by_size.share.from_0": "60.0%", "by_size.change.from_0": "+5.2%"},  # 1,346 / 1,280
        **{"by_size.largest_change.from_0": "+10.0%", "by_size.smallest_change.from_0": "0.0%"},
        **{"by_size.smallest_change.from_1000": "-15.0%", "by_size.largest_change.from_5000": ""},
        **{"by_class.payroll": "644,425", "by_class.exposure.0908": "3"},
        **{"by_class.proposed.4771": "$720.00", "by_class.change.2222": "-20.0%"},
        **{"by_class.proposed.total": "$7,993.63", "by_class.change.total": "-4.0%"},
    }
    printed = five.printed()
    assert {name: printed[f"i.{name}"] for name in expected} == expected


def test_five_policies_from_manual_to_written_premium(five):
    values = five.values()
    assert under(values, "i.current") == {
        **{"manual": 8_328.50, "modifications": -246.85, "standard": 8_081.65, "discount": 522.17},
        **{"loss_constants": 50, "constants": 500, "minimums": 89.52},
        "constant_effect": 0.0780,  # 589.52 / 7,559.48
    }
    assert under(values, "i.proposed") == {
        **{"manual": 7_993.63, "modifications": -308.56, "standard": 7_685.07, "discount": 477.71},
        **{"loss_constants": 50, "constants": 600, "minimums": 71.64},
        "constant_effect": 0.0932,  # 671.64 / 7,207.36
    }
    assert under(values, "d.premium_in_layer") == {"1": 2_860, "2": 5_222, "total": 8_082}
    assert values["d.average"] == 0.0646


def test_the_effect_of_the_constants_in_a_declared_order_is_net_of_the_discount(five):
    order = "standard premium, premium discount, loss constant, expense constant, minimum premium"
    five.append(f"  premium_algorithm: {{order: [{{name: M, factor: experience_mod}}, {order}]}}")
    values = five.values()
    assert (values["i.current.minimums"], values["i.current.rounding"]) == (90, -0.48)
    assert values["i.current.constant_effect"] == 0.0780  # 590 / 7,559.48


def test_the_pages_and_the_size_of_five_policies(five):
    impact = load(five).exhibits[3]
    assert impact.vintages["book"] == "has 5 policies and a total exposure of 644,428"
    pages = [page.key for page in impact.pages]
    assert pages[1:3] == ["i.spread_before_caps", "i.spread"]
    classes = context(five, "i.classes")
    assert (classes["last"], classes["combined"]) == ("4771", False)


def test_totals_in_whole_dollars_carry_their_cents(book):
    values = book("A,3333,10049,0.5", "whole_dollars: true", ",experience_mod").values()
    assert values["i.by_class.current.total"] == 100.49
    assert values["i.current.modifications"] == -50.24  # 50.245 rounds up.


@pytest.mark.parametrize(("payroll", "within"), [(10_049, 100), (10_050, 101)])
def test_the_premium_within_a_layer_is_to_the_nearest_dollar(book, payroll, within):
    folder = book(f"A,3333,{payroll}", more="premium_discount: {layers: {0: 0%, 1000: 10%}}")
    assert folder.values()["i.by_layer.1"] == within


def test_a_policy_with_no_current_premium_has_no_percentage_change(book):
    """A goes from $0 to $50, B from $1 to $7, C from $100 to $80, and D pays nothing."""
    keys = "threshold: 10%, largest_increase: 900%, bands: [-20%, 500%], fewest_policies: 1"
    values = book("A,6666,5000 B,5555,100 C,2222,10000 D,3333,0", keys).values()
    assert values["i.proposed_premium"] == 137
    assert (values["i.largest_change"], values["i.by_size.largest_change.from_0"]) == (6, 6)
    assert under(values, "i.by_band.current") == {"down_20": 100, "highest": 1, "total": 101}
    assert under(values, "i.by_band.proposed") == {"down_20": 80, "highest": 57, "total": 137}
    assert under(values, "i.beyond.policies") == {"increases": 1, "decreases": 1}
    assert values["i.beyond.by_size.change.from_0.increases"] == 6
    assert values["i.beyond.by_size.change.from_1000.increases"] is None
    assert values["i.beyond.by_size.share.from_1000.increases"] is None
    assert values["i.beyond.by_class.share.5555.increases"] == 1
    assert values["i.beyond.by_class.in_force.3333"] is None
    assert values["i.beyond.by_class.policies.3333.increases"] is None
    assert values["i.by_class.change.5555"] == 6
    assert values["i.by_class.change.6666"] is None


def test_a_company_with_one_dollar_of_premium(book):
    companies = "companies: {a: A, b: B}"
    folder = book(
        "A,5555,100,a B,3333,100,b", "", ",company", "rate_information: {}", multiplier=companies
    )
    values = folder.values()
    assert values["rate_information.rate_impact.a"] == 6
    assert [values[f"rate_information.policyholders.{each}"] for each in "ab"] == [1, 0]


def test_a_hundredth_of_a_percent_decides_the_band(book):
    """The expense constant rises by $1, or falls by it, on $10,000 and on $9,999."""

    def bands(constant, rows):
        folder = book(rows, "bands: [-0.01%, 0%, 0.01%]", constant=constant)
        return under(folder.values(), "i.by_band.current")

    assert bands("{current: 0, proposed: 1}", "A,3333,1000000 B,3333,999900") == {
        **{"up_0_01": 10_000, "highest": 9_999, "total": 19_999}
    }
    assert bands("{current: 1, proposed: 0}", "A,3333,999900 B,3333,999800") == {
        **{"down_0_01": 10_000, "lowest": 9_999, "total": 19_999}
    }


@pytest.mark.parametrize(
    ("keys", "first", "last", "count"),
    [
        ("band_width: 1%", "down_99", "up_100", 99 + 100),
        ("band_width: 50%", "down_50", "up_500", 1 + 10),
        ("band_width: 23.81%", "down_95_24", "up_476_2", 4 + 20),  # The next is 500.01%.
        ("bands: [-5%, 0%, 5%]", "down_5", "up_5", 2),
    ],
)
def test_how_far_the_bands_run(book, keys, first, last, count):
    names = book("A,3333,100", keys).values().all()
    bands = [n.rpartition(".")[2] for n in names if n.startswith("i.by_band.share.")]
    assert (bands[:2], bands[-2:]) == (["lowest", first], [last, "highest"])
    assert len(bands) == count + 3


def test_there_may_be_24_sizes(book):
    folder = book("A,3333,100", f"sizes: {list(range(24))}")
    values = folder.values()
    assert under(values, "i.by_size.policies") == {"from_1": 1, "total": 1}
    assert values["i.by_size.policies.from_0"] == 0
    assert "24 is the most that fit" in folder.edit("23]", "23, 24]").problems()


def test_the_least_step_in_a_modification_decides_its_group(book):
    factors = ["0.8999999", "0.9", "0.9999999", "1", "1.0000001", "1.1", "1.1000001"]
    factors = [f"{each}," for each in factors] + ["0.4,2.5"]
    rows = " ".join(f"P{n},3333,50000,{factor}" for n, factor in enumerate(factors))
    values = book(rows, "threshold: 10%", ",experience_mod,schedule_mod").values()
    assert under(values, "i.beyond.by_modification.in_force") == {
        **{"large_credit": 1, "credit": 2, "none": 2, "debit": 2, "large_debit": 1}
    }


def test_a_modification_and_an_a_rate_are_read_to_seven_places(book):
    rows = "A,3333,1000000000,1.00000014, B,9088,1000000000,,1.00000024"
    values = book(rows, heads=",experience_mod,a_rate").values()
    assert values["i.current_premium"] == 10_000_001 + 10_000_002
    assert values["i.current.standard"] == 20_000_003


def test_the_first_of_equal_classes_governs_and_never_a_supplemental_one(book):
    rows = "A,2222,50000 A,1111,50000 B,4771,0 B,0771,0 B,6666,0 C,2222,90000"
    folder = book(f"{rows} D,4771,10 D,0771,90000", "threshold: 1%, fewest_policies: 1")
    folder.edit("expense_constant: 0", "expense_constant: {current: 10, proposed: 50}")
    assert under(folder.values(), "i.beyond.by_class.in_force") == {"1111": 1, "2222": 1, "4771": 2}


def test_the_classes_with_the_most_large_changes_come_first(book):
    codes = ["1111"] * 2 + ["2222"] * 3 + ["5555"] * 4 + ["4771"]
    rows = " ".join(f"P{n},{code},50000" for n, code in enumerate(codes))
    folder = book(rows, "threshold: 1%, fewest_policies: 2")
    listed = context(folder, "i.large_changes")["classes"]
    assert [key for key, _ in listed] == ["5555", "2222", "1111", "all_other"]


@pytest.mark.parametrize(
    ("others", "shown"),
    [
        ([], {"1111": 4, "2222": 3}),
        ([3333], {"1111": 4, "all_other": 4}),
        ([3333, 3333], {"1111": 4, "all_other": 5}),
        ([3333, 3333, 5555], {"1111": 4, "2222": 3, "all_other": 3}),
    ],
)
def test_a_row_by_class_has_three_policies_or_more(book, others, shown):
    codes = [1111] * 4 + [2222] * 3 + others
    folder = book(" ".join(f"P{n},{code},50000" for n, code in enumerate(codes)))
    payrolls = {key: policies * 50_000 for key, policies in shown.items()}
    assert under(folder.values(), "i.by_class.exposure") == payrolls


def test_no_class_can_have_fewer_than_one_policy(book):
    assert "1 or more" in book("A,3333,100", "fewest_policies: 0").problems()


def test_corrections_may_take_off_the_whole_payroll_and_no_more(book):
    folder = book("A,3333,500 A,3333,-500 B,3333,1000.01 B,3333,-0.01 C,3333,50 C,3333,0 C,3333,50")
    values = folder.edit("book.csv", "book.csv, fewest_policies: 1").values()
    assert values["i.by_class.exposure.3333"] == 1_100
    assert "adds to less than zero" in folder.edit("-500", "-500.01", "book.csv").problems()


def test_rows_with_no_correction_are_each_rounded(book):
    """Each of the rows of $0.50 pays a cent. Together they would pay one."""
    folder = book("A,3333,0.50 A,3333,0.50 A,3333,0 A,3333,0.01 B,3333,200 B,3333,-100")
    assert folder.values()["i.current.manual"] == 1.02


def test_the_largest_payroll(book):
    folder = book("A,3333,100000000000")
    assert folder.values()["i.current_premium"] == 1_000_000_000
    assert (
        "payroll is over" in folder.edit("100000000000", "100000000000.01", "book.csv").problems()
    )


def test_the_median_payroll_leaves_out_policies_with_none(book):
    def rows(*payrolls):
        return " ".join(f"P{n},3333,{payroll}" for n, payroll in enumerate(payrolls))

    folder = book(f"{rows(*[1_000] * 9, 0)} Q,0908,5")
    assert warned(folder, "unusual-payrolls") == []
    folder = book(rows(*[1_000] * 9, "0.01"))
    assert warned(folder, "unusual-payrolls") == ["The median policy's payroll is $1,000."]
    assert "median" not in book(rows(*[10**12] * 10)).problems()
    assert "payroll is $999." in book(rows(*[999] * 10)).problems()


def test_a_modification_is_from_a_quarter_to_ten(book):
    def with_factors(low, high):
        return book(f"A,3333,10000,{low} B,3333,10000,{high}", heads=",experience_mod")

    assert with_factors("0.25", "10").values()["i.current_premium"] == 1_025
    assert "experience_mod is `0.24`" in with_factors("0.24", "10").problems()
    problems = with_factors("0.25", "10.01").append("\nB,1111,10000,0.9", "book.csv").problems()
    assert "disagree" not in problems
    assert "another way (85, 85%, -0.15, -15, -15%, 0.15, 15, 15%)" in problems


def test_a_column_of_percentages_may_have_a_bare_zero(book):
    keys = "written_as: {schedule_mod: -15%}"
    folder = book("A,3333,10000,0 B,3333,10000,-5%", keys, ",schedule_mod")
    assert folder.values()["i.current_premium"] == 195
    assert warned(folder, "zero-modification") == []
    assert "has no % sign" in folder.edit("-5%", "-0.05", "book.csv").problems()


@pytest.mark.parametrize(
    ("head", "points", "doubt"),
    [
        ("change", ("1", "-1.9", "0"), "never 2% away"),
        ("change", ("1", "-5", "0"), ""),
        ("change", ("-60", "5", "5"), ""),
        ("change", ("60", "60", "0"), ""),
        ("change", ("70", "0", "0"), "mostly far from 1"),
        ("credit", ("5", "3", "0"), "never below"),
        ("debit", ("-5", "-3", "0"), "never above"),
        ("debit", ("-5", "3", "0"), ""),
    ],
)
def test_policies_with_no_points_say_nothing_of_a_columns_form(book, head, points, doubt):
    rows = " ".join(f"P{n},3333,50000,{each}" for n, each in enumerate(points))
    folder = book(rows, f"modifications: {head}, written_as: {{{head}: -15}}", f",{head}")
    assert [doubt in each for each in warned(folder, "unusual-mod")] == [True] * bool(doubt)


def test_a_flat_charge_may_be_had_999_times(book):
    order = f"[{OF_THE_MANUAL}, {{name: Waiver, column: waivers, flat_charge: 2}}]"
    rows = "A,3333,100,999 B,3333,100,Y C,3333,100,N"
    folder = book(rows, "", ",waivers", f"premium_algorithm: {{order: {order}}}")
    assert folder.values()["i.current.step.waiver"] == 2_000
    assert "waivers is `1000`" in folder.edit("999", "1000", "book.csv").problems()


def test_a_charge_and_its_least_may_differ_by_different_options(book):
    charge = "charge: {low: {x: 1%, y: 2%, z: 3%}, high: {x: 4%, y: 5%, z: 6%}}"
    step = f"{{name: Limits, column: [limits, hazard], {charge}, at_least: {{high: 45, low: 25}}}}"
    rows = "A,3333,100000,low,x B,3333,100000,low,z C,3333,100000,high,x D,3333,100000,high,y"
    folder = book(
        rows, "", ",limits,hazard", f"premium_algorithm: {{order: [{step}, {OF_THE_MANUAL}]}}"
    )
    assert folder.values()["i.current.step.limits"] == 25 + 30 + 45 + 50


def test_one_option_may_serve_every_hazard_group(book):
    step = "{name: Limits, column: [limits, hazard], charge: {low: 1%, high: {x: 4%, y: 5%}}}"
    rows = "A,3333,100000,low,y B,3333,100000,high,y C,3333,100000,,"
    folder = book(
        rows, "", ",limits,hazard", f"premium_algorithm: {{order: [{step}, {OF_THE_MANUAL}]}}"
    )
    assert folder.values()["i.current.step.limits"] == 10 + 50


def test_the_check_sum_weights_each_figure_by_its_place(filing):
    """The figure in place n, counted from 0, has the weight 1 + the square root of n / 10."""
    folder = filing("""
        loss_costs: {proposed: costs.csv}
        loss_cost_multiplier: {tiers: {a: A, b: B}, current: {a: 1, b: 2}}
        rate_pages: {expense_constant: 100, minimum_premium_multiple: 10}
        i: {kind: premium_impact, book: book.csv}
    """).write("book.csv", "policy,class,payroll,tier\nP,1111,50000,a")
    table = "class,current_loss_cost,loss_cost\n1111,1.11,1\n2222,2.03,2\n3333,3.07,3"
    figures = [
        "1.11",
        "2.03",
        "3.07",
        "2.22",
        "4.06",
        "6.14",
        111,
        120,
        131,
        122,
        141,
        161,
        100,
        100,
    ]
    weights = (round(1 + Decimal(n).sqrt() / 10, 6) for n in range(14))
    expected = sum(Decimal(each) * weight for each, weight in zip(figures, weights, strict=True))
    found = check(folder.write("costs.csv", table)).figures["i.check_sum.current"]
    assert found.value == pytest.approx(float(expected), abs=1e-10)
    assert found.printed == f"{expected:,.6f}"
    folder.append(
        f"  premium_algorithm: {{order: [{OF_THE_MANUAL}, {{name: Fee, flat_charge: 10}}]}}"
    )
    with_fee = expected + 10 * round(1 + Decimal(14).sqrt() / 10, 6)
    assert folder.printed()["i.check_sum.current"] == f"{with_fee:,.6f}"


def test_a_payroll_in_thousands_is_said_to_be_so(book):
    folder = book("A,1111,12.345").edit("payroll", "Payroll ($000)", "book.csv")
    assert "give `payroll_in: thousands`" in folder.problems()
    folder.edit("book.csv", "book.csv, payroll_in: thousands")
    assert folder.values()["i.current.manual"] == 246.90


def test_the_account_of_a_book_says_how_its_modifications_were_read(book):
    rows, heads = "A,3333,10000,0.9,5 B,3333,10000,,5 C,3333,10000,,5", ",experience_mod,other_mod"
    folder = book(rows, "written_as: {other_mod: 15}", heads)
    said = [line for account in check(folder).accounts for line in account.lines]
    assert "other_mod was read as writing a credit of 15% as 15." in said
    assert [line for line in said if "1 was used" in line] == [
        "Policies with no experience_mod, for which 1 was used: 2."
    ]
    folder.edit("other_mod", "Other Mod (%)", "book.csv")
    assert folder.values()["i.current.standard"] == 85.5 + 95 + 95
    assert "A column is headed" in folder.edit("written_as: {other_mod: 15}", "").problems()


def test_a_companion_code_with_a_row_of_its_own_is_charged_once(book):
    values = book("A,4771,10000000000 A,0771,10000000000 B,4771,100", multiple="100").values()
    assert values["i.current.manual"] == 350_000_003.50
    assert values["i.current_premium"] == 350_000_000 + 350


def test_the_minimum_includes_the_constants_that_follow_it(book):
    """The loss constant takes A from $97 to $100. B is raised to its minimum, 50 + 10 + 20."""
    order = "{name: loss constant, up_to: 100}, minimum premium, standard premium, expense constant"
    more, constants = f"premium_algorithm: {{order: [{order}]}}", "20, loss_constant: 10"
    values = book("A,3333,9700 B,3333,100", more=more, constant=constants, multiple="50").values()
    assert (values["i.current.loss_constants"], values["i.current.minimums"]) == (3 + 10, 49)
    assert values["i.current_premium"] == 120 + 80


def test_the_largest_loss_cost_and_multiplier_can_be_rated(book):
    folder = book("A,0908,3", multiplier="selected: 10").edit(",60,", ",100000,", "costs.csv")
    assert folder.values()["i.proposed_premium"] == 3_000_000


def test_the_least_changes_and_the_least_premiums_find_their_bands(book):
    """A goes from $0 to $1, B from $1 to $2 and C from $10,000 to $10,001. D does not change."""
    rows = "A,6666,100 B,3333,100 B,6666,100 C,3333,1000000 C,6666,100 D,3333,700"
    values = book(rows, "bands: [100%]").values()
    assert under(values, "i.by_band.proposed") == {
        **{"none": 7, "up_100": 2 + 10_001, "highest": 1, "total": 10_011}
    }


def test_a_charge_by_company_where_there_are_tiers_too(book):
    more = f"""v: {{kind: miscellaneous_values, charges: {{fee: {{rate: {{a: 0.01, b: 0.03}}}}}}}}
            premium_algorithm: {{order: [{OF_THE_MANUAL}, {{name: F, payroll_charge: =v.fee}}]}}"""
    sets = "companies: {a: A, b: B}, tiers: {x: X, y: Y}"
    folder = book("A,3333,10000,a,y B,3333,100000,b,x", "", ",company,tier", more, multiplier=sets)
    assert folder.values()["i.current.step.f"] == 1 + 30
    folder.edit("charges: {", "charges: {terrorism: {loss_cost: 0.01}, ")
    assert context(folder, "v.page")["head"] == "Company, Tier"


def test_the_parts_of_a_change_and_the_ratings_that_they_take(book):
    """$200 becomes $250 with the loss costs, $300 with the multiplier, and then $310."""
    constant, steps = "{current: 0, proposed: 10}", []
    folder = book("A,1111,10000", constant=constant, multiplier="selected: 1.2")
    values = folder.values(progress=lambda *step: steps.append(step))
    assert under(values, "i.part") == {"loss_costs": 50, "multiplier": 50, "other": 10}
    assert [done for stage, done, _ in steps if stage == "Rating the book"] == [0, 1, 2, 3]


def test_a_book_with_no_current_premium_is_refused(book):
    assert "zero" in book("A,6666,5000").problems()


def test_the_discount_names_its_book_where_there_are_several(book):
    more = """j: {kind: premium_impact, book: other.csv}
            d: {kind: premium_discount, layers: {0: 0%, 1000: 10%}, premium_impact: j}"""
    folder = book("A,3333,200000", more=more).write(
        "other.csv", "policy,class,payroll\nB,3333,400000"
    )
    assert folder.values()["d.average"] == 0.075
    assert folder.edit("premium_impact: j", "premium_impact: i").values()["d.average"] == 0.05
