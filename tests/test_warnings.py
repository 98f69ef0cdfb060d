"""Warnings, and the ranges that every figure has."""

import pytest

from filing_builder import check
from filing_builder.compiler.filing import load
from filing_builder.drafting.ranges import range_of
from tests.support import FILINGS, run

SHIPPED = sorted(path.name for path in FILINGS.iterdir())


def warnings(folder, **options):
    return {warning.name: warning for warning in check(folder, **options).warnings}


def select(folder, figure, value, kind="selections"):
    entry = f"  - {{figure: {figure}, value: {value}, reason: Judgment.}}\n"
    if f"\n{kind}:\n" in folder.text():
        return folder.edit(f"\n{kind}:\n", f"\n{kind}:\n{entry}")
    return folder.append(f"{kind}:\n{entry}")


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_filing_has_no_warning_and_every_figure_has_a_range(name):
    filing = load(FILINGS / name)
    assert filing.problems.warnings == []
    assert [
        block.name
        for exhibit in filing.exhibits
        if exhibit.kind.name not in ("lines", "table")
        for block in exhibit.blocks
        if not (block.unit or block.restates or range_of(block, exhibit.kind.ranges).unit)
    ] == []


@pytest.fixture
def doubtful(copy):
    return copy("de-2007").edit("benefit_change: 1.0042", "benefit_change: 1.42")


def test_a_warning_goes_to_standard_error_and_fails_only_a_strict_run(doubtful):
    line = doubtful.line_of("benefit_change: 1.42")
    for command, *more in (["check"], ["names"], ["build", "--out", doubtful.out]):
        result = run(command, doubtful, *more)
        assert (result.exit_code, "warning:" in result.stdout) == (0, False)
        assert f"filing.yaml:{line}: warning: indication.benefit_change is 1.4200" in result.stderr
    assert run("check", doubtful, "--strict").exit_code == 1
    assert run("build", doubtful, "--out", doubtful.out, "--strict").exit_code == 1
    assert doubtful.build().warnings == check(doubtful).warnings != ()
    assert doubtful.printed()["indication.rate_change"] == "1.1414"  # 0.8038 * 1.42


def test_an_accepted_warning_is_shown_only_with_its_reason(doubtful):
    [name] = warnings(doubtful)
    doubtful.append(f"accepted_warnings:\n  - warning: {name}\n    reason: A reform.\n")
    result = run("check", doubtful, "--strict", "--verbose")
    assert (result.exit_code, result.stderr) == (0, "")
    assert "Reason: A reform." in result.stdout
    assert "reason is missing" in doubtful.edit("    reason: A reform.\n", "").problems()


@pytest.mark.parametrize("kind", ["selections", "errata"])
@pytest.mark.parametrize(
    ("name", "figure", "value", "said"),
    [
        ("de-2007", "indication.rate_change", "-0.15", "write 0.85"),
        ("de-2007", "indication.rate_change", "=0 - 0.4", "write 0.6"),
        ("de-2007", "indication.rate_change", "85", "write 85% or 0.85"),
        ("de-2007", "indication.benefit_change", "=0.004", "write 1.004"),
        ("de-2021", "medical_trend.annual_factor", "0.02", "write 1.02"),
        ("de-2019", "rate_selections.rate.7413", "-1.50", "cannot be below 0"),
        ("de-2019", "class_book.670_681.credibility.serious", "35", "write 35% or 0.35"),
    ],
)
def test_a_replacement_that_cannot_be_right(kind, name, figure, value, said, copy):
    folder = select(copy(name), figure, value, kind)
    [problem] = folder.problems().splitlines()
    assert problem.startswith(f"filing.yaml:{folder.line_of('reason: Judgment')}: {figure} is ")
    assert said in problem


def test_set_takes_a_computed_figure_within_its_range(copy):
    folder, name = copy("de-2007"), "indication.change_before_benefits"
    assert folder.printed(settings={name: 0.8})["indication.rate_change"] == "0.8034"  # * 1.0042
    assert "write 0.8" in folder.problems(settings={name: -0.2})
    percent = {"indication.rate_change_percent": "-15%"}
    assert "Select indication.rate_change instead" in folder.problems(settings=percent)


