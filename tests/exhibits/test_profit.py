import random

import numpy as np
import pytest

from filing_builder import Packet
from filing_builder.figures.irr import rate_of_return
from filing_builder.figures.roots import NoAnswerError
from tests.support import FILINGS, Folder, half_up, page_text, run

SENSITIVITY = """    sensitivity:
      target_return: [7%, 8%, 9%, 10%, 11%]
      pre_tax_yield: [3%, 4%, 5%, 6%]
"""


@pytest.fixture
def model(copy):
    return copy("de-2013").edit(SENSITIVITY, "")


def column(values, name):
    start = f"rate_of_return.{name}.y"
    return np.array([values[each] for each in values.figures if each.startswith(start)])


def test_the_filed_results_are_printed(packet):
    text = page_text(packet("de-2013"), 4)
    assert "loss-based assessments 72.39%" in text
    assert "Profit and Contingencies -0.47%" in text


def test_each_table_has_one_page_with_its_totals(packet):
    printed = Packet(packet("de-2013"))
    names = ["pattern.collection", "reserves.net_premium_flow", "tax.credit"]
    for page, name in zip((5, 6, 7), names, strict=True):
        assert printed.figure(f"rate_of_return.{name}.y40").page == page
        assert printed.figure(f"rate_of_return.{name}.total").page == page
    assert printed.figure("rate_of_return.investors.net_flow.total").page == 10


def test_corrected_leaves_the_errata_out(tmp_path):
    result = run("build", FILINGS / "de-2013", "--corrected", "--out", tmp_path, "--jobs", 1)
    assert "Assessments: 72.16%" in result.stdout
    assert "Corrected." in page_text(tmp_path / "de-2013.pdf", 1)
    Packet(tmp_path / "de-2013.pdf").assert_figures(
        {"cost_of_capital.capm": "7.80%", "reserve_to_surplus.ratio.total": "2.14"}
    )


@pytest.mark.parametrize(
    ("setting", "loss_ratio"),
    [({"target_return": "8.89%"}, "72.29%"), ({"reserve_to_surplus": "2.14"}, "72.26%")],
)
def test_each_erratum_alone(setting, loss_ratio, model):
    settings = {f"rate_of_return.{name}": value for name, value in setting.items()}
    assert model.printed(settings=settings)["rate_of_return.loss_ratio"] == loss_ratio


@pytest.mark.parametrize("seed", range(6))
def test_cash_balances_and_the_solved_ratio_earns_the_target(seed, model):
    draw = random.Random(seed)
    ranges = {
        "deviation": (1, 10),
        "dividends": (1, 6),
        "commission": (3, 12),
        "premium_discount": (0, 12),
        "target_return": (6, 15),
        "income_tax_rate": (15, 40),
    }
    given = {name: round(draw.uniform(*ends), 2) / 100 for name, ends in ranges.items()}
    values = model.values(settings={f"rate_of_return.{n}": f"{v:.2%}" for n, v in given.items()})

    net = 1e6 * (1 - given["deviation"]) * (1 - given["premium_discount"])
    expenses = 1e6 * (given["commission"] + 0.0274 + 0.0311) + net * (0.0036 + 0.02 + 0.01 + 0.045)
    profit = net * (1 - given["dividends"]) - expenses - 1e6 * values["rate_of_return.loss_ratio"]
    after_tax = pytest.approx(profit * (1 - given["income_tax_rate"]), abs=0.01)
    assert column(values, "underwriting.net_flow").sum() == after_tax
    assert column(values, "investors.surplus_flow").sum() == pytest.approx(0, abs=0.01)
    assert column(values, "surplus.cash")[-1] == pytest.approx(0, abs=0.01)
    parts = ("cash_income", "cash_tax", "surplus_income", "surplus_tax")
    invested = sum(column(values, f"investors.{part}").sum() for part in parts)
    flows = column(values, "investors.yearly_flow")
    assert flows.sum() - invested == after_tax

    # The ratio is used as rounded to 0.01%, so the return is the target's to within that step.
    rates = [1 / root.real - 1 for root in np.roots(flows[::-1]) if not root.imag and root.real > 0]
    assert min(abs(rate - given["target_return"]) for rate in rates) < 5e-5


