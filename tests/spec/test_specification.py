import math
import random
import re

import pytest

import filing_builder
from filing_builder import InputError
from tests.support import FILINGS, Folder, page_text, run

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "Windows code page": lambda text: f"# the bureau’s\n{text}".encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "document marks": lambda text: f"---\n{text}...\n",
    "spaces at line ends": lambda text: text.replace("\n", "  \n"),
    "pasted spaces": lambda text: text.replace(": ", ":\xa0").replace("\n ", "\n\xa0"),
    "long date": lambda text: text.replace("2007-12-01", "December 1, 2007"),
    "short date": lambda text: text.replace("2007-12-01", "12/1/2007"),
    "percentages": lambda text: text.replace("0.7376", "73.76%").replace("0.1242", ".1242"),
    "quotes": lambda text: text.replace("0.7376", '"0.7376"'),
    "years in another order": lambda text: text.replace("[2002, 2003,", "[2003, 2002,"),
}


@pytest.mark.parametrize("way", SAVED)
def test_an_ordinary_specification_reads_as_a_clean_one(way, copy):
    folder = copy("de-2007")
    folder.write("filing.yaml", SAVED[way](folder.text()))
    assert folder.values().all() == Folder(FILINGS / "de-2007").values().all()


def test_labels_and_values_stay_as_typed(simple):
    pdf = simple.edit("label: 1\n", "label: 12.10\n").edit("25.00%", "0.050").build().pdf
    assert "Exhibit 12.10" in page_text(pdf, 3)
    assert "Expenses 0.050" in page_text(pdf, 3)


def test_a_dash_is_zero(copy):
    folder = copy("de-2007").edit("excess_indemnity: 0.0118", "excess_indemnity: -")
    assert folder.values()["indication.excess_provision.indemnity"] == 0


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("format: 1", "format: 2", "this Filing Builder reads format 1"),
        ("2007-12-01", "2025-02-30", "There is no date `2025-02-30`"),
        ("permissible_loss", "permissable_loss", "Did you mean permissible_loss_ratio?"),
        ("kind: indicated_change", "kind: indicated_chnage", "Did you mean indicated_change?"),
        ("0.7376", "73.76", "If 73.76% is meant, write 73.76% or 0.7376"),
        ("1.0042", "0.42%", "If a change of 0.42% is meant, write 1.0042"),
        ("0.7376", "1 - 0.2624", "If it is a formula, start it with ="),
        ("0.7376", "=benefit_change - 5", "Check indication.benefit_change, and the inputs"),
        (
            "state: Delaware",
            "policy_years: [From the call, as audited]",
            "Inside brackets the comma",
        ),
        ("0.7376", "0", "divides by zero: indication.permissible_loss_ratio is 0"),
        ("0.7376", "", "permissible_loss_ratio has no value"),
        ("0.7376", ".nan", "is not a number"),
        ("0.7376", "'#N/A'", "a spreadsheet's error"),
        ("0.7376", "[1, 2]", "should be one value"),
        ("0.7376", "indication.benefit_change", "write =indication.benefit_change"),
        ("0.7376", "=1e14 * 1e14", "too large"),
        ("$1,900,000", "[1,900,000]", "the comma in 1,900 separates two values"),
        ("2003: 0.2617", "2003: 1,250", "the comma in 1,250 separates two values"),
        ("2003: 0.2617, ", "", "leaves out 2003"),
        ("contracting: 1.1053", "contractng: 1.1053", "Did you mean contracting?"),
        ("[2002, 2003,", "[2002, 2002, 2003,", "2002 is listed twice"),
        ("[2002, 2003,", "[2002,", "leave out 2003"),
        ("    label: 12", "\tlabel: 12", "Indent with spaces"),
        ("state: Delaware", "state: Delaware: the first", "Put text that has a colon in quotes"),
        ("state: Delaware", "state: " + "[" * 50 + "]" * 50, "more than 30 levels"),
    ],
)
def test_a_slip_is_told_with_its_line(old, new, said, copy):
    folder = copy("de-2007")
    line = folder.line_of(old) - (old.startswith("kind"))  # an exhibit is known by its first line
    problems = folder.edit(old, new).problems().splitlines()
    assert any(said in each and each.startswith(f"filing.yaml:{line}: ") for each in problems)