@pytest.mark.parametrize(("value", "warned"), [("7.25", True), ("-0.7", True), ("0.7", False)])
def test_a_selection_far_from_the_computed_figure(value, warned, simple):
    found = warnings(select(simple, "loading.ratio", value))
    assert list(found) == ["far-from-computed/loading.ratio"] * warned


@pytest.mark.parametrize(
    ("file", "old", "new", "blamed"),
    [
        (
            "filing.yaml",
            "benefit_change: 1.0036",
            "benefit_change: 2.0036",
            "indication.benefit_change",
        ),
        (
            "filing.yaml",
            "excess_loss_factor: 0.0",
            "excess_loss_factor: 0.",
            "indication.excess_loss_factor",
        ),
        ("loss_ratios.csv", "0.3065", "2.3065", "medical_trend.loss_ratio.2019"),
    ],
)
def test_a_large_change_names_the_input_at_fault(file, old, new, blamed, copy):
    folder = copy("de-2021").edit(old, new, file)
    [(name, warning)] = warnings(folder).items()
    assert name == "large-change/indication.rate_change"
    assert f"most likely at fault is {blamed}," in warning.found
    assert (warning.place.file, warning.place.line) == (
        str(folder.path / file),
        folder.line_of(new, file),
    )


def test_a_large_change_on_a_line_of_the_filers_own(filing):
    lines = """
        own:
          kind: lines
          lines:
            ratio: {label: Loss Ratio, value: 0.20}
            change: {label: Indicated Change, value: =ratio / 0.7 - 1, format: 0.0%}
    """
    assert list(warnings(filing(lines))) == ["large-change/own.change"]
    assert warnings(filing(lines.replace("0.20", "0.65"))) == {}


@pytest.mark.parametrize(
    ("name", "setting", "warned"),
    [
        (
            "de-2019",
            {"class_book.current_date": "12/1/2021"},
            "unlikely-date/class_book.current_date",
        ),
        (
            "de-2019",
            {"multipliers.benefit_change_date": "7/1/2002"},
            "unlikely-date/multipliers.benefit_change_date",
        ),
        ("de-2019", {"filing.effective": "12/1/2091"}, "unlikely-years/class_book"),
        (
            "de-2013",
            {"rate_of_return.post_tax_yield": "5%"},
            "unusual-value/rate_of_return.post_tax_yield",
        ),
    ],
)
def test_inputs_that_are_out_of_order(name, setting, warned):
    assert warned in warnings(FILINGS / name, settings=setting)


def test_one_cause_gives_one_message(filing):
    rows = "".join(f"Size {n},{n + 10}\n" for n in range(30))
    folder = filing("""
        t:
          kind: table
          table: t.csv
          rows: Size
          columns:
            losses: {label: Losses}
            share: {label: Share, value: =sqrt(0 - losses)}
    """).write("t.csv", f"size,losses\n{rows}")
    [problem] = folder.problems().splitlines()
    assert "is the root of a negative number" in problem
    assert "29 more" in problem


def test_a_divisor_that_is_zero_for_every_class_does_not_blame_one(copy):
    folder = copy("small-2026")
    rows = [
        row | {"underlying_non_serious": "0" * bool(row["underlying_non_serious"])}
        for row in folder.rows("classes.csv")
    ]
    said = folder.write_rows("classes.csv", rows).problems()
    assert "credibility.conversion.non_serious divides by zero" in said
    assert "other inputs behind it are all 0 for all classes" in said


@pytest.mark.parametrize(
    ("name", "file", "old", "new", "figure"),
    [
        ("de-2021", "loss_ratios.csv", "0.3695", "0.03695", "medical_trend.loss_ratio.2012"),
        ("de-2021", "frequency.csv", "11.95", "119.5", "frequency_trend.frequency.2009"),
        ("de-2007", "filing.yaml", "0.2617", "0.7617", "indication.loss_ratio.indemnity.2003"),
    ],
)
def test_one_year_far_out_of_line(name, file, old, new, figure, copy):
    assert list(warnings(copy(name).edit(old, new, file))) == [f"odd-year/{figure}"]


