"""The indicated change beside the one that is filed, with the reasons and the earlier filings.

This exhibit is ours. Reviewers ask for each of its parts.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.prose import Prose
from filing_builder.exhibits.indication import checks, tables
from filing_builder.exhibits.indication.company_lines import CompanyLines
from filing_builder.exhibits.indication.insurer_keys import (
    INDICATED_AND_SELECTED,
    IndicatedAndSelected,
)
from filing_builder.figures import units
from filing_builder.figures.blanks import BLANK
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import total, weighted_average
from filing_builder.problems import refuse, suggest
from filing_builder.spec.document import Items, Node, Section, Typed


def state(exhibit: Exhibit, spec: IndicatedAndSelected) -> None:
    checks.sections_are_whole(exhibit, spec, [("companies", ("premium",))])
    lines = CompanyLines(exhibit, spec)
    lines.start("")
    premium = None
    if spec.premium is not None:
        premium = lines.input("premium", "Premium at Current Rates", spec.premium, units.DOLLARS)
    indicated = lines.input("indicated", "Indicated Change", spec.indicated, lines.a_change)
    selected = lines.input("selected", "Selected Change", spec.selected, lines.a_change)
    gap = lines.computed("difference", "Difference", selected - indicated, lines.change)

    def in_total(column: Block, formula: Expression) -> Block:
        name = f"{column.name_in_exhibit}.total"
        return exhibit.line(column.line).computed(name, column.label, formula, column.format)

    all_indicated, all_selected = indicated, selected
    if premium and lines.axes:
        in_total(premium, total(premium, *lines.axes))
        all_indicated = in_total(indicated, weighted_average(indicated, premium, *lines.axes))
        all_selected = in_total(selected, weighted_average(selected, premium, *lines.axes))
        in_total(gap, all_selected - all_indicated)

    reasons = _reasons(exhibit, spec)
    checks.has_reasons(exhibit, indicated, selected, reasons)
    if lines.axes and not reasons:
        checks.has_reasons(exhibit, all_indicated, all_selected, reasons)
    for each in (all_indicated, all_selected):
        exhibit.headline(each.label + ", All Companies" * len(lines.axes), each.name_in_exhibit)
    exhibit.page(
        "page",
        names=lines.sections[""],
        companies=dict(lines.axes[0].rows()) if lines.axes else {},
        reasons=reasons,
        history=_history(lines, spec, spec.history) if spec.history else {},
    )


def _reasons(exhibit: Exhibit, spec: IndicatedAndSelected) -> dict[str, Prose]:
    """They are listed by the company's key. One reason for all has an empty key."""
    given = spec.reason if isinstance(spec.reason, Section) else {"": spec.reason}
    reasons = {}
    for key, text in given.items():
        if isinstance(key, Typed) and key not in spec.companies:
            remedy = suggest(key, spec.companies) if spec.companies else "Give one reason."
            raise refuse(key.place, f"There is no company {key}.", remedy)
        if isinstance(text, Section | Items):
            raise refuse(text.place, "A reason is text.", "Write it as one or more sentences.")
        if text:
            reasons[str(key)] = Prose(text, text.place)
    exhibit.footnotes += reasons.values()
    return reasons


def _history(lines: CompanyLines, spec: IndicatedAndSelected, source: Node) -> dict[str, str]:
    """Returns the heading of each pair of columns, by the start of their names."""
    exhibit, pairs = lines.exhibit, {}
    rows = tables.past_filings(source, spec.companies, exhibit.draft.problems)
    headings = {f"{key}_": str(name) for key, name in spec.companies.items()}
    for start, heading in (headings | {"": "All Companies" * bool(headings)}).items():
        for word in ("indicated", "filed"):
            if rows.table.has(head := start + word):
                label = f"{word.title()} Change, {heading}".strip(", ")
                exhibit.read(f"history.{head}", label, rows, head, lines.a_change, empty=BLANK)
                pairs[start] = heading
    return pairs


METHOD = Method(INDICATED_AND_SELECTED, state)
