"""The places that the loss ratio exhibit keeps, and its labels and references."""

import pytest

import filing_builder

TABLE = "table: years.csv, premium: Premium, losses: {combined: {2027: 600, 2028: 700}}"
TYPED = "premium: {2027: 1000, 2028: 2000}, losses: {combined: {2027: 600, 2028: 1300}}"


@pytest.fixture
def ratios(filing):
    return lambda keys, more="", top="": filing(f"it: {{kind: loss_ratios, {keys}}}\n{more}", top)


@pytest.mark.parametrize(
    ("first", "second", "printed"),
    [
        ("1000.0", "1201.0", "1,000"),
        ("999.0", "1201.0", "999.0"),
        ("1000", "1201.5", "1,000.0"),
        ("1000.126", "1201", "1,000.13"),
    ],
)
def test_an_amount_of_a_table_keeps_up_to_two_places(first, second, printed, ratios):
    folder = ratios(TABLE).write("years.csv", f"Year,Premium\n2027,{first}\n2028,{second}\n")
    assert folder.printed()["it.premium.2027"] == printed


def test_a_table_may_be_in_thousands(ratios):
    folder = ratios(TABLE).write("years.csv", "Year,Premium ($000)\n2027,1000\n2028,1200\n")
    assert filing_builder.check(folder).warnings == ()


@pytest.mark.parametrize(
    ("other", "printed"), [("1.05", "1.100"), ("1.0512", "1.1000"), ("1.0512345", "1.100000")]
)
def test_a_factor_prints_from_three_to_six_places(other, printed, ratios):
    typed = ratios(f"{TYPED}, premium_factors: {{2027: {other}, 2028: 1.1}}")
    assert typed.printed()["it.premium_factor.2028"] == printed
    read = ratios(f"{TABLE}, premium_factors: Level")
    read.write("years.csv", f"Year,Premium,Level\n2027,1000,{other}\n2028,1200,1.1\n")
    assert read.printed()["it.premium_factor.2028"] == printed


def test_the_losses_under_alae_keep_the_places_of_the_finest_part(ratios):
    losses = "losses: {indemnity: {2028: 3}, medical: {2028: 3.25}}"
    values = ratios(f"premium: {{2028: 10}}, {losses}, alae: {{2028: 1}}").values()
    assert [values["it.on_level_losses.2028"], values["it.alae_ratio.2028"]] == [6.25, 0.16]


def test_frequency_is_for_each_million_of_premium(ratios):
    assert ratios(f"{TYPED}, claims: {{2027: 7, 2028: 25}}").values()["it.frequency.2028"] == 12500


@pytest.mark.parametrize(
    ("losses", "name", "label"),
    [
        ("combined: {2028: 6}", "combined", "Losses and LAE"),
        ("indemnity: {2028: 2}, medical: {2028: 4}", "medical", "Medical Losses and LAE"),
    ],
)
def test_loaded_losses_name_their_part_only_among_several(losses, name, label, ratios):
    folder = ratios(f"premium: {{2028: 10}}, losses: {{{losses}}}, alae_ratio: 9%, lae_on: losses")
    assert filing_builder.check(folder).figures[f"it.loaded_losses.{name}.2028"].label == label


@pytest.mark.parametrize(("figure", "value"), [("losses", 2000), ("on_level_losses", 2200)])
def test_lae_is_loaded_on_losses_that_are_selected(figure, value, ratios):
    top = f"selections: [{{figure: it.{figure}.combined.2028, value: {value}, reason: A fire.}}]\n"
    keys = f"{TYPED}, loss_factors: {{combined: 1.1}}, alae_ratio: 20%, lae_on: losses"
    assert ratios(keys, top=top).values()["it.loaded_losses.2028"] == 2640
    settings = {f"it.{figure}.combined.2028": value}
    assert ratios(keys).values(settings=settings)["it.loaded_losses.2028"] == 2640


@pytest.mark.parametrize(("levels", "count"), [("rate", 0), ("wage", 0), ("benefit", 1)])
def test_benefit_levels_are_not_for_premium(levels, count, ratios):
    level = f"on_level: {{method: chained, levels: {levels}, changes: changes.csv}}"
    folder = ratios(f"{TYPED}, premium_factors: =on_level.factor", level)
    folder.write("changes.csv", "year,change\n2027,1%\n2028,2%\n")
    assert len(filing_builder.check(folder).warnings) == count


def test_the_ratios_are_rounded_to_the_places_that_are_asked_for(ratios):
    values = ratios("premium: {2028: 3000}, losses: {all: {2028: 2000}}, places: 2").values()
    assert values["it.loss_ratio.2028"] == 0.67
