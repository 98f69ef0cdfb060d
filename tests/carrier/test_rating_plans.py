"""Experience rating, retrospective values, deductible credits and charges on payroll."""

from decimal import Decimal
from fractions import Fraction
from itertools import count, takewhile

import pytest

from filing_builder import check
from filing_builder.compiler.filing import load
from tests.support import half_up

USUAL = {
    **{"ballast_least": "2500", "ballast_share": "0.10", "ballast_factor": "2500"},
    **{"ballast_offset": "700", "ballast_step": "500", "ballast_most": "50000"},
    **{"excess_least": "60000", "excess_share": "0.375", "excess_factor": "150000"},
    "excess_offset": "5100",
}
# With these, the weight rises, falls and rises again.
REVISED = {
    **{"ballast_least": "4600", "ballast_share": "0.056", "ballast_factor": "2876.4"},
    **{"ballast_offset": "600", "ballast_step": "400", "ballast_most": "20000"},
    **{"excess_least": "33000", "excess_share": "0.205", "excess_factor": "130000"},
    "excess_offset": "4500",
}


def column(figures, name):
    names = takewhile(figures.__contains__, (f"{name}.{row}" for row in count(1)))
    return [value for each in names if (value := figures[each].value) is not None]


def printed(folder, exhibit, names):
    found = folder.printed()
    return [found[f"{exhibit}.{name}"] for name in names.split()]


@pytest.mark.parametrize("constants", [USUAL, REVISED])
def test_the_tables_agree_with_the_plans_formulas_in_exact_fractions(filing, constants):
    typed = "" if constants is USUAL else f", constants: {constants}"
    figures = check(filing(f"p: {{kind: experience_rating, g: 7.90{typed}}}")).figures
    g, k = Fraction("7.9"), {name: Fraction(text) for name, text in constants.items()}

    def ballast(e):
        return k["ballast_share"] * e + k["ballast_factor"] * e * g / (e + k["ballast_offset"] * g)

    def hundredths(e):
        c = e * (k["excess_share"] * e + k["excess_factor"] * g) / (e + k["excess_offset"] * g)
        b, c = max(k["ballast_least"] * g, ballast(e)), max(k["excess_least"] * g, c)
        return int(100 * (e + b) / (e + c) + Fraction(1, 2))

    weights = [round(100 * each) for each in column(figures, "p.weighting.value")]
    ends, half = list(map(int, column(figures, "p.weighting.to"))), Fraction(1, 2)
    assert [hundredths(end - half) for end in ends] == weights[:-1]
    assert [hundredths(end + half) for end in ends] == weights[1:]
    assert weights[-1] == hundredths(10**13)
    assert (weights == sorted(weights)) == (constants is USUAL)
    assert column(figures, "p.weighting.from") == [0, *(end + 1 for end in ends)]

    steps = range(int(k["ballast_least"]), int(k["ballast_most"]) + 1, int(k["ballast_step"]))
    assert column(figures, "p.ballast.value") == [step * g for step in steps]
    ends = list(map(int, column(figures, "p.ballast.to")))
    for step, end in zip(steps, ends, strict=True):
        assert ballast(end) < (step + k["ballast_step"] / 2) * g <= ballast(end + 1)
    assert column(figures, "p.ballast.from") == [0, *(end + 1 for end in ends[:-1])]


def test_the_last_band_of_michigans_weights_of_2024(filing):
    """Travelers filed 0.80 from 132,368,199."""
    folder = filing("p: {kind: experience_rating, g: 7.90}")
    assert printed(folder, "p.weighting", "from.77 value.77") == ["132,368,199", "0.80"]
    assert folder.values(settings={"p.g": 15.8})["p.weighting.to.1"] == pytest.approx(3_308, abs=1)
    assert "has other bands now" in folder.problems(settings={"p.excess_least": 50_000})


@pytest.fixture
def risk(filing):
    def made(keys="", payroll=5_000_000, claims="claims: [29000, 90000, 1500]"):
        return filing(f"""
            p:
              kind: experience_rating
              g: 7.90
              split_point: 5000
              example: {{{claims},
                payroll: {{7705: {{payroll: {payroll}, elr: 2.02, d_ratio: 0.17}}}}}}
              {keys}
        """)

    return made


