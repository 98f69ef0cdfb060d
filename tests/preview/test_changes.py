"""What the preview makes of a save or a trial. These need no server and no pages."""

import os

import pytest

import filing_builder
from filing_builder.compiler.filing import load
from filing_builder.preview.moves import Printed
from filing_builder.preview.trials import still_tried, ways_to_keep
from filing_builder.preview.watching import snapshot
from tests.support import refusal


@pytest.fixture
def rates(filing):
    folder = filing("""
        rates:
          kind: table
          table: rates.csv
          rows: Class
          columns:
            payroll: {label: Payroll, blanks: true, total: sum}
            credit: {label: Credit}
    """)
    folder.write("rates.csv", "Class,Payroll,Credit (%)\n8810,3000,1.0\n5403,1000,2.0\n")
    return folder


def steps(folder, trial):
    return list(ways_to_keep(load(folder, settings=trial), trial))


def test_tried_selections_are_kept_by_one_block_of_yaml(simple):
    selections, options = steps(
        simple, {"loading.ratio": "0.70", "loading.profit": "=expenses / 5"}
    )
    assert options.text == '--set "loading.ratio=0.70" --set "loading.profit==expenses / 5"'
    printed = simple.append(selections.text).printed()
    assert (printed["loading.ratio"], printed["loading.profit"]) == ("0.7000", "5.00%")


def test_an_erratum_must_make_way_for_a_selection(simple):
    simple.append("errata:\n  - {figure: loading.ratio, value: 0.71, reason: As filed.}")
    delete, add, _ = steps(simple, {"loading.ratio": "0.70"})
    assert delete.how.endswith(f"filing.yaml, line {simple.line_of('As filed')}.")
    assert add.text.startswith("selections:")


@pytest.mark.parametrize(
    ("name", "value", "replaces", "prints"),
    [("payroll", "$700,000", "3000", "700,000"), ("credit", "0.05", "1.0", "5.0%")],
)
def test_a_tried_input_means_the_same_in_its_table(rates, name, value, replaces, prints):
    name = f"rates.{name}.8810"
    step, _ = steps(rates, {name: value})
    assert "rates.csv, line 2" in step.how
    table = rates.path / "rates.csv"
    table.write_text(table.read_text().replace(replaces, step.text))
    assert rates.printed()[name] == prints


def test_a_save_ends_the_trial_of_its_own_figure_alone(simple):
    trial = {"loading.profit": "5%", "loading.ratio": "0.70"}
    earlier = load(simple, settings=trial)
    simple.edit("2.50%", "4.00%")
    assert still_tried(trial, load(simple, settings=trial), earlier) == {"loading.ratio": "0.70"}
    simple.append("selections:\n  - {figure: loading.ratio, value: 0.70, reason: Kept.}")
    assert still_tried(trial, load(simple, settings=trial), earlier) == {}


def test_a_total_of_the_book_cannot_be_tried(tmp_path):
    filing_builder.new(tmp_path / "own", kind="carrier")
    trial = {"impact.current.manual": "100,000"}
    assert "comes from rating the book" in refusal(load, tmp_path / "own", settings=trial)


def test_a_figure_moves_if_it_comes_or_goes(rates):
    before = Printed(load(rates).figures, {})
    rates.write("rates.csv", "Class,Payroll,Credit (%)\n8810,,1.0\n5403,1000,2.0\n7219,3000,3.0\n")
    assert before.was("rates.payroll.8810", "") == "3,000"
    assert before.was("rates.payroll.7219", "3,000") == "not there"
    assert before.count_moved(load(rates).figures) == 3  # The total is the same.


@pytest.mark.skipif(os.name == "nt", reason="Windows does not say when a file's entry changed.")
def test_a_save_that_keeps_the_size_and_the_date_is_noticed(simple):
    file = simple.path / "filing.yaml"
    before, status = snapshot(simple.path), file.stat()
    while file.stat().st_ctime_ns == status.st_ctime_ns:  # The clock may not have ticked yet.
        file.write_bytes(file.read_bytes().replace(b"25.00%", b"35.00%"))
    os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert snapshot(simple.path) != before
