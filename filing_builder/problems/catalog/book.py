"""Rating the book.

See [The book of policies](book.md).
"""

from filing_builder.problems.warning_kind import WarningKind

UNUSUAL_MODIFICATION = WarningKind(
    "unusual-modification",
    "A factor is below {least} or above {most}. Or a column does not fit its `written_as`: its "
    "median factor is outside {least_median} to {most_median}, its points never reach "
    "{least_effect:.0%}, or it is headed as a credit and gives only debits, or the reverse.",
    least=0.4,
    most=4,
    least_median=0.6,
    most_median=1.6,
    least_effect=0.02,
)
ZERO_MODIFICATION = WarningKind(
    "zero-modification",
    "A factor is 0, which is taken to mean no modification.",
)
UNUSUAL_PAYROLLS = WarningKind(
    "unusual-payrolls",
    "Among {policies} policies or more, the median payroll is under ${least:,} or over ${most:,}. "
    "Under ${refused:,} is an error.",
    policies=10,
    least=10_000,
    most=20_000_000,
    refused=1_000,
)
MANY_PERSONS = WarningKind(
    "many-persons",
    "A per capita row has more than {most} persons, which is more likely to be payroll.",
    most=200,
)
UNUSED_A_RATE = WarningKind(
    "unused-a-rate",
    'A class that is not "a" rated has an `a_rate`, which is not used.',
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
SELECTED_IMPACT = WarningKind(
    "selected-impact",
    "The overall rate impact, the premium change or the policyholders affected is selected. The "
    "headline stays the figure that the book gives.",
)
