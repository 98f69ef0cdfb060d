"""A whole manual through the commands: the sample group, and a small group with base rates."""

import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

from filing_builder import check, diff, explain, roll, verify
from filing_builder.compiler.filing import load
from tests.support import FILINGS, HEADING, Folder, page_text, read_csv
from tests.workbook.test_workbook import Book, needs_libreoffice, texts
from tools.samples.group import make_group, make_rate_pages

SAMPLE = FILINGS / "sample-group"
SMALL = """
    base_rates: {proposed: base.csv, pad_codes: true}
    discount: {kind: premium_discount, layers: {0: 0%, 10000: 1.0%}}
    rates:
      kind: rate_pages
      rate_places:
        current: 2
        proposed: 3
      per_capita_places: {current: 0}
      companies: {east: East Mutual, west: West Mutual}
      deviation:
        east: 1.250
        west: 0.713
      class_values:
      - {class: 34, deviation_west: 0.600, note: "Farms, all"}
      - {class: 3146, minimum_premium: A, loss_constant: 10}
      - {class: 8810, minimum_premium: none}
      expense_constant: $250
      minimum_premium_multiple: 100
      expected_loss_rates: {34: {elr: 0.67, d_ratio: 0.48}}
    values:
      kind: miscellaneous_values
      charges: {terrorism: {rate: {east: 0.01, west: 0.02}}}
    deductibles:
      kind: deductible_credits
      expected_loss_ratio: 0.6
      variable_expenses: 20%
      claims_by_size:
      - {hazard_group: A, from: 0, claims: 10, losses: 2000}
      - {hazard_group: A, from: 500, claims: 10, losses: 48000}
    plan:
      kind: experience_rating
      g: 7.90
      split_point: 5000
      example: {payroll: {34: 9000000}, claims: [7000], medical_only_claims: [900]}
    retro:
      kind: retrospective_rating
      tax_multiplier: 1.034
      expected_loss_ratio: 0.640
      conversion_factor: 0.778
      excess_factors: {25000: {A: 0.352, B: 0.388}}
"""


@pytest.fixture
def small(filing):
    table = "class,base_rate,current_base_rate\n34,2.90,3.00\n3146,2.20,2.00\n8810,0.15,0.16\n"
    return filing(SMALL).write("base.csv", table)


@pytest.fixture(scope="module")
def sample():
    return check(SAMPLE)


def test_the_sample_is_what_its_tool_writes_and_has_no_warnings(sample, tmp_path):
    made = {path.name: path.read_bytes() for path in make_group(tmp_path).iterdir()}
    shipped = {path.name: path.read_bytes() for path in SAMPLE.iterdir()}
    assert made == shipped, "run python -m tools.samples.group"
    assert sample.warnings == ()


def test_the_samples_rates_in_decimal_arithmetic(sample):
    def to(places, value):
        return value.quantize(Decimal(10) ** -places, ROUND_HALF_UP)

    listed = {row["class"]: row for row in read_csv(SAMPLE / "class-values.csv")}
    costs = {row["class"].zfill(4): row for row in read_csv(SAMPLE / "loss-costs.csv")}
    del costs["9088"]
    for company in ("mutual", "casualty", "indemnity"):
        rates = {}
        for code, row in costs.items():
            multiplier = sample.figures[f"multiplier.proposed.{company}.{row['group']}"].printed
            deviation = listed.get(code, {}).get(f"deviation_{company}") or 1
            rate = Decimal(row["loss_cost"]) * Decimal(multiplier) * Decimal(deviation)
            rates[code] = to(0 if code in ("0908", "0913") else 3, rate * Decimal("0.9"))
            name = f"rates.proposed_rate.{company}.preferred.{code}"
            assert Decimal(sample.figures[name].printed) == rates[code]
        for code in rates.keys() - {"0771", "7016", "7421"}:
            rate = rates[code] + rates["0771"] * (code == "4771")
            premium = 200 + (rate if code in ("0908", "0913") else rate * 150 + 25)
            name = f"rates.proposed_minimum.{company}.preferred.{code}"
            assert sample.figures[name].value == min(max(to(0, premium), 300), 1250)


def test_rate_pages_for_any_number_of_companies(tmp_path):
    result = check(make_rate_pages(tmp_path, companies=2, classes=12))
    assert (result.figures["rate_pages.proposed_rate.c2.8810"].printed, result.warnings) == (
        "0.093",
        (),
    )


def assert_proposed_becomes_current(old, target):
    """Returns next year's folder."""
    new = Folder(roll(old, target).folder)
    before, after = check(old).figures, check(new).figures
    pattern = re.compile(r"(rates|values|multiplier)\.(\w+\.)*proposed")
    names = [name for name in before if pattern.match(name) and not name.endswith("computed")]
    assert len(names) > 5
    assert {name: after[name.replace("proposed", "current")].printed for name in names} == {
        name: before[name].printed for name in names
    }
    assert sum("current_minimum" in name for name in after) == sum(
        "proposed_minimum" in n for n in names
    )
    return new


def marked(folder):
    return [line.split(":")[0].strip() for line in folder.text().splitlines() if "# REVIEW" in line]


