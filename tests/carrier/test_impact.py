"""The premium impact, its order of rating and the rate information, on books worked by hand."""

import pytest

from filing_builder import check, explain_policy, policies, roll
from filing_builder.compiler.filing import load
from tests.support import Folder, page_text, read_csv

# With a multiplier of 1, $100 of payroll pays $1 now, and the class's code / 1000 as proposed.
CODES = ("0720", "0890", "0900", "0950", "1000", "1050", "1100", "1110", "1490")


@pytest.fixture
def rated(filing):
    """Each row is a policy's class, its current manual premium, and any further columns."""

    def made(rows, keys="", heads="", more="", rates="expense_constant: 0", multiplier=""):
        folder = filing(f"""
            loss_costs: {{current: old.csv, proposed: new.csv}}
            loss_cost_multiplier: {{modification: 1, expenses: 25%, current: 1, selected: 1,
              {multiplier}}}
            rate_pages: {{minimum_premium_multiple: 0, {rates}}}
            impact: {{kind: premium_impact, book: book.csv, {keys}}}
            {more}
        """)
        folder.write("old.csv", "class,loss_cost\n" + "".join(f"{c},1.00\n" for c in CODES))
        costs = "".join(f"{code},{int(code) / 1000:.2f}\n" for code in CODES)
        folder.write("new.csv", f"class,loss_cost\n{costs}")
        lines = [
            ",".join(map(str, (f"P{n}", code, premium * 100, *others)))
            for n, (code, premium, *others) in enumerate(rows, 1)
        ]
        return folder.write("book.csv", "\n".join([f"policy,class,payroll{heads}", *lines]))

    return made


def column(folder, name):
    """The figures that are not zero or blank, by the rest of their names."""
    start = f"{name}."
    found = folder.values().all().items()
    return {n.removeprefix(start): v for n, v in found if n.startswith(start) and v}


def page(folder, key):
    pages = (each for exhibit in load(folder).exhibits for each in exhibit.pages)
    return next(each for each in pages if each.key == key)


def test_a_size_includes_its_lower_end(rated):
    folder = rated([("1000", size) for size in (999, 1_000, 4_999, 5_000, 5_001, 250_000)])
    assert column(folder, "impact.by_size.current") == {
        "from_0": 999,
        "from_1000": 5_999,
        "from_5000": 10_001,
        "from_250000": 250_000,
        "total": 266_999,
    }
    folder.edit("book: book.csv", "book: book.csv, sizes: [5001]")
    assert column(folder, "impact.by_size.policies") == {"from_0": 4, "from_5001": 2, "total": 6}


def test_bands_of_one_width_run_out_to_the_extremes(rated):
    folder = rated([(code, 1_000) for code in CODES], "band_width: 5%")
    assert column(folder, "impact.by_band.policies") == {
        **dict.fromkeys(("down_30", "down_15", "down_10", "down_5", "none"), 1),
        **dict.fromkeys(("up_5", "up_10", "up_15", "up_50"), 1),
        "total": 9,
    }
    shown = page(folder, "impact.spread").context["bands"]
    assert (shown[0], shown[-1], len(shown)) == ("down_30", "up_50", 17)


def test_the_charts_before_and_after_the_caps_have_the_same_bands(rated):
    folder = rated([("0950", 900), ("1490", 900)], "band_width: 25%, largest_increase: 10%")
    for key, other in (("spread", "by_band_before_caps"), ("spread_before_caps", "by_band")):
        context = page(folder, f"impact.{key}").context
        assert context["bands"] == ["down_25", "none", "up_25", "up_50"]
        assert context["other"] == other


@pytest.mark.parametrize(
    ("codes", "largest", "smallest"),
    [
        (("0720", "1490"), "Largest Increase", "Largest Decrease"),
        (("0720", "0950"), "Smallest Decrease", "Largest Decrease"),
        (("1050", "1490"), "Largest Increase", "Smallest Increase"),
        (("1000", "1000"), "Highest Change", "Lowest Change"),
    ],
)
def test_an_extreme_is_called_what_it_is(rated, codes, largest, smallest):
    figures = check(rated([(code, 1_000) for code in codes])).figures
    assert figures["impact.largest_change"].label == largest
    assert figures["impact.smallest_change"].label == smallest


