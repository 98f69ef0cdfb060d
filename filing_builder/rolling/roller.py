"""Carries out what each kind of exhibit says of next year, and marks the rest for review.

A kind that needs more than its `NextYear` has a module in this folder that defines `RULES`, a
`Rule` for each kind by name. The module is found without being listed.
"""

import pkgutil
from functools import cache
from importlib import import_module

from filing_builder import rolling
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.own_exhibits.response import RESPONSE
from filing_builder.rolling.assumptions import YEAR
from filing_builder.rolling.classes import carry_rates
from filing_builder.rolling.rollover import Rollover, Rule, names_a_file
from filing_builder.rolling.yaml_edits import key_in, leaves
from filing_builder.spec.document import Node, Section, Typed


@cache
def _rules() -> dict[str, Rule]:
    found: dict[str, Rule] = {}
    for module in pkgutil.walk_packages(rolling.__path__, f"{rolling.__name__}."):
        found |= getattr(import_module(module.name), "RULES", {})
    return found


class Roller(Rollover):
    def specification(self) -> str:
        document, edits = self.filing.document, self.edits
        for key, node in document.items():
            if key in ("effective", "trend_to"):
                self.advance_date(key, node)
            elif key in ("policy_years", "accident_years"):
                for year in leaves(node):
                    edits.replace(year.span, str(int(year) + 1))
            elif key in ("errata", "amendments"):
                edits.replace(edits.lines_of(key, node), "")
            elif key == "selections":
                for selection in node:
                    assert isinstance(selection, Section)
                    edits.mark(value := key_in(selection, "value"), selection[value])
            elif key == "accepted_warnings":
                for accepted in node:
                    assert isinstance(accepted, Section)
                    edits.mark(name := key_in(accepted, "warning"), accepted[name])
            elif key in ("title", "notice") and YEAR.search(str(node)):
                edits.mark(key, node)
            elif key == "documents":
                self._documents(key, node)
        for exhibit in self.filing.exhibits:
            self._exhibit(exhibit)
        return edits.result()

    def _documents(self, key: Typed, node: Node) -> None:
        """The response's document goes with the response. A title may have a year in it."""
        assert isinstance(node, Section)
        responses = {exhibit.name for exhibit in self.filing.exhibits if exhibit.kind is RESPONSE}
        documents = self.filing.spec.documents
        gone = [name for name in node if responses.issuperset(documents[name].exhibits or [name])]
        for name, entry in [(key, node)] if gone == list(node) else node.items():
            if name is key or name in gone:
                self.edits.replace(self.edits.lines_of(name, entry), "")
            elif YEAR.search(documents[name].title or ""):
                self.edits.mark(name, entry)

    def _exhibit(self, exhibit: Exhibit) -> None:
        section, plan = self.filing.spec.exhibits[exhibit.name], exhibit.kind.next_year  # type: ignore[index]
        assert isinstance(section, Section)
        rule = _rules().get(exhibit.kind.name)
        done = rule(self, exhibit, section) if rule else ()
        for key, node in section.items():
            if key in done or key in plan.settled:
                continue
            if key in plan.renewed:  # It gets a warning instead, until it is replaced.
                if key in plan.years:
                    self.advance_years(exhibit, key, node)
                if isinstance(node, Section) and "control_totals" in node:
                    self.edits.mark(totals := key_in(node, "control_totals"), node[totals])
                continue
            if key in plan.dates:
                self.advance_date(key, node)
            elif key in plan.years:
                self.advance_years(exhibit, key, node)
                if names_a_file(node):  # Its empty year is an error until it is filled in.
                    continue
            elif key in plan.classes:
                carry_rates(self, exhibit, key, node)
            if key in plan.current:
                self.carry(exhibit, key, node, plan.current[key])
            elif isinstance(node, Section) and f"{key}.current" in plan.current:
                current, proposed = key_in(node, "current"), key_in(node, "proposed")
                self.carry(exhibit, current, node[current], plan.current[f"{key}.current"])
                self.mark(proposed, node[proposed])
            elif not (isinstance(node, Typed) and node in self.filing.spec.exhibits):
                self.mark(key, node)
