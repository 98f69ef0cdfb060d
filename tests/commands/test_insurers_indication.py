"""`roll`, `diff`, `explain`, `verify` and the workbook, on an insurer's own indication."""

import re

import pytest

from filing_builder import NotReadyError, check, diff, package
from filing_builder.compiler.filing import load
from tests.commands.test_roll import rolled
from tests.exhibits.pages import page_words_of
from tests.exhibits.test_averages import TRIANGLE
from tests.exhibits.test_loss_ratio_method import HISTORY, LARGE, SELECTION
from tests.support import page_text, run
from tests.workbook.test_workbook import Book, needs_libreoffice

EXHIBITS = f"""
    paid: {{kind: development, triangle: paid.csv, standard_error: true}}
    steps:
      kind: development
      triangle: paid.csv
      select: geometric
      rounding: all
      stepwise: true
    bf:
      kind: bornhuetter_ferguson
      development: steps
      premium: {{2023: 3000, 2024: 3500}}
      expected_loss_ratio: 65%
    cape_cod: {{development: paid, table: years.csv, premium: Premium, loss_trend: 2%}}
    blend: {{weights: {{paid: {{2023: 100%}}, bf: {{2024: 50%}}, cape_cod: {{2024: 50%}}}}}}
    rates:
      kind: on_level
      changes: {{2023-07-01: 3.5%, 2024-07-01: 7%}}
      basis: calendar
      stepwise: true
    premium_trend:
      table: years.csv
      premium: Premium
      premium_factors: =rates.factor
      exposure: Exposure
      latest_average: 125
      latest_date: July 1, 2024
      projected_trend: 1%
    loss_trend: {{current_trend: 2%, projected_trend: 3%, latest_date: 2025-01-01}}
    loss_ratios:
      table: years.csv
      premium: Premium
      premium_factors: {{Rate Level: =rates.factor, Trend: =premium_trend.factor}}
      losses: {{combined: =blend.ultimate}}
      loss_factors: {{combined: =loss_trend.factor}}
      ulae_ratio: 8%
      lae_on: losses
    indication:
      kind: loss_ratio_method
      loss_ratio: =loss_ratios.loss_and_lae.total
      {LARGE}
      variable_expenses: 20%
      profit: 2%
      claims: 400
      z_score: 1.645
      tolerance: 5%
      last_indicated: 4%
      last_filed: 3%
      loss_trend: =loss_trend.projected_trend
      trend_years: 1
    selection:
      kind: indicated_and_selected
      indicated: =indication.indicated_change
      selected: 2%
"""


@pytest.fixture
def insurer(filing):
    def made(name="own"):
        folder = filing(EXHIBITS, "accident_years: [2023, 2024]\n", name)
        folder.write("years.csv", "Year,Premium,Exposure\n2023,3000,28\n2024,3500,30\n")
        return folder.write("paid.csv", TRIANGLE)

    return made


def test_everything_moves_on_a_year(insurer):
    old = insurer()
    indicated, new = old.printed()["indication.indicated_change"], rolled(old)
    for line in (
        f"last_indicated: {indicated}\n",
        "last_filed: 3%  # REVIEW",
        "latest_date: July 1, 2025",
        "latest_date: 2026-01-01",
        'premium: {2024: 3500, 2025: ""}',
        "paid: {2024: 100%}, bf: {2025: 50%}",
        "    history: selection-history.csv\n    indicated: =",
        "selected: 2%  # REVIEW",
        "stepwise: true\n",
    ):
        assert line in new.text()
    assert new.text("years.csv").splitlines()[1:] == ["2024,3500,30", "2025,,"]
    assert (
        new.text("selection-history.csv") == f"date,indicated,filed\n1/1/2030,{indicated},+2.00%\n"
    )


def test_roll_adds_each_company_to_the_history(filing):
    new = rolled(filing(SELECTION).write("history.csv", HISTORY))
    assert new.text("history.csv").splitlines() == [
        "Effective Date,Indicated,Filed,Mutual Indicated,Mutual Filed,"
        "casualty_indicated,casualty_filed,Tracking",
        "7/1/2027,,-2.00%,,,,,A-1",
        "1/1/2029,+6.50%,+4.00%,+7.00%,+4.50%,,,B-2",
        "1/1/2030,+5.00%,+4.00%,+8.00%,+5.00%,-4.00%,+1.00%,",
    ]
    assert new.values()["it.history.casualty_filed.2030_01_01"] == 0.01
    assert 'few claims."}  # REVIEW' in new.text()


