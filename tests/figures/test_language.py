from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from filing_builder import InputError, Place
from filing_builder.figures.formula_tree import Constant
from filing_builder.figures.parser import parse_formula
from filing_builder.figures.terms import value_of, written
from tests.support import refusal


def parsed(text):
    return parse_formula(text, Place("filing.yaml", 7), lambda name: Constant(2))


def value(text):
    with np.errstate(all="ignore"):
        return float(parsed(text).evaluate(None))


def joined(left, sign, right):
    """A formula with all its brackets, and its exact value: None after a division by zero."""
    a, b = left[1], right[1]
    if a is None or b is None or (sign == "/" and not b):
        return f"({left[0]}){sign}({right[0]})", None
    exact = a + b if sign == "+" else a - b if sign == "-" else a * b if sign == "*" else a / b
    return f"({left[0]}) {sign} ({right[0]})", exact


FORMULAS = st.recursive(
    st.integers(-9, 9).map(lambda n: (f"{n}.0", Fraction(n))),
    lambda parts: st.builds(joined, parts, st.sampled_from("+-*/"), parts),
    max_leaves=8,
)


@given(FORMULAS)
def test_arithmetic_agrees_with_fractions_and_survives_being_written_out(formula):
    text, exact = formula
    assume(exact is not None)
    term = parsed(text).term({})
    for result in (value(text), value_of(term, None), value(written(term, str))):
        assert result == pytest.approx(float(exact), abs=1e-9)


WORDS = ["1", "2.5%", "x", "[3]", "sum", "if", "round", "previous", "1e999", *"()+-*/^,<=._'\" é"]


@given(st.lists(st.sampled_from(WORDS), max_size=12).map("".join) | st.text(max_size=20))
def test_any_text_gives_a_formula_or_a_located_error(text):
    try:
        assert isinstance(value(text), float)
    except InputError as error:
        assert str(error).startswith("filing.yaml:7: ")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=1 + 2 * 3", 7),
        ("-2^2", 4),  # as in a spreadsheet
        ("2^3^2", 64),
        ("10 − 4 ÷ 2 × 3", 4),
        ("50% * 3", 1.5),
        ("ROUND(2.675, 2)", 2.68),
        ("round(1250, -2)", 1300),
        ("if(0.1 + 0.2 = 0.3, 1, 1 / 0)", 1),
        ("max(1, min(5, 3), 2)", 3),
        ("median(9, 1, 4)", 4),
        ("sqrt(abs(-16)) + ln(exp(1))", 5),
    ],
)
def test_spreadsheet_rules(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("(1) * (3a)", "Write [1] for the line"),
        ("1 +", "ends where a number or a name should be"),
        ("(1", "closing parenthesis"),
        ("avrage(1, 2)", "Did you mean average?"),
        ("__import__('os')", "is not a function"),
        ("if(1, 2)", "Write if(test, then, otherwise)"),
        ("max(1,250,000)", "a comma separates arguments"),
        ("(" * 100 + "x" + ")" * 100, "operations deep"),
        ("1+" * 3000 + "1", "longer than"),
    ],
)
def test_refusals(text, said):
    assert said in refusal(parsed, text)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("sum(y)", [14] * 3),
        ("average(w)", [2] * 3),
        ("product(y)", [64] * 3),
        ("weighted_average(y, w)", [5.6667] * 3),
        ("sumproduct(y, w)", [34] * 3),
        ("running_sum(y)", [2, 6, 14]),
        ("running_product(y)", [2, 8, 64]),
        ("previous(y)", [0, 2, 4]),
        ("previous(result, 100) + w", [101, 103, 106]),
        ("max(y, 3)", [3, 4, 8]),
        ("if(w >= 2, y, -y)", [-2, 4, 8]),
        ("y ^ w", [2, 16, 512]),
        ("y / y.a", [1, 2, 4]),
        ("fit_base(y)", [2] * 3),
        ("fit_intercept(y, w + 1)", [0.5] * 3),
        ("exponential_fit(y)", [2, 4, 8]),
    ],
)
def test_functions_of_columns(formula, expected, filing):
    values = filing(f"""
        own:
          kind: table
          rows: Row
          table: {{a: {{y: 2, w: 1}}, b: {{y: 4, w: 2}}, c: {{y: 8, w: 3}}}}
          columns:
            y: {{label: Y}}
            w: {{label: W}}
            result: {{label: Result, value: "={formula}"}}
    """).values()
    assert [values[f"own.result.{row}"] for row in "abc"] == expected
