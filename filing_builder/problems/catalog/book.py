"""Rating the book.

See [The book of policies](book.md).
"""

from filing_builder.problems.warning_kind import WarningKind

UNUSUAL_MODIFICATION = WarningKind(
    "unusual-modification",
    "A factor is below 0.4 or above 4, or a column's values do not fit its `written_as`, as when "
    "a column headed Credit gives only debits.",
)
ZERO_MODIFICATION = WarningKind(
    "zero-modification",
    "A factor is 0, which is taken to mean no modification.",
)
UNUSUAL_PAYROLLS = WarningKind(
    "unusual-payrolls",
    "Among ten policies or more, the median payroll is under $10,000 or over $20,000,000. Under "
    "$1,000 is an error.",
)
MANY_PERSONS = WarningKind(
    "many-persons",
    "A per capita row has more than {most} persons, which is more likely to be payroll.",
    most=200,
)
UNUSED_A_RATE = WarningKind(
    "unused-a-rate",
    "An ordinary class has an `a_rate`.",
)
COMPANION_PAYROLL = WarningKind(
    "companion-payroll",
    "A policy's row for a companion code has another payroll than its class.",
)
SUPPLEMENTAL_ALONE = WarningKind(
    "supplemental-alone",
    "A policy has only a supplemental code.",
)
FEW_POLICIES = WarningKind(
    "few-policies",
    "The largest size, a company or a tier has fewer policies than `fewest_policies`.",
)
