"""`roll`, `diff --why`, `explain` and the workbook, on exhibits that start from raw data."""

import re

import pytest

import filing_builder
from filing_builder.compiler.filing import load
from tests.commands.test_roll import rolled
from tests.exhibits.test_development import CELLS, FORMS, PAID, PAIRS, RATIOS, WIDE
from tests.exhibits.test_levels import WITH_A_LAW
from tests.exhibits.test_loss_ratios import EXHIBITS, TWO_YEARS, YEARS
from tests.support import HEADING, ROOT, run
from tests.workbook.test_workbook import Book, needs_libreoffice

OTHER_FORMS = """
    steps: {kind: development, triangle: steps.csv, values: incremental, select_by_age: {24: 1.18}}
    pairs: {kind: development, triangle: pairs.csv}
    links:
      kind: development
      triangle: links.csv
      latest: {2023: 1540, 2024: 1300}
      rounding: all
      select: excluding high and low
      tail: fitted
    rates: {kind: on_level, changes: rates.csv, years: [2011, 2012], basis: calendar}
    wages:
      kind: on_level
      method: chained
      changes: {2023: {change: 3%}, 2024: {change: 4%}}
      future_trend: 3%
      future_years: 2
    fits: {kind: trend_fits, table: quarters.csv, series: {cost: {of: paid, per: claims}}}
"""
QUARTERS = "Quarter,paid,claims\nSep-27,90,9\nDec-27,95,9\nMar-28,94,9\nJun-28,99,9\nSep-28,104,9\n"


@pytest.fixture
def others(filing):
    folder = (
        filing(OTHER_FORMS).write("steps.csv", FORMS["incremental"][0]).write("pairs.csv", PAIRS)
    )
    return (
        folder.write("links.csv", RATIOS)
        .write("rates.csv", WITH_A_LAW)
        .write("quarters.csv", QUARTERS)
    )


@pytest.mark.parametrize("form", FORMS)
def test_a_rolled_triangle_waits_for_its_new_diagonal(form, filing):
    triangle, keys = FORMS[form]
    new = rolled(filing(f"{PAID[:-1]}{keys}}}").write("paid.csv", triangle))
    assert "not filled in for 2022 at age 4" in new.problems()
    new.write("paid.csv", new.text("paid.csv").replace("?", "3000"))
    if "less" in keys:
        new.write("paid.csv", new.text("paid.csv").replace("3000,3000", "3000,0"))
    values = new.values()
    assert "paid.ultimate.2021" not in values.figures
    assert values["paid.latest.2025"] == 3000
    assert 1.6 in [round(values[name], 9) for name in values.figures if ".link.2022." in name]


@pytest.mark.parametrize(
    ("origin", "valued"),
    [
        ("FY{:02}", lambda year: f"4Q{year % 100}"),
        ("1/1/20{}", lambda year: f"12/31/{year % 100} 0:00"),
        ("20{}", lambda year: f"12/31/{year % 100} 12:00:00 AM"),
        ("20{}", lambda year: f"2/{28 + (year == 2023)}/{year + 1}"),
        ("20{}", lambda year: f"2/{28 + (year == 2024)}/{year}"),
        ("20{}", lambda year: f"{year} Q4"),
    ],
)
def test_a_long_triangle_rolls_however_its_dates_are_written(origin, valued, filing):
    rows = [f"{origin.format(y % 100)},{valued(y + age // 12 - 1)},{n}" for y, age, n in CELLS]
    old = filing(PAID).write("paid.csv", "\n".join(["Accident Year,Valuation,Paid", *rows]))
    new = rolled(old)
    assert new.text("paid.csv").count("?") == 4
    before, after = (
        old.values(),
        new.write("paid.csv", new.text("paid.csv").replace("?", "3000")).values(),
    )
    for year in range(2022, 2026):
        assert after[f"paid.age.{year}"] == before[f"paid.age.{year - 1}"]
        assert after[f"paid.latest.{year}"] == 3000


@pytest.mark.parametrize(
    ("periods", "added"),
    [
        ("44651 44742 44834 44926 45016", "45107 45199 45291 45382"),  # quarters' ends in Excel
        (
            "2/28/2023 5/31/2023 8/31/2023 11/30/2023 2/29/2024",
            "5/31/2024 8/31/2024 11/30/2024 2/28/2025",
        ),
        ("4Q98 1Q99 2Q99 3Q99 4Q99", "1Q00 2Q00 3Q00 4Q00"),
        ("FY19 FY20 FY21 FY22 FY23", "2024"),
    ],
)
def test_a_series_rolls_however_its_periods_are_written(periods, added, filing):
    folder = filing("fits: {kind: trend_fits, table: t.csv, series: {cost: cost}}")
    rows = "".join(f"{period},{100 + n}\n" for n, period in enumerate(periods.split()))
    new = rolled(folder.write("t.csv", f"Period,cost\n{rows}"))
    assert [row["Period"] for row in new.rows("t.csv") if not row["cost"]] == added.split()


