"""The credibility of an insurer's experience, and the change that is given the rest of the weight.

Both follow the credibility chapter of Werner and Modlin's Basic Ratemaking.
"""

from filing_builder.exhibits.indication.company_lines import CompanyLines
from filing_builder.exhibits.indication.insurer_keys import LossRatioMethod
from filing_builder.exhibits.indication.trend import ANNUAL_TREND
from filing_builder.figures.formats import THREE_PLACES, WHOLE, Format
from filing_builder.figures.formula_tree import Apply, Block
from filing_builder.figures.formulas import least
from filing_builder.figures.functions import SQRT
from filing_builder.figures.units import AMOUNT, Unit

VOLUMES = ("claims", "exposures")
COMPLEMENTS = ("last_indicated", "bureau_change", "complement")
STANDARD = Unit("a number of claims", WHOLE, low=1, amount=True)
Z_SCORE = Unit("a normal deviate", THREE_PLACES, low=1, high=5, is_plain=True)
TOLERANCE = Unit("a tolerance", Format(1, percent=True), low=0.001, high=0.5)
FREQUENCY = Unit("a frequency", THREE_PLACES, low=1e-7, is_plain=True)
YEARS = Unit("a number of years", Format(2), low=0, high=30, is_plain=True)


def credibility(lines: CompanyLines, spec: LossRatioMethod) -> Block:
    """It is the square root of the experience's share of the standard, and at most 1."""
    lines.start("Credibility")
    key, source = spec.one_of(*VOLUMES)
    volume = lines.input(key, f"Number of {key.title()}", source, AMOUNT)
    key, source = spec.one_of("full_credibility", "z_score")
    name, label = "full_credibility", "Claims for Full Credibility"
    if spec.tolerance is None:
        standard = lines.input(name, label, source, STANDARD)
    else:
        z = lines.input(key, "Normal Deviate", source, Z_SCORE)
        tolerance = lines.input("tolerance", "Tolerance", spec.tolerance, TOLERANCE)
        standard = lines.computed(name, label, (z / tolerance) ** 2, WHOLE)
    if spec.frequency is not None:
        frequency = lines.input("frequency", "Expected Frequency", spec.frequency, FREQUENCY)
        label = "Exposures for Full Credibility"
        standard = lines.computed("full_exposures", label, standard / frequency, WHOLE)
    root = least(1, Apply(SQRT, volume / standard))
    return lines.computed("credibility", "Credibility", root, Format(1, percent=True))


def complement(lines: CompanyLines, spec: LossRatioMethod) -> Block:
    key, source = spec.one_of(*COMPLEMENTS)
    if key != "last_indicated":
        label = "Complement: the Bureau's Change" if key == "bureau_change" else "Complement"
        return lines.input("complement", label, source, lines.a_change)

    # Present rates lack what the last review left untaken, and the trend since.
    assert spec.last_filed and spec.loss_trend and spec.trend_years
    change, trend = lines.change, ANNUAL_TREND.printed_as(lines.change)
    indicated = lines.input(key, "Last Indicated Change", source, lines.a_change)
    filed = lines.input("last_filed", "Last Filed Change", spec.last_filed, lines.a_change)
    residual = lines.computed(
        "residual", "Residual Indication", (1 + indicated) / (1 + filed) - 1, change
    )
    net = lines.input("loss_trend", "Annual Loss Trend", spec.loss_trend, trend)
    if spec.premium_trend is not None:
        premium = lines.input("premium_trend", "Annual Premium Trend", spec.premium_trend, trend)
        net = lines.computed("net_trend", "Net Trend", (1 + net) / (1 + premium) - 1, change)
    years = lines.input("trend_years", "Years of Trend", spec.trend_years, YEARS)
    trended = (1 + residual) * (1 + net) ** years - 1
    return lines.computed("complement", "Complement: Trended Present Rates", trended, change)
