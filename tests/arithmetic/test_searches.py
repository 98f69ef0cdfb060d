"""The search for a root, a rate of return, and figures that depend on one another."""

import numpy as np
import pytest

from filing_builder import Place
from filing_builder.figures.evaluation import Dependencies, Evaluation
from filing_builder.figures.formats import FOUR_PLACES
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import pick
from filing_builder.figures.irr import rate_of_return
from filing_builder.figures.roots import NoAnswerError, roots
from filing_builder.figures.shaping import Stack
from filing_builder.figures.solving import Solve
from filing_builder.values.axis import Axis


def test_a_root_on_a_step_of_the_scan_is_found_once():
    assert roots(lambda x: x - 1, 0, 2, steps=2) == [1]


def test_a_straight_line_takes_one_trial_after_the_scan():
    tried = []
    assert roots(lambda x: tried.append(x) or 4 * x - 1, 0, 2, steps=2, within=0) == [0.25]
    assert tried == [0, 1, 2, 0.25]


def test_the_illinois_method_halves_the_value_at_an_end_that_stays():
    """The third chord runs from (4/3, -2/9) to (2, 1), and not to (2, 2)."""
    tried = []
    roots(lambda x: tried.append(x) or x * x - 2, 0, 2, steps=1)
    assert tried[2:5] == pytest.approx([1, 4 / 3, 16 / 11])


@pytest.mark.parametrize("scale", [1e-3, 1, -1e3])
def test_a_steep_curve(scale):
    [root] = roots(lambda x: scale * (x**10 - 0.5), 0, 3, steps=1)
    assert root == pytest.approx(0.5**0.1, abs=1e-12)


def test_a_function_that_jumps_over_zero():
    [root] = roots(lambda x: np.floor(10 * x) - 3.9, 0, 1, steps=1, within=1e-9)
    assert root == pytest.approx(0.4, abs=1e-7)


def said_of_flows_that_earn(*rates):
    with pytest.raises(NoAnswerError) as error:
        rate_of_return(np.poly([1 + rate for rate in rates]))
    return error.value.found


def test_rates_of_return_on_either_side_of_a_whole_percent_are_told_apart():
    assert said_of_flows_that_earn(0.0995, 0.1005).endswith(": 9.95%, 10.05%.")


def test_only_four_rates_of_return_are_named():
    said = said_of_flows_that_earn(0.055, 0.255, 0.455, 0.655, 0.855)
    assert said.endswith(": 5.50%, 25.50%, 45.50%, 65.50%.")


def solved(goals):
    """The x and y, each from 1 to 3, that bring both goals to zero."""
    rows = Axis.of("row", "xy")
    search = Solve(rows, low=1, high=3, remedy="")
    unknown = Block("unknown", "", search, FOUR_PLACES, Place("filing.yaml"), rounded=False)
    both = Stack(rows, goals(pick(unknown, row="x"), pick(unknown, row="y")))
    goal = Block("goal", "", both, FOUR_PLACES, unknown.place, rounded=False)
    search.seek(unknown, goal)
    return Evaluation(Dependencies([unknown, goal])).values(unknown).tolist()


def test_rows_that_depend_on_one_another_are_solved_until_they_settle():
    found = solved(lambda x, y: [x - y / 100 - 1.475, y - x / 100 - 2.485])
    assert found == pytest.approx([1.5, 2.5], abs=1e-12)


def test_a_row_that_is_not_yet_solved_stands_at_the_middle_of_the_range():
    assert solved(lambda x, y: [x - (2 * y - 2), y - 2.25]) == pytest.approx([2.5, 2.25])


def test_an_answer_in_each_half_of_the_range_is_one_too_many():
    with pytest.raises(NoAnswerError) as error:
        solved(lambda x, y: [(x - 1.9) * (x - 2.1), y - 2.25])
    assert error.value.found.startswith("More than one value of unknown.x from 1.0000 to 3.0000")
