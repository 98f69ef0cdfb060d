"""The internal rate of return of yearly cash flows."""

import numpy as np

from filing_builder.figures.roots import NoAnswerError, roots
from filing_builder.values.axis import Array

LOWEST, HIGHEST = -0.5, 2.0


def rate_of_return(flows: Array) -> float:
    """The one rate from -50% to 200% at which the flows have no present value."""
    if not np.isfinite(flows).all():
        return np.nan
    years = np.arange(len(flows))
    rates = roots(lambda rate: float((flows / (1 + rate) ** years).sum()), LOWEST, HIGHEST, 250)
    if len(rates) == 1:
        return rates[0]
    remedy = "Check the loss ratio, the expenses and the patterns."
    if not rates:
        raise NoAnswerError(
            f"The cash flows have no rate of return from {LOWEST:.0%} to {HIGHEST:.0%}.", remedy
        )
    shown = ", ".join(f"{rate:.2%}" for rate in rates[:4])
    raise NoAnswerError(f"The cash flows have more than one rate of return: {shown}.", remedy)
