"""A reference to the wrong figure gives a plausible indication, so it must get a warning."""

import pytest

import filing_builder

EXHIBITS = """
    paid: {kind: development, tail: 1, triangle: {2027: {12: 100, 24: 200}, 2028: {12: 110}}}
    incurred: {kind: development, tail: 1, triangle: {2027: {12: 160, 24: 210}, 2028: {12: 170}}}
    both: {kind: blend, weights: {paid: 50%, incurred: 50%}}
    care: {kind: development, tail: 1, triangle: {2027: {12: 150, 24: 230}, 2028: {12: 160}}}
    rates: {kind: on_level, changes: {2028-01-01: {change: 5%}}, basis: calendar}
    law: {kind: on_level, changes: {2028-01-01: {change: 2%}}, basis: accident, levels: benefit}
    reform:
      kind: benefit_change
      wages: {Low: {workers: 10, wages: 6000}, High: {workers: 5, wages: 10000}}
      compensation_rate: 60%
      maximum: {current: 900, proposed: 1000}
      share_of_losses: 40%
    ratios:
      kind: loss_ratios
      table: years.csv
      premium: Premium
      premium_factors: {Rate Level: =rates.factor}
      losses: {indemnity: =both.ultimate, medical: =care.ultimate}
      loss_factors: {indemnity: =law.factor}
      alae_ratio: 10%
    indication:
      kind: indicated_change
      loss_ratio: {indemnity: =ratios.loss_and_lae.indemnity, medical: =ratios.loss_and_lae.medical}
      annual_trend_factor: 1.02
      permissible_loss_ratio: 0.7
      benefit_change: =reform.factor
      benefit_change_date: 2030-07-01
"""
PARTS = "indemnity: =ratios.loss_and_lae.indemnity, medical"


@pytest.fixture
def whole(filing):
    folder = filing(EXHIBITS, "accident_years: [2027, 2028]\n")
    return folder.write("years.csv", "Accident Year,Premium\n2027,700\n2028,720\n")


def warnings(folder):
    return {each.name: each.found for each in filing_builder.check(folder).warnings}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("=care.ultimate", "=care.latest", "not developed to ultimate"),
        ("=care.ultimate", "=care.ultimate.2028", "for every year"),
        ("=care.ultimate", "=incurred.ultimate", "also behind the indemnity losses"),
        ("=rates.factor", "=rates.factor.2027", "for every year"),
        ("=rates.factor", "=rates.average_level", "not an on-level factor"),
        ("=rates.factor", "=law.factor", "for benefit levels"),
        ("=rates.factor", "=rates.factor, Wage Level: =rates.factor", "twice"),
        ("=law.factor", "=rates.factor", "for rate levels"),
        ("=law.factor", "=incurred.to_ultimate", "already at ultimate"),
        ("loss_and_lae.medical", "loss_ratio.medical", "leaves out LAE"),
        ("loss_and_lae.medical", "loss_and_lae.medical.total", "for every year"),
        ("loss_and_lae.medical", "loss_and_lae", "is for all losses"),
        (PARTS, "combined", "medical losses alone"),
        ("share_of_losses: 40%", "", "weekly benefits alone"),
    ],
)
def test_the_wrong_figure_is_named(old, new, said, whole):
    found = warnings(whole.edit(old, new))
    assert any(name.startswith("wrong-figure/") and said in found[name] for name in found)


def test_the_right_figures_get_no_warning(whole):
    assert warnings(whole) == {}
    whole.edit("=care.ultimate", "=care.latest")
    assert warnings(whole.edit("=law.factor", "=law.factor, medical: =care.to_ultimate")) == {}


def test_premium_by_policy_year_does_not_go_with_losses_by_accident_year(whole):
    whole.edit("care: {", "care: {basis: accident, ")
    whole.write("years.csv", "Policy Year,Premium\n2027,700\n2028,720\n")
    assert list(warnings(whole)) == ["kind-of-year/years.csv"]


def test_whole_amounts_saved_with_a_decimal_point_print_without_it(whole):
    whole.write("years.csv", "Year,Premium\n2027,1000.0\n2028,1020.0\n")
    assert filing_builder.check(whole).figures["ratios.premium.2027"].printed == "1,000"
