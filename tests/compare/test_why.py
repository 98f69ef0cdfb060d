"""Why a figure moved, in a reviewer's terms."""

import pytest

import filing_builder
from filing_builder import diff
from tests.support import Folder, run

TRENDS = ("indemnity_trend", "medical_trend", "frequency_trend")


@pytest.fixture
def years(tmp_path):
    """The starter, and its next year with new experience and nothing else."""
    old, new = Folder(tmp_path / "old"), Folder(tmp_path / "new")
    filing_builder.new(old)
    filing_builder.roll(old, new)
    return old, new.edit("2026,,,", "2026,0.3210,0.3720,7.15", "experience.csv")


def moves(old, new, figure):
    return {step.topic: step for step in diff(old, new, why=figure).why.steps if step.change}


def test_a_new_year_moves_the_trend_in_a_step_of_its_own_and_not_the_trend_period(years):
    old, new = years
    steps = moves(old, new, "indication.rate_change")
    assert list(steps) == ["experience", "trend"]

    # The first step is the new filing with last year's trends selected.
    new.write("memorandum.md", "It quotes no trend.")
    for name in TRENDS:
        trend = old.values()[f"{name}.annual_factor"] - 1
        new.edit("    points: 7", f"    selected_trend: {trend:.4%}")
    assert steps["experience"].value == new.values()["indication.rate_change"]


def test_a_longer_trend_period_is_a_step(years):
    old, new = years
    on_time = moves(old, new, "indication.rate_change")["experience"]
    steps = moves(old, new.edit("2028-12-01", "2029-03-01"), "indication.rate_change")
    assert list(steps) == ["experience", "trend period", "trend"]
    assert steps["experience"] == on_time


def test_a_trend_is_not_its_own_cause(years):
    assert list(moves(*years, "medical_trend.annual_trend")) == ["experience"]


def test_the_steps_are_in_the_unit_of_the_headline(copy, source):
    new = copy("de-2021").edit("change: 1.0036", "change: 1.0100")  # 0.8134 x 1.0100
    shown = run("diff", source("de-2021"), new, "--why", "indication.rate_change").output
    lines = [" ".join(line.split()) for line in shown.splitlines()]
    assert {"Old -18.37%", "1. benefit change +0.52 pts -17.85%"} <= set(lines)
    assert "Benefit change raised it by 0.52 pts." in shown


def test_the_current_rates_change_together(filing):
    """The rate stays at $3.00 while the loss cost and the multiplier trade places."""

    def made(name, cost, multiplier, constant):
        folder = filing(
            f"""
            loss_costs: {{current: old.csv, proposed: new.csv}}
            loss_cost_multiplier:
              {{modification: 1, expenses: 25%, current: {multiplier}, selected: 1.5}}
            rate_pages: {{expense_constant: {constant}, minimum_premium_multiple: 0}}
            impact: {{kind: premium_impact, book: book.csv}}
            """,
            name=name,
        )
        folder.write("old.csv", f"class,loss_cost\n8810,{cost}\n")
        folder.write("new.csv", "class,loss_cost\n8810,2.00\n")
        return folder.write("book.csv", "policy,class,payroll\nA,8810,100000\n")

    old = made("old", "2.00", 1.5, 100)
    new = made("new", "1.50", 2, "{current: 110, proposed: 150}")
    steps = moves(old, new, "impact.premium_change")
    assert {topic: step.change for topic, step in steps.items()} == {
        "current rates": -10,
        "rating values": 50,
    }
    shown = run("diff", old, new, "--why", "impact.premium_change").output
    assert "Rating values raised it by $50." in shown


def test_a_change_of_sign_has_no_percentage(filing):
    def made(name, value):
        lines = f"{{gain: {{label: Gain, value: {value}, headline: true}}}}"
        return filing(f"result: {{kind: lines, lines: {lines}}}", name=name)

    old, new = made("old", "$200"), made("new", "-$100")
    [change] = diff(old, new, threshold=2).changes
    assert (change.change, change.percent) == (-300, None)
    assert "%" not in run("diff", old, new).output


def test_weights_that_move_on_with_the_years_are_no_cause(filing):
    def made(name, year, latest, tail):
        exhibits = f"""
            paid: {{kind: development, triangle: paid.csv, tail: {tail}}}
            bf:
              kind: bornhuetter_ferguson
              development: paid
              table: years.csv
              premium: Premium
              expected_loss_ratio: 50%
            blend: {{weights: {{paid: {{{year - 1}: 100%}}, bf: {{{year}: 100%}}}}}}
        """
        folder = filing(exhibits, name=name)
        folder.write("paid.csv", f"Year,12,24\n{year - 1},100,200\n{year},{latest},\n")
        return folder.write("years.csv", f"Year,Premium\n{year - 1},400\n{year},400\n")

    steps = moves(made("old", 2027, 100, 1), made("new", 2028, 130, 1.25), "blend.ultimate.total")
    # The tail adds 50 to the older year, and 200 x (0.6 - 0.5) to the newer.
    assert {topic: step.change for topic, step in steps.items()} == {
        "experience": 30,
        "development": 70,
    }


def test_a_companys_step_names_only_the_inputs_that_moved_it(filing):
    def made(name, east, west, fee):
        exhibits = f"""
            east:
              kind: lines
              topic: losses
              lines: {{ratio: {{label: East Ratio, value: {east}}}}}
            west:
              kind: lines
              label: 2
              topic: losses
              lines:
                ratio: {{label: West Ratio, value: {west}}}
                fee: {{label: Fee, value: {fee}}}
            it:
              kind: loss_ratio_method
              companies: {{east: East, west: West}}
              loss_ratio: {{east: =east.ratio, west: =west.ratio + west.fee}}
              variable_expenses: 20%
              profit: 0%
        """
        return filing(exhibits, name=name)

    old, new = made("old", "60%", "70%", "2%"), made("new", "64%", "78%", "2.0%")
    said = " ".join(run("diff", old, new, "--why", "it.indicated_change.west").stdout.split())
    assert "by 10.00 pts. What changed in Exhibit 2: West Ratio (70% to 78%)." in said
