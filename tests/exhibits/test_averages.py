"""The arithmetic of development. Expected values are worked by hand, or come from chainladder."""

import math
import re

import numpy as np
import pytest

from tests.exhibits.pages import page_words_of

# The links are 1.5, 1.6 and 1.4 from age 12; 1.2 and 1.15 from age 24; and 1.05 from age 36.
TRIANGLE = """Accident Year,12,24,36,48
2021,1000,1500,1800,1890
2022,1200,1920,2208,
2023,1100,1540,,
2024,1300,,,
"""


@pytest.fixture
def paid(filing):
    def made(keys, triangle=TRIANGLE):
        exhibit = f"paid: {{kind: development, triangle: paid.csv, {keys}}}"
        return filing(exhibit).write("paid.csv", triangle)

    return made


@pytest.mark.parametrize(
    ("average", "at_12", "at_24"),
    [
        ("geometric", (1.5 * 1.7 * 1.4) ** (1 / 3), math.sqrt(1.2 * 1.15)),
        ("geometric latest 2", math.sqrt(1.7 * 1.4), math.sqrt(1.2 * 1.15)),
        ("excluding high and low", 1.5, 1.175),  # Three links leave one, and two are averaged.
        ("simple", 4.6 / 3, 1.175),
        ("weighted latest 2", 3580 / 2300, 4146 / 3540),
    ],
)
def test_each_average(average, at_12, at_24, paid):
    values = paid(f"select: {average}", TRIANGLE.replace("1920,2208", "2040,2346")).values()
    assert [values["paid.selected.12"], values["paid.selected.24"]] == pytest.approx([at_12, at_24])


def test_the_usual_averages_may_be_listed(paid):
    folder = paid("averages: [weighted, weighted latest 3, simple, excluding high and low]")
    listed = folder.values().all()
    assert listed == paid("places: 3").values().all()
    assert "paid.average.geometric.12" not in listed


SELECTED = "select_by_age: {12: 1.5, 24: 1.175, 36: 1.05}, tail: 1.01, rounding: factors"


@pytest.mark.parametrize(
    ("stepwise", "factors"),
    [  # 1.05 * 1.01 = 1.0605; 1.175 * 1.061 = 1.246675; 1.5 * 1.247 = 1.8705
        ("true", [1.871, 1.247, 1.061, 1.01]),
        ("false", [1.869, 1.246, 1.061, 1.01]),
    ],
)
def test_cumulative_factors_stepwise_or_rounded_once(stepwise, factors, paid):
    folder = paid(f"{SELECTED}, stepwise: {stepwise}")
    values = folder.values()
    assert [values[f"paid.cumulative.{age}"] for age in (12, 24, 36, 48)] == factors
    assert values["paid.ultimate.2024"] == pytest.approx(1300 * factors[0])
    assert ("times the next cumulative" in page_words_of(folder, "paid")) == (stepwise == "true")


def test_the_share_of_ultimate_is_the_inverse_of_the_cumulative_factor(paid):
    values = paid(SELECTED).values()
    assert [values["paid.developed.12"], values["paid.developed.48"]] == [0.535, 0.99]


@pytest.mark.parametrize(
    ("fit", "tail"),
    [  # The links less 1 are 0.4, 0.2 and 0.1, so the curve goes on with 0.05 and 0.025.
        ("36: 1.1}, tail_fit: {periods: 1}", 1.05),
        ("36: 1.1}, tail_fit: {periods: 2}", 1.05 * 1.025),
        ("36: 1.05}, tail_fit: {periods: 2, from_age: 24}", 1.0125 * 1.003125),
        ("36: 1.1}, tail: fitted", math.prod(1 + 0.05 / 2**n for n in range(60))),
    ],
)
def test_a_fitted_tail_follows_its_curve(fit, tail, paid):
    values = paid(f"select_by_age: {{12: 1.4, 24: 1.2, {fit}").values()
    assert values["paid.tail"] == pytest.approx(tail)
    assert values["paid.fit.link.24"] == 1.2


def test_macks_standard_errors_by_hand(paid):
    f, sums = [4960 / 3300, 4008 / 3420, 1.05], [3300, 3420, 1800]
    v = [
        (1000 * (1.5 - f[0]) ** 2 + 1200 * (1.6 - f[0]) ** 2 + 1100 * (1.4 - f[0]) ** 2) / 2,
        1500 * (1.2 - f[1]) ** 2 + 1920 * (1.15 - f[1]) ** 2,
    ]
    v.append(v[1] ** 2 / v[0])
    variances, ultimates, shared = [], [], []
    for age, amount in ((2, 2208), (1, 1540), (0, 1300)):
        terms = []
        for k in range(age, 3):
            terms.append(v[k] / f[k] ** 2 * (1 / amount + 1 / sums[k]))
            amount *= f[k]
        variances.append(amount**2 * sum(terms))
        ultimates.append(amount)
        shared.append(sum(v[k] / f[k] ** 2 / sums[k] for k in range(age, 3)))
    covariance = sum(2 * ultimates[n] * sum(ultimates[n + 1 :]) * shared[n] for n in range(3))
    folder = paid("standard_error: true, tail: 1.000")
    values = folder.values()
    found = [values[f"paid.standard_error.{row}"] for row in (2021, 2022, 2023, 2024, "total")]
    assert found == pytest.approx(np.sqrt([0, *variances, sum(variances) + covariance]))
    assert re.search(
        r"S \S+ 3,420 \S+ Variance of the Link, v \S+ 2.1053", page_words_of(folder, "paid")
    )


