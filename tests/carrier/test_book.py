"""Books as people keep them, and books that cannot be rated."""

import re

import openpyxl
import pandas
import pytest

from filing_builder import check, explain_policy
from filing_builder.exhibits.carrier.impact.book import files
from tests.support import refusal

BOOK = "book.csv"


@pytest.fixture(scope="module")
def usual(new_starter):
    return check(new_starter).figures["impact.proposed.standard"].value


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: "Policies in force\n\n" + text + ",,,,\nTotal,,10880002,,\nSource: a report\n",
        lambda text: text.replace("410000", '"$410,000.00"').replace("4771", "4771N"),
        lambda text: text.replace("policy,class,payroll", "Policy No.,Class Code,Payroll"),
        lambda text: text.replace("8810,65000,1.08,1.00", "8810,65000,,"),
        lambda text: text.replace("_mod\n", "_mod,insured\n").replace("1.10\n", '1.10,"A\nB"\n'),
        lambda text: text.replace(
            "policy,class,payroll", "Policy,Class,Annual,,\nNumber,Code,Payroll"
        ),
        lambda text: text.replace("_mod\n", "_mod\n(1),(2),(3),(4),(5)\n"),
        lambda text: re.sub(r"(?m)^[^,]+,", r'\g<0> "Insured, DBA", ', text),
        lambda text: text + "WC-1009,0771,950000,,\n",
        lambda text: text.replace("48000,,", "48000,NULL,N/A") + "WC-1003,8742,If Any,,\n",
        lambda text: text.replace("8810,48000", "8810,58000") + 'WC-1003,8810,"(10,000)",,\n',
        lambda text: (
            text.replace("WC-1002", "WC-1001 Total,,475000,,\nWC-1002")
            + "Subtotal,,10405002,,\n,,10880002,,\n(17 rows affected)\n"
        ),
    ],
)
def test_a_book_is_the_same_however_it_is_saved(starter, usual, saved):
    result = check(starter.write(BOOK, saved(starter.text(BOOK))))
    assert (result.figures["impact.proposed.standard"].value, result.warnings) == (usual, ())


@pytest.mark.parametrize(
    ("forms", "written"),
    [
        (("85", "-15%"), lambda e, s: (f"{e * 100:.0f}", f"{s - 1:.0%}")),
        (("85%", "15"), lambda e, s: (f"{e:.0%}", f"{100 - s * 100:.0f}")),
        (("-0.15", "15%"), lambda e, s: (f"{e - 1:.2f}", f"{1 - s:.0%}")),
        (("-15", "0.15"), lambda e, s: (f"{e * 100 - 100:.0f}", f"{1 - s:.2f}")),
    ],
)
def test_an_export_is_read_as_the_filing_describes_it(starter, usual, forms, written):
    lines = ["POL_NBR,class,payroll,Audited ($000),persons,ERM,schedule_mod"]
    for policy, code, payroll, *factors in map(dict.values, starter.rows(BOOK)):
        exposure = f",{payroll}" if code == "0908" else f"{int(payroll) / 1000},"
        cells = written(*map(float, factors)) if factors[0] else ("", "")
        lines.append(",".join([policy, code, "7", exposure, *cells]))
    starter.write(BOOK, "\n".join(lines)).edit(
        "    largest_increase:",
        "    columns: {policy: POL_NBR, payroll: Audited ($000), experience_mod: ERM}\n"
        "    payroll_in: thousands\n"
        f"    written_as: {{experience_mod: {forms[0]}, schedule_mod: {forms[1]}}}\n"
        "    largest_increase:",
    )
    result = check(starter)
    assert (result.figures["impact.proposed.standard"].value, result.warnings) == (usual, ())


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("written_as: {schedule_mod: -15%}", "schedule_mod has no % sign"),
        ("written_as: {schedule_mod: -10%}", "is not a way to write a credit of 15%"),
        ("written_as: {irpm: -15%}", "irpm is not among the book's modifications"),
        ("columns: {other_mod: ARAP}", "There is no column arap"),
        ("payroll_in: thousands", "A per capita class has no persons on line 10"),
    ],
)
def test_a_description_that_does_not_fit_the_book_is_refused(starter, key, message):
    assert message in starter.edit("largest_increase: 10%", key).problems()


@pytest.mark.parametrize(
    ("head", "form", "is_wrong"),
    [
        ("Schedule Credit", "-15", True),
        ("Schedule Credit", "15", False),
        ("Surcharge", "15", True),
        ("Credit or Debit", "-15", False),
    ],
)
def test_a_sign_that_goes_against_the_columns_head(starter, head, form, is_wrong):
    starter.write_rows(
        BOOK, [dict(list(row.items())[:-1]) | {head: "10"} for row in starter.rows(BOOK)]
    )
    keys = f"columns: {{schedule_mod: {head}}}\n    written_as: {{schedule_mod: {form}}}"
    found = check(starter.edit("largest_increase:", f"{keys}\n    largest_increase:")).warnings
    assert [f"although it is headed `{head}`" in each.found for each in found] == [True] * is_wrong


def test_what_else_a_book_says_of_its_rows_is_heeded(starter):
    book = pandas.read_csv(starter.path / BOOK, dtype=str)
    book = book.assign(State="NC", Status="Active", Company="East", a_rate="")
    book["Eff Date"], book["Rate"], book["payroll"] = "7/1/2027", "1.25", book["payroll"].str[:-2]
    book.loc[8, "payroll"] = "2"
    starter.edit("=impact.current.constant_effect", "1%")
    starter.edit("sizes: [1000, 10000, 25000]", "fewest_policies: 1")

    def lines():
        warnings = check(starter, tables={BOOK: book}).warnings
        return {w.name.partition("/")[0]: w.place.line for w in warnings if BOOK in w.name}

    assert lines() == {"unusual-payrolls": None}
    book.loc[1, "Eff Date"], book.loc[2, "State"] = "2026-12-01 00:00:00", "SC"
    book.loc[3, "Status"], book.loc[7, "Company"], book.loc[9, "a_rate"] = "Cancelled", "West", "3"
    names = ["unusual-payrolls", "several-terms", "several-states", "not-in-force"]
    names += ["unused-tier", "unused-a-rate"]
    assert lines() == dict(zip(names, [None, 3, 4, 5, 9, 11], strict=True))
    book["payroll"] = "690"
    assert "The median policy's payroll is $690." in refusal(check, starter, tables={BOOK: book})