def test_a_worked_modification(risk):
    """The risk is that of question 10 of the CAS's Exam 8 of 2016, whose answer is 1.03."""
    folder = risk(claims="claims: [29000, 90000, 1500], medical_only_claims: [30500, 45000]")
    names = "expected expected_primary expected_excess actual_primary actual_excess weight ballast"
    assert printed(folder, "p.example", f"{names} cap modification") == [
        *("101,000", "17,170", "83,830", "14,500", "128,650", "0.13", "27,650"),
        "6.21",  # 1.1 + 0.0004 x 101,000 / 7.9
        "1.02",  # (14,500 + 16,724.5 + 72,932.1 + 27,650) / 128,650
    ]
    its_own = {"p.example.weight": 0.14, "p.example.ballast": 28_000}
    assert folder.printed(settings=its_own)["p.example.modification"] == "1.03"


def test_a_claim_is_limited_before_it_is_split_and_shared(risk):
    keys = "per_claim_limit: 40000\n              medical_only_share: 50%"
    folder = risk(keys, claims="claims: 90000, medical_only_claims: [45000, 801]")
    assert printed(folder, "p.example", "actual_primary actual_excess") == [
        "7,901",  # 5,000 + 2,500 + 400.5
        "52,500",  # 35,000 + 17,500
    ]


@pytest.mark.parametrize(
    ("keys", "cap"), [("", "1.20"), ("constants: {cap_base: 1.25, cap_slope: 0.001}", "1.51")]
)
def test_the_cap_holds_a_small_risk(risk, keys, cap):
    # Its expected losses are 2,020: (11,500 + 0.05 x 109,000 + 0.95 x 1,677 + 19,750) / 21,770.
    found = printed(risk(keys, 100_000), "p.example", "before_cap cap modification")
    assert found == ["1.76", cap, cap]


@pytest.mark.parametrize(
    ("expected", "weight", "ballast"),
    [
        (1_654, 0.04, 19_750),
        (1_655, 0.05, 19_750),
        (42_493, 0.10, 23_700),
        (3_772_539, 0.66, 395_000),
        (3_772_540, 0.66, 396_975),  # 377,254 + 19,750 x 3,772,540 / 3,778,070
    ],
)
def test_a_risk_at_the_edge_of_a_band(risk, expected, weight, ballast):
    values = risk(claims="claims: []").values(settings={"p.example.expected": expected})
    assert (values["p.example.weight"], values["p.example.ballast"]) == (weight, ballast)
    assert values["p.example.actual_primary"] == 0


RATES = """
    loss_costs:
      proposed:
        "0908": {loss_cost: 50, current_loss_cost: 50, basis: per capita, group: other}
        "8810": {loss_cost: 1, current_loss_cost: 1, group: other}
    m:
      kind: loss_cost_multiplier
      companies: {east: East Mutual, west: West Mutual}
      selected: {east: 1.740, west: 0.750}
      current: 1.250
    r:
      kind: rate_pages
      expense_constant: 0
      minimum_premium_multiple: 1
      expected_loss_rates: {908: {elr: 30, d_ratio: 0.5}, 8810: {elr: 0.055, d_ratio: 0.44}}
"""


def test_the_example_takes_its_rates_from_the_rate_pages(filing):
    plan = "kind: experience_rating, g: 8, split_point: 1, example: {payroll: {8810: 1000000}}"
    folder = filing(f"{RATES}    p: {{{plan}, company: west, rate_pages: r}}")
    assert printed(folder, "p.example", "class.elr.8810 expected expected_primary") == [
        *("0.055", "550", "242")
    ]
    pages = load(folder).exhibits[-1].pages
    assert [tuple(page.manual) for page in pages] == [("ER", "west", "West Mutual")] * 3
    assert "is per capita" in folder.edit("{8810: 1000000}", "{908: 2}").problems()
    assert "no expected loss rate for class 8742" in folder.edit("{908: 2}", "{8742: 2}").problems()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("g: 7.90", "g: 7900", "cannot be above 500"),
        ("split_point: 5000", "title: Plan", "needs a split point"),
        (", d_ratio: 0.17", "", "go together"),
        ("g: 7.90", "g: 7.90\n    per_claim_limit: 4999", "is below the split point"),
        (
            "g: 7.90",
            "g: 8\n    per_claim_limit: 5000\n    multiple_claim_limit: 4999",
            "the per claim",
        ),
        ("g: 7.90", "g: 7.90\n    constants: {ballast_most: 2499}", "would have 0 rows"),
        (
            "g: 7.90",
            "g: 7.90\n    constants: {ballast_step: 1, ballast_most: 2900}",
            "have 401 rows",
        ),
        ("g: 7.90", "g: 7.90\n    constants: {excess_share: 0.05}", "weights from 0.04 to 1.05"),
    ],
)
def test_a_plan_that_cannot_be_right(risk, old, new, message):
    assert message in risk().edit(old, new).problems()


