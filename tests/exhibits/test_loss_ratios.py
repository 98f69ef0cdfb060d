"""From ultimates to loss ratios, trends and an indication that has none of Delaware's own lines."""

import re

import numpy as np
import pytest

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose
from tests.exhibits.pages import page_words_of
from tests.support import half_up, page_text

YEARS = """Accident Year,Earned Premium,Mod,Indemnity,Medical,ALAE,Claims
2026,1000000,0.980,280000,330000,60000,10
2027,1100000,0.990,300000,350000,66000,10
2028,1200000,1.000,310000,380000,75000,10
"""
EXHIBITS = """
    ratios:
      kind: loss_ratios
      table: years.csv
      premium: Earned Premium
      premium_factors: {Rate Level: {2026: 1.1, 2027: 1.05, 2028: 1}, Wage Level: 1.02}
      historical_mod: Mod
      expected_mod: 0.970
      losses: {indemnity: Indemnity, medical: Medical}
      loss_factors: {indemnity: 1.04}
      alae: ALAE
      ulae: {2027: {paid_losses: 500, paid_ulae: 40}, 2028: {paid_losses: 700, paid_ulae: 68}}
      claims: Claims
    ind:
      kind: severity_trend
      losses: Indemnity
      loss_ratio: =ratios.loss_and_lae.indemnity
      points: 3
    med:
      kind: severity_trend
      losses: Medical
      loss_ratio: =ratios.loss_and_lae.medical
      points: 3
    frequency_trend: {frequency: =ratios.frequency, points: 3}
    indication:
      kind: indicated_change
      loss_ratio: {indemnity: =ind.loss_ratio, medical: =med.loss_ratio}
      trended_loss_ratio: {indemnity: =ind.trended_ratio, medical: =med.trended_ratio}
      permissible_loss_ratio: 0.7000
"""
COMBINED = """
    indication:
      kind: indicated_change
      loss_ratio: {combined: {2027: 0.7000, 2028: 0.7200}}
      annual_trend_factor: 1.0200
      permissible_loss_ratio: 0.7000
"""
TWO_YEARS = "accident_years: [2027, 2028]\n"
LAST_LINE = "    permissible_loss_ratio: 0.7000\n"


@pytest.fixture
def whole(filing):
    return filing(EXHIBITS, TWO_YEARS).write("years.csv", YEARS)


def warned(folder):
    return [warning.name for warning in filing_builder.check(folder).warnings]


def test_the_ratios_by_hand(whole):
    values = whole.values()
    assert values["ratios.on_level_premium.2026"] == 1110551  # 1,000,000 * 1.1 * 1.02 * 0.97 / 0.98
    assert values["ratios.loss_ratio.indemnity.2026"] == 0.2622  # 291,200 / 1,110,551
    assert values["ratios.alae_ratio.selected"] == 0.1012  # 201,000 / 1,985,600
    assert values["ratios.lae_factor"] == 1.1912  # ULAE is 108 / 1,200.
    assert values["ratios.loss_and_lae.indemnity.2026"] == values["ind.loss_ratio.2026"] == 0.3123
    assert values["ratios.loss_and_lae.2026"] == 0.6662  # (0.2622 + 0.2971) * 1.1912
    assert values["frequency_trend.frequency.2026"] == 9.00
    assert warned(whole) == []


def test_selected_expense_ratios_replace_those_of_the_experience(whole):
    whole.edit("    claims:", "    alae_ratio: 11%\n    ulae_ratio: 8.5%\n    claims:")
    assert whole.values()["ratios.lae_factor"] == 1.195


def test_an_indication_by_accident_year_has_only_its_own_lines(whole):
    values = whole.values()
    assert values["ind.period.2028"] == 2.5  # 7/1/2028 to 1/1/2031
    trended = values["indication.average_trended_ratio.total"]
    assert values["indication.rate_change"] == half_up(trended / 0.7, 4)
    text = page_text(whole.build(only=["indication"]).pdf, 3)
    assert "(1a) Accident Year 2027" in text
    assert "Midpoint = 1/1/2028" in text
    assert "(4) Indicated Change in Rate Level (2c) / (3)" in text
    assert not any(word in text for word in ("Policy", "Excess", "Market", "Group", "(5)"))


def test_the_trend_pages_name_the_kind_of_year(whole):
    pages = [part.html for part in compose(load(whole)).parts if "Trend Factors" in part.html]
    assert len(pages) == 3
    assert all("July 1" in page and "Policy Year" not in page for page in pages)


EXCESS = "excess_limit: 1000000, excess_loss_factor: 0.05"
MARKET = "loss_cost_multiplier: {current: 1.40, proposed: 1.25}"
COLLECTIBLE = "current_collectible_ratio: 1.00, proposed_collectible_ratio: 1.10"
OFFSETS = "current_offset: 1.00, proposed_offset: 0.90"