@pytest.mark.parametrize(
    ("series", "odd"),
    [
        ("1000 1050 11 1150 1200", "2023"),
        ("1.05 1.10 1.20 135 1.90", "2024"),
        ("1000 950 800 550 150", None),  # Paid losses fall off toward the latest year.
        ("4 3 30 4 4", None),
        ("3% 3% 0.3% 3% 4%", None),
    ],
)
def test_one_year_of_a_table_of_ones_own(series, odd, filing):
    rows = ", ".join(f"{year}: {value}" for year, value in enumerate(series.split(), 2021))
    folder = filing(
        f"t: {{kind: table, rows: Year, table: {{{rows}}}, columns: {{a: {{label: A}}}}}}"
    )
    assert list(warnings(folder)) == [f"odd-year/t.a.{odd}"] * bool(odd)


@pytest.mark.parametrize(
    ("old", "new", "blamed"),
    [
        ("777,987,980", "77,798,798,000", "payroll_hundreds"),
        ("777,987,980", "777,988", "payroll_hundreds"),
        ("526,328,141", "526,328", "expected_losses.serious"),
    ],
)
def test_an_amount_in_the_wrong_unit_is_blamed(old, new, blamed, copy):
    [warning] = warnings(copy("de-2019").edit(old, new)).values()
    assert f"at fault is credibility.{blamed}," in warning.found


def test_a_failure_names_the_unusual_input_behind_it(copy):
    said = copy("de-2013").edit("453806560,4.73%", "453806560,47.3%", "assets.csv").problems()
    assert "pre_tax_return.exempt_bonds is 47.30%" in said


def test_a_slip_in_a_selection_gets_one_warning(copy):
    folder = copy("de-2019").edit("value: 7.98", "value: 79.8").edit("1.3292", "3.1292")
    assert list(warnings(folder)) == [
        "far-from-computed/multipliers.composite.other",
        "far-from-computed/rate_selections.rate.670",
    ]


def test_an_acceptance_covers_one_input_and_must_be_needed(copy):
    folder = copy("de-2007").edit("1.0979", "1.7979").edit("1.1053", "1.6053")
    name = "unusual-value/indication.current_collectible_ratio"
    folder.append(f"accepted_warnings:\n  - {{warning: {name}.manufacturing, reason: Checked.}}\n")
    assert list(warnings(folder)) == [f"{name}.contracting"]
    folder.edit("1.7979", "1.0979").edit("1.6053", "1.1053")
    assert list(warnings(folder)) == [f"unused-acceptance/{name}.manufacturing"]


@pytest.mark.parametrize(
    ("name", "file", "old", "new", "column"),
    [
        ("de-2013", "companies.csv", "2.3%,7.0%", "2.3%,-", "cost_of_capital.past_dividend_growth"),
        ("de-2007", "filing.yaml", "0.2617", '"-"', "indication.loss_ratio"),
    ],
)
def test_a_dash_that_a_built_in_exhibit_averages(name, file, old, new, column, copy):
    assert list(warnings(copy(name).edit(old, new, file))) == [f"averaged-dash/{column}"]


def test_a_run_with_errors_still_shows_its_warnings(copy):
    folder = copy("de-2007").edit("2008-07-01", "2080-07-01").edit("0.7376", "73.76")
    result = run("check", folder)
    assert result.exit_code == 2
    assert "[unlikely-date/indication.benefit_change_date]" in result.stderr


def test_aircraft_shares_add_to_one(copy):
    [warning] = warnings(copy("de-2019").edit("share: 0.825", "share: 0.285")).values()
    assert "7413" in warning.found
    assert "7453 add to 0.460" in warning.found


@pytest.mark.parametrize(
    ("rate", "more", "said"),
    [
        ("561", {}, "561.00, which is more than the $100 of payroll"),
        ("561", {"basis": "Per ambulance corps"}, ""),
        ("56.1", {"current_rate": "5.50"}, "56.10, but its current rate is 5.50"),
        ("561", {"current_rate": "550"}, ""),
    ],
)
def test_a_stated_rate_is_judged_without_a_class_rates_exhibit(rate, more, said, copy):
    folder = copy("de-2019")
    rows = [{"current_rate": ""} | row for row in folder.rows("rate_selections.csv")]
    folder.write_rows("rate_selections.csv", rows)
    found = warnings(folder.change("rate_selections.csv", {"class": "185"}, rate=rate, **more))
    assert list(found) == ["unusual-value/rate_selections.stated_rate.185"] * bool(said)
    assert all(said in warning.found for warning in found.values())
