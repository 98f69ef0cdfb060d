"""The columns of a book, by the heads that people give them."""

import re
from itertools import takewhile

from filing_builder.exhibits.carrier.book.cells import Cells
from filing_builder.problems import Place, Problems, listed, refuse
from filing_builder.spec.document import Typed
from filing_builder.spec.tables import column_key
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.wording import DOLLARS, says_percent, scale_in

REQUIRED = ("policy", "class", "payroll")
SPECIAL = ("persons", "a_rate")
USUAL_MODIFICATIONS = ("experience_mod", "schedule_mod", "other_mod")
AS_A_FACTOR = "Write a modification as a factor: 0.95 for a credit of 5%, and 1.00 for none."
_ALSO_CALLED = {
    "policy": ("policy_number", "policy_no", "policy_num", "policy_id"),
    "class": ("class_code", "code"),
    "payroll": ("exposure", "annual_payroll"),
    "experience_mod": (
        *("experience_modification", "experience_modifier", "exp_mod", "emod", "xmod"),
        *("mod", "modification"),
    ),
    "schedule_mod": ("schedule_modification", "schedule_modifier", "schedule_rating", "sched_mod"),
    "other_mod": ("other_modification",),
}
_LIKE_A_MODIFICATION = re.compile(r"mod(?![eu])|credit|debit|factor|sched|deviation|experience")


def wanted_columns(modifications: list[Typed] | None, tier: list[str]) -> Wanted:
    """`tier` has the head of the column of tiers or companies, if one is needed."""
    if modifications is None:
        optional = [*SPECIAL, *USUAL_MODIFICATIONS]
        return Wanted([*REQUIRED, *tier], optional, lenient=True, also_called=_ALSO_CALLED)
    required = [*REQUIRED, *tier]
    for head in modifications:
        if column_key(head) in (*required, *SPECIAL, ""):
            found = f"`{head}` is listed twice, or is not a column of modifications."
            raise refuse(head.place, found, "Name each column of factors once.")
        required.append(column_key(head))
    others = {name: _ALSO_CALLED[name] for name in REQUIRED}
    return Wanted(required, SPECIAL, lenient=True, also_called=others)


def check_heads(cells: Cells, about: str, warns: bool, problems: Problems) -> list[str]:
    """Returns the heads that are not read. With `warns`, one that may be a factor is doubted."""
    place = Place(cells.grid.file)
    titles = (" ".join(row).strip() for row in takewhile(cells.heads.__ne__, cells.grid.rows))
    for words in (cells.heads[cells.positions["payroll"]], *titles):
        if scale := scale_in(words):
            if scale != DOLLARS:
                raise refuse(place, f"The payroll is headed `{words}`.", "Give it in dollars.")
            break
    for at in cells.positions.values():
        if says_percent(head := cells.heads[at]):
            raise refuse(place, f"A column is headed `{head}`.", AS_A_FACTOR)
    read = set(cells.positions.values())
    others = [
        head.strip() for at, head in enumerate(cells.heads) if at not in read and head.strip()
    ]
    doubtful = [head for head in others if _LIKE_A_MODIFICATION.search(column_key(head))]
    if doubtful and warns:
        problems.warn(
            "unused-modification",
            about,
            place,
            f"The column {listed(doubtful)} may hold a modification.",
            "The policies were rated without it.",
            "List every column that applies under `modifications:`.",
        )
    return others