def test_whole_dollars_change_what_is_printed_and_nothing_else(rated):
    folder = rated([("1050", 1_001)], "whole_dollars: true")
    assert folder.printed()["impact.proposed.manual"] == "$1,051"
    assert folder.printed()["impact.by_class.proposed.total"] == "$1,051"
    assert folder.values()["impact.proposed.manual"] == 1_051.05
    assert folder.edit("true", "false").printed()["impact.proposed.manual"] == "$1,051.05"


def test_a_selected_headline_does_not_replace_the_one_that_the_dollars_give(rated):
    folder = rated([("1050", 1_000)])
    folder.append("selections: [{figure: impact.change, value: 2%, reason: Judgment.}]\n")
    values = folder.values()
    assert (values["impact.rated.change"], values["impact.change"]) == (0.05, 0.02)
    text = page_text(folder.build(only=["impact"]).pdf, 1)
    assert "Overall Rate Impact +5.00%" in text


LARGE = [
    *[("1490", 400, "0.89"), ("1490", 2_000, "0.90"), ("1490", 2_000, "1.00")],
    *[("1110", 1_000, "1.10"), ("1100", 1_000, "1.11"), ("0900", 1_000, "1.01")],
    *[("0720", 10_000, "0.99"), ("0890", 1_000, "1.11")],
]


def test_the_risks_beyond_the_threshold_by_size_modification_and_class(rated):
    """Those at exactly 10% are not beyond it."""
    folder = rated(LARGE, "threshold: 10%", ",experience_mod")
    found = column(folder, "impact.beyond")

    def within(name):
        return {n.removeprefix(name): v for n, v in found.items() if n.startswith(name)}

    assert within("policies.") == {"increases": 4, "decreases": 2}
    assert within("share.") == {"increases": 0.5, "decreases": 0.25}
    # 356 + 1,800 + 2,000 + 1,100 become 530 + 2,682 + 2,980 + 1,221, and 9,900 + 1,110 become
    # 7,128 + 988.
    assert within("premium_change.") == {"increases": 2_157, "decreases": -2_894}
    assert within("change.") == {"increases": 0.41, "decreases": -0.263}
    assert within("by_size.policies.") == {
        "from_0.increases": 1,
        "from_1000.increases": 3,
        "from_1000.decreases": 1,
        "from_5000.decreases": 1,
    }
    assert found["by_size.share.from_1000.increases"] == 0.5
    assert found["by_size.change.from_1000.increases"] == pytest.approx(1_983 / 4_900)
    assert within("by_modification.in_force.") == {
        "large_credit": 1,
        "credit": 2,
        "none": 1,
        "debit": 2,
        "large_debit": 2,
    }
    assert found["by_modification.policies.large_debit.decreases"] == 1
    assert within("by_class.policies.") == {
        "1490.increases": 3,
        "all_other.increases": 1,
        "all_other.decreases": 2,
    }
    assert within("by_class.in_force.") == {"1490": 3, "all_other": 5}
    rows = page(folder, "impact.large_changes").context["classes"]
    assert rows == [("1490", "1490"), ("all_other", "All Other")]


def test_a_class_is_not_singled_out_for_two_risks(rated):
    rows = [("1110", 1_000), ("1110", 1_000), ("1110", 4)]  # The third pays $4 both times.
    values = rated(rows, "threshold: 10%").values()
    assert values["impact.beyond.by_class.policies.1110.increases"] is None
    assert values["impact.beyond.by_class.policies.all_other.increases"] == 2


def test_the_governing_class_has_the_most_payroll(rated):
    folder = rated([("1490", 600), ("1110", 400)], "threshold: 10%, fewest_policies: 1")
    folder.append("\nP1,1110,40000\nP1,1110,30000\nP2,1490,40000", "book.csv")
    assert column(folder, "impact.beyond.by_class.in_force") == {"1110": 2}


