import pytest

from filing_builder import explain, names
from tests.support import FILINGS, Folder, refusal, run

DE_2021 = Folder(FILINGS / "de-2021")


def inputs_of(explanation):
    if explanation.place and not explanation.formula:
        yield explanation
    for part in explanation.parts:
        yield from inputs_of(part)


@pytest.mark.parametrize("asked", ["indication.rate_change", "12 (8)", "Exhibit 12, line 8"])
def test_the_formula_and_its_values(asked):
    [found] = explain(DE_2021, asked, depth=1)
    assert found.formula == "ROUND(change_before_benefits * benefit_change, 4)"
    assert found.filled_in == "ROUND(0.8134 * 1.0036, 4)"
    assert found.where == "Exhibit 12, (8)"
    assert found.parts[1].place.line == DE_2021.line_of("1.0036")
    assert found.parts[0].parts == ()


def test_the_whole_tree_reaches_the_tables_cells():
    [found] = explain(DE_2021, "indication.rate_change", depth=None)
    places = {each.figure.name: each.place for each in inputs_of(found)}
    assert str(places["frequency_trend.frequency.2013"]).endswith("csv:6 (column frequency)")


def test_an_own_exhibit_with_a_setting(simple):
    result = run("explain", simple, "1", "(3)", "--set", "loading.profit=5%")
    assert "= ROUND(1 - 25.00% - 5.00%, 4)" in result.stdout
    assert "loading.ratio = 0.7000" in result.stdout
    assert "Setting, in place of 2.50%" in result.stdout


def test_solved_values_and_errata_say_what_they_are():
    shown = run("explain", FILINGS / "de-2013", "rate_of_return.loss_ratio").stdout
    assert "the value that brings rate_of_return.present_value to 0" in shown
    [capm] = explain(FILINGS / "de-2013", "cost_of_capital.capm")
    assert capm.note.startswith("Erratum, in place of 7.80%.")


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ("indication.rate_chnage", "Did you mean indication.rate_change"),
        ("rate_change", "Did you mean indication.rate_change"),
        ("12 (19)", "has no line (19). Its lines are 1a"),
        ("13 (1)", "There is no exhibit 13"),
    ],
)
def test_a_near_miss(asked, said):
    assert said in refusal(explain, DE_2021, asked)


def test_names_are_searched_by_name_and_label():
    found = [figure.name for figure in names(DE_2021, "Surcharge", "proposed")]
    assert found == ["indication.proposed_offset"]
    assert "0.9965" in run("names", DE_2021, "offset").stdout
