"""The Bornhuetter-Ferguson and Cape Cod methods, and blends of them, worked by hand."""

import pytest

import filing_builder
from tests.exhibits.pages import page_words_of

YEARS = """Accident Year,Premium,On Level,Paid,Factor,Expected
2027,1000,1250,560,1.25,700
2028,2000,2000,300,4,1200
"""
GIVEN = "table: years.csv, losses: Paid, to_ultimate: Factor"
PAID = (
    "paid: {kind: development, tail: 1.25, triangle: {2027: {12: 175, 24: 560}, 2028: {12: 300}}}"
)


@pytest.fixture
def estimate(filing):
    def made(kind, keys, more=""):
        exhibits = f"{PAID}\nit: {{kind: {kind}, {keys}}}\n{more}"
        return filing(exhibits).write("years.csv", YEARS)

    return made


def by_year(values, name, total=True):
    return [values[f"it.{name}.{row}"] for row in (2027, 2028, "total")[: 2 + total]]


@pytest.mark.parametrize(
    "keys",
    [
        f"{GIVEN}, expected_losses: Expected",
        f"{GIVEN}, premium: Premium, expected_loss_ratio: {{2027: 70%, 2028: 0.6}}",
        "development: paid, expected_losses: {2027: 700, 2028: 1200}",
    ],
)
def test_bornhuetter_ferguson(keys, estimate):
    folder = estimate("bornhuetter_ferguson", keys)
    values = folder.values()
    assert by_year(values, "undeveloped", total=False) == pytest.approx([0.2, 0.75])
    assert by_year(values, "to_come") == pytest.approx([140, 900, 1040])
    assert by_year(values, "ultimate") == pytest.approx([700, 1200, 1900])
    assert filing_builder.check(folder).warnings == ()
    assert "Bornhuetter-Ferguson Ultimates: It" in page_words_of(folder, "it")


def test_nothing_is_rounded(estimate):
    keys = "losses: {2028: 1}, to_ultimate: 3, premium: {2028: 101}, expected_loss_ratio: 65.5%"
    values = estimate("bornhuetter_ferguson", keys).values()
    assert values["it.ultimate.2028"] == pytest.approx(1 + 101 * 0.655 * 2 / 3)


@pytest.mark.parametrize(
    ("keys", "overall", "own"),
    [  # The used-up premium is 800 and 500, or 1,000 and 500 on level.
        ("", 860 / 1300, 1),
        (", on_level_premium: On Level", 860 / 1500, 1.25),
        (", premium_factors: {2027: 1.25, 2028: 1}", 860 / 1500, 1.25),
        (", loss_trend: 10%", 916 / 1300, 1 / 1.1),
        (", loss_trend: 10%, loss_factors: {2027: 0.5, 2028: 1}", 608 / 1300, 1 / 0.55),
    ],
)
def test_cape_cod(keys, overall, own, estimate):
    values = estimate("cape_cod", f"{GIVEN}, premium: Premium{keys}").values()
    assert values["it.adjusted_ratio.2028"] == pytest.approx(0.6)
    assert values["it.adjusted_ratio.total"] == pytest.approx(overall)
    assert by_year(values, "ultimate", total=False) == pytest.approx(
        [560 + 1000 * overall * own * 0.2, 300 + 2000 * overall * 0.75]
    )


def test_the_cape_cod_page_gives_each_formula(estimate):
    words = page_words_of(estimate("cape_cod", f"{GIVEN}, premium: Premium, years: [2028]"), "it")
    assert "(4) = (1) / (3). (5) = (2) / (4). (6) = Loss Ratio of All Years." in words
    assert "2028 1,200 75.0% 900 1,200" in words


def test_a_blend_weights_the_methods_by_year(estimate):
    blend = "blend: {weights: {paid: {2027: 100%, 2028: 25%}, it: {2028: 75%}}}"
    keys = "development: paid, expected_losses: {2027: 100, 2028: 800}"
    values = estimate("bornhuetter_ferguson", keys, blend).values()
    assert values["blend.ultimate.2027"] == pytest.approx(700)
    assert values["blend.ultimate.2028"] == pytest.approx(0.25 * 1200 + 0.75 * 900)
    assert values["blend.ultimate.total"] == pytest.approx(1675)


@pytest.mark.parametrize(
    ("weights", "said"),
    [
        ("paid: {2027: 100%, 2028: 25%}, it: {2027: 0%}", "weights of 2028 add to 25%"),
        ("paid: 50%, its: 50%", "exhibit named its. Did you mean it?"),
        ("paid: 100%", "at least two estimates"),
    ],
)
def test_a_blend_that_cannot_be_right(weights, said, estimate):
    folder = estimate(
        "cape_cod", f"{GIVEN}, premium: Premium", f"blend: {{weights: {{{weights}}}}}"
    )
    assert said in folder.problems()


@pytest.mark.parametrize(
    ("kind", "keys", "said"),
    [
        ("bornhuetter_ferguson", f"{GIVEN}, premium: Premium", "None of expected_loss_ratio"),
        (
            "bornhuetter_ferguson",
            f"{GIVEN}, premium: Premium, expected_loss_ratio: 65",
            "write 65%",
        ),
        ("cape_cod", "table: years.csv, premium: Premium, losses: Paid", "to_ultimate is missing"),
        ("cape_cod", "premium: {2028: 1}, development: paid, to_ultimate: 2", "Both development"),
        ("cape_cod", "premium: {2028: 1}, development: pad", "Did you mean paid?"),
        (
            "cape_cod",
            f"{GIVEN}, premium: Premium, on_level_premium: On Level, premium_factors: 1.1",
            "Both on_level_premium and premium_factors",
        ),
    ],
)
def test_keys_that_do_not_fit(kind, keys, said, estimate):
    assert said in estimate(kind, keys).problems()
