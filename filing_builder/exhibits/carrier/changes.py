"""The change from a current figure to a proposed one."""

from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import blank, only, when


def change_or_blank(current: Expression, proposed: Expression) -> Expression:
    """The percentage change. It is blank where there was nothing before."""
    return when(current > 0, proposed / current - 1, blank())


def change_by_class(current: Expression, proposed: Expression) -> Expression | None:
    """The change of each class that has a figure in both columns, if any class has."""
    old, new = current.axis("class"), proposed.axis("class")
    both = new.only(key for key in new.keys if key in old.positions)
    return change_or_blank(only(current, both), only(proposed, both)) if len(both) else None
