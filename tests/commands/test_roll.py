import re

import openpyxl
import pytest

import filing_builder
from tests.support import DELAWARE, Folder, page_text, run


def rolled(folder):
    return Folder(filing_builder.roll(folder, folder.path.with_name("next")).folder)


def test_dates_years_and_current_values_move_on_and_the_layout_stays(copy):
    old = copy("de-2007")
    new = rolled(old)
    for text in (
        "effective: 2008-12-01",
        "policy_years: [2003, 2004, 2005, 2006]",
        'indemnity: {2003: 0.2617, 2004: 0.2256, 2005: 0.2079, 2006: ""}',
        "benefit_change_date: 2009-07-01",
        "{current: 0.7627, proposed: 0.7627}",
        "current_collectible_ratio: {manufacturing: 1.1079, contracting: 1.0761, other: 1.0108}",
        "current_offset: 0.9832                # (15)\n",
        "permissible_loss_ratio: 0.7376        # (5)  # REVIEW\n",
    ):
        assert text in new.text()
    assert new.text().count("\n") == old.text().count("\n")


def test_check_lists_what_is_missing_and_unreviewed_until_it_is_done(copy):
    new = rolled(copy("de-2021"))
    result = run("check", new)
    assert result.exit_code == 2
    assert "There is no frequency for year 2020" in result.stderr
    assert "indication.excess_loss_factor is not yet reviewed" in result.stderr

    new.edit("2020,,", "2020,0.31,0.30", "loss_ratios.csv").edit("2020,", "2020,7", "frequency.csv")
    result = run("check", new)
    assert (result.exit_code, "still marked # REVIEW" in result.stdout) == (1, True)
    assert "says DRAFT" in run("build", new, "--out", new.out, "--only", "indication").stdout
    assert "DRAFT" in page_text(new.build(only=["indication"]).pdf, 3)

    new.write("filing.yaml", new.text().replace("# REVIEW", ""))
    assert run("check", new).exit_code == 0
    assert "DRAFT" not in page_text(new.build(only=["indication"]).pdf, 3)


@pytest.mark.parametrize("name", DELAWARE)
def test_errata_and_filed_figures_are_dropped_and_selections_marked(name, source, tmp_path):
    new = Folder(filing_builder.roll(source(name), tmp_path / "next").folder)
    assert "errata" not in new.text()
    assert not (new.path / "filed.csv").exists()
    selected = re.findall(r"figure: .*\n *value: (.*)", new.text())
    assert len(selected) == {"de-2003": 4, "de-2019": 3}.get(name, 0)
    assert all(value.endswith("# REVIEW") for value in selected)


def test_proposed_rates_become_current(copy):
    old = copy("small-2025")
    proposed, new = old.printed(), rolled(old)
    for row in new.rows("classes.csv"):
        if "+" not in (code := row["class"]):
            assert row["current_rate"] == proposed[f"class_rates.proposed_rate.{code}"]
            assert row["underlying_serious"] == proposed[f"class_book.{code}.proposed.serious"]
    years = [{int(row["year"]) for row in each.rows("experience.csv")} for each in (old, new)]
    assert years[1] == {year + 1 for year in years[0]}
    assert "current_date: 2025-12-01" in new.text()


def test_a_workbooks_table_becomes_a_csv_file(copy):
    old, book = copy("de-2021"), openpyxl.Workbook()
    for row in [["Year", "Frequency"], *(list(row.values()) for row in old.rows("frequency.csv"))]:
        book.active.append(row)
    book.save(old.path / "frequency.xlsx")
    new = rolled(old.edit("frequency.csv", "frequency.xlsx"))
    assert "frequency: frequency_trend-frequency.csv" in new.text()
    assert new.rows("frequency_trend-frequency.csv")[-1] == {"Year": "2020", "Frequency": ""}


def test_no_folder_is_overwritten(copy):
    old, other = copy("de-2007"), copy("de-2021")
    before = other.text()
    for command in (("roll", old, other), ("new", other)):
        result = run(*command)
        assert (result.exit_code, "never overwritten" in result.stderr) == (2, True)
    assert other.text() == before


def test_wording_is_marked_only_where_it_quotes_a_figure(filing):
    exhibits = """
        a:
          kind: lines
          notes: [Line (2) is twice line (1).]
          lines:
            plain: {label: A, value: =b.x, footnote: It is per $100 of payroll.}
            dated: {label: B, value: =plain * plain, footnote: It is from the 2028 study.}
        b: {kind: lines, lines: {x: {label: X, value: 2}}}
    """
    new = rolled(filing(exhibits, "documents:\n  a: {title: Rates of 2030}\n  b: {title: B}\n"))
    marked = [line.split()[0] for line in new.text().splitlines() if "# REVIEW" in line]
    assert marked == ["a:", "dated:", "b:"]


@pytest.mark.parametrize("ending", [b"\n", b"\r\n"])
def test_the_line_ends_are_kept(simple, tmp_path, ending):
    file = simple.path / "filing.yaml"
    file.write_bytes(file.read_bytes().replace(b"\r", b"").replace(b"\n", ending))
    filing_builder.roll(simple, tmp_path / "next")
    assert set(re.findall(rb"\r*\n", (tmp_path / "next/filing.yaml").read_bytes())) == {ending}


def test_a_comment_beside_a_current_value_is_kept(tmp_path):
    filing_builder.new(tmp_path / "old", kind="carrier")
    filing_builder.roll(tmp_path / "old", tmp_path / "new")
    text = (tmp_path / "new/filing.yaml").read_text(encoding="utf-8")
    assert re.search(r"current: 1\.446 +# \(10\)\n", text)
