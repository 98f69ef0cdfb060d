"""The columns of a book, by the heads that people give them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from filing_builder.exhibits.carrier.impact.algorithm.order import Does, Step
from filing_builder.exhibits.carrier.impact.keys import REQUIRED, SPECIAL, PremiumImpact
from filing_builder.problems import refuse, suggest
from filing_builder.spec.tables import column_key
from filing_builder.spec.tables.grid import Grid
from filing_builder.spec.tables.heads import Wanted

USUAL_MODIFICATIONS = ("experience_mod", "schedule_mod", "other_mod")
_ALSO_CALLED = {
    "policy": ("policy_number", "policy_no", "policy_num", "policy_nbr", "policy_id"),
    "class": ("class_code", "class_cd", "code"),
    "payroll": (
        *("exposure", "remuneration", "annual_payroll"),
        *("estimated_payroll", "estimated_annual_payroll"),
    ),
    "experience_mod": (
        *("experience_modification", "experience_modifier", "experience_rating", "exp_mod"),
        *("emod", "xmod", "emr", "mod", "modification"),
    ),
    "schedule_mod": (
        *("schedule_modification", "schedule_modifier", "schedule_rating", "sched_mod"),
        "schedule_rating_factor",
    ),
    "other_mod": ("other_modification",),
}
# These columns play no part in the rating, but may show rows that do not belong in the book.
STATE, STATUS, TERM, UNUSED_TIER = "the state", "the status", "the term", "the unused tier"
WATCHED = {
    STATE: re.compile(r"((risk|rating|exposure|policy)_?)?(state|st|jurisdiction)(_?(code|cd))?"),
    STATUS: re.compile(r"(pol(icy)?_?)?status(_?(code|cd))?"),
    TERM: re.compile(r"((pol(icy)?|term)_?)?(eff(ective)?|inception)(_?(date|dt))?"),
    UNUSED_TIER: re.compile(r"((rating|pricing|writing)_?)?(tier|company)"),
}
_USUAL = Wanted((), USUAL_MODIFICATIONS, also_called=_ALSO_CALLED)


def is_usual_modification(head: str) -> bool:
    return _USUAL.name_of(head) is not None


@dataclass(frozen=True)
class BookColumns:
    """`wanted` has a column that the filer named under `columns` by its head. `names` has the
    book's own name for each such head."""

    wanted: Wanted
    names: dict[str, str]
    modifications: list[str]  # those that apply if the book has them, in order

    @classmethod
    def of(cls, spec: PremiumImpact, tiers: list[str], steps: Sequence[Step]) -> "BookColumns":
        """`tiers` has the heads of the columns of companies and tiers that are needed. `steps` are
        those of the premium algorithm, if there is one."""
        required, optional = [*REQUIRED, *tiers], [*SPECIAL]
        modifications = [column_key(head) for head in spec.modifications or ()]
        for head, name in zip(spec.modifications or (), modifications, strict=True):
            if name in (*required, *SPECIAL, ""):
                found = f"`{head}` is listed twice, or is not a column of modifications."
                raise refuse(head.place, found, "Name each column of factors once.")
            required.append(name)
        if steps:
            modifications = [step.columns[0] for step in steps if step.does is Does.FACTOR]
            required = list(dict.fromkeys([*required, *(c for s in steps for c in s.columns)]))
        elif spec.modifications is None:
            modifications = [*USUAL_MODIFICATIONS]
            optional += modifications

        names: dict[str, str] = {}
        for given in spec.columns:
            if given not in (known := [*required, *optional]):
                found = f"{given} is not a column that the book is rated with."
                raise refuse(given.place, found, suggest(given, known))
            (required if given in required else optional).remove(given)
        for given, head in spec.columns.items():
            if (key := column_key(head)) in (*required, *optional, *names, ""):
                found = f"`{head}` is also the head of another column."
                raise refuse(head.place, found, "Give each column a head of its own.")
            names[key] = str(given)
        wanted = Wanted([*required, *names], optional, lenient=True, also_called=_ALSO_CALLED)
        return cls(wanted, names, modifications)

    def positions(self, grid: Grid, row: int) -> dict[str, int]:
        """The position of each column that is rated with or watched, among the heads in `row`."""
        found = self.wanted.columns(grid, row)
        positions = {self.names.get(name, name): at for name, at in found.items()}
        for at, head in enumerate(grid.rows[row]):
            for name, pattern in WATCHED.items():
                if at not in positions.values() and pattern.fullmatch(column_key(head)):
                    positions.setdefault(name, at)
        return positions
