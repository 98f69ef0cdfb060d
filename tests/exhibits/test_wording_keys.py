"""Keys that choose how a figure is named, rounded or set out."""

from filing_builder import check
from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose

RATIOS = """
    loss_ratios:
      premium: {2026: 3000, 2027: 3000, 2028: 3000}
      losses: {combined: {2026: 2000, 2027: 2100, 2028: 2200}}
"""


def html(folder):
    return "".join(part.html for part in compose(load(folder)).parts)


def test_the_places_of_a_loss_ratio(filing):
    figure = check(filing(f"{RATIOS}      places: 2")).figures["loss_ratios.loss_ratio.2026"]
    assert (figure.printed, figure.value) == ("0.67", 0.67)


def test_the_label_of_a_fitted_series(filing):
    fits = "trend_fits: {series: {ratio: {of: =loss_ratios.loss_ratio, label: Pure Ratio}}}"
    assert "Pure Ratio" in html(filing(f"{RATIOS}    {fits}"))


def test_the_style_of_a_summary_row(filing):
    assert 'class="summary result' in html(
        filing("""
            t:
              kind: table
              rows: Size
              table: {Small: 3, Large: 4}
              columns: {n: {label: N}}
              summary: {usual: {label: Usual, value: average, style: result}}
        """)
    )


def test_objections_are_answered_only_in_an_amendment(filing):
    folder = filing("""
        response:
          to: The Reviewer
          objections: [{objection: Why so low, answer: See the trend.}]
    """)
    assert "A response goes with an amendment" in folder.problems()
