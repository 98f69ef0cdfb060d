"""The columns of a class's experience, as a table has them and as the formulas use them."""

from dataclasses import dataclass
from typing import NamedTuple

from filing_builder.exhibits.classification.injuries import INJURIES
from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import total
from filing_builder.values.axis import Axis


class ExperienceColumn(NamedTuple):
    name: str
    label: str
    across: Axis | None  # the types of injury, if it is split by them

    @property
    def heads(self) -> list[str]:
        head = "payroll_thousands" if self.name == "payroll" else self.name.replace(".", "_")
        return [f"{head}_{injury}" for injury in self.across.keys] if self.across else [head]


PAYROLL = ExperienceColumn("payroll", "Payroll in Thousands", None)
CLAIM_COLUMNS = (
    ExperienceColumn("cases", "Number of Cases", INJURIES),
    ExperienceColumn("reported.indemnity", "Reported Indemnity", INJURIES),
    ExperienceColumn("reported.medical", "Reported Medical", INJURIES),
    ExperienceColumn("reported.medical_only", "Reported Medical Only", None),
    ExperienceColumn("translated.indemnity", "Translated Indemnity", INJURIES),
    ExperienceColumn("translated.medical", "Translated Medical", INJURIES),
    ExperienceColumn("translated.medical_only", "Translated Medical Only", None),
)
COLUMNS = (PAYROLL, *CLAIM_COLUMNS)
CLAIM_HEADS = [head for column in CLAIM_COLUMNS for head in column.heads]


class Losses(NamedTuple):
    """All three are in dollars. Indemnity and medical are by type of injury."""

    indemnity: Expression
    medical: Expression
    medical_only: Expression

    @property
    def total(self) -> Expression:
        return total(self.indemnity, INJURIES) + total(self.medical, INJURIES) + self.medical_only


@dataclass(frozen=True)
class ExperienceRow:
    """One row of a class page, for every class at once. `columns` is in the order of `COLUMNS`."""

    columns: list[Expression]

    @property
    def payroll_thousands(self) -> Expression:
        return self.columns[0]

    @property
    def cases(self) -> Expression:
        return self.columns[1]

    @property
    def reported(self) -> Losses:
        return Losses(*self.columns[2:5])

    @property
    def translated(self) -> Losses:
        return Losses(*self.columns[5:8])
