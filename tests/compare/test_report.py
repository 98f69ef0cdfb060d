"""The report, its exports and the redline, in the words of the pages."""

import json
import re

import pdfplumber
import pikepdf
import pytest

from filing_builder import diff
from filing_builder.compare.report import export, summary
from filing_builder.compare.sides.passages import Passage
from filing_builder.record.entries import RECORD_FILE
from tests.support import FILINGS, HEADING, ROOT, Folder, half_up, page_text, read_csv, run

SPECIFICATION = """\
exhibits:
  loading:
    kind: lines
    label: 1
    title: Loading
    lines:
      expenses: {label: Expenses, value: 25.00%}
      profit: {label: Profit, value: 2.50%}
      ratio: {label: Loss Ratio, value: =1 - expenses - profit, headline: true}
      target: {label: Target, value: =ratio * 1}
  losses:
    kind: table
    label: 2
    title: Losses
    rows: Year
    table: losses.csv
    columns:
      paid: {label: Paid Losses}
      secret: {label: Merger Reserve, hidden: true}
  untouched: {kind: lines, label: 3, title: Untouched, lines: {tax: {label: Tax, value: 2.00%}}}
"""


@pytest.fixture(scope="module")
def years(tmp_path_factory):
    def folder(name, rows):
        made = Folder(tmp_path_factory.mktemp(name) / name)
        made.write("filing.yaml", HEADING + SPECIFICATION)
        return made.write("losses.csv", f"year,paid,secret\n{rows}")

    old = folder("old", "2022,900,555\n2023,1000,555\n2024,400,555\n")
    new = folder("new", "2023,1100,777\n2024,400,555\n2025,500,555\n")
    new.edit("25.00%", "26.00%").edit("ratio * 1", "ratio * 2")
    new.append("selections: [{figure: loading.ratio, value: 0.7000, reason: Rounded down.}]\n")
    return old, new


@pytest.fixture(scope="module")
def packets(years):
    return [folder.build().pdf for folder in years]


def sections(result):
    return {section.title: section for section in summary.sections(result)}


def test_the_report_follows_a_reviewers_questions(packets):
    found = sections(diff(*packets))
    assert list(found)[:7] == [
        "Headline results",
        "Assumptions that changed",
        "Selections that changed",
        "Formulas that changed",
        "Past experience that was restated",
        "The new year's experience",
        "The rest, by exhibit",
    ]
    assert found["Assumptions that changed"].rows == [
        ("Exhibit 1: Loading",),
        ("(1) Expenses", "25.00%", "26.00%", "+1.00 pts", ""),
    ]
    [selection] = found["Selections that changed"].lines
    assert all(text in selection for text in ("(3) Loss Ratio", "0.7150", "Rounded down."))
    assert "(3) x 2" in found["Formulas that changed"].lines[0]
    assert found["Past experience that was restated"].rows[1:] == [
        ("(1) Paid Losses, 2023", "1,000", "1,100", "+100", "+10.0%")
    ]
    assert found["The new year's experience"].rows[1:] == [
        ("(1) Paid Losses, 2025", "400", "500", "+100", "+25.0%")
    ]


def test_json_and_csv_keep_the_names_and_gain_the_labels(packets, tmp_path):
    report = json.loads(run("diff", *packets, "--json", "--csv", tmp_path / "a.csv").stdout)
    name, label = "losses.paid.2023", "Exhibit 2: Losses, (1) Paid Losses, 2023"
    [change] = [each for each in report["changes"] if each["name"] == name]
    assert list(change)[:6] == ["name", "exhibit", "old", "new", "change", "percent"]
    assert (report["format"], change["label"], change["page"]) == (1, label, 4)
    with pdfplumber.open(packets[1]) as pdf:
        assert pdf.pages[3].crop(change["box"]).extract_text() == "1,100"
    rows = read_csv(tmp_path / "a.csv")
    assert list(rows[0])[:7] == ["kind", "exhibit", "name", "old", "new", "change", "percent"]
    labels = {row["name"]: row["label"] for row in rows}
    assert labels[name] == label
    assert labels["losses.paid.2025"] == "Exhibit 2: Losses, (1) Paid Losses, 2025"


def test_a_change_is_still_a_tuple_of_six(years):
    change = diff(*years).changes[0]
    assert change == ("loading.ratio", "loading", "0.7250", "0.7000", *change[4:6])


def test_the_record_says_nothing_of_an_unprinted_column(packets):
    with pikepdf.open(packets[1]) as pdf:
        record = pdf.attachments[RECORD_FILE].get_file().read_bytes().decode()
    assert [word for word in ("Merger", "secret", '"777"') if word in record] == []


def test_two_folders_tell_of_an_unprinted_input(years):
    [change] = diff(*years).unprinted
    assert (change.name, change.old, change.new) == ("losses.secret.2023", "555", "777")


