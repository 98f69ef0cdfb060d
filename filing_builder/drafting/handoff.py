"""How one exhibit takes figures from another: through the typed object that the other hands off."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar

from filing_builder.drafting.draft import Draft
from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import only
from filing_builder.figures.shaping import Later
from filing_builder.problems import InputError, Place, listed, refuse
from filing_builder.values.axis import Axis


class Handoff:
    """What a method's `state` returns for other exhibits to use. `kind` names that method."""

    kind: ClassVar[str]


SomeHandoff = TypeVar("SomeHandoff", bound=Handoff)


@dataclass(frozen=True)
class Link(Generic[SomeHandoff]):
    """Another exhibit, which may be stated before or after the one that is at `needed_at`."""

    draft: Draft
    name: str
    handoff: type[SomeHandoff]
    needed_at: Place

    def stated(self) -> SomeHandoff:
        """States the other exhibit now, if that has not been done."""
        self.draft.state_exhibit(self.name)
        found = self.draft.handoffs[self.name]
        assert isinstance(found, self.handoff)
        return found

    def figures(self, choose: Callable[[SomeHandoff], Expression], *axes: Axis) -> Expression:
        """The chosen figures in the rows of `axes`. They are looked up only after every exhibit
        has been stated, so two exhibits can each use lines of the other."""

        def find() -> Expression:
            if self.name in self.draft.references.failed:
                raise InputError  # Its problems have already been reported.
            found = choose(self.stated())
            name = next(found.reads()).name
            for axis in axes:
                if missing := set(axis.keys) - set(found.axis(axis.name).keys):
                    raise refuse(
                        self.needed_at,
                        f"{name} has no figure for {axis.name} {listed(sorted(missing))}.",
                        "Give both exhibits the same rows.",
                    )
                found = only(found, axis)
            return found

        return self.draft.references.later(Later(find, *axes))
