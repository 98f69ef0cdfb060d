"""States lines that have a figure for each company, numbered as they come."""

from functools import reduce
from itertools import count

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.statements import Statements
from filing_builder.exhibits.indication.insurer_keys import ByCompany
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import repeated
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse
from filing_builder.spec.document import Node
from filing_builder.spec.model import check_name
from filing_builder.values.axis import Axis


class CompanyLines:
    def __init__(self, exhibit: Exhibit, spec: ByCompany) -> None:
        for key in spec.companies:
            check_name(key)
            if key == "total":
                raise refuse(key.place, "The name `total` is taken.", "Choose another.")
        names = {str(key): str(name) for key, name in spec.companies.items()}
        self.axes = (Axis.labeled("company", names),) if names else ()
        self.exhibit, self._numbers = exhibit, count(1)
        self.ratio = Format(spec.places - 2, percent=True)
        self.change = Format(spec.places - 2, percent=True, plus=True)
        self.a_change = Unit("a change", self.change, low=-0.95, high=5, bare_up_to=0.3)
        self.sections: dict[str, list[str]] = {}

    def start(self, heading: str) -> None:
        self._names = self.sections.setdefault(heading, [])

    def line(self) -> Statements:
        return self.exhibit.line(str(next(self._numbers)))

    def input(self, name: str, label: str, source: Node, unit: Unit) -> Block:
        self._names.append(name)
        return self.line().input(name, label, source, unit, *self.axes)

    def computed(self, name: str, label: str, formula: Expression, format: Format) -> Block:
        self._names.append(name)
        for_each = formula if formula.axes else reduce(repeated, self.axes, formula)
        return self.line().computed(name, label, for_each, format)