def test_the_other_forms_roll(others):
    new = rolled(others)
    assert new.text("pairs.csv").endswith("2022,2025,?,?\n2023,2025,?,?\n2024,2025,?,?\n")
    assert new.text("links.csv").endswith("2022,1.600,1.150,?\n2023,1.400,?,\n2024,?,,\n")
    assert 'latest: {2024: "", 2025: ""}' in new.text()
    assert "years: [2012, 2013], basis: calendar}  # REVIEW" in new.text()
    assert new.text("rates.csv") == WITH_A_LAW
    assert new.text("quarters.csv").endswith(
        "claims\nSep-28,104,9\nDec-28,,\nMar-29,,\nJun-29,,\nSep-29,,\n"
    )


def test_loss_ratios_roll_their_table_and_their_typed_years(filing):
    new = rolled(filing(EXHIBITS, TWO_YEARS).write("years.csv", YEARS))
    assert new.text("years.csv").endswith("10\n2029,,,,,,\n")
    assert '{Rate Level: {2027: 1.05, 2028: 1, 2029: ""}, Wage Level: 1.02}  # REVIEW' in new.text()


def test_the_rolled_sample_takes_next_years_tables(copy):
    new, later = rolled(copy("small-2025")), copy("small-2026")
    assert re.search(r'maximum: \{current: "\$1,290.00", proposed: .*# REVIEW', new.text())
    assert re.search(r"tail: 1.032  # REVIEW", new.text())
    assert f"[{', '.join(map(str, range(2015, 2025)))}]" in new.text()
    for name in ("losses.csv", "premium.csv"):
        ours, theirs = (sorted(each.text(name).splitlines()) for each in (new, later))
        for row, filled in zip(ours, theirs, strict=True):
            assert re.fullmatch(row.replace("?", r"\d+"), filled)


def test_why_has_steps_for_development_and_on_level(filing):
    def made(name, tail, change, amount):
        return filing(
            f"""
            paid: {{kind: development, triangle: paid.csv, tail: {tail}}}
            rates: {{kind: on_level, changes: {{1/1/2023: {change}}}, years: 2021, basis: calendar}}
            loss_ratios:
              premium: {{2021: 3000}}
              premium_factors: =rates.factor
              losses: {{combined: =paid.ultimate}}
            """,
            name=name,
        ).write("paid.csv", WIDE.replace("1890", amount))

    old, new = made("old", "1.0", "0%", "1890"), made("new", "1.1", "10%", "1950")
    why = filing_builder.diff(old, new, why="loss_ratios.loss_ratio.2021").why
    # 1,950 / 3,000; then times 1.1; and then over 1.1
    steps = [("experience", 0.65), ("development", 0.715), ("on-level", 0.65)]
    assert [(step.topic, step.value) for step in why.steps] == steps


def test_the_manuals_first_example(filing):
    manual = (ROOT / "docs" / "raw-data.md").read_text("utf-8")
    folder = filing("").write(
        "filing.yaml", HEADING + manual.split("```")[1].removeprefix("yaml\n")
    )
    folder.write("paid.csv", re.sub(r",(\d{4})", r",\g<1>000", WIDE))
    values = folder.write("rates.csv", "date,change\n1/1/2026,5%\n").values()
    # 2,404,374 / (3,300,000 * 1.05) = 0.6939, and that times 1.19
    assert values["indication.loss_ratio.total.2024"] == 0.8257


def test_explain_reaches_the_triangles_cells(filing):
    result = run("explain", filing(PAID).write("paid.csv", WIDE), "paid.average.weighted.24")
    assert all(text in result.stdout for text in ("2,208", "1,920", "paid.csv:3"))


@needs_libreoffice
def test_libreoffice_recalculates_the_forms_that_the_sample_lacks(others, tmp_path):
    settings = {
        "steps.increment.2022.24": 800,
        "rates.change.2011_01_01": 0.2,
        "links.link.2021.24": 1.3,
    }
    book = Book(others, tmp_path / "a.xlsx")
    for figure, value in settings.items():
        book.cell(figure).value = value
    done = book.recalculated()
    assert book.printed <= set(book.homes)
    assert book.differences(done, load(others, settings=settings)) == {}
    assert len(book.differences(done, load(others))) > 30