def test_an_exact_half_cent_rounds_up(model):
    # $723,900 times the 1.465% that is still to pay is $10,605.135.
    assert model.printed()["rate_of_return.tax.accident_year_1.reserve.y36"] == "10,605.14"


def test_a_loss_ratio_gives_the_return(model):
    model.edit("target_return: =cost_of_capital.average", "loss_ratio: 72.39%")
    assert model.printed()["rate_of_return.earned_return"] == "8.859%"


def test_the_sensitivity_table_is_the_model_run_again(model):
    table = Folder(FILINGS / "de-2013").values()
    post_tax = 0.05 * 0.034789659 / 0.043937119
    settings = {"target_return": "10%", "pre_tax_yield": "5%", "post_tax_yield": f"{post_tax:.7%}"}
    alone = model.values(settings={f"rate_of_return.{n}": v for n, v in settings.items()})
    assert table["rate_of_return.sensitivity.loss_ratio.4.3"] == alone["rate_of_return.loss_ratio"]


def test_a_21_percent_tax_and_a_50_year_payout(model):
    rows, years = model.rows("patterns.csv"), model.rows("tax_years.csv")
    rows[-1]["loss_payout"], tail = "0%", float(rows[-1]["loss_payout"].strip("%"))
    rows += [rows[-1] | {"from": year, "to": year + 1} for year in range(40, 50)]
    rows[-1]["loss_payout"] = f"{tail}%"
    years[-1]["first_year_payout"], tail = "0%", years[-1]["first_year_payout"]
    years += [years[-1] | {"year": year} for year in range(41, 51)]
    years[-1]["first_year_payout"] = tail
    for row in rows[-10:]:
        row.update(collection="0%")
    model.write_rows("patterns.csv", rows).write_rows("tax_years.csv", years)
    result = model.edit("income_tax_rate: 35%", "income_tax_rate: 21%").build(only=["9"])
    printed = Packet(result.pdf)
    assert printed.figure("rate_of_return.earned_return").value == pytest.approx(0.0886, abs=5e-5)
    assert printed.figure("rate_of_return.investors.net_flow.y50").page == 10
    assert printed.figure("investment_returns.tax_rate.exempt_bonds").value == half_up(0.0315, 5)


def test_a_pattern_must_add_to_the_whole(model):
    said = model.edit("-0.50,0.0003%", "-0.50,0.5003%", "patterns.csv").problems()
    assert "patterns.csv" in said
    assert "collection adds to 100.5000%, not 100%" in said


def test_intervals_must_adjoin(model):
    rows = model.rows("patterns.csv")
    assert "should start at" in model.write_rows("patterns.csv", rows[:1] + rows[2:]).problems()


def test_no_loss_ratio_earns_the_target(model):
    model.edit("commission: 5.51%", "commission: 60%").edit("2.74%", "60%")
    assert "No value of rate_of_return.loss_ratio from 0.00% to 300.00%" in model.problems()


@pytest.mark.parametrize(
    ("flows", "said"),
    [([-100, 230, -132], "more than one rate of return: 10.00%, 20.00%"), ([5, 5], "no rate")],
)
def test_flows_without_a_single_return(flows, said):
    with pytest.raises(NoAnswerError) as error:
        rate_of_return(np.array(flows, dtype=float))
    assert said in error.value.found


def test_the_notes_take_their_examples_from_the_model(packet):
    notes = page_text(packet("de-2013"), 11) + page_text(packet("de-2013"), 12)
    values = Folder(FILINGS / "de-2013").printed()
    assert values["rate_of_return.underwriting.net_flow.y1q4"] in notes
    assert values["rate_of_return.tax.credit.y1"] in notes
