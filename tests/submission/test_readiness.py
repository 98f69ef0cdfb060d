"""The list of what is left before filing."""

from filing_builder.compiler.filing import load
from filing_builder.submission.readiness import left_to_do

EXHIBITS = """
    letter:
      date: "[date]"
      to: The Commissioner
      file: letter.md
    loading:
      kind: lines
      lines:
        expenses: {label: Expenses, value: 25.00%}  # REVIEW
        ratio: {label: Loss Ratio, value: =1 - expenses}
"""
SELECTED = """selections:
  - figure: loading.ratio
    value: 0.7000  # REVIEW
    reason: Give your reason here.
accepted_warnings:
  - {warning: odd-year/none, reason: It is right.}
"""
LETTER = """Dear [name of
commissioner],

{{ if loading.ratio > 90% }}[why it is so high]{{ end }} See [this](https://example.com),
[(1) x (2)] and \\[Reserved].
"""


def test_each_item_has_its_place_and_its_figure(filing):
    folder = filing(EXHIBITS).append(SELECTED).write("letter.md", LETTER)
    left = left_to_do(load(folder))
    assert [(each.kind, each.name, each.place.line, each.figure) for each in left] == [
        ("placeholder", "[date]", 7, ""),
        ("review", "loading.lines.expenses", 13, "loading.expenses"),
        ("review", "the selection of loading.ratio", 17, "loading.ratio"),
        ("placeholder", "Give your reason here.", 18, "loading.ratio"),
        ("warning", "unused-acceptance/odd-year/none", 20, ""),
        ("placeholder", "[name of\ncommissioner]", 1, ""),
    ]
    assert [folder.text(each.file)[slice(*each.span)] for each in (left[0], left[-1])] == [
        '"[date]"',
        "[name of\ncommissioner]",
    ]


def test_a_warning_has_its_figure_and_goes_once_it_is_accepted(copy):
    folder = copy("de-2007").edit("benefit_change: 1.0042", "benefit_change: 1.42")
    [item] = left_to_do(load(folder))
    assert item.figure == "indication.benefit_change"
    folder.append(f"accepted_warnings:\n  - {{warning: {item.name}, reason: A reform.}}\n")
    assert left_to_do(load(folder)) == []
