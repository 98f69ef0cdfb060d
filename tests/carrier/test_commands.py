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
from tests.support import FILINGS, ROOT, Folder, page_text, read_csv, run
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
    return [
        command,
        *arguments,
        *["--jobs", "1"] * (command in ("build", "verify", "package", "amend")),
    ]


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
    statuses, shown, said = [], "", ""
    steps = re.findall(r"```(\w+)\n(.*?)```|(delete its `# REVIEW`)", MANUAL, re.DOTALL)
    for language, body, reviewed in steps:
        if reviewed:
            folder = Folder(Path("rates-2028"))
            folder.write("filing.yaml", folder.text().replace("# REVIEW", ""))
        elif language == "diff":
            edit(body)
        elif language == "sh":
            results = {line: run(*in_one_process(line)) for line in body.splitlines()}
            statuses += [result.exit_code for result in results.values()]
            shown = "".join(result.output for result in results.values())
            said += "" if "--policy" in body else shown
        else:
            assert [line for line in body.splitlines() if line not in shown] == [], shown
    # Twice a package is not ready, and the diff finds differences.
    assert statuses == [0] * 5 + [1] + [0] * 5 + [1, 1, 0]

    amended = Path("build/rates-2027-amended-package")
    response = " ".join(page_text(amended / "Response to Objections.pdf", 1).split())
    assert "This is Amendment 1. It supersedes our filing of June 1, 2027." in response
    assert "+4.45%" in response
    assert "Rates and Minimum Premiums Exhibit 5, page R-1 Changed" in response
    assert "Revised July 15, 2027 (Amendment 1)" in page_text(amended / "Rate Pages.pdf", 1)
    # 5.91 x 1.403 is 8.29, and 5.91 x 1.382 is 8.17.
    assert "7219 8.29 8.17" in page_text(amended / "Rate Pages - Marked.pdf", 1)
    assert "Revised" not in page_text("build/rates-2028-package/Rate Pages.pdf", 1)

    # The book has lost a policy and gained one, so a comparison has the most to give away.
    outputs = ("--csv", "build/changes.csv", "--redline", "build/redline.pdf", "--jobs", "1")
    outputs += ("--only", "impact,discount")  # These are the exhibits that have totals of the book.
    said += run("diff", "build/rates-2027.pdf", "rates-2028", "--json", *outputs).output
    said += run("check", "rates-2027", "--verbose").output + run("names", "rates-2027").output
    said += run("explain", "rates-2027", "impact.largest_change", "--all").output
    paths = [*Path("build").glob("[!.]*.*"), *Path("build").glob("*-package/*")]
    filed = {path.relative_to("build").as_posix(): all_within(path) for path in paths}
    assert len(filed) == 6 + 7 + 9 + 8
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
    assert_proposed_became_current(starter, roll(starter, tmp_path / "next").folder)


def test_roll_marks_only_what_can_go_stale_and_the_filing_computes_at_once(starter, tmp_path):
    result = check(roll(starter, tmp_path / "next").folder)
    assert [mark.name for mark in result.unreviewed] == [
        "letter.file",
        "memorandum.file",
        "expenses.selected.commission",
        "expenses.profit",
        "multiplier.modification",
        "impact.largest_increase",
    ]
    assert [warning.name for warning in result.warnings] == [
        f"last-years-input/{name}"
        for name in ("loss_costs.proposed", "expenses.history", "impact.book")
    ]


def test_the_sample_rolls_and_its_change_is_explained(tmp_path):
    old = FILINGS / "sample-carrier"
    new = Folder(roll(old, tmp_path / "next").folder)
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
    assert {name.partition(".")[0] for name in wrong} == {"impact", "rate_information"}
    assert "Out of date" in " ".join(texts(done))
