"""What an exhibit asks of a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from filing_builder.spec.tables.declared import Declared
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.table import Table


@dataclass(frozen=True)
class Request:
    """`open_table` describes each field."""

    keys: Sequence[str]
    required: Sequence[str] = ()
    optional: Sequence[str] = ()
    not_summed: Sequence[str] = ()
    also_called: Mapping[str, Sequence[str]] = field(default_factory=dict)
    others: bool = False
    blanks: bool = False
    scales: Mapping[str, int] = field(default_factory=dict)
    printed_with: Mapping[str, str] | None = None
    has_total: bool = False
    declared: Declared = field(default_factory=Declared)

    @cached_property
    def wanted(self) -> Wanted:
        required = [*self.keys, *self.required]
        asked = Wanted(required, self.optional, False, self.also_called, self.others, self.keys)
        return asked.as_declared(self.declared)

    @property
    def parts(self) -> list[str]:
        """The columns, such as company, that tell apart the rows which are added together."""
        several = (head for head, values in self.declared.where.items() if values[1:])
        return [name for name in map(self.wanted.column_for, several) if name not in self.keys]

    @property
    def is_own(self) -> bool:
        """The filer declared the table, and so its rows may have any labels."""
        return self.printed_with is not None

    def summed_in(self, table: Table) -> list[str]:
        """The columns in which a total must be the sum of its rows."""
        named = (*self.required, *self.optional)
        return [c for c in named if c not in (*self.not_summed, *self.keys) and table.has(c)]
