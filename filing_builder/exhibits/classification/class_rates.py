"""The table of current and proposed rates, each group's change, and the spread of changes."""

from functools import partial
from itertools import pairwise

from filing_builder.exhibits.classification.class_book import Book, book_for
from filing_builder.exhibits.classification.classes import code_order
from filing_builder.exhibits.classification.rate_selections import Selections
from filing_builder.exhibits.exhibit import CONTINUED, Exhibit
from filing_builder.exhibits.kinds import Kind
from filing_builder.figures import functions
from filing_builder.figures.axis import Axis
from filing_builder.figures.block import Block
from filing_builder.figures.computing import Figures
from filing_builder.figures.expressions import Apply, Constant
from filing_builder.figures.formats import CHANGE, WHOLE
from filing_builder.figures.formulas import (
    change,
    only,
    previous,
    ratio_or_zero,
    sum_by,
    total,
    when,
)
from filing_builder.figures.shaping import Join
from filing_builder.output import as_text, csv_bytes
from filing_builder.problems import refuse
from filing_builder.spec.fields import Text
from filing_builder.spec.model import ExhibitSpec

ROWS_A_PAGE = 52
BAND_EDGES = range(-25, 30, 5)  # percent


class ClassRates(ExhibitSpec):
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""
    rate_selections: Text | None = None
    """The name of the rate_selections exhibit, where there are several."""


def state(exhibit: Exhibit, spec: ClassRates) -> None:
    draft, line, book = exhibit.draft, exhibit.line, book_for(exhibit, spec.class_book)
    selections = Selections(Axis("class", ()), {}, [], [book.current_rate])
    if spec.rate_selections or draft.of_kind("rate_selections"):
        selections = draft.other("rate_selections", spec.rate_selections, exhibit.place).shared
    classes, rules, format = book.classes, selections.rules, book.rate.format
    codes = dict(classes.reported.rows() + selections.codes.rows())
    listed = Axis.labelled(
        "class", dict(sorted(codes.items(), key=lambda each: code_order(each[1])))
    )
    rated = listed.only(
        key for key in listed.keys if key not in rules or rules[key].kind != "a_rated"
    )
    compared = rated.only(
        key for key in rated.keys if key not in rules or rules[key].has_current_rate
    )
    weighted = compared.only(key for key in compared.keys if key in classes.reported.positions)
    if not weighted:
        raise refuse(
            exhibit.place, "No class of the class book has a rate.", "Remove this exhibit."
        )

    proposed = line(
        "proposed_rate",
        "Proposed Rate",
        Join(rated, [book.exhibit.block("adjusted_rate"), *selections.rates]),
        format,
        rounded=False,
    )
    current = line(
        "current_rate",
        "Current Rate",
        Join(compared, selections.current_rates),
        format,
        rounded=False,
    )
    _spread(exhibit, line("change", "Change", change(current, only(proposed, compared)), CHANGE))
    _by_group(exhibit, book, weighted)

    groups = dict(draft.spec.groups(short=True).rows())
    entries: list[dict[str, str | bool]] = [
        {
            "key": key,
            "code": code,
            "name": rules[key].name if key in rules else classes.names[key],
            "group": groups.get(rules[key].group if key in rules else classes.groups[key], ""),
            "basis": "Rule" if key in rules else "Page",
            "weighted": key in weighted.positions,
            "compared": key in compared.positions,
            "rated": key in rated.positions,
        }
        for key, code in listed.rows()
    ]
    exhibit.page("summary", f"{exhibit.title}: Summary")
    for number, first in enumerate(range(0, len(entries), ROWS_A_PAGE)):
        key = f"rates{CONTINUED}{number}" if number else "rates"
        exhibit.page(
            "rates", key=key, indexed=not number, entries=entries[first : first + ROWS_A_PAGE]
        )
    exhibit.tables[exhibit.name.replace("_", "-")] = partial(_csv, exhibit, entries)


def _by_group(exhibit: Exhibit, book: Book, classes: Axis) -> None:
    """Premium at each set of rates on the same payroll. A class with no current rate is left
    out."""
    line, groups = exhibit.line, exhibit.draft.groups()
    members = [
        [key for key in classes.keys if book.classes.groups[key] == group] for group in groups.keys
    ]
    payroll = line(
        "payroll",
        "Payroll in Thousands",
        only(book.experience.totals["payroll"], classes),
        WHOLE,
        rounded=False,
    )
    current, proposed = (
        only(exhibit.block(f"{which}_rate"), classes) for which in ("current", "proposed")
    )
    by_class = {
        "current": line(
            "class_premium.current",
            "Premium at the Current Rate",
            payroll * current * 10,
            WHOLE,
            rounded=False,
        ),
        "proposed": line(
            "class_premium.proposed",
            "Premium at the Proposed Rate",
            when(current > 0, payroll * proposed * 10, 0),
            WHOLE,
            rounded=False,
        ),
    }
    for number, (which, premium) in enumerate(by_class.items(), 1):
        label = f"Premium at {which.title()} Rates"
        by_group = line(
            f"{which}_premium", label, sum_by(premium, classes, groups, members), WHOLE, f"{number}"
        )
        line(f"{which}_premium.total", label, total(by_group, groups), WHOLE, f"{number}")
    for row in ("", ".total"):
        factor = ratio_or_zero(
            exhibit.block(f"proposed_premium{row}"), exhibit.block(f"current_premium{row}")
        )
        factor = line(
            f"group_change{row}", "Change in Manual Rate Level", factor, line="3", rounded=False
        )
        percent = when(factor > 0, factor - 1, 0)
        exhibit.restated(
            f"group_change_percent{row}", factor, percent, CHANGE, "4", "Percent Change"
        )
    exhibit.headline(
        "Payroll-Weighted Change in Class Rates", "group_change.total", "group_change_percent.total"
    )


def _spread(exhibit: Exhibit, changes: Block) -> None:
    def word(edge: int) -> str:
        return f"{'down' if edge < 0 else 'up'}_{abs(edge)}"

    bands = {"lowest": f"Below {BAND_EDGES[0]}"}
    bands |= {f"from_{word(low)}": f"{low} to {high}" for low, high in pairwise(BAND_EDGES)}
    axis = Axis.labelled("band", bands | {"highest": f"{BAND_EDGES[-1]} or more"})
    edges = Constant([*(edge / 100 for edge in BAND_EDGES), 1e9], axis, called="the band's top")
    counted = Apply(functions.COUNT_BELOW, changes, edges, along=changes.axes[0])
    below = exhibit.line("classes_below", "Classes below the Band's Top", counted, WHOLE)
    exhibit.line("classes", "Number of Classes", below - previous(below, axis), WHOLE)


def _csv(exhibit: Exhibit, entries: list[dict[str, str | bool]], figures: Figures) -> bytes:
    heads = ("current_rate", "proposed_rate", "change")
    current, proposed, changes = (
        dict(zip(block.axes[0].keys, figures.texts(block), strict=True))
        for block in map(exhibit.block, heads)
    )
    rows = (
        [
            *(as_text(str(entry[word])) for word in ("code", "name", "group")),
            current.get(key := str(entry["key"]), ""),
            proposed.get(key, "A"),
            changes.get(key, "").removeprefix("+"),
        ]
        for entry in entries
    )
    return csv_bytes(("class", "name", "group", *heads), rows)


KIND = Kind(
    "class_rates", "Current and Proposed Rates", ClassRates, state, topic="class relativities"
)
