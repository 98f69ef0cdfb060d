"""The commands on a carrier's filing, and what they keep confidential."""

import re
import shlex
import zipfile
from pathlib import Path

import openpyxl
import pikepdf
import pypdfium2
import pytest

from filing_builder import check, diff, roll
from filing_builder.compiler.filing import load
from tests.support import FILINGS, ROOT, Folder, read_csv, run
from tests.workbook.test_workbook import Book, needs_libreoffice, texts
from tools.samples.carrier import make_carrier

MANUAL = (ROOT / "docs" / "carrier.md").read_text("utf-8")


def edit(change):
    file, *lines = change.splitlines()
    old, new = ("".join(f"{x[1:]}\n" for x in lines if x[0] in signs) for signs in ("- ", "+ "))
    Folder(Path()).edit(old, new, file.removeprefix("--- "))


def in_one_process(line):
    """Starting workers would take longer than so few pages do."""
    _, command, *arguments = shlex.split(line)
    return [command, *arguments, *["--jobs", "1"] * (command in ("build", "verify"))]


def all_within(path):
    """A file's bytes, with its text, attachments and parts unpacked."""
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as workbook:
            return b"".join(map(workbook.read, workbook.namelist()))
    content = path.read_bytes()
    if path.suffix == ".pdf":
        with pikepdf.open(path) as pdf:
            for each in pdf.objects:
                content += each.read_bytes() if isinstance(each, pikepdf.Stream) else b""
        pages = pypdfium2.PdfDocument(path.read_bytes())
        content += "".join(page.get_textpage().get_text_range() for page in pages).encode()
    return content


def test_the_tutorial_works_and_names_no_policy_in_what_is_filed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tutorial = MANUAL.partition("## Tutorial")[2].partition("\n## ")[0]
    statuses, shown, said = [], "", ""
    for language, body in re.findall(r"```(\w+)\n(.*?)```", tutorial, re.DOTALL):
        if language == "diff":
            edit(body)
        elif language == "sh":
            results = {line: run(*in_one_process(line)) for line in body.splitlines()}
            statuses += [result.exit_code for result in results.values()]
            shown = "".join(result.output for result in results.values())
            said += "" if "--policy" in body else shown
        else:
            assert [line for line in body.splitlines() if line not in shown] == []
    assert statuses == [0] * 7 + [1]  # The diff finds differences.

    # The book loses a policy and gains one, so a comparison has the most to give away.
    Folder(Path("rates-2028")).edit("WC-1012", "WC-1099", "book.csv")
    outputs = ("--csv", "build/changes.csv", "--redline", "build/redline.pdf", "--jobs", "1")
    outputs += ("--only", "impact,discount")  # These are the exhibits that have totals of the book.
    said += run("diff", "build/rates-2027.pdf", "rates-2028", "--json", *outputs).output
    said += run("check", "rates-2027", "--verbose").output + run("names", "rates-2027").output
    said += run("explain", "rates-2027", "impact.largest_change", "--all").output
    filed = {path.name: all_within(path) for path in Path("build").glob("[!.]*")}
    assert len(filed) == 6
    assert b"Residential Carpentry" in filed["rates-2027.pdf"]
    assert b"impact.largest_change" in filed["rates-2027.pdf"]  # So the record was unpacked.
    assert b"Residential Carpentry" in filed["rates-2027.xlsx"]
    assert [name for name, content in filed.items() if b"WC-10" in content] == []
    assert "impact.largest_change" in said
    assert "WC-10" not in said
    assert len(read_csv(Path("policies.csv"))) == 12


def test_no_figure_depends_on_what_the_policies_are_called(starter):
    before = starter.values().all()
    head, *rows = starter.text("book.csv").replace("WC-", "Smith ").splitlines()
    assert starter.write("book.csv", "\n".join([head, *rows[::-1]])).values().all() == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["explain", "--policy", "WC-9"], "There is no such policy"),
        (["explain"], "No figure is named"),
        (["policies", "--out", "{}/book.csv"], "would be overwritten"),
        (["policies", "--out", "{}/list.xlsx"], "The list is a CSV file"),
        (["new", "--kind", "carier"], "carrier"),
    ],
)
def test_a_wrong_request_is_refused(starter, arguments, message):
    command, *options = (each.format(starter) for each in arguments)
    result = run(command, starter, *options)
    assert (result.exit_code, message in result.stderr) == (2, True)


def rolled(folder, target, year):
    """Next year's filing, with the new year's expenses filled in."""
    new = Folder(roll(folder, target).folder)
    old = Folder(Path(folder)).rows("expenses.csv")[0]
    return new.change("expenses.csv", {"year": year}, **(old | {"year": year}))


def assert_proposed_became_current(old, new):
    before, after = check(old).figures, check(new).figures
    names = [name for name in before if re.match(r"rates\.proposed_(rate|minimum)", name)]
    assert len(names) > 20
    assert [after[n.replace("proposed", "current")].value for n in names] == [
        before[n].value for n in names
    ]
    assert after["impact.current_premium"].value == before["impact.before_caps.premium"].value


def test_roll_makes_the_proposed_rates_current_with_their_selections(starter, tmp_path):
    starter.append(
        "selections:\n"
        "  - {figure: rates.proposed_rate.5645, value: 12.00, reason: Tempered.}\n"
        "  - {figure: rates.current_rate.2003, value: 3.30, reason: As filed.}\n"
        "  - {figure: loss_costs.proposed.9082, value: 1.05, reason: Corrected.}\n"
    )
    assert_proposed_became_current(starter, rolled(starter, tmp_path / "next", "2027"))


def test_the_sample_rolls_and_its_change_is_explained(tmp_path):
    old = FILINGS / "sample-carrier"
    new = rolled(old, tmp_path / "next", "2026")
    assert_proposed_became_current(old, new)
    new.edit("profit: 2.50%", "profit: 3.50%")
    why = diff(old, new, why="impact.proposed_premium").why
    steps = {step.topic: step.change for step in why.steps}
    assert steps["expenses"] > 0
    assert sum(steps.values()) == why.new - why.old


def test_the_sample_is_what_its_script_makes_from_the_bureaus_sample(tmp_path):
    made = make_carrier(tmp_path, FILINGS / "sample-2026")
    shipped = {path.name: path.read_bytes() for path in (FILINGS / made.name).iterdir()}
    assert {path.name: path.read_bytes() for path in made.iterdir()} == shipped, (
        "run python -m tools.samples.carrier"
    )


@needs_libreoffice
def test_a_changed_workbook_recalculates_the_rates_and_doubts_the_impact(starter, tmp_path):
    book = Book(starter, tmp_path / "a.xlsx")
    stored = openpyxl.load_workbook(book.path, data_only=True)
    assert "Out of date" not in " ".join(texts(stored))
    book.cell("expenses.profit").value = 0.04
    done = book.recalculated()
    book.homes = {n: home for n, home in book.homes.items() if not n.startswith("impact.by_")}
    wrong = book.differences(done, load(starter, settings={"expenses.profit": "4%"}))
    assert {name.partition(".")[0] for name in wrong} == {"impact"}
    assert "Out of date" in " ".join(texts(done))
