"""The keys of the premium impact and the rate information, and what `roll` and `--why` do."""

from typing import Literal

from filing_builder.drafting.kind import Kind, NextYear
from filing_builder.drafting.ranges import (
    A_CHANGE,
    ANY_SIGN,
    NOT_NEGATIVE,
    usually,
)
from filing_builder.figures.units import NUMBER
from filing_builder.spec.fields import TableSource, Text, Texts, Value, Values
from filing_builder.spec.model import ExhibitSpec

# These columns of a book have a fixed use.
REQUIRED = ("policy", "class", "payroll")
SPECIAL = ("persons", "a_rate")


class PremiumImpact(ExhibitSpec):
    book: TableSource
    """The file of policies in force, with a row for each policy and class. Columns: policy, class,
    payroll, any modifications and, as they are needed, tier, company, persons and a_rate."""
    columns: dict[Text, Text] = {}
    """The book's own head for any of those columns, as in `{policy: POL_NBR}`."""
    payroll_in: Literal["dollars", "hundreds", "thousands", "millions"] = "dollars"
    """The unit of the book's payroll."""
    modifications: Texts | None = None
    """The book's columns of modification factors, in the order in which they apply. By default,
    those that it has of experience_mod, schedule_mod and other_mod. A premium_algorithm
    exhibit takes the place of this key."""
    written_as: dict[Text, Text] = {}
    """How a column of modifications writes a credit of 15%, if not as the factor 0.85. It is one of
    85, 85%, -0.15, -15, -15%, 0.15, 15 and 15%."""
    largest_increase: Value | None = None
    """How far a policy's premium may rise, such as 15%."""
    largest_decrease: Value | None = None
    """How far a policy's premium may fall."""
    indicated_change: Value | None = None
    """The indicated change, as a percentage, to print beside the overall rate impact."""
    bands: Texts | None = None
    """The edges of the histogram's bands, as percentages. By default, every 5% from -20% to 20%."""
    band_width: Text | None = None
    """Or the width of every band, such as 5%. They then run out to the extremes."""
    threshold: Value | None = None
    """A change, such as 10%. A page describes the risks that rise or fall by more than this."""
    whole_dollars: bool = False
    """Turn on to print manual and standard premium without cents."""
    sizes: Texts | None = None
    """The premiums that divide the policies by size. By default, they are $1,000, $5,000,
    $10,000, $25,000, $100,000 and $250,000."""
    fewest_policies: Text | None = None
    """A class with fewer policies than this is combined with others, so that no employer's payroll
    can be read off the page. By default, it is 3. With 1, every class is shown."""
    rate_pages: Text | None = None
    """The name of the rate_pages exhibit, where there are several."""
    premium_algorithm: Text | None = None
    """The name of the premium_algorithm exhibit, where there are several."""


PREMIUM_IMPACT = Kind(
    "premium_impact",
    "Premium Impact",
    PremiumImpact,
    topic="book of policies",
    topics=dict.fromkeys(("largest_increase", "largest_decrease"), "caps"),
    next_year=NextYear(
        renewed=("book",),
        settled=(
            *("bands", "band_width", "threshold", "sizes", "fewest_policies"),
            *("written_as", "columns", "modifications"),
        ),
    ),
    ranges={
        **dict.fromkeys(("*premium_change", "part.*", "effect.*", "beyond.*"), ANY_SIGN),
        **dict.fromkeys(("*.modifications", "*.minimums", "*.step.*", "*.rounding"), ANY_SIGN),
        "*.constant_effect": usually(-0.01, 0.01, 0.5, NUMBER),
        "*change*": A_CHANGE,
        "*": NOT_NEGATIVE,
    },
)


class RateInformation(ExhibitSpec):
    indicated_change: Values | None = None
    """(1) The indicated change as a percentage, for each company or for all. By default, that of
    the indicated_and_selected exhibit, or else the premium impact's."""
    overall_indicated_change: Value | None = None
    """The indicated change of the companies together. By default, the indication's total, or else
    the companies' average, weighted by written premium."""
    premium_impact: Text | None = None
    """The name of the premium_impact exhibit, where there are several."""
    indicated_and_selected: Text | None = None
    """The name of the indicated_and_selected exhibit, where there are several."""


RATE_INFORMATION = Kind(
    "rate_information",
    "Rate Information",
    RateInformation,
    topic="indicated change",
    ranges={"indicated_change*": usually(-0.5, 0, 0.5, NUMBER), "*": ANY_SIGN},
)
