"""A carrier's arithmetic, against Werner and Modlin's Basic Ratemaking and by hand."""

import pandas
import pytest

from filing_builder import check, explain, explain_policy
from filing_builder.compiler.filing import load
from tests.support import read_csv


def warned(folder):
    return [warning.name.partition("/")[0] for warning in check(folder).warnings]


@pytest.mark.parametrize(("round_once", "multiplier"), [("false", "1.358"), ("true", "1.357")])
def test_the_multiplier_of_appendix_d(filing, round_once, multiplier):
    printed = filing(f"""
        m:
          kind: loss_cost_multiplier
          modification: 0.950
          expenses: 30.0%
          round_once: {round_once}
          current: 1.400
          loss_cost_change: 10.8%
    """).printed()
    assert printed["m.proposed"] == multiplier
    if round_once == "false":
        assert (printed["m.unmodified"], printed["m.rate_change"]) == ("1.429", "+7.5%")


def test_the_discount_and_the_expense_constants_enter_the_multiplier(filing):
    printed = filing("""
        m:
          kind: loss_cost_multiplier
          companies: {east: East Mutual, west: West Mutual}
          modification: {east: 1.000, west: 1.100}
          expenses: 25.0%
          average_discount: 8.6%
          expense_constant_effect: 1.0%
    """).printed()
    # 1 / ((0.914 - 0.25) x 1.01) = 1.4911, and 1.491 x 1.1 = 1.6401.
    assert (printed["m.proposed.east"], printed["m.proposed.west"]) == ("1.491", "1.640")


def test_the_published_premium_discount(filing):
    printed = filing("""
        d:
          kind: premium_discount
          layers:
            0: {production: 15%, general: 10%}
            5000: {production: 12%, general: 8%}
            100000: {production: 9%, general: 6%}
            500000: {production: 6%, general: 4%}
          taxes: 3%
          profit: 5%
          example: $400,000
    """).printed()
    assert [printed[f"d.discount.{n}"] for n in "1234"] == ["0.0%", "5.4%", "10.9%", "16.3%"]
    assert printed["d.example.discount"] == "$37,830.00"


def test_the_average_discount_from_policies_by_size(filing):
    printed = filing("""
        d:
          kind: premium_discount
          layers:
            0: {discount: 0%, policies: 10, premium: 20000}
            5000: {discount: 10%, policies: 2, premium: 30000}
    """).printed()
    # The two large policies have 30,000 - 2 x 5,000 in the second layer, of 50,000 in all.
    assert (printed["d.premium_in_layer.2"], printed["d.average"]) == ("20,000", "4.00%")


def test_the_published_policy(filing):
    folder = filing("""
        loss_costs:
          proposed:
            "1111": {loss_cost: 0.49, current_loss_cost: 0.49}
            "2222": {loss_cost: 2.77, current_loss_cost: 2.77}
            "3333": {loss_cost: 3.99, current_loss_cost: 3.99}
            "4444": {loss_cost: 3.79, current_loss_cost: 3.79}
        loss_cost_multiplier: {modification: 1, expenses: 25%, selected: 1, current: 1}
        rate_pages: {expense_constant: 150, minimum_premium_multiple: 100}
        premium_impact: {book: book.csv, modifications: [schedule, drug_free]}
    """)
    payrolls = {1111: 35000, 2222: 75000, 3333: 100000, 4444: 25000}
    rows = "".join(f"P,{code},{payroll},0.825,0.95\n" for code, payroll in payrolls.items())
    printed = folder.write("book.csv", f"policy,class,payroll,schedule,drug_free\n{rows}").printed()
    assert printed["premium_impact.current.manual"] == "$7,186.50"
    assert printed["premium_impact.proposed_premium"] == "$5,782"
    steps = {step.label: step.proposed for step in explain_policy(folder, "P")}
    assert steps["Times schedule of 0.825"] == "5,928.86"
    assert steps["Premium, to the dollar and at least the minimum"] == "5,782.00"


def test_expenses_are_averages_unless_selected(starter):
    printed = starter.printed()
    assert printed["expenses.average.commission"] == "9.16%"  # 123,800 / 1,351,000
    assert printed["expenses.total"] == "27.24%"  # 9.00 + 4.07 + 8.10 + 3.57 + 2.50


def test_profit_may_come_from_the_rate_of_return_model(copy):
    exhibit = """  provisions:
    kind: expense_provisions
    selected: {commission: 9%, other_acquisition: 4%, general: 7%, taxes: 3%}
    profit: =rate_of_return.profit
"""
    values = copy("de-2013").edit("\nexhibits:\n", f"\nexhibits:\n{exhibit}").values()
    assert values["provisions.total"] == pytest.approx(0.23 + values["rate_of_return.profit"])


