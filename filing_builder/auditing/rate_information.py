"""SERFF's rate information against itself: each company's row, and the overall figures."""

import re
from dataclasses import dataclass, field

from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import NOISE, hidden, is_total, like
from filing_builder.pdf_pages.reading.content import Cell, Row, Table

CHECK = "rate information"
# Filers round a change to a tenth of a point and SERFF adds zeros: -6.204% is printed as -6.200%.
ROUNDED_TO = 0.001
_HEADS = {
    "impact": r"rate impact",
    "change": r"premium change",
    "policyholders": r"policy ?holders",
    "premium": r"written premium(?! change)",
    "largest": r"maximum.*change",
    "smallest": r"minimum.*change",
}
_OVERALL = {
    "impact": r"overall percentage rate impact",
    "change": r"effect of rate filing.*premium change",
    "policyholders": r"effect of rate filing.*policy ?holders",
}
Company = dict[str, Cell]


@dataclass
class RateInformation:
    """The overall figures follow the companies, and may be on a later page."""

    ledger: Ledger
    companies: dict[str, Company] = field(default_factory=dict)
    is_closed: bool = False  # A printout has the table again, as filed and as approved.

    def check(self, table: Table) -> None:
        columns = {
            name: column
            for name, words in _HEADS.items()
            for column in table.columns
            if re.search(words, column.head, re.IGNORECASE)
        }
        for row in table.rows:
            overall = [name for name, words in _OVERALL.items() if re.match(words, row.label, re.I)]
            cells = {name: row.under(column) for name, column in columns.items()}
            company = {name: c for name, c in cells.items() if c and c.value is not None}
            if not {"impact", "change", "premium"} <= columns.keys():
                company = self._without_heads(row)
            if overall and len(row.figures) == 1:
                self._overall(overall[0], row)
                self.is_closed = True
            elif "impact" in company:
                if not is_total(row.label):
                    self._add(row, company)
                self._company(row.label, company)

    def _add(self, row: Row, company: Company) -> None:
        pages = [each["impact"].page for each in self.companies.values()]
        if self.is_closed or row.page > max(pages, default=0) + 1:
            self.companies, self.is_closed = {}, False
        self.companies[row.label] = company

    def _without_heads(self, row: Row) -> Company:
        """SERFF does not repeat the heads on a further page. The indicated change comes first."""
        signs = "".join(re.sub("[^%$]", "", cell.text) or "n" for cell in row.figures)
        is_company = self.companies and signs == "%%$n$%%"
        return dict(zip(_HEADS, row.figures[1:], strict=True)) if is_company else {}

    def _company(self, name: str, company: Company) -> None:
        impact = company["impact"]
        if "change" in company and _value(company, "premium"):
            change, premium = company["change"], company["premium"]
            subject = f"The rate impact of {name}"
            self._impact(subject, impact, _value(company, "change"), _value(company, "premium"))
            if not self.ledger.has_finding(impact):
                self.ledger.holds(CHECK, [change, premium], times=0)
        high, low = _value(company, "largest"), _value(company, "smallest")
        if not ({"largest", "smallest"} <= company.keys() and (high or low)):
            return  # Zeros stand for figures that the state does not require.
        largest, smallest = company["largest"], company["smallest"]
        if low > high:
            message = (
                f"The minimum change of {name} is printed as {smallest.text}, which is above its "
                f"maximum change of {largest.text}."
            )
            self.ledger.fails(CHECK, smallest, f"at most {largest.text}", message)
        elif not low - ROUNDED_TO <= _value(company, "impact") <= high + ROUNDED_TO:
            expected = f"between {smallest.text} and {largest.text}"
            message = (
                f"The rate impact of {name} is printed as {impact.text}, but an average of its "
                f"policies' changes is {expected}."
            )
            self.ledger.fails(CHECK, impact, expected, message)
        else:
            self.ledger.holds(CHECK)

    def _impact(self, subject: str, impact: Cell, change: float, premium: float) -> None:
        room = max(hidden(impact), ROUNDED_TO / 2) + 0.5 / abs(premium) + NOISE
        if abs(change / premium - (impact.value or 0)) <= room:
            self.ledger.holds(CHECK, [impact])
            return
        expected = like(impact, change / premium)
        message = (
            f"{subject} is printed as {impact.text}, but the premium change over the written "
            f"premium is {change:,.0f} / {premium:,.0f} = {expected}."
        )
        self.ledger.fails(CHECK, impact, expected, message)

    def _overall(self, name: str, row: Row) -> None:
        [cell], companies = row.figures, list(self.companies.values())

        def total(of: str) -> float:
            return sum(_value(company, of) for company in companies)

        if not (cell.value and companies):
            return
        if name == "impact":
            if total("premium"):
                self._impact("The overall rate impact", cell, total("change"), total("premium"))
        elif abs(total(name) - cell.value) <= (len(companies) + 1) / 2 * (name == "change"):
            self.ledger.holds(CHECK, [cell, *(each[name] for each in companies if name in each)])
        else:
            expected = like(cell, total(name))
            message = (
                f"“{row.label}” is printed as {cell.text}, but the figures of the "
                f"{len(companies)} companies add to {expected}."
            )
            self.ledger.fails(CHECK, cell, expected, message)


def _value(company: Company, name: str) -> float:
    return (name in company and company[name].value) or 0.0