@pytest.fixture
def retro(filing):
    def made(keys="", layers="10000: 5.1%, 200000: 6.5%, 1750000: 7.5%"):
        return filing(f"""
            d: {{kind: premium_discount, layers: {{0: 0%, {layers}}}}}
            r: {{kind: retrospective_rating, premium_discount: d, tax_multiplier: 1.034,
              expected_loss_ratio: 0.640, {keys}}}
        """)

    return made


@pytest.mark.parametrize(
    ("keys", "last"), [("", "0.073"), ("net_discounts: [0%, 4.9%, 6.3%, 7.2%],", "0.072")]
)
def test_a_band_ends_where_the_average_discount_reaches_the_next_half(retro, keys, last):
    figures = check(retro(f"{keys} expected_loss_ratio_with_alae: 0.705")).figures
    net = list(map(Fraction, ("0.049", "0.063", last)))
    layers = list(zip(net, (10_000, 200_000, 1_750_000), (200_000, 1_750_000, 10**12), strict=True))

    def thousandths(premium):
        discount = sum(rate * max(min(premium, end) - start, 0) for rate, start, end in layers)
        return int(1000 * discount / premium + Fraction(1, 2))

    ends, half = list(map(int, column(figures, "r.to"))), Fraction(1, 2)
    steps = range(int(1000 * net[-1]) + 1)
    assert [thousandths(end - half - Fraction(1, 10**6)) for end in ends] == list(steps[:-1])
    assert [thousandths(end + half) for end in ends] == list(steps[1:])
    assert column(figures, "r.from") == [0, *(end + 1 for end in ends)]
    for name, first in (("expense_ratio", 327), ("expense_ratio_without_alae", 262)):
        assert column(figures, f"r.{name}") == [(first - step) / 1000 for step in steps]


def test_the_page_has_only_the_bands_that_are_needed(retro):
    [page] = load(retro("net_discounts: [0%, 0.25%]", "1000: 0.3%")).exhibits[1].pages
    assert (page.context["bands"], page.manual.section) == (["1", "2", "3"], "RR")
    assert (
        len(
            load(retro("net_discounts: [0%, 19.9%]", "10: 20%"))
            .exhibits[1]
            .pages[0]
            .context["bands"]
        )
        == 200
    )


EXCESS = "conversion_factor: 0.778, excess_factors: {25000: {A: 0.352, B: 0.250}}"


def test_excess_loss_premium_factors(retro):
    folder = retro(f"{EXCESS}, excess_factors_with_alae: alae.csv")
    folder.write("alae.csv", 'Per Accident Limit,A,B\n"$25,000",0.404,0.500\n')
    names = "excess_factor.25000.a excess_factor.25000.b excess_factor_with_alae.25000.a"
    assert printed(folder, "r", names) == ["0.274", "0.195", "0.314"]  # 0.1945 rounds up.
    assert [bool(page.manual) for page in load(folder).exhibits[1].pages] == [True, True, False]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("net_discounts: [0%, 4.9%]", "There are 2 net discounts, and 4 layers"),
        ("net_discounts: [0%, 4.9%, 4.8%, 5%]", "never fall"),
        ("net_discounts: [0.1%, 4.9%, 4.9%, 5%]", "must start at 0%"),
        ("net_discounts: [0%, 4.9%, 4.9%, 20%]", "no higher than 19.9%"),
        ("expected_loss_ratio_with_alae: 0.895", "leave nothing for expenses"),
        ("conversion_factor: 0.778", "go together"),
        ("excess_factors: {25000: {A: 0.352}}", "go together"),
        (f"{EXCESS}, excess_factors_with_alae: {{25000: {{A: 0.4}}}}", "differ in their limits"),
        ("conversion_factor: 1, excess_factors: {2000: {A: 0.3}, 1000: {A: 0.4}}", "smallest up"),
        ("conversion_factor: 1, excess_factors: {0: {A: 0.3}}", "of 0 is not above 0"),
        ("conversion_factor: 1, excess_factors: {2.5: {A: 0.3}}", "in whole dollars"),
        ("conversion_factor: 1, excess_factors: {lots: {A: 0.3}}", "lots"),
        ("conversion_factor: 1, excess_factors: {2000: {A: 0.3, a: 0.3}}", "a head of its own"),
    ],
)
def test_retrospective_values_that_cannot_be_right(retro, keys, message):
    assert message in retro(keys).problems()