def test_links_that_never_vary_have_no_error(paid):
    level = "Year,12,24,36,48\n2021,10,20,30,31\n2022,20,40,60\n2023,30,60\n2024,40\n"
    assert paid("standard_error: true", level).values()["paid.standard_error.total"] == 0


@pytest.mark.parametrize(
    ("keys", "triangle", "said"),
    [
        ("stepwise: true", TRIANGLE, "nothing is rounded"),
        ("standard_error: true, tail: 1.01", TRIANGLE, "with no tail"),
        ("standard_error: true, tail_fit: {periods: 5}", TRIANGLE, "with no tail"),
        ("standard_error: true, select_by_age: {24: simple}", TRIANGLE, "at every age"),
        ("standard_error: true", TRIANGLE.replace("1300", "-1300"), "not negative"),
        ("standard_error: true", "Year,12-24\n2023,1.05\n", "one amount for each year and age"),
        (
            "standard_error: true",
            "Year,12,24,36\n2022,10,15,16\n2023,11,17\n2024,12\n",
            "only one link from age 24",
        ),
    ],
)
def test_what_a_method_cannot_do(keys, triangle, said, paid):
    assert said in paid(keys, triangle).problems()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(4))
def test_chainladder_agrees_on_random_triangles(seed, filing):
    cl, pandas = pytest.importorskip("chainladder"), pytest.importorskip("pandas")
    random, size = np.random.default_rng(seed), 5 + 2 * seed
    years = range(2025 - size, 2025)
    premium = random.integers(8000, 12000, size)
    steps = random.gamma(8, 1 / 8, (size, size)) * 0.6 ** np.arange(size)
    amounts = np.ceil(steps * premium[:, None] / 4).cumsum(axis=1)
    data = pandas.DataFrame(
        [
            (year, year + lag, amounts[row, lag], premium[row])
            for row, year in enumerate(years)
            for lag in range(size - row)
        ],
        columns=["Accident Year", "Valuation", "Paid", "Premium"],
    )
    both = cl.Triangle(data, "Accident Year", "Valuation", ["Paid", "Premium"], cumulative=True)
    losses, exposure = both["Paid"], both["Premium"].latest_diagonal

    def developed(**options):
        return cl.Development(**options).fit_transform(losses)

    mack = cl.MackChainladder().fit(developed(sigma_interpolation="mack"))
    theirs = {
        "paid.ultimate": mack.ultimate_.values,
        "paid.standard_error": np.nan_to_num(mack.mack_std_err_.values[..., -1]),
        "simple.ultimate": cl.Chainladder().fit(developed(average="simple", n_periods=3)),
        "tailed.ultimate": cl.Chainladder().fit(cl.TailCurve().fit_transform(developed())),
        "bf.ultimate": cl.BornhuetterFerguson(apriori=0.65).fit(losses, sample_weight=exposure),
        "cape_cod.ultimate": cl.CapeCod().fit(losses, sample_weight=exposure),
        "trended.ultimate": cl.CapeCod(trend=0.04).fit(losses, sample_weight=exposure),
    }
    triangle = "kind: development, triangle: paid.csv, column: Paid"
    given = f"development: paid, premium: {dict(zip(years, premium.tolist(), strict=True))}"
    folder = filing(f"""
        paid: {{{triangle}, standard_error: true}}
        simple: {{{triangle}, select: simple latest 3}}
        tailed: {{{triangle}, tail: fitted}}
        bf: {{kind: bornhuetter_ferguson, {given}, expected_loss_ratio: 65%}}
        cape_cod: {{{given}}}
        trended: {{kind: cape_cod, {given}, loss_trend: 4%}}
    """)
    ours = folder.write("paid.csv", data.to_csv(index=False)).values()
    for name, each in theirs.items():
        expected = (each if isinstance(each, np.ndarray) else each.ultimate_.values).ravel()
        assert [ours[f"{name}.{year}"] for year in years] == pytest.approx(expected), name
    total = mack.total_mack_std_err_.values.item()
    assert ours["paid.standard_error.total"] == pytest.approx(total)
