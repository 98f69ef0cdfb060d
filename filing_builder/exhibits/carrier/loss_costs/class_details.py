"""Reads what is special about a class: its basis, companion code, marks and replacement."""

import re
from collections.abc import Sequence

from filing_builder.exhibits.carrier.classes import Basis, ClassList, RatingClass, Standing
from filing_builder.problems import InputError, Problems, listed, refuse, suggest
from filing_builder.problems.catalog.manual import NO_COMPANION, NOT_PER_CAPITA, UNKNOWN_CLASS
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table
from filing_builder.values.axis import key_of
from filing_builder.values.class_codes import code_and_marks, marks_in

DETAILS = ("name", "group", "basis", "companion", "mark", "replaced_by")
_ALSO_CALLED = {
    "loss_cost": (
        "proposed_loss_cost",
        "advisory_loss_cost",
        "new_loss_cost",
        "voluntary_loss_cost",
        "prospective_loss_cost",
        "loss_costs",
    ),
    "proposed_rate": ("rate",),
    "base_rate": ("proposed_base_rate", "proposed_rate", "rate"),
    "current_base_rate": ("current_rate",),
    "name": ("description", "class_name", "class_description"),
    "group": ("class_group", "industry_group"),
    "companion": ("companion_code",),
    "mark": ("marks", "footnote", "footnotes"),
}
_BASES = {key_of(basis.value): basis for basis in Basis}
_HOUSEHOLD_WORKERS = ("0908", "0913")  # These codes are per capita in most states.
_SAYS_PER_CAPITA = re.compile(r"per.capita|(per|each) person", re.IGNORECASE)
_SAYS_COMPANION = re.compile(r"companion|non.?ratable", re.IGNORECASE)


def open_class_table(source: Node, problems: Problems, columns: Sequence[str]) -> Table:
    also_called = {column: heads for column, heads in _ALSO_CALLED.items() if column in columns}
    return open_table(
        source, problems, ["class"], [], columns, columns, also_called=also_called, blanks=True
    )


def add_details(
    classes: ClassList,
    loss_cost_tables: list[tuple[Table, dict[str, int]]],
    source: Node | None,
    problems: Problems,
) -> None:
    """Each table comes with its row for each code. What a later one says replaces the earlier."""
    rows = [
        (table, row, classes.by_key[key_of(code)])
        for table, by_code in loss_cost_tables
        for code, row in by_code.items()
        if key_of(code) in classes.by_key
    ]
    more = []
    if source is not None:
        more = known_rows(classes, open_class_table(source, problems, DETAILS), problems)
    told = len(problems)
    for number, (table, row, each) in enumerate(rows + more):
        if number < len(rows):
            # A mark or a companion that the bureau has dropped does not stay.
            each.marks = []
            if table.has("companion") and not table.text("companion")[row] and each.companion:
                each.former_companion, each.companion = each.companion, ""
        with problems.collecting():
            _add(classes, table, row, each)
    _check_marks(classes, problems)
    for each in classes.by_key.values():
        with problems.collecting():
            _check_links(classes, each)
    if len(problems) > told:
        raise InputError
    _warn_of_missing_details(classes, problems)


def known_rows(
    classes: ClassList, table: Table, problems: Problems
) -> list[tuple[Table, int, RatingClass]]:
    found = [classes.find(text) for text in table.text("class")]
    for row, code in enumerate(table.text("class")):
        if found[row] is None:
            problems.warn(
                UNKNOWN_CLASS,
                code,
                table.place(row, "class"),
                f"Class {code} has no current or proposed loss cost.",
                "Its row was not used.",
                "Correct the code, or remove the row.",
            )
    return [(table, row, each) for row, each in enumerate(found) if each]


