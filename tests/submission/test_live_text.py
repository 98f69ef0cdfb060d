"""Narrative that chooses its words by a figure."""

import textwrap

import pytest

from filing_builder import check, verify
from filing_builder.compiler.filing import load
from tests.support import page_text

LINES = """
    memo: {kind: narrative, file: memo.md}
    a:
      kind: lines
      lines:
        change: {label: Change, value: "%s"}
        other: {label: Other, value: 2.00%%}
        tiny: {label: Tiny, value: =0.00004, format: 0.00%%}
        factor: {label: Factor, value: 0.98}
        day: {label: Day, value: 12/31/2029}
    t:
      kind: table
      rows: key
      blanks: true
      table: [{key: p, x: 1}, {key: q, x: ""}]
      columns: {x: {label: X}}
"""


@pytest.fixture
def memo(filing):
    return lambda text, change="-2.00%": filing(LINES % change).write("memo.md", text)


def said(folder):
    filing = load(folder)
    return filing.exhibits[0].prose()[0].plain(filing.figures)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("2.50%", "an increase of 2.50%"),
        ("-2.00%", "a decrease of 2.00%"),
        ("-$1,200", "a decrease of $1,200"),
        ("0.00%", "no change"),
    ],
)
def test_a_change_in_words(change, expected, memo):
    assert said(memo("It is {{ a.change in words }}.", change)) == f"It is {expected}."


@pytest.mark.parametrize(
    ("sign", "expected"),
    [("<", "ynn"), ("<=", "yyn"), ("=", "nyn"), ("<>", "yny"), (">=", "nyy"), (">", "nny")],
)
def test_each_comparison_on_each_side_of_its_edge(sign, expected, memo):
    edges = ("2.01%", "2%", "1.99%")
    text = "".join(f"{{{{ if a.other {sign} {e} }}}}y{{{{ else }}}}n{{{{ end }}}}" for e in edges)
    assert said(memo(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{{ if a.tiny > 0 }}up{{ else }}flat{{ end }}, {{ a.tiny in words }}", "flat, no change"),
        ("{{ if a.change<a.other }}under{{ end }}", "under"),
        ("{{ if a.day < filing.effective }}before{{ end }}", "before"),
        ("{{ if a.other > 3% }}a{{ else if a.other > 1% }}b{{ else }}c{{ end }}", "b"),
        ("{{ if a.other > 0 }}a{{ else if a.other > 1% }}b{{ else }}c{{ end }}", "a"),
        ("{{ if a.other < 0 }}a{{ if a.other > 0 }}b{{ end }}c{{ else }}d{{ end }}e", "de"),
        ("{{ if a.other > 0 }}a{{ if a.other < 0 }}b{{ end }}c{{ else }}d{{ end }}e", "ace"),
        ("{{ if a.other < 0 }}{{ t.x.q }}{{ if t.x.q > 0 }}b{{ end }}{{ end }}.", "."),
        ("down {{ a.change without sign }} for {{ filer }}", "down 2.00% for Test Bureau"),
    ],
)
def test_words_are_chosen_by_the_figure_as_printed(text, expected, memo):
    assert said(memo(text)) == expected


def test_a_choice_on_a_line_of_its_own_leaves_no_gap_in_a_table(memo):
    text = """\
        | a |
        {{ if a.change > 0 }}
        | b |
        {{ else }}
        | c |
        {{ end }}
        | d | {{ if a.change > 0 }}e{{ end }}
        | f |
    """
    typed = textwrap.dedent(text).replace("else }}", "else }} ").replace("\n", "\r\n")
    assert said(memo(typed)) == "| a |\n| c |\n| d | \n| f |\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{{ if a.change > 0 }}up", "This `if` has no end"),
        ("{{ end }}", "`end` has no `if` before it"),
        ("{{ if a.change }}x{{ end }}", "is not a comparison"),
        ("{{ if a.change > 5 }}x{{ end }}", "so 5 could be misread"),
        ("{{ if a.change > 0 }}{{ a.chnage }}{{ end }}", "Did you mean a.change"),
        ("{{ if a.change > 0 }}{{ else }}{{ else }}{{ end }}", "could never be chosen"),
        ("{{ if t.x.q > 0 }}x{{ end }}", "A figure in `t.x.q > 0` is blank"),
        ("{{ t.x.q }}", "t.x.q is blank"),
        ("{{ a.factor in words }}", "not a change in percent or in dollars"),
        ("{{ a.change as filed }}", "The filing is not an amendment"),
    ],
)
def test_a_slip_is_refused_at_its_line(text, message, memo):
    problems = memo(f"Fine.\n\n{text}").problems()
    assert problems.startswith("memo.md:3: ")
    assert message in problems


def test_a_line_named_end_can_still_be_quoted(filing):
    folder = filing("a: {kind: lines, notes: ['{{ end }}'], lines: {end: {label: E, value: 7}}}")
    assert said(folder) == "7"


def test_a_figure_without_its_sign_is_printed_and_verified(memo):
    folder = memo("It is {{ a.change in words }}.")
    pdf = folder.build(only=["memo"], xlsx=True).pdf
    assert "It is a decrease of 2.00%." in page_text(pdf, 3)
    assert verify(pdf, jobs=1).ok
    assert check(folder).figures["a.change.without_sign"].value == 0.02
