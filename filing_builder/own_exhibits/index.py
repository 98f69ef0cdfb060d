"""An index to some of the exhibits, besides the one at the packet's front."""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.problems import refuse, suggest
from filing_builder.spec.fields import Texts
from filing_builder.spec.model import ExhibitSpec


class Index(ExhibitSpec):
    exhibits: Texts
    """The names of the exhibits to list."""


def state(exhibit: Exhibit, spec: Index) -> None:
    known = exhibit.draft.spec.exhibits
    for name in spec.exhibits:
        if name not in known:
            raise refuse(name.place, f"There is no exhibit {name}.", suggest(name, known))
    exhibit.page("page", listed=list(map(str, spec.exhibits)))


METHOD = Method(Kind("index", "Index", Index), state)
