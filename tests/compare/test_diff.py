"""Two filings of ours, as folders or packets."""

import json

import pytest

import filing_builder
from filing_builder import diff
from tests.support import FILINGS, Folder, page_text, read_csv, retyped, run, with_pages


@pytest.fixture
def later(simple):
    return Folder.copied(simple.path, simple.path.with_name("later"))


def moves(result):
    return {change.name: (change.old, change.new) for change in result.changes}


def items(found):
    return [(item.kind, item.name) for item in found]


@pytest.mark.parametrize("name", ["de-2013", "de-2021"])  # The second repeats one figure on a page.
def test_a_packet_against_itself_and_its_folder(name, packet):
    for other in (packet(name), FILINGS / name):
        result = run("diff", packet(name), other)
        assert (result.exit_code, "No differences in" in result.stdout) == (0, True)


def test_a_new_line_disturbs_nothing_else(simple, later):
    later.edit("      profit:", "      tax: {label: Tax, value: 1.00%}\n      profit:")
    result = diff(simple, later.edit("25.00%", "26.00%"))
    assert moves(result) == {
        "loading.expenses": ("25.00%", "26.00%"),
        "loading.ratio": ("0.7250", "0.7150"),
    }
    assert (items(result.came), result.went) == ([("line", "loading.tax")], [])


def test_changed_wording_is_a_difference(simple, later):
    result = run("diff", simple, later.edit("label: Profit", "label: Profit Margin"))
    assert result.exit_code == 1
    assert '"(2) Profit" is now "(2) Profit Margin"' in result.stdout


def test_a_years_words_are_compared_with_the_same_years(filing):
    table = """
        own:
          kind: table
          rows: Year
          table: ROWS
          columns: {a: {label: A}, status: {label: Status, format: text}}
    """
    old, new = (
        filing(table.replace("ROWS", "rows.csv"), name=name).write(
            "rows.csv", f"year,a,status\n{rows}"
        )
        for name, rows in (
            ("old", "2023,1,Final\n2024,2,Audited\n2025,3,Early\n"),
            ("new", "2024,2,Audited\n2025,3,Audited\n2026,4,Early\n"),
        )
    )
    assert [(each.old, each.new) for each in diff(old, new).wording] == [
        ("2025 Early", "2025 Audited")
    ]


def test_years_and_exhibits_that_came_or_went_are_told_once(packet):
    result = diff(packet("de-2007"), packet("de-2021"))
    assert moves(result)["indication.rate_change"] == ("0.8072", "0.8163")
    assert not any("2016" in name for name in moves(result))
    assert items(result.came).count(("year", "2016")) == 1
    assert ("exhibit", "frequency_trend") in items(result.came)
    assert ("year", "2002") in items(result.went)


def test_folders_and_packets_give_one_report(packet):
    folders = diff(FILINGS / "de-2003", FILINGS / "de-2019")
    packets = diff(packet("de-2003"), packet("de-2019"))
    assert moves(folders)["class_book.670_681.adjusted_rate"] == ("8.35", "7.46")
    assert moves(folders) == moves(packets)
    assert (items(folders.came), folders.wording) == (items(packets.came), packets.wording)


def test_the_report_on_a_whole_state_stays_short():
    result = run("diff", FILINGS / "sample-2025", FILINGS / "sample-2026")
    lines = result.stdout.splitlines()
    assert result.exit_code == 1
    assert lines[2] == "Headline results"
    assert len(lines) < 200
    assert "Exhibit 8: Class Book" in result.stdout


def test_threshold_only_json_and_csv(simple, later, tmp_path):
    later.edit("2.50%", "3.00%")  # profit moves by 20%, the ratio by 0.69%
    result = run("diff", simple, later, "--threshold", "1%", "--json", "--csv", tmp_path / "a.csv")
    report = json.loads(result.stdout)
    assert [(c["name"], c["change"], c["percent"]) for c in report["changes"]] == [
        ("loading.profit", 0.005, 20)
    ]
    assert (report["format"], report["immaterial"]) == (1, 1)
    assert [row["name"] for row in read_csv(tmp_path / "a.csv")] == ["loading.profit"]
    assert run("diff", simple, later, "--threshold", "25%").exit_code == 0
    assert run("diff", simple, later, "--threshold", "1").exit_code == 2


def test_only_chosen_exhibits(copy):
    changed = copy("de-2021").edit("0.6812", "0.7000")
    assert diff(FILINGS / "de-2021", changed, only=["medical_trend"]).same
    assert not diff(FILINGS / "de-2021", changed, only=["12"]).same


def test_an_edited_packet_does_not_pass_as_unchanged(packet, tmp_path):
    original = packet("de-2021")
    result = diff(original, retyped(original, tmp_path / "a.pdf", 3, "0.8163", "0.8168"))
    assert moves(result) == {"indication.rate_change": ("0.8163", "0.8168")}
    for change in (
        lambda pdf: pdf.pages[2].contents_add(b"1 g 500 400 80 80 re f"),
        lambda pdf: pdf.pages.remove(p=2),
    ):
        result = diff(original, with_pages(original, tmp_path / "b.pdf", change))
        assert result.warnings
        assert not result.same


def test_the_redline_has_a_summary_and_the_old_values(simple, later, tmp_path):
    redline = tmp_path / "redline.pdf"
    diff(simple, later.edit("2.50%", "3.00%"), redline=redline, why="loading.ratio", jobs=1)
    summary, page = page_text(redline, 1), page_text(redline, 3)
    assert "Loss Ratio 0.7250 0.7200 -0.0050" in summary
    assert "Why Loss Ratio moved" in summary
    assert all(text in page for text in ("3.00%", "was 2.50%", "was 0.7250"))


def test_why_changes_groups_of_inputs_in_turn(copy):
    new = copy("de-2021").edit("0.6812", "0.7000").edit("change: 1.0036", "change: 1.0100")
    why = diff(FILINGS / "de-2021", new, why="12 (8)").why
    # 0.8134 * 1.0100, and then 0.7916 * 1.0100
    steps = [("benefit change", 0.0052, 0.8215), ("expenses", -0.0220, 0.7995)]
    assert [(step.topic, step.change, step.value) for step in why.steps] == steps


def test_why_adds_up_from_one_year_to_the_next(source):
    old, new = source("small-2025"), source("small-2026")
    why = diff(old, new, why="indication.rate_change").why
    ends = [filing_builder.check(each).figures[why.figure].value for each in (old, new)]
    assert sum(step.change for step in why.steps) == pytest.approx(ends[1] - ends[0], abs=1e-12)
    topics = " ".join(step.topic for step in why.steps)
    assert all(topic in topics for topic in ("experience", "trend", "expenses", "cost of capital"))
    assert len(why.steps) > 5


def test_why_needs_folders(packet):
    result = run("diff", packet("de-2007"), packet("de-2021"), "--why", "indication.rate_change")
    assert (result.exit_code, "Give two filing folders" in result.stderr) == (2, True)
