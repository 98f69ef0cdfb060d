"""A carrier's expenses, discounts and rating plans, worked by hand."""

from fractions import Fraction

import pytest

from filing_builder import check
from filing_builder.compiler.filing import load


def shown(folder, exhibit, names, what="printed"):
    figures = check(folder).figures
    return [getattr(figures[f"{exhibit}.{name}"], what) for name in names.split()]


def lines(folder, names):
    [exhibit] = load(folder).exhibits
    return [exhibit.block(name).line for name in names.split()]


EXPENSES = """\
year,written_premium,countrywide_premium,earned_premium,commission,other_acquisition,general,taxes
2028,1000,8000,7000,93,410,520,31
2029,1300,9000,8500,127,430,610,42
"""


@pytest.fixture
def expenses(filing):
    keys = "history: e.csv, profit: 2.5%, fixed: {general: 75%, other_acquisition: 40%}"
    return filing(f"e: {{kind: expense_provisions, {keys}}}").write("e.csv", EXPENSES)


def test_each_expense_has_its_own_premium_and_fixed_share(expenses):
    names = "average.commission average.other_acquisition average.general average.taxes"
    # 220 / 2,300, 840 / 17,000, 1,130 / 15,500 and 73 / 2,300
    assert shown(expenses, "e", names) == ["9.57%", "4.94%", "7.29%", "3.17%"]
    names = "amount.general.total expenses total fixed_share.general fixed.general variable.general"
    assert shown(expenses, "e", names) == ["1,130", "24.97%", "27.47%", "75%", "5.47%", "1.82%"]
    assert shown(expenses, "e", "fixed.total variable.total") == ["7.45%", "17.52%"]  # 1.98 + 5.47
    assert lines(expenses, "selected.commission selected.taxes total") == ["1", "4", "7"]


@pytest.mark.parametrize(("years", "landscape"), [(6, False), (7, True)])
def test_more_than_six_years_of_expenses_turn_the_page(expenses, years, landscape):
    rows = (f"{2027 - n},1000,8000,7000,93,410,520,31\n" for n in reversed(range(years - 2)))
    expenses.edit("2028", f"{''.join(rows)}2028", "e.csv")
    assert load(expenses).exhibits[0].pages[0].landscape == landscape


def test_a_premium_that_ends_within_a_layer(filing):
    folder = filing("""
        d:
          kind: premium_discount
          layers:
            0: {discount: 0%, premium_in_layer: 700}
            5000: {discount: 9.1%, premium_in_layer: 200}
            100000: {discount: 11.3%, premium_in_layer: 50}
          example: $12,345
    """)
    names = "within.1 within.2 within.3 discount net"
    assert shown(folder, "d.example", names) == ["$5,000", "$7,345", "$0", "$668.40", "$11,676.60"]
    assert shown(folder, "d", "premium_in_layer.total average") == ["950", "2.51%"]  # 23.85 / 950
    assert lines(folder, "discount premium_in_layer") == ["2", "3"]


@pytest.mark.parametrize(("ratio", "columns"), [("", 3), (", proposed_ratio: 0.7", 2)])
def test_a_bureaus_rates_take_more_room_than_loss_costs(filing, ratio, columns):
    folder = filing(f"loss_costs: {{proposed: {{8810: {{rate: 1}}}}{ratio}}}")
    assert len(load(folder).exhibits[0].pages[0].context["table"][0]) == columns


def test_the_lines_of_a_modification_with_two_classes(filing):
    folder = filing("""
        p:
          kind: experience_rating
          g: 7.90
          split_point: 5000
          per_claim_limit: 5000
          example:
            claims: [7000, 1200]
            payroll:
              1111: {payroll: 40000, elr: 2.02, d_ratio: 0.17}
              2222: {payroll: 70000, elr: 0.53, d_ratio: 0.41}
    """)
    names = "expected expected_primary expected_excess actual_primary actual_excess weight ballast"
    names += " before_cap cap modification"
    assert shown(folder, "p.example", names, "value") == [
        *(808 + 371, 137 + 152, 890, 6_200, 0, 0.04, 19_750),
        *(1.28, 1.16, 1.16),  # (6,200 + 854.4 + 19,750) / 20,929, and 1.1 + 0.4716 / 7.9
    ]
    numbered = lines(folder, " ".join(f"example.{name}" for name in names.split()))
    assert numbered == [str(n) for n in range(1, 11)]


def plan(filing, constants):
    return filing(f"p: {{kind: experience_rating, g: 1, constants: {{{constants}}}}}")


