"""Which classes the table of rates lists, on its pages and in its CSV file."""

from functools import partial

from filing_builder.drafting.exhibit import CONTINUED, Exhibit
from filing_builder.exhibits.classification.classes import Classes, combined_last
from filing_builder.exhibits.classification.handoffs import SelectedRates
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block
from filing_builder.system.csv_output import as_text, csv_bytes
from filing_builder.values.axis import Axis

ROWS_A_PAGE = 52
Entry = dict[str, str | bool]


class Listing:
    """Each of the four lists of classes is a subset of the one before it.

    `listed` has every class. Those in `rated` have a proposed rate, those in `compared` have a
    current rate too, and those in `weighted` also have payroll.
    """

    def __init__(self, classes: Classes, selections: SelectedRates) -> None:
        self._classes, self._rules = classes, selections.rules
        codes, rules = dict(classes.reported.rows() + selections.codes.rows()), selections.rules
        in_order = sorted(codes.items(), key=lambda each: combined_last(each[1]))
        self.listed = Axis.labeled("class", dict(in_order))
        self.rated = self.listed.only(
            key for key in self.listed.keys if key not in rules or rules[key].kind != "a_rated"
        )
        self.compared = self.rated.only(
            key for key in self.rated.keys if key not in rules or rules[key].has_current_rate
        )
        self.weighted = self.compared.only(
            key for key in self.compared.keys if key in classes.reported.positions
        )

    def publish(self, exhibit: Exhibit, current: Block, proposed: Block, change: Block) -> None:
        """Adds the pages and the CSV file to the exhibit."""
        entries = self._entries(exhibit.draft.groups(short=True))
        exhibit.page("summary", f"{exhibit.title}: Summary")
        for number, first in enumerate(range(0, len(entries), ROWS_A_PAGE)):
            key = f"rates{CONTINUED}{number}" if number else "rates"
            on_page = entries[first : first + ROWS_A_PAGE]
            exhibit.page("rates", key=key, indexed=not number, entries=on_page)
        write = partial(_csv, entries, [current, proposed, change])
        exhibit.tables[exhibit.name.replace("_", "-")] = write

    def _entries(self, groups: Axis) -> list[Entry]:
        classes, rules, group_names = self._classes, self._rules, dict(groups.rows())
        return [
            {
                "key": key,
                "code": code,
                "name": rules[key].name if key in rules else classes.names[key],
                "group": group_names.get(
                    rules[key].group if key in rules else classes.groups[key], ""
                ),
                "basis": "Rule" if key in rules else "Page",
                "weighted": key in self.weighted.positions,
                "compared": key in self.compared.positions,
                "rated": key in self.rated.positions,
            }
            for key, code in self.listed.rows()
        ]


def _csv(entries: list[Entry], columns: list[Block], figures: Figures) -> bytes:
    current, proposed, changes = (
        dict(zip(block.axes[0].keys, figures.texts(block), strict=True)) for block in columns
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
    return csv_bytes(("class", "name", "group", "current_rate", "proposed_rate", "change"), rows)
