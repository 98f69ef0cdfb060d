"""Compares the unit that a table states, such as ($000), with the unit that is expected."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from filing_builder.problems import Place, listed
from filing_builder.problems.catalog.tables import UNITS
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.head_wording import DOLLARS, SCALE_NAMES, bare, scale_in, words_of
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table

ANY_SCALE = 0
_LEAST_AMOUNT = 20  # A column that has nothing as large, and is not added up, holds ratios.
_NOT_MONEY = words_of("cases count number year date age months from to")
_TELL_NOTHING = words_of("in of and the are is all total amounts dollars figures values by")


class Statement(NamedTuple):
    """A title, note or head."""

    text: str
    place: Place


def check_scales(
    table: Table,
    request: Request,
    account: Account,
    heads: Mapping[str, Statement],
    titles: Sequence[Statement],
    unread_heads: Sequence[str],
) -> None:
    """No amount is ever rescaled, so a unit that differs from the exhibit's is reported.

    It is an error if the exhibit's unit is fixed, and the column was found only by ignoring the
    unit in its head.
    """
    clauses = [
        Statement(clause.strip(), place)
        for text, place in titles
        for clause in re.split(r";|[,.] ", text)
        if scale_in(clause)
    ]
    all_heads = [*(head.text for head in heads.values()), *unread_heads]
    subjects = words_of(" ".join(map(bare, all_heads))) - _TELL_NOTHING
    units, disagreements = defaultdict(list), defaultdict(list)
    for column, head in heads.items():
        expected = expected_scale(column, request)
        stated: Statement | None = head if scale_in(head.text) else None
        if not stated and clauses and _is_amount(table, request, column, expected):
            stated = _clause_about(words_of(bare(head.text)), clauses, subjects)
        elif stated and scale_in(head.text) == expected:
            # A head such as payroll_thousands may have been typed only because it is required.
            words = words_of(bare(head.text.replace("_", " ")))
            stated = next((c for c in clauses if words_of(bare(c.text)) & words), stated)
        if table.is_in_percent(column):
            units["percent"].append(column)
        elif stated or expected > DOLLARS:
            said = (stated and scale_in(stated.text)) or expected
            units[SCALE_NAMES[expected or said]].append(column)
            if stated and expected not in (said, ANY_SCALE):
                disagreements[said, expected].append((column, stated))
    for unit, columns in units.items():
        account.say(f"Taken to be in {unit}: {listed(columns, 100)}.")
    for (said, expected), found in disagreements.items():
        is_wrong = any(
            stated is heads[column] and _was_looked_past(request, column, stated.text)
            for column, stated in found
        )
        _tell(request, account, SCALE_NAMES[said], SCALE_NAMES[expected], found, is_wrong)


def _tell(
    request: Request,
    account: Account,
    said: str,
    expected: str,
    found: list[tuple[str, Statement]],
    is_wrong: bool,
) -> None:
    columns, (_, (text, place)) = listed(column for column, _ in found), found[0]
    seen = f"`{text[:80]}` says {said}, but {columns} should be in {expected}."
    remedy = f"Give the amounts in {expected}, or correct those words."
    if request.is_own and expected != SCALE_NAMES[DOLLARS]:
        seen = f"`{text[:80]}` says {said}, but the exhibit prints {columns} as {expected}."
    elif request.is_own:
        seen = f"`{text[:80]}` says {said}, but the exhibit does not say that of {columns}."
        remedy = f"Say “in {said}” in the column's label or the exhibit's title."
    elif is_wrong:
        account.problems.add(place, seen, remedy)
        return
    about = [(column, place) for column, _ in found]
    account.warn(
        UNITS, about, seen, f"The numbers were taken as they stand, as {expected}.", remedy
    )


def _was_looked_past(request: Request, column: str, head: str) -> bool:
    return request.wanted.name_of(head) == column and bare(head) != " ".join(
        re.findall(r"\w+", head)
    )


def expected_scale(column: str, request: Request) -> int:
    if column in request.scales:
        return request.scales[column]
    printed = (request.printed_with or {}).get(column, "")
    in_name = scale_in(column) if column in request.wanted.names else None
    return in_name or scale_in(printed) or request.scales.get("*", DOLLARS)


def _is_amount(table: Table, request: Request, column: str, expected: int) -> bool:
    """A title's unit is not that of the ratios and counts below it."""
    if expected > DOLLARS:
        return True
    words = words_of(column)
    if words & _NOT_MONEY or words == {"claim"}:
        return False
    read, _ = table.select(range(min(len(table), 50))).numbers_and_faults(column, allow_empty=True)
    return column in request.summed_in(table) or bool((abs(read.values) >= _LEAST_AMOUNT).any())


def _clause_about(
    words: set[str], clauses: Sequence[Statement], subjects: set[str]
) -> Statement | None:
    """`Payroll in thousands` is about the payroll alone, and `In thousands` about every amount."""
    named = [(words_of(bare(clause.text)) & subjects, clause) for clause in clauses]
    about_it = (clause for subject, clause in named if subject & words)
    return next(about_it, None) or next((clause for subject, clause in named if not subject), None)