def test_the_cause_of_a_large_change_is_its_largest_part(rated):
    """The expense constant goes from $0 to $50, and increases stop at 50%."""
    rows, rates = [("1050", 100), ("1490", 1_000), ("0720", 1_000)], "{current: 0, proposed: 50}"
    folder = rated(
        rows, "threshold: 10%, largest_increase: 50%", rates=f"expense_constant: {rates}"
    )
    assert column(folder, "impact.beyond.by_cause.policies") == {
        "loss_costs.increases": 1,
        "other.increases": 1,
        "loss_costs.decreases": 1,
    }
    assert column(folder, "impact.beyond.by_cause.amount") == {
        **{"loss_costs.increases": 495, "other.increases": 100, "caps.increases": -45},
        **{"loss_costs.decreases": -280, "other.decreases": 50},
    }
    assert folder.values()["impact.beyond.by_cause.change.loss_costs.increases"] == 0.45


@pytest.fixture
def group(rated):
    def made(information=""):
        rows = [
            ("1490", 1_000, "a"),
            ("0720", 2_000, "a"),
            ("1000", 4_000, "a"),
            ("1050", 3_000, "b"),
        ]
        companies = "companies: {a: Alpha, b: Beta, c: Gamma}"
        more = f"sheet: {{kind: rate_information, {information}}}"
        return rated(rows, "fewest_policies: 1", ",company", more, multiplier=companies)

    return made


def test_rate_information_for_each_company_and_overall(group):
    folder = group("indicated_change: {a: -12.4%, b: 3%, c: 9%}")
    names = ("indicated_change", "rate_impact", "premium_change", "policyholders")
    names += ("written_premium", "maximum_change", "minimum_change")
    printed = folder.printed()
    assert {
        row: [printed[f"sheet.{n}.{row}"] for n in names] for row in ("a", "b", "c", "overall")
    } == {
        "a": ["-12.400%", "-1.000%", "-$70", "2", "$7,000", "49.000%", "-28.000%"],
        "b": ["3.000%", "5.000%", "$150", "1", "$3,000", "5.000%", "5.000%"],
        "c": ["9.000%", "", "$0", "0", "$0", "", ""],
        "overall": ["-7.780%", "0.800%", "$80", "3", "$10,000", "49.000%", "-28.000%"],
    }
    folder.edit("indicated_change:", "overall_indicated_change: -8%, indicated_change:")
    assert folder.printed()["sheet.indicated_change.overall"] == "-8.000%"


def test_rate_information_of_one_company_takes_the_impacts_indicated_change(rated):
    more = "rate_information: {premium_impact: impact}"
    printed = rated([("1050", 1_000), ("1000", 2_000)], "indicated_change: 4%", more=more).printed()
    assert printed["rate_information.indicated_change.overall"] == "4.000%"
    assert printed["rate_information.rate_impact.overall"] == "1.667%"


def test_rate_information_cannot_be_selected(group):
    folder = group().append("selections: [{figure: sheet.rate_impact.a, value: 2%, reason: No.}]")
    assert "comes from rating the book, and cannot be selected" in folder.problems()


OF_THE_MANUAL = "standard premium, expense constant, minimum premium"
ORDER = """algorithm:
              kind: premium_algorithm
              order:
                - name: Increased Limits
                  column: limits
                  charge:
                    500/500/500: 0.8%
                    $1,000: 1.1%
                  at_least: $75
                - {name: Experience, factor: experience_mod}
                - {name: Safety, column: safety, credit: {current: 5%, proposed: 4%}}
                - minimum premium
                - standard premium
                - expense constant
                - {name: Terrorism, payroll_charge: 0.015}
"""


@pytest.fixture
def declared(rated):
    rows = [("1050", 10_000, "1000.00", "0.9", "yes"), ("1000", 10, "", "", "N")]
    rates, heads = "expense_constant: 160, maximum_minimum_premium: 300", ",limits,emr,safety"
    return rated(rows, "", heads, ORDER, rates).edit("multiple: 0", "multiple: 200")


