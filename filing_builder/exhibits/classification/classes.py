"""The classes of a class book: their codes, names and groups, and which are combined."""

import re
from dataclasses import dataclass
from functools import cached_property

from filing_builder.drafting.rows import Rows, named_rows, positions_on, unknown_key_remedy
from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import only, sum_by, total
from filing_builder.problems import InputError, Problems, listed
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Axis, key_of
from filing_builder.values.class_codes import in_code_order


def class_rows(table: Table, problems: Problems) -> Rows:
    """The rows in order of code. A combined class comes after the others."""
    codes = table.text("class")
    wrong = [
        row
        for row, code in enumerate(codes)
        if not re.fullmatch(r"\d[\w-]*( ?\+ ?\d[\w-]*)*", code)
    ]
    for row in wrong:
        remedy = "Start a code with a digit, and join the members of a combined class with +."
        problems.add(table.place(row, "class"), f"`{codes[row]}` is not a class code.", remedy)
    if wrong:
        raise InputError
    in_order = sorted(range(len(table)), key=lambda row: combined_last(codes[row]))
    return named_rows(table.select(in_order), "class", "class")


def combined_last(code: str) -> tuple[bool, int, str]:
    """Sorts classes by their codes, with the combined classes after the others."""
    return "+" in code, *in_code_order(code)


@dataclass(frozen=True)
class Classes:
    rows: Rows
    names: dict[str, str]
    groups: dict[str, str]
    members: dict[str, list[str]]  # of each combined class
    summed: Axis  # the combined classes whose experience is their members'

    @property
    def axis(self) -> Axis:
        return self.rows.axes[0]

    @cached_property
    def reported(self) -> Axis:
        """The classes with rows of their own: together they have each dollar of experience once."""
        return self.axis.only(key for key in self.axis.keys if key not in self.summed.positions)

    def combined_with(self, key: str) -> list[str]:
        return [combined for combined, members in self.members.items() if key in members]

    def summed_without(self, heads: list[str]) -> Axis:
        """The summed classes that leave all of these columns empty."""
        columns, row_of = [self.rows.table.text(head) for head in heads], self.axis.positions
        return self.axis.only(
            key for key in self.summed.keys if not any(cells[row_of[key]] for cells in columns)
        )

    def sum_of_members(self, column: Expression, combined: Axis | None = None) -> Expression:
        """A row for each of the `combined` classes, which by default are all the summed ones."""
        combined = combined or self.summed
        members = (self.members[key] for key in combined.keys)
        return sum_by(column, column.axis("class"), combined, members)

    def total(self, column: Expression) -> Expression:
        """The sum over all classes, with each dollar counted once."""
        return total(only(column, self.reported), self.reported)

    def in_groups(self, groups: Axis, classes: Axis) -> list[list[str]]:
        """For each industry group, those of the classes that are in it."""
        return [[key for key in classes.keys if self.groups[key] == g] for g in groups.keys]


def read_classes(table: Table, experience: Table, groups: Axis, problems: Problems) -> Classes:
    rows = class_rows(table, problems)
    table, [axis] = rows.table, rows.axes
    in_groups = positions_on(table, problems, "group", groups)
    with_rows = set(map(key_of, set(experience.text("class"))))
    keys = {word: axis.keys[row] for word, row in axis.named.items()}
    members = {
        key: [keys.get(member, member) for member in map(key_of, code.split("+"))]
        for key, code in axis.rows()
        if "+" in code
    }
    summed, told = [], len(problems)
    for key, codes in members.items():
        place, code = table.place(axis.positions[key], "class"), axis.label(key)
        known = [member for member in codes if member in axis.positions]
        if key in with_rows and known:
            found = (
                f"{code} has experience of its own, and so has "
                f"{listed(known)}: it would count twice."
            )
            problems.add(place, found, "Remove the combined class's rows; it is then summed.")
        elif len(set(codes)) < len(codes):
            problems.add(place, f"{code} names a class twice.", "Correct the code.")
        elif key not in with_rows:
            summed.append(key)
            for member in sorted(set(codes) - set(known)):
                problems.add(
                    place,
                    f"{code} has no experience, and there is no class {member}.",
                    unknown_key_remedy(member, axis),
                )
    if -1 in in_groups or len(problems) > told:
        raise InputError
    names = dict(zip(axis.keys, table.text("name"), strict=True))
    group_of = {key: groups.keys[row] for key, row in zip(axis.keys, in_groups, strict=True)}
    return Classes(rows, names, group_of, members, axis.only(summed))