@pytest.mark.parametrize(
    ("keys", "figure", "value"),
    [
        # (0.7000 * 1.02 ^ 3.5 + 0.7200 * 1.02 ^ 2.5) / 2 = 0.7534, and that over 0.7000 is 1.0763.
        ("change_in: Loss Costs", "rate_change", 1.0763),
        (EXCESS, "rate_change", 1.1330),  # 0.7931 / 0.7000
        ("benefit_change: 1.01, benefit_change_date: 2030-07-01", "rate_change", 1.0871),
        (MARKET, "loss_cost_change", 1.2055),
        (COLLECTIBLE, "manual_rate_change.total", 1.1839),
        (f"{MARKET}, {OFFSETS}", "adjusted_loss_cost_change.total", 1.0850),
        (f"{MARKET}, {OFFSETS}, {COLLECTIBLE}", "adjusted_loss_cost_change.total", 1.1935),
    ],
)
def test_each_of_delawares_sections_can_stand_alone(keys, figure, value, filing):
    lines = "".join(f"    {key}\n" for key in keys.replace(", proposed:", ";").split(", "))
    folder = filing(COMBINED, TWO_YEARS).append(lines.replace(";", ", proposed:"))
    assert folder.values()[f"indication.{figure}"] == value
    printed = {name for part in compose(load(folder)).parts for name in part.names}
    assert f"indication.{figure}" in printed


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (LAST_LINE, f"{LAST_LINE}    excess_limit: 1000000\n", "excess_loss_factor is missing"),
        (LAST_LINE, f"{LAST_LINE}    current_offset: 1\n", "proposed_offset is missing"),
        ("    expected_mod: 0.970\n", "", "Give both, or neither"),
        ("{indemnity: 1.04}", "{indemnty: 1.04}", "Did you mean indemnity"),
        ("premium: Earned Premium", "premium: 1000000", "one amount for all years"),
        ("    table: years.csv\n", "", "there is no table"),
        ("2026: 1.1, ", "", "leaves out 2026"),
    ],
)
def test_keys_that_do_not_fit(old, new, said, whole):
    assert said in whole.edit(old, new).problems()


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("medical: Medical", "medical: Indemnity", "same-losses/ratios"),
        ("=ratios.loss_and_lae.medical", "=ratios.loss_and_lae.indemnity", "same-losses/med"),
        ("medical: =med.trended", "medical: =ind.trended", "same-losses/indication"),
        (
            "=med.trended_ratio",
            "=med.loss_ratio",
            "not-trended/indication.trended_loss_ratio.medical",
        ),
        ("accident_years", "policy_years", "kind-of-year/ratios"),
        ("effective: 2030", "effective: 2020", "unlikely-years/filing"),
        (TWO_YEARS, f"{TWO_YEARS}trend_to: 2021-01-01\n", "unlikely-date/filing.trend_to"),
        (
            LAST_LINE,
            f"{LAST_LINE}    loss_cost_ratio: {{current: 1.40, proposed: 1.45}}\n",
            "ratio-or-multiplier/indication.loss_cost_ratio",
        ),
        (
            LAST_LINE,
            f"{LAST_LINE}    loss_cost_multiplier: {{current: 0.70, proposed: 0.72}}\n",
            "ratio-or-multiplier/indication.loss_cost_multiplier",
        ),
    ],
)
def test_likely_slips_are_warned_of(old, new, warning, whole):
    assert warning in warned(whole.edit(old, new))


def test_two_trend_exhibits_that_read_one_column(copy):
    folder = copy("de-2021").edit("losses: Medical", "losses: Indemnity")
    assert warned(folder) == ["same-losses/indication"]


def test_an_excess_limit_in_thousands(copy):
    folder = copy("de-2021")
    folder.write("filing.yaml", re.sub(r"excess_limit: \S+", "excess_limit: 1732", folder.text()))
    assert warned(folder) == ["unusual-value/indication.excess_limit"]


def test_premium_in_thousands_beside_losses_in_dollars_is_caught(whole):
    whole.write("years.csv", YEARS.replace("00000,0.9", "00,0.9").replace("00000,1.0", "00,1.0"))
    assert "cannot be above 3" in whole.problems()


CLAIMS = [812, 798, 805, 779, 790, 761, 770, 742]
FITS = """
    fits:
      kind: trend_fits
      table: series.csv
      series: {claims: Claims, frequency: {of: Claims, per: Exposure}, level: Exposure}
      points: [8, 4]
"""


@pytest.mark.parametrize(
    ("periods", "in_a_year"),
    [
        (range(2021, 2029), 1),
        ([f"12/31/{year}" for year in range(2021, 2029)], 1),
        ([f"{year} Q{quarter}" for year in (2027, 2028) for quarter in "1234"], 4),
        ([f"{month}-{year}" for year in (27, 28) for month in ("Mar", "Jun", "Sep", "Dec")], 4),
    ],
)
def test_fits_over_the_latest_points(periods, in_a_year, filing):
    rows = [f"{period},{count},9000\n" for period, count in zip(periods, CLAIMS, strict=True)]
    head = "Quarter" if in_a_year > 1 else "Year"
    values = (
        filing(FITS).write("series.csv", f"{head},Claims,Exposure\n{''.join(rows[::-1])}").values()
    )
    for name, series in (("claims", CLAIMS), ("frequency", [half_up(c / 9000, 4) for c in CLAIMS])):
        for count in (8, 4):
            x, y = range(count), np.log(series[-count:])
            change = np.exp(in_a_year * np.polyfit(x, y, 1)[0]) - 1
            assert values[f"fits.{name}.annual_change.{count}"] == half_up(change, 3)
            assert values[f"fits.{name}.r_squared.{count}"] == half_up(
                np.corrcoef(x, y)[0, 1] ** 2, 3
            )
    assert values["fits.level.annual_change.4"] == 0