def test_the_table_of_ballasts_has_from_1_to_400_rows(filing):
    for most, rows in ((2_500, 1), (2_899, 400)):
        figures = check(plan(filing, f"ballast_step: 1, ballast_most: {most}")).figures
        assert figures[f"p.ballast.value.{rows}"].value == most
        assert f"p.ballast.value.{rows + 1}" not in figures


def test_a_weight_varies_and_may_reach_one(filing):
    """The weight of the largest risks is (1 + the ballast's share) / (1 + the excess share)."""
    values = plan(filing, "excess_share: 0.10").values().all()
    assert max(v for n, v in values.items() if n.startswith("p.weighting.value.")) == 1
    same = "excess_least: 2500, excess_share: 0.10, excess_factor: 2570, excess_offset: 700"
    assert "weights from 1.00 to 1.00" in plan(filing, same).problems()
    two = plan(filing, same.replace("0.10", "0.11")).values()  # 1.1 / 1.11 is 0.991.
    assert [two[f"p.weighting.value.{n}"] for n in (1, 2)] == [1, 0.99]


def test_the_size_at_which_the_first_weight_ends(filing):
    """While both floors hold, (size + 2,500) / (size + 60,000) is 0.045 at 200 / 0.955."""
    values = plan(filing, "").values()
    assert values["p.weighting.size.1"] == pytest.approx(float(200 / Fraction("0.955")), abs=1e-9)
    assert values["p.weighting.miss.1"] == pytest.approx(0, abs=1e-12)


def test_the_expense_ratio_is_rounded_once(filing):
    """1 / 1.033 - 0.6006 is 0.367454. By way of 0.3675 it would be 0.368."""
    folder = filing("""
        premium_discount: {layers: {0: 0%, 1000: 0.1%}}
        r: {kind: retrospective_rating, tax_multiplier: 1.033, expected_loss_ratio: 0.6006}
    """)
    # The net discount of 0.1% averages 0.05% on a premium of $2,000.
    names = "expense_ratio.1 expense_ratio.2 to.1 from.2 to.2"
    assert shown(folder, "r", names) == ["0.367", "0.366", "2,000", "2,001", ""]


@pytest.mark.parametrize("amount", ["-1", "-0.5", "0.5"])
def test_a_deductible_is_in_whole_dollars(filing, amount):
    folder = filing(f"deductible_credits: {{credits: {{{amount}: {{A: 5%}}}}}}")
    assert "Give it in whole dollars" in folder.problems()


def test_a_deductible_of_one_dollar(filing):
    folder = filing("d: {kind: deductible_credits, credits: {1: {A: 0.1%}}}")
    assert shown(folder, "d", "credit.1.a") == ["0.1%"]


def test_the_smallest_deductible_may_be_chosen(filing):
    keys = "expected_loss_ratio: 0.6, variable_expenses: 25%, deductibles: [100]"
    folder = filing(f"d: {{kind: deductible_credits, claims_by_size: c.csv, {keys}}}")
    folder.write("c.csv", "hazard_group,from,claims,losses\nA,0,3,140\nA,100,2,560\nA,500,1,1300")
    assert shown(folder, "d", "eliminated.100.a credit.100.a") == ["440", "17.6%"]  # 22% x 0.8


def test_two_layers_may_have_the_same_net_discount(filing):
    folder = filing("""
        premium_discount: {layers: {0: 0%, 1000: 0.1%, 1500: 0.1%}}
        r: {kind: retrospective_rating, tax_multiplier: 1, expected_loss_ratio: 0.6}
    """)
    assert shown(folder, "r", "to.1 expense_ratio.2") == ["2,000", "0.399"]


@pytest.mark.parametrize("title", ["", "Small Deductibles\n\n"])
def test_a_long_table_of_credits_with_or_without_a_title(filing, title):
    folder = filing("d: {kind: deductible_credits, credits: c.csv}")
    folder.write("c.csv", f"{title}deductible,hazard_group,credit\n500,A,18.0%\n500,B,14.6%\n")
    assert shown(folder, "d.credit.500", "a b") == ["18.0%", "14.6%"]
    assert "columns: {credit" in folder.edit(",credit", ",saving", "c.csv").problems()


def test_hazard_groups_that_are_numbered_under_one_head(filing):
    folder = filing("d: {kind: deductible_credits, credits: c.csv}")
    folder.write("c.csv", "Deductible,Hazard Group,\n,1,2\n500,18.0%,14.6%\n")
    assert list(folder.printed().all().values())[-2:] == ["18.0%", "14.6%"]