def _add(classes: ClassList, table: Table, row: int, each: RatingClass) -> None:
    cells = {column: table.text(column)[row] for column in ("class", *DETAILS)}

    def other_class(column: str) -> str:
        if (other := classes.find(cells[column])) is None or other is each:
            found = f"The {column} of class {each.code} is {cells[column]}, which is "
            found += "the class itself." if other else "not among the loss costs."
            raise refuse(table.place(row, column), found, "Correct the code.")
        return other.key

    each.name, each.group = cells["name"] or each.name, cells["group"] or each.group
    marks = code_and_marks(cells["class"], classes.footnotes)[1]
    marks += marks_in(cells["mark"], classes.footnotes)
    each.marks = list(dict.fromkeys(each.marks + marks))
    if basis := cells["basis"]:
        if key_of(basis) not in _BASES:
            remedy = suggest(basis, [known.value for known in Basis])
            raise refuse(table.place(row, "basis"), f"`{basis}` is not a basis.", remedy)
        each.basis = _BASES[key_of(basis)]
    if cells["companion"]:
        earlier, each.companion = each.companion, other_class("companion")
        if earlier != each.companion:
            each.former_companion = each.former_companion or earlier
    if cells["replaced_by"]:
        each.replaced_by = other_class("replaced_by")


def _check_marks(classes: ClassList, problems: Problems) -> None:
    unexplained: dict[str, list[RatingClass]] = {}
    for each in classes.by_key.values():
        for mark in each.marks:
            if mark not in classes.footnotes:
                unexplained.setdefault(mark, []).append(each)
    for mark, marked in unexplained.items():
        found = f"The mark {mark} of class {listed(each.code for each in marked)} has no footnote."
        problems.add(marked[0].place, found, f'Under `footnotes:`, add "{mark}": and its meaning.')


def _warn_of_missing_details(classes: ClassList, problems: Problems) -> None:
    """A footnote is only printed. It does not change how its class is rated."""

    def says(each: RatingClass, words: re.Pattern[str]) -> bool:
        return any(words.search(classes.footnotes[mark]) for mark in each.marks)

    for each in classes.by_key.values():
        if each.basis is not Basis.PAYROLL or each.is_withdrawn:
            continue
        if each.code in _HOUSEHOLD_WORKERS or says(each, _SAYS_PER_CAPITA):
            problems.warn(
                NOT_PER_CAPITA,
                each.code,
                each.place,
                f"Class {each.code} seems to be per capita, by its code or its footnote.",
                "Its loss cost was taken to be per $100 of payroll.",
                "If it is per person, give the class `basis: per capita` under `classes:`.",
            )
        companion = classes.by_key.get(each.companion)
        if companion.is_withdrawn if companion else says(each, _SAYS_COMPANION):
            found = f"Class {each.code} has no companion code, but its footnote speaks of one."
            if companion:
                found = f"Class {companion.code}, the companion of {each.code}, is withdrawn."
            problems.warn(
                NO_COMPANION,
                each.code,
                each.place,
                found,
                "At proposed rates, only the class's own rate is charged.",
                "If another is charged too, give the class its `companion` under `classes:`.",
            )


def _check_links(classes: ClassList, each: RatingClass) -> None:
    place = each.place
    if each.companion and (replacement := classes.by_key[each.companion].replaced_by):
        each.former_companion, each.companion = each.companion, replacement
    for companion in filter(None, map(classes.by_key.get, (each.former_companion, each.companion))):
        about = f"Class {companion.code}, the companion of {each.code},"
        if Standing.A_RATED in (companion.current, companion.proposed):
            raise refuse(place, f'{about} is "a" rated.', "Give it a loss cost.")
        if companion.companion:
            raise refuse(place, f"{about} has a companion of its own.", "Remove one of the two.")
        if Basis.PER_CAPITA in (each.basis, companion.basis):
            found = f"{about} is charged on payroll, but one of the two is per capita."
            raise refuse(place, found, "Correct the basis or the companion.")
        companion.basis = Basis.SUPPLEMENTAL
    if successor := classes.by_key.get(each.replaced_by):
        about = f"Class {each.code} is replaced by {successor.code},"
        if not each.is_withdrawn:
            found = f"{about} but it still has a proposed loss cost."
            raise refuse(place, found, "Remove that loss cost, or remove replaced_by.")
        if successor.is_withdrawn:
            raise refuse(place, f"{about} which is withdrawn too.", "Name a class that stays.")
        if (each.basis is Basis.PER_CAPITA) != (successor.basis is Basis.PER_CAPITA):
            found = f"{about} but only one of the two is per capita."
            raise refuse(place, found, "Name a class with the same basis.")