def test_a_policy_is_explained_in_the_declared_order(declared, tmp_path):
    assert [tuple(step) for step in explain_policy(declared, "P1")][5:] == [
        ("Manual premium", "10,000.00", "10,500.00"),
        ("Increased Limits, $1,000", "1.1% of 10,000.00", "1.1% of 10,500.00"),
        ("At least", "75.00", "75.00"),
        ("Plus Increased Limits, $1,000", "110.00", "115.50"),
        ("Times Experience of 0.900", "9,099.00", "9,553.95"),
        ("Safety", "5.0% of 9,099.00", "4.0% of 9,553.95"),
        ("Less Safety", "454.95", "382.16"),
        ("Minimum premium", "300.00", "300.00"),
        ("Plus the balance to the minimum", "0.00", "0.00"),
        ("Standard premium", "8,644.05", "9,171.79"),
        ("Plus the expense constant", "160.00", "160.00"),
        ("Terrorism", "1,000,000 / 100 x 0.015", "1,000,000 / 100 x 0.015"),
        ("Plus Terrorism", "150.00", "150.00"),
        ("Premium, to the dollar", "8,954.00", "9,482.00"),
        ("Change", "", "+5.90%"),
    ]
    small = read_csv(policies(declared, tmp_path / "policies.csv"))[1]
    assert (small["current_standard_premium"], small["current_premium"]) == ("140.00", "300")


def test_the_book_goes_from_manual_to_written_premium_in_the_declared_order(declared):
    assert column(declared, "impact.current") == {
        "manual": 10_010,
        "step.increased_limits": 110,
        "step.experience": -1_011,
        "step.safety": 454.95,
        "minimums": 130,
        "standard": 8_784.05,
        "constants": 320,
        "step.terrorism": 150.15,
        "rounding": -0.2,
        "constant_effect": 0.052,  # 450 / 8,654.05
    }


def test_the_manual_prints_the_declared_order(declared):
    text = " ".join(page_text(declared.build(only=["algorithm"]).pdf, 0).split())
    said = (
        "500/500/500: 0.8%",
        "but at least $75",
        "× Experience",
        "× 4.0%",
        "less the expense constant",
    )
    places = [text.index(words) for words in (*said, "= Standard Premium", "× $0.015")]
    assert places == sorted(places)


def test_next_years_current_charges_are_this_years_proposed_ones(declared, tmp_path):
    before = declared.values()
    roll(declared, tmp_path / "next")
    rolled = Folder(tmp_path / "next")
    assert "credit: {current: 4.0%, proposed: 4%}}" in rolled.text()
    assert rolled.values()["impact.current_premium"] == before["impact.proposed_premium"] == 9_782


def test_a_table_of_credits_may_take_two_columns(rated):
    credits = "{1000: {A: 5%, B: 3%}, 5000: {A: 12%, B: 9%}}"
    step = f"{{name: Deductible, column: [deductible, hazard], credit: {credits}}}"
    more = f"premium_algorithm: {{order: [{step}, {OF_THE_MANUAL}]}}"
    rows = [("1000", 100, 1000, "B"), ("1000", 1_000, 5000, "a"), ("1000", 500, "", "B")]
    folder = rated(rows, "", ",deductible,hazard", more)
    assert folder.values()["impact.current.step.deductible"] == 123
    folder.edit("5000,a", "5000,", "book.csv")
    assert "Deductible needs the policy's hazard on line 3" in folder.problems()


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("filing.yaml", "- minimum premium", "- minimum premum", "Did you mean minimum premium"),
        (
            "filing.yaml",
            "- expense constant",
            "- {name: Fee, flat_charge: 5}",
            "leaves out: expense",
        ),
        ("filing.yaml", "name: Terrorism", "name: Safety", "another step has it"),
        ("filing.yaml", "name: Terrorism", "name: Loss Constant", "a step of the manual's own"),
        (
            "filing.yaml",
            "{name: Terrorism, payroll_charge: 0.015}",
            "premium discount",
            "has no premium d",
        ),
        ("filing.yaml", "at_least: $75", "of: standard premium", "which comes after it"),
        ("filing.yaml", "at_least: $75", "credit: 5%", "Both charge and credit"),
        ("filing.yaml", "at_least: $75", "up_to: $75", "`up_to` is only for a loss constant"),
        ("filing.yaml", "at_least: $75", "at_least: {9: $75}", "no option in common"),
        ("filing.yaml", "column: limits", "of: manual premium", "no column says which option"),
        ("filing.yaml", "column: safety", "column: payroll", "has another use"),
        ("filing.yaml", "current: 5%, ", "", "both `current` and `proposed`"),
        ("filing.yaml", "current: 5%", "current: 0.95", "with no % sign"),
        ("filing.yaml", "book: book.csv", "book: book.csv, modifications: emr", "so does this"),
        ("filing.yaml", "book: book.csv", "book: book.csv, bands: 5%, band_width: 5%", "Keep one"),
        (
            "book.csv",
            "1000.00",
            "2000",
            "limits is `2000` on line 2. Use one of: 500/500/500, $1,000",
        ),
        ("book.csv", "yes", "2", "safety is `2` on line 2. Give Y or N."),
        ("book.csv", "\nP2", "\nP1,1000,5,,,N\nP2", "rows disagree about safety"),
        ("book.csv", "safety", "program", "safety"),
    ],
)
def test_an_order_that_cannot_be_followed_is_refused(declared, file, old, new, said):
    assert said in declared.edit(old, new, file).problems()


