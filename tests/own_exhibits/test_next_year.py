"""What `roll` does with the filer's own exhibits."""

import pytest

import filing_builder
from filing_builder.rolling.assumptions import holds_assumption
from tests.support import Folder

OWN = """
losses:
  kind: table
  table: losses.csv
  rows: Fiscal Year
  total_label: All Years
  columns:
    paid: {label: Paid, head: Paid ($), blanks: false, total: sum}
    trended: {label: Trended, value: =paid * 1.03}
    share: {label: Share, value: =paid / paid.total, footnote: none, total: average}
    loaded: {label: Loaded, value: =paid, total: =paid.total * 1.2}
  summary:
    mean: {label: Mean, value: average, columns: [paid]}
    picked: {label: Picked, values: {paid: 15}}
  lines:
    wage: {label: Wage Trend, value: =1.03^2 - 1}
    net: {label: Net, value: =1 - wage, hidden: true}
typed:
  kind: table
  rows: Year
  table:
    2027: {total: 1}
    2028: {total: 2}
  columns: {total: {label: Amount}}
changes:
  kind: table
  rows: Year
  history: true
  table: changes.csv
  columns: {change: {label: Change}}
again: {kind: table, rows: Year, table: changes.csv, columns: {change: {label: Change}}}
"""


def test_years_move_on_and_assumptions_are_marked(filing, tmp_path):
    accepted = "accepted_warnings:\n  - {warning: lost-places/losses.share, reason: It is small.}\n"
    old = filing(OWN, accepted).write("losses.csv", "Fiscal Year,Paid ($)\n2027,10\n2028,20\n")
    old.write("changes.csv", "Year,Change\n2020,5%\n2028,1%\n")
    new = Folder(filing_builder.roll(old, tmp_path / "next").folder)
    marked = [line.split()[0] for line in new.text().splitlines() if "# REVIEW" in line]
    assert marked == [
        "-",
        "table:",
        "trended:",
        "loaded:",
        "picked:",
        "wage:",
        "2028:",
        "table:",
        "again:",
    ]
    assert new.text("losses.csv") == "Fiscal Year,Paid ($)\n2028,20\n2029,\n"
    assert new.text("changes.csv") == old.text("changes.csv")
    assert "2027" not in new.text()
    assert "2029" in new.problems()
    new.edit("2029,", "2029,30", "losses.csv").edit("2029:", "2029: {total: 3}")
    assert new.values()["losses.paid.total"] == 50


@pytest.mark.parametrize(
    ("formula", "holds"),
    [
        ("=1.03^2 - 1", True),
        ("=1", True),
        ("=a * (1 + 1%)", True),
        ("=min(1000, a)", True),
        ("=a ^ 2", True),
        ("=losses.paid.2028", True),
        ('=a - "7/1/28"', True),
        ("=round(a * 1.05, 2)", True),
        ("=1 - a - [2]", False),
        ("=round(a * b / 100, 2)", False),
        ('=if(group = "other", a, 0)', False),
    ],
)
def test_what_counts_as_an_assumption(formula, holds):
    assert holds_assumption(formula) is holds
