"""How the indicated change averages its years."""

import pytest

import filing_builder
from tests.exhibits.pages import page_words_of
from tests.support import Folder

EXHIBITS = """
    loss_ratios:
      premium: {2026: 2000, 2027: 5000, 2028: 4500}
      premium_factors: {2026: 1, 2027: 1, 2028: 2}
      losses: {combined: {2026: 1900, 2027: 3300, 2028: 5400}}
    indication:
      kind: indicated_change
      loss_ratio: {combined: =loss_ratios.loss_ratio}
      annual_trend_factor: 1.00
      permissible_loss_ratio: 0.80
"""


@pytest.fixture
def weighted(filing):
    def made(weights):
        folder = filing(EXHIBITS, "accident_years: [2026, 2027, 2028]\n")
        return folder.append(f"    weights: {weights}\n" if weights else "")

    return made


@pytest.mark.parametrize(
    ("weights", "mean", "said"),
    [  # The ratios are 0.95, 0.66 and 0.60.
        ("equal", 0.7367, "are straight averages"),
        ("premium", 0.6625, "by on-level premium: 2,000 for 2026"),  # 10,600 / 16,000
        ("=loss_ratios.premium", 0.6870, "4,500 for 2028"),  # 7,900 / 11,500
        ("{2026: 20%, 2027: 30%, 2028: 50%}", 0.6880, "weight the years: 20% for 2026"),
        ("{2026: 0, 2027: 1, 2028: 2}", 0.6200, "Weighted Average at"),
    ],
)
def test_each_average(weights, mean, said, weighted):
    folder = weighted(weights)
    values = folder.values()
    assert values["indication.average_loss_ratio.total"] == mean
    assert values["indication.average_trended_ratio.total"] == mean
    assert values["indication.rate_change"] == pytest.approx(mean / 0.8, abs=5.1e-5)
    assert filing_builder.check(folder).warnings == ()
    assert said in page_words_of(folder, "indication")


def test_without_the_key_the_figures_stay_and_both_results_are_told(weighted):
    result = filing_builder.check(folder := weighted(""))
    assert "are straight averages" in page_words_of(folder, "indication")
    assert result.figures["indication.rate_change"].value == 0.9209
    [warning] = result.warnings
    assert "gives -7.91%, but weighting them by premium gives -17.19%" in warning.found


def test_premium_is_found_behind_the_trend_exhibits(copy):
    folder = copy("small-2026").edit("    excess_limit:", "    weights: premium\n    excess_limit:")
    values = folder.values()
    assert values["indication.weight.2024"] == values["loss_ratios.on_level_premium.2024"]


@pytest.mark.parametrize(
    ("weights", "said"),
    [
        ("payroll", "`payroll` is not a way to weight"),
        ("50%", "is only one weight"),
        ("{2026: 20%, 2027: 30%, 2028: 40%}", "add to 90%"),
        ("{2026: 1, 2027: 2}", "leaves out 2028"),
        ("{2026: 1, 2027: 2, 2028: -1}", "cannot be below 0"),
    ],
)
def test_weights_that_cannot_be_right(weights, said, weighted):
    assert said in weighted(weights).problems()


def test_typed_loss_ratios_have_no_premium(weighted):
    folder = weighted("premium").edit("=loss_ratios.loss_ratio", "0.7")
    assert "do not come from one loss_ratios exhibit" in folder.problems()


@pytest.mark.parametrize(
    ("weights", "rolled"),
    [
        ("premium", "weights: premium\n"),
        ("{2026: 1, 2027: 2, 2028: 3}", "weights: {2027: 1, 2028: 2, 2029: 3}  # REVIEW"),
    ],
)
def test_weights_move_on_with_the_years(weights, rolled, weighted, tmp_path):
    filing_builder.roll(weighted(weights), tmp_path / "next")
    assert rolled in Folder(tmp_path / "next").text()
