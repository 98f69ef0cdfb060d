"""The Delaware Compensation Rating Bureau's factors for the IBNR and frequency adjustment.

They are inputs. The class book multiplies each by a class's expected losses for that year.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.classification import tables
from filing_builder.exhibits.classification.handoffs import IbnrFactors
from filing_builder.exhibits.classification.injuries import CATEGORIES
from filing_builder.exhibits.classification.keys import IBNR, Ibnr
from filing_builder.figures.formats import Format
from filing_builder.figures.units import Unit

FACTOR = Unit("an IBNR factor", Format(4, parentheses=True), low=-1, high=3)


def state(exhibit: Exhibit, spec: Ibnr) -> IbnrFactors:
    rows = tables.ibnr_factors(spec.factors, exhibit.draft.problems)
    factors = exhibit.read("factor", "IBNR Factor", rows, CATEGORIES.keys, FACTOR, CATEGORIES)
    exhibit.page("page")
    return IbnrFactors(factors)


METHOD = Method(IBNR, state)