def test_a_key_given_twice_names_both_lines(copy):
    folder = copy("de-2007").edit("state: Delaware\n", "state: Delaware\nstate: Ohio\n")
    assert "state is given twice, on lines 3 and 4" in folder.problems()


def test_a_bare_percentage_that_could_be_either(copy):
    problems = copy("de-2013").edit("other_tax: 0.36%", "other_tax: 0.36").problems()
    assert "could be 0.36% or 36%" in problems


def test_a_fit_through_zero_is_traced_to_its_cell(copy):
    problems = copy("de-2021").edit("0.3392", "0", "loss_ratios.csv").problems()
    assert problems.startswith("loss_ratios.csv:8 (column indemnity): ")
    assert "exponential fit through a value that is not above zero" in problems


def test_all_slips_are_told_in_one_run(copy):
    folder = copy("de-2021").edit("0.6812", "68.12").edit("current_offset", "curent_offset")
    folder.edit("0.3392", "#N/A", "loss_ratios.csv").edit("9.57", "", "frequency.csv")
    result = run("check", folder)
    assert result.exit_code == 2
    assert result.stderr.endswith("4 problems.\n")
    assert re.findall(r"(\w+\.\w+):\d+", result.stderr) == [
        *["filing.yaml"] * 2,
        "frequency.csv",
        "loss_ratios.csv",
    ]


def test_aliases_cannot_multiply_without_limit(simple):
    levels = [f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(12)]
    assert "over 200,000 values" in simple.append("".join(["a0: &a0 x\n", *levels])).problems()


def test_too_large_a_specification(simple):
    assert "the limit is 1,000,000" in simple.append("#" * 1_000_000).problems()


NOISE = ["", "0", "-1", "1e9", "x", "=", "=1/0", "[]", "{}", "{a: 1}", "*a", "'", ":", "2020", "5%"]


def damaged(text, draw):
    """A line dropped, repeated, moved in or cut short, or one of its words replaced."""
    lines = text.splitlines()
    at = draw.choice([n for n, line in enumerate(lines) if line.strip()])
    line, word = lines[at], draw.choice(list(re.finditer(r"[^\s:,\[\]{}]+|$", lines[at])))
    replaced = line[: word.start()] + draw.choice(NOISE) + line[word.end() :]
    valued = f"{line.partition(':')[0]}: {draw.choice(NOISE)}"
    lines[at : at + 1] = draw.choice(
        [[], [line, line], [f"  {line}"], [line[: len(line) // 2]], *[[replaced], [valued]] * 3]
    )
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("name", "times"), [("de-2021", 120), ("de-2003", 25), ("de-2013", 15), ("small-2026", 25)]
)
def test_a_damaged_specification_gives_figures_or_a_located_error(name, times, copy):
    folder, draw, refused = copy(name), random.Random(name), 0
    whole = folder.text()
    for _ in range(times):
        try:
            values = folder.write("filing.yaml", damaged(whole, draw)).values().all()
        except InputError as error:
            refused += 1
            assert error.problems
            assert all(each.place.line and each.remedy for each in error.problems), error
        else:
            assert all(map(math.isfinite, values.values()))
    assert 0 < refused < times


def test_a_damaged_specification_that_computes_also_prints(copy):
    folder, draw, built = copy("de-2007"), random.Random(1), 0
    whole = folder.text()
    while built < 5:
        try:
            pdf = folder.write("filing.yaml", damaged(whole, draw)).build().pdf
        except InputError as error:
            assert all(each.place.line for each in error.problems), error
        else:
            built += 1
            assert filing_builder.verify(pdf).ok


def test_two_exhibits_that_read_one_bad_table_give_its_problem_once(filing):
    folder = filing("""
        one: {kind: loss_costs, proposed: costs.csv}
        two: {kind: loss_costs, proposed: costs.csv}
    """).write("costs.csv", "class,loss_cost\n8810,0.12\n8810,0.15\n5403,4.20\n")
    [problem] = folder.problems().splitlines()
    assert problem.startswith("costs.csv:3")