def test_special_classes_on_the_rate_pages(starter, tmp_path):
    filing = load(starter)
    [write] = next(each for each in filing.exhibits if each.name == "rates").tables.values()
    (tmp_path / "rates.csv").write_bytes(write(filing.figures))
    columns = ("status", "proposed_rate", "proposed_minimum_premium")
    rows = {r["class"]: [r[c] for c in columns] for r in read_csv(tmp_path / "rates.csv")}
    # The multiplier is 1.446, the multiple 150, the expense constant 180 and the maximum 1,000.
    assert rows["2003"] == ["", "3.31", "677"]  # 496.50 + 180 rounds up.
    assert rows["5645"] == ["", "12.94", "1000"]
    assert rows["0908"] == ["", "199.55", "380"]  # It is per capita.
    assert rows["4771"] == ["", "3.12", "731"]  # (3.12 + 0.55) x 150 + 180
    assert rows["0771"] == ["", "0.55", ""]
    assert rows["8871"] == ["new", "0.09", "194"]
    assert rows["8837"] == ["withdrawn", "", ""]
    assert rows["9088"] == ["", "A", ""]


def test_a_multiplier_for_each_group_of_classes(filing):
    folder = filing("""
        loss_costs:
          proposed:
            "5645": {loss_cost: 8.00, group: Contracting}
            "8810": {loss_cost: 0.50, group: other}
        loss_cost_multiplier:
          class_groups: {building: Contracting, other: All Other}
          modification: {building: 1.2, other: 1}
          expenses: 20%
        rate_pages: {expense_constant: 100, minimum_premium_multiple: 100}
    """)
    values = folder.values()
    assert [values[f"rate_pages.proposed_rate.{code}"] for code in (5645, 8810)] == [12, 0.63]
    assert "group of class 8810 (office)" in folder.edit("group: other", "group: office").problems()


@pytest.mark.parametrize(("companion", "proposed"), [("0772", 7_000), ("", 3_000)])
def test_a_companion_may_change_with_the_loss_costs(filing, companion, proposed):
    folder = filing("""
        loss_costs: {current: old.csv, proposed: new.csv}
        loss_cost_multiplier: {modification: 1, expenses: 25%, selected: 1, current: 1}
        rate_pages: {expense_constant: 0, minimum_premium_multiple: 100}
        premium_impact: {book: book.csv}
    """).write("book.csv", "policy,class,payroll\nP,4771,100000\n")
    table = "class,loss_cost,companion\n0771,1,\n0772,4,\n4771,3,{}\n"
    folder.write("old.csv", table.format("0771")).write("new.csv", table.format(companion))
    values = folder.values()
    assert values["premium_impact.current_premium"] == 4_000
    assert values["premium_impact.proposed_premium"] == proposed
    assert values["rate_pages.current_minimum.4771"] == 400
    assert values["rate_pages.proposed_minimum.4771"] == proposed / 10


def test_a_bureaus_rates_need_their_share_of_loss_cost(filing):
    folder = filing("loss_costs:\n  proposed: rates.csv").write(
        "rates.csv",
        "class,name,group,current_rate,proposed_rate,change\n"
        "670 + 681,Movers,Other,5.00,5.55,11.00%\n9985,Atomic Energy,,,A,\n",
    )
    assert warned(folder) == ["rates-as-loss-costs"] * 2
    folder.append("    current_ratio: 0.7\n    proposed_ratio: 0.7\n")
    assert warned(folder) == []
    assert [folder.values()[f"loss_costs.proposed.{code}"] for code in (670, 681)] == [3.89] * 2
    [page] = load(folder).exhibits[0].pages
    entries = {each["code"]: each for row in page.context["table"] for each in row if each}
    assert entries["9985"]["current"] == "(a)"  # It is not a new class.


def test_marks_may_follow_the_code(starter):
    before = starter.values().all()
    starter.edit("4771,2.16", "4771N*,2.16", "loss-costs-proposed.csv")
    assert "The mark * of class 4771 has no footnote." in starter.problems()
    starter.edit("    footnotes:\n", '    footnotes:\n      "*": See the manual.\n')
    assert starter.values().all() == before


def test_a_selected_rate_reaches_the_book_as_another_cause(starter):
    starter.edit("    largest_increase: 10%", "")
    before, after = starter.values(), starter.values(settings={"rates.proposed_rate.9082": 1.53})
    # One policy has 560,000 of payroll there, a modification of 1.02, and no discount.
    assert after["impact.proposed.standard"] - before["impact.proposed.standard"] == pytest.approx(
        5_600 * 0.10 * 1.02
    )
    assert after["impact.part.multiplier"] == before["impact.part.multiplier"]
    assert after["impact.part.other"] - before["impact.part.other"] in (571, 572)


