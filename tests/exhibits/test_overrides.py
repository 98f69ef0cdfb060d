"""Selections, errata and --set."""

import pytest

from tests.support import page_text, read_csv, run


def replace(folder, kind, value="0.8000", figure="indication.change_before_benefits"):
    return folder.append(f"{kind}:\n  - {{figure: {figure}, value: {value}, reason: By order.}}\n")


@pytest.mark.parametrize(("kind", "mark"), [("selections", "S1"), ("errata", "E1")])
def test_a_replacement_flows_on_and_is_marked_and_listed(kind, mark, copy):
    result = replace(copy("de-2007"), kind).build()
    assert result.figures["indication.rate_change"].printed == "0.8034"  # 0.8 * 1.0042
    page, listing = page_text(result.pdf, 3), page_text(result.pdf, 4)
    assert page.count(mark) == 2
    assert "computed 0.8038. By order." in page
    assert all(text in listing for text in (mark, "0.8000", "0.8038", "By order."))
    sources = {row["name"]: row["source"] for row in read_csv(result.csv)}
    assert sources["indication.change_before_benefits"] in ("selection", "erratum")


@pytest.mark.parametrize(("kind", "result"), [("selections", "0.8034"), ("errata", "0.8072")])
def test_corrected_drops_errata_alone(kind, result, copy):
    printed = replace(copy("de-2007"), kind).printed(corrected=True)
    assert printed["indication.rate_change"] == result


def test_a_replacement_needs_a_reason(copy):
    folder = replace(copy("de-2007"), "selections").edit(", reason: By order.", "")
    assert "reason is missing" in folder.problems()


@pytest.mark.parametrize(
    ("figure", "said"),
    [
        ("medical_trend.annual_trend", "Select medical_trend.annual_factor instead"),
        ("indication.rate_change_percent", "Select indication.rate_change instead"),
        ("medical_trend.annual_factor", "not printed as a percentage, so 2% could be misread"),
    ],
)
def test_a_selection_that_would_not_do_what_was_meant(figure, said, copy):
    assert said in replace(copy("de-2021"), "selections", "2%", figure).problems()


def test_a_figure_is_replaced_once(copy):
    folder = replace(replace(copy("de-2007"), "selections"), "errata")
    assert "already replaced at filing.yaml:" in folder.problems()


def test_a_cycle_across_exhibits_is_named(copy):
    folder = copy("de-2021").edit("benefit_change: 1.0036", "benefit_change: =rate_change")
    said = folder.problems()
    assert said.startswith(f"filing.yaml:{folder.line_of('=rate_change')}: ")
    assert "indication.benefit_change -> indication.rate_change" in said


def test_set_changes_an_input_and_says_so_on_the_cover(simple):
    before = simple.text()
    result = run("build", simple, "--out", simple.out, "--set", "loading.profit=4%")
    assert "Loss Ratio: 0.7100" in result.stdout
    assert "loading.profit = 4.00%, in place of 2.50%" in page_text(simple.out / "own.pdf", 1)
    assert simple.text() == before


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ("loading.ratio=70%", "is not printed as a percentage"),
        ("loading.profits=1%", "Did you mean loading.profit"),
        ("loading.profit=four", "is not a number"),
        ("loading.profit", "There is no value"),
    ],
)
def test_a_bad_setting(setting, said, simple):
    result = run("check", simple, "--set", setting)
    assert result.exit_code == 2
    assert result.stderr.startswith(f"--set {setting}: ")
    assert said in result.stderr
