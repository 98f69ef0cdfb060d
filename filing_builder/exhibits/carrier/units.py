"""What a carrier's inputs may hold, and how its figures are printed."""

from filing_builder.figures.formats import CENTS, PERCENTAGE, THREE_PLACES, Format
from filing_builder.figures.units import Unit

TENTHS = Format(1, percent=True)
CHANGE_IN_TENTHS = Format(1, percent=True, plus=True)
DOLLARS_AND_CENTS = Format(2, dollars=True)
DOLLAR_CHANGE = Format(0, dollars=True, plus=True)

LOSS_COST = Unit("a loss cost", CENTS, low=0, high=100_000)
LOSS_COST_RATIO = Unit("a loss cost's share of a rate", Format(4), low=0.25, high=1)
MULTIPLIER = Unit("a multiplier", THREE_PLACES, low=0.25, high=10)
MODIFICATION = Unit("a modification factor", THREE_PLACES, low=0.25, high=10)
DEVIATION = Unit("a factor on the rates", THREE_PLACES, low=0.25, high=10)
LOADING = Unit("a loading factor", THREE_PLACES, low=0.5, high=3)
EXPECTED_LOSS_RATE = Unit("an expected loss rate", CENTS, low=0, high=100_000)
D_RATIO = Unit("a D-ratio", CENTS, low=0, high=1)
PART = Unit("a part of the whole", THREE_PLACES, low=0, high=1)
EXPENSES = Unit("the expenses and profit", PERCENTAGE, low=-0.2, high=0.7, bare_up_to=0.7)
PROFIT = Unit("a profit provision", PERCENTAGE, low=-0.3, high=0.4, bare_up_to=0.2)
DISCOUNT = Unit("a premium discount", TENTHS, low=0, high=0.5, bare_up_to=0.2)
AVERAGE_DISCOUNT = DISCOUNT.to(2)
CONSTANT_EFFECT = Unit("the effect of expense constants", PERCENTAGE, 0, 0.5, bare_up_to=0.2)
RATE_CHANGE = Unit("a change", CHANGE_IN_TENTHS, low=-0.9, high=5, bare_up_to=0.5)
INCREASE_CAP = Unit("a cap on increases", TENTHS, low=0, high=10, bare_up_to=0.5)
DECREASE_CAP = Unit("a cap on decreases", TENTHS, low=0, high=1, bare_up_to=0.5)
