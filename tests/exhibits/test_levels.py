"""Results that are marked as published are from Werner and Modlin, Basic Ratemaking (CAS, 2016)."""

from datetime import date
from random import Random

import numpy as np
import pytest

import filing_builder

RATES = "date,change\n7/1/2010,5%\n1/1/2011,10%\n4/1/2012,-1%\n"
WITH_A_LAW = RATES.replace("change", "change,applies to").replace("4/1", "7/1/2011,-5%,all\n4/1")
BENEFITS = "Effective Date,Benefit Change\n8/15/2010,5%\n"
QUARTER = "years: [2010 Q3], rounding: none, levels: benefit"


@pytest.fixture
def level(filing):
    def made(history, keys="years: [2011], basis: calendar"):
        return filing(f"level: {{kind: on_level, changes: rates.csv, {keys}}}").write(
            "rates.csv", history
        )

    return made


@pytest.mark.parametrize(
    ("history", "keys", "period", "published"),
    [
        (RATES, "years: [2011, 2012], basis: calendar", "2011", 1.0431),
        (RATES, "years: [2011], basis: calendar, term: 6", "2011", 1.0130),
        (RATES, "years: [2012], basis: policy", "2012", 0.9975),
        (WITH_A_LAW, "years: [2011], basis: calendar", "2011", 1.0171),
        (BENEFITS, f"{QUARTER}, basis: accident, applies_to: new and renewal", "2010_q3", 1.0484),
        (BENEFITS, f"{QUARTER}, basis: accident", "2010_q3", 1.0244),
        (BENEFITS, f"{QUARTER}, basis: policy, applies_to: new and renewal", "2010_q3", 1.0244),
        (BENEFITS, f"{QUARTER}, basis: policy", "2010_q3", 1.0015),
    ],
)
def test_the_published_factors(history, keys, period, published, level):
    folder = level(history, keys)
    assert folder.values()[f"level.factor.{period}"] == published
    assert not filing_builder.check(folder).warnings


