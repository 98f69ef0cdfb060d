"""An insurer's own indication, and the change that it selects. Each figure is worked by hand."""

import pytest

import filing_builder
from tests.exhibits.pages import page_words_of

TYPED = "loss_ratio: 68%, fixed_expenses: 10%, variable_expenses: 20%, profit: 5%"  # +4.00%
HALF = f"{TYPED}, claims: 250, full_credibility: 1000"
PRESENT_RATES = f"{HALF}, last_indicated: 10%, last_filed: 6%, loss_trend: 5%, trend_years: 2"
EXPENSES = """expenses:
  kind: expense_provisions
  selected: {commission: 10%, other_acquisition: 4%, general: 8%, taxes: 3%}
  profit: 5%
"""
SPLIT = f"{EXPENSES}  fixed: {{general: 75%, other_acquisition: 50%}}\n"
COMPANIES = "companies: {mutual: Example Mutual, casualty: Example Casualty}"


@pytest.fixture
def method(filing):
    return lambda keys, more="": filing(f"it: {{kind: loss_ratio_method, {keys}}}\n{more}")


@pytest.mark.parametrize(
    ("keys", "more", "change"),
    [
        (TYPED, "", 0.04),
        (f"{TYPED}, large_loss_load: 5%", "", 0.0853),  # (0.714 + 0.10) / 0.75
        (f"{TYPED}, large_loss_load: 5%, places: 3", "", 0.085),
        ("loss_ratio: 68%, variable_expenses: 20%, profit: -5%", "", -0.2),
        ("loss_ratio: 63%", EXPENSES, -0.1),
        ("loss_ratio: 63%", SPLIT, -0.0897),  # (0.63 + 0.08) / (1 - 0.17 - 0.05)
        ("loss_ratio: 63%, profit: 12%", SPLIT, 0),
        ("loss_ratio: 63%, variable_expenses: 24%", SPLIT, 0),
        ("loss_ratio: 63%, fixed_expenses: 15%", SPLIT, 0),
        (
            "loss_ratio: 63%, expense_provisions: second",
            SPLIT + EXPENSES.replace("expenses:", "second:"),
            -0.1,
        ),
    ],
)
def test_the_change_that_the_experience_indicates(keys, more, change, method):
    folder = method(keys, more)
    assert folder.values()["it.indicated_change"] == change
    assert filing_builder.check(folder).warnings == ()


def test_expenses_in_fixed_and_variable_parts(filing):
    heads = "Year,Premium,Countrywide Premium,Commission,Other Acquisition,General,Taxes"
    folder = filing("expense_provisions: {history: e.csv, profit: 0%, fixed: {general: 75%}}")
    values = folder.write("e.csv", f"{heads}\n2028,1000,50000,100,2000,4000,30\n").values()
    assert values["expense_provisions.selected.other_acquisition"] == 0.04
    assert values["expense_provisions.fixed.total"] == 0.06
    assert values["expense_provisions.variable.general"] == 0.02
    assert values["expense_provisions.variable.total"] == 0.19
    assert "has no expense genral" in folder.edit("general", "genral").problems()


LARGE = "large_losses: {2027: {losses: 1100, excess: 100}, 2028: {losses: 3100, excess: 100}}"


def test_a_load_from_the_history_of_large_losses(method):
    folder = method(f"{TYPED}, {LARGE}")
    values = folder.values()
    assert [values["it.large.ratio.2027"], values["it.large_loss_load"]] == [0.1, 0.05]
    assert values["it.indicated_change"] == 0.0853
    assert "(5) Large Loss Load Total of (3) 5.00%" in page_words_of(folder, "it")


@pytest.mark.parametrize(
    ("keys", "standard", "credibility"),
    [  # Werner and Modlin's Basic Ratemaking has 1,082, 21,640 and 79.5%.
        ("claims: 683, full_credibility: 1082", 1082, 0.795),
        ("claims: 1083, full_credibility: 1082", 1082, 1),
        ("claims: 0, z_score: 1.96, tolerance: 10%", 384, 0),
        ("exposures: 5410, frequency: 0.05, z_score: 1.645, tolerance: 5%", 1082, 0.5),
    ],
)
def test_credibility(keys, standard, credibility, method):
    values = method(f"{TYPED}, {keys}, complement: -6%").values()
    assert [values["it.full_credibility"], values["it.credibility"]] == [standard, credibility]
    assert values["it.indicated_change"] == pytest.approx(0.1 * credibility - 0.06)


