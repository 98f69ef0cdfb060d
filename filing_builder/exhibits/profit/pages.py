"""The pages of the rate of return model."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.profit.model_calendar import Calendar

TABLES = {
    "patterns": "Table II: Cash Flow Patterns",
    "reserves": "Table III: Cash Flow for Loss and Unearned Premium Reserves",
    "tax_credits": "Table IV: Tax Credits Available from Underwriting Operations",
    "underwriting": "Table V: Net Cash Flows from Underwriting",
    "surplus": "Table VI: Derivation of Funds in Surplus Account",
    "investors": "Table VII: Nominal Cash Flows to Investors",
}


def rate_of_return_pages(exhibit: Exhibit, calendar: Calendar) -> None:
    exhibit.page("summary")
    exhibit.page("inputs", "Table I: Inputs, Assumptions and Outputs")
    intervals = [(key, *calendar.periods.label(key).split(" to ")) for key in calendar.periods.keys]
    points = max(min(7.6, 448 / (len(intervals) + 1)), 5.5)  # A table must fit on one page.
    for template, title in TABLES.items():
        exhibit.page(template, title, intervals=intervals, type_size=f"{points:.2f}pt")
    example = calendar.periods_in("y1")[-1]
    position = calendar.periods.positions[example]
    exhibit.page(
        "notes",
        "Explanatory Notes to Tables II to VII",
        period=example,
        before=calendar.periods.keys[position - 1] if position else "",
        interval=calendar.periods.label(example),
        length=f"{calendar.ends[position] - calendar.starts[position]:g}",
    )