@pytest.mark.parametrize("seed", range(8))
def test_the_areas_are_those_of_many_small_policies(seed, level):
    random = Random(seed)
    basis, term = ("calendar", "policy")[seed % 2], (12, 6, 24, 12)[seed // 2]
    changes = {
        m: (random.uniform(-9, 15), random.random() < 0.4)
        for m in sorted(random.sample(range(-20, 34), 7))
    }
    rows = (
        f"{date(2024 + m // 12, m % 12 + 1, 1)},{change:.5f}%,{'all' if in_force else 'new'}\n"
        for m, (change, in_force) in changes.items()
    )
    steps = (np.arange(600) + 0.5) / 600
    time, elapsed = np.meshgrid(12 * steps, term * steps)
    written, earned = (time, time + elapsed) if basis == "policy" else (time - elapsed, time)
    levels = np.ones_like(time)
    for month, (change, in_force) in changes.items():
        levels /= np.where((earned if in_force else written) > month, 1, 1 + change / 100)
    keys = f"years: [2024], basis: {basis}, term: {term}, rounding: none, places: 6"
    values = level("date,change,applies_to\n" + "".join(rows), keys).values()
    assert values["level.factor.2024"] == pytest.approx(1 / levels.mean(), abs=3e-4)


def test_two_kinds_of_change_may_share_a_date(level):
    folder = level("date,change,applies_to\n7/1/2011,10%,new\n7/1/2011,20%,all\n")
    # Half the year is at 1, three eighths at 1.2, and an eighth at 1.32.
    assert folder.values()["level.average_level.2011"] == 1.115
    assert folder.values()["level.factor.2011"] == 1.1839


def test_two_changes_of_one_kind_on_one_date_are_compounded(level):
    values = level("date,change\n1/1/2011,10%\n1/1/2011,20%\n").values()
    assert values["level.factor.2011"] == 1.1379  # 1.32 / 1.16


def test_a_history_is_sorted_by_date(level):
    backward = level("date,change\n4/1/2012,-1%\n7/1/2010,5%\n1/1/2011,10%\n").values()
    assert backward["level.factor.2011"] == 1.0431


@pytest.mark.parametrize(("stepwise", "current"), [("true", 1.2072), ("false", 1.2071)])
def test_a_level_may_be_taken_from_the_one_before_as_printed(stepwise, current, level):
    history = "date,change\n1/1/2022,3.5%\n1/1/2023,7%\n1/1/2024,9%\n"
    values = level(history, f"years: [2024], basis: policy, stepwise: {stepwise}").values()
    # 1.035 * 1.07 = 1.10745. Then 1.1075 * 1.09 = 1.207175, and 1.10745 * 1.09 = 1.2071205.
    assert [values[f"level.level.{y}_01_01"] for y in (2022, 2023)] == [1.035, 1.1075]
    assert values["level.current_level"] == current


def test_each_kind_of_change_takes_its_own_steps(level):
    values = level(WITH_A_LAW, "years: [2011], basis: calendar, stepwise: true").values()
    assert values["level.level.2011_07_01"] == 0.95
    assert values["level.level.2012_04_01"] == 1.1435  # 1.155 * 0.99


def test_a_projected_change_is_compounded_with_the_current_level(level):
    keys = "years: [2010], basis: policy, projected_change: 10%"
    assert level("date,change\n1/1/2011,20%\n", keys).values()["level.factor.2010"] == 1.32


def test_a_projected_change_ends_a_chain(level):
    keys = "method: chained, projected_change: 10%"
    values = level("year,change\n2023,3%\n2024,20%\n", keys).values()
    assert [values["level.factor.2023"], values["level.factor.2024"]] == [1.32, 1.1]


@pytest.mark.parametrize(
    ("history", "keys", "said"),
    [
        (
            RATES,
            "years: [2011], basis: policy, stepwise: true, rounding: none",
            "nothing is rounded",
        ),
        ("year,change\n2023,3%\n", "method: chained, stepwise: true", "makes no use of stepwise"),
        ("year,change\n2023,3%\n", "method: chained, future_trend: 3%", "Give both, or neither"),
    ],
)
def test_keys_that_do_not_go_together(history, keys, said, level):
    assert said in level(history, keys).problems()


def test_a_chain_is_rounded_at_each_step(level):
    keys = "method: chained, places: 3, future_trend: 3%, future_years: 2"
    values = level("year,change\n2013,3%\n2014,3.7%\n2015,4.2%\n2016,3.5%\n", keys).values()
    # 1.035, then 1.078 for 1.07847, then 1.118 for 1.11789; and 1.118 * 1.061
    assert [values[f"level.to_latest.{y}"] for y in range(2013, 2017)] == [1.118, 1.078, 1.035, 1]
    assert values["level.factor.2013"] == 1.186


@pytest.mark.parametrize(("share", "change"), [("", -0.168), (", share: share", -0.128)])
def test_a_chain_compounds_or_weights_its_columns(share, change, level):
    table = "year,fees,other,share\n2023,0%,2%,75%\n2024,-20%,4%,70%\n"
    values = level(table, f"method: chained, places: 3, columns: [fees, other]{share}").values()
    assert values["level.factor.2023"] == pytest.approx(1 + change)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("5%", "5", "could be 5% or 500%"),
        ("5%", "1.05", "% sign. A factor of 1.05 is a change of +5%"),
        ("5%", "", "rates.csv:2"),
        ("7/1/2010", "2010-13-01", "rates.csv:2"),
        ("change\n7/1/2010,5%", "change,applies_to\n7/1/2010,5%,some", "which policies"),
    ],
)
def test_a_history_that_cannot_be_right(old, new, said, level):
    assert said in level(RATES.replace(old, new)).problems()


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("2012", "2102", "unlikely-date"),
        ("4/1/2012", "1/1/2030", "unlikely-date"),  # This is the change that is being filed.
        ("7/1/2010", "2011-01-01", "same-date"),
        (RATES, "state,date,change\nDE,7/1/2010,5%\nPA,1/1/2011,10%\n", "unread-column"),
        ("10%", "110%", "unusual-value"),
        ("change\n7/1/2010,5%", "change,type\n7/1/2010,5%,in force", "unread-column"),
    ],
)
def test_a_history_that_may_be_wrong(old, new, warning, level):
    found = filing_builder.check(level(RATES.replace(old, new))).warnings
    assert [each.name.partition("/")[0] for each in found] == [warning]


BENEFIT_CHANGE = """
    law:
      kind: benefit_change
      wages:
        Low: {workers: 10, wages: 4000}
        Middle: {workers: 20, wages: 20000}
        High: {workers: 5, wages: 10000}
      compensation_rate: 60%
      minimum: 300
      maximum: {current: 900, proposed: 1000}
      share_of_losses: 40%
"""


def test_the_effect_of_a_benefit_change(filing):
    values = filing(BENEFIT_CHANGE).values()
    assert values["law.current.total"] == 10 * 300 + 20 * 600 + 5 * 900
    assert (values["law.effect"], values["law.factor"]) == (0.026, 1.0104)  # 20,000 / 19,500


def test_a_benefit_change_checks_its_limits_and_wages(filing):
    assert "above the maximum" in filing(BENEFIT_CHANGE).edit("300", "950").problems()
    annual = filing(BENEFIT_CHANGE).edit("20000", "1040000")
    assert filing_builder.check(annual).warnings[0].name == "unlikely-wages/law"
