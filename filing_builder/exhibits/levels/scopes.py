"""Which policies a change applies to, as people write it."""

import re

from filing_builder.problems import Place, refuse
from filing_builder.spec.tables import column_key

NEW, IN_FORCE = "new", "in_force"
_APPLIES_TO = {
    IN_FORCE: r"all( (in force|outstanding|policies|claims|accidents|injuries))*"
    r"|(policies )?in ?force( policies)?|(new (and )?renewal (and )?)?outstanding( policies)?"
    r"|(accident|injury)( dates?)?",
    NEW: r"(new( (and )?renewals?)?|n r|renewals?)( (policies|business))?( only)?",
}


def scope_in(text: str) -> str | None:
    """
    >>> scope_in("All policies in force"), scope_in("New & renewal"), scope_in("Law change")
    ('in_force', 'new', None)
    """
    words = column_key(text).replace("_", " ")
    return next((s for s, spellings in _APPLIES_TO.items() if re.fullmatch(spellings, words)), None)


def read_scope(text: str, place: Place) -> str:
    if scope := scope_in(text):
        return scope
    found = f"`{text[:60]}` does not say which policies the change applies to."
    raise refuse(place, found, "Write `new and renewal` or `all policies`.")