def test_a_charge_from_the_miscellaneous_values_is_taken_by_edition_and_company(rated):
    rates = "{current: {a: 0.01, b: 0.02}, proposed: {a: 0.03, b: 0.05}}"
    step = "{name: Terrorism, payroll_charge: =values.terrorism}"
    more = f"""values: {{kind: miscellaneous_values, charges: {{terrorism: {{rate: {rates}}}}}}}
            premium_algorithm: {{order: [{OF_THE_MANUAL}, {step}]}}"""
    rows = [("1000", 1_000, "a"), ("1000", 100, "b")]
    values = rated(rows, "", ",company", more, multiplier="companies: {a: A, b: B}").values()
    assert [values[f"impact.{each}.step.terrorism"] for each in ("current", "proposed")] == [12, 35]


def test_a_first_filing_prints_its_algorithm_with_no_current_values(filing):
    step = "{name: Terrorism, payroll_charge: =values.terrorism}"
    folder = filing(f"""
        loss_costs: {{proposed: [{{class: "8810", loss_cost: 1}}]}}
        loss_cost_multiplier: {{modification: 1, expenses: 25%}}
        rate_pages: {{expense_constant: 100, minimum_premium_multiple: 100}}
        values: {{kind: miscellaneous_values, charges: {{terrorism: {{rate: 0.02}}}}}}
        premium_algorithm: {{order: [{OF_THE_MANUAL}, {step}]}}
    """)
    assert column(folder, "premium_algorithm") == {"terrorism.proposed": 0.02}


def test_the_impact_names_its_manual_and_algorithm_where_there_are_several(rated):
    def algorithm(name, fee):
        order = f"[{OF_THE_MANUAL}, {{name: Fee, flat_charge: {fee}}}]"
        return f"{name}: {{kind: premium_algorithm, rate_pages: second, order: {order}}}"

    second = "second: {kind: rate_pages, expense_constant: 50, minimum_premium_multiple: 0}"
    more = "\n            ".join([second, algorithm("low", 3), algorithm("high", 7)])
    folder = rated([("1000", 1_000)], "rate_pages: second, premium_algorithm: high", more=more)
    assert folder.values()["impact.current_premium"] == 1_057
    assert "not clear which" in folder.edit("second, premium", "rate_pages, premium").problems()
    assert folder.edit(", premium_algorithm: high", "").values()["impact.current_premium"] == 1_000
    folder.edit("book.csv, rate_pages: rate_pages", "book.csv, rate_pages: second")
    assert "not clear which" in folder.problems()


def test_only_the_twelve_classes_with_the_most_large_changes_are_listed(rated):
    codes = [str(2_000 + n) for n in range(13)]
    folder = rated([(c, 1_000) for c in [*codes, *codes[1:]]], "threshold: 10%, fewest_policies: 1")
    folder.append("".join(f"{code},1\n" for code in codes), "old.csv")
    folder.append("".join(f"{code},2\n" for code in codes), "new.csv")
    expected = dict.fromkeys(codes[1:], 2) | {"all_other": 1}
    assert column(folder, "impact.beyond.by_class.in_force") == expected


def test_rate_information_takes_the_indication_of_each_company(group):
    folder = group("indicated_and_selected: chosen").append("""
  chosen:
    kind: indicated_and_selected
    companies: {a: Alpha, b: Beta, c: Gamma}
    premium: {a: 100, b: 100, c: 200}
    indicated: {a: 2%, b: 4%, c: 7%}
    selected: {a: 2%, b: 4%, c: 7%}
""")
    assert column(folder, "sheet.indicated_change") == {
        "a": 0.02,
        "b": 0.04,
        "c": 0.07,
        "overall": 0.05,
    }