@pytest.mark.parametrize(
    ("keys", "complement", "weighted", "label"),
    [
        (f"{HALF}, bureau_change: -3%", -0.03, 0.005, "the Bureau's Change"),
        (f"{HALF}, complement: 9%", 0.09, 0.065, "(10) Complement +9.00%"),
        (PRESENT_RATES, 0.1441, 0.0921, "Trended Present Rates"),  # 1.0377 * 1.05 ^ 2
        (f"{PRESENT_RATES}, premium_trend: 2%", 0.0996, 0.0698, "Net Trend"),  # 1.0377 * 1.0294 ^ 2
    ],
)
def test_each_complement(keys, complement, weighted, label, method):
    folder = method(keys)
    values = folder.values()
    assert [values["it.complement"], values["it.indicated_change"]] == [complement, weighted]
    assert label in page_words_of(folder, "it")


def test_the_modification_brings_the_multiplier_to_the_indicated_change(method):
    keys = (
        f"{COMPANIES}, {TYPED.replace('68%', '{mutual: 68%, casualty: 62%}')}, "
        "current_multiplier: =lcm.current, loss_cost_change: -5%, "
        "unmodified_multiplier: =lcm.unmodified"
    )
    multiplier = (
        f"lcm: {{kind: loss_cost_multiplier, {COMPANIES}, modification: =it.modification, "
        "expenses: 20%, current: 1.425, loss_cost_change: -5%}"
    )
    result = filing_builder.check(method(keys, multiplier))
    for company, needed, modification, change in (
        ("mutual", 1.56, 1.248, 0.04),  # 1.425 * 1.04 / 0.95, and that over 1.25
        ("casualty", 1.44, 1.152, -0.04),
    ):
        assert result.figures[f"it.indicated_multiplier.{company}"].value == needed
        assert result.figures[f"it.modification.{company}"].value == modification
        assert result.figures[f"lcm.rate_change.{company}"].value == change
    assert result.warnings == ()


def test_many_companies_are_printed_in_groups(method):
    names = ", ".join(f"c{n}: Company {n}" for n in range(5))
    words = page_words_of(method(f"companies: {{{names}}}, loss_ratio: 63%", EXPENSES), "it")
    assert words.count("(5) Indicated Change (1) / (4) - 1 -10.00%") == 2
    assert "taken to be fully credible" in words


@pytest.mark.parametrize(
    ("keys", "more", "said"),
    [
        ("loss_ratio: 63%", "", "give both variable_expenses and profit"),
        ("loss_ratio: 63%, fixed_expenses: 5%", EXPENSES, "would be counted twice"),
        ("loss_ratio: 63%, variable_expenses: 60%, profit: 41%", "", "more than the whole"),
        (HALF, "", "None of last_indicated, bureau_change, complement"),
        (f"{HALF}, complement: 1%, bureau_change: 2%", "", "Both bureau_change and complement"),
        (f"{TYPED}, complement: 1%", "", "claims or exposures is missing"),
        (f"{TYPED}, claims: 9, complement: 1%", "", "None of full_credibility, z_score"),
        (f"{TYPED}, claims: 9, z_score: 90%, tolerance: 5%", "", "cannot be below 1"),
        (f"{HALF}, complement: 1%, frequency: 0.05", "", "exposures is missing"),
        (f"{HALF}, complement: 1%, premium_trend: 2%", "", "last_indicated is missing"),
        (f"{HALF}, last_indicated: 1%", "", "trend_years is missing"),
        (f"{HALF}, complement: 1.05", "", "Write it with the % sign"),
        (f"{TYPED}, loss_cost_change: 2%", "", "current_multiplier is missing"),
        (f"{TYPED}, {LARGE}, large_loss_load: 5%", "", "Both large_losses and large_loss_load"),
        (f"{TYPED}, {LARGE.replace('1100', '99')}", "", "more than all the losses"),
        (f"{TYPED}, companies: {{total: All}}", "", "`total` is taken"),
    ],
)
def test_keys_that_do_not_fit(keys, more, said, method):
    assert said in method(keys, more).problems()


