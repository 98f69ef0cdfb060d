"""Expected rows are the published ones. They are found on the page by pdfplumber alone."""

import re

import numpy as np
import pytest

from tests.support import half_up, page_text, page_words

FILED = {
    "de-2007": """
        1a 0.2668 0.3331 0.5999 | 1b 0.2617 0.3447 0.6064 | 1c 0.2256 0.3208 0.5464
        1d 0.2079 0.3047 0.5126 | 1e 0.2405 0.3258 0.5663 | 2a 0.1913 0.3422 _
        2b 0.1985 0.3525 _ | 2c 0.1810 0.3266 _ | 2d 0.1764 0.3088 _ | 2e 0.1868 0.3325 0.5193
        3a 0.1242 | 3b 0.0736 | 4a 0.1986 0.3943 0.5929 | 4b 33.50% 66.50% _ | 5 0.7376
        6 0.8038 | 7 1.0042 | 8 0.8072 | 8a 0.9663 | 8b 0.7800 | 9 0.8443 | 9a 0.9742 | 9b 0.8225
        10 1.0979 1.1053 1.0489 _ | 11 1.1079 1.0761 1.0108 _ | 12 1.0091 0.9736 0.9637 0.9728
        13 0.7871 0.7594 0.7517 0.7588 | 14 0.8300 0.8008 0.7926 0.8001 | 15 0.9764 | 16 0.9832
        17 0.8358 0.8064 0.7981 0.8057""",
    "de-2021": """
        1a 0.3392 0.3778 0.7170 | 1b 0.3064 0.3415 0.6479 | 1c 0.2740 0.2927 0.5667
        1d 0.3171 0.3065 0.6236 | 1e 0.3092 0.3296 0.6388 | 2a 0.2343 0.3015 _
        2b 0.2253 0.2879 _ | 2c 0.2145 0.2558 _ | 2d 0.2642 0.2773 _ | 2e 0.2346 0.2806 0.5152
        3a 0.0702 | 3b 0.0389 | 4a 0.5541 | 4b 56.99% _ | 5 0.6812 | 6 0.8134 | 7 1.0036
        8 0.8163 | 9 0.8060 | 10 1.0913 1.0498 0.9260 _ | 11 1.0621 1.0579 0.9069 _
        12 0.9732 1.0077 0.9794 0.9841 | 13 0.7944 0.8226 0.7995 0.8033
        14 0.7844 0.8122 0.7894 0.7932 | 15 0.9957 | 16 0.9965 | 17 0.7850 0.8129 0.7900 0.7938""",
}


def cell_on_page(words, line, head):
    """The text level with a line's number, and below the nearest head above it."""
    number = min((w for w in words if w["text"] == f"({line})"), key=lambda w: w["x0"])
    heads = [w for w in words if w["text"] == head and w["top"] < number["top"] and w["x0"] > 300]
    middle = (heads[-1]["x0"] + heads[-1]["x1"]) / 2
    level = (w for w in words if abs(w["bottom"] - number["bottom"]) < 2)
    return next((w["text"] for w in level if w["x0"] < middle < w["x1"]), "_")


@pytest.mark.parametrize("name", FILED)
def test_each_figure_stands_in_its_row_and_column(name, packet):
    words = page_words(packet(name), 3)
    for row in re.split(r"[|\n]", FILED[name].strip()):
        line, *figures = row.split()
        heads = ["Mfg.", "Cont.", "Other"] if line.isdigit() and int(line) > 9 else []
        heads = [*(heads or ["Indemnity", "Medical"]), "Total"][-len(figures) :]
        assert [cell_on_page(words, line, head) for head in heads] == figures, line


@pytest.mark.parametrize(
    ("page", "text"),
    [
        (3, "-18.37%"),
        (3, "[1.4094 / 1.3916] -19.40%"),
        (3, "Indicated Change in Rates (4a) / (5)"),
        (4, "y = 0.524723 * 0.987654 ^ x"),
        (4, "Severity Loss Ratio 0.4279 0.4637 0.5056 0.5320 0.5114 0.4867 0.5278 0.4647 0.4638"),
        (4, "2016 0.3392 0.6907 0.2343"),
        (5, "y = 0.534797 * 0.995282 ^ x"),
        (5, "y = 0.455567 * 1.015871 ^ x"),
        (5, "2016 0.9953 1.0833 0.9949 1.0159 4.8334 1.0791 0.7434"),
        (6, "y = 0.834199 * 0.951111 ^ x"),
        (6, "2016 0.9511 5.9167 0.7434"),
    ],
)
def test_the_2021_pages(page, text, packet):
    assert text in page_text(packet("de-2021"), page)


def test_a_changed_input_moves_the_printed_results(copy):
    pdf = copy("de-2021").edit("ratio: 0.6812", "ratio: 0.7000").build(only=["indication"]).pdf
    words = page_words(pdf, 3)
    # 0.5541 / 0.7000, then * 1.0036, then * 1.3916 / 1.4094
    assert [cell_on_page(words, line, "Total") for line in "689"] == ["0.7916", "0.7944", "0.7844"]


def test_a_fit_is_least_squares_on_the_logarithm(copy):
    folder = copy("de-2021").edit("frequency.csv\n    points: 7", "frequency.csv\n    points: 5")
    slope, _ = np.polyfit(range(5), np.log([8.93, 7.68, 7.88, 7.06, 7.38]), 1)
    assert folder.values()["frequency_trend.fit.base"] == half_up(np.exp(slope), 6)


def test_a_selected_trend_replaces_the_fit(copy):
    folder = copy("de-2021").edit("    points: 7\n", "    selected_trend: -2%\n")
    assert folder.values()["indemnity_trend.factor.2016"] == half_up(0.98**5.9167, 4)


def test_periods_follow_the_dates(copy):
    values = copy("de-2021").edit("effective: 2021-12-01", "effective: 2022-04-01").values()
    assert values["frequency_trend.period.2019"] == 3.25  # 1/1/2020 to 4/1/2023


def test_any_number_of_years_and_groups(copy):
    folder = copy("de-2021").edit("[2016, 2017, 2018, 2019]", "[2018, 2019]")
    folder.edit("  contracting: {name: Contracting and Quarrying, short: Cont.}\n", "")
    folder.edit(" contracting: 1.0498,", "").edit(" contracting: 1.0579,", "")
    folder.edit("collectible_change_total: 0.9841", "premium_weight: {manufacturing: 1, other: 3}")
    text = page_text(folder.build(only=["indication"]).pdf, 3)
    assert "(1c) Average (Midpoint = 7/1/2019) 0.2956 0.2996 0.5952" in text
    assert "0.9732 0.9794 0.9779" in text  # (0.9732 + 3 * 0.9794) / 4


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("points: 7", "points: 12", "12 points is asked for, but there are 10 years"),
        ("    points: 7\n", "", "neither a fit nor a selected trend"),
        ("2018, 2019]", "2018, 2019, 2020]", "no figure for policy year 2020"),
        ("excess_indemnity: 0.0037", "excess_indemnity: 0.37", "more than the whole excess"),
        ("    current_offset", "    premium_weight: 1\n    current_offset", "Both premium_weight"),
    ],
)
def test_inputs_that_do_not_fit(old, new, said, copy):
    assert said in copy("de-2021").edit(old, new).problems()