def test_an_expense_ratio_may_fall_to_zero(retro):
    values = retro("expected_loss_ratio_with_alae: 0.894").values()
    assert values["r.expense_ratio_without_alae.74"] == 0


CREDIT = "kind: deductible_credits, expected_loss_ratio: 0.650, variable_expenses: 20%"
CLAIMS = """\
hazard_group,from,claims,losses
A,0,3200,240365
A,100,1225,207588
A,250,1187,463954
A,500,1845,1551938
A,"1,000",2543,11140545
B,0,1,100
B,100,1,100
B,250,0,0
B,500,0,0
B,1000,1,1800
"""


@pytest.mark.parametrize("safety", ["", "0.7"])
def test_a_deductibles_credit(filing, safety):
    keys = f"{CREDIT}{f', safety_factor: {safety}' * bool(safety)}"
    folder = filing(f"d: {{{keys}, loss_elimination_ratios: {{500: {{A: 13.5%, B: 9.0%}}}}}}")
    factor = Decimal(safety or 1) * Decimal("0.65") / Decimal("0.8")
    expected = [f"{half_up(Decimal(ratio) * factor, 1)}%" for ratio in ("13.5", "9")]
    assert printed(folder, "d.credit.500", "a b") == expected


def test_loss_elimination_ratios_from_claims_by_size(filing):
    """Group A is the example of Werner and Modlin's Basic Ratemaking, whose answer is 13.5%."""
    folder = filing(f"d: {{{CREDIT}, claims_by_size: claims.csv}}").write("claims.csv", CLAIMS)
    names = "eliminated.250.a loss_elimination_ratio.250.a eliminated.100.b credit.1000.b"
    assert printed(folder, "d", names) == ["1,841,703", "13.5%", "300", "48.8%"]  # 60% x 0.8125
    folder.edit("claims.csv", "claims.csv, deductibles: [$500, 250]")
    assert load(folder).exhibits[0].pages[0].context["amounts"] == [
        ("250", "$250"),
        ("500", "$500"),
    ]
    assert "starts at the deductible of 200" in folder.edit("250]", "200]").problems()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("B,0,1,100", "B,0,1,101", "claims.csv:7"),
        ("B,100,1,100", "B,100,1,99", "1 claims of this size cannot cost 99"),
        ("B,500,0,0\n", "", "There is no row for"),
        (CLAIMS, "hazard_group,from,claims,losses\nA,0,1,1\n", "one at each deductible"),
        (CLAIMS, "hazard_group,from,claims,losses\nA,1,1,1\nA,2,1,2\n", "Start one at 0"),
    ],
)
def test_claims_that_cannot_be_right(filing, old, new, message):
    folder = filing(f"d: {{{CREDIT}, claims_by_size: claims.csv}}")
    assert message in folder.write("claims.csv", CLAIMS.replace(old, new)).problems()


def test_credits_may_be_typed(filing):
    folder = filing("d: {kind: deductible_credits, credits: {500: {A: 18.0%}}, values: {Most: $9}}")
    assert printed(folder, "d", "credit.500.a value.most") == ["18.0%", "$9"]
    assert [page.manual.section for page in load(folder).exhibits[0].pages] == ["D"]
    assert (
        "safety_factor would not be"
        in folder.edit("values: {Most: $9}", "safety_factor: 1").problems()
    )
    assert "Give both" in folder.edit(" credits:", " loss_elimination_ratios:").problems()
    assert "deductibles would not be" in folder.edit("safety_factor", "deductibles").problems()


@pytest.fixture
def charges(filing):
    return lambda keys: filing(f"{RATES}    v: {{kind: miscellaneous_values, {keys}}}")