def test_the_redline(years, tmp_path):
    redline = tmp_path / "redline.pdf"
    diff(*years, redline=redline, jobs=1)
    with pikepdf.open(redline) as pdf, pdf.open_outline() as outline:
        bookmarks = {item.title: [each.title for each in item.children] for item in outline.root}
        widths = [page.mediabox[2] for page in pdf.pages]
    texts = [page_text(redline, number + 1) for number in range(len(widths))]
    assert "Assumptions that changed" in bookmarks["Summary"]
    assert bookmarks["Exhibit 2: Losses"] == ["Page 4: Losses"]
    assert "Exhibit 3: Untouched" not in bookmarks
    assert "What changed in Exhibit 1: Expenses (25.00% to 26.00%)" in texts[0]
    [losses] = [n for n, text in enumerate(texts) if "NEW, page 4" in text]
    assert widths[losses] == 17 * 72
    assert all(text in texts[losses] for text in ("OLD, page 4", "1,000", "1,100"))
    assert [word for word in ("Merger", "777") if word in "".join(texts)] == []


def test_a_stored_packet_is_named_in_the_words_of_the_other_side(tmp_path):
    stored = ROOT / "tests" / "stored" / "format-1"
    later = Folder.copied(stored / "filing", tmp_path / "later").edit("2.5%", "3.0%")
    result = diff(stored / "packet.pdf", later)
    [row] = sections(result)["Assumptions that changed"].rows[1:]
    assert row[:3] == ("(2) Profit", "2.5%", "3.0%")
    assert json.loads(export.as_json(result))["changes"][0]["old_page"] == 3


def test_class_rates_are_ranked_by_their_move_in_premium(source):
    old, new = (Folder(source(name)) for name in ("small-2025", "small-2026"))
    before, after = old.values().all(), new.values().all()
    effects = {
        key: (rate - before[name]) * half_up(after[f"class_rates.payroll.{key}"], 0) * 10
        for name, rate in after.items()
        if (key := name.removeprefix("class_rates.proposed_rate.")) != name
        and name in before
        and f"class_rates.payroll.{key}" in after
    }
    largest = sorted(effects, key=lambda key: -abs(effects[key]))[:10]
    found = sections(diff(old, new))
    rows = found["Class rates"].rows[1:11]
    assert [(row[0].split()[1].rstrip(":"), row[-1]) for row in rows] == [
        (key, f"{half_up(effects[key], 0):+,.0f}") for key in largest
    ]
    # A triangle's new diagonal is new experience, and a new rate change is an input.
    assert "Amount at Age 24, 2024" in [row[0] for row in found["The new year's experience"].rows]
    assert ("Change, 12/1/2025", "") in [row[:2] for row in found["Other data that changed"].rows]
    assert "Places, charts and pictures" not in found


def test_a_carriers_rates_are_given_for_each_tier_that_moved(copy):
    later = copy("sample-carrier").edit("standard: 1.050", "standard: 1.080")
    found = sections(diff(FILINGS / "sample-carrier", later))
    heading, *rows = found["Class rates"].rows[:11]
    assert heading[0].endswith("Standard: the largest moves by premium")
    assert len(rows) == 10
    assert all(
        float(new) / float(old) == pytest.approx(1.08 / 1.05, abs=0.01) for _, old, new, *_ in rows
    )
    [head] = found["Wording"].lines  # One row of the table no longer has a decrease.
    assert head.endswith('Largest Increase Lowest Change"')


def report_on(old, new):
    found = summary.sections(diff(old, new, jobs=1))
    return {section.title: [*section.rows, *section.lines] for section in found}


def test_a_formula_is_named_by_its_exhibit_and_a_new_format_is_no_move(years, tmp_path):
    old, new = years[0], Folder(tmp_path / "new")
    new.write("losses.csv", "year,paid,secret\n2022,900,555\n2023,1000,555\n2024,400,555\n")
    changed = SPECIFICATION.replace("ratio * 1", "ratio - profit").replace("2.00%", "0.0200")
    report = report_on(old, new.write("filing.yaml", HEADING + changed))
    assert report["Formulas that changed"][0].startswith("Exhibit 1: Loading: ")
    assert ("(1) Tax", "2.00%", "0.0200", "same value", "") in report["Assumptions that changed"]


def test_a_formula_that_moved_to_its_own_line_since_the_first_packets_is_the_same():
    first, later = Passage("a", "A"), Passage("a", "A")
    first.add(["(3) Change (1) * (2)", "(4) Level"], [], ("", ""))
    later.add(["(3) Change", "(4) Level"], [(1, "(1) * (2)"), (2, "(3) + (1)")], ("", ""))
    assert later.beside_first_record(first) == ["(3) Change (1) * (2)", "(4) Level"]


def test_a_filing_that_trends_nothing_has_no_step_for_the_trend_period(years, tmp_path):
    new = Folder(tmp_path / "new")
    new.write("losses.csv", "year,paid,secret\n2022,900,555\n2023,1000,555\n2024,400,555\n")
    heading = re.sub(r"effective: \d{4}", "effective: 2040", HEADING)
    new.write("filing.yaml", heading + SPECIFICATION.replace("2.50%", "3.00%"))
    steps = diff(years[0], new, why="loading.ratio", jobs=1).why.steps
    assert [(step.topic, step.change) for step in steps] == [("loading", -0.005)]