@pytest.mark.parametrize(
    "exhibit",
    [
        "it: {kind: indicated_and_selected, indicated: 3%, selected: 2%}",
        "it:\n  kind: indicated_and_selected\n  history:\n"
        "    2029-01-01: {indicated: 1%, filed: 0%}\n  indicated: 3%\n  selected: 2%",
    ],
)
def test_a_history_that_is_typed_or_absent_becomes_a_file(exhibit, filing):
    values = rolled(filing(exhibit)).values()
    assert values["it.history.filed.2030_01_01"] == 0.02
    assert ("it.history.filed.2029_01_01" in values.figures) == ("history" in exhibit)


def test_the_sample_group_rolls_and_goes_on_with_a_new_year(copy):
    old = copy("sample-group")
    filed, new = old.printed(), rolled(old)
    for export in ("triangles.csv", "experience.csv"):
        assert new.text(export) == old.text(export)
    assert "experience.csv ends with 2025" in run("check", new).stderr

    # Each accident year becomes the next one, so only the rate level and the trends differ.
    for export in ("triangles.csv", "experience.csv"):
        new.write(
            export,
            re.sub(r"(?m)^(\w+),(\d+)", lambda m: f"{m[1]},{int(m[2]) + 1}", new.text(export)),
        )
    new.edit("2026,,", "2026,24934779,1204134", "large-losses.csv")
    printed = new.printed()
    for head, figure in (("filed", "selected.total"), ("casualty_indicated", "indicated.casualty")):
        assert printed[f"selection.history.{head}.2027_01_01"] == filed[f"selection.{figure}"]
    assert printed["rate_level.change.2027_01_01"] == filed["selection.selected.total"]
    assert printed["group_losses.ultimate.2024"] == filed["group_losses.ultimate.2023"]


def test_a_selection_against_the_indication_is_not_packaged_without_its_reason(filing, tmp_path):
    exhibit = "it: {kind: indicated_and_selected, indicated: -3%, selected: 2%}"
    accepted = "accepted_warnings: [{warning: no-reason/it.selected, reason: We know why.}]\n"
    folder = filing(exhibit, accepted)
    with pytest.raises(NotReadyError, match="cannot be accepted"):
        package(folder, tmp_path / "out")
    assert (
        check(folder, settings={"it.selected": "4%"}).figures["it.difference"].printed == "+7.00%"
    )
    before = filing(exhibit.replace("-3%", "-1%"), name="before")
    assert diff(before, folder, why="it.difference", jobs=1).why.new == 0.05

    folder.edit(accepted, "").edit("2%}", "2%, reason: Claims have since risen.}")
    assert "Claims have since risen." in page_text(
        package(folder, tmp_path / "out", jobs=1).files[0], 3
    )


def test_the_columns_say_what_they_hold(insurer):
    folder = insurer().append(
        "  fits: {kind: trend_fits, series: {a: {of: =paid.ultimate, per: =paid.latest}}}\n"
    )
    assert "Ultimate Losses Trend Factor On-Level Losses" in page_words_of(folder, "loss_ratios")
    assert "Premium On-Level Factor" in page_words_of(folder, "premium_trend")
    assert "Amount is from Development: Paid." in page_words_of(folder, "fits")


def test_why_it_moved(insurer):
    new = insurer("new").edit("projected_trend: 3%", "projected_trend: 4%")
    new.edit("profit: 2%", "profit: 3%").edit("65%", "70%").edit("tolerance: 5%", "tolerance: 6%")
    result = run("diff", insurer(), new, "--why", "indication.indicated_change")
    lines = [line.strip().lower() for line in result.stdout.splitlines()]
    for topic in ("development", "trend", "expenses", "credibility"):
        assert any(line.startswith(topic) for line in lines)


def test_explain_reaches_the_inputs(insurer):
    said = run("explain", insurer(), "blend.ultimate.2024", "--depth", "20").stdout
    assert "bf.expected_loss_ratio.2024" in said
    assert "paid.csv" in said


def test_the_packet_verifies(insurer):
    result = insurer().build()
    assert result.warnings == ()
    assert run("verify", result.pdf).exit_code == 0


@needs_libreoffice
def test_libreoffice_recalculates_it(insurer, tmp_path):
    folder, settings = insurer(), {"paid.amount.2022.24": 1990, "rates.change.2023_07_01": 0.055}
    settings["steps.amount.2021.48"] = 1901
    book = Book(folder, tmp_path / "a.xlsx")
    for figure, value in settings.items():
        book.cell(figure).value = value
    done = book.recalculated()
    assert book.printed <= set(book.homes)
    assert book.differences(done, load(folder, settings=settings)) == {}
    assert len(book.differences(done, load(folder))) > 30