def test_an_empty_band_has_no_change(starter):
    assert starter.values()["impact.by_band.change.lowest"] is None
    assert explain(starter, "impact.by_band.change.lowest")[0].figure.printed == ""


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("loss-costs-proposed.csv", "2003,2.29", "2003,2.2x", "loss-costs-proposed.csv:5"),
        ("loss-costs-proposed.csv", "2003,2.29", "2003,-2.29", "loss-costs-proposed.csv:5"),
        ("loss-costs-proposed.csv", "2003,2.29", "4771N,2.29", "Class 4771 is also on line 5"),
        ("loss-costs-proposed.csv", ",0771,N", ",0779,N", "0779, which is not among the loss"),
        ("loss-costs-proposed.csv", "per capita", "per head", "`per head` is not a basis"),
        ("filing.yaml", "modification: 1.000", "modification: -5%", "is meant, write 0.95"),
        ("filing.yaml", "      0: 0.0%\n", "", "The first layer starts at 10,000"),
        ("filing.yaml", "10000: 5.0%", "10001: 5.0%", "leaves out a dollar"),
        ("filing.yaml", "$1,000", "$100", "is below the expense constant"),
        ("filing.yaml", "    current: 1.380", "", "There are no current rates"),
        ("filing.yaml", "=impact.current.constant_effect", "0.988", "multiplies by 0.988, write"),
        ("loss-costs-proposed.csv", "8810,", "8810X,", "If the letters are footnote marks"),
        (
            "filing.yaml",
            "# To replace",
            "selections: [{figure: impact.proposed_premium, value: 440000, reason: Less.}]\n#",
            "comes from rating the book, and cannot be selected",
        ),
    ],
)
def test_what_cannot_be_right_is_refused(starter, file, old, new, message):
    assert message in starter.edit(old, new, file).problems()


def test_a_slipped_decimal_point_in_a_loss_cost_is_doubted(starter):
    [warning] = check(starter.edit("8742,0.20", "8742,2.0", "loss-costs-proposed.csv")).warnings
    assert (warning.name, warning.place.line) == ("loss-cost-change/8742", 12)


def test_figures_that_are_seldom_right_are_doubted(starter):
    table = "loss-costs-proposed.csv"
    starter.edit("138.00,Part-Time Household Workers,per capita", "88.00,,", table)
    starter.edit(",0771,N", ",,N", table).edit("8871,", "8837X,", table)
    starter.write(table, starter.text(table) + "N This code is part of a group\n")
    starter.edit("431000", "4310000", "expenses.csv").edit("200000: 7.5%", "200000: 2.5%")
    starter.edit("modification: 1.000", "modification: 1.000\n    selected: 1.600")
    starter.edit("[1000, 10000, 25000]", "[100000]")
    assert sorted(warned(starter)) == [
        *("code-with-letters", "falling-discount", "few-policies", "no-companion"),
        *("not-per-capita", "selected-multiplier", "small-expenses"),
    ]


def test_classes_with_few_policies_are_combined(starter):
    def by_class(**options):
        return check(starter, **options).table("impact.by_class")

    # Only 8810 has three policies. The payroll of the rest leaves out the two persons of 0908.
    table = by_class()
    assert table["exposure"].to_dict() == {"8810": 718_000, "all_other": 10_880_000 - 718_000}
    assert table["current"].to_dict() == {"8810": 1_077, "all_other": 484_585.16}
    # One policy would be alone in All Other, so the smaller of the two other classes joins it.
    codes = ["8810"] * 4 + ["8742"] * 3 + ["2003"]
    book = pandas.DataFrame({"policy": range(1, 9), "class": codes, "payroll": 100_000})
    table = by_class(tables={"book.csv": book})
    assert table["exposure"].to_dict() == {"8810": 400_000, "all_other": 400_000}
    starter.edit("largest_increase: 10%", "fewest_policies: 1")
    assert by_class()["exposure"][["0908", "7219"]].tolist() == [2, 3_150_000]


def test_a_table_that_was_cut_short_is_doubted(filing):
    rows = [f"{code},1.00\n" for code in range(1001, 1011)]
    folder = filing("loss_costs: {current: old.csv, proposed: new.csv}")
    for file, count in (("old.csv", 10), ("new.csv", 6)):
        folder.write(file, "class,loss_cost\n" + "".join(rows[:count]))
    assert warned(folder) == ["many-withdrawn"]


def test_expenses_in_millions_are_not_rounded_in_silence(filing):
    folder = filing("""
        e:
          kind: expense_provisions
          profit: 2%
          history:
            2028: {premium: 4.2, commission: 0.4, other_acquisition: 0.1, general: 0.3, taxes: 0.1}
            2029: {premium: 4.3, commission: 0.4, other_acquisition: 0.1, general: 0.3, taxes: 0.1}
    """)
    assert "lost-places" in warned(folder)
