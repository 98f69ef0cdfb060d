"""The shipped filings against what the bureau published, in figures and on the page."""

import pytest

import filing_builder
from filing_builder import Packet
from tests.support import DELAWARE, FILINGS, Folder, page_text, read_csv, run
from tools.samples import make_samples

# Exact, within tolerance, errata, wrong. The README prints these.
TIE_OUTS = {
    "de-2003": [1622, 20, 5, 0],
    "de-2007": [44, 0, 0, 0],
    "de-2013": [1969, 153, 5, 0],
    "de-2019": [1739, 1, 1, 0],
    "de-2021": [146, 0, 0, 0],
}


@pytest.mark.parametrize("name", DELAWARE)
def test_every_filed_figure_ties(name):
    result = filing_builder.check(FILINGS / name)
    assert list(result.tie_out.counts.values()) == TIE_OUTS[name]
    assert result.ok


@pytest.mark.parametrize("name", DELAWARE)
def test_every_filed_figure_is_on_the_page(name, packet):
    printed = Packet(packet(name))
    for row in read_csv(FILINGS / name / "filed.csv"):
        text = row["filed"]
        places = len(text.partition(".")[2].strip("%)")) + 2 * ("%" in text)
        figure = printed.figure(row["figure"])
        more_places = len(figure.printed.partition(".")[2].strip("%)")) + 2 * ("%" in text) > places
        rounding = 0.5 * 10.0**-places * more_places
        tolerance = float((row.get("tolerance") or "0").replace(",", ""))
        printed.assert_figures({row["figure"]: text}, tolerance + rounding + 1e-9)


@pytest.mark.parametrize("name", DELAWARE)
def test_no_result_comes_from_the_filed_figures(name, copy):
    assert copy(name).values().all() == Folder(FILINGS / name).values().all()


@pytest.mark.parametrize("name", DELAWARE)
def test_a_reproduction_says_so(name, packet):
    assert "not the bureau's own" in page_text(packet(name), 3)


def test_the_2013_tolerances_are_a_quarter_and_three_cents():
    for row in read_csv(FILINGS / "de-2013" / "filed.csv"):
        most = 0.03 if ".net_flow" in row["figure"] and "investors" in row["figure"] else 0.25
        assert float(row["tolerance"] or 0) <= most, row


def test_credibility_pure_premiums_and_rates_are_exact():
    ties = [
        tie
        for name in ("de-2003", "de-2019")
        for tie in filing_builder.check(FILINGS / name).tie_out.ties
    ]
    thresholds = [tie for tie in ties if "_threshold." in tie.name]
    words = {"pre_test", "post_test", "on_level", "derived", "proposed", "indicated_rate"}
    pages = [t for t in ties if t.name.startswith("class_book") and words & set(t.name.split("."))]
    assert len(thresholds) == 1212
    assert len({tie.name.split(".")[1] + tie.place.file for tie in pages}) == 9
    assert {tie.status for tie in thresholds + pages} == {"exact"}


def test_a_wrong_filed_figure_is_named(copy):
    folder = copy("de-2021").write(
        "filed.csv",
        "figure,filed,tolerance\n"
        "indication.rate_change,0.8164,\n"
        "indication.loss_cost_change,0.8061,0.0001\n"
        "indication.change_before_benefits,0.8134,\n",
    )
    result = run("check", folder)
    assert result.exit_code == 1
    assert "1 exact, 1 within tolerance, 0 declared errata, 1 wrong" in result.stdout
    assert "filed.csv:2: indication.rate_change was filed as 0.8164" in result.stdout


def test_the_samples_are_what_their_script_makes(tmp_path):
    for made in make_samples(tmp_path):
        shipped = {path.name: path.read_bytes() for path in (FILINGS / made.name).iterdir()}
        assert {path.name: path.read_bytes() for path in made.iterdir()} == shipped


def test_the_sample_is_a_whole_state_and_says_it_is_invented(packet):
    result = filing_builder.verify(packet("sample-2026"))
    assert result.ok
    assert 380 <= result.pages <= 420
    assert "invented" in page_text(packet("sample-2026"), 200)


def test_one_beta_reaches_the_class_rates(copy):
    folder = copy("sample-2026")
    before = folder.values()
    after = folder.change("companies.csv", {"company": "Insurer A"}, beta="2.50").values()
    assert after["cost_of_capital.average"] > before["cost_of_capital.average"]
    assert after["rate_of_return.loss_ratio"] < before["rate_of_return.loss_ratio"]
    assert after["indication.permissible_loss_ratio"] < before["indication.permissible_loss_ratio"]
    assert after["indication.rate_change"] > before["indication.rate_change"]
    assert after["multipliers.composite.other"] != before["multipliers.composite.other"]
    rates = [name for name in after.figures if name.startswith("class_rates.proposed_rate.")]
    assert sum(after[name] > before[name] for name in rates) > len(rates) / 2