def test_charges_on_payroll_by_company(charges):
    folder = charges("""charges: {terrorism: {loss_cost: {current: 0.02, proposed: 0.01}},
      catastrophe: {rate: {current: 0, proposed: {east: 0.01, west: 0.025}}, places: 2},
      other: {loss_cost: 0.01, places: {current: 2, proposed: 4}}}""")
    both = "current.east proposed.east proposed.west"
    assert printed(folder, "v.terrorism", both) == ["0.025", "0.017", "0.008"]
    assert printed(folder, "v.catastrophe", both) == ["0.00", "0.01", "0.025"]
    assert printed(folder, "v.other", both) == ["0.01", "0.0174", "0.0075"]


def test_a_charge_takes_the_multiplier_of_one_group_of_classes(charges):
    folder = charges("company: west, charges: {terrorism: {loss_cost: 0.01}}")
    folder.edit(
        "{east: 1.740, west: 0.750}", "{few: 1, other: 2}\n    class_groups: {few: F, other: O}"
    )
    assert "Say which to use, as `group: other`" in folder.problems()
    folder.edit("loss_cost: 0.01", "loss_cost: 0.01, group: other")
    assert printed(folder, "v.terrorism", "proposed.west") == ["0.020"]
    assert load(folder).exhibits[-1].pages[0].context["members"] == [(("west",), "West Mutual")]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("title: Values", "nothing to print"),
        ("charges: {terrorism: {loss_cost: 0.01, rate: 0.02}}", "Keep one"),
        ("charges: {terrorism: {rate: {proposed: 0.02}}}", "has no current rate"),
        ("charges: {terrorism: {loss_cost: 0.01, group: other}}", "has no group other"),
        ("charges: {terrorism: {rate: 0.01, group: other}}", "would not be used"),
        ("charges: {Terrorism Rate: {rate: 0.01}}", "Use lower-case letters"),
        ("values: {Officers: $750}, company: wset", "Did you mean west"),
    ],
)
def test_values_that_cannot_be_right(charges, keys, message):
    assert message in charges(keys).problems()


def test_base_rates_have_no_multiplier_for_a_charge(filing):
    folder = filing("""
        base_rates: {proposed: {8810: {base_rate: 0.25}}}
        rate_pages: {expense_constant: 0, minimum_premium_multiple: 100}
        miscellaneous_values: {charges: {terrorism: {loss_cost: 0.01}}}
    """)
    assert "Give the charge its `rate:`" in folder.problems()
    assert (
        folder.edit("loss_cost", "rate").values()["miscellaneous_values.terrorism.proposed"] == 0.01
    )


LONG = """\
Loss Limit,Hazard Group,Pure Premium Factor,pure_premium_factor_with_alae,Filed
50000,A,0.251,0.290,0.195
"$25,000",A,0.352,0.404,0.274
"$25,000",B,0.388,0.444,0.302
50000,B,0.281,0.326,0.219
"""


def test_one_long_table_serves_both_kinds_of_excess_factors(retro):
    folder = retro(
        "conversion_factor: 0.778, excess_factors: x.csv, excess_factors_with_alae: x.csv"
    ).write("x.csv", LONG)
    names = "excess_factor.25000.b excess_factor.50000.a excess_factor_with_alae.50000.b"
    assert printed(folder, "r", names) == ["0.302", "0.195", "0.254"]
    assert check(folder).warnings == ()
    folder.edit("50000,B,0.281,0.326,0.219\n", "", "x.csv")
    assert "There is no row for limit 50000 hazard_group b." in folder.problems()


def test_a_long_table_under_other_heads(filing):
    folder = filing("d: {kind: deductible_credits, credits: {file: c.csv}}")
    folder.write("c.csv", "Deductible,Hazard Group,Reduction\n500,A,18.0%\n500,B,14.6%\n")
    assert "choose with `columns: {credit: ...}`" in folder.problems()
    folder.edit("c.csv", "c.csv, columns: {credit: Reduction, hazard_group: HG}")
    folder.edit("Hazard Group", "HG", "c.csv")
    assert printed(folder, "d", "credit.500.a credit.500.b") == ["18.0%", "14.6%"]


def test_hazard_group_above_the_heads_of_a_wide_table(filing):
    folder = filing("d: {kind: deductible_credits, credits: c.csv}")
    folder.write("c.csv", "Deductible,Hazard Group,\n,A,B\n500,18.0%,14.6%\n")
    assert [each.printed for each in check(folder).figures.values()][-2:] == ["18.0%", "14.6%"]