SELECTION = f"""
    it:
      kind: indicated_and_selected
      {COMPANIES}
      premium: {{mutual: 3000, casualty: 1000}}
      indicated: {{mutual: 8%, casualty: -4%}}
      selected: {{mutual: 5%, casualty: 1%}}
      reason: {{casualty: "The indication of {{{{ indicated.casualty }}}} rests on few claims."}}
      history: history.csv
"""
HISTORY = """Effective Date,Indicated,Filed,Mutual Indicated,Mutual Filed,Tracking
1/1/2029,6.5%,4%,7%,4.5%,B-2
7/1/2027,,-2%,,,A-1
"""


@pytest.fixture
def selection(filing):
    return filing(SELECTION).write("history.csv", HISTORY)


def test_indicated_and_selected_by_company_and_in_total(selection):
    words = page_words_of(selection, "it")
    assert "Example Casualty $1,000 -4.00% +1.00% +5.00% Total $4,000 +5.00% +4.00% -1.00%" in words
    assert "Example Casualty The indication of -4.00% rests on few claims." in words
    assert "7/1/2027 -2.00% 1/1/2029 +7.00% +4.50% +6.50% +4.00%" in words
    assert filing_builder.check(selection).warnings == ()


@pytest.mark.parametrize(
    ("old", "new", "lacking"),
    [
        ('{casualty: "', '{mutual: "', ["casualty"]),
        ("mutual: 5%", "mutual: -0.01%", ["mutual"]),
        ("mutual: 8%", "mutual: 0%", ["mutual"]),
        ("mutual: 5%", "mutual: 0%", []),
        ("mutual: 5%", "mutual: 20%", []),
    ],
)
def test_a_selection_against_the_indication_needs_its_own_reason(old, new, lacking, selection):
    found = filing_builder.check(selection.edit(old, new)).warnings
    assert [each.name for each in found] == [f"no-reason/it.selected.{key}" for key in lacking]


def test_the_total_alone_may_run_against_the_indication(selection):
    selection.edit("mutual: 5%, casualty: 1%", "mutual: 1%, casualty: -4%")
    assert filing_builder.check(selection).warnings == ()
    selection.edit("    reason:", "    # reason:")
    [warning] = filing_builder.check(selection).warnings
    assert warning.found == "it.selected.total is -0.25%, but +5.00% is indicated."


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("filing.yaml", "    premium:", "    # premium:", "premium is missing here"),
        ("filing.yaml", "reason: {casualty", "reason: {casulty", "Did you mean casualty?"),
        ("filing.yaml", "indicated.casualty", "indicated.other", "No figure is named"),
        ("history.csv", "7/1/2027", "2029-01-01", "two rows for January 1, 2029"),
        ("history.csv", "7/1/2027", "soon", "history.csv:3"),
        ("history.csv", "4.5%", "4.5", "% sign"),
    ],
)
def test_a_selection_that_cannot_be_right(file, old, new, said, selection):
    assert said in selection.edit(old, new, file).problems()


@pytest.mark.parametrize(
    ("casualty", "said"),
    [
        ("=a.ratio", "from Exhibit 1, A 70"),
        ("=b.ratio", "from Exhibit 1 and Exhibit 2 70"),
        ("70%", "70"),
    ],
)
def test_a_line_names_a_source_only_if_it_is_true_of_every_company(casualty, said, method):
    lines = "kind: lines, lines: {ratio: {label: Ratio, value: 70%}}"
    ratios = TYPED.replace("68%", f"{{mutual: =a.ratio, casualty: {casualty}}}")
    folder = method(f"{COMPANIES}, {ratios}", f"a: {{label: 1, {lines}}}\nb: {{label: 2, {lines}}}")
    assert f"Projected Loss and LAE Ratio {said}" in page_words_of(folder, "it")