@pytest.mark.parametrize(
    ("quarters", "said"),
    [
        ("1Q27 2Q27 4Q27 1Q28", "not evenly spaced"),
        ("1Q27 2Q27 Jun-27 3Q27", "both in 2027 Q2"),
        ("1Q27 2Q27 3Q27 4Q27", "8 points is asked for, but claims has 4"),
    ],
)
def test_points_that_cannot_be_fitted(quarters, said, filing):
    rows = "".join(f"{quarter},{800 + n},9000\n" for n, quarter in enumerate(quarters.split()))
    assert said in filing(FITS).write("series.csv", f"Quarter,Claims,Exposure\n{rows}").problems()


def test_a_typed_column_is_not_said_to_come_from_the_list_of_selections(filing):
    selection = "selections: [{figure: ratios.lae_factor, value: 1.2, reason: Judgment.}]\n"
    folder = filing(EXHIBITS, TWO_YEARS + selection).write("years.csv", YEARS)
    text = page_text(folder.build(only=["ratios"]).pdf, 3)
    assert "1,110,551" in text
    assert "is from Selections" not in text


ONE_PART = """
    ratios:
      kind: loss_ratios
      premium: {2028: 2000}
      losses: {combined: {2028: 1003}}
      loss_factors: {combined: 1.15}
      alae: {2028: 231}
"""


def test_the_losses_of_one_part_are_printed_once_and_keep_all_their_names(filing):
    folder = filing(ONE_PART)
    words, values = page_words_of(folder, "ratios"), folder.values()
    # 1,153 / 2,000, and that times 1 + 231 / 1,153. Each is in its year's row and in the Total.
    assert [words.count(text) for text in ("1,153", "0.5765", "0.6920")] == [2, 2, 2]
    assert "(7) = (6) / (4)" in words
    assert "(10) = (5) x (9)" in words
    assert values["ratios.on_level_losses.total"] == 1153
    assert values["ratios.loss_ratio.total"] == 0.5765
    assert (
        values["ratios.loss_and_lae.2028"] == values["ratios.loss_and_lae.combined.2028"] == 0.692
    )


def test_one_part_without_lae_ends_with_its_own_table(filing):
    words = page_words_of(filing(ONE_PART).edit("    alae: {2028: 231}\n", ""), "ratios")
    assert "Total 1,003 1,153 0.5765 (4) = (2) x (3). (5) = (4) / (1). The Total of" in words


def test_a_column_with_a_selection_is_printed_although_it_repeats_another(filing):
    top = "selections: [{figure: ratios.loss_and_lae.2028, value: 0.7123, reason: Judgment.}]\n"
    words = page_words_of(filing(ONE_PART, top), "ratios")
    assert "(10) (11) 2028 0.6920 S10.7123" in words


def test_lae_on_the_losses_is_rounded_once(filing):
    values = filing(ONE_PART).append("    alae_ratio: 20.5%\n    lae_on: losses\n").values()
    assert values["ratios.loaded_losses.2028"] == 1390  # 1,153.45 * 1.205, where 1,153 gives 1,389
    assert values["ratios.loss_and_lae.total"] == 0.695


def test_lae_on_the_losses_of_two_parts(whole):
    values = whole.edit("    claims:", "    lae_on: losses\n    claims:").values()
    assert values["ratios.loaded_losses.indemnity.2026"] == 346877  # 291,200 * 1.1912
    assert values["ratios.loaded_losses.2026"] == 346877 + 393096
    assert values["ratios.loss_and_lae.medical.2026"] == 0.3540
    assert values["ratios.loss_and_lae.2026"] == 0.6663  # 739,973 / 1,110,551


def test_lae_on_the_losses_needs_some(filing):
    assert (
        "none is given" in filing(ONE_PART).edit("alae: {2028: 231}", "lae_on: losses").problems()
    )


def test_indemnitys_share_of_the_excess(filing):
    folder = filing(COMBINED, TWO_YEARS).edit("{combined: {2027: 0.7000, 2028: 0.7200}}", "PARTS")
    folder.edit("PARTS", "{indemnity: 0.3, medical: 0.42}").edit("1.0200", "1")
    folder.append("    excess_limit: 1000000\n    excess_loss_factor: 0.1\n")
    values = folder.append("    excess_indemnity_share: 25%\n").values()
    assert values["indication.trended_ratio.indemnity"] == 0.32  # 0.72 / 0.9 adds 0.08.
    assert values["indication.trended_ratio.medical"] == 0.48
