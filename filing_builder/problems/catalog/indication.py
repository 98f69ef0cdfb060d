"""Development, histories and the indication.

See [From raw data to the indication](raw-data.md).
"""

from filing_builder.problems.warning_kind import WarningKind

RETIRED = ("dates-out-of-order", "tiny-changes", "cumulative-wages")

FAR_FROM_LINKS = WarningKind(
    "far-from-links",
    "A typed selection is over {margin} times outside the links of its age. Or a typed tail is "
    "above {margin}, and adds over {periods} times as much as the last links.",
    margin=1.25,
    periods=30,
)
FITTED_TAIL = WarningKind(
    "fitted-tail",
    "A fitted tail is above {most}, although neither of the last two selected links is above 1.",
    most=1.01,
)
NO_TAIL = WarningKind(
    "no-tail",
    "No `tail` is given, although the last selected link is above {most:.2f}.",
    most=1.10,
)
UNLIKE_ESTIMATES = WarningKind(
    "unlike-estimates",
    "One estimate of a blend is over {most} times another.",
    most=3,
)
SAME_DATE = WarningKind(
    "same-date",
    "Two changes of one kind share a date. They are compounded.",
)
UNLIKELY_WAGES = WarningKind(
    "unlikely-wages",
    "The mean wage is over {most} times a maximum weekly benefit, or under 1/{most} of it.",
    most=4,
)
WRONG_FIGURE = WarningKind(
    "wrong-figure",
    "A plain reference names a figure that does not belong there, such as one year's figure for "
    "every year, losses that are not developed, or a loss ratio without its LAE.",
)
KIND_OF_YEAR = WarningKind(
    "kind-of-year",
    "Figures by policy year are used with figures by accident year.",
)
SHORT_TABLE = WarningKind(
    "short-table",
    "A table of premium or losses ends before the filing's latest year, as last year's export "
    "does, and its exhibit lists no `years`.",
)
SAME_LOSSES = WarningKind(
    "same-losses",
    "Indemnity and medical are equal in every year, or one is taken from the other's exhibit. Or "
    "two estimates in a blend have the same triangle.",
)
NOT_TRENDED = WarningKind(
    "not-trended",
    "The trended loss ratios of a part are the same as its untrended ones.",
)
RATIO_OR_MULTIPLIER = WarningKind(
    "ratio-or-multiplier",
    "A loss cost ratio is above 1, or a loss cost multiplier is below 1.",
)
UNWEIGHTED_YEARS = WarningKind(
    "unweighted-years",
    "An indicated change has no `weights`, and weighting its years by premium would move it by "
    "over {most:.0%} of the present rates.",
    most=0.01,
)
NO_REASON = WarningKind(
    "no-reason",
    "An increase or a decrease is selected where none is indicated, and it has no `reason`. "
    "This warning cannot be accepted, since the reason must be printed.",
    must_be_mended=True,
)