def test_a_book_may_be_a_workbook(starter, usual):
    book = openpyxl.Workbook()
    for line in starter.text(BOOK).splitlines():
        policy, code, *numbers = line.split(",")
        book.active.append([policy, code, *(float(n) if n[:1].isdigit() else n for n in numbers)])
    book.active.row_dimensions[4].hidden = True
    book.save(starter.path / "book.xlsx")
    result = check(starter.edit(BOOK, "book.xlsx"))
    assert result.figures["impact.proposed.standard"].value == usual
    assert [warning.name for warning in result.warnings] == ["hidden-row/book.xlsx/row-4"]


def test_a_long_book_is_read_in_pieces_and_tells_its_progress(starter, usual, monkeypatch):
    monkeypatch.setattr(files, "PIECE_CHARACTERS", 100)
    steps = []
    result = check(starter, progress=lambda *step: steps.append(step))
    assert result.figures["impact.proposed.standard"].value == usual
    done = [rows for stage, rows, _ in steps if stage == files.STAGE]
    assert len(done) > 3
    assert done == sorted(set(done))
    assert "on line 18." in starter.edit("5645,92000", "5646,92000", BOOK).problems()


def test_every_table_may_be_a_data_frame(starter):
    before, tables = starter.values().all(), {}
    for path in starter.path.glob("*.csv"):
        tables[path.name] = pandas.read_csv(path, dtype={"class": str, "companion": str})
        path.unlink()
    assert len(tables) == 4
    assert starter.values(tables=tables).all() == before
    rates = check(starter, tables=tables).table("rates.current_rate", "rates.proposed_rate")
    assert rates.loc["0042"].tolist() == [5.35, 5.81]
    assert explain_policy(starter, "WC-1003", tables=tables)[-1].proposed == "+6.47%"  # 247 / 232
    tables[BOOK].loc[3, "class"] = "1234"
    assert "DataFrame for book.csv:5" in refusal(check, starter, tables=tables)


def test_an_unknown_class_names_its_rows(starter):
    starter.write(BOOK, starter.text(BOOK).replace("8810", "8811"))
    message = "Class 8811 is not among the loss costs, but the book has it on lines 3, 5, 8, 17."
    assert message in starter.problems()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("8810,48000", "8871,48000", "Class 8871 is new and has no current rate"),
        ("8810,48000", "8837,48000", "Class 8837 is withdrawn"),
        ("8810,48000", "9088,48000", 'An "a" rated class has no rate on line 5.'),
        ("8810,48000", "8810,", "The payroll is empty on line 5."),
        ("8810,48000", "8810,(48000)", "in one class adds to less than zero on line 5."),
        ("8810,48000", "8810,4.80.00", "book.csv:5"),
        ("8810,48000", "8810,48k", "book.csv:5"),
        ("820000", "820,000", "more cells than the 5 heads on line 4"),
        ("8810,48000", "8810,48,000", "on line 5"),
        ("WC-1003", "", "There is no policy on line 5."),
        ("WC-1003", "1.23457E+11", "A spreadsheet has rounded the policy numbers on line 5"),
        ("WC-1003", '"WC-1003', "A quotation mark is not closed"),
        ("0.94,0.95", "94,0.95", "experience_mod is `94`"),
        ("0.94,0.95", "0.94,-5%", "`-5%` is a percentage"),
        ("65000,1.08", "65000,1.09", "rows disagree about experience_mod on lines 2, 3."),
        ("payroll", "Payroll (000s)", "give `payroll_in: thousands`"),
        ("policy,", "Payroll in thousands\npolicy,", "give `payroll_in: thousands`"),
        ("schedule_mod", "Schedule Mod (%)", "written_as: {schedule_mod"),
        ("92000,,\n", "92000,,\nTotal,,10000000,,\n", "the rows add to 10,880,002.00"),
        ("WC-1002", "WC-1001 Total,,470000,,\nWC-1002", "the rows add to 475,000.00"),
        ("WC-1003,8810", ",", "If it is no total, give it a policy and a class"),
    ],
)
def test_a_row_that_cannot_be_rated_is_refused(starter, old, new, message):
    problems = starter.edit(old, new, BOOK).problems()
    assert message in problems
    assert "WC-" not in problems


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        (",0042,", ",42,", "leading-zeros"),
        ("92000,,\n", "92000,,\nWC-1012,5645,92000,,\n", "repeated-rows"),
        ("schedule_mod", "safety_credit", "unused-modification"),
        ("0.94,0.95", "0.94,0.25", "unusual-modification"),
        ("0908,2,", "0908,1800,", "many-persons"),
        ("48000,,", "48000,0.00,", "zero-modification"),
        ("92000,,\n", "92000,,\nWC-1009,0771,95000,,\n", "companion-payroll"),
        ("92000,,\n", "92000,,\nWC-1013,0771,95000,,\n", "supplemental-alone"),
    ],
)
def test_a_doubtful_row_is_rated_with_a_warning(starter, old, new, name):
    [warning] = check(starter.edit(old, new, BOOK)).warnings
    assert warning.name.startswith(f"{name}/")