def test_the_samples_manual_rolls(copy, tmp_path):
    """The indication is left out, since it would need the new year's experience."""
    old = copy("sample-group")
    names = "multiplier|expenses|discount|loss_costs|rates|values|deductibles|experience|retro"
    exhibits = "".join(re.findall(rf"(?m)^  (?:{names}):\n(?:    .*\n)+", old.text()))
    exhibits = re.sub("=indication.*", "1", exhibits).replace(
        "loading: 1.020", "average_discount: 5%"
    )
    new = assert_proposed_becomes_current(
        old.write("filing.yaml", f"{HEADING}exhibits:\n{exhibits}"), tmp_path / "next"
    )
    assert "rate_places: 3\n" in new.text()
    assert {"g", "split_point", "tax_multiplier", "terrorism"} <= set(marked(new))
    assert not {"expense_constant", "class_values", "tier_factors"} & set(marked(new))


def test_a_small_group_rolls_twice(small, tmp_path):
    new = assert_proposed_becomes_current(small, tmp_path / "next")
    assert "per_capita_places" not in new.text()
    assert new.rows("rates-classes-current.csv") == [
        {"class": "0034", "loss_constant": "", "deviation_west": "0.600", "minimum_premium": ""},
        {"class": "3146", "loss_constant": "10", "deviation_west": "", "minimum_premium": "A"},
        {"class": "8810", "loss_constant": "", "deviation_west": "", "minimum_premium": "none"},
    ]
    new.edit("0.600", "0.500").edit("proposed: {east: 1.250", "proposed: {east: 1.500")
    assert new.values()["rates.change.west.0034"] == -0.167
    last = assert_proposed_becomes_current(new, tmp_path / "last")
    assert sorted(path.name for path in last.path.glob("*current*")) == [
        *("base-rates-current.csv", "rates-classes-current.csv")
    ]


CONTINUED = """
    loss_costs: {proposed: {8810: {loss_cost: 1, current_loss_cost: 1}}}
    multiplier:
      kind: loss_cost_multiplier
      %s:
        east: 1.25
        west: 1.5
      companies: {east: East, west: West}
    rates: {kind: rate_pages, expense_constant: 0, minimum_premium_multiple: 100,
      class_values: {current: {8810: {deviation: 0.5}}}}
    values: {kind: miscellaneous_values, charges: {terrorism: {loss_cost: 0.01}}}
"""
SELECTIONS = """\
selections:
  - {figure: multiplier.proposed.west, value: 1.6, reason: Judgment.}
  - {figure: values.terrorism.proposed.east, value: 0.02, reason: Judgment.}
"""


@pytest.mark.parametrize("key", ["current", "selected"])
def test_a_multiplier_with_no_formula_rolls_with_its_selections(key, filing, tmp_path):
    folder = filing(CONTINUED % key).append(SELECTIONS)
    new = assert_proposed_becomes_current(folder, tmp_path / "next")
    assert "class_values" not in new.text()
    assert ("current" in marked(new)) == (key == "current")


def test_the_pages_verify_and_compare(small, tmp_path):
    packet = small.build().pdf
    assert verify(packet, jobs=1).findings == ()
    pages = "\f".join(page_text(packet, number) for number in range(3, 20))
    for words in (
        "West Mutual Page R-1",
        "0034 1.740 424 0 0.67 0.48",  # 2.90 x 0.600, and that x 100 + 250
        "3146 1.569 A 10 – –",
        "8810 0.107 – 0 – –",
        "East Mutual 0.010",
        "$500 10.5%",  # (2,000 + 10 x 500) / 50,000 x 0.6 / 0.8
        "132,368,199 and over 0.80",
        "200,001 and over 0.317",  # where 1% x (P - 10,000) / P passes 0.95%
        "$25,000 0.274 0.302",
        "Rate = base rate × deviation",
    ):
        assert words in pages
    changed = Folder.copied(small.path, tmp_path / "changed").edit("0.600", "0.500")
    names = {each.name for each in diff(packet, changed.edit("7.90", "8.00"), jobs=1).changes}
    assert {"rates.proposed_rate.west.0034", "plan.ballast.value.1"} <= names
    assert "rates.proposed_rate.east.0034" not in names


def test_a_rate_is_explained_by_its_classs_own_deviation(small):
    [explanation] = explain(small, "rates.proposed_rate.west.0034")
    assert [part.figure.name for part in explanation.parts] == [
        *("rates.proposed_class.deviation_west.0034", "base_rates.proposed.0034")
    ]


@needs_libreoffice
def test_the_workbook_recalculates_the_whole_manual(small, tmp_path):
    settings = {"plan.g": 9.25, "discount.discount.2": 0.008, "rates.deviation.proposed.west": 0.8}
    book = Book(small, tmp_path / "a.xlsx")
    for figure, value in settings.items():
        book.cell(figure).value = value
    done = book.recalculated()
    assert book.printed <= set(book.homes)
    assert book.differences(done, load(small, settings=settings)) == {}
    assert "Out of date" not in " ".join(texts(done))
